"""Change each key of the hull and the condition in turn, and expect each criterion to notice it or to refuse it."""

from fnmatch import fnmatch

import attrs
import pytest

import hullwright as hw

CARGO = hw.Outline(points=[(50, 6), (58, 6), (58, 12), (50, 12)])
UNLOADED = {"draught": None, "kg": None}
HULL = {
    "lpp": {"lpp": 58},
    "breadth": {"breadth": 12.5},
    "depth": {"depth": 5},
    "full_load_draught": {"full_load_draught": 3},
    "bilge_keel": {"bilge_keel": {"length": 30, "breadth": 0.4}},
    "bar_keel_area": {"bar_keel_area": 8},
    "sharp_bilge": {"sharp_bilge": True},
    "tanks": {"tanks": [hw.Tank(name="fuel", box=((27, 33), (-4, 4), (0, 2)), density=900)]},
    "openings": {"openings": [hw.Opening(at=(20, 5, 4.2), both_sides=True)]},
    "places": {"places": [hw.Place(name="bridge", at=(45, 0, 20))]},
    "profile": {"profile": [CARGO]},
    "deck_edge": {"deck_edge": [(0, 6, 4.5), (60, 6, 4.5)]},
    "made_up_edge": {"made_up_edge": [(0, 6, 6), (60, 6, 6)]},
    "warnings": {"warnings": ["a hole was closed"]},
    "mesh": {"mesh": hw.make_hull("box", lpp=60, breadth=12.5, depth=6).mesh},
}
CONDITION = {
    "mass": {**UNLOADED, "mass": 2.4e6, "cog": (30, 0, 4)},
    "cog": {**UNLOADED, "mass": 2.56e6, "cog": (29, 0, 4.2)},
    "items": {**UNLOADED, "items": [hw.WeightItem(name="all", mass=2.4e6, cog=(30, 0, 4))]},
    "draught": {"draught": 3.3},
    "trim": {"trim": 0.8},
    "draught_aft": {"draught": None, "draught_aft": 3.9, "draught_forward": 3.5},
    "draught_forward": {"draught": None, "draught_aft": 3.5, "draught_forward": 3.1},
    "kg": {"kg": 4.2},
    "tcg": {"tcg": 0.1},
    "fill": {"fill": {}},
    "free_surface_moment": {"free_surface_moment": 3e5},
    "water": {"water": "fresh"},
    "speed": {"speed": 9},
    "windage_area": {"windage_area": 500, "windage_lever": 5.5},
    "windage_lever": {"windage_area": 375, "windage_lever": 8},
    "profile": {"profile": [CARGO]},
    "roll_period": {"roll_period": 14},
    "roll_gyradius": {"roll_gyradius": 6},
    "pitch_gyradius": {"pitch_gyradius": 18},
    "yaw_gyradius": {"yaw_gyradius": 18},
    "warnings": {"warnings": ["a row was left out"]},
}
NOT_CHANGED = {
    "name": "It is a label.",
    "weathertight": "It only silences the warning that she has no opening.",
    "weights": "Its files are read into `items`.",
    "readings": "It records how those files were read.",
    "options": "The options of methods have a test of their own.",
    "_source": "It is no key.",
    "extra": "A plugin's tables are for its own methods.",
    "particulars": "Each of them is changed in turn.",
}

