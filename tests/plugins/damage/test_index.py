"""The subdivision index against sums by hand, the method `damage`, random damages and its own symmetries."""

import itertools

import attrs
import numpy as np
import pytest

import hullwright as hw
from hullwright_damage.index.barriers import PORT, Barriers
from hullwright_damage.index.chances import Chances
from hullwright_damage.subdivision.layout import layout_of

ACROSS, UP, LIMITS = (-10, 10), (0, 10), (0, 35, 65, 100)
VENTS = [{"name": "vent", "at": (50, 8, 11), "both_sides": True}]
PLAIN = {f"room {at}": (span, ACROSS, UP, 0.95) for at, span in enumerate(itertools.pairwise(LIMITS))}
ENDS = {name: PLAIN[name] for name in ("room 0", "room 2")}
FIFTHS = {f"room {x}": ((x, x + 20), ACROSS, UP, 0.95) for x in range(0, 100, 20)}
PARTIALS = ("index_deepest", "index_partial", "index_light")


def loadings(kg=7.0, draughts=(5, 4.2, 3), **keys):
    return [hw.LoadingCondition(name=f"T {each}", draught=each, kg=kg, **keys) for each in draughts]


def chain_of(hull, loaded=None, **options):
    options = {"subdivision-index": {"ship": "cargo", **options}}
    return hw.Chain(hw.Case(hull=hull, conditions=loaded or loadings(), options=options))


def index(hull, loaded=None, **options):
    return chain_of(hull, loaded, **options).compute("subdivision-index")


def partials(result):
    return [result[name] for name in PARTIALS]


def said(result, words):
    return any(words in text for text in result.warnings)


def failed(result):
    return [check.id for check in result.checks if not check.passed]


def winged(side, permeability=0.95):
    wing = ((35, 65), (6 * side, 10 * side), UP, permeability)
    return {**ENDS, "wing": wing, "hold": {"box": ((35, 65), ACROSS, UP), "less": ["wing"]}}


def s_of(damaged, heels=(25, 30), needs=(16, 0.12)):
    if not damaged["survives"]:
        return 0.0
    k = np.sqrt(np.clip((heels[1] - abs(damaged["heel"])) / (heels[1] - heels[0]), 0, 1))
    return k * (min(damaged["range"] / needs[0], 1) * min(damaged["max_gz"] / needs[1], 1)) ** 0.25


def test_a_ship_that_survives_only_amidships_has_that_zones_p(divided):
    """Its 30 m are 0.3 Ls, and with the coefficients up to 198 m the regulation's formula gives 0.232660."""
    result = index(divided(PLAIN, opening=VENTS), loadings(6, (6, 5.88, 5.7)))
    assert partials(result) == pytest.approx([0.232660] * 3, abs=1e-6)
    assert result.tables["zones"]["local_index"][[0, 2]].tolist() == pytest.approx([0, 0], abs=1e-12)
    assert result.tables["zones"]["lost"].sum() == pytest.approx(1 - result["attained_index"])
    assert result.tables["cases"]["lost"].sum() < 1 - result["attained_index"] + 1e-12
    assert result.status == "fail"
    assert said(result, "approved program") and said(result, "R of a cargo ship")


@pytest.mark.parametrize("ro_ro", [[], ["room 1"]])
def test_a_passenger_ships_s_is_that_of_the_damaged_curve(ro_ro, divided, flood):
    hull = divided({**PLAIN, "room 1": ((35, 65), ACROSS, UP, 0.9)}, opening=VENTS)
    conditions = loadings(7.9, (6, 5.88, 5.7), windage_area=2000, windage_lever=15)
    result = index(hull, conditions, ship="passenger", persons=500, ro_ro_spaces=ro_ro)
    damaged = flood(hull, "room 1", condition=conditions[0])
    s_mom = (damaged["max_gz"] - 0.04) * 12_300 / (120 * 2000 * 15 / 9806)
    expected = 0.232660 * min(s_mom, 1) * s_of(damaged, (7, 15), (20, 0.2) if ro_ro else (16, 0.12))
    assert 0 < expected < 0.23
    assert result["index_deepest"] == pytest.approx(expected, abs=1e-5)
    assert said(result, "no intermediate stage")


