"""A tree of triangle clusters, each with its summed moments, so that only clusters at the surface need clipping."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullwright.base.array_types import Floats
from hullwright.base.compiler import compiled

Integers = NDArray[np.int64]

_LEAF = 8  # triangles
MOMENTS = 28
"""For each axis of the area vector, its products with the mean of x, y, z, xx, xy, xz, yy, yz, zz; then the area."""


class Tree(NamedTuple):
    """Nodes in depth-first order. A node is a leaf if the node that follows its subtree is the very next one."""

    triangles: Floats  # x, y, z of three corners
    boxes: Floats  # centre and half extents
    links: Integers  # first triangle, end of triangles, node after the subtree
    moments: Floats


class Forest(NamedTuple):
    """Several trees in one set of arrays. The integrals of each count `weights` times, so a negative one deducts."""

    trees: Tree
    roots: Integers
    weights: Floats


def build_tree(vertices: Floats, faces: Integers) -> Tree:
    codes = _morton_codes(vertices, faces)
    order = np.argsort(codes, kind="stable")
    triangles = vertices[faces[order]].reshape(-1, 9)
    links = _split(codes[order], _LEAF)
    boxes, moments = np.empty((len(links), 6)), np.zeros((len(links), MOMENTS))
    _sum_upwards(triangles, links, boxes, moments)
    return Tree(triangles, boxes, links, moments)


def single_leaves(triangles: Floats, firsts: Integers, ends: Integers) -> list[Tree]:
    """A tree of one node for each run of the triangles."""
    links = np.column_stack([firsts, ends, np.arange(len(firsts)) + 1]).astype(np.int64)
    boxes, moments = np.empty((len(links), 6)), np.zeros((len(links), MOMENTS))
    _sum_upwards(triangles, links, boxes, moments)
    links[:, 2] = 1
    return [Tree(triangles, boxes[n : n + 1], links[n : n + 1], moments[n : n + 1]) for n in range(len(links))]


def join_trees(trees: list[Tree]) -> tuple[Tree, Integers]:
    """One set of arrays for several trees, and the root of each."""
    roots = np.cumsum([0, *(len(tree.links) for tree in trees)])[:-1]
    firsts = np.cumsum([0, *(len(tree.triangles) for tree in trees)])[:-1]
    shifted = [
        tree._replace(links=tree.links + np.array([first, first, root]))
        for tree, first, root in zip(trees, firsts, roots, strict=True)
    ]
    return Tree(*(np.concatenate(arrays) for arrays in zip(*shifted, strict=True))), roots


def _morton_codes(vertices: Floats, faces: Integers) -> Integers:
    low, extent = vertices.min(axis=0), np.ptp(vertices, axis=0)
    # Waterplanes run along the ship, so clusters that are long in x are cut less often.
    stretch = np.array([1 / 3, 1, 1])
    cells = (vertices - low) * stretch * ((2**20 - 1) / 3 / max((extent * stretch).max(), 1e-300))
    codes = np.zeros(len(faces), np.int64)
    for axis in range(3):
        bits = cells[:, axis][faces].sum(axis=1).astype(np.int64)
        for shift, mask in _SPREAD_BITS:
            bits = (bits | bits << shift) & mask
        codes |= bits << axis
    return codes


_SPREAD_BITS = (
    (32, 0x1F00000000FFFF),
    (16, 0x1F0000FF0000FF),
    (8, 0x100F00F00F00F00F),
    (4, 0x10C30C30C30C30C3),
    (2, 0x1249249249249249),
)


@compiled
def _split(codes: Integers, leaf_size: int) -> Integers:
    """Halve runs of sorted codes at their highest differing bit."""
    links = np.empty((2 * len(codes), 3), np.int64)
    pending = np.empty((256, 2), np.int64)
    pending[0, 0], pending[0, 1] = 0, len(codes)
    waiting, count = 1, 0
    while waiting:
        waiting -= 1
        first, end = pending[waiting, 0], pending[waiting, 1]
        links[count, 0], links[count, 1] = first, end
        count += 1
        if end - first <= leaf_size:
            continue
        differing = codes[first] ^ codes[end - 1]
        middle = (first + end) // 2
        if differing:
            while differing & (differing - 1):
                differing &= differing - 1
            low, middle = first, end - 1
            while middle - low > 1:
                probe = (low + middle) // 2
                low, middle = (low, probe) if codes[probe] & differing else (probe, middle)
        pending[waiting, 0], pending[waiting, 1] = middle, end
        pending[waiting + 1, 0], pending[waiting + 1, 1] = first, middle
        waiting += 2
    for node in range(count - 1, -1, -1):
        is_leaf = links[node, 1] - links[node, 0] <= leaf_size
        links[node, 2] = node + 1 if is_leaf else links[links[node + 1, 2], 2]
    return links[:count]


@compiled(allocates=False)
def _sum_upwards(triangles: Floats, links: Integers, boxes: Floats, moments: Floats) -> None:
    for node in range(len(links) - 1, -1, -1):
        is_leaf = links[node, 2] == node + 1
        left = node + 1
        right = node if is_leaf else links[left, 2]
        for axis in range(3):
            low, high = np.inf, -np.inf
            if is_leaf:
                for index in range(links[node, 0], links[node, 1]):
                    for corner in range(axis, 9, 3):
                        low, high = min(low, triangles[index, corner]), max(high, triangles[index, corner])
            else:
                for child in (left, right):
                    low = min(low, boxes[child, axis] - boxes[child, axis + 3])
                    high = max(high, boxes[child, axis] + boxes[child, axis + 3])
            boxes[node, axis], boxes[node, axis + 3] = (low + high) / 2, (high - low) / 2
        if is_leaf:
            for index in range(links[node, 0], links[node, 1]):
                _add_moments(triangles[index], moments[node])
        else:
            for column in range(MOMENTS):
                moments[node, column] = moments[left, column] + moments[right, column]


@compiled(allocates=False)
def _add_moments(t: Floats, moments: Floats) -> None:
    ux, uy, uz, vx, vy, vz = t[3] - t[0], t[4] - t[1], t[5] - t[2], t[6] - t[0], t[7] - t[1], t[8] - t[2]
    nx, ny, nz = (uy * vz - uz * vy) / 2, (uz * vx - ux * vz) / 2, (ux * vy - uy * vx) / 2
    column = 3
    for i in range(3):
        sum_i = t[i] + t[i + 3] + t[i + 6]
        moments[i] += nx * sum_i / 3
        moments[i + 9] += ny * sum_i / 3
        moments[i + 18] += nz * sum_i / 3
        for j in range(i, 3):
            mean = (sum_i * (t[j] + t[j + 3] + t[j + 6]) + t[i] * t[j] + t[i + 3] * t[j + 3] + t[i + 6] * t[j + 6]) / 12
            moments[column] += nx * mean
            moments[column + 9] += ny * mean
            moments[column + 18] += nz * mean
            column += 1
    moments[27] += np.sqrt(nx * nx + ny * ny + nz * nz)


@compiled(allocates=False)
def cut(tree: Tree, normal: Floats, offsets: Floats, segments: Floats, planes: Integers) -> int:
    """Fill `segments` with where the planes normal·p = offset cut the triangles, and return how many there are.

    They run anticlockwise around the solid, seen from the side that the normal points to. Only as many as fit are kept.
    """
    triangles, boxes, links, _ = tree
    nx, ny, nz = normal[0], normal[1], normal[2]
    count = 0
    for plane in range(len(offsets)):
        offset = offsets[plane] - 1e-12 * (boxes[0, 3] + boxes[0, 4] + boxes[0, 5])
        node = 0
        while node < len(links):
            distance = nx * boxes[node, 0] + ny * boxes[node, 1] + nz * boxes[node, 2] - offset
            reach = abs(nx) * boxes[node, 3] + abs(ny) * boxes[node, 4] + abs(nz) * boxes[node, 5]
            if abs(distance) > reach:
                node = links[node, 2]
                continue
            for index in range(links[node, 0], links[node, 1] if links[node, 2] == node + 1 else 0):
                t, crossings = triangles[index], 0
                for a in range(0, 9, 3):
                    b = (a + 3) % 9
                    height_a = nx * t[a] + ny * t[a + 1] + nz * t[a + 2] - offset
                    height_b = nx * t[b] + ny * t[b + 1] + nz * t[b + 2] - offset
                    if (height_a < 0) != (height_b < 0):
                        crossings += 1
                        # From the lower corner, so that both triangles at an edge give the very same point.
                        low, high = (a, b) if height_a < 0 else (b, a)
                        share = -min(height_a, height_b) / abs(height_a - height_b)
                        for axis in range(3 if count < len(planes) else 0):
                            point = t[low + axis] + share * (t[high + axis] - t[low + axis])
                            segments[count, 1 if height_a < 0 else 0, axis] = point
                            planes[count] = plane
                count += crossings // 2
            node += 1
    return count
