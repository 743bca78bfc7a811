"""Warnings that every method of the damaged ship gives alike."""

import hullwright as hw

_OF_LOADING = ("mass", "volume", "draught", "kg", "lcg", "gm", "free_surface_correction")


def doubts_of_particulars(condition: hw.LoadingCondition) -> list[str]:
    if not (overrides := [name for name in condition.particulars.known() if name in _OF_LOADING]):
        return []
    return [
        f"the particulars give {', '.join(overrides)}, which the damaged ship does not heed: she keeps to the "
        "mesh and the loading, so change those"
    ]


def doubts_of_openings(hull: hw.Hull) -> list[str]:
    if hull.weathertight or any(opening.is_unprotected for opening in hull.openings):
        return []
    return [
        "no unprotected opening leads in from the sea, so she counts as weathertight at every heel; give the "
        "lowest under [[hull.opening]], or set weathertight = true under [hull]"
    ]
