"""The keys of a point: which are labels, and which change the hull."""

import functools
import re
from collections.abc import Iterator
from typing import Any

import hullwright as hw

Changes = dict[str, Any]

_OF_METHOD = re.compile(r"(?:condition(?:\[[^\]]*\]|\.[^.]+)?\.)?method\.([^.\[]+)(?:\.([^.\[]+))?", re.IGNORECASE)


@functools.lru_cache(maxsize=1024)
def is_label(key: str) -> bool:
    """Whether a column of the designs is only carried along, and is no key of the case."""
    return not re.search(r"\w\.\w|\w\[", key) and key.lower() not in ("methods", "rules", "title", "disable")


def is_of_hull(key: str) -> bool:
    return root_of(key) == "hull"


@functools.lru_cache(maxsize=1024)
def root_of(key: str) -> str:
    return re.split(r"[.\[]", key.strip().lower())[0]


@functools.lru_cache(maxsize=1024)
def method_option(key: str) -> tuple[str, str] | None:
    """The method whose options a key sets, and the option, which is empty if the key sets them all."""
    found = _OF_METHOD.match(key.strip().replace('"', ""))
    return (hw.plain_name(found[1]), hw.plain_name(found[2] or "")) if found else None


def hull_part(point: Changes) -> Changes:
    return {key: value for key, value in sorted(point.items()) if is_of_hull(key)}


def texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | dict):
        for item in value if isinstance(value, list) else map(value.get, sorted(value)):
            yield from texts_in(item)
