import attrs
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullwright as hw
from hullwright_limiting_kg.bands import Trial, find_bands


def km(draught):
    return draught / 2 + 400 / 12 / draught


@hw.method("gm-window")
def gm_window(hydrostatics):
    gm = hydrostatics["gm"]
    return hw.Result(checks=[hw.Check.at_least("tender", gm, 1.0), hw.Check.at_most("stiff", gm, 1.02)])


@hw.method("resonance")
def resonance(hydrostatics):
    return hw.Result(checks=[hw.Check.at_least("clear", abs(hydrostatics["gm"] - 3.1), 0.05)])


def test_a_band_narrower_than_the_scan_matches_the_box_formula(barge, registered):
    registered(gm_window)
    curve = hw.compute("limiting-kg", barge, criteria=["gm-window"], draughts=[3, 6]).tables["curve"]
    assert curve["kg"] == pytest.approx(km(np.array([3, 6])) - 1, abs=3e-4)
    assert curve["lowest_kg"] == pytest.approx(km(np.array([3, 6])) - 1.02, abs=3e-4)
    assert (curve["governing"][0], curve["lowest_governing"][0]) == ("gm-window: tender", "gm-window: stiff")


def test_a_narrow_forbidden_stretch_splits_the_band(barge, registered):
    registered(resonance)
    found = hw.compute("limiting-kg", barge, criteria=["resonance"], draughts=[5])
    assert found.tables["bands"]["kg"] == pytest.approx([km(5) - 3.15, km(5)], abs=3e-4)
    assert found.tables["curve"]["lowest_kg"] == pytest.approx([km(5) - 3.05], abs=3e-4)
    assert "below the highest fails" in found.warnings[0]


def test_the_criteria_pass_at_the_limit_and_fail_a_millimetre_above(barge):
    hull = attrs.evolve(barge, profile=[hw.Outline(points=[(0, 10), (90, 10), (90, 40), (0, 40)])])
    criteria = ["is-code", "weather-criterion"]
    curve = hw.compute("limiting-kg", hull, criteria=criteria, draughts=[3, 7], trims=[0, 1.5]).tables["curve"]
    for draught, trim, kg in zip(curve["draught"], curve["trim"], curve["kg"], strict=True):
        for rise, passes in ((0, True), (0.001, False)):
            condition = hw.LoadingCondition(draught=draught, trim=trim, kg=kg + rise)
            assert all(hw.compute(name, hull, condition).status == "pass" for name in criteria) == passes


def test_a_given_windage_follows_the_draught_as_the_outline_does(barge):
    outline = hw.Outline(points=[(0, 10), (100, 10), (100, 40), (0, 40)])
    drawn = hw.LoadingCondition(draught=5, kg=6, profile=[outline])
    typed = hw.LoadingCondition(draught=5, kg=6, windage_area=3500, windage_lever=20)
    first, second = (
        hw.compute("limiting-kg", barge, each, criteria=["weather-criterion"], draughts=[3, 6]).tables["curve"]["kg"]
        for each in (drawn, typed)
    )
    assert first == pytest.approx(second, abs=3e-4)


def test_where_nothing_passes_there_is_no_number(barge):
    found = hw.compute("limiting-kg", barge, draughts=[9.9], lowest_kg=6)
    assert found.tables["curve"]["kg"].tolist() == [None]
    assert "no KG passes" in found.warnings[0]


def test_conditions_are_drawn_at_their_corrected_kg(barge):
    condition = hw.LoadingCondition(name="arrival", draught=5, kg=6, free_surface_moment="5125 t m")
    mark = hw.compute("limiting-kg", barge, condition, draughts=[5]).plots[0].marks[0]
    assert (mark.label, mark.x, mark.y) == ("arrival", pytest.approx(5), pytest.approx(6.5))


def test_a_method_without_checks_is_refused(barge):
    with pytest.raises(hw.InputError, match="makes no checks"):
        hw.compute("limiting-kg", barge, criteria=["gz"], draughts=[5])


@given(st.floats(0.1, 9), st.floats(0.01, 0.9))
def test_any_band_between_two_limits_is_found(low, width):
    def judge(kg):
        margins = {"low": np.tanh(kg - low), "high": (low + width) ** 3 - kg**3}
        return Trial(kg, frozenset(name for name, margin in margins.items() if margin < 0), margins)

    (band,) = find_bands(judge, [0.0, 5.0, 10.0], 1e-4)
    assert (band.low, band.high) == pytest.approx((low, low + width), abs=1e-4)


