"""Change keys of a case, as if its file had been edited."""

import functools
import numbers
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from hullwright.base.errors import InputError
from hullwright.base.fields import suggestion
from hullwright.base.scalars import InSI, Source
from hullwright.base.structuring import added_keys, convert_keys, keys_of, plain_key
from hullwright.contracts.case import Case
from hullwright.contracts.condition import LoadingCondition
from hullwright.inputs.case_file import build_case
from hullwright.registry.catalogue import switched_off

_PART = re.compile(r'"([^"]*)"|\[\s*"?([^\]"]*)"?\s*\]|([^.\[\]"]+)')
_AXES = ("x", "y", "z")
_ENDS = {"draught_aft": 0.5, "draught_forward": -0.5}
_KEPT_HULLS = 4


def vary(case: Case, changes: Mapping[str, Any]) -> Case:
    """A copy of the case with some keys set, as in `{"condition.kg": 7, "method.gz.heels": [10, 20]}`.

    A key of a list of tables sets it in all of them, unless it names one: `condition[arrival].kg`. An entry of a list
    of numbers goes by its place from 1, or by its axis: `condition.cog.z`. None removes a key.
    A bare number is SI, unless it is for an option that declares another unit, as a rule set's parameter may.
    """
    origin = case._origin
    edited: Any = origin.keys if origin else case
    for key, value in changes.items():
        parts = list(_parts_of(key))
        try:
            if not parts:
                raise InputError("name a key of the case, such as condition.kg")
            with switched_off(case.disable):
                edited = _replaced(edited, parts, _as_si(value))
        except InputError as error:
            raise Source(key, case.path).fault(str(error)) from None
    if not origin:
        varied: Case = edited
        return varied
    varied = build_case(edited, case.path or Path(), origin.hulls)
    while len(origin.hulls) > _KEPT_HULLS:
        del origin.hulls[next(iter(origin.hulls))]
    return varied


@functools.lru_cache(maxsize=256)
def _parts_of(key: str) -> tuple[str, ...]:
    return tuple(f"[{entry.strip()}" if entry else quoted or bare.strip() for quoted, entry, bare in _PART.findall(key))


def _as_si(value: Any) -> Any:
    if type(value) is float:
        return InSI(value)
    if isinstance(value, np.ndarray | np.generic):
        return _as_si(value.tolist())
    if isinstance(value, list | tuple | range):
        return [_as_si(item) for item in value]
    if isinstance(value, Mapping):
        return {key: _as_si(item) for key, item in value.items()}
    return InSI(value) if isinstance(value, numbers.Real) and not isinstance(value, bool) else value


def _replaced(node: Any, parts: list[str], value: Any) -> Any:
    if not parts:
        return value
    first, rest = parts[0].removeprefix("["), parts[1:]
    if isinstance(node, list | tuple):
        chosen, rest = _entries(node, parts)
        return [_replaced(item, rest, value) if index in chosen else item for index, item in enumerate(node)]
    if isinstance(node, LoadingCondition):
        node = node.as_given
        if plain_key(first) in _ENDS and node.draught is not None and value is not None:
            ends = {name: node.draught + share * node.trim for name, share in _ENDS.items()}
            return attrs.evolve(node, draught=None, trim=0.0, **{**ends, plain_key(first): value})
    if type(node) is not dict and attrs.has(type(node)):
        known = keys_of(type(node))
        if plain_key(first) not in known and plain_key(first) in added_keys(type(node)):
            return _replaced(node, ["extra", *parts], value)
        if plain_key(first) not in known:
            hint = " (a hull's shape and file can vary only in a case read from a file)" if "mesh" in known else ""
            raise InputError(f"unknown key {first!r}{hint}; {suggestion(first, [*known, *added_keys(type(node))])}")
        name = known[plain_key(first)]
        changed = _replaced(getattr(node, name), rest, value)
        # A plugin's class need not convert its own fields.
        return attrs.evolve(
            node, **({name: None} if changed is None else convert_keys(type(node), {name: changed}, Source()))
        )
    if node is not None and not isinstance(node, (dict, Mapping)):
        raise InputError(f"unknown key {first!r}: {node!r:.40} has no parts; set it whole")
    table = dict(node or {})
    key = next((key for key in table if plain_key(key) == plain_key(first)), first)
    table[key] = _replaced(table.get(key), rest, value)
    return {name: item for name, item in table.items() if item is not None}


def _entries(items: list[Any] | tuple[Any, ...], parts: list[str]) -> tuple[range | list[int], list[str]]:
    """The entries that the first part picks, and the parts that are left."""
    first = parts[0].removeprefix("[")
    are_tables = all(isinstance(item, (dict, Mapping)) or attrs.has(type(item)) for item in items)
    names = [str(_name_of(item)) for item in items] if are_tables else list(_AXES) if len(items) == 3 else []
    named = [index for index, name in enumerate(names) if name.casefold() == first.casefold()]
    if named and (len(parts) > 1 or not are_tables):
        return named, parts[1:]
    if first.isdecimal() and 1 <= int(first) <= len(items):
        return [int(first) - 1], parts[1:]
    if are_tables and parts[0].startswith("[") and not first.isdecimal():
        raise InputError(f"none is named {first!r}; {suggestion(first, names)}")
    if not items or not are_tables or first.isdecimal():
        raise InputError(f"unknown key {first!r}: the list has {len(items)} entries, counted from 1")
    return range(len(items)), parts


def _name_of(item: Any) -> Any:
    if isinstance(item, (dict, Mapping)):
        return next((name for key, name in item.items() if plain_key(key) == "name"), "")
    return getattr(item, "name", "")
