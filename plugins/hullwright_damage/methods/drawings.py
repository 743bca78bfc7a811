"""Drawings of the rooms, and of the ship afloat."""

import functools
from collections.abc import Iterable, Sequence

import numpy as np

import hullwright as hw
from hullwright_damage.subdivision.layout import Layout

_X, _Y, _Z = range(3)
_STATIONS = 25
_MOST_NAMES, _MOST_NUMBERS = 12, 100


class Sheet:
    """The tables and plots of a result's drawings."""

    def __init__(self) -> None:
        self.tables: dict[str, hw.Table] = {}
        self.plots: list[hw.Plot] = []

    def lines(self, name: str, label: str, lines: Iterable[hw.Floats], *, is_dashed: bool = False) -> list[hw.Series]:
        """Each line is rows of two coordinates."""
        if not self._tabulate(name, lines, ("x", "y")):
            return []
        return [hw.Series(name, "x", "y", label, style="dashed" if is_dashed else "line")]

    def areas(self, name: str, label: str, bands: Iterable[hw.Floats]) -> list[hw.Series]:
        """Each band is rows of a place, and the least and greatest height there."""
        if not self._tabulate(name, bands, ("x", "base", "y")):
            return []
        return [hw.Series(name, "x", "y", label, style="area", base="base")]

    def add(
        self, title: str, series: Sequence[hw.Series], axes: tuple[str, str], marks: Sequence[hw.Mark] = ()
    ) -> None:
        self.plots.append(hw.Plot(title, series, kind="drawing", marks=marks, x_label=axes[0], y_label=axes[1]))

    def _tabulate(self, name: str, parts: Iterable[hw.Floats], columns: Sequence[str]) -> bool:
        gapped = [each for part in parts if len(part) for each in (part, np.full((1, len(columns)), np.nan))]
        if gapped:
            rows = np.ma.masked_invalid(np.concatenate(gapped[:-1]).round(3))
            self.tables[name] = hw.Table({column: (rows[:, at], "m") for at, column in enumerate(columns)})
        return bool(gapped)


def arrangement(layout: Layout) -> Sheet:
    """The profile and the plan. The rooms are named, or numbered in the plan if there are many."""
    sheet = Sheet()
    for view, up, axis in (("profile", _Z, "Height"), ("plan", _Y, "To port")):
        series = sheet.lines(f"{view}_hull", "Hull", [_outline(_band(layout.mesh, _X, up, 4 * _STATIONS))])
        for kind in ("compartment", "tank"):
            bands = [_band(room.mesh, _X, up) for room in layout.rooms if room.kind == kind]
            series += sheet.lines(f"{view}_{kind}s", f"{kind.title()}s", map(_outline, bands))
        sheet.add(view.title(), series, ("Forward", axis), _labels(layout, up))
    return sheet


def _labels(layout: Layout, up: int) -> list[hw.Mark]:
    """Rooms that lie behind one another share a mark."""
    is_crowded = len(layout.rooms) > _MOST_NAMES
    if len(layout.rooms) > _MOST_NUMBERS or (is_crowded and up == _Z):
        return []
    centres, cell = layout.bounds.mean(axis=1)[:, [_X, up]], np.ptp(layout.mesh.bounds[:, _X]) / 50
    groups: dict[tuple[float, ...], list[int]] = {}
    for number, centre in enumerate(centres):
        groups.setdefault(tuple((centre / cell).round()), []).append(number)
    marks = []
    for group in groups.values():
        x, y = centres[group[0]].tolist()
        names = [str(number + 1) for number in group] if is_crowded else layout.names_of(group)
        marks.append(hw.Mark(x=x, y=y, label=", ".join(names)))
    return marks


