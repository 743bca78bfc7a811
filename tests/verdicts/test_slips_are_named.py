"""A slip in a case, or an override, does not pass a ship in silence; and what is meant can be said."""

import attrs
import pytest

import hullwright as hw

BOX = hw.make_hull("box", lpp=60, breadth=12, depth=6)
VENTED = attrs.evolve(BOX, openings=[hw.Opening(at=(20, 4, 8), both_sides=True)])
LOADED = hw.LoadingCondition(draught=3.5, kg=4.2, speed="30 kn", windage_area=400, windage_lever=5)
STIFF = hw.LoadingCondition(draught=5, kg=4, speed=8)
BARGE = attrs.evolve(
    hw.make_hull("box", lpp=100, breadth=20, depth=10),
    bilge_keel={"length": 40, "breadth": 0.6},
    places=[hw.Place(name="bridge", at=(10, 0, 30))],
)


def said(result, words):
    return sum(words in text for text in result.warnings)


def test_a_longer_waterline_in_the_particulars_does_not_pass_the_turn():
    own = hw.compute("passenger-turning", VENTED, LOADED)
    longer = hw.compute("passenger-turning", VENTED, attrs.evolve(LOADED, particulars={"lwl": 200}))
    assert (own.status, longer.status, longer["heel"]) == ("fail", "fail", own["heel"])
    assert said(longer, "passes only with the particulars' lwl")


@pytest.mark.parametrize("gm", [1.7, 1.0], ids=["eased", "exempted"])
@pytest.mark.parametrize("level", ["excessive-acceleration-1", "excessive-acceleration-2"])
def test_less_gm_in_the_particulars_does_not_pass_a_stiff_ship(level, gm):
    found = hw.compute(level, BARGE, attrs.evolve(STIFF, particulars={"gm": gm}))
    assert found.status == "fail"
    assert said(found, "gm would pass her")


def test_an_acceleration_that_passes_within_a_factor_of_three_is_named():
    index = hw.compute("excessive-acceleration-2", BARGE, STIFF)["index"]
    found = [hw.compute("excessive-acceleration-2", BARGE, STIFF, standard=index * each) for each in (0.9, 2.9, 3.1)]
    assert [(each.status, said(each, "three times")) for each in found] == [("fail", 0), ("pass", 1), ("pass", 0)]


def test_a_pass_that_turns_on_the_uncorrected_kg_is_named():
    def weather(moment, **options):
        slack = attrs.evolve(LOADED, kg=3.3, windage_area=900, windage_lever=7, free_surface_moment=moment)
        return hw.compute("weather-criterion", VENTED, slack, **options)

    close, clear = "3720 t m", "1000 t m"
    assert (weather(close).status, weather(close, corrected_kg=True).status) == ("pass", "fail")
    assert (said(weather(close), "corrected_kg"), said(weather(clear), "corrected_kg")) == (1, 0)


@pytest.mark.parametrize(
    "keel",
    [
        {"bilge_keel": {"length": 20, "breadth": 300}},
        {"bilge_keel": {"length": 2000, "breadth": 0.3}},
        {"bar_keel_area": 5000},
    ],
)
def test_a_keel_in_the_wrong_unit_is_refused(keel):
    with pytest.raises(hw.InputError, match="more than this hull can carry"):
        attrs.evolve(BOX, **keel)


@pytest.mark.parametrize(("y", "z", "count"), [(6, 6, 0), (-6, 5, 0), (6, 60, 1), (20, 6, 1), (0, 6, 1)])
def test_a_deck_edge_off_the_hull_is_named(y, z, count):
    hull = attrs.evolve(VENTED, deck_edge=[(0, y, z), (60, y, z)])
    assert said(hw.compute("weather-criterion", hull, LOADED), "deck_edge") == count


def test_an_outline_under_water_is_named():
    hull = attrs.evolve(BOX, profile=[hw.Outline(name="house", points=[(5, 0), (50, 0), (50, 3), (5, 3)])])
    assert said(hw.compute("windage", hull, hw.LoadingCondition(draught=3.5, kg=4)), "'house' lies under water")


@pytest.mark.parametrize(("length", "count"), [(58, 0), (300, 1)])
def test_a_rule_length_far_from_lpp_is_named(length, count):
    options = {"second-generation-basis": {"length": length}}
    assert said(hw.compute("surf-riding-1", BOX, LOADED, method_options=options), "rule length") == count


@pytest.mark.parametrize("criterion", ["is-code", "weather-criterion", "dead-ship-2"])
def test_a_weathertight_hull_needs_no_opening(criterion):
    found = [hw.compute(criterion, attrs.evolve(BOX, weathertight=each), LOADED) for each in (False, True)]
    assert [said(each, "no opening floods her") for each in found] == [1, 0]
    assert found[0].checks == found[1].checks


def test_a_weathertight_hull_with_an_opening_is_refused():
    with pytest.raises(hw.InputError, match="keep one"):
        attrs.evolve(VENTED, weathertight=True)


@pytest.mark.parametrize("criterion", ["is-code", "weather-criterion"])
def test_too_deep_a_draught_is_named_once(criterion):
    assert said(hw.compute(criterion, attrs.evolve(VENTED, full_load_draught=3), LOADED), "full_load_draught") == 1


