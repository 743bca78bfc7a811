"""A small change for the worse must not hide a failure, and no input may be passed over in silence."""

import math

import pytest
from pytest import approx

import hullwright as hw
from hullwright_damage.flow.network import HeldStill

MIDDLE, ACROSS, UP = (40, 60), (-10, 10), (0, 10)
ROOMS = {
    "S": (MIDDLE, (-10, -6), UP, 0.95),
    "P": (MIDDLE, (6, 10), UP, 0.95),
    "hold": (MIDDLE, (-6, 6), UP, 0.95),
    "aft": ((30, 40), ACROSS, UP, 0.95),
}
DUCT = {"name": "duct", "at": (50, 0, 0.5), "connects": ("S", "P")}
BREACH = {"into": "S", "at": (50, -10, 1), "area": 1}
LOADED = hw.LoadingCondition(draught=5, kg=6.5)


def warns(result, text):
    return any(text in warning for warning in result.warnings)


def marpol(hull, *names, condition=LOADED, **options):
    damage = {"name": "hit", "compartments": names}
    return hw.compute("marpol-damage", hull, condition, damage=damage, method_options={"damage": options})


@pytest.mark.parametrize(("kg", "tcg"), [(6, -0.005), (6, -0.04), (8.7, -0.005)])
def test_a_slight_list_does_not_hide_an_opening_on_the_other_side(divided, flood, kg, tcg):
    hull = divided(ROOMS, opening=[{"name": "vent", "at": (10, 10, 9.3)}])
    listed = hw.LoadingCondition(draught=5, kg=kg, tcg=tcg)
    result = flood(hull, "S", "P", "hold", condition=listed)
    assert result["heel"] > 0 and (result["side"], result["range_ends_at"]) == ("port", "the opening 'vent'")
    assert warns(result, "both sides count")
    if kg == 6:
        assert result["range"] == approx(math.degrees(math.atan((9.3 - 5 / 0.81) / 10)) + result["heel"], abs=1e-5)
    assert not marpol(hull, "S", "P", "hold", condition=listed, stages=0).check("range").passed


def test_cross_flooding_does_not_hide_an_opening_that_was_under_water(divided, flood):
    scuttle = {"name": "scuttle", "at": (35, -10, 6.2)}
    result = flood(divided(ROOMS, opening=[DUCT, scuttle]), "S", condition=LOADED, progressive=True)
    assert result.status == "fail" and result.message.startswith("before the water reaches 'P', the opening 'scuttle'")
    hull = divided(ROOMS, opening=[DUCT, {**scuttle, "connects": ("sea", "aft")}])
    result = flood(hull, "S", condition=LOADED, progressive=True)
    assert (result.status, list(result.tables["spaces"]["name"])) == ("ok", ["S", "P", "aft"])


def test_the_heel_before_cross_flooding_is_a_stage(divided, flood):
    verdict = marpol(divided(ROOMS, opening=[DUCT]), "S", progressive=True, stages=1)
    assert verdict["stage_heel"] == approx(flood(divided(ROOMS), "S", condition=LOADED)["heel"])


def test_a_damage_does_not_save_a_ship_that_floods_intact(divided, flood):
    hull = divided(ROOMS, opening=[{"name": "scuttle", "at": (50, 10, 5.2)}])
    result = flood(hull, "S", condition=hw.LoadingCondition(draught=5, kg=6.5, tcg=0.15))
    assert result["opening_height"] > 0 and result.message.startswith("before the damage, the opening 'scuttle'")


def test_openings_that_cannot_serve_are_named(divided, flood):
    door = {"name": "door", "at": (40, -8, 9), "connects": ("S", "hold"), "both_sides": True}
    assert not warns(flood(divided(ROOMS, opening=[DUCT]), "S"), "lies away")
    assert warns(flood(divided(ROOMS, opening=[door]), "S"), "the twin of the opening 'door' lies away")
    assert warns(flood(divided(ROOMS, opening=[{**DUCT, "at": (90, 0, 9)}]), "S"), "the opening 'duct' lies away")
    vent = {"name": "vent", "at": (50, -9, 11), "connects": ("sea", "S")}
    assert warns(flood(divided(ROOMS, opening=[vent]), "S"), "none ends the range")


