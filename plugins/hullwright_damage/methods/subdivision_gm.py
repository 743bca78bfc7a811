"""The method `subdivision-gm`."""

import numpy as np

import hullwright as hw
from hullwright_damage.index_products import COVERED, LEAST_GM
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
    warnings = doubts_of_particulars(condition)
    if "least_gm" in table:
        least = float(np.interp(own.draught, draughts, table["least_gm"][::-1]))
        check = hw.Check.at_least("gm", own.gm, least - 1e-9, unit="m", clause=_CLAUSE, label=LEAST_GM["gm"][1])
    else:
        check = hw.Check.that("index", False, clause="SOLAS II-1/6.1", label="Some KG attains the index")
    trim = float(np.interp(own.draught, draughts, table["trim"][::-1]))
    most_trim = TRIM_COVERED * subdivision_limit["subdivision_length"]
    if abs(own.trim - trim) > most_trim + 1e-9:
        warnings.append(
            f"her trim of {own.trim:.2f} m is more than 0.5 per cent of Ls from the index's {trim:.2f} m, so the limit "
            "does not cover it; find the index at this trim too"
        )
    if own.lists:
        warnings.append("she lists, but the limit is for an upright ship")
    limits = {
        "deepest_draught": (hw.Check.at_most, own.draught, draughts[-1] + SAME_DRAUGHT),
        "light_draught": (hw.Check.at_least, own.draught, draughts[0] - SAME_DRAUGHT),
        "trim": (hw.Check.at_most, abs(own.trim - trim), most_trim + 1e-9),
    }
    covered = (judge(name, *figures, unit="m", label=COVERED[name][1]) for name, (judge, *figures) in limits.items())
    # They are left out while they pass, or the draught of the index's own conditions would seem to govern.
    checks = [check, *(each for each in covered if not each.passed)]
    values = labelled(LEAST_GM, draught=own.draught, gm=own.gm, least_gm=least)
    return hw.Result(values=values, checks=checks, warnings=warnings)
