"""The rule sets against the wall-sided formulas for a box of 100 × 20 × 10 m at a draught of 5 m."""

import math

import attrs
import pytest
from scipy.optimize import brentq

import hullwright as hw

OPTIONS = {"solas-90": {"passengers": 2000, "crowd_offset": 8}, "cfr-171-080": {"passengers": 3000, "deck_centre": 8}}
TANKERS = ("marpol-damage", "load-line-damage", "ibc-damage", "cfr-172-065", "cfr-172-150", "cfr-172-195")
RULES = (*TANKERS, "igc-damage", *OPTIONS)
MASS = 1025 * 100 * 20 * 5
WHOLE = ((-10, 10), (0, 10), 1)


def judged(rule, hull, *rooms, kg=7, draught=5, damage=None, **options):
    return hw.compute(
        rule,
        hull,
        hw.LoadingCondition(draught=draught, kg=kg),
        damage={"name": "hit", "compartments": rooms},
        method_options={"damage": damage or {}},
        **{**OPTIONS.get(rule, {}), **options},
    )


class Wing:
    """A starboard wing of 4 m amidships, in a box so deep that the water meets only walls up to 45°."""

    def __init__(self, length, kg, draught=10):
        self.hull = hw.make_hull(
            "box",
            lpp=100,
            breadth=20,
            depth=22,
            compartment=[{"name": "wing", "box": [[50 - length / 2, 50 + length / 2], [-10, -6], [0, 22]]}],
        )
        lost, volume = 0.95 * length * 4, 2000 * draught
        self.shift = lost * 8 / (2000 - lost)
        self.bm = (100 * 20**3 / 12 - lost * (16 / 12 + 64) - (2000 - lost) * self.shift**2) / volume
        self.gm = volume / (2000 - lost) / 2 + self.bm - kg
        self.heel, self.loading = brentq(self.lever, 0, 44), {"kg": kg, "draught": draught}

    def lever(self, heel):
        angle = math.radians(heel)
        return math.sin(angle) * (self.gm + self.bm * math.tan(angle) ** 2 / 2) - self.shift * math.cos(angle)

    def area(self, start, end):
        def integral(heel):
            cos, sin = math.cos(math.radians(heel)), math.sin(math.radians(heel))
            return -self.gm * cos + self.bm * (1 / cos + cos) / 2 - self.shift * sin

        return integral(end) - integral(start)

    def judged(self, rule, hull=None, **options):
        return judged(rule, hull or self.hull, "wing", **self.loading, **options)


@pytest.mark.parametrize("rule", TANKERS)
def test_the_tanker_rules_match_the_wall_sided_curve(rule):
    wing = Wing(10, kg=7.2)
    result, end = wing.judged(rule), wing.heel + 20
    exact = {"heel": wing.heel, "gz_20": wing.lever(end), "area_20": wing.area(wing.heel, end), "gm": wing.gm}
    found = {check.id: check.value for check in result.checks if check.id in exact}
    assert len(found) >= 2 and found == pytest.approx({name: exact[name] for name in found}, abs=1e-5)
    assert result.status == "pass"


def test_the_gas_code_starts_its_twenty_degrees_as_late_as_it_may():
    wing = Wing(10, kg=7.2)
    low_deck = attrs.evolve(wing.hull, deck_edge=[(0, 10, 13), (100, 10, 13)])
    result = wing.judged("igc-damage", low_deck)
    assert (result["gz_20"], result["area_20"]) == pytest.approx((wing.lever(45), wing.area(25, 45)), abs=1e-5)


