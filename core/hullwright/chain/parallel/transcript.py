"""What a worker's methods print and warn of, kept until the run comes to them."""

import os
import sys
import tempfile
import warnings
from typing import Any, Literal

from hullwright.base.printing import flush_printing

Event = tuple[Literal["printed", "warned", "took"], Any]


class Transcript:
    """Takes over the output of the process for good."""

    def __init__(self) -> None:
        self._events: list[Event] = []
        self._heard = {1: 0, 2: 0}
        for descriptor in self._heard:
            with tempfile.TemporaryFile() as file:
                os.dup2(file.fileno(), descriptor)
        sys.stdout, sys.stderr = (open(n, "w", 1, "utf-8", "replace", closefd=False) for n in self._heard)  # noqa: SIM115
        warnings.showwarning = lambda *shown: self.add(("warned", (str(shown[0]), *shown[1:4])))

    def add(self, event: Event) -> None:
        self._listen()
        self._events.append(event)

    def exchange(self, events: list[Event]) -> list[Event]:
        """Give the events so far, and go on with these."""
        self._listen()
        with warnings.catch_warnings():  # This forgets which were shown; the run itself drops repeats, in its order.
            before, self._events = self._events, events
        return before

    def _listen(self) -> None:
        flush_printing()
        for descriptor, heard in self._heard.items():
            if new := os.pread(descriptor, max(os.fstat(descriptor).st_size - heard, 0), heard):
                self._heard[descriptor] += len(new)
                self._events.append(("printed", (descriptor, new.decode(errors="replace"))))


def print_again(printed: tuple[int, str]) -> None:
    print(printed[1], end="", file=sys.stdout if printed[0] == 1 else sys.stderr)


def warn_again(warned: tuple[str, type[Warning], str, int]) -> None:
    scopes = (getattr(module, "__dict__", {}) for module in list(sys.modules.values()))
    scope = next((each for each in scopes if each.get("__file__") == warned[2]), vars(sys.modules["__main__"]))
    warnings.warn_explicit(*warned, scope["__name__"], scope.setdefault("__warningregistry__", {}))
