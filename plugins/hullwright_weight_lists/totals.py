"""Tell the totals of a weight list from its items, by their numbers and their names."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

_TOTAL_WORD = (
    r"(?:(?:sub[- ]?|grand )?totals?|tot|totale|totaal|totalt|sum|\w*summe|summa|gesamt|итого|合计|合計|합계|σ)"
)
BARE_TOTAL = re.compile(rf"\W*{_TOTAL_WORD}\W*", re.IGNORECASE)
_TOTAL = re.compile(rf"(?<!\w){_TOTAL_WORD}(?!\w)", re.IGNORECASE)
_WHOLE_SHIP = re.compile(r"\W*(?:(?:full|load\w*|ship|final) )*(?:displ(?:acement|\b)|deplacement|verdrängung|δ)", re.I)
_GROUP = re.compile(
    r"\b(?:light ?(?:ship|weight)|dead ?weight|dwt|lwt|lsw|displacement|load ?case|condition|departure|arrival|"
    r"loaded (?:ship|vessel)|full load|all[- ]up|overall|corrected)\b",
    re.IGNORECASE,
)
_SIDE = r"\d+|\b(?:[pscab]|ps|sb|port|stbd|starboard|cent(?:re|er)|cl|mid\w*|aft|fwd|fore|forward|upper|lower)\b"
_LONGEST_GROUP = 200
_LONGEST_SEARCH = 1000
# How often a list of this length may match as well by accident, for a match to be trusted, and to be worth a refusal.
_SURE, _SUSPECT = 1e-3, 0.5
_COARSE = 0.16  # Metres. Few round a height by more than this, which is half a foot.
_STALE = 0.15  # How far a total that was not brought up to date may be from its rows.
_DEEPEST_NESTING = 6


class Entry(NamedTuple):
    """A row with a mass. `numbers` are mass, x, y and z, NaN if absent, and `rounding` half their last digits.

    `code` is the number of its group, where that has a column of its own.
    """

    line: int
    name: str
    numbers: tuple[float, ...]
    rounding: tuple[float, ...]
    free_surface_moment: float
    code: str = ""


class Finding(NamedTuple):
    """What a row is, and why."""

    kind: Literal["total", "item", "doubt"]
    reason: str


def find_totals(entries: list[Entry], items: set[int]) -> dict[int, Finding]:
    """The findings by place in `entries`; a plain item has none. `items` are items on the user's word."""
    with np.errstate(all="ignore"):
        return _Search(entries, items).run()


