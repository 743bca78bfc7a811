"""The bulkheads and decks that a damage from the side must pass, read from the rooms' own meshes."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright_damage.index.chances import Chances
from hullwright_damage.subdivision.bulkheads import SAME_PLACE, bulkheads, decks
from hullwright_damage.subdivision.layout import Layout

STARBOARD, PORT = -1, 1
"""The sign of y on each side."""
_STRIPS = 400
_TURNS = 41


class Parts(NamedTuple):
    """The rooms as one side sees them, with a row for the part of each `room` in each `layer`.

    `outermost` is how far it reaches from the centreplane in each strip, and `depth` how far that is inside the
    waterline, m. They are -inf and inf where it has nothing on this side.
    """

    room: hw.Indices
    layer: hw.Indices
    outermost: hw.Floats
    depth: hw.Floats


class Depths(NamedTuple):
    """How far in each part (row) lies in each zone (column), m; inf where the zone does not have it.

    They are for a damage that stays within the zone, enters it from aft or from forward, or runs through it.
    """

    within: hw.Floats
    from_aft: hw.Floats
    from_forward: hw.Floats
    through: hw.Floats

    def of_group(self, first: int, last: int) -> hw.Floats:
        if first == last:
            return self.within[:, first]
        ends = np.minimum(self.from_forward[:, first], self.from_aft[:, last])
        return np.asarray(np.minimum(ends, self.through[:, first + 1 : last].min(axis=1, initial=np.inf)))


class Barriers:
    """The ship cut into short strips along her length, and into layers between all her decks.

    No strip has a bulkhead or one of the zones' `limits` inside it. Depths are from the deepest waterline.
    """

    def __init__(self, layout: Layout, limits: Sequence[float], draughts: Sequence[float]) -> None:
        draught = max(draughts)
        self.limits: hw.Floats = np.array(limits, dtype=float)
        self.decks: hw.Floats = np.array(decks(layout, min(draughts)))
        others = [x for x in bulkheads(layout) if np.abs(self.limits - x).min() > SAME_PLACE]
        breaks, step = sorted([*limits, *others]), (limits[-1] - limits[0]) / _STRIPS
        self._steps = np.array(breaks)
        runs = [np.linspace(a, b, int(min((b - a) / step, _STRIPS)) + 2)[:-1] for a, b in itertools.pairwise(breaks)]
        self.edges: hw.Floats = np.concatenate([*runs, breaks[-1:]])
        self.stations = (self.edges[:-1] + self.edges[1:]) / 2
        self.first_strips: hw.Indices = np.searchsorted(self.edges, self.limits)
        self.first_strips[[0, -1]] = 0, len(self.stations)  # What lies beyond the ends belongs to the end zones.
        self._waterline = {
            side: reach[0].clip(0) for side, reach in self._reach(layout.mesh, [draught], [draught]).items()
        }
        # A layer stops short of its decks, so that it meets no room that only touches them.
        lows, highs = self.decks[:-1] + SAME_PLACE, self.decks[1:] - SAME_PLACE / 2
        reaches = [self._reach(room.mesh, np.minimum(lows, highs).tolist(), highs.tolist()) for room in layout.rooms]
        self.parts = {side: self._parts(side, [reach[side] for reach in reaches]) for side in (STARBOARD, PORT)}
        self._depths: dict[tuple[int, Chances], tuple[Depths, Depths]] = {}

    def depths_by_zone(self, side: int, chances: Chances, *, as_met: bool) -> Depths:
        """The regulation's b, or `as_met` the depth at which damages meet the part on average, where that is less.

        A damage meets a barrier where that is nearest to the shell, so on a curved side b is mostly too deep.
        """
        return self._both_depths(side, chances)[as_met]

    def are_met_sooner(self, chances: Chances) -> bool:
        """Whether any barrier is met at less than the regulation's b."""
        return any(
            not np.array_equal(mean, met) for mean, met in (self._both_depths(side, chances) for side in self.parts)
        )

    @property
    def are_parallel(self) -> bool:
        """Whether each barrier keeps one depth, but where it steps."""
        is_within = np.abs(self.edges[1:-1, None] - self._steps).min(axis=1) > SAME_PLACE
        return not any(
            (np.abs(np.diff(parts.depth.clip(max=1e6)))[:, is_within] > 1e-6).any() for parts in self.parts.values()
        )

    def _both_depths(self, side: int, chances: Chances) -> tuple[Depths, Depths]:
        if (side, chances) in self._depths:
            return self._depths[side, chances]
        parts, starts = self.parts[side], self.first_strips
        mean = np.stack([np.minimum.reduceat(parts.depth, starts[:-1], axis=1)] * len(Depths._fields))
        met = mean.copy()
        for row, zone in np.argwhere(np.isfinite(mean[0]) & (mean[0] > 0)).tolist():
            strips = starts[zone] + np.flatnonzero(np.isfinite(parts.depth[row, starts[zone] : starts[zone + 1]]))
            x, widths = self.stations[strips], self.edges[strips + 1] - self.edges[strips]
            mean[:, row, zone] = b = _mean_distance(
                x, widths, self._waterline[side][strips], parts.outermost[row, strips]
            )
            met[:, row, zone] = np.minimum(b, _met(x, widths, parts.depth[row, strips], chances))
        return self._depths.setdefault((side, chances), (Depths(*mean.round(6)), Depths(*met.round(6))))

    def _parts(self, side: int, reaches: Sequence[hw.Floats]) -> Parts:
        found = [(room, np.flatnonzero((reach > SAME_PLACE).any(axis=1))) for room, reach in enumerate(reaches)]
        outermost = np.concatenate([reaches[room][layers] for room, layers in found])
        outermost[outermost <= SAME_PLACE] = -np.inf  # A damage stops at the centreplane.
        depth = self._waterline[side] - outermost
        depth[depth < SAME_PLACE] = 0.0
        rooms = np.concatenate([np.full(len(layers), room) for room, layers in found])
        return Parts(rooms, np.concatenate([layers for _, layers in found]), outermost, depth)

    def _reach(self, mesh: hw.Mesh, lows: Sequence[float], highs: Sequence[float]) -> dict[int, hw.Floats]:
        """How far a mesh reaches to each side, between each pair of heights and at each station."""
        start, end = np.searchsorted(self.stations, mesh.bounds[:, 0])
        segments, station = mesh.cut((1, 0, 0), self.stations[start:end])
        (y0, z0), (y1, z1) = segments[:, :, 1:].transpose(1, 2, 0)
        heights = np.array([lows, highs])
        is_met = (np.maximum(z0, z1) >= heights[0, :, None]) & (np.minimum(z0, z1) <= heights[1, :, None])
        layer, edge = np.nonzero(is_met & (z0 != z1))
        ys = y0[edge] + ((heights[:, layer] - z0[edge]) / (z1 - z0)[edge]).clip(0, 1) * (y1 - y0)[edge]
        reaches = {side: np.full((len(lows), len(self.stations)), -np.inf) for side in (STARBOARD, PORT)}
        for side, reach in reaches.items():
            np.maximum.at(reach, (layer, start + station[edge]), (side * ys).max(axis=0))
        return reaches


