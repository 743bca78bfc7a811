"""Hold a result to the declarations of its products: when it is made or fed in, and when another method takes it."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import attrs

from hullwright.base import units
from hullwright.base.errors import HullwrightError, InputError, PluginError, described
from hullwright.contracts.product import Product
from hullwright.contracts.result import Result


class Outcome(NamedTuple):
    """A result, the error if it could not run, and by product what keeps it from serving as that."""

    result: Result
    error: HullwrightError | None = None
    faults: Mapping[str, str] = {}


def conformed(result: Result, products: Iterable[Product]) -> Outcome:
    """The result in the declared units, with what keeps it from serving as each product.

    A method may have a use of its own without all that a product requires, so that alone gets no warning.
    """
    faults, warnings = {}, []
    for product in products:
        result, unfit = product.conform(result)
        if found := [*unfit, *product.lacks(result)]:
            faults[product.name] = f"it cannot serve as {product.name}: {'; '.join(found)}"
            warnings += [faults[product.name]] if unfit or not (result.values or result.tables) else []
    return Outcome(attrs.evolve(result, warnings=(*warnings, *result.warnings)) if warnings else result, None, faults)


def handed_over(outcome: Outcome, name: str, product: Product | None) -> Result:
    """A copy of the result for whoever asked for `name`, so that nothing they do to it reaches another."""
    if outcome.error:
        raise outcome.error
    result, source = own_copy(outcome.result), outcome.result.method
    if product is None:
        return result if name == source else _with_word_on_units(result, name)
    if product.name in outcome.faults:
        cure = f"`hullwright methods {product.name}` shows what it must hold"
        if plugin := result.provenance.get("plugin"):
            raise PluginError(f"the result of {source!r}, of plugin {plugin!r}: {outcome.faults[product.name]}; {cure}")
        raise InputError(f"the result fed in for {name!r}: {outcome.faults[product.name]}; {cure}")
    if product.view and result.status != "not-applicable":
        try:
            return replaced(result, data=product.view(result))
        except HullwrightError:
            raise
        except Exception as error:
            raise PluginError(f"the view of {product.name!r} raised {described(error)}") from error
    return result


def own_copy(result: Result) -> Result:
    """Values and columns are frozen, so only what holds them is copied."""
    return replaced(
        result,
        values={**result.values},
        axes={**result.axes},
        tables={name: table.__copy__() for name, table in result.tables.items()},
        provenance={key: {**entry} if type(entry) is dict else entry for key, entry in result.provenance.items()},
    )


def replaced(result: Result, **changes: Any) -> Result:
    """As `attrs.evolve`, for fields that are known to be sound: checking them again would double a method's time."""
    if type(result) is not Result:
        return attrs.evolve(result, **changes)
    other = object.__new__(Result)
    object.__setattr__(other, "__dict__", result.__dict__ | changes)
    return other


def _with_word_on_units(result: Result, name: str) -> Result:
    found = {key: value.unit for key, value in result.values.items()}
    found |= {f"{key}.{column}": each.unit for key, t in result.tables.items() for column, each in t.columns.items()}
    if odd := [f"{key} is in {unit}" for key, unit in found.items() if units.is_everyday_multiple(unit)]:
        text = f"no plugin declares the product {name}, so it is handed on unconverted, though {', '.join(odd[:6])}"
        return attrs.evolve(result, warnings=(text, *result.warnings))
    return result
