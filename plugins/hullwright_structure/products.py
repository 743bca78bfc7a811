"""What the methods give."""

import hullwright as hw
from hullwright_structure.section.midship import MidshipSection

PROPERTIES = {
    "area": ("m^2", "Area"),
    "neutral_axis": ("m", "Neutral axis above the baseline"),
    "inertia": ("m^4", "Moment of inertia"),
    "horizontal_inertia": ("m^4", "Horizontal moment of inertia"),
    "deck_modulus": ("m^3", "Modulus at the deck"),
    "keel_modulus": ("m^3", "Modulus at the keel"),
    "plastic_moment": ("N m", "Plastic moment"),
    "shear_area": ("m^2", "Shear area"),
}
_STRESSES = {
    "deck_stress": ("Pa", "Bending stress at the deck"),
    "keel_stress": ("Pa", "Bending stress at the keel"),
    "plate_stress": ("Pa", "Bending stress at a plate of weaker steel"),
    "shear_stress": ("Pa", "Shear stress"),
}

MIDSHIP_SECTION = hw.Product(
    name="midship-section",
    summary="A cross-section of the hull girder. Its data gives the modulus at any height, as built and net.",
    values={
        **PROPERTIES,
        **{f"net_{name}": (unit, f"{label}, net") for name, (unit, label) in PROPERTIES.items()},
        "deck_height": ("m", "Deck above the baseline"),
        "youngs_modulus": ("Pa", "Young's modulus"),
        "rule_length": ("m", "Rule length"),
        "minimum_modulus": ("m^3", "Least modulus, in the deck's steel"),
        "minimum_inertia": ("m^4", "Least moment of inertia"),
        **_STRESSES,
    },
    checks={
        **{name: PROPERTIES[name] for name in ("deck_modulus", "keel_modulus", "inertia")},
        "plate_modulus": ("m^3", "Modulus at a plate of weaker steel"),
        **_STRESSES,
    },
    tables={
        "plates": {
            "name": (None, "Plate"),
            "breadth": ("m", "Breadth"),
            "thickness": ("m", "Thickness"),
            "stiffeners": (None, "Stiffeners, in mm"),
            "frame_spacing": ("m", "Frame spacing"),
            "yield_stress": ("Pa", "Yield stress"),
            "corrosion": ("m", "Corrosion"),
            "area": ("m^2", "Area"),
        },
        "loads": {
            "x": ("m", "x, within 0.4 L amidships"),
            "still_water_moment": ("N m", "Still-water moment, hogging positive"),
            "wave_hogging_moment": ("N m", "Rule wave moment, hogging"),
            "wave_sagging_moment": ("N m", "Rule wave moment, sagging"),
            "shear_force": ("N", "Shear force with waves"),
        },
    },
    data=MidshipSection,
    needs_data=True,
)

_SENSES = ("hogging", "sagging")
_UTILISATIONS = {f"{sense}_utilisation": ("", f"Utilisation in {sense}") for sense in _SENSES}
_BENT = {"curvature": ("1/m", "Curvature"), "moment": ("N m", "Moment")}
_FAILURE = {"plate": (None, "Plate"), "mode": (None, "What happens"), "z": ("m", "First at z"), **_BENT}

CAPACITY = hw.Product(
    name="hull-girder-capacity",
    values={
        **{f"{sense}_capacity": ("N m", f"Capacity in {sense}") for sense in _SENSES},
        **{f"{sense}_curvature": ("1/m", f"Curvature at the {sense} peak") for sense in _SENSES},
        **_UTILISATIONS,
        **{
            f"direct_{name}": ("", f"{label}, with the computed wave moment")
            for name, (_, label) in _UTILISATIONS.items()
        },
    },
    checks=_UTILISATIONS,
    tables={
        **{f"{sense}_collapse": {**_FAILURE, "past_peak": (None, "Past the peak")} for sense in _SENSES},
        **{sense: {**_BENT, "neutral_axis": ("m", "Neutral axis")} for sense in _SENSES},
    },
)

_PLATE_RESPONSE = {
    "central_deflection": ("m", "Deflection at the centre"),
    "largest_deflection": ("m", "Largest deflection"),
    "plate_stress": ("Pa", "Stress in the plate"),
    "stiffener_stress": ("Pa", "Stress in the stiffeners"),
}
_LAYOUT = {
    "longitudinals": ("", "Longitudinals"),
    "transverses": ("", "Transverses"),
    "web_height": ("m", "Height of the bars"),
    "web_thickness": ("m", "Thickness of the bars"),
    **_PLATE_RESPONSE,
}

STIFFENED_PLATE = hw.Product(
    name="stiffened-plate",
    values={
        **_PLATE_RESPONSE,
        "volume": ("m^3", "Volume of metal"),
        "ranked_by": (None, "Layouts ranked by"),
        "yield_utilisation": ("", "Greatest stress over yield"),
        **{f"best_{name}": (unit, f"{label}, best layout") for name, (unit, label) in _LAYOUT.items()},
    },
    tables={"layouts": _LAYOUT},
)

WELDED_PANEL = hw.Product(
    name="welded-panel",
    values={
        "ultimate_stress": ("Pa", "Ultimate stress"),
        "ultimate_load": ("N", "Ultimate load of one stiffener with its plating"),
        "unwelded_stress": ("Pa", "Ultimate stress without softening"),
        "mean_yield_stress": ("Pa", "Mean yield stress"),
        "column_slenderness": ("", "Slenderness of the column"),
        "plate_slenderness": ("", "Slenderness of the plate"),
    },
)

PRODUCTS = [MIDSHIP_SECTION, CAPACITY, STIFFENED_PLATE, WELDED_PANEL]
