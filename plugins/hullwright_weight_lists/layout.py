"""Find the sheet, the columns and the rows of a weight list."""

import re
from pathlib import Path
from typing import NamedTuple

import hullwright as hw
from hullwright_weight_lists.cells import GAPS
from hullwright_weight_lists.header import MASSES, UNITS, Column, Header, find_header, has_formula, role_of
from hullwright_weight_lists.printout import RULED_HEADER, aligned

MOST_ITEMS = 20_000
LARGEST_FILE = 1 << 27

# A column like these changes the answer, so it is not passed over unless the user says so.
_TELLING = {
    "tcg": re.compile(
        r"tcg|\btrans(?:v\w*)?\b|\bt[ .-]*mom|athwart|off ?cent|^\W*(?:y|port|stbd|starboard)\b", re.IGNORECASE
    ),
    "fsm": re.compile(r"fsm(?! type)|free.?surf|^\W*f\.?s\.?c?\b", re.IGNORECASE),
    "quantity": re.compile(r"^\W*(?:qty|quantity)", re.IGNORECASE),
}


class Layout(NamedTuple):
    """`rows` hold numbers. `notes` are titles and comments by line, and `passed` those of them to warn of."""

    grid: hw.Grid
    header: Header
    columns: dict[str, Column]
    rows: list[int]
    notes: dict[int, str]
    passed: dict[str, list[int]]
    sheet: str = ""


def read_layout(path: Path, source: hw.WeightList) -> Layout:
    grids = list(hw.read_grids(path, source.sheet).items())
    headers = [find_header(grid, source) for _, grid in grids]
    fitting = [at for at, header in enumerate(headers) if not header.missing]
    if len(fitting) > 1:
        names = ", ".join(repr(grids[at][0]) for at in fitting)
        raise hw.InputError(f"{path}: the sheets {names} could each be meant; name one with `sheet`")
    best = max(range(len(grids)), key=lambda at: headers[at].merit)
    grid, header = grids[best][1], headers[best]
    if len(grid.lines) - header.first_row > MOST_ITEMS:
        raise grid.fault(f"a weight list may have {MOST_ITEMS:,} rows, not {len(grid.lines):,}; sum some into groups")
    try:
        return _layout(grid, header, source)._replace(sheet=grids[best][0])
    except hw.InputError:
        text = hw.read_text(path, limit=LARGEST_FILE) if grid.separator else ""
        is_printed = grid.separator == " " or RULED_HEADER.search(text)
        if not is_printed or (printed := aligned(grid, text)) is None:
            raise
    return _layout(printed, find_header(printed, source), source)


def _layout(grid: hw.Grid, header: Header, source: hw.WeightList) -> Layout:
    columns = _columns(grid, header, source)
    numeric = [column.at for role, column in columns.items() if role in UNITS]
    width = max(map(len, header.texts))
    notes = {line: text.strip() for line, text in grid.comments.items() if line not in header.lines}
    like_data = [line for line, text in notes.items() if len(grid.split(text)) == width and re.search(r"\d", text)]
    rows, titles = [], []
    for row, line in enumerate(grid.lines):
        texts = grid.texts(row)
        if line in header.lines or texts in header.texts:
            continue
        is_prose = sum(map(bool, texts)) == 1 or grid.separator == " "
        has_numbers = row >= header.first_row and any(grid.quantity(row, at) for at in range(len(texts)))
        is_empty = not any(grid.text(row, at) for at in numeric) and not (grid.separator == " " and has_numbers)
        if row < header.first_row or is_empty or (is_prose and not has_numbers and not has_formula(texts)):
            notes[line] = " ".join(filter(None, texts))
            titles += [line] * (row >= header.first_row)
            if row < header.first_row and all(grid.quantity(row, at) for at in numeric):
                raise grid.fault("this row of numbers stands above the header; move it below, or delete it", row)
        elif not has_numbers and {"lcg", "vcg"} <= set(map(role_of, texts)):
            raise grid.fault("this header differs from the first; make them alike, or give each table a file", row)
        elif not has_numbers and re.search(r"\b(?:from|positive|measured|datum|origin|units?)\b|\+", " ".join(texts)):
            notes[line] = ", ".join(filter(None, texts))
            titles.append(line)
        else:
            grid.check_width(row, width)
            rows.append(row)
    if not rows:
        raise grid.fault(f"there are no rows of data below the header in line {header.lines[0]}; add them")
    filled = {role: one for role, one in columns.items() if role in ("lcg", "vcg") or _is_filled(grid, rows, one)}
    filled = filled if filled.keys() & set(MASSES) else columns
    _refuse_telling_columns(grid, header, filled, rows, source)
    return Layout(grid, header, filled, rows, notes, {"having no numbers": titles, "comments": like_data})


