"""The openings through which a ship floods, held against her hull."""

import functools

import numpy as np

from hullwright.base.errors import InputError
from hullwright.base.fields import suggestion
from hullwright.contracts.hull import Hull, Opening, Point
from hullwright.floating.body import FloatingBody
from hullwright.floating.ledges import crossings
from hullwright.floating.righting_curve import RightingCurve
from hullwright.geometry.mesh import Mesh

# Shares of the hull's length and breadth by which an opening may stand off it, and from which it is refused.
_NEAR, _FAR = 0.05, 0.5
_AXES = "it is in metres, with x from the aft perpendicular, y from the centreline and z from the baseline"


def flooding_points(hull: Hull, body: FloatingBody | None = None) -> list[Point]:
    """The lowest edge of each opening that floods the intact ship, and of its twin.

    Those are the unprotected ones, and any weathertight one that is under water where `body` rests. An opening that
    cannot be on the ship is refused.
    """
    openings = _flooding(hull, body).values()
    return [opening.at for opening in openings] + [twin for opening in openings for twin in opening.points[1:]]


def named_openings(hull: Hull, body: FloatingBody | None = None) -> dict[str, list[Point]]:
    """The `flooding_points` of each opening, by its name. Namesakes are told apart by their number."""
    named: dict[str, list[Point]] = {}
    names = [opening.name for opening in hull.openings]
    for number, opening in _flooding(hull, body).items():
        name = opening.name if names.count(opening.name) == 1 else f"{opening.name} ({number})"
        named.setdefault(name, []).extend(opening.points)
    return named


def _flooding(hull: Hull, body: FloatingBody | None) -> dict[int, Opening]:
    """By their numbers in the hull's list."""
    _refuse_strays(hull)
    rests = []
    if body and any(opening.weathertight and opening.is_external for opening in hull.openings):
        heels = ((side, RightingCurve.of_body(body, side).equilibrium()) for side in (1, -1))
        rests = [body.waterplane(side * heel) for side, heel in heels if heel is not None]
    return {
        number: opening
        for number, opening in enumerate(hull.openings, 1)
        if opening.is_unprotected
        or (opening.is_external and any(rest.height_of(opening.points).min() <= 0 for rest in rests))
    }


def _refuse_strays(hull: Hull) -> None:
    known = {Opening.SEA, *(space.name for space in hull.spaces)}
    for opening in hull.openings:
        if hull.mesh is not None and _stands_off(hull, opening, _FAR):
            raise InputError(f"{_named(opening)} lies far off the hull, {_extent(hull.mesh)}; check `at`: {_AXES}")
        for name in (name for name in opening.connects or () if name not in known):
            raise InputError(f"{_named(opening)} connects {name!r}, which is no space; {suggestion(name, known)}")


def opening_warnings(hull: Hull) -> list[str]:
    """Name the openings that lie beside the hull, high over it or deep inside it."""
    mesh, warnings = hull.need_mesh(), []
    for opening in hull.openings:
        if _stands_off(hull, opening, _NEAR):
            warnings.append(f"{_named(opening)} lies off the hull, {_extent(mesh)}; check `at`: {_AXES}")
        elif opening.is_external and _is_buried(mesh, opening.at):
            warnings.append(
                f"{_named(opening)} lies inside the hull, and floods her once it is below the sea's level; "
                "give the place where the sea gets in"
            )
    return warnings


def _named(opening: Opening) -> str:
    return f"the opening {opening.name!r} at {', '.join(f'{each:g}' for each in opening.at)} m"


def _extent(mesh: Mesh) -> str:
    spans = (f"{axis} {low:.4g} to {high:.4g}" for axis, (low, high) in zip("xyz", mesh.bounds.T, strict=True))
    return f"which spans {', '.join(spans)} m"


def _stands_off(hull: Hull, opening: Opening, share: float) -> bool:
    (aft, starboard, bottom), (forward, port, top) = hull.need_mesh().bounds.tolist()
    length, breadth, (x, y, z) = forward - aft, port - starboard, opening.at
    # Funnels and houses are seldom in the mesh, so there is more room above.
    tallest = max([top + breadth, *(corner[1] for outline in hull.profile for corner in outline.points)])
    return bool(
        max(aft - x, x - forward) > share * length
        or max(starboard - y, y - port, bottom - z) > share * breadth
        or z - tallest > (share - _NEAR) * 2 * max(length, breadth)
    )


@functools.lru_cache(maxsize=256)
def _is_buried(mesh: Mesh, at: Point) -> bool:
    """Whether there is hull a little way off in each of the six directions."""
    x, y, z = at
    room = _NEAR * float(np.ptp(mesh.bounds, axis=0).min())
    probes = [(x, y, z) + sign * room * axis for axis in np.eye(3) for sign in (1, -1)]
    return all((crossings(mesh.section(x), z) > y).sum() % 2 for x, y, z in probes)
