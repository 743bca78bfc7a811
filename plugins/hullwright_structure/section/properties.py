"""The elastic and plastic properties of a section, as sums over its rectangles (IACS UR S5)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import attrs
import numpy as np

from hullwright import Floats
from hullwright_structure.section.joints import Strake
from hullwright_structure.section.plate import Plate
from hullwright_structure.section.shear import shear_response


@attrs.frozen(kw_only=True, eq=False)
class SectionProperties:
    """The properties of a section, in SI units. Second moments are about its centroid."""

    area: float
    centre: float
    """y of its centroid."""
    neutral_axis: float
    """Its height above the baseline."""
    inertia: float
    """For vertical bending."""
    horizontal_inertia: float
    product_of_inertia: float
    plastic_moment: float
    shear_area: float
    shear_stresses: Floats
    """The greatest shear stress in each plate, for a vertical force of 1 N."""

    def modulus_at(self, z: float) -> float:
        """The section modulus (m³) at a height above the baseline. It is infinite at the neutral axis."""
        lever = abs(z - self.neutral_axis)
        return self.inertia / lever if lever else math.inf

    def free_lever(self, y: Floats, lever: float) -> float:
        """The greatest stress times `inertia` for a unit vertical moment, at places so far above the neutral axis.

        Nothing holds a ship sideways, so the neutral axis of a section that is not symmetric tilts.
        """
        tilt = self.product_of_inertia / self.horizontal_inertia
        return float(
            np.abs(lever - tilt * (y - self.centre)).max() / (1 - tilt * self.product_of_inertia / self.inertia)
        )


class Geometry(NamedTuple):
    """The area, centroid and second moments of a section, as in `SectionProperties`."""

    area: float
    centre: float
    neutral_axis: float
    inertia: float
    horizontal_inertia: float
    product_of_inertia: float


def geometry_of(plates: Sequence[Plate]) -> Geometry:
    """The properties that need neither the joints nor the steel."""
    return _summed(*_rectangles(plates)[:-1])


def properties_of(plates: Sequence[Plate], strakes: Sequence[Strake]) -> SectionProperties:
    """The properties of plates that are joined as the strakes say."""
    y, z, along, across, cos, sin, yield_stress = _rectangles(plates)
    geometry = _summed(y, z, along, across, cos, sin)
    shear_area, shear_stresses = shear_response(plates, strakes, geometry.neutral_axis)
    heights = np.hypot(along * sin, across * cos)
    return SectionProperties(
        **geometry._asdict(),
        plastic_moment=_plastic_moment(along * across * yield_stress, z - geometry.neutral_axis, heights),
        shear_area=shear_area,
        shear_stresses=shear_stresses,
    )


def _rectangles(plates: Sequence[Plate]) -> tuple[Floats, ...]:
    """The columns of `Plate.rectangles`, then the cosine and sine of each one's plate, and its yield stress."""
    parts = [plate.rectangles() for plate in plates]
    of_plates = [(*plate.along, plate.yield_stress) for plate in plates]
    return *np.vstack(parts).T, *np.repeat(of_plates, [len(part) for part in parts], axis=0).T


def _summed(y: Floats, z: Floats, along: Floats, across: Floats, cos: Floats, sin: Floats) -> Geometry:
    areas = along * across
    area = float(areas.sum())
    centre, neutral_axis = float(areas @ y) / area, float(areas @ z) / area
    y, z = y - centre, z - neutral_axis
    return Geometry(
        area=area,
        centre=centre,
        neutral_axis=neutral_axis,
        inertia=float(areas @ (z**2 + ((along * sin) ** 2 + (across * cos) ** 2) / 12)),
        horizontal_inertia=float(areas @ (y**2 + ((along * cos) ** 2 + (across * sin) ** 2) / 12)),
        product_of_inertia=float(areas @ (y * z + (along**2 - across**2) * sin * cos / 12)),
    )


def _plastic_moment(forces: Floats, z: Floats, heights: Floats) -> float:
    """Each force is spread evenly over its height, and the axis lies where as much yields above it as below."""
    edges = np.concatenate([z - heights / 2, z + heights / 2])
    order = edges.argsort()
    densities = np.concatenate([forces / heights, -forces / heights])[order].cumsum()[:-1].clip(0)
    below = np.append(0, (densities * np.diff(edges[order])).cumsum())
    axis = np.interp(below[-1] / 2, below, edges[order])
    levers = np.abs(z - axis)
    return float(forces @ np.where(levers < heights / 2, levers**2 / heights + heights / 4, levers))
