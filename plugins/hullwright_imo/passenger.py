"""The methods `passenger-crowding` and `passenger-turning`: 2008 IS Code, A 3.1."""

import math
from collections.abc import Sequence

import attrs

import hullwright as hw
from hullwright_imo.overrides import never_eased
from hullwright_imo.scope import LENGTH, scope_warnings

_GREATEST_HEEL = 10.0
_PERSONS_PER_SQUARE_METRE = 4.0
_PERSON = hw.Range("person_mass", low=75, unit="kg")


@attrs.frozen(kw_only=True)
class Crowd:
    passengers: int = hw.quantity("", at_least=0, doc="How many crowd to one side")
    offset: float | None = hw.quantity("m", default=None, at_least=0, doc="How far their centre moves sideways")
    deck_length: float | None = hw.quantity("m", default=None, above=0, doc="Of their deck, in place of offset")
    deck_breadth: float | None = hw.quantity("m", default=None, above=0, doc="Of their deck, in place of offset")
    rise: float = hw.quantity("m", default=0.0, doc="How far their centre rises from where the condition has it")

    def shift(self) -> float:
        """On a deck they stand four to the square metre, against its side."""
        if self.offset is not None and self.deck_length is None and self.deck_breadth is None:
            return self.offset
        if self.offset is not None or self.deck_length is None or self.deck_breadth is None:
            raise hw.InputError("a crowd takes either offset, or deck_length and deck_breadth")
        taken = self.passengers / _PERSONS_PER_SQUARE_METRE / self.deck_length
        if taken > self.deck_breadth:
            raise hw.InputError(f"{self.passengers} passengers do not fit that deck at 4 to the m²; check its size")
        return (self.deck_breadth - taken) / 2


@attrs.frozen(kw_only=True)
class CrowdingOptions(Crowd):
    passengers: int = hw.quantity("", default=0, at_least=0, doc="How many crowd to one side")
    crowds: tuple[Crowd, ...] = hw.option(default=(), key="crowd", doc="Further crowds, one for each deck")
    moment: float | None = hw.quantity("kg m", default=None, at_least=0, doc="A heeling moment worked out elsewhere")
    person_mass: float = hw.quantity("kg", default=75.0, above=0, doc="Mass of each passenger")


@hw.method(
    "passenger-crowding",
    title="Crowding of passengers",
    field="Intact stability",
    options=CrowdingOptions,
    reference="IMO, International Code on Intact Stability, 2008, Part A 3.1.1",
    validity=("Passenger ships", LENGTH, _PERSON),
)
def passenger_crowding(particulars: hw.Result, gz: hw.Result, chain: hw.Chain, options: CrowdingOptions) -> hw.Result:
    """The heel when passengers crowd to one side (A 3.1.1).

    The condition's mass must include them. Their heeling lever is held constant, which is the cautious reading.
    """
    return never_eased(lambda at: _crowding(at.hull, at.compute("particulars"), gz, options), chain, particulars)


def _crowding(hull: hw.Hull | None, particulars: hw.Result, gz: hw.Result, options: CrowdingOptions) -> hw.Result:
    crowds = [crowd for crowd in (options, *options.crowds) if crowd.passengers]
    if not crowds and options.moment is None:
        raise hw.InputError("give passengers and offset, or a moment, under [method.passenger-crowding]")
    mass = hw.Particulars.of(particulars).need("mass")
    moment = (options.moment or 0.0) + options.person_mass * sum(crowd.passengers * crowd.shift() for crowd in crowds)
    rise = options.person_mass * sum(crowd.passengers * crowd.rise for crowd in crowds) / mass
    sides = hw.RightingCurve.sides_of(gz)
    if rise:
        sides = tuple(curve.less(lambda heel: rise * math.sin(math.radians(heel))) for curve in sides)
    check = _heel_check("crowding_heel", "A 3.1.1", "Heel from crowding", sides, moment / mass)
    values = {"moment": (moment, "kg m", "Heeling moment"), "lever": (moment / mass, "m", "Heeling lever")}
    warnings = _PERSON.warnings(options.person_mass) + scope_warnings(hull)
    for crowd in (crowd for crowd in (options, *options.crowds) if not crowd.passengers):
        if idle := [name for name in ("offset", "deck_length", "deck_breadth", "rise") if getattr(crowd, name)]:
            warnings.append(f"a crowd without passengers adds nothing, whatever its {' and '.join(idle)}")
    if not crowds and options.person_mass != _PERSON.low:
        warnings.append("only a moment is given, so person_mass does not count")
    return hw.Result(values={**values, "heel": (check.value, "deg", "Heel")}, checks=[check], warnings=warnings)


@attrs.frozen(kw_only=True)
class TurningOptions:
    speed: float | None = hw.quantity("m/s", default=None, at_least=0, doc="By default the condition's")


@hw.method(
    "passenger-turning",
    title="Heel in a turn",
    field="Intact stability",
    options=TurningOptions,
    reference="IMO, International Code on Intact Stability, 2008, Part A 3.1.2",
    validity=("Passenger ships at displacement speeds", LENGTH),
)
def passenger_turning(
    condition: hw.LoadingCondition, particulars: hw.Result, gz: hw.Result, chain: hw.Chain, options: TurningOptions
) -> hw.Result:
    """The heel in a turn (A 3.1.2), under the moment 0.200 v² Δ (KG − d/2) / Lwl."""
    speed = condition.speed if options.speed is None else options.speed
    if speed is None:
        raise hw.InputError('the turn needs the service speed; add one to the condition, as in speed = "16 kn"')
    is_slower = speed < (condition.speed or 0.0)
    warnings = ["the option speed is below the condition's speed, at which she heels more"] if is_slower else []
    warnings += scope_warnings(chain.hull)
    return never_eased(lambda at: _turning(at.compute("particulars"), gz, speed, warnings), chain, particulars)


def _turning(particulars: hw.Result, gz: hw.Result, speed: float, warnings: list[str]) -> hw.Result:
    ship = hw.Particulars.of(particulars)
    moment = 0.2 * speed**2 / ship.need("lwl") * ship.need("mass") * abs(ship.need("kg") - ship.need("draught") / 2)
    lever = moment / (hw.GRAVITY * ship.need("mass"))
    check = _heel_check("turning_heel", "A 3.1.2", "Heel in a turn", hw.RightingCurve.sides_of(gz), lever)
    values = {
        "speed": (speed, "m/s", "Speed"),
        "moment": (moment, "N m", "Heeling moment"),
        "lever": (lever, "m", "Heeling lever"),
    }
    return hw.Result(values={**values, "heel": (check.value, "deg", "Heel")}, checks=[check], warnings=warnings)


def _heel_check(name: str, clause: str, label: str, sides: Sequence[hw.RightingCurve], lever: float) -> hw.Check:
    checks = []
    for curve in sides:
        heel, flooding = curve.equilibrium(lever), curve.downflooding_angle
        floods = flooding is not None and flooding < _GREATEST_HEEL
        limit = flooding if flooding is not None and floods else _GREATEST_HEEL
        note = "she capsizes" if heel is None else curve.flooding_note(limit)
        checks.append(hw.Check.at_most(name, heel, limit, unit="deg", clause=clause, label=label, note=note))
    return hw.Check.on_worse_side({curve.side: check for curve, check in zip(sides, checks, strict=True)})[1]
