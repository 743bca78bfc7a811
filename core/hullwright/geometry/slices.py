"""A mesh cut between stations."""

import functools
import math
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from hullwright.base.array_types import Floats
from hullwright.base.errors import InputError
from hullwright.geometry.cutting import split_triangles
from hullwright.geometry.mesh import Mesh
from hullwright.geometry.waterplane import Waterplane

if TYPE_CHECKING:
    from hullwright.geometry.tree_kernel import Tree


class Slices:
    """The parts of a mesh between each of the rising `stations` (x, m) and the next, to be immersed all at once."""

    def __init__(self, mesh: Mesh, stations: ArrayLike) -> None:
        cuts = np.asarray(stations, dtype=float)
        if cuts.ndim != 1 or len(cuts) < 2 or not (np.diff(cuts) > 0).all():
            raise InputError("slices take two or more stations, each forward of the last")
        pending, parts, places = mesh.vertices[mesh.faces], [], []
        while len(pending):  # Each triangle that spans stations is halved at the middle one.
            x = pending[:, :, 0]
            first, end = np.searchsorted(cuts, x.min(axis=1), side="right"), np.searchsorted(cuts, x.max(axis=1))
            is_whole = first >= end
            parts.append(pending[is_whole])
            places.append(end[is_whole] - 1)
            middles = cuts[(first + end)[~is_whole] // 2]
            pending = np.concatenate(split_triangles(pending[~is_whole], 0, middles)[:2])
        place = np.concatenate(places)
        order = np.argsort(place, kind="stable")
        self._mesh, self._triangles = mesh, np.concatenate(parts)[order]
        self._starts = np.searchsorted(place[order], np.arange(len(cuts)))

    def below(self, waterplane: Waterplane) -> Floats:
        """A row for each slice: its volume (m³) below a plane or a wave, and the moments of that in x, y and z."""
        from hullwright.geometry.immersion_kernel import SCRATCH, immerse_at

        sums, wave = np.zeros((len(self._starts) - 1, SCRATCH)), self._mesh._wave_terms(waterplane.wave)
        angles = math.radians(waterplane.heel), math.radians(waterplane.trim_angle)
        for index, tree in self._trees.items():
            immerse_at(tree, *angles, float(waterplane.level), wave, sums[index])
        return np.column_stack([sums[:, 0], sums[:, 1:4] @ waterplane.rotation])

    @functools.cached_property
    def _trees(self) -> dict[int, "Tree"]:
        from hullwright.geometry.tree_kernel import single_leaves

        used = np.flatnonzero(np.diff(self._starts))
        trees = single_leaves(self._triangles.reshape(-1, 9), self._starts[used], self._starts[used + 1])
        return dict(zip(used.tolist(), trees, strict=True))


def slice_mesh(mesh: Mesh, stations: ArrayLike) -> list[Mesh | None]:
    """The parts of a mesh between each of the rising `stations` (x, m) and the next; None where there is none.

    The slices are open at the cuts. That leaves the volume and centre of `immerse` exact, at any heel, trim or wave.
    """
    slices = Slices(mesh, stations)
    return [
        Mesh(part.reshape(-1, 3), np.arange(3 * len(part)).reshape(-1, 3)) if len(part) else None
        for part in np.split(slices._triangles, slices._starts)[1:-1]
    ]
