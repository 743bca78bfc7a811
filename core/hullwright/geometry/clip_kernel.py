"""Integrals over one triangle's part below a plane or a wave, in earth axes.

Volume integrals are fluxes of fields along y. Neither a level plane nor a wave that runs along x has a normal with
a y part, so the water's surface adds nothing and needs no lid.
"""

import math

import numpy as np

from hullwright.base.array_types import Floats
from hullwright.base.compiler import compiled

Vector = tuple[float, float, float]
Axes = tuple[Vector, Vector, Vector]
"""The earth's x, y and z in the ship's axes."""
Sea = tuple[float, float, float, float, float, float]
"""Mean level, amplitude, wave number, and the earth x, y, z of the ship's point that the crest stands over."""

# The entries of the array of integrals: the volume's, the wetted area, the waterplane's, and those that weigh the
# waterplane by how the wave's slope moves the surface as the ship trims and heels.
VOLUME, MOMENT_X, MOMENT_Y, MOMENT_Z, WETTED = range(5)
AREA, AREA_X, AREA_Y, AREA_XX, AREA_XY, AREA_YY = range(5, 11)
TRIM_1, TRIM_X, TRIM_Y, HEEL_1, HEEL_X, HEEL_Y = range(11, 17)
INTEGRALS = 17

_FAST = {"contract", "reassoc", "nsz", "arcp"}
_SINE = tuple((-1) ** n / math.factorial(2 * n + 1) for n in range(9, -1, -1))
_GAUSS_POINTS, _GAUSS_WEIGHTS = (
    (side + shift) / 2 for side, shift in zip(np.polynomial.legendre.leggauss(4), (1, 0), strict=True)
)
_LONGEST_PHASE = 0.4


@compiled(fastmath={"contract"})
def cosine(angle: float) -> float:
    """cos to 1e-15, inlined: the library's call costs five times as much."""
    turns = angle * (1 / math.tau)
    x: float = (0.25 - abs(turns - np.rint(turns))) * math.tau
    total = 0.0
    for coefficient in _SINE:
        total = total * (x * x) + coefficient
    return total * x


@compiled(fastmath=_FAST)
def surface(sea: Sea, x: float) -> float:
    return sea[0] + sea[1] * cosine(sea[2] * (x - sea[3]))


@compiled(fastmath=_FAST)
def surface_slope(sea: Sea, x: float) -> float:
    return sea[1] * sea[2] * cosine(sea[2] * (x - sea[3]) + math.pi / 2)


@compiled(fastmath=_FAST, forceinline=True)
def _flux(a: Vector, b: Vector, c: Vector, area_y: float) -> tuple[float, float, float, float]:
    """The volume integrals of a triangle whose area vector has the y part `area_y`, times 3, 12, 24 and 12."""
    sum_y = a[1] + b[1] + c[1]
    weight_a, weight_b, weight_c = (sum_y + a[1]) * area_y, (sum_y + b[1]) * area_y, (sum_y + c[1]) * area_y
    return (
        area_y * sum_y,
        weight_a * a[0] + weight_b * b[0] + weight_c * c[0],
        weight_a * a[1] + weight_b * b[1] + weight_c * c[1],
        weight_a * a[2] + weight_b * b[2] + weight_c * c[2],
    )


@compiled(fastmath=_FAST, forceinline=True)
def _between(a: Vector, b: Vector, share: float) -> Vector:
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])


@compiled(fastmath=_FAST, forceinline=True)
def areas(a: Vector, b: Vector, c: Vector) -> tuple[float, float]:
    """The y part of a triangle's area vector, and its length."""
    ux, uy, uz, vx, vy, vz = b[0] - a[0], b[1] - a[1], b[2] - a[2], c[0] - a[0], c[1] - a[1], c[2] - a[2]
    x, y, z = uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx
    return y / 2, math.sqrt(x * x + y * y + z * z) / 2


@compiled(fastmath=_FAST, forceinline=True)
def _to_earth(axes: Axes, x: float, y: float, z: float) -> Vector:
    forward, port, up = axes
    return (
        forward[0] * x + forward[1] * y + forward[2] * z,
        port[1] * y + port[2] * z,
        up[0] * x + up[1] * y + up[2] * z,
    )


@compiled(fastmath=_FAST, forceinline=True)
def corners(band: Floats, at: int, axes: Axes) -> tuple[Vector, Vector, Vector]:
    return (
        _to_earth(axes, band[0, at], band[1, at], band[2, at]),
        _to_earth(axes, band[3, at], band[4, at], band[5, at]),
        _to_earth(axes, band[6, at], band[7, at], band[8, at]),
    )


