"""A sweep that goes on uses a saved point only while all that the point used is unchanged."""

import shutil
import sys
from pathlib import Path

import openpyxl
import pytest

import hullwright as hw
from hullwright_hull_files import write_stl
from hullwright_sweep import sweep

CASE = 'format = 1\nmethods = ["outer"]\ncondition = [{ draught = 5, kg = 7 }]\n'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, registered):
    @hw.method("outer")
    def outer(condition, chain):
        found = chain.compute("inner")["size"]
        return hw.Result(values={"size": (found, "")}, status="pass" if condition.kg < 8 else "fail")

    registered(outer)
    (tmp_path / "first").mkdir()
    monkeypatch.chdir(tmp_path / "first")
    Path("case.toml").write_text(CASE)


@pytest.fixture
def resume(command):
    """Gives the sizes, and how many points ran."""

    def run():
        out = command("sweep", "case.toml", "--vary", "condition.kg=6,7", "--workers", 1, "-o", "out.json")[1]
        table = hw.read_results("out.json")[0].tables["points"]
        return table["outer.size"].tolist(), int(out.partition("). ")[2].split()[0])

    return run


def test_a_file_that_a_method_reads_once_and_keeps(registered, resume, monkeypatch):
    kept = []

    @hw.method("inner")
    def inner():
        kept[:] = kept or [float(Path("size.txt").read_text())]
        return hw.Result(values={"size": (kept[0], "")})

    registered(inner)
    Path("size.txt").write_text("1")
    assert [resume(), resume()] == [([1, 1], 2), ([1, 1], 0)]
    monkeypatch.chdir(shutil.copytree(".", "../copy"))
    assert resume() == ([1, 1], 0)
    Path("size.txt").write_text("2")
    assert [resume(), resume()] == [([2, 2], 2), ([2, 2], 0)]


def test_a_file_whose_absence_counted(registered, resume):
    @hw.method("inner")
    def inner():
        hw.note_input("extra")
        return hw.Result(values={"size": (int(Path("extra").exists()), "")})

    registered(inner)
    assert resume() == ([0, 0], 2)
    Path("extra").touch()
    assert resume() == ([1, 1], 2)


def test_outdated_points_leave_no_column_or_unit_behind(registered):
    def inner():
        name, unit = Path("column.txt").read_text().split()
        return hw.Result(values={name: (1, unit)})

    registered(hw.method("inner")(inner))
    Path("case.toml").write_text(CASE.replace("outer", "inner"))
    for name, unit in (("old", "m"), ("new", "m"), ("new", "s")):
        Path("column.txt").write_text(f"{name} {unit}")
        table = sweep("case.toml", {"condition.kg": [6]}, output="out.csv", workers=1)
        assert {key: each.unit for key, each in table.columns.items() if "inner" in key} == {f"inner.{name}": unit}


def test_a_module_that_a_method_calls(registered, resume, monkeypatch):
    registered(hw.method("inner")(lambda: hw.Result(values={"size": (__import__("own_formulas").SIZE, "")})))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    Path("own_formulas.py").write_text("SIZE = 1")
    monkeypatch.syspath_prepend(Path.cwd())
    assert [resume(), resume()] == [([1, 1], 2), ([1, 1], 0)]
    Path("own_formulas.py").write_text("SIZE = 2")
    assert resume() == ([2, 2], 2)


def test_a_scripts_function_behind_a_method_that_only_the_chain_reaches(registered):
    def inner_with(helper):
        return hw.method("inner")(lambda: hw.Result(values={"size": (helper(), "")}))

    registered(inner_with(lambda: 1))
    sweep("case.toml", {"condition.kg": [6]}, output="out.csv", workers=1)
    hw.unregister("inner")
    registered(inner_with(lambda: 2))
    with pytest.raises(hw.InputError, match="--fresh"):
        sweep("case.toml", {"condition.kg": [6]}, output="out.csv", workers=1)


def test_a_workbook_opens_on_the_points_verdicts(registered):
    registered(hw.method("inner")(lambda: hw.Result(values={"size": (1, "")})))
    sweep("case.toml", {"condition.kg": [7, 9]}, output="out.xlsx", workers=1)
    headings, *rows = openpyxl.load_workbook("out.xlsx").active.values
    found = [(row[headings.index("Point")], row[headings.index("Status")]) for row in rows]
    assert found == [(None, "fail"), ("1", "pass"), ("2", "fail")]


def test_the_points_warnings_reach_the_workbook(registered):
    registered(hw.method("inner")(lambda: hw.Result(values={"size": (1, "")}, warnings=["odd; check it", "rough"])))
    Path("case.toml").write_text(CASE.replace("outer", "inner"))
    sweep("case.toml", {"condition.kg": [7, 9]}, output="out.xlsx", workers=1)
    _, *rows = openpyxl.load_workbook("out.xlsx")["Warnings"].values
    assert [text.removeprefix("inner: ") for _, text, _ in rows] == ["odd; check it", "rough"]


@pytest.mark.parametrize("varied", [{"hull.file": "other.stl"}, {"condition.kg": 7}], ids=["varied", "own"])
def test_a_case_that_a_script_keeps_does_not_keep_an_edited_hull(varied):
    def draw(breadth):
        for name in ("own.stl", "other.stl"):
            write_stl(hw.make_hull("box", lpp=100, breadth=breadth, depth=10), name)

    draw(20)
    Path("case.toml").write_text(CASE.replace("outer", "hydrostatics") + 'hull = { file = "own.stl", lpp = 100 }')
    case = hw.read_case("case.toml")
    for breadth in (20, 22):
        draw(breadth)
        hull = hw.vary(case, varied).hull
        assert hull.mesh.volume == pytest.approx(100 * breadth * 10)
        assert hw.vary(case, varied).hull.mesh is hull.mesh
