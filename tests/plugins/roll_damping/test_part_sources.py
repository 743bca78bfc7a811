"""Where Ikeda's waves and eddies come from, and what seakeeping and the criteria make of them."""

import math

import attrs
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullwright as hw
from hullwright_roll_damping.prediction.sectional_eddies import Sections, eddy_coefficient, eddy_moment
from hullwright_seakeeping.strips.cutting import cut_hull

BARGE = hw.make_hull("box", lpp=60, breadth=12, depth=6)
LOADED = hw.LoadingCondition(draught=3, kg=3.5, roll_period=7)
FREQUENCY = math.tau / 7
BARGE_EDDIES = 5.56e7 * FREQUENCY * math.radians(10)  # Worked separately from the published equations.


def part(result, name):
    return result.tables["damping"][name][0]


def side_by_side(*hulls):
    """Boxes, each as its length, breadth and the y of its middle."""
    meshes = [hw.make_hull("box", lpp=length, breadth=breadth, depth=6).mesh for length, breadth, _ in hulls]
    vertices = np.concatenate([np.add(mesh.vertices, (0, y, 0)) for mesh, (*_, y) in zip(meshes, hulls, strict=True)])
    firsts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    faces = np.concatenate([mesh.faces + first for mesh, first in zip(meshes, firsts, strict=False)])
    return hw.Hull(mesh=hw.Mesh(vertices, faces), lpp=60)


def test_eddy_coefficient_matches_a_separate_computation():
    found = eddy_coefficient(np.array([1.25, 2]), np.ones(2), np.array([0, -1 / 6]))
    assert found == pytest.approx([7.111, 26.28], rel=3e-4)


@given(st.floats(1e-3, 100), st.floats(1e-3, 20), st.floats(1e-3, 1), st.floats(-30, 30))
def test_eddies_are_finite_and_never_negative_on_any_section(breadth, draught, fullness, axis_depth):
    assert 0 <= eddy_moment(Sections(*np.array([[breadth], [draught], [fullness], [1.0]])), axis_depth) < math.inf


def test_a_barge_has_sectional_eddies_with_or_without_her_mesh():
    bare = hw.Hull(lpp=60, breadth=12), attrs.evolve(LOADED, particulars=hw.Particulars(cb=1, cm=1))
    for ship, waves in (((BARGE, LOADED), "strip-roll-waves"), (bare, "regression")):
        result = hw.compute("ikeda", *ship, amplitudes=[10])
        assert (result["wave_source"], result["eddy_source"]) == (waves, "sectional")
        assert part(result, "eddy") == pytest.approx(BARGE_EDDIES, rel=2e-3)


def test_sectional_eddies_are_halved_where_the_speed_is_a_25th_of_frequency_times_length():
    result = hw.compute("ikeda", BARGE, LOADED, amplitudes=[10], speed=0.04 * FREQUENCY * 60)
    assert part(result, "eddy") == pytest.approx(BARGE_EDDIES / 2, rel=2e-3)


def test_the_waves_are_those_of_the_motions_and_the_strips_are_solved_once():
    cut_hull.cache_clear()
    estimate, motions = (hw.compute(method, BARGE, LOADED) for method in ("ikeda", "strip-theory"))
    assert part(estimate, "wave") == pytest.approx(motions.data.viscous(0.0).wave_damping, rel=5e-3)
    assert cut_hull.cache_info().misses == 1
    hw.compute("strip-theory", BARGE, attrs.evolve(LOADED, kg=3), strips=10)
    assert cut_hull.cache_info().misses == 2


def test_the_regression_stands_in_for_strips_that_are_switched_off_or_do_not_fit():
    regression = part(hw.compute("ikeda", BARGE, LOADED, waves="regression"), "wave")
    *_, found = hw.run(hw.Case(hull=BARGE, conditions=[LOADED], methods=["ikeda"], disable=["seakeeping"]))
    assert (found["wave_source"], part(found, "wave")) == ("regression", regression)
    found = hw.compute("ikeda", BARGE, attrs.evolve(LOADED, particulars=hw.Particulars(kg=4)))
    assert found["wave_source"] == "regression" and any("mesh is not used" in text for text in found.warnings)


def test_waves_from_elsewhere_are_converted_and_checked(cargo_ship):
    def fed(frequencies):
        table = hw.Table(frequency=(frequencies, "rad/s"), b44=([1, 3], "kN m s"))
        given = {"roll_wave_damping": hw.Result(tables={"damping": table})}
        return hw.compute("ikeda", *cargo_ship(), period=math.tau, given=given)

    assert part(fed([0.5, 1.5]), "wave") == pytest.approx(2000)
    assert part(outside := fed([2, 3]), "wave") == 0 and any("no wave damping" in text for text in outside.warnings)
    with pytest.raises(hw.InputError, match="rising"):
        fed([1.5, 0.5])
    with pytest.raises(hw.InputError, match="mesh"):
        hw.compute("ikeda", *cargo_ship(), waves="potential")


def test_keel_sizing_inverts_ikeda_on_a_mesh():
    keeled = attrs.evolve(BARGE, bilge_keel=hw.BilgeKeel(length=20, breadth=0.3))
    wanted = part(hw.compute("ikeda", keeled, LOADED, amplitudes=[10]), "b44")
    assert hw.compute("bilge-keel", BARGE, LOADED, b44=wanted, length=20)["breadth"] == pytest.approx(0.3)


@pytest.mark.parametrize("hulls", [[(60, 4, -6), (60, 4, 6)], [(60, 6, 0), (10, 1, -8), (10, 1, 8)]])
def test_ikeda_is_not_for_multihulls(hulls):
    hull = side_by_side(*hulls)
    for method, options in (("ikeda", {}), ("bilge-keel", {"ratio": 0.1}), ("roll-response", {})):
        result = hw.compute(method, hull, LOADED, **options)
        assert result.status == "not-applicable" and "multihull" in result.message


