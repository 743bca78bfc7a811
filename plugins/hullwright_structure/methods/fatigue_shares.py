"""Add up the fatigue damage of a ship that divides her life among conditions."""

from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_structure.methods.fatigue_options import Options

_ALONE = "this condition is judged alone, as if she sailed in no other"


class Elsewhere(NamedTuple):
    """The damage that each detail takes in the case's other conditions; None if this one is judged alone."""

    damages: Floats | None
    warnings: list[str]


def damage_elsewhere(options: Options, chain: hw.Chain) -> Elsewhere:
    """The conditions are parts of one life if each has an `at_sea`, and those add up to no more than 1."""
    names = [each.name for each in chain.case.conditions]
    at_sea = [detail.name for detail in options.details if not detail.weibull]
    if options.alone or not at_sea or len(names) < 2 or chain.condition is None or chain.condition.name not in names:
        return Elsewhere(None, [])
    cure = "to add up their damages, give each its share of her life as at_sea under [condition.method.fatigue]"
    share, results = options.at_sea or 1.0, []
    for other in chain.case.conditions:
        if other.name != chain.condition.name:
            if share >= 1 - 1e-9:
                return Elsewhere(None, [f"{_ALONE}; {cure}"])
            results.append(_alone(chain, other))
            share += float(results[-1].values.get("at_sea", 1.0))
    if share > 1 + 1e-9:
        return Elsewhere(None, [f"{_ALONE}, since their shares of her life add up to over 1; {cure}"])
    damages, warnings = np.zeros(len(options.details)), []
    for result in results:
        if result["life"] != options.life:
            raise hw.InputError("the conditions give her different lives; give one `life`, and each its `at_sea`")
        table = result.tables["details"]
        theirs = dict(zip(table["name"].tolist(), table["damage"].tolist(), strict=True))
        damages += [0.0 if detail.weibull else theirs.get(detail.name, 0.0) for detail in options.details]
        if lacking := [repr(name) for name in at_sea if name not in theirs]:
            warnings.append(f"{result.condition!r} has no detail {', '.join(lacking)}, so its damage there is left out")
    return Elsewhere(damages, warnings)


def _alone(chain: hw.Chain, condition: hw.LoadingCondition) -> hw.Result:
    try:
        return chain.at(condition=condition).compute("fatigue", alone=True)
    except hw.HullwrightError as error:
        raise hw.NoSolutionError(f"her damage in {condition.name!r} counts too, and is unknown: {error}") from error
