import math
from itertools import pairwise

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullwright as hw

TEES = {"count": 9, "web": [0.3, 0.012], "flange": [0.1, 0.02]}
C = 10.75 - 2**1.5


def section(options, *ship, **more):
    return hw.compute("midship-section", *ship, **options, **more)


def whole(lines, thickness=0.02, **keys):
    plates = [{"points": line, "thickness": thickness, **keys} for line in lines]
    return section({"plates": plates, "symmetric": False, "frame_spacing": 2, "yield_stress": 235e6})


def checks(result):
    return {check.id: check for check in result.checks}


def test_a_box(box):
    result = section(box(corrosion=0.004))
    for prefix, t in (("", 0.02), ("net_", 0.018)):
        inertia = 2 * (20 * t * 25 + 20 * t**3 / 12 + t * 1000 / 12)
        assert result[prefix + "area"] == pytest.approx(60 * t, rel=1e-9)
        assert result[prefix + "inertia"] == pytest.approx(inertia, rel=1e-9)
        assert result[prefix + "deck_modulus"] == result[prefix + "keel_modulus"] == pytest.approx(inertia / 5)
        assert result[prefix + "horizontal_inertia"] == pytest.approx(2 * (10 * t * 100 + t * 8000 / 12), rel=1e-5)
        assert result[prefix + "plastic_moment"] == pytest.approx(235e6 * t * (200 + 50), rel=1e-4)
    assert result.data.built.modulus_at(7) == pytest.approx(result["inertia"] / 2)
    assert result.data.nearest_plate(-10.5, 4) == (result.data.plates[4], pytest.approx(0.5))
    assert not result.warnings


def test_tees_hang_from_the_surface_of_the_deck(box):
    result = section(box(deck={"stiffeners": TEES}))
    areas, z = np.array([0.4, 0.4, 0.4, 18 * 0.0036, 18 * 0.002]), np.array([0, 5, 10, 9.84, 9.68])
    axis = areas @ z / areas.sum()
    own = areas @ np.array([0.02, 10, 0.02, 0.3, 0.02]) ** 2 / 12
    assert result["neutral_axis"] == pytest.approx(axis, rel=1e-9)
    assert result["inertia"] == pytest.approx(areas @ (z - axis) ** 2 + own, rel=1e-9)


def test_a_bulb_flat_has_the_area_of_the_rolled_section(box):
    """HP 200 x 10 has 25.66 cm² in the mills' tables, as remembered."""
    result = section(box(deck={"stiffeners": {"count": 1, "web": [0.2, 0.01], "shape": "bulb"}}))
    assert (result["area"] - 1.2) / 2 == pytest.approx(25.66e-4, rel=0.01)


def test_a_stronger_deck_draws_the_plastic_axis_towards_it(box):
    rise = 0.4 * (315 - 235) / (2 * 0.04 * 235)
    expected = 0.4 * (315e6 * (5 - rise) + 235e6 * (5 + rise)) + 0.04 * 235e6 * (25 + rise**2)
    assert section(box(deck={"yield_stress": 315e6}))["plastic_moment"] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("lines", "web", "flange"),
    [
        ([[[-10, 0], [10, 0]], [[10, 0], [10, 10]], [[10, 10], [-10, 10]], [[-10, 10], [-10, 0]]], 2, 10),
        ([[[-4, 0], [4, 0]], [[0, 0], [0, 10]], [[-4, 10], [4, 10]]], 1, 4),
    ],
    ids=["box", "I-beam"],
)
def test_shear_flows_by_the_first_moment_of_area(lines, web, flange):
    built = whole(lines).data.built
    t, feeding = 0.02, 2 // web
    s, z = np.linspace(0, flange, 2001), np.linspace(-5, 5, 2001)
    in_flange, in_web = 5 * s / built.inertia, (feeding * 5 * flange + (25 - z**2) / 2) / built.inertia
    energy = t * (4 * np.trapezoid(in_flange**2, s) + web * np.trapezoid(in_web**2, z))
    assert built.shear_area == pytest.approx(1 / energy, rel=2e-3)
    assert built.shear_stresses.max() == pytest.approx(in_web.max(), rel=2e-3)


def test_half_of_a_tube_carries_its_shear():
    points = [[5 * math.sin(angle), 5 - 5 * math.cos(angle)] for angle in np.linspace(0, math.tau, 73)]
    result = whole(pairwise(points))
    assert result["shear_area"] == pytest.approx(result["area"] / 2, rel=2e-3)


def test_plates_that_cross_are_welded_as_if_they_ended_there(box):
    def shear_area(*lines):
        return section(box(more=[{"points": line, "thickness": 0.01} for line in lines]))["shear_area"]

    crossing = shear_area([[0, 2], [10, 2]], [[5, 0], [5, 10]])
    assert crossing == pytest.approx(shear_area([[0, 2], [10, 2]], [[5, 0], [5, 2]], [[5, 2], [5, 10]]), rel=1e-3)


