"""A result's plots as a matplotlib Figure, in the units of its tables."""

import io
import math
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

import hullwright as hw

_LINES = {"line": "-", "dashed": "--", "points": "o"}
_MOST_IN_LEGEND = 14


class NotebookFigure(Figure):  # type: ignore[misc]
    """Shows in a notebook without pyplot, which would keep every figure for good."""

    def _repr_png_(self) -> bytes:
        self.savefig(stream := io.BytesIO(), format="png")
        return stream.getvalue()


def figure_of(result: hw.Result, *titles: str) -> Any:
    known = [plot.title for plot in result.plots]
    for title in titles:
        if title not in known:
            raise hw.InputError(f"{result.method} has no plot {title!r}; {hw.suggestion(title, known)}")
    if not (plots := [plot for plot in result.plots if plot.title in (titles or known)]):
        raise hw.InputError(f"{result.method or 'the result'} has no plots; {result.message or 'draw its tables'}")
    across = min(len(plots), 2)
    down = math.ceil(len(plots) / across)
    figure = NotebookFigure(figsize=(6.4 * across, 4.2 * down), layout="constrained")
    figure.suptitle(", ".join(filter(None, (result.title, result.place))), parse_math=False)
    for number, plot in enumerate(plots, 1):
        _draw(figure.add_subplot(down, across, number, polar=plot.kind == "polar"), plot, result)
    return figure


def _draw(axes: Any, plot: hw.Plot, result: hw.Result) -> None:
    axes.set_title(_literal(plot.title))
    if not plot.series:
        return
    first = plot.series[0]
    x, y = (result.tables[first.table].columns[name] for name in (first.x, first.y))
    piles: dict[Any, float] = {}
    for series in plot.series:
        _draw_series(
            axes, series, result.tables[series.table], "rad" if plot.kind == "polar" else x.unit, y.unit, piles
        )
    for mark in plot.marks:
        _draw_mark(axes, mark, math.radians(1) if plot.kind == "polar" else 1)
    if plot.kind == "polar":  # The ship heads up the page, and waves of 90° come from starboard.
        axes.set_theta_zero_location("S")
        if not plot.log_y:
            axes.set_ylim(bottom=min(axes.dataLim.ymin, 0) if axes.lines and not axes.collections else 0)
    else:
        axes.set_xlabel(_caption(plot.x_label or x.label or first.x, x.unit))
    axes.set_ylabel(_caption(plot.y_label or y.label or first.y, y.unit), labelpad=30 if plot.kind == "polar" else 4)
    if plot.kind == "drawing":
        axes.set_aspect("equal")
    if plot.log_y:
        axes.set_yscale("log")
    axes.grid(visible=True, alpha=0.3)
    if 1 < len(axes.get_legend_handles_labels()[1]) <= _MOST_IN_LEGEND:
        beside = {"loc": "upper left", "bbox_to_anchor": (1.1, 1)} if plot.kind == "polar" else {}
        axes.legend(fontsize="small", **beside)


