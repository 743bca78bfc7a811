"""The criteria for kinds of ship and of work, against GZ = sin φ (GM + BM tan² φ / 2), which holds here to 45°."""

from math import acos, atan, cos, degrees, radians, sin, sqrt, tan
from types import SimpleNamespace

import attrs
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import hullwright as hw

L, B, D, G = 40, 12, 12, 9.81
BOX = hw.make_hull("box", lpp=L, breadth=B, depth=D)
SHIP = {"kg": 4.0, "draught": 6.0, "flood": 42.0, "tcg": 0.0, "windage": 240.0}
TOW = {"tow_x": 14, "tow_height": 13, "tow_offset": 0.5, "propeller_height": 2, "propeller_x": 4}
PINS = {"stern_x": L / 2, "pin_distance": 3, "pin_offset": 1, "pin_height": 12.5, "propeller_height": 2}
HOOK = {"hook_x": L / 2, "outreach": 10.0, "hook_height": 20, "wave_height": 1.0, "counter_ballast": 5e4}
OPTIONS = {
    "grain": {"heeling_moment": 300.0, "stowage_factor": 1.25},
    "pontoon": {"pressure": 540.0},
    "towing": {"bollard_pull": 5e5, "drive": "asd-over-stern", **TOW},
    "escort": {"heeling_moment": 3e6},
    "anchor-handling": {"tension": 6e5, "wire_angle": 30, "bollard_pull": 5e5, **PINS},
    "lifting": {"hook_load": 2e4, "waters": "exposed", "crane_heel": 10, **HOOK},
    "fishing": {},
    "timber": {},
    "container-ship": {"hatch_height": 1.5, "hatch_width": 9, "hatch_length": 15},
    "supply-vessel": {},
}


def chain_of(method, ship, options):
    vent = hw.Opening(at=(L / 2, 5, ship["draught"] + 5 * tan(radians(ship["flood"]))), both_sides=True)
    loading = {key: ship[key] for key in ("kg", "draught", "tcg")}
    condition = hw.LoadingCondition(**loading, windage_area=ship["windage"], windage_lever=6)
    options = {method: options, "weather-criterion": {"roll_angle": 20}}
    case = hw.Case(hull=attrs.evolve(BOX, openings=[vent]), conditions=[condition], options=options)
    return hw.Chain(case).at(condition=condition)


def split(method, changes):
    ship = {key: changes.get(key, value) for key, value in SHIP.items()}
    return ship, {**OPTIONS[method], **{key: value for key, value in changes.items() if key not in SHIP}}


def judged(method, **changes):
    return chain_of(method, *split(method, changes)).compute(method)


class WallSided:
    """Heels are in radians."""

    def __init__(self, kg, draught, flood, tcg, windage, added=0.0, height=0.0):
        own = 1025 * L * B * draught
        self.mass, self.windage, self.tcg = own + added, windage, abs(tcg) * own / (own + added)
        self.draught, self.kg = draught * self.mass / own, (own * kg + added * height) / self.mass
        self.bm = B**2 / 12 / self.draught
        self.gm = self.draught / 2 + self.bm - self.kg
        self.flood = atan(tan(radians(flood)) - (self.draught - draught) / 5)
        self.freeboard = D - self.draught

    def gz(self, heel):
        return sin(heel) * (self.gm + self.bm / 2 * tan(heel) ** 2) - self.tcg * cos(heel)

    def heel(self, lever):
        return brentq(lambda heel: self.gz(heel) - lever(heel), -1.2, 1.2)

    def area(self, start, end, lever=lambda heel: 0):
        return quad(lambda heel: self.gz(heel) - lever(heel), start, end)[0] if end > start else 0.0

    def to(self, heel):
        return min(radians(heel), self.flood)


def grain(ship, given):
    box = WallSided(**ship)

    def lever(heel):
        return given.heeling_moment / given.stowage_factor * 1000 / box.mass * (1 - degrees(heel) / 200)

    heel = box.heel(lever)
    return {
        "heel": (degrees(heel), min(12, degrees(atan(2 * box.freeboard / B)))),
        "residual_area": (box.area(heel, box.to(40), lever), 0.075),
        "gm": (box.gm, 0.3),
    }


