"""The main transverse bulkheads, as the rooms show them."""

import functools
from collections.abc import Iterable

import numpy as np

import hullwright as hw
from hullwright_damage.subdivision.layout import Layout

HAIR = 0.002
"""Faces that are within a few of this (m) lie in one plane."""


def distinct(places: hw.Floats) -> hw.Floats:
    """In order, without those that only repeat the one before."""
    ordered = np.sort(places, axis=None)
    return np.asarray(ordered[np.diff(ordered, prepend=-np.inf) > 2.5 * HAIR])


@functools.lru_cache(maxsize=4)
def main_bulkheads(layout: Layout) -> tuple[float, ...]:
    """Each x at which rooms end, on one side or the other, that fill more than half of the hull's section."""
    ends, (stern, bow), found = layout.bounds[:, :, 0], layout.mesh.bounds[:, 0], []
    for x in distinct(ends[(ends > stern + 3 * HAIR) & (ends < bow - 3 * HAIR)]).tolist():
        for end, at in ((0, x + 3 * HAIR), (1, x - 3 * HAIR)):
            rooms = (layout.rooms[number].inside for number in np.flatnonzero(np.abs(ends[:, end] - x) < 3 * HAIR))
            if sum(_area(room, at) for room in rooms if room) > 0.501 * _area(layout.mesh, at):
                found.append(x)
                break
    return tuple(found)


def main_compartments(layout: Layout, rooms: Iterable[int]) -> int:
    """How many of the stretches between main bulkheads hold the middle of one of these rooms."""
    middles = layout.bounds[list(rooms), :, 0].mean(axis=1)
    return len(set(np.searchsorted(main_bulkheads(layout), middles).tolist()))


def _area(mesh: hw.Mesh, x: float) -> float:
    (y0, z0), (y1, z1) = mesh.section(x).transpose(1, 2, 0)
    return float((y0 * z1 - y1 * z0).sum() / 2)
