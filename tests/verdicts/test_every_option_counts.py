"""Change each option of each method in turn, and expect another result, a warning or a refusal.

A method is tried on the first case in the guides that runs it, or else on the sample box. The changes are made up from
each option's type and bounds, so a new method or option is tried with no word of it here.
"""

import functools
import re
import tomllib
import types
import typing
from collections.abc import Mapping
from fnmatch import fnmatch
from pathlib import Path

import attrs
import pytest

import hullwright as hw
from hullwright import testing
from hullwright.registry.catalogue import registry

GUIDES = sorted((Path(__file__).parents[2] / "docs" / "pages" / "guides").glob("*.md"))
BLOCK = re.compile(r"^```(\w+)([^\n]*)\n(.*?)^```", re.MULTILINE | re.DOTALL)

ONE_SEA = {"period": "tz", "hs": [3, 6], "periods": [8], "occurrences": [[3], [1]]}
# Options laid over the guide's, to make a method quick or to give its other options something to act on.
SETTINGS = {
    "limiting-kg": {"criteria": ["is-code"], "draughts": [5], "trims": [0], "steps": 2},
    "boil-off": {"fluid": "methane", "voyage": 600, "target_rate": None, "fills": [0.5]},
    "platform": {"duration": 20, "headings": [], "sizing": None, "step": 0.5, "history": 5},
    "longitudinal-strength": {"stations": [50], "crests": [50]},
    "floodable-length": {"stations": [50], "passengers": 4000},
    "operability": {"speeds": [5], "headings": [150], "scatter": ONE_SEA},
    "resistance-table": {"speeds": [5, 50]},
}
QUICKER_SHIPS = {
    "longitudinal-strength": {"condition.fill": None},
    "operational-guidance": {
        "method.second-generation-basis": {"crests": 4, "heel_step": 10},
        "method.parametric-roll-2.speeds": 1,
    },
    "operability": {"method.strip-theory": {"strips": 8, "panels": 8}},
}
NOT_TRIED = {
    "neural-model": "It needs a trained model; its other options are those of the other networks.",
    "rao-capytaine": "It needs a binary file of Capytaine's.",
    "planing-optimum": "Each run is a global search, too slow to repeat here.",
}
# The options that may leave the result as it is, and why. A star stands for any method or table.
EXCEPTIONS = {
    "*.sheet": "It picks a sheet of a workbook, and the guides' files are CSV.",
    "*.name": "It is a label.",
    "*.water.kind": "The table takes only the density, which is given here.",
    "*.water.temperature": "Likewise.",
    "*.water.viscosity": "Nothing flows in hydrostatics.",
    "forced-roll.runs.imbalance": "It serves only the table of the reduced moment, which this case does not ask for.",
    "second-generation-basis.*": "It only hands its options to the levels, on which they are tried below.",
    "gas-balance.waves": "This case has no sea state.",
    "fatigue.alone": "This case has one condition.",
    "*.bilge_keels": "These hulls have none.",
    "powering.bare_hull": "It serves for a curve that does not list its parts, and this one does.",
    "ikeda.outside_range": "This ship is inside every range.",
    "subdivision-index.mean_depths": "This box has no curved side.",
    "limiting-kg.steps": "The limit must not depend on where the search begins.",
    "limiting-kg.sets": "Its keys are names, which cannot be made up from a type.",
    "inclining.fill": "Its keys are the names of tanks, likewise.",
    "inclining.outliers": "This test has none.",
    "operational-guidance.parametric_roll": "This ship does not roll parametrically at any speed.",
    "platform.seed": "This case moves in sinusoids, with nothing random.",
    "rao-table.origin": "The table is shown as it was read; the origin goes on to other methods in its data.",
    "*-2.downflooding": "This hull has no opening.",
    "parametric-roll-2.height_factor": "This barge does not roll in a wave of any height.",
    "resistance-comparison.least_fit": "Each method here either meets all its ranges or cannot run.",
    "roll-decay.roll_unit": "It serves where the file names no unit, and this one does.",
    "roll-*.simplified": "This condition has no gyradius or weights, so its period is that of the particulars anyway.",
    "sounding-tables.pipes": "Its keys are the names of tanks, which cannot be made up from a type.",
    "weather-criterion.corrected_kg": "This ship has no free surface.",
}


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    """The file of the first case that names each method."""
    found = {}
    for page in GUIDES:
        folder = tmp_path_factory.mktemp(page.stem)
        for number, (language, marks, text) in enumerate(BLOCK.findall(page.read_text(encoding="utf-8"))):
            title = re.search(r'title="(.+?)"', marks)
            path = folder / (title[1] if title else f"{number}.{language}")
            path.parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8")
            if language == "toml" and "no-run" not in marks and re.search(r"(?m)^format = 1", text):
                keys = tomllib.loads(text)
                for name in (*keys.get("methods", ()), *keys.get("use", {}).values()):
                    found.setdefault(name, path)
    for example in registry().all("examples"):
        folder, files = tmp_path_factory.mktemp("example"), example.files()
        for name, content in files.items():
            hw.write_atomically(folder / name, content)
        path = folder / next(iter(files))
        for name in tomllib.loads(path.read_text(encoding="utf-8"))["methods"]:
            found.setdefault(name, path)
    return found


