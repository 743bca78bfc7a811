"""A closed triangle mesh, and exact integrals over it."""

import functools
import hashlib
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullwright.base.array_types import Floats
from hullwright.base.errors import InputError
from hullwright.geometry.waterplane import Immersion, Waterplane, Wave, wave_terms

if TYPE_CHECKING:
    from hullwright.geometry.tree_kernel import Forest, Tree


class Mesh:
    """Triangles that enclose a solid once, anticlockwise seen from outside. `read_hull` makes a file's so."""

    def __init__(self, vertices: ArrayLike, faces: ArrayLike) -> None:
        self.vertices: Floats = np.array(vertices, dtype=np.float64, order="C")
        self.faces: NDArray[np.int64] = np.array(faces, dtype=np.int64, order="C")
        if self.vertices.shape[1:] != (3,) or self.faces.shape[1:] != (3,) or not len(self.faces):
            raise InputError("a mesh takes vertices as rows of x, y, z and faces as rows of three indices")
        if not np.isfinite(self.vertices).all() or self.faces.min() < 0 or self.faces.max() >= len(self.vertices):
            raise InputError("a mesh needs finite vertices, and faces whose indices name them")
        self.vertices.flags.writeable = self.faces.flags.writeable = False

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Mesh) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"Mesh({len(self.faces):,} triangles)"

    def __reduce__(self) -> tuple[Any, ...]:
        return Mesh, (self.vertices, self.faces)

    @functools.cached_property
    def digest(self) -> str:
        """A short hash of the vertices and faces."""
        hasher = hashlib.sha256(self.vertices.data)
        hasher.update(self.faces.data)
        return hasher.hexdigest()[:16]

    @functools.cached_property
    def bounds(self) -> Floats:
        """The least x, y, z and the greatest, as two rows."""
        used = np.zeros(len(self.vertices), bool)
        used[self.faces] = True
        return np.array([self.vertices[used].min(axis=0), self.vertices[used].max(axis=0)])

    @functools.cached_property
    def volume(self) -> float:
        """The enclosed volume, m³."""
        return self.immerse(Waterplane(level=2 * float(np.abs(self.bounds).max()))).volume

    @functools.cached_property
    def _tree(self) -> "Tree":
        from hullwright.geometry.tree_kernel import build_tree

        return build_tree(self.vertices, self.faces)

    @functools.cached_property
    def _open_tree(self) -> "Tree":
        """Without the faces that lie square across the ship, which add to no integral but the wetted area."""
        from hullwright.geometry.tree_kernel import build_tree

        is_along = np.ptp(self.vertices[self.faces, 0], axis=1) > 0
        return build_tree(self.vertices, self.faces[is_along]) if 0 < is_along.mean() < 0.9 else self._tree

    def immerse(self, waterplane: Waterplane) -> Immersion:
        """Volume, centres and waterplane of the part below a plane or a wave."""
        from hullwright.geometry.immersion_kernel import SCRATCH, immerse_at

        sums = np.empty(SCRATCH)
        angles = math.radians(waterplane.heel), math.radians(waterplane.trim_angle)
        immerse_at(self._tree, *angles, float(waterplane.level), self._wave_terms(waterplane.wave), sums)
        volume, *moments, wetted, area, area_x, area_y, area_xx, _, area_yy = sums[:11].tolist()
        x, y = (area_x / area, area_y / area) if area > 0 else (0.0, 0.0)
        centres = np.array([[moment / (volume or 1) for moment in moments], [x, y, waterplane.level]])
        centre, flotation_centre = (centres @ waterplane.rotation).tolist()
        return Immersion(
            volume=volume,
            centre=tuple(centre),
            wetted_area=wetted,
            waterplane_area=area,
            flotation_centre=tuple(flotation_centre),
            transverse_inertia=area_yy - area_y * y,
            longitudinal_inertia=area_xx - area_x * x,
        )

    def waterplane_holding(
        self, volume: float, *, heel: float = 0.0, trim_angle: float = 0.0, wave: Wave | None = None
    ) -> Waterplane:
        """The surface below which the mesh has `volume` (m³), at a fixed heel and trim (deg)."""
        from hullwright.geometry.balance_kernel import level_holding

        if not 0 <= volume <= self.volume * (1 + 1e-9):
            raise InputError(f"the mesh holds from 0 to {self.volume:.6g} m³, so not {volume:.6g} m³")
        angles = math.radians(heel), math.radians(trim_angle)
        level = level_holding(forest_of([self], [1.0]), *angles, self._wave_terms(wave), float(volume))
        return Waterplane(level=level, heel=heel, trim_angle=trim_angle, wave=wave)

    def cut(self, normal: ArrayLike, offsets: ArrayLike) -> tuple[Floats, NDArray[np.int64]]:
        """Where the planes normal·p = offset cut the mesh: segments (n, 2, 3), and the index of each one's plane.

        Segments are in no order, and run anticlockwise around the solid seen from where the normal points. A plane
        through vertices gives the limit from behind it.
        """
        from hullwright.geometry.tree_kernel import cut

        direction, levels = np.array(normal, dtype=float), np.array(offsets, dtype=float, ndmin=1)
        count = 200 * len(levels) + 1000
        while True:
            segments, planes = np.empty((count, 2, 3)), np.empty(count, np.int64)
            count = cut(self._tree, direction, levels, segments, planes)
            if count <= len(planes):
                return segments[:count], planes[:count]

    def section(self, x: float) -> Floats:
        """The outline at station `x`, as segments (n, 2, 2) of y, z, anticlockwise in those axes."""
        return self.cut((1, 0, 0), x)[0][:, :, 1:]

    def _wave_terms(self, wave: Wave | None) -> tuple[float, float, float]:
        if wave is not None:
            from hullwright.geometry import wave_kernel

            wave_kernel.load()
        return wave_terms(wave, 0.0 if wave is None else float(self.bounds[1, 0] - self.bounds[0, 0]))


def forest_of(meshes: Sequence[Mesh], weights: Sequence[float]) -> "Forest":
    """One or more meshes, for the kernels to sum with these weights. Their wetted area is not to be used."""
    from hullwright.geometry.tree_kernel import Forest

    trees, roots = _joined(tuple(meshes)) if len(meshes) > 1 else (meshes[0]._tree, np.zeros(1, np.int64))
    return Forest(trees, roots, np.array(weights, dtype=float))


@functools.lru_cache(maxsize=8)
def _joined(meshes: tuple[Mesh, ...]) -> tuple["Tree", NDArray[np.int64]]:
    from hullwright.geometry.tree_kernel import join_trees

    return join_trees([mesh._open_tree for mesh in meshes])
