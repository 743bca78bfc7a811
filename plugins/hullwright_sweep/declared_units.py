"""Keep columns in SI where a rule set or a plugin declares another unit."""

import contextlib
import functools
import re
from collections.abc import Iterable, Iterator
from typing import Any

import attrs

import hullwright as hw
from hullwright_sweep.keys import method_option

_IN_SI = re.compile(r"(?:(?:kg|m|s)(?:\^\d)?(?:[ /]|$))*")


def declared_units(key: str, cases: Iterable[hw.Case]) -> set[str]:
    """The units of the option that a key sets, in any of the cases; empty text stands for SI."""
    if not (named := method_option(key)):
        return set()
    found = set[str]()
    for case in cases:
        with contextlib.suppress(hw.HullwrightError):  # Its points will say what is wrong.
            found.update(_units_of(case, *named))
    return found


def _units_of(case: hw.Case, name: str, option: str) -> Iterator[str]:
    for method in hw.Chain(case).providers(name):
        if method.options and hw.plain_name(method.name) == name:
            for field in attrs.fields(method.options):
                if hw.plain_name((declared := hw.declaration_of(field)).key or field.name) == option:
                    yield "" if si_unit(unit := declared.unit or "") == unit else unit


def with_unit(key: str, value: Any, units: set[str]) -> Any:
    if isinstance(value, list):
        return [with_unit(key, each, units) for each in value]
    if not any(units) or not _is_bare(value):
        return value
    if len(units) > 1:
        raise hw.InputError(f"{key}: the rule sets declare it in different units, so give {value} its unit")
    return f"{value} {max(units)}"


@functools.cache
def si_unit(unit: str) -> str:
    """The unit itself if it is SI already, however it is written, or is not known."""
    with contextlib.suppress(hw.InputError):
        if not _IN_SI.fullmatch(unit) and hw.units.convert(1.0, unit, base := hw.units.base_unit(unit)) != 1:
            return base
    return unit


def _is_bare(value: Any) -> bool:
    with contextlib.suppress(hw.InputError):
        return not hw.units.split(str(value))[1] and not isinstance(value, dict | bool | None)
    return False
