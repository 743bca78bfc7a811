"""What a sheet shows that its values do not hold: hidden and struck-out rows, merged cells and number formats."""

import functools
import re
from typing import Any

_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\b(?=[^<>]*\bhidden=["'](?:1|true))[^<>]*?\br=["'](\d{1,7})""")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell ref=["'](([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7}))""")
_WORD_AFTER = re.compile(r"""[#0?,.]*[#0?.]((?: |\\.|"[^"]*")+)""")


def as_shown(cell: Any) -> tuple[float, str] | None:
    """A number and the word that its format puts after it, as 0.0" kg" does, or 0.0"S";0.0"P" in place of a sign."""
    if type(cell.value) not in (int, float) or not cell.has_style or not abs(cell.value) < 1e300:
        return None
    word, has_sign = _word_of(cell.number_format, cell.value < 0)
    return (float(cell.value if has_sign else abs(cell.value)), word) if word else None


@functools.lru_cache(maxsize=256)
def _word_of(number_format: str, is_negative: bool) -> tuple[str, bool]:
    sections = re.sub(r"\[[A-Za-z]+\]|_.", "", number_format[:255]).split(";")
    section = sections[is_negative and len(sections) > 1]
    found = _WORD_AFTER.fullmatch(section.lstrip("\\-+"))
    return re.sub(r'["\\]', "", found[1]).strip() if found else "", len(sections) == 1 or "-" in section


def is_struck_out(cell: Any) -> bool:
    return bool(cell.value is not None and cell.has_style and cell.font.strike)


def merged_ranges(xml: bytes) -> tuple[tuple[range, range], ...]:
    """The rows, from 1, and the columns, from 0, of each block of merged cells."""
    from openpyxl.utils import column_index_from_string as index

    return tuple(
        (range(int(top), int(bottom) + 1), range(index(left.decode()) - 1, index(right.decode())))
        for _, left, top, right, bottom in _MERGED.findall(xml)
    )


def overlooked(xml: bytes, rows: list[list[str | float]], struck: list[int]) -> list[str]:
    """Warnings of what a reader of the sheet would take otherwise than its values say. Rows count from 1."""
    from openpyxl.utils import column_index_from_string

    def numbers(line: int) -> list[bool]:
        return (
            [isinstance(cell, float) or cell.endswith("%") for cell in rows[line - 1]] if 0 < line <= len(rows) else []
        )

    hidden = list(map(int, _HIDDEN_ROW.findall(xml)))
    merged = [
        extent.decode()
        for extent, letters, top, _, bottom in _MERGED.findall(xml)
        if top != bottom and any(numbers(int(top))[column_index_from_string(letters.decode()) - 1 :][:1])
    ]
    findings = {
        "hidden rows were read like the others": [str(line) for line in hidden if any(numbers(line))],
        "struck-out cells were read like the others, in rows": [str(line) for line in struck if any(numbers(line))],
        "a number in merged cells was read for their first row only": merged,
    }
    return [f"{text}: {', '.join(own[:10])}{' and more' * (len(own) > 10)}" for text, own in findings.items() if own]
