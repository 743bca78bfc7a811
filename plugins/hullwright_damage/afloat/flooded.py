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
_SLIGHT_LIST = 1.0
"""A list under this angle (deg) is within the doubt of any loading, and she rolls through it to the other side."""


@attrs.frozen(kw_only=True, eq=False)
class Flooded:
    """One state of flooding. Unless she `floats` she has no `sides`, and if she sinks no `body`.

    `sides` has the curve to the side that she lies to; upright or in a loll with no moment, starboard and then port.
    With a slight list or a loll, the curve to the other side may follow the first.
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
    def resting_side(self) -> Residual:
        """That which she lies to. If no moment chooses between two angles of loll, it is the worse."""
        first = self.sides[0]
        return self.worse_side if len(self.sides) > 1 and first.heel > 0 and _has_no_list(first.curve) else first

    @property
    def worse_side(self) -> Residual:
        """That with the shorter range, or else the smaller lever; starboard if they are alike."""
        first, last = self.sides[0], self.sides[-1]
        for of_first, of_last in ((first.range, last.range), (first.max_gz, last.max_gz)):
            if abs(of_first - of_last) > 1e-5:
                return first if of_first < of_last else last
        return last if last.opening_height < first.opening_height - 1e-5 else first


def at_rest(
    body: hw.FloatingBody, inlets: Inlets, scale: float = 1.0, *, either_side: bool = False
) -> tuple[Fate, tuple[Residual, ...]]:
    """Follow her from upright, the way that the moment turns her, to the first stable heel.

    With `either_side`, the other side counts too if her list is slight, or if she can loll to that side as well.
    """
    try:
        if not body.floats_at([0.0])[0]:
            return "plunges", ()
        starboard = hw.RightingCurve.of_body(body, 1, scale=scale)
        sides = []
        for side in (1, -1) if _has_no_list(starboard) else (1,) if starboard.lever(0.0) < 0 else (-1,):
            curve = starboard if side > 0 else hw.RightingCurve.of_body(body, side, scale=scale)
            if (heel := curve.equilibrium()) is None:
                return "plunges" if _goes_down_by_an_end(body, curve) else "capsizes", ()
            sides.append(Residual(body, side, curve, heel, inlets, scale))
        if either_side and len(sides) == 1:
            sides += _other_side(sides[0])
        if any(abs(side.waterplane.trim_angle) > STEEPEST_TRIM for side in sides):
            return "plunges", ()
    except hw.NoSolutionError:  # She is awash.
        return "sinks", ()
    return "floats", tuple(sides)


def _has_no_list(curve: hw.RightingCurve) -> bool:
    return bool(abs(curve.lever(0.0)) <= _UNSEEN_LIST * abs(curve.slope(0.0)) + 1e-9)


def _other_side(lying: Residual) -> list[Residual]:
    is_slight = lying.heel < _SLIGHT_LIST
    if not is_slight and lying.curve.slope(0.0) >= 0:
        return []
    curve = hw.RightingCurve.of_body(lying.body, -lying.side, scale=lying.scale)
    heel = curve.equilibrium()
    if heel is None or (heel <= 0 and not is_slight):
        return []
    return [Residual(lying.body, -lying.side, curve, heel, lying.inlets, lying.scale)]


def _goes_down_by_an_end(body: hw.FloatingBody, curve: hw.RightingCurve) -> bool:
    return curve.upending_angle is not None or abs(body.waterplane().trim_angle) > STEEPEST_TRIM
