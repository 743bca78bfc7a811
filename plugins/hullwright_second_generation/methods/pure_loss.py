"""The method `pure-loss-2`."""

from typing import TYPE_CHECKING, NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright import Flags, Floats
from hullwright_second_generation.methods.basis import calm_water_failure, never_eased
from hullwright_second_generation.methods.scope import PURE_LOSS_SCOPE, pure_loss_exemption
from hullwright_second_generation.methods.standing import CIRCULAR, standing
from hullwright_second_generation.ship.particulars import Ship

if TYPE_CHECKING:
    from hullwright_second_generation.physics.pure_loss import WorstAngles
    from hullwright_second_generation.ship.wave_curves import WaveCurves

_STANDARD = 0.06


@attrs.frozen(kw_only=True)
class Options:
    height_factor: float = hw.quantity(
        "", default=5.9725, above=0, doc="Effective wave height over its standard deviation; the highest 3 %"
    )
    downflooding: bool = hw.option(default=False, doc="End each GZ curve where an opening meets the wave")


class PureLoss(NamedTuple):
    """How the ship fares in any sea state."""

    angles: "WorstAngles"
    length: float
    height_factor: float
    heel_limit: float

    def heights(self, hs: Floats, tz: Floats) -> Floats:
        from hullwright_second_generation.physics.waves import effective_heights

        return effective_heights(self.length, hs, tz, self.height_factor)

    def failures(self, hs: Floats, tz: Floats) -> Flags:
        """By too little range, and by too much heel: [criterion, sea state]."""
        return np.array(self.angles.failures(self.heights(hs, tz), self.heel_limit))


@hw.method(
    "pure-loss-2",
    title="Pure loss of stability, level 2",
    field="Second-generation stability",
    options=Options,
    reference=f"{CIRCULAR}, 2.4.3; Negi & Ganesan (2019)",
    validity=PURE_LOSS_SCOPE,
)
def pure_loss_2(second_generation_basis: hw.Result, chain: hw.Chain, options: Options) -> hw.Result:
    """Pure loss of stability, level 2: how often a passing wave leaves too little range, or heels her too far.

    GZ is computed to both sides, on waves as long as the ship, for ten heights and ten positions of the crest.
    """
    return never_eased(lambda basis, _: _level_2(basis, options), second_generation_basis, chain)


def _level_2(basis: hw.Result, options: Options) -> hw.Result:
    from hullwright_second_generation.physics import pure_loss
    from hullwright_second_generation.ship import wave_curves

    ship = Ship.of(basis)
    if reason := pure_loss_exemption(ship):
        return hw.Result.not_applicable(reason)
    if unfit := calm_water_failure(ship, "2.4.3"):
        return unfit
    curves, seas = wave_curves.on_waves(ship), ship.seas
    heeling = pure_loss.heeling_lever(wave_curves.STEEPNESSES, ship.need("draught"), ship.froude_number)
    angles = pure_loss.worst_angles(curves.heights, wave_curves.HEELS[wave_curves.UPRIGHT :], curves.sides(), heeling)
    warnings = list(curves.warnings)
    if options.downflooding and ship.openings:
        angles = angles._replace(vanishing=np.minimum(angles.vanishing, _flooding_angles(ship, curves)))
    elif (flooding := wave_curves.downflooding_angle(ship)) is not None and flooding < pure_loss.LEAST_VANISHING_ANGLE:
        warnings.append(f"she floods at {flooding:.1f}° in calm water, which this ignores; see the option downflooding")
    stated = ship.options.passenger_ship
    heel_limit = 15.0 if (ship.has_passenger_criteria if stated is None else stated) else 25.0
    if ship.has_passenger_criteria and not stated:
        warnings.append(
            f"the case has passenger criteria, and she is allowed the {heel_limit:g}° of heel of a "
            f"{'passenger' if stated is None else 'cargo'} ship; passenger_ship of second-generation-basis decides that"
        )
    model = PureLoss(angles, ship.length, options.height_factor, heel_limit)
    failures = model.failures(seas.hs, seas.tz).astype(float)
    cr1, cr2 = failures @ seas.weights()
    passing, passing_plot = _passing_wave(model, curves, heeling)
    return hw.Result(
        values={"index": (max(cr1, cr2), "", "The greater of CR1 and CR2"), **seas.limit_values(failures, _STANDARD)},
        checks=[
            hw.Check.at_most("cr1", cr1, _STANDARD, clause="2.4.3", label="Share of seas with a range under 30°"),
            hw.Check.at_most(
                "cr2", cr2, _STANDARD, clause="2.4.3", label=f"Share of seas with a heel over {model.heel_limit:g}°"
            ),
            *seas.time_checks(),
        ],
        tables={
            "waves": hw.Table(
                height=(curves.heights, "m", "Wave height"),
                lever=(heeling, "m", "Heeling lever"),
                vanishing_angle=(angles.vanishing, "deg", "Least vanishing angle, up to 90°"),
                heel=(angles.heel, "deg", "Greatest heel; 90° is a capsize"),
            ),
            "passing_wave": passing,
            "cells": seas.table(
                failures.max(axis=0), _STANDARD, height=(model.heights(seas.hs, seas.tz), "m", "Effective wave")
            ),
        },
        drawn_only=("passing_wave", "cells"),
        plots=(passing_plot, seas.plot("Pure loss", failures)),
        warnings=warnings,
        message=standing("pure-loss-2"),
        data=model,
    )


def _flooding_angles(ship: Ship, curves: "WaveCurves") -> list[float]:
    from hullwright_second_generation.ship.wave_curves import WIDEST, downflooding_angle

    def least(height: float) -> float:
        waves = [hw.Wave(length=ship.length, height=height, crest=x) for x in curves.crests[: None if height else 1]]
        return min((angle for wave in waves if (angle := downflooding_angle(ship, wave)) is not None), default=WIDEST)

    return [least(height) for height in curves.heights]


def _passing_wave(model: PureLoss, curves: "WaveCurves", heeling: Floats) -> tuple[hw.Table, hw.Plot]:
    """The curves to her weaker side on the lowest wave that she fails, or else on the highest."""
    from hullwright_second_generation.ship.wave_curves import HEELS, UPRIGHT

    fails = np.any(model.angles.failures(curves.heights[1:], model.heel_limit), axis=0)
    row = 1 + int(fails.argmax()) if fails.any() else len(fails)
    sides = curves.sides()[:, row, :, ::5]
    order = np.argsort(curves.crests)
    levers, heels = sides[sides.sum(axis=(1, 2)).argmin(), order], HEELS[UPRIGHT::5]
    table = hw.Table(
        crest=(np.repeat(curves.crests[order], len(heels)), "m", "Crest at x"),
        heel=(np.tile(heels, len(levers)), "deg", "Heel"),
        gz=(levers.ravel(), "m", "GZ"),
    )
    title = f"GZ through a passing wave, {curves.heights[row]:.3g} m high"
    mark = hw.Mark(y=heeling[row], label="Heeling lever")
    return table, hw.Plot(title, (hw.Series("passing_wave", "heel", "gz", by="crest"),), marks=(mark,))
