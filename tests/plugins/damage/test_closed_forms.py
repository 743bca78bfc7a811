"""A flooded box against the wall-sided formulas, which are exact while the water meets only upright walls."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import hullwright as hw
from hullwright import testing
from hullwright_damage.afloat.ship import Ship

ACROSS, UP = (-10, 10), (0, 10)
WING = ((40, 60), (-10, -6), UP, 0.9)


def exactly(expected):
    return approx(expected, abs=1e-8, rel=0)


def wall_sided(length, breadth, offset, permeability, kg, *, volume=10_000, ship=(100, 20), tcg=0.0):
    """The draught, GM and GZ over the tangent of the heel, with a space `offset` to port. Swap the axes for trim."""
    lost = permeability * length * breadth
    area = ship[0] * ship[1] - lost
    draught, centre = volume / area, -lost * offset / area
    bm = (ship[0] * ship[1] ** 3 / 12 - lost * (breadth**2 / 12 + offset**2) - area * centre**2) / volume
    gm = draught / 2 + bm - kg
    return (
        lambda tangent: draught + centre * tangent,
        gm,
        lambda tangent: (tangent * (gm + bm * tangent**2 / 2) - centre + tcg) / math.hypot(1, tangent),
    )


def tan(heel):
    return math.tan(math.radians(heel))


def root(function):
    return brentq(function, -0.4, 0.4, xtol=1e-14)


def test_a_space_amidships(divided, flood):
    draught, gm, lever = wall_sided(20, 20, 0, 0.85, 7)
    result = flood(divided({"hold": ((40, 60), ACROSS, UP, 0.85)}), "hold", heels=[0, 7, -15])
    testing.check_result(result)
    assert [result[name] for name in ("draught", "gm", "heel", "trim")] == exactly([draught(0), gm, 0, 0])
    assert result["floodwater"] == approx(1025 * 0.85 * 400 * draught(0), rel=1e-9)
    assert result.tables["curve"]["gz"] == exactly([0, lever(tan(7)), lever(tan(-15))])
    assert result["freeboard"] == exactly(10 - draught(0))
    assert (result.status, result["undivided_volume"]) == ("ok", approx(16_000))


def test_a_wing_and_its_openings(divided, flood):
    draught, gm, lever = wall_sided(20, 4, -8, 0.9, 7)
    openings = [
        {"name": "vent", "at": (50, -10, 9)},
        {"name": "pipe", "at": (50, -10, 8), "weathertight": True},
        {"name": "wet upright", "at": (50, 10, 4.5)},
    ]
    result = flood(divided({"wing": WING}, opening=openings[:2]), "wing", heels=[-10, 0, 20])
    rest, flooding = root(lever), root(lambda tangent: draught(tangent) + 10 * tangent - 9)
    assert result["heel"] == approx(math.degrees(math.atan(rest)), abs=1e-6)
    assert [result["draught"], result["gm_upright"]] == exactly([draught(rest), gm])
    slope = (lever(tan(result["heel"] + 1e-3)) - lever(tan(result["heel"] - 1e-3))) / math.radians(2e-3)
    assert result["gm"] == approx(slope, abs=1e-4)
    assert result.tables["curve"]["gz"] == exactly([lever(tan(heel)) for heel in (-10, 0, 20)])
    assert result["range"] == approx(math.degrees(math.atan(flooding) - math.atan(rest)), abs=1e-6)
    assert result["max_gz"] == exactly(lever(flooding))
    assert result["opening_height"] == exactly((8 - draught(rest) - 10 * rest) / math.hypot(1, rest))
    assert (result["lowest_opening"], result["range_ends_at"]) == ("pipe", "the opening 'vent'")
    assert flood(divided({"wing": WING}, opening=openings), "wing")["range"] == approx(result["range"])


def test_a_space_at_the_bow(divided, flood):
    draught, _, lever = wall_sided(20, 8, -46, 1, 7, ship=(20, 100))
    result = flood(divided({"peak": ((92, 100), ACROSS, UP, 1)}), "peak")
    assert [result["draught"], result["trim"]] == exactly([draught(root(lever)), -100 * root(lever)])


def test_a_loll_is_read_to_its_worse_side(divided, flood):
    draught, gm, _ = wall_sided(20, 20, 0, 1, 8.6)
    hull = divided({"hold": ((40, 60), ACROSS, UP, 1)}, opening=[{"at": (50, 10, 9.5)}])
    result = flood(hull, "hold", kg=8.6)
    loll = math.degrees(math.atan(math.sqrt(-2 * gm / (gm + 8.6 - draught(0) / 2))))
    assert result["heel"] == approx(-loll, abs=1e-6)
    assert result["range"] == approx(math.degrees(math.atan((9.5 - draught(0)) / 10)) - loll, abs=1e-6)
    assert any("lolls" in text for text in result.warnings)


def test_a_dense_cargo_runs_off_and_she_lists_away(divided, flood):
    tank = {"name": "acid", "box": WING[:3], "density": 1500, "permeability": 0.9}
    cargo = 1500 * 0.9 * 800
    loading = hw.LoadingCondition(mass=9e6, cog=(50, 8 * cargo / 9e6, 7), fill={"acid": "full"})
    hull = divided({}, tank=[tank])
    result = flood(hull, "acid", condition=loading, heels=[0])
    _, _, lever = wall_sided(20, 4, -8, 0.9, 7, volume=9e6 / 1025, tcg=8 * cargo / 9e6)
    assert result["outflow"] == approx(cargo)
    assert result["heel"] == approx(math.degrees(math.atan(root(lever))), abs=1e-6) and result["heel"] < -5
    assert result.tables["curve"]["gz"] == exactly([lever(0)])
    tanker = Ship.of(hull, loading)
    solas = Ship(tanker.layout, tanker.openings, tanker.intact, on_intact_mass=True)
    assert solas.flood([0]).sides[0].max_gz == approx(result["max_gz"] * 9e6 / (9e6 + cargo))


def test_a_tank_on_deck_loses_only_its_liquid(divided, flood):
    tank = {"name": "deck", "box": ((45, 55), (-5, 5), (10, 12)), "clip": False, "density": 1000}
    loading = hw.LoadingCondition(mass=10.25e6, cog=(50, 0, 7), fill={"deck": "full"})
    result = flood(divided({}, tank=[tank]), "deck", condition=loading, heels=[60, 120], stages=1)
    intact = hw.afloat(divided({}), hw.LoadingCondition(draught=5, kg=7))
    assert result.tables["curve"]["gz"] == exactly(intact.levers([60, 120]))
    assert result.tables["stages"]["draught"] == exactly([5 + 100 / 1.025 / 2000, 5])


def test_a_stage_is_a_weight_with_a_free_surface(divided, flood):
    result = flood(divided({"bottom": ((30, 70), ACROSS, (0, 2), 0.95)}), "bottom", kg=5, stages=1)
    water = 0.95 * 800
    volume = 10_000 + water
    moment = volume**2 / 4000 + (100 - 0.95 * 40) * 20**3 / 12 - 10_000 * 5 - water * 0.5
    stages = result.tables["stages"]
    assert stages["draught"] == exactly([volume / 2000, 5.76])
    assert stages["gm"][0] == exactly(moment / 10_000)


def test_a_ship_that_capsizes_on_the_way_fails(divided, flood):
    hull = divided({"bottom": ((5, 95), ACROSS, (0, 4), 0.95)})
    result = flood(hull, "bottom", kg=8.4, stages=3)
    assert (result["fate"], result.status, result["survives"]) == ("floats", "fail", False)
    assert "capsizes" in result.tables["stages"]["fate"] and "of the flooding, she capsizes" in result.message


@pytest.mark.parametrize(
    ("space", "kg", "fate"),
    [
        (((20, 80), ACROSS, UP, 0.95), 7, "sinks"),
        (((25, 75), ACROSS, UP, 1), 7, "sinks"),
        (((60, 100), ACROSS, UP, 1), 7, "plunges"),
        (((20, 80), (-10, 0), UP, 1), 8.5, "capsizes"),
    ],
)
def test_a_lost_ship_fails_and_says_how(divided, flood, space, kg, fate):
    result = flood(divided({"hold": space}), "hold", kg=kg, stages=2)
    testing.check_result(result)
    assert (result.status, result["fate"], result["range"], "heel" in result) == ("fail", fate, 0, False)
    assert fate in result.message and result.message in result.warnings


def test_water_passes_a_low_door_and_stops_at_a_high_one(divided, flood):
    limits = {"aft": (30, 40), "hold": (40, 52), "store": (52, 60), "fore": (60, 70)}
    doors = [
        {"name": "low", "at": (52, 0, 3), "connects": ("store", "hold")},
        {"name": "high", "at": (60, 0, 8), "connects": ("store", "fore")},
        {"name": "vent of the hold", "at": (45, 10, 6), "connects": ("sea", "hold")},
    ]
    hull = divided({name: (span, ACROSS, UP, 0.85) for name, span in limits.items()}, opening=doors)
    stopped, spread = flood(hull, "hold"), flood(hull, "hold", progressive=True)
    assert (stopped.status, stopped["range"], stopped["lowest_opening"]) == ("fail", 0, "low")
    draught = wall_sided(20, 20, 0, 0.85, 7)[0](0)
    assert [spread["draught"], spread["opening_height"]] == exactly([draught, 8 - draught])
    assert spread.status == "ok" and any("'low', and floods 'store'" in text for text in spread.warnings)


def test_the_water_of_a_room_settles_where_the_formula_has_it(divided):
    ship = Ship.of(divided({"wing": WING, "dry": ((0, 10), ACROSS, (2, 6), 1)}), hw.LoadingCondition(draught=5, kg=7))
    plane, levels = ship.holding({0: 216.0, 1: 0.0}).settled(ship.intact.waterplane())
    volume, inertia = 10_216, 100 * 20**3 / 12 - 0.9 * 20 * 4**3 / 12
    upright = volume**2 / 4000 + inertia - 70_000 - 216 * 1.5
    rest = root(lambda tangent: tangent * (upright + inertia * tangent**2 / 2) - 216 * 8)
    assert plane.heel == approx(math.degrees(math.atan(rest)), abs=1e-6)
    assert levels == exactly(np.array([[50, -8, 3], [0, -10, 2]]) @ plane.rotation[2])
