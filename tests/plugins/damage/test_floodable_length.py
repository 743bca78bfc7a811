"""The floodable length against closed forms for a box, and against the method `damage`."""

from math import radians, tan

import pytest
from scipy.optimize import brentq

import hullwright as hw

BOX = hw.make_hull("box", lpp=100, breadth=20, depth=10)
LOADED = hw.LoadingCondition(draught=6, kg=7)


def curve(hull=BOX, condition=LOADED, **options):
    return hw.compute("floodable-length", hull, condition, permeability=0.85, **options).tables["curve"]


def test_amidships_and_at_the_ends_it_has_a_closed_form():
    found = curve(stations=[0, 4, 50, 97], factor=0.5)
    assert found["length"].tolist() == pytest.approx([0, 8, 100 * (1 - 6 / 9.924) / 0.85, 6], abs=2e-3)
    assert found["permissible_length"] == pytest.approx(found["length"] / 2)
    assert found["limited_by"].tolist()[1:3] == ["the end of the hull", "the margin line"]


def test_a_compartment_of_that_length_floods_her_to_the_margin_line(divided, flood):
    half = curve(stations=[30])["length"][0] / 2
    hull = divided({"hold": ((30 - half, 30 + half), (-10, 10), (0, 10), 0.85)})
    assert flood(hull, "hold", condition=LOADED)["draught_aft"] == pytest.approx(9.924, abs=1e-3)


def test_at_a_survival_factor_an_opening_ends_the_range_as_in_a_wall_sided_box():
    """s = 0.9 leaves 0.9⁴ of 16°, and a stiff box turns about her centreline until the vent is wet."""
    hull = hw.make_hull("box", lpp=100, breadth=20, depth=10, opening=[{"at": (50, 10, 9), "both_sides": True}])
    expected = brentq(lambda length: 9 - 600 / (100 - 0.85 * length) - 10 * tan(radians(16 * 0.9**4)), 0, 50)
    assert curve(hull, stations=[50], survival=0.9, ship="cargo")["survival_length"][0] == pytest.approx(
        expected, abs=2e-3
    )


@pytest.mark.parametrize(
    ("words", "line"),
    [("too high", [[0, 10], [100, 10]]), ("stops short", [[40, 9], [60, 9]]), ("before any", [[0, 5], [100, 5]])],
)
def test_a_doubtful_margin_line_is_named(words, line):
    found = hw.compute("floodable-length", BOX, LOADED, stations=[30], margin_line=line)
    assert sum(words in text for text in found.warnings) == 1


def test_a_station_off_the_hull_is_refused():
    with pytest.raises(hw.InputError, match="off the hull"):
        curve(stations=[120])


def test_a_list_a_low_opening_and_a_poor_intact_ship_are_named():
    hull = hw.make_hull("box", lpp=100, breadth=20, depth=10, opening=[{"name": "port", "at": (50, 10, 7)}])
    listing, options = (
        hw.LoadingCondition(draught=6, kg=7, tcg=0.05),
        {"stations": [50], "survival": 1, "ship": "cargo"},
    )
    poor, sound = (
        " ".join(hw.compute("floodable-length", *ship, **options).warnings) for ship in ((hull, listing), (BOX, LOADED))
    )
    for words in ("she lists", "'port' lies below the margin line", "before any flooding"):
        assert words in poor and words not in sound