def numbers(value, declared, whole):
    """A little more, much less and much more; or a few of different sizes. All are within the declared bounds."""
    tries = [1.1 * value, 0.5 * value, 3 * value] if value else [0.7, 3, 0.05, 40, 1e3, 1e6]
    tries = [value + 1, value - 1] if whole and value else [round(each) for each in tries] if whole else tries
    low, high = declared.at_least if declared.above is None else declared.above, declared.at_most
    if low is not None and high is not None and not whole:
        tries.append(low + 0.4 * (high - low))
    return [each for each in tries if each != value and (low is None or each > low) and (high is None or each <= high)]


def others(value, hint, declared):
    """Values of the type `hint` that differ from `value`."""
    origin, arguments = typing.get_origin(hint) or hint, typing.get_args(hint)
    if origin in (typing.Union, types.UnionType):
        return [each for choice in arguments for each in others(value, choice, declared) if each != value]
    if hint is bool:
        return [each for each in (True, False) if each is not value]
    if origin is typing.Literal:
        return [each for each in arguments if each != value]
    if hint in (int, float) and isinstance(value, int | float | None):
        return numbers(value, declared, hint is int)
    if hint in (str, Path):
        return [hint("something else")]
    if isinstance(value, Mapping) and value:
        first = next(iter(value))
        return [{**value, first: each} for each in others(value[first], type(value[first]), declared)]
    if origin is tuple and isinstance(value, tuple) and value:
        last = arguments[0 if arguments[-1] is ... else -1]
        shorter = [value[:-1]] if arguments[-1] is ... and len(value) > 1 else []
        firsts = [(each, *value[1:]) for each in others(value[0], arguments[0], declared)] if len(value) > 1 else []
        return [*((*value[:-1], each) for each in others(value[-1], last, declared)), *firsts, *shorter]
    if origin is tuple:
        parts = [others(None, each, declared) for each in arguments if each is not ...]
        return [
            tuple(part[(at + index) % len(part)] for index, part in enumerate(parts)) for at in range(3) if all(parts)
        ]
    if attrs.has(hint) and value is None:
        fields, hints = attrs.fields(hint), typing.get_type_hints(hint)
        needed = [field for field in fields if field.default is attrs.NOTHING] or fields[:1]
        choices = {field.name: others(None, hints[field.name], hw.declaration_of(field)) for field in needed}
        return [{name: each[0] for name, each in choices.items()}] if all(choices.values()) else []
    return []


def changes(table):
    """For each key of an attrs instance, and of the tables in it: its path, and functions that give it changed."""
    hints = typing.get_type_hints(type(table))
    for field in (field for field in attrs.fields(type(table)) if field.init):
        value = getattr(table, field.name)
        is_list = isinstance(value, tuple) and bool(value) and attrs.has(type(value[0]))
        if is_list or attrs.has(type(value)):
            for path, makers in changes(value[0] if is_list else value):
                yield f"{field.name}.{path}", [functools.partial(around, table, field.name, make) for make in makers]
        else:
            tries = others(value, hints[field.name], hw.declaration_of(field))
            yield field.name, [functools.partial(replaced, table, field.name, each) for each in tries]


def replaced(table, name, value):
    return hw.structure(type(table), {**stated(table), name: value})


def around(table, name, make):
    value = getattr(table, name)
    return replaced(table, name, (make(), *value[1:]) if isinstance(value, tuple) else make())


def stated(table):
    return {field.name: getattr(table, field.name) for field in attrs.fields(type(table)) if field.init}


def outcome(chain, method, options):
    return attrs.evolve(chain.compute(method, **stated(options)), provenance={})


@pytest.mark.parametrize("method", [each.name for each in registry().all("methods") if each.options])
def test_every_option_changes_the_result_or_is_refused(method, cases):
    if method in NOT_TRIED:
        pytest.skip(NOT_TRIED[method])
    case = hw.read_case(cases[method]) if method in cases else testing.sample_case()
    case = hw.vary(case, QUICKER_SHIPS[method]) if method in QUICKER_SHIPS else case
    condition, sea_state = (next(iter(each), None) for each in (case.conditions, case.sea_states))
    entries = {key.argument: key.of(case)[0] for key in registry().all("keys") if key.axis and key.of(case)}
    chain = hw.Chain(case).at(condition=condition, sea_state=sea_state, **entries)
    options = chain._planner.step(method, SETTINGS.get(method)).options
    before = outcome(chain, method, options)

    def is_noticed(make):
        try:
            return outcome(chain, method, make()) != before
        except (hw.InputError, hw.NoSolutionError, hw.ChainError):
            return True

    silent = [
        path
        for path, makers in changes(options)
        if not any(fnmatch(f"{method}.{path}", name) for name in EXCEPTIONS) and not any(map(is_noticed, makers))
    ]
    assert not silent, f"nothing came of changing {', '.join(silent)}"


def test_every_option_of_the_second_generation_basis_reaches_pure_loss(afloat):
    basis, slow = "second-generation-basis", {"speed": 5}

    def judged(options, loading):
        chain = afloat(condition={"kg": 4.6, **loading, "options": {basis: stated(options)}})
        try:
            return attrs.evolve(chain.compute("pure-loss-2"), provenance={})
        except hw.InputError:
            return None

    options = afloat()._planner.step(basis).options
    for path, makers in changes(options):
        loading = slow if path == "ignore_scope" else {}
        before = judged(options, loading)
        assert any(judged(make(), loading) != before for make in makers), path