def test_a_wing_and_a_double_bottom_add_up_as_by_hand(divided, flood):
    middle = (35, 65)
    spaces = {
        "wing": (middle, (6, 10), (2, 10), 0.95),
        "hold": (middle, (-10, 6), (2, 10), 0.95),
        "bottom": (middle, ACROSS, (0, 2), 0.95),
    }
    hull, conditions = divided({**ENDS, **spaces}, opening=VENTS), loadings(7.6, (6, 5.88, 5.7))

    def least(*names):
        return min(s_of(flood(hull, *names, *more, condition=conditions[0])) for more in ((), ("bottom",)))

    shallow, whole = Chances(0, 100, 20).within_to(35, 65, np.array([4, 10]))
    to_port = shallow * least("wing") + (whole - shallow) * least("wing", "hold")
    expected = (to_port + whole * least("hold")) / 2
    assert 0 < expected < 0.22
    assert index(hull, conditions)["index_deepest"] == pytest.approx(expected, abs=1e-5)


def test_a_mirrored_ship_has_her_sides_exchanged(divided):
    port, starboard = (index(divided(winged(side), opening=VENTS), loadings(7.8)) for side in (1, -1))
    assert abs(port["index_port"] - port["index_starboard"]) > 0.005
    assert port["index_port"] == pytest.approx(starboard["index_starboard"], abs=1e-6)
    assert partials(port) == pytest.approx(partials(starboard), abs=1e-6)


def test_symmetry_saves_work_and_changes_nothing(divided):
    wings = {"port": ((35, 65), (6, 10), UP, 0.95), "starboard": ((35, 65), (-10, -6), UP, 0.95)}
    spaces = {**ENDS, **wings, "hold": ((35, 65), (-6, 6), UP, 0.95)}
    too_high_to_matter = {"at": (50, 0.1, 14), "weathertight": True}
    both, one = (index(divided(spaces, opening=VENTS + more), loadings(7.8)) for more in ([], [too_high_to_matter]))
    assert partials(both) == pytest.approx(partials(one), abs=1e-6)
    low = index(divided(spaces, opening=[{"at": (50, 9, 7.5)}]), loadings(7.8))
    assert low["index_port"] < low["index_starboard"] - 0.005


def test_a_split_earns_nothing_inside_a_zone_and_something_as_a_bulkhead(divided):
    halves = {"aft": ((0, 15), ACROSS, UP, 0.95), "room 0": ((15, 35), ACROSS, UP, 0.95)}
    whole, split = (divided(spaces, opening=VENTS) for spaces in (PLAIN, {**PLAIN, **halves}))
    coarse = index(split, zones=LIMITS)
    assert partials(coarse) == pytest.approx(partials(index(whole)), abs=1e-6)
    assert partials(index(whole, zones=(0, 15, 35, 50, 65, 100))) == pytest.approx(partials(coarse), abs=1e-6)
    assert said(coarse, "inside a zone, at x = 15 m")
    assert index(split)["attained_index"] > coarse["attained_index"] + 0.01


def test_a_room_less_another_is_reached_as_its_own_shape_is(divided):
    boxes = {**winged(1), "hold": ((35, 65), (-10, 6), UP, 0.95)}
    cut, plain = (index(divided(spaces, opening=VENTS), loadings(7.8)) for spaces in (winged(1), boxes))
    assert partials(cut) == pytest.approx(partials(plain), abs=1e-6)


@pytest.mark.parametrize(("inner", "b"), [((7, 5), 4), ((9.5, 2), 1)])
def test_b_is_the_mean_distance_to_a_skew_bulkhead_and_at_most_twice_the_least(inner, b, divided):
    """Turned about its outermost corner, 0.5 m in, the plane may be 1 m in on the mean."""
    box = hw.make_hull("box", lpp=30, breadth=2, depth=10).mesh
    x, y, z = box.vertices.T
    skew = hw.Mesh(np.column_stack([x + 35, y * np.interp(x, (0, 30), inner), z]), box.faces)
    layout = layout_of(divided({**ENDS, "hold": {"mesh": skew}}))
    barriers = Barriers(layout, LIMITS, [5])
    found = barriers.depths_by_zone(PORT, Chances(0, 100, 20), as_met=False).within[barriers.parts[PORT].room == 2, 1]
    assert found.tolist() == pytest.approx([b], abs=0.07)


