"""Every set of rooms that a damage of some greatest size can open.

The hull is cut into slabs along her length, and into bands up her side or across her bottom, at every face of a room. A
damage covers a run of slabs and a run of bands, and opens each room that lies less deep there than it goes.
"""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

import hullwright as hw
from hullwright_damage.extents.assumptions import Blow
from hullwright_damage.subdivision.bulkheads import HAIR, distinct
from hullwright_damage.subdivision.layout import Layout

_X, _Y, _Z = range(3)
_SLABS, _BANDS = 40, 6
"""Even divisions besides, for the rooms whose faces are not square."""


class Reach:
    """The depth of each room under one face of the hull: starboard (`side` -1), port (1) or the bottom (0)."""

    def __init__(self, layout: Layout, blow: Blow, side: int, draught: float, walls: Sequence[float]) -> None:
        self._layout, self._blow, self._side, self._walls = layout, blow, side, np.array(walls)
        start = max(blow.forward_of, layout.mesh.bounds[0, _X])
        edges = self._edges(_X, _SLABS, [start, *walls], self._bulges())
        self._xs = edges[edges > start - 3 * HAIR]
        self._across = _Z if side else _Y
        self._bands = self._edges(self._across, _BANDS, [], [])
        self._band_runs = dict(_runs(self._bands, blow.girth))
        self._stations = np.column_stack([self._xs[:-1] + HAIR, self._xs[1:] - HAIR]).ravel()
        if side:
            at_water = self._outermost(layout.mesh, np.array([draught - 2 * HAIR, draught + 2 * HAIR]))
            self._shell = np.where(np.isfinite(at_water), at_water, 0.0)
        else:  # From the keel where that rises above the baseline, as far as it is under water.
            keel = -self._outermost(layout.mesh, self._bands[[0, -1]])
            self._shell = -np.where(keel < draught, keel.clip(0), 0.0)
        depths = np.stack([self._shell - self._outermost(room.mesh, self._bands) for room in layout.rooms], axis=-1)
        is_reached = depths < blow.depth - HAIR / 2
        if blow.kind == "raking":
            is_reached &= depths <= 5 * HAIR + (self._shell - self._outermost(layout.mesh, self._bands))[:, :, None]
            depths = np.zeros_like(depths)
        depths = np.where(is_reached, depths.round(3) + 0.0, np.inf)
        self._depths = np.minimum(depths[0::2], depths[1::2])

    def opened(self, stretches: Sequence[tuple[float, float]]) -> Iterator[tuple[int, ...]]:
        """Each set of rooms, perhaps more than once.

        No damage crosses one of the `walls`. Within one of the `stretches` of x it may have any length.
        """
        seen: set[bytes] = set()
        runs = set(_runs(self._xs, self._blow.length))
        for aft, forward in stretches:
            within = np.flatnonzero((self._xs[:-1] > aft - 3 * HAIR) & (self._xs[1:] < forward + 3 * HAIR))
            runs.update(itertools.combinations(within.tolist(), 2))
        for first, last in sorted(runs):
            is_crossed = (self._walls > self._xs[first] + 3 * HAIR) & (self._walls < self._xs[last] + 3 * HAIR)
            depths = self._depths[first : last + 1].min(axis=0)
            if not is_crossed.any() and depths.tobytes() not in seen:
                seen.add(depths.tobytes())
                yield from self._within(depths)

    def undivided(self) -> list[tuple[float, float]]:
        """The stretches of x in which it can enter hull that belongs to no room."""
        if not self._layout.undivided_volume:
            return []
        (_, starboard, keel), (_, port, top) = (self._layout.mesh.bounds + np.array([[-1], [1]])).tolist()
        stretches: list[tuple[float, float]] = []
        for aft, forward, shell in zip(self._xs[:-1], self._xs[1:], self._shell.reshape(-1, 2).min(1), strict=True):
            inner = self._side * float(shell - self._blow.depth)
            across = (inner, port) if self._side > 0 else (starboard, inner) if self._side else (starboard, port)
            up = (keel, top if self._side else self._blow.depth - float(shell))
            if self._layout.undivided_volume_in(((aft + HAIR, forward - HAIR), across, up)):
                start = stretches.pop()[0] if stretches and stretches[-1][1] == aft else float(aft)
                stretches.append((start, float(forward)))
        return stretches

    def _within(self, depths: hw.Floats) -> Iterator[tuple[int, ...]]:
        near = np.flatnonzero(np.isfinite(depths).any(axis=0))
        if not len(near):
            return
        depths, rows = depths[:, near], []
        is_new = np.append(True, (depths[1:] != depths[:-1]).any(axis=1))
        merged, depths = (np.cumsum(is_new) - 1).tolist(), depths[is_new]  # Like bands are taken as one.
        for first, last in {merged[first]: merged[last] for first, last in self._band_runs.items()}.items():
            rows.append(np.minimum.accumulate(depths[first : last + 1]))
        least = np.array([np.frombuffer(row) for row in {row.tobytes() for row in np.concatenate(rows)}])
        is_opened = (least[:, None, :] <= least[:, :, None])[np.isfinite(least)]
        for row in np.unique(is_opened.view(f"V{len(near)}")).tolist():
            yield tuple(near[np.frombuffer(row, dtype=bool)].tolist())

    def _bulges(self) -> list[float]:
        """The x at which each room comes nearest to the face, if that is between its ends, as for a round tank."""
        found = []
        for room in self._layout.rooms:
            points = room.mesh.vertices
            out = self._side * points[:, _Y] if self._side else -points[:, _Z]
            xs = points[out > out.max() - HAIR / 2, _X]
            if room.mesh.bounds[0, _X] + HAIR < xs.min() and xs.max() < room.mesh.bounds[1, _X] - HAIR:
                found.append(float(xs[0]))
        return found

    def _edges(self, axis: int, count: int, more: Sequence[float], optional: Sequence[float]) -> hw.Floats:
        faces = distinct(
            np.concatenate([self._layout.bounds[:, :, axis].ravel(), self._layout.mesh.bounds[:, axis], more])
        )
        even = np.append(np.linspace(faces[0], faces[-1], count + 1), optional)
        return distinct(np.concatenate([faces, even[np.abs(even[:, None] - faces).min(axis=1) > 10 * HAIR]]))

    def _outermost(self, mesh: hw.Mesh, edges: hw.Floats) -> hw.Floats:
        """How far out towards the face the mesh comes, at each station and in each band."""
        found = np.full((len(self._stations), len(edges) - 1), -np.inf)
        segments, station = mesh.cut((1, 0, 0), self._stations)
        (u0, u1), low, high = segments[:, :, self._across].T[:, :, None], edges[:-1] + HAIR, edges[1:] - HAIR
        v0, v1 = (self._side * segments[:, :, _Y] if self._side else -segments[:, :, _Z]).T[:, :, None]
        is_within = (np.maximum(u0, u1) > low) & (np.minimum(u0, u1) < high)
        rise = (v1 - v0) / np.where(u0 == u1, 1.0, u1 - u0)
        ends = np.maximum(v0 + rise * (u0.clip(low, high) - u0), v1 + rise * (u1.clip(low, high) - u1))
        np.maximum.at(found, station, np.where(is_within, ends, -np.inf))
        return found


def _runs(edges: hw.Floats, size: float) -> Iterator[tuple[int, int]]:
    """The first and last of the cells that something of this size can enter at once, the longest run last."""
    for first in range(len(edges) - 1):
        for last in range(first, len(edges) - 1):
            if edges[last] - edges[first + 1] >= size - HAIR / 2:
                break
            yield first, last