def flooded(layout: Layout, rooms: Sequence[int], plane: hw.Waterplane | None) -> Sheet:
    """The profile, and a section through the largest flooded room, with the waterline if she floats."""
    sheet, meshes = Sheet(), [layout.rooms[number].mesh for number in rooms]
    (aft, starboard, _), (forward, port, _) = layout.mesh.bounds.tolist()
    series = sheet.lines("profile_hull", "Hull", [_outline(_band(layout.mesh, _X, _Z, 4 * _STATIONS))])
    series += sheet.areas("profile_flooded", "Open to the sea", [_band(mesh, _X, _Z) for mesh in meshes])
    if plane:
        margin = 0.03 * (forward - aft)
        water = _waterline(plane, layout.mesh, _X, 0.0, aft - margin, forward + margin)
        series += sheet.lines("profile_water", "Waterline on the centreplane", [water], is_dashed=True)
    sheet.add("Profile, damaged", series, ("Forward", "Height"))

    x = float(max(meshes, key=lambda mesh: mesh.volume).bounds[:, _X].mean())
    from_astern, margin = np.array([-1.0, 1.0]), 0.15 * (port - starboard)
    series = sheet.lines("section_hull", "Hull", layout.mesh.section(x) * from_astern)
    bands = [_section_band(mesh.section(x) * from_astern) for mesh in meshes]
    series += sheet.areas("section_flooded", "Open to the sea", bands)
    if plane:
        water = _waterline(plane, layout.mesh, _Y, x, starboard - margin, port + margin) * from_astern
        series += sheet.lines("section_water", "Waterline", [water], is_dashed=True)
    sheet.add(f"Section at x = {x:.1f} m, from astern", series, ("To starboard", "Above the baseline"))
    return sheet


def _waterline(plane: hw.Waterplane, hull: hw.Mesh, along: int, offset: float, low: float, high: float) -> hw.Floats:
    """From `low` to `high` on one level axis, at `offset` on the other, as far as it stays near the hull."""
    normal, places = plane.rotation[2], np.linspace(low, high, 41)
    heights = (plane.level - normal[along] * places - normal[1 - along] * offset) / normal[_Z]
    bottom, top = hull.bounds[:, _Z]
    return np.asarray(np.column_stack([places, heights])[np.abs(heights - (bottom + top) / 2) < top - bottom])


@functools.lru_cache(maxsize=1024)
def _band(mesh: hw.Mesh, along: int, up: int, count: int = _STATIONS) -> hw.Floats:
    """The mesh in projection: places along one axis, with its least and greatest reach on another."""
    places = _places(mesh.bounds[0, along], mesh.bounds[1, along], count)
    segments, planes = mesh.cut(np.eye(3)[along], places)
    return _extremes(places, planes, segments[:, :, up].min(axis=1), segments[:, :, up].max(axis=1))


def _section_band(segments: hw.Floats) -> hw.Floats:
    if not len(segments):
        return np.empty((0, 3))
    (y0, z0), (y1, z1) = segments.transpose(1, 2, 0)
    places = _places(y0.min(), y0.max(), _STATIONS)
    place, edge = np.nonzero((y0 < places[:, None]) != (y1 < places[:, None]))
    heights = z0[edge] + (places[place] - y0[edge]) / (y1[edge] - y0[edge]) * (z1[edge] - z0[edge])
    return _extremes(places, place, heights, heights)


def _places(low: float, high: float, count: int) -> hw.Floats:
    hair = 1e-6 * (high - low)
    return np.linspace(low + hair, high - hair, count)


def _extremes(places: hw.Floats, place: hw.Indices, lows: hw.Floats, highs: hw.Floats) -> hw.Floats:
    least, greatest = np.full(len(places), np.inf), np.full(len(places), -np.inf)
    np.minimum.at(least, place, lows)
    np.maximum.at(greatest, place, highs)
    band = np.column_stack([places, least, greatest])[least <= greatest]
    # A row that is level with both its neighbours adds nothing to the picture.
    is_level = np.abs(np.diff(band[:, 1:], axis=0)).max(axis=1) < 1e-4
    return np.asarray(np.delete(band, 1 + np.flatnonzero(is_level[:-1] & is_level[1:]), axis=0))


def _outline(band: hw.Floats) -> hw.Floats:
    return np.concatenate([band[:, :2], band[::-1, ::2], band[:1, :2]])