def pontoon(ship, given):
    box = WallSided(**ship)
    heel = box.heel(lambda _: given.pressure * box.windage * 6 / G / box.mass)
    return {
        "area": (box.area(0, box.flood), 0.08),
        "wind_heel": (degrees(heel), degrees(min(atan(box.freeboard / B), box.flood))),
        "range": (degrees(box.flood - box.heel(lambda _: 0)), 20),
    }


def towing(ship, given):
    box = WallSided(**ship)
    share = {"conventional": 0.5, "asd-over-stern": 0.9 / (1 + 10 / L)}[given.drive]

    def self_tripping(heel):
        return given.bollard_pull * share * (11 * cos(heel) - 0.5 * sin(heel)) / G / box.mass

    def tow_tripping(heel):
        ratio = heel / atan(2 * box.freeboard / B)
        c2, c3 = max(1, 0.5 + ratio / 3), np.clip(0.3 + 0.26 * ratio, 0.5, 0.83)
        arm = (13 - box.draught) * cos(heel) - 0.5 * sin(heel) + c3 * box.draught
        return 0.7 * c2 * 1025 * 2.57**2 * L * box.draught * arm / (2 * G * box.mass)

    heel = box.heel(self_tripping)
    return {
        "self_tripping": (box.area(heel, box.flood, self_tripping), -box.area(0, heel, self_tripping)),
        "tow_tripping": (degrees(box.heel(tow_tripping)), degrees(box.flood)),
        "stern_freeboard": (box.freeboard, 0.005 * L),
    }


def escort(ship, given):
    box = WallSided(**ship)
    lever = given.heeling_moment / G / box.mass
    heel = box.heel(lambda _: lever)
    return {
        "heel": (degrees(heel), 15),
        "ratio_to_20": (box.area(heel, box.to(20)) / lever / (box.to(20) - heel), 1.25),
        "ratio_to_40": (box.area(0, box.to(40)) / lever / box.to(40), 1.4),
        "stern_freeboard": (box.freeboard, 0.005 * L),
    }


def anchor_handling(ship, given):
    angle, pull = radians(given.wire_angle), given.tension / G
    offset = min(1 + 3 * tan(angle), B / 2)
    dip = max(atan(offset / (10.5 * sin(angle))), acos(min(1, 1.5 * given.bollard_pull / given.tension / cos(angle))))
    box = WallSided(**ship, added=pull * sin(dip), height=12.5)

    def lever(heel):
        return pull * (10.5 * sin(angle) * cos(dip) + offset * sin(dip)) / box.mass * cos(heel)

    heel, half = box.heel(lever), box.heel(lambda _: box.gz(box.flood) / 2)
    return {
        "residual_area": (box.area(heel, box.flood, lever), 0.07),
        "residual_gz": (box.gz(box.flood) - lever(box.flood), 0.2),
        "heel": (degrees(heel), min(15, degrees(half))),
        "stern_freeboard": (box.freeboard, 0.005 * L),
    }


def lifting(ship, given):
    box, light = WallSided(**ship, added=given.hook_load, height=20), WallSided(**ship)
    exposed = given.waters == "exposed"

    def lever(heel):
        return (given.hook_load * given.outreach - given.counter_ballast) / box.mass * cos(heel)

    def ballast(heel):
        return given.counter_ballast / light.mass * cos(heel)

    heel, start, rest = box.heel(lever), box.heel(lambda heel: -lever(heel)), light.heel(ballast)
    return {
        "heel": (abs(degrees(heel)), min(10, given.crane_heel)),
        "residual_area": (box.area(heel, box.to(40), lever), 0.08 if exposed else 0.053),
        "freeboard": (
            box.freeboard * cos(heel) - B / 2 * sin(abs(heel)),
            max(1, 0.75 * given.wave_height) if exposed else 0.5,
        ),
        "load_lost": (light.area(rest, light.flood, ballast) + light.area(start, rest, ballast), 0.037 * exposed),
    }


def weather(box, pressure):
    lever = pressure * box.windage * 6 / G / box.mass
    heel, gust = box.heel(lambda _: lever), box.heel(lambda _: 1.5 * lever)
    spans = (gust, box.flood), (heel - radians(20), gust)
    area_b, area_a = (abs(box.area(*span, lambda _: 1.5 * lever)) for span in spans)
    return {"steady_heel": (degrees(heel), 16), "area_b": (area_b, area_a)}


