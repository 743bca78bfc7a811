"""Lengths and units as loftsmen write them: 2-6-4+, 1' 6", 9 1/2, 500 mm."""

import re
import unicodedata
from typing import NamedTuple

_UNITS = {
    "mm": r"mm|millimet(?:re|er)s?",
    "cm": r"cm|centimet(?:re|er)s?",
    "m": r"m|met(?:re|er)s?",
    "ft": r"ft|feet|foot",
    "in": r"inch(?:es)?|ins|(?<=[(\[_\d])in|(?<=\d )in|in$",
}
ANY_UNIT = rf"(?<![a-z])(?:{'|'.join(_UNITS.values())})(?![a-z])"
_MIXED = r"(?:\d+[ -])?\d+/[1-9]\d*|\d+(?:[.,]\d+)?|\.\d+"
_DASHED = re.compile(r"(\d+) ?- ?(\d\d?)(?: ?- ?(\d\d?))? ?([-+]?)")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_DATE = re.compile(rf"\d{{4}}-\d\d-\d\d|\d\d?-{_MONTH}\b|{_MONTH}-\d\d$")
_FEET_AND_INCHES = re.compile(rf"""(\d+) ?(?:'|ft)[ -]*({_MIXED}) ?(?:"|''|in)?""")
_WITH_UNIT = re.compile(rf"""({_MIXED})[ _]?[(\[]?({ANY_UNIT}|"|''|')?[)\].]?""")
_MARKS = str.maketrans({"′": "'", "’": "'", "″": '"', "”": '"', "−": "-", "–": "-", "⁄": "/"})


class Length(NamedTuple):
    number: float
    unit: str | None = None


def plain(text: str) -> str:
    """In lower case, with ½ as 1/2 and with the marks of a typewriter."""
    text = re.sub("(?=[¼-¾⅐-⅞])", " ", text[:1000].translate(_MARKS))
    return " ".join(unicodedata.normalize("NFKC", text).translate(_MARKS).lower().split())


def unit_in(text: str) -> str | None:
    """The one unit of length that a plain heading names, if any. Feet and inches together count as feet."""
    named = [unit for unit, words in _UNITS.items() if re.search(rf"(?<![a-z])(?:{words})(?![a-z])", text)]
    return named[0] if len(named) == 1 or named == ["ft", "in"] else None


def length_in(text: str, notation: str = "") -> Length | None:
    """The length that a plain text is. `notation` is the table's own words, which may name its parts of an inch."""
    sign, text = -1 if text.startswith("-") else 1, text[:60].removeprefix("-").removeprefix("+").strip()
    if match := _WITH_UNIT.fullmatch(text):
        unit = match[2] and {"'": "ft", '"': "in", "''": "in"}.get(match[2], unit_in(f"({match[2]})"))
        return Length(sign * _mixed_number(match[1]), unit)
    if match := _FEET_AND_INCHES.fullmatch(text):
        return Length(sign * (int(match[1]) + _mixed_number(match[2]) / 12), "ft")
    if _DATE.match(text) or not (match := _DASHED.fullmatch(text)):
        return None
    first, second, parts = int(match[1]), int(match[2]), 16 if re.search("sixteenth|16ths", notation) else 8
    # A plus or a minus at the end is half of the last part.
    half = {"+": 0.5, "-": -0.5, "": 0}[match[4]]
    if match[3] is not None:
        inches = second + (int(match[3]) + half) / parts
        return Length(sign * (first + inches / 12), "ft") if second < 12 and int(match[3]) < parts else None
    has_feet, has_parts = re.search(r"\bf(ee)?t\b", notation), re.search("eighth|8ths|sixteenth|16ths", notation)
    if has_parts and not has_feet and second < parts:
        return Length(sign * (first + (second + half) / parts), "in")
    if has_feet and not has_parts and re.search(r"inch|ft\W+in", notation) and second < 12 and not half:
        return Length(sign * (first + second / 12), "ft")
    return None


def cure_for(text: str) -> str | None:
    """What to do about a plain text that is like an offset, but no length."""
    if _DATE.match(text):
        return "a spreadsheet has made a date of it, so format the cells as text and type them again"
    if not (match := _DASHED.fullmatch(text)):
        return None
    if match[3] is None:
        return (
            'add a title "Offsets in feet and inches" or "Offsets in inches and eighths" if it is one of those, '
            "or write all three parts of feet-inches-eighths, as in 3-6-0"
        )
    return 'inches run to 11 and eighths to 7; correct it, or add a title "Offsets in feet, inches and sixteenths"'


def _mixed_number(text: str) -> float:
    if match := re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", text):
        return int(match[1] or 0) + int(match[2]) / int(match[3])
    return float(text.replace(",", "."))
