"""While her sides alone cut the water, GZ = sin φ (GM + ½ BM tan² φ), and its area has a closed form too."""

import math

import attrs
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import hullwright as hw
from hullwright_criteria.any_axis import AnyAxis

FOOT, KNOT = 0.3048, 1852 / 3600


def sin(heel):
    return math.sin(math.radians(heel))


def cos(heel):
    return math.cos(math.radians(heel))


def tan(heel):
    return sin(heel) / cos(heel)


@attrs.frozen
class Box:
    """With a `spacing` she is two boxes, that far apart between centres. An opening goes under at `flooding`."""

    gm: float
    flooding: float | None = 40
    length: float = 60
    breadth: float = 12
    draught: float = 6
    depth: float = 12
    spacing: float = 0
    tcg: float = 0

    @property
    def bm(self):
        return (self.breadth**2 / 12 + self.spacing**2 / 4) / self.draught

    @property
    def kg(self):
        return self.draught / 2 + self.bm - self.gm

    @property
    def tonnes(self):
        return 1.025 * self.length * self.breadth * self.draught * (2 if self.spacing else 1)

    def gz(self, heel):
        return sin(heel) * (self.gm + self.bm / 2 * tan(heel) ** 2) - abs(self.tcg) * cos(heel)

    def area(self, start, end, lever=lambda heel: 0):
        return math.radians(quad(lambda heel: self.gz(heel) - lever(heel), start, end)[0])

    def heel(self, lever):
        return brentq(lambda heel: self.gz(heel) - lever(heel), 0, 45)

    def ship(self, openings=None, **loading):
        hull = hw.make_hull("box", lpp=self.length, breadth=self.breadth, depth=self.depth)
        side = (self.breadth + self.spacing) / 2
        if self.spacing:
            vertices, faces, shift = hull.mesh.vertices, hull.mesh.faces, (0, self.spacing / 2, 0)
            mesh = hw.Mesh(np.r_[vertices + shift, vertices - shift], np.r_[faces, faces + len(vertices)])
            hull = hw.Hull(mesh=mesh, lpp=self.length, depth=self.depth)
        if openings is None and self.flooding is not None:
            at = (self.length / 2, side, self.draught + side * tan(self.flooding))
            openings = [hw.Opening(at=at, both_sides=True)]
        condition = hw.LoadingCondition(draught=self.draught, kg=self.kg, tcg=self.tcg, **loading)
        return attrs.evolve(hull, openings=openings or []), condition

    def judged(self, method, **options):
        return hw.compute(method, *self.ship(), **options)


def check(result, name):
    return next(each for each in result.checks if each.id == name)


def failed(result):
    return {each.id for each in result.checks if not each.passed}


def either_side(limit):
    return limit * 0.998, limit * 1.002


PASSENGERS = {"passengers": 900, "deck_centre": 3}
TUG = {"propellers": 2, "shaft_power": 2e6, "propeller_diameter": 3, "rudder_share": 0.7, "bitts_height": 9}
FERRY = {"crowding_moment": 6e4, "turning_radius": 200, "turning_speed": 10}
RIG = {"kind": "surface", "end_area": 100, "step": 90}
CRAFT = {
    "cfr-170-170": {},
    "cfr-170-173": {"route": "protected"},
    "cfr-171-050": PASSENGERS,
    "cfr-173-095": TUG,
    "hsc-multihull": FERRY,
    "hsc-monohull": {},
    "naval-wind": {"wind_speed": 40},
    "drilling-unit": RIG,
}


@pytest.mark.parametrize("method", CRAFT)
def test_she_fails_if_she_capsizes_or_floods_first_and_either_list_is_as_bad(method):
    options = CRAFT[method]
    assert Box(1.5).judged(method, **options).status == "pass"
    for lost in (Box(-4), Box(1.5, tcg=4), Box(1.5, flooding=0.1), Box(1.5, flooding=-2)):
        assert lost.judged(method, **options).status == "fail", lost
    upright, port, starboard = (
        [each.margin for each in Box(1.5, tcg=tcg).judged(method, **options).checks] for tcg in (0, 0.03, -0.03)
    )
    assert port == pytest.approx(starboard, abs=1e-5)
    assert any(listed < level - 1e-4 for listed, level in zip(port, upright, strict=True))


