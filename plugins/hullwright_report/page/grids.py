"""HTML tables that fit an A4 page: of values side by side, and of a result's own columns."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

import attrs

import hullwright as hw
from hullwright_report import wording
from hullwright_report.markup import Content, Markup, join, tag

Item = TypeVar("Item")

MOST_ABREAST = 5

_FEWEST_ROWS, _MOST_COLUMNS = 60, 200
_PAGE_LETTERS = 125


def grid(headings: Sequence[Content], rows: Content, class_: str | None = None) -> Markup:
    """A table of finished heading cells and rows."""
    return tag("table", tag("thead", tag("tr", headings)) if headings else None, tag("tbody", rows), class_=class_)


def heads(*texts: str, class_: str | None = "text") -> list[Markup]:
    return [tag("th", text, class_=class_) for text in texts]


def batches(items: Sequence[Item], most: int = MOST_ABREAST) -> Iterator[Sequence[Item]]:
    """The items in as few and as even groups as `most` allows."""
    size = -(-len(items) // -(-len(items) // most)) if items else 1
    return (items[start : start + size] for start in range(0, len(items), size))


def abreast(columns: Sequence[tuple[str, Mapping[str, hw.Value]]]) -> Markup:
    """Values by name in rows, and a column for each heading."""
    return join(_abreast(batch) for batch in batches([column for column in columns if column[1]]))


def _abreast(columns: Sequence[tuple[str, Mapping[str, hw.Value]]]) -> Markup:
    rows, widths = [], []
    for name in merged([list(values) for _, values in columns]):
        holders = [index for index, (_, values) in enumerate(columns) if name in values]
        found = [columns[index][1][name] for index in holders]
        shown, unit = alike(name, found)
        texts = dict(zip(holders, shown, strict=True))
        cells = [texts.get(index, "–") for index in range(len(columns))]
        is_prose = any(isinstance(value.value, str) and len(value.value) > 11 for value in found)
        widths.append((len(wording.label_of(name, found[0])) + len(unit), 0 if is_prose else max(map(len, cells))))
        if max(map(len, cells)) > 16 and len(set(cells)) == 1 < len(cells):
            written = [tag("td", f"All: {cells[0]}", class_="text", colspan=len(cells))]
        else:
            written = [tag("td", cell, class_="prose" if is_prose else None) for cell in cells]
        unit_cell = tag("td", unit, class_="unit")
        rows.append(tag("tr", tag("th", wording.label_of(name, found[0]), title=name), unit_cell, written))
    titles = [title for title, _ in columns]
    headings = [*heads("", ""), *heads(*titles, class_=None)] if any(titles) else []
    label_width, cell_width = (sorted(sizes)[len(sizes) * 4 // 5] for sizes in zip(*widths, strict=True))
    if len(rows) > 12 and label_width + len(columns) * (max(cell_width, 7) + 2) < 0.44 * _PAGE_LETTERS:
        return tag(
            "div", [grid(headings, half, "values") for half in batches(rows, -(-len(rows) // 2))], class_="halves"
        )
    return grid(headings, rows, "values short" if len(rows) <= 20 else "values")


def alike(
    name: str, values: Sequence[hw.Value], show: Callable[[str, hw.Value | hw.Column], tuple[list[str], str]] = hw.shown
) -> tuple[list[str], str]:
    """The texts of one row and its unit. Numbers of a similar size get the same decimals."""
    shown = [show(name, value) for value in values]
    if len({unit for _, unit in shown}) > 1:
        return [wording.amount(text, unit) for (text,), unit in shown], ""
    sizes = [abs(value.value) for value in values if isinstance(value.value, float)]
    if len(sizes) == len(values) and all(size == 0 or size > max(sizes) / 100 for size in sizes):
        return show(name, hw.Column([value.value for value in values], values[0].unit, "", values[0].shown_in))
    return [text for (text,), _ in shown], shown[0][1]


def merged(orders: Sequence[Sequence[str]]) -> list[str]:
    """All the names, each after the one that it follows where it first appears."""
    names: list[str] = []
    for order in orders:
        place = 0 if names and set(order) & set(names) else len(names)
        for name in order:
            if name not in names:
                names.insert(place, name)
            place = names.index(name) + 1
    return names


def columns_of(table: hw.Table, most_cells: int | None = None) -> Markup:
    """A result's table. Columns that do not fit go on in another block, under the first column again.

    It is whole, unless `most_cells` is given.
    """
    count, width = table.rows, len(table)
    if most_cells:
        count, width = min(count, max(most_cells // max(width, 1), _FEWEST_ROWS)), min(width, _MOST_COLUMNS)
    written, widths, has_units = [], [], any(column.unit for column in table.columns.values())
    for name, column in list(table.columns.items())[:width]:
        texts, unit = hw.shown(name, attrs.evolve(column, values=column.values[:count]))
        label, kind = wording.label_of(name, column), "text" if column.values.dtype.kind == "U" else None
        heading = tag(
            "th", label, tag("small", unit or "\N{NO-BREAK SPACE}") if has_units else None, class_=kind, title=name
        )
        written.append([heading, *(tag("td", text, class_=_verdict_class(text) if kind else None) for text in texts)])
        widths.append(min(max(map(len, [*label.split(), unit, *texts])), 26) + 2.5)
    blocks = []
    for block in _blocks(widths):
        headings, *rows = zip(*(written[index] for index in block), strict=True)
        blocks.append(grid(headings, [tag("tr", row) for row in rows], "short" if count <= 25 else None))
    cut = [f"the first {count:,} of {table.rows:,} rows"] if count < table.rows else []
    cut += [f"the first {width} of {len(table):,} columns"] if width < len(table) else []
    note = f"These are {' and '.join(cut)}. The CSV, XLSX and JSON files hold them all."
    return join(tag("p", note, class_="note") if cut else None, blocks)


def _verdict_class(text: str) -> str:
    return f"text {text}" if text in ("pass", "fail") else "text"


def _blocks(widths: Sequence[float]) -> list[list[int]]:
    """The columns of each block: as few blocks as fit the page, about equally wide."""
    rest = list(range(1, len(widths)))
    for most in range(min(len(rest), _PAGE_LETTERS), 0, -1):
        blocks = [[0, *batch] for batch in batches(rest, most)]
        if all(sum(widths[index] for index in block) <= _PAGE_LETTERS for block in blocks):
            return blocks
    return [[0]] if widths else []
