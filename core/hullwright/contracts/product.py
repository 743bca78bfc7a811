"""What the results of a product must hold, and the conversion of a result to it."""

import contextlib
import functools
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import attrs

from hullwright.base import units
from hullwright.base.errors import InputError, PluginError
from hullwright.contracts.check import Check
from hullwright.contracts.result import Result, Value
from hullwright.files.named_columns import Column, Table


@attrs.frozen
class Item:
    """A value, check or column of a product. `unit` is "" for a pure number, and None for text, a flag or any unit.

    A value that is a `headline` stands on the first page of a report, whichever method provides it.
    """

    unit: str | None
    label: str = ""
    required: bool = attrs.field(default=False, kw_only=True)
    headline: bool = attrs.field(default=False, kw_only=True)


def _to_items(given: Mapping[str, Any]) -> Mapping[str, Item]:
    return {
        name: item if isinstance(item, Item) else Item(*item) if isinstance(item, tuple) else Item(item)
        for name, item in given.items()
    }


def _to_tables(given: Mapping[str, Mapping[str, Any]]) -> Mapping[str, Mapping[str, Item]]:
    return {name: _to_items(columns) for name, columns in given.items()}


def _to_names(given: Iterable[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


@attrs.frozen(kw_only=True, eq=False)
class Product:
    """A kind of result that methods hand to one another. One with the name of a method says what that method gives.

    `values`, `checks` and the columns of `tables` are each an `Item`, or its unit, or `(unit, label)`. A result must
    hold those that are required, and not be empty; it may hold more, which `more` can describe. `options` are those
    that a provider must take. If a result's `data` is of the class or runtime protocol `data`, it serves in place of
    the required items; with `needs_data` nothing else does. `view` makes the `data` that consumers get, whatever the
    provider gave. `default` is the method that provides it in a case that picks none. It need not be said where a
    method of the same plugin has the product's name.
    """

    name: str
    summary: str = ""
    values: Mapping[str, Item] = attrs.field(factory=dict, converter=_to_items)
    checks: Mapping[str, Item] = attrs.field(factory=dict, converter=_to_items)
    tables: Mapping[str, Mapping[str, Item]] = attrs.field(factory=dict, converter=_to_tables)
    more: str = ""
    options: tuple[str, ...] = attrs.field(default=(), converter=_to_names)
    data: type | None = None
    needs_data: bool = False
    view: Callable[[Result], Any] | None = None
    default: str | None = None

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.name, str) or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]*", self.name):
            raise PluginError(f"a product takes a name of letters, digits and hyphens, not {self.name!r}")
        try:
            isinstance(None, self.data or object)
        except TypeError:
            raise PluginError(
                f"product {self.name!r}: `data` must be a class, or a @runtime_checkable protocol"
            ) from None
        if self.needs_data and self.data is None:
            raise PluginError(f"product {self.name!r} has needs_data, so it must say which `data`")

    def items(self) -> Iterator[tuple[str, Item]]:
        """Every value and check by its name, and every column as TABLE.COLUMN."""
        yield from {**self.checks, **self.values}.items()
        for table, columns in self.tables.items():
            yield from ((f"{table}.{name}", item) for name, item in columns.items())

    def conform(self, result: Result) -> tuple[Result, list[str]]:
        """The result in the declared units, and a fault for each item that cannot be converted."""
        if self._fits(result):
            return result, []
        conversion = _Conversion(self.name)
        values = {
            name: conversion.of_value(name, value, self.values.get(name) or self.checks.get(name))
            for name, value in result.values.items()
        }
        checks = [
            conversion.of_check(check, self.checks.get(check.id) or self.values.get(check.id))
            for check in result.checks
        ]
        tables = {
            name: conversion.of_table(name, table, self.tables.get(name)) for name, table in result.tables.items()
        }
        if conversion.has_changed:
            warnings = (*conversion.assumptions, *result.warnings)
            result = attrs.evolve(result, values=values, checks=checks, tables=tables, warnings=warnings)
        return result, conversion.faults

    def _fits(self, result: Result) -> bool:
        """A quick look, since nearly every result does."""
        declared = self._units
        for name, value in result.values.items():
            if name in declared and (value.unit != declared[name] or type(value.value) is str):
                return False
        for check in result.checks:
            if check.unit != declared.get(check.id, check.unit):
                return False
        for name, table in result.tables.items():
            for key, column in table.columns.items():
                unit = declared.get(f"{name}.{key}")
                if unit is not None and (column.unit != unit or column.values.dtype.kind == "U"):
                    return False
        return True

    @functools.cached_property
    def _units(self) -> dict[str, str]:
        return {name: item.unit for name, item in self.items() if item.unit is not None}

    @functools.cached_property
    def _required(self) -> list[str]:
        return [name for name, item in self.items() if item.required]

    @functools.cached_property
    def headline(self) -> tuple[str, ...]:
        """The names of the values that are headline figures."""
        return tuple(name for name, item in self.values.items() if item.headline)

    def lacks(self, result: Result) -> list[str]:
        """What is missing from a result, if it is to serve as this product."""
        if result.status in ("error", "not-applicable") or (self.data and isinstance(result.data, self.data)):
            return []
        if self.data and self.needs_data:
            return [f"its data is not a {self.data.__name__}"]
        if lacking := [name for name in self._required if name not in result.values and not _holds(result, name)]:
            return [f"it lacks {', '.join(lacking)}"]
        is_empty = result.status == "ok" and not (result.values or result.tables) and result.data is None
        return ["it is empty"] if is_empty and any(self.items()) else []