@pytest.mark.parametrize(
    ("route", "base", "depth", "sailing", "slope"),
    [
        ("exposed", 0.055, 12, False, tan(14)),
        ("partially-protected", 0.036, 8, False, 1 / 6),
        ("protected", 0.028, 7, False, 1 / 12),
        ("exposed", 0.055, 7, True, 1 / 6),
    ],
)
def test_cfr_weather_gm(route, base, depth, sailing, slope):
    least = (base + (60 / 1309) ** 2) * 60 * (depth - 6) * depth / 2 / (Box(1).tonnes * slope)
    under, over = (
        Box(gm, None, depth=depth).judged("cfr-170-170", route=route, sailing=sailing) for gm in either_side(least)
    )
    assert (failed(under), failed(over)) == ({"gm"}, set())
    assert check(over, "gm").limit == pytest.approx(least)
    assert tan(over["heel_limit"]) == pytest.approx(slope)


def test_cfr_passenger_gm_and_the_gz_that_it_relies_on():
    for depth, slope in ((12, tan(14)), (7, 1 / 6)):
        least = 900 * 185 * 0.45359237e-3 / Box(1).tonnes * 2 / slope
        verdicts = [failed(Box(gm, None, depth=depth).judged("cfr-171-050", **PASSENGERS)) for gm in either_side(least)]
        assert verdicts == [{"gm"}, set()]
    least = 900 * 185 * 0.45359237e-3 / Box(1).tonnes * 2 / tan(14)
    tcg = (Box(1).gz(14) - least * sin(14)) / cos(14)
    verdicts = [failed(Box(1, tcg=each).judged("cfr-171-050", **PASSENGERS)) for each in either_side(tcg)]
    assert verdicts == [set(), {"gz_at_limit"}]


def test_cfr_unusual_form_by_paragraph_b():
    least = brentq(lambda gm: Box(gm).area(0, 30) - math.radians(3.15), 0, 1)
    under, over = (Box(gm).judged("cfr-170-173") for gm in either_side(least))
    assert (failed(under), failed(over), over["paragraph"]) == ({"area_0_30"}, set(), "(b)")
    for name, start, limit in (("area_0_40", 0, 5.15), ("area_30_40", 30, 1.72)):
        found = check(over, name)
        assert (found.value, found.limit) == pytest.approx((Box(least * 1.002).area(start, 40), math.radians(limit)))


def test_cfr_unusual_form_by_paragraph_c_where_gz_peaks_early():
    result = Box(2.5, None, draught=2, depth=4).judged("cfr-170-173")
    peak = check(result, "heel_at_max_gz")
    assert (result.status, result["paragraph"], peak.limit) == ("pass", "(c)", 15)
    in_feet = 13.1 + (10.3 - 13.1) * (peak.value - 15) / 15
    assert check(result, "area_to_max_gz").limit == pytest.approx(math.radians(in_feet * FOOT), rel=5e-3)


@pytest.mark.parametrize(("route", "flooding", "energy"), [("partially-protected", 20, 15), ("protected", 15, 10)])
def test_cfr_unusual_form_on_a_sheltered_route(route, flooding, energy):
    least = brentq(lambda gm: Box(gm).area(0, 25) - math.radians(energy * FOOT), 0, 2)
    assert [failed(Box(gm, 25).judged("cfr-170-173", route=route)) for gm in either_side(least)] == [{"energy"}, set()]
    verdicts = [failed(Box(2, angle).judged("cfr-170-173", route=route)) for angle in either_side(flooding)]
    assert verdicts == [{"downflooding"}, set()]


def test_cfr_towline_against_its_form_in_feet_and_horsepower():
    in_feet = 2 * (2e6 / 745.7 * 3 / FOOT) ** (2 / 3) * 0.7 * (9 / FOOT) / (38 * Box(1).tonnes / 1.016047)
    least = in_feet * FOOT / (6 / 12)
    under, over = (Box(gm).judged("cfr-173-095", **TUG) for gm in either_side(least))
    assert over["required_gm"] == pytest.approx(least, rel=1e-3)
    assert [{each.id for each in result.checks} for result in (under, over)] == [
        {"heel", "residual_area"},
        {"gm", "heel"},
    ]
    box = Box(0.1)

    def towline(heel):
        return over["lever_0"] * cos(heel)

    steady = box.heel(towline)
    least = brentq(lambda end: box.area(steady, end, towline) - math.radians(0.61), steady, 40)
    verdicts = [failed(Box(0.1, end).judged("cfr-173-095", **TUG)) for end in either_side(least)]
    assert verdicts == [{"residual_area"}, set()]


def twins(gm, flooding=19):
    return Box(gm, flooding, length=40, breadth=3, draught=2, depth=4, spacing=8)


