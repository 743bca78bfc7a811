"""The method `roll-response`."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_roll_damping.methods import product
from hullwright_roll_damping.methods.natural_roll import natural_roll

if TYPE_CHECKING:
    from hullwright_roll_damping.motion.beam_waves import Balance, Oscillator

_BREAKING = 1 / 7
_USUAL_STEEPNESS = 0.02
_ON_HER_SIDE = 90.0
_LARGE_HEEL = 30.0
_DISTINCT = 0.03
_SHORT_WAVE = hw.Range("wavelength/B", low=4.0)


@attrs.frozen(kw_only=True)
class Options:
    steepness: float | None = hw.quantity(
        "", default=None, at_least=1e-6, at_most=_BREAKING, doc="Wave height over length; by default 0.02"
    )
    height: float | None = hw.quantity("m", default=None, at_least=1e-6, doc="Wave height, in place of `steepness`")
    periods: tuple[float, ...] = hw.quantity(
        "s", default=(), at_least=0.05, at_most=1000, doc="Wave periods of the table; by default around resonance"
    )
    wave_slope_factor: float | None = hw.quantity(
        "", default=None, above=0, at_most=2, doc="Effective over true wave slope; by default the IS Code's r"
    )
    speed: float = hw.quantity("m/s", default=0.0, at_least=0, doc="Speed, which changes only the damping")


class _Row(NamedTuple):
    """What she does in one wave. Angles are in degrees, and None stands for capsizing."""

    period: float
    balances: list["Balance"]
    steady: list[float]
    largest_heel: float | None
    is_periodic: bool
    has_fatal_roll: bool


@hw.method(
    "roll-response",
    title="Roll in regular beam waves",
    field="Roll damping",
    options=Options,
    reference="Harmonic balance and time stepping of the roll equation; wave slope factor by the 2008 IS Code, A 2.3.4",
    validity=("Regular beam waves", "Roll alone, with the GZ of calm water", "Positive GM", _SHORT_WAVE),
)
def roll_response(
    particulars: hw.Result, gz: hw.Result, roll_damping: hw.Result, options: Options, chain: hw.Chain
) -> hw.Result:
    """Roll in regular beam waves, with nonlinear damping and the real GZ curve.

    Where GZ bends, one wave can keep up a small or a large roll: the table gives both. `largest_heel` is the most that
    she heels when the waves meet her suddenly at rest. A gap there means that she capsizes.
    """
    if options.steepness and options.height:
        raise hw.InputError("give the waves by `steepness` or by `height`, not both")
    if len(options.periods) > 1000:
        raise hw.InputError(f"{len(options.periods):,} periods are too many; give at most 1,000")
    known, _, doubts = natural_roll(particulars, chain)
    sides = hw.RightingCurve.sides_of(gz)
    if known.need("gm") <= 0 or sides[0].equilibrium() is None:
        return hw.Result.not_applicable(f"she has no stable upright position to roll about (GM is {known.gm:.3f} m)")
    if roll_damping.status == "not-applicable" and roll_damping.data is None:
        return hw.Result.not_applicable(
            f"{roll_damping.method or 'roll_damping'} gives no damping: {roll_damping.message}"
        )
    natural, law = math.tau / known.need("roll_period"), roll_damping.data
    inertia = product.need_critical_damping(known) / (2 * natural)
    oscillator = _oscillator(sides, natural**2 / known.need("gm"))
    factor = options.wave_slope_factor or min(0.73 + 0.6 * (known.need("kg") / known.need("draught") - 1), 1.0)
    if factor <= 0:
        raise hw.InputError("G is too low for the IS Code's wave slope factor; give `wave_slope_factor`")

    def row_at(period: float) -> _Row:
        damping = np.array(law.coefficients(math.tau / period, options.speed)) / inertia
        return _row(oscillator, period, natural**2 * factor * math.pi * _steepness(options, period), damping)

    if broken := [period for period in options.periods if _steepness(options, period) > _BREAKING]:
        raise hw.InputError(
            f"a wave {options.height:g} m high breaks at a period of {max(broken):g} s; give longer ones"
        )
    sweep = _sweep(row_at, oscillator, natural, options)
    rows = [row_at(period) for period in options.periods]
    peak = max(sweep + rows, key=lambda row: max(row.steady, default=0.0))
    sweep = sorted(sweep + rows, key=lambda row: row.period)
    heels = [row.largest_heel for row in sweep]
    largest = None if None in heels else max(heel or 0.0 for heel in heels)
    shown = rows or [row for row in sweep if row is peak or row.period in _round_periods(natural)] or sweep
    is_bounded = all(row.steady for row in sweep)
    return hw.Result(
        message="she capsizes in some of these waves" if largest is None else "",
        values={
            "max_amplitude": (peak.steady[-1] if is_bounded else None, "deg", "Largest steady amplitude"),
            "period_at_max": (peak.period if is_bounded else None, "s", "Wave period of that"),
            "largest_heel": (largest, "deg", "Largest heel, starting from rest"),
            "capsizes": (largest is None, "", "Capsizes in some wave"),
            "multivalued": (any(len(row.steady) > 1 for row in sweep), "", "Some wave has two steady rolls"),
            "natural_period": (math.tau / natural, "s", "Natural roll period"),
            "wave_slope_factor": (factor, "", "Wave slope factor"),
        },
        tables={"response": _table(shown, options), "sweep": _table(sweep, options), "unstable": _unstable(sweep)},
        drawn_only=("sweep", "unstable"),
        plots=(_plot(sweep, math.tau / natural),),
        warnings=[
            *_warnings(sweep, sides, known, [row.period for row in rows] or [peak.period]),
            *(text for text in doubts if text not in roll_damping.warnings),
        ],
    )


def _steepness(options: Options, period: float) -> float:
    return options.height / _wavelength(period) if options.height else options.steepness or _USUAL_STEEPNESS


def _wavelength(period: float) -> float:
    return hw.GRAVITY * period**2 / math.tau


def _oscillator(sides: tuple[hw.RightingCurve, ...], per_metre: float) -> "Oscillator":
    from scipy.interpolate import CubicSpline

    from hullwright_roll_damping.motion.beam_waves import Oscillator

    starboard, port = (min(side.vanishing_angle() or 0.0, _ON_HER_SIDE) for side in sides)
    rest = sides[0].equilibrium() or 0.0
    if not -port < rest < starboard:
        raise hw.NoSolutionError("she has no range of stability to roll in")
    heels, fine = np.linspace(-port, starboard, 181), np.linspace(-port, starboard, 3601)
    return Oscillator(np.radians(fine), per_metre * CubicSpline(heels, sides[0].lever(heels))(fine), math.radians(rest))


def _round_periods(natural: float) -> list[float]:
    return [float(f"{math.tau / natural * share:.3g}") for share in (0.5, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.4, 1.7, 2)]


def _sweep(row_at: Callable[[float], _Row], oscillator: "Oscillator", natural: float, options: Options) -> list[_Row]:
    """Periods that span the resonance at every amplitude, closing in on the peak."""
    swings = oscillator.swings
    quickest = math.sqrt(max((swings.restoring[1:] / swings.amplitudes[1:]).max(), natural**2))
    periods = [
        *np.geomspace(min(0.5 / natural, 0.75 / quickest), 2 / natural, 120) * math.tau,
        *_round_periods(natural),
    ]
    rows = [row_at(period) for period in sorted(periods) if _steepness(options, period) <= _BREAKING]
    if not rows:
        raise hw.InputError(f"a wave {options.height:g} m high breaks at every period near resonance; give a lower one")
    for _ in range(3):
        best = int(np.argmax([max(row.steady, default=0.0) for row in rows]))
        around = rows[max(best - 1, 0)].period, rows[min(best + 1, len(rows) - 1)].period
        rows = sorted(rows + [row_at(each) for each in np.linspace(*around, 8)[1:-1]], key=lambda row: row.period)
    return rows


def _row(oscillator: "Oscillator", period: float, force: float, damping: Floats) -> _Row:
    wave = math.tau / period, force, damping
    balances = oscillator.balances(*wave)
    sudden = oscillator.settle(*wave, None)
    outcomes = [sudden, *(oscillator.settle(*wave, each) for each in balances if each.is_stable)]
    lasting = [each for each in outcomes if each] or [each for each in (oscillator.build_up(*wave),) if each]
    amplitudes = sorted(math.degrees(each.amplitude) for each in lasting)
    if amplitudes and amplitudes[-1] < (1 + _DISTINCT) * amplitudes[0]:
        amplitudes = amplitudes[-1:]
    largest = math.degrees(sudden.largest_heel) if sudden else None
    return _Row(period, balances, amplitudes, largest, all(each.is_periodic for each in lasting), None in outcomes[1:])


def _table(rows: list[_Row], options: Options) -> hw.Table:
    return hw.Table(
        period=([row.period for row in rows], "s", "Wave period"),
        height=([_steepness(options, row.period) * _wavelength(row.period) for row in rows], "m", "Wave height"),
        amplitude=hw.Column([max(row.steady, default=None) for row in rows], "deg", "Steady amplitude"),
        lower_amplitude=hw.Column([row.steady[0] if row.steady[1:] else None for row in rows], "deg", "Or, smaller"),
        largest_heel=hw.Column([row.largest_heel for row in rows], "deg", "Largest heel from rest"),
        capsizes=([row.largest_heel is None for row in rows], "", "Capsizes from rest"),
    )


def _unstable(rows: list[_Row]) -> hw.Table:
    points = [(row.period, math.degrees(each.amplitude)) for row in rows for each in row.balances if not each.is_stable]
    periods, amplitudes = np.reshape(points, (-1, 2)).T
    return hw.Table(period=(periods, "s", "Wave period"), amplitude=(amplitudes, "deg", "Amplitude"))


def _plot(rows: list[_Row], natural_period: float) -> hw.Plot:
    series = [
        hw.Series("sweep", "period", "amplitude", "Steady roll", style="points"),
        hw.Series("sweep", "period", "largest_heel", "Largest heel from rest", style="dashed"),
    ]
    if any(row.steady[1:] for row in rows):
        series.append(hw.Series("sweep", "period", "lower_amplitude", "Smaller steady roll", style="points"))
    if any(not each.is_stable for row in rows for each in row.balances):
        series.append(hw.Series("unstable", "period", "amplitude", "Unstable", style="points"))
    marks = [hw.Mark(x=natural_period, label="Natural period")]
    if lost := [row.period for row in rows if row.largest_heel is None]:
        marks += [hw.Mark(x=lost[0], label="Capsizes from"), hw.Mark(x=lost[-1], label="Capsizes up to")]
    return hw.Plot("Roll in regular beam waves", tuple(series), marks=tuple(marks), y_label="Roll")


def _spans(rows: list[_Row], holds: Callable[[_Row], object]) -> str:
    """The periods at which something holds, in words; empty if there are none."""
    bounds = np.flatnonzero(np.diff(np.r_[0, [bool(holds(row)) for row in rows], 0])).reshape(-1, 2)
    ends = [dict.fromkeys(f"{rows[index].period:.3g}" for index in (first, end - 1)) for first, end in bounds]
    return ", ".join(dict.fromkeys(" to ".join(pair) + " s" for pair in ends))


def _warnings(
    rows: list[_Row], sides: tuple[hw.RightingCurve, ...], known: hw.Particulars, periods: list[float]
) -> list[str]:
    def reaches(angle: float | None) -> Callable[[_Row], bool]:
        return lambda row: angle is not None and max([row.largest_heel or 0.0, *row.steady]) > angle

    def least(name: str) -> float | None:
        return min((angle for side in sides if (angle := getattr(side, name)) is not None), default=None)

    findings: list[tuple[str, Callable[[_Row], object]]] = [
        ("she capsizes in waves of {} that meet her at rest", lambda row: row.largest_heel is None),
        (
            "in waves of {} she survives from rest, but capsizes if something sets her rolling widely",
            lambda row: row.has_fatal_roll and row.largest_heel is not None,
        ),
        ("in waves of {} no roll lasts: she capsizes however gently they build up", lambda row: not row.steady),
        (
            "waves of {} keep up either a small or a large roll, and she can jump between them",
            lambda row: row.steady[1:],
        ),
        (
            "in waves of {} the roll does not repeat with each wave; its largest is given",
            lambda row: not row.is_periodic,
        ),
        ("in waves of {} she rolls past the downflooding angle", reaches(least("downflooding_angle"))),
        ("in waves of {} the deck edge goes under; water on deck is ignored", reaches(least("deck_edge_angle"))),
        (f"in waves of {{}} she heels past {_LARGE_HEEL:g}°, where damping is seldom known", reaches(_LARGE_HEEL)),
    ]
    warnings = [text.format(spans) for text, holds in findings if (spans := _spans(rows, holds))]
    shortness = _SHORT_WAVE.warnings([_wavelength(period) / known.need("bwl") for period in periods])
    return warnings + [f"{text}; the roll in such short waves is overstated" for text in shortness]
