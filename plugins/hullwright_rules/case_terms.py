"""Turn the values of a case and its results into terms, and terms into options."""

from typing import Any

import attrs

from hullwright import GRAVITY, InputError, MissingValueError, declaration_of, suggestion
from hullwright_rules.amounts import Amount, NoValue, Series, Term


def term_of(value: Any, unit: str | None) -> Term:
    if value is None:
        raise NoValue("a value that it rests on does not exist")
    if isinstance(value, bool | str):
        return value
    if not isinstance(value, int | float):
        raise InputError("only numbers, flags and text can be used in an expression")
    return Amount(float(value) * GRAVITY, "m/s^2") if unit == "g" else Amount(float(value), unit)


def as_option(term: Term) -> Any:
    """A term as a case would give it. A unit that a bare factor may have changed is left to the option."""
    if isinstance(term, Series):
        return tuple(map(as_option, term.items))
    if isinstance(term, Amount):
        return f"{term.number!r} {term.unit}" if term.unit and not term.empirical else term.number
    return term


def field_term(owner: Any, place: str, path: list[str]) -> Term:
    unit = None
    for name in path:
        if owner is None:
            break
        fields = attrs.fields_dict(type(owner)) if attrs.has(type(owner)) else {}
        if name not in fields and "extra" in fields and name in owner.extra:
            owner, place, unit = owner.extra[name], f"{place}.{name}", None
            continue
        if name not in fields:
            raise InputError(f"{place} has no {name!r}; {suggestion(name, fields)}")
        owner, place, unit = getattr(owner, name), f"{place}.{name}", declaration_of(fields[name]).unit
    if owner is None:
        raise MissingValueError(
            f"{place} is not given; add it to the case, or read it from hydrostatics or particulars"
        )
    return term_of(owner, unit)
