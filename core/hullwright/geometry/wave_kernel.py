"""Integrals over the triangles that a wave cuts. They are compiled apart, and only once there is a wave."""

import math

import numpy as np

from hullwright.base.array_types import Floats
from hullwright.base.compiler import compiled
from hullwright.base.late_kernels import linked_late
from hullwright.geometry import clip_kernel as clip
from hullwright.geometry.clip_kernel import (
    FAST,
    Axes,
    Sea,
    Vector,
    areas,
    between,
    corners,
    flux,
    surface,
    surface_slope,
)

_GAUSS_POINTS, _GAUSS_WEIGHTS = (
    (side + shift) / 2 for side, shift in zip(np.polynomial.legendre.leggauss(4), (1, 0), strict=True)
)
_LONGEST_PHASE = 0.4


@compiled(fastmath=FAST, allocates=False)
def _add_cut_by_wave(band: Floats, axes: Axes, sea: Sea, sums: Floats) -> None:
    """Add the triangles that the wave may cut. The others get the level of a plane that serves as well."""
    for at in range(band.shape[1]):  # With no choice of paths, so that the processor takes several at once.
        a, b, c = corners(band, at, axes)
        at_a, at_b, at_c, phase = _against_wave(a, b, c, sea)
        sag = sea[1] * phase * phase / 8
        is_dry = (at_a >= sag) & (at_b >= sag) & (at_c >= sag)
        is_wet = (at_a < -sag) & (at_b < -sag) & (at_c < -sag)
        band[9, at] = -math.inf if is_dry else math.inf if is_wet else 0.0
    for at in range(band.shape[1]):
        if band[9, at] == 0:
            a, b, c = corners(band, at, axes)
            at_a, at_b, at_c, phase = _against_wave(a, b, c, sea)
            band[9, at] = surface(sea, a[0]) - sea[0] if phase <= 1e-10 else -math.inf
            is_above_crest = min(a[2], b[2], c[2]) >= sea[0] + sea[1]
            if phase > 1e-10 and not is_above_crest and not _add_cut_once(a, b, c, (at_a, at_b, at_c), sea, sums):
                _add_below_wave(a, b, c, sea, sums)


@compiled(fastmath=FAST, forceinline=True)
def _against_wave(a: Vector, b: Vector, c: Vector, sea: Sea) -> tuple[float, float, float, float]:
    """The heights of a triangle's corners above the wave, and the phase that it spans."""
    phase = sea[2] * (abs(a[0] - b[0]) + abs(b[0] - c[0]) + abs(c[0] - a[0])) / 2
    return a[2] - surface(sea, a[0]), b[2] - surface(sea, b[0]), c[2] - surface(sea, c[0]), phase


