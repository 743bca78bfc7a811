"""Turn a rule set into a method, which makes each check on the ship's worse side."""

import ast
import inspect
import math
import statistics
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import attrs

from hullwright import Chain, Check, InputError, Method, PluginError, Result, Value, drawings_wanted, units
from hullwright_rules.amounts import Amount, NoValue, Term, aligned, amount, converted
from hullwright_rules.curve_terms import Questioned
from hullwright_rules.declaration import product_of
from hullwright_rules.diagram import diagrams
from hullwright_rules.evaluator import Evaluator, NotApplicable
from hullwright_rules.expression import Expression
from hullwright_rules.parameters import options_class
from hullwright_rules.rule_set import Rule, RuleSet
from hullwright_rules.stages import Stages

_SIDES = ("starboard", "port")


def method_of(rule_set: RuleSet, inputs: Collection[str]) -> Method:
    """What only a conditional check mentions is run only if that check applies."""
    rules = (*rule_set.rules, *rule_set.values)
    mentioned = rule_set.roots(each for rule in rules for each in rule.expressions)
    always = rule_set.roots(each for rule in rules for each in rule.when[:1] or rule.expressions)
    needs = tuple(name for name in always if name not in inputs)

    def judge(chain: Chain, options: Any = None, **_: Any) -> Result:
        return _judge(rule_set, chain, options, needs, inputs)

    keyword = inspect.Parameter.KEYWORD_ONLY
    tries = tuple(variant.method for variant in rule_set.variants.values() if not variant.is_curve)
    own = dict.fromkeys([*mentioned, *(("hull", "condition") if tries else ())])
    taken = [inspect.Parameter(name, keyword, default=None) for name in own if name in inputs]
    vars(judge)["rule_file"] = rule_set.files[0]
    taken += [inspect.Parameter("options", keyword)] if rule_set.parameters else []
    vars(judge)["__signature__"] = inspect.Signature([inspect.Parameter("chain", keyword), *taken])
    judge.__doc__ = "\n\n".join([rule_set.description, *(f"Unconfirmed: {text}." for text in rule_set.unconfirmed)])
    try:
        return Method(
            name=rule_set.name,
            title=rule_set.title,
            field=rule_set.field,
            function=judge,
            options=options_class(rule_set.parameters) if rule_set.parameters else None,
            gives=product_of(rule_set),
            needs=needs,
            tries=tries,
            may_need=tuple(name for name in mentioned if name not in (*always, *inputs)),
            reference=rule_set.reference,
            validity=rule_set.validity,
        )
    except PluginError:
        raise InputError(f"{rule_set.files[0]}: name: use letters, digits and hyphens, not {rule_set.name!r}") from None


def _judge(rule_set: RuleSet, chain: Chain, options: Any, needs: tuple[str, ...], inputs: Collection[str]) -> Result:
    given = {name: getattr(options, name) for name in rule_set.parameters}
    terms = {name: None if value is None else rule_set.parameters[name].term(value) for name, value in given.items()}
    evaluator, files = Evaluator(chain, rule_set, terms, inputs), rule_set.files
    sided: list[tuple[Check, int]] = []
    checks, skipped, warnings = [], [], []
    stages = Stages(chain, evaluator, lambda: Evaluator(chain, rule_set, terms, inputs))
    for rule in rule_set.checks:
        is_staged = rule.stages == "only"
        try:
            if is_staged and not stages.are_found:
                warnings += stages.find(name for name in rule_set.staged_roots if name not in inputs)
            side, check = (None, _at_worst_stage(rule, stages.each)) if is_staged else _on_worse_side(rule, evaluator)
        except NotApplicable as reason:
            side, check = None, None
            warnings.append(f"the check {rule.id} was not made, since {reason}")
        if rule.refuse and check and not check.passed:
            raise InputError(f"{rule_set.name}: {_advice(rule, check)}")
        if rule.advisory or rule.refuse:
            warnings += [_advice(rule, check)] if check and not check.passed else []
        elif check:
            checks.append(check)
            sided += [] if side is None else [(check, side)]
        elif not is_staged or stages.each:
            skipped.append(rule.id)
    checks += stages.losses(checks)
    evaluator.side = shown_side = _side_to_show(sided)
    values = {rule.id: _named_value(rule, evaluator) for rule in rule_set.values if checks}
    warnings += _unconfirmed(rule_set, checks) if checks else []
    is_complete = checks and all(check.limit is not None for check in checks)
    warnings += [
        f"{name} is given, but no check that applies here uses it"
        for name, value in given.items()
        if is_complete and name not in evaluator.parameters_read and value != rule_set.parameters[name].default
    ]
    warnings += [*evaluator.doubts, *_unheeded_particulars(chain, evaluator.results)]
    warnings += [*_passed_on(evaluator.results, needs), *stages.warnings()]
    message = f"These checks do not apply: {', '.join(skipped)}" if skipped else ""
    if not checks:
        return Result.not_applicable(message, warnings=warnings, provenance={"rules": files})
    drawn: dict[tuple[object, ...], Questioned] = {}
    for (side, *lever), each in evaluator.questioned.items():
        if tuple(lever) not in drawn or side == shown_side:
            drawn[tuple(lever)] = each
    tables, plots = diagrams(list(drawn.values()) if drawings_wanted() else [])
    return Result(
        checks=checks,
        values=values,
        tables=tables,
        drawn_only=tuple(tables),
        plots=plots,
        message=message,
        warnings=warnings,
        provenance={"rules": files},
    )


