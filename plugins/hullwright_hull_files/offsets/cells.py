"""Part the cells of a table into titles and blocks, and turn each block so that a station is a row."""

import itertools
import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright_hull_files.offsets.headings import Heading, Mark, heading_of, kind_in, mark_in, measure_in, whole_in
from hullwright_hull_files.offsets.layout import Layout
from hullwright_hull_files.offsets.lengths import Length, cure_for, length_in, plain, unit_in
from hullwright_hull_files.offsets.titles import Titles

MOST_CELLS, _MOST_BLOCKS, _MOST_HEADING_ROWS = 200_000, 20, 6
_BLANK = re.compile(r"[-—.]*|n/?a")
_LINES = ("keel", "rabbet", "chine", "sheer", "buttock")
_PARTICULAR = re.compile(r"spacing|interval|^(lpp|lbp|loa|lwl|length|beam|breadth|depth|draught|draft|scale|[lbtd])\b")


class Cell(NamedTuple):
    """`text` is plain, and empty for a dash. `length` is set for an offset, and `mark` for a label or a number."""

    text: str = ""
    length: Length | None = None
    mark: Mark | None = None
    row: int | None = None
    column: int | None = None


class Column(NamedTuple):
    heading: Heading
    words: str
    cells: list[Cell]


@attrs.frozen(kw_only=True)
class Block:
    """Rows under one set of headings. `captions` has the title in force at each row."""

    rows: list[list[Cell]] = attrs.Factory(list)
    captions: list[str] = attrs.Factory(list)


def titles_and_blocks(grid: hw.Grid, layout: Layout) -> tuple[Titles, list[Block]]:
    if sum(map(len, grid.rows)) > MOST_CELLS or len(grid.rows) * max(map(len, grid.rows)) > 10 * MOST_CELLS:
        raise grid.fault(f"more cells than the limit of {MOST_CELLS:,} for offsets; give fewer, or a mesh")
    words = {plain(cell) for row in grid.rows[:50] + grid.rows[-10:] for cell in row if isinstance(cell, str)}
    notation = " ".join(
        re.findall(
            r"\bf(?:ee)?t\b(?:\W+in)?|inch|eighth|sixteenth|(?:8|16)ths",
            " ".join([*words, *map(plain, grid.comments.values())]),
        )
    )
    rows = _cells(grid, layout, notation)
    _check_notation(grid, rows)
    wide = [row for row in rows if _count_marks(row) >= 2 and not _is_particular(row)]
    if len(wide) < 2:
        raise grid.fault("it holds no offsets; give half-breadths with a row to each station, or columns x, y, z")
    width = max(map(len, wide))
    notes, blocks, caption, has_body = [plain(text) for text in grid.comments.values()], [Block()], "", False
    for row, following in zip(rows, [*rows[1:], []], strict=True):
        filled = [cell for cell in row if cell.text]
        if _is_title(row, following, width, grid.separator == " ", bool(blocks[-1].rows)):
            notes.append(" ".join(cell.text for cell in filled))
            if measure_in(notes[-1].replace("offset", "")) or kind_in(notes[-1]) == "buttock":
                caption = notes[-1]
        elif filled:
            if has_body and _is_heading(row, blocks[-1]):
                blocks.append(Block())
                has_body = False
            has_body |= (bool(blocks[-1].rows) and _is_body(row)) or all(cell.length for cell in row)
            blocks[-1].rows.append(row)
            blocks[-1].captions.append(caption)
    if len(blocks) > _MOST_BLOCKS:
        raise grid.fault(f"it has more than {_MOST_BLOCKS} sets of headings; give one table under one")
    return Titles("\n".join(notes)[:20_000] + "\n" + notation.replace(" ", ";")[:200]), blocks


def _cells(grid: hw.Grid, layout: Layout, notation: str) -> list[list[Cell]]:
    renamed = {plain(old): plain(new) for old, new in (layout.headings or {}).items()}
    unused = set(renamed)

    def cell(row: int, column: int, value: float | str | None) -> Cell:
        text = f"{value:.15g}" if isinstance(value, float) else plain(value or "")
        if isinstance(value, float):
            return Cell(text, Length(value), Mark("", value), row, column)
        unused.discard(text)
        text = renamed.get(text, text)
        text = "" if _BLANK.fullmatch(text) else text
        if re.search(r"\d,\d{3}(?!\d)", text) and grid.separator == ",":
            text = text.replace(",", "")
        return Cell(text, length_in(text, notation), mark_in(text, notation), row, column)

    rows = [[cell(row, *each) for each in enumerate(values)] for row, values in enumerate(grid.rows)]
    if unused:
        raise grid.fault(f"`headings` names {min(unused)!r}, but no cell holds those words; correct it")
    return rows


