"""The volume and waterplane integrals of a whole mesh below a plane or a wave."""

import math
from typing import cast

import numpy as np

from hullwright.base.array_types import Floats
from hullwright.base.compiler import compiled
from hullwright.geometry import clip_kernel as clip
from hullwright.geometry.clip_kernel import Sea, Vector
from hullwright.geometry.tree_kernel import MOMENTS, Forest, Tree

Axes = tuple[Vector, Vector, Vector]
"""The earth's x, y and z in the ship's axes."""

SCRATCH = clip.INTEGRALS + MOMENTS
ROOT = cast(int, np.int64(0))  # A plain 0 would have numba compile a second copy for that literal.
_FAST = {"contract", "reassoc", "nsz", "arcp"}


@compiled
def earth_axes(heel: float, trim: float) -> Axes:
    """The ship heels about her own x axis, then trims by the stern about the horizontal. Radians."""
    cos_heel, sin_heel, cos_trim, sin_trim = math.cos(heel), math.sin(heel), math.cos(trim), math.sin(trim)
    return (
        (cos_trim, -sin_trim * sin_heel, -sin_trim * cos_heel),
        (0.0, cos_heel, -sin_heel),
        (sin_trim, cos_trim * sin_heel, cos_trim * cos_heel),
    )


@compiled(fastmath=_FAST, forceinline=True)
def dot(axis: Vector, x: float, y: float, z: float) -> float:
    return axis[0] * x + axis[1] * y + axis[2] * z


@compiled(fastmath=_FAST, forceinline=True)
def reach(axis: Vector, boxes: Floats, node: int) -> float:
    """How far a node's box extends from its centre along an axis."""
    return dot((abs(axis[0]), abs(axis[1]), abs(axis[2])), boxes[node, 3], boxes[node, 4], boxes[node, 5])


@compiled
def sea_for(axes: Axes, level: float, wave: Vector) -> Sea:
    """`wave` is the amplitude, the wave number, and the x on the baseline that the crest stands over."""
    return level, wave[0], wave[1], axes[0][0] * wave[2], 0.0, axes[2][0] * wave[2]


@compiled
def immerse_at(tree: Tree, heel: float, trim: float, level: float, wave: Vector, sums: Floats) -> None:
    axes = earth_axes(heel, trim)
    immerse(tree, ROOT, axes, sea_for(axes, level, wave), sums)


@compiled
def immerse_forest(forest: Forest, first: int, end: int, axes: Axes, sea: Sea, sums: Floats) -> None:
    """Fill the start of `sums`, which has twice SCRATCH entries, with the weighted sum over a range of the trees."""
    own = sums[SCRATCH:]
    for entry in range(clip.INTEGRALS):
        sums[entry] = 0.0
    for tree in range(first, end):
        immerse(forest.trees, forest.roots[tree], axes, sea, own)
        for entry in range(clip.INTEGRALS):
            sums[entry] += forest.weights[tree] * own[entry]


@compiled(fastmath=_FAST)
def immerse(tree: Tree, root: int, axes: Axes, sea: Sea, sums: Floats) -> None:
    """Fill the start of `sums`, which has SCRATCH entries, with the integrals in earth axes.

    A vertex on the surface counts as dry, so a waterplane through vertices is the limit from below.
    """
    triangles, boxes, links, moments = tree
    forward, port, up = axes
    level = sea[0] - 1e-12 * (boxes[root, 3] + boxes[root, 4] + boxes[root, 5])
    amplitude, number = sea[1], sea[2]
    sea = (level, amplitude, number, sea[3], sea[4], sea[5])
    for entry in range(SCRATCH):
        sums[entry] = 0.0
    node, last = root, links[root, 2]
    while node < last:
        height = dot(up, boxes[node, 0], boxes[node, 1], boxes[node, 2]) - level
        margin = reach(up, boxes, node) + amplitude
        if amplitude > 0 and abs(height) <= margin:
            x, phase = (
                dot(forward, boxes[node, 0], boxes[node, 1], boxes[node, 2]),
                number * reach(forward, boxes, node),
            )
            if phase < 1:
                slope = clip.surface_slope(sea, x)
                across = (up[0] - slope * forward[0], up[1] - slope * forward[1], up[2] - slope * forward[2])
                height -= clip.surface(sea, x) - level
                margin = reach(across, boxes, node) + amplitude * phase * phase / 2
        if abs(height) > margin:
            if height < 0:
                for column in range(MOMENTS):
                    sums[clip.INTEGRALS + column] += moments[node, column]
            node = links[node, 2]
            continue
        if links[node, 2] == node + 1:
            for index in range(links[node, 0], links[node, 1]):
                _add_triangle(triangles, index, axes, sea, sums)
        node += 1
    _add_whole_clusters(forward, port, up, sums)


