"""Complex transfer functions of the six motions, and of any point on board."""

from collections.abc import Sequence
from typing import ClassVar

import attrs
import numpy as np

import hullwright as hw
from hullwright import GRAVITY, Complexes, Floats
from hullwright_seakeeping.response.conventions import MOTIONS, direction, encounter_frequency

Point = Sequence[float] | Floats

DEGREES = np.array([1, 1, 1, *[180 / np.pi] * 3])


class UnknownMotionError(hw.NoSolutionError):
    """A response needs a motion, or phases, that the provider of the RAOs does not have."""


@attrs.frozen(eq=False, kw_only=True)
class Frame:
    """Where the motions are taken: the centre of gravity in hull coordinates, its height above the water, and the
    angle of trim by the stern in radians."""

    centre: Floats
    height: float
    trim: float = 0.0

    @classmethod
    def about(cls, centre: Point, waterplane: hw.Waterplane) -> "Frame":
        height = float(waterplane.height_of(np.asarray(centre)))
        return cls(centre=np.array(centre, dtype=float), height=height, trim=float(np.radians(waterplane.trim_angle)))

    def lever(self, point: Point) -> Floats:
        """From the centre of gravity to a point given in hull coordinates, along level axes."""
        x, y, z = np.asarray(point, dtype=float) - self.centre
        cosine, sine = np.cos(self.trim), np.sin(self.trim)
        return np.array([x * cosine - z * sine, y, x * sine + z * cosine])

    def freeboard(self, point: Point) -> float:
        """The height of a point above the calm water, in m; negative below it."""
        return float(self.height + self.lever(point)[2])


@attrs.frozen(eq=False, kw_only=True)
class Motions:
    """Complex amplitudes per metre of wave amplitude, for waves of `frequencies` (rad/s) and `headings` (degrees).

    Where the wave at the centre of gravity is cos(w t), with w the signed `encounter` frequency, a response of complex
    amplitude H is Re(H exp(i w t)). `values` has the shape of the waves and then the six motions, in m and degrees.
    """

    NAMES: ClassVar[tuple[str, ...]] = MOTIONS

    frequencies: Floats
    headings: Floats
    speed: float
    values: Complexes
    frame: Frame
    missing: frozenset[str] = frozenset()
    has_phases: bool = True

    @property
    def encounter(self) -> Floats:
        return encounter_frequency(self.frequencies, self.headings, self.speed)

    def __getitem__(self, motion: str) -> Complexes:
        """Surge, sway or heave in m/m; roll, pitch or yaw in deg/m."""
        if motion not in MOTIONS:
            raise hw.InputError(f"there is no motion {motion!r}; choose from {', '.join(MOTIONS)}")
        self._require([motion])
        return self.values[..., MOTIONS.index(motion)]

    def along(self, axis: int, point: Point) -> Complexes:
        """The displacement of a point along the x, y or z axis (0, 1 or 2), in m/m."""
        x, y, z = (arm if abs(arm) > 1e-6 else 0.0 for arm in self.frame.lever(point).tolist())
        weights = ((1, 0, 0, 0, z, -y), (0, 1, 0, -z, 0, x), (0, 0, 1, y, -x, 0))[axis] / DEGREES
        self._require([motion for motion, weight in zip(MOTIONS, weights, strict=True) if weight])
        return np.asarray(self.values.reshape(-1, 6) @ weights.astype(complex)).reshape(self.values.shape[:-1])

    def at(self, point: Point) -> Complexes:
        """The displacement of a point given in hull coordinates, in m/m, with x, y and z last."""
        return np.stack([self.along(axis, point) for axis in range(3)], axis=-1)

    def wave(self, point: Point) -> Complexes:
        """The undisturbed wave at a point."""
        x, y, _ = self.frame.lever(point)
        cosine, sine = direction(self.headings)
        return np.asarray(np.exp(-1j * self.frequencies**2 / GRAVITY * (x * cosine + y * sine)))

    def relative(self, point: Point) -> Complexes:
        """The rise of the undisturbed water relative to a point, in m/m."""
        self._require_phases()
        return self.wave(point) - self.along(2, point)

    def felt_acceleration(self, axis: int, point: Point) -> Complexes:
        """What an accelerometer fixed to the ship reads, in m/s² per m: with the part of gravity that tilt brings."""
        acceleration: Complexes = -(self.encounter**2) * self.along(axis, point)
        if axis == 2:
            return acceleration
        self._require_phases()
        return acceleration + GRAVITY * np.pi / 180 * (self["roll"] if axis == 1 else -self["pitch"])

    def _require(self, motions: Sequence[str]) -> None:
        if self.missing.intersection(motions):
            absent = ", ".join(motion for motion in MOTIONS if motion in self.missing)
            raise UnknownMotionError(f"the RAOs hold no {absent}; see the warnings of the method that gave them")
        if len(motions) > 1:
            self._require_phases()

    def _require_phases(self) -> None:
        if not self.has_phases:
            raise UnknownMotionError("the RAOs hold no phases, so motions cannot be combined")
