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

PRODUCTS = [MIDSHIP_SECTION]
