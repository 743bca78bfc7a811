"""The inputs of a chain, and the results that have been computed from them."""

import itertools
from collections.abc import Callable, Mapping
from typing import Any

from hullwright.base.digests import digest
from hullwright.chain.hand_over import Outcome
from hullwright.chain.provenance import digest_of_input

Outcomes = dict[tuple[str, frozenset[int]], Outcome]
Sharing = Callable[[str, Outcome | None, Callable[[], Outcome]], Outcome]
"""Gives an outcome from its shared name, what this process has of it, and the way to compute it."""

_serials = itertools.count()


class Binding:
    """One hull, condition, sea state or plugin's table. `axis` is its key in a case, if methods run once for each."""

    def __init__(self, value: Any, axis: str | None, *, is_own: bool) -> None:
        self.value, self.axis, self.is_own = value, axis, is_own
        self.serial = next(_serials)
        self.outcomes: Outcomes = {}
        self._digest = ""

    @property
    def digest(self) -> str:
        self._digest = self._digest or digest_of_input(self.value)
        return self._digest


def shelf_for(
    method: str, inputs: Mapping[str, Binding], root: Outcomes
) -> tuple[Outcomes, tuple[str, frozenset[int]]]:
    """Where a method's outcome is kept, and under which key.

    It goes with the newest of its inputs, so that the results of a trial condition are freed with that condition.
    """
    by_serial = {binding.serial: binding for binding in inputs.values()}
    return by_serial[max(by_serial)].outcomes if by_serial else root, (method, frozenset(by_serial))


def shared_name(method: str, inputs: Mapping[str, Binding]) -> str | None:
    """What every process of a run calls a method's outcome; None for a trial, which is one process's own."""
    if all(binding.is_own for binding in inputs.values()):
        return digest(method, sorted(binding.serial for binding in inputs.values()))
    return None
