"""The generated damages, the limit of KG over them, and how many of them are shown."""

import io
import itertools
import math

import attrs
import numpy as np
import pytest

import hullwright as hw
from hullwright.cli.terminal import show

ACROSS = {"S": ((-10, -8), (1, 10)), "C": ((-8, 8), (1, 10)), "P": ((8, 10), (1, 10))}
ACROSS |= {"DS": ((-10, 0), (0, 1)), "DP": ((0, 10), (0, 1))}
ZONES = ((20, 50), (50, 54), (54, 100))
SPACES = {f"{name}{at}": (span, *rest, 0.95) for at, span in enumerate(ZONES) for name, rest in ACROSS.items()}
SPACES["engine"] = ((0, 20), (-10, 10), (0, 10), 0.85)


def generated(hull, **extent):
    case = hw.Case(hull=hull, extra={"damage_extent": [{"draught": 5, **extent}]})
    return case.extra["damage"]


def sets_of(hull, **extent):
    return {frozenset(damage.compartments) for damage in generated(hull, **extent)}


def test_the_cases_are_the_sets_that_random_boxes_open(divided):
    bounds, random, count = np.array([each[:3] for each in SPACES.values()]), np.random.default_rng(1), 20_000
    x, long = random.uniform(0, 100, count), random.uniform(0, 10, count).clip(max=7)
    up, y = np.sort(random.uniform(0, 3, (2, count)), axis=0), random.uniform(-10, 10, count)
    deep, zero = random.uniform(0, 5, count).clip(max=4), np.zeros(count)
    boxes = [
        [(x, x + long), (zero - 10, deep - 10), up],
        [(x, x + long), (10 - deep, zero + 10), up],
        [(x, x + long * 5 / 7), (y, y + deep * 3 / 4), (zero, up[1] / 2)],
    ]
    boxes = np.concatenate(np.array(boxes).transpose(0, 3, 1, 2))[:, None]
    entered = ((boxes[..., 0] < bounds[..., 1]) & (boxes[..., 1] > bounds[..., 0])).all(axis=2)
    names = np.array(list(SPACES))
    opened = {frozenset(names[np.frombuffer(row, bool)].tolist()) for row in {row.tobytes() for row in entered}}
    damages = generated(divided(SPACES), side=[7, 4], bottom=[5, 3, 1.5])
    assert {frozenset(damage.compartments) for damage in damages} == opened and len(damages) == len(opened)
    assert not any(damage.warnings for damage in damages)


def test_each_rule_spares_what_it_should(divided):
    hull, aft = divided(SPACES), {"machinery": ["engine"]}
    short, middling, long = (sets_of(hull, rule="marpol", length=length, **aft) for length in (100, 200, 230))
    assert {"S0", "S1", "S2"} in short and not any("engine" in each for each in short)
    assert [each for each in middling if "engine" in each] == [{"engine"}] and {"engine", "S0"} in long
    assert {"S0", "S1"} not in sets_of(hull, rule="load-line", bulkheads=[20, 50])
    assert {"engine", "S0"} not in sets_of(hull, rule="load-line") and {"engine", "S0"} in sets_of(
        hull, rule="solas-90"
    )


def test_penetration_is_from_the_side_at_the_waterline(divided):
    hull = divided(SPACES)
    assert [{"S0", "C0"} in sets_of(hull, side=[3, depth]) for depth in (2, 2.01)] == [False, True]


def test_raking_opens_only_the_outer_bottom_of_the_forebody():
    rooms = [{"name": f"B{x}", "box": [[x, x + 20], [-20, 20], [0, 2]]} for x in range(0, 200, 20)]
    rooms.append({"name": "hold", "box": [[0, 200], [-20, 20], [2, 16]]})
    hull = hw.make_hull("box", lpp=200, breadth=40, depth=16, compartment=rooms)
    for deadweight, start in (("30000 t", 120), ("80000 t", 80)):
        raked = [d for d in generated(hull, rule="marpol", draught=12, deadweight=deadweight) if "raking" in d.name]
        assert set(max((d.compartments for d in raked), key=len)) == {f"B{x}" for x in range(start, 200, 20)}
    with pytest.raises(hw.InputError, match="must survive raking"):
        generated(hull, rule="marpol", draught=12)


