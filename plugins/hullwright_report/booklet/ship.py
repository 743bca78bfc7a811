"""What the case itself says of the ship: particulars, arrangement, and whatever plugins add to a hull or condition."""

import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

import attrs
import numpy as np

import hullwright as hw
from hullwright_report import wording
from hullwright_report.booklet import grids
from hullwright_report.booklet.blocks import Block, Figure, Text, guarded, in_rows
from hullwright_report.booklet.figures import WIDTHS, figure
from hullwright_report.booklet.settings import Settings
from hullwright_report.markup import join
from hullwright_report.plots.legend import legend
from hullwright_report.ship import outlines, views

_CONVENTIONS = (
    ("Lengths, x", "From the aft perpendicular, positive forward: LCG, LCB and LCF."),
    ("Breadths, y", "From the centreline, positive to port: TCG and TCB."),
    ("Heights, z", "From the baseline, positive upward: KG, VCG, KB and KM."),
    ("Draughts", "Above the baseline, with the ship upright: at the perpendiculars, and midway between them."),
    ("Trim", "The draught aft minus the draught forward, so positive by the stern."),
    (
        "Heel",
        "A list is positive to starboard. A curve of righting levers names the side to which she heels, "
        "and counts heel and GZ as positive to that side.",
    ),
    (
        "Free surfaces",
        "KG is that of the ship with her liquids frozen, unless it is called corrected. "
        "The corrected KG is higher, and the corrected GM lower, by the free-surface correction.",
    ),
    ("Righting lever", "From the cross curves, GZ = KN − KG sin(heel), with the corrected KG."),
    ("Margins", "A criterion's margin is positive on the safe side."),
    ("Numbers", "A point marks the decimals, and a comma the thousands. A tonne, t, is 1,000 kg."),
)
_OF_ARRANGEMENT = ("tanks", "openings", "places", "profile", "deck_edge", "made_up_edge")
_OF_LOADING = ("items", "fill", "readings", "options", "profile", "water.kind", "water.temperature", "water.viscosity")
_WATER = "#0072b2"
_DRAWING_WIDTH = 760
_MOST_LETTERS_IN_PLAN = 120

Field = tuple[str, str, str, Any]
"""Name, label, unit and value."""


def particulars(hull: hw.Hull | None, settings: Settings, ship: str) -> Iterator[Block]:
    facts = [("Name", ship, ""), *((label, text, "") for label, text in settings.particulars.items())]
    yield from grids.fact_sheet("The ship", facts, 2)
    if hull:
        yield from _dimensions(hull)
    yield grids.listing("Sign conventions", ("", ""), _CONVENTIONS)


def arrangement(hull: hw.Hull, drawn: views.Views | None) -> Iterator[Block]:
    if drawn:
        yield from guarded("The drawings", lambda: _drawings(drawn))
    if unprotected := tuple(opening for opening in hull.openings if opening.is_unprotected):
        yield from _members("Openings that cannot be closed weathertight", unprotected)
    else:
        yield Text("No opening is given, so no downflooding angle limits the criteria.", "warning", "Openings")
    others = tuple(opening for opening in hull.openings if not opening.is_unprotected)
    yield from _members("Weathertight and internal openings", others)
    yield from _members("Tanks", hull.tanks)
    yield from _members("Places", hull.places)


def afloat(drawn: views.Views, condition: hw.LoadingCondition, places: int) -> list[Figure]:
    """The profile with the waterline, the tanks that hold liquid, and the centre of gravity."""
    try:
        body = hw.afloat(drawn.hull, condition)
        plane, gravity = body.waterplane(), body.centre_of_gravity[::2]
    except hw.HullwrightError:  # The methods have said why she does not float.
        return []
    sheet = drawn.profile(WIDTHS[places], condition.profile, gravity)
    for liquid in (liquid for liquid in body.liquids if liquid.mass):
        level = liquid.mesh.waterplane_holding(liquid.volume, trim_angle=plane.trim_angle).level
        wet = [outlines.below(loop, plane.rotation[2, ::2], level) for loop in drawn.tank_sides[liquid.name]]
        sheet.solid(wet, views.TANK, opacity=0.4)
    drawn.tanks(sheet, drawn.tank_sides)
    sheet.lines([np.array([(x, plane.draught_at(x)) for x in (sheet.frame.x.low, sheet.frame.x.high)])], _WATER, 1.3)
    sheet.point(gravity, "G")
    return [figure("Afloat, upright", sheet.finished("Profile"))]


def remarks(condition: hw.LoadingCondition) -> Text:
    """What a condition says besides its weights and fillings: its water, its speed, and any plugin's tables."""
    values = dict(value for field in _own_fields(condition, _OF_LOADING) for value in _values(*field))
    facts = grids.facts_of({name: value for name, value in values.items() if name not in _OF_LOADING})
    said = (f"{label} {wording.amount(_plainly(text), unit)}" for label, text, unit in facts)
    return Text("; ".join(said) + ".", "note", "Given:")


