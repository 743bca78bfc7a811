"""What IACS UR S4, S7 and S11 ask of a midship section as built."""

from typing import NamedTuple

import numpy as np

BENDING_STRESS = 175e6
SHEAR_STRESS = 110e6
"""Permissible in mild steel; divide them by the material factor."""
STEELS = {235e6: 1.0, 315e6: 0.78, 355e6: 0.72, 390e6: 0.68}


def material_factor(yield_stress: float) -> float:
    """k of UR S4, linear between its steels. A weaker metal is held in proportion, and a stronger gains no more."""
    if yield_stress < min(STEELS):
        return min(STEELS) / yield_stress
    return float(np.interp(yield_stress, list(STEELS), list(STEELS.values())))


class RuleSize(NamedTuple):
    """The rule length and the breadth (m), the block coefficient and the wave coefficient."""

    length: float
    breadth: float
    cb: float
    wave_coefficient: float

    @property
    def minimum_modulus(self) -> float:
        """In mild steel, m³; multiply it by the material factor."""
        return 1e-6 * self.wave_coefficient * self.length**2 * self.breadth * (self.cb + 0.7)

    @property
    def minimum_inertia(self) -> float:
        """In any steel, m⁴."""
        return 0.03 * self.length * self.minimum_modulus
