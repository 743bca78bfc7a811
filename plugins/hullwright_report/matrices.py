"""Results on a plugin's axis as a matrix of entries by conditions. Of many, only the worst are shown in full."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import hullwright as hw
from hullwright_report import wording
from hullwright_report.notices import VERDICTS, governing, headline

_FEW = 4
"""So many entries are all shown in full, and of more, so many of the worst places."""
_OUTCOMES = {"pass": "pass", "fail": "fail", "error": "could not run", "not-applicable": "do not apply", "ok": "ran"}


class Cell(NamedTuple):
    status: str
    text: str


class Matrix(NamedTuple):
    """`rows` holds, for each entry, its cell in each condition."""

    caption: str
    heading: str
    conditions: list[str]
    rows: dict[str, dict[str, Cell]]
    legend: str


def worst_of(results: Sequence[hw.Result]) -> hw.Result:
    return min(results, key=lambda result: result.standing)


def tally(results: Sequence[hw.Result]) -> str:
    """As in "3 fail, 57 pass"."""
    counts = Counter(result.status for result in sorted(results, key=lambda result: result.standing))
    return ", ".join(f"{count:,} {_OUTCOMES[status]}" for status, count in counts.items())


class Matrices:
    def __init__(self, results: Sequence[hw.Result]) -> None:
        self._crowded: set[tuple[str, ...]] = set()
        self._in_full: set[str] = set()
        for axes, same in wording.grouped((r for r in results if r.axes), lambda r: tuple(r.axes)).items():
            if len({tuple(result.axes.values()) for result in same}) > _FEW:
                self._crowded.add(axes)
                self._in_full |= set(_worst_places(same))

    def is_one_of_many(self, result: hw.Result) -> bool:
        return tuple(result.axes) in self._crowded

    def in_full(self, results: Sequence[hw.Result]) -> list[hw.Result]:
        return [r for r in results if not self.is_one_of_many(r) or wording.place_of(r) in self._in_full]

    def of(self, results: Sequence[hw.Result]) -> Matrix | None:
        """That of one method's results, if they lie on an axis and have something to put in it."""
        placed = [result for result in results if result.axes]
        if len(placed) < 2 or not any(r.status != "ok" or r.headline or self.is_one_of_many(r) for r in placed):
            return None
        rows: dict[str, dict[str, Cell]] = {}
        ran = (result for result in placed if result.status == "ok")
        labels = {name: wording.label_of(name, r.values[name]) for r in ran for name in headline(r)}
        for result in placed:
            name = " · ".join(filter(None, (result.sea_state, *result.axes.values())))
            rows.setdefault(name, {})[result.condition or "All conditions"] = Cell(result.status, _told(result, labels))
        legend = f"Each cell gives: {'; '.join(labels.values())}." if labels else ""
        if any(result.checks for result in placed):
            legend = "Each cell names the governing check. A margin is positive on the safe side."
        if len(shown := self.in_full(placed)) < len(placed):
            legend += f" Only {len(shown)} of these results follow in full, the worst if any are judged; "
            legend += "a workbook or --output holds them all."
        heading = ", ".join(map(wording.spelt_out, wording.axes_of(placed)))
        conditions = list(dict.fromkeys(condition for row in rows.values() for condition in row))
        return Matrix(f"{placed[0].title}: {tally(placed)}", heading, conditions, rows, legend.strip())


def _worst_places(results: Sequence[hw.Result]) -> list[str]:
    """The worst of each method in each condition, as far as there is room."""
    judged = [result for result in results if result.status != "ok"]
    alike = wording.grouped(judged or results, lambda result: (result.method, result.condition)).values()
    worst = sorted(map(worst_of, alike), key=lambda result: result.standing)
    return list(dict.fromkeys(map(wording.place_of, worst)))[:_FEW]


def _told(result: hw.Result, names: Iterable[str]) -> str:
    """Its verdict, or else the figures that the legend names, in that order."""
    verdict = "FAIL" if result.status == "fail" else VERDICTS[result.status]
    if check := governing(result):
        (_, _, margin), unit = hw.shown(check.id, check)
        if check.margin is None:
            return f"{verdict}: {wording.shortened(check.note or check.id, 60)}"
        return f"{verdict}: {wording.spelt_out(check.id)}" + f", margin {wording.amount(margin, unit)}" * (
            not check.is_flag
        )
    if result.status != "ok":
        return f"{verdict}: {wording.shortened(result.message, 60)}"
    figures = (wording.levelled(name, result.values[name]) if name in result.values else (["–"], "") for name in names)
    return "; ".join(wording.amount(text, unit) for (text,), unit in figures) or verdict
