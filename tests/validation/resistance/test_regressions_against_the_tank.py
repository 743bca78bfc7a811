"""The limits lie a little above today's errors, except the 5 % that is asked of the recommended method."""

import numpy as np
import pytest
from studies import resistance


def test_the_recommended_method_on_the_benchmark_hulls(reference_data):
    study = resistance.benchmarks(reference_data)["recommended"]
    assert study.errors().points == 11
    assert study.errors().mean < 5 and np.mean([study.errors(hull).mean for hull in study.cases]) < 5


@pytest.mark.parametrize(("method", "mean"), [("holtrop", 6.5), ("hollenbach", 5.5), ("guldhammer-harvald", 7.5)])
def test_each_method_on_the_benchmark_hulls(reference_data, method, mean):
    assert resistance.benchmarks(reference_data)[method].errors().mean < mean


@pytest.mark.parametrize(("method", "worst"), [("holtrop", 10), ("hollenbach", 16), ("guldhammer-harvald", 16)])
def test_on_series_60_a_method_is_near_or_warns(reference_data, method, worst):
    study = resistance.series_60(reference_data, method)
    unwarned = [study.errors(case) for case in study.cases if "warned" not in case]
    assert sum(each.points for each in unwarned) > 0.65 * study.errors().points
    assert max(abs(each.worst) for each in unwarned) < worst and max(each.mean for each in unwarned) < 6


def test_the_delft_regression_on_its_own_series(reference_data):
    study = resistance.delft(reference_data)
    assert study.errors().mean < 3.5 and study.unanswered() == 0


def test_catamarans_outside_the_regressions_range(reference_data):
    assert abs(resistance.catamaran(reference_data).errors().worst) < 30


def test_the_limits_on_bulb_drag_help_the_tanker_and_harm_no_hull(reference_data):
    study = resistance.benchmarks(reference_data)["bulb-drag"]
    gains = {
        hull: study.errors(f"{hull}, published").mean - study.errors(f"{hull}, limited").mean
        for hull in resistance.SHIP_LENGTHS
    }
    assert gains["KVLCC2"] > 4 and min(gains.values()) > -0.05