def test_hsc_multihull_on_twin_boxes():
    least = brentq(lambda gm: twins(gm).area(0, 19) - 0.055 * 30 / 19, 0, 5)
    still = {**FERRY, "turning_speed": 0, "crowding_moment": 0}
    assert [failed(twins(gm).judged("hsc-multihull", **still)) for gm in either_side(least)] == [{"area"}, set()]
    box = twins(3)
    gust = 1.5 * 500 * (20 / 26) ** 2 * (40 * 2.5) * (1.5 / 2 + 2.5 / 2) / (9800 * box.tonnes)
    for speed in (2, 10):
        lever = gust + max(60 / box.tonnes, speed**2 / 200 / hw.GRAVITY * (box.kg - 1))
        result = box.judged("hsc-multihull", **{**FERRY, "turning_speed": speed}, wind_speed=20, lightest_draught=1.5)
        steady = box.heel(lambda heel, lever=lever: lever)
        assert (result["gust_lever"], result["combined_heel"]) == pytest.approx((gust, steady))
        left = box.area(steady, min(steady + 15, 19)) - lever * math.radians(min(15, 19 - steady))
        assert check(result, "residual_area").value == pytest.approx(left)
        assert not any("monohull" in text for text in result.warnings)
    wind = 26 * math.sqrt(box.gz(10) * 9800 * box.tonnes / (1.5 * 500 * 80 * 2))
    verdicts = [failed(box.judged("hsc-multihull", **still, wind_speed=each)) for each in either_side(wind)]
    assert verdicts == [set(), {"gust_heel"}]
    steady = brentq(lambda heel: box.area(heel, 19) - box.gz(heel) * math.radians(19 - heel) - 0.028, 0, 19)
    moment = 1000 * box.tonnes * box.gz(steady) - 1.5 * 500 * 160 / 9.8
    verdicts = [
        failed(box.judged("hsc-multihull", **{**still, "crowding_moment": each})) for each in either_side(moment)
    ]
    assert verdicts == [set(), {"residual_area"}]


def test_hsc_multihull_asks_for_a_speed():
    with pytest.raises(hw.InputError, match="give turning_speed"):
        twins(3).judged("hsc-multihull", crowding_moment=0, turning_radius=200)


def test_hsc_monohull():
    least = brentq(lambda gm: Box(gm).area(0, 30) - 0.055, 0, 1)
    assert [failed(Box(gm).judged("hsc-monohull")) for gm in either_side(least)] == [{"area_to_max_gz"}, set()]
    wind = 26 * math.sqrt(Box(1).gz(16) * hw.GRAVITY * 1000 * Box(1).tonnes / (500 * 360 * 6))
    verdicts = ["steady_heel" in failed(Box(1).judged("hsc-monohull", wind_speed=each)) for each in either_side(wind)]
    assert verdicts == [False, True]
    assert check(Box(1, 22).judged("hsc-monohull"), "area_to_max_gz").limit == pytest.approx(0.055 + 0.001 * (30 - 22))


def test_each_warns_of_the_wrong_kind_of_craft():
    for result, words in (
        (twins(3).judged("hsc-monohull"), "use hsc-multihull"),
        (twins(3).judged("naval-wind", wind_speed=30), "for monohulls"),
        (Box(1).judged("hsc-multihull", **FERRY), "use hsc-monohull"),
        (hw.compute("hsc-monohull", *Box(1).ship(speed=5)), "high-speed craft"),
        (Box(1, length=120).judged("cfr-170-173"), "under 100 m"),
    ):
        assert any(words in text for text in result.warnings), words


def test_naval_wind_on_both_sides_of_each_limit():
    box = Box(0.5)

    def margins(knots):
        def wind(heel):
            return 0.0195 * knots**2 * 360 * 6 / (1000 * box.tonnes) * cos(heel) ** 2

        steady = box.heel(wind)
        return 0.6 * box.gz(40) - box.gz(steady), box.area(steady, 40, wind) + 1.4 * box.area(steady - 25, steady, wind)

    for index, name in enumerate(("steady_lever", "reserve_area")):
        knots = brentq(lambda each, index=index: margins(each)[index], 10, 330)
        results = [box.judged("naval-wind", wind_speed=each * KNOT) for each in either_side(knots)]
        assert [name in failed(result) for result in results] == [False, True]
        assert check(results[0], name).margin == pytest.approx(margins(0.998 * knots)[index], abs=1e-7)
    tall = hw.compute("naval-wind", *box.ship(windage_area=500, windage_lever=18), wind_speed=50 * KNOT)
    assert tall["lever_0"] == pytest.approx(0.0195 * 50**2 * 2 ** (2 / 7) * 500 * 18 / (1000 * box.tonnes))
    assert "windward_roll" in failed(Box(0.3, None, depth=7).judged("naval-wind", wind_speed=5, roll_angle=40))