def fishing(ship, given):
    box = WallSided(**ship)
    return {"gm": (box.gm, 0.35), "area_0_30": (box.area(0, box.to(30)), 0.055), **weather(box, 429)}


def timber(ship, given):
    box = WallSided(**ship)
    found = {"area_0_40": (box.area(0, box.to(40)), 0.08), "max_gz": (box.gz(box.flood), 0.25), "gm": (box.gm, 0.1)}
    return found | weather(box, 504)


def container_ship(ship, given):
    box = WallSided(**ship)
    depth = D + 1.5 * (2 * 9 - B) / B * 2 * 15 / L
    kg = max(box.kg, box.draught)
    c = box.draught * depth / getattr(given, "half_draught_breadth", B) ** 2 * sqrt(box.draught / kg * 100 / L)
    return {
        "area_0_30": (box.area(0, box.to(30)), 0.009 / c),
        "area_0_40": (box.area(0, box.to(40)), 0.016 / c),
        "area_30_40": (box.area(radians(30), box.to(40)), 0.006 / c),
        "gz_30": (box.gz(box.flood), 0.033 / c),
        "max_gz": (box.gz(box.flood), 0.042 / c),
        "area_to_flooding": (box.area(0, box.flood), 0.029 / c),
    }


def supply_vessel(ship, given):
    box = WallSided(**ship)
    peak = degrees(box.to(30))
    return {
        "area_to_max_gz": (box.area(0, box.to(30)), 0.055 + 0.001 * (30 - max(peak, 15))),
        "area_30_40": (box.area(radians(30), box.to(40)), 0.03),
        "gz_30": (box.gz(box.flood), 0.2),
        "heel_at_max_gz": (degrees(box.flood), 15),
        "gm": (box.gm, 0.15),
        "stern_freeboard": (box.freeboard, 0.005 * L),
    }


def closed_form(method, **changes):
    ship, options = split(method, changes)
    return globals()[method.replace("-", "_")](ship, SimpleNamespace(**options))


@pytest.mark.parametrize("tcg", [0.0, 0.04, -0.04])
@pytest.mark.parametrize("method", OPTIONS)
def test_every_value_and_limit_on_the_worse_side(method, tcg):
    result = judged(method, tcg=tcg)
    checks = {check.id: (check.value, check.limit) for check in result.checks}
    for name, expected in closed_form(method, tcg=tcg).items():
        assert checks[name] == pytest.approx(expected, rel=1e-4), name
    assert result.status == "pass"
    assert any(text.startswith("unconfirmed") for text in result.warnings)


