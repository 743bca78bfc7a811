"""The volume and waterplane integrals of a whole mesh below a plane or a wave."""

import math
from typing import cast

import numpy as np

from hullwright.base.array_types import Floats
from hullwright.base.compiler import compiled
from hullwright.geometry import clip_kernel as clip
from hullwright.geometry.clip_kernel import FAST, Axes, Sea, Vector
from hullwright.geometry.tree_kernel import MOMENTS, Forest, Integers, Tree
from hullwright.geometry.wave_kernel import add_cut_if_loaded

_WAITING, _WET, _CUT = range(3)
SCRATCH = clip.INTEGRALS + MOMENTS
ROOT = cast(int, np.int64(0))  # A plain 0 would have numba compile a second copy for that literal.


@compiled
def earth_axes(heel: float, trim: float) -> Axes:
    """The ship heels about her own x axis, then trims by the stern about the horizontal. Radians."""
    cos_heel, sin_heel, cos_trim, sin_trim = math.cos(heel), math.sin(heel), math.cos(trim), math.sin(trim)
    return (
        (cos_trim, -sin_trim * sin_heel, -sin_trim * cos_heel),
        (0.0, cos_heel, -sin_heel),
        (sin_trim, cos_trim * sin_heel, cos_trim * cos_heel),
    )


@compiled(fastmath=FAST, forceinline=True)
def dot(axis: Vector, x: float, y: float, z: float) -> float:
    return axis[0] * x + axis[1] * y + axis[2] * z


@compiled(fastmath=FAST, forceinline=True, allocates=False)
def reach(axis: Vector, boxes: Floats, node: int | np.uint64) -> float:
    """How far a node's box extends from its centre along an axis."""
    return dot((abs(axis[0]), abs(axis[1]), abs(axis[2])), boxes[node, 3], boxes[node, 4], boxes[node, 5])


@compiled
def sea_for(axes: Axes, level: float, wave: Vector) -> Sea:
    """`wave` is the amplitude, the wave number, and the x on the baseline that the crest stands over."""
    return level, wave[0], wave[1], axes[0][0] * wave[2], 0.0, axes[2][0] * wave[2]


@compiled
def immerse_at(tree: Tree, heel: float, trim: float, level: float, wave: Vector, sums: Floats) -> None:
    axes = earth_axes(heel, trim)
    sea = sea_for(axes, level, wave)
    integrate(tree.boxes, ROOT, gather(tree, ROOT, axes, sea, 0.0, sums), axes, sea, sums)


@compiled
def add_forest(forest: Forest, first: int, end: int, axes: Axes, sea: Sea, kept: float, sums: Floats) -> None:
    """Add a range of the trees, weighted, to `kept` times the integrals in `sums`, which has twice SCRATCH entries."""
    own = sums[SCRATCH:]
    for entry in range(clip.INTEGRALS):
        sums[entry] = kept * sums[entry] if kept else 0.0
    for tree in range(first, end):
        root = forest.roots[tree]
        integrate(forest.trees.boxes, root, gather(forest.trees, root, axes, sea, 0.0, own), axes, sea, own)
        for entry in range(clip.INTEGRALS):
            sums[entry] += forest.weights[tree] * own[entry]