@pytest.mark.parametrize(
    ("rule", "wet", "dry"),
    [
        *((rule, 25, 30) for rule in ("marpol-damage", "ibc-damage", "cfr-172-065")),
        *((rule, 15, 17) for rule in ("load-line-damage", "cfr-172-150")),
        *((rule, 30, 30) for rule in ("igc-damage", "cfr-172-195")),
    ],
)
def test_a_dry_deck_earns_more_heel(rule, wet, dry):
    wing = Wing(10, kg=7.2)
    awash = attrs.evolve(wing.hull, deck_edge=[(0, 10, 11), (100, 10, 11)])
    assert [wing.judged(rule, hull).check("heel").limit for hull in (awash, wing.hull)] == [wet, dry]


def test_the_passenger_rules_match_the_wall_sided_curve():
    wing = Wing(5, kg=7.2)
    vent = attrs.evolve(wing.hull, openings=[hw.Opening(at=(20, -10, 13))])
    waterline = 20000 / (2000 - 19)
    end = math.degrees(math.atan((13 - waterline) / (10 + wing.shift)))
    solas, cfr = wing.judged("solas-90", vent, passengers=4000), wing.judged("cfr-171-080", vent, deck_centre=12)
    assert 10 < end - wing.heel < 15
    for result in (solas, cfr):
        found = [result[name] for name in ("heel", "range", "area", "gz")]
        assert found == pytest.approx(
            [wing.heel, end - wing.heel, wing.area(wing.heel, end), wing.lever(end)], abs=1e-5
        )
    assert solas.check("area").limit == pytest.approx(0.015 * 15 / (end - wing.heel))
    assert solas.check("gz").limit == pytest.approx(4000 * 75 * 8 / (2 * MASS) + 0.04)
    assert cfr.check("gz").limit == pytest.approx(1500 * 185 * 0.45359237 * 12 / (2 * MASS) + 0.04)
    assert (solas.check("range").passed, cfr.check("range").passed) == (True, False)
    wind = 120 * 1200 * (6 + 5) / hw.GRAVITY
    assert wing.judged("solas-90", passengers=0)["moment"] == pytest.approx(wind)
    assert wing.judged("solas-90")["area"] == pytest.approx(wing.area(wing.heel, 22), abs=1e-5)


def test_two_main_compartments_earn_more_heel_but_two_tanks_in_one_do_not(divided):
    low = ((-10, 10), (0, 1), 1)
    spaces = {"a": ((40, 45), *low), "b": ((45, 50), *low), "hold": ((40, 50), (-10, 10), (1, 10), 1)}
    hull = divided({**spaces, "next": ((50, 55), *WHOLE)})
    limits = [judged("solas-90", hull, *rooms).check("heel").limit for rooms in (("a", "b"), ("hold", "next"))]
    assert limits == [7, 12]


def test_a_stage_is_judged_over_the_intact_mass(divided):
    hull = divided({"bottom": ((40, 60), (-10, 10), (0, 2), 1)})
    result = judged("cfr-172-195", hull, "bottom", damage={"stages": 1})
    volume = 10000 + 400
    gm = volume / 4000 + (100 - 20) * 20**3 / 12 / volume - (10000 * 7 + 400 * 0.5) / volume
    assert result["stage_gm"] == pytest.approx(gm * volume / 10000, abs=1e-6)
    assert result.check("stage_gm").note == "at 50% of the flooding"


@pytest.mark.parametrize("rule", RULES)
def test_a_lost_ship_and_a_wet_opening_fail(rule, divided):
    assert judged(rule, divided({"hold": ((20, 80), *WHOLE)}), "hold").status == "fail"
    pipe = {"at": (10, 0, 5.1), "weathertight": True}
    assert judged(rule, divided({"hold": ((45, 55), *WHOLE)}, opening=[pipe]), "hold").status == "fail"


@pytest.mark.parametrize("rule", RULES)
def test_no_higher_g_turns_a_fail_into_a_pass(rule, divided):
    hull = divided({"wing": ((45, 55), (-10, -6), (0, 10), 1)})
    passes = [judged(rule, hull, "wing", kg=kg, damage={"stages": 1}).passed for kg in (5, 8, 9.1)]
    assert passes[0] and not passes[-1] and passes == sorted(passes, reverse=True)


