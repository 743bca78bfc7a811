"""Make sure that what a method returns can be stored, shown and believed."""

import json
import math
import sys
from itertools import repeat
from typing import Any

import attrs

from hullwright.chain.hand_over import own_copy, replaced
from hullwright.chain.provenance import plain
from hullwright.contracts.check import Check
from hullwright.contracts.plot import Plot
from hullwright.contracts.result import Result
from hullwright.files.named_columns import Column, Table


def vetted(result: object) -> Result:
    """A copy that its maker can no longer change, with text where text belongs. Raises if it is past mending."""
    if not isinstance(result, Result):
        raise TypeError(f"it returned {result!r:.60}, not a hullwright.Result")
    if not all(map(isinstance, result.checks, repeat(Check))):
        raise TypeError("its checks are not all hullwright.Check objects")
    if not all(map(isinstance, result.plots, repeat(Plot))):
        raise TypeError("its plots are not all hullwright.Plot objects")
    record = _storable({**result.provenance})
    result = own_copy(result) if _is_sound(result) else _mended(attrs.evolve(result))
    changes: dict[str, Any] = {"provenance": record}
    doubts = [
        f"the check {check.id} is given as passed, but its margin is negative"
        for check in result.checks
        if check.passed and (check.margin or 0.0) < -1e-9 * abs(check.limit or 1.0)
    ]
    if result.status not in ("fail", "error") and (failed := [check.id for check in result.checks if not check.passed]):
        doubts.append(f"its status was given as {result.status}, and is fail because of {', '.join(failed)}")
        changes["status"] = "fail"
    return replaced(result, warnings=tuple(dict.fromkeys((*result.warnings, *doubts))), **changes)


def _storable(provenance: dict[str, Any]) -> Any:
    record = provenance and plain(provenance)
    if record and "\\ud" in json.dumps(record):  # It may hold half a character, which no file can.
        return json.loads(_text(json.dumps(record, ensure_ascii=False)))
    return record


def _is_sound(result: Result) -> bool:
    """A quick look, since nearly every result is."""
    try:
        texts = [result.message, *result.warnings, *result.concerns, *result.values, *result.tables]
        for value in result.values.values():
            texts += value.unit, value.label, "" if value.shown_in is None else value.shown_in
            if type(value.value) is str:
                texts.append(value.value)
            elif not math.isfinite(value.value):  # type: ignore[arg-type]
                return False
        for check in result.checks:
            texts += check.id, check.clause, check.unit, check.label, check.note, check.shown_in or ""
        for table in result.tables.values():
            for name, column in table.columns.items():
                texts += name, column.unit, column.label, "" if column.shown_in is None else column.shown_in
                texts += filter(None, column.values.tolist()) if column.values.dtype.kind == "U" else ()
                if len(column.values) != table.rows:
                    return False
        "".join(texts).encode()
    except (AttributeError, TypeError, ValueError, OverflowError):
        return False
    return True


def _mended(result: Result) -> Result:
    if any(type(value.value) is int and abs(value.value) > sys.float_info.max for value in result.values.values()):
        raise ValueError("a value is too large for a number")
    return attrs.evolve(
        result,
        message=_text(result.message),
        warnings=map(_text, result.warnings),
        concerns=map(_text, result.concerns),
        values={
            _text(name): _with_texts(value, "unit", "label", *["value"] * isinstance(value.value, str))
            for name, value in result.values.items()
        },
        tables={_text(name): _mended_table(table) for name, table in result.tables.items()},
        checks=[_with_texts(check, "id", "clause", "unit", "label", "note") for check in result.checks],
    )


def _mended_table(table: Table) -> Table:
    columns = {}
    for name, column in Table(table.columns).columns.items():
        if column.values.dtype.kind == "U":
            cells = [None if cell is None else _text(cell) for cell in column.values.tolist()]
            column = Column(cells, column.unit, column.label, column.shown_in)
        columns[_text(name)] = _with_texts(column, "unit", "label")
    return Table(columns)


def _with_texts(entry: Any, *names: str) -> Any:
    names += ("shown_in",) * (getattr(entry, "shown_in", None) is not None)
    return attrs.evolve(entry, **{name: _text(getattr(entry, name)) for name in names})


def _text(given: Any) -> str:
    return "" if given is None else str(given).encode(errors="replace").decode()
