import attrs
import numpy as np
import pytest

import hullwright as hw
from hullwright import testing

HULL = hw.Hull(lpp=100, breadth=16)
SHIP = hw.LoadingCondition(draught=6, kg=7, speed=7, particulars={"cb": 0.62, "cm": 0.98, "cw": 0.78, "lcb": 49})
CUBIC = [(speed, 800 * speed**3) for speed in (4, 5, 6, 8)]


def table(**options):
    return hw.compute("resistance-table", HULL, SHIP, **options)


def test_a_power_law_is_met_inside_and_above_and_a_square_law_below():
    result = table(points=CUBIC[::-1], speeds=[0, 2, 4.5, 7, 10])
    expected = [0, 800 * 64 / 4, 800 * 4.5**3, 800 * 343, 800e3]
    assert result.tables["curve"]["resistance"] == pytest.approx(expected)
    assert "extrapolated" in result.warnings[0]


def test_without_extrapolation_there_are_gaps():
    curve = table(points=CUBIC, speeds=[2, 5, 10], extrapolate=False).tables["curve"]
    assert curve["effective_power"].tolist() == [None, pytest.approx(800 * 5**4), None]


def test_a_european_file_of_power_gives_the_same_as_points(tmp_path):
    path = tmp_path / "tank.csv"
    path.write_text("Tank report\nVs [m/s];PE [kW]\n0;0\n4;204,8\n5;500\n6;1036,8\n8;3276,8\n", encoding="utf-16")
    assert table(file=path)["resistance"] == pytest.approx(table(points=CUBIC)["resistance"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "has no table"),
        ({"points": CUBIC[:1]}, "two speeds"),
        ({"points": [(4, 0), (5, 1e5)]}, "only at rest"),
        ({"points": [4, 5]}, "a speed and a resistance"),
        ({"points": CUBIC, "file": "tank.csv"}, "keep one"),
    ],
)
def test_bad_points_are_explained(options, message):
    with pytest.raises(hw.InputError, match=message):
        table(**options)


def test_kilonewtons_taken_for_newtons_are_caught(tmp_path):
    assert "check its unit" in table(points=[(speed, force / 1000) for speed, force in CUBIC]).warnings[0]
    (tmp_path / "bare.csv").write_text("speed (kn),resistance\n10,100\n12,150\n")
    with pytest.raises(hw.InputError, match="no unit"):
        table(file=tmp_path / "bare.csv")


@attrs.frozen(kw_only=True)
class Speeds:
    speeds: tuple[float, ...] = hw.quantity("m/s", default=())


@hw.method("in-trade-units", provides="resistance")
def in_trade_units():
    return hw.Result(tables={"curve": {"speed": ([20.0, 0.0], "kn"), "resistance": ([400.0, 0.0], "kN")}})


@hw.method("crashes", options=Speeds, provides="resistance")
def crashes(options):
    raise ZeroDivisionError("by design")


@hw.method("shapeless", provides="resistance")
def shapeless():
    return hw.Result(values={"range_fit": 1.0})


@pytest.fixture
def strangers():
    methods = (in_trade_units, crashes, shapeless)
    for method in methods:
        hw.register(method)
    yield
    for method in methods:
        hw.unregister(method.name)


def rows(result):
    ranking = result.tables["ranking"]
    cells = {name: values.tolist() for name, values in ranking.items()}
    return {name: {key: cells[key][row] for key in cells} for row, name in enumerate(cells["method"])}


def test_the_comparison_ranks_strangers_and_survives_the_broken(strangers):
    result = hw.compute("resistance-comparison", HULL, SHIP)
    found = rows(result)
    assert result["best"] == "holtrop"
    assert found["holtrop"]["resistance"] == pytest.approx(hw.compute("holtrop", HULL, SHIP)["resistance"])
    assert found["in-trade-units"]["resistance"] == pytest.approx(400e3 * 7 / (20 * 1852 / 3600))
    assert found["in-trade-units"]["rank"] == result["suitable"]
    assert "by design" in found["crashes"]["note"] and "lacks curve.speed" in found["shapeless"]["note"]
    assert found["crashes"]["rank"] is None


def test_errors_against_measurements_are_those_put_in():
    speeds = [5.1, 6.3, 7.7]
    forces = hw.compute("holtrop", HULL, SHIP, speeds=speeds).tables["curve"]["resistance"] / np.array([1.1, 0.9, 1.1])
    case = hw.Case(hull=HULL, conditions=(SHIP,))
    result = testing.check_method("resistance-comparison", case, points=list(zip(speeds, forces, strict=True)))
    holtrop = rows(result)["holtrop"]
    assert (holtrop["mean_error"], holtrop["bias"], holtrop["points"]) == pytest.approx((10, 10 / 3, 3))
    assert [series.table for series in result.plots[0].series] == ["curves", "measured"]


