"""Run one point, and flatten its results into rows."""

import fnmatch
import functools
import itertools
import time
from collections.abc import Iterator
from typing import Any, NamedTuple

import hullwright as hw
from hullwright_sweep.declared_units import si_unit
from hullwright_sweep.keys import Changes, is_label, method_option, root_of, texts_in
from hullwright_sweep.sources import Sources, Witness

Row = dict[str, Any]
_OWN_COLUMNS = ("point", "condition", "sea_state", "status", "reason", "warnings")
WORST_FIRST = ("error", "fail", "pass", "ok", "not-applicable")
_witnesses: list[Witness] = []


class Selection(NamedTuple):
    """`keep` holds patterns of columns, and `table` names one whose every row becomes a row of the sweep."""

    keep: tuple[str, ...] = ()
    table: str | None = None


class Outcome(NamedTuple):
    rows: list[Row]
    units: dict[str, str]
    sources: tuple[Sources, ...] = ()


def failed(reason: str) -> Outcome:
    return Outcome([{"status": "error", "reason": reason}], {})


def case_at(case: hw.Case, point: Changes) -> hw.Case:
    return hw.vary(case, {key: value for key, value in point.items() if not is_label(key)})


def evaluate_all(case: hw.Case, points: list[Changes], selection: Selection) -> tuple[list[Outcome], float]:
    """The outcomes, and the seconds that they took."""
    started = time.perf_counter()
    witness = next((each for each in _witnesses if each.case is case), None) or Witness(case)
    _witnesses[:] = [witness]
    with hw.printing_diverted:
        return [_witnessed(witness, point, selection) for point in points], time.perf_counter() - started


def _witnessed(witness: Witness, point: Changes, selection: Selection) -> Outcome:
    started = time.time()
    with hw.FilesUsed() as used:
        outcome = _evaluate(witness.case, point, selection)
    return Outcome(outcome.rows, outcome.units, witness.sources(used, texts_in(point), started))


def _evaluate(case: hw.Case, point: Changes, selection: Selection) -> Outcome:
    try:
        case = case_at(case, point)
        results = _run(case, selection)
    except hw.HullwrightError as error:
        return failed(str(error))
    except Exception as error:
        return failed(f"{type(error).__name__}: {error}")
    idle = _idle(point, results)
    entries: dict[str, dict[str | None, None]] = {"condition": {}, "sea_state": {}}
    placed = [(result, _place_of(result)) for result in results]
    for _, place in placed:
        for axis, name in place.items():
            entries.setdefault(axis, {})[name] = None
    outcome = Outcome([], {axis: "" for axis in entries if axis not in _OWN_COLUMNS})
    for names in itertools.product(*(found or (None,) for found in entries.values())):
        here = dict(zip(entries, names, strict=True))
        own = [result for result, place in placed if place.items() <= here.items()]
        row = {**here, **_summary(own, [*idle, *_overridden(case, point, here["condition"])])}
        for result in own:
            row |= _cells(result, selection, outcome.units)
        outcome.rows.extend(_spread(row, own, selection, outcome.units) if selection.table else [row])
    return outcome


def _run(case: hw.Case, selection: Selection) -> hw.Results:
    """Nothing is drawn, unless a table is asked for or a method misses something, which may be a drawn table."""
    if not selection.table:
        with hw.without_drawings():
            results = hw.run(case, workers=1)
        errors = [result.data for result in results if isinstance(result.data, Exception)]
        if not any(isinstance(each, KeyError) for error in errors for each in (error, error.__cause__)):
            return results
    return hw.run(case, workers=1)


def _place_of(result: hw.Result) -> dict[str, str]:
    """The name of its entry on each axis that it is on, by the axis's column."""
    place = {}
    for axis, name in (("condition", result.condition), ("sea_state", result.sea_state)):
        if name is not None:
            place[axis] = name
    for axis, name in result.axes.items():
        place[f"{axis}_name" if axis in _OWN_COLUMNS else axis] = name
    return place


