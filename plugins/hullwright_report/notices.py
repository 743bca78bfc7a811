"""What every writer says of a run: its warnings, each once, and the check that governs a verdict."""

from collections.abc import Iterator, Sequence

import attrs

import hullwright as hw
from hullwright_report.wording import method_of, place_of

VERDICTS = {"pass": "Pass", "fail": "Fail", "error": "Could not run", "not-applicable": "Not applicable", "ok": "Ran"}


@attrs.define
class Notice:
    """One warning, the methods that raised it, and the conditions in which it holds."""

    number: int
    text: str
    sources: dict[str, None] = attrs.field(factory=dict)
    places: dict[str, None] = attrs.field(factory=dict)


class Notices:
    """The warnings of a run. One that other results inherit stands once, under its source."""

    def __init__(self, results: Sequence[hw.Result]) -> None:
        inherited = (text for result in results for text in result.warnings[len(result.own_warnings) :])
        self._sources = {"hull", *map(method_of, results), *(text.partition(": ")[0] for text in inherited)}
        self._texts = {text for result in results for text in result.warnings}
        self._by_text: dict[str, Notice] = {}
        for result in results:
            for source, text in self._warnings(result):
                notice = self._by_text.setdefault(text, Notice(len(self._by_text) + 1, text))
                is_second_hand = source != method_of(result) and source in notice.sources
                is_covered = is_second_hand and (not notice.places or result.condition in notice.places)
                notice.sources[source] = None
                if place_of(result) and source != "hull" and not is_covered:
                    notice.places[place_of(result)] = None

    def __iter__(self) -> Iterator[Notice]:
        return iter(self._by_text.values())

    def __len__(self) -> int:
        return len(self._by_text)

    def of(self, results: Sequence[hw.Result]) -> list[int]:
        """The numbers of the warnings that bear on these results."""
        return sorted({self._by_text[text].number for result in results for _, text in self._warnings(result)})

    def _warnings(self, result: hw.Result) -> Iterator[tuple[str, str]]:
        for text in result.warnings:
            source = method_of(result)
            # Each method that passes a warning on puts its source in front.
            while ": " in text and (text.partition(": ")[0] in self._sources or self._is_repeated(text)):
                source, _, text = text.partition(": ")
            yield source, text

    def _is_repeated(self, text: str) -> bool:
        """Whether a method that ran inside another gives, under its own name, a warning that stands elsewhere."""
        name, _, rest = text.partition(": ")
        return " " not in name and rest in self._texts


def governing(result: hw.Result) -> hw.Check | None:
    """The check that fails worst, or comes nearest to failing, by its margin over the larger of value and limit."""

    def reserve(check: hw.Check) -> tuple[bool, float]:
        if check.is_flag:  # It has no margin to be near.
            return check.passed, 3.0 if check.passed else -1.0
        if check.margin is None:
            return check.passed, 2.0 if check.passed else -3.0
        return check.passed, check.margin / (max(abs(check.value or 0), abs(check.limit or 0)) or 1)

    # A stored result may pass in spite of a failed check, where its checks were alternatives.
    deciding = [check for check in result.checks if check.passed or result.status != "pass"]
    return min(deciding, key=reserve, default=None)
