"""The loading conditions: a summary with a row for each, and then each on its own pages."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial

import attrs

import hullwright as hw
from hullwright_report import wording
from hullwright_report.booklet import grids, port_side, ship, verdicts
from hullwright_report.booklet.blocks import Block, Column, Figure, Heading, Text, in_rows
from hullwright_report.booklet.figures import plotted
from hullwright_report.booklet.fitting import Piece, fitted
from hullwright_report.booklet.stock import Entry, Stock
from hullwright_report.ship.views import Views

PARTS = {"loading": "weights and tanks", "hydrostatics": "draughts and GM", "gz": "righting levers"}
"""The methods that a condition's pages are made of, besides the criteria."""

_SUMMARY = (
    ("hydrostatics", "mass", "Displacement"),
    ("hydrostatics", "draught_aft", "Draught aft"),
    ("hydrostatics", "draught_forward", "Draught forward"),
    ("hydrostatics", "heel", "List"),
    ("hydrostatics", "kg", "KG, solid"),
    ("hydrostatics", "free_surface_correction", "Free surface"),
    ("hydrostatics", "gm", "GM, corrected"),
    ("gz", "max_gz", "Greatest GZ"),
    ("gz", "downflooding_angle", "Floods at"),
)
# They describe the form of the hull more than the loading, and are left for the appendix.
_OF_FORM = {
    *("volume", "tcb", "bmt", "bml", "kml", "gml", "lwl", "bwl", "waterline_aft", "waterplane_area", "wetted_area"),
    *("midship_area", "cb", "cb_lpp", "cm", "cp", "cw"),
}
_MOST_PLOTS = 3  # A criterion with more is a study of its own, and keeps them together in the appendix.
_MOST_LINES = 10  # A longer list of weights or tanks may go to the appendix.
_TANKS, _PLOTS, _WEIGHTS, _WORKING = range(4)  # What a crowded condition keeps first.


def summary(stock: Stock, unplaced: list[hw.Result]) -> Iterator[Block]:
    """`unplaced` are errors that name no condition, and so may leave any of them unchecked."""
    results = [stock.still_water(name) for name in stock.conditions]
    columns = {}
    for method, key, label in _SUMMARY:
        found = [each[method].result.values.get(key) if method in each else None for each in results]
        if sample := next(filter(None, found), None):
            columns[key] = hw.Column([v.value if v else None for v in found], sample.unit, label, sample.shown_in)
    judged = [[entry.result for entry in stock.of_condition(name)] for name in stock.conditions]
    banners = [verdicts.banner([*each, *unplaced]) for each in judged]
    warned = [len(stock.notices.of(each)) for each in judged]
    listed = [
        Column("Condition", "", stock.conditions, True),
        *grids.columns_of(hw.Table(columns), is_level=True),
        Column("Verdict", "", [banner.lead for banner in banners], True),
        *[Column("Warnings", "", list(map(str, warned)))] * any(warned),
    ]
    yield grids.grid("", listed, ["fail" * (banner.style == "fail") for banner in banners])
    criteria = dict.fromkeys(result.title for each in judged for result in each if result.status != "ok")
    if criteria:
        yield Text(f"Each verdict takes in all that was checked for the condition: {'; '.join(criteria)}.", "note")


def pages(
    stock: Stock, unplaced: list[hw.Result], drawn: Views | None, paper: str, appendix: list[Block] | None
) -> Iterator[Block]:
    """What two pages have no room for is added to `appendix`, if there is one."""
    for number, name in enumerate(stock.conditions):
        pieces = [Piece([Heading(name, new_page=number > 0)]), *_pieces(stock, name, unplaced, drawn)]
        if appendix is None:
            yield from (block for piece in pieces for block in piece.blocks)
            continue
        own, moved = fitted(pieces, paper)
        appendix += [Heading(f"{name}, continued"), *moved] if moved else []
        yield from own


