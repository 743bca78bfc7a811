"""What the methods give."""

import hullwright as hw
from hullwright_structure.seaway.climate import SeaLoads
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

_DESIGN_LOADS = {
    "design_bending_moment": ("N m", "Design wave moment"),
    "design_shear_force": ("N", "Design wave shear force"),
}

WAVE_LOADS = hw.Product(
    name="wave-loads",
    summary="The vertical moment and shear that waves put on the hull girder. Its data has the moment's RAOs.",
    values={
        "x": ("m", "The cut"),
        "speed": ("m/s", "Speed"),
        "peak_bending_moment": ("N m/m", "Peak of the moment's RAO"),
        "bending_moment_rms": ("N m", "Wave moment in the sea state, RMS"),
        "bending_moment_extreme": ("N m", "Wave moment in the sea state, most probable extreme"),
        "shear_force_rms": ("N", "Wave shear force in the sea state, RMS"),
        "shear_force_extreme": ("N", "Wave shear force in the sea state, most probable extreme"),
        "scatter": (None, "Scatter table"),
        **_DESIGN_LOADS,
        "probability": ("", "Share of cycles that exceed them"),
        "return_period": ("s", "Time at sea in which it is exceeded once"),
        "design_wave_amplitude": ("m", "Design wave, amplitude"),
        "design_wave_length": ("m", "Design wave, length"),
        "design_wave_heading": ("deg", "Design wave, heading"),
    },
    tables={
        "rao": {
            "heading": ("deg", "Heading"),
            "frequency": ("rad/s", "Wave frequency"),
            "bending_moment": ("N m/m", "Bending moment"),
            "shear_force": ("N/m", "Shear force"),
            "bending_moment_phase": ("deg", "Phase of hogging"),
            "shear_force_phase": ("deg", "Phase of shear"),
        },
        "along": {"x": ("m", "x"), **_DESIGN_LOADS},
    },
    options=("speed",),
    data=SeaLoads,
)

FATIGUE = hw.Product(
    name="fatigue",
    values={
        "damage": ("", "Damage of the worst detail"),
        "worst_detail": (None, "Worst detail"),
        "fatigue_life": ("s", "Its fatigue life"),
        "life": ("s", "Design life"),
        "at_sea": ("", "Share of her life at sea in this condition"),
        "scatter": (None, "Scatter table"),
        "speed": ("m/s", "Speed"),
    },
    checks={"damage_1": ("", "Fatigue damage of the first detail")},
    tables={
        "details": {
            "name": (None, "Detail"),
            "curve": (None, "S-N curve"),
            "stress_from": (None, "Stress from"),
            "factor": ("", "Factor on stress"),
            "cycles": ("", "Cycles"),
            "reference_range": ("Pa", "Range exceeded in 1 of 10,000"),
            "condition_damage": ("", "Damage in this condition"),
            "damage": ("", "Damage"),
            "fatigue_life": ("s", "Fatigue life"),
        }
    },
    more="Each further detail has a check too: damage_2, damage_3 and so on.",
)

RAINFLOW = hw.Product(
    name="rainflow",
    values={
        "cycles": ("", "Cycles"),
        "largest_range": ("Pa", "Largest range"),
        "damage": ("", "Damage of the log"),
        "duration": ("s", "Time logged"),
        "fatigue_life": ("s", "Life, if it always went on so"),
        "wave_damage": ("", "Damage below the cutoff"),
        "whipping_share": ("%", "Whipping's share of the damage"),
    },
    tables={"ranges": {"range": ("Pa", "Range, up to"), "cycles": ("", "Cycles"), "damage": ("", "Damage")}},
)

HULL_VIBRATION = hw.Product(
    name="hull-vibration",
    values={
        "two_node_frequency": ("Hz", "Two-node frequency, wet"),
        "kumai_frequency": ("Hz", "The same by Kumai's formula"),
        "inertia": PROPERTIES["inertia"],
        "shear_area": PROPERTIES["shear_area"],
    },
    tables={
        "modes": {
            "nodes": ("", "Nodes"),
            "dry_frequency": ("Hz", "Dry frequency"),
            "wet_frequency": ("Hz", "Wet frequency"),
            "reduction": ("", "Townsin's factor"),
        },
        "excitations": {
            "name": (None, "Excitation"),
            "frequency": ("Hz", "Frequency"),
            "nodes": ("", "Nodes of the nearest mode"),
            "margin": ("%", "Above that mode"),
        },
    },
)

WATER_ENTRY = hw.Product(
    name="water-entry",
    values={
        "speed": ("m/s", "Speed of entry"),
        "emergences": ("", "Times that the keel emerges"),
        "peak_pressure": ("Pa", "Peak pressure"),
        "mean_pressure": ("Pa", "Mean pressure on the wetted bottom"),
        "peak_force": ("N", "Peak force"),
        "peak_deceleration": ("m/s^2", "Peak deceleration"),
        "depth_at_peak": ("m", "Depth of the keel at that peak"),
        "time_to_peak": ("s", "Time to that peak"),
    },
)

PRODUCTS = [MIDSHIP_SECTION, CAPACITY, STIFFENED_PLATE, WELDED_PANEL]
PRODUCTS += [WAVE_LOADS, FATIGUE, RAINFLOW, HULL_VIBRATION, WATER_ENTRY]
