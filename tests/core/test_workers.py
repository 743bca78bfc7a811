"""A run with workers, against the same run in one process."""

import logging
import multiprocessing
import os
import signal
import sys
import time
import warnings

import attrs
import pytest

import hullwright as hw
from hullwright.chain.parallel import pace

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks workers")

NAMES = list("abcdef")


@attrs.frozen
class Cargo:
    condition: hw.LoadingCondition
    twice: object


@pytest.fixture
def run(barge, registered, monkeypatch):
    """Runs `function` as the method "probe", with workers from the first step on."""
    monkeypatch.setattr(pace, "_WORTHWHILE", 0)
    monkeypatch.setattr(pace, "_SHORTEST_STEP", 0)

    def run(function, *others, workers=2, parallel=True):
        registered(hw.method("probe", parallel=parallel)(lambda condition, chain: function(condition, chain)), *others)
        conditions = [hw.LoadingCondition(name=name, draught=5, kg=7) for name in NAMES]
        return hw.run(hw.Case(methods=["probe"], hull=barge, conditions=conditions), workers=workers)

    yield run
    assert not multiprocessing.active_children()


def where(condition, chain):
    return hw.Result(values={"pid": os.getpid()}, data=Cargo(condition, lambda x: 2 * x))


def test_results_come_in_order_with_their_data(run):
    results = run(where)
    assert [result.condition for result in results] == NAMES
    assert len({os.getpid(), *(result["pid"] for result in results)}) in (2, 3)
    cargo = results[-1].data
    assert type(cargo) is Cargo and cargo.condition is results.case.conditions[-1] and cargo.twice(2) == 4


@pytest.mark.parametrize("asked", [{"workers": 1}, {"parallel": False}])
def test_a_method_stays_in_the_runs_process_unless_both_allow_workers(run, asked):
    assert {result["pid"] for result in run(where, **asked)} == {os.getpid()}


def test_a_method_with_state_is_called_in_order_even_through_one_without(run):
    seen = []

    @hw.method("counting")
    def counting(condition):
        seen.append(condition.name)
        return hw.Result(values={"count": len(seen)})

    results = run(lambda condition, chain: hw.Result(values=chain.compute("counting").values), counting)
    assert seen == NAMES and [result["count"] for result in results] == [1, 2, 3, 4, 5, 6]


def test_logs_and_both_streams_keep_their_order(run, caplog, capsys, monkeypatch):
    def talk(condition, chain):
        print(1, file=sys.stderr)
        print(2)
        logging.getLogger("fleet").warning("at %s", condition.name)
        return hw.Result()

    monkeypatch.setattr(sys, "stderr", sys.stdout)
    run(talk)
    assert capsys.readouterr().out.split() == ["1", "2"] * len(NAMES)
    assert caplog.messages == [f"at {name}" for name in NAMES]


def test_a_wrapper_sees_every_call(run):
    seen = []

    def around(call):
        seen.append(call.inputs["condition"].name)
        yield

    run(where, hw.Wrapper(name="counting", around=around))
    assert seen == NAMES


def test_each_step_runs_once_and_is_heard_in_its_turn(run, capfd, tmp_path):
    def note(text):
        with (tmp_path / "calls").open("a") as file:
            file.write(text)

    @hw.method("whole-ship", parallel=True)
    def whole_ship():
        note("w")
        print("whole")
        return hw.Result()

    def talk(condition, chain):
        note(condition.name)
        print(condition.name)
        if condition.name >= "e":
            chain.compute("whole-ship")
        os.write(2, condition.name.encode())
        warnings.warn(condition.name, stacklevel=1)
        return hw.Result(values={"text": (tmp_path / condition.name).read_text()})

    for name in NAMES:
        (tmp_path / name).write_text(name)
    with pytest.warns(UserWarning) as warned, hw.FilesUsed() as used:
        run(talk, whole_ship, workers=3)
    out, err = capfd.readouterr()
    assert (out.split(), err) == ([*"abcde", "whole", "f"], "abcdef")
    assert [str(each.message) for each in warned] == NAMES
    assert sorted((tmp_path / "calls").read_text()) == [*NAMES, "w"]
    assert {str(tmp_path / name) for name in NAMES} <= used.paths


def test_an_error_keeps_its_cause(run):
    results = run(lambda condition, chain: 1 / 0)
    assert all(result.status == "error" and "ZeroDivisionError" in result.message for result in results)
    assert isinstance(results[-1].data.__cause__, ZeroDivisionError)


def test_what_cannot_travel_is_computed_by_the_run_itself(run):
    results = run(lambda condition, chain: hw.Result(data=(letter for letter in condition.name)))
    assert [next(result.data) for result in results] == NAMES


def test_the_run_outlives_a_worker(run):
    own = os.getpid()
    results = run(lambda *given: where(*given) if os.getpid() == own else os.kill(os.getpid(), signal.SIGKILL))
    assert [result["pid"] for result in results] == [own] * len(NAMES)


def test_an_interrupt_stops_the_workers(run):
    own = os.getpid()

    def interrupted(condition, chain):
        if condition.name == "f":
            os.kill(own, signal.SIGINT)
        time.sleep(30)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # A job in the background ignores it.
    try:
        with pytest.raises(KeyboardInterrupt):
            run(interrupted)
    finally:
        signal.signal(signal.SIGINT, before)


def test_a_run_inside_a_run_starts_no_more_workers(run):
    def nested(condition, chain):
        inner = hw.run(attrs.evolve(chain.case, methods=["inner"]), workers=4)
        return hw.Result(values={"same": {result["count"] for result in inner} == {count()}})

    def count():
        return len(multiprocessing.active_children())

    inner = hw.method("inner", parallel=True)(lambda condition: hw.Result(values={"count": count()}))
    assert all(result["same"] for result in run(nested, inner))


@pytest.mark.parametrize("workers", [0, -1, 1.5, "2", True])
def test_a_wrong_count_is_refused(run, workers):
    with pytest.raises(hw.InputError, match="workers must be a whole number"):
        run(where, workers=workers)