def _holds(result: Result, name: str) -> bool:
    table, _, column = name.partition(".")
    found = result.tables.get(table)
    return (found is not None and found.rows > 0 and column in found.columns) or name in result


class _Conversion:
    def __init__(self, product: str) -> None:
        self.product = product
        self.has_changed = False
        self.assumptions: list[str] = []
        self.faults: list[str] = []

    def of_value(self, name: str, value: Value, item: Item | None) -> Value:
        if item is None or item.unit is None:
            return value
        if isinstance(value.value, str):
            self.faults.append(f"{name} is text, and must be a number")
        elif scale := self._scale(name, value.unit, item.unit, is_zero=not value.value):
            return Value(value.value * scale[0] + scale[1], item.unit, value.label, value.shown_in)
        return value

    def of_check(self, check: Check, item: Item | None) -> Check:
        if item is None or item.unit is None or (check.value is None and check.limit is None):
            return check
        if not (scale := self._scale(check.id, check.unit, item.unit)):
            return check
        value, limit = (None if each is None else each * scale[0] + scale[1] for each in (check.value, check.limit))
        margin = None if check.margin is None else check.margin * scale[0]
        return attrs.evolve(check, value=value, limit=limit, margin=margin, unit=item.unit)

    def of_table(self, name: str, table: Table, items: Mapping[str, Item] | None) -> Table:
        changed = {}
        for key, item in (items or {}).items():
            if (column := table.columns.get(key)) is None or item.unit is None:
                continue
            if column.values.dtype.kind == "U":
                self.faults.append(f"{name}.{key} is text, and must be numbers")
            elif scale := self._scale(f"{name}.{key}", column.unit, item.unit):
                changed[key] = Column(column.values * scale[0] + scale[1], item.unit, column.label, column.shown_in)
        return Table({**table.columns, **changed}) if changed else table

    def _scale(self, name: str, given: str, declared: str, *, is_zero: bool = False) -> tuple[float, float] | None:
        """The factor and offset to the declared unit; None if there is nothing to do, or nothing can be done."""
        if given == declared:
            return None
        given = given.strip().removeprefix("[").removesuffix("]").removesuffix(".")
        given = "" if given.lower() in _NO_UNIT else given
        scale = _scale(given, declared) if given else (1.0, 0.0)
        if scale is None and is_zero and "%" not in given:  # A share of zero may count from elsewhere, as LCB's does.
            scale = 1.0, 0.0
        if scale is None:
            self.faults.append(f"{name} is in {given!r}, which does not convert to {declared or 'a pure number'}")
        elif declared and not given:
            self.assumptions.append(f"{name} has no unit, and is taken to be in {declared}, as {self.product} declares")
        self.has_changed |= scale is not None
        return scale


@functools.lru_cache(maxsize=256)
def _scale(given: str, declared: str) -> tuple[float, float] | None:
    if given.translate(_SEPARATORS) == declared.translate(_SEPARATORS) and declared.count(" ") > 1:
        return 1.0, 0.0
    # The radian is a pure number, so some write it and some do not: N m s/rad is N m s, and 1/s is rad/s.
    spellings = [declared, re.sub(r"^rad/", "1/", declared).removesuffix(" rad")]
    if declared and "deg" not in declared:
        spellings += [f"{declared}/rad{power}" for power in ("", "^2", "^3")]
    for spelling in spellings:
        with contextlib.suppress(InputError):
            zero = units.convert(0.0, given, spelling)
            return units.convert(1.0, given, spelling) - zero, zero
    return None


_NO_UNIT = ("-", "–", "1", "ratio", "dimensionless")
_SEPARATORS = str.maketrans("", "", " .·*^-")