YACHT = {"hull_length": 10, "hull_beam": 2, "sail_area": 150, "sail_height": 7, "lateral_depth": 0.5}


def test_stix_of_a_square_log_half_immersed():
    """Her KN repeats every 90°, so GZ(90°) is the depth of G under her axis, and its area to 180° is twice that."""
    lever, mass = 0.3, 20500
    log = Box(lever - 1 / 6, 42, length=10, breadth=2, draught=1, depth=2)
    result = log.judged("stix", category="C", **YACHT)
    wind = math.sqrt(13 * mass * log.gz(42) / (150 * 7.5 * cos(42) ** 1.3))
    factors = {
        "fds": (math.degrees(2 * lever) / (15.81 * math.sqrt(10))) ** 0.3,
        "fir": 1.5,
        "fkr": 0.875 + 0.0833 * lever * mass / (2 * 150 * 7),
        "fdl": 1.25,
        "fbd": 0.75,
        "fwm": max(wind / 17, 0.5),
        "fdf": 0.5,
    }
    assert {name: result[name] for name in factors} == pytest.approx(factors, rel=1e-4)
    assert result["flooding_wind"] == pytest.approx(wind)
    index = 29.5 * math.sqrt(math.prod(factors.values()))
    assert check(result, "index").value == pytest.approx(index, rel=1e-4)
    assert 14 < index < 23
    assert [failed(log.judged("stix", category=each, **YACHT)) for each in "ABCD"] == [{"index"}] * 2 + [set()] * 2
    assert log.judged("stix", category="C", **{**YACHT, "hull_length": 25}).status == "not-applicable"
    for lost in (attrs.evolve(log, gm=-1), attrs.evolve(log, flooding=29.9)):
        assert lost.judged("stix", category="D", **YACHT).status == "fail"
    port, starboard = (attrs.evolve(log, tcg=tcg).judged("stix", category="C", **YACHT) for tcg in (0.02, -0.02))
    assert check(port, "index").value == pytest.approx(check(starboard, "index").value)
    assert check(port, "vanishing_angle").value == pytest.approx(check(starboard, "vanishing_angle").value)
    assert check(port, "vanishing_angle").value < 179


@pytest.mark.parametrize(
    ("breadth", "beam_factor"),
    [(2, lambda fb: fb / 1.682**0.5), (3, lambda fb: 1.118), (4.4, lambda fb: (13.31 / fb**3) ** 0.5)],
)
def test_stix_factors_between_their_bounds(breadth, beam_factor):
    mass = 5000
    box = Box(0, None, length=10, breadth=breadth, draught=mass / 1025 / 10 / breadth, depth=1.2)
    box = attrs.evolve(box, gm=box.kg - 0.4)
    result = box.judged("stix", category="A", **{**YACHT, "hull_beam": breadth})
    vanishing = check(result, "vanishing_angle")
    assert (result["fir"], vanishing.limit) == pytest.approx((vanishing.value / (125 - mass / 1600), 120))
    assert result["fbd"] == pytest.approx(beam_factor(3.3 * breadth / 150 ** (1 / 3)))
    assert result["fdl"] == pytest.approx(math.sqrt(0.6 + 15 * mass * (10 / 11) ** 0.2 / (1000 * 253)))
    assert result["fkr"] == pytest.approx(0.5 + 0.333 * 0.2 * mass / (2 * 150 * 7))
    assert (result["fwm"], result["fdf"]) == (1, 1.25)


