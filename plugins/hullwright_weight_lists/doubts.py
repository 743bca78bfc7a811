"""Refuse a list whose words say that its rows are not simply to be added up."""

import bisect
import itertools
import re

import hullwright as hw
from hullwright_weight_lists.header import AXES, MASSES, UNITS
from hullwright_weight_lists.layout import Layout
from hullwright_weight_lists.wording import said_in_note, unit_in

_REMOVE = r"(?:remov(?:e|ed|als?)|deduct(?:ed|ions?)?|subtract(?:ed)?|taken? off|come off)"
_REMOVED_ITEM = re.compile(rf"^\W*(?:less|minus|{_REMOVE})\b|\b(?:removed|deducted|to (?:remove|deduct))\W*$", re.I)
_REMOVED_CELL = re.compile(rf"(?:to (?:be )?)?{_REMOVE}\W*|negative (?:weight|mass)", re.I)
_REMOVED_SECTION = re.compile(
    rf"[\W\d]*(?:[a-z]\W+)?(?:(?:weights?|items?|masses|to|be)\W+)*(?:{_REMOVE}|less)\b(?!.*\badd)", re.I
)
_COMPARISON = re.compile(
    r"\W*(?:(?:max\w*|min\w*|allow\w*ble|permissible|limit|target|budget|contract|previous|last|difference|change|delta|"
    r"rev\w*|estimate|report|weight|mass|displacement|\d+|[a-z])\b\W*)+",
    re.I,
)
_CONDITION = re.compile(r"\b(?:departure|arrival|(?:condition|load ?case)\W*(?:no\W*)?\d+)\b", re.I)
_THOUSANDS = re.compile(r"\b(?:weights?|mass(?:es)?)\b\D{0,20}(?:thousands|[x×] ?1,?000\b|1,?000'?s\b|'000)", re.I)
_USUAL = {"AP", "forward", "port", "up", "the baseline"}
_REPEATED_SHARE = 0.1


def check_notes(layout: Layout, source: hw.WeightList, facts: list[tuple[str, str, str]]) -> None:
    """A list has one set of units and datums, so a title halfway down may not bring in another."""
    grid = layout.grid
    first, last = grid.lines[layout.rows[0]], grid.lines[layout.rows[-1]]
    within = {line: text for line, text in layout.notes.items() if first < line < last}
    general = {
        fact[:2] for fact in facts if not re.match(r"line (\d+)", fact[2]) or int(fact[2].split()[1]) not in within
    }
    for line, text in layout.notes.items():
        if _THOUSANDS.search(text):
            raise grid.fault(f"by line {line}, the masses are in thousands; multiply them out, and delete that line")
        for key, value in said_in_note(text) if line in within else ():
            if (key, value) in general or value in _USUAL or getattr(source, key) is not None:
                continue
            if not (key.endswith("unit") and _is_headed_in(layout, MASSES if key == "mass_unit" else AXES, value)):
                raise grid.fault(
                    f"line {line} ({text[:60]!r}) may hold only for the rows below it; "
                    "give those a file of their own, or move the line to the top if it holds for all"
                )


def _is_headed_in(layout: Layout, roles: tuple[str, ...] | dict[str, str], unit: str) -> bool:
    base = UNITS[next(iter(roles))]
    headed = {column.unit for role, column in layout.columns.items() if role in roles} - {"", "frames"} or {"m"}
    sizes = {hw.units.convert(1.0, own, base) for own in headed if own != "m" or base == "m"}
    return hw.units.convert(1.0, unit_in(unit, base), base) in sizes


def check_items(layout: Layout, items: dict[int, hw.WeightItem], totals: set[int], vouched: set[int]) -> None:
    """`items` are by row, and `vouched` are the rows that count on the user's word."""
    grid, titles = layout.grid, sorted(layout.notes)
    sections = {row: bisect.bisect(titles, grid.lines[row]) for row in items}
    removed = []
    for section, group in itertools.groupby(items, sections.__getitem__):
        rows = list(group)
        is_titled = bool(section and _REMOVED_SECTION.match(layout.notes[titles[section - 1]]))
        is_titled = is_titled and all(items[row].mass > 0 for row in rows)
        removed += [row for row in rows if items[row].mass > 0 and (is_titled or _is_removed(layout, row, items[row]))]
    last_total = max(totals, default=len(grid.lines))
    compared = [row for row, item in items.items() if row > last_total and _is_comparison(item.name)]
    leave = "give the list `totals = {0}` to leave out what does not count"
    for rows, cause, cure in (
        (removed, "seems to be taken off, but its mass is positive", "write such masses with a minus"),
        (compared, "stands below the total, and seems to be a figure to compare it with", leave),
        (_second_condition(layout, items), "seems to start a second condition", "give each condition a file"),
        (_repeated(layout, items), "repeats an earlier row, as a second condition would", "give each condition a file"),
    ):
        if doubtful := [row for row in rows if row not in vouched]:
            lines = [grid.lines[row] for row in doubtful]
            raise grid.fault(
                f"{items[doubtful[0]].name!r} {cause}; {cure.format(lines)}, or `items = {lines}` to add as written",
                doubtful[0],
            )


def _is_comparison(name: str) -> bool:
    return len(name) < 40 and bool(_COMPARISON.fullmatch(name) and re.search("(?i)[a-z]{3}", name))


def _is_removed(layout: Layout, row: int, item: hw.WeightItem) -> bool:
    numeric = {column.at for role, column in layout.columns.items() if role in UNITS}
    words = (layout.grid.text(row, one.at) for one in layout.header.columns if one.at not in numeric)
    is_named_so = _REMOVED_ITEM.search(item.name) and not item.name.lower().startswith("light")
    return bool(is_named_so) or any(map(_REMOVED_CELL.fullmatch, words))


def _second_condition(layout: Layout, items: dict[int, hw.WeightItem]) -> list[int]:
    """The first row under a title such as Arrival, where earlier rows stand under another."""
    titles, rows = dict[bool, str](), list(items)
    lines = [layout.grid.lines[row] for row in rows]
    for line, text in sorted(layout.notes.items()):
        own = {re.sub(r"\W", "", name.lower()) for name in _CONDITION.findall(text)}
        at = bisect.bisect(lines, line)
        for name in own:
            is_numbered = name[-1].isdigit()
            if titles.get(is_numbered, name) != name and 0 < at < len(rows):
                return [rows[at]]
            titles[is_numbered] = name
    return []


def _repeated(layout: Layout, items: dict[int, hw.WeightItem]) -> list[int]:
    """Rows that repeat one from before a title, a total or a gap, if together they are much of the ship."""
    seen: dict[tuple[object, ...], int] = {}
    again = []
    for at, (row, item) in enumerate(items.items()):
        breaks = layout.grid.lines[row] - at
        if seen.setdefault((item.name, item.mass, *item.cog), breaks) != breaks:
            again.append(row)
    share = sum(items[row].mass for row in again) / (sum(abs(item.mass) for item in items.values()) or 1)
    return again if share > _REPEATED_SHARE else []
