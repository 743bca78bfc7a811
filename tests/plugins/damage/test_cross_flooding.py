"""The time to cross-flood, against closed forms and against flooding in time."""

import math

import pytest

import hullwright as hw

EXAMPLE = {"volume": 365, "head": 5.3, "final_head": 1.5}


def crossing(**options):
    return hw.compute("cross-flooding", **{**EXAMPLE, **options})


def test_the_time_is_that_of_the_resolutions_own_form():
    result, ratio = crossing(area=0.12, losses=2.39), 1.5 / 5.3
    time = 2 * 365 * math.sqrt(3.39) / 0.12 * (1 - math.sqrt(ratio)) / math.sqrt(2 * 9.81 * 5.3) / (1 - ratio)
    assert (result["time"], result.status) == (pytest.approx(time), "fail")
    assert "from memory" in result.warnings[0]
    steady = crossing(area=2, losses=0, final_head=5.3)
    assert (steady["time"], steady["instantaneous"]) == (pytest.approx(365 / 2 / math.sqrt(2 * 9.81 * 5.3)), True)


def test_losses_add_in_series_and_flows_in_parallel():
    wide, narrow = {"area": 0.4, "losses": 2}, {"area": 0.2, "losses": 1}
    assert crossing(device=[wide, narrow])["factor"] == pytest.approx((1 + 1 + 2 / 4) ** -0.5)
    assert crossing(device=[narrow, wide])["factor"] == pytest.approx((1 + (2 + 1) / 4) ** -0.5)
    assert crossing(device=[narrow, {**narrow, "share": 0.5}])["factor"] == pytest.approx((1 + (1 + 1) / 4) ** -0.5)
    apart = [crossing(device=[each])["time"] for each in (wide, narrow)]
    assert 1 / crossing(device=[wide, {**narrow, "path": "other"}])["time"] == pytest.approx(sum(1 / t for t in apart))


def test_pipes_and_girders_add_their_losses():
    square = crossing(device=[{"area": 0.25, "perimeter": 2, "length": 20}])
    assert square["factor"] == pytest.approx((1 + 0.02 * 20 / 0.5) ** -0.5)
    for manholes, at_one, at_twelve in ((1, 0.6718, 0.903), (2, 1.7968, 1.684)):
        duct = crossing(device=[{"area": 0.5, "girder_spaces": [1, 11.999, 30], "manholes": manholes}])
        assert duct["factor"] == pytest.approx((1 + at_one + 2 * at_twelve) ** -0.5, rel=1e-4)


def test_air_counts_only_under_a_tenth_of_the_section():
    narrow, ample = (crossing(area=0.5, losses=2, vent={"area": area, "losses": 3}) for area in (0.01, 0.05))
    assert narrow["factor"] == pytest.approx((3 + 3 * 1.222 / 1025 * 50**2) ** -0.5)
    assert ample["factor"] == pytest.approx(3**-0.5)
    assert "left out" in ample.warnings[-1]


def test_flooding_in_time_takes_as_long_where_the_head_falls_evenly(divided):
    hull, volume = divided({"hold": ((40, 60), (-10, 10), (0, 10), 1)}), 5 / (1 / 400 - 1 / 2000)
    breach = {"into": "hold", "at": (50, 0, 0), "area": 0.5, "discharge_coefficient": 0.5}
    followed = hw.compute("flooding", hull, hw.LoadingCondition(draught=5, kg=5), breach=[breach])
    stage = {"volume": volume / 100, "head": 0.05}
    result = crossing(volume=volume, head=5, final_head=0, area=0.5, losses=3, stage=stage)
    assert result["time_to_stage"] == pytest.approx(followed["settling_time"], rel=2e-3)


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ({"area": 1}, "both `area` and `losses`"),
        ({"area": 1, "losses": 1, "device": [{"area": 1}]}, "either"),
        ({"area": 1, "losses": 1, "final_head": 6}, "above `head`"),
        ({"area": 1, "losses": 1, "stage": {"volume": 400, "head": 2}}, "`stage` must"),
        ({"area": 1, "losses": 1, "stage": {"volume": 360, "head": 2}}, "longer than the whole"),
        ({"device": [{"area": 1, "manholes": 1}]}, "both `girder_spaces`"),
        ({"device": [{"area": 1, "length": 5, "perimeter": 1}]}, "as short as"),
        ({"device": [{"area": 1, "share": 0.5}]}, "passes all its water"),
    ],
)
def test_a_slip_is_refused(options, text):
    with pytest.raises(hw.InputError, match=text):
        crossing(**options)
