"""The method `resistance-comparison`."""

from pathlib import Path

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_resistance.methods import curve
from hullwright_resistance.methods.additions import AIR, ALLOWANCE, APPENDAGES, AdditionOptions, Additions, is_itemised
from hullwright_resistance.methods.calm_water import DIGITS, column_at
from hullwright_resistance.methods.measurements import Point, read_points
from hullwright_resistance.methods.suitability import Craft, Kind, craft_of

_MOST_MEASURED_SPEEDS_RUN = 60  # Past that, the curves are interpolated to the measurements.


@attrs.frozen(kw_only=True)
class ComparisonOptions(AdditionOptions):
    speeds: tuple[float, ...] = curve.speeds_option()
    points: tuple[Point, ...] = hw.option(default=(), doc='Your measurements, as pairs such as ["12 kn", "180 kN"]')
    file: Path | None = hw.option(default=None, doc="Or a CSV or XLSX file of them")
    sheet: str | None = hw.option(default=None, doc="The sheet of a workbook")
    providers: tuple[str, ...] = hw.option(default=(), doc="Only these methods; by default all that are installed")
    craft: Kind | None = hw.option(default=None, doc="The kind of craft; by default told by her form and speed")
    least_fit: float = hw.quantity(
        "", default=0.6, at_least=0, at_most=1, doc="A method must meet this share of its ranges to be drawn"
    )


@attrs.frozen(kw_only=True, eq=False)
class _Entry:
    """What one provider gave, and the reason that it is not drawn, if it is not."""

    name: str
    result: hw.Result | None = None
    reason: str = ""
    fit: float | None = None

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.result.warnings[: len(self.result.own_warnings)] if self.result else ()

    def at(self, speeds: Floats, additions: Additions | None = None) -> Floats:
        """The resistance, with NaN for gaps: its own, or with the common additions."""
        if self.result is None:
            return np.full(len(speeds), np.nan)
        return additions.levelled(self.result, speeds) if additions else column_at(self.result, "resistance", speeds)


@hw.method(
    "resistance-comparison",
    title="Resistance methods compared",
    field="Resistance and power",
    options=ComparisonOptions,
    reference="Each method's own",
    validity="Any hull. The ranking is by the kind of craft, by published ranges and by a few towing tests",
)
def resistance_comparison(
    hull: hw.Hull, condition: hw.LoadingCondition, particulars: hw.Result, chain: hw.Chain, options: ComparisonOptions
) -> hw.Result:
    """Run every installed provider of resistance, recommend one that suits the craft, and draw them together.

    Each runs with the options that the case gives it, and then all get the same allowance, appendages and air. One
    that cannot run or does not suit is listed with its reason.
    """
    measured_at, measured, warnings = read_points(options.points, options.file, options.sheet)
    speeds, known = _common_speeds(options.speeds, condition.speed, measured_at), hw.Particulars.of(particulars)
    entries = [_run(chain, method, speeds) for method in hw.progress(_chosen(chain, options.providers), "Comparing")]
    answers = {entry.name: entry.result for entry in entries if entry.result}
    typical = condition.speed or (float(np.median(speeds)) if speeds else None)
    craft = craft_of(hull, condition, known, typical, answers, options.craft)
    entries = _ranked([_judged(entry, craft, options.least_fit, typical) for entry in entries], craft)
    drawn = {entry.name: answers[entry.name] for entry in entries if not entry.reason}
    additions = Additions(options=options, ranked=drawn, known=known, water=condition.water)
    tables = {"ranking": _ranking(entries, additions if drawn else None, condition.speed, measured_at, measured)}
    if not drawn:
        return hw.Result.not_applicable(
            f"no installed method suits this hull, taken for {craft}; see the ranking, or give `craft`",
            tables=tables,
            warnings=craft.warnings,
        )
    tables["curves"] = _curves(additions)
    series = [hw.Series("curves", "speed", "resistance", by="method")]
    if len(measured):
        tables["measured"] = hw.Table(speed=(measured_at, "m/s", "Speed"), resistance=(measured, "N", "Resistance"))
        series.append(hw.Series("measured", "speed", "resistance", "Measured", style="points"))
    marks = (hw.Mark(label="Service speed", x=condition.speed),) if condition.speed else ()
    values: dict[str, object] = {
        "best": (entries[0].name, "", "The recommended method"),
        "suitable": (len(drawn), "", "Methods that suit the hull"),
        "craft": (str(craft), "", "The hull is taken for"),
        "additions": (_described(additions), "", "Common to the curves"),
    }
    if condition.speed:
        forces = np.concatenate([additions.levelled(each, np.array([condition.speed])) for each in drawn.values()])
        if np.isfinite(forces).sum() > 1 and forces[0] > 0:
            spread = 100 * (np.nanmax(forces) - np.nanmin(forces)) / forces[0]
            values["spread"] = (spread, "%", "Spread of the methods at the service speed")
    if entries[0].fit is None:
        warnings.append(f"{entries[0].name} states no ranges, so nothing shows that it suits this hull")
    return hw.Result(
        values=values,
        tables=tables,
        warnings=[
            *craft.warnings,
            *warnings,
            *(f"{entry.name}: {text}" for entry in entries[: len(drawn)] for text in entry.warnings),
        ],
        plots=[hw.Plot("Resistance by every method that suits", tuple(series), marks=marks)],
    )


