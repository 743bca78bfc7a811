"""Tables and results as pandas DataFrames, and back."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import pandas

import hullwright as hw

Place = dict[str, str]

_OWN_COLUMNS = ("status", "message", "warnings")


def frame_of_table(table: hw.Table) -> Any:
    frame = pandas.DataFrame({name: values.tolist() for name, values in table.items()})
    frame.attrs["units"] = {name: column.unit for name, column in table.columns.items()}
    return frame


def columns_of_frame(frame: Any) -> dict[str, hw.Column]:
    """An index becomes columns too, unless it only numbers the rows. What is missing becomes a gap."""
    if hasattr(frame, "to_dataframe"):
        dataset = frame if hasattr(frame, "data_vars") else frame.to_dataset()
        units = {name: variable.attrs.get("units", "") for name, variable in dataset.variables.items()}
        frame = dataset.to_dataframe() if dataset.sizes else dataset.expand_dims("row").to_dataframe()
    else:
        units = frame.attrs.get("units", {})
    frame = pandas.DataFrame(frame)
    if any(name is not None for name in frame.index.names) or frame.index.dtype.kind not in "iu":
        repeats = all(
            name in frame and frame.index.get_level_values(name).equals(pandas.Index(frame[name]))
            for name in frame.index.names
        )
        frame = frame.reset_index(drop=repeats, allow_duplicates=True)
    columns = {}
    for label, series in frame.items():
        if (name := str(label)) in columns:
            raise hw.InputError(f"the frame has two columns named {name!r}; rename one")
        cells = [None if is_gap else cell for cell, is_gap in zip(series.tolist(), series.isna(), strict=True)]
        columns[name] = hw.Table({name: (cells, units[label]) if units.get(label) else cells}).columns[name]
    return columns


def frame_of_results(results: hw.Results) -> Any:
    """A result that does not depend on an axis stands in every row along it."""
    found: dict[tuple[str, ...], dict[tuple[str, ...], dict[str, Any]]] = defaultdict(dict)
    units: dict[str, str] = {}
    for result in results:
        place = _place_of(result)
        cells = found[tuple(place)].setdefault(tuple(place.values()), {})
        if f"{result.method}.status" in cells and result.status != "error":
            raise hw.InputError(f"two results of {result.method!r} would share the row {result.place!r}; keep one")
        for name, value, unit in _cells_of(result):
            cells[column := f"{result.method}.{name}"] = value
            if value is None:
                units.setdefault(column, unit)
            elif (shared := units.setdefault(column, unit)) != unit:
                try:
                    cells[column] = hw.units.convert(value, unit, shared)
                except hw.InputError:
                    raise hw.InputError(
                        f"{column} is in {unit!r} for {result.place!r} and in {shared!r} elsewhere, and a column has "
                        "one unit; give the two values different names"
                    ) from None
    places: list[Place] = [{}] if found else []
    for axes in sorted(found, key=len, reverse=True):
        places = _joined(places, axes, found[axes])
    rows = []
    for place in places:
        row: dict[str, Any] = {}
        for axes in sorted(found, key=len):
            row |= found[axes].get(tuple(place.get(axis, "") for axis in axes), {})
        rows.append(row)
    names = list(dict.fromkeys(axis for axes in found for axis in axes))
    names.sort(key=lambda axis: (axis != "condition", axis != "sea_state"))
    frame = pandas.DataFrame(rows, columns=list(units))
    if names:
        levels = [pandas.Index([place.get(axis) for place in places], name=axis) for axis in names]
        frame.index = pandas.MultiIndex.from_arrays(levels) if len(levels) > 1 else levels[0]
    frame.attrs["units"] = units
    return frame


def _place_of(result: hw.Result) -> Place:
    names = {"condition": result.condition, "sea_state": result.sea_state, **dict(sorted(result.axes.items()))}
    return {axis: name for axis, name in names.items() if name is not None}


def _cells_of(result: hw.Result) -> Iterator[tuple[str, Any, str]]:
    for check in result.checks:
        if check.id not in result.values and check.id not in _OWN_COLUMNS:
            yield check.id, check.value, check.unit
        elif check.id not in result.values or result[check.id] != check.value:
            yield f"{check.id}.checked", check.value, check.unit
        yield f"{check.id}.margin", check.margin, check.unit
    for name, value in result.values.items():
        yield f"{name}.value" if name in _OWN_COLUMNS else name, value.value, value.unit
    yield "status", result.status, ""
    for name, text in (("message", result.message), ("warnings", "\n".join(result.warnings))):
        if text:
            yield name, text, ""


def _joined(places: list[Place], axes: tuple[str, ...], entries: Iterable[tuple[str, ...]]) -> list[Place]:
    """The outer join of the places with those that have these entries on these axes."""
    others = [dict(zip(axes, entry, strict=True)) for entry in entries]
    by_shared: dict[tuple[str, ...], dict[tuple[str, ...], list[int]]] = {}
    joined, unmatched = [], set(range(len(others)))
    for place in places:
        if (shared := tuple(axis for axis in axes if axis in place)) not in by_shared:
            by_shared[shared] = defaultdict(list)
            for index, other in enumerate(others):
                by_shared[shared][tuple(other[axis] for axis in shared)].append(index)
        fitting = by_shared[shared][tuple(place[axis] for axis in shared)]
        unmatched.difference_update(fitting)
        joined += [place | others[index] for index in fitting] or [place]
    return joined + [others[index] for index in sorted(unmatched)]