def holds(*limits):
    spans = zip("ABCDEF", itertools.pairwise(limits), strict=False)
    return {name: (span, (-10, 10), (0, 10), 1) for name, span in spans}


def test_the_load_line_rules_flood_whole_compartments(divided):
    wings = {f"w{x}": ((x, x + 10), (-10, -8), (0, 10), 1) for x in range(30, 70, 10)}
    hull = divided(holds(0, 30, 70, 100) | {"B": ((30, 70), (-8, 10), (0, 10), 1)} | wings)
    assert max(sets_of(hull, rule="load-line"), key=len) == {"B", *wings}
    assert {each for each in sets_of(hull, rule="load-line-b-100") if len(each) > 5} == {
        frozenset({end, "B", *wings}) for end in "AC"
    }
    found = sets_of(divided(holds(0, 30, 50, 53, 75, 100)), rule="load-line-b-100")
    assert {"".join(sorted(each)) for each in found if len(each) > 2} == {"ABC", "BCD", "CDE"}


def test_bottom_damage_is_measured_from_a_rising_keel():
    box = hw.make_hull("box", lpp=100, breadth=20, depth=10).mesh
    points = box.vertices.copy()
    points[:, 2] = np.maximum(points[:, 2], 4 - points[:, 0] / 25)
    spaces = {"peak": [[0, 10], [-10, 10], [0, 4.5]], "flat": [[0, 10], [-10, 10], [4.5, 10]]}
    rooms = [{"name": name, "box": limits} for name, limits in spaces.items()]
    hull = hw.Hull(mesh=hw.Mesh(points, box.faces), lpp=100, extra={"compartment": rooms})
    assert [max(map(len, sets_of(hull, bottom=[5, 3, height]))) for height in (0.45, 0.55)] == [1, 2]


def test_a_tank_is_struck_where_it_bulges(tmp_path):
    box = hw.make_hull("box", lpp=8, breadth=8, depth=6).mesh
    x, y, z = box.vertices.T
    turned = hw.Mesh(np.column_stack([51.2 + (x - 4 - y) * 0.8, (x - 4 + y) * 0.8, z + 2]), box.faces)
    hull = hw.make_hull("box", lpp=100, breadth=20, depth=10, compartment=[{"name": "tank", "mesh": turned}])
    assert sets_of(hull, side=[5, 3.65]) == {frozenset({"tank"})}
    with pytest.raises(hw.InputError, match="no damage of these extents opens"):
        sets_of(hull, side=[5, 3.55])


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ({"rule": "solas-90", "machinery": ["A"]}, "`machinery` of"),
        ({"rule": "ibc-1", "deadweight": "5000 t"}, "`deadweight` of"),
        ({"rule": "ibc-1", "bulkheads": [30]}, "`bulkheads` of [[damage_extent]] is not used"),
        ({"rule": "marpol", "bulkheads": [45]}, "x = 45 m, where no space ends"),
        ({"side": [5, 2], "length": 90}, "`length` of"),
        ({"side": [5, 2], "spares": "machinery"}, "`spares` of"),
    ],
)
def test_a_key_that_changes_nothing_is_reported(divided, keys, text):
    assert text in " ".join(generated(divided(holds(0, 30, 70, 100)), **keys)[0].warnings)


def test_machinery_amidships_is_not_spared(divided):
    with pytest.raises(hw.InputError, match="forward of amidships"):
        generated(divided(holds(0, 30, 70, 100)), rule="marpol", machinery=["B"])


