"""The input with which the subdivision index would flatter her, and so cannot pass."""

from collections.abc import Sequence

import numpy as np

import hullwright as hw
from hullwright_damage.index.chances import Chances
from hullwright_damage.index_products import PREMISES
from hullwright_damage.methods.index_doubts import SAME_DRAUGHT, SAME_SIZE, Floating, partial_draught

_MOST_UNDIVIDED = 0.02


def premises(
    hull: hw.Hull, three: Sequence[Floating], odds: Chances, wet: hw.Mesh, undivided_share: float
) -> list[hw.Check]:
    """Those that fail, and the undivided share if there is any. `wet` is the hull up to the deepest draught."""
    (aft, forward), breadth = wet.bounds[:, 0].tolist(), float(np.ptp(wet.bounds[:, 1]))
    outside = max(odds.aft - aft, 0.0) + max(forward - odds.forward, 0.0)
    limits = {
        "undivided": (hw.Check.at_most, undivided_share, _MOST_UNDIVIDED),
        "deepest_draught": (hw.Check.at_least, three[0].draught, (hull.full_load_draught or 0.0) - SAME_DRAUGHT),
        "partial_draught": (hw.Check.at_least, three[1].draught, partial_draught(three) - SAME_DRAUGHT),
        "ends": (hw.Check.at_most, outside, SAME_SIZE * (forward - aft)),
        "breadth": (hw.Check.at_least, odds.breadth, breadth / (1 + 2 * SAME_SIZE)),
    }
    checks = [
        judge(
            name,
            value,
            limit,
            unit=PREMISES[name][0] or "",
            label=PREMISES[name][1],
            note="a limit of Hullwright's own",
        )
        for name, (judge, value, limit) in limits.items()
    ]
    return [check for check in checks if not check.passed or (check.id == "undivided" and undivided_share)]
