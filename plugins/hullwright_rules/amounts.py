"""Arithmetic that carries units along, so that a limit can be given in any fitting unit."""

import functools
import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from hullwright import InputError, units


class Amount(NamedTuple):
    """A number in `unit`. A bare number has None, and fits any unit.

    One that is `empirical` has been scaled by a bare number, which may hide a unit of its own.
    """

    number: float
    unit: str | None = None
    empirical: bool = False


class Series(NamedTuple):
    """A list that was typed in, or a column of a result."""

    items: Sequence["Term"]
    is_measured: bool = False


Term: TypeAlias = Amount | Series | bool | str


class NoValue(Exception):
    """The value does not exist for this ship, as the equilibrium of one that capsizes. Its check fails."""


def amount(term: Term, like: Amount | None = None) -> Amount:
    """A term as a number. Text is a quantity, and is given in the unit of `like` if there is one."""
    if isinstance(term, Amount):
        return term
    if not isinstance(term, str):
        found = "a list; take its min(), max() or sum()" if isinstance(term, Series) else "true or false"
        raise InputError(f"a number is needed where there is {found}")
    return _quantity(term, None if like is None or like.empirical else like.unit)


@functools.lru_cache(maxsize=1024)
def _quantity(text: str, wanted: str | None) -> Amount:
    number, unit = units.split(text)
    if not unit:
        return Amount(number)
    wanted = units.base_unit(unit) if wanted is None else wanted
    return Amount(units.convert(number, unit, wanted), wanted)


def number_in(term: Term, unit: str) -> float:
    if isinstance(term, Amount) and (term.unit is not None or unit not in units.MUST_CARRY_UNIT):
        return converted(term, unit)
    return aligned([Amount(0.0, unit), term])[0][1]


def aligned(terms: Sequence[Term]) -> tuple[list[float], Amount]:
    """The numbers of terms that are added or compared, in one unit; and an amount that has that unit."""
    if len(terms) == 2 and isinstance(left := terms[0], Amount) and isinstance(right := terms[1], Amount):
        # The usual cases, which a heeling lever meets at every heel.
        if left.unit == right.unit:
            return [left.number, right.number], right if left.empirical and not right.empirical else left
        if None in (left.unit, right.unit) and (left.unit or right.unit) not in units.MUST_CARRY_UNIT:
            return [left.number, right.number], right if left.unit is None else left
    with_unit = [term for term in terms if isinstance(term, Amount) and term.unit is not None]
    like = min(with_unit, key=lambda term: term.empirical, default=None)
    amounts = [amount(term, like) for term in terms]
    like = like or next((each for each in amounts if each.unit is not None), amounts[0])
    numbers = []
    for each in amounts:
        if each.unit is None and each.number and like.unit in units.MUST_CARRY_UNIT and not like.empirical:
            readings = " or ".join(f"'{each.number:g} {unit}'" for unit in units.MUST_CARRY_UNIT[like.unit])
            raise InputError(f"{each.number:g} needs a unit; write {readings}")
        numbers.append(converted(each._replace(empirical=each.empirical or like.empirical), like.unit))
    return numbers, like


def converted(value: Amount, unit: str | None) -> float:
    if value.unit is None or unit is None or value.unit == unit:
        return value.number
    try:
        return units.convert(value.number, value.unit, unit)
    except InputError:
        if value.empirical:
            return value.number
        raise


def multiply(left: Amount, right: Amount, power: int) -> Amount:
    """`left` times `right` (`power` 1), or over it (-1)."""
    number = left.number * right.number if power > 0 else left.number / right.number
    if left.unit is None and right.unit is None:
        return Amount(number)
    empirical = left.empirical or right.empirical or left.unit is None or right.unit is None
    return Amount(number, _combined(left.unit or "", right.unit or "", power), empirical)


def raised(base: Amount, exponent: float) -> Amount:
    unit = base.unit and _combined("", base.unit, exponent)
    return Amount(math.pow(base.number, exponent), unit, base.empirical)


@functools.lru_cache(maxsize=256)
def _combined(left: str, right: str, power: float) -> str:
    powers: dict[str, float] = defaultdict(float)
    for unit, scale in ((left, 1), (right, power)):
        for index, part in enumerate(unit.split("/")):
            for name, exponent in re.findall(r"([^\W\d]+|%)(?:\^(-?[\d.]+))?", part):
                powers[name] += (-scale if index else scale) * float(exponent or 1)
    above, below = (
        [name if sign * n == 1 else f"{name}^{sign * n:g}" for name, n in powers.items() if sign * n > 1e-9]
        for sign in (1, -1)
    )
    return "/".join([" ".join(above) or ("1" if below else ""), *below])


def _over_all(reduce: Callable[[list[float]], float]) -> Callable[..., Amount]:
    def function(first: Term, *others: Term) -> Amount:
        items = [item for term in (first, *others) for item in (term.items if isinstance(term, Series) else [term])]
        if not items:
            raise NoValue("the list is empty")
        numbers, like = aligned(items)
        return Amount(reduce(numbers), like.unit, like.empirical)

    return function


def _of_angle(function: Callable[[float], float]) -> Callable[[Term], Amount]:
    return lambda angle: Amount(function(math.radians(number_in(angle, "deg"))), "")


def _to_angle(function: Callable[[float], float]) -> Callable[[Term], Amount]:
    return lambda ratio: Amount(math.degrees(function(amount(ratio).number)), "deg")


def _interpolate(x: Term, xs: Term, ys: Term) -> Amount:
    if not (isinstance(xs, Series) and isinstance(ys, Series) and len(xs.items) == len(ys.items) > 0):
        raise InputError("interp takes a number and two lists of equal length")
    (at, *knots), _ = aligned([x, *xs.items])
    values, like = aligned(ys.items)
    if any(a >= b for a, b in pairwise(knots)):
        raise InputError("the first list of interp must rise")
    if xs.is_measured and not knots[0] - 1e-9 <= at <= knots[-1] + 1e-9:
        raise InputError(f"{at:g} lies outside the table, which runs from {knots[0]:g} to {knots[-1]:g}; extend it")
    return like._replace(number=float(np.interp(at, knots, values)))


FUNCTIONS: dict[str, Callable[..., Amount]] = {
    "min": _over_all(min),
    "max": _over_all(max),
    "sum": _over_all(sum),
    "abs": lambda term: amount(term)._replace(number=abs(amount(term).number)),
    "sqrt": lambda term: raised(amount(term), 0.5),
    "exp": lambda term: Amount(math.exp(amount(term).number), "", True),
    "log": lambda term: Amount(math.log(amount(term).number), "", True),
    "sin": _of_angle(math.sin),
    "cos": _of_angle(math.cos),
    "tan": _of_angle(math.tan),
    "asin": _to_angle(math.asin),
    "acos": _to_angle(math.acos),
    "atan": _to_angle(math.atan),
    "radians": lambda angle: Amount(math.radians(number_in(angle, "deg")), "rad"),
    "interp": _interpolate,
}