@pytest.fixture
def limited(barge, tmp_path):
    """The result under one rule, for the conditions "free" and "towing"."""

    def run(rule, **options):
        (path := tmp_path / "tow.toml").write_text(f'format = 1\nname = "tow"\n[[check]]\nid = "gm"\n{rule}')
        conditions = [hw.LoadingCondition(name=name, draught=5, kg=5) for name in ("free", "towing")]
        chain = hw.Chain(hw.Case(hull=barge, conditions=conditions, rules=[path]))
        return chain.compute("limiting-kg", criteria=["tow"], draughts=[5], steps=4, **options)

    return run


@pytest.mark.parametrize(
    "limit",
    ["when = \"'towing' in condition.name\"\nat_least = 3", "at_least = \"3 if 'towing' in condition.name else 0.2\""],
)
def test_a_rule_for_a_named_condition_sets_its_limit_and_is_named_in_the_others(limited, limit):
    rule = f'value = "hydrostatics.gm"\n{limit}'
    assert limited(rule, condition="towing").tables["curve"]["kg"] == pytest.approx([km(5) - 3], abs=3e-4)
    assert any("do not hold for the condition 'towing'" in text for text in limited(rule).warnings)


def test_a_rule_reads_the_whole_table_of_gz_in_a_trial(limited, barge):
    (kg,) = limited('value = "max(gz.curve.gz)"\nat_least = 1').tables["curve"]["kg"]
    at_limit = hw.compute("gz", barge, hw.LoadingCondition(draught=5, kg=kg))
    assert at_limit.tables["curve"]["gz"].max() == pytest.approx(1, abs=1e-3)


@attrs.frozen(kw_only=True)
class Demand:
    name: str = hw.option(default="")
    gm: float = hw.quantity("m")


@hw.method("demanded-gm")
def demanded_gm(condition, hydrostatics, charter=None, tow=None):
    least = sum(each.gm for each in (condition.extra.get("ice"), charter, tow) if each)
    return hw.Result(checks=[hw.Check.at_least("gm", hydrostatics["gm"], least)])


def test_trials_keep_the_tables_and_axes_of_plugins(barge, registered):
    keys = hw.Key(name="ice", holds=Demand, under="condition"), hw.Key(name="charter", holds=Demand)
    registered(demanded_gm, *keys, hw.Key(name="tow", holds=Demand, axis=True))
    condition = hw.LoadingCondition(draught=5, kg=5, extra={"ice": {"gm": 0.25}})
    tables = {"charter": {"gm": 0.5}, "tow": [{"name": "light", "gm": 1}, {"name": "heavy", "gm": 2}]}
    chain = hw.Chain(hw.Case(hull=barge, conditions=[condition], extra=tables))
    curve = chain.compute("limiting-kg", criteria=["demanded-gm"], draughts=[5], steps=4).tables["curve"]
    assert curve["kg"] == pytest.approx([km(5) - 2.75], abs=3e-4)
    assert curve["governing"][0] == "demanded-gm: heavy: gm"


def test_an_impossible_draught_leaves_a_gap(barge, registered):
    registered(gm_window)
    found = hw.compute("limiting-kg", barge, criteria=["gm-window"], draughts=[-1, 5, 12])
    assert found.tables["curve"]["kg"].tolist() == [None, pytest.approx(km(5) - 1, abs=3e-4), None]
    assert sum("there is no limit at a draught" in text for text in found.warnings) == 2
    with pytest.raises(hw.NoSolutionError, match="sinks"):
        hw.compute("limiting-kg", barge, criteria=["gm-window"], draughts=[12])


def test_trials_are_not_drawn_but_what_the_case_shows_is(barge, registered):
    drawn = set()

    @hw.method("layout")
    def layout(hull):
        return hw.Result(values={"drawn": hw.drawings_wanted()})

    @hw.method("watchful", may_need=["layout"])
    def watchful(hydrostatics, chain):
        drawn.add((hw.drawings_wanted(), chain.compute("layout")["drawn"]))
        return gm_window(hydrostatics)

    registered(layout, watchful)
    hw.compute("limiting-kg", barge, criteria=["watchful"], draughts=[5], steps=2)
    assert drawn == {(False, True)}