def _idle(point: Changes, results: hw.Results) -> list[str]:
    """The keys that set the options of a method that never ran, or that pick such a method."""
    methods = {}
    for key, value in point.items():
        if found := method_option(key):
            methods[key] = found[0]
        elif root_of(key) == "use" and isinstance(value, str):
            methods[key] = hw.plain_name(value)
    return [
        f"sweep: {name} did not run, so {key} changes nothing; add it to `methods`, or vary another key"
        for key, name in methods.items()
        if name not in map(hw.plain_name, results.called) and not any(result.status == "error" for result in results)
    ]


def _overridden(case: hw.Case, point: Changes, name: str | None) -> list[str]:
    """A row shows the varied option even where its condition has a value of its own, and so ran with another."""
    own = {
        f"method.{method}.{option}".replace("-", "_")
        for condition in case.conditions
        if condition.name == name
        for method, options in condition.options.items()
        for option in options
    }
    return [
        f"sweep: this condition keeps its own {key}; vary condition.{key} to change it"
        for key in point
        if key.replace("-", "_") in own
    ]


def _summary(results: list[hw.Result], own_warnings: list[str]) -> Row:
    status = min((result.status for result in results), key=WORST_FIRST.index, default="ok")
    reasons = [
        f"{result.method}: " + (", ".join(check.id for check in result.checks if not check.passed) or result.message)
        for result in results
        if result.status == status and status in ("error", "fail", "not-applicable")
    ]
    warnings = dict.fromkeys(
        [*own_warnings, *(text for result in results if result.warnings for text in _sourced(result))]
    )
    return {
        "status": status,
        "reason": "; ".join(reasons[:1] if status == "error" else reasons),
        "warnings": "; ".join(warnings),
    }


def _sourced(result: hw.Result) -> list[str]:
    """Each warning with the name of its source, which the inherited ones have already."""
    own = len(result.own_warnings)
    return [f"{result.method}: {text}" if index < own else text for index, text in enumerate(result.warnings)]


def _cells(result: hw.Result, selection: Selection, units: dict[str, str]) -> Row:
    row: Row = {}
    prefix = f"{result.method}."
    for name, (cell, unit) in _entries(result).items():
        column = prefix + name
        if cell is not None and (not selection.keep or _is_kept(column, selection.keep)):
            row[column], units[column] = cell, unit
    return row


def _entries(result: hw.Result) -> dict[str, tuple[Any, str]]:
    entries: dict[str, tuple[Any, str]] = {"status": (result.status, "")} if result.checks else {}
    for name, entry in result.values.items():
        entries[name] = entry.value, entry.unit
    for check in result.checks:
        value, margin = check.value, check.margin
        if (unit := si_unit(check.unit)) != check.unit:
            zero, one = (hw.units.convert(number, check.unit, unit) for number in (0.0, 1.0))
            value = None if value is None else hw.units.convert(value, check.unit, unit)
            margin = margin and margin * (one - zero)
        entries[check.id], entries[f"{check.id}.margin"] = (value, unit), (margin, unit)
    for name, table in result.tables.items():
        if table.rows == 1 and name not in result.drawn_only:
            for key, column in table.columns.items():
                entries[f"{name}.{key}"] = column.values.tolist()[0], column.unit
    return entries


@functools.lru_cache(maxsize=4096)
def _is_kept(column: str, patterns: tuple[str, ...]) -> bool:
    return any(fnmatch.fnmatchcase(column, pattern) or column.startswith(f"{pattern}.") for pattern in patterns)


def _spread(row: Row, results: list[hw.Result], selection: Selection, units: dict[str, str]) -> Iterator[Row]:
    tables = [
        t for result in results for name, t in result.tables.items() if f"{result.method}.{name}" == selection.table
    ]
    if not tables or not tables[0].rows:
        yield row
        return
    names = [f"{selection.table}.{key}" for key in tables[0]]
    units |= {name: column.unit for name, column in zip(names, tables[0].columns.values(), strict=True)}
    for cells in zip(*(values.tolist() for values in tables[0].values()), strict=True):
        yield row | dict(zip(names, cells, strict=True))