def test_a_sheet_of_a_text_file_is_named(tmp_path):
    (path := tmp_path / "area.csv").write_text("a,b\n1,2\n")
    assert (said(hw.read_grid(path, sheet="Winter"), "'Winter'"), hw.read_grid(path).warnings) == (1, ())


def test_limiting_kg_passes_on_the_warnings_where_no_kg_passes():
    hull = attrs.evolve(BOX, openings=[hw.Opening(at=(20, 9, 8))])
    assert said(hw.compute("limiting-kg", hull, draughts=[3.5], steps=3), "lies off the hull")


@pytest.mark.parametrize(("kg", "count"), [(4.765, 1), (4.85, 0)], ids=["within", "above"])
def test_limiting_kg_names_a_condition_that_her_deep_tank_fails(kg, count):
    hull = attrs.evolve(VENTED, tanks=[hw.Tank(name="deep", box=((5, 55), (-2.5, 2.5), (0, 6)), density=1000)])
    slack = hw.LoadingCondition(draught=3.5, kg=kg, fill={"deep": 0.5})
    options = {"limiting-kg": {"draughts": [3.5], "steps": 3}}
    found = hw.run(hw.Case(hull=hull, conditions=[slack], methods=["limiting-kg"], options=options))["limiting-kg"]
    assert not found.tables["conditions"]["passes"][0]
    assert (found.tables["conditions"]["kg"][0] < found.tables["curve"]["kg"][0]) == count
    assert said(found, "within the limit") == count


@pytest.mark.parametrize(("period", "count"), [(9, 0), (15, 1)])
def test_a_pass_of_parametric_roll_by_c1_alone_is_named(period, count):
    hull = hw.make_hull("wigley", lpp=100, breadth=16, draught=5, depth=9)
    found = hw.compute(
        "parametric-roll-2",
        attrs.evolve(hull, bilge_keel={"length": 10, "breadth": 0.1}),
        hw.LoadingCondition(draught=5, kg=7.15, speed=0.2, roll_period=period),
        method_options={"second-generation-basis": {"crests": 4, "heel_step": 10}},
        speeds=1,
        periods=10,
        steps_per_period=20,
    )
    assert (found.status, found["c2"] > 0.025, said(found, "C1 alone")) == ("pass", count, count)


@pytest.mark.parametrize(
    ("method", "length"), [("surf-riding-1", 300), ("surf-riding", 300), ("pure-loss-1", 600), ("surf-riding-1", 62)]
)
def test_a_false_rule_length_neither_passes_nor_exempts_her(method, length):
    loaded = attrs.evolve(LOADED, kg=5.16, speed=0.302 * (9.81 * 60) ** 0.5)
    options = {"second-generation-basis": {"length": length}}
    if method == "surf-riding":  # Level 1 no longer settles it, and level 2 lacks a propeller.
        with pytest.raises(hw.InputError, match="surf-riding-2 could not run"):
            hw.compute(method, BOX, loaded, method_options=options)
        return
    for found in (
        hw.compute(method, BOX, loaded, method_options=options),
        hw.compute(method, BOX, attrs.evolve(loaded, options=options)),
    ):
        assert (found.status, found.checks) == ("fail", hw.compute(method, BOX, loaded).checks)
        assert said(found, "in place of her lpp would pass her")


def test_a_lower_kg_in_the_particulars_does_not_pass_pure_loss():
    assert hw.compute("pure-loss-1", BOX, attrs.evolve(LOADED, kg=5.16, particulars={"kg": 4})).status == "fail"


@pytest.mark.parametrize(("lpp", "count"), [(23, 1), (24, 0)])
@pytest.mark.parametrize("method", ["weather-criterion", "passenger-turning", "passenger-crowding"])
def test_a_ship_too_short_for_the_code_is_named(method, lpp, count):
    hull, options = hw.make_hull("box", lpp=lpp, breadth=12, depth=6), {"passenger-crowding": {"moment": "9 t m"}}
    assert said(hw.compute(method, hull, LOADED, method_options=options), "24 m and over") == count


def test_limiting_kg_fails_a_condition_that_sinks_or_has_no_answer():
    conditions = [
        hw.LoadingCondition(name="sound", draught=3, kg=3),
        hw.LoadingCondition(name="sunk", mass="5000 t", cog=(30, 0, 3)),
        hw.LoadingCondition(name="no roll angle", draught=3, kg=-2),
    ]
    sets = {"harbour": ["is-code"], "sea": ["weather-criterion"]}
    options = {"limiting-kg": {"draughts": [3], "steps": 2, "sets": sets}}
    found = hw.run(hw.Case(hull=VENTED, conditions=conditions, methods=["limiting-kg"], options=options))["limiting-kg"]
    table = found.tables["conditions"]
    assert table["name"].tolist()[::2] == [each.name for each in conditions]
    assert table["passes"].tolist() == [True, True, False, False, True, False]
    assert table["draught"].tolist()[::2] == [pytest.approx(3), None, pytest.approx(3)]
