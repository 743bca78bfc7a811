"""The states that a ship passes through on her way to a result, as when she floods."""

from collections.abc import Mapping, Sequence
from typing import Protocol, runtime_checkable

from hullwright import Check, Result


@runtime_checkable
class Staged(Protocol):
    """The `data` of a result that has intermediate stages."""

    def stages(self) -> Mapping[str, Result]:
        """A result like the final one for each, under words such as "at 50% of the flooding"."""


def stages_of(results: Mapping[str, Result]) -> list[tuple[str, str, Result]]:
    """The product, the words and the result of every stage."""
    return [
        (product, words, stage)
        for product, result in results.items()
        if isinstance(result.data, Staged)
        for words, stage in result.data.stages().items()
    ]


def losses(read: Sequence[Result], checks: Sequence[Check]) -> list[Check]:
    """A failed check if she does not survive something that was read, and no other check has failed her."""
    lost = [result for result in read if "survives" in result.values and not result["survives"]]
    if not lost or not all(check.passed for check in checks):
        return []
    name = "not_lost" if any(check.id == "survives" for check in checks) else "survives"
    return [Check.that(name, False, label="She survives", note=lost[0].message)]