def _is_filled(grid: hw.Grid, rows: list[int], column: Column) -> bool:
    return any(grid.text(row, column.at) for row in rows)


def _columns(grid: hw.Grid, header: Header, source: hw.WeightList) -> dict[str, Column]:
    seen = ", ".join(repr(column.heading[:40]) for column in header.columns[:16] if column.heading)
    for role, given in source.columns.items():
        if given != "" and not any(column.rank < 0 for column in header.best(re.sub("[ -]", "_", role.lower()))):
            doubts = [column.doubt for column in header.columns if column.rank < 0 and column.doubt]
            cause = doubts[0] if doubts else f"line {header.lines[0]} has {seen}; name one of those"
            raise grid.fault(f"`columns` gives {given!r} for {role}, but {cause}")
    for role in header.missing:
        roles = MASSES if role == "mass" else (role,)
        if doubtful := [column for column in header.columns if column.role in roles]:
            raise _doubt(grid, doubtful[0], doubtful[0].role)
        cure = f'or name it with `columns = {{ {role} = "its heading" }}`'
        if role == "mass":
            seen = ", ".join(repr(column.heading[:40]) for column in header.columns[:16] if not column.role)
            raise grid.fault(
                f"there are no masses among {seen or 'its columns'}; "
                f"head their column 'mass (t)' or 'mass (kg)', {cure}"
            )
        raise grid.fault(f"no column is headed {role!r}; line {header.lines[0]} has {seen}. Add or rename it, {cure}")
    columns: dict[str, Column] = {}
    for role in ("name", *UNITS):
        if len(best := header.best(role)) > 1 and role != "name":
            twins = " and ".join(str(column.at + 1) for column in best)
            cure = f"rename one, or pick one by its number, as in `columns = {{ {role} = {best[0].at + 1} }}`"
            raise grid.fault(f"columns {twins} of line {header.lines[0]} both give {role}; {cure}")
        columns |= {role: best[0]} if best else {}
    if "name" not in columns and "name" not in source.columns:
        body = range(header.first_row, min(len(grid.lines), header.first_row + 20))
        for column in reversed([column for column in header.columns if column not in columns.values()]):
            if 2 * sum(grid.text(row, column.at)[:1].isalpha() for row in body) > len(body):
                columns["name"] = column._replace(role="name")
    return columns


def _refuse_telling_columns(
    grid: hw.Grid, header: Header, columns: dict[str, Column], rows: list[int], source: hw.WeightList
) -> None:
    for role, pattern in _TELLING.items():
        if role in columns or role in source.columns or (role == "quantity" and "total_mass" in columns):
            continue
        for column in header.columns:
            if pattern.search(column.heading) and column.at not in (one.at for one in columns.values()):
                texts = (grid.text(row, column.at).lower() for row in rows)
                if any(text not in GAPS and re.search("[1-9]", text) for text in texts):
                    raise _doubt(grid, column, role)


def _doubt(grid: hw.Grid, column: Column, role: str) -> hw.InputError:
    example = {"fsm": "fsm (t m)", "quantity": "quantity"}.get(role, f"{role} ({'t' if role in MASSES else 'm'})")
    what = {"fsm": "the free-surface moment"}.get(role, f"the {role.replace('_', ' ')}") + " of each row"
    leave = f'; to leave it out, give the list `columns = {{ {role} = "" }}`' if role in _TELLING else ""
    cause = f" ({column.doubt})" if column.doubt else ""
    return grid.fault(
        f"the heading {column.heading[:60]!r} is not understood{cause}. If it gives {what}, head it like "
        f"{example!r} with its own unit, and give any datum or sign as keys of the list{leave}",
        None,
        column.at,
    )