@compiled(fastmath=FAST)
def gather(tree: Tree, root: int, axes: Axes, sea: Sea, leeway: float, sums: Floats) -> Floats:
    """The band of triangles round the surface. The moments of all below go to the end of the SCRATCH entries of `sums`.

    Both are in the ship's axes, and serve for any surface that stays within `leeway` (m) of this one.
    """
    triangles, boxes, links, moments = tree
    nodes = np.empty((3, links[root, 2] - root + 2), np.int64)
    wet, cut = _sort_clusters(boxes, links, root, axes, sea, leeway + 2 * _hair(boxes, root), nodes)
    for column in range(9, MOMENTS):  # The flux along y takes nothing from the x of an area vector.
        sums[clip.INTEGRALS + column] = 0.0
    for at in range(wet):
        node = np.uint64(nodes[_WET, at])
        for column in range(9, MOMENTS):
            sums[clip.INTEGRALS + column] += moments[node, column]
    count = 0
    for at in range(cut):
        count += links[np.uint64(nodes[_CUT, at]), 1] - links[np.uint64(nodes[_CUT, at]), 0]
    band, count = np.empty((10, count)), 0
    for at in range(cut):
        node = np.uint64(nodes[_CUT, at])
        for index in range(links[node, 0], links[node, 1]):
            for column in range(9):
                band[column, np.uint64(count)] = triangles[np.uint64(index), column]
            count += 1
    return band


@compiled(allocates=False)
def integrate(boxes: Floats, root: int, band: Floats, axes: Axes, sea: Sea, sums: Floats) -> None:
    """Fill the start of `sums` with the integrals, in earth axes, of what `gather` found."""
    sea = (sea[0] - _hair(boxes, root), sea[1], sea[2], sea[3], sea[4], sea[5])
    for entry in range(clip.INTEGRALS):
        sums[entry] = 0.0
    for at in range(band.shape[1]):
        band[9, at] = 0.0
    if sea[1] > 0:
        add_cut_if_loaded(band, axes, sea, sums)
    clip.add_below_planes(band, axes, sea[0], sums)
    _add_whole_clusters(axes[0], axes[1], axes[2], sums)


@compiled(fastmath=FAST, forceinline=True, allocates=False)
def _hair(boxes: Floats, root: int) -> float:
    """The water is lowered by this, so a vertex on it counts as dry, and a waterplane is the limit from below."""
    return float(1e-12 * (boxes[root, 3] + boxes[root, 4] + boxes[root, 5]))


@compiled(fastmath=FAST, allocates=False)
def _sort_clusters(
    boxes: Floats, links: Integers, root: int, axes: Axes, sea: Sea, leeway: float, nodes: Integers
) -> tuple[int, int]:
    """List in `nodes` the clusters that are wholly wet and the leaves that may be cut, and give how many there are.

    A node is written to every list, and kept where the count goes up: a processor cannot foresee such choices, and
    loses more by guessing at them. Unsigned indices spare the test for a negative one.
    """
    forward, _, up = axes
    level, amplitude, number = sea[0], sea[1], sea[2]
    nodes[_WAITING, 0] = root
    done, waiting, wet, cut, last = 0, 1, 0, 0, links[root, 2] - 1
    while done < waiting:
        node = nodes[_WAITING, np.uint64(done)]
        box = np.uint64(node)
        done += 1
        height = dot(up, boxes[box, 0], boxes[box, 1], boxes[box, 2]) - level
        margin = reach(up, boxes, box) + amplitude
        if amplitude > 0 and abs(height) <= margin and number * reach(forward, boxes, box) < 1:
            phase = number * reach(forward, boxes, box)
            x = dot(forward, boxes[box, 0], boxes[box, 1], boxes[box, 2])
            slope = clip.surface_slope(sea, x)
            across = (up[0] - slope * forward[0], up[1] - slope * forward[1], up[2] - slope * forward[2])
            height -= clip.surface(sea, x) - level
            margin = reach(across, boxes, box) + amplitude * phase * phase / 2
        margin += leeway
        is_clear, is_leaf = abs(height) > margin, links[box, 2] == node + 1
        nodes[_WET, np.uint64(wet)] = nodes[_CUT, np.uint64(cut)] = node
        nodes[_WAITING, np.uint64(waiting)] = node + 1
        nodes[_WAITING, np.uint64(waiting + 1)] = links[np.uint64(min(node + 1, last)), 2]
        wet += height < -margin
        cut += is_leaf & ~is_clear
        waiting += 2 * ~(is_leaf | is_clear)
    return wet, cut


@compiled(fastmath=FAST, allocates=False)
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