def _draw_series(
    axes: Any, series: hw.Series, table: hw.Table, x_unit: str, y_unit: str, piles: dict[Any, float]
) -> None:
    if not table.rows:
        return
    x, y = _cells(table.columns[series.x], x_unit), _cells(table.columns[series.y], y_unit)
    base = _cells(table.columns[series.base], y_unit) if series.base else np.zeros(table.rows)
    # Of an animation, the first frame.
    shown = np.asarray(table[series.frame] == table[series.frame].min()) if series.frame else np.full(table.rows, True)
    if series.style == "cells":
        _draw_cells(axes, x[shown], y[shown], table, series.value or series.y, shown)
        return
    groups = table[series.by].tolist() if series.by else [None] * table.rows
    for group in dict.fromkeys(groups):
        rows = shown & np.array([each == group for each in groups])
        label = series.label or table.columns[series.y].label or series.y
        if series.by:
            entry = f"{group:g} {table.columns[series.by].unit}" if isinstance(group, float) else str(group)
            label = f"{series.label} {entry}".strip()
        label = _literal(f" {label}" if label.startswith("_") else label)  # A legend would leave that one out.
        if series.style in _LINES:
            drawn = _round_the_compass(x[rows], y[rows]) if axes.name == "polar" else (x[rows], y[rows])
            axes.plot(*drawn, _LINES[series.style], label=label)
        elif series.style == "bars":
            steps = np.diff(np.unique(x[rows])) if x.dtype.kind == "f" else ()
            axes.bar(x[rows], y[rows], 0.8 * min(steps, default=1), alpha=0.7, label=label)
        elif series.style == "area":
            axes.fill_between(x[rows], base[rows], y[rows], alpha=0.3, label=label)
        else:
            below = np.array([piles.get(at, 0.0) for at in x[rows]])
            piles.update(zip(x[rows], below + np.nan_to_num(y[rows]), strict=True))
            axes.fill_between(x[rows], below, below + y[rows], alpha=0.7, label=label)


def _round_the_compass(angles: Any, radii: Any) -> tuple[Any, Any]:
    """Closes a line that lacks only its last step."""
    if len(angles) > 2 and 0 < math.tau - (angles[-1] - angles[0]) <= 1.001 * np.diff(angles).max():
        return np.append(angles, angles[0] + math.tau), np.append(radii, radii[0])
    return angles, radii


def _draw_cells(axes: Any, x: Any, y: Any, table: hw.Table, name: str, rows: hw.Flags) -> None:
    column = table.columns[name]
    values, kinds = _cells(column, column.unit)[rows], None
    if values.dtype.kind == "U":
        kinds, values = np.unique(values, return_inverse=True)
    elif column.values.dtype.kind == "b":
        kinds = np.array(["no", "yes"])
    (xs, across), (ys, up) = np.unique(x, return_inverse=True), np.unique(y, return_inverse=True)
    grid = np.full((len(ys), len(xs)), np.nan)
    grid[up, across] = values
    scale = {}
    if kinds is not None:
        scale = {"cmap": colormaps["viridis"].resampled(len(kinds)), "vmin": -0.5, "vmax": len(kinds) - 0.5}
    cells = axes.pcolormesh(xs, ys, grid, shading="nearest", **scale)
    bar = axes.figure.colorbar(cells, ax=axes, label=_caption(column.label or name, column.unit))
    if kinds is not None:
        bar.set_ticks(range(len(kinds)), labels=map(_literal, kinds))


def _draw_mark(axes: Any, mark: hw.Mark, x_scale: float) -> None:
    label = _literal(mark.label)
    if mark.x is not None and mark.y is not None:
        axes.plot(mark.x * x_scale, mark.y, "ko", markersize=4)
        axes.annotate(label, (mark.x * x_scale, mark.y), (4, 4), textcoords="offset points", fontsize="small")
    elif mark.x is not None:
        axes.axvline(mark.x * x_scale, color="grey", linestyle=":")
        axes.annotate(label, (mark.x * x_scale, 0.02), xycoords=axes.get_xaxis_transform(), rotation=90, ha="right")
    elif mark.y is not None:
        axes.axhline(mark.y, color="grey", linestyle=":")
        axes.annotate(label, (0.02, mark.y), xycoords=axes.get_yaxis_transform(), va="bottom")


def _cells(column: hw.Column, unit: str) -> Any:
    if column.values.dtype.kind == "U":
        return np.ma.filled(column.values, "")
    numbers = np.ma.filled(column.values.astype(float), np.nan)
    try:
        return hw.units.convert(numbers, column.unit or ("deg" if unit == "rad" else unit), unit)
    except hw.InputError:  # Lines of different kinds may share an axis, which the plot then labels itself.
        return numbers


def _caption(label: str, unit: str) -> str:
    return _literal(f"{label} [{unit}]" if unit else label)


def _literal(text: str) -> str:
    return text.replace("$", r"\$")
