"""Where each method stands in the report: under a loading condition, under its field, or in the appendix."""

from collections.abc import Iterator, Mapping, Sequence

import hullwright as hw
from hullwright_report import wording

_BY_CONDITION = ("Loading and hydrostatics", "Intact stability")
"""These fields are read one condition at a time, as in a stability booklet. The others compare the conditions."""


class Outline:
    """`conditions` and `fields` hold the results of each method under their headings, and `steps` the rest."""

    def __init__(self, results: hw.Results) -> None:
        self.methods = wording.grouped(results, wording.method_of)
        # A method that could not be planned has a result with no provenance.
        described = {m: next((r for r in same if r.provenance), same[0]) for m, same in self.methods.items()}
        self.titles = {method: result.title for method, result in described.items()}
        self.steps = {method: self.methods[method] for method in _intermediate(results, self.methods)}
        given = results.case.conditions if results.case else ()
        self.conditions: dict[str, dict[str, list[hw.Result]]] = {each.name: {} for each in given}
        self.fields: dict[str, dict[str, list[hw.Result]]] = {}
        for method in sorted(self.methods, key=lambda method: _rank(described[method].field)):
            field, same = described[method].field, self.methods[method]
            if method in self.steps:
                continue
            if field in _BY_CONDITION and all(result.condition for result in same):
                for condition, own in wording.grouped(same, lambda result: result.condition or "").items():
                    self.conditions.setdefault(condition, {})[method] = own
            else:
                self.fields.setdefault(field, {})[method] = same
        self._numbers = {method: number for number, method in enumerate(self.methods, 1)}
        self._condition_numbers = {condition: number for number, condition in enumerate(self.conditions, 1)}

    def anchor(self, result: hw.Result) -> str:
        """The id of the section that shows a result."""
        method, condition = wording.method_of(result), result.condition or ""
        is_under_condition = method in self.conditions.get(condition, ())
        return f"{self.condition_anchor(condition)}-" * is_under_condition + f"method-{self._numbers[method]}"

    def condition_anchor(self, condition: str) -> str:
        return f"condition-{self._condition_numbers.get(condition)}"

    def steps_behind(self, results: Sequence[hw.Result]) -> list[str]:
        """The intermediate steps that these results take."""
        needed = {method for _, method in _needs(results)}
        return [method for method in self.steps if method in needed]


def _rank(field: str) -> int:
    return _BY_CONDITION.index(field) if field in _BY_CONDITION else len(_BY_CONDITION) + (field == "Other")


def _intermediate(results: hw.Results, methods: Mapping[str, Sequence[hw.Result]]) -> list[str]:
    """Those that ran only for the sake of others, and have no verdict, message, concern or headline figure."""
    if results.case is None:
        return []
    named, needs = set(map(hw.plain_name, results.case.methods)), set(_needs(results))
    unasked = {method for _, method in needs} - {method for product, method in needs if hw.plain_name(product) in named}
    return [
        method
        for method, same in methods.items()
        if method in unasked and hw.plain_name(method) not in named
        if all(result.status == "ok" and not (result.message or result.concerns or result.headline) for result in same)
    ]


def _needs(results: Sequence[hw.Result]) -> Iterator[tuple[str, str]]:
    """Each product that the results took, with the method that gave it."""
    for result in results:
        if isinstance(needs := result.provenance.get("needs"), Mapping):
            yield from ((str(product), str(method)) for product, method in needs.items())
