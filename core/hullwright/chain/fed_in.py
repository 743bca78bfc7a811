"""Results that a script gives in place of a step."""

import difflib
from collections.abc import Mapping, Sequence

import attrs

from hullwright.base.digests import digest
from hullwright.base.errors import ChainError, HullwrightError, InputError, described
from hullwright.base.pickling import LostData
from hullwright.chain.bindings import Binding
from hullwright.chain.hand_over import Outcome, conformed
from hullwright.chain.stamping import places
from hullwright.chain.vetting import vetted
from hullwright.contracts.case import Case
from hullwright.contracts.result import Result
from hullwright.contracts.results import Results
from hullwright.registry.catalogue import Registry
from hullwright.registry.kinds import plain_name

Given = Mapping[str, Result | Sequence[Result]]


class FedIn:
    """The given results of each product, checked and converted like a provider's."""

    def __init__(self, case: Case, offers: Registry, given: Given) -> None:
        self._offers = offers
        self._asked: set[str] = set()
        self._is_single = len(case.conditions) < 2 and len(case.sea_states) < 2
        self._outcomes: dict[str, list[Outcome]] = {}
        self.inputs: dict[str, set[str]] = {}
        """By product, the inputs that tell its results apart."""
        for name, results in given.items():
            outcomes = self._outcomes[plain_name(name)] = _taken_in(name, results, case, offers)
            self.inputs[plain_name(name)] = _inputs_of(outcomes, offers)

    def outcome(self, product: str, inputs: Mapping[str, Binding]) -> Outcome:
        """Of the results that fit, the one that names its place most fully."""
        self._asked.add(plain_name(product))
        if not all(inputs[name].is_own for name in ("hull", "condition") if name in inputs):
            raise ChainError(
                f"the result fed in for {product!r} holds for the case's own conditions, and a method is trying "
                "others; register a method that provides it instead"
            )
        outcomes, here = self._outcomes[plain_name(product)], places(inputs)
        if len(outcomes) == 1 and self._is_single and not outcomes[0].result.axes:
            return outcomes[0]
        fitting = [each for each in outcomes if _named(each.result).items() <= here.items()]
        most = max((len(_named(each.result)) for each in fitting), default=0)
        best = [each for each in fitting if len(_named(each.result)) == most]
        if best and all(each.result == best[0].result for each in best):
            return best[0]
        place = ", ".join(f"the {axis.replace('_', ' ')} {name!r}" for axis, name in here.items()) or "this case"
        raise ChainError(
            f"{len(best) or 'no'} results fed in for {product!r} fit {place}; give one for each, and name its "
            "`condition`, `sea_state` or `axes`"
        )

    def refuse_misspelt(self) -> None:
        """After a run: a result that nobody asked for, under nearly the name of a product, was meant for that."""
        for name in self._outcomes.keys() - self._asked:
            known = {
                plain_name(each) for offer in self._offers.of_kind("methods") for each in (offer.name, *offer.serves)
            }
            if name not in known and (nearest := difflib.get_close_matches(name, known, n=1, cutoff=0.7)):
                raise InputError(f"a result is fed in for {name!r}, which nothing needs; did you mean {nearest[0]!r}?")


def _named(result: Result) -> dict[str, str]:
    names = {"condition": result.condition, "sea_state": result.sea_state, **result.axes}
    return {axis: name for axis, name in names.items() if name is not None}


def _taken_in(name: str, given: Result | Sequence[Result], case: Case, offers: Registry) -> list[Outcome]:
    try:
        results = [vetted(each) for each in (given if isinstance(given, Sequence) else [given])]
    except Exception as error:
        raise InputError(f"the result fed in for {name!r} cannot be used: {described(error)}") from None
    if 1 < len(results) == len(case.conditions) and not any(map(_named, results)):
        results = [attrs.evolve(each, condition=own.name) for each, own in zip(results, case.conditions, strict=True)]
    provided = (name, *(offer.serves if (offer := offers.get("methods", name)) else ()))
    products = [declared.item for each in provided if (declared := offers.get("products", each))]
    outcomes = []
    for result in results:
        if isinstance(result.data, LostData):
            doubt = f"{result.data}, so only its values and tables serve, and what rests on it may differ"
            result = attrs.evolve(result, warnings=(doubt, *result.warnings))
        # Hashed by its content, since it may be an edited copy of a computed result.
        record = {**result.provenance, "inputs": digest(Results([result]).to_json()), "plugin": ""}
        outcome = conformed(attrs.evolve(result, provenance=record), products)
        if result.status == "error":
            outcome = outcome._replace(error=HullwrightError(result.message or f"an error was fed in for {name}"))
        outcomes.append(outcome)
    return outcomes


def _inputs_of(outcomes: list[Outcome], offers: Registry) -> set[str]:
    results = [outcome.result for outcome in outcomes]
    axes = {offers.find("keys", axis).serves[0] for result in results for axis in result.axes}
    return {"condition", *axes, *(["sea_state"] if len({result.sea_state for result in results}) > 1 else [])}
