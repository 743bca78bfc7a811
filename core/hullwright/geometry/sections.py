"""The transverse sections of a hull below her waterline."""

import functools

import attrs
import numpy as np
from numpy.typing import ArrayLike

from hullwright.base.array_types import Floats, Indices
from hullwright.base.errors import InputError
from hullwright.geometry.mesh import Mesh
from hullwright.geometry.waterplane import Waterplane

_MOST_KEPT = 50  # Stations. The cuts at more would take too much memory to keep.


@attrs.frozen(eq=False)
class ImmersedSections:
    """The wetted outlines at a row of stations. Each measure has one entry for each station, zero where it is dry.

    `outline` holds segments (n, 2, 2): start and end, each as y and the height above the water, in m. They are in no
    order, run anticlockwise in those axes, and leave the section open along the waterline. `station` is the index of
    each segment's station, and `waterline` the z of the water at each station, m.
    """

    outline: Floats
    station: Indices
    waterline: Floats

    @property
    def area(self) -> Floats:
        """The immersed area, m²."""
        return self._across((self.outline[:, 0, 1] + self.outline[:, 1, 1]) * -0.5)

    @property
    def moment(self) -> Floats:
        """The moment of the immersed area about the baseline, m³."""
        start, end = self.outline[:, :, 1].T
        return self.area * self.waterline - self._across((start**2 + start * end + end**2) / 6)

    @property
    def breadth(self) -> Floats:
        """The breadth of solid hull on the waterline, without the water between two hulls, m."""
        return self._across(1.0)

    @property
    def draught(self) -> Floats:
        """The depth of the lowest point, m."""
        deepest = np.zeros(len(self.waterline))
        np.maximum.at(deepest, self.station, -np.minimum(self.outline[:, 0, 1], self.outline[:, 1, 1]))
        return deepest

    def _across(self, means: Floats | float) -> Floats:
        """The integral over y round each outline, of what has these means on the segments."""
        run = self.outline[:, 1, 0] - self.outline[:, 0, 0]
        return np.bincount(self.station, run * means, len(self.waterline)).astype(np.float64)


def immersed_sections(mesh: Mesh, waterplane: Waterplane, stations: ArrayLike) -> ImmersedSections:
    """Cut an upright hull square to her baseline at `stations` (x, m), and keep what lies below the water.

    The waterplane may be trimmed; a heel or a wave is refused. The measures are exact for the mesh, and a station on a
    flat end gives the limit from aft. For whole outlines, or other planes, use `Mesh.cut`.
    """
    from hullwright.geometry.section_kernel import keep_wetted

    if waterplane.heel or waterplane.wave:
        raise InputError("immersed sections are for an upright hull in calm water; give a waterplane with trim only")
    x = np.array(stations, dtype=float, ndmin=1)
    aft = waterplane.draught_at(0)
    waterline = aft + (waterplane.draught_at(1) - aft) * x
    segments, station = (
        _cut_at(mesh, tuple(x.tolist())) if x.ndim == 1 and len(x) <= _MOST_KEPT else mesh.cut((1, 0, 0), x)
    )
    station = station.copy()
    outline = np.empty((len(station), 2, 2))
    count = keep_wetted(segments, station, waterline, outline)
    return ImmersedSections(outline[:count], station[:count], waterline)


@functools.lru_cache(maxsize=8)  # The stations stay where they are from one condition to the next.
def _cut_at(mesh: Mesh, stations: tuple[float, ...]) -> tuple[Floats, Indices]:
    return mesh.cut((1, 0, 0), stations)