def _judged(entry: _Entry, craft: Craft, least_fit: float, speed: float | None) -> _Entry:
    if entry.result is None:
        return entry
    objection = craft.objection(entry.name)
    if not objection and entry.fit is not None and entry.fit < least_fit:
        objection = "the hull is outside too many of its ranges"
    if not objection and entry.name in craft.methods and speed and _has_gap(entry, speed):
        objection = f"it has no answer at {speed:.3g} m/s"
    return attrs.evolve(entry, reason=objection and f"not drawn: {objection}")


def _has_gap(entry: _Entry, speed: float) -> bool:
    """Whether the curve was computed about this speed, and has no answer there."""
    assert entry.result
    at = np.array(entry.result.tables["curve"]["speed"].tolist(), float)
    return bool(np.nanmin(at) <= speed <= np.nanmax(at) and np.isnan(entry.at(np.array([speed]))[0]))


def _ranked(entries: list[_Entry], craft: Craft) -> list[_Entry]:
    """By the share of the ranges that is met; then the craft's own methods change places, to put the best first."""
    entries = sorted(
        entries, key=lambda each: (not each.result, bool(each.reason), -(each.fit or 0), len(each.warnings), each.name)
    )
    suited = {entry.name: entry for entry in entries if entry.name in craft.methods and not entry.reason}
    best_first = (suited[name] for name in craft.methods if name in suited)
    return [next(best_first) if entry.name in suited else entry for entry in entries]


def _described(additions: Additions) -> str:
    options = additions.options
    parts = (
        ("allowance", ALLOWANCE, options.correlation_allowance),
        ("appendages", APPENDAGES, options.appendages),
        ("air", AIR, options.air_drag_area),
    )
    described = []
    for name, part, given in parts:
        source = additions.source(part)
        described.append(
            f"{name} as given" if given is not None else f"{name} of {source}" if source else f"no separate {name}"
        )
    return ", ".join(described)


def _curves(additions: Additions) -> hw.Table:
    names, speeds, forces = [], [], []
    for name, result in additions.ranked.items():
        at = np.sort([speed for speed in result.tables["curve"]["speed"].tolist() if speed is not None])
        names += [name] * len(at)
        speeds.append(at)
        forces.append(additions.levelled(result, at))
    at, resistance = np.concatenate(speeds), np.ma.masked_invalid(np.concatenate(forces))
    return hw.Table(
        method=names,
        speed=(at, "m/s", "Speed"),
        resistance=(resistance, "N", "Resistance"),
        effective_power=(resistance * at, "W", "Effective power"),
    )


