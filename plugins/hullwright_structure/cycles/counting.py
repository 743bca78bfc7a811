"""Rainflow counting by ASTM E1049, 5.4.4, and the filter that parts waves from whipping."""

import numpy as np

from hullwright import Floats

_WORTH_A_PASS = 200  # A pass that closes less than one range in so many is slower than taking them one by one.
_FILTER_ORDER = 4


def turning_points(samples: Floats) -> Floats:
    """The peaks and troughs, with both ends. A repeated value counts once."""
    if not (differs := samples[1:] != samples[:-1]).all():
        samples = samples.compress(np.append(True, differs))
    rises = samples[1:] > samples[:-1]
    turns = np.ones(len(samples), dtype=bool)
    np.not_equal(rises[1:], rises[:-1], out=turns[1:-1])
    return samples.compress(turns)


def count_cycles(samples: Floats) -> tuple[Floats, Floats]:
    """The ranges of the whole cycles, and those of the half cycles.

    A range is a whole cycle if it is less than the one before and no more than the next. Taking it out only widens its
    neighbours, so all such ranges can go at once, pass after pass. What is left counts as halves.
    """
    points, whole = turning_points(samples), [np.empty(0)]
    while len(points) > 3:
        ranges = np.diff(points)
        np.abs(ranges, out=ranges)
        falls = ranges[:-1] > ranges[1:]
        closes = falls[:-1] > falls[1:]
        whole.append(ranges[1:-1].compress(closes))
        kept = np.ones(len(points), dtype=bool)
        kept[1:-2] = ~closes
        kept[2:-1] &= ~closes
        points = points.compress(kept)
        if len(whole[-1]) * _WORTH_A_PASS < len(points):
            closed, points = _one_by_one(points)
            whole.append(closed)
            break
    return np.concatenate(whole), np.abs(np.diff(points))


def _one_by_one(points: Floats) -> tuple[Floats, Floats]:
    stack: list[float] = []
    whole = []
    for point in points.tolist():
        while len(stack) > 2 and abs(stack[-3] - stack[-2]) > abs(stack[-2] - stack[-1]) <= abs(stack[-1] - point):
            whole.append(abs(stack.pop() - stack.pop()))
        stack.append(point)
    return np.array(whole), np.array(stack)


def low_passed(times: Floats, samples: Floats, step: float, cutoff: float) -> Floats:
    """What lies below `cutoff` (Hz), at even steps, by Butterworth's filter run both ways so that no peak shifts."""
    from scipy.signal import butter, sosfiltfilt

    even = np.interp(times[0] + step * np.arange(round((times[-1] - times[0]) / step) + 1), times, samples)
    sections = butter(_FILTER_ORDER, cutoff, fs=1 / step, output="sos")
    return np.asarray(sosfiltfilt(sections, even, padlen=min(len(even) - 1, round(3 / (cutoff * step)))))
