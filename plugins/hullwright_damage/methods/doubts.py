"""Warnings that every method of the damaged ship gives alike."""

import numpy as np

import hullwright as hw
from hullwright_damage.subdivision.layout import Layout

_OF_LOADING = ("mass", "volume", "draught", "kg", "lcg", "gm", "free_surface_correction")
_ASTRAY = 0.05
"""How far an opening may lie beside the two spaces that it joins, as a share of the hull's length or breadth."""


def doubts_of_particulars(condition: hw.LoadingCondition) -> list[str]:
    if not (overrides := [name for name in condition.particulars.known() if name in _OF_LOADING]):
        return []
    return [
        f"the particulars give {', '.join(overrides)}, which the damaged ship does not heed: she keeps to the "
        "mesh and the loading, so change those"
    ]


def doubts_of_joints(hull: hw.Hull, layout: Layout) -> list[str]:
    """Name the openings that lie, in plan, neither at nor between the two spaces that they join."""
    allowed, warnings = _ASTRAY * np.ptp(layout.mesh.bounds, axis=0)[:2], []
    for opening in hull.openings:
        if opening.connects is None or opening.is_external:
            continue
        corners = layout.bounds[[layout.number_of(name) for name in opening.connects], :, :2].reshape(-1, 2)
        points = np.array(opening.points)[:, :2]
        is_astray = (np.abs(points - points.clip(corners.min(axis=0), corners.max(axis=0))) > allowed).any(axis=1)
        if is_astray.any():
            which, cure = ("the", "check `at`") if is_astray[0] else ("the twin of the", "give each side its own")
            first, second = opening.connects
            warnings.append(
                f"{which} opening {opening.name!r} lies away from {first!r} and {second!r}, which it joins; {cure}"
            )
    return warnings


def doubts_of_openings(hull: hw.Hull) -> list[str]:
    if hull.weathertight or any(opening.is_unprotected for opening in hull.openings):
        return []
    return [
        "no unprotected opening leads in from the sea, so she counts as weathertight at every heel; give the "
        "lowest under [[hull.opening]], or set weathertight = true under [hull]"
    ]
