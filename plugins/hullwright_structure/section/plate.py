"""A flat plate of the section with its stiffeners, and the rectangles of which it is made."""

import math
from collections.abc import Sequence

import attrs
import numpy as np

from hullwright import Floats
from hullwright_structure.section.profile import Profile

Point = tuple[float, float]


@attrs.frozen(kw_only=True)
class Plate:
    """A plate from `start` to `end`, which are y and z on its mid-plane. Sizes are in m, and the stress in Pa.

    Its `count` stiffeners stand to the left of that way, or to the right on a plate that `is_mirrored`.
    """

    name: str
    start: Point
    end: Point
    thickness: float
    yield_stress: float
    frame_spacing: float
    corrosion: float = 0.0
    count: int = 0
    profile: Profile = Profile(0.0, 0.0)
    is_mirrored: bool = False

    @property
    def breadth(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def spacing(self) -> float:
        return self.breadth / (self.count + 1)

    @property
    def _cosines(self) -> Point:
        breadth = self.breadth
        return (self.end[0] - self.start[0]) / breadth, (self.end[1] - self.start[1]) / breadth

    @property
    def along(self) -> Floats:
        """The unit vector from its start to its end."""
        return np.array(self._cosines)

    @property
    def normal(self) -> Floats:
        """The unit vector up its stiffeners' webs."""
        y, z = self._cosines
        return np.array([z, -y] if self.is_mirrored else [-z, y])

    @property
    def stations(self) -> Floats:
        """How far each stiffener stands from the start."""
        return self.spacing * np.arange(1.0, self.count + 1)

    @property
    def area(self) -> float:
        return self.breadth * self.thickness + self.count * self.profile.area

    def at(self, stations: Floats | float) -> Floats:
        """The y and z of points so far from the start."""
        return np.asarray(self.start + np.multiply.outer(stations, self.along))

    def mirrored(self) -> "Plate":
        start, end = (-self.start[0], self.start[1]), (-self.end[0], self.end[1])
        return attrs.evolve(self, start=start, end=end, is_mirrored=True)

    def net(self) -> "Plate":
        """With half the corrosion addition off every thickness."""
        loss = self.corrosion / 2
        profile = self.profile.thinned(loss) if self.count else self.profile
        return attrs.evolve(self, thickness=self.thickness - loss, profile=profile, corrosion=0.0)

    def rectangles(self) -> Floats:
        """For the plate, each web and each flange: y and z of its centre, and its sizes along and across the plate."""
        (y, z), (end_y, end_z) = self.start, self.end
        height, web, breadth, flange, is_angle = self.profile
        rows = np.empty((1 + self.count * (2 if breadth else 1), 4))
        rows[0] = (y + end_y) / 2, (z + end_z) / 2, self.breadth, self.thickness
        if not self.count:
            return rows
        feet, normal, webs, flanges = (
            self.at(self.stations),
            self.normal,
            rows[1 : 1 + self.count],
            rows[1 + self.count :],
        )
        webs[:, :2], webs[:, 2:] = feet + (self.thickness + height) / 2 * normal, (web, height)
        if breadth:
            overhang = (breadth - web) / 2 * self.along if is_angle else 0.0
            flanges[:, :2] = feet + (((self.thickness + flange) / 2 + height) * normal + overhang)
            flanges[:, 2:] = breadth, flange
        return rows

    def stiffener_heights(self) -> Floats:
        """z of the centroid of each stiffener."""
        if not self.count:
            return np.empty(0)
        profile, rise = self.profile, self.along[1]
        overhang = (profile.flange_breadth - profile.web_thickness) / 2 if profile.is_angle else 0.0
        moment = profile.moments(self.thickness)[0] * self.normal[1] + profile.flange_area * overhang * rise
        return np.asarray(self.start[1] + moment / profile.area + rise * self.stations)


def ends_of(plates: Sequence[Plate]) -> Floats:
    """The start and the end of each plate, as an array (plates, 2, 2)."""
    return np.array([(plate.start, plate.end) for plate in plates], dtype=float)


def nearest_on(segments: Floats, points: Floats) -> tuple[Floats, Floats]:
    """For each point and each segment: the gap between them, and how far along the segment they are nearest."""
    way = segments[:, 1] - segments[:, 0]
    lengths = np.maximum(np.linalg.norm(way, axis=1), 1e-300)
    along, offsets = way / lengths[:, None], points[:, None] - segments[:, 0]
    stations = np.clip((offsets * along).sum(axis=2), 0, lengths)
    return np.linalg.norm(offsets - stations[..., None] * along, axis=2), stations
