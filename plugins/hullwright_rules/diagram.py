"""Draw the GZ curve that a rule set questioned, with its heeling levers and the areas that it took."""

import functools
import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from hullwright import Mark, Plot, Series, Table
from hullwright_rules.amounts import NoValue
from hullwright_rules.curve_terms import Questioned

_STEP = 2.5
_MOST_AREAS = 8
_MOST_PLOTS = 6

_series = functools.lru_cache(maxsize=256)(Series)  # They are frozen, and the same for most conditions.


def diagrams(questioned: Sequence[Questioned]) -> tuple[dict[str, Table], list[Plot]]:
    """A plot of the areas under the curve itself, and one for each heeling lever."""
    tables: dict[str, Table] = {}
    plots: list[Plot] = []
    for each in [each for each in questioned if each.is_drawn and (each.spans or each.heeling)][:_MOST_PLOTS]:
        try:
            own, plot = _diagram(each, f"lever_{len(plots) + 1}_" if each.heeling or "gz" in tables else "")
        except NoValue:  # The lever has no value at some heel; its checks say so if that matters.
            continue
        tables |= own
        plots.append(plot)
    return tables, plots


def _diagram(asked: Questioned, prefix: str) -> tuple[dict[str, Table], Plot]:
    """Areas that overlap are shaded piece by piece."""
    curve, heeling, base = asked.curve, asked.heeling, "lever" if asked.heeling else None

    def stretch(start: float, end: float) -> Table:
        heels = [start, *(_STEP * n for n in range(math.floor(start / _STEP) + 1, math.ceil(end / _STEP))), end]
        columns = {"heel": (np.array(heels), "deg", "Heel"), "gz": (curve.lever(heels), "m", "GZ")}
        if heeling:
            columns["lever"] = (np.array([heeling(heel) for heel in heels]), "m", asked.name)
        return Table(columns)

    ends = sorted({end for span in asked.spans for end in span})
    last = max([*ends, min(curve.last_stable_heel, 90.0), _STEP])
    tables = {f"{prefix}gz": stretch(min([*ends, 0.0]), last)}
    series = [_series(f"{prefix}gz", "heel", "gz", "GZ")]
    if heeling:
        series.append(_series(f"{prefix}gz", "heel", "lever", asked.name, style="dashed"))
    for start, end in pairwise(ends):
        if any(low <= start and end <= high for low, high in asked.spans) and len(tables) <= _MOST_AREAS:
            name = f"{prefix}area_{len(tables)}"
            tables[name] = stretch(start, end)
            series.append(_series(name, "heel", "gz", f"{start:.3g}° to {end:.3g}°", style="area", base=base))
    flooding = curve.downflooding_angle
    marks = [Mark(x=flooding, label="Downflooding")] if flooding is not None and flooding <= last else []
    if heeling and (heel := asked.rest.equilibrium()) is not None and heel >= 0:
        marks.append(Mark(x=heel, y=heeling(heel), label=f"{heel:.1f}°"))
    title = f"GZ to {curve.side}, and " + (f"the {asked.name.lower()}" if heeling else "its areas")
    return tables, Plot(title, tuple(series), marks=tuple(marks))
