"""The method `subdivision-gm`."""

import numpy as np

import hullwright as hw
from hullwright_damage.index_products import LEAST_GM
from hullwright_damage.methods.doubts import doubts_of_particulars
from hullwright_damage.methods.index_doubts import SAME_DRAUGHT, TRIM_COVERED, Floating
from hullwright_damage.products import labelled

_CLAUSE = "SOLAS II-1/5-1"


@hw.method(
    "subdivision-gm",
    title="GM against the subdivision index",
    field="Damage stability",
    reference="SOLAS II-1/5-1, unconfirmed",
    validity="From the light to the deepest draught of the index, near their trims",
)
def subdivision_gm(hull: hw.Hull, condition: hw.LoadingCondition, subdivision_limit: hw.Result) -> hw.Result:
    """A loading's GM against the least at which she attains the subdivision index.

    KG is raised by the same amount at all three draughts until the index fails. GM is linear between those three.
    """
    table, own = subdivision_limit.tables["draughts"], Floating.of(hull, condition)
    draughts, least = table["draught"][::-1], None
    warnings = [
        *doubts_of_particulars(condition),
        *(text for text in subdivision_limit.warnings if not text.startswith("hull: ")),
    ]
    if "least_gm" in table:
        least = float(np.interp(own.draught, draughts, table["least_gm"][::-1]))
        check = hw.Check.at_least("gm", own.gm, least - 1e-9, unit="m", clause=_CLAUSE, label=LEAST_GM["gm"][1])
    else:
        check = hw.Check.that("index", False, clause="SOLAS II-1/6.1", label="Some KG attains the index")
    trim = float(np.interp(own.draught, draughts, table["trim"][::-1]))
    if abs(own.trim - trim) > TRIM_COVERED * subdivision_limit["subdivision_length"]:
        warnings.append(
            f"her trim of {own.trim:.2f} m is more than 0.5 per cent of Ls from the index's {trim:.2f} m, so the limit "
            "does not cover it; find the index at this trim too"
        )
    if own.lists:
        warnings.append("she lists, but the limit is for an upright ship")
    light, deepest = draughts[0] - SAME_DRAUGHT, draughts[-1] + SAME_DRAUGHT
    checks = [
        check,
        hw.Check.at_most("deepest_draught", own.draught, deepest, unit="m", label="No deeper than the deepest draught"),
        hw.Check.at_least("light_draught", own.draught, light, unit="m", label="No lighter than the light draught"),
    ]
    values = labelled(LEAST_GM, draught=own.draught, gm=own.gm, least_gm=least)
    return hw.Result(values=values, checks=checks, warnings=warnings)
