"""Read the cells of an XLSX workbook."""

import io
import os
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from hullwright.base.errors import InputError
from hullwright.base.fields import suggestion
from hullwright.files.appearance import as_shown, is_struck_out, merged_ranges, overlooked
from hullwright.files.delimited import MOST_CELLS, MOST_ROWS, Cells, too_many_cells
from hullwright.files.formulas import UNCALCULATED

LARGEST_UNPACKED = 1 << 28
# A library that cannot calculate saves 0 for each formula, and leaves this mark for the spreadsheet that opens it.
_AWAITS_CALCULATION = re.compile(rb"""(?:fullCalcOnLoad=["'](?:1|true)|calcCompleted=["'](?:0|false))""")
_POSITIVE_TERM = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7})|[\d.]*[1-9][\d.]*")


def read_sheets(content: bytes, path: str | os.PathLike[str], sheet: str | None) -> dict[str, Cells]:
    """The sheet asked for, or else every visible one."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                raise InputError(f"{path}: it unpacks to more than {LARGEST_UNPACKED:,} bytes; save the table as CSV")
            books = (archive.read(name) for name in archive.namelist() if name.lower().endswith("workbook.xml"))
            awaits_calculation = any(map(_AWAITS_CALCULATION.search, books))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which do not touch the values.
            return _read(content, path, sheet, awaits_calculation)
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML parsers raise.
        raise InputError(f"{path}: this is no XLSX workbook, or it is damaged; save it as XLSX or CSV") from None


def _read(
    content: bytes, path: str | os.PathLike[str], sheet: str | None, awaits_calculation: bool
) -> dict[str, Cells]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(content), read_only=True)
    names = [page.title for page in book.worksheets if sheet is not None or page.sheet_state == "visible"]
    hidden = ", ".join(repr(page.title) for page in book.worksheets if page.title not in names)
    unread = [f"hidden sheets were not read: {hidden}"] * bool(hidden)
    if sheet is not None:
        if not (named := [name for name in names if name.strip().casefold() == sheet.strip().casefold()]):
            raise InputError(f"{path}: there is no sheet {sheet!r}; {suggestion(sheet, names)}")
        names = named[:1]
    sheets = {}
    for name in names:
        rows, struck = [], []
        shown: dict[tuple[int, int], tuple[float, str]] = {}
        formulas: dict[tuple[int, int], Any] = {}
        for line, row in enumerate(_rows(book[name], path)):
            rows.append([_content(cell) for cell in row])
            formulas |= {(line, column): cell.value for column, cell in enumerate(row) if cell.data_type == "f"}
            shown |= {(line + 1, column): own for column, cell in enumerate(row) if (own := as_shown(cell))}
            struck += [line + 1] * any(map(is_struck_out, row))
        if formulas:
            saved = load_workbook(io.BytesIO(content), read_only=True, data_only=True)[name]
            for line, row in enumerate(_rows(saved, path)):
                for column, cell in enumerate(row):
                    if (line, column) in formulas:
                        is_saved = cell.value is not None or cell.data_type in ("s", "str")
                        rows[line][column] = _content(cell) if is_saved else UNCALCULATED
                        shown |= {(line + 1, column): own} if (own := as_shown(cell)) else {}
            if awaits_calculation or _has_only_placeholders(rows, formulas):
                for line, column in _calculated_cells(rows, formulas):
                    if rows[line][column] in (0, "", "0", f"{0:.15e}%"):
                        rows[line][column] = UNCALCULATED
        lines = [line for line, row in enumerate(rows, 1) if any(cell != "" for cell in row)]
        with book[name]._get_source() as xml:  # A sheet that is opened only to be read has no other way to its layout.
            layout = xml.read()
        notes = tuple(f"{Path(path).name}: {text}" for text in (*overlooked(layout, rows, struck), *unread))
        sheets[name] = Cells(
            [rows[line - 1] for line in lines], lines, {}, shown=shown, warnings=notes, merged=merged_ranges(layout)
        )
    return sheets


def _has_only_placeholders(rows: list[list[str | float]], formulas: dict[tuple[int, int], Any]) -> bool:
    """Whether every formula is saved as 0, though one only adds, multiplies or divides numbers above zero."""
    from openpyxl.utils import column_index_from_string

    def is_positive(term: str) -> bool:
        if not (found := _POSITIVE_TERM.fullmatch(term.strip("() "))) or not found[1]:
            return bool(found)
        line, column = int(found[2]) - 1, column_index_from_string(found[1]) - 1
        cell = rows[line][column] if 0 <= line < len(rows) and column < len(rows[line]) else ""
        return isinstance(cell, float) and cell > 0

    return all(rows[line][column] in (0, UNCALCULATED) for line, column in formulas) and any(
        all(map(is_positive, re.split(r"[+*/:,]", re.sub(r"^=(?:SUM\b)?", "", str(formula)))))
        for (line, column), formula in formulas.items()
        if rows[line][column] == 0
    )


def _calculated_cells(rows: list[list[str | float]], formulas: dict[tuple[int, int], Any]) -> Iterator[tuple[int, int]]:
    """An array formula stands in its first cell alone, and fills a range."""
    from openpyxl.utils import range_boundaries

    for place, formula in formulas.items():
        yield place
        if extent := getattr(formula, "ref", None):
            left, top, right, bottom = (bound or 1 for bound in range_boundaries(extent))
            for line in range(top - 1, min(bottom, len(rows))):
                yield from ((line, column) for column in range(left - 1, min(right, len(rows[line]))))


def _rows(page: Any, path: object) -> Iterator[Any]:
    page.reset_dimensions()  # Some programs declare too small a range, which would drop rows.
    count = 0
    for line, row in enumerate(page.iter_rows()):
        if (count := count + len(row)) > MOST_CELLS or line >= MOST_ROWS:
            raise too_many_cells(path)
        yield row


def _content(cell: Any) -> str | float:
    value = cell.value
    if type(value) in (int, float) and abs(value) < 1e300:
        # A cell that shows 50% holds 0.5, which a heading in % would divide again.
        is_percentage = cell.has_style and cell.number_format.endswith(("0%", "0 %"))
        return f"{value * 100:.15e}%" if is_percentage else float(value)
    return "" if value is None else str(value).strip()