class _Search:
    def __init__(self, entries: list[Entry], items: set[int]) -> None:
        self.entries, self.items = entries, items
        self.numbers = np.array([entry.numbers for entry in entries])
        self.rounding = np.array([entry.rounding for entry in entries])
        self.is_total = [bool(_TOTAL.search(entry.name) or _WHOLE_SHIP.match(entry.name)) for entry in entries]
        self.is_named = [is_named_group(entry.name) for entry in entries]
        if not any(entry.name for entry in entries):
            self.is_named = self.is_total
        self.found: dict[int, Finding] = {}

    def leaves(self) -> list[int]:
        return [at for at in range(len(self.entries)) if at not in self.found or self.found[at].kind != "total"]

    def run(self) -> dict[int, Finding]:
        """Inner totals are taken out first, so that outer ones meet only items."""
        for by_mass_alone in (False, True):
            for _ in range(_DEEPEST_NESTING):
                count = len(self.leaves())
                self.found = {at: one for at, one in self.found.items() if one.kind == "total"}
                self.sweep(self.leaves(), by_mass_alone)
                self.sweep(self.leaves()[::-1], by_mass_alone)
                self.find_summaries()
                if len(self.leaves()) == count:
                    break
            if not any(self.is_total[at] for at in self.leaves()):
                break
        leaves = self.leaves()
        for place, at in enumerate(leaves):
            if self.is_total[at] and at not in self.items and len(leaves) > 1:
                self.found[at] = self.unmatched(at, leaves, place)
        return self.found

    def sweep(self, order: list[int], by_mass_alone: bool) -> None:
        """Hold each row against the runs of items that end beside it."""
        kept: list[int] = []
        running = np.zeros(len(order) + 1)
        for at in order:
            count, mass = len(kept), self.numbers[at, 0]
            first = 0 if self.is_named[at] else max(count - _LONGEST_GROUP, 0)
            share = (
                _STALE if self.is_named[at] or (self.entries[at].code or self.entries[at].name)[:1].isdigit() else 0.01
            )
            near = np.abs(running[count] - running[first:count] - mass) <= share * abs(mass)
            starts = (np.flatnonzero(near) + first).tolist()
            starts.sort(key=lambda start: abs(running[count] - running[start] - mass))
            starts = starts[:4] + [0] * bool(first and abs(running[count] - mass) <= 0.01 * abs(mass))
            if not self.settle(at, (kept[start:] for start in starts), by_mass_alone):
                kept.append(at)
                running[count + 1] = running[count] + mass

    def find_summaries(self) -> None:
        """A summary repeats the lightship or the deadweight, far from the rows that it sums."""
        named = [at for at in self.leaves() if self.is_named[at] and self.entries[at].name]
        for at in reversed(named[-50:] if len(self.entries) <= _LONGEST_SEARCH else []):
            others = [other for other in self.leaves() if other != at]
            running = np.append(0, np.cumsum(self.numbers[others, 0]))
            gaps = np.triu(running - running[:, None]) - self.numbers[at, 0]
            runs = np.argwhere(np.abs(gaps) <= 2e-3 * abs(self.numbers[at, 0]))[:20]
            groups = (others[start:end] for start, end in runs)
            same = self.entries[at].name.lower()
            fitting = (parts for parts in groups if len(parts) > 1 or self.entries[parts[0]].name.lower() in same)
            self.settle(at, fitting, False, only_totals=True)

    def settle(self, at: int, groups: Iterator[list[int]], by_mass_alone: bool, *, only_totals: bool = False) -> bool:
        for parts in () if at in self.items else groups:
            if (finding := self.judge(at, sorted(parts), by_mass_alone)) is None:
                continue
            if finding.kind == "total":
                self.found[at] = finding
                return True
            if not only_totals and (at not in self.found or finding.kind == "doubt"):
                self.found[at] = finding
        return False

    def judge(self, at: int, parts: list[int], by_mass_alone: bool) -> Finding | None:
        entry, is_named = self.entries[at], self.is_named[at]
        names = [self.entries[part].name for part in parts]
        is_heading = _heads(
            entry.code or entry.name, [self.entries[part].code or self.entries[part].name for part in parts]
        )
        is_heading = is_heading and not are_siblings(entry.name, names)
        is_twin = len(parts) == 1 and abs(at - parts[0]) == 1 and are_siblings(entry.name, names)
        if len(parts) == 1 and not is_heading and (not is_named or is_twin or not entry.name):
            return None
        own, numbers = self.numbers[at], self.numbers[parts]
        mass = numbers[:, 0].sum()
        slack = self.rounding[at, 0] + 2 * np.sqrt(np.square(self.rounding[parts, 0]).sum())
        is_labelled = is_named or is_heading
        least, most = (2e-3, 0.03) if is_labelled else (5e-4, 0.01)
        has_mass = abs(mass - own[0]) <= np.clip(slack, least * abs(mass), most * abs(mass))
        if not has_mass and not is_labelled:
            return None
        centre = numbers[:, 0] @ np.nan_to_num(numbers[:, 1:]) / mass
        # Whole numbers among the parts are more often exact than rounded.
        theirs = np.where(numbers[:, 1:] % 1 == 0, 0, self.rounding[parts, 1:]).max(axis=0)
        tolerance = self.rounding[at, 1:] + theirs.clip(max=0.05) + 2e-4 * np.abs(centre).max() + 1e-9
        rise = max(entry.free_surface_moment, sum(self.entries[part].free_surface_moment for part in parts)) / mass
        misses = np.nan_to_num(np.abs(own[1:] - centre))
        misses[2] = min(misses[2], np.nan_to_num(abs(own[3] - centre[2] - rise)))
        fits = misses <= tolerance
        fits[1] |= own[2] == 0 and is_labelled  # Few trouble to sum the TCG.
        rows = lines_of([self.entries[parts[0]], self.entries[parts[-1]]])

        def finding(kind: Literal["total", "item", "doubt"], reason: str) -> Finding:
            return Finding(kind, f"{reason} {rows}")

        if not has_mass:
            is_near = len(parts) > 1 and (misses <= tolerance + 0.01 * np.abs(centre)).all()
            # A lightship may well head a deadweight of about its own mass.
            is_near = is_near and (at > parts[0] or abs(mass - own[0]) <= most * abs(mass))
            is_near = is_near or (is_heading and len(parts) > 1)
            return finding("doubt", "has nearly the mass of") if is_near else None
        if not fits.all():
            if self.is_total[at] and (len(parts) > 1 or BARE_TOTAL.fullmatch(entry.name)):
                # A spreadsheet may sum the centres too. One far from them all may be an item's.
                xs = numbers[:, 1]
                is_apart = own[1] != 0 and not np.isclose(own[1], xs.sum(), 0.01) and misses[0] > np.ptp(xs) + 1
                if is_apart and not BARE_TOTAL.fullmatch(entry.name):
                    return None
                return finding("total", "with the mass but not the centre of") if by_mass_alone else None
            is_telling = fits[0] and np.ptp(numbers[:, 1]) > 20 * tolerance[0]
            is_whole = at == len(self.entries) - 1 and parts[0] == 0 and not are_siblings(entry.name, names)
            if len(parts) == 1 or not (is_labelled or is_telling or is_whole):
                return None
            is_near = misses[0] <= tolerance[0] + 0.01 * abs(centre[0])
            # A KG after an unlisted free-surface correction is a little higher.
            is_raised = is_whole and fits[:2].all() and 0 < own[3] - centre[2] < 0.2 * abs(centre[2])
            is_suspect = is_heading or is_raised or (at > parts[0] and is_near and is_named)
            return finding("doubt" if is_suspect else "item", "has the mass, though not the centre, of")
        if is_labelled or np.isnan(own[[1, 3]]).all():
            return finding("total", "of")
        spreads = np.ptp(np.nan_to_num(numbers[:, 1:]), axis=0)
        chances = np.minimum(2 * tolerance / spreads, 1)[[0, 2]]
        chance = len(self.entries) * chances.prod() * min(2 * max(slack / 2, abs(mass - own[0])) / abs(mass), 1)
        is_sibling = are_siblings(entry.name, names)
        if not is_sibling and chance < _SURE and (chances < 0.5).all() and np.ptp(numbers[:, 0]) > 0:
            return finding("total", "of")
        limit = _SUSPECT / 25 if misses[2] > _COARSE and parts[0] else _SUSPECT
        is_suspect = not is_sibling and chance < limit and (at > parts[0] or (chances < 1).any())
        return finding("doubt" if is_suspect else "item", "has the mass and centre of")

    def unmatched(self, at: int, leaves: list[int], place: int) -> Finding:
        """A row named as a total that sums nothing is an item only where it cannot be a total gone stale."""
        mass, name = self.numbers[at, 0], self.entries[at].name
        beside = [self.numbers[other, 0] for other in leaves[max(place - 1, 0) : place + 2] if other != at]
        rest = self.numbers[leaves, 0].sum() - mass
        is_first = place == 0 and abs(rest - mass) > 0.1 * abs(mass)
        is_small = mass < 0.9 * min(beside) and not BARE_TOTAL.fullmatch(name)
        return Finding(
            "item" if is_first or is_small else "doubt",
            "is named as a total but is not the sum, in mass and centre, of other rows",
        )