def _passed_on(results: Mapping[str, Result], needs: Collection[str]) -> list[str]:
    """The warnings of what only some checks read, each once. The chain adds those of the `needs`."""
    once: dict[str, str] = {}
    for product, result in sorted(results.items(), key=lambda each: each[0] not in needs):
        own = result.own_warnings
        for text in (*(f"{result.method}: {text}" for text in own), *result.warnings[len(own) :]):
            once.setdefault(text.partition(": ")[2], "" if product in needs or text.startswith("hull: ") else text)
    return list(filter(None, once.values()))


def _side_to_show(sided: list[tuple[Check, int]]) -> int:
    """That of the worst failure; else where most checks were worse, since one alone may favour the stronger side."""
    sided = sorted(sided, key=lambda each: (_share_in_hand(each[0]), each[1]))
    if not sided or not sided[0][0].passed:
        return sided[0][1] if sided else 0
    return statistics.mode(side for _, side in sided)


def _share_in_hand(check: Check) -> float:
    return -math.inf if check.margin is None else check.margin / (abs(check.limit or 0.0) or 1.0)


def _named_value(rule: Rule, evaluator: Evaluator) -> Value | None:
    """A value that does not exist for this ship is left out."""
    try:
        if not all(evaluator.holds(condition) for condition in rule.when):
            return None
        found = evaluator.evaluate(rule.value)
    except (NoValue, NotApplicable):
        return None
    if isinstance(found, bool) or (isinstance(found, str) and not found.lstrip("+-.")[:1].isdigit()):
        return Value(found, "", rule.label)
    value = _value(found, rule)
    if value.unit and (base := units.base_unit(value.unit)) != value.unit and rule.unit and "^-" not in base:
        return Value(converted(value, base), base, rule.label, value.unit)
    return Value(value.number, value.unit or "", rule.label)


def _unconfirmed(rule_set: RuleSet, checks: Collection[Check]) -> list[str]:
    made = {check.id for check in checks}
    doubted: dict[str, list[str]] = {}
    for rule in (rule for rule in rule_set.checks if rule.unconfirmed and rule.id in made):
        doubt = "not checked against the text of the rules" if rule.unconfirmed is True else str(rule.unconfirmed)
        doubted.setdefault(doubt, []).append(rule.id)
    return [
        *(f"unconfirmed: {text}" for text in rule_set.unconfirmed),
        *(f"unconfirmed ({', '.join(names)}): {text}" for text, names in doubted.items()),
    ]


def _unheeded_particulars(chain: Chain, read: Collection[str]) -> list[str]:
    """`gz` and `hydrostatics` describe the mesh, whatever the condition's particulars say."""
    given = chain.condition.particulars.known() if chain.condition else {}
    products = [name for name in ("gz", "hydrostatics") if name in read]
    if not (given and products and chain.hull and chain.hull.mesh):
        return []
    own = chain.compute("hydrostatics")
    unheeded = [
        f"{name} = {float(entry):g} {entry.unit}".strip()
        for name, entry in given.items()
        if (name in ("breadth", "depth") and float(entry) != getattr(chain.hull, name))
        or (name in own and not math.isclose(own[name], float(entry), rel_tol=1e-3, abs_tol=5e-4))
    ]
    text = (
        f"the particulars give {', '.join(unheeded)}, which checks on {' and '.join(products)} do not heed: they keep "
        "to the mesh and the loading, so change those"
    )
    return [text] if unheeded else []


def _advice(rule: Rule, check: Check) -> str:
    if not (rule.at_least or rule.at_most) and check.label:
        return check.label + (f" ({check.clause})" if check.clause else "")
    value, limit = (
        "not known" if number is None else f"{number:.4g} {check.unit}".strip() for number in (check.value, check.limit)
    )
    return f"{check.label or check.id} is {value}, outside the limit of {limit}" + (
        f" ({check.clause})" if check.clause else ""
    )