WIDE = "half_draught_breadth"
# The check, what is varied and between which ends, and what else differs from the standard ship.
LIMITS = [
    ("grain", "heel", "heeling_moment", 100, 2000, {}),
    ("grain", "heel", "heeling_moment", 100, 3000, {"kg": 6, "draught": 11}),
    ("grain", "residual_area", "flood", 10, 40, {}),
    ("grain", "gm", "kg", 4, 4.9, {}),
    ("pontoon", "area", "flood", 10, 40, {}),
    ("pontoon", "wind_heel", "pressure", 500, 20000, {}),
    ("pontoon", "range", "flood", 10, 40, {"tcg": 0.05}),
    ("towing", "self_tripping", "bollard_pull", 1e5, 3e6, {}),
    ("towing", "self_tripping", "bollard_pull", 1e5, 4e6, {"drive": "conventional"}),
    ("towing", "tow_tripping", "flood", 5, 40, {}),
    ("towing", "stern_freeboard", "draught", 11, 11.9, {}),
    ("escort", "heel", "heeling_moment", 1e6, 1e7, {}),
    ("escort", "ratio_to_20", "heeling_moment", 1e6, 1e7, {}),
    ("escort", "ratio_to_40", "flood", 8, 40, {}),
    ("escort", "stern_freeboard", "draught", 11, 11.9, {}),
    ("anchor-handling", "residual_area", "flood", 15, 40, {}),
    ("anchor-handling", "residual_gz", "flood", 12, 40, {}),
    ("anchor-handling", "heel", "tension", 2e5, 2e6, {}),
    ("anchor-handling", "heel", "flood", 10, 40, {}),
    ("anchor-handling", "stern_freeboard", "draught", 11, 11.85, {}),
    ("lifting", "heel", "outreach", 5, 40, {}),
    ("lifting", "heel", "outreach", 5, 40, {"crane_heel": 5}),
    ("lifting", "residual_area", "flood", 10, 40, {}),
    ("lifting", "residual_area", "flood", 10, 40, {"waters": "sheltered"}),
    ("lifting", "freeboard", "wave_height", 2, 10, {}),
    ("lifting", "freeboard", "draught", 10, 11.6, {"waters": "sheltered"}),
    ("lifting", "load_lost", "flood", 5, 40, {}),
    ("lifting", "load_lost", "flood", 12, 40, {"waters": "sheltered", "counter_ballast": 4e5, "outreach": 20.0}),
    ("fishing", "gm", "kg", 4, 4.9, {}),
    ("fishing", "steady_heel", "windage", 200, 8000, {}),
    ("fishing", "area_b", "flood", 10, 40, {}),
    ("timber", "area_0_40", "flood", 10, 40, {}),
    ("timber", "max_gz", "flood", 10, 40, {}),
    ("timber", "gm", "kg", 4, 4.95, {}),
    ("timber", "steady_heel", "windage", 200, 8000, {}),
    ("timber", "area_b", "flood", 10, 40, {}),
    *(("container-ship", name, WIDE, 12, 100, {}) for name in closed_form("container-ship")),
    ("supply-vessel", "area_to_max_gz", "flood", 15, 30, {}),
    ("supply-vessel", "area_30_40", "flood", 30, 40, {}),
    ("supply-vessel", "gz_30", "kg", 4, 4.99, {"flood": 30.5}),
    ("supply-vessel", "heel_at_max_gz", "flood", 10, 30, {}),
    ("supply-vessel", "gm", "kg", 4, 4.95, {}),
    ("supply-vessel", "stern_freeboard", "draught", 11, 11.9, {}),
]


@pytest.mark.parametrize(("method", "name", "key", "low", "high", "others"), LIMITS)
def test_the_verdict_turns_where_the_closed_form_meets_the_limit(method, name, key, low, high, others):
    at = brentq(lambda x: np.subtract(*closed_form(method, **others, **{key: x})[name]), low, high)
    verdicts = set()
    for near in (0.999 * at, 1.001 * at):
        check = next(check for check in judged(method, **others, **{key: near}).checks if check.id == name)
        expected = closed_form(method, **others, **{key: near})[name]
        assert (check.value, check.limit) == pytest.approx(expected, rel=1e-4, abs=2e-6)
        verdicts.add(check.passed)
    assert verdicts == {True, False}


@pytest.mark.parametrize("fate", [{"kg": 9}, {"flood": 1}, {"flood": -5}, {"tcg": 2.5}, {"tcg": -2.5}])
@pytest.mark.parametrize("method", OPTIONS)
def test_she_fails_if_she_capsizes_or_floods_first(method, fate):
    assert judged(method, **fate).status == "fail"


@pytest.mark.parametrize(("method", "words"), [("pontoon", "B/D is 1"), ("container-ship", "over 100 m")])
def test_a_ship_of_another_kind_is_warned_of(method, words):
    assert any(words in text for text in judged(method).warnings)


@pytest.mark.parametrize("method", [name for name in OPTIONS if name not in ("grain", "pontoon")])
def test_a_boat_under_24_m_is_warned_of(method):
    boat, loading = hw.make_hull("box", lpp=22, breadth=B, depth=D), hw.LoadingCondition(draught=6, kg=4)
    result = hw.compute(method, boat, loading, **OPTIONS[method])
    assert any("the length is 22 m" in text for text in result.warnings)


def test_a_pontoons_range_eases_with_her_length():
    loading = hw.LoadingCondition(draught=2, kg=4)
    results = [hw.compute("pontoon", hw.make_hull("box", lpp=lpp, breadth=30, depth=6), loading) for lpp in (120, 170)]
    assert [result.checks[2].limit for result in results] == pytest.approx([18, 15])


def test_a_fishing_vessels_gm_is_eased_only_where_the_code_allows():
    def limit(**options):
        return next(check.limit for check in judged("fishing", **options).checks if check.id == "gm")

    assert (limit(least_gm=0.2), limit(least_gm=0.2, complete_superstructure=True)) == (0.35, 0.2)


