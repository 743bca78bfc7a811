"""The cells of a CSV file, a text file or a sheet, for tables of any layout."""

import functools
import os
import unicodedata
from collections.abc import Mapping, Sequence
from pathlib import Path

from hullwright.base.errors import InputError
from hullwright.files.decoding import decode
from hullwright.files.delimited import BLANKS, Cells, split_line, split_table
from hullwright.files.formulas import UNCALCULATED
from hullwright.files.notation import Notation
from hullwright.files.text import read_bytes

LARGEST_FILE = 1 << 27
_MOST_COLUMNS = 2000


class Grid:
    """The rows of a file that hold anything, title rows too. Rows and columns count from 0.

    `lines` has the line of each row in the file, and `comments` the comment lines by their line. `separator` is " " for
    blanks, where a short row cannot say which cell it lacks, and "" for a workbook. `merged` has the lines and the
    columns of each block of merged cells, whose content stands in its first cell alone.
    """

    def __init__(self, source: str, cells: Cells, warnings: tuple[str, ...] = ()) -> None:
        self.source, self.warnings = source, (*warnings, *cells.warnings)
        self.lines, self.comments, self.separator = cells.lines, cells.comments, cells.separator
        self._cells, self._shown, self.merged = cells.rows, cells.shown, cells.merged
        self._notation = Notation(cells.rows, cells.separator, cells.decimal)

    def with_rows(self, rows: Mapping[int, Sequence[str]]) -> "Grid":
        """The same file parted into other cells, by line, for a layout that only its reader knows."""
        return Grid(self.source, Cells([list(row) for row in rows.values()], list(rows), {}, "\t"), self.warnings)

    def split(self, line: str) -> list[str]:
        """The cells of a comment, parted as the rows are."""
        return [cell.strip() for cell in split_line(line, self.separator)]

    def check_width(self, row: int, width: int) -> None:
        """Refuse a row in which a stray or missing separator has moved cells into the wrong columns."""
        texts = self.texts(row)
        if self.separator == BLANKS and len(texts) != width:
            cure = "write '-' for an empty cell and quote names with blanks"
        elif self.separator == "," and any(texts[width:]):
            cure = "quote cells that hold a comma, or separate columns with semicolons"
        elif self.separator and any(self.quantity(row, at) for at in range(width, len(texts))):
            cure = "head every column, and quote cells that hold the separator"
        else:
            return
        raise self.fault(f"this row has {len(texts)} cells under {width} headings; {cure}", row)

    @functools.cached_property
    def rows(self) -> list[list[float | str | None]]:
        """Numbers as floats (50% is 0.5), text trimmed, empty cells None. A row ends at its last filled cell."""
        rows = [[self._value(row, column) for column in range(len(cells))] for row, cells in enumerate(self._cells)]
        for values in rows:
            while values and values[-1] is None:
                values.pop()
        return rows

    def text(self, row: int, column: int) -> str:
        """A cell as text, trimmed; empty past the end of its row."""
        cells = self._cells[row]
        return _text(cells[column]) if column < len(cells) else ""

    def quantity(self, row: int, column: int) -> tuple[float, str] | None:
        """The number that starts a cell and the text after it, as in "12,5 m"; None if no number starts it."""
        cells = self._cells[row]
        cell = cells[column] if column < len(cells) else ""
        try:
            return self._notation.split(cell.strip()) if isinstance(cell, str) else (cell, "")
        except InputError as error:
            raise self.fault(str(error), row, column) from None

    def shown(self, row: int, column: int) -> tuple[float, str] | None:
        """As `quantity`, for a workbook's cell whose format puts a word after the number; None for any other."""
        is_number = column < len(self._cells[row]) and isinstance(self._cells[row][column], float)
        return self._shown.get((self.lines[row], column)) if is_number else None

    def fault(self, message: str, row: int | None = None, column: int | None = None) -> InputError:
        """An error to raise, which names the file, line and column."""
        place = [self.source]
        if row is not None:
            place.append(f"{'line' if self.separator else 'row'} {self.lines[row]}")
        if column is not None:
            place.append(f"column {column + 1 if self.separator else _letters(column)}")
        return InputError(f"{', '.join(place)}: {message}")

    def texts(self, row: int) -> list[str]:
        """Every cell of a row as text."""
        return list(map(_text, self._cells[row][:_MOST_COLUMNS]))

    def _value(self, row: int, column: int) -> float | str | None:
        match self.quantity(row, column):
            case (number, ""):
                return number
            case (number, "%"):
                return number / 100
        return self.text(row, column) or None


def read_grid(path: str | os.PathLike[str], *, sheet: str | None = None) -> Grid:
    """Read the cells of a CSV, text or XLSX file. `sheet` is needed only where several sheets hold numbers."""
    grids = read_grids(path, sheet)
    if len(grids) > 1:
        grids = {name: grid for name, grid in grids.items() if _has_numbers(grid)} or grids
    grid = only_sheet(grids, path)
    # A row of nothing but such formulas would pass for a title, and be dropped.
    for row, cells in enumerate(() if grid.separator else grid._cells):
        if cells.count(UNCALCULATED) > 1 and set(cells) <= {UNCALCULATED, ""}:
            raise grid.fault(f"each cell is {UNCALCULATED}", row)
    return grid


def read_grids(path: str | os.PathLike[str], sheet: str | None = None) -> dict[str, Grid]:
    """The grid of a text file, or of each sheet that may be meant."""
    content = read_bytes(path, limit=LARGEST_FILE)
    if content.startswith(b"PK\x03\x04"):
        from hullwright.files.workbook import read_sheets

        grids = {
            name: Grid(f"{path}, sheet {name!r}", cells) for name, cells in read_sheets(content, path, sheet).items()
        }
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: this is an old XLS workbook, or one with a password; save it as XLSX or CSV")
    else:
        text, guess = decode(content, path)
        warnings = (f"{Path(path).name} is not UTF-8 and was read as {guess}; check its names",) if guess else ()
        unused = () if sheet is None else (f"{Path(path).name} is no workbook, so sheet = {sheet!r} does not count",)
        grids = {"": Grid(str(path), split_table(text, path), (*warnings, *unused))}
    if not (filled := {name: grid for name, grid in grids.items() if grid.lines}):
        raise InputError(
            f"{path}: the {'file' if sheet is None else f'sheet {sheet!r}'} is empty; save the table again"
        )
    return filled


def only_sheet(grids: dict[str, Grid], path: str | os.PathLike[str]) -> Grid:
    if len(grids) > 1:
        raise InputError(f"{path}: the sheets {', '.join(map(repr, grids))} could each be meant; name one with `sheet`")
    return next(iter(grids.values()))


def _text(cell: str | float) -> str:
    return unicodedata.normalize("NFC", " ".join(cell.split())) if isinstance(cell, str) else f"{cell:.15g}"


def _has_numbers(grid: Grid) -> bool:
    cells = (cell for row in grid._cells for cell in row)
    return sum(isinstance(cell, float) or cell.strip("-+.,0123456789") == "" != cell for cell in cells) > 3


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
