"""Lay the limits out as tables and plots."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import hullwright as hw
from hullwright_limiting_kg.bands import Band

_ALL = "all"
_METACENTRE = "positive GM"


class Point(NamedTuple):
    """`mass` and `km` are None where she cannot be tried at this draught and trim."""

    draught: float
    trim: float
    mass: float | None
    km: float | None
    allowed: list[Band]
    by_criterion: dict[str, list[Band]]
    group: str = ""


class Loaded(NamedTuple):
    name: str
    draught: float
    trim: float
    kg: float
    gm: float
    passes: dict[str, bool]
    checks: frozenset[str]


class Sunk(NamedTuple):
    """A condition in which she finds no floating position, and so fails every set."""

    name: str
    passes: dict[str, bool]


def by_group(points: Sequence[Point]) -> dict[str, list[Point]]:
    return {name: [point for point in points if point.group == name] for name in dict.fromkeys(p.group for p in points)}


def _set_column(groups: list[str]) -> dict[str, hw.Column]:
    return {"set": hw.Column(groups, label="Set of criteria")} if any(groups) else {}


def curve(points: Sequence[Point]) -> hw.Table:
    """The highest band at each point. Every KG from `lowest_kg`, if there is one, to `kg` passes."""
    tops = [point.allowed[-1] if point.allowed else None for point in points]
    pairs = list(zip(points, tops, strict=True))
    return hw.Table(
        _set_column([point.group for point in points]),
        draught=([point.draught for point in points], "m", "Draught"),
        trim=([point.trim for point in points], "m", "Trim"),
        mass=([point.mass for point in points], "kg", "Displacement"),
        kg=([band.high if band else None for band in tops], "m", "Highest KG"),
        gm=(
            [point.km - band.high if band and point.km is not None else None for point, band in pairs],
            "m",
            "Least GM",
        ),
        governing=(
            [(band.above or _METACENTRE) if band else _nothing_passes(point) for point, band in pairs],
            "",
            "Governed by",
        ),
        lowest_kg=([band.low if band and band.below else None for band in tops], "m", "Lowest KG"),
        lowest_governing=([band.below if band else "" for band in tops], "", "Lowest governed by"),
    )


def _nothing_passes(point: Point) -> str:
    if point.mass is None:
        return "no answer at this draught"
    failing = [name for name, found in point.by_criterion.items() if not found]
    return f"no KG passes {', '.join(failing) or 'all criteria at once'}"


def bands(points: Sequence[Point]) -> hw.Table:
    """Every allowed band, of all the criteria together and of each alone."""
    rows = [(point, name, band) for point in points for name, found in _groups(point).items() for band in found]
    return hw.Table(
        _set_column([point.group for point, _, _ in rows]),
        draught=([point.draught for point, _, _ in rows], "m", "Draught"),
        trim=([point.trim for point, _, _ in rows], "m", "Trim"),
        criterion=([name for _, name, _ in rows], "", "Criterion"),
        lowest_kg=([band.low for _, _, band in rows], "m", "From KG"),
        kg=([band.high for _, _, band in rows], "m", "To KG"),
        lowest_governing=([band.below for _, _, band in rows], "", "Below it fails"),
        governing=([band.above or _METACENTRE for _, _, band in rows], "", "Above it fails"),
    )


def _groups(point: Point) -> dict[str, list[Band]]:
    return {_ALL: point.allowed, **point.by_criterion} if len(point.by_criterion) > 1 else point.by_criterion


def conditions(loaded: Sequence[Loaded | Sunk]) -> hw.Table:
    groups = [group for each in loaded for group in each.passes]
    loaded = [each for each in loaded for _ in each.passes]
    afloat = [each if isinstance(each, Loaded) else None for each in loaded]
    return hw.Table(
        _set_column(groups),
        name=([each.name for each in loaded], "", "Condition"),
        draught=([each.draught if each else None for each in afloat], "m", "Draught"),
        trim=([each.trim if each else None for each in afloat], "m", "Trim"),
        kg=([each.kg if each else None for each in afloat], "m", "KG, corrected"),
        gm=([each.gm if each else None for each in afloat], "m", "GM, corrected"),
        passes=([each.passes[group] for each, group in zip(loaded, groups, strict=True)], "", "Passes"),
    )


def drawing(points: Sequence[Point], loaded: Sequence[Loaded]) -> tuple[dict[str, hw.Table], list[hw.Plot]]:
    """For each set and trim, the allowed band with every criterion's limits; then the set's least GM at all trims."""
    tables: dict[str, hw.Table] = {}
    plots = []
    trims = list(dict.fromkeys(point.trim for point in points))
    for group, own in by_group(points).items():
        which = group and f", {group}"
        for trim in trims:
            name = f"drawing_{len(tables) + 1}"
            tables[name], series = _limits(name, sorted((p for p in own if p.trim == trim), key=lambda p: p.draught))
            marks = tuple(hw.Mark(x=each.draught, y=each.kg, label=each.name) for each in loaded)
            title = "Allowed KG" + (f" at a trim of {trim:g} m" if trim or len(trims) > 1 else "")
            plots.append(hw.Plot(title + which, series, marks=marks, y_label="KG"))
        if group:
            tables[name := f"drawing_{len(tables) + 1}"] = curve(own)
        marks = tuple(hw.Mark(x=each.draught, y=each.gm, label=each.name) for each in loaded)
        style: Literal["line", "points"] = "line" if len(own) > len(trims) else "points"
        least = hw.Series(name if group else "curve", "draught", "gm", by="trim" if trims[1:] else None, style=style)
        plots.append(hw.Plot(f"Least GM{which}", (least,), marks=marks))
    return tables, plots


def _limits(table: str, points: Sequence[Point]) -> tuple[hw.Table, tuple[hw.Series, ...]]:
    columns: dict[str, Sequence[float | None]] = {}
    series = []
    for rank in range(1, max(len(point.allowed) for point in points) + 1):
        found = [point.allowed[-rank] if len(point.allowed) >= rank else None for point in points]
        columns[f"top_{rank}"] = [band.high if band else None for band in found]
        columns[f"bottom_{rank}"] = [band.low if band else None for band in found]
        label = "Allowed" if rank == 1 else "Also allowed"
        series.append(hw.Series(table, "draught", f"top_{rank}", label, style="area", base=f"bottom_{rank}"))
    for index, name in enumerate(points[0].by_criterion):
        found = [each[-1] if (each := point.by_criterion[name]) else None for point in points]
        highest = [band.high if band and band.above else None for band in found]
        lowest = [band.low if band and band.below else None for band in found]
        for key, heights, label in (
            (f"highest_{index}", highest, name),
            (f"lowest_{index}", lowest, f"{name}, lowest"),
        ):
            if known := sum(height is not None for height in heights):
                columns[key] = heights
                series.append(hw.Series(table, "draught", key, label, style="line" if known > 1 else "points"))
    columns["km"] = [point.km for point in points]
    series.append(hw.Series(table, "draught", "km", "KM", style="dashed"))
    heights_by_name = {name: (list(heights), "m", "KG") for name, heights in columns.items()}
    return hw.Table({"draught": ([point.draught for point in points], "m", "Draught"), **heights_by_name}), tuple(
        series
    )
