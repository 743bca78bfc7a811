"""Find the installed plugins by their entry points.

Importing them all takes longer than many a run. A plugin that sets `HULLWRIGHT_LAZY = True` has what it offers
remembered in the user's cache folder until its files change, and is imported only when one of its offers is used.
"""

import contextlib
import functools
import importlib.util
import json
import os
from collections.abc import Hashable
from pathlib import Path
from typing import Any, NamedTuple, cast

import importlib_metadata
from importlib_metadata import EntryPoint

from hullwright.base.atomic import write_atomically
from hullwright.base.digests import digest, version
from hullwright.base.errors import InputError, PluginError, described
from hullwright.registry.kinds import KINDS, plain_name
from hullwright.registry.offers import Offer, offers_of

_INDEX_FORMAT = 3


class Found(NamedTuple):
    """What a plugin offers; or nothing, and why it cannot be loaded."""

    offers: list[Offer]
    failure: str = ""
    is_lazy: bool = False


@functools.cache
def entry_points() -> list[EntryPoint]:
    return sorted(importlib_metadata.entry_points(group="hullwright"), key=lambda entry: entry.name)


def names_of(entry: EntryPoint) -> set[str]:
    """The names by which a plugin can be switched off."""
    return {plain_name(entry.name), plain_name(entry.module.partition(".")[0])}


@functools.cache
def discover(entry: EntryPoint) -> Found:
    release = _release(cast(Hashable, entry.dist))
    with contextlib.suppress(OSError, RuntimeError, ImportError, ValueError, KeyError, TypeError):
        stored = json.loads(_index_of(entry).read_bytes())
        if stored["state"] == _state(entry, release):
            return Found([_remembered(entry, release, *label) for label in stored["offers"]], is_lazy=True)
    found = _import(entry, release)
    if found.is_lazy:
        labels = [(offer.kind, offer.name, offer.summary, offer.serves, offer.is_parallel) for offer in found.offers]
        with contextlib.suppress(OSError, RuntimeError, ImportError, ValueError):
            write_atomically(_index_of(entry), json.dumps({"state": _state(entry, release), "offers": labels}))
    return found


@functools.cache
def _release(distribution: Any) -> str:
    return str(distribution.metadata.get("Version", "")) if distribution else ""


@functools.cache
def _import(entry: EntryPoint, release: str) -> Found:
    try:
        plugin = entry.load()
        return Found(offers_of(plugin, entry.name, release), is_lazy=getattr(plugin, "HULLWRIGHT_LAZY", None) is True)
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        cause = str(error) if isinstance(error, PluginError | InputError) else described(error)
        return Found([], f"the plugin {entry.name!r} ({entry.value}) was left out: {cause}. Update or uninstall it.")


def _remembered(
    entry: EntryPoint, release: str, kind: str, name: str, summary: str, serves: list[str], is_parallel: bool
) -> Offer:
    def load() -> Any:
        found = _import(entry, release)
        for offer in found.offers:
            if (offer.kind, offer.name) == (kind, name):
                return offer.item
        with contextlib.suppress(OSError):
            _index_of(entry).unlink()
        raise PluginError(found.failure or f"the plugin {entry.name!r} no longer offers {name!r}; run again")

    return Offer(kind, name, summary, tuple(serves), entry.name, release, load, is_parallel)


def _index_of(entry: EntryPoint) -> Path:
    cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(cache) / "hullwright" / digest(__file__) / f"{digest(entry.name, entry.value)}.json"


def _state(entry: EntryPoint, release: str) -> str:
    """A hash of all that the offers of a lazy plugin may depend on. Nothing is imported to find it."""
    spec = importlib.util.find_spec(entry.module.partition(".")[0])
    if spec is None:
        raise ImportError(entry.module)
    folders = list(spec.submodule_search_locations or ())
    files = [] if folders else [_stamp(Path(str(spec.origin)))]
    while folders:
        for found in os.scandir(folders.pop()):
            if found.is_file():
                files.append(_stamp(found))
            elif found.is_dir() and found.name != "__pycache__":
                folders.append(found.path)
    return digest(_INDEX_FORMAT, version(), list(KINDS), release, sorted(files))


def _stamp(file: "Path | os.DirEntry[str]") -> tuple[str, int, int]:
    status = file.stat()
    return os.fspath(file), status.st_size, status.st_mtime_ns
