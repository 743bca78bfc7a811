import csv
import json
import os
import signal
import subprocess
import sys
import time
import types
from collections import Counter

import attrs
import numpy as np
import pytest

import hullwright as hw
from hullwright import testing
from hullwright_sweep import local, read_sweep, sweep

CASE = """format = 1
methods = ["{method}"]
[hull]
shape = "box"
lpp = 100
breadth = 20
depth = 10
[[condition]]
name = "design"
mass = "10250 t"
cog = [50, 0, 7]
"""

SLOW_SWEEP = """
import json, sys, time, hullwright as hw, hullwright_sweep

@hw.method("slow")
def slow(condition):
    time.sleep(0.11)
    with open("calls", "a") as calls:
        print(condition.cog[2], file=calls)
    return hw.Result(values={"twice": (2 * condition.cog[2], "m")})

hw.register(slow)
hullwright_sweep.sweep("case.toml", {"condition.cog.z": range(24)}, output="out.csv", **json.loads(sys.argv[1]))
"""


@pytest.fixture
def case(tmp_path):
    def write(method="is-code"):
        (tmp_path / "case.toml").write_text(CASE.format(method=method))
        return tmp_path / "case.toml"

    return write


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def box_gm(breadth, mass, kg):
    draught = mass / 1025 / 100 / breadth
    return draught / 2 + breadth**2 / 12 / draught - kg


def wait_for(holds):
    deadline = time.monotonic() + 120
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def saved(folder):
    journal = folder / "out.journal"
    return journal.read_bytes().count(b"\n") - 1 if journal.exists() else 0


def test_a_grid_matches_the_box_formula(case):
    grid = {"condition.mass": [8e6, "10000 t"], "hull.breadth": np.array([18, 22]), "condition[design].cog.z": [5, 6]}
    table = sweep(case(), grid, workers=2)
    assert table["condition.mass"].tolist() == [8e6] * 4 + [1e7] * 4
    expected = box_gm(table["hull.breadth"], table["condition.mass"], table["condition[design].cog.z"])
    assert table["is-code.gm"] == pytest.approx(expected)
    assert table.columns["is-code.gm"].unit == "m"


def test_a_case_made_in_python_is_swept_and_a_table_is_spread():
    base = hw.vary(testing.sample_case(), {"methods": ["gz"], "method.gz.heels": [0, 90]})
    table = sweep(base, {"condition.kg": [4, 6]}, table="gz.curve", keep=["gz.max_gz"], workers=1)
    assert table["gz.curve.gz"] == pytest.approx([0, 1, 0, -1], abs=1e-9)
    assert "gz.vanishing_angle" not in table


def test_designs_as_excel_saves_them_and_a_failed_point(command, case, tmp_path):
    designs = "Barges;;\r\nDesign;hull.breadth;condition.mass (t)\r\n=A;20,5;9000\r\n;;\r\nB;20;50000\r\nC;-1;9000\r\n"
    (tmp_path / "designs.csv").write_bytes(designs.encode("utf-16"))
    status = command("sweep", case(), "--designs", tmp_path / "designs.csv", "--vary", "condition.cog.z=6:6:1 m")[0]
    good, sunk, bad = rows_of(tmp_path / "case-sweep.csv")
    assert (status, good["design"], float(good["is-code.gm [m]"])) == (2, "'=A", pytest.approx(box_gm(20.5, 9e6, 6)))
    assert (sunk["status"], sunk["is-code.gm [m]"], bad["status"]) == ("error", "", "error")
    assert "sinks" in sunk["reason"]
    assert "breadth" in bad["reason"]


@pytest.mark.parametrize(
    ("axis", "message"),
    [
        ("condition.kgg=1,2", "did you mean 'kg'"),
        ("condition.mass=8000,9000", "needs a unit"),
        ("condition[desing].speed=9 kn", "did you mean 'design'"),
        ("method.gz.heals=1", "did you mean 'heels'"),
        ("kg=6,7", "write it in full"),
        ("condition.kg=1:2:0", "FROM:TO:STEP"),
    ],
)
def test_a_hopeless_sweep_is_refused_at_once(command, case, tmp_path, axis, message):
    status, _, err = command("sweep", case(), "--vary", axis)
    assert (status, message in err, list(tmp_path.glob("*sweep*"))) == (2, True, [])


