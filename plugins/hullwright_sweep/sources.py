"""The files and the code that a point really used, and whether they are still the same.

A source is named so that a copy of the case's folder, or another install, is held to its own files:
"file:PATH" from the case's folder, "code:MODULE/PATH" within a package, and "library:MODULE", which counts by version.
"""

import functools
import hashlib
import importlib.util
import json
import os
import re
import site
import sys
import sysconfig
import time
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

import importlib_metadata

import hullwright as hw

_ABSENT, _UNSETTLED = "none", "changed while in use"
_NO_INPUTS = ("/dev/", "/proc/", "/sys/")
_CACHED = re.compile(r"\.kernel$|hullwright[/\\][0-9a-f]{16}[/\\]")


class Sources(NamedTuple):
    """The state of each source by its name, and a hash of the lot, since many points share them."""

    key: str
    states: dict[str, str]

    @classmethod
    def of(cls, states: Mapping[str, str]) -> "Sources":
        return cls(hashlib.sha256(json.dumps(states, sort_keys=True).encode()).hexdigest()[:12], dict(states))


class Present:
    """Sources as they are now, on this machine. Each is looked at once."""

    def __init__(self, case: hw.Case) -> None:
        self._case, self._folder = case, _folder_of(case)
        self.state = functools.cache(lambda name: _state(name, self._folder))

    def holds(self, states: Mapping[str, str]) -> bool:
        return all(self.state(name) == state for name, state in states.items())

    def files(self, paths: Iterable[str]) -> Sources:
        return Sources.of({name: self.state(name) for name in _names(paths, self._case)})

    def paths(self, names: Iterable[str]) -> list[Path]:
        return [self._folder / name.removeprefix("file:") for name in names if name.startswith("file:")]

    def in_sight(self, remote: Sources) -> Sources:
        """What this machine can check of a cluster's sources."""
        seen = (name for name in remote.states if not name.startswith("library:") and self.state(name) != _ABSENT)
        return Sources.of({name: remote.states[name] for name in seen})


class Witness:
    """Follows the points of one case in one worker.

    A method may keep what it has read, so a file counts for every later point too, unless a point named it itself.
    """

    def __init__(self, case: hw.Case) -> None:
        self.case, self._folder = case, _folder_of(case)
        self._kept = Sources.of({})

    def sources(self, used: hw.FilesUsed, texts: Iterable[str], started: float) -> tuple[Sources, ...]:
        code = _loaded_code(len(sys.modules))
        new = {name: path for name, path in _names(used.paths, self.case).items() if name not in self._kept.states}
        own = self._take_in(new, texts, started) if new else {}
        return (*(each for each in (code, self._kept) if each.states), *([Sources.of(own)] if own else []))

    def _take_in(self, new: Mapping[str, str], texts: Iterable[str], started: float) -> dict[str, str]:
        """Keep the states of new files, but give back those of the files that the point's texts name."""
        named = {text.replace("\\", "/").rpartition("/")[2].lower() for text in texts}
        states = {
            name: _UNSETTLED if _is_newer(path, started) else _state(name, self._folder) for name, path in new.items()
        }
        own = {name: states.pop(name) for name, path in new.items() if Path(path).name.lower() in named}
        if states:
            self._kept = Sources.of(self._kept.states | states)
        return own


def _folder_of(case: hw.Case) -> Path:
    return (case.path.parent if case.path else Path()).resolve()


def _is_newer(path: str, moment: float) -> bool:
    try:
        return moment < Path(path).stat().st_mtime <= time.time()
    except (OSError, ValueError):
        return False


def _names(paths: Iterable[str], case: hw.Case) -> dict[str, str]:
    """The name of each file that is a source. The script and the case file count by the case's fingerprint instead."""
    known = getattr(sys.modules.get("__main__"), "__file__", None), case.path and str(case.path.absolute()), *sys.path
    names = {}
    for path in paths:
        if "__pycache__" in path or path.startswith(_NO_INPUTS) or _CACHED.search(path) or path in known:
            continue
        if name := _name_in_plugin(path):
            names[name] = path
        elif not _is_installed(path):
            folder = _folder_of(case)
            place = Path(path).parent.resolve() / Path(path).name  # A link is followed anew at each check.
            names[f"file:{os.path.relpath(place, folder) if place.drive == folder.drive else place}"] = path
    return names


@functools.lru_cache(maxsize=1024)
def _name_in_plugin(path: str) -> str | None:
    package = next((each for each in _plugin_folders() if path.startswith(each)), None)
    return package and f"code:{Path(path).relative_to(Path(package).parent).as_posix()}"


_first_states: dict[str, str] = {}


@functools.lru_cache(maxsize=1)
def _loaded_code(_count: int) -> Sources:
    """Every module that is loaded, as it was when first seen, since a later edit does not reach this process."""
    for name, module in list(sys.modules.items()):
        top, file = name.partition(".")[0], getattr(module, "__dict__", {}).get("__file__")
        if not isinstance(file, str) or vars(module).get("__name__") != name or top in ("__main__", "__mp_main__"):
            continue
        if _is_installed(file) and top not in _plugins():
            source = None if top in sys.stdlib_module_names or top.startswith("_") else f"library:{top}"
        else:
            inner = (Path(file).relative_to(root) for root in _roots(top) if Path(file).is_relative_to(root))
            source = next((f"code:{(top / path).as_posix()}" for path in inner), f"file:{file}")
        if source and source not in _first_states:
            _first_states[source] = _state(source, Path())
    return Sources.of(_first_states)


def _state(name: str, folder: Path) -> str:
    kind, _, place = name.partition(":")
    if kind == "file":
        return _content(folder / place)
    top, _, inner = place.partition("/")
    if kind == "code":
        return _content(next((root / inner for root in _roots(top) if (root / inner).is_file()), None))
    try:
        return importlib_metadata.version(top)
    except importlib_metadata.PackageNotFoundError:  # It is published under another name; go by its time of install.
        files = (file for root in _roots(top) for file in (root, root / "__init__.py"))
        return str([file.stat().st_mtime_ns for file in files if file.is_file()])


def _content(path: Path | None) -> str:
    try:
        if path is None or not path.is_file():
            return _ABSENT
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()[:16]
    except (OSError, ValueError):
        return _ABSENT


def _roots(top: str) -> list[Path]:
    """The folders of a package, or the file of a lone module. Nothing is imported to find them."""
    try:
        spec = importlib.util.find_spec(top)
    except (ImportError, ValueError):
        return []
    return [Path(each) for each in spec.submodule_search_locations or filter(None, [spec.origin])] if spec else []


@functools.cache
def _plugins() -> set[str]:
    entries = importlib_metadata.entry_points(group="hullwright")
    return {"hullwright", *(entry.module.partition(".")[0] for entry in entries)}


@functools.cache
def _plugin_folders() -> tuple[str, ...]:
    return tuple(f"{root}{os.sep}" for top in _plugins() for root in _roots(top))


@functools.cache
def _installs() -> tuple[str, ...]:
    folders = sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()
    return tuple(f"{folder}{os.sep}" for folder in folders)


def _is_installed(path: str) -> bool:
    return path.startswith(_installs())
