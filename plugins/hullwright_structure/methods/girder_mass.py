"""The mass along the hull girder, as `longitudinal-strength` spreads it."""

import numpy as np

import hullwright as hw
from hullwright_structure.seaway.masses import MassCurve, made_up

_USUAL_GYRADIUS = 0.25
_STEPS = 100


def waterplane_of(hull: hw.Hull, hydrostatics: hw.Result) -> hw.Waterplane:
    return hw.Waterplane.at_draught(hydrostatics["draught"], trim=hydrostatics["trim"], lpp=hull.lpp)


def mass_curve(chain: hw.Chain) -> tuple[MassCurve, list[str]]:
    """Of the chain's hull and condition, and warnings. Without a list of weights it is made up."""
    hull, condition, hydrostatics = chain.hull, chain.condition, chain.compute("hydrostatics")
    assert hull is not None and condition is not None
    if not condition.items:
        aft, bow = hull.need_mesh().bounds[:, 0].tolist()
        edges = np.linspace(aft, bow, _STEPS + 1)
        sections = hw.immersed_sections(
            hull.need_mesh(), waterplane_of(hull, hydrostatics), (edges[1:] + edges[:-1]) / 2
        )
        gyradius = condition.pitch_gyradius or _USUAL_GYRADIUS * hull.lpp
        return made_up(edges, sections.area, hydrostatics["mass"], hydrostatics["lcg"], gyradius), [
            f"the spread of the weight is made up, with her mass, her centre and a pitch gyradius of {gyradius:.3g} m, "
            "so the result is only a first estimate; give the condition items with spans"
        ]
    strength = chain.compute("longitudinal-strength", iacs=False, wave_height=0, limits=(), limits_for="still-water")
    steps = strength.tables["distribution"]
    edges = np.append(steps["x"][::2], steps["x"][-1])
    curve, warnings = MassCurve(edges, steps["weight"][::2] * np.diff(edges)), list(strength.own_warnings)
    if (given := condition.pitch_gyradius) and abs(given - curve.gyradius) > 0.02 * given:
        warnings.append(
            f"the weights are used, whose pitch gyradius is {curve.gyradius:.3g} m, and not the {given:.3g} m given"
        )
    return curve, warnings
