"""What a worker's methods print, log and warn of, kept until the run comes to them."""

import io
import logging
import os
import sys
import tempfile
import warnings
from collections.abc import Callable
from typing import Any, Literal

from hullwright.base.printing import flush_printing

Event = tuple[Literal["printed", "logged", "warned", "took"], Any]


class Transcript:
    """Takes over the output of the process for good."""

    def __init__(self) -> None:
        self._events: list[Event] = []
        self._heard = {1: 0, 2: 0}
        for descriptor in self._heard:
            with tempfile.TemporaryFile() as file:
                os.dup2(file.fileno(), descriptor)
        sys.stdout, sys.stderr = (_Stream(descriptor, self._listen) for descriptor in self._heard)
        logging.Logger.callHandlers = lambda _, record: self.add(("logged", _as_text(record)))  # type: ignore[method-assign, assignment]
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


class _Stream(io.TextIOWrapper):
    """Is listened to at each write, which keeps the order between standard output and standard error."""

    def __init__(self, descriptor: int, listen: Callable[[], None]) -> None:
        super().__init__(io.FileIO(descriptor, "w", closefd=False), "utf-8", "replace", write_through=True)
        self._listen = listen

    def write(self, text: str) -> int:
        written = super().write(text)
        self._listen()
        return written


def _as_text(record: logging.LogRecord) -> dict[str, Any]:
    """Its fields, without the objects that might not pickle."""
    logging.Formatter().format(record)
    plain = {name: value for name, value in vars(record).items() if isinstance(value, str | int | float)}
    return plain | {"msg": record.message}


def log_again(fields: dict[str, Any]) -> None:
    logging.getLogger(fields["name"]).callHandlers(logging.makeLogRecord(fields))


def print_again(printed: tuple[int, str]) -> None:
    print(printed[1], end="", file=sys.stdout if printed[0] == 1 else sys.stderr)


def warn_again(warned: tuple[str, type[Warning], str, int]) -> None:
    scopes = (getattr(module, "__dict__", {}) for module in list(sys.modules.values()))
    scope = next((each for each in scopes if each.get("__file__") == warned[2]), vars(sys.modules["__main__"]))
    warnings.warn_explicit(*warned, scope["__name__"], scope.setdefault("__warningregistry__", {}))
