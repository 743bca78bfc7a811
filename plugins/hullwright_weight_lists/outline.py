"""The groups that a weight list shows by indenting its names."""

import io
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import hullwright as hw
from hullwright_weight_lists.layout import LARGEST_FILE, Layout

_BULLET = re.compile(r"(?:[-–•·>*.] ?)+(?=[^\W\d])")
_STEP = 2  # One blank before a name is more often a slip than a level.


class Group(NamedTuple):
    """Rows that are indented further than the rows `above` and `below` them. Those are None at a title or an end."""

    above: int | None
    parts: list[int]
    below: int | None


def indented_groups(path: Path, layout: Layout) -> Iterator[Group]:
    """Inner groups come before the group that holds them."""
    if "name" not in layout.columns:
        return
    grid, rows = layout.grid, set(layout.rows)
    depths = _depths(path, layout)
    open_groups: list[tuple[int, int]] = []
    first = layout.header.first_row
    least = min(depths.values(), default=0)
    for row in range(first, len(grid.lines) + 1):
        depth, before = depths.get(row, least), depths.get(row - 1, least)
        if depth >= before + _STEP:
            open_groups.append((row, before))
        while open_groups and depth < open_groups[-1][1] + _STEP:
            start, level = open_groups.pop()
            below = row if row in rows and depth > level - _STEP else None
            yield Group(start - 1 if start - 1 in rows else None, [at for at in range(start, row) if at in rows], below)


def _depths(path: Path, layout: Layout) -> dict[int, int]:
    grid, column = layout.grid, layout.columns["name"].at
    names = {row: grid.text(row, column) for row in range(layout.header.first_row, len(grid.lines))}
    blanks = _blanks_in_text(path, grid, names) if grid.separator else _blanks_in_sheet(path, layout, column)
    depths = {}
    for row, name in names.items():
        bullet = _BULLET.match(name)
        depths[row] = blanks.get(grid.lines[row], 0) + (max(len(bullet[0]), _STEP) if bullet else 0)
        # A group may be named in a column to the left of its items' names.
        if not name and any(grid.text(row, at)[:1].isalpha() for at in range(column)):
            depths[row] = -_STEP
    return depths


def _blanks_in_text(path: Path, grid: hw.Grid, names: dict[int, str]) -> dict[int, int]:
    lines = hw.read_text(path, limit=LARGEST_FILE).split("\n")
    blanks, ends = {}, set()
    for row, name in names.items():
        line = lines[grid.lines[row] - 1][:1000] if grid.lines[row] <= len(lines) else ""
        if name and (start := line.find(name.split()[0])) >= 0:
            before = line[:start].rpartition(grid.separator)[2] if grid.separator != " " else line[:start]
            before = before.replace('"', "").expandtabs(4)
            blanks[grid.lines[row]] = 0 if before.strip() else len(before)
            ends.add(len(before) + len(name))
    # Names that are set flush right are not indented.
    return blanks if len(ends) > 1 else {}


def _blanks_in_sheet(path: Path, layout: Layout, column: int) -> dict[int, int]:
    from openpyxl import load_workbook

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions.
        page = load_workbook(io.BytesIO(hw.read_bytes(path, limit=LARGEST_FILE)), read_only=True)[layout.sheet]
        page.reset_dimensions()
        cells = page.iter_rows(min_col=column + 1, max_col=column + 1, max_row=layout.grid.lines[-1])
        return {
            line: len(cell.value) - len(cell.value.lstrip()) + _STEP * int(cell.alignment.indent)
            for line, (cell,) in enumerate(cells, 1)
            if isinstance(cell.value, str)
        }
