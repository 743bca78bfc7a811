"""What the methods give."""

from collections.abc import Mapping, Sequence
from typing import Any

import hullwright as hw

Items = Mapping[str, tuple[str | None, str]]
"""The unit and label of each value or column. Text and flags have None for a unit."""

_UNDIVIDED = ("m^3", "Volume in no compartment or tank")
LAYOUT: Items = {"hull_volume": ("m^3", "Volume of the hull"), "undivided_volume": _UNDIVIDED}
ROOMS: Items = {
    "number": ("", "No."),
    "name": (None, "Space"),
    "kind": (None, "Kind"),
    "volume": ("m^3", "Moulded volume"),
    "permeability": ("", "Permeability"),
    "lcg": ("m", "LCG"),
    "tcg": ("m", "TCG"),
    "vcg": ("m", "VCG"),
    "aft": ("m", "Aft end"),
    "forward": ("m", "Forward end"),
}
DAMAGED: Items = {
    "fate": (None, "She"),
    "survives": (None, "Afloat with her openings dry"),
    "extent": (None, "Greatest extent assumed"),
    "main_compartments": ("", "Main compartments flooded"),
    "draught": ("m", "Draught amidships"),
    "draught_aft": ("m", "Draught aft"),
    "draught_forward": ("m", "Draught forward"),
    "trim": ("m", "Trim by the stern"),
    "heel": ("deg", "Heel to starboard"),
    "freeboard": ("m", "Least freeboard"),
    "side": (None, "Side of the curve"),
    "gm": ("m", "GM at rest"),
    "gm_upright": ("m", "GM upright"),
    "range": ("deg", "Range of stability"),
    "range_ends_at": (None, "The range ends at"),
    "max_gz": ("m", "Maximum GZ"),
    "opening_height": ("m", "Lowest opening above the water"),
    "lowest_opening": (None, "Lowest opening"),
    "floodwater": ("kg", "Floodwater"),
    "outflow": ("kg", "Liquid run off"),
    "undivided_volume": _UNDIVIDED,
}
CURVE: Items = {"heel": ("deg", "Heel"), "gz": ("m", "GZ"), "trim_angle": ("deg", "Trim")}
STAGES: Items = {
    "share": ("", "Share of the flooding"),
    **{name: DAMAGED[name] for name in ("draught", "trim", "heel", "gm", "range", "max_gz", "opening_height", "fate")},
}
FLOODED_ROOMS: Items = {
    **{name: ROOMS[name] for name in ("name", "volume", "permeability")},
    **{name: DAMAGED[name] for name in ("floodwater", "outflow")},
}
HISTORY: Items = {
    "time": ("s", "Time"),
    **{name: DAMAGED[name] for name in ("floodwater", "outflow", "draught", "trim", "heel")},
}
FLOODING: Items = {
    "fate": DAMAGED["fate"],
    "survives": (None, "Afloat with the water contained"),
    "time_of_loss": ("s", "Time at which she is lost"),
    "settling_time": ("s", "Time to 99 % of the flooding"),
    "max_heel": ("deg", "Greatest heel, to starboard"),
    "time_of_max_heel": ("s", "Time of the greatest heel"),
    **{name: item for name, item in HISTORY.items() if name != "time"},
}
LEVELS: Items = {
    "name": ROOMS["name"],
    "time": HISTORY["time"],
    "floodwater": DAMAGED["floodwater"],
    "fill": ("", "Share filled"),
    "level": ("m", "Level over the lowest point"),
    "pressure_head": ("m", "Head over the highest point"),
}
CROSSING: Items = {
    "time": ("s", "Time to equalise"),
    "time_to_stage": ("s", "Time to the stage"),
    "instantaneous": (None, "Over within 60 s"),
    "area": ("m^2", "Least section S"),
    "factor": ("", "Velocity reduction factor F"),
}
PATHS: Items = {
    "name": (None, "Path"),
    **{name: CROSSING[name] for name in ("area", "factor")},
    "effective_area": ("m^2", "S F"),
}

PRODUCTS = [
    hw.Product(name="compartments", values=LAYOUT, tables={"spaces": ROOMS}),
    hw.Product(name="damage", values=DAMAGED, tables={"curve": CURVE, "stages": STAGES, "spaces": FLOODED_ROOMS}),
    hw.Product(name="flooding", values=FLOODING, tables={"history": HISTORY, "spaces": LEVELS}),
    hw.Product(
        name="cross-flooding", values=CROSSING, checks={"equalisation": CROSSING["time"]}, tables={"paths": PATHS}
    ),
]


def labelled(items: Items, **values: Any) -> dict[str, Any]:
    """The values of a result, in the declared order."""
    return {name: (values[name], unit or "", label) for name, (unit, label) in items.items() if name in values}


def tabulated(items: Items, rows: Sequence[Sequence[Any]]) -> hw.Table:
    """The table of rows that have a cell for each declared column."""
    columns = zip(items.items(), zip(*rows, strict=True), strict=True)
    return hw.Table({name: hw.Column(list(cells), unit or "", label) for (name, (unit, label)), cells in columns})