@settings(max_examples=10, deadline=None)
@given(st.floats(1, 9), st.floats(0.005, 0.04), st.floats(-0.5, 0.5))
def test_cutting_a_plate_or_giving_both_halves_changes_nothing(box, cut, thickness, camber):
    deck = {"points": [[10, 10], [0, 10 + camber]], "thickness": thickness, "stiffeners": TEES}
    half = box(deck=deck)
    rest = {"points": [[10, cut], [10, 10]], "thickness": 0.02}
    in_two = box(deck=deck, side={"points": [[10, 0], [10, cut]]}, more=[rest])
    other = [{**plate, "points": [[-y, z] for y, z in plate["points"][::-1]]} for plate in half["plates"]]
    first = section(half)
    for result in (section(in_two), section(box(deck=deck, more=other, symmetric=False))):
        assert all(result[name] == pytest.approx(first[name], rel=1e-3) for name in first.values)


def test_a_coaming_sets_the_deck_modulus_by_the_lever_of_the_rule(box):
    result = section(box(more=[{"points": [[5, 10], [5, 12]], "thickness": 0.02}]))
    lever = (12 - result["neutral_axis"]) * (0.9 + 0.2 * 5 / 20)
    assert result["deck_modulus"] == pytest.approx(result["inertia"] / lever)
    assert any("trunk" in text for text in result.warnings)


def test_the_rules_on_a_barge(box, barge, sagging):
    result = section(box(yield_stress=315e6), barge, sagging)
    moment = 2e6 * hw.GRAVITY * 100 / 16 + 110 * C * 100**2 * 20 * 1.7
    assert result["minimum_modulus"] == pytest.approx(C * 100**2 * 20 * 1.7 * 0.78e-6, rel=1e-4)
    assert result["minimum_inertia"] == pytest.approx(3 * C * 100**3 * 20 * 1.7e-8, rel=1e-4)
    assert result["deck_stress"] == pytest.approx(moment / result["deck_modulus"], rel=1e-4)
    assert checks(result)["deck_stress"].limit == pytest.approx(175e6 / 0.78)
    force = 2e6 * hw.GRAVITY / 5 + 300 * C * 100 * 20 * 1.7  # At 0.7 L, in the sense of sagging.
    assert result["shear_stress"] == pytest.approx(force * 62.5 / result["inertia"], rel=0.01)
    assert result.status == "pass" and "plate_stress" not in result


@pytest.mark.parametrize("condition", [(), (hw.LoadingCondition(draught=3, kg=4),)], ids=["none", "a draught"])
def test_the_minimum_needs_no_weights_and_obeys_the_rule_length(box, barge, condition):
    own = {"longitudinal-strength": {"rule_length": 96, "block_coefficient": 0.5, "iacs": False}}
    result = section(box(), barge, *condition, method_options=own)
    assert result["minimum_modulus"] == pytest.approx((10.75 - 2.04**1.5) * 96**2 * 20 * 1.3e-6)
    assert "deck_stress" not in result and any("stresses are not checked" in text for text in result.warnings)


def test_a_hull_that_cannot_be_measured_is_not_passed(box, barge):
    for hull in (attrs.evolve(barge, full_load_draught=None), attrs.evolve(barge, mesh=None)):
        result = section(box(), hull)
        assert result.status == "ok" and "not held to the rules" in result.warnings[0]


def test_a_side_of_mild_steel_fails_between_a_strong_deck_and_bottom(box, barge, sagging):
    thin, strong = {"thickness": 0.01}, {"thickness": 0.01, "yield_stress": 355e6}
    found = checks(section(box(strong, thin, strong), barge, sagging))
    assert {name for name, check in found.items() if not check.passed} == {"plate_modulus", "plate_stress"}
    assert found["plate_stress"].limit == 175e6 and "side" in found["plate_stress"].note


def test_stress_checks_are_shown_in_megapascals_after_a_trip_through_a_file(box, barge, sagging):
    stored = hw.Results([section(box(), barge, sagging)]).to_json()
    found = checks(hw.Results.from_json(stored)["midship-section"])
    for name, limit in (("deck_stress", "175.00"), ("shear_stress", "110.00")):
        texts, unit = hw.shown(name, found[name])
        assert (texts[1], unit) == (limit, "MPa")


def test_a_lopsided_section_is_stressed_by_unsymmetrical_bending(box, barge, sagging):
    lines = [[-10, 0], [10, 0]], [[10, 0], [10, 10]], [[10, 10], [0, 10]], [[0, 10], [-10, 10]], [[-10, 10], [-10, 0]]
    thicknesses = np.array([0.02, 0.02, 0.03, 0.008, 0.02])
    plates = [{"points": line, "thickness": t} for line, t in zip(lines, thicknesses.tolist(), strict=True)]
    result = section(box(plates=plates, symmetric=False), barge, sagging)
    # The plane of stress that carries the vertical moment, with no force and no horizontal moment.
    points = np.vstack([np.linspace(*line, 1001)[1::2] for line in lines])
    areas = np.repeat(thicknesses * [20, 10, 10, 10, 10] / 500, 500)
    terms = np.column_stack([np.ones(len(points)), points])
    moment = 2e6 * hw.GRAVITY * 100 / 16 + 110 * C * 100**2 * 20 * 1.7
    plane = np.linalg.solve(terms.T * areas @ terms, [0, 0, moment])
    assert result["deck_stress"] == pytest.approx(plane @ [1, -10, 10], rel=1e-3)
    assert result["keel_stress"] == pytest.approx(-plane @ [1, 10, 0], rel=1e-3)
    assert result["deck_stress"] > 1.1 * moment / result["deck_modulus"]