@compiled(fastmath=_FAST)
def add_below_planes(band: Floats, axes: Axes, mean_level: float, sums: Floats) -> None:
    """Add the part of each triangle below its level, and its piece of the waterline by Green's theorem.

    `band` has nine rows of corners in the ship's axes, and one of levels above the mean. The loop chooses between
    values and never between paths, so that the processor takes several triangles at once.
    """
    volume = moment_x = moment_y = moment_z = wetted = plane = plane_x = plane_y = plane_xx = plane_xy = plane_yy = 0.0
    for at in range(band.shape[1]):
        a, b, c = corners(band, at, axes)
        level = mean_level + band[9, at]
        area_y, area = areas(a, b, c)
        wet_a, wet_b, wet_c = a[2] < level, b[2] < level, c[2] < level
        is_mostly_wet = (wet_a & wet_b) | (wet_c & (wet_a | wet_b))
        whole = 1.0 if is_mostly_wet else 0.0
        of_whole = _flux(a, b, c, whole * area_y)
        # Turn it until `a` is alone on its side: that corner is either all that is wet, or all that is dry.
        is_b, is_c = wet_b ^ is_mostly_wet, wet_c ^ is_mostly_wet
        is_cut = is_b | is_c | (wet_a ^ is_mostly_wet)
        a, b, c = (b, c, a) if is_b else (a, b, c)
        a, b, c = (c, a, b) if is_c else (a, b, c)
        depth, to_b, to_c = (level - a[2], b[2] - a[2], c[2] - a[2]) if is_cut else (0.0, 1.0, 1.0)
        share_b, share_c, sign = depth / to_b, depth / to_c, 1 - 2 * whole
        p, q, corner = _between(a, b, share_b), _between(a, c, share_c), sign * share_b * share_c
        of_corner = _flux(a, p, q, corner * area_y)
        volume += of_whole[0] + of_corner[0]
        moment_x += of_whole[1] + of_corner[1]
        moment_y += of_whole[2] + of_corner[2]
        moment_z += of_whole[3] + of_corner[3]
        wetted += (whole + corner) * area
        x, y, dx, dy = (p[0] + q[0]) / 2, (p[1] + q[1]) / 2, q[0] - p[0], q[1] - p[1]
        run, xx, xy, yy = sign * dx, dx * dx / 12, dx * dy / 12, dy * dy / 12
        plane += run * y
        plane_x += run * (x * y + xy)
        plane_y += run * (y * y + yy) / 2
        plane_xx += run * (y * (x * x + xx) + 2 * x * xy)
        plane_xy += run * (x * (y * y + yy) / 2 + y * xy)
        plane_yy += run * y * (y * y / 3 + yy)
    below = volume / 3, moment_x / 12, moment_y / 24, moment_z / 12, wetted
    for entry, total in enumerate(below + (plane, plane_x, plane_y, plane_xx, plane_xy, plane_yy)):  # noqa: RUF005
        sums[entry] += total


@compiled(fastmath=_FAST)
def add_below_wave(a: Vector, b: Vector, c: Vector, sea: Sea, area_y: float, area: float, sums: Floats) -> None:
    """Add a triangle's part below a wave.

    Across the ship the wave is level, so each slice at one x is clipped exactly. Between the corners and the points
    where edges pierce the wave the slices vary smoothly, and Gauss quadrature sums them to about 1e-10.
    """
    if a[0] > b[0]:
        a, b = b, a
    if b[0] > c[0]:
        b, c = c, b
    if a[0] > b[0]:
        a, b = b, a
    length = c[0] - a[0]
    opposite = _between(a, c, (b[0] - a[0]) / length)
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


@compiled(fastmath=_FAST)
def _height(tip: Vector, corner: Vector, share: float, sea: Sea) -> float:
    return tip[2] + share * (corner[2] - tip[2]) - surface(sea, tip[0] + share * (corner[0] - tip[0]))


@compiled(fastmath=_FAST)
def _rise(tip: Vector, corner: Vector, share: float, sea: Sea) -> float:
    return corner[2] - tip[2] - surface_slope(sea, tip[0] + share * (corner[0] - tip[0])) * (corner[0] - tip[0])


@compiled(fastmath=_FAST)
def _piercings(tip: Vector, corner: Vector, start: float, end: float, sea: Sea) -> tuple[float, float]:
    """The two shares of an edge, in order, at which it pierces the wave; `end` stands for one that is missing."""
    first, last = _height(tip, corner, start, sea), _height(tip, corner, end, sea)
    if (first < 0) != (last < 0):
        return _root(tip, corner, start, end, first, last, sea), end
    sag = sea[1] * (sea[2] * (corner[0] - tip[0]) * (end - start)) ** 2 / 8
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


@compiled(fastmath=_FAST)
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


@compiled(fastmath=_FAST)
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
        p, q = _between(tip, b, share), _between(tip, c, share)
        x, wet = p[0], 1.0
        if wet_b != wet_c:
            level, slope = surface(sea, x), surface_slope(sea, x)
            wet = min(max((level - p[2]) / (q[2] - p[2]), 0.0), 1.0) if q[2] > p[2] else 0.0
            q = _between(p, q, wet)
            strip = math.copysign(weight * (b[0] - tip[0]), area_y) * q[1]
            y, yy, trimming = q[1] / 2, q[1] * q[1] / 3, strip * slope * (level - sea[5])
            sums[AREA] += strip
            sums[AREA_X] += strip * x
            sums[AREA_Y] += strip * y
            sums[AREA_XX] += strip * x * x
            sums[AREA_XY] += strip * x * y
            sums[AREA_YY] += strip * yy
            sums[TRIM_1] += trimming
            sums[TRIM_X] += trimming * x
            sums[TRIM_Y] += trimming * y
            sums[HEEL_1] += strip * slope * (y - sea[4])
            sums[HEEL_X] += strip * slope * (y - sea[4]) * x
            sums[HEEL_Y] += strip * slope * (yy - sea[4] * y)
        portion = part * weight * share * wet
        y, dy = (p[1] + q[1]) / 2, q[1] - p[1]
        sums[VOLUME] += portion * area_y * y
        sums[MOMENT_X] += portion * area_y * y * x
        sums[MOMENT_Y] += portion * area_y * (y * y + dy * dy / 12) / 2
        sums[MOMENT_Z] += portion * area_y * (y * (p[2] + q[2]) / 2 + dy * (q[2] - p[2]) / 12)
        sums[WETTED] += portion * area
