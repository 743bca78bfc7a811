"""The bulkheads and decks, as the rooms show them."""

import functools
import itertools
import math
from collections.abc import Iterable, Sequence

import numpy as np

import hullwright as hw
from hullwright_damage.subdivision.layout import Layout

HAIR = 0.002
"""Faces that are within a few of this (m) lie in one plane."""
SAME_PLACE = 2.5 * HAIR
"""Faces that are closer than this (m) are one bulkhead or deck."""
_X, _Z = 0, 2
_RECESS = 3.05
"""A room that passes a main bulkhead by no more than this (m) is only a recess in it."""


def distinct(places: hw.Floats) -> hw.Floats:
    """In order, without those that only repeat the one before."""
    ordered = np.sort(places, axis=None)
    return np.asarray(ordered[np.diff(ordered, prepend=-np.inf) > SAME_PLACE])


def bulkheads(layout: Layout) -> list[float]:
    """Every x at which a room ends or has a step."""
    return _planes(layout, _X, layout.bounds[:, :, _X].ravel())


def decks(layout: Layout, lightest: float) -> list[float]:
    """Every z at which a room ends or has a step, but for the sheer and the keel, which part no room from another."""
    low, high = layout.bounds[:, 0], layout.bounds[:, 1]
    is_stacked = (np.minimum(high[:, None], high) - np.maximum(low[:, None], low) > SAME_PLACE)[:, :, :_Z].all(axis=2)
    bottoms, tops = low[:, _Z], high[:, _Z]
    is_floor = (is_stacked & (bottoms < bottoms[:, None])).any(axis=1) | (bottoms > lightest)
    is_roof = (is_stacked & (tops > tops[:, None])).any(axis=1)
    return _planes(layout, _Z, np.concatenate([bottoms[is_floor], tops[is_roof], [bottoms.min(), tops.max()]]))


@functools.lru_cache(maxsize=4)
def main_bulkheads(layout: Layout) -> tuple[float, ...]:
    """Each x at which rooms end, on one side or the other, that fill more than half of the hull's section."""
    ends, (stern, bow), found = layout.bounds[:, :, 0], layout.mesh.bounds[:, 0], []
    for x in (x for x in bulkheads(layout) if stern + 3 * HAIR < x < bow - 3 * HAIR):
        for end, at in ((0, x + 3 * HAIR), (1, x - 3 * HAIR)):
            rooms = (layout.rooms[number].inside for number in np.flatnonzero(np.abs(ends[:, end] - x) < 3 * HAIR))
            if sum(_area(room, at) for room in rooms if room) > 0.501 * _area(layout.mesh, at):
                found.append(x)
                break
    return tuple(found)


def main_compartments(layout: Layout, rooms: Iterable[int], main: Sequence[float] = ()) -> int:
    """The fewest stretches between main bulkheads in which a damage can open all these rooms."""
    ends = layout.bounds[list(rooms), :, 0]
    ends = ends + np.minimum(np.ptp(ends, axis=1) / 2, _RECESS)[:, None] * [1, -1]
    count, struck = 0, -1
    for last, first in sorted(np.searchsorted(sorted(main or main_bulkheads(layout)), ends[:, ::-1]).tolist()):
        if first > struck:
            count, struck = count + 1, last
    return count


def whole_compartments(main: Sequence[float], spacing: float, count: int) -> list[tuple[float, float]]:
    """The ends of every `count` adjacent main compartments. One shorter than `spacing` joins either neighbour."""
    limits = [-math.inf, *sorted(main), math.inf]
    singles = [
        (limits[aft], limits[forward])
        for aft, forward in itertools.combinations(range(len(limits)), 2)
        if forward == aft + 1 or min(limits[forward - 1] - limits[aft], limits[forward] - limits[aft + 1]) < spacing
    ]
    found = set(singles)
    for _ in range(count - 1):
        found |= {(aft, forward) for aft, end in found for start, forward in singles if start == end}
    return sorted(found)


def _planes(layout: Layout, axis: int, ends: hw.Floats) -> list[float]:
    """Those `ends`, and the places of the rooms' flat faces that lie square to an axis."""
    places = [ends]
    for room in layout.rooms:
        corners = room.mesh.vertices[room.mesh.faces]
        flat = corners[np.ptp(corners[:, :, axis], axis=1) < 1e-6]
        areas = np.abs(np.cross(flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0])[:, axis]) / 2
        places.append(flat[areas > 0.01, 0, axis])
    return [round(place, 9) for place in distinct(np.concatenate(places)).tolist()]


def _area(mesh: hw.Mesh, x: float) -> float:
    (y0, z0), (y1, z1) = mesh.section(x).transpose(1, 2, 0)
    return float((y0 * z1 - y1 * z0).sum() / 2)
