"""The factor s of SOLAS II-1/7-2: the chance that she survives a flooding."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import attrs

import hullwright as hw
from hullwright_damage.afloat.flooded import Flooded
from hullwright_damage.afloat.residual import Residual
from hullwright_damage.afloat.ship import Ship
from hullwright_damage.index.chances import Kind

_HEELS = {"cargo": (25.0, 30.0), "passenger": (7.0, 15.0)}
"""K falls from 1 at the first to 0 at the second, which is also the most that a stage may heel, deg."""
_FINAL, _FINAL_RO_RO, _STAGE = (16.0, 0.12), (20.0, 0.20), (7.0, 0.05)
"""The range (deg) and lever (m) that earn the whole factor."""
_SPARE_LEVER = 0.04


class Survival(NamedTuple):
    s: float
    cause: str = ""
    """What costs most of it."""


def crowding_moment(passengers: int, breadth: float) -> float:
    """75 kg each at 0.45 B from the centreline, kg m (7-2.4.1.1)."""
    return 75.0 * passengers * 0.45 * breadth


def wind_moment(windage: hw.Result, draught: float) -> float:
    """120 Pa on her side, about half her draught, kg m (7-2.4.1.2)."""
    return float(120 * windage["area"] * (windage["height"] + draught / 2) / 9.806)


@attrs.frozen(kw_only=True)
class Rule:
    """How a kind of ship is judged at one draught. `heeling_lever` (m) is the greatest moment over her intact mass."""

    kind: Kind
    heeling_lever: float = 0.0
    stages: int = 0
    ro_ro_rooms: frozenset[int] = frozenset()

    def survival(self, ship: Ship, final: Flooded, *, is_symmetric: bool = False) -> Survival:
        """The least of s_final s_mom and each stage's s. If the flooding `is_symmetric`, one side serves for both."""
        if not final.sides:
            return Survival(0.0, f"she {final.fate}")
        count = 1 if is_symmetric else 2
        is_ro_ro = self.kind == "passenger" and not self.ro_ro_rooms.isdisjoint(final.rooms)
        least = min(self._final(ship, side, _FINAL_RO_RO if is_ro_ro else _FINAL) for side in final.sides[:count])
        for step in range(1, self.stages + 1):
            if least.s > 0 and final.rooms:
                least = min(least, self._stage(ship.stage(final, step / (self.stages + 1)).sides[:count]))
        return least

    def _final(self, ship: Ship, side: Residual, enough: tuple[float, float]) -> Survival:
        (gentle, steepest), (enough_range, enough_gz) = _HEELS[self.kind], enough
        if side.heel >= steepest:
            return Survival(0.0, "heel")
        if side.opening_height <= 0:
            number = side.inlets.numbers[side.heights.index(side.opening_height)]
            return Survival(0.0, f"{ship.openings.given[number].name!r} is under water")
        extent, lever = side.up_to(enough_range, max(enough_gz, _SPARE_LEVER + self.heeling_lever))
        factors = {
            "heel": math.sqrt(min((steepest - side.heel) / (steepest - gentle), 1.0)),
            "range": (extent / enough_range) ** 0.25,
            "lever": min(lever / enough_gz, 1.0) ** 0.25,
        }
        if self.heeling_lever and lever < _SPARE_LEVER + self.heeling_lever:
            factors["heeling moment"] = max(lever - _SPARE_LEVER, 0.0) / self.heeling_lever
        s = math.prod(factors.values())
        return Survival(s, min(factors, key=factors.__getitem__) if s < 1 else "")

    def _stage(self, sides: Sequence[Residual]) -> Survival:
        s = 1.0 if sides and all(side.heel <= _HEELS[self.kind][1] for side in sides) else 0.0
        for side in sides if s else ():
            extent, lever = side.up_to(*_STAGE)
            s = min(s, (extent / _STAGE[0] * lever / _STAGE[1]) ** 0.25)
        return Survival(s, "an intermediate stage" if s < 1 else "")
