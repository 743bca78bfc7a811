import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullwright as hw
from hullwright_structure.collapse.curves import BarePlate, HardCorner, StiffenedStrip
from hullwright_structure.collapse.elements import elements_of
from hullwright_structure.section.profile import Profile

BARS = {"stiffeners": {"count": 11, "web": [0.25, 0.016]}}


def capacity(options, *ship, **more):
    return hw.compute("hull-girder-capacity", *ship, method_options={"midship-section": options}, **more)


def elements(options):
    section = hw.compute("midship-section", **options).data
    return section, elements_of(section.net_plates, section.strakes, section.youngs_modulus)


def test_the_curves_of_doshis_panel_against_another_implementation():
    strip = StiffenedStrip(315 / 206e3, 0.022, 0.91, 5.14, Profile(0.58, 0.012, 0.2, 0.02))
    found = 315 * np.array(list(strip.modes(np.array([0.25, 1, 3])).values()))
    assert found == pytest.approx(
        np.array([[78.36, 291.0, 227.1], [77.69, 280.4, 191.65], [78.75, 286.1, 212.1]]), 1e-3
    )


@pytest.mark.parametrize(("thickness", "steel", "expected"), [(0.00305, 287e6, 655e3), (0.00435, 264e6, 929e3)])
def test_nishiharas_girders_against_another_implementation(thickness, steel, expected):
    corners = [[-0.36, 0], [0.36, 0], [0.36, 0.72], [-0.36, 0.72], [-0.36, 0]]
    bars = {"count": 3, "web": [0.05, thickness]}
    plates = [{"points": line, "thickness": thickness, "stiffeners": bars} for line in pairwise(corners)]
    keys = {"symmetric": False, "frame_spacing": 0.54, "yield_stress": steel, "youngs_modulus": 207e9}
    result = capacity({"plates": plates, **keys})
    assert [result["hogging_capacity"], result["sagging_capacity"]] == pytest.approx([expected] * 2, rel=2e-3)


def test_a_stocky_girder_starts_elastic_and_ends_plastic(box):
    options = box(frame_spacing=0.2, corrosion=0.004, deck={"thickness": 0.03})
    section, result = hw.compute("midship-section", **options), capacity(options)
    curve = result.tables["sagging"]
    assert curve["moment"][1] / curve["curvature"][1] == pytest.approx(206e9 * section["net_inertia"], rel=2e-3)
    assert result["sagging_capacity"] == pytest.approx(section["net_plastic_moment"], rel=3e-3)


def test_a_transversely_framed_deck_goes_first_in_sagging(box):
    result = capacity(box(BARS, BARS, {"frame_spacing": 0.8}))
    order = result.tables["sagging_collapse"]
    assert (order["plate"][0], order["mode"][0]) == ("deck", "plate buckles")
    assert result["sagging_capacity"] < 0.8 * result["hogging_capacity"]


@settings(max_examples=10, deadline=None)
@given(st.floats(0.008, 0.03), st.integers(0, 15), st.sampled_from([2.5, 3.3, 5.0]))
def test_the_elements_are_the_whole_section_and_corrosion_weakens_it(box, thickness, count, girder):
    deck = {"thickness": thickness, "stiffeners": {"count": count, "web": [0.2, 0.01], "flange": [0.09, 0.012]}}
    more = [{"points": [[girder, 0], [girder, 10]], "thickness": 0.012}]
    section, cut = elements(options := box(BARS, None, deck, more))
    assert sum(each.area for each in cut) == pytest.approx(section.net.area)
    assert sum(each.area * each.z for each in cut) == pytest.approx(section.net.area * section.net.neutral_axis)
    new, old = (capacity({**options, "corrosion": loss})["sagging_capacity"] for loss in (0, 0.003))
    assert old < new < section.net.plastic_moment


def test_a_butt_supports_nothing_and_a_round_bilge_is_hard(box):
    arc = [[8 + 2 * math.sin(angle), 2 - 2 * math.cos(angle)] for angle in np.linspace(0, math.pi / 2, 5)]
    bilge = [{"name": "bilge", "points": line, "thickness": 0.02} for line in pairwise(arc)]
    _, cut = elements(box({"points": [[0, 0], [8, 0]], **BARS}, {"points": [[10, 2], [10, 10]]}, BARS, bilge))
    spacings = {round(each.curve.spacing * 1.2, 6) for each in cut if each.plate == "deck" and len(each.curve) == 5}
    assert spacings == {1, 1.5}
    _, cut = elements(box({"points": [[0, 0], [8, 0]], **BARS}, {"points": [[10, 2], [10, 10]], **BARS}, BARS, bilge))
    assert {type(each.curve) for each in cut if each.plate.startswith("bilge")} == {HardCorner}


def test_a_long_flat_side_is_not_hardened_by_the_bilge_below_it(box):
    arc = [[8 + 2 * math.sin(angle), 2 - 2 * math.cos(angle)] for angle in np.linspace(0, math.pi / 2, 5)]
    bilge = [{"points": line, "thickness": 0.02} for line in pairwise(arc)]
    _, cut = elements(box({"points": [[0, 0], [8, 0]], **BARS}, {"points": [[10, 2], [10, 10]]}, BARS, bilge))
    assert {type(each.curve) for each in cut if each.plate == "side" and 3 < each.z < 9} == {BarePlate}


def test_the_rule_check_and_a_computed_wave_moment(box, barge, sagging):
    @hw.method("my-loads", provides="wave-loads", reference="A test")
    def my_loads() -> hw.Result:
        return hw.Result(values={"design_bending_moment": (1e6, "kN m")})

    options, still, wave = box(BARS, BARS, BARS), 2e6 * hw.GRAVITY * 100 / 16, (10.75 - 2**1.5) * 100**2 * 20
    result = capacity(options, barge, sagging)
    sag, hog = result["sagging_capacity"], result["hogging_capacity"]
    assert result["sagging_utilisation"] == pytest.approx(1.1 * (still + 1.2 * 110 * 1.7 * wave) / sag, rel=1e-4)
    assert result["hogging_utilisation"] == pytest.approx(1.21 * 1.2 * 190 * wave / hog, rel=1e-4)
    hw.register(my_loads)
    try:
        direct = capacity(options, barge, sagging, use={"wave-loads": "my-loads"})
    finally:
        hw.unregister("my-loads")
    assert direct["direct_sagging_utilisation"] == pytest.approx(1.1 * (still + 1.2e9) / sag, rel=1e-4)
    assert direct.checks == result.checks and direct.status == "pass" and direct.concerns


def test_a_check_on_scantlings_without_corrosion_says_so(box, barge, sagging):
    for corrosion in (0, 0.002):
        warnings = capacity(box(corrosion=corrosion), barge, sagging).warnings
        assert any("no `corrosion`" in text for text in warnings) == (not corrosion)


def test_a_deck_gains_nothing_by_losing_stiffeners(box):
    decks = [{"thickness": 0.012, "stiffeners": {"count": count, "web": [0.2, 0.014]}} for count in range(5)]
    capacities = [capacity(box(BARS, BARS, deck))["sagging_capacity"] for deck in decks]
    assert capacities == sorted(capacities)
