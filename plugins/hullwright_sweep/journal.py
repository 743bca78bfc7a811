"""The file in which a sweep saves each point as it finishes: a heading, then one line of JSON for each."""

import contextlib
import json
import os
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO, Any

import hullwright as hw
from hullwright_sweep.evaluation import Outcome, Row
from hullwright_sweep.keys import Changes

FORMAT = 1
_LONGEST_LINE = 1 << 26
_SYNC_INTERVAL = 2.0
_to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Journal:
    """Only the place of each line is held in memory. A line that a crash tore is ignored, and written over."""

    def __init__(self, path: Path, file: IO[bytes]) -> None:
        self.path, self._file = path, file
        self.heading: dict[str, Any] = {}
        self.units: dict[str, str] = {}
        self.places: dict[str, int] = {}
        self.errors: set[str] = set()
        self.lines = 0
        self.sources: dict[str, dict[str, str]] = {}
        self._used: dict[str, tuple[str, ...]] = {}
        self._shared: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._end, self._synced = 0, time.monotonic()
        self._unsaved = bytearray()
        self._read()

    def start(self, fingerprint: str) -> None:
        """Go on from what is there, which must be for the same case."""
        if self.heading and self.heading.get("case") != fingerprint:
            raise hw.InputError(
                f"{self.path}: it holds a sweep of another case, or of other files, versions or columns; "
                "name another output, or start afresh (--fresh)"
            )
        self._file.truncate(self._end)
        if not self.heading:
            self.heading = {"format": FORMAT, "kind": "sweep", "case": fingerprint}
            self._append(self.heading)
            self.save()

    def add(self, identity: str, point: Changes, outcome: Outcome) -> None:
        """The point reaches the file at the next `save`."""
        is_known = outcome.units.items() <= self.units.items()
        new_units = {} if is_known else {n: unit for n, unit in outcome.units.items() if self.units.get(n) != unit}
        line: dict[str, Any] = {"id": identity, "point": point, "units": new_units, "rows": outcome.rows}
        line["used"] = [each.key for each in outcome.sources]
        if new_sources := {key: states for key, states in outcome.sources if key not in self.sources}:
            line["sources"] = new_sources
        self._note(line, self._end + len(self._unsaved))
        self._append(line)

    def forget_unless(self, holds: Callable[[dict[str, str]], bool]) -> None:
        """Count as not yet run the points whose sources have changed, or are not on record. Their lines stay."""
        sound = {key for key, states in self.sources.items() if holds(states)}
        for identity, used in self._used.items():
            if not used or not sound.issuperset(used):
                del self.places[identity]

    def line(self, identity: str) -> tuple[Changes, list[Row]]:
        self._file.seek(self.places[identity])
        line = json.loads(self._file.readline())
        return line["point"], line["rows"]

    def _append(self, line: dict[str, Any]) -> None:
        self._unsaved += f"{_to_json(line)}\n".encode()

    def save(self) -> None:
        try:
            self._file.seek(self._end)
            self._end += self._file.write(self._unsaved)
            self._unsaved.clear()
            self._file.flush()
            if time.monotonic() - self._synced > _SYNC_INTERVAL:
                os.fsync(self._file.fileno())
                self._synced = time.monotonic()
        except OSError as error:
            raise hw.InputError(
                f"{self.path}: cannot be written ({error.strerror}); mend that, and run again"
            ) from None

    def _note(self, line: dict[str, Any], place: int) -> None:
        self.lines += 1
        self.units |= line["units"]
        self.places[line["id"]] = place
        self.sources |= line.get("sources", {})
        used = tuple(line.get("used", ()))
        self._used[line["id"]] = self._shared.setdefault(used, used)
        is_error = any(row["status"] == "error" for row in line["rows"])
        (self.errors.add if is_error else self.errors.discard)(line["id"])

    def _read(self) -> None:
        self._file.seek(0)
        for number, text in enumerate(iter(lambda: self._file.readline(_LONGEST_LINE), b""), 1):
            is_ours = number > 1 or b'{"format":'.startswith(text[:10])
            if is_ours and not text.endswith(b"\n") and len(text) < _LONGEST_LINE:
                break
            try:
                line = json.loads(text)
                if number > 1:
                    self._note(line, self._end)
                elif line["kind"] == "sweep":
                    self.heading = line
            except (ValueError, KeyError, TypeError, RecursionError):
                if number > 1:
                    raise hw.InputError(
                        f"{self.path}, line {number}: it is damaged; delete that line, and run again"
                    ) from None
            if not self.heading:
                raise hw.InputError(f"{self.path}: this is not the journal of a sweep; name another file")
            if self.heading.get("format") != FORMAT:
                raise hw.InputError(
                    f"{self.path}: a sweep of format {self.heading.get('format')!r} needs a newer Hullwright"
                )
            self._end += len(text)


@contextlib.contextmanager
def open_journal(path: Path, *, writing: bool, fresh: bool = False) -> Iterator[Journal]:
    with contextlib.ExitStack() as stack:
        try:
            if writing:
                path.parent.mkdir(parents=True, exist_ok=True)
            file = stack.enter_context(path.open("a+b" if writing else "rb"))
        except OSError as error:
            raise hw.InputError(f"{path}: cannot be opened ({error.strerror}); check the path") from None
        if writing:
            _lock(file, path)
        if fresh:
            file.truncate(0)
        yield Journal(path, file)


def _lock(file: IO[bytes], path: Path) -> None:
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise hw.InputError(
                f"{path}: another sweep is writing it; wait for that one, or name another output"
            ) from None
        except OSError:  # Some network drives have no locks.
            return
