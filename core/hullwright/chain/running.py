"""The entry points for scripts: run a case, compute one result, or see the plan."""

import contextlib
import inspect
import itertools
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from hullwright.base.code_digest import code_digest
from hullwright.base.digests import digest
from hullwright.base.errors import HullwrightError
from hullwright.base.progress import progress
from hullwright.base.scalars import Source
from hullwright.chain.chain import Chain
from hullwright.chain.fed_in import Given
from hullwright.chain.hand_over import handed_over
from hullwright.chain.parallel.pace import most_processes, paced
from hullwright.chain.planner import Step
from hullwright.chain.provenance import digest_of_input, plain
from hullwright.chain.stamping import places
from hullwright.chain.vetting import vetted
from hullwright.contracts.case import Case
from hullwright.contracts.condition import LoadingCondition
from hullwright.contracts.extensions import Command, Example, Wrapper
from hullwright.contracts.hull import Hull
from hullwright.contracts.result import Result
from hullwright.contracts.results import Results, Writer
from hullwright.contracts.sea_state import SeaState
from hullwright.registry.catalogue import registered, switched_off
from hullwright.registry.kinds import plain_name


@attrs.frozen(kw_only=True)
class PlannedStep:
    """One call that `run` would make. `needs` gives the method behind each product."""

    method: str
    condition: str | None
    sea_state: str | None
    needs: Mapping[str, str]
    axes: Mapping[str, str] = attrs.Factory(dict)


class _Job(NamedTuple):
    """A step at its place, and the names under `methods` that it answers; or a method that cannot be planned."""

    chain: Chain
    step: Step | Result
    asked_as: list[str]


def compute(
    method: str,
    hull: Hull | None = None,
    condition: LoadingCondition | None = None,
    sea_state: SeaState | None = None,
    *,
    use: Mapping[str, str] | None = None,
    given: Given | None = None,
    method_options: Mapping[str, Mapping[str, Any]] | None = None,
    **options: Any,
) -> Result:
    """Run one method, after what it needs, and return its result. Raises a HullwrightError if it cannot run.

    `options` are the method's own, and `method_options` those of the methods that it needs, by name. `use` picks the
    provider of a product, and `given` feeds in a result of one's own in place of one. A plugin's table at the top of a
    case, or one entry of its axis, is given by name among the options.
    """
    case = Case(
        hull=hull,
        conditions=(condition,) if condition else (),
        sea_states=(sea_state,) if sea_state else (),
        use=use or {},
        options=method_options or {},
    )
    chain = Chain(case, given).at(condition=condition and case.conditions[0], sea_state=sea_state)
    if use or method_options or (condition and condition.options):
        chain._planner.check_names()
    if tables := {name: options.pop(name) for name in list(options) if chain._planner.is_table_for(method, name)}:
        chain = chain.at(**tables)
    result = chain.compute(method, **options)
    chain._fed_in.refuse_misspelt()
    return result


def run(case: Case, *, given: Given | None = None, workers: int | None = None) -> Results:
    """Run the case's methods, and what they need, for every condition, sea state and entry of a plugin's axis.

    A method that cannot run gives a result with the status "error", and the others are kept. A long run uses all
    cores, or at most `workers` of them, and gives the same results in the same order.
    """
    with switched_off(case.disable):
        jobs = _schedule(case, given)
        tasks = [None if isinstance(job.step, Result) else (job.chain, job.step) for job in jobs]
        with contextlib.closing(paced(tasks, most_processes(workers))) as turns:
            watched = progress(jobs, case.title or "Running")
            results = Results((_result_of(job) for job, _ in zip(watched, turns, strict=True)), case=case)
    for job in jobs[:1]:
        results.called = frozenset(job.chain._called)
        job.chain._fed_in.refuse_misspelt()
    return results


