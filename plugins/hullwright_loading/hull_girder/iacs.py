"""Rule wave loads of IACS Unified Requirement S11. Hogging, and the shear that it gives aft, are positive.

They follow Revision 10 of 2020. The wave coefficient under 90 m and the horizontal moment are not S11's.
"""

from typing import NamedTuple

import numpy as np

from hullwright import Floats

LEAST_BLOCK_COEFFICIENT = 0.6
_MOMENT_STATIONS, _MOMENT_FACTORS = (0, 0.4, 0.65, 1), (0, 1, 1, 0)
_SHEAR_STATIONS = (0, 0.2, 0.3, 0.4, 0.6, 0.7, 0.85, 1)


class RuleShip(NamedTuple):
    """Rule length, moulded breadth and draught (m), and the block coefficient on those."""

    length: float
    breadth: float
    draught: float
    cb: float

    @property
    def wave_coefficient(self) -> float:
        """C. Under 90 m, where S11 ends, it falls in proportion to the length."""
        if self.length < 90:
            return 0.0856 * self.length
        excess = max((300 - self.length) / 100, (min(self.length, 500) - 350) / 150, 0)
        return float(10.75 - excess**1.5)

    @property
    def hogging_moment(self) -> float:
        """Amidships, N m."""
        return 190 * self.wave_coefficient * self.length**2 * self.breadth * self._cb

    @property
    def sagging_moment(self) -> float:
        """Amidships, as a magnitude, N m."""
        return 110 * self.wave_coefficient * self.length**2 * self.breadth * (self._cb + 0.7)

    @property
    def horizontal_moment(self) -> float:
        """Amidships, N m; from the Common Structural Rules for bulk carriers."""
        return 1000 * (0.3 + self.length / 2000) * self.wave_coefficient * self.length**2 * self.draught * self._cb

    def moments(self, shares: Floats) -> Floats:
        """The least and the greatest moment (N m) at `shares` of the length from aft, as two rows."""
        return np.outer(
            [-self.sagging_moment, self.hogging_moment], np.interp(shares, _MOMENT_STATIONS, _MOMENT_FACTORS)
        )

    def shear_forces(self, shares: Floats) -> Floats:
        """The least and the greatest shear force (N) at `shares` of the length from aft, as two rows."""
        ratio = self.hogging_moment / self.sagging_moment
        negative = np.interp(shares, _SHEAR_STATIONS, (0, 0.92, 0.92, 0.7, 0.7, ratio, ratio, 0))
        positive = np.interp(shares, _SHEAR_STATIONS, (0, 0.92 * ratio, 0.92 * ratio, 0.7, 0.7, 1, 1, 0))
        force = 300 * self.wave_coefficient * self.length * self.breadth * (self._cb + 0.7)
        return force * np.array([-negative, positive])

    @property
    def _cb(self) -> float:
        return max(self.cb, LEAST_BLOCK_COEFFICIENT)
