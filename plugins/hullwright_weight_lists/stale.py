"""Find rows that are totals by their place or their centre, though neither their name nor their mass says so."""

from collections.abc import Iterable, Iterator

import numpy as np

import hullwright as hw
from hullwright_weight_lists.outline import Group
from hullwright_weight_lists.totals import Entry, Finding, are_siblings, is_named_group, lines_of
from hullwright_weight_lists.wording import MARGIN

_MOST_APART = 0.3  # The share by which a margin or an omitted row may part a total from its rows.
_LONGEST_RUN = 200
_SURE = 0.02  # How often a list of this length may match as well by accident, for a match to be worth a refusal.


def judge_outline(
    groups: Iterable[Group], entries: dict[int, Entry], found: dict[int, Finding], settled: set[int]
) -> None:
    """Add to `found` what the indenting shows. All are by row, and `settled` are the rows that the user has named."""
    for group in groups:
        parts = [entries[row] for row in group.parts if row in entries and not _is_total(found, row)]
        if not parts or group.above in settled:
            continue
        numbers = np.nan_to_num([part.numbers for part in parts])
        if (mass := numbers[:, 0].sum()) <= 0:
            continue
        beside = [row for row in (group.above, group.below) if row is not None and row in entries]
        shares = {row: entries[row].numbers[0] / mass for row in beside}
        if any(_is_total(found, row) and abs(share - 1) < 0.03 for row, share in shares.items()):
            continue
        # Rows that are indented over a total belong to it.
        if group.below in settled or (_is_total(found, group.below) and is_named_group(entries[group.below or 0].name)):
            beside = [row for row in beside if row == group.above and abs(shares[row] - 1) < _MOST_APART]
            beside = [row for row in beside if not is_named_group(entries[row].name)]
        beside = [row for row in beside if not _is_total(found, row) and row not in settled]
        beside = [row for row in beside if row == group.above or abs(shares[row] - 1) < _MOST_APART]
        if not beside:
            continue
        row = min(beside, key=lambda row: abs(shares[row] - 1) + _MOST_APART * (row != group.above))
        own, rows = entries[row], lines_of(parts)
        misses = np.nan_to_num(np.abs(own.numbers - np.append(mass, numbers[:, 0] @ numbers[:, 1:] / mass)))
        if (misses <= np.add(own.rounding, (2e-3 * mass, 0.02, 0.02, 0.02)))[[0, 1, 3]].all() and len(parts) > 1:
            found[row] = Finding("total", f"of {rows}")
        elif shares[row] > 1 - _MOST_APART and (len(parts) > 1 or shares[row] < 2):
            found[row] = Finding("doubt", f"is set out as the group of the indented {rows}, but is not their sum")
        else:
            found.setdefault(row, Finding("item", f"stands over the indented {rows}"))


def judge_near_sums(entries: dict[int, Entry], found: dict[int, Finding], settled: set[int]) -> None:
    """Add to `found` the rows that would be totals but for a margin, or for a row that they or the list omit."""
    rows = [row for row in entries if not _is_total(found, row)]
    if len(rows) < 3:
        return
    for order in (rows, rows[::-1]):
        runs = _Runs([entries[row] for row in order], is_downward=order is rows)
        with np.errstate(all="ignore"):
            for at in runs.heavy():
                row = order[at]
                is_open = row not in settled and (row not in found or found[row].kind == "item")
                if is_open and (finding := runs.judge(at)) and (finding.kind == "doubt" or row not in found):
                    found[row] = finding


