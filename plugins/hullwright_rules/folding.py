"""Reduce a heeling lever to arithmetic on bare numbers, since its units are the same at every heel."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from typing import NamedTuple

from hullwright import InputError
from hullwright_rules import amounts
from hullwright_rules.amounts import Amount, Term, aligned, amount, number_in
from hullwright_rules.expression import Expression

OfHeel = Callable[[float], float]

_SIGNS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
_OF_ANGLE = {"sin": math.sin, "cos": math.cos, "tan": math.tan}
_OF_MANY: dict[str, Callable[[list[float]], float]] = {"min": min, "max": max}


class _Varying(NamedTuple):
    """`like` has its unit, and the number 1."""

    number: OfHeel
    like: Amount


class _Unsuited(Exception):
    """The lever does more than arithmetic, or converts something that varies."""


def folded(
    lever: ast.expr, terms: Mapping[str, Expression], settled: Callable[[ast.expr], Term | None]
) -> OfHeel | None:
    """The lever (m) as a function of heel (deg), or None if it must be evaluated in full at each.

    `settled` gives the parts that do not vary. Where the function raises or is not finite, evaluate in full too.
    """

    def fold(node: ast.expr) -> Term | _Varying:
        if (known := settled(node)) is not None:
            return known
        match node:
            case ast.Name(name) if name in terms:
                return fold(terms[name].tree)
            case ast.Name("heel"):
                return _Varying(float, Amount(1.0, "deg"))
            case ast.BinOp(left, sign, right):
                return _arithmetic(fold(left), sign, fold(right))
            case ast.UnaryOp(ast.USub(), operand):
                return _applied(operator.neg, fold(operand))
            case ast.Call(ast.Name("abs"), [argument]):
                return _applied(abs, fold(argument))
            case ast.Call(ast.Name(name), [argument]) if name in _OF_ANGLE:
                angle, function = _in(fold(argument), "deg"), _OF_ANGLE[name]
                return _Varying(lambda heel: function(math.radians(angle(heel))), Amount(1.0, ""))
            case ast.Call(ast.Name(name), arguments) if name in _OF_MANY:
                (parts, like), pick = _aligned([fold(each) for each in arguments]), _OF_MANY[name]
                return _Varying(lambda heel: pick([_finite(part(heel)) for part in parts]), like)
        raise _Unsuited

    try:
        return _in(fold(lever), "m")
    except (_Unsuited, InputError, ArithmeticError, ValueError, RecursionError):
        return None


def _finite(number: float) -> float:
    if not math.isfinite(number):
        raise OverflowError
    return number


def _constant(number: float) -> OfHeel:
    return lambda _: number


def _varying(part: Term | _Varying) -> _Varying:
    if isinstance(part, _Varying):
        return part
    return _Varying(_constant(amount(part).number), amount(part)._replace(number=1.0))


def _applied(function: OfHeel, part: Term | _Varying) -> _Varying:
    inner, like = _varying(part)
    return _Varying(lambda heel: function(inner(heel)), like)


def _in(part: Term | _Varying, unit: str) -> OfHeel:
    if not isinstance(part, _Varying):
        return _constant(number_in(part, unit))
    if number_in(part.like._replace(number=0.0), unit):
        raise _Unsuited
    inner, factor = part.number, number_in(part.like, unit)
    return inner if factor == 1 else lambda heel: inner(heel) * factor


def _aligned(parts: list[Term | _Varying]) -> tuple[list[OfHeel], Amount]:
    numbers, like = aligned([part.like if isinstance(part, _Varying) else part for part in parts])
    pairs = list(zip(parts, numbers, strict=True))
    if any(isinstance(part, _Varying) and number != 1 for part, number in pairs):
        raise _Unsuited
    functions = [part.number if isinstance(part, _Varying) else _constant(number) for part, number in pairs]
    return functions, like._replace(number=1.0)


def _arithmetic(left: Term | _Varying, sign: ast.operator, right: Term | _Varying) -> _Varying:
    if isinstance(sign, ast.Pow):
        if isinstance(right, _Varying):
            raise _Unsuited
        (base, like), exponent = _varying(left), amount(right).number
        return _Varying(lambda heel: math.pow(_finite(base(heel)), exponent), amounts.raised(like, exponent))
    if isinstance(sign, ast.Add | ast.Sub):
        (first, second), like = _aligned([left, right])
    else:
        (first, one), (second, other) = _varying(left), _varying(right)
        like = amounts.multiply(one, other, 1 if isinstance(sign, ast.Mult) else -1)
    join = _SIGNS[type(sign)]
    if isinstance(sign, ast.Div):  # An overflow below the line would vanish.
        return _Varying(lambda heel: join(first(heel), _finite(second(heel))), like)
    return _Varying(lambda heel: join(first(heel), second(heel)), like)
