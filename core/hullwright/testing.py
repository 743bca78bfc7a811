"""Sample ships, and a conformance check, for the tests of a plugin."""

import contextlib
from collections.abc import Iterator, Mapping
from typing import Any, Literal

import attrs

from hullwright.base import units
from hullwright.base.errors import InputError
from hullwright.base.fields import declaration_of
from hullwright.base.scalars import Source, to_choice
from hullwright.base.structuring import keys_of
from hullwright.chain.planner import offers_for
from hullwright.chain.running import run
from hullwright.contracts.case import Case
from hullwright.contracts.condition import LoadingCondition
from hullwright.contracts.hull import Hull
from hullwright.contracts.method import Method
from hullwright.contracts.product import Product
from hullwright.contracts.result import Result, Value
from hullwright.contracts.results import Results
from hullwright.contracts.sea_state import SeaState
from hullwright.files.named_columns import Column
from hullwright.inputs.hulls import make_hull
from hullwright.registry.catalogue import lent, registry, switched_off
from hullwright.registry.kinds import plain_name

__all__ = ["check_method", "check_result", "sample_case", "sample_hull"]

Sample = Literal["box", "wigley"]

# The keys under [hull], then draught and KG.
_SAMPLES: dict[str, tuple[dict[str, Any], float, float]] = {
    "box": ({"lpp": 100, "breadth": 20, "depth": 10, "sharp_bilge": True}, 5.0, 7.0),
    "wigley": ({"lpp": 100, "breadth": 10, "draught": 6.25, "depth": 10}, 6.25, 4.5),
}


def sample_hull(name: Sample = "box") -> Hull:
    """A box of 100 × 20 × 10 m, or a parabolic Wigley hull of 100 × 10 m at 6.25 m draught. Both have closed forms."""
    shape = to_choice(tuple(_SAMPLES), name, Source("sample"))
    return make_hull(shape, name=shape, **_SAMPLES[shape][0])


def sample_case(name: Sample = "box") -> Case:
    """That hull, stable at 12 kn in head seas. The box has a draught of 5 m and KG 7 m; the Wigley hull KG 4.5 m."""
    hull = sample_hull(name)
    _, draught, kg = _SAMPLES[hull.name]
    condition = LoadingCondition(name="design", draught=draught, kg=kg, speed=units.parse("12 kn", "m/s"))
    return Case(hull=hull, conditions=(condition,), sea_states=(SeaState(name="moderate", hs=2.5, tp=9),))


def check_method(method: Method | str, case: Case | None = None, **options: Any) -> Result:
    """Run a method on `case`, by default the box, and return its first result. It need not be installed.

    Raises AssertionError, listing every fault, unless it is documented, states its reference, runs, and gives results
    that pass `check_result`. It must also take the options and hold the items that its products declare.
    """
    case = case or sample_case()
    with contextlib.ExitStack() as stack:
        stack.enter_context(switched_off(case.disable))
        if isinstance(method, Method) and not any(method is o.item for o in registry().serving("methods", method.name)):
            stack.enter_context(lent(method))
        found: Method = offers_for(case).find("methods", method if isinstance(method, str) else method.name).item
        layered: dict[str, Mapping[str, Any]] = {plain_name(name): table for name, table in case.options.items()}
        layered[plain_name(found.name)] = {**layered.get(plain_name(found.name), {}), **options}
        results = [r for r in run(attrs.evolve(case, methods=(found.name,), options=layered)) if r.method == found.name]
        products = [offer.item for name in (found.name, *found.provides) if (offer := registry().get("products", name))]
    faults = [*_declaration_faults(found), *(fault for each in results for fault in _faults(each))]
    faults += [fault for product in products for fault in _product_faults(product, found, results)]
    _raise_any(found.name, faults)
    return results[0]


def check_result(result: Result) -> None:
    """Raise AssertionError unless it ran, has known SI units and a reference, and survives JSON unchanged.

    A Result itself refuses numbers that are not finite.
    """
    _raise_any(result.method or "the result", list(_faults(result)))


def _raise_any(name: str, faults: list[str]) -> None:
    if faults:
        raise AssertionError("\n- ".join([f"{name} does not conform:", *dict.fromkeys(faults)]))


def _product_faults(product: Product, method: Method, results: list[Result]) -> Iterator[str]:
    for name in product.options:
        if not method.options or name not in keys_of(method.options):
            yield f"a provider of {product.name} must take the option {name}"
    for result in results:
        for fault in (*product.conform(result)[1], *product.lacks(result)):
            yield f"it cannot serve as {product.name}: {fault}"


def _declaration_faults(method: Method) -> Iterator[str]:
    if not method.summary:
        yield "it has no docstring"
    for field in attrs.fields(method.options) if method.options else ():
        declared = declaration_of(field)
        if declared.unit is None and field.type in (float, "float"):
            yield f"the option {field.name} has no unit; declare it with hw.quantity"
        yield from _unit_faults(f"the option {field.name}", declared.unit or "")


def _faults(result: Result) -> Iterator[str]:
    if result.status == "error":
        yield f"it could not run: {result.message}"
    if result.provenance and not result.provenance.get("reference"):
        yield "it states no reference; pass reference= to hw.method"
    described: dict[str, Value | Column] = {f"the value {name}": value for name, value in result.values.items()}
    columns = {f"the column {name}.{key}": each for name, t in result.tables.items() for key, each in t.columns.items()}
    for place, entry in {**described, **columns}.items():
        yield from _unit_faults(place, entry.unit, entry.shown_in)
    for check in result.checks:
        yield from _unit_faults(f"the check {check.id}", check.unit, check.shown_in)
        if check.margin and (check.margin > 0) != check.passed:
            yield f"the margin of the check {check.id} contradicts its verdict"
    try:
        if Results.from_json(Results([result]).to_json())[0] != result:
            yield "it changes on its way to JSON and back"
    except (TypeError, ValueError) as error:
        yield f"it cannot be stored as JSON: {error}"


def _unit_faults(place: str, unit: str, shown_in: str | None = None) -> Iterator[str]:
    try:
        base = units.base_unit(unit)
        units.convert(1.0, unit, unit if shown_in is None else shown_in)
    except InputError as error:
        yield f"{place}: {error}"
        return
    if base in ("m", "kg", "m/s", "N", "N m", "W", "Pa") and abs(units.convert(1.0, unit, base) - 1) > 1e-12:
        yield f"{place} is in {unit}; give it in {base}, and reports will show it in the trade's unit"