def _check_notation(grid: hw.Grid, rows: list[list[Cell]]) -> None:
    """A row of offsets in a notation that is not settled would pass for a title or for headings."""
    for row in rows:
        unread = [(cell, cure) for cell in row if not cell.mark and (cure := cure_for(cell.text))]
        words = sum(bool(cell.text and not cell.mark) for cell in row) - len(unread)
        if len(unread) > 1 and words < min(len(unread) - 1, 3) + bool(row[0].mark):
            cell, cure = unread[0]
            shown = grid.text(cell.row or 0, cell.column or 0)[:30]
            raise grid.fault(f"{shown!r} is no offset; {cure}", cell.row, cell.column)


def _count_marks(row: Sequence[Cell]) -> int:
    return sum(cell.mark is not None for cell in row)


def _is_particular(row: list[Cell]) -> bool:
    """Whether a row is such as "Lpp, 20, m" or "L, 20, B, 4"."""
    filled = [cell for cell in row if cell.text]
    in_a_run = any(a.length and b.length for a, b in itertools.pairwise(filled))
    starts_so = filled and not filled[0].mark and _PARTICULAR.search(filled[0].text)
    return bool(starts_so and not in_a_run and any(cell.length for cell in filled))


def _is_title(row: list[Cell], following: list[Cell], width: int, has_blanks: bool, has_begun: bool) -> bool:
    filled = [cell for cell in row if cell.text]
    if not filled or _is_particular(row):
        return bool(filled)
    first = filled[0]
    if len(filled) == 1:
        # A station outside the hull may have its label and nothing else; a word over later columns heads them.
        indent = next((index for index, cell in enumerate(following) if cell.text), 0)
        heads = (
            (first.column or 0) > indent and (measure_in(first.text) or kind_in(first.text)) and len(first.text) < 40
        )
        return not (first.mark and has_begun) and not heads
    if first.mark or (_count_marks(row) >= 2 and not has_blanks):
        return False
    is_prose = any(cell.text in ("in", "of", "are", "apart", "=", "and", "from", "above") for cell in filled)
    # Words over every column are headings, known or not, lest the first offsets be taken for them.
    if following and following[0].mark and len(row) == width and len(filled) >= max(3, width - 1) and not is_prose:
        return False
    known = sum(bool(cell.mark or kind_in(cell.text) or measure_in(cell.text) or unit_in(cell.text)) for cell in filled)
    if has_blanks:
        return is_prose or (_count_marks(row) < 2 and (known < 2 or not width - 1 <= len(row) <= width))
    is_sentence = any(len(cell.text.split()) > 2 and re.search(r" in |\d|apart|numbered", cell.text) for cell in filled)
    return (known < 2 and not (has_begun and _count_marks(row))) or (
        is_sentence and 2 * len(filled) <= width + 1 and not first.column and len(row) == len(filled)
    )


def _is_body(row: list[Cell]) -> bool:
    first = next(cell for cell in row if cell.text)
    return any(cell.length for cell in row) and (bool(first.mark) or kind_in(first.text) not in ("x", "station"))


def _is_heading(row: list[Cell], block: Block) -> bool:
    filled = [cell for cell in row if cell.text]
    if not filled[0].mark and kind_in(filled[0].text) in ("x", "station"):
        # A row of x may follow the stations' numbers anywhere in a table that has them across.
        return kind_in(filled[0].text) == "station" or any(own[0].text == filled[0].text for own in block.rows if own)
    is_repeat = [cell.text for cell in row] == [cell.text for cell in block.rows[0]] and not row[0].text
    return is_repeat or (len(filled) > 1 and not any(cell.length or cell.text[0].isdigit() for cell in filled))


