"""Say what a rule set gives, without running it."""

import ast
import contextlib

from hullwright import InputError, Item, Product, units
from hullwright_rules.expression import Expression
from hullwright_rules.rule_set import Rule, RuleSet


def product_of(rule_set: RuleSet) -> Product:
    return Product(
        name=rule_set.name,
        values={rule.id: Item(rule.unit, rule.label) for rule in rule_set.values},
        checks={
            rule.id: Item(_unit(rule), _meaning(rule)) for rule in rule_set.checks if not (rule.advisory or rule.refuse)
        },
    )


def _unit(rule: Rule) -> str | None:
    """The stated unit, or else that of a limit which is a quantity."""
    for limit in (rule.at_least, rule.at_most):
        if rule.unit is None and limit and isinstance(limit.tree, ast.Constant):
            with contextlib.suppress(InputError):
                written = units.split(str(limit.tree.value))[1]
                return units.base_unit(written) if written else None
    return rule.unit


def _meaning(rule: Rule) -> str:
    bounds = (("at least", rule.at_least), ("at most", rule.at_most))
    limits = " and ".join(f"{words} {_text(limit)}" for words, limit in bounds if limit)
    remarks = "; ".join(filter(None, (rule.clause, "unconfirmed" if rule.unconfirmed else "")))
    return (", ".join(filter(None, (rule.label, limits))) + (f" ({remarks})" if remarks else "")).strip()


def _text(limit: Expression) -> str:
    return str(limit.tree.value) if isinstance(limit.tree, ast.Constant) else ast.unparse(limit.tree).replace("**", "^")
