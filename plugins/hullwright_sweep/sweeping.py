"""Run a sweep, or go on with one."""

import contextlib
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import hullwright as hw

if TYPE_CHECKING:
    from hullwright_sweep.evaluation import Selection
    from hullwright_sweep.points import Designs, Points
    from hullwright_sweep.tidy import Tidy

File = str | os.PathLike[str]

_SUFFIXES = (".csv", ".xlsx", ".json")
_TRIED_FIRST = 12


def sweep(
    case: hw.Case | File,
    vary: Mapping[str, Iterable[Any]] | None = None,
    *,
    designs: "Designs | None" = None,
    output: File | None = None,
    keep: Sequence[str] = (),
    table: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    retry: bool = False,
    fresh: bool = False,
) -> hw.Table:
    """Run a case at every combination of the values in `vary`, for each of `designs`, and give one tidy table.

    Keys are those of `hullwright.vary`. `designs` is a CSV or XLSX file, a DataFrame, or mappings of keys. With an
    `output`, each point is saved as it finishes, and running again does only what is left; `retry` also repeats the
    points that ended in an error, and `fresh` all. `keep` picks columns, as in "is-code" or "gz.max_gz". `table`, as in
    "gz.curve", gives a row for each row of that table. The work goes to `workers` processes, or to a Dask `scheduler`.
    """
    from hullwright_sweep.evaluation import Selection

    selection = Selection((keep,) if isinstance(keep, str) else tuple(keep), table)
    with swept(case, vary or {}, designs, output, selection, workers, scheduler, retry, fresh) as (tidy, _):
        return tidy.table()


def read_sweep(output: File) -> hw.Table:
    """Every point that has been saved for `output`, in the order in which they finished; also while a sweep runs."""
    from hullwright_sweep.journal import open_journal
    from hullwright_sweep.tidy import Tidy

    with open_journal(_journal_of(output), writing=False) as journal:
        points = [journal.line(identity)[0] for identity in journal.places]
        keys = list(dict.fromkeys(key for point in points for key in point))
        return Tidy(journal, keys, points, lambda: journal.places).table()


@contextlib.contextmanager
def swept(
    case: hw.Case | File,
    grid: Mapping[str, Iterable[Any]],
    designs: "Designs | None",
    output: File | None,
    selection: "Selection",
    workers: int | None,
    scheduler: str | None,
    retry: bool,
    fresh: bool,
) -> Iterator[tuple["Tidy", int]]:
    """Finish the sweep and write its output. Gives its table, unread, and how many points ran this time."""
    from hullwright_sweep.cluster import cluster
    from hullwright_sweep.dispatch import dispatch
    from hullwright_sweep.journal import open_journal
    from hullwright_sweep.local import processes
    from hullwright_sweep.points import Points
    from hullwright_sweep.sources import Present
    from hullwright_sweep.tidy import Tidy

    if output is not None and Path(output).suffix.lower() not in _SUFFIXES:
        raise hw.InputError(f"{output}: a sweep is written as {', '.join(_SUFFIXES)}; end the name in one of them")
    if workers is not None and (scheduler or not 1 <= workers <= 1024):
        raise hw.InputError("workers takes 1 to 1,024 local processes, and does not go with a scheduler")
    with hw.printing_diverted:
        base = case if isinstance(case, hw.Case) else hw.read_case(Path(case).absolute() if scheduler else case)
        with hw.FilesUsed(base.path) as inputs:
            points = Points(grid, designs, base)
            _refuse_if_hopeless(base, points, selection)
            with hw.FilesUsed(base.path) as of_all_points:
                fingerprint = hw.fingerprint(base)
            points.note_files()
    inputs.refuse_to_replace(output, output and _journal_of(output))
    present = Present(base)
    shared = present.files(of_all_points.paths)
    with contextlib.ExitStack() as stack:
        path = _journal_of(output or Path(stack.enter_context(tempfile.TemporaryDirectory())) / "sweep")
        journal = stack.enter_context(open_journal(path, writing=True, fresh=fresh))
        journal.start(f"{fingerprint} {list(selection.keep)} {selection.table}")
        journal.forget_unless(present.holds)

        def left() -> Iterator[dict[str, Any]]:
            for point in points.hull_by_hull():
                if (identity := points.identity(point)) not in journal.places or (retry and identity in journal.errors):
                    yield point

        if count := sum(1 for _ in left()) if journal.places else len(points):
            with cluster(base, selection, scheduler) if scheduler else processes(base, selection, workers) as team:
                for point, outcome in hw.progress(dispatch(left(), team, journal.save), "Sweeping", count):
                    sources = map(present.in_sight, outcome.sources) if scheduler else outcome.sources
                    journal.add(points.identity(point), point, outcome._replace(sources=(shared, *sources)))
            journal.save()
        with inputs:
            for file in present.paths({name for states in journal.sources.values() for name in states}):
                hw.note_input(file)
        inputs.refuse_to_replace(output)
        tidy = Tidy(journal, points.keys, points, lambda: map(points.identity, points))
        if output and Path(output).suffix.lower() == ".csv":
            hw.write_atomically(output, tidy.csv())
        elif output:
            tidy.results(with_verdicts=Path(output).suffix.lower() == ".xlsx").write(output)
        yield tidy, count


def _journal_of(output: File) -> Path:
    return Path(output) if Path(output).suffix == ".journal" else Path(output).with_suffix(".journal")


def _refuse_if_hopeless(case: hw.Case, points: "Points", selection: "Selection") -> None:
    """A misspelt key or a missing unit must be one message, not a table full of them."""
    from hullwright_sweep.evaluation import case_at

    faults = []
    for index in range(0, len(points), max(len(points) // _TRIED_FIRST, 1)):
        try:
            methods = {step.method for step in hw.plan(case_at(case, points[index]))}
            break
        except hw.HullwrightError as error:
            faults.append(error)
    else:
        raise faults[0]
    chooses_methods = any(key.lower().startswith(("use", "methods", "rules")) for key in points.keys)
    for name in (*selection.keep, *filter(None, [selection.table])):
        if not chooses_methods and (method := name.partition(".")[0]) not in methods and "*" not in method:
            raise hw.InputError(f"{name!r} is of no method that the case runs; those are {', '.join(sorted(methods))}")