@pytest.mark.parametrize("use", [{}, {"roll_damping": "ikeda"}])
def test_a_catamaran_rolls_with_the_damping_of_her_waves(use):
    catamaran, loaded = side_by_side((60, 4, -6), (60, 4, 6)), hw.LoadingCondition(draught=3, kg=3.5)
    result = hw.compute("strip-theory", catamaran, loaded, strips=8, panels=8, use=use)
    assert result["roll_damping_source"] == "radiated waves alone" and not result.data.viscous(0.0).dampings.any()
    assert any("radiated waves alone" in text for text in result.warnings)


def test_lift_counts_once_in_the_motions():
    hull, under_way = hw.make_hull("wigley", lpp=60, breadth=10, alpha=1), attrs.evolve(LOADED, speed=6.0)
    expected = hw.compute("ikeda", hull, under_way, amplitudes=[5], speed_correction="full")
    at_rest = part(hw.compute("ikeda", hull, LOADED), "wave")
    wanted = at_rest + part(expected, "b44") - part(expected, "wave")
    for transom_terms in (True, False):
        rao = hw.compute("strip-theory", hull, under_way, transom_terms=transom_terms)
        assert rao["roll_damping_ratio"] * expected["critical_damping"] == pytest.approx(wanted, rel=5e-3)


@pytest.mark.parametrize("use", [{}, {"roll_damping": "ikeda"}])
def test_the_criteria_keep_the_simplified_method_and_solve_no_strips(use):
    def index(**options):
        return hw.compute("dead-ship-2", BARGE, LOADED, use=use, method_options=options).checks[0].value

    cut_hull.cache_clear()
    assert (
        index() == index(ikeda={"waves": "regression", "eddies": "regression"}) > index(ikeda={"eddies": "sectional"})
    )
    assert cut_hull.cache_info().misses == 0


@pytest.mark.parametrize(
    ("cb", "cm", "words"), [(0.84, 0.99, "steps up"), (0.86, 0.99, "steps up"), (0.8, 1, "square bilge")]
)
def test_a_hull_beside_a_step_in_the_eddies_is_told_so(cb, cm, words):
    hull, condition = hw.Hull(lpp=60, breadth=12), attrs.evolve(LOADED, particulars=hw.Particulars(cb=cb, cm=cm))
    assert words in " ".join(hw.compute("ikeda", hull, condition).warnings)
    assert words not in " ".join(hw.compute("ikeda", hull, condition, eddies="sectional").warnings)


def test_the_period_of_a_flat_hull_from_her_gyradius_is_doubted():
    light = hw.LoadingCondition(draught=1.8, kg=3.5, roll_gyradius=3.6)
    bare = hw.Hull(lpp=60, breadth=12), attrs.evolve(light, particulars=hw.Particulars(cb=1, cm=1, gm=4.067))
    guessed, solved = hw.compute("ikeda", *bare), hw.compute("strip-theory", BARGE, light)
    assert guessed["period"] < 0.85 * solved["roll_period"]
    assert "gyradius" in guessed["period_source"]
    assert ["added inertia" in " ".join(each.warnings) for each in (guessed, solved)] == [True, False]


WINGED = hw.LoadingCondition(items=[hw.WeightItem(name=f"{y}", mass="1107 t", cog=(30, y, 3.5)) for y in (-5.5, 5.5)])


@pytest.mark.parametrize("condition", [WINGED, hw.LoadingCondition(draught=3, kg=3.5, roll_gyradius=5.5)])
def test_every_method_rolls_her_at_the_period_of_the_strips(condition):
    chain = hw.Chain(hw.Case(hull=BARGE, conditions=[condition])).at(condition=condition)
    period, ikeda = chain.compute("strip-theory")["roll_period"], chain.compute("ikeda")
    assert period > math.tau * 5.5 / math.sqrt(hw.GRAVITY * 2)  # That of the dry weights, at a GM of 2 m.
    assert ikeda["period"] == pytest.approx(period) == chain.compute("roll-response", steepness=0.005)["natural_period"]
    assert chain.compute("roll-ratios", ratios=[0.05])["b1"] == pytest.approx(0.05 * ikeda["critical_damping"])
    assert chain.compute("bilge-keel", ratio=0.001)["bare_ratio"] == pytest.approx(ikeda.tables["damping"]["ratio"][4])
    prescribed = chain.compute("ikeda", simplified=True)
    assert prescribed["period"] == chain.compute("particulars")["roll_period"] != pytest.approx(period, rel=0.01)
    typed = chain.compute("roll-ratios", ratios=[0.05], simplified=True)
    assert typed["b1"] == pytest.approx(0.05 * prescribed["critical_damping"])


def test_a_period_that_ignores_the_weights_says_so():
    case = hw.Case(hull=BARGE, conditions=[WINGED], methods=["ikeda"], disable=["seakeeping"])
    assert "no account of how her weights" in " ".join(hw.run(case)["ikeda"].warnings)
    assert hw.compute("ikeda", BARGE, attrs.evolve(WINGED, roll_period=9))["period"] == pytest.approx(9)


def test_the_limit_on_a_sections_fullness_is_told_and_can_be_lifted():
    ship = hw.Hull(lpp=60, breadth=12), attrs.evolve(LOADED, particulars=hw.Particulars(cb=0.95, cm=0.9988))
    limited, published = (hw.compute("ikeda", *ship, section_fullness=each) for each in ("limited", "published"))
    assert part(published, "eddy") > 1.5 * part(limited, "eddy")
    assert "our limit" in " ".join(limited.warnings) and "63 to 94 %" in " ".join(published.warnings)