def _chosen(chain: hw.Chain, names: tuple[str, ...]) -> list[hw.Method]:
    installed = {hw.plain_name(method.name): method for method in chain.providers("resistance")}
    asked = dict.fromkeys(map(hw.plain_name, names))
    for name in asked.keys() - installed.keys():
        raise hw.InputError(f"providers: {name!r} does not provide resistance; choose from {', '.join(installed)}")
    return [installed[name] for name in asked or installed]


def _common_speeds(asked: tuple[float, ...], service: float | None, measured_at: Floats) -> list[float]:
    """Empty where nothing tells which speeds matter, and each method then takes its own."""
    spans = [np.array(asked)]
    if not asked and len(measured_at):
        spans += [np.linspace(measured_at[0], measured_at[-1], 17), np.array([service] if service else [])]
    elif not asked and service:
        spans.append(service * curve.SHARES_OF_SERVICE_SPEED)
    if len(np.unique(measured_at)) <= _MOST_MEASURED_SPEEDS_RUN:
        spans.append(measured_at)
    return [float(speed) for speed in np.unique(np.concatenate(spans).round(DIGITS))]


def _run(chain: hw.Chain, method: hw.Method, speeds: list[float]) -> _Entry:
    takes_speeds = method.options is not None and "speeds" in attrs.fields_dict(method.options)
    try:
        result = chain.compute_with(
            method.name, "resistance", **({"speeds": speeds} if speeds and takes_speeds else {})
        )
        if result.status == "not-applicable":
            return _Entry(name=method.name, reason=f"does not apply: {result.message}")
        at, forces = (np.array(result.tables["curve"][name].tolist(), float) for name in ("speed", "resistance"))
    except hw.HullwrightError as error:
        return _Entry(name=method.name, reason=f"cannot run: {str(error).removeprefix(f'{chain.case.path}: ')}")
    if not np.isfinite(at + forces)[at > 0].any():
        return _Entry(name=method.name, reason="has no answer at these speeds")
    fit = result.values["range_fit"].value if "range_fit" in result.values else None
    fit = None if fit is None or isinstance(fit, str) else min(max(float(fit), 0.0), 1.0)
    return _Entry(name=method.name, result=result, fit=fit)


def _ranking(
    entries: list[_Entry], additions: Additions | None, service: float | None, at: Floats, measured: Floats
) -> hw.Table:
    columns: dict[str, object] = {
        "rank": [None if entry.reason else index + 1 for index, entry in enumerate(entries)],
        "method": [entry.name for entry in entries],
        "range_fit": ([entry.fit for entry in entries], "", "Share of its ranges met"),
    }
    if service:
        for name, common, label in (
            ("resistance", additions, "At the service speed"),
            ("own_resistance", None, "With its own additions"),
        ):
            forces = np.concatenate([entry.at(np.array([service]), common) for entry in entries])
            columns[name] = (np.ma.masked_invalid(forces), "N", label)
    if len(measured):
        misses = np.ma.masked_invalid([100 * (entry.at(at, additions) / measured - 1) for entry in entries])
        columns["mean_error"] = (abs(misses).mean(axis=1), "%", "Mean error against the measurements")
        columns["bias"] = (misses.mean(axis=1), "%", "Mean of the signed errors")
        columns["points"] = (misses.count(axis=1), "", "Measurements that it reaches")
    return hw.Table({**columns, "note": [entry.reason or _note(entry) for entry in entries]})


def _note(entry: _Entry) -> str:
    notes = ["states no ranges"] if entry.fit is None else []
    if entry.result and not is_itemised(entry.result):
        notes.append("drawn as it is, since it does not list its allowance, appendages or air")
    return "; ".join(notes)
