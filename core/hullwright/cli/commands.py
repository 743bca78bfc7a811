"""The core's own commands."""

import os
import sys
import traceback
from pathlib import Path
from typing import Annotated

import typer

from hullwright.base.atomic import write_atomically
from hullwright.base.errors import HullwrightError, InputError
from hullwright.base.files_used import FilesUsed
from hullwright.chain import running
from hullwright.chain.planner import offers_for
from hullwright.cli import listings
from hullwright.cli.streams import results_stream
from hullwright.contracts.results import Results, place_of, writer_for
from hullwright.inputs.case_file import read_case
from hullwright.registry.catalogue import registry, switched_off


def run(
    case: Annotated[Path, typer.Argument(help="The case file (TOML).")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the results as JSON, and nothing else.")] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the report (.html) or booklet (.pdf).")
    ] = None,
    output: Annotated[
        list[Path] | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write .json, .csv, .xlsx, .html or .pdf."),
    ] = None,
    plan: Annotated[bool, typer.Option("--plan", help="Show what would run, in order, and stop.")] = False,
    brief: Annotated[bool, typer.Option("--brief", help="Print only verdicts and warnings.")] = False,
    writer: Annotated[
        str | None, typer.Option(metavar="NAME", help="The writer for --report, such as report or booklet-html.")
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Use at most N cores; by default, all.")
    ] = None,
) -> int:
    """Run a case's methods for every loading condition and sea state."""
    if writer and not report:
        raise InputError("--writer is for the file of --report; add --report FILE")
    files = [*([report] if report else []), *(output or [])]
    places = [file.absolute() for file in files]  # A method may change the working folder.
    writers = [writer] * bool(report) + [None] * len(output or [])
    with results_stream() as out, FilesUsed() as used:
        loaded = read_case(case)
        for problem in offers_for(loaded).problems():
            print(f"warning: {problem}", file=sys.stderr)
        with switched_off(loaded.disable):
            for file, name in zip(files, writers, strict=True):
                writer_for(file, name)
        used.refuse_to_replace(*files)
        if plan:
            steps = running.plan(loaded)
            print(listings.plan_as_json(steps) if as_json else listings.plan(steps), file=out)
            return 0
        results = running.run(loaded, workers=workers)
        # Files come first, so that a reader who closes the pipe early loses none.
        failures = [_write(results, place, used, name) for place, name in zip(places, writers, strict=True)]
        if as_json:
            print(results.to_json(), file=out)
        else:
            from hullwright.cli.terminal import show

            show(results, out, brief=brief)
        out.flush()
        _report_errors(case, results)
        for file, failure in zip(files, failures, strict=True):
            print(f"error: {failure}" if failure else f"Wrote {file}", file=sys.stderr if as_json or failure else out)
    return 2 if any(failures) else results.exit_status


def _write(results: Results, file: Path, used: FilesUsed, writer: str | None = None) -> HullwrightError | None:
    try:
        used.refuse_to_replace(file)  # The methods may have found more inputs.
        results.write(file, writer=writer)
    except HullwrightError as error:
        if os.environ.get("HULLWRIGHT_DEBUG"):
            raise
        return error
    return None


def _report_errors(case: Path, results: Results) -> None:
    for result in (result for result in results if result.status == "error"):
        print(f"error: {case}: {place_of(result)}: {result.message.removeprefix(f'{case}: ')}", file=sys.stderr)
        if os.environ.get("HULLWRIGHT_DEBUG") and isinstance(result.data, BaseException):
            traceback.print_exception(result.data)


def demo(
    folder: Annotated[Path, typer.Argument(help="Where to write the example.")] = Path("hullwright-demo"),
    example: Annotated[str, typer.Option(help="Which example; see --list.")] = "ship",
    show_list: Annotated[bool, typer.Option("--list", help="List the examples, and stop.")] = False,
) -> int:
    """Write an example, run it, and write its report.html."""
    if show_list:
        print(listings.columns([(each.name, each.summary) for each in registry().of_kind("examples")]))
        return 0
    chosen = registry().find("examples", example).item
    files = chosen.files()
    contents = {folder / name: text.encode() if isinstance(text, str) else text for name, text in files.items()}
    for path, content in contents.items():
        if path.exists() and (not path.is_file() or path.read_bytes() != content):
            raise InputError(
                f"{path} differs from the example's and would be lost; use `hullwright run`, or name another folder"
            )
    for path, content in contents.items():
        write_atomically(path, content)
    case = next(iter(contents))
    print(f"Wrote {case}; edit it, then: hullwright run {case} --report {folder / 'report.html'}")
    return run(case, report=folder / "report.html", output=[folder / name for name in chosen.outputs], brief=True)


def methods(
    name: Annotated[str | None, typer.Argument(help="A method or a product, to see it in full.")] = None,
) -> int:
    """List the methods and products; or show what one takes and gives, with its range and reference."""
    listings.show_methods(name)
    return 0


def plugins() -> int:
    """List the installed plugins and what each adds."""
    print(listings.plugins(registry()))
    faults = registry().problems()
    for offer in registry().offers:
        try:
            offer.load()
        except HullwrightError as error:
            faults.append(f"the plugin {offer.plugin!r} cannot give {offer.name!r}: {error}")
    for fault in dict.fromkeys(faults):
        print(f"warning: {fault}", file=sys.stderr)
    return 0
