"""A folder through which the processes of a run share outcomes. Each is computed by whoever first locks its file."""

import contextlib
import fcntl
import io
import os
import pickle
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, BinaryIO

import attrs
import cloudpickle

from hullwright.base.files_used import FilesUsed, note_input
from hullwright.chain.bindings import Binding
from hullwright.chain.chain import LeftToTheRun
from hullwright.chain.hand_over import Outcome
from hullwright.chain.parallel.transcript import Event, Transcript, log_again, print_again, warn_again
from hullwright.contracts.result import Result


class SharedShelf:
    """`known` objects are the same in every process, so they travel by their place, and keep their identity.

    `called` names the methods that have run, and gains those that ran in other processes.
    """

    def __init__(self, folder: Path, known: Iterable[Any], called: set[str]) -> None:
        self._folder, self._known = folder, {id(each): each for each in known}
        self._called, self._told = called, set[str]()
        self.transcript: Transcript | None = None
        """Only a worker has one."""

    def outcome(self, name: str, kept: Outcome | None, compute: Callable[[], Outcome]) -> Outcome:
        """What this process has `kept`, or another has computed. Whatever goes wrong with that, it is computed here."""
        if self.transcript:
            self.transcript.add(("took", name))
        if kept:
            return kept
        with self._locked(name) as file:
            if file is None:
                return compute()
            if not os.fstat(file.fileno()).st_size:
                return self._shelve(name, file, compute)
            found = self._load(file)
        if found and not self.transcript:
            self._retell(name)
        self._told.add(name)
        return found or compute()

    def state_of(self, name: str) -> str:
        """One of "open", "busy" and "done"."""
        with self._locked(name, fcntl.LOCK_NB) as file:
            return "busy" if file is None else "done" if os.fstat(file.fileno()).st_size else "open"

    @contextlib.contextmanager
    def _locked(self, name: str, flags: int = 0) -> Iterator[BinaryIO | None]:
        """The system frees the lock of a process that dies, and refuses one that would leave two waiting for ever."""
        with contextlib.ExitStack() as stack:
            try:
                file = stack.enter_context((self._folder / name).open("a+b", buffering=0))
                fcntl.lockf(file, fcntl.LOCK_EX | flags)
            except OSError:
                yield None
            else:
                yield file

    def _shelve(self, name: str, file: BinaryIO, compute: Callable[[], Outcome]) -> Outcome:
        self._told.add(name)
        outer = self.transcript.exchange([]) if self.transcript else []
        try:
            with FilesUsed() as used:
                outcome = compute()
        except LeftToTheRun:
            with contextlib.suppress(OSError):
                file.write(pickle.dumps(([], set(), set())))
            raise
        finally:
            events = self.transcript.exchange(outer) if self.transcript else []
        with contextlib.suppress(Exception):
            file.write(pickle.dumps((events, used.paths, self._called)))
            if not outcome.error:  # An error is raised anew by whoever needs it, with its traceback and its cause.
                _Packer(packed := io.BytesIO(), self._known).dump(outcome)
                file.write(packed.getbuffer())
        return outcome

    def _load(self, file: BinaryIO) -> Outcome | None:
        try:
            file.seek(0)
            pickle.load(content := io.BytesIO(file.read()))
            outcome: Outcome = _Unpacker(content, self._known).load()
        except Exception:
            return None
        return outcome

    def _retell(self, name: str) -> None:
        """Print, warn and note files as computing it here would have, with what it took from other steps in turn."""
        if name in self._told:
            return
        self._told.add(name)
        events: list[Event] = []
        paths: set[str] = set()
        with contextlib.suppress(Exception), (self._folder / name).open("a+b") as file:
            file.seek(0)
            events, paths, called = pickle.load(file)
            self._called |= called
        for path in paths:
            note_input(path)
        tell: dict[str, Callable[[Any], None]] = {
            "took": self._retell,
            "warned": warn_again,
            "printed": print_again,
            "logged": log_again,
        }
        for kind, event in events:
            tell[kind](event)


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    def __init__(self, file: BinaryIO, known: dict[int, Any]) -> None:
        super().__init__(file, protocol=5)
        self._known = known

    def persistent_id(self, item: Any) -> int | None:
        return id(item) if id(item) in self._known else None

    def reducer_override(self, item: Any) -> Any:
        if isinstance(item, Binding):
            raise pickle.PicklingError("a trial's inputs are numbered by the process that made them")
        if type(item) is Result:  # Its own way would pickle `data` apart, or lose it.
            return object.__new__, (Result,), attrs.asdict(item, recurse=False)
        if callable(item):
            home = sys.modules.get(getattr(item, "__module__", ""))
            if isinstance(item, type) and "<locals>" in item.__qualname__:
                raise pickle.PicklingError("a copy of a class would be another class")
            if getattr(home, getattr(item, "__qualname__", ""), None) is item:
                return NotImplemented  # By name, even if it is the script's.
        return super().reducer_override(item)


class _Unpacker(pickle.Unpickler):
    def __init__(self, file: BinaryIO, known: dict[int, Any]) -> None:
        super().__init__(file)
        self._known = known

    def persistent_load(self, key: int) -> Any:
        return self._known[key]
