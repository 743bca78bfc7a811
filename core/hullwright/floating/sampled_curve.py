"""Roots, peaks and areas of a function of heel that gives its own slope, sampled only where they need it."""

import functools
import math
from collections.abc import Callable, Sequence
from itertools import pairwise

Sampler = Callable[[Sequence[float]], Sequence[tuple[float, float]]]
"""From heels in degrees to the value and its slope per radian at each."""

STEP = 5.0
_RADIAN = math.pi / 180
_LAST_STEP = 3e-3  # deg; of Newton's method, which leaves an error of about its square.


class SampledCurve:
    """Between samples the curve is taken for a cubic, but only to choose where to sample next.

    `areas` may give the integral from each of some heels to the next, and so spare the samples between them.
    """

    def __init__(self, sampler: Sampler, areas: Callable[[Sequence[float]], list[float | None]] | None = None) -> None:
        self._sampler, self._areas = sampler, areas
        self._samples: dict[float, tuple[float, float]] = {}
        # Criteria ask the same of a curve again and again.
        self._crossings: dict[tuple[float, float, float, bool], float | None] = {}
        self._falls: list[float | None] = []
        self._peaks: dict[tuple[float, float], float | None] = {}

    def at(self, heel: float) -> tuple[float, float]:
        if heel not in self._samples:
            self._samples[heel] = self._sampler([heel])[0]
        return self._samples[heel]

    def sample(self, heels: Sequence[float]) -> list[tuple[float, float]]:
        if new := [heel for heel in heels if heel not in self._samples]:
            self._samples.update(zip(new, self._sampler(new), strict=True))
        return [self._samples[heel] for heel in heels]

    def area(self, start: float, end: float) -> float:
        """The integral over heel in radians. Intervals are halved until a cubic predicts their midpoints."""
        heels = grid_of(start, end)
        known = self._areas(heels) if self._areas else [None] * (len(heels) - 1)
        total = float(sum(filter(None, known)))
        intervals = [interval for interval, area in zip(pairwise(heels), known, strict=True) if area is None]
        tolerance = 1e-4 * max(abs(value) for value, _ in self.sample(heels)) if intervals else 0.0
        while intervals:
            middles = self.sample([(a + b) / 2 for a, b in intervals])
            unsettled = []
            for (a, b), (middle, middle_slope) in zip(intervals, middles, strict=True):
                (first, first_slope), (last, last_slope) = self._samples[a], self._samples[b]
                width = (b - a) * _RADIAN
                miss = abs((first + last) / 2 + width * (first_slope - last_slope) / 8 - middle)
                miss += abs(1.5 * (last - first) - width * ((first_slope + last_slope) / 4 + middle_slope)) / 8
                if miss > tolerance and abs(b - a) > 0.02:
                    unsettled += [(a, (a + b) / 2), ((a + b) / 2, b)]
                else:
                    total += width * (7 * (first + last) + 16 * middle + width * (first_slope - last_slope) / 2) / 30
            intervals = unsettled
        return total

    def maximum(self, start: float, end: float) -> tuple[float, float]:
        """The heel and value of the highest point from `start` up to `end`."""
        heels = grid_of(start, end)
        if len(heels) > 2 and end in self._falls and self.at(heels[-2])[1] < 0:
            heels = heels[:-1]  # It falls all the way to that crossing, which is not worth a sample.
        samples, best = self.sample(heels), heels[0]
        for a, b, (first, first_slope), (last, last_slope) in zip(heels, heels[1:], samples, samples[1:], strict=False):
            # With both slopes between none and three times the mean, a cubic has no peak (Fritsch and Carlson).
            most = 3 * (last - first) / ((b - a) * _RADIAN)
            if not (0 < first_slope < most > last_slope > 0 or 0 > first_slope > most < last_slope < 0):
                if (a, b) not in self._peaks:
                    self._peaks[a, b] = None if self._turning_point(a, b, 1) is None else self._peak(a, b)
                if (peak := self._peaks[a, b]) is not None and self._samples[peak][0] > self._samples[best][0]:
                    best = peak
            if last > self._samples[best][0]:
                best = b
        return best, self._samples[best][0]

    def crossing(self, level: float, start: float, end: float, *, rising: bool) -> float | None:
        """The first heel after `start`, towards `end`, at which the curve passes `level` going up or going down.

        Up and down are as met on the way. A curve that starts on the level is judged by where it goes.
        """
        if (key := (level, start, end, rising)) not in self._crossings:
            self._crossings[key] = self._first_crossing(level, start, end, 1 if rising else -1)
            self._falls += [] if rising or end < start else [self._crossings[key]]
        return self._crossings[key]

    def _first_crossing(self, level: float, start: float, end: float, sign: int) -> float | None:
        known = self._samples.get
        for a, b in pairwise(grid_of(start, end)):
            (first, first_slope), (last, last_slope) = known(a) or self.at(a), known(b) or self.at(b)
            swing = 0.15 * abs(b - a) * _RADIAN * (abs(first_slope) + abs(last_slope)) + 1e-9
            if first - swing > level < last - swing or first + swing < level > last + swing:
                continue  # The cubic cannot stray that far from its ends.
            turns = (self._turning_point(a, b, 1), self._turning_point(a, b, -1))
            heels = (
                sorted({a, b, *(turn for turn in turns if turn is not None)}, reverse=b < a) if any(turns) else (a, b)
            )
            for near, far in pairwise(heels):
                short = sign * (level - self.at(near)[0])
                if sign * (self.at(far)[0] - level) >= 0 and short > (-1e-9 if near == start else 0):
                    return self._root(level, near, far, sign)
        return None

    def _turning_point(self, a: float, b: float, sign: int) -> float | None:
        """Where the cubic has a peak (`sign` 1) or a trough (-1) strictly inside the interval."""
        (first, first_slope), (last, last_slope) = self._samples[a], self._samples[b]
        width = (b - a) * _RADIAN * sign
        start, end, change = first_slope * width, last_slope * width, (last - first) * sign
        square, cube = 3 * change - 2 * start - end, start + end - 2 * change
        discriminant = square * square - 3 * cube * start
        if discriminant <= 0:
            return None
        root = math.sqrt(discriminant)
        share = start / (root - square) if square <= 0 else -(square + root) / (3 * cube) if cube else 0.0
        return a + share * (b - a) if 1e-9 < share < 1 - 1e-9 else None

    def _peak(self, a: float, b: float) -> float:
        best = a
        for _ in range(30):
            heel = self._turning_point(a, b, 1)
            if heel is None or abs(heel - best) < 5e-3:
                break
            best = heel
            a, b = (heel, b) if self.at(heel)[1] > 0 else (a, heel)
        return best

    def _share_to(self, level: float, near: float, far: float) -> float:
        """Where the cubic meets the level, as a share of the interval; or else where the chord does."""
        (first, first_slope), (last, last_slope) = self._samples[near], self._samples[far]
        if abs(first - level) <= 1e-9:
            return 0.5
        width, change = (far - near) * _RADIAN, last - first
        start, end = first_slope * width, last_slope * width
        square, cube = 3 * change - 2 * start - end, start + end - 2 * change
        share = chord = (level - first) / change
        for _ in range(2):
            if (rate := start + share * (2 * square + 3 * cube * share)) * change <= 0:
                return chord
            share -= (first - level + share * (start + share * (square + share * cube))) / rate
        return share if 0 < share <= 1 else chord

    def _root(self, level: float, near: float, far: float, sign: int) -> float:
        heel = near + (far - near) * self._share_to(level, near, far)
        for _ in range(60):
            value, slope = self.at(heel)
            near, far = (near, heel) if sign * (value - level) >= 0 else (heel, far)
            step = (value - level) / slope / _RADIAN if slope else math.inf
            if min(near, far) <= heel - step <= max(near, far):
                heel -= step
                if abs(step) < _LAST_STEP:
                    break
            else:
                heel = (near + far) / 2
                if abs(far - near) < 1e-7:
                    break
        return heel


@functools.lru_cache(maxsize=64)
def grid_of(start: float, end: float) -> list[float]:
    """Both ends, and the multiples of STEP between them."""
    low, high = min(start, end), max(start, end)
    inner = [STEP * index for index in range(math.floor(low / STEP) + 1, math.ceil(high / STEP))]
    return [float(start), *(inner if start < end else reversed(inner)), float(end)] if low < high else [float(start)]