def test_random_damages_agree_with_the_zones_on_a_shaped_hull():
    parts = {"bottom": ((-9, 9), (0, 1.5)), "port": ((4, 9), (1.5, 9)), "rest": ((-9, 4), (1.5, 9))}
    spaces = [{"name": "aft", "box": ((0, 25), (-9, 9), (0, 9))}, {"name": "fore", "box": ((75, 100), (-9, 9), (0, 9))}]
    spaces += [{"name": f"{name} {x}", "box": ((x, x + 25), *rest)} for x in (25, 50) for name, rest in parts.items()]
    hull = hw.make_hull("wigley", lpp=100, breadth=16, draught=5, depth=9, compartment=spaces)
    zonal, drawn = (index(hull, loadings(5.2, (5.5, 5.1, 4.5)), **more) for more in ({}, {"samples": 30_000}))
    assert 0.3 < zonal["attained_index"] < 0.9
    assert 0.001 < drawn["standard_error"] < 0.3 / 30_000**0.5
    assert drawn["attained_index"] == pytest.approx(zonal["attained_index"], abs=3 * drawn["standard_error"])
    assert index(hull, loadings(5.2, (5.5, 5.1, 4.5)), mean_depths=True)["attained_index"] > zonal["attained_index"]
    assert said(zonal, "no unprotected opening")


