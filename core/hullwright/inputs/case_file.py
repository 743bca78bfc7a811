"""Read a case from its TOML file."""

import os
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hullwright.base.errors import PluginError
from hullwright.base.fields import summary_of
from hullwright.base.files_used import reading_case
from hullwright.base.scalars import Source
from hullwright.base.structuring import convert_keys, keys_of, plain_key, structure_converted
from hullwright.contracts.added_keys import Key
from hullwright.contracts.case import Case, Origin
from hullwright.contracts.condition import LoadingCondition
from hullwright.contracts.hull import Hull
from hullwright.contracts.method import INPUTS
from hullwright.files.toml import read_toml
from hullwright.geometry.frame import Frame
from hullwright.geometry.mesh_file import FileKeys
from hullwright.inputs.condition_files import conditions_in, names_a_file
from hullwright.inputs.hulls import build_hull
from hullwright.registry.catalogue import switched_off
from hullwright.registry.kinds import Label

FORMAT = 1
_CONDITIONS = ("condition", "conditions")

_stamps: dict[int, dict[Path, tuple[int, ...] | None]] = {}
"""The state of each hull's files when it was read, by the hull's id, so that one is not reused after an edit."""


def read_case(path: str | os.PathLike[str]) -> Case:
    """Read a case file, with its hull. Paths in it are relative to it."""
    with reading_case(Path(path)):
        return build_case(read_toml(path, newest_format=FORMAT), Path(path), {})


def disabled_by(keys: Mapping[str, Any], path: Path) -> tuple[str, ...]:
    """The plugins that a case switches off. They must be known before any other key is read."""
    named = {key: value for key, value in keys.items() if plain_key(key) == "disable"}
    return tuple(convert_keys(Case, named, Source(file=path)).get("disable", ())) if named else ()


def build_case(keys: Mapping[str, Any], path: Path, hulls: dict[str, Hull]) -> Case:
    """The case that the keys of a file at `path` describe. Its hull is taken from `hulls`, or else added to them."""
    source = Source(file=path)
    tables = [value for key, value in keys.items() if plain_key(key) == "hull"]
    if len(tables) > 1:
        raise source.fault("the key 'hull' is given twice; keep one")
    with switched_off(disabled_by(keys, path)):
        if any(plain_key(key) in _CONDITIONS and any(map(names_a_file, _listed(keys[key]))) for key in keys):
            keys = _with_files_read(keys, _hull_of(tables[0], source, hulls) if tables else None, source)
        arguments = convert_keys(Case, {key: value for key, value in keys.items() if plain_key(key) != "hull"}, source)
        for table in tables:
            arguments["hull"] = _hull_of(table, source, hulls)
        case = structure_converted(Case, {**arguments, "path": path}, source)
    object.__setattr__(case, "_origin", Origin(keys, hulls))
    return case


def _hull_of(table: Any, source: Source, hulls: dict[str, Hull]) -> Hull:
    if isinstance(table, Hull):
        return table
    if not isinstance(table, Mapping):
        raise source.at("hull").fault("expected one table of keys; head it [hull], with single brackets")
    built = hulls.pop(text := repr(table), None)
    if built is None or any(_stamp(path) not in (then, None) for path, then in _stamps.get(id(built), {}).items()):
        names = [name for key, files in table.items() if plain_key(key) == "file" for name in _listed(files)]
        stamps = {
            path: _stamp(path)
            for path in (source.at("hull.file").path(name).absolute() for name in names if isinstance(name, str))
        }
        built = build_hull(table, source.at("hull"))
        _stamps[id(built)] = stamps
        weakref.finalize(built, _stamps.pop, id(built), None)
    hulls[text] = built
    return built


def _stamp(path: Path) -> tuple[int, ...] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size


def _listed(entries: Any) -> list[Any]:
    return list(entries) if isinstance(entries, list | tuple) else [entries]


def _with_files_read(keys: Mapping[str, Any], hull: Hull | None, source: Source) -> dict[str, Any]:
    """The keys as if the conditions of each file had been typed in its place, so that `vary` reaches them too."""
    read = dict(keys)
    for key in (key for key in keys if plain_key(key) in _CONDITIONS):
        read[key] = []
        for at, entry in enumerate(_listed(keys[key])):
            read[key] += conditions_in(entry, hull, source.at(key).entry(at, entry)) if names_a_file(entry) else [entry]
    return read


def label_of_key(key: Key) -> Label:
    """A plugin's key as the registry lists it. It may not take the name of one of the core's."""
    taken = {
        "case": [*keys_of(Case), *INPUTS, "format"],
        "hull": [*keys_of(Hull), *keys_of(Frame), *keys_of(FileKeys), "shape"],
        "condition": [*keys_of(LoadingCondition), "file"],
    }
    if plain_key(key.name) in taken[key.under] or (key.under == "case" and key.argument in INPUTS):
        raise PluginError(f"the key {key.path!r} has a name that the core uses; choose another")
    return Label(key.path, summary_of(key.holds.__doc__), (key.argument,) if key.under == "case" else ())
