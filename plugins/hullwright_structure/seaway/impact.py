"""A rigid wedge or cone entering calm water, by Wagner's theory or the modified Logvinovich model (Korobkin 2004)."""

import math
from typing import NamedTuple

import attrs
import numpy as np

from hullwright import Floats

_STEPS = 2000


class Entry(NamedTuple):
    """At each depth of the keel. `force` is the water's, upward."""

    depth: Floats
    time: Floats
    speed: Floats
    force: Floats


@attrs.frozen(kw_only=True)
class Body:
    """`deadrise` is in radians. A wedge has a `length`, and a cone none."""

    deadrise: float
    length: float | None
    density: float
    is_wagner: bool

    @property
    def wetting(self) -> float:
        """The wetted half-breadth over the keel's depth, with the water that piles up (Constantinescu 2004)."""
        return (math.pi / 2 if self.length else 4 / math.pi) / math.tan(self.deadrise)

    @property
    def force_share(self) -> float:
        """The force at a steady speed, over Wagner's. Logvinovich's pressure is integrated while it is positive."""
        if self.is_wagner:
            return 1.0
        cos2, sin2 = math.cos(self.deadrise) ** 2, math.sin(self.deadrise) ** 2
        # The pressure is zero at the share v of the wetted half-breadth, where w = √(1 - v²) solves a quadratic.
        if self.length:
            w = cos2 / (self.wetting + math.sqrt(self.wetting**2 - sin2 * cos2))
            v = math.sqrt(1 - w**2)
            return (2 * self.wetting * math.asin(v) - cos2 * math.log((1 + v) / w) - sin2 * v) / (
                math.pi * self.wetting
            )
        a, b = 2 * self.wetting / math.pi, 2 * cos2 / math.pi**2
        w = 2 * b / (a + math.sqrt(a**2 + 4 * b * (b - 0.5)))
        return (a * (1 - w) + b * math.log(w) + (b - 0.5) * (1 - w**2) / 2) / a

    def peak_pressure(self, speed: float) -> float:
        """Wagner's, at the root of the jet (Constantinescu's eqs. 26 and 27)."""
        return self.density * (self.wetting * speed) ** 2 / 2

    def mean_pressure(self, speed: float) -> float:
        """The force at a steady speed over the wetted area in plan, which is the same at every depth."""
        return self.force_share * self.density * self.wetting * speed**2 * (math.pi / 2 if self.length else 4 / math.pi)

    def depth_with(self, added_mass: float) -> float:
        return float((added_mass / self._added_mass) ** (1 / self._power))

    def enter(self, speed: float, deepest: float, mass: float | None, gravity: float) -> Entry:
        """Down to `deepest`, or until it stops. Without a mass it keeps its speed.

        With Wagner's added mass a and the share k, (mass + a) dV/dt = weight - buoyancy - k V² da/dh, which is linear
        in V² over the depth h.
        """
        depth, share = np.linspace(0, deepest, _STEPS + 1), self.force_share
        added = self._added_mass * depth**self._power
        growth = self._power * self._added_mass * depth ** (self._power - 1)
        section = depth**2 / math.tan(self.deadrise)
        buoyancy = self.density * gravity * section * (self.length or math.pi / 3 * depth / math.tan(self.deadrise))
        if mass is None:
            return Entry(depth, depth / speed, np.full_like(depth, speed), share * growth * speed**2 + buoyancy)
        slowing, driving = (1 + added / mass) ** (2 * share), (mass * gravity - buoyancy) / (mass + added)
        square = (speed**2 + _integral(2 * driving * slowing, depth)) / slowing
        force = mass * (gravity - driving + share * growth * square / (mass + added))
        moving = np.logical_and.accumulate(square > 0)
        speeds = np.sqrt(square[moving])
        time = np.append(0, np.cumsum(2 * depth[1] / (speeds[1:] + speeds[:-1])))
        return Entry(depth[moving], time, speeds, force[moving])

    @property
    def _power(self) -> int:
        return 2 if self.length else 3

    @property
    def _added_mass(self) -> float:
        """At a depth of 1 m."""
        return self.density * self.wetting**self._power * (math.pi / 2 * self.length if self.length else 4 / 3)


def _integral(values: Floats, over: Floats) -> Floats:
    return np.append(0, np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(over)))


def emergences(motion: float, velocity: float, draught: float, duration: float) -> float:
    """How often a keel leaves the water, from the RMS of its relative motion and velocity."""
    if not motion:
        return 0.0
    return duration * velocity / (2 * math.pi * motion) * math.exp(-((draught / motion) ** 2) / 2)


def extreme_speed(velocity: float, count: float, risk: float | None) -> float:
    """Ochi's greatest speed in `count` re-entries: the most probable, or that exceeded with the chance `risk`."""
    expected = 1.0 if risk is None else -math.log1p(-risk)
    return velocity * math.sqrt(2 * math.log(max(count / expected, 1.0)))
