"""Declare the fields of contracts and of a method's options."""

import difflib
from collections.abc import Iterable
from typing import Any

import attrs


@attrs.frozen(kw_only=True)
class Declaration:
    """What a field means and which values it takes."""

    doc: str = ""
    unit: str | None = None
    key: str | None = None
    above: float | None = None
    at_least: float | None = None
    at_most: float | None = None


_UNDECLARED = Declaration()


def quantity(
    unit: str,
    *,
    default: Any = attrs.NOTHING,
    doc: str = "",
    above: float | None = None,
    at_least: float | None = None,
    at_most: float | None = None,
) -> Any:
    """A field that holds a number, or a tuple of numbers, in `unit` ("" for a pure number).

    Users may give it as a string with any fitting unit. Without a default it is required.
    """
    declaration = Declaration(doc=doc, unit=unit, above=above, at_least=at_least, at_most=at_most)
    return attrs.field(default=default, metadata={Declaration: declaration})


def option(*, default: Any = attrs.NOTHING, doc: str = "", key: str | None = None) -> Any:
    """A field without a unit: a flag, a choice, text, a path or a nested class. `key` is its name in a case file."""
    return attrs.field(default=default, metadata={Declaration: Declaration(doc=doc, key=key)})


def declaration_of(field: "attrs.Attribute[Any]") -> Declaration:
    """The meaning, unit, key and bounds that `quantity` or `option` gave a field of an attrs class."""
    declared: Declaration = field.metadata.get(Declaration, _UNDECLARED)
    return declared


def summary_of(text: str | None) -> str:
    """The first paragraph of a docstring or description, on one line."""
    return " ".join((text or "").strip().partition("\n\n")[0].split())


def suggestion(word: str, known: Iterable[str]) -> str:
    """The cure for a word that is not among `known`: the nearest one, or all of them."""
    choices = sorted(known)
    if nearest := difflib.get_close_matches(word[:100].lower(), choices, n=1):
        return f"did you mean {nearest[0]!r}?"
    return f"choose from {', '.join(choices)}" if choices else "there are none to choose from"
