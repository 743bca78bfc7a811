"""What the subdivision index and the floodable length give."""

import hullwright as hw
from hullwright_damage.products import LAYOUT, Items

INDEX: Items = {
    "required_index": ("", "Required index R"),
    "attained_index": ("", "Attained index A"),
    "regulation_index": ("", "A with the regulation's whole b"),
    "standard_error": ("", "Standard error of A"),
    "index_deepest": ("", "At the deepest draught"),
    "index_partial": ("", "At the partial draught"),
    "index_light": ("", "At the light draught"),
    "index_starboard": ("", "Struck to starboard"),
    "index_port": ("", "Struck to port"),
    "kg_rise": ("m", "KG may rise by"),
    "subdivision_length": ("m", "Subdivision length Ls"),
    "breadth": ("m", "Breadth B"),
    "cases": ("", "Cases of flooding"),
    "undivided_volume": LAYOUT["undivided_volume"],
    "loadings_judged_by": (None, "Other loadings are judged by"),
}
LOADINGS: Items = {
    "name": (None, "Condition"),
    "draught": ("m", "Draught"),
    "trim": ("m", "Trim"),
    "mass": ("kg", "Displacement"),
    "kg": ("m", "KG"),
    "gm": ("m", "GM, corrected"),
    "heeling_moment": ("kg m", "Heeling moment"),
    "index": ("", "Partial index"),
    "regulation_index": ("", "With the regulation's whole b"),
    "least_gm": ("m", "Least GM"),
}
ZONES: Items = {
    "number": ("", "Zone"),
    "aft": ("m", "Aft end"),
    "forward": ("m", "Forward end"),
    "p": ("", "p of the zone alone"),
    "local_index": ("", "Local index"),
    "bulkhead_index": ("", "Local index of its forward bulkhead"),
    "lost": ("", "Index lost"),
}
COSTLIEST: Items = {
    "zones": (None, "Zones"),
    "draught": (None, "Draught"),
    "side": (None, "Side"),
    "spaces": (None, "Spaces open, at the worst extent"),
    "p": ("", "p r v"),
    "s": ("", "s"),
    "lost": ZONES["lost"],
    "cause": (None, "Chief cause"),
}
LIMIT: Items = {name: INDEX[name] for name in ("kg_rise", "subdivision_length")}
LIMITS: Items = {name: LOADINGS[name] for name in ("name", "draught", "trim", "kg", "gm", "least_gm")}
LEAST_GM: Items = {name: LOADINGS[name] for name in ("draught", "gm", "least_gm")}
FLOODABLE: Items = {"least_length": ("m", "Least floodable length"), "least_at": ("m", "It is centred at")}
FLOODABLE_CURVE: Items = {
    "x": ("m", "Centre of the space"),
    "length": ("m", "Floodable length"),
    "limited_by": (None, "Limited by"),
    "permissible_length": ("m", "Permissible length"),
    "survival_length": ("m", "Length at the survival factor"),
}
PREMISES: Items = {
    "undivided": ("", "Share of the hull in no space"),
    "deepest_draught": ("m", "The deepest draught is the load line"),
    "partial_draught": ("m", "The partial draught is the regulation's"),
    "ends": ("m", "Immersed length outside the zones"),
    "breadth": ("m", "B spans the hull"),
}
"""The checks on the input of the index."""
COVERED: Items = {
    "deepest_draught": ("m", "No deeper than the deepest draught"),
    "light_draught": ("m", "No lighter than the light draught"),
    "trim": ("m", "Trim away from that of the index"),
}
"""The checks that the least GM covers a loading."""

INDEX_PRODUCTS = [
    hw.Product(
        name="subdivision-index",
        values=INDEX,
        checks={
            **{name: INDEX[name] for name in ("attained_index", "index_deepest", "index_partial", "index_light")},
            **PREMISES,
        },
        tables={"draughts": LOADINGS, "zones": ZONES, "cases": COSTLIEST},
    ),
    hw.Product(name="subdivision-limit", values=LIMIT, tables={"draughts": LIMITS}),
    hw.Product(
        name="subdivision-gm",
        values=LEAST_GM,
        checks={
            "gm": LEAST_GM["gm"],
            **COVERED,
            "index": ("", "Some KG attains the index"),
        },
    ),
    hw.Product(name="floodable-length", values=FLOODABLE, tables={"curve": FLOODABLE_CURVE}),
]
