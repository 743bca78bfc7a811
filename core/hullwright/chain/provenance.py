"""Record what went into a result."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from hullwright.base.digests import digest, file_digest
from hullwright.geometry.mesh import Mesh

_EXACT = (int, str, bool, type(None))


def plain(value: Any) -> Any:
    """Options as JSON holds them. A file is recorded by its name and the hash of its content."""
    if type(value) in _EXACT:
        return value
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
    if not attrs.has(type(contract)):
        return digest(plain(contract))
    given = ((field, getattr(contract, field.name)) for field in attrs.fields(type(contract)) if field.init)
    return digest({field.name: plain(value) for field, value in given if not _is_default(value, field.default)})


def _is_default(value: Any, default: Any) -> bool:
    """By value, since a default that has been pickled is another object."""
    return value is default or (type(value) is type(default) and value == default)
