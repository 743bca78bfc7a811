"""The states that a ship passes through on her way to a result, as when she floods."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Protocol, runtime_checkable

from hullwright import Chain, Check, Result
from hullwright_rules.evaluator import Evaluator


@runtime_checkable
class Staged(Protocol):
    """The `data` of a result that has intermediate stages."""

    def stages(self) -> Mapping[str, Result]:
        """A result like the final one for each, under words such as "at 50% of the flooding"."""


class Stages:
    """An evaluator for `each` stage, under its words, beside the `final` one. `make` gives a new evaluator."""

    def __init__(self, chain: Chain, final: Evaluator, make: Callable[[], Evaluator]) -> None:
        self._chain, self._final, self._make = chain, final, make
        self.each: list[tuple[str, Evaluator]] = []
        self.are_found = False

    def find(self, products: Iterable[str]) -> list[str]:
        """Take the stages of these products. Gives a warning if there is none."""
        finals = {name: self._chain.compute(name) for name in products}
        for product, final in finals.items():
            for words, stage in final.data.stages().items() if isinstance(final.data, Staged) else ():
                evaluator = self._make()
                evaluator.results[product], evaluator.parameters_read = stage, self._final.parameters_read
                self.each.append((words, evaluator))
        self._final.results.update(finals)
        self.are_found = True
        if self.each or any(final.status == "fail" for final in finals.values()):
            return []
        return ["no intermediate stage was tried, which holds only if the flooding is over at once"]

    def losses(self, checks: Sequence[Check]) -> list[Check]:
        """A failed check if she does not survive something that was read, and no other check has failed her."""
        read = [result for each in (self._final, *(at for _, at in self.each)) for result in each.results.values()]
        lost = [result for result in read if "survives" in result.values and not result["survives"]]
        if not lost or not all(check.passed for check in checks):
            return []
        name = "not_lost" if any(check.id == "survives" for check in checks) else "survives"
        return [Check.that(name, False, label="She survives", note=lost[0].message)]

    def warnings(self) -> list[str]:
        """Those of the stages that the final state does not have."""
        finals = self._final.results
        return [
            f"{result.method}: {text}"
            for _, evaluator in self.each
            for product, result in evaluator.results.items()
            for text in result.own_warnings
            if product not in finals or text not in finals[product].warnings
        ]
