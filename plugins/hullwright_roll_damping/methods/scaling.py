"""Carry damping that was measured on a model, or in a trial, over to the ship of the case."""

import math
from typing import Any, NamedTuple

import attrs

import hullwright as hw
from hullwright_roll_damping.damping import Coefficients, PolynomialDamping
from hullwright_roll_damping.methods.natural_roll import natural_roll
from hullwright_roll_damping.prediction.ikeda_ship import IkedaShip, ikeda_ship

_NOTICEABLE_FRICTION = 0.02
_FRICTION_AMPLITUDE = 5.0
_TANK_VISCOSITY = 1.14e-6


@attrs.frozen(kw_only=True, slots=False)
class ScaleOptions:
    """How the test relates to the ship."""

    scale: float | None = hw.quantity(
        "", default=None, at_least=1, at_most=1e4, doc="Ship over model, as in 68; else 1"
    )
    speed: float | None = hw.quantity(
        "m/s", default=None, at_least=0, doc="Ship's speed in the test; if given, other speeds differ by Ikeda's lift"
    )
    correct_friction: bool = hw.option(default=False, doc="Take out the model's surplus of skin friction, by Kato")


class Ship(NamedTuple):
    """What the case knows of the ship; all of it may be missing."""

    particulars: hw.Particulars = hw.Particulars()
    ikeda: IkedaShip | None = None
    speed: float = 0.0
    warnings: tuple[str, ...] = ()


def ship_of(hull: hw.Hull | None, condition: hw.LoadingCondition | None, chain: hw.Chain) -> Ship:
    if hull is None or condition is None:
        return Ship()
    result = chain.compute("particulars")
    known, warnings = (
        natural_roll(result, chain).known,
        tuple(text for text in result.warnings if not text.startswith("hull: ")),
    )
    try:
        return Ship(known, ikeda_ship(hull, condition, known), condition.speed or 0.0, warnings)
    except hw.InputError:
        return Ship(known, None, condition.speed or 0.0, warnings)


def froude_scaled(coefficients: Any, scale: float) -> Coefficients:
    """Moments grow as scale⁴ and roll rates fall as √scale, in the same water."""
    b1, b2, b3 = (float(value * scale ** (4 + power / 2)) for power, value in enumerate(coefficients, 1))
    return b1, b2, b3


def for_ship(
    coefficients: Coefficients, frequency: float, ship: Ship, options: ScaleOptions
) -> tuple[PolynomialDamping, list[str]]:
    """The law for the ship, from Froude-scaled `coefficients` and `frequency`, and warnings about the step."""
    damping, warnings = PolynomialDamping(*coefficients), []
    if ship.ikeda is None:
        if options.correct_friction:
            raise hw.InputError("correct_friction needs the hull: a mesh, or the draught, kg, cb and cm of a condition")
        if options.speed:
            warnings.append("without the hull's particulars, the damping measured at speed serves at every speed")
        return damping, warnings
    # Laminar friction goes as the root of the viscosity, and the model's acts as scale^1.5 times as much.
    exaggeration = (options.scale or 1) ** 0.75 * math.sqrt(_TANK_VISCOSITY / ship.ikeda.viscosity)
    surplus = ship.ikeda.friction_slope * math.sqrt(frequency) * (exaggeration - 1) if (options.scale or 1) > 1 else 0.0
    share = surplus / max(damping.equivalent(_FRICTION_AMPLITUDE, frequency), 1e-300)
    if options.correct_friction:
        if surplus > damping.b1:
            warnings.append("the model's estimated friction exceeds its linear damping, so b1 is taken as zero")
        damping = attrs.evolve(damping, b1=max(damping.b1 - surplus, 0.0))
    elif share > _NOTICEABLE_FRICTION:
        warnings.append(
            f"about {share:.0%} of the damping at {_FRICTION_AMPLITUDE:g}° is skin friction that the ship will not "
            "have; set correct_friction = true to take it out"
        )
    if options.speed is not None:
        damping = attrs.evolve(damping, speed=options.speed, lift=ship.ikeda.lift_slope)
    if options.speed:
        warnings.append("below the speed of the test only Ikeda's lift is taken off, which may leave too much damping")
    return damping, warnings
