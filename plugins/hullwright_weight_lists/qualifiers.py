"""Columns that say how to take another: the side of a centre, the unit of a mass, or whether a row counts."""

import re
from collections.abc import Iterator

import hullwright as hw
from hullwright_weight_lists.cells import CENTRELINE, GAPS, Cell
from hullwright_weight_lists.header import AXES, Column
from hullwright_weight_lists.layout import Layout
from hullwright_weight_lists.wording import DIRECTIONS, unit_in

Rows = dict[int, dict[str, Cell | None]]

REMARKS = r"(?:remarks?|notes?|comments?|description|details?|location|position|ref\w*|datum|basis|info\w*)\b.*|"
_SIDES = {"lcg": r"f\w* ?/ ?a\w*|a\w* ?/ ?f\w*", "tcg": r"side|p\w* ?/ ?s\w*|s\w* ?/ ?p\w*"}
_ROUND_A_SIDE = re.compile(r"^(?:to|on) |(?: side| of (?:cl|cent(?:re|er) ?line))?\.*$")
_SWITCH = r"(?:include[d]?|incl\.?|in use|active|on ?board|fitted)\W*(?:y(?:es)? ?/ ?no?|1/0)?\W*"
_OFF = frozenset({"n", "no", "false", "0", "off"})


def spare_columns(layout: Layout, heading: str = ".*") -> list[Column]:
    """Those that give neither a name nor a number of the list, and are headed so."""
    taken = {column.at for column in layout.columns.values()}
    return [one for one in layout.header.columns if one.at not in taken and re.fullmatch(heading, one.heading.lower())]


def switched_off(layout: Layout) -> Iterator[tuple[int, Column]]:
    """The rows that a column such as "Include" leaves out."""
    for column in spare_columns(layout, _SWITCH):
        yield from ((row, column) for row in layout.rows if layout.grid.text(row, column.at).lower() in _OFF)


def take_sides(layout: Layout, rows: Rows, role: str, *, in_remarks: bool) -> Column | None:
    """Give unsigned centres the sides that another column names, and return that column."""
    cells = {row: cell for row, own in rows.items() if (cell := own.get(role)) and cell.number}
    if not cells or any(cell.number < 0 or cell.way for cell in cells.values()):
        return None
    for column in spare_columns(layout):
        headings = f"{_SIDES[role]}|{REMARKS}" if in_remarks else _SIDES[role]
        if column.at != layout.columns[role].at + 1 and not re.fullmatch(headings, column.heading.lower()):
            continue
        words = {row: _ROUND_A_SIDE.sub("", layout.grid.text(row, column.at).lower()) for row in cells}
        ways = {row: DIRECTIONS.get(word, ("", "")) for row, word in words.items() if word not in GAPS | CENTRELINE}
        if ways and all(axis == AXES[role] for axis, _ in ways.values()):
            for row, (_, way) in ways.items():
                rows[row][role] = cells[row]._replace(way=way)
            return column
    return None


def take_units(layout: Layout, rows: Rows, role: str, tons: str | None) -> Column | None:
    """Give masses whose heading has no unit those of a column "Unit", and return that column."""
    cells = {row: cell for row, own in rows.items() if (cell := own.get(role)) and not cell.unit}
    mass = layout.columns[role]
    for column in () if mass.unit else spare_columns(layout, r"(?:(?:mass|weight) )?units?|uom"):
        if "quantity" in layout.columns and column.at != mass.at + 1:
            continue
        words = {row: word for row in cells if (word := layout.grid.text(row, column.at)).lower() not in GAPS}
        try:
            units = {word: unit_in(word, "kg", tons) for word in set(words.values())}
        except hw.InputError:
            continue
        for row, word in words.items():
            rows[row][role] = cells[row]._replace(unit=units[word])
        return column
    return None
