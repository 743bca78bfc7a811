"""Record what went into a result."""

import functools
import math
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from hullwright.base.digests import digest, file_digest
from hullwright.contracts.hull import Hull
from hullwright.geometry.mesh import Mesh

_EXACT = (int, str, bool, type(None))

_last_hull: "tuple[weakref.ref[Hull], str] | None" = None
"""The last hull whose hash can never change, and that hash."""


def plain(value: Any) -> Any:
    """Options as JSON holds them. A file is recorded by its name and the hash of its content."""
    if type(value) in _EXACT:
        return value
    if type(value) is dict:
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else str(float(value))
    if isinstance(value, tuple | list):
        return [item if type(item) is float and math.isfinite(item) else plain(item) for item in value]
    if attrs.has(type(value)):
        return {field.name: plain(getattr(value, field.name)) for field in attrs.fields(type(value)) if field.init}
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, Path):
        return f"{value.name} (sha256 {file_digest(value)})"
    if isinstance(value, Mesh):
        return f"mesh (sha256 {value.digest})"
    return str(getattr(value, "__qualname__", None) or value)


def digest_of_input(contract: Any) -> str:
    """The hash of a hull, condition or other input. Defaults are left out, so that a new field changes no old hash."""
    global _last_hull
    if (last := _last_hull) and (hull := last[0]()) is not None and hull is contract:
        return last[1]
    if not attrs.has(type(contract)):
        return digest(plain(contract))
    given = {}
    for name, default in _defaults(contract.__class__):
        value = getattr(contract, name)
        # By value too, since a default that has been pickled is another object.
        if not (value is default or (type(value) is type(default) and value == default)):
            given[name] = value
    found = digest(plain(given))
    if type(contract) is Hull and _is_settled(tuple(given.values())):
        _last_hull = weakref.ref(contract), found
    return found


@functools.lru_cache(maxsize=256)
def _defaults(kind: type) -> list[tuple[str, Any]]:
    return [(field.name, field.default) for field in attrs.fields(kind) if field.init]


def _is_settled(value: Any) -> bool:
    """Whether it holds no file, array, table or plugin's class, any of which could change within a frozen hull."""
    kind = value.__class__
    if kind is tuple:
        return all(map(_is_settled, value))
    if attrs.has(kind) and kind.__module__.startswith("hullwright.contracts."):
        return all(_is_settled(getattr(value, name)) for name, _ in _defaults(kind))
    return kind in (*_EXACT, float, Mesh)
