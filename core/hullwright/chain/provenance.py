"""Record what went into a result."""

import functools
import math
import operator
import weakref
from collections.abc import Callable, Mapping
from itertools import compress
from pathlib import Path
from typing import Any, NamedTuple

import attrs
import numpy as np

from hullwright.base.digests import digest, file_digest
from hullwright.base.structuring import getter_of
from hullwright.contracts.hull import Hull
from hullwright.geometry.mesh import Mesh

_EXACT = frozenset((int, str, bool, type(None)))

_last_hull: "tuple[weakref.ref[Hull], str] | None" = None
"""The last hull whose hash can never change, and that hash."""


def plain(value: Any) -> Any:
    """Options as JSON holds them. A file is recorded by its name and the hash of its content."""
    kind: type = type(value)
    if kind in _EXACT or (kind is float and math.isfinite(value)):
        return value
    if kind is dict:
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else str(float(value))
    if isinstance(value, (tuple, list)):
        return [item if type(item) is float and math.isfinite(item) else plain(item) for item in value]
    if fields := _fields_of(kind):
        return dict(zip(fields.names, map(plain, fields.values_of(value)), strict=True))
    if isinstance(value, Path):
        return f"{value.name} (sha256 {file_digest(value)})"
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, Mesh):
        return f"mesh (sha256 {value.digest})"
    return str(getattr(value, "__qualname__", None) or value)


def digest_of_input(contract: Any) -> str:
    """The hash of a hull, condition or other input. Defaults are left out, so that a new field changes no old hash."""
    global _last_hull
    if (last := _last_hull) and (hull := last[0]()) is not None and hull is contract:
        return last[1]
    if not (fields := _fields_of(contract.__class__)):
        return digest(plain(contract))
    values = fields.values_of(contract)
    entries = zip(fields.names, values, fields.defaults, strict=True)
    given = {
        name: value
        for name, value, default in compress(entries, map(operator.is_not, values, fields.defaults))
        # By value too, since a default that has been pickled is another object.
        if not (type(value) is type(default) and value == default)
    }
    found = digest(plain(given))
    if type(contract) is Hull and _is_settled(tuple(given.values())):
        _last_hull = weakref.ref(contract), found
    return found


class _Fields(NamedTuple):
    names: list[str]
    defaults: list[Any]
    values_of: Callable[[Any], tuple[Any, ...]]


@functools.lru_cache(maxsize=256)
def _fields_of(kind: type) -> _Fields | None:
    if not attrs.has(kind):
        return None
    defaults = {field.name: field.default for field in attrs.fields(kind) if field.init}
    return _Fields(list(defaults), list(defaults.values()), getter_of(list(defaults)))


def _is_settled(value: Any) -> bool:
    """Whether it holds no file, array, table or plugin's class, any of which could change within a frozen hull."""
    kind = value.__class__
    if kind is tuple:
        return all(map(_is_settled, value))
    if (fields := _fields_of(kind)) and kind.__module__.startswith("hullwright.contracts."):
        return all(map(_is_settled, fields.values_of(value)))
    return kind in (*_EXACT, float, Mesh)
