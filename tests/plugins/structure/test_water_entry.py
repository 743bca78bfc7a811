"""Wedges and cones against the closed forms of a free drop, and Ochi's extreme against the slamming rate."""

import numpy as np
import pytest

import hullwright as hw

DROP = {"theory": "wagner", "deadrise": 20, "mass": 400, "speed": 5, "density": 1000, "gravity": False}
SLOPE = np.tan(np.radians(20))


def test_a_falling_wedge_and_cone_peak_as_their_momentum_says():
    k = 1000 * np.pi * (np.pi / 2 / SLOPE) ** 2 / 400
    wedge = hw.compute("water-entry", length=2, **DROP)
    assert wedge["peak_deceleration"] == pytest.approx(2 * np.sqrt(k / 5) * (5 / 6) ** 3 * 25, rel=1e-4)
    k = 4000 / 3 * (4 / np.pi / SLOPE) ** 3 / 400
    cone, depth = hw.compute("water-entry", shape="cone", **DROP), (2 / (7 * k)) ** (1 / 3)
    assert cone["depth_at_peak"] == pytest.approx(depth, rel=2e-3)
    assert cone["peak_deceleration"] == pytest.approx(3 * k * depth**2 * (7 / 9) ** 3 * 25, rel=1e-4)


def test_the_design_speed_is_exceeded_once_by_seakeepings_own_count(barge):
    condition = hw.LoadingCondition(draught=2.5, kg=5)
    case = hw.Case(hull=barge, conditions=[condition], options={"strip-theory": {"strips": 10, "panels": 8}})
    chain = hw.Chain(case).at(condition=condition, sea_state=hw.SeaState(hs=4, tp=9))
    speed = chain.compute("water-entry", deadrise=10)["speed"]
    assert 3 * chain.compute("seakeeping", slamming_velocity=speed)["slamming_rate"] == pytest.approx(1)
    assert chain.compute("water-entry", deadrise=10, risk=0.01)["speed"] > speed
    calm = chain.at(sea_state=hw.SeaState(hs=0.3, tp=9))
    assert calm.compute("water-entry", deadrise=10).status == "not-applicable"


@pytest.mark.parametrize(
    ("options", "words"),
    [({"deadrise": 50}, "design for the mean"), ({"mass": 4e4, "length": 2, "breadth": 3}, "gathers speed")],
)
def test_a_peak_that_is_none_gets_a_warning(options, words):
    result = hw.compute("water-entry", **{"deadrise": 20, "speed": 0.5, **options})
    assert any(words in text for text in result.warnings)