def _mean_distance(x: hw.Floats, widths: hw.Floats, shell: hw.Floats, bulkhead: hw.Floats) -> float:
    """From the shell to an upright plane that touches the bulkhead's outermost part (7-1.1.2).

    The plane is turned to make this greatest, but it may not exceed twice the least distance.
    """
    if len(x) < 2 or np.ptp(shell) + np.ptp(bulkhead) < 1e-9:
        return float((shell - bulkhead).min())
    own = np.diff(bulkhead) / np.diff(x)
    either = np.concatenate([own, np.diff(shell) / np.diff(x)])
    slopes = np.concatenate([own, np.linspace(either.min(), either.max(), _TURNS)])[:, None]
    distances = shell - slopes * x - (bulkhead - slopes * x).max(axis=1, keepdims=True)
    return max(float(np.minimum(distances @ widths / widths.sum(), 2 * distances.min(axis=1)).max()), 0.0)


def _met(x: hw.Floats, widths: hw.Floats, depths: hw.Floats, chances: Chances) -> list[float]:
    """The least of the `depths` along a damage, averaged over each kind of damage that `Depths` tells apart."""
    if np.ptp(depths) < 1e-9:
        return [float(depths[0])] * len(Depths._fields)
    lengths = x - x[:, None]  # From the strip of each row to that of each column.
    least = np.minimum.accumulate(np.where(lengths >= 0, depths, depths.max()), axis=1)
    weights = np.triu(chances.density(np.abs(lengths)) * widths * widths[:, None]) * (1 - np.eye(len(x)) / 2)
    return [
        float(np.average(least, weights=weights)),
        float(np.average(least[0], weights=widths * chances.longer_than(lengths[0]))),
        float(np.average(least[:, -1], weights=widths * chances.longer_than(lengths[:, -1]))),
        float(depths.min()),
    ]