def _pieces(stock: Stock, name: str, unplaced: list[hw.Result], drawn: Views | None) -> Iterator[Piece]:
    given = next((each for each in (stock.case.conditions if stock.case else ()) if each.name == name), None)
    own = stock.still_water(name)
    results = [entry.result for entry in stock.of_condition(name)]
    yield Piece([verdicts.banner([*results, *unplaced]), *map(verdicts.outcome, unplaced)])
    telling = (e for method, e in own.items() if not e.checks and (method in PARTS or e.result.status != "ok"))
    yield Piece([verdicts.outcome(entry.result) for entry in telling if entry.take_outcome()])
    yield Piece(verdicts.warnings(stock.notices, results))
    for method in (method for method in PARTS if method not in own):
        yield Piece([Text(f'The {PARTS[method]} are not shown; add "{method}" to `methods`.', "warning", "Missing")])
    yield from _loading(own)
    yield Piece([ship.remarks(given.as_given)] if given else [])
    yield from _stability(own, partial(ship.afloat, drawn, given) if drawn and given else None)
    elsewhere = [result for result in results if wording.situation_of(result) and result.status != "ok"]
    yield Piece(verdicts.verdict_list("Further verdicts, which a later section sets out", elsewhere, stock.matrices))


def _loading(own: Mapping[str, Entry]) -> Iterator[Piece]:
    totals = {}
    if loading := own.get("loading"):
        for name, table in loading.take_tables([name for name in loading.tables if name != "reading"]).items():
            blocks = grids.grids(wording.spelt_out(name), grids.columns_of(table, is_level=True))
            listed = f"the list of {name.replace('_', ' ')}" * (table.rows > _MOST_LINES)
            yield Piece(blocks, listed, _WEIGHTS if name == "weights" else _TANKS)
        totals = loading.take_values()
        yield Piece(grids.fact_sheet("Totals", grids.facts_of(totals, is_level=True)))
    if floating := own.get("hydrostatics"):
        values = floating.take_values([name for name in floating.values if name not in _OF_FORM])
        fresh = {n: v for n, v in values.items() if n not in totals or hw.shown(n, v) != hw.shown(n, totals[n])}
        if "freeboard" in fresh:  # A list takes some of it.
            fresh["freeboard"] = attrs.evolve(fresh["freeboard"], label="Least freeboard, upright")
        yield Piece(grids.fact_sheet("Draughts and initial stability", grids.facts_of(fresh, is_level=True)))


def _stability(own: Mapping[str, Entry], profile: Callable[[int], list[Figure]] | None) -> Iterator[Piece]:
    """The curve of righting levers, the heeling levers that the criteria draw on it, and each criterion."""
    plots = []
    if curve := own.get("gz"):
        yield Piece(
            grids.fact_sheet("The curve of righting levers", grids.facts_of(curve.take_values(), is_level=True))
        )
        shown = port_side.right_way_up(attrs.evolve(curve.result, plots=curve.take_plots()))
        side = ", heeling to " + ("port" if port_side.is_to_port(curve.result) else "starboard")
        for name in curve.take_tables():
            caption = "Righting levers" if name == "curve" else wording.spelt_out(name)
            parts = grids.lying(caption + side, grids.columns_of(shown.tables[name]))
            yield Piece(parts, "the table of righting levers" * (len(parts) > 2), _TANKS)
        plots = [(plot, shown, "") for plot in shown.plots]
    criteria = [entry for entry in own.values() if entry.checks]
    brief = (entry for entry in criteria if len(entry.plots) <= _MOST_PLOTS)
    levers = {entry: entry.take_plots(partial(_is_over_heel, entry.result)) for entry in brief}
    plots += [(plot, entry.result, entry.result.title) for entry, own_plots in levers.items() for plot in own_plots]
    places = 2 if len(plots) + bool(profile) <= 4 else 3
    figures = [figure for plot, result, source in plots for figure in plotted(plot, result, source, places)]
    for at, row in enumerate(in_rows((profile(places) if profile else []) + figures, places)):
        yield Piece([row], "further plots of the criteria" * bool(at), _PLOTS)
    yield Piece(verdicts.criteria(criteria))
    worked = [entry for entry, own_plots in levers.items() if own_plots or "rules" in entry.result.provenance]
    sheets = [block for e in worked for block in grids.fact_sheet(e.result.title, grids.facts_of(e.take_values()))]
    yield Piece(sheets, "the working of the criteria", _WORKING)


def _is_over_heel(result: hw.Result, plot: hw.Plot) -> bool:
    columns = [(result.tables[series.table].columns, series) for series in plot.series]
    return any(series.x == "heel" and table[series.y].unit == "m" for table, series in columns)
