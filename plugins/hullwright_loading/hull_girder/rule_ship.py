"""Measure a hull for the IACS formulas."""

import hullwright as hw
from hullwright_loading.hull_girder.iacs import LEAST_BLOCK_COEFFICIENT, RuleShip

LENGTH = hw.Range("rule length", 90, 500, "m")
SLENDERNESS = hw.Range("L/B", 5)
FULLNESS = hw.Range("block coefficient", LEAST_BLOCK_COEFFICIENT)


def measure(
    hull: hw.Hull, condition: hw.LoadingCondition, length: float | None, cb: float | None
) -> tuple[RuleShip, list[str]]:
    """The ship at her full-load draught, or else as she floats, with what the user should know of that."""
    length, warnings = length or hull.lpp, []
    draught = hull.full_load_draught or hw.afloat(hull, condition).waterplane().draught_at(hull.lpp / 2)
    if hull.full_load_draught is None:
        warnings.append(
            f"the IACS loads use this condition's draught, {draught:.3f} m; give the hull's full_load_draught"
        )
    if draught <= 0:
        raise hw.InputError(f"the draught amidships is {draught:.3g} m; put the hull's origin on its baseline")
    breadth = hull.breadth or _breadth_amidships(hull.need_mesh(), hull.lpp)
    cb = cb or hull.need_mesh().immerse(hw.Waterplane(level=draught)).volume / (length * breadth * draught)
    outside = [*LENGTH.warnings(length), *SLENDERNESS.warnings(length / breadth)]
    outside += [f"{text}; {LEAST_BLOCK_COEFFICIENT} is used" for text in FULLNESS.warnings(cb)]
    return RuleShip(length, breadth, draught, cb), warnings + [f"IACS loads: {text}" for text in outside]


def _breadth_amidships(mesh: hw.Mesh, lpp: float) -> float:
    midships = mesh.section(lpp / 2)[..., 0]
    return float(midships.max() - midships.min() if midships.size else 2 * mesh.bounds[1, 1])