def test_a_damage_counts_as_the_fewest_main_compartments(divided):
    spaces = holds(0, 30, 45, 80, 100) | {"wing": ((30, 80), (-10, -8), (0, 10), 1)}
    spaces |= {name: (spaces[name][0], (-8, 10), (0, 10), 1) for name in "BC"}

    def results(**keys):
        extra = {"damage_extent": [{"rule": "solas-90", "draught": 5, **keys}]}
        conditions = [hw.LoadingCondition(draught=2, kg=5)]
        case = hw.Case(hull=divided(spaces), conditions=conditions, methods=["damage"], extra=extra)
        return {frozenset(each.tables["spaces"]["name"]): each for each in hw.run(case, workers=1)}

    found, one, two = results(), frozenset({"B", "wing"}), frozenset({"B", "C", "wing"})
    assert (found[one]["main_compartments"], found[two]["main_compartments"]) == (1, 2)
    assert found[one]["extent"] == "solas-90: 6 m long, 4 m deep; it spares nothing"
    assert results(bulkheads=[30, 80])[two]["main_compartments"] == 1


def test_undivided_volume_is_named_in_the_verdict(divided):
    hull = divided({"wing": ((40, 50), (-10, -8), (0, 10), 1)}, full_load_draught=5)
    conditions, extra = [hw.LoadingCondition(draught=5, kg=6)], {"damage_extent": [{"rule": "load-line"}]}
    case = hw.Case(hull=hull, conditions=conditions, methods=["load-line-damage"], extra=extra)
    assert any("from x = 0 to 100 m" in text for text in hw.run(case).get("load-line-damage").warnings)
    assert [
        each.name
        for each in attrs.evolve(case, hull=divided({"all": SPACES["engine"]}, full_load_draught=5)).extra["damage"]
    ] == ["side 1: all"]


def limit(hull, damages, criterion, **loading):
    options = {"limiting-kg": {"criteria": [criterion], "draughts": [5], "steps": 6}, "damage": {"stages": 0}}
    case = hw.Case(
        hull=hull,
        conditions=[hw.LoadingCondition(name="laden", draught=5, kg=6, **loading)],
        methods=["limiting-kg"],
        options=options,
        extra={"damage": [{"name": name, "compartments": [name]} for name in damages]},
    )
    curve = hw.run(case).get("limiting-kg").tables["curve"]
    return curve["kg"][0], curve["governing"][0]


def test_the_limit_of_kg_is_that_of_the_worst_damage():
    rooms = [{"name": name, "box": [x, [-10, 10], [0, 20]]} for name, x in (("short", [35, 40]), ("long", [40, 60]))]
    hull = hw.make_hull("box", lpp=100, breadth=20, depth=20, compartment=rooms)
    kg, governing = limit(hull, ["short", "long"], "cfr-172-195")
    assert kg == pytest.approx(5 / 0.81 / 2 + 0.81 * 400 / 60 - 0.05, abs=1e-3)
    assert governing == "cfr-172-195: long: gm"


def test_the_limit_of_kg_counts_the_cargo_that_runs_off():
    tank = {"name": "acid", "box": [[40, 60], [-10, -6], [0, 12]], "density": 1400}
    hull = hw.make_hull("box", lpp=100, breadth=20, depth=12, tank=[tank])
    kg, governing = limit(hull, ["acid"], "cfr-172-150", fill={"acid": "full"})
    mass, cargo, shift, tan = 1025e4, 960 * 1400, 80 * 8 / 1920, math.tan(math.radians(17))
    volume = (mass - cargo) / 1025
    bm = (100 * 20**3 / 12 - 80 * (16 / 12 + 64) - 1920 * shift**2) / volume
    gm = (8 * cargo / (mass - cargo) - shift) / tan - bm * tan**2 / 2
    assert kg == pytest.approx(((volume / 1920 / 2 + bm - gm) * (mass - cargo) + 6 * cargo) / mass, abs=1e-3)
    assert governing == "cfr-172-150, tanks as in 'laden': acid: heel"