def columns_of(block: Block, grid: hw.Grid, layout: Layout, titles: Titles, grouped: bool) -> list[Column]:
    """The columns of a block once its stations run down. If `grouped`, captions tell heights from half-breadths."""
    rows = _squared(block, grid)
    is_across = layout.stations_across
    if is_across is None:
        is_across = _has_stations_across(rows, grid, layout)
    captions = [caption if grouped else "" for caption in block.captions]
    if is_across:
        rows = [list(column) for column in zip(*rows, strict=True)]
    else:
        captions = [captions[-1]] * len(rows[0])
    count = _count_heading_rows(rows, layout, is_across)
    heads, body = rows[:count], rows[count:]
    if not body:
        raise grid.fault("no offsets stand under these headings; add them, or delete the row", rows[0][0].row)
    heads.sort(key=lambda row: measure_in(row[0].text) == "z" and _count_marks(row) > 1)
    columns = []
    for index, parts in enumerate(_stacks(heads, len(rows[0]))):
        own = [cell for cell in parts if cell.text]
        shown = " ".join(grid.text(cell.row or 0, cell.column or 0) for cell in own)
        texts = [cell.text for cell in own]
        heading = heading_of(texts, shown, titles.text)
        if index == 0 and heads and not any(kind_in(text) in ("x", "station") for text in texts):
            is_list = not any(map(_count_marks, heads))
            heading = heading if is_list and texts else Heading(text=shown)
        elif index == 0 and heads:
            first = [text for text in texts if not measure_in(text) or kind_in(text) in ("x", "station")]
            if any(map(_count_marks, heads)):
                first = [_about_stations(text) for text in first]
            heading = heading_of(first, shown, titles.text)
        elif heading.kind not in ("x", "station") and captions[index] and own:
            group = "buttocks" if kind_in(captions[index]) == "buttock" and heading.mark else ""
            caption = re.sub(
                r"\b(at|of|on|for)? ?(stations?|water ?lines?|buttocks?|keel|chine|sheer|deck)\b|\d",
                "",
                captions[index],
            )
            heading = heading_of([caption, group, *texts], shown, titles.text)
            texts = [caption, *texts]
        if heading.mark:
            heading = _with_corner(heading, heads)
        if heading.mark and shown.endswith("%"):
            heading = attrs.evolve(heading, mark=attrs.evolve(heading.mark, unit="design_draught", is_distance=True))
        if "ignore" in texts:
            heading = Heading(text=shown, kind="ignore")
        cells = [row[index] for row in body]
        if any(cell.text for cell in cells) or heading.mark or not heads:
            columns.append(Column(heading, " ".join(texts), cells))
    return columns


def _about_stations(corner: str) -> str:
    """Of a corner such as "x (m) / z (mm)", the part that speaks of the stations."""
    parts = re.split(r"\\|(?=\b(?:x|z|wl|waterlines?|heights?|stations?)\b)", corner)
    own = [part for part in parts if kind_in(part) in ("x", "station")]
    return " ".join(own) if any(measure_in(part) == "z" or kind_in(part) == "waterline" for part in parts) else corner


def _with_corner(heading: Heading, heads: list[list[Cell]]) -> Heading:
    """A corner such as "z (m)" or "x \\ z/T" speaks of the numbers in its row."""
    row = next((row for row in reversed(heads) if _count_marks(row)), [])
    corner = " ".join(cell.text for cell in row[:2] if not cell.mark and kind_in(cell.text) not in _LINES)
    if not heading.mark or not (match := re.search(r"(?:\bz\b|height|\bwl\b|water ?line|draught|draft)[^\\]*", corner)):
        return heading
    about = re.split(r"\b(?:x|station)\b", match[0])[0]
    unit = heading.mark.unit or whole_in(about) or unit_in(about)
    is_distance = heading.mark.is_distance or bool(unit) or about[0] != "w"
    return attrs.evolve(heading, mark=attrs.evolve(heading.mark, unit=unit, is_distance=is_distance))


def _squared(block: Block, grid: hw.Grid) -> list[list[Cell]]:
    """The rows made equally long, without the columns that are empty throughout."""
    width, rows = max(map(len, block.rows)), list(block.rows)
    if grid.separator == " ":
        if len(rows[0]) == width - 1:
            rows[0] = [Cell(), *rows[0]]
        if short := next((row for row in rows if len(row) < width), None):
            raise grid.fault(
                "this row is short, and blanks cannot show which cell it lacks; write 0 or - there", short[0].row
            )
    rows = [row + [Cell(row=row[-1].row)] * (width - len(row)) for row in rows]
    kept = [index for index in range(width) if any(row[index].text for row in rows)]
    kept = (
        list(range(kept[0], width))
        if all(cell.length or not cell.text for cell in rows[0]) and rows[0][kept[0]].text
        else kept
    )
    return [[row[index] for index in kept] for row in rows]


def _stacks(heads: list[list[Cell]], width: int) -> Iterator[list[Cell]]:
    """The headings over each column. A word in an upper row also heads the columns after it, as a merged cell does."""
    spanning = [Cell()] * len(heads)
    for index in range(width):
        stack = [row[index] for row in heads]
        for level, cell in enumerate(stack[:-1]):
            if cell.text:
                spans = not cell.mark and kind_in(cell.text) not in ("x", "station")
                spanning[level:] = [cell if spans else Cell(), *[Cell()] * (len(heads) - level - 1)]
            elif any(below.text for below in stack[level + 1 :]):
                stack[level] = spanning[level]
        yield stack


