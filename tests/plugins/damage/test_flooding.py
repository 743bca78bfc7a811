"""Flooding in time, against closed forms, an integration by SciPy, and lost buoyancy."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp

import hullwright as hw
from hullwright_damage.flow.orifice import velocities

ROOT_2G, SEA, WATERPLANE = math.sqrt(2 * 9.81), 1025, 2000
MIDDLE, ACROSS, DEEP = (40, 60), (-10, 10), (0, 10)
HOLD = {"hold": (MIDDLE, ACROSS, DEEP, 0.85)}
WINGS = {"S": (MIDDLE, (-10, -6), DEEP, 0.95), "P": (MIDDLE, (6, 10), DEEP, 0.95)}
BOTTOM = {"into": "hold", "at": (50, 0, 0), "area": 0.5}


def flooding(hull, *breach, kg=5, fill=None, **options):
    return hw.compute(
        "flooding", hull, hw.LoadingCondition(draught=5, kg=kg, fill=fill or {}), breach=breach, **options
    )


def opening(name, at, *connects, area=0.5):
    return hw.Opening(name=name, at=at, connects=connects, area=area, discharge_coefficient=0.6)


def of_space(result, name, column):
    table = result.tables["spaces"]
    return np.asarray(table[column])[np.asarray(table["name"]) == name]


def warns(result, text):
    return any(text in warning for warning in result.warnings)


def assert_ends_as(result, lost):
    for name in ("draught", "trim", "heel"):
        assert result[name] == pytest.approx(lost[name], abs=1e-4)
    assert result["floodwater"] == pytest.approx(lost["floodwater"], rel=1e-5)
    assert not warns(result, "otherwise")


@pytest.mark.parametrize(
    ("first", "second"), [((3, 1), (-1, 1)), ((9, 1), (2, 1)), ((4.5, 0.8), (4, 1)), ((1, 1), (3, 1.4))]
)
def test_a_tall_opening_passes_the_integral_of_bernoulli_both_ways(first, second):
    def speed(z, source, other):
        head = source[1] * max(source[0] - z, 0) - other[1] * max(other[0] - z, 0)
        return ROOT_2G * math.sqrt(max(head, 0) / source[1])

    means = [
        quad(speed, 0, 5, args=pair, points=(1, 2, 3, 4, 4.5))[0] / 5 for pair in ((first, second), (second, first))
    ]
    assert velocities(first, second, 0, 5, -1) == pytest.approx(means, rel=1e-4)


def test_a_hole_in_the_bottom_follows_the_closed_form_whatever_the_times(divided, flood):
    hull, times, kappa = divided(HOLD), np.array([60, 300, 600, 1200, 1370, 5000]), 1 / 340 - 1 / WATERPLANE
    result = flooding(hull, BOTTOM, times=times.tolist())
    heads = (math.sqrt(5) - 0.3 * kappa * times * ROOT_2G / 2).clip(0) ** 2
    assert result.tables["history"]["floodwater"] == pytest.approx(SEA * (5 - heads) / kappa, rel=3e-4)
    assert result["settling_time"] == pytest.approx(0.9 * math.sqrt(10 / 9.81) / (0.3 * kappa), rel=2e-3)
    assert_ends_as(result, flood(hull, "hold", kg=5))
    alone = flooding(hull, BOTTOM, times=[600])
    assert alone.tables["history"]["floodwater"][0] == result.tables["history"]["floodwater"][2]
    assert alone.values == result.values


def test_a_tall_breach_over_a_deep_hold_is_a_weir(divided):
    """The water inside stays below the breach, and the head over its foot grows as she sinks."""
    result = flooding(divided(HOLD), {"into": "hold", "at": (50, -10, 4), "area": 5, "height": 5}, times=[100, 300])
    heads = (1 - 0.6 * ROOT_2G / 3 / WATERPLANE * np.array([100, 300])) ** -2
    assert result.tables["history"]["draught"] - 5 == pytest.approx(heads - 1, rel=5e-4)


def test_a_full_double_bottom_passes_its_pressure_on(divided, flood):
    spaces = {"bottom": (MIDDLE, ACROSS, (0, 1), 1), "hold": (MIDDLE, ACROSS, (1, 10), 1)}
    hull = divided(spaces, openings=[opening("manhole", (50, 0, 1), "bottom", "hold", area=0.25)])
    result = flooding(hull, {**BOTTOM, "into": "bottom"}, times=[600, 1500])
    kappa, in_series = 1 / 400 - 1 / WATERPLANE, (0.3**-2 + 0.15**-2) ** -0.5
    full = (math.sqrt(5) - math.sqrt(4.2)) / (0.3 * kappa * ROOT_2G / 2)
    heads = (math.sqrt(4.2) - in_series * kappa * (np.array([600, 1500]) - full) * ROOT_2G / 2) ** 2
    water = (4.2 - heads) / kappa
    assert of_space(result, "hold", "floodwater") == pytest.approx(SEA * water, rel=5e-4)
    assert of_space(result, "bottom", "pressure_head") == pytest.approx(water / 400 + 0.8 * heads, rel=1e-3)
    assert_ends_as(result, flood(hull, "bottom", "hold", kg=5))


def test_a_chain_of_rooms_agrees_with_a_fine_integration(divided):
    spaces = {"centre": (MIDDLE, (-3, 3), DEEP, 1), **{name: (*box[:3], 1) for name, box in WINGS.items()}}
    doors = [opening(name, (50, y, 2), "centre", name, area=0.1) for name, y in (("S", -3), ("P", 3))]

    def rates(_, volumes):
        centre, wing = volumes / (120, 80)
        breach = 0.3 * ROOT_2G * math.sqrt(5 + (volumes[0] + 2 * volumes[1]) / WATERPLANE - centre)
        door = 0.06 * ROOT_2G * math.sqrt(max(centre, 2) - max(wing, 2))
        return breach - 2 * door, door

    times = [50, 200, 500, 800]
    fine = solve_ivp(rates, (0, 800), [0, 0], t_eval=times, rtol=1e-9, atol=1e-9, max_step=5).y
    result = flooding(divided(spaces, openings=doors), {**BOTTOM, "into": "centre"}, times=times)
    for name, volumes in zip(("centre", "P"), fine, strict=True):
        assert of_space(result, name, "floodwater") / SEA == pytest.approx(volumes, rel=1e-3)


def test_oil_runs_off_until_its_pressure_is_the_seas(divided):
    hull = divided({}, tanks=[hw.Tank(name="oil", box=(MIDDLE, (-5, 5), DEEP), density=900, permeability=1)])
    result = flooding(hull, {**BOTTOM, "into": "oil"}, fill={"oil": 0.9}, times=[200])
    kappa, start = 1 / 200 - 1 / WATERPLANE, 9 - 5 * SEA / 900
    head = (math.sqrt(start) - 0.3 * kappa * 200 * ROOT_2G / 2) ** 2
    assert result.tables["history"]["outflow"][0] == pytest.approx(900 * (start - head) / kappa, rel=2e-3)
    assert result["outflow"] == pytest.approx(900 * start / kappa, rel=1e-3)
    assert result["floodwater"] < 1e-3 * result["outflow"]


def test_a_tall_breach_exchanges_all_the_oil_for_the_sea(divided, flood):
    hull = divided({}, tanks=[hw.Tank(name="oil", box=((60, 70), (-10, -5), DEEP), density=900)])
    result = flooding(hull, {"into": "oil", "at": (65, -10, 0), "area": 8, "height": 8}, fill={"oil": 0.9})
    lost = flood(hull, "oil", condition=hw.LoadingCondition(draught=5, kg=5, fill={"oil": 0.9}))
    assert_ends_as(result, lost)
    assert result["outflow"] == pytest.approx(lost["outflow"], rel=1e-5)


def test_an_opening_that_goes_under_as_she_heels_floods_its_room(divided, flood):
    spaces = {"S": WINGS["S"], "store": ((60, 65), ACROSS, DEEP, 0.6)}
    breach = {"into": "S", "at": (50, -10, 1), "area": 20}
    hull = divided(spaces, openings=[opening("scuttle", (62, -10, 5.5), "sea", "store", area=0.05)])
    assert_ends_as(flooding(hull, breach), flood(hull, "S", kg=5, progressive=True))
    unsized = flooding(divided(spaces, openings=[hw.Opening(name="scuttle", at=(62, -10, 5.5))]), breach)
    assert unsized.status == "fail"
    assert "reaches the opening 'scuttle' after" in unsized.message
    assert warns(unsized, "lack `area` or `connects`: 'scuttle'")


def test_a_breach_above_the_water_is_said_to_differ_from_lost_buoyancy(divided):
    result = flooding(divided({"hold": (MIDDLE, (2, 10), DEEP, 1)}), {"into": "hold", "at": (50, 2, 5.5), "area": 1})
    assert (result["floodwater"], result["settling_time"], result.status) == (0, 0, "ok")
    assert warns(result, "otherwise than in `damage`")


@pytest.mark.parametrize(
    ("fate", "box", "at", "kg"),
    [
        ("sinks", ((15, 85), ACROSS, DEEP), (50, 0, 0), 1),
        ("plunges", ((60, 100), ACROSS, DEEP), (80, 0, 0), 3),
        ("capsizes", ((25, 75), (-10, -3), DEEP), (50, -10, 0), 8.5),
    ],
)
def test_a_ship_that_is_lost_fails_and_says_how_and_when(divided, fate, box, at, kg):
    hull = divided({"hold": (*box, 1)})
    result = flooding(hull, {"into": "hold", "at": at, "area": 2}, kg=kg, times=[10, 1e6])
    assert (result.status, result["fate"]) == ("fail", fate)
    assert result.message.startswith(f"she {fate} after")
    assert np.ma.getmaskarray(result.tables["history"]["heel"]).tolist() == [False, True]


def test_she_sinks_at_the_time_of_the_closed_form(divided):
    """A narrow hold keeps her stable to the end."""
    hull = divided({"hold": ((5, 95), (-2, 2), DEEP, 1)})
    result = hw.compute("flooding", hull, hw.LoadingCondition(draught=9, kg=2), breach=[BOTTOM])
    kappa = 1 / 360 - 1 / WATERPLANE
    assert result["fate"] == "sinks"
    assert result["time_of_loss"] == pytest.approx(
        (3 - math.sqrt(9 - 2000 * kappa)) / (0.15 * kappa * ROOT_2G), rel=5e-4
    )


@settings(max_examples=2)
@given(x=st.floats(41, 59), z=st.floats(0, 3), area=st.floats(0.2, 3))
def test_a_mirrored_breach_mirrors_her_and_a_larger_one_is_never_slower(divided, x, z, area):
    hull, times = divided(WINGS), [10, 50, 200, 600]
    starboard, port, larger = (
        flooding(hull, {"into": into, "at": (x, y, z), "area": size}, times=times).tables["history"]
        for into, y, size in (("S", -10, area), ("P", 10, area), ("S", -10, 1.5 * area))
    )
    assert port["heel"] == pytest.approx(-starboard["heel"], abs=5e-3)
    assert (larger["floodwater"] >= starboard["floodwater"] * (1 - 1e-4)).all()


def test_liquid_that_runs_between_rooms_is_conserved(divided):
    tank = hw.Tank(name="oil", box=(MIDDLE, (-6, 0), DEEP), density=850)
    leaks = [opening("crack", (50, -6, 1), "oil", "S"), opening("duct", (50, 0, 1), "S", "P")]
    hull = divided(WINGS, tanks=[tank], openings=leaks)
    result = flooding(hull, {"into": "P", "at": (50, 10, 10), "area": 1}, fill={"oil": 0.8})
    assert of_space(result, "P", "fill")[-1] > 0.2
    assert result.tables["history"]["outflow"].max() == result.tables["history"]["floodwater"].max() == 0


@pytest.mark.parametrize(
    ("breach", "options", "text"),
    [
        ([{**BOTTOM, "into": "hol"}], {}, "breach 1: the hull has no compartment or tank 'hol'"),
        ([{**BOTTOM, "at": (20, 0, 0)}], {}, "breach 1 reaches outside 'hold'"),
        ([{**BOTTOM, "height": 12}], {}, "breach 1 reaches outside 'hold'"),
        ([], {}, "at least one breach"),
        ([BOTTOM], {"opening_heights": {"door": 2}}, "names 'door', which is no opening"),
    ],
)
def test_a_slip_is_refused(divided, breach, options, text):
    with pytest.raises(hw.InputError, match=text):
        flooding(divided(HOLD), *breach, **options)


def test_a_space_that_takes_no_water_is_refused(divided):
    with pytest.raises(hw.InputError, match="no water can flow through 'hold'"):
        flooding(divided({"hold": (MIDDLE, ACROSS, DEEP, 0)}), BOTTOM)
