"""Print any result from what it declares, so that a new method or column needs no change here."""

from collections.abc import Iterator, Sequence
from typing import Any

import hullwright as hw
from hullwright_report import wording
from hullwright_report.booklet import grids, verdicts
from hullwright_report.booklet.blocks import Block, Column, Heading, Text, in_rows
from hullwright_report.booklet.figures import plotted
from hullwright_report.booklet.stock import Entry, Stock


def printed(stock: Stock, entries: Sequence[Entry], *, is_large: bool = False) -> Iterator[Block]:
    """All that is left of one method's results. With `is_large`, one or two plots are drawn to be read off."""
    if summary := next((e.result.provenance["summary"] for e in entries if e.result.provenance.get("summary")), None):
        yield Text(str(summary).replace("`", ""), "source")
    densities = {_water_density(entry.result) for entry in entries} - {None}
    if len(densities) == 1:
        yield Text(f"For water of {densities.pop():,.1f} kg/m³.", "source")
    yield from verdicts.warnings(stock.notices, [entry.result for entry in entries])
    if matrix := stock.matrices.of([entry.result for entry in entries]):
        yield from verdicts.matrix_blocks(matrix)
        entries = [entry for entry in entries if stock.matrices.in_full([entry.result])]
    yield from verdicts.criteria(entries, with_places=True)
    told = [entry.result for entry in entries if entry.take_outcome()]
    is_shared = len(told) == len(entries) and len({(result.status, result.message) for result in told}) == 1
    yield from [Text(told[0].message)] if is_shared and told[0].status == "ok" else map(verdicts.outcome, told)
    yield from _values([entry for entry in entries if entry.values])
    plots = [(plot, entry.result) for entry in entries for plot in entry.take_plots()]
    places = 1 if is_large and len(plots) <= 2 else 2
    figures = [figure for plot, r in plots for figure in plotted(plot, r, wording.place_of(r), places)]
    yield from in_rows(figures, places)
    tables = [(name, table, entry.result) for entry in entries for name, table in entry.take_tables().items()]
    for named in wording.grouped(tables, lambda found: found[0]).values():
        yield from grids.side_by_side([(_caption(name, r), grids.columns_of(table)) for name, table, r in named])


def appendix(stock: Stock) -> Iterator[Block]:
    return rest_of(stock, stock.entries)


def rest_of(stock: Stock, entries: Sequence[Entry], *, is_large: bool = False) -> Iterator[Block]:
    """Under the title of each method, what is left of its results."""
    for same in wording.grouped(entries, lambda entry: wording.method_of(entry.result)).values():
        if left := [entry for entry in same if not entry.is_spent]:
            yield Heading(left[0].result.title)
            is_on_axis = any(entry.result.axes for entry in same)
            yield from printed(stock, same if is_on_axis else left, is_large=is_large and not is_on_axis)


def of_field(stock: Stock, field: str) -> list[Entry]:
    """Its results and all others on their axes: first those of the ship alone, and then those that give verdicts."""
    axes = {axis for entry in stock.entries if entry.result.field == field for axis in entry.result.axes}
    found = [entry for entry in stock.entries if entry.result.field == field or axes & entry.result.axes.keys()]
    judging = {entry.result.method for entry in found if entry.result.checks}
    return sorted(found, key=lambda entry: (bool(entry.result.axes), entry.result.method not in judging))


def methods(stock: Stock) -> Iterator[Block]:
    """What each result rests on, so that it can be made again."""
    rows = []
    for method, results in wording.grouped((entry.result for entry in stock.entries), wording.method_of).items():
        record = next((result.provenance for result in results if result.provenance), {})
        by_options = wording.grouped(results, lambda result: _written(result.provenance.get("options") or {}))
        options = [
            f"{wording.places_of(same)}: " * (len(by_options) > 1) + (text or "none")
            for text, same in by_options.items()
        ]
        plugin = f"{record.get('plugin', '')} {record.get('version', '')}"
        rows.append((f"{results[0].title}\n{method}", plugin, str(record.get("reference") or ""), "\n".join(options)))
    yield Text("Options are in SI units and degrees, with the defaults filled in.", "source")
    yield grids.listing("", ("Method", "Plugin", "Reference", "Options"), rows)


def _water_density(result: hw.Result) -> Any:
    """That of a table which belongs to no condition, and so has its water among its options."""
    options = result.provenance.get("options")
    water = options.get("water") if isinstance(options, dict) else None
    return water.get("density") if isinstance(water, dict) else None


def _caption(name: str, result: hw.Result) -> str:
    """A name with a space holds a user's own, such as a tank's, and is not spelt out."""
    words = result.title if name == "table" else name[:1].upper() + name[1:] if " " in name else wording.spelt_out(name)
    return ": ".join(filter(None, (words, wording.place_of(result))))


def _values(entries: Sequence[Entry]) -> Sequence[Block]:
    """The values of one result as a sheet, and those of several with a column each."""
    taken = [(wording.place_of(entry.result), entry.take_values()) for entry in entries]
    if len(taken) < 2:
        return [block for place, values in taken for block in grids.fact_sheet(place, grids.facts_of(values))]
    facts = [
        {(name, label, unit): text for name, (label, text, unit) in zip(values, grids.facts_of(values), strict=True)}
        for _, values in taken
    ]
    rows = list(dict.fromkeys(row for found in facts for row in found))
    labels = Column("", "", [wording.with_unit(label, unit) for _, label, unit in rows], True)
    columns = [
        Column(place, "", [found.get(row, "–") for row in rows]) for (place, _), found in zip(taken, facts, strict=True)
    ]
    return grids.grids("Values", [labels, *columns], keys=1)


def _written(option: object, *, is_inner: bool = False) -> str:
    if isinstance(option, dict):
        given = ((key, item) for key, item in option.items() if item not in (None, [], {}))
        text = ", ".join(f"{key} = {_written(item, is_inner=True)}" for key, item in given)
        return f"{{{text}}}" if is_inner else text
    if isinstance(option, list | tuple):
        return f"[{', '.join(_written(item, is_inner=True) for item in option)}]"
    return f"{option:.8g}" if isinstance(option, float) else str(option)