def test_a_damage_that_fails_only_at_a_low_kg_sets_the_lowest(divided):
    """She must heel by 3° or so to lift the door on her high side."""
    spaces = {"hold": ((22, 40), (-10, 10), (0, 10), 1), "wing": ((40, 60), (-10, -7), (0, 10), 1)}
    hull = divided(spaces, opening=[{"at": (20, 3, 5.01), "weathertight": True, "connects": ("sea", "hold")}])
    case = hw.Case(
        hull=hull,
        conditions=[hw.LoadingCondition(draught=5, kg=6)],
        methods=["limiting-kg"],
        options={"limiting-kg": {"criteria": ["cfr-172-195"], "draughts": [5], "steps": 6}, "damage": {"stages": 0}},
        extra={"damage": [{"name": name, "compartments": [name]} for name in spaces]},
    )
    curve = hw.run(case).get("limiting-kg").tables["curve"]
    low, high = curve["lowest_kg"][0], curve["kg"][0]
    assert curve["lowest_governing"][0] == "cfr-172-195: wing: survives" and ": hold: " in curve["governing"][0]
    near = [
        hw.LoadingCondition(name=f"{kg}", draught=5, kg=kg + step) for kg in (low, high) for step in (-0.002, 0.002)
    ]
    for condition, passes in zip(near, (False, True, True, False), strict=True):
        results = hw.run(
            attrs.evolve(case, conditions=[condition], methods=["cfr-172-195"], options={"damage": {"stages": 0}})
        )
        assert all(each.status == "pass" for each in results if each.method == "cfr-172-195") == passes


def test_a_slight_list_does_not_excuse_the_gm_of_solas_90(divided):
    case = hw.Case(
        hull=divided({"hold": ((40, 60), (-10, 10), (0, 10), 0.95)}),
        conditions=[hw.LoadingCondition(draught=5, kg=8.46, tcg=0.002)],
        methods=["solas-90"],
        options={"solas-90": {"passengers": 100, "crowd_offset": 8}, "damage": {"stages": 0}},
        extra={"damage": [{"name": "hold", "compartments": ["hold"]}]},
    )
    assert [check.id for check in hw.run(case).get("solas-90").checks if not check.passed] == ["gm"]


def test_many_damages_make_a_matrix_and_only_the_worst_is_drawn(divided, tmp_path):
    case = hw.Case(
        hull=divided(SPACES, full_load_draught=5, opening=[{"at": (50, 9, 7), "weathertight": True}]),
        conditions=[hw.LoadingCondition(name="laden", draught=5, kg=7)],
        methods=["compartments", "cfr-172-065"],
        options={"damage": {"stages": 0}},
        extra={"damage_extent": [{"rule": "load-line"}]},
    )
    results, text = hw.run(case, workers=1), io.StringIO()
    failed = sum(result.method == "cfr-172-065" and result.status == "fail" for result in results)
    show(results, text, brief=False)
    assert len(case.extra["damage"]) > 60 and failed > 10 and len(text.getvalue().splitlines()) < 150
    assert f"{failed} of {len(case.extra['damage'])}" in text.getvalue()
    for name in ("report.html", "ship.booklet.html"):
        results.write(tmp_path / name)
        page = (tmp_path / name).read_text(encoding="utf-8")
        assert all(damage.name in page for damage in case.extra["damage"]) and f"{failed} fail" in page
        assert page.count("Profile, damaged") <= 3 and page.count("has no range") < 8
        assert "could not be shown" not in page


def test_the_legend_of_the_matrix_keeps_its_order_when_the_first_damage_sinks_her(divided, tmp_path):
    case = hw.Case(
        hull=divided(holds(0, 70, 75, 100)),
        conditions=[hw.LoadingCondition(draught=5, kg=6)],
        methods=["damage"],
        extra={"damage": [{"name": name, "compartments": [name]} for name in "AB"]},
    )
    hw.run(case, workers=1).write(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Each cell gives: Heel to starboard; Range of stability; Maximum GZ." in page
