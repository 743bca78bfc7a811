"""Lay out the plots of one method's results."""

import itertools
from collections.abc import Iterator, Sequence

import attrs
import numpy as np

import hullwright as hw
from hullwright_report import wording
from hullwright_report.markup import Content, Markup, join, tag
from hullwright_report.plots.figure import draw
from hullwright_report.plots.frames import NARROW, WIDTH

_MOST_OVERLAID = 8


def figure(title: str, place: str, content: Content, class_: str | None = None) -> Markup:
    return tag("figure", tag("figcaption", title, " ", tag("span", place) if place else None), content, class_=class_)


def gallery(results: Sequence[hw.Result]) -> Markup:
    """The same plot of several results stands side by side, or in one picture if it is a single curve."""
    numbered = [
        ((plot.title, [each.title for each in result.plots[:index]].count(plot.title)), result, plot)
        for result in results
        for index, plot in enumerate(result.plots)
    ]
    groups = wording.grouped(numbered, lambda entry: entry[0]).values()
    figures = [each for group in groups for each in _figures([(result, plot) for _, result, plot in group])]
    return join(
        tag("div", [markup for _, markup in run], class_="figures thirds" if width == NARROW else "figures")
        for width, run in itertools.groupby(figures, lambda entry: entry[0])
    )


def _figures(pairs: Sequence[tuple[hw.Result, hw.Plot]]) -> Iterator[tuple[float, Markup]]:
    """The width and markup of each figure of one plot. If all results give the same picture, it stands once."""
    first = pairs[0][1]
    if overlaid := _overlaid(pairs):
        yield from ((WIDTH, figure(first.title, "", panel)) for panel in draw(*overlaid))
        return
    peers = [result.tables for result, _ in pairs]
    has_names = any(peers[0][s.table][name].dtype.kind == "U" for s in first.series for name in (s.x, s.y))
    width = NARROW if len(pairs) % 3 == 0 and first.kind in ("graph", "polar") and not has_names else WIDTH
    drawn = [
        (index, panel, result)
        for result, plot in pairs
        for index, panel in enumerate(draw(plot, result.tables, peers, width))
    ]
    for parts in wording.grouped(drawn, lambda entry: entry[0]).values():
        is_shared = len({panel for _, panel, _ in parts}) == 1
        for same in [parts] if is_shared else [[part] for part in parts]:
            yield width, figure(first.title, wording.places_of([result for *_, result in same]), same[0][1])


def _overlaid(pairs: Sequence[tuple[hw.Result, hw.Plot]]) -> tuple[hw.Plot, dict[str, hw.Table]] | None:
    plot, places = pairs[0][1], [wording.place_of(result) for result, _ in pairs]
    if not 1 < len(set(places)) == len(pairs) <= _MOST_OVERLAID or any(other != plot for _, other in pairs):
        return None
    curves = {(series.table, series.x, series.y) for series in plot.series}
    if len(curves) != 1 or any(s.by or s.frame or s.style not in ("line", "dashed", "points") for s in plot.series):
        return None
    ((name, x, y),) = curves
    tables = {place: result.tables[name] for place, (result, _) in zip(places, pairs, strict=True)}
    first = tables[places[0]]
    if all(np.array_equal(table[x], first[x]) and np.array_equal(table[y], first[y]) for table in tables.values()):
        return None
    series = tuple(attrs.evolve(each, table=place, label=place) for place in places for each in plot.series)
    return attrs.evolve(plot, series=series), tables
