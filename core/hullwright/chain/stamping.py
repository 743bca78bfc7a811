"""Give a result its names, its provenance, and the warnings of everything that it rests on."""

import functools
from collections.abc import Iterable, Mapping, Sequence

import attrs

from hullwright.base.digests import digest, version
from hullwright.base.fields import declaration_of
from hullwright.chain.bindings import Binding
from hullwright.chain.hand_over import replaced
from hullwright.chain.planner import Step
from hullwright.chain.provenance import plain
from hullwright.contracts.method import CONTRACTS, Method
from hullwright.contracts.result import Result
from hullwright.floating.loading import doubts_of_mass

_WARNING_SOURCES = {"hull": "hull", "condition": "loading"}


def stamped(result: Result, step: Step, inputs: Mapping[str, Binding], upstream: Mapping[str, Result]) -> Result:
    inherited = _inherited(inputs, upstream, step.method.sifts)
    warnings = tuple(dict.fromkeys((*result.warnings, *inherited)))
    options = plain(step.options)
    record = {
        **result.provenance,
        **_heading(step.method),
        "plugin": step.plugin,
        "version": step.version,
        "hullwright": version(),
        "reference": plain(step.method.reference),
        "options": options,
        "needs": {product: used.method or "fed in" for product, used in upstream.items()},
        "inputs": digest(
            options,
            [used.provenance["inputs"] for used in upstream.values()],
            [inputs[name].digest if name in inputs else "" for name in _in_order(step.inputs)],
        ),
        "inherited_warnings": len(warnings) - len(result.warnings),
    }
    if result.checks and options:  # So that a report can state what a verdict assumed.
        record["option_units"] = {**_units_of(step.options.__class__)}
    declared = [name for product in step.products for name in product.headline if name in result.values]
    axes = places(inputs)
    return replaced(
        result,
        method=step.method.name,
        condition=axes.pop("condition", None),
        sea_state=axes.pop("sea_state", None),
        axes=axes,
        warnings=warnings,
        headline=tuple(dict.fromkeys((*declared, *result.headline))),
        provenance=record,
    )


def _inherited(inputs: Mapping[str, Binding], upstream: Mapping[str, Result], sifted: Sequence[str]) -> Iterable[str]:
    inherited = []
    for name, source in _WARNING_SOURCES.items():
        for text in inputs[name].value.warnings if name in inputs else ():
            inherited.append(f"{source}: {text}")
    if "hull" in inputs and "condition" in inputs:
        for text in doubts_of_mass(inputs["hull"].value, inputs["condition"].value):
            inherited.append(f"loading: {text}")
    for product, used in upstream.items():
        if used.warnings and product not in sifted:
            own = used.own_warnings
            inherited += [*(f"{used.method or product}: {text}" for text in own), *used.warnings[len(own) :]]
    once: dict[str, str] = {}
    for text in inherited:  # What two sources say in the same words stands under the first.
        once.setdefault(text.partition(": ")[2] or text, text)
    return once.values()


@functools.lru_cache(maxsize=256)
def _heading(method: Method) -> Mapping[str, str]:
    return {"method": method.name, "title": method.title, "field": method.field, "summary": method.summary}


@functools.lru_cache(maxsize=256)
def _in_order(inputs: frozenset[str]) -> tuple[str, ...]:
    return *(name for name in CONTRACTS if name in inputs), *sorted(inputs.difference(CONTRACTS))


@functools.lru_cache(maxsize=256)
def _units_of(options: type) -> Mapping[str, str]:
    return {field.name: declaration_of(field).unit or "" for field in attrs.fields(options)}


def places(inputs: Mapping[str, Binding]) -> dict[str, str]:
    """The name of the entry on each axis: the condition, the sea state, and those of plugins."""
    return {binding.axis: binding.value.name for binding in inputs.values() if binding.axis}
