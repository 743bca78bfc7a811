"""The method `forced-roll`."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_roll_damping.damping import PolynomialDamping, fit_coefficients
from hullwright_roll_damping.measurement import records
from hullwright_roll_damping.methods import product, scaling
from hullwright_roll_damping.products import TOTAL

if TYPE_CHECKING:
    from hullwright_roll_damping.measurement.harmonic import Harmonic

_TANK_DENSITY = 1000.0
_UNSETTLED = 0.02
_POOR_FIT = 0.1
_ABOVE_RESONANCE = 1.05
_SMALL_LAG = math.radians(10)
_REDUCED = (
    "the reduced moment only reproduces the paper's table: it breaks the balance of energy, and gave 40 to 60 % of the "
    "damping there; b1, b2 and b3 come from the applied moment"
)


@attrs.frozen(kw_only=True, slots=False)
class Run(records.RecordOptions):
    """One test: a `file`, or else the moment, amplitude, phase and frequency."""

    file: Path | None = hw.option(default=None, doc="A record of time, roll and moment, as CSV or XLSX")
    moment_column: str = hw.option(default="", doc="Its heading; by default moment, torque or the like")
    moment: float | None = hw.quantity("N m", default=None, above=0, doc="Amplitude of the applied moment")
    amplitude: float | None = hw.quantity("deg", default=None, above=0, at_most=90, doc="Amplitude of the roll")
    phase: float | None = hw.quantity("deg", default=None, above=0, at_most=179.99, doc="Lag of roll behind moment")
    frequency: float | None = hw.quantity("rad/s", default=None, above=0, doc="Of the moment")
    imbalance: float | None = hw.quantity("N m", default=None, at_least=0, doc="What the reduced moment leaves out")


@attrs.frozen(kw_only=True, slots=False)
class Options(scaling.ScaleOptions):
    runs: tuple[Run, ...] = hw.option(key="run", doc="Each test: a file, or moment, amplitude, phase and frequency")
    moment: Literal["applied", "reduced"] = hw.option(
        default="applied", doc="For the table: reduced takes off each run's imbalance, as the paper does"
    )
    volume: float | None = hw.quantity("m^3", default=None, above=0, doc="As tested; by default from the case's ship")
    breadth: float | None = hw.quantity("m", default=None, above=0, doc="As tested; by default from the case's ship")
    density: float | None = hw.quantity(
        "kg/m^3",
        default=None,
        at_least=900,
        at_most=1400,
        doc="Of the test; by default the ship's, or 1000 for a model",
    )
    natural_period: float | None = hw.quantity("s", default=None, above=0, doc="As tested; by default from the ship")


@hw.method(
    "forced-roll",
    title="Forced roll test",
    field="Roll damping",
    options=Options,
    provides="roll_damping",
    reference="Kianejad, Lee, Liu and Enshaei (2018), J. Mar. Sci. Eng. 6(3) 101, eqs. 11 and 12",
    validity="Steady harmonic roll, at or below resonance",
)
def forced_roll(
    options: Options, chain: hw.Chain, hull: hw.Hull | None = None, condition: hw.LoadingCondition | None = None
) -> hw.Result:
    """Roll damping from tests under a harmonic moment: from their records, or from amplitudes and phase.

    The table is at the scale of the test, and b1, b2 and b3 are for the ship. One amplitude gives only b1.
    """
    if not options.runs:
        raise hw.InputError("there is no run; add [[method.forced-roll.run]] with a file, or amplitudes and phase")
    ship, scale = scaling.ship_of(hull, condition, chain), options.scale or 1
    known, warnings = ship.particulars, [*ship.warnings]
    natural = options.natural_period or (known.roll_period or 0) / math.sqrt(scale)
    found = [_reduce(run, f"run {number}", natural, warnings) for number, run in enumerate(options.runs, 1)]
    warnings += _idle_keys(options)
    applied = np.array([each.damping for each in found])
    frequencies, moments, rolls, lags = np.transpose([each[:4] for each in found])
    density = options.density or (condition.water.density if condition and scale == 1 else _TANK_DENSITY)
    tested = PolynomialDamping(*fit_coefficients(rolls * frequencies, applied, _terms(rolls * frequencies)))
    if (misfit := np.abs(tested.equivalent(np.degrees(rolls), frequencies) / applied - 1).max()) > _POOR_FIT:
        warnings.append(f"b1, b2 and b3 miss a run by {misfit:.0%}; keep to runs of one speed, near resonance")
    if not tested.b2 and not tested.b3:
        warnings.append(
            f"the damping is taken as linear, so it is too high for rolls well under {np.degrees(rolls).min():.3g}°"
        )
    heavier = condition.water.density / density if condition else 1.0
    coefficients = scaling.froude_scaled(np.multiply(tested.coefficients(0.0), heavier), scale)
    _require_same_ship(float(applied.mean()) * scale**4.5, known, options.scale, warnings)
    damping, more = scaling.for_ship(coefficients, float(frequencies.mean()) / math.sqrt(scale), ship, options)
    columns = {
        "frequency": hw.Column(frequencies, "rad/s", "Frequency"),
        "moment": hw.Column(moments, "N m", "Applied moment"),
        "amplitude": product.amplitude_column(np.degrees(rolls)),
        "phase": hw.Column(np.degrees(lags), "deg", "Lag"),
        **_damping_columns(applied, moments, density, known, options),
    }
    if any(each.cycles for each in found):
        columns["cycles"] = hw.Column([each.cycles for each in found], "", "Steady cycles")
    return hw.Result(
        values=product.coefficient_values(damping.coefficients(0.0, ship.speed)),
        tables={"damping": hw.Table(columns)},
        plots=(hw.Plot("Damping in forced roll", (hw.Series("damping", "amplitude", "b44", style="points"),)),),
        warnings=[*[_REDUCED] * (options.moment == "reduced"), *warnings, *more],
        provenance={"record_sha256": [records.digest_of(run.file) for run in options.runs if run.file]},
        data=damping,
    )


def _idle_keys(options: Options) -> list[str]:
    warnings = []
    for number, run in enumerate(options.runs, 1):
        of_files = (*attrs.fields_dict(records.RecordOptions), "moment_column")
        if run.file is None and (idle := [name for name in of_files if getattr(run, name)]):
            warnings.append(f"run {number} has no file, so its {', '.join(idle)} does not count")
    return warnings


def _reduce(run: Run, name: str, natural_period: float, warnings: list[str]) -> "Harmonic":
    from hullwright_roll_damping.measurement.harmonic import Harmonic, steady_harmonic

    typed = [run.frequency, run.moment, run.amplitude, run.phase]
    if run.file and not any(typed):
        record = records.read_record(run.file, run, run.moment_column)
        try:
            found = steady_harmonic(record.time, record.roll, record.moment)
        except hw.InputError as error:
            raise hw.InputError(f"{run.file}: {error}") from None
        if not 0 < found.lag < math.pi:
            raise hw.InputError(f"{run.file}: the roll leads the moment, so it is not damped; give both the same sign")
        if found.roll > math.pi / 2:
            raise hw.InputError(f"{run.file}: the roll reaches {math.degrees(found.roll):.4g}°; check roll_unit")
        warnings += [f"{name}: {text}" for text in record.warnings]
    elif run.frequency and run.moment and run.amplitude and run.phase and not run.file:
        found = Harmonic(run.frequency, run.moment, math.radians(run.amplitude), math.radians(run.phase))
    else:
        raise hw.InputError(f"{name}: give either `file`, or all of `moment`, `amplitude`, `phase` and `frequency`")
    if found.change > _UNSETTLED:
        warnings.append(f"{name}: the roll has not settled, and the damping still changes by {found.change:.0%}")
    if not _SMALL_LAG < found.lag < math.pi - _SMALL_LAG:
        cure = '; if it is in radians, write it as in "1.1 rad"' if run.phase and run.phase < math.pi else ""
        effect = math.radians(1) / abs(math.tan(found.lag))
        warnings.append(
            f"{name}: 1° of error in a lag of {math.degrees(found.lag):.3g}° is {effect:.0%} of the damping{cure}"
        )
    if found.frequency * natural_period / math.tau > _ABOVE_RESONANCE or found.lag > math.radians(100):
        warnings.append(f"{name} is above resonance, where the paper's result was 91 % over that of the tank")
    return found


def _terms(rates: Floats) -> int:
    """As many coefficients as the spread of the roll rates can tell apart."""
    distinct = len(np.unique(np.floor(np.log(rates / rates.min()) / math.log(1.5) + 1e-9)))
    return 3 if distinct > 3 else min(distinct, 2)


def _require_same_ship(damping: float, known: hw.Particulars, scale: float | None, warnings: list[str]) -> None:
    if (critical := product.critical_damping(known)) and not 1e-3 < damping / critical < 1:
        text = f"the damping is {damping / critical:.2g} of this ship's critical damping; check `scale` and the units"
        if scale is None:
            raise hw.InputError(text)
        warnings.append(text)


def _damping_columns(
    applied: Floats, moments: Floats, density: float, known: hw.Particulars, options: Options
) -> dict[str, hw.Column]:
    damping, suffix, scale = applied, "", options.scale or 1
    if options.moment == "reduced":
        if any(run.imbalance is None or run.imbalance >= top for run, top in zip(options.runs, moments, strict=True)):
            raise hw.InputError('moment = "reduced" needs an `imbalance` for each run, less than its moment')
        damping, suffix = (
            applied * (1 - np.array([run.imbalance for run in options.runs]) / moments),
            ", reduced moment",
        )
    columns = {"b44": hw.Column(damping, "N m s", TOTAL + suffix)}
    volume, breadth = options.volume or (known.volume or 0) / scale**3, options.breadth or (known.bwl or 0) / scale
    if volume and breadth:
        hat = damping / (density * volume * breadth**2) * math.sqrt(breadth / (2 * hw.GRAVITY))
        columns["b44_hat"] = hw.Column(hat, "", "B44, non-dimensional" + suffix)
    return columns
