import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullwright as hw

RIGIDITY = 206e9 * 0.005**3 / 12 / 0.91
QUEIROZ = {"length": 2, "breadth": 1, "pressure": 1e4, "youngs_modulus": 200e9}
RICHIR = {
    **{"span": 1.013, "spacing": 0.253, "thickness": 0.005, "web": [0.07, 0.00302], "flange": [0.02414, 0.0022]},
    **{"yield_stress": 255.1e6, "youngs_modulus": 70.475e9, "haz_width": 0, "haz_yield_stress": 115e6},
}


def plate(**keys):
    return hw.compute("stiffened-plate", **{"length": 2, "breadth": 1, "thickness": 0.005, "pressure": 500, **keys})


def welded(**keys):
    return hw.compute("welded-panel", **{**RICHIR, **keys})


@pytest.mark.parametrize("length", [1, 2.5])
def test_a_bare_plate_against_naviers_series(length):
    m, n = np.meshgrid(np.arange(1, 60, 2), np.arange(1, 60, 2))
    series = ((-1.0) ** ((m + n) // 2 - 1) / (m * n * (m**2 / length**2 + n**2) ** 2)).sum()
    assert plate(length=length)["central_deflection"] == pytest.approx(
        16 * 500 / np.pi**6 / RIGIDITY * series, rel=2e-3
    )


@pytest.mark.parametrize(("length", "deflection", "stress"), [(1, 0.001265, 0.308), (2, 0.002533, 0.497)])
def test_a_clamped_plate_against_timoshenko(length, deflection, stress):
    result = plate(length=length, edges="clamped")
    assert result["central_deflection"] == pytest.approx(deflection * 500 / RIGIDITY, rel=5e-3)
    assert result["plate_stress"] == pytest.approx(stress * 500 * 200**2 * 0.79**0.5, rel=0.01)


@pytest.mark.parametrize("way", ["longitudinals", "transverses"])
def test_a_broad_panel_of_tees_bends_as_a_beam(way):
    """The sides are too far off to help, and the spacing is too close for shear lag."""
    sides = {"length": 4, "breadth": 8} if way == "longitudinals" else {"length": 8, "breadth": 4}
    result = plate(**sides, **{way: {"count": 19, "web": [0.1, 0.004], "flange": [0.05, 0.006]}})
    areas, z = np.array([0.002, 0.0004, 0.0003]), np.array([0, 0.0525, 0.1055])
    axis = areas @ z / areas.sum()
    inertia = areas @ ((z - axis) ** 2 + np.array([0.005, 0.1, 0.006]) ** 2 / 12)
    bending, shear = 5 * 200 * 4**4 / 384 / 206e9 / inertia, 200 * 4**2 / 8 / (206e9 / 2.6 * 0.1055 * 0.004)
    assert result["central_deflection"] == pytest.approx(bending + shear, rel=0.02)
    # As on any elastic foundation, a tee near the supported side bends somewhat more than the middle one.
    overshoot = result["largest_deflection"] / result["central_deflection"]
    assert result["stiffener_stress"] == pytest.approx(overshoot * 200 * 4**2 / 8 * (z[2] - axis) / inertia, rel=0.02)


@pytest.mark.parametrize(
    ("along", "across", "web", "paper"),
    [(2, 2, [0.21177, 0.0127], 0.0286), (4, 4, [0.14171, 0.00953], 0.0423), (2, 3, [0.09199, 0.0254], 0.0645)],
)
def test_layouts_against_queirozs_power_laws(along, across, web, paper):
    bars = {"longitudinals": {"count": along, "web": web}, "transverses": {"count": across, "web": web}}
    result = plate(**QUEIROZ, thickness=0.012, **bars)
    assert result["central_deflection"] == pytest.approx(paper / 1000, rel=0.045)
    assert result["volume"] == pytest.approx(0.04, rel=1e-4)


def test_the_search_finds_queirozs_best_layout():
    search = {"thickness": 0.012, "web_thicknesses": [0.00635], "tallest": 0.3, "least": "central"}
    result = plate(**QUEIROZ, thickness=0.02, search={**search, "longitudinals": [2, 3], "transverses": [2, 3, 5]})
    assert (result["best_longitudinals"], result["best_transverses"]) == (2, 5)
    assert result["best_web_height"] == pytest.approx(0.28195, rel=1e-4)
    assert result["best_central_deflection"] == pytest.approx(0.00997e-3, rel=5e-3)
    assert result.tables["layouts"]["web_height"].max() <= 0.3


def test_a_plate_beyond_linear_theory_is_warned_of():
    assert not plate().warnings
    assert [word in " ".join(plate(pressure=2e4).warnings) for word in ("thickness", "yield")] == [True, True]


@pytest.mark.parametrize(
    ("imperfection", "width", "paper"),
    [("slight", 0, 143.7), ("average", 0, 125.1), ("severe", 0, 95.3), ("average", 0.05, 108.9)],
)
def test_a_welded_panel_against_richirs_table(imperfection, width, paper):
    result = welded(imperfection=imperfection, haz_width=width)
    assert result["ultimate_stress"] == pytest.approx(paper * 1e6, abs=0.4e6)
    assert result["ultimate_load"] == pytest.approx(result["ultimate_stress"] * 1529.5e-6, rel=1e-3)


@settings(max_examples=25, deadline=None)
@given(st.floats(0.3, 4), st.floats(0.003, 0.02), st.floats(0, 0.1))
def test_a_welded_panel_passes_neither_yield_nor_euler(span, thickness, width):
    result = welded(span=span, thickness=thickness, haz_width=width, imperfection="slight")
    assert result["ultimate_stress"] / result["mean_yield_stress"] <= min(1, result["column_slenderness"] ** -2) + 1e-9


@pytest.mark.parametrize(
    ("method", "keys", "words"),
    [
        (plate, {"thickness": 12}, '"12 mm"'),
        (plate, {"length": 2000}, '"2000 mm"'),
        (plate, {"search": {"web_thicknesses": [0.01]}}, "none for bars"),
        (welded, {"haz_width": 0.2}, "half the spacing"),
        (welded, {"haz_width": 0.02, "haz_yield_stress": None}, "give haz_yield_stress"),
        (welded, {"haz_yield_stress": 300e6}, "welding softens"),
    ],
)
def test_a_slip_is_refused_with_its_cure(method, keys, words):
    with pytest.raises(hw.InputError, match=words):
        method(**keys)


@pytest.mark.parametrize(
    ("profile", "words"),
    [
        ({"web": [0.3, 0.003], "flange": [0.05, 0.008]}, "webs are 100 times"),
        ({"web": [0.08, 0.006], "flange": [0.12, 0.003]}, "outstands are 20 times"),
        ({"web": [0.15, 0.005]}, "bars are 30 times"),
    ],
)
def test_a_stiffener_that_would_buckle_first_gets_a_warning(profile, words):
    plate = {"length": 1, "breadth": 1, "thickness": 0.01, "pressure": 1e4, "longitudinals": {"count": 1, **profile}}
    panel = {"span": 1, "spacing": 0.25, "thickness": 0.006, "yield_stress": 240e6, "haz_width": 0, **profile}
    for result in (hw.compute("stiffened-plate", **plate), hw.compute("welded-panel", **panel)):
        assert any(words in text for text in result.warnings)
