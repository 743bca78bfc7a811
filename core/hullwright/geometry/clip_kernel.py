"""Integrals over one triangle's part below a plane, in earth axes; and the surface of a wave.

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

FAST = {"contract", "reassoc", "nsz", "arcp"}
_SINE = tuple((-1) ** n / math.factorial(2 * n + 1) for n in range(9, -1, -1))


@compiled(fastmath={"contract"}, forceinline=True)
def cosine(angle: float) -> float:
    """cos to 1e-15, inlined: the library's call costs five times as much."""
    turns = angle * (1 / math.tau)
    x: float = (0.25 - abs(turns - np.rint(turns))) * math.tau
    total = 0.0
    for coefficient in _SINE:
        total = total * (x * x) + coefficient
    return total * x


@compiled(fastmath=FAST, forceinline=True)
def surface(sea: Sea, x: float) -> float:
    return sea[0] + sea[1] * cosine(sea[2] * (x - sea[3]))


@compiled(fastmath=FAST, forceinline=True)
def surface_slope(sea: Sea, x: float) -> float:
    return sea[1] * sea[2] * cosine(sea[2] * (x - sea[3]) + math.pi / 2)


@compiled(fastmath=FAST, forceinline=True)
def flux(a: Vector, b: Vector, c: Vector, area_y: float) -> tuple[float, float, float, float]:
    """The volume integrals of a triangle whose area vector has the y part `area_y`, times 3, 12, 24 and 12."""
    sum_y = a[1] + b[1] + c[1]
    weight_a, weight_b, weight_c = (sum_y + a[1]) * area_y, (sum_y + b[1]) * area_y, (sum_y + c[1]) * area_y
    return (
        area_y * sum_y,
        weight_a * a[0] + weight_b * b[0] + weight_c * c[0],
        weight_a * a[1] + weight_b * b[1] + weight_c * c[1],
        weight_a * a[2] + weight_b * b[2] + weight_c * c[2],
    )


@compiled(fastmath=FAST, forceinline=True)
def between(a: Vector, b: Vector, share: float) -> Vector:
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])


@compiled(fastmath=FAST, forceinline=True)
def areas(a: Vector, b: Vector, c: Vector) -> tuple[float, float]:
    """The y part of a triangle's area vector, and its length."""
    ux, uy, uz, vx, vy, vz = b[0] - a[0], b[1] - a[1], b[2] - a[2], c[0] - a[0], c[1] - a[1], c[2] - a[2]
    x, y, z = uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx
    return y / 2, math.sqrt(x * x + y * y + z * z) / 2


@compiled(fastmath=FAST, forceinline=True)
def _to_earth(axes: Axes, x: float, y: float, z: float) -> Vector:
    forward, port, up = axes
    return (
        forward[0] * x + forward[1] * y + forward[2] * z,
        port[1] * y + port[2] * z,
        up[0] * x + up[1] * y + up[2] * z,
    )


@compiled(fastmath=FAST, forceinline=True, allocates=False)
def corners(band: Floats, at: int, axes: Axes) -> tuple[Vector, Vector, Vector]:
    return (
        _to_earth(axes, band[0, at], band[1, at], band[2, at]),
        _to_earth(axes, band[3, at], band[4, at], band[5, at]),
        _to_earth(axes, band[6, at], band[7, at], band[8, at]),
    )


@compiled(fastmath=FAST, allocates=False)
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
        of_whole = flux(a, b, c, whole * area_y)
        # Turn it until `a` is alone on its side: that corner is either all that is wet, or all that is dry.
        is_b, is_c = wet_b ^ is_mostly_wet, wet_c ^ is_mostly_wet
        is_cut = is_b | is_c | (wet_a ^ is_mostly_wet)
        a, b, c = (b, c, a) if is_b else (a, b, c)
        a, b, c = (c, a, b) if is_c else (a, b, c)
        depth, to_b, to_c = (level - a[2], b[2] - a[2], c[2] - a[2]) if is_cut else (0.0, 1.0, 1.0)
        share_b, share_c, sign = depth / to_b, depth / to_c, 1 - 2 * whole
        p, q, corner = between(a, b, share_b), between(a, c, share_c), sign * share_b * share_c
        of_corner = flux(a, p, q, corner * area_y)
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