@compiled(fastmath=_FAST, forceinline=True)
def _corner(t: Floats, index: int, first: int, axes: Axes) -> Vector:
    x, y, z = t[index, first], t[index, first + 1], t[index, first + 2]
    return dot(axes[0], x, y, z), axes[1][1] * y + axes[1][2] * z, dot(axes[2], x, y, z)


@compiled(fastmath=_FAST, forceinline=True)
def _add_triangle(triangles: Floats, index: int, axes: Axes, sea: Sea, sums: Floats) -> None:
    a, b, c = _corner(triangles, index, 0, axes), _corner(triangles, index, 3, axes), _corner(triangles, index, 6, axes)
    if min(a[2], b[2], c[2]) >= sea[0] + sea[1]:
        return
    ux, uy, uz, vx, vy, vz = b[0] - a[0], b[1] - a[1], b[2] - a[2], c[0] - a[0], c[1] - a[1], c[2] - a[2]
    area_x, area_y, area_z = (uy * vz - uz * vy) / 2, (uz * vx - ux * vz) / 2, (ux * vy - uy * vx) / 2
    area, level = math.sqrt(area_x * area_x + area_y * area_y + area_z * area_z), sea[0]
    if sea[1] > 0:
        phase = sea[2] * (max(a[0], b[0], c[0]) - min(a[0], b[0], c[0]))
        sag = sea[1] * phase * phase / 8
        level = clip.surface(sea, a[0])
        heights = a[2] - level, b[2] - clip.surface(sea, b[0]), c[2] - clip.surface(sea, c[0])
        if min(heights) >= sag:
            return
        if max(heights) < -sag:
            level = math.inf
        elif phase > 1e-10:
            clip.add_below_wave(a, b, c, sea, area_y, area, sums)
            return
    clip.add_below_plane(a, b, c, level, area_y, area, sums)


@compiled(fastmath=_FAST)
def _add_whole_clusters(forward: Vector, port: Vector, up: Vector, sums: Floats) -> None:
    """Turn the summed moments of wholly wet clusters from the ship's axes into the earth's."""
    for axis in range(1, 3):
        m = clip.INTEGRALS + 9 * axis
        times_y = (
            dot(port, sums[m + 3], sums[m + 4], sums[m + 5]),
            dot(port, sums[m + 4], sums[m + 6], sums[m + 7]),
            dot(port, sums[m + 5], sums[m + 7], sums[m + 8]),
        )
        sums[clip.VOLUME] += port[axis] * dot(port, sums[m], sums[m + 1], sums[m + 2])
        sums[clip.MOMENT_X] += port[axis] * dot(forward, times_y[0], times_y[1], times_y[2])
        sums[clip.MOMENT_Y] += port[axis] * dot(port, times_y[0], times_y[1], times_y[2]) / 2
        sums[clip.MOMENT_Z] += port[axis] * dot(up, times_y[0], times_y[1], times_y[2])
    sums[clip.WETTED] += sums[clip.INTEGRALS + MOMENTS - 1]
