"""The inputs of a case, listed from the fields of its contracts, so that a new field needs no change here."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import attrs

import hullwright as hw
from hullwright_report import wording
from hullwright_report.markup import Markup, join, tag
from hullwright_report.page import grids

_LABELS = {
    "lpp": "Length between perpendiculars",
    "cog": "Centre of gravity",
    "hs": "Significant wave height",
    "tp": "Peak period",
    "tz": "Zero-crossing period",
    "items": "Weights",
    "at": "Position",
    "box": "Limits in x, y and z",
    "fill": "Filling",
}
# Options stand in the provenance, warnings in their own list, and outlines in the drawings.
_ELSEWHERE = {"options", "warnings", "profile", "made_up_edge"}
_LONGEST_LIST = 6


def inputs(case: hw.Case) -> Markup:
    groups: dict[str, Sequence[Any]] = {
        "Hull": [case.hull] if case.hull else [],
        "Loading conditions": [condition.as_given for condition in case.conditions],
        "Sea states": case.sea_states,
    }
    parts = [join(tag("h3", title), _contracts(group)) for title, group in groups.items() if group]
    for key, held in case.extra.items():
        title = tag("h3", wording.spelt_out(key))
        if held != ():
            parts.append(join(title, grids.columns_of(_table(held)) if isinstance(held, tuple) else _contracts([held])))
    return join(parts)


def _contracts(group: Sequence[Any]) -> Markup:
    listed = wording.in_shared_units([hw.Result(values=dict(_values(each, skip="name"))) for each in group])
    columns = [(_name_of(each), result.values) for each, result in zip(group, listed, strict=True)]
    lists = []
    for each in group:
        for name, _, members in _given(each):
            if isinstance(members, tuple) and attrs.has(type(members[0])):
                title = _label(name) + (
                    f": {_name_of(each)}" if _name_of(each) and not isinstance(each, hw.Hull) else ""
                )
                lists.append(tag("div", tag("h4", title), grids.columns_of(_table(members))))
    return join(grids.abreast(columns), tag("div", lists, class_="tables"))


def _name_of(contract: Any) -> str:
    return str(contract.name) if "name" in attrs.fields_dict(type(contract)) else ""


def _label(name: str) -> str:
    return _LABELS.get(name) or wording.spelt_out(name)


def _given(contract: Any) -> Iterator[tuple[str, str, Any]]:
    """The name, unit and value of what says something: neither empty, nor a zero or a no that is only the default."""
    for field in attrs.fields(type(contract)):
        value = getattr(contract, field.name)
        is_empty = value is None or (isinstance(value, str | tuple | Mapping) and not value)
        is_core = isinstance(contract, hw.Hull | hw.LoadingCondition)
        if is_core and field.name == "extra":
            yield from ((key, "", held) for key, held in value.items() if held != ())
        elif (is_core and field.name in _ELSEWHERE) or field.name == "warnings":
            continue
        elif field.init and not is_empty and (value or value != field.default):
            yield field.name, hw.declaration_of(field).unit or "", value


def _values(contract: Any, skip: str = "") -> Iterator[tuple[str, hw.Value]]:
    for name, unit, value in _given(contract):
        label = _label(name)
        if name == skip or (isinstance(value, tuple) and attrs.has(type(value[0]))):
            continue
        if attrs.has(type(value)):
            for key, part in _values(value):
                yield f"{name}.{key}", attrs.evolve(part, label=f"{label}: {_in_sentence(part.label)}")
        elif isinstance(value, Mapping):
            for key, member in value.items():
                parts = [part for _, part in _values(member)] if attrs.has(type(member)) else [_value(member, unit, "")]
                for index, part in enumerate(parts):
                    detail = f", {_in_sentence(part.label)}" if index else ""
                    yield f"{name}.{key}{detail}", attrs.evolve(part, label=f"{label}: {key}{detail}")
        elif isinstance(value, tuple) and len(value) == 3 and unit == "m" and isinstance(value[0], float):
            for axis, part in zip("xyz", value, strict=True):
                yield f"{name}.{axis}", _value(part, unit, f"{label} {axis}")
        else:
            yield name, _value(value, "share" if name == "fraction" else unit, label)


def _in_sentence(label: str) -> str:
    return label if label[:2].isupper() else label[:1].lower() + label[1:]


def _value(value: Any, unit: str, label: str) -> hw.Value:
    if isinstance(value, float) and unit in ("K", "share"):
        return hw.Value(*((value - 273.15, "°C") if unit == "K" else (100 * value, "%")), label)
    if isinstance(value, int | float):
        return hw.Value(value, unit, label)
    return hw.Value(_text(value), unit if isinstance(value, tuple) else "", label)


def _text(value: Any) -> str:
    if isinstance(value, hw.Mesh):
        return f"{len(value.faces):,} triangles, hash {value.digest}"
    if isinstance(value, Path):
        return value.name
    if isinstance(value, tuple):
        if len(value) > _LONGEST_LIST and not isinstance(value[0], str):
            return wording.counted(len(value), "point")
        is_span = len(value) == 2 and isinstance(value[0], float)
        return (" to " if is_span else "; " if isinstance(value[0], tuple) else ", ").join(map(_text, value))
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def _table(members: Sequence[Any]) -> hw.Table:
    rows = [dict(_values(member)) for member in members]
    columns = {}
    for name in grids.merged([list(row) for row in rows]):
        first = next(row[name] for row in rows if name in row)
        cells = [row[name].value if name in row else False if first.value is True else None for row in rows]
        if any(isinstance(cell, str) for cell in cells):
            cells = [None if cell is None else str(cell) for cell in cells]
        columns[name] = hw.Column(cells, first.unit, name[-1] if name[-2:] in (".x", ".y", ".z") else first.label)
    return hw.Table(columns)