def test_a_seed_repeats_its_draws(divided):
    hull = divided(PLAIN, opening=VENTS)
    first, again, other = (index(hull, samples=500, seed=seed)["attained_index"] for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(("key", "shares"), [("cargo_spaces", (0.7, 0.8, 0.95)), ("ro_ro_spaces", (0.9, 0.9, 0.95))])
def test_the_permeability_of_cargo_follows_the_draught(key, shares, divided):
    found = partials(index(divided(PLAIN, opening=VENTS), loadings(7.8), **{key: list(PLAIN)}))
    for at, share in enumerate(shares):
        fixed = divided({name: (*each[:3], share) for name, each in PLAIN.items()}, opening=VENTS)
        assert found[at] == pytest.approx(partials(index(fixed, loadings(7.8)))[at], abs=1e-9)


def test_a_worse_ship_has_no_better_index(divided):
    def attained(kg=7.0, height=11, **keys):
        hull = divided(winged(1), opening=[{"at": (50, 8, height), "both_sides": True}])
        return index(hull, loadings(kg, **keys))["attained_index"]

    assert max(attained(kg=8), attained(height=7), attained(free_surface_moment="9000 t m")) < attained()


def test_a_ship_that_is_half_undivided_does_not_pass(divided):
    result = index(divided({"room 1": PLAIN["room 1"]}, opening=VENTS))
    assert failed(result) == ["undivided"]
    assert said(result, "14,000 m³")


@pytest.mark.parametrize(
    ("words", "hull", "conditions", "options"),
    [
        ("should be 4.200 m", {}, loadings(draughts=(5, 4, 3)), {}),
        ("level trim", {}, loadings(trim=0.5), {}),
        ("she lists", {}, loadings(tcg=0.1), {}),
        ("particulars give gm", {}, loadings(particulars={"gm": 3}), {}),
        ("summer load line", {"full_load_draught": 6}, None, {}),
        ("check `breadth`", {"breadth": 16}, None, {}),
        ("her ends", {}, None, {"zones": (5, 35, 65, 100)}),
        ("runs off", {}, loadings(fill={"fuel": 0.5}), {}),
    ],
)
def test_what_is_not_the_regulations_is_named(words, hull, conditions, options, divided):
    room = {"box": PLAIN["room 1"][:3], "less": ["fuel"]}
    ship = divided(
        {**PLAIN, "room 1": room},
        opening=VENTS,
        tank=[{"name": "fuel", "box": ((35, 65), (-2, 2), (0, 2)), "density": 900}],
    )
    assert said(index(attrs.evolve(ship, **hull), conditions, **options), words)
    assert not said(index(ship), words)


@pytest.mark.parametrize(
    ("words", "options"),
    [
        ("reorder them", {"conditions": ["T 3", "T 4.2", "T 5"]}),
        ("the case lacks", {"conditions": ["T 5", "T 4.2", "light"]}),
        ("three different names", {"conditions": ["T 3"] * 3}),
        ("needs `persons`", {"ship": "passenger"}),
        ("takes no persons", {"persons": 300}),
        ("each forward of the last", {"zones": [0, 50, 40, 100]}),
        ("no compartment or tank 'hold'", {"cargo_spaces": ["hold"]}),
    ],
)
def test_slips_are_refused(words, options, divided):
    with pytest.raises(hw.InputError, match=words):
        index(divided(PLAIN), **options)


@pytest.mark.parametrize("kg", [7.0, 9.0], ids=["passing", "failing"])
def test_limiting_kg_is_where_the_index_runs_out(kg, divided):
    chain = chain_of(hull := divided(FIFTHS, opening=VENTS), loadings(kg))
    found = chain.compute("limiting-kg", criteria=["subdivision-index"], draughts=[3, 3.6, 4.2, 5, 5.5], steps=4)
    limits, rise = found.tables["curve"], chain.compute("subdivision-limit")["kg_rise"]
    assert limits["kg"][[0, 2, 3]].tolist() == pytest.approx([kg + rise] * 3, abs=1e-3)
    assert limits["gm"][1] == pytest.approx(limits["gm"][[0, 2]].mean(), abs=1e-3)
    assert limits["kg"].tolist()[4] is None
    assert [index(hull, loadings(kg + rise + more)).status for more in (0, 0.006)] == ["pass", "fail"]
    assert found.tables["conditions"]["passes"].tolist() == [kg == 7] * 3
    assert said(found, "approved program")


def wigley():
    """With a wing to port in one long zone. She lists less if the hold floods too."""
    across = {"wing": (4, 9), "hold": (-9, 4)}
    spaces = [{"name": name, "box": ((35, 65), span, (0, 10))} for name, span in across.items()]
    ends = ((0, 12), (12, 24), (24, 35), (65, 76), (76, 88), (88, 100))
    spaces += [{"name": str(span), "box": (span, (-9, 9), (0, 10))} for span in ends]
    return hw.make_hull("wigley", lpp=100, breadth=16, draught=5, depth=10, compartment=spaces, weathertight=True)


def test_our_own_depths_are_named_and_never_better_the_verdict():
    options, loaded = {"ship": "passenger", "persons": 100}, loadings(4.5, (4.5, 4.3, 4))
    own, plain = (index(wigley(), loaded, mean_depths=is_plain, **options) for is_plain in (False, True))
    assert own["attained_index"] > plain["attained_index"] + 1e-3
    assert own["regulation_index"] == pytest.approx(plain["attained_index"], abs=1e-9)
    assert [check.value for check in own.checks] == pytest.approx([check.value for check in plain.checks], abs=1e-9)
    assert said(own, f"{plain['attained_index']:.4f} with the regulation's b")
    assert "regulation_index" not in plain and not said(plain, "regulation's b")


def test_random_damages_say_where_they_are_not_the_regulations_sum(divided):
    assert said(index(wigley(), loadings(4.5, (4.5, 4.3, 4)), samples=100), "not parallel")
    stepped = {**ENDS, "wing": ((45, 65), (6, 10), UP, 0.95), "hold": winged(1)["hold"]}
    assert not said(index(divided(stepped), samples=100, zones=LIMITS), "not parallel")


def test_a_clear_failure_is_not_called_luck(divided):
    """The partial indices are 0.233, beside their limit of 0.246, but A is far below R."""
    assert not said(index(divided(PLAIN, opening=VENTS), loadings(6, (6, 5.88, 5.7)), samples=2000), "luck")


@pytest.mark.parametrize("pieces", [1, 5], ids=["every choice", "searched"])
def test_each_holed_tank_floods_at_the_worse_of_none_and_95_per_cent(pieces, divided, flood):
    """The tanks reach 1 m to starboard of the centreplane. She lists more if the hold beside them floods alone."""
    spans = itertools.pairwise(np.linspace(35, 65, pieces + 1).tolist())
    boxes = {f"tank {at}": (span, (-1, 10), UP) for at, span in enumerate(spans)}
    rest = {**ENDS, "hold": ((35, 65), (-10, -1), UP, 0.95)}
    tanks = [{"name": name, "box": box, "density": 1025, "permeability": 0.3} for name, box in boxes.items()]
    dry = divided({**rest, **{name: (*box, 0.95) for name, box in boxes.items()}}, opening=VENTS)
    conditions = loadings(6, (5, 4.4, 3.5))
    hold, both = (s_of(flood(dry, "hold", *names, condition=conditions[0])) for names in ((), boxes))
    assert hold < both - 0.03
    shallow, whole = Chances(0, 100, 20).within_to(35, 65, np.array([9, 10]))
    found, as_rooms = (
        index(hull, conditions, zones=LIMITS) for hull in (divided(rest, tank=tanks, opening=VENTS), dry)
    )
    assert as_rooms["index_deepest"] - found["index_deepest"] == pytest.approx(
        (whole - shallow) * (both - hold) / 2, abs=1e-6
    )
    assert said(found, "not at their own permeability")
    assert said(found, "not every choice") == (pieces > 1)


def test_the_opening_of_a_holed_tank_does_not_count_though_it_takes_no_water(divided):
    """A sea valve that is open sinks her in every case, but for those that hole its tank anyway."""
    low = {"at": (50, 0, 1), "weathertight": True, "connects": ("sea", "bottom")}
    bottom = {"name": "bottom", "box": ((35, 65), ACROSS, (0, 10)), "density": 1025, "permeability": 0.95}
    as_tank, as_room = (
        index(hull, loadings(6, (6, 5.88, 5.7)))["index_deepest"]
        for hull in (
            divided(ENDS, tank=[bottom], opening=[low]),
            divided({**ENDS, "bottom": PLAIN["room 1"]}, opening=[low]),
        )
    )
    assert as_tank == pytest.approx(as_room) == pytest.approx(0.232660, abs=1e-6)


@pytest.mark.parametrize(
    ("check", "hull", "draughts", "options"),
    [
        ("deepest_draught", {"full_load_draught": 6}, (5, 4.2, 3), {}),
        ("partial_draught", {}, (5, 3.1, 3), {}),
        ("ends", {}, (5, 4.2, 3), {"zones": (5, 20, 40, 60, 80, 95)}),
        ("breadth", {"breadth": 16}, (5, 4.2, 3), {}),
    ],
)
def test_input_that_flatters_her_does_not_pass(check, hull, draughts, options, divided):
    ship = attrs.evolve(divided(FIFTHS, opening=VENTS), **hull)
    result = index(ship, loadings(7, draughts), find_limit=True, **options)
    assert failed(result) == [check] and "kg_rise" not in result


def test_keys_that_the_index_does_not_heed_are_named(divided):
    hull = divided({**PLAIN, "room 1": (*PLAIN["room 1"][:3], 0.1)})
    conditions = loadings(options={"subdivision_index": {"stages": 2}})
    options = {"subdivision-index": {"ship": "cargo"}, "damage": {"stages": 2}}
    result = hw.Chain(hw.Case(hull=hull, conditions=conditions, options=options)).compute("subdivision-index")
    assert all(said(result, words) for words in ("ignores the options", "[method.damage]", "'room 1' is under 0.60"))


def test_a_loading_outside_the_draughts_and_trims_of_the_index_fails(divided):
    others = {"near": (4.6, 0.4), "trim": (4.6, 0.6), "deepest_draught": (5.1, 0), "light_draught": (2.9, 0)}
    more = [
        hw.LoadingCondition(name=name, draught=draught, trim=trim, kg=6) for name, (draught, trim) in others.items()
    ]
    chain = chain_of(divided(FIFTHS, opening=VENTS), loadings() + more, conditions=["T 5", "T 4.2", "T 3"])
    found = [chain.at(condition=each).compute("subdivision-gm") for each in more]
    assert [failed(each) for each in found] == [[], ["trim"], ["deepest_draught"], ["light_draught"]]
    assert sum("approved program" in text for text in found[0].warnings) == 1
    limits = chain.compute("limiting-kg", criteria=["subdivision-index"], draughts=[4], trims=[0, 1], steps=4)
    assert said(limits, "at a draught of 4 m and a trim of 1 m, no KG passes")