class _Runs:
    """Each row against the runs of rows that end just before it."""

    def __init__(self, entries: list[Entry], *, is_downward: bool) -> None:
        self.entries, self.is_downward = entries, is_downward
        numbers = np.nan_to_num([entry.numbers for entry in entries])
        self.masses, self.centres = numbers[:, 0], numbers[:, [1, 3]]
        moments = np.column_stack([self.masses, self.masses[:, None] * self.centres])
        self.running = np.vstack([np.zeros(3), np.cumsum(moments, axis=0)])
        self.low, self.high = self.centres.min(axis=0), self.centres.max(axis=0)
        # A title, a total or a gap starts a section.
        is_start = np.abs(np.diff([entry.line for entry in entries], prepend=-1)) > 1
        self.sections = np.maximum.accumulate(np.where(is_start, np.arange(len(entries)), 0))

    def heavy(self) -> Iterator[int]:
        """Only a row that outweighs one of the two before it can sum them."""
        is_heavy = self.masses[2:] > np.minimum(self.masses[1:-1], self.masses[:-2]).clip(0)
        yield from (np.flatnonzero(is_heavy) + 2).tolist()

    def judge(self, at: int) -> Finding | None:
        bounds = [start for start in dict.fromkeys((int(self.sections[at - 1]), 0)) if start < at - 1]
        starts = np.array([*range(max(at - _LONGEST_RUN, 0), at - 1), *bounds])
        sums = self.running[at] - self.running[starts]
        mass, centre = self.masses[at], self.centres[at]
        tolerance = np.array(self.entries[at].rounding)[[1, 3]].clip(max=0.05) + 0.005 + 2e-4 * np.abs(centre)
        is_near = np.abs(mass / sums[:, 0] - 1) < _MOST_APART
        misses = np.abs(sums[:, 1:] / sums[:, :1] - centre)
        for start in starts[is_near & (misses <= tolerance).all(axis=1)][:4].tolist():
            if self._chance(start, at, tolerance) < _SURE and self._may_sum(start, at):
                return Finding("doubt", f"has the centre and nearly the mass of {lines_of(self.entries[start:at])}")
        for start in bounds:
            if at - start <= _LONGEST_RUN and (finding := self._with_one_omitted(start, at, tolerance)):
                return finding
        return None

    def _with_one_omitted(self, start: int, at: int, tolerance: hw.Floats) -> Finding | None:
        mass, whole = self.masses[at], self.running[at] - self.running[start]
        excess, moment = whole[0] - mass, whole[1:] - mass * self.centres[at]
        slack = self.entries[at].rounding[0] + 1e-3 * mass
        for omitted in (np.flatnonzero(np.abs(self.masses[start:at] - excess) <= slack) + start)[:4].tolist():
            misses = np.abs(moment - excess * self.centres[omitted]) / mass
            is_telling = at - start > 2 and self._chance(start, at, tolerance) * slack / mass < _SURE / 100
            if (misses <= tolerance).all() and is_telling and self._may_sum(start, at, omitted):
                rows, line = lines_of(self.entries[start:at]), self.entries[omitted].line
                return Finding("doubt", f"has the mass and centre of {rows} without line {line}")
        if abs(excess) > _MOST_APART * whole[0] or not self._may_sum(start, at):
            return None
        # What makes up the difference would have to lie within the ship, or be a margin on the height.
        reach = (
            0.7 * (self.high - self.low) * abs(excess) + (tolerance + (0.005, 0.05) * np.abs(self.centres[at])) * mass
        )
        is_aboard = np.abs(moment - excess * (self.low + self.high) / 2) <= reach
        is_plain = self.is_downward or not is_named_group(self.entries[at].name)
        if is_aboard.all() and is_plain:
            is_close = (np.abs(whole[1:] / whole[0] - self.centres[at]) <= (0.02, 0.1) * np.abs(self.centres[at])).all()
            name = self.entries[at].name
            is_named = bool(name and (is_named_group(name) or MARGIN.search(name)))
            return Finding(
                "doubt" if is_close and is_named else "item",
                f"has nearly the mass and centre of {lines_of(self.entries[start:at])}",
            )
        return None

    def _may_sum(self, start: int, at: int, omitted: int | None = None) -> bool:
        parts = [part for part in range(start, at) if part != omitted]
        names = [self.entries[part].name for part in parts]
        return bool(self.masses[at] > self.masses[parts].max()) and not are_siblings(self.entries[at].name, names)

    def _chance(self, start: int, at: int, tolerance: hw.Floats) -> float:
        return len(self.entries) * float(np.minimum(2 * tolerance / np.ptp(self.centres[start:at], axis=0), 1).prod())


def _is_total(found: dict[int, Finding], row: int | None) -> bool:
    return row is not None and row in found and found[row].kind == "total"