def test_the_wire_trims_her_by_the_stern():
    result = judged("anchor-handling", stern_x=0, tension=2e5)
    box = WallSided(**SHIP, added=result["vertical_load"], height=12.5)
    slope = result["vertical_load"] * L / 2 / box.mass / (box.gm - box.bm + L**2 / 12 / box.draught)
    assert result["stern_freeboard"] == pytest.approx(box.freeboard - slope * L / 2, abs=1e-3)


def test_a_load_that_sinks_her_fails_and_a_height_from_the_deck_is_refused():
    assert judged("lifting", hook_load=4e6).status == judged("anchor-handling", tension=5e7).status == "fail"
    for method, key in (("towing", "tow_height"), ("lifting", "hook_height"), ("anchor-handling", "pin_height")):
        with pytest.raises(hw.InputError, match=f"{key}.*baseline"):
            judged(method, **{key: 1.5})


def test_ballast_in_the_condition_counts_as_the_same_moment_given_as_a_parameter():
    by_parameter = judged("lifting", counter_ballast=1.5e5)
    to_port = 1.5e5 / WallSided(**SHIP).mass
    for side, tcg in (("starboard", to_port), ("port", -to_port)):
        listed = judged("lifting", counter_ballast=0, side=side, tcg=tcg)
        assert [check.value for check in listed.checks] == pytest.approx([c.value for c in by_parameter.checks], 1e-4)


@pytest.mark.parametrize("ballast", [{"counter_ballast": 4e5}, {"counter_ballast": 0, "tcg": 4e5 / (1025 * L * B * 6)}])
def test_ballast_that_outweighs_the_lift_is_judged_on_the_side_that_she_heels_to(ballast):
    box = WallSided(**{**SHIP, "flood": 20}, added=2e4, height=20)

    def lever(heel):
        return (4e5 - 2e4 * 10) / box.mass * cos(heel)

    for side in ("starboard", "either") if ballast["counter_ballast"] else ("starboard",):
        result = judged("lifting", side=side, flood=20, **ballast)
        assert result["residual_area"] == pytest.approx(box.area(box.heel(lever), box.flood, lever), rel=1e-4)
        assert result.status == "fail"


@pytest.mark.parametrize(("waters", "factor"), [("exposed", 1.4), ("sheltered", 1)])
def test_a_lift_under_a_limit_of_wind(waters, factor):
    result = judged("lifting", approach="wind-limit", wind_speed=20, load_windage=30, waters=waters, flood=25)
    ship = {**SHIP, "flood": 25}
    box, light = WallSided(**ship, added=2e4, height=20), WallSided(**ship)
    wind = 504 * (20 / 26) ** 2 * (240 * 6 + 30 * (20 - 3)) / G / box.mass

    def lever(heel):
        return 1.5e5 / box.mass * cos(heel)

    def ballast(heel):
        return 5e4 / light.mass * cos(heel)

    heel, blown, rest = box.heel(lever), box.heel(lambda heel: lever(heel) + wind), light.heel(ballast)
    expected = {
        "freeboard": (box.freeboard * cos(heel) - B / 2 * sin(heel), 1 if waters == "exposed" else 0.5),
        "crane_limit": (degrees(heel), 10),
        "wind_freeboard": (box.freeboard * cos(blown) - B / 2 * sin(blown), 0),
        "wind_ratio": (box.area(heel, box.flood, lever) / wind / (box.flood - heel), 1.4),
        "area_to_20": (box.area(heel, radians(20), lever), 0.03),
        "swing": (light.area(rest, light.flood, ballast), -factor * light.area(-heel, rest, ballast)),
    }
    assert {check.id: (check.value, check.limit) for check in result.checks} == {
        name: pytest.approx(pair, rel=1e-4) for name, pair in expected.items()
    }
    for fate in ({"kg": 9}, {"flood": 1}, {"wind_speed": 90}):
        windy = {"approach": "wind-limit", "wind_speed": 20, "load_windage": 30, "flood": 25} | fate
        assert judged("lifting", **windy).status == "fail"


