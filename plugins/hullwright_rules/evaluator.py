"""Evaluate the expressions of a rule set, at a bounded cost."""

import ast
import functools
import math
from collections.abc import Callable, Collection, Mapping
from typing import Any

import attrs

from hullwright import (
    GRAVITY,
    Chain,
    HullwrightError,
    InputError,
    MissingValueError,
    Result,
    RightingCurve,
    afloat,
    suggestion,
)
from hullwright_rules import amounts, curve_terms
from hullwright_rules.afloat import Afloat
from hullwright_rules.amounts import Amount, NoValue, Series, Term, amount, number_in
from hullwright_rules.case_terms import as_option, field_term, term_of
from hullwright_rules.curve_terms import Questioned
from hullwright_rules.expression import Expression, dotted
from hullwright_rules.folding import OfHeel, folded
from hullwright_rules.operators import arithmetic, in_order
from hullwright_rules.rule_set import RuleSet

MOST_STEPS = 500_000
_STEPS_OF_A_RUN = 2_000

_SIGNS = (1, -1)
_CONSTANTS: dict[str, Term] = {"g": Amount(GRAVITY, "m/s^2"), "pi": Amount(math.pi, ""), "true": True, "false": False}


class NotApplicable(Exception):
    """An expression reads a method that does not apply to this ship."""


