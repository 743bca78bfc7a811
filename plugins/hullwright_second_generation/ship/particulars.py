"""What every failure mode knows of the ship and her service."""

import math
from pathlib import Path
from typing import NamedTuple

import attrs

import hullwright as hw
from hullwright_second_generation.ship.seas import Seas


@attrs.frozen(kw_only=True)
class BasisOptions:
    """The options of `second-generation-basis`."""

    scatter: Path | hw.ScatterTable | None = hw.option(
        default=None, doc="Scatter table of the area, route or season (CSV or XLSX); the North Atlantic by default"
    )
    max_hs: float | None = hw.quantity("m", default=None, above=0, doc="She avoids higher seas; not for dead ship")
    renormalise: bool = hw.option(default=True, doc="Scale the weights under max_hs to 1; the cautious reading")
    passenger_ship: bool | None = hw.option(
        default=None, doc="Pure loss then allows 15° of heel, not 25°; by default, if the case has passenger criteria"
    )
    low_weather_deck: bool = hw.option(default=False, doc="An extended one, which rules out dead ship and pure loss")
    ignore_scope: bool = hw.option(default=False, doc="Assess every mode, even where the guidelines exempt the ship")
    length: float | None = hw.quantity("m", default=None, above=0, doc="The rule length L; Lpp by default")
    heel_step: float = hw.quantity(
        "deg", default=5.0, at_least=0.5, at_most=10, doc="Of GZ in waves; halved where the curve bends sharply"
    )
    crests: int = hw.quantity("", default=10, at_least=4, at_most=40, doc="Crest positions over one wave length")


class Ship(NamedTuple):
    """One loading condition, as the criteria see it. `body` is None without a mesh."""

    hull: hw.Hull
    condition: hw.LoadingCondition
    particulars: hw.Particulars
    body: hw.FloatingBody | None
    options: BasisOptions
    seas: Seas
    has_passenger_criteria: bool = False
    is_period_guessed: bool = False

    @classmethod
    def of(cls, basis: hw.Result) -> "Ship":
        if not isinstance(basis.data, cls):
            raise hw.InputError("second-generation-basis cannot be fed in; give it options instead")
        return basis.data

    @property
    def length(self) -> float:
        return self.options.length or self.hull.lpp

    @property
    def has_own_length(self) -> bool:
        """Whether L can be this hull's: the Code takes 96 % of a deep waterline, or that from stem to rudder stock."""
        lpp, mesh = self.hull.lpp, self.hull.mesh
        overall = lpp if mesh is None else float(mesh.bounds[1, 0] - mesh.bounds[0, 0])
        return 0.96 * lpp <= self.length <= max(lpp, 0.96 * overall)

    @property
    def speed(self) -> float:
        if self.condition.speed is None:
            raise hw.InputError('the service speed is missing; give the condition one, as in speed = "18 kn"')
        return self.condition.speed

    @property
    def froude_number(self) -> float:
        # Rounded, so that a speed worked out from a limit is on that limit.
        return round(self.speed / math.sqrt(hw.GRAVITY * self.length), 12)

    @property
    def weight(self) -> float:
        return self.need("mass") * hw.GRAVITY

    @property
    def openings(self) -> list[tuple[float, float, float]]:
        return hw.flooding_points(self.hull, self.body)

    def heel_at_rest(self) -> float | None:
        """Her list in calm water, in degrees to starboard; None if she capsizes."""
        side = 1 if self.need_body().levers([0])[0] <= 0 else -1
        heel = hw.RightingCurve.of_body(self.need_body(), side).equilibrium()
        return None if heel is None else side * heel

    def period_warnings(self) -> list[str]:
        """For the methods whose verdict turns on the natural roll period."""
        text = (
            "the roll period is a guess by the IS Code's formula, which is far too short for long ships, and the "
            "verdict turns on it; give the condition's roll_period or roll_gyradius"
        )
        return [text] if self.is_period_guessed else []

    def need(self, name: str) -> float:
        return self.particulars.need(name)

    def need_body(self) -> hw.FloatingBody:
        return self.body or hw.afloat(self.hull, self.condition)
