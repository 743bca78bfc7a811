"""What every writer says of a run: its warnings, each once, and the check that governs a verdict."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

import attrs

import hullwright as hw
from hullwright_report.wording import method_of, place_of

VERDICTS = {"pass": "Pass", "fail": "Fail", "error": "Could not run", "not-applicable": "Not applicable", "ok": "Ran"}
_FIGURES = re.compile(r"\d+\.\d+|\d+(?=[%°])")
_MOST_PLACES = 4


@attrs.define
class Notice:
    """One warning, the methods that raised it, and the conditions in which it holds."""

    number: int
    text: str
    sources: dict[str, None] = attrs.field(factory=dict)
    places: dict[str, None] = attrs.field(factory=dict)
    is_on_an_axis: bool = False

    @property
    def where(self) -> str:
        """Its places; of the many on a plugin's axis, the first few."""
        if not self.is_on_an_axis or len(self.places) <= _MOST_PLACES:
            return "; ".join(self.places)
        return "; ".join([*list(self.places)[:2], f"and {len(self.places) - 2:,} more"])


class Notices:
    """The warnings of a run. One that other results inherit stands once, under its source."""

    def __init__(self, results: Sequence[hw.Result]) -> None:
        inherited = (text for result in results for text in result.warnings[len(result.own_warnings) :])
        self._sources = {"hull", *map(method_of, results), *(text.partition(": ")[0] for text in inherited)}
        self._texts = {text for result in results for text in result.warnings}
        self._by_text: dict[str, Notice] = {}
        texts = {text for result in results if result.axes for _, text in self._warnings(result)}
        counts = Counter(_FIGURES.sub("#", text) for text in texts)
        # Hundreds of entries may each give one warning with figures of their own.
        self._kinds = {text: kind for text in texts if counts[kind := _FIGURES.sub("#", text)] > _MOST_PLACES}
        for result in results:
            for source, text in self._warnings(result):
                said = f"{text} (the figures are those of the first place)" if text in self._kinds else text
                notice = self._by_text.setdefault(self._kinds.get(text, text), Notice(len(self._by_text) + 1, said))
                notice.is_on_an_axis |= bool(result.axes)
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
        texts = {text for result in results for _, text in self._warnings(result)}
        return sorted({self._by_text[self._kinds.get(text, text)].number for text in texts})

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
    # A stored result may pass in spite of a failed check, where its checks were alternatives.
    deciding = [check for check in result.checks if check.passed or result.status != "pass"]
    return min(deciding, key=lambda check: (check.passed, check.reserve), default=None)


def headline(result: hw.Result) -> list[str]:
    """The names of its headline figures, in the order of its values."""
    return [name for name in result.values if name in result.headline]
