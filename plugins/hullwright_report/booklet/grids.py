"""Fit tables to the page. Columns that do not fit go on in a further table, so that none is lost."""

import math
import re
from collections.abc import Mapping, Sequence

import numpy as np

import hullwright as hw
from hullwright_report import wording
from hullwright_report.booklet.blocks import Abreast, Block, Column, Grid, in_rows
from hullwright_report.plots.svg import FONT_SIZE, text_width

PAGE, GUTTER = 60.0, 1.5
"""The width of the text, and the gap between blocks that stand abreast, in ems of a table's type."""

_PADDING = 0.9
_WORDS = re.compile(r"[^\s-]{1,18}-?")  # The typesetter breaks longer words anywhere.
_NARROWEST_PROSE, _ROOMY = 11.0, 6.0
_MOST_LINES_UNBROKEN = 26
_MOST_KEYS = 3

Fact = tuple[str, str, str]
"""Label, text and unit."""


def room_of(places: int) -> float:
    return (PAGE - GUTTER * (places - 1)) / places


def columns_of(table: hw.Table, *, is_level: bool = False) -> list[Column]:
    """With `is_level`, round numbers keep their decimals."""
    show = wording.levelled if is_level else hw.shown
    columns = []
    for name, column in table.columns.items():
        is_share = name == "fraction" and not column.unit and column.values.dtype.kind == "f"
        cells, unit = hw.shown(name, hw.Column(100 * column.values, "%")) if is_share else show(name, column)
        columns.append(Column(wording.label_of(name, column), unit, cells, column.values.dtype.kind == "U"))
    return columns


def listing(caption: str, headings: Sequence[str], rows: Sequence[Sequence[str]], tones: Sequence[str] = ()) -> Grid:
    """A few columns of words, across the page."""
    columns = [Column(heading, "", [row[at] for row in rows], True) for at, heading in enumerate(headings)]
    return grid(caption, columns, tones, fill=True)


def grid(
    caption: str, columns: Sequence[Column], tones: Sequence[str] = (), *, room: float = PAGE, fill: bool = False
) -> Grid:
    """One table. Text takes the room that the numbers leave; with `fill` it takes all of that."""
    tones = tones or [""] * len(columns[0].cells)
    least, wanted = np.array([_widths(column, tones) for column in columns]).T
    spare, wishes = room - least.sum(), np.minimum(wanted - least, room)
    widths = least + wishes * min(1, max(spare, 0) / max(wishes.sum(), 1e-9))
    if fill:
        stretching = np.arange(len(columns)) == wanted.argmax()
        widths += stretching * max(room - widths.sum(), 0)
    else:
        widths += min(max(room - widths.sum(), 0) / len(columns), 2.0)
    if (excess := widths.sum() - room) > 0:  # Words can break, but numbers cannot.
        slack = np.maximum(widths - _ROOMY, 0) * [column.is_text for column in columns]
        widths -= slack * min(1, excess / max(slack.sum(), 1e-9))
        widths *= room / widths.sum()
    lines = np.max(
        [[ems(cell) // max(w - _PADDING, 1) + 1 for cell in c.cells] for c, w in zip(columns, widths, strict=True)], 0
    )
    return Grid(caption, columns, widths.round(2).tolist(), tones, bool(lines.sum() <= _MOST_LINES_UNBROKEN))


def grids(caption: str, columns: Sequence[Column], tones: Sequence[str] = (), keys: int = 0) -> list[Grid]:
    """As few tables as hold all the columns. Each repeats the first `keys`, by default those that tell rows apart."""
    least = [_widths(column)[0] for column in columns]
    if sum(least) <= PAGE:
        return [grid(caption, columns, tones)]
    keys = keys or _key_count(columns)
    rest = np.arange(keys, len(columns))
    for count in range(max(math.ceil(sum(least) / PAGE), 1), len(rest) + 1):
        parts = np.array_split(rest, count)
        if all(sum(least[:keys]) + sum(least[at] for at in part) <= PAGE for part in parts):
            break
    return [
        grid(f"{caption} (part {number} of {len(parts)})", [*columns[:keys], *(columns[at] for at in part)], tones)
        for number, part in enumerate(parts, 1)
    ]


def side_by_side(tables: Sequence[tuple[str, Sequence[Column]]]) -> list[Block]:
    """Tables by caption: abreast if they are narrow enough, and otherwise one below another."""
    widest = max((sum(max(_widths(column)[0], _ROOMY) for column in columns) for _, columns in tables), default=PAGE)
    places = min(int((PAGE + GUTTER) // (widest + GUTTER)), 4)
    if places < 2 or len(tables) < 2:
        return [part for caption, columns in tables for part in grids(caption, columns)]
    return in_rows([grid(caption, columns, room=room_of(places)) for caption, columns in tables], places)


def lying(caption: str, columns: Sequence[Column]) -> list[Grid]:
    """A table of few columns, turned so that its rows run across the page."""
    first, *rest = columns
    names = Column(
        wording.with_unit(first.heading, first.unit), "", [wording.with_unit(c.heading, c.unit) for c in rest], True
    )
    turned = [Column(cell, "", [column.cells[at] for column in rest]) for at, cell in enumerate(first.cells)]
    return grids(caption, [names, *turned], keys=1)


def facts_of(values: Mapping[str, hw.Value], *, is_level: bool = False) -> list[Fact]:
    shown = {name: (wording.levelled if is_level else hw.shown)(name, value) for name, value in values.items()}
    return [(wording.label_of(name, values[name]), text, unit) for name, ((text,), unit) in shown.items()]


def fact_sheet(caption: str, facts: Sequence[Fact], most_places: int = 3) -> list[Block]:
    """Labelled values, read down and then across."""
    if not facts:
        return []
    longest = max(ems(text) for _, text, _ in facts)
    places = min(most_places, 3 if longest < 9 else 2 if longest < 40 else 1)
    size, parts = math.ceil(len(facts) / places), []
    for start in range(0, len(facts), size):
        labels, texts, units = zip(*facts[start : start + size], strict=True)
        columns = [Column("", "", labels, True), Column("", "", texts, places == 1), Column("", "", units, True)]
        # A blank caption keeps the rows of the parts level.
        parts.append(grid(" " if start and caption else caption, columns, room=room_of(places), fill=True))
    return [Abreast(parts, places)]


def ems(text: str) -> float:
    return 0.88 * text_width(text) / FONT_SIZE


def _widths(column: Column, tones: Sequence[str] = ()) -> tuple[float, float]:
    """The least width at which no number or word is broken, and the width at which no cell is."""
    cells = {cell for at, cell in enumerate(column.cells) if not tones or tones[at] != "group"}
    whole = max(map(ems, cells), default=0.0)
    words = max((ems(word) for cell in cells for word in _WORDS.findall(cell)), default=0.0)
    heading = max(map(ems, [*_WORDS.findall(column.heading), *_WORDS.findall(column.unit), ""]))
    least = max(1.05 * heading, words, min(whole, _NARROWEST_PROSE), min(ems(column.heading) / 4, _NARROWEST_PROSE))
    return least + _PADDING, max(least, whole) + _PADDING


def _key_count(columns: Sequence[Column]) -> int:
    for count in range(1, min(_MOST_KEYS, len(columns) - 1) + 1):
        if len(set(zip(*(column.cells for column in columns[:count]), strict=True))) == len(columns[0].cells):
            return count
    return 1
