"""Read the versioned TOML files that users write: cases and rule sets."""

import copy
import functools
import os
import tomllib
from typing import Any

from hullwright.base.errors import InputError
from hullwright.files.text import read_text
from hullwright.files.toml_typing import DEEPEST_NESTING, explain, mend

LARGEST_FILE = 8 << 20
_LARGEST_KEPT = 1 << 16


def read_toml(path: str | os.PathLike[str], *, newest_format: int | None) -> dict[str, Any]:
    """The keys of a TOML file as people type it, within limits of size and nesting.

    Its key `format` is taken out, and must be from 1 to `newest_format`, unless that is None.
    """
    text = read_text(path, limit=LARGEST_FILE)
    try:
        keys = copy.deepcopy(_kept(text)) if len(text) <= _LARGEST_KEPT else _parsed(text)
    except InputError as error:
        raise InputError(f"{path}{error}") from None
    version = next((keys.pop(key) for key in list(keys) if key.lower() == "format"), None)
    if newest_format is None:
        return keys
    if version is None:
        raise InputError(f"{path}: the key 'format' is missing; start the file with the line: format = {newest_format}")
    if isinstance(version, str) and version.strip() in map(str, range(100)):
        version = int(version)
    if type(version) is not int or not 1 <= version <= newest_format:
        raise InputError(
            f"{path}: format = {version!r} is unknown; this release reads up to {newest_format}, so upgrade"
        )
    return keys


def _parsed(text: str) -> dict[str, Any]:
    """The message of an error goes on from the file's name."""
    too_deep = InputError(f": it nests deeper than {DEEPEST_NESTING} levels; flatten it")
    try:
        text = mend(text)
        keys = tomllib.loads(text)
    except InputError as error:
        raise InputError(f", {error}") from None
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise InputError(f", {explain(error, text)}") from None
    if _nests_past(keys, DEEPEST_NESTING):
        raise too_deep
    return keys


_kept = functools.lru_cache(maxsize=64)(_parsed)
"""A rule set is read for its name, its language and its checks. Kept by the text, so that no edit can be missed."""


def _nests_past(value: Any, levels: int) -> bool:
    if not isinstance(value, dict | list):
        return False
    return levels < 0 or any(
        _nests_past(item, levels - 1) for item in (value.values() if isinstance(value, dict) else value)
    )