def test_the_part_of_a_compartment_outside_the_hull_holds_no_weight(divided, flood):
    wide = divided({"S": {"box": (MIDDLE, (-14, -6), (-2, 13)), "clip": False}})
    fitted = flood(divided(ROOMS), "S", condition=LOADED, stages=1)
    assert flood(wide, "S", condition=LOADED, stages=1).tables["stages"]["gm"] == approx(fitted.tables["stages"]["gm"])
    assert hw.compute("flooding", wide, LOADED, breach=[BREACH])["heel"] == approx(fitted["heel"], abs=1e-4)


def test_a_drowned_tank_outside_the_hull_is_warned_of(divided):
    hull = divided({}, tanks=[hw.Tank(name="S", box=((48, 52), (-11, -9), (0, 3)), clip=False, density=1025)])
    assert warns(hw.compute("flooding", hull, LOADED, breach=[BREACH]), "'S' outside the hull goes under")


@pytest.mark.parametrize(("sill", "status", "text"), [(0, "ok", "faster"), (5.5, "fail", "further")])
def test_a_leak_does_not_hide_a_door_without_an_area(divided, sill, status, text):
    """Over the higher sill the water spills only while she heels, and then stops."""
    leak = {"name": "leak", "at": (40, -10, sill), "connects": ("S", "aft"), "area": 0.1}
    door = {"name": "door", "at": (40, -8, 3), "connects": ("S", "aft")}
    hull = divided(ROOMS, opening=[leak, door, *[{**DUCT, "area": 0.3}] * (sill > 0)])
    result = hw.compute("flooding", hull, LOADED, breach=[{**BREACH, "area": 5}])
    assert result.status == status and warns(result, f"so she floods {text}")


@pytest.mark.parametrize("y", [10, -10])
def test_a_loll_is_followed_to_the_side_of_the_opening(divided, y):
    hull = divided(ROOMS, opening=[{"name": "scuttle", "at": (50, y, 7.3)}])
    breach = {"into": "hold", "at": (50, 0, 0), "area": 1}
    result = hw.compute("flooding", hull, hw.LoadingCondition(draught=5, kg=9.25), breach=[breach])
    assert result.status == "fail" and result["max_heel"] * y < 0 and warns(result, "loll to either side")


@pytest.mark.parametrize(("span", "status"), [(MIDDLE, "ok"), ((10, 90), "fail")])
def test_a_creep_that_cannot_be_solved_ends_with_the_state_reached(divided, monkeypatch, span, status):
    solve = HeldStill.step

    def stalls_when_a_third_full(still, start, *arguments):
        return None if start[0, 0] > still.network.capacities[0] / 3 else solve(still, start, *arguments)

    monkeypatch.setattr(HeldStill, "step", stalls_when_a_third_full)
    hull, breach = divided({"S": (span, ACROSS, UP, 1)}), {"into": "S", "at": (50, 0, 0), "area": 1e-3}
    result = hw.compute("flooding", hull, hw.LoadingCondition(draught=5, kg=2), breach=[breach], times=[1e5, 1e9])
    assert result.status == status and "settling_time" not in result and warns(result, "not yet at rest")
    assert result.tables["history"]["floodwater"].mask.tolist() == [False, True]


def test_flooding_says_that_it_takes_no_damage_of_the_case(divided):
    case = hw.Case(hull=divided(ROOMS), conditions=[LOADED], methods=["flooding"])
    case = hw.vary(case, {"method.flooding.breach": [{**BREACH, "at": (50, -10, 9)}]})
    assert not warns(hw.run(case)["flooding"], "plays no part")
    damaged = hw.vary(case, {"damage": [{"name": "hit", "compartments": ["hold"]}]})
    assert warns(hw.run(damaged)["flooding"], "[[damage]] plays no part here: the sea enters only 'S'")


@pytest.mark.parametrize(
    ("breach", "text"),
    [({"into": "all"}, "lies in 'S', and not in 'all'"), ({"area": 1e4}, "check the unit of `area`")],
)
def test_a_breach_that_cannot_be_is_refused(divided, breach, text):
    hull = divided({"S": ROOMS["S"], "all": {"box": ((30, 70), ACROSS, UP), "less": ["S"]}})
    with pytest.raises(hw.InputError, match=text):
        hw.compute("flooding", hull, LOADED, breach=[{**BREACH, **breach}])
