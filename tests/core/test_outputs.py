"""No command loses a file, replaces an input, or lets users' text steer the terminal."""

import io
import json
import os
import sys
from pathlib import Path

import pytest

import hullwright as hw
from hullwright.cli import bars, main

OFFSETS = "x,0,1,2\n0,2,2,2\n5,2,2,2\n10,2,2,2\n"
CASE = """format = 1
methods = ["{method}"]
hull = {{ file = "hull.csv", lpp = 10 }}
condition = [{{ name = "\\u001b[2J\\u009b\\r\\u202e", draught = 1, kg = 1 }}]
"""
SWEEP = ["sweep", "case.toml", "--workers", "1", "--vary"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, registered):
    @hw.method("own-file")
    def own_file(condition):
        print(condition.name)
        return hw.Result(values={"size": (len(Path("own.csv").read_text()), "")}, warnings=[condition.name])

    registered(own_file)
    monkeypatch.chdir(tmp_path)
    Path("case.toml").write_text(CASE.format(method="own-file"))
    for name in ("hull.csv", "other.csv", "own.csv"):
        Path(name).write_text(OFFSETS)
    Path("link.json").symlink_to("hull.csv")
    Path("case.html").hardlink_to("case.toml")
    Path("out.journal").symlink_to("hull.csv")


@pytest.mark.parametrize(
    "words",
    [
        ["run", "case.toml", "-o", "hull.csv"],
        ["run", "case.toml", "-o", "link.json"],
        ["run", "case.toml", "-o", "own.csv"],
        ["run", "case.toml", "--report", "case.html"],
        [*SWEEP, "condition.kg=1", "-o", "hull.csv"],
        [*SWEEP, "condition.kg=1", "-o", "own.csv"],
        [*SWEEP, "condition.kg=1", "-o", "out.csv", "--fresh"],
        [*SWEEP, "hull.file=hull.csv,other.csv", "-o", "other.csv"],
        ["inspect", "hull.csv", "--svg", "link.json"],
    ],
    ids=" ".join,
)
def test_an_output_never_replaces_an_input(command, words):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    status, _, err = command(*words)
    assert (status, "is an input" in err) == (2, True)
    assert {path: path.read_bytes() for path in before} == before


def test_nor_does_a_script_replace_its_cases_files():
    results = hw.run(hw.read_case("case.toml"))
    results.write("results.csv")
    results.write("results.csv")
    with pytest.raises(hw.InputError, match="is an input"):
        results.write("hull.csv")


@pytest.mark.parametrize(
    "words",
    [
        ["run", "case.toml", "-o", "new.json"],
        [*SWEEP, "condition.kg=1", "-o", "new.csv"],
        ["inspect", "hull.csv", "--svg", "new.svg"],
    ],
    ids=" ".join,
)
def test_a_closed_pipe_loses_no_file(monkeypatch, words):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w", buffering=1) as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        patch.setattr(sys, "stderr", pipe)
        with pytest.raises(SystemExit) as stop:
            main(words)
    assert (stop.value.code, Path(words[-1]).exists()) == (0, True)


@pytest.mark.parametrize(
    "words",
    [
        ["run", "case.toml"],
        ["run", "case.toml", "--plan"],
        ["run", "\x1b[2J.toml"],
        ["methods", "\x1b"],
        ["run", "--\x1b"],
    ],
    ids=ascii,
)
def test_control_characters_never_reach_the_terminal(command, words):
    said = "".join(command(*words)[1:])
    assert said
    assert not set(said) & set("\x1b\x9b\r\u202e")


def test_json_keeps_such_a_name_whole(command):
    assert json.loads(command("run", "case.toml", "--json")[1])["results"][0]["condition"] == "\x1b[2J\x9b\r\u202e"


def test_nor_do_they_pass_in_or_above_a_progress_bar(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(bars, "_PATIENCE", -1)
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with bars.progress_bars():
        for _ in hw.progress([1, 2], "title\x1b[2J"):
            print("line\x1b[5m!", file=sys.stderr)
    assert "title [2J" in terminal.getvalue()
    assert "u001b" in terminal.getvalue()
    assert sys.stderr is terminal


def test_how_a_check_is_shown_is_stored_where_format_1_allows_it():
    checks = (hw.Check.that("dry", True), hw.Check.at_most("stress", 1e8, 2e8, unit="Pa", shown_in="MPa"))
    stored = hw.Results([hw.Result(checks=checks)]).to_json()
    assert not {"is_flag", "shown_in"} & {key for check in json.loads(stored)["results"][0]["checks"] for key in check}
    assert hw.Results.from_json(stored)[0].checks == checks