@compiled(fastmath=FAST, allocates=False)
def _add_cut_once(a: Vector, b: Vector, c: Vector, heights: Vector, sea: Sea, sums: Floats) -> bool:
    """Add a triangle's part below a wave if that surely cuts off one corner and no more, as it mostly does.

    That part is what the straight chord cuts off, and the sliver between the chord and the wave. `heights` are those
    of the corners above the wave.
    """
    area_y, area = areas(a, b, c)
    at_a, at_b, at_c = heights
    if (at_a < 0) == (at_c < 0):
        a, b, c, at_a, at_b, at_c = b, c, a, at_b, at_c, at_a
    elif (at_a < 0) == (at_b < 0):
        a, b, c, at_a, at_b, at_c = c, a, b, at_c, at_a, at_b
    bend, to_b, to_c = sea[1] * sea[2] * sea[2], b[0] - a[0], c[0] - a[0]
    # Two edges must rise too steeply to meet the wave twice, and the third must clear its sag.
    is_steep = (abs(at_a - at_b) > 1.5 * bend * to_b * to_b) & (abs(at_a - at_c) > 1.5 * bend * to_c * to_c)
    is_clear = (at_a * at_b < 0) & (min(abs(at_b), abs(at_c)) > bend * (to_b - to_c) * (to_b - to_c) / 8)
    if not (is_steep & is_clear & (abs(area_y) > 1e-3 * area)):
        return False
    share_b, share_c = at_a / (at_a - at_b), at_a / (at_a - at_c)
    for _ in range(6):
        step_b = _height(a, b, share_b, sea) / _rise(a, b, share_b, sea)
        step_c = _height(a, c, share_c, sea) / _rise(a, c, share_c, sea)
        share_b, share_c = share_b - step_b, share_c - step_c
        if max(abs(step_b), abs(step_c)) < 1e-6:
            break
    p, q = between(a, b, share_b), between(a, c, share_c)
    if sea[2] * abs(q[0] - p[0]) > _LONGEST_PHASE:
        return False
    whole = 0.0 if at_a < 0 else 1.0
    corner = (1 - 2 * whole) * share_b * share_c
    of_whole, of_corner = flux(a, b, c, whole * area_y), flux(a, p, q, corner * area_y)
    sums[clip.VOLUME] += (of_whole[0] + of_corner[0]) / 3
    sums[clip.MOMENT_X] += (of_whole[1] + of_corner[1]) / 12
    sums[clip.MOMENT_Y] += (of_whole[2] + of_corner[2]) / 24
    sums[clip.MOMENT_Z] += (of_whole[3] + of_corner[3]) / 12
    sums[clip.WETTED] += (whole + corner) * area
    flare = (to_c * (b[1] - a[1]) - to_b * (c[1] - a[1])) / (2 * area_y)  # Of y with z, at one x.
    for point in range(len(_GAUSS_POINTS)):
        chord = between(p, q, _GAUSS_POINTS[point])
        level, run = surface(sea, chord[0]), math.copysign(q[0] - p[0], area_y) * _GAUSS_WEIGHTS[point]
        gap = level - chord[2]
        water = chord[0], chord[1] + flare * gap, level
        _add_waterline(water, run, sea, sums)
        _add_slice(chord, water, run * gap, run * gap * area / area_y, sums)
    return True


@compiled(allocates=False)
def _add_below_wave(a: Vector, b: Vector, c: Vector, sea: Sea, sums: Floats) -> None:
    """Add any triangle's part below a wave.

    Across the ship the wave is level, so each slice at one x is clipped exactly. Between the corners and the points
    where edges pierce the wave the slices vary smoothly, and Gauss quadrature sums them to about 1e-10.
    """
    area_y, area = areas(a, b, c)
    if a[0] > b[0]:
        a, b = b, a
    if b[0] > c[0]:
        b, c = c, b
    if a[0] > b[0]:
        a, b = b, a
    length = c[0] - a[0]
    opposite = between(a, c, (b[0] - a[0]) / length)
    for tip in (a, c):
        span = b[0] - tip[0]
        pieces = math.ceil(abs(span) * sea[2] / _LONGEST_PHASE)
        for piece in range(pieces):
            start, end = piece / pieces, (piece + 1) / pieces
            p1, p2 = _piercings(tip, b, start, end, sea)
            q1, q2 = _piercings(tip, opposite, start, end, sea)
            low, high = max(p1, q1), min(p2, q2)
            for stop in (min(p1, q1), min(low, high), max(low, high), max(p2, q2), end):
                if stop > start:
                    _add_slices(tip, b, opposite, start, stop, sea, area_y, area, 2 * abs(span) / length, sums)
                    start = stop


@compiled(fastmath=FAST, forceinline=True)
def _height(tip: Vector, corner: Vector, share: float, sea: Sea) -> float:
    return tip[2] + share * (corner[2] - tip[2]) - surface(sea, tip[0] + share * (corner[0] - tip[0]))


@compiled(fastmath=FAST, forceinline=True)
def _rise(tip: Vector, corner: Vector, share: float, sea: Sea) -> float:
    return corner[2] - tip[2] - surface_slope(sea, tip[0] + share * (corner[0] - tip[0])) * (corner[0] - tip[0])


@compiled
def _piercings(tip: Vector, corner: Vector, start: float, end: float, sea: Sea) -> tuple[float, float]:
    """The two shares of an edge, in order, at which it pierces the wave; `end` stands for one that is missing."""
    first, last = _height(tip, corner, start, sea), _height(tip, corner, end, sea)
    if (first < 0) != (last < 0):
        return _root(tip, corner, start, end, first, last, sea), end
    phase = sea[2] * (corner[0] - tip[0]) * (end - start)
    sag = sea[1] * phase * phase / 8
    if min(abs(first), abs(last)) <= sag:
        rise_first, rise_last = _rise(tip, corner, start, sea), _rise(tip, corner, end, sea)
        if rise_first * rise_last < 0:
            turn = start + (end - start) * rise_first / (rise_first - rise_last)
            middle = _height(tip, corner, turn, sea)
            if (middle < 0) != (first < 0):
                return _root(tip, corner, start, turn, first, middle, sea), _root(
                    tip, corner, turn, end, middle, last, sea
                )
    return end, end