class Evaluator:
    """Works on one side of the ship at a time, and notes in `is_sided` when the side made a difference.

    `cut_short` names the opening that ended a stretch of the curve, and `flooding` is the curve whose angle was read.
    """

    def __init__(
        self, chain: Chain, rule_set: RuleSet, given: Mapping[str, Term | None], inputs: Collection[str]
    ) -> None:
        self.side = 0
        self.is_sided = False
        self.cut_short = ""
        self.flooding: RightingCurve | None = None
        self.doubts: list[str] = []
        self.results: dict[str, Result] = {}
        self.parameters_read: set[str] = set()
        self.questioned: dict[tuple[int, str, str], Questioned] = {}
        self._chain, self._terms, self._given, self._inputs = chain, rule_set.terms, given, inputs
        self._variants = rule_set.variants
        self._runs: dict[tuple[object, ...], Result] = {}
        self._ships: dict[tuple[float, ...], Afloat] = {}
        self._laden_curves: dict[tuple[str, int], RightingCurve] = {}
        self._known: dict[tuple[ast.expr, int], tuple[Term, bool, str, RightingCurve | None]] = {}
        self._varies = False
        self._curves: dict[str, tuple[RightingCurve, ...]] = {}
        self._steps = 0

    def evaluate(self, expression: Expression) -> Term:
        try:
            return self._term(expression.tree, None)
        except RecursionError:
            raise expression.source.fault("the names under [let] nest too deeply; flatten them") from None
        except InputError as error:
            raise type(error)(str(expression.source.fault(str(error)))) from None

    def holds(self, expression: Expression) -> bool:
        found = self.evaluate(expression)
        if not isinstance(found, bool):
            raise expression.source.fault('this must be true or false; compare something, as in "hull.lpp >= 24"')
        return found

    def _term(self, node: ast.expr, heel: float | None, *, afresh: bool = False) -> Term:
        """Inside a heeling lever, every part is remembered, however often the lever is sampled."""
        if heel is not None and not afresh:
            return self._remembered(node, heel)
        try:
            found = _step_for(node)(self, heel)
        except HullwrightError:
            raise
        except (ArithmeticError, ValueError):
            found = Amount(math.nan)
        if type(found) is Amount and not math.isfinite(found.number):
            raise NoValue(f"{ast.unparse(node):.80} has no finite value")
        return found

    def _remembered(self, node: ast.expr, heel: float | None) -> Term:
        """What does not vary with the heel is worked out once for each side."""
        self._spend(1)
        if known := self._known.get((node, self.side)):
            self.is_sided |= known[1]
            self.cut_short, self.flooding = self.cut_short or known[2], self.flooding or known[3]
            return known[0]
        varied, was_sided, cut_short, flooding = self._varies, self.is_sided, self.cut_short, self.flooding
        self._varies = self.is_sided = False
        self.cut_short, self.flooding = "", None
        try:
            found = self._term(node, heel, afresh=True)
            if not self._varies:
                self._known[node, self.side] = found, self.is_sided, self.cut_short, self.flooding
                if not self.is_sided:
                    self._known[node, 1 - self.side] = self._known[node, self.side]
            return found
        finally:
            self._varies |= varied
            self.is_sided |= was_sided
            self.cut_short, self.flooding = cut_short or self.cut_short, flooding or self.flooding

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MOST_STEPS:
            raise InputError(f"the rule set takes more than {MOST_STEPS:,} steps to evaluate; simplify it")

    def _truth(self, node: ast.expr, heel: float | None) -> bool:
        found = self._term(node, heel)
        if not isinstance(found, bool):
            raise InputError(f"{ast.unparse(node):.60} is not true or false; compare it with something")
        return found

    def _named(self, name: str, heel: float | None) -> Term:
        if name in self._terms:
            return self._remembered(self._terms[name].tree, heel)
        if name in self._given:
            self.parameters_read.add(name)
            if (given := self._given[name]) is None:
                raise MissingValueError(f"the parameter {name} is not given; add it to the method's options")
            return given
        self._varies |= name == "heel"
        if name == "heel" and heel is None:
            raise InputError("`heel` has a value only inside a heeling lever, as in gz.equilibrium(0.2 * cos(heel))")
        return Amount(heel or 0.0, "deg") if name == "heel" else _CONSTANTS[name]

    def _call(self, path: list[str], arguments: list[ast.expr], heel: float | None) -> Term:
        if len(path) > 1:
            self._spend(50)
            name = ".".join(path[1:])
            if name in ("freeboard", "freeboard_at"):
                return self._freeboard(path[0], name, [self._term(each, heel) for each in arguments])
            count = curve_terms.heels_taken(name, len(arguments))
            terms = [self._term(each, None) for each in arguments[:count]]
            asked = self._under(path[0], arguments[count] if len(arguments) > count else None)
            heels = [number_in(term, "deg") for term in terms]
            found = curve_terms.call(asked, name, heels)
            self.cut_short = self.cut_short or curve_terms.flooding_note(asked, name, heels)
            return found
        if path == ["exists"]:
            try:
                return bool([self._term(each, heel) for each in arguments])
            except (NoValue, NotApplicable, MissingValueError):
                return False
        terms = [self._term(each, heel) for each in arguments]
        try:
            return amounts.FUNCTIONS[path[0]](*terms)
        except TypeError:
            raise InputError(f"{path[0]}() cannot take {len(terms)} arguments") from None

    def _under(self, product: str, lever: ast.expr | None) -> Questioned:
        """Checks that name the same lever share one curve, with its samples."""
        curve, side = self._curve(product), self.side
        key = side, product, _text_of(lever) if lever else ""
        if key not in self.questioned and lever:
            heeling = self._heeling(lever, side)
            name = lever.id if isinstance(lever, ast.Name) else ""
            label = f"{name.replace('_', ' ').removesuffix('lever').strip() or 'heeling'} lever".capitalize()
            self.questioned[key] = Questioned(curve, curve.less(heeling), heeling, label, not name.startswith("_"))
        elif key not in self.questioned:
            self.questioned[key] = Questioned(curve, curve)
        return self.questioned[key]

    def _heeling(self, lever: ast.expr, side: int) -> OfHeel:
        """The first heel settles the units and all that does not vary, which leaves bare arithmetic for the rest."""
        quick: OfHeel | None = None
        steps = 0

        def settled(node: ast.expr) -> Term | None:
            nonlocal steps
            steps += 1
            known = self._known.get((node, side))
            # What names an opening must go on doing so in each check.
            return known[0] if known and not (known[2] or known[3]) else None

        @functools.cache
        def heeling(heel: float) -> float:
            nonlocal quick
            if quick:
                self._spend(steps)
                try:
                    if math.isfinite(found := quick(heel)):
                        return found
                except (ArithmeticError, ValueError):
                    pass  # Evaluating it in full gives the reason.
            before = self.side, self._varies  # The lever's heel is its own, and not that of the caller.
            self.side = side
            try:
                found = number_in(self._term(lever, heel), "m")
            finally:
                self.side, self._varies = before
            quick = quick if steps else folded(lever, self._terms, settled)
            return found

        return heeling

    def _freeboard(self, product: str, name: str, arguments: list[Term]) -> Amount:
        if product != "gz" and not self._is_laden(product):
            raise InputError(f"{product} has no function {name!r}; write gz.{name}()")
        if len(arguments) != 1:
            raise InputError("freeboard() takes one heel, and freeboard_at() one distance from the aft perpendicular")
        if name == "freeboard_at":
            return Amount(self._afloat(product).freeboard_at(number_in(arguments[0], "m")), "m")
        self.is_sided = True
        return Amount(self._afloat(product).freeboard(_SIGNS[self.side] * number_in(arguments[0], "deg")), "m")

    def _is_laden(self, name: str) -> bool:
        return name in self._variants and self._variants[name].is_curve

    def _afloat(self, name: str) -> Afloat:
        """The ship as the condition has her, or with the weight of a [curve]. Its y runs to the side being judged."""
        if not self._ships:
            self._result("gz")
            if self._chain.hull is None or self._chain.condition is None:
                raise InputError("freeboards and added weights need a hull and a loading condition; add them")
            self._ships[()] = Afloat(self._chain.hull, afloat(self._chain.hull, self._chain.condition))
        if not self._is_laden(name):
            return self._ships[()]
        given = {key: self._remembered(each.tree, None) for key, each in self._variants[name].expressions.items()}
        mass, x, y, z = number_in(given["mass"], "kg"), *(number_in(given[axis], "m") for axis in "xyz")
        self.is_sided |= bool(y)
        if (key := (mass, x, y := -_SIGNS[self.side] * y, z)) not in self._ships:
            self._spend(_STEPS_OF_A_RUN)
            self._ships[key] = self._ships[()].carrying(mass, (x, y, z))
        return self._ships[key]

    def _run(self, name: str) -> Result:
        variant = self._variants[name]
        options = {key: as_option(self._remembered(each.tree, None)) for key, each in variant.expressions.items()}
        if (key := (name, *options.values())) not in self._runs:
            self._spend(_STEPS_OF_A_RUN)
            self._runs[key] = self._chain.compute(variant.method, **options)
        return self._runs[key]

    def _result(self, product: str) -> Result:
        if product in self._inputs:
            raise InputError(f"{product} has values but no functions")
        if product in self._variants:
            self.results[product] = self._run(product)
        elif product not in self.results:
            self.results[product] = self._chain.compute(product)
        if self.results[product].status == "not-applicable":
            reason = f"{self.results[product].method or product} does not apply ({self.results[product].message})"
            # Every ship has these two, so a check on them that cannot be made is not met.
            raise (NoValue if product in ("gz", "hydrostatics") else NotApplicable)(reason)
        return self.results[product]

    def _curve(self, product: str) -> RightingCurve:
        if self._is_laden(product):
            self.is_sided = True
            if (product, self.side) not in self._laden_curves:
                self._laden_curves[product, self.side] = self._afloat(product).curve(_SIGNS[self.side])
            return self._laden_curves[product, self.side]
        if product not in self._curves or product in self._variants:
            if "curve" not in self._result(product).tables:
                self._fail_with(product, "curve.gz")
            self._curves[product] = RightingCurve.sides_of(self._result(product))
        self.is_sided = True
        return self._curves[product][self.side]

    def _look_up(self, root: str, name: str, inner: str | None = None) -> Term:
        if root in self._inputs:
            if self._chain.key(f"{root}.{name}") and name not in getattr(self._chain.inputs.get(root), "extra", ()):
                raise MissingValueError(f"{root}.{name} is not given; add it to the case")
            return field_term(self._chain.inputs.get(root), root, [name, inner] if inner else [name])
        if self._is_laden(root):
            if inner or name not in curve_terms.ATTRIBUTES:
                raise InputError(f"the curve {root} has no {name!r}; {suggestion(name, curve_terms.ATTRIBUTES)}")
            if name == "downflooding_angle":
                self._look_up("gz", name)  # For its warning, if she has no opening.
                self.flooding = self.flooding or self._curve(root)
            return curve_terms.attribute(self._curve(root), name)
        result = self._result(root)
        if inner in ("limit", "margin", "passed") and inner not in result.tables.get(name, ()):
            for check in (check for check in result.checks if _as_written(check.id) == name):
                return term_of(getattr(check, inner), check.unit)
        if inner:
            if inner not in result.tables.get(name, ()):
                self._fail_with(root, f"{name}.{inner}")
                self._note_if_undeclared(root, f"{name}.{inner}")
            return self._column(result, name, inner)
        if name in curve_terms.ATTRIBUTES and {"heel", "gz"} <= set(result.tables.get("curve", ())):
            curve = self._curve(root)
            if name == "downflooding_angle":
                is_sealed = self._chain.hull is not None and self._chain.hull.weathertight
                self.doubts += RightingCurve.flooding_warnings(self._curves[root], weathertight=is_sealed)
                self.flooding = self.flooding or curve
            return curve_terms.attribute(curve, name)
        for key, value in result.values.items():
            if _as_written(key) == name:
                return term_of(value.value, value.unit)
        for check in (check for check in result.checks if _as_written(check.id) == name):
            return term_of(check.value, check.unit)
        if name == "passed":
            return result.status == "pass"
        entry: Any = self._chain.inputs.get(root)  # An axis may have the name of its method.
        if attrs.has(type(entry)) and name in attrs.fields_dict(type(entry)):
            return field_term(entry, root, [name])
        self._fail_with(root, "curve.gz" if name in curve_terms.ATTRIBUTES else name)
        self._note_if_undeclared(root, name)
        return term_of(result[name], None)

    def _fail_with(self, product: str, missing: str) -> None:
        """A method that fails may give less than it declares, as a ship that sinks has no curve. That fails a check."""
        result, declared = self._result(product), self._chain.product(product)
        if result.status == "fail" and declared and missing in dict(declared.items()):
            raise NoValue(result.message or f"{result.method or product} fails, and gives no {missing}")

    def _note_if_undeclared(self, product: str, name: str) -> None:
        """Under exists(), a misspelt name would pass for a value that this ship happens to lack."""
        declared = self._chain.product(product)
        names = [item for item, _ in declared.items()] if declared and not declared.more else []
        if names and name not in names:
            self.doubts.append(f"{product} is not declared to give {name!r}; {suggestion(name, names)}")

    def _column(self, result: Result, table: str, name: str) -> Series:
        if table not in result.tables or name not in result.tables[table]:
            known = [f"{key}.{column}" for key, columns in result.tables.items() for column in columns]
            raise MissingValueError(f"{result.method} has no {table}.{name}; {suggestion(f'{table}.{name}', known)}")
        column = result.tables[table].columns[name]
        self._spend(len(column.values))
        return Series([term_of(cell, column.unit) for cell in column.values.tolist()], is_measured=True)