def plan(case: Case, *, given: Given | None = None) -> list[PlannedStep]:
    """The calls that `run` would make, in order. Methods that take `chain` may make more as they run."""
    planned = []
    for chain, step, _ in _schedule(case, given):
        if isinstance(step, Result):
            raise step.data
        axes = places(chain._inputs_of(step))
        planned.append(
            PlannedStep(
                method=step.method.name,
                condition=axes.pop("condition", None),
                sea_state=axes.pop("sea_state", None),
                needs={product: needed.method.name if needed else "fed in" for product, needed in step.needs.items()},
                axes=axes,
            )
        )
    return planned


def fingerprint(case: Case) -> str:
    """A hash of a case's inputs, its files, each planned method's version and options, and the script's own code.

    What methods find only as they run, through `chain` or in files of their own, is seen with `FilesUsed`.
    """
    inputs = [digest_of_input(each) for each in (case.hull, *case.conditions, *case.sea_states, case.extra) if each]
    steps = [step.method if isinstance(step, Result) else _identity(step) for _, step, _ in _schedule(case, None)]
    own = [plain(each) if isinstance(each, Path) else code_digest(each) for each in registered() if _can_matter(each)]
    waves = plain([sea_state._systems for sea_state in case.sea_states if sea_state.file])
    return digest(inputs, waves, steps, sorted(own), plain([case.methods, case.options, case.use]))


def _identity(step: Step) -> list[Any]:
    """A method in the making changes without a new version, so its own source counts too."""
    try:
        source = inspect.getsource(step.method.function)
    except (OSError, TypeError):
        source = ""
    return [step.method.name, step.version, plain(step.options), source]


def _can_matter(extension: Any) -> bool:
    return not isinstance(extension, Wrapper | Writer | Command | Example)


def _result_of(job: _Job) -> Result:
    if isinstance(job.step, Result):
        return job.step
    outcome = job.chain._outcome(job.step)
    try:
        for name in job.asked_as if outcome.faults else ():
            if plain_name(name) != plain_name(job.step.method.name):
                handed_over(outcome, name, job.chain.product(name))
    except HullwrightError as error:
        return attrs.evolve(outcome.result, status="error", message=str(error), data=error)
    return outcome.result


def _schedule(case: Case, given: Given | None) -> list[_Job]:
    """Every step once at each of its places, after its needs."""
    if not case.methods:
        raise Source(file=case.path).fault('no methods are named; add, for example, methods = ["hydrostatics"]')
    jobs: dict[object, _Job] = {}
    with switched_off(case.disable):
        root = Chain(case, given)
        chains = [root.at(condition=condition) for condition in case.conditions] or [root]
        for chain in chains:
            chain._planner.check_names()
        for chain, name in itertools.product(chains, case.methods):
            if plain_name(name) in root._fed_in.inputs:
                continue
            try:
                asked = chain._planner.step(name)
            except HullwrightError as error:
                failed = vetted(Result(method=name, status="error", message=str(error), data=error))
                jobs.setdefault((name, failed.message), _Job(chain, failed, []))
                continue
            for step in _needs_first(asked, set()):
                for place in _places(chain, step):
                    key = step.method.name, frozenset(places(place._inputs_of(step)).items())
                    jobs.setdefault(key, _Job(place, step, [])).asked_as.extend([name] if step is asked else [])
    return list(jobs.values())


def _places(chain: Chain, step: Step) -> Iterator[Chain]:
    """The chain of one condition at each combination of the other axes that the step depends on."""
    axes = {name: each for name, each in chain._axes.items() if each and name in step.inputs and name != "condition"}
    if not axes:
        yield chain
        return
    for entries in itertools.product(*axes.values()):
        yield chain._with({**chain._bound, **dict(zip(axes, entries, strict=True))})


def _needs_first(step: Step, visited: set[str]) -> Iterator[Step]:
    visited.add(step.method.name)
    for needed in step.needs.values():
        if needed and needed.method.name not in visited:
            yield from _needs_first(needed, visited)
    yield step
