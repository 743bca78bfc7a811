"""Hold an item's mass against a quantity in its name or remarks, as in "2 x generator @ 3.5 t"."""

import math
import re

import hullwright as hw
from hullwright_weight_lists.totals import Finding
from hullwright_weight_lists.wording import unit_in

_NUMBERS = {"two": 2, "pair": 2, "three": 3, "four": 4, "five": 5, "six": 6, "eight": 8, "ten": 10}
_COUNT = re.compile(
    r"(?<![\w.,/-])(?<![x×] )(\d{1,4}) ?(?:-?off\b|nos?\b(?!\.? ?\d)|pcs\b|pieces\b|units\b|sets\b|ea\b|@|"
    r"[x×*](?= [a-z]|\W*$| ?[\d.,]+ ?(?:t|kg|lbs?)\b))|"
    r"(?:^|\()(\d{1,4}) ?[x×*]|(?<![\w.])(?<!\d )[x×] ?(\d{1,3})(?=\)|$|[,;] )|"
    rf"\b(?:qty|quantity)\W*(\d{{1,4}})\b|\b({'|'.join(_NUMBERS)}) [a-z]|\((pair)\)|[a-z]s \((\d{{1,2}})\)|"
    r"(?<![\w.,])(\d{1,4}) (?:(?!(?:t|kg|lt|lbs?|m)\b)[a-z]+ ){0,3}(?:@|at|of) ?"
    r"(?=[\d.,]+ ?(?:t|te|tonnes?|kg|lbs?|lt)\b)"
)
_EACH = re.compile(
    r"\b(?:each|apiece|(?<!\d )(?<!\d)ea|per (?:side|unit|piece|item|set|hull|tank|engine)|"
    r"(?:one|either) side|unit (?:weight|mass))\b|/ ?side\b"
)
_BOTH_SIDES = re.compile(r"\b(?:p|ps|port) ?(?:&|\+|/|and) ?(?:s|sb|stbd?|starboard)\b|\bboth sides\b")
_MASS = r"(\d+(?:[.,]\d+)?) ?(t|te|tonnes?|kg|lbs?|lt)\b"
_MASS_OF_ONE = re.compile(rf"(?:@|\b(?:à|at)|\beach(?: of)?|\d ?[x×*]) ?{_MASS}|{_MASS} ?(?:each|ea\b|apiece|per |/)")
_PLURAL = re.compile(r"(\d\d?) [a-z][a-z ]+s\b")  # In small letters, for "2 Stores" is a numbered row.
_PER_PERSON, _HEAVIEST_PERSON = re.compile(r"\bper (?:person|head|man|passenger)\b"), 300
_OF_ALL = re.compile(r"\b(?:total|in all|together|combined)\b")


def quantity_in(words: str, item: hw.WeightItem) -> Finding | None:
    """A doubt where the mass seems to be that of one among several, and a remark where it may be."""
    plural, words = _PLURAL.match(words), words.lower()
    found, is_paired = _COUNT.search(words) or plural, _BOTH_SIDES.search(words)
    written = found[found.lastindex or 0] if found else ""
    count = _NUMBERS.get(written) or int(written or 0)
    each, one = _EACH.search(words), _mass_of_one(words)
    each = each or (_PER_PERSON.search(words) if abs(item.mass) < _HEAVIEST_PERSON else None)
    if count == 1 and not (is_paired or (each and "side" in each[0])):
        return None
    if one and (count > 1 or each):
        if math.isclose(abs(item.mass), one, rel_tol=0.02):
            return Finding("doubt", "has the mass of only one")
        number = abs(item.mass) / one
        if math.isclose(number, count or round(number), rel_tol=0.02):
            return None
    elif each and not _OF_ALL.search(words):
        return Finding("doubt", f"says {each[0]!r}, so its mass seems to be that of only one")
    if is_paired and item.cog[1] and not _OF_ALL.search(words):
        return Finding("doubt", "is on both sides, but its tcg is that of one side")
    return Finding("item", "") if (count or is_paired or each) and not _OF_ALL.search(words) else None


def _mass_of_one(words: str) -> float | None:
    if not (found := _MASS_OF_ONE.search(words)):
        return None
    number, unit = filter(None, found.groups())
    number = re.sub(r"(?<=[1-9]),(?=\d{3}$)", "", number) if unit.startswith(("kg", "lb")) else number
    unit = {"te": "t", "lt": "LT"}.get(unit, unit)
    return float(number.replace(",", ".")) * hw.units.convert(1.0, unit_in(unit, "kg"), "kg")