def _is_bare_list(rows: list[list[Cell]]) -> bool:
    return len(rows[0]) <= 4 and len({row[0].text for row in rows}) <= len(rows) / 2


def _count_heading_rows(rows: list[list[Cell]], layout: Layout, is_across: bool) -> int:
    def is_heading(index: int) -> bool:
        row = rows[index]
        if row[0].mark and row[0].length is None:
            return False
        if not any(cell.length for cell in row):
            return not row[0].mark
        if index == 0:
            return not row[0].mark or (
                any(cell.mark and not cell.length for cell in row[1:]) and any(own.text.isalpha() for own in row)
            )
        places = [
            at
            for above in rows[:index]
            for at, cell in enumerate(above)
            if kind_in(cell.text) in ("x", "station") and not cell.mark
        ]
        if row[0].mark or any(row[at].length for at in places):
            return False
        text = row[0].text
        return not text or bool(
            kind_in(text) in ("x", "station", "waterline")
            or measure_in(text)
            or unit_in(text)
            or re.search("dra[uf]", text)
        )

    count = next((index for index in range(min(len(rows), _MOST_HEADING_ROWS)) if not is_heading(index)), len(rows))
    if count or any(cell.mark and not cell.length for cell in rows[0][1:]):
        return count or 1
    if layout.waterlines:
        return int(len(rows) == len(layout.stations) + 1)
    return int(is_across or not _is_bare_list(rows))


def _has_stations_across(rows: list[list[Cell]], grid: hw.Grid, layout: Layout) -> bool:
    """By the labels where they tell, and else by the run of the numbers."""

    def count(cells: Sequence[Cell], stations: bool) -> int:
        if stations:
            return sum(cell.mark is not None and cell.mark.kind == "station" for cell in cells)
        return sum(
            cell.mark.kind in ("waterline", "buttock") if cell.mark else kind_in(cell.text) in _LINES for cell in cells
        )

    if (
        not any(map(_count_marks, rows[:1]))
        and sum(bool(cell.text) for cell in rows[0]) == len(rows[0])
        and count(rows[0], False) + sum(bool(measure_in(cell.text)) for cell in rows[0][1:]) >= 2
    ):
        return False
    top, side = [cell for row in rows[:2] for cell in row[1:]], [cell for row in rows[1:] for cell in row[:2]]
    for_across = count(top, True) + count(side, False)
    for_down = count(side, True) + count([cell for row in rows[:2] for cell in row[2:]] + rows[0][1:2], False)
    if for_across != for_down:
        return for_across > for_down
    second = rows[1][0] if len(rows) > 1 else Cell()
    if not second.mark and kind_in(second.text) == "x" and all(cell.length for cell in rows[0][1:]):
        return True
    numbers = np.array([[cell.length.number if cell.length else math.nan for cell in row] for row in rows])
    across, down = (line[~np.isnan(line)] for line in (numbers[0, 1:], numbers[1:, 0]))
    corner = rows[0][0].text
    if min(len(across), len(down)) < 2 or (rows[0][0].length and (layout.waterlines or _is_bare_list(rows))):
        return False
    is_named = kind_in(corner) in ("x", "station") and not re.search(r"z|\bwl\b|water|height", corner)
    is_across = bool(np.ptp(across) > np.ptp(down)) and not is_named and not layout.waterlines
    if shares := re.findall(r"\b([xz]) ?/ ?[ltd]\b", corner):
        is_across = shares[0] == "z"
    offsets = np.nan_to_num(numbers[1:, 1:])
    lengthwise, upward = (_hump(offsets, axis) for axis in ((1, 0) if is_across else (0, 1)))
    # The word Station in the corner may label the row beside it as well as the column below.
    may_label_row = is_named and not layout.waterlines and len(across) == len(rows[0]) - 1
    if may_label_row and np.ptp(across) > np.ptp(down) and upward > lengthwise + 0.05 >= 0.05:
        return True
    if upward > 0.2 and 0 <= lengthwise < 0.02 and not np.isnan(numbers[1:, 1:]).any():
        raise grid.fault(
            f"its stations seem to run {'across' if is_across else 'down'} by its headings, but the other way by its "
            "offsets; give stations_across = true or false"
        )
    return is_across


def _hump(offsets: hw.Floats, axis: int) -> float:
    """Near 0.5 where offsets rise and fall, as along a hull; near 0 where they only rise, as up its side."""
    steps = np.diff(offsets, axis=axis)
    total = np.abs(steps).sum()
    return float(np.minimum(steps.clip(0).sum(axis), -steps.clip(None, 0).sum(axis)).sum() / total) if total else -1.0