@pytest.mark.parametrize(("kind", "limit"), [("surface", 1.4), ("self-elevating", 1.4), ("column-stabilised", 1.3)])
def test_a_square_drilling_unit_is_worst_between_her_opening_and_her_diagonal(kind, limit):
    """Her waterplane has the same inertia about every axis, so only the wind and the flooding angle vary."""
    box = Box(1, length=30, breadth=30, draught=10, depth=20)
    ship = box.ship([hw.Opening(name="hatch", at=(15 + 6, 15, 15))])

    def ratio(bearing, speed):
        end = math.degrees(math.atan(5 / (6 * cos(bearing) - 15 * sin(bearing))))
        moment = 1.1 * 300 * (abs(sin(bearing)) + abs(cos(bearing))) * 10 + 1.25 * 1.2 * 100 * 40
        lever = 0.611 * speed**2 * moment / (hw.GRAVITY * 1000 * box.tonnes)
        return box.area(0, end) / (lever * (sin(end) if kind == "surface" else math.radians(end)))

    bearing = min(np.arange(275, 325, 0.1), key=lambda each: ratio(each, 50))
    speed = 50 * math.sqrt(ratio(bearing, 50) / limit)
    options = {"kind": kind, "end_area": 300, "shape": 1.1, "step": 30, "part": [{"area": 100, "z": 45, "shape": 1.25}]}
    under, over = (hw.compute("drilling-unit", *ship, **options, wind_speed=v) for v in either_side(speed))
    assert (failed(under), failed(over)) == (set(), {"area_ratio"})
    assert under["bearing"] == pytest.approx(bearing, abs=0.5)
    assert f"cut short at {under['last_heel']:.1f}°, where 'hatch' floods" in check(under, "area_ratio").note
    assert check(under, "area_ratio").value == pytest.approx(limit / 0.998**2, rel=1e-4)


def test_about_an_oblique_axis_the_compliances_of_a_box_and_her_slack_tank_add():
    hull, condition = Box(1.5, length=20).ship(fill={"fuel": 0.5})
    hull = attrs.evolve(hull, tanks=[hw.Tank(name="fuel", box=((5, 15), (-2, 2), (0, 4)), density=1025)])
    axes, volume = AnyAxis(hw.afloat(hull, condition), {}), 20 * 12 * 6
    across, along = 1.5 - 10 * 4**3 / 12 / volume, 1.5 - 2 + 20**2 / 72 - 4 * 10**3 / 12 / volume
    for bearing in (0, 35, 90, 250):
        assert 1 / axes.curve(bearing).slope(0) == pytest.approx(sin(bearing) ** 2 / across + cos(bearing) ** 2 / along)


def test_a_trimmed_unit_heels_from_her_own_trim_and_takes_a_table_of_moments():
    hull, condition = Box(1.5).ship(trim=2)
    assert AnyAxis(hw.afloat(hull, condition), {}).curve(20).lever(0) == pytest.approx(0, abs=1e-7)
    options = {**RIG, "kind": "column-stabilised"}
    level, rising = (
        Box(1.5).judged("drilling-unit", **options, moment_ratios=ratios).tables["bearings"]
        for ratios in ([], [[0, 1], [40, 2]])
    )
    abeam = [table["area_ratio"][list(table["bearing"]).index(90)] for table in (level, rising)]
    assert abeam[1] == pytest.approx(abeam[0] / 1.5)
    with pytest.raises(hw.InputError, match="must start with"):
        Box(1.5).judged("drilling-unit", **options, moment_ratios=[[10, 1.2]])


def test_a_unit_on_four_columns_with_only_water_amidships():
    column = hw.make_hull("box", lpp=14, breadth=14, depth=40).mesh
    corners = [(x, y, 0) for x in (0, 56) for y in (-28, 28)]
    faces = [column.faces + index * len(column.vertices) for index in range(4)]
    mesh = hw.Mesh(np.vstack([column.vertices + corner for corner in corners]), np.vstack(faces))
    ship = hw.Hull(mesh=mesh, lpp=70, depth=40), hw.LoadingCondition(draught=20, kg=45)
    result = hw.compute("drilling-unit", *ship, kind="column-stabilised", end_area=560, step=45)
    assert check(result, "gm").value == pytest.approx(10 + (14**2 / 12 + 28**2) / 20 - 45)


def test_no_opening_raises_the_ratio_of_a_drilling_unit():
    hull, condition = Box(1, None, depth=8).ship()
    ratios = [
        check(hw.compute("drilling-unit", attrs.evolve(hull, openings=openings), condition, **RIG), "area_ratio").value
        for openings in ([], *([hw.Opening(at=(30, 2, z), both_sides=True)] for z in (11, 10, 9, 8)))
    ]
    assert all(ratio <= ratios[0] * (1 + 1e-6) for ratio in ratios) and ratios[-1] < ratios[0]


def test_a_stiff_ship_that_floods_early_fails_the_naval_areas_where_a_tender_one_passes():
    assert [Box(gm, 28).judged("naval-wind", wind_speed=3).status for gm in (2, 0.05)] == ["fail", "pass"]