def _on_worse_side(rule: Rule, evaluator: Evaluator) -> tuple[int | None, Check | None]:
    """The side is None where it makes no difference."""
    found = {}
    evaluator.is_sided = False
    for evaluator.side, side in enumerate(_SIDES):
        if _applies(rule, evaluator):
            found[side] = _naming_the_opening(rule, evaluator)
        if not evaluator.is_sided:
            break
    if not found:
        return None, None
    worse, check = Check.on_worse_side(found)
    differs = check is not found[worse] or (evaluator.is_sided and len(found) == 1)
    if rule.unconfirmed:
        check = attrs.evolve(check, note="; ".join(filter(None, (check.note, "unconfirmed"))))
    return _SIDES.index(worse) if differs else None, check


def _at_worst_stage(rule: Rule, stages: Sequence[tuple[str, Evaluator]]) -> Check | None:
    made = [(words, check) for words, evaluator in stages if (check := _on_worse_side(rule, evaluator)[1])]
    if not made:
        return None
    words, check = min(made, key=lambda each: _share_in_hand(each[1]))
    if check.is_flag and check.passed:
        return check
    return attrs.evolve(check, note="; ".join(filter(None, (words, check.note))))


def _applies(rule: Rule, evaluator: Evaluator) -> bool:
    try:
        return all(map(evaluator.holds, rule.when))
    except NoValue:  # A ship must not escape a check by capsizing.
        return True


def _naming_the_opening(rule: Rule, evaluator: Evaluator) -> Check:
    """The check, with a note if flooding ends its stretch of the curve, sets its limit, or leaves it nothing."""
    evaluator.cut_short, evaluator.flooding = "", None
    check = _check(rule, evaluator)
    note = evaluator.cut_short or _borrowed_note(rule, check, evaluator.results)
    if not note and (curve := evaluator.flooding):
        heel = curve.downflooding_angle
        is_spent = check.value == 0 and not check.passed
        note = curve.flooding_note(heel) if is_spent or heel in (check.value, check.limit) else ""
    return attrs.evolve(check, note="; ".join(filter(None, (check.note, note)))) if note else check


def _borrowed_note(rule: Rule, check: Check, results: Mapping[str, Result]) -> str:
    """The note of another method's check that this one repeats; under a limit of its own, only side and opening."""
    if not any(result.checks for result in results.values()):
        return ""
    for node in ast.walk(rule.value.tree):
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id in results:
            for other in (other for other in results[node.value.id].checks if other.id == node.attr):
                if not (check.passed or other.passed) if check.is_flag else other.value == check.value:
                    is_alike = check.is_flag or other.limit == check.limit
                    parts = other.note.split("; ")
                    return "; ".join(part for part in parts if is_alike or part.startswith(("to ", "cut short")))
    return ""


def _check(rule: Rule, evaluator: Evaluator) -> Check:
    described: dict[str, Any] = {"clause": rule.clause, "label": rule.label}
    bounds = [
        (judge, limit) for judge, limit in ((Check.at_least, rule.at_least), (Check.at_most, rule.at_most)) if limit
    ]
    value = None
    try:
        found = evaluator.evaluate(rule.value)
        if isinstance(found, bool) and not bounds:
            return Check.that(rule.id, found, **described)
        if not bounds:
            raise rule.value.source.fault("the check has no limit; add at_least or at_most")
        value = _value(found, rule)
        checks = [
            judge(rule.id, value.number, _limit(limit, value, evaluator), unit=value.unit or "", **described)
            for judge, limit in bounds
        ]
    except NoValue as reason:
        number, unit = (value.number, value.unit) if value else (None, rule.unit)
        return Check(
            id=rule.id,
            value=number,
            limit=None,
            margin=None,
            passed=False,
            unit=unit or "",
            note=str(reason),
            **described,
        )
    return min(checks, key=lambda check: check.margin or 0.0)


def _value(found: Term, rule: Rule) -> Amount:
    try:
        value = amount(found)
        return value if rule.unit is None else Amount(converted(value, rule.unit), rule.unit)
    except InputError as error:
        raise rule.value.source.fault(str(error)) from None


def _limit(limit: Expression, value: Amount, evaluator: Evaluator) -> float:
    found = evaluator.evaluate(limit)
    try:
        if isinstance(found, str) and (typed := amount(found, Amount(0.0, value.unit))).unit is not None:
            return typed.number
        if isinstance(found, Amount) and value.empirical and value.unit not in units.MUST_CARRY_UNIT:
            return converted(found._replace(empirical=True), value.unit)
        if isinstance(found, Amount) and found.unit is not None:
            return converted(found, value.unit)
        return aligned([Amount(0.0, value.unit), found])[0][1]
    except InputError as error:
        cure = "; if a constant in the value hides a unit, state the check's `unit`" if value.empirical else ""
        raise limit.source.fault(f"{error}{cure}") from None
