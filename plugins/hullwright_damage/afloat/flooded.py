"""Where a flooded ship comes to rest, or how she is lost."""

from collections.abc import Mapping
from typing import Literal

import attrs

import hullwright as hw
from hullwright_damage.afloat.residual import Residual
from hullwright_damage.subdivision.openings import Inlets

Fate = Literal["floats", "sinks", "plunges", "capsizes"]

STEEPEST_TRIM = 45.0
"""She plunges if she comes to rest at a greater angle of trim (deg), hanging from her dry end."""
_UNSEEN_LIST = 1e-3
"""A list under this angle (rad) may be the mesh's own unevenness, so both sides count."""


@attrs.frozen(kw_only=True, eq=False)
class Flooded:
    """One state of flooding. Unless she `floats` she has no `sides`, and if she sinks no `body`.

    `sides` has the curve to the side that she lies to; upright or in a loll with no moment, starboard and then port.
    """

    fate: Fate
    body: hw.FloatingBody | None = None
    sides: tuple[Residual, ...] = ()
    rooms: tuple[int, ...] = ()
    """Those that are flooded, in the order in which the water reached them."""
    reached: Mapping[int, int] = attrs.Factory(dict)
    """For each room that progressive flooding reached, the number of the opening that let the water in."""
    outflow: float = 0.0
    """The liquid that has run off, kg."""

    @property
    def survives(self) -> bool:
        """She floats, and every opening that counts is above the water."""
        return self.fate == "floats" and all(side.opening_height > 0 for side in self.sides)

    @property
    def worse_side(self) -> Residual:
        """That with the shorter range, or else the smaller lever; starboard if they are alike."""
        first, last = self.sides[0], self.sides[-1]
        for of_first, of_last in ((first.range, last.range), (first.max_gz, last.max_gz)):
            if abs(of_first - of_last) > 1e-5:
                return first if of_first < of_last else last
        return last if last.opening_height < first.opening_height - 1e-5 else first


def at_rest(body: hw.FloatingBody, inlets: Inlets, scale: float = 1.0) -> tuple[Fate, tuple[Residual, ...]]:
    """Follow her from upright, the way that the moment turns her, to the first stable heel."""
    try:
        if not body.floats_at([0.0])[0]:
            return "plunges", ()
        starboard = hw.RightingCurve.of_body(body, 1)
        lever, slope = starboard.lever(0.0), starboard.slope(0.0)
        is_upright = abs(lever) <= _UNSEEN_LIST * abs(slope) + 1e-9
        sides = []
        for side in (1, -1) if is_upright else (1,) if lever < 0 else (-1,):
            curve = starboard if side > 0 else hw.RightingCurve.of_body(body, side)
            if (heel := curve.equilibrium()) is None:
                return "plunges" if _goes_down_by_an_end(body, curve) else "capsizes", ()
            sides.append(Residual(body, side, curve, heel, inlets, scale))
        if any(abs(side.waterplane.trim_angle) > STEEPEST_TRIM for side in sides):
            return "plunges", ()
    except hw.NoSolutionError:  # She is awash.
        return "sinks", ()
    return "floats", tuple(sides)


def _goes_down_by_an_end(body: hw.FloatingBody, curve: hw.RightingCurve) -> bool:
    return curve.upending_angle is not None or abs(body.waterplane().trim_angle) > STEEPEST_TRIM