@functools.lru_cache(maxsize=8192)
def _step_for(node: ast.expr) -> Callable[[Evaluator, float | None], Term]:
    """How to work out a node at a heel. Taking it apart costs more than that, so it is done once."""
    match node:
        case ast.Constant(value):
            constant = term_of(value, None)
            return lambda *_: constant
        case ast.Attribute():
            names = dotted(node)
            return lambda own, _: own._look_up(*names)
        case ast.Name(name):
            return lambda own, heel: own._named(name, heel)
        case ast.Call(function, arguments):
            path = dotted(function)
            return lambda own, heel: own._call(path, arguments, heel)
        case ast.BinOp(left, sign, right):
            return lambda own, heel: arithmetic(own._term(left, heel), sign, own._term(right, heel))
        case ast.UnaryOp(ast.Not(), operand):
            return lambda own, heel: not own._truth(operand, heel)
        case ast.UnaryOp(ast.USub(), operand):
            return lambda own, heel: (found := amount(own._term(operand, heel)))._replace(number=-found.number)
        case ast.UnaryOp(_, operand):
            return lambda own, heel: amount(own._term(operand, heel))
        case ast.BoolOp(joint, operands):
            combined = all if isinstance(joint, ast.And) else any
            return lambda own, heel: combined(own._truth(each, heel) for each in operands)
        case ast.IfExp(test, then, otherwise):
            return lambda own, heel: own._term(then if own._truth(test, heel) else otherwise, heel)
        case ast.Compare(first, signs, others):
            return lambda own, heel: in_order([own._term(each, heel) for each in (first, *others)], signs)
        case ast.List(items):
            return lambda own, heel: Series([own._term(item, heel) for item in items])
    raise InputError(f"{ast.unparse(node):.60} is not allowed")


_text_of = functools.lru_cache(maxsize=256)(ast.dump)


@functools.lru_cache(maxsize=1024)
def _as_written(name: str) -> str:
    """The name of a value or check, as an expression has it."""
    return name.lower().replace("-", "_")
