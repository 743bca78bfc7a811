"""The natural period of roll, which is to be the one that seakeeping finds for the same loading."""

import math
from typing import NamedTuple

import attrs

import hullwright as hw
from hullwright_roll_damping.methods.part_sources import WAVES

_WIDE = 4.0  # B/d.


class NaturalRoll(NamedTuple):
    """The particulars with the best roll period that is known, and where that is from."""

    known: hw.Particulars
    source: str | None
    warnings: list[str]


def natural_roll(particulars: hw.Result, chain: hw.Chain, *, is_plain: bool = False) -> NaturalRoll:
    """A period that is given; else the strips', if a gyradius or weights say something of the inertia; else a guess.

    `is_plain` keeps that of the particulars in any case.
    """
    source = particulars["roll_period_source"] if "roll_period_source" in particulars.values else None
    guess = NaturalRoll(hw.Particulars.of(particulars), source, [])
    hull, condition = chain.hull, chain.condition
    if is_plain or hull is None or condition is None:
        return guess
    has_weights = bool(condition.items or (condition.mass and any(condition.fill.values())))
    is_given = condition.roll_period or condition.particulars.roll_period or source in (None, "the case")
    if is_given or not (has_weights or condition.roll_gyradius):
        return guess
    if solved := _solved(hull, guess.known, chain):
        source = solved.method or WAVES
        if "roll_gyradius_source" in solved.values:
            source += f", with the gyradius from {solved['roll_gyradius_source']}"
        return NaturalRoll(attrs.evolve(guess.known, roll_period=solved["roll_period"]), source, [])
    return guess._replace(warnings=_doubts(guess.known, condition))


def _solved(hull: hw.Hull, known: hw.Particulars, chain: hw.Chain) -> hw.Result | None:
    """None if there are no strips, or if the particulars describe another ship than the mesh afloat."""
    if hull.mesh is None or not chain.product(WAVES):
        return None
    try:
        afloat = chain.compute("hydrostatics")
        if not all(math.isclose(known.need(name), afloat[name], rel_tol=0.01) for name in ("draught", "gm")):
            return None
        result = chain.compute(WAVES)
    except hw.PluginError:
        raise
    except hw.HullwrightError:
        return None
    return result if "roll_period" in result.values else None


def _doubts(known: hw.Particulars, condition: hw.LoadingCondition) -> list[str]:
    if not condition.roll_gyradius:
        return [
            "the roll period is by the IS Code's formula, which takes no account of how her weights are spread; "
            "give `roll_period` or `roll_gyradius`"
        ]
    if not known.draught or (slenderness := (known.bwl or known.breadth or 0.0) / known.draught) <= _WIDE:
        return []
    return [
        f"the roll period takes 20 % added inertia, and a hull of B/d {slenderness:.3g} may have several "
        "times that, which lengthens the period and lowers the damping; give `roll_period`, as from strip-theory"
    ]