def test_saved_points_are_reused_only_for_the_same_case(command, case, tmp_path):
    command("sweep", case(), "--vary", "condition.cog.z=5,6")
    with (tmp_path / "case-sweep.journal").open("ab") as journal:
        journal.write(b'{"id":"torn')
    assert "1 of its 3 points ran" in command("sweep", case(), "--vary", "condition.cog.z=5,6,7")[1]
    assert "another case" in command("sweep", case("gz"), "--vary", "condition.cog.z=5,6")[2]
    assert sorted(read_sweep(tmp_path / "case-sweep.csv")["condition.cog.z"]) == [5, 6, 7]


@pytest.mark.parametrize("rules", [["base.toml"], ["heir.toml"], "heir.toml"])
def test_a_point_runs_again_when_its_rule_set_is_edited(case, tmp_path, rules):
    (tmp_path / "heir.toml").write_text('format = 1\nname = "fleet"\nextends = "base.toml"\n')
    for least_gm, verdict in ((2.1, "pass"), (2.2, "fail")):  # The box's GM is 2.167 m.
        (tmp_path / "base.toml").write_text(
            f'format = 1\nname = "fleet"\n[[check]]\nid = "gm"\nvalue = "hydrostatics.gm"\nat_least = {least_gm}\n'
        )
        grid = {"rules": [rules], "methods": [["fleet"]]}
        assert list(sweep(case(), grid, output=tmp_path / "out.csv", workers=1)["status"]) == [verdict]


def test_a_method_that_reads_a_drawn_table_finds_it(case, registered):
    registered(hw.method("rows")(lambda gz: hw.Result(values={"fine": (gz.tables["fine"].rows, "")})))
    assert sweep(case("rows"), {"condition.cog.z": [7]}, workers=1)["rows.fine"].tolist() == [90 / 2.5 + 1]


def test_a_point_that_kills_its_process_is_one_failed_row(case, registered):
    registered(hw.method("fatal")(lambda condition: os._exit(1) if condition.cog[2] == 7 else hw.Result()))
    table = sweep(case("fatal"), {"condition.cog.z": range(30)}, workers=2)
    assert table["status"].tolist() == ["ok"] * 7 + ["error"] + ["ok"] * 22


def test_killed_and_restarted_it_loses_and_repeats_nothing_saved(case, tmp_path):
    case("slow")
    arguments = [sys.executable, "-c", SLOW_SWEEP, '{"workers": 2}']
    with subprocess.Popen(arguments, cwd=tmp_path) as first:
        wait_for(lambda: saved(tmp_path) >= 6)
        first.kill()
    finished = read_sweep(tmp_path / "out.csv")["condition.cog.z"].tolist()
    subprocess.run(arguments, cwd=tmp_path, check=True)
    calls = Counter(map(float, (tmp_path / "calls").read_text().split()))
    assert 6 <= len(finished) < 24
    assert all(calls[kg] == 1 for kg in finished)
    assert [float(row["slow.twice [m]"]) for row in rows_of(tmp_path / "out.csv")] == list(range(0, 48, 2))


