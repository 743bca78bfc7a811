"""What the signs of arithmetic and comparison do to terms."""

import ast
import math
import operator

from hullwright import InputError
from hullwright_rules import amounts
from hullwright_rules.amounts import Amount, Series, Term, aligned, amount

_ORDERS = {ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge}


def arithmetic(left: Term, sign: ast.operator, right: Term) -> Amount:
    if isinstance(sign, ast.Add | ast.Sub):
        (first, second), like = aligned([left, right])
        return like._replace(number=first + second if isinstance(sign, ast.Add) else first - second)
    if isinstance(sign, ast.Pow):
        return amounts.raised(amount(left), amount(right).number)
    return amounts.multiply(amount(left), amount(right), 1 if isinstance(sign, ast.Mult) else -1)


def in_order(terms: list[Term], signs: list[ast.cmpop]) -> bool:
    return all(map(_compare, terms, signs, terms[1:]))


def _compare(left: Term, sign: ast.cmpop, right: Term) -> bool:
    if isinstance(sign, ast.In | ast.NotIn):
        if isinstance(left, str) and isinstance(right, str):
            return (left.casefold() in right.casefold()) == isinstance(sign, ast.In)
        if not isinstance(right, Series):
            raise InputError("`in` takes a list, or text within text")
        return any(_compare(left, ast.Eq(), item) for item in right.items) == isinstance(sign, ast.In)
    if isinstance(sign, ast.Eq | ast.NotEq):
        if isinstance(left, Amount) or isinstance(right, Amount):
            return math.isclose(*aligned([left, right])[0], abs_tol=1e-12) == isinstance(sign, ast.Eq)
        return (str(left).casefold() == str(right).casefold()) == isinstance(sign, ast.Eq)
    return bool(_ORDERS[type(sign)](*aligned([left, right])[0]))