def _dimensions(hull: hw.Hull) -> Iterator[Block]:
    fields = _own_fields(hull, _OF_ARRANGEMENT)
    values = dict(value for field in fields if not _is_list(field[3]) for value in _values(*field))
    yield from grids.fact_sheet("Dimensions", grids.facts_of(values), 2)
    for _, label, _, members in (field for field in fields if _is_list(field[3])):
        yield from _members(label, members)


def _own_fields(owner: hw.Hull | hw.LoadingCondition, skipped: Collection[str]) -> list[Field]:
    """Its fields, and the tables that plugins add to it."""
    fields = [field for field in _fields(owner) if field[0] not in (*skipped, "name", "warnings", "extra")]
    return fields + [(key, wording.spelt_out(key), "", held) for key, held in owner.extra.items() if held != ()]


def _drawings(drawn: views.Views) -> Iterator[Block]:
    hull = drawn.hull
    is_crowded = sum(len(tank.name) for tank in hull.tanks) > _MOST_LETTERS_IN_PLAN
    key = [("Deck edge", "line", views.DECK_EDGE)] * bool(drawn.deck_edge) + [("Tank", "line", views.TANK)] * bool(
        hull.tanks
    )
    key += [("Opening", "points", views.OPENING)] * bool(hull.openings) + [("Place", "points", views.PLACE)] * bool(
        hull.places
    )
    yield figure("Profile", drawn.arrangement(_DRAWING_WIDTH).finished("Profile"))
    yield figure("Plan", join(drawn.plan(_DRAWING_WIDTH, numbered=is_crowded).finished("Plan"), legend(key)))
    yield from in_rows([figure("Body plan", drawn.body_plan(_DRAWING_WIDTH / 2, 200).finished("Body plan"))], 2)


def _fields(contract: Any) -> Iterator[Field]:
    """Each field that says something."""
    for field in attrs.fields(type(contract)):
        value, declared = getattr(contract, field.name), hw.declaration_of(field)
        if field.init and value is not None and (value or value != field.default) and value not in ((), {}, ""):
            is_label = isinstance(contract, hw.Hull) and isinstance(value, float) and declared.doc
            yield field.name, declared.doc if is_label else wording.spelt_out(field.name), declared.unit or "", value


def _is_list(value: Any) -> bool:
    return isinstance(value, tuple) and attrs.has(type(value[0]))


def _values(name: str, label: str, unit: str, value: Any) -> Iterator[tuple[str, hw.Value]]:
    if isinstance(value, hw.Mesh):
        yield name, hw.Value(f"{len(value.faces):,} triangles, {value.digest[:12]}", "", "Surface")
    elif attrs.has(type(value)):
        for key, _, inner_unit, inner in _fields(value):
            yield from _values(f"{name}.{key}", f"{label} {key.replace('_', ' ')}", inner_unit, inner)
    elif isinstance(value, Mapping):
        for key, inner in value.items():
            yield from _values(f"{name}.{key}", f"{label}: {key}", unit, inner)
    elif isinstance(value, tuple) and len(value) == 3 and name in ("at", "box"):
        for axis, inner in zip("xyz", value, strict=True):
            yield from _values(axis, axis, unit, " to ".join(map(_text, inner)) if name == "box" else inner)
    elif isinstance(value, float) and unit == "K":
        yield name, hw.Value(value - 273.15, "°C", label)
    else:
        yield name, hw.Value(value if isinstance(value, int | float) else _text(value), unit, label)


def _plainly(number: str) -> str:
    """An input as it was typed, without the zeros that line up a column."""
    return number.rstrip("0").rstrip(".") if re.fullmatch(r"-?[\d,]+\.\d+", number) else number


def _text(value: Any) -> str:
    if attrs.has(type(value)):
        return " ".join(
            f"{name.replace('_', ' ')} " * (not isinstance(inner, str))
            + wording.amount(_text(inner), unit.replace("^2", "²"))
            for name, _, unit, inner in _fields(value)
        )
    if isinstance(value, tuple | list):
        return f"({', '.join(map(_text, value))})"
    return value.name if isinstance(value, Path) else f"{value:g}" if isinstance(value, float) else str(value)


def _members(caption: str, members: tuple[Any, ...]) -> list[Block]:
    rows = [dict(value for field in _fields(member) for value in _values(*field)) for member in members]
    columns = {"#": hw.Column(range(1, len(rows) + 1), label="No.")}
    for name, sample in {name: value for row in rows for name, value in row.items()}.items():
        cells = [row[name].value if name in row else False if sample.value is True else None for row in rows]
        is_mixed = len({isinstance(cell, str) for cell in cells if cell is not None}) > 1
        columns[name] = hw.Column([_text(cell) for cell in cells] if is_mixed else cells, sample.unit, sample.label)
    return list(grids.grids(caption, grids.columns_of(hw.Table(columns)))) if rows else []
