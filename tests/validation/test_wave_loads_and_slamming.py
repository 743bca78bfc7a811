"""Wave loads, modes, S-N curves and slamming against other programs, published tables and dropped cones."""

import csv

import numpy as np
import pytest
from studies import water_entry

import hullwright as hw
from hullwright_structure.cycles.curves import standard_of

BARGE = [hw.WeightItem(mass=mass, cog=(75, 0, 6), span=span) for mass, span in ((18e6, (0, 150)), (4.14e6, (45, 105)))]
SHIPS = {
    "barge": ("box", {"lpp": 150, "breadth": 24, "depth": 12}, BARGE),
    "wigley": (
        "wigley",
        {"lpp": 120, "breadth": 16, "depth": 12, "draught": 7.5},
        [hw.WeightItem(mass=6.56e6, cog=(60, 0, 5), span=(12, 108))],
    ),
}


def rows_of(data, name):
    lines = (data / "structure" / name).read_text(encoding="utf-8").splitlines()
    return list(csv.reader(line for line in lines if not line.startswith("#")))[1:]


def chain_of(name):
    shape, sizes, items = SHIPS[name]
    condition = hw.LoadingCondition(items=items)
    return hw.Chain(hw.Case(hull=hw.make_hull(shape, **sizes), conditions=[condition])).at(condition=condition)


@pytest.mark.parametrize("name", SHIPS)
def test_moments_agree_with_two_other_strip_programs(reference_data, name):
    rows = np.array([row[:6] for row in rows_of(reference_data, f"{name}_wave_loads.csv")], dtype=float)
    chain = chain_of(name)
    for speed, heading, x in np.unique(rows[:, [0, 1, 3]], axis=0).tolist():
        own = rows[(rows[:, [0, 1, 3]] == (speed, heading, x)).all(axis=1)]
        result = chain.compute("wave-loads", x=x, speed=speed, headings=[heading], frequencies=own[:, 2].tolist())
        misses = np.abs(result.tables["rao"]["bending_moment"][:, None] - own[:, 4:]).max(axis=0) / own[:, 4].max()
        assert (misses < (0.05, 0.15)).all()


def test_modes_with_cargo_and_shear_agree_with_beam_elements_and_a_panel_code(reference_data):
    dry, wet = np.array([row[2:4] for row in rows_of(reference_data, "barge_vibration.csv")[3:]], dtype=float).T
    modes = chain_of("barge").compute("hull-vibration", inertia=60, shear_area=0.3).tables["modes"]
    assert modes["dry_frequency"] == pytest.approx(dry, rel=2e-3)
    assert modes["wet_frequency"] == pytest.approx(wet, rel=0.03)


def test_the_curves_are_those_of_the_standards(reference_data):
    for name, water, m1, log_a1, m2, log_a2, *_ in rows_of(reference_data, "sn_curves.csv"):
        cycles = 1 / standard_of(f"{name} {water}").curve.damages(np.array([400e6, 10e6]))
        expected = [float(log_a1) - float(m1) * np.log10(400), float(log_a2 or log_a1) - float(m2 or m1)]
        assert np.log10(cycles) == pytest.approx(expected, abs=2e-3), name


def test_a_wedge_meets_the_similarity_solution(reference_data):
    for deadrise, peak, _, force in np.array(rows_of(reference_data, "wedge_similarity.csv"), dtype=float).tolist():
        result = hw.compute("water-entry", deadrise=deadrise, speed=1, length=1, breadth=1, gravity=False)
        assert result["peak_pressure"] == pytest.approx(1025 / 2 * peak, rel=0.08)
        expected = 1025 * force * result["time_to_peak"]
        assert result["peak_force"] == pytest.approx(expected, rel=0.035 if deadrise <= 20 else 0.17)


def test_logvinovich_is_nearer_to_the_dropped_cones_than_wagner(reference_data):
    logvinovich, wagner = water_entry.studies(reference_data)
    assert logvinovich.errors("Deadrise 30°").mean < 12
    assert logvinovich.errors().mean < 0.5 * wagner.errors().mean
