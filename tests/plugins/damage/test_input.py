"""Layouts, openings and damages as they are typed, and what rule sets and reports make of the results."""

import attrs
import pytest
from pytest import approx

import hullwright as hw
from hullwright import testing

ACROSS, UP = (-10, 10), (0, 10)
HOLD = ((40, 60), ACROSS, UP, 0.95)
FUEL = {"name": "fuel", "box": ((45, 55), (-2, 2), (0, 3)), "density": 900}
RULES = """format = 1
name = "residual"
let = { rest = "damage.equilibrium_heel" }
check = [
    { id = "heel", value = "rest", at_most = 25 },
    { id = "range", value = "damage.vanishing_angle - rest", at_least = 5 },
    { id = "lever", value = "damage.max_gz", at_least = 0.1 },
    { id = "area", value = "damage.area(rest, rest + 5)", at_least = 0.001 },
    { id = "gm", value = "damage.gm", at_least = 0.05 },
    { id = "stages", value = "min(damage.stages.range)", at_least = 5 },
]
"""


def test_a_space_less_another_and_a_mesh_have_their_volumes(divided):
    overhanging = hw.part_in_box(hw.make_hull("box", lpp=10, breadth=20, depth=14).mesh, ((0, 10), ACROSS, (0, 14)))
    hull = divided({"hold": {"box": HOLD[:3], "less": ["fuel"]}, "aft": {"mesh": overhanging}}, tank=[FUEL])
    result = hw.compute("compartments", hull)
    testing.check_result(result)
    assert result.tables["spaces"]["volume"] == approx([4000 - 120, 2000, 120])
    assert result.tables["spaces"]["vcg"][0] == approx((4000 * 5 - 120 * 1.5) / 3880)
    assert result["undivided_volume"] == approx(20_000 - 4000 - 2000)


@pytest.mark.parametrize(
    ("spaces", "keys", "message"),
    [
        ({"other": ((55, 70), ACROSS, UP, 1)}, {}, "overlap by 1000 m³"),
        ({}, {"tank": [FUEL]}, r"give 'hold' less = \['fuel'\]"),
        ({}, {"tank": [{**FUEL, "name": "hold"}]}, "also the name of another"),
        ({"sea": ((0, 10), ACROSS, UP, 1)}, {}, "the sea outside"),
        ({"far": ((110, 120), ACROSS, UP, 1)}, {}, "compartment 'far' .* lies outside the hull"),
        ({"aft": {"box": ((0, 10), ACROSS, UP), "less": ["hols"]}}, {}, "did you mean 'hold'"),
        ({"in": {"box": ((45, 50), ACROSS, UP), "less": ["hold"]}}, {}, "nothing is left"),
        ({}, {"opening": [{"at": (40, 0, 1), "connects": ("hold", "store")}]}, "'store', which is no space"),
    ],
)
def test_a_faulty_layout_is_refused(divided, flood, spaces, keys, message):
    with pytest.raises(hw.InputError, match=message):
        flood(divided({"hold": HOLD, **spaces}, **keys), "hold")


def test_a_box_opens_what_it_enters_and_names_what_stays_dry(divided, flood):
    hull = divided({"hold": {"box": HOLD[:3], "less": ["fuel"]}, "aft": ((30, 40), ACROSS, UP, 1)}, tank=[FUEL])
    assert list(flood(hull, box=((40, 50), (-10, -2), UP)).tables["spaces"]["name"]) == ["hold"]
    assert list(flood(hull, box=((45, 55), (-2, 2), (-1, 3))).tables["spaces"]["name"]) == ["fuel"]
    assert any("enters 200 m³" in text for text in flood(hull, box=((58, 65), (-12, -6), UP)).warnings)
    with pytest.raises(hw.InputError, match=r"damage\[hit\]: its box enters no compartment"):
        flood(hull, box=((60, 70), ACROSS, UP))
    with pytest.raises(hw.InputError, match="did you mean 'hold'"):
        flood(hull, "holt")


def test_the_intact_ship_floods_only_through_what_is_open_to_the_sea(divided):
    def angle(tcg=0.0, **keys):
        hull = divided({"hold": HOLD}, tank=[FUEL], opening=[{"at": (50, -10, 6), **keys}])
        result = hw.compute("gz", hull, hw.LoadingCondition(draught=5, kg=7, tcg=tcg))
        return result.data[0].downflooding_angle

    assert angle() == angle(connects=("hold", "sea")) == approx(5.710593)
    assert angle(weathertight=True) is angle(connects=("hold", "fuel")) is None
    assert angle(tcg=-0.4, weathertight=True) == approx(5.710593)  # It is under water at her list.
    with pytest.raises(hw.InputError, match="'outside', which is no space"):
        angle(connects=("hold", "outside"))


def test_an_override_of_the_loading_is_named(divided, flood):
    loading = hw.LoadingCondition(draught=5, kg=7, particulars={"gm": 3})
    assert any("give gm" in text for text in flood(divided({"hold": HOLD}), "hold", condition=loading).warnings)


@pytest.fixture
def case(divided):
    spaces = {"wing": ((40, 60), (6, 10), UP, 0.9), "aft": ((0, 40), ACROSS, UP, 1), "fore": ((60, 100), ACROSS, UP, 1)}
    damages = [{"name": "side", "compartments": ["wing"]}, {"name": "ends", "compartments": ["aft", "fore"]}]
    return hw.Case(
        hull=divided(spaces, opening=[{"at": (50, 8, 10.5)}, {"at": (50, -10, 9)}]),
        conditions=[hw.LoadingCondition(draught=5, kg=7)],
        methods=["compartments", "damage"],
        options={"damage": {"stages": 1}},
        extra={"damage": damages},
    )


def test_a_rule_set_reads_the_side_that_she_lies_to_and_fails_a_lost_ship(case, tmp_path):
    hw.write_atomically(path := tmp_path / "residual.toml", RULES)
    hw.register(path)
    try:
        results = hw.run(attrs.evolve(case, methods=["damage", "residual"]))
    finally:
        hw.unregister("residual")
    own, judged = results.get("damage", damage="side"), results.get("residual", damage="side")
    assert [judged["heel"], judged["range"], judged["lever"]] == approx([-own["heel"], own["range"], own["max_gz"]])
    assert (judged.status, results.exit_status) == ("pass", 1)
    lost = results.get("residual", damage="ends")
    assert lost.status == "fail" and not any(check.passed for check in lost.checks)
    assert "sinks" in lost.check("area").note


def test_the_report_draws_every_case(case, tmp_path):
    hw.run(case).write(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert 'class="fault"' not in page and page.count("from astern") >= 2
