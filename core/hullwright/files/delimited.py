"""Split the text of a table into cells, finding its separator."""

import csv
import os
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from hullwright.base.errors import InputError

MOST_ROWS = 2_000_000
MOST_CELLS = 10_000_000
BLANKS = " "

# "#1 hold" is a name and "#REF!" a spreadsheet's error: dropping those rows would lose data in silence.
_COMMENT = re.compile(r"[ \t]*(?:#++(?!\d|N/A|[A-Z/0]+[!?])|//+|```.*|%+ (?=\w+ ))")
_SETTING = re.compile(r"[#\" ]*(sep|decimal) ?= ?\"?([^\w\"])[\",;\t ]*", re.IGNORECASE)
_RULE = re.compile(r"(?=.*[-=_]{3})[-=_+|: \t]++")
_NUMERAL = re.compile(r"[-+]?(?:\d[\d.,]*)?\d\.?(?:[eE][-+]?\d+)?")
_JUMBLE = re.compile(r"[-+\d.,eE]*[\d,;][ \t;|]+[-+\d.,eE \t;|]+|[-+\d.]+[,;]")
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_WORD_AND_UNIT = re.compile(r'"([^"]*)"|([^\s(\[]+ ?[(\[][^()\[\]]{0,40}[)\]]|\S+)')


class Cells(NamedTuple):
    """The rows of a text file or a sheet that are not empty, with their line numbers. Comments are kept apart."""

    rows: list[list[str | float]]
    lines: list[int]
    comments: dict[int, str]
    separator: str = ""
    decimal: str | None = None
    shown: Mapping[tuple[int, int], tuple[float, str]] = {}
    warnings: tuple[str, ...] = ()
    merged: tuple[tuple[range, range], ...] = ()


def split_table(text: str, path: str | os.PathLike[str]) -> Cells:
    if text.count("\n") > MOST_ROWS or max(map(text.count, ",;\t|")) > MOST_CELLS:
        raise too_many_cells(path)
    lines = text.replace("\0", "").split("\n")
    settings, comments = {}, {}
    for index, line in enumerate(lines):
        if not line or line[0].isdigit():
            continue
        if index < 5 and (setting := _SETTING.fullmatch(line)):
            settings[setting[1].lower()] = setting[2]
        elif marker := _COMMENT.match(line):
            comments[index + 1] = line[marker.end() :]
        elif not _RULE.fullmatch(line):
            continue
        lines[index] = ""
    if settings.get("decimal", ".") not in ".,":
        raise InputError(
            f"{path}: the decimal mark {settings['decimal']!r} is unknown; write 'decimal=.' or 'decimal=,'"
        )
    filled = [line for line in lines if line and not line.isspace()]
    sample = [line[:2000] for line in filled[:50] + filled[50 :: len(filled) // 200 + 1]]
    separator = settings.get("sep") or _find_separator(sample)
    cells = Cells([], [], comments, separator, settings.get("decimal"))
    count = 0
    for number, row in _split_at_blanks(lines, sample) if separator == BLANKS else _split_at(separator, lines, path):
        if (count := count + len(row)) > MOST_CELLS:
            raise too_many_cells(path)
        if row and (row[0].strip() or "".join(row).strip()):
            cells.rows.append(row)  # type: ignore[arg-type]
            cells.lines.append(number)
    return cells


def too_many_cells(path: object) -> InputError:
    return InputError(f"{path}: a table may have {MOST_ROWS:,} rows and {MOST_CELLS:,} cells; give a smaller one")


def split_line(line: str, separator: str) -> list[str]:
    if separator != BLANKS:
        return next(csv.reader([line[:100_000]], delimiter=separator, skipinitialspace=True), [])
    if '"' not in line and "(" not in line and "[" not in line:
        return line.split()
    is_units_row = line.lstrip()[0] in "([" or len(line) > 10_000
    return [quoted or bare for quoted, bare in (_WORD if is_units_row else _WORD_AND_UNIT).findall(line)]


def _split_at(separator: str, lines: list[str], path: object) -> Iterable[tuple[int, list[str]]]:
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for row in reader:
            # A quote left open swallows the rows below it; a true line break in a cell leaves no row inside it.
            if reader.line_num > start and any("\n" in cell and cell.count(separator) > 2 for cell in row):
                raise csv.Error
            yield start, row
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(f"{path}, line {start}: a quote is left open or a cell is too long; correct it") from None


def _split_at_blanks(lines: list[str], sample: list[str]) -> Iterable[tuple[int, list[str]]]:
    """Where names hold single spaces, columns are parted by two or more."""
    wide = re.compile(r"\s{2,}|\t")
    body = [line.strip() for line in sample if _NUMERAL.fullmatch(line.split()[-1] if line.strip() else "")]
    aligned = [wide.split(line) for line in body if wide.search(line)]
    has_phrases = any(" " in cell for row in aligned for cell in row)
    is_clean = not any(_JUMBLE.fullmatch(cell) for row in aligned for cell in row)
    if has_phrases and is_clean and len(aligned) > len(body) / 2 and len(set(map(len, aligned))) == 1:
        return enumerate(([cell.strip('"') for cell in wide.split(line.strip())] for line in lines), 1)
    return enumerate((split_line(line, BLANKS) for line in lines), 1)


def _find_separator(sample: list[str]) -> str:
    """The mark that parts most lines of numbers, and leaves most numbers whole."""
    weights = [len(re.findall(r"\d+", line)) + 0.01 for line in sample]
    scores = {}
    for mark in "\t;|,":
        rows = [[cell.strip() for cell in split_line(line, mark)] for line in sample]
        if sum(weight for weight, row in zip(weights, rows, strict=True) if len(row) > 1) <= sum(weights) / 2:
            continue
        cells = [cell for row in rows for cell in row if len(cell) < 200]
        jumbled = [cell for cell in cells if _JUMBLE.fullmatch(cell)]
        if mark != ",":
            jumbled = [cell for cell in jumbled if not re.fullmatch(r"-?\d{1,3}(?: \d{3})+(?:[.,]\d+)?", cell)]
        scores[mark] = sum(bool(_NUMERAL.fullmatch(cell)) for cell in cells) - 3 * len(jumbled)
        if mark == "\t" and _is_padded_with_tabs(rows):
            del scores[mark]
    best = max(scores, key=scores.__getitem__, default=BLANKS)
    return best if scores.get(best, 0) >= 0 else BLANKS


def _is_padded_with_tabs(rows: list[list[str]]) -> bool:
    """Whether tabs were typed to line columns up, so that two in a row are no empty cell."""
    rows = [row for row in rows if sum(map(bool, row)) > 1]
    places = {tuple(index for index, cell in enumerate(row) if cell) for row in rows}
    return len(places) > 1 and len(set(map(len, places))) == 1 and len(set(map(len, rows))) > 1
