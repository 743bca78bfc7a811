import subprocess
import sys
from collections import Counter

import attrs
import numpy as np
import pytest

import hullwright as hw
from hullwright_examples.lines import half_surface
from hullwright_examples.plugin import hullwright_examples


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ship")
    for name, content in hullwright_examples()[0].files().items():
        hw.write_atomically(folder / name, content)
    return hw.read_case(folder / "ship.toml")


def test_mesh_is_a_closed_oriented_sphere_by_eulers_formula():
    mesh = hw.loft(half_surface())
    vertices, faces = mesh.vertices, mesh.faces.tolist()
    edges = Counter((a, b) for face in faces for a, b in zip(face, face[1:] + face[:1], strict=True))
    assert set(edges.values()) == {1}
    assert all((b, a) in edges for a, b in edges)
    assert len(vertices) - len(edges) // 2 + len(faces) == 2


def test_file_needs_no_repair_and_holds_the_volume_of_the_divergence_theorem(case):
    assert case.hull.warnings == ()
    lofted = hw.loft(half_surface())
    volume = np.linalg.det(lofted.vertices[lofted.faces]).sum() / 6
    assert case.hull.mesh.volume == pytest.approx(volume, rel=1e-6)


def test_stated_dimensions_are_those_of_the_mesh(case):
    hull = case.hull
    midship = hull.mesh.section(hull.lpp / 2).reshape(-1, 2)
    assert np.ptp(midship[:, 0]) == pytest.approx(hull.breadth, abs=1e-3)
    assert midship[np.abs(midship[:, 0]) > hull.breadth / 2 - 1e-3, 1].max() == pytest.approx(hull.depth, abs=1e-3)
    waterline = hull.mesh.cut((0, 0, 1), hull.full_load_draught)[0]
    assert waterline[..., 0].max() == pytest.approx(hull.lpp, abs=1e-3)


def test_sectional_areas_rise_to_one_peak(case):
    even_keel = hw.LoadingCondition(draught=7, kg=7)
    areas = hw.compute("hydrostatics", case.hull, even_keel, stations=61).tables["sections"]["area"]
    peak = areas.argmax()
    assert (np.diff(areas[: peak + 1]) > -1e-6).all()
    assert (np.diff(areas[peak:]) < 1e-6).all()


def test_conditions_are_seaworthy_and_within_ikedas_and_holtrops_published_ranges(case):
    for condition in case.conditions:
        found = hw.compute("hydrostatics", case.hull, condition)
        assert found["draught"] <= case.hull.full_load_draught
        assert 0 <= found["trim"] <= 0.015 * case.hull.lpp
        assert found["heel"] == pytest.approx(0, abs=0.01)
        assert 0.5 < found["cb"] < 0.85 and 0.9 < found["cm"] < 0.99 and 0.56 < found["cp"] < 0.75
        assert 2.5 < found["bwl"] / found["draught"] < 4.5
        assert -1.5 < 1 - found["kg"] / found["draught"] < 0.2


def test_every_condition_meets_the_is_code(case):
    results = hw.run(attrs.evolve(case, methods=("is-code", "weather-criterion")))
    assert [result.status for result in results if result.checks] == ["pass"] * 2 * len(case.conditions)


def test_demo_passes_and_writes_a_whole_report(tmp_path):
    done = subprocess.run([sys.executable, "-m", "hullwright", "demo", tmp_path], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "cause for concern. No check fails." in report and "she is not operable" in report
    assert "No check failed, but" in done.stdout and "verdicts pass" not in done.stdout
    assert "Warnings" not in done.stdout and 'id="warnings"' not in report
    assert "in doubt, but level 1 decides: a wave can carry her" in report
    assert 'class="fault"' not in report