def lines_of(entries: list[Entry]) -> str:
    first, last = sorted((entries[0].line, entries[-1].line))
    return f"line {first}" if first == last else f"lines {first} to {last}"


def is_named_group(name: str) -> bool:
    return not name or bool(_TOTAL.search(name) or _WHOLE_SHIP.match(name) or _GROUP.search(name))


def _heads(name: str, parts: list[str]) -> bool:
    """Whether its number is that of their group, as 100 is of 110 and 130, or 2 of 2.1 and 2.2."""
    own, *codes = (found[0] if (found := re.match(r"\d+(?:\.\d+)*(?![\w'])", text)) else "" for text in (name, *parts))
    stem = re.sub(r"\.0+$", "", own)
    digits = own.rstrip("0") or "0"
    within = (
        code.startswith(f"{stem}.") or (len(code) >= max(len(own), 3) and code.startswith(digits)) for code in codes
    )
    return bool(own) and own not in codes and all(within)


def are_siblings(name: str, parts: list[str]) -> bool:
    """Whether it differs from them only by a number or a side, as "Fuel C" does from "Fuel P" and "Fuel S"."""
    own, *others = (re.sub(rf"{_SIDE}|\bno\b|\W", "", text.lower()) for text in (name, *parts))
    is_marked = bool(re.search(_SIDE, name.lower())) or name in parts
    return bool(name) and is_marked and set(others) == {own}
