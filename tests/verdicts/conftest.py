import attrs
import pytest

import hullwright as hw
from hullwright.registry.catalogue import registry

# Coarse settings, since these tests look for a change in a result and not at its size.
OPTIONS = {
    "gz": {"heels": [0]},
    "second-generation-basis": {"crests": 4, "heel_step": 10},
    "parametric-roll-2": {"speeds": 1, "periods": 6, "steps_per_period": 20},
    "dead-ship-2": {"frequencies": 40},
    "excessive-acceleration-2": {"frequencies": 100},
    "surf-riding-2": {"propeller_diameter": 3, "thrust_coefficients": [0.45, -0.33, -0.1]},
    "resistance-table": {"points": [[3, 3e4], [8, 2.5e5], [17, 1.6e6]]},
    "longitudinal-strength": {"stations": [30], "crests": [30]},
    "passenger-crowding": {"passengers": 300, "offset": 4},
    "grain": {"heeling_moment": 400, "stowage_factor": 1.25},
    "towing": {"bollard_pull": "60 t", "drive": "conventional", "tow_x": 20, "tow_height": 7.5, "propeller_height": 1},
    "escort": {"heeling_moment": "300 t m"},
    "anchor-handling": {
        **{"tension": "80 t", "wire_angle": 20, "bollard_pull": "80 t", "propeller_height": 1},
        **{"stern_x": 0, "pin_distance": 2, "pin_offset": 1, "pin_height": 6.5},
    },
    "lifting": {"hook_load": "20 t", "hook_x": 30, "outreach": 10, "hook_height": 20, "wave_height": 1},
    "cfr-171-050": {"passengers": 900, "deck_centre": 3},
    "cfr-173-095": {
        "propellers": 2,
        "shaft_power": 1e6,
        "propeller_diameter": 2,
        "rudder_share": 0.6,
        "bitts_height": 6,
    },
    "hsc-multihull": {"crowding_moment": 1e5, "turning_radius": 200},
    "naval-wind": {"wind_speed": 40},
    "drilling-unit": {"kind": "surface", "end_area": 100, "wind_speed": 36, "step": 90},
}
APART = {
    "stix": "It judges a sailing yacht of up to 24 m, which this ship is not.",
    "boil-off": "It judges a tank, and takes only that tank's shape and filling from the ship.",
    **dict.fromkeys(
        ("subdivision-index", "subdivision-gm"),
        "It needs three conditions, and is tried on a subdivided ship of its own.",
    ),
    "cross-flooding": "It judges a duct, from a volume and heads that are given, and takes nothing from the ship.",
    "powering": "It judges an engine, and takes only the curve of resistance from the ship.",
    "longitudinal-strength": "It needs weights along the length, so its keys are tried on a ship of its own.",
    **dict.fromkeys(
        ("midship-section", "hull-girder-capacity"),
        "It needs scantlings and weights along the length, so its keys are tried on a ship of its own.",
    ),
    **dict.fromkeys(
        (
            *("marpol-damage", "load-line-damage", "ibc-damage", "igc-damage", "solas-90"),
            *("cfr-171-080", "cfr-172-065", "cfr-172-150", "cfr-172-195"),
        ),
        "It judges a damaged ship, so it is tried on one in tests/plugins/damage/test_criteria.py.",
    ),
    "fatigue": "It needs scantlings and weights along the length, so its keys are tried with the structure's tests.",
    **dict.fromkeys(("savitsky", "stepped-planing"), "It judges the ride of a planing boat, which this ship is not."),
    **dict.fromkeys(("platform", "platform-pose"), "It judges a machine on deck, and takes only her motions."),
    **dict.fromkeys(
        ("second-generation", "dead-ship", "excessive-acceleration", "pure-loss", "parametric-roll", "surf-riding"),
        "It only joins the verdicts of the levels, each of which is tried.",
    ),
}


@pytest.fixture(scope="session")
def ship():
    """A case in which every stability criterion applies: a fast box with a deckhouse, a vent and a slack tank."""
    hull = attrs.evolve(
        hw.make_hull("box", lpp=60, breadth=12, depth=6),
        full_load_draught=3.5,
        bilge_keel={"length": 20, "breadth": 0.3},
        tanks=[hw.Tank(name="fuel", box=((27, 33), (-2, 2), (0, 2)), density=900)],
        openings=[hw.Opening(name="vent", at=(20, 5, 7), both_sides=True)],
        places=[hw.Place(name="bridge", at=(45, 0, 16))],
        profile=[hw.Outline(points=[(5, 6), (50, 6), (50, 11), (5, 11)])],
    )
    condition = hw.LoadingCondition(draught=3.5, kg=4, speed=7.5, fill={"fuel": 0.5})
    return hw.Case(hull=hull, conditions=[condition], options=OPTIONS)


@pytest.fixture(scope="session")
def afloat(ship):
    """The chain of that ship, with some keys of her hull and of her condition changed."""
    chain = hw.Chain(ship)

    def changed(hull=None, condition=None):
        loading = attrs.evolve(ship.conditions[0], **condition or {})
        return chain.at(hull=attrs.evolve(ship.hull, **hull or {}), condition=loading)

    return changed


@pytest.fixture(scope="session")
def criteria():
    """Every installed rule set, and every method that declares checks, but for those that judge something else."""
    checked = {product.name for product in registry().all("products") if product.checks}
    names = [each.name for each in registry().of_kind("methods") if each.plugin != "script"]
    return [name for name in names if (name in checked or registry().get("rule_sets", name)) and name not in APART]
