"""Tell whether a ship floods alike on both sides, so that half her damages need not be solved."""

import functools

import numpy as np

import hullwright as hw
from hullwright_damage.afloat.ship import Ship
from hullwright_damage.subdivision.layout import Layout

_ALIKE = 5e-5
"""Of her volume, and of that times her breadth. The two sides of a mesh are seldom cut into the same triangles."""
_SAME_POINT = 1e-6
_HEELS = (0.0, 20.0, 45.0, 90.0)


def twins_of(ship: Ship) -> list[int] | None:
    """The mirror image of each room, if her shell, rooms, permeabilities, openings and G are all symmetric."""
    twins = _twins(ship.layout)
    if twins is None or ship.liquids or [ship.permeabilities[twin] for twin in twins] != ship.permeabilities:
        return None
    if abs(ship.intact.cog[1]) > _ALIKE * np.ptp(ship.layout.mesh.bounds[:, 1]):
        return None
    openings = ship.openings
    rows = zip(
        openings.numbers.tolist(), (openings.points / _SAME_POINT).round().tolist(), openings.ends.tolist(), strict=True
    )
    own = {(x, y, z, frozenset(ends), openings.given[number].weathertight) for number, (x, y, z), ends in rows}
    mirrored = {
        (x, -y, z, frozenset(twins[end] if end >= 0 else end for end in ends), is_tight)
        for x, y, z, ends, is_tight in own
    }
    return twins if own == mirrored else None


@functools.lru_cache(maxsize=4)
def _twins(layout: Layout) -> list[int] | None:
    if any(room.inside is None for room in layout.rooms):
        return None
    meshes = [*(room.inside or room.mesh for room in layout.rooms), layout.mesh]
    own = np.array([_measures(mesh, 1) for mesh in meshes]) / layout.mesh.volume
    mirrored = np.array([_measures(mesh, -1) for mesh in meshes]) / layout.mesh.volume
    scale = np.array([1.0, *np.ptp(layout.mesh.bounds, axis=0)])
    twins = []
    for measures in mirrored:
        gaps = (np.abs(own - measures) / scale).max(axis=(1, 2))
        if gaps.min() > _ALIKE:
            return None
        twins.append(int(gaps.argmin()))
    return twins[:-1] if all(twins[twin] == room for room, twin in enumerate(twins)) else None


def _measures(mesh: hw.Mesh, side: int) -> list[list[float]]:
    """The volume and its moments, whole and below planes through the mesh's middle, as seen from one side."""
    middle, rows = mesh.bounds.mean(axis=0), []
    for heel, rise in ((0.0, float(np.ptp(mesh.bounds[:, 2]))), *((heel, 0.0) for heel in _HEELS)):
        level = float(hw.Waterplane(level=0.0, heel=side * heel).height_of(middle))
        below = mesh.immerse(hw.Waterplane(level=level + rise, heel=side * heel))
        x, y, z = below.centre
        rows.append([below.volume * each for each in (1.0, x, side * y, z)])
    return rows
