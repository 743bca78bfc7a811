"""Rainflow counting and S-N damage, against the standards' examples and a plain count."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullwright as hw
from hullwright_structure.cycles.counting import count_cycles, turning_points
from hullwright_structure.cycles.curves import Curve, standard_of
from hullwright_structure.cycles.spectral import cycle_damages

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]


def by_the_standard(points):
    stack, whole, halves = [], [], []
    for point in points:
        stack.append(point)
        while len(stack) > 2 and abs(stack[-1] - stack[-2]) >= (inner := abs(stack[-2] - stack[-3])):
            (halves if len(stack) == 3 else whole).append(inner)
            stack = stack[1:] if len(stack) == 3 else [*stack[:-3], point]
    return sorted(whole), sorted([*halves, *np.abs(np.diff(stack))])


@given(st.lists(st.integers(-6, 6), min_size=1, max_size=200), st.sampled_from([0, 900]))
def test_passes_count_as_the_standards_stack_does(numbers, ringing):
    decay = np.linspace(5, 0.1, ringing) * (-1) ** np.arange(ringing)
    samples = np.append(decay, numbers)
    assert tuple(map(sorted, count_cycles(samples))) == by_the_standard(turning_points(samples).tolist())


def counted(folder, header, rows, **options):
    hw.write_atomically(folder / "log.csv", "\n".join([header, *rows]))
    return hw.compute("rainflow", file=folder / "log.csv", curve="DNV D", **options)


@pytest.mark.parametrize(
    ("header", "row", "options"),
    [
        ("time (s),stress (MPa)", "{},{}", {}),
        ("Timestamp;SG 1", "2024-03-01 10:00:0{};{}", {"column": "SG 1", "unit": "N/mm2"}),
        ("t [ms],strain [µε]", "{},{}0", {"youngs_modulus": "100 GPa"}),
    ],
)
def test_the_example_of_astm_e1049(tmp_path, header, row, options):
    result = counted(tmp_path, header, [row.format(at, 20 * value) for at, value in enumerate(ASTM)], **options)
    damage = np.array([0.5, 1.5, 0.5, 1, 0.5]) @ (20.0 * np.array([3, 4, 6, 8, 9])) ** 3 / 10**12.164
    assert (result["cycles"], result["largest_range"], result["damage"]) == pytest.approx((4, 180e6, damage))


def test_no_range_is_counted_across_a_gap_and_no_unit_is_guessed(tmp_path):
    rows = ["0,0", "1,10", *(f"{time}," for time in range(2, 8)), "8,100", "9,90"]
    result = counted(tmp_path, "time (s),stress (MPa)", rows)
    assert result["largest_range"] == 10e6 and "1 gap" in result.warnings[0] and "cut cycles" in result.warnings[1]
    with pytest.raises(hw.InputError, match="has no unit"):
        counted(tmp_path, "time (s),stress", rows)


TIMES = np.arange(1001) / 10
TONE = 50 * np.cos(0.2 * np.pi * TIMES)


def logged(folder, stresses, times=TIMES, header="time (s),stress (MPa)", **options):
    rows = [f"{time},{value:.1f}".replace("nan", "") for time, value in zip(times, stresses, strict=True)]
    return counted(folder, header, rows, **options)


def test_lone_empty_cells_do_not_cut_the_waves_apart(tmp_path):
    result = logged(tmp_path, np.where(np.arange(1001) % 30 == 7, np.nan, TONE))
    assert result["damage"] == pytest.approx(10 * 100**3 / 10**12.164)


def test_a_pause_in_a_log_of_uneven_times_is_no_time_at_sea(tmp_path):
    times = np.cumsum(np.resize([0.02, 0.1, 0.18], 1001)) + 1e5 * (TIMES > 50)
    assert logged(tmp_path, TONE, times)["duration"] == pytest.approx(100, rel=0.01)


def test_times_of_day_may_pass_midnight(tmp_path):
    seconds = (86_370 + TIMES) % 86_400
    result = logged(
        tmp_path, TONE, [f"{each // 3600:.0f}:{each // 60 % 60:02.0f}:{each % 60:04.1f}" for each in seconds]
    )
    assert result["duration"] == pytest.approx(100) and not result.warnings


@pytest.mark.parametrize(
    ("stresses", "options", "words"),
    [
        ((TONE + 9 * np.sin(TIMES)).clip(-30, 30), {}, "stick at their limit"),
        (np.where(abs(TIMES - 50) < 20, 0, TONE), {}, "stands still"),
        (TONE + 3 * TIMES, {}, "drift"),
        (50 * np.cos(15 * TIMES), {}, "4 samples to a cycle"),
        (TONE, {"unit": "kPa"}, "does not count"),
        (TONE + 50 * np.sin(5 * TIMES), {"cutoff": 0.02}, "check the cutoff"),
        (TONE, {"header": "Zeit (s),stress (MPa)"}, "not used: Zeit"),
    ],
)
def test_a_doubtful_log_gets_a_warning(tmp_path, stresses, options, words):
    assert any(words in text for text in logged(tmp_path, stresses, **options).warnings)


def test_the_cutoff_leaves_the_damage_of_the_waves(tmp_path):
    times = np.arange(4001) / 20
    stress = 50 * np.cos(0.2 * np.pi * times) + 10 * np.sin(4 * np.pi * times)
    rows = [f"{time},{value:.4f}" for time, value in zip(times, stress, strict=True)]
    result = counted(tmp_path, "time (s),stress (MPa)", rows, cutoff=0.6)
    assert result["wave_damage"] == pytest.approx(20 * 100**3 / 10**12.164, rel=0.01)
    assert 35 < result["whipping_share"] < 45


@pytest.mark.parametrize(("allowed", "shape"), [("271.4 MPa", 1.0), ("390.7 MPa", 0.8)])
def test_dnvs_allowable_ranges_do_a_damage_of_one(allowed, shape):
    law = {"range": allowed, "probability": 1e-8, "shape": shape, "cycles": 1e8}
    result = hw.compute("fatigue", details=[{"name": "butt", "curve": "DNV D", "weibull": law}])
    assert result["damage"] == pytest.approx(1, rel=2e-3)


@pytest.mark.parametrize("name", ["DNV B1 cathodic", "csr d corrosive", "FAT80", "EC3 71", "EC9 32-3.4"])
def test_the_closed_form_equals_quadrature(name):
    curve, ranges = standard_of(name).curve, np.arange(0.5, 1e5) * 1e4
    summed = curve.damages(ranges) @ np.exp(-ranges / 15e6) * 1e4 / 15e6
    assert curve.weibull_damages(np.array([15e6]), 1.0)[0] == pytest.approx(summed, rel=1e-3)


@pytest.mark.parametrize(
    ("correction", "hour"), [("none", 2.3532e-4), ("wirsching", 1.949e-4), ("tovo-benasciutti", 1.5718e-4)]
)
def test_two_peaks_do_the_damage_that_flife_finds(correction, hour):
    hertz = np.arange(1, 1000) / 1000
    peaks = sum(size * np.exp(-(((hertz - at) / 0.02) ** 2) / 2) for size, at in ((400e12, 0.1), (100e12, 0.6)))
    moments = np.array([[peaks @ hertz**order / (20 * np.sqrt(2 * np.pi))] for order in (0, 1, 2, 4)])
    damage = cycle_damages(Curve(m1=3, log_a1=12.164), moments, correction) * np.sqrt(moments[2] / moments[0])
    assert 3600 * damage[0] == pytest.approx(hour, rel=2e-3)