@pytest.fixture
def dask_cluster(tmp_path):
    """A real scheduler and two workers on loopback; gives its address and the workers' processes."""
    pytest.importorskip("distributed")
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": tmp_path}
    loopback = [
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
        "--scheduler-file",
        "dask.json",
    ]
    roles = [["scheduler", "--port", "0"], *[["worker", "--no-nanny", "--nthreads", "1"]] * 2]
    started = [subprocess.Popen([sys.executable, "-m", "dask", *role, *loopback], **quiet) for role in roles]
    try:
        from distributed import Client

        with Client(scheduler_file=str(tmp_path / "dask.json"), timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
            address = client.scheduler.address
        yield address, started[1:]
    finally:
        for process in started:
            process.kill()
            process.wait()


def test_dask_gives_the_local_table_and_outlives_a_worker(case, tmp_path, dask_cluster):
    address, workers = dask_cluster
    grid = {"condition.cog.z": [5, 9.5], "hull.breadth": [20, -1, 21]}
    remote, here = sweep(case(), grid, scheduler=address), sweep(case(), grid)
    assert list(remote) == list(here)
    for name, column in here.items():
        assert remote[name].tolist() == pytest.approx(column.tolist(), abs=1e-6), name
    case("slow")
    with subprocess.Popen([sys.executable, "-c", SLOW_SWEEP, json.dumps({"scheduler": address})], cwd=tmp_path) as run:
        wait_for(lambda: saved(tmp_path) >= 4)
        workers[0].send_signal(signal.SIGKILL)
        assert saved(tmp_path) < 24
    assert run.returncode == 0
    assert [float(row["slow.twice [m]"]) for row in rows_of(tmp_path / "out.csv")] == list(range(0, 48, 2))


OWN_SCRIPT = """
from __future__ import annotations
import ctypes, functools, os, pathlib, sys, threading, types
import attrs, hullwright as hw
from hullwright import testing
from hullwright_sweep import local, sweep

print("table")
local.sys = types.SimpleNamespace(platform="linux" if sys.argv[1] == "fork" else "darwin")
where = {"scheduler": sys.argv[1]} if "://" in sys.argv[1] else {"workers": 1}

@attrs.frozen
class Margin:
    size: float = hw.quantity("m", default=0.0)

@attrs.frozen
class Options:
    margin: Margin = hw.option(default=Margin())

@functools.cache
def factorial(n):
    return n * factorial(n - 1) if n else 1

@hw.method("top", options=Options)
def top(condition, options):
    assert type(options.margin) is Margin
    print("by print")
    os.write(1, b"by descriptor")
    ctypes.CDLL("ucrtbase" if os.name == "nt" else None).puts(b"by C")
    return hw.Result(values={"height": (factorial(3) * condition.kg + options.margin.size, "m")})

def closure(factor):
    return hw.method("inner")(lambda top: hw.Result(values={"height": (factor * top["height"], "m")}))

def heights(*methods):
    case = hw.Case(
        hull=testing.sample_hull(), conditions=[hw.LoadingCondition(draught=5, kg=7)], methods=methods,
        options={"top": {"margin": Margin(0.5)}},
    )
    table = sweep(case, {"condition.kg": [6, 7]}, **where)
    assert set(table["status"].tolist()) == {"ok"}, table["reason"]
    return table[f"{methods[0]}.height"].tolist()

if __name__ == "__main__":
    @hw.method("guarded")
    def guarded(inner):
        return hw.Result(values={"height": (inner["height"] + 1, "m")})

    import locking
    hw.register(top, closure(2), guarded, *([] if "scheduler" in where else [locking.locked]))
    print(heights("guarded"))
    lock = threading.Lock()
    hw.register(hw.method("stuck")(lambda top: hw.Result(values={"height": (float(lock.locked()), "m")})))
    try:
        print(heights("stuck"))
    except hw.PluginError as error:
        print(str(error).partition(" (")[0])
"""

MODULE_WITH_A_LOCK = """
import threading, hullwright as hw
lock = threading.Lock()

@hw.method("locked")
def locked():
    with lock:
        return hw.Result()
"""


def check_own_script(folder, source, way):
    (folder / "script.py").write_text(OWN_SCRIPT)
    (folder / "locking.py").write_text(MODULE_WITH_A_LOCK)
    run = subprocess.run([sys.executable, *source, way], cwd=folder, capture_output=True, text=True)
    last = "[0.0, 0.0]" if way == "fork" else "the method 'stuck' cannot be sent to the sweep's workers"
    assert run.stdout.splitlines() == ["table", str([2 * (6 * kg + 0.5) + 1 for kg in (6, 7)]), last], run.stderr
    return run.stderr


@pytest.mark.parametrize(
    ("source", "way"),
    [
        pytest.param(["script.py"], "spawn", id="spawn-file"),
        pytest.param(["-c", OWN_SCRIPT], "spawn", id="spawn-no-file"),
        pytest.param(
            ["script.py"], "fork", id="fork", marks=pytest.mark.skipif(sys.platform != "linux", reason="Linux")
        ),
    ],
)
def test_a_scripts_own_methods_are_swept_and_print_to_standard_error(tmp_path, source, way):
    printed = check_own_script(tmp_path, source, way)
    assert all(text in printed for text in ("by print", "by descriptor", "by C"))


def test_a_scripts_own_methods_reach_dask(tmp_path, dask_cluster):
    check_own_script(tmp_path, ["script.py"], dask_cluster[0])


@pytest.fixture
def spawning(monkeypatch):
    monkeypatch.setattr(local, "sys", types.SimpleNamespace(platform="darwin"))


def test_a_registered_shape_and_rule_set_reach_a_spawned_worker(tmp_path, spawning, registered):
    @attrs.frozen
    class Size:
        breadth: float = hw.quantity("m")

    def build(size):
        side = [(0, 0), (size.breadth / 2, 0), (size.breadth / 2, 10), (0, 10)]
        mesh = hw.loft(np.array([[(x, y, z) for y, z in side] for x in (0, 100)]))
        return hw.Surface(vertices=mesh.vertices, faces=mesh.faces)

    registered(hw.HullShape(name="pontoon", options=Size, build=build))
    (tmp_path / "case.toml").write_text(CASE.format(method="fleet").replace('"box"', '"pontoon"'))
    (tmp_path / "fleet.toml").write_text(
        'format = 1\nname = "fleet"\n[[check]]\nid = "gm"\nvalue = "hydrostatics.gm"\nat_least = 2.2\n'
    )
    hw.register(tmp_path / "fleet.toml")
    try:
        table = sweep(tmp_path / "case.toml", {"hull.breadth": [20, 22]}, workers=1)
    finally:
        hw.unregister("fleet")
    assert table["status"].tolist() == ["fail", "pass"]
    assert table["fleet.gm"].tolist() == pytest.approx([box_gm(breadth, 10_250_000, 7) for breadth in (20, 22)])


def test_a_method_that_a_worker_cannot_import_is_named(case, spawning, registered, monkeypatch):
    only_here = types.ModuleType("only_here")
    monkeypatch.setitem(sys.modules, "only_here", only_here)
    registered(hw.method("homely")(lambda: only_here.result()))
    with pytest.raises(hw.PluginError, match=r"the method 'homely' cannot be sent.*only_here"):
        sweep(case("homely"), {"condition.cog.z": [6]}, workers=1)


def test_a_row_says_when_its_condition_keeps_its_own_option(tmp_path):
    own = '[[condition]]\nname = "own"\ndraught = 5\nkg = 7\nmethod.weather-criterion.pressure = 100\n'
    (tmp_path / "case.toml").write_text(CASE.format(method="weather-criterion") + own)
    table = sweep(tmp_path / "case.toml", {"method.weather-criterion.pressure": [900]}, workers=1)
    assert ["keeps its own" in text for text in table["warnings"]] == [False, True]


def test_a_key_of_a_method_that_never_runs_is_named(case):
    keys = {"method.weather-criterion.pressure": [300], "use.resistance": ["holtrop"], "method.gz.heels": [[10]]}
    (said,) = sweep(case(), keys, workers=1)["warnings"]
    assert [f"so {key} changes nothing" in said for key in keys] == [True, True, False]
    called_by_another = sweep(case("dead-ship-1"), {"method.weather_criterion.pressure": [300]}, workers=1)
    assert "changes nothing" not in called_by_another["warnings"][0]


@pytest.mark.parametrize("key", ["method.crane.reach", "condition[design].method.crane.reach"])
def test_a_parameter_in_feet_has_its_columns_in_metres(tmp_path, key):
    (tmp_path / "crane.toml").write_text(
        'format = 1\nname = "crane"\nparameters.reach = { unit = "ft", default = 1 }\n'
        '[[value]]\nid = "seen"\nvalue = "reach"\nunit = "ft"\n'
        '[[check]]\nid = "short"\nvalue = "reach"\nat_most = "50 ft"\nunit = "ft"\n'
    )
    (path := tmp_path / "case.toml").write_text('rules = ["crane.toml"]\n' + CASE.format(method="crane"))
    values = [10, "20", "5 m"]
    grid = sweep(path, {key: values}, workers=1, output=tmp_path / "out.csv")
    for table in (grid, read_sweep(tmp_path / "out.csv"), sweep(path, designs=[{key: v} for v in values], workers=1)):
        for name in (key, "crane.seen", "crane.short"):
            assert (table[name], table.columns[name].unit) == (pytest.approx([3.048, 6.096, 5]), "m"), name
        assert table["crane.short.margin"] == pytest.approx(15.24 - table[key])
