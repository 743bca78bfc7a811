"""Where the water stands on a ship, and what lies below it."""

import math

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullwright.base.errors import InputError
from hullwright.base.fields import quantity
from hullwright.base.structuring import conform
from hullwright.base.units import in_degrees


@attrs.frozen(kw_only=True)
class Wave:
    """A frozen cosine wave that runs along the ship."""

    length: float = quantity("m", above=0, doc="Wavelength")
    height: float = quantity("m", at_least=0, doc="From trough to crest")
    crest: float = quantity("m", doc="The x on the baseline that a crest stands over")

    def __attrs_post_init__(self) -> None:
        conform(self)


def wave_terms(wave: Wave | None, ship_length: float = 0.0) -> tuple[float, float, float]:
    """Amplitude, wave number and crest, as the kernels take them."""
    if wave is None:
        return 0.0, 0.0, 0.0
    if wave.length < ship_length / 1000:
        raise InputError(f"a wave of {wave.length:g} m is under a thousandth of the ship's length; give a longer one")
    return wave.height / 2, math.tau / wave.length, wave.crest


@attrs.frozen(kw_only=True)
class Waterplane:
    """The water's surface. The ship heels (deg, to starboard), then trims (deg, by the stern) about her origin.

    `level` is the height of the mean surface above that origin, m.
    """

    level: float
    heel: float = attrs.field(default=0.0, converter=in_degrees)
    trim_angle: float = attrs.field(default=0.0, converter=in_degrees)
    wave: Wave | None = None

    @classmethod
    def at_draught(cls, draught: float, *, trim: float = 0.0, lpp: float) -> "Waterplane":
        """Upright, with `draught` amidships and `trim` (draught aft minus draught forward), m."""
        angle = math.atan2(trim, lpp)
        return cls(level=(draught + trim / 2) * math.cos(angle), trim_angle=math.degrees(angle))

    @property
    def rotation(self) -> NDArray[np.float64]:
        """The matrix that takes the ship's axes to the earth's."""
        heel, trim = math.radians(self.heel), math.radians(self.trim_angle)
        cos_heel, sin_heel, cos_trim, sin_trim = math.cos(heel), math.sin(heel), math.cos(trim), math.sin(trim)
        return np.array(
            [
                [cos_trim, -sin_trim * sin_heel, -sin_trim * cos_heel],
                [0.0, cos_heel, -sin_heel],
                [sin_trim, cos_trim * sin_heel, cos_trim * cos_heel],
            ]
        )

    def draught_at(self, x: float) -> float:
        """The z at which the mean surface meets the centreplane at `x`, m."""
        heel, trim = math.radians(self.heel), math.radians(self.trim_angle)
        return (self.level - x * math.sin(trim)) / (math.cos(trim) * math.cos(heel))

    def height_of(self, points: ArrayLike) -> NDArray[np.float64]:
        """The height above the water, wave included, of points in the ship's axes, m."""
        rotation = self.rotation
        earth = np.asarray(points, dtype=float) @ rotation.T
        if self.wave is None:
            return np.asarray(earth[..., 2] - self.level)
        amplitude, number, crest = wave_terms(self.wave)
        surface = self.level + amplitude * np.cos(number * (earth[..., 0] - crest * rotation[0, 0]))
        return np.asarray(earth[..., 2] - surface)


@attrs.frozen(kw_only=True)
class Immersion:
    """The part of a mesh below the water. Centres are in the ship's axes; inertias (m⁴) are about the waterplane's."""

    volume: float
    centre: tuple[float, float, float]
    wetted_area: float
    waterplane_area: float
    flotation_centre: tuple[float, float, float]
    transverse_inertia: float
    longitudinal_inertia: float