@pytest.fixture(scope="module")
def slack_on_the_way(divided):
    """Her double bottom ends full and stiff, but capsizes her while it is slack."""
    return divided({"bottom": ((5, 95), (-10, 10), (0, 2), 1)}), "bottom"


@pytest.mark.parametrize("rule", RULES)
def test_a_ship_that_is_lost_only_on_the_way_fails(rule, slack_on_the_way):
    result = judged(rule, *slack_on_the_way, kg=9.1)
    assert result.check("survives").passed and not result.check("stage_survives").passed


def test_a_rule_set_that_forgets_survival_still_fails_her(slack_on_the_way, tmp_path):
    path = tmp_path / "lax.toml"
    path.write_text('format = 1\nname = "lax"\n[[check]]\nid = "gm"\nvalue = "damage.gm"\nat_least = 0.01\n')
    hull, room = slack_on_the_way
    case = hw.Case(
        hull=hull,
        conditions=[hw.LoadingCondition(draught=5, kg=9.1)],
        methods=["lax"],
        rules=[path],
        options={"damage": {"stages": 5}},
        extra={"damage": [{"name": "hit", "compartments": [room]}]},
    )
    result = hw.run(case).get("lax")
    assert result.check("gm").passed and result.status == "fail"
    assert "of the flooding" in result.check("survives").note


def test_a_verdict_says_what_is_unconfirmed_and_when_no_stage_was_tried():
    wing = Wing(10, kg=7.2)
    marpol, instant = wing.judged("marpol-damage"), wing.judged("cfr-172-195", damage={"stages": 0})
    assert [check.id for check in marpol.checks if "unconfirmed" in check.note] == ["area_20", "stage_area_20"]
    assert any("no intermediate stage" in text for text in instant.warnings) and "stage_heel" not in instant
    assert not any("unconfirmed" in text for text in instant.warnings)


def test_a_check_that_is_replaced_is_still_made_at_the_stages(tmp_path):
    (path := tmp_path / "own.toml").write_text(
        'format = 1\nname = "own"\nextends = ["marpol-damage"]\n'
        '[[check]]\nid = "heel"\nvalue = "abs(damage.heel)"\nat_most = "10 deg"\n'
    )
    wing = Wing(20, 7)
    case = hw.Case(
        hull=wing.hull,
        conditions=[hw.LoadingCondition(**wing.loading)],
        methods=["own"],
        rules=[path],
        extra={"damage": [{"name": "hit", "compartments": ["wing"]}]},
    )
    assert hw.run(case).get("own").check("stage_heel").limit == 10


@pytest.mark.parametrize("rule", RULES)
def test_a_damage_from_the_extents_of_another_rule_is_remarked(rule):
    wing, own = Wing(20, 7), {"cfr-172-150": "ibc-2", "cfr-172-195": "igc-2g"}.get(rule, rule.removesuffix("-damage"))
    for extent, is_remarked in ((f"{own}: 7 m long", False), ("another: 7 m long", True), ("7 m long", False)):
        result = hw.compute(
            rule,
            wing.hull,
            hw.LoadingCondition(**wing.loading),
            damage={"name": "hit", "compartments": ["wing"], "extent": extent},
            method_options={"damage": {"stages": 0}},
            **OPTIONS.get(rule, {}),
        )
        assert any("another rule's extents" in text for text in result.warnings) == is_remarked


def test_a_curve_to_port_is_drawn_upright():
    condition, hit = hw.LoadingCondition(draught=10, kg=7, tcg=1.5), {"name": "hit", "compartments": ["wing"]}
    result = hw.compute("damage", Wing(20, 7).hull, condition, damage=hit)
    drawn = result.tables[result.plots[0].series[0].table]
    assert result["side"] == "port" and result["heel"] < 0
    assert drawn["gz"][drawn["heel"] == 90] == pytest.approx([22 / 2 - 7])
