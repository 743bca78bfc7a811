"""Print results as tables in the trade's units."""

import re
from typing import TextIO

from rich.console import Console
from rich.text import Text

from hullwright.cli.grid import Grid
from hullwright.cli.guarded_stream import printable, styled
from hullwright.contracts.display import shown
from hullwright.contracts.result import Result
from hullwright.contracts.results import Results, place_of
from hullwright.files.named_columns import Table

_COLOURS = {"ok": "", "pass": "green", "fail": "bold red", "not-applicable": "dim", "error": "bold red"}
_LONGEST_TABLE, _MOST_ALIKE = 40, 4
_FIGURES = re.compile(r"\d+\.\d+|\d+(?=[%°])")
_PASSED_ON = re.compile(r"^(?:[\w-]+: (?=[\w-]+: ))+")


def show(results: Results, file: TextIO, *, brief: bool) -> None:
    console = Console(file=styled(file), highlight=False, markup=False, emoji=False)
    if not console.is_terminal:
        console.width = 160
    groups = _grouped(results)
    for group in () if brief else groups:
        _show_result(console, group[0])
        if len(group) > 1:
            console.print(f"  This stands for {len(group):,} results; see all with --output or --report", style="dim")
    many = {id(result) for group in groups if len(group) > 1 for result in group}
    warnings: dict[str, list[str]] = {}
    alike: dict[str, str] = {}
    for result in results:
        for text in result.warnings:
            # A warning that was passed down the chain starts with the names of its sources. The first gave it.
            warning = _PASSED_ON.sub("", f"{result.method}: {text}")
            if id(result) in many:  # The first to give it lends its figures.
                warning = alike.setdefault(_FIGURES.sub("", warning), warning)
            places = warnings.setdefault(warning, [])
            place = " ".join(filter(None, (result.condition, *result.axes.values())))
            places += [place] if place and place not in places else []
    if warnings:
        console.print("\nWarnings", style="bold")
    sources: dict[str, list[str]] = {}
    for warning, places in warnings.items():
        source, _, text = warning.partition(": ")
        if len(places) > _MOST_ALIKE and warning in alike.values():
            places = [places[0], f"and {len(places) - 1:,} more like it"]
        sources.setdefault(text + (f" [{', '.join(places)}]" if places else ""), []).append(source)
    for text, names in sources.items():
        console.print(printable(f"  {', '.join(names)}: {text}"), style="yellow")
    _show_verdicts(console, groups)
    concerns = [f"  {place_of(result)}: {text}" for result in results for text in result.concerns]
    if concerns:
        console.print("\nConcerns", style="bold")
        console.print("\n".join(map(printable, concerns)), style="yellow")
    console.print(f"\n{_closing_line(results)}", style="bold")


def _grouped(results: Results) -> list[list[Result]]:
    """Each result alone; but those of one method and condition together, worst first, if a plugin's axis has many."""
    alike: dict[object, list[Result]] = {}
    for result in results:
        alike.setdefault((result.method, result.condition) if result.axes else id(result), []).append(result)
    groups = []
    for result in results:
        same = alike[(result.method, result.condition) if result.axes else id(result)]
        if len(same) <= _MOST_ALIKE:
            groups.append([result])
        elif result is same[0]:
            groups.append(sorted(same, key=lambda each: each.standing))
    # One that judges nothing is shown for the entry that the verdicts find worst.
    worst = {(g[0].condition, *g[0].axes.items()) for g in groups if len(g) > 1 and g[0].checks}
    return [sorted(g, key=lambda r: (r.standing, (r.condition, *r.axes.items()) not in worst)) for g in groups]


def _closing_line(results: Results) -> str:
    count = sum(bool(result.concerns) for result in results)
    concern = "1 result gives cause for concern" if count == 1 else f"{count} results give cause for concern"
    if results.exit_status:
        return (
            ("A check failed", "A method could not run")[results.exit_status - 1]
            + f", and {concern}" * bool(count)
            + "."
        )
    if count:
        return f"No check failed, but {concern}."
    return "All methods ran" + (", and all verdicts pass." if any(r.status == "pass" for r in results) else ".")


def _show_verdicts(console: Console, groups: list[list[Result]]) -> None:
    judged = [group[0] for group in groups if group[0].status != "ok"]
    tallies = {
        id(
            group[0]
        ): f"{sum(each.status == group[0].status for each in group):,} of {len(group):,}, and this is the worst"
        for group in groups
        if len(group) > 1
    }
    axes = list(dict.fromkeys(axis for result in judged for axis in result.axes))
    headings = [
        "Method",
        "Condition",
        "Sea state",
        *(axis.replace("_", " ").capitalize() for axis in axes),
        "Verdict",
        "",
    ]
    grid = Grid("<" * len(headings), headings)
    for result in judged:
        failed = ", ".join(check.id for check in result.checks if not check.passed) if result.status == "fail" else ""
        cells = [result.method, result.condition or "", result.sea_state or "", *(result.axes.get(a, "") for a in axes)]
        said = ": ".join(filter(None, (tallies.get(id(result)), failed or result.message)))
        grid.add_row(*cells, (result.status, _COLOURS[result.status]), said)
    if judged:
        console.print("\nVerdicts", style="bold")
        grid.show(console)


def _show_result(console: Console, result: Result) -> None:
    console.print(
        Text.assemble("\n", (printable(place_of(result)), "bold"), "  ", (result.status, _COLOURS[result.status]))
    )
    if result.message:
        console.print(printable(f"  {result.message}"))
    if result.values:
        grid = Grid("<<><")
        for name, value in result.values.items():
            (text,), unit = shown(name, value)
            grid.add_row(f"  {name}", value.label, text, unit)
        grid.show(console)
    if result.checks:
        grid = Grid("<<>>>>>", ["Check", "Clause", "Value", "Limit", "Margin", "Unit", ""])
        for check in result.checks:
            texts, unit = shown(check.id, check)
            verdict = "pass" if check.passed else "fail"
            grid.add_row(check.id, check.clause, *texts, unit, (verdict, _COLOURS[verdict]))
        grid.show(console)
        for note in dict.fromkeys(check.note for check in result.checks if check.note):
            names = ", ".join(check.id for check in result.checks if check.note == note)
            console.print(printable(f"  {names}: {note}"))
    for name, table in result.tables.items():
        if name not in result.drawn_only:
            _show_table(console, name, table)


def _show_table(console: Console, name: str, table: Table) -> None:
    console.print(printable(f"  {name}"), style="italic")
    if table.rows > _LONGEST_TABLE:
        console.print(
            printable(f"  {table.rows} rows of {', '.join(table)}; see them with --output or --report"), style="dim"
        )
        return
    # Columns that do not fit go on in another block under the first column, since a cut number would mislead.
    blocks: list[list[tuple[str, list[str]]]] = [[]]
    used = first_width = 0
    for key, column in table.columns.items():
        texts, unit = shown(key, column)
        width = min(max(map(len, [key, unit, *texts])), 50) + 3
        if used + width > console.width and len(blocks[-1]) > 1:
            blocks.append([blocks[0][0]])
            used = first_width
        blocks[-1].append((f"{key}\n{unit}", texts))
        used, first_width = used + width, first_width or width
    for block in blocks:
        grid = Grid(">" * len(block), [heading for heading, _ in block])
        for row in zip(*(texts for _, texts in block), strict=True):
            grid.add_row(*row)
        grid.show(console)