WINDLESS_TYPES = ("grain", "container-ship", "supply-vessel", "towing", "escort", "anchor-handling", "lifting")
STATIC_CRAFT = ("cfr-*", "hsc-multihull", "naval-wind", "drilling-unit")
STILL = ("is-code*", "passenger-*")
ROLL_FREE = (*STILL, "pure-loss-?", "surf-riding-?")
WIND_FREE = (*ROLL_FREE, "excessive-acceleration-?", "parametric-roll-?")
WEATHER = ("weather-criterion", "dead-ship-1")
FORM = "lwl bwl cb cm cp cw lcf waterline_aft bml wetted_area waterplane_area midship_area"
# The keys, the criteria that need not notice them, and why not.
EXCEPTIONS = [
    (
        "*_gyradius *.roll_period hull.bilge_keel hull.sharp_bilge hull.bar_keel_area hull.places",
        STATIC_CRAFT,
        "She does not roll in it, or rolls through a fixed angle.",
    ),
    ("condition.speed", ["cfr-*", "naval-wind", "drilling-unit"], "She is at rest in it."),
    ("hull.places", ["hsc-monohull"], "As the weather criterion."),
    ("*.profile condition.windage_*", ["cfr-170-173", "cfr-171-050", "cfr-173-095"], "It has no wind."),
    (
        "hull.lpp hull.breadth",
        ["cfr-170-173", "cfr-171-*", "hsc-multi*", "naval-*", "drilling-*"],
        "It takes the mesh's.",
    ),
    ("hull.lpp", ["cfr-173-095", "hsc-monohull"], "It takes the mesh's own length."),
    ("hull.breadth", ["cfr-170-170"], "It takes the mesh's own breadth."),
    ("hull.deck_edge", ["cfr-170-173", "hsc-multihull", "naval-wind", "drilling-unit"], "No limit rests on it."),
    (
        "condition.speed *_gyradius *.roll_period hull.bilge_keel hull.sharp_bilge hull.bar_keel_area hull.places",
        [*WINDLESS_TYPES, "pontoon"],
        "She is at rest in it, and does not roll.",
    ),
    ("*.profile condition.windage_*", WINDLESS_TYPES, "It has no wind."),
    ("condition.speed hull.places", ["fishing", "timber"], "As the weather criterion."),
    ("hull.lpp", ["grain", "timber", "lifting"], "It takes the mesh's own length."),
    ("hull.lpp", ["fishing", "pontoon"], "Its limits change only at other lengths than hers."),
    ("hull.breadth hull.deck_edge", ["container-ship"], "They count only with hatches, and without a depth."),
    ("hull.deck_edge", ["timber"], "The Code waives the deck edge under timber."),
    ("hull.breadth", ["grain", "supply-vessel", "escort", "anchor-handling"], "It takes the mesh's own breadth."),
    (" ".join(f"particulars.{name}" for name in FORM.split()), [*WINDLESS_TYPES, "pontoon"], "It takes the mesh's."),
    ("hull.mesh hull.tanks condition.*", ["surf-riding-1"], "It is a limit on length and Froude number alone."),
    ("condition.kg condition.free_surface_moment", ["surf-riding-2"], "Surging does not depend on GM."),
    ("condition.fill condition.free_surface_moment", ["excessive-*-1"], "It takes GM without free surfaces."),
    ("condition.*_gyradius condition.roll_period *.roll_period", ROLL_FREE, "She does not roll in it."),
    ("condition.roll_gyradius *.roll_period", ["parametric-roll-1"], "Its limit is the same for every period."),
    ("condition.pitch_gyradius condition.yaw_gyradius", ["*"], "No criterion lets her pitch or yaw freely."),
    ("*.profile condition.windage_*", WIND_FREE, "It has no wind."),
    ("condition.speed", ["is-code*", "*-crowding", *WEATHER, "dead-ship-2", "excessive-*"], "She is at rest in it."),
    ("condition.speed", ["pure-loss-1", "parametric-roll-1"], "Speed decides at most whether it applies."),
    ("hull.lpp", [*STILL, *WEATHER], "It takes the mesh's own length; lpp only places the draught marks."),
    ("hull.breadth", ROLL_FREE, "It takes the mesh's own breadth."),
    ("hull.bilge_keel hull.sharp_bilge hull.bar_keel_area", ROLL_FREE, "They only damp roll."),
    ("hull.bar_keel_area", ["*-2", "excessive-*", "parametric-*"], "Only the Code's k credits it; none is safer."),
    ("hull.sharp_bilge", ["dead-ship-2", "excessive-acceleration-2"], "Its damping is that of `roll_damping`."),
    ("hull.places", [*ROLL_FREE, *WEATHER, "dead-ship-2", "parametric-*"], "It asks for no motion at a place."),
    ("hull.openings", ["excessive-*", "surf-riding-?"], "It judges a motion, and not whether she floods."),
    ("hull.openings", ["pure-loss-1", "parametric-roll-1"], "She is upright in it; one under water does fail her."),
    ("hull.deck_edge", [*WIND_FREE, "dead-ship-2"], "Only the weather criterion limits the heel by the deck edge."),
    ("hull.made_up_edge", WIND_FREE[2:], "Repair sets it, together with a warning of the hull, which is passed on."),
    (
        " ".join(f"particulars.{name}" for name in FORM.split()),
        ROLL_FREE,
        "It integrates over the mesh, or has no term for this figure of her form.",
    ),
    (
        "*.entrance_angle *.transom_area *.bulb_* *.chine_beam *.deadrise",
        ["*"],
        "They are for resistance and planing.",
    ),
]
CHANGES = {
    **{f"hull.{key}": {"hull": change} for key, change in HULL.items()},
    **{f"condition.{key}": {"condition": change} for key, change in CONDITION.items()},
}


