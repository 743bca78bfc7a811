"""Deck over the hollows that the sea cannot reach from below, such as a cockpit or an open hold.

A moonpool, a dock or a well with a drain is open to the sea, and stays as it is.
"""

import bisect
import functools
from typing import Any

import numpy as np

from hullwright import Defect, Flags, Floats, Indices, Solid
from hullwright_repair.basins import walled
from hullwright_repair.rays import cross, scattered
from hullwright_repair.topology import compacted, extent
from hullwright_repair.wording import figure

# Shares of the way from the bottom to the rim. A floor above the first may be a deck between bulwarks, which drains.
_DEEP_FLOOR, _HIGHEST_FLOOR = 0.6, 0.95
_THICKEST_BULWARK = 0.05  # Of the breadth.
# A rim lower than this share of the hull's usual height is on a pontoon or a keel, under water.
_LOWEST_RIM = 0.5
_MOST_TRIES = 40


def with_dry_cockpits(solid: Solid) -> Solid:
    """The solid with each hollow filled up to the height at which it would spill."""
    floors, rims, are_shallow = _floors(solid.vertices, solid.faces)
    if not len(floors):
        return solid
    import manifold3d

    hull = manifold3d.Manifold(manifold3d.Mesh64(np.array(solid.vertices), solid.faces.astype(np.uint64)))
    if hull.is_empty():
        return solid
    levels, gap = np.unique(solid.vertices[:, 2]).tolist(), 1e-7 * extent(solid.vertices)
    defects, edges = [], []
    for _ in range(_MOST_TRIES):
        if not len(floors):
            break
        floor, rim = floors[0], float(rims[0])
        below = functools.partial(_dry_space, hull, floor, bool(are_shallow[0]))
        if (space := below(rim))[1]:
            higher = levels[bisect.bisect_left(levels, rim) :]
            held = bisect.bisect_left(higher, True, key=lambda z, below=below: not below(z - gap)[1])  # type: ignore[misc]
            rim = higher[held - 1] - gap if held else rim
            space = below(rim)
            corners = _triangles(space[0])[0]
            text = f"decked over a cockpit or hold of {figure(space[0].volume())} m³, which the sea cannot reach"
            defects.append(Defect(f"{text} from below; if it floods freely, draw its drain", corners))
            edges.append(corners[corners[:, 2] > rim - gap])
            hull += space[0]
        rest = ~_holds(space[0], floors) | (not space[1]) & (rims > rim + gap) & (floors[:, 2] > floor[2] + gap)
        rest[0] = False
        floors, rims, are_shallow = floors[rest], rims[rest], are_shallow[rest]
    if not defects:
        return solid
    return Solid(*_triangles(hull), (*solid.defects, *defects), np.concatenate([solid.made_up_edge, *edges]))


def _floors(vertices: Floats, faces: Indices) -> tuple[Floats, Floats, Flags]:
    """Points just over surfaces that face up between walls, the least rim that makes each a hollow, and the shallow.

    The deep ones come first, and of each kind the lowest.
    """
    points = scattered(vertices, 1500)
    crossings = cross(vertices, faces, points, 2)
    bottom, top = crossings.ends(len(points))
    ray, z = crossings.ray[crossings.entering < 0], crossings.depth[crossings.entering < 0]
    if not len(ray):
        return points[:0], z, z > 0
    keel = float(np.median(bottom[ray]))
    lowest = keel + _LOWEST_RIM * (np.quantile(top[ray], 0.75) - keel)
    # The top of a bulb has hull over it, and lies between the sides only because it is under the bow.
    ceiling = np.where(np.diff(crossings.ray, append=-1) == 0, np.roll(crossings.depth, -1), vertices[:, 2].max())
    ray, z, ceiling = np.tile(ray, 2), np.tile(z, 2), np.tile(ceiling[crossings.entering < 0], 2)
    are_shallow = np.arange(len(ray)) >= len(ray) // 2
    rims = bottom[ray] + (z - bottom[ray]) / np.where(are_shallow, _HIGHEST_FLOOR, _DEEP_FLOOR)
    raised = np.column_stack([points[ray, :2], rims := np.maximum(rims, lowest)])
    chosen = np.flatnonzero(rims < ceiling)
    for axis in (1, 0):
        chosen = chosen[walled(vertices, faces, raised[chosen], axis)] if len(chosen) else chosen
    if len(chosen):
        chosen = chosen[~are_shallow[chosen] | _within_thick_sides(vertices, faces, raised[chosen])]
    chosen = chosen[np.lexsort((rims[chosen], are_shallow[chosen]))]
    floors = np.column_stack([raised[chosen, :2], z[chosen] + 1e-5 * extent(vertices)])
    return floors, rims[chosen], are_shallow[chosen]


def _within_thick_sides(vertices: Floats, faces: Indices, points: Floats) -> Flags:
    """Whether the outermost walls abreast of each point are more than bulwarks."""
    crossings = cross(vertices, faces, points, 1)
    lengths, rays = crossings.stretches()[0], np.arange(len(points))
    first, last = np.searchsorted(crossings.ray, rays), np.searchsorted(crossings.ray, rays, "right") - 2
    return np.asarray(np.minimum(lengths[first], lengths[last]) > _THICKEST_BULWARK * np.ptp(vertices[:, 1]))


def _dry_space(hull: Any, point: Floats, is_shallow: bool, level: float) -> tuple[Any, bool]:
    """As `_space`, but a shallow one that reaches out to the bulwarks is a deck, and drains."""
    space, is_shut = _space(hull, point, level)
    if not is_shut or not is_shallow:
        return space, is_shut
    (aft, starboard, _), (forward, port, _) = np.reshape(space.bounding_box(), (2, 3))
    abreast = hull.trim_by_plane((1, 0, 0), aft).trim_by_plane((-1, 0, 0), -forward)
    low, high = np.reshape(abreast.bounding_box(), (2, 3))[:, 1]
    return space, bool(min(starboard - low, high - port) > _THICKEST_BULWARK * (high - low))


def _space(hull: Any, point: Floats, level: float) -> tuple[Any, bool]:
    """The empty space below `level` in which a point lies, and whether it is shut off from the sea."""
    import manifold3d

    low, high = np.reshape(hull.bounding_box(), (2, 3))
    low, high = low - 0.1 * (high - low), high + 0.1 * (high - low)
    box = manifold3d.Manifold.cube((*(high - low)[:2], level - low[2])).translate(low)
    sea, *pockets = sorted((box - hull).decompose(), key=lambda part: part.bounding_box()[2])
    return next(((part, True) for part in pockets if part.volume() > 0 and _holds(part, point[None])[0]), (sea, False))


def _holds(space: Any, points: Floats) -> Any:
    crossings = cross(*_triangles(space), points, 2)
    below = crossings.depth < points[crossings.ray, 2]
    return np.bincount(crossings.ray, crossings.entering * below, len(points)) > 0


def _triangles(solid: Any) -> tuple[Floats, Indices]:
    mesh = solid.to_mesh64()
    return compacted(np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts, dtype=np.int64))
