"""The method `ikeda`."""

import math
from typing import Literal

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_roll_damping.damping import PolynomialDamping
from hullwright_roll_damping.methods import part_sources, product
from hullwright_roll_damping.methods.ikeda_warnings import known_excess, range_warnings
from hullwright_roll_damping.methods.natural_roll import natural_roll
from hullwright_roll_damping.prediction.ikeda_ship import (
    FITTED_AMPLITUDES,
    FORM_RANGES,
    FREQUENCY_RANGE,
    KEEL_RANGES,
    IkedaShip,
    ikeda_ship,
)
from hullwright_roll_damping.products import PARTS, RATIO, TOTAL

REFERENCE = "Kawahara, Maekawa and Ikeda, STAB 2009; ITTC Recommended Procedure 7.5-02-07-04.5 (2021)"
VALIDITY = ("Displacement monohulls", *FORM_RANGES, FREQUENCY_RANGE, *KEEL_RANGES)


@attrs.frozen(kw_only=True)
class Options(part_sources.SourceOptions):
    amplitudes: tuple[float, ...] = product.amplitudes_option()
    period: float | None = hw.quantity("s", default=None, above=0, doc="Period of the roll; by default the natural one")
    speed: float | None = hw.quantity("m/s", default=None, at_least=0, doc="By default the condition's, or at rest")
    speed_correction: Literal["lift", "full"] = hw.option(
        default="lift", doc="Add lift, as for the IMO criteria, or also correct friction, waves and eddies"
    )
    outside_range: Literal["hold", "extrapolate"] = hw.option(
        default="hold", doc="Hold a parameter that is out of range at its limit, or use it as it is"
    )


@hw.method(
    "ikeda",
    title="Roll damping by Ikeda's method",
    field="Roll damping",
    options=Options,
    provides="roll_damping",
    tries=part_sources.products_tried,
    reference=REFERENCE,
    validity=VALIDITY,
)
def ikeda(
    hull: hw.Hull, condition: hw.LoadingCondition, particulars: hw.Result, options: Options, chain: hw.Chain
) -> hw.Result:
    """Roll damping by Ikeda's method: friction, waves, eddies, bilge keels and lift.

    The parts come from the simplified method, except that a mesh gives the waves by its strips, and that a barge or a
    sharp bilge has its eddies section by section. b1, b2 and b3 are fitted between 1° and 25°, at the period and speed
    shown.
    """
    known, source, doubts = natural_roll(particulars, chain, is_plain=options.keeps_period)
    if (sourced := part_sources.with_sources(ikeda_ship(hull, condition, known), hull, chain, options)) is None:
        return part_sources.multihull_result()
    ship = _configured(sourced.ship, options)
    period, speed = options.period or known.roll_period, speed_of(condition, options.speed)
    if period is None and known.gm is not None and known.gm <= 0:
        reason = f"GM is {known.gm:.3f} m, so she has no natural roll period upright; give the option `period`"
        return hw.Result.not_applicable(reason, data=ship)
    frequency = math.tau / (period or known.need("roll_period"))
    amplitudes, critical = np.array(options.amplitudes or product.USUAL_AMPLITUDES), product.critical_damping(known)
    drawn = np.linspace(0, max(amplitudes.max(), 25), 51)
    tables = {
        name: hw.Table({"amplitude": product.amplitude_column(at)} | _columns(ship, at, frequency, speed, critical))
        for name, at in (("damping", amplitudes), ("over_amplitude", drawn))
    }
    plots = [_stack("Roll damping by component", tables, "over_amplitude", "amplitude")]
    if speed:
        speeds = np.linspace(0, speed, 41)
        columns = _columns(ship, 10.0, frequency, speeds, critical)
        tables["over_speed"] = hw.Table(speed=(speeds, "m/s", "Speed"), **columns)
        plots.append(_stack("Roll damping at 10° over speed", tables, "over_speed", "speed"))
    coefficients = ship.coefficients(frequency, speed)
    fitted = PolynomialDamping(*coefficients).equivalent(FITTED_AMPLITUDES, frequency)
    misfit = np.abs(fitted / ship.equivalent(FITTED_AMPLITUDES, frequency, speed) - 1).max()
    excess = known_excess(ship, speed)
    warnings = [*range_warnings(ship, float(amplitudes.max()), frequency, speed), *sourced.warnings]
    warnings += [] if options.period else doubts
    return hw.Result(
        # The criteria prescribe the simplified method, errors and all, so they are not to inherit this as a warning.
        message=excess if options.simplified else "",
        values={
            **product.coefficient_values(coefficients),
            "fit_error": hw.Value(misfit, "", "Largest error of b1, b2, b3 from 1° to 25°", "%"),
            "period": (math.tau / frequency, "s", "Roll period"),
            "period_source": ("the case" if options.period else source, "", "Roll period from"),
            "speed": (speed, "m/s", "Speed"),
            "critical_damping": (critical, "N m s", "Critical damping"),
            **sourced.values,
        },
        tables=tables,
        drawn_only=tuple(tables)[1:],
        plots=plots,
        warnings=[*warnings, excess] if excess and not options.simplified else warnings,
        data=ship,
    )


def speed_of(condition: hw.LoadingCondition, asked: float | None) -> float:
    return (condition.speed or 0.0) if asked is None else asked


def _configured(ship: IkedaShip, options: Options) -> IkedaShip:
    ship = attrs.evolve(
        ship,
        all_speed_factors=options.speed_correction == "full",
        extrapolate=options.outside_range == "extrapolate",
    )
    if ship.extrapolate and not _stays_bounded(ship):
        raise hw.NoSolutionError('the regression diverges this far outside its range; set outside_range = "hold"')
    return ship


def _stays_bounded(ship: IkedaShip) -> bool:
    try:
        with np.errstate(all="ignore"):
            damping = ship.equivalent(25.0, np.geomspace(0.05, 2, 20) / ship.time_scale)
    except OverflowError:
        return False
    return ship.wave_shape[1] > 0 and bool(np.all(damping < ship.damping_scale))


def _columns(
    ship: IkedaShip, amplitude: Floats | float, frequency: float, speed: Floats | float, critical: float | None
) -> dict[str, hw.Column]:
    parts = ship.components(amplitude, frequency, speed)
    total = ship.equivalent(amplitude, frequency, speed)
    columns = {name: hw.Column(parts[name] + 0 * total, "N m s", label) for name, label in PARTS.items()}
    columns["b44"] = hw.Column(total, "N m s", TOTAL)
    columns["b44_hat"] = hw.Column(total / ship.damping_scale, "", "B44, non-dimensional")
    if critical:
        columns["ratio"] = hw.Column(total / critical, "", RATIO)
    return columns


def _stack(title: str, tables: dict[str, hw.Table], table: str, x: str) -> hw.Plot:
    present = [name for name in PARTS if tables[table][name].any()]
    series = tuple(hw.Series(table, x, name, PARTS[name], style="stack") for name in present)
    return hw.Plot(title, series, y_label=TOTAL)
