"""The strength of a welded aluminium panel in compression, by Paik's formula as in Richir et al. (2004).

Their equation 4 shows the plate's plain yield stress, but their tables need its mean over the softened breadth.
Equation 5 has lost the plate's thickness.
"""

import math
from typing import NamedTuple

import hullwright as hw
from hullwright_structure.section.profile import Profile

_CONSTANTS = {
    "slight": (0.878, 0.191, 0.106, -0.017, 1.30),
    "average": (1.038, 1.099, 0.093, -0.047, 1.648),
    "severe": (1.157, 2.297, 0.152, -0.138, 3.684),
}


class WeldedPanel(NamedTuple):
    """One stiffener with its plating, in m and Pa. The soft zone reaches `haz_width` each way from the weld."""

    span: float
    spacing: float
    thickness: float
    profile: Profile
    youngs_modulus: float
    yield_stress: float
    haz_width: float
    haz_yield_stress: float

    @property
    def area(self) -> float:
        return self.spacing * self.thickness + self.profile.area

    @property
    def mean_yield_stress(self) -> float:
        up_the_web = min(self.haz_width, self.profile.web_height) * self.profile.web_thickness
        return self._softened((2 * self.haz_width * self.thickness + up_the_web) / self.area)

    @property
    def column_slenderness(self) -> float:
        gyradius = math.sqrt(self.profile.inertia_with(self.spacing, self.thickness) / self.area)
        return self.span / (math.pi * gyradius) * math.sqrt(self.mean_yield_stress / self.youngs_modulus)

    @property
    def plate_slenderness(self) -> float:
        plating = self._softened(2 * self.haz_width / self.spacing)
        return self.spacing / self.thickness * math.sqrt(plating / self.youngs_modulus)

    def _softened(self, share: float) -> float:
        return self.yield_stress - (self.yield_stress - self.haz_yield_stress) * share


def strength_ratio(column: float, plate: float, imperfection: str) -> float:
    """The ultimate stress over the mean yield stress, for two slendernesses; at most yield or Euler's load."""
    one, by_column, by_plate, by_both, by_fourth = _CONSTANTS[imperfection]
    square = one + by_column * column**2 + by_plate * plate**2 + by_both * (column * plate) ** 2 + by_fourth * column**4
    if square <= 0:
        raise hw.NoSolutionError(
            f"the formula has no value at slendernesses of {column:.3g} for the column and {plate:.3g} for the plate; "
            "shorten the span, or thicken the plate"
        )
    return 1 / max(math.sqrt(square), column**2, 1)


def is_reversed(column: float, plate: float, imperfection: str) -> bool:
    """Whether the formula's negative term has taken over, so that a more slender panel would seem the stronger."""
    here = strength_ratio(column, plate, imperfection)
    return here < max(
        strength_ratio(1.001 * column, plate, imperfection), strength_ratio(column, 1.001 * plate, imperfection)
    )
