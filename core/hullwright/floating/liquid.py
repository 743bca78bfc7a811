"""The liquid in a tank, and the free surface that it counts with."""

import functools
import math
from typing import Any

import attrs
import numpy as np

from hullwright.base.array_types import Floats
from hullwright.contracts.tank import FreeSurface
from hullwright.geometry.mesh import Mesh
from hullwright.geometry.waterplane import Waterplane

_NOMINALLY_FULL = 0.98
_MOST_CORNERS = 200


@attrs.frozen(kw_only=True)
class Liquid:
    """`mass` (kg) of liquid that fills `volume` (m³) of the space `mesh`, whatever the structure inside it takes.

    One that `is_fixed` does not shift. Otherwise it heels the ship by the most of its own shift, the shift of the
    liquid that it `counts_as`, and a free-surface moment of `least_moment` (kg m) times the sine of the heel.
    """

    name: str = ""
    mesh: Mesh
    volume: float
    mass: float
    is_fixed: bool = False
    least_moment: float = 0.0
    counts_as: "Liquid | None" = None

    @property
    def is_slack(self) -> bool:
        return not self.is_fixed and 1e-9 < self.volume / self.mesh.volume < 1 - 1e-9

    def surface(self, trim_angle: float = 0.0, heel: float = 0.0) -> Waterplane:
        """Where its surface lies at that trim and heel (deg)."""
        if self.is_fixed:
            return self.mesh.waterplane_holding(self.volume)
        return self.mesh.waterplane_holding(self.volume, heel=heel, trim_angle=trim_angle)

    def centre(self, trim_angle: float = 0.0, heel: float = 0.0) -> Floats:
        """Its centre of gravity, by default with the ship upright."""
        return np.array(_centre(self, float(trim_angle), float(heel)))

    def free_surface_moment(self, trim_angle: float = 0.0) -> float:
        """The moment (kg m) that it counts with in GM."""
        return self._shift(0.0, trim_angle)[1] + self._moment_beyond_its_own(0.0, trim_angle)[1]

    def _shift(self, heel: float, trim_angle: float) -> tuple[float, float]:
        """The heeling moment (kg m) of its shift from upright, and the slope of that per radian."""
        if not self.is_slack:
            return 0.0, 0.0
        below = self.mesh.immerse(self.surface(trim_angle, heel))
        _, across, up = Waterplane(level=0, heel=heel).rotation @ (below.centre - self.centre(trim_angle))
        radius = below.transverse_inertia / self.volume * math.cos(math.radians(trim_angle))
        return float(-self.mass * across), float(self.mass * (up + radius))

    def _moment_beyond_its_own(self, heel: float, trim_angle: float) -> tuple[float, float]:
        """The same for what a rule adds to that shift."""
        if not self.least_moment and not self.counts_as:
            return 0.0, 0.0
        angle, own = math.radians(heel), self._shift(heel, trim_angle)
        moments = [own, (self.least_moment * math.sin(angle), self.least_moment * math.cos(angle))]
        if self.counts_as:
            moments.append(self.counts_as._shift(heel, trim_angle))
        moment, slope = max(moments, key=lambda each: each[0] / angle if abs(angle) > 1e-6 else each[1])
        return moment - own[0], slope - own[1]


def counted_by(rule: FreeSurface, liquid: Liquid) -> Liquid:
    """The liquid under a rule of the 2008 IS Code, part B, 3.1."""
    if not liquid.mass:
        return liquid
    density, nominal = liquid.mass / liquid.volume, _NOMINALLY_FULL * liquid.mesh.volume
    changes: dict[str, Any] = {}
    if rule == "greatest":
        changes = {"least_moment": density * _greatest_inertia(liquid.mesh)}
    elif rule == "none-from-98" and liquid.volume >= nominal * (1 - 1e-9):
        changes = {"is_fixed": True}
    elif rule == "as-at-98" and liquid.volume > nominal:
        changes = {"counts_as": attrs.evolve(liquid, volume=nominal, mass=density * nominal)}
    return attrs.evolve(liquid, **changes)


@functools.lru_cache(maxsize=64)  # A ship on one wave after another asks for the same full tanks.
def _centre(liquid: Liquid, trim_angle: float, heel: float) -> tuple[float, float, float]:
    return liquid.mesh.immerse(liquid.surface(trim_angle, heel)).centre


@functools.lru_cache(maxsize=256)
def _greatest_inertia(space: Mesh) -> float:
    """Of its surface at any filling, on an even keel, m⁴. It peaks at a corner's height, or smoothly between two."""
    bottom, top = space.bounds[:, 2].tolist()
    hair, corners = 1e-7 * (top - bottom), np.unique(space.vertices[:, 2])
    corners = corners if len(corners) <= _MOST_CORNERS else corners[:0]
    levels, greatest = np.unique(np.r_[np.linspace(bottom, top, 65), corners - hair, corners + hair]), 0.0
    for _ in range(5):
        levels = np.clip(levels, bottom + hair, top - hair)
        inertias = [space.immerse(Waterplane(level=level)).transverse_inertia for level in levels.tolist()]
        best = int(np.argmax(inertias))
        greatest = max(greatest, inertias[best])
        levels = np.linspace(levels[max(best - 1, 0)], levels[min(best + 1, len(levels) - 1)], 17)
    return greatest