def is_excepted(key, criterion):
    return any(
        any(fnmatch(key, each) for each in keys.split()) and any(fnmatch(criterion, each) for each in names)
        for keys, names, _ in EXCEPTIONS
    )


def outcome(chain, criterion):
    try:
        return attrs.evolve(chain.compute(criterion), provenance={})
    except (hw.InputError, hw.NoSolutionError) as error:
        return str(error)


@pytest.fixture(scope="module")
def before(afloat, criteria):
    chain = afloat()
    return {criterion: attrs.evolve(chain.compute(criterion), provenance={}) for criterion in criteria}


def unnoticed(key, chain, before):
    return [name for name, result in before.items() if not is_excepted(key, name) and outcome(chain, name) == result]


def test_every_criterion_applies_to_the_ship_and_every_key_has_a_change(before):
    assert {"is-code", "weather-criterion", "pure-loss-2"} <= before.keys()
    assert {result.status for result in before.values()} <= {"pass", "fail"}
    assert attrs.fields_dict(hw.Hull).keys() - HULL.keys() <= NOT_CHANGED.keys()
    assert attrs.fields_dict(hw.LoadingCondition).keys() - CONDITION.keys() <= NOT_CHANGED.keys()


@pytest.mark.parametrize("key", CHANGES)
def test_every_criterion_notices_the_key(key, afloat, before):
    assert unnoticed(key, afloat(**CHANGES[key]), before) == []


@pytest.mark.parametrize("name", attrs.fields_dict(hw.Particulars))
def test_every_criterion_notices_the_overridden_particular(name, afloat, before):
    own = getattr(afloat().compute("particulars").data, name) or 0.0
    factor = 0.97 if name in ("cw", "entrance_angle") else 1.03  # A box has the most that those two can be.
    chain = afloat(condition={"particulars": {name: factor * own if own > 0.1 else 0.5}})
    assert unnoticed(f"particulars.{name}", chain, before) == []


def test_the_hull_girder_notices_every_key_of_weight_and_buoyancy(afloat):
    """Its loads are those of the upright ship, so nothing that only heels or rolls her can count."""
    spread = {**UNLOADED, "fill": {}, "items": [hw.WeightItem(mass=2.5e6, cog=(30, 0, 4), span=(0, 60))]}
    first = attrs.evolve(afloat(condition=spread).compute("longitudinal-strength"), provenance={})
    chains = [afloat(HULL[key], spread) for key in ("mesh", "lpp", "warnings")]
    loadings = [{"fill": {"fuel": 0.5}}, *(CONDITION[key] for key in ("items", "water", "warnings"))]
    chains += [afloat(None, {**spread, **loading}) for loading in loadings]
    assert all(outcome(chain, "longitudinal-strength") != first for chain in chains)


@pytest.mark.parametrize("method", ["midship-section", "hull-girder-capacity"])
def test_the_structure_notices_every_key_of_size_weight_and_buoyancy(afloat, method):
    """The draught reaches it only through the block coefficient, which for a box is 1 at any draught."""
    lines = ([[0, 0], [6, 0]], [[6, 0], [6, 6]], [[6, 6], [0, 6]])
    plates = [{"points": line, "thickness": 0.012} for line in lines]
    section = {"midship-section": {"plates": plates, "frame_spacing": 0.6, "yield_stress": 235e6}}
    items = [hw.WeightItem(mass=2.5e6, cog=(30, 0, 4), span=(5, 55))]
    spread = {**UNLOADED, "fill": {}, "items": items, "options": section}
    first = attrs.evolve(afloat(condition=spread).compute(method), provenance={})
    chains = [afloat(HULL[key], spread) for key in ("mesh", "lpp", "breadth", "depth", "warnings")]
    loadings = [{"fill": {"fuel": 0.5}}, *(CONDITION[key] for key in ("items", "warnings"))]
    chains += [afloat(None, {**spread, **loading}) for loading in loadings]
    assert first.checks and all(outcome(chain, method) != first for chain in chains)
