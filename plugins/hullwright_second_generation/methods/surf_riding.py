"""The methods `surf-riding-1` and `surf-riding-2`."""

import math
from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_second_generation.methods.basis import never_eased
from hullwright_second_generation.methods.standing import CIRCULAR, standing
from hullwright_second_generation.methods.surf_riding_options import Options
from hullwright_second_generation.ship.particulars import Ship

SAFE_LENGTH, SAFE_FROUDE_NUMBER, STANDARD = 200.0, 0.3, 0.005

_FROUDE_NUMBER = hw.Range("Froude number", high=0.69)


class SurfRiding(NamedTuple):
    """The calm-water speed [wave length, steepness] from which each wave captures the ship."""

    length: float
    critical_speeds: Floats


@hw.method(
    "surf-riding-1",
    title="Surf-riding, level 1",
    field="Second-generation stability",
    reference=f"{CIRCULAR}, 2.6.2",
    validity="All ships",
)
def surf_riding_1(second_generation_basis: hw.Result, chain: hw.Chain) -> hw.Result:
    """Surf-riding and broaching, level 1: she is safe if 200 m long or more, or no faster than Fn 0.3."""
    return never_eased(lambda basis, _: _level_1(basis), second_generation_basis, chain)


def _level_1(basis: hw.Result) -> hw.Result:
    ship = Ship.of(basis)
    if ship.length >= SAFE_LENGTH:
        check = hw.Check.at_least("length", ship.length, SAFE_LENGTH, unit="m", clause="2.6.2", label="Length")
    else:
        label, note = "Froude number", "she is under 200 m long"
        check = hw.Check.at_most(
            "froude_number", ship.froude_number, SAFE_FROUDE_NUMBER, clause="2.6.2", label=label, note=note
        )
    return hw.Result(checks=[check], message=standing("surf-riding-1"))


@hw.method(
    "surf-riding-2",
    title="Surf-riding, level 2",
    field="Second-generation stability",
    options=Options,
    reference=f"{CIRCULAR}, 2.6.3",
    validity=("Ships with propellers", _FROUDE_NUMBER),
)
def surf_riding_2(second_generation_basis: hw.Result, chain: hw.Chain, options: Options) -> hw.Result:
    """Surf-riding and broaching, level 2: the chance that a wave captures her, by Melnikov's method.

    It needs the propeller, and the product `resistance` up to Fn 0.69; `resistance-table` takes your own figures.
    """
    return never_eased(lambda basis, at: _level_2(basis, at, options), second_generation_basis, chain)


def _level_2(basis: hw.Result, chain: hw.Chain, options: Options) -> hw.Result:
    from hullwright_second_generation.methods import propulsion
    from hullwright_second_generation.physics import surf_riding
    from hullwright_second_generation.ship.hull_form import strips

    ship = Ship.of(basis)
    seas, speed, density = ship.seas, ship.speed, ship.condition.water.density
    thrust, sections = propulsion.thrust(options, density), strips(ship)
    curve = propulsion.resistance_curve(basis, chain, options)
    mass = ship.need("mass") * (1 + options.added_mass)
    sections = sections._replace(area=sections.area * options.force_factor)
    critical = surf_riding.thresholds(ship.length, sections, mass, density, curve.resistance, thrust).speed
    failure = surf_riding.probabilities(ship.length, critical, seas.hs, seas.tz, np.array([speed]))[:, 0]
    index, scale = float(failure @ seas.weights()), math.sqrt(hw.GRAVITY * ship.length)
    ratios, steepnesses = surf_riding.LENGTH_RATIOS[::10], surf_riding.STEEPNESSES[::5]
    thresholds = hw.Table(
        length_ratio=(np.repeat(ratios, len(steepnesses)), "", "Wave length over L"),
        steepness=(np.tile(steepnesses, len(ratios)), "", "Wave steepness"),
        froude_number=(critical[::10, ::5].ravel() / scale, "", "Critical Froude number"),
    )
    return hw.Result(
        values={
            "index": (index, "", "Long-term probability of surf-riding, C"),
            "least_critical_speed": (critical.min(), "m/s", "Below this speed no wave captures her"),
            "resistance_source": (curve.source, "", "Resistance from"),
            **seas.limit_values(failure, STANDARD),
        },
        checks=[
            hw.Check.at_most("index", index, STANDARD, clause="2.6.3", label="Probability of surf-riding"),
            *seas.time_checks(),
        ],
        tables={"thresholds": thresholds, **curve.tables, "cells": seas.table(failure, STANDARD)},
        drawn_only=("thresholds", *curve.tables, "cells"),
        plots=(
            hw.Plot(
                "Threshold of surf-riding",
                (hw.Series("thresholds", "steepness", "froude_number", by="length_ratio"),),
                marks=(hw.Mark(y=ship.froude_number, label="Service speed"),),
            ),
            hw.Plot(
                "Resistance for surf-riding",
                (
                    hw.Series("resistance", "speed", "resistance", "Given", style="points"),
                    hw.Series("resistance_used", "speed", "resistance", "Used"),
                ),
            ),
            seas.plot("Surf-riding", failure),
        ),
        warnings=[*_FROUDE_NUMBER.warnings(ship.froude_number), *curve.warnings],
        message=standing("surf-riding-2"),
        data=SurfRiding(ship.length, critical),
    )