@pytest.mark.parametrize(
    ("method", "slip", "words"),
    [
        ("lifting", {"hook_x": 200}, "hook_x lies"),
        ("lifting", {"kg": 4.95}, "she lolls, and may fall"),
        ("towing", {"tow_x": -5}, "tow_x lies"),
        ("towing", {"propeller_height": 7}, "above the water"),
        ("towing", {"lateral_area": 10}, "lateral_area is less"),
        ("anchor-handling", {"stern_x": 20}, "stern_x is far"),
        ("anchor-handling", {"propeller_height": 7}, "above the water"),
        ("container-ship", {"hatch_length": 30}, "longer than L/2"),
    ],
)
def test_a_slip_that_eases_the_verdict_is_warned_of(method, slip, words):
    usual = {"stern_x": 0} if method == "anchor-handling" else {}
    assert not any(words in text for text in judged(method, **usual).warnings)
    assert any(words in text for text in judged(method, **usual | slip).warnings)


def test_a_towing_point_beyond_her_side_is_refused():
    with pytest.raises(hw.InputError, match="tow_offset"):
        judged("towing", tow_offset=7)


def test_no_parameter_is_called_unused_because_she_capsized():
    assert not any("no check" in text for text in judged("lifting", kg=9).warnings)


def test_the_permissible_tension_is_where_the_first_closed_form_meets_its_limit():
    def in_hand(tension, angle):
        found = closed_form("anchor-handling", tension=tension, wire_angle=angle)
        return min((limit - value if name == "heel" else value - limit) for name, (value, limit) in found.items())

    chain = chain_of("anchor-handling", SHIP, {"bollard_pull": 5e5, **PINS})
    table = chain.compute("anchor-tension", winch_pull=1.5e6, angles=[5, 30, 80]).tables["permissible"]
    expected = [brentq(in_hand, 1e5, 1.5e6, args=(angle,)) for angle in (30, 80)]
    assert table["tension"].tolist() == pytest.approx([1.5e6, *expected], rel=1.5e-3)
    assert all(table["tension"][1:] <= expected)
    assert table["limited_by"].tolist() == ["the winch", "heel", "heel"]
    capsized = chain_of("anchor-handling", {**SHIP, "kg": 9}, {"bollard_pull": 5e5, **PINS})
    assert capsized.compute("anchor-tension", winch_pull=1e6, angles=[30])["any_angle"] == 0


@pytest.mark.parametrize("method", ["fishing", "timber", "hsc-monohull"])
def test_a_weather_check_names_its_side_and_the_opening_that_ends_it(method):
    result = chain_of(method, {**SHIP, "tcg": 0.05, "flood": 35.0}, {}).compute(method)
    assert result.check("area_b").note == "to port; cut short at 35.0°, where 'opening' floods"
    assert result.check("steady_heel").note == "to port"
    assert hw.shown("windward_roll", result.check("windward_roll")) == (["yes", "yes", "–"], "")


@pytest.mark.parametrize("method", [*OPTIONS, "hsc-monohull"])
def test_a_list_is_warned_of_once(method):
    result = chain_of(method, {**SHIP, "tcg": 0.05}, OPTIONS.get(method, {})).compute(method)
    assert sum("she lists" in text for text in result.warnings) <= 1


def test_towing_takes_no_wind_and_so_warns_of_none():
    result = hw.compute("towing", BOX, hw.LoadingCondition(draught=6, kg=4), **OPTIONS["towing"])
    assert not [text for text in result.warnings if "wind" in text]
    assert hw.compute("lateral-plane", BOX, hw.LoadingCondition(draught=6, trim=1, kg=4))["area"] == pytest.approx(
        L * 6
    )


def test_work_stops_at_the_angle_whose_permissible_tension_is_the_working_one():
    chain = chain_of("anchor-handling", SHIP, OPTIONS["anchor-handling"])
    tension = chain.compute("anchor-tension", winch_pull=1.5e6, angles=[30])["any_angle"]
    zones = chain.compute("anchor-tension", winch_pull=1.01 * tension, angles=[29, 32], working_tension=tension).tables[
        "zones"
    ]
    assert list(zones["zone"]) == ["operational", "cautionary", "stop work"]
    start, wary, stop = zones["from_angle"]
    assert (start, stop - wary) == pytest.approx((0, 10)) and 29.5 <= stop <= 30.05
    never = chain.compute("anchor-tension", winch_pull=1.5e6, angles=[30], working_tension=1.4e6).tables["zones"]
    assert list(never["zone"]) == ["stop work"]
