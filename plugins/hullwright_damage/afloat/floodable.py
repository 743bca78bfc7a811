"""The longest space across the whole ship that may flood."""

from collections.abc import Callable

import attrs

import hullwright as hw
from hullwright_damage.afloat.flooded import STEEPEST_TRIM

_STEPS = 40
"""Trials in a ship's length, before closing in."""
_CLOSE = 1e-5


def longest(mesh: hw.Mesh, x: float, permeability: float, bears: Callable[[hw.LostSpaces], bool]) -> tuple[float, bool]:
    """The length centred on `x` up to which she `bears` the flooding, and whether only the hull's end limits it.

    A longer space may be borne again, as it evens her trim, so this is the first that is not.
    """

    def is_borne(length: float) -> bool:
        part = hw.slice_mesh(mesh, [x - length / 2, x + length / 2])[0]
        return part is None or bears(hw.LostSpaces(mesh, [part]).losing({0: permeability}))

    aft, forward = mesh.bounds[:, 0].tolist()
    most, good = 2 * min(x - aft, forward - x), 0.0
    while good < most and is_borne(bad := min(good + (forward - aft) / _STEPS, most)):
        good = bad
    if good >= most:
        return good, True
    while bad - good > _CLOSE * (forward - aft):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if is_borne(middle) else (good, middle)
    return good, False


def keeps_dry(intact: hw.FloatingBody, points: hw.Floats, lost: hw.LostSpaces | None) -> bool:
    """Whether the points stay above the water, with her held upright and free to trim."""
    try:
        plane = attrs.evolve(intact, lost=lost, guess=intact.waterplane()).waterplane()
    except hw.NoSolutionError:
        return False
    return abs(plane.trim_angle) < STEEPEST_TRIM and bool(plane.height_of(points).min() >= 0)
