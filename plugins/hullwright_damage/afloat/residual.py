"""The curve of righting levers from the heel at rest onwards, to one side."""

import functools
import math

import hullwright as hw
from hullwright_damage.subdivision.openings import Inlets

_LAST_HEEL = 180.0
_GRID = 5.0
"""The curve is sampled at multiples of this heel (deg) anyway, so a search that ends on one costs nothing more."""


class Residual:
    """What is left of her stability to starboard (`side` 1) or port (-1). Nothing is solved until it is asked for.

    Heels (deg) and levers (m) are positive to that side, and `heel` is where she rests. The range ends where GZ
    vanishes, she upends or an unprotected opening goes under. It is zero if any opening that counts is under water at
    rest. `curve` was made with `scale`, which changes the mass that the moment is divided by.
    """

    def __init__(
        self, body: hw.FloatingBody, side: int, curve: hw.RightingCurve, heel: float, inlets: Inlets, scale: float
    ) -> None:
        self.body, self.side, self.curve, self.heel, self.inlets, self.scale = body, side, curve, heel, inlets, scale

    @functools.cached_property
    def waterplane(self) -> hw.Waterplane:
        """Where she rests."""
        return self.body.waterplane(self.side * self.heel + 0.0)

    @functools.cached_property
    def heights(self) -> list[float]:
        """Of each of the inlets above the water at rest, m."""
        return list(self.waterplane.height_of(self.inlets.points).tolist()) if len(self.inlets.points) else []

    @property
    def opening_height(self) -> float:
        """The least of those; infinite if no opening counts."""
        return min(self.heights, default=math.inf)

    @property
    def gm(self) -> float:
        """The slope of GZ at rest, m/rad."""
        return self.curve.slope(self.heel)

    @functools.cached_property
    def end(self) -> float:
        """The heel at which the range ends."""
        return self.end_within(_LAST_HEEL)

    @property
    def range(self) -> float:
        return self.end - self.heel

    @functools.cached_property
    def max_gz(self) -> float:
        return self.greatest_lever(self.heel, self.end)

    def end_within(self, last: float) -> float:
        """The heel at which the range ends, or `last` if it goes on past that."""
        if self.opening_height <= 0 or last <= self.heel:
            return self.heel
        end = self.curve.stable_until(self.heel, last)
        flooding = self.body.immersion_angle(self.inlets.unprotected, self.side, start=self.heel, end=end)
        return max(self.heel, end if flooding is None else flooding)

    def greatest_lever(self, start: float, end: float) -> float:
        """Between two heels, of which the second must lie within the range."""
        return max(self.curve.maximum(start, end)[1], 0.0) if end > start else 0.0

    def up_to(self, enough_range: float, enough_gz: float) -> tuple[float, float]:
        """The range and the greatest lever, each capped at what is enough. The curve is followed no further."""
        last = min(_GRID * math.ceil((self.heel + enough_range) / _GRID), _LAST_HEEL)
        end = self.end_within(last)
        if end == last and self.curve.lever(min(last, 90.0)) >= enough_gz:
            return min(end - self.heel, enough_range), enough_gz
        lever = self.greatest_lever(self.heel, end)
        if end == last and lever < enough_gz:
            lever = self.max_gz
        return min(end - self.heel, enough_range), min(lever, enough_gz)