@compiled
def _root(tip: Vector, corner: Vector, low: float, high: float, at_low: float, at_high: float, sea: Sea) -> float:
    share = low + (high - low) * at_low / (at_low - at_high)
    for _ in range(50):
        height = _height(tip, corner, share, sea)
        low, high = (share, high) if (height < 0) == (at_low < 0) else (low, share)
        step = height / _rise(tip, corner, share, sea)
        if low <= share - step <= high:
            share -= step
            if abs(step) < 1e-6:
                break
        else:
            share = (low + high) / 2
    return share


@compiled(allocates=False)
def _add_slices(
    tip: Vector,
    b: Vector,
    c: Vector,
    start: float,
    stop: float,
    sea: Sea,
    area_y: float,
    area: float,
    part: float,
    sums: Floats,
) -> None:
    """Sum slices parallel to the side bc, from the share `start` to `stop` of the way from the tip."""
    middle = (start + stop) / 2
    wet_b, wet_c = _height(tip, b, middle, sea) < 0, _height(tip, c, middle, sea) < 0
    if not wet_b:
        if not wet_c:
            return
        b, c = c, b
    for point in range(len(_GAUSS_POINTS)):
        share, weight = start + (stop - start) * _GAUSS_POINTS[point], (stop - start) * _GAUSS_WEIGHTS[point]
        p, q = between(tip, b, share), between(tip, c, share)
        wet = 1.0
        if wet_b != wet_c:
            level = surface(sea, p[0])
            wet = min(max((level - p[2]) / (q[2] - p[2]), 0.0), 1.0) if q[2] > p[2] else 0.0
            q = between(p, q, wet)
            _add_waterline((p[0], q[1], level), math.copysign(weight * (b[0] - tip[0]), area_y), sea, sums)
        portion = part * weight * share * wet
        _add_slice(p, q, portion * area_y, portion * area, sums)


@compiled(fastmath=FAST, forceinline=True, allocates=False)
def _add_waterline(point: Vector, run: float, sea: Sea, sums: Floats) -> None:
    """Add the strip of waterplane, `run` long, from the middle to a point of the waterline."""
    x, strip = point[0], run * point[1]
    y, yy, sloping = point[1] / 2, point[1] * point[1] / 3, strip * surface_slope(sea, x)
    trimming = sloping * (point[2] - sea[5])
    sums[clip.AREA] += strip
    sums[clip.AREA_X] += strip * x
    sums[clip.AREA_Y] += strip * y
    sums[clip.AREA_XX] += strip * x * x
    sums[clip.AREA_XY] += strip * x * y
    sums[clip.AREA_YY] += strip * yy
    sums[clip.TRIM_1] += trimming
    sums[clip.TRIM_X] += trimming * x
    sums[clip.TRIM_Y] += trimming * y
    sums[clip.HEEL_1] += sloping * (y - sea[4])
    sums[clip.HEEL_X] += sloping * (y - sea[4]) * x
    sums[clip.HEEL_Y] += sloping * (yy - sea[4] * y)


@compiled(fastmath=FAST, forceinline=True, allocates=False)
def _add_slice(p: Vector, q: Vector, area_y: float, area: float, sums: Floats) -> None:
    """Add a thin slice of shell between two points at one x."""
    y, dy = (p[1] + q[1]) / 2, q[1] - p[1]
    sums[clip.VOLUME] += area_y * y
    sums[clip.MOMENT_X] += area_y * y * p[0]
    sums[clip.MOMENT_Y] += area_y * (y * y + dy * dy / 12) / 2
    sums[clip.MOMENT_Z] += area_y * (y * (p[2] + q[2]) / 2 + dy * (q[2] - p[2]) / 12)
    sums[clip.WETTED] += area


add_cut_if_loaded, load = linked_late(_add_cut_by_wave, np.empty((10, 1)), ((0.0,) * 3,) * 3, (0.0,) * 6, np.empty(1))