def test_a_hull_that_nothing_suits_is_told_why():
    result = hw.compute("resistance-comparison", hw.Hull(lpp=100), hw.LoadingCondition(), points=CUBIC)
    assert result.status == "not-applicable"
    assert all(row["note"] for row in rows(result).values())
    with pytest.raises(hw.InputError, match="does not provide"):
        hw.compute("resistance-comparison", HULL, SHIP, providers=["gz"])


def test_the_curves_carry_the_same_allowance_appendages_and_air():
    rudder = {"holtrop": {"appendages": [{"area": 40}]}, "hollenbach": {"air_drag_area": 900}}
    case = hw.Case(hull=HULL, conditions=(SHIP,), options=rudder)
    holtrop, other = (testing.check_method(name, case) for name in ("holtrop", "hollenbach"))
    bare = other["frictional_resistance"] + other["residuary_resistance"]
    found = rows(testing.check_method("resistance-comparison", case))["hollenbach"]
    assert found["resistance"] == pytest.approx(
        bare + holtrop["appendage_resistance"] + holtrop["correlation_resistance"], rel=1e-6
    )
    assert found["own_resistance"] == pytest.approx(other["resistance"])
    given = testing.check_method("resistance-comparison", case, appendages=[], correlation_allowance=0, air_drag_area=8)
    assert rows(given)["hollenbach"]["resistance"] == pytest.approx(bare + 0.5 * 1.225 * 8 * 7**2)


@pytest.mark.parametrize(
    ("size", "speed", "known", "best", "unsuited"),
    [
        ((100, 16, 6), 7, {"cb": 0.65, "cm": 0.98, "bulb_area": 8, "bulb_height": 3}, "guldhammer-harvald", "delft"),
        ((100, 16, 6), 9.5, {"cb": 0.65, "cm": 0.98}, "guldhammer-harvald", "neural-fast-monohull"),
        ((50, 8, 2.4), 17, {"cb": 0.45, "cm": 0.72}, "holtrop", "hollenbach"),
        ((24, 6.5, 2.6), 5, {"cb": 0.48, "cm": 0.8}, "holtrop", "delft"),
        ((24, 6.5, 2.4), 5, {"cb": 0.43, "cm": 0.74}, "holtrop", "neural-yacht"),
        ((10, 3, 0.58), 3.6, {"cb": 0.4, "cm": 0.72}, "neural-yacht", "neural-fast-monohull"),
    ],
)
def test_the_recommendation_suits_the_craft(size, speed, known, best, unsuited):
    length, breadth, draught = size
    known = known | {"cw": 0.75, "lcb": 0.47 * length, "lcf": 0.44 * length}
    condition = hw.LoadingCondition(draught=draught, kg=draught, speed=speed, particulars=known)
    result = hw.compute("resistance-comparison", hw.Hull(lpp=length, breadth=breadth), condition)
    assert result["best"] == best
    assert rows(result)[unsuited]["rank"] is None and unsuited not in result.tables["curves"]["method"].tolist()


@pytest.mark.parametrize(
    ("size", "speed", "known", "rivals"),
    [
        ((24, 6.5, 2.4), 5, {"cb": 0.43, "cm": 0.74}, ("fine", "yacht")),
        ((10, 3, 0.58), 3.6, {"cb": 0.4, "cm": 0.72}, ("yacht", "fine")),
        ((15, 4, 1), 6, {"cb": 0.47, "cm": 0.7, "chine_beam": 3.8, "deadrise": 12}, ("planing", "fine")),
        ((15, 4, 1), 15, {"cb": 0.47, "cm": 0.7, "chine_beam": 3.8, "deadrise": 12}, ()),
        ((100, 16, 6), 7, {"cb": 0.65, "cm": 0.98}, ()),
    ],
)
def test_a_craft_that_her_form_cannot_tell_is_not_guessed_in_silence(size, speed, known, rivals):
    length, breadth, draught = size
    condition = hw.LoadingCondition(draught=draught, kg=draught, speed=speed, particulars=known | {"cw": 0.75})

    def doubts(**options):
        result = hw.compute("resistance-comparison", hw.Hull(lpp=length, breadth=breadth), condition, **options)
        return [text.partition("; ")[2] for text in result.warnings if "cannot tell" in text]

    assert doubts(providers=["holtrop"]) == (
        ['give `craft = "{}"` or `craft = "{}"`'.format(*rivals)] if rivals else []
    )
    assert not doubts(providers=["holtrop"], craft="fine")


def test_a_method_for_another_craft_is_not_recommended_for_want_of_a_better():
    options = {"providers": ["neural-fast-monohull"], "least_fit": 0}
    assert hw.compute("resistance-comparison", HULL, SHIP, **options).status == "not-applicable"
    assert hw.compute("resistance-comparison", HULL, SHIP, craft="fine", **options)["best"] == "neural-fast-monohull"
