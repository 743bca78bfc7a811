"""The load-shortening curves of IACS UR S11A, Annex 3, in consistent units.

Each takes the shortening over the yield strain, above zero, and gives the mean stress over the yield stress.
"""

import math
from typing import NamedTuple

import numpy as np

from hullwright import Floats
from hullwright_structure.section.profile import STEEL_MODULUS, Profile

_FLAT_BAR = 160e9 / STEEL_MODULUS
"""The rule's 160,000 MPa, as a share of Young's modulus."""


class HardCorner(NamedTuple):
    """Plating that yields before it buckles."""

    yield_strain: float

    def modes(self, strain: Floats) -> dict[str, Floats]:
        return {"yields in compression": np.minimum(strain, 1)}


class BarePlate(NamedTuple):
    """A panel without stiffeners, `breadth` across the ship and `span` between frames."""

    yield_strain: float
    thickness: float
    breadth: float
    span: float

    def modes(self, strain: Floats) -> dict[str, Floats]:
        """Annex 3 misprints the first argument of the minimum as an exponent; this is the form of the CSR."""
        short = min(self.span, self.breadth)
        slenderness, share = short / self.thickness * np.sqrt(strain * self.yield_strain), short / self.breadth
        strength = share * _effective(slenderness) + 0.1 * (1 - share) * (1 + slenderness**-2) ** 2
        return {"plate buckles": np.minimum(strain, 1) * np.minimum(strength, 1)}


class StiffenedStrip(NamedTuple):
    """One longitudinal with plating as broad as its `spacing`."""

    yield_strain: float
    thickness: float
    spacing: float
    span: float
    profile: Profile

    def modes(self, strain: Floats) -> dict[str, Floats]:
        profile, root = self.profile, np.sqrt(strain * self.yield_strain)
        slenderness = self.spacing / self.thickness * root
        plating = _effective(slenderness) * self.spacing * self.thickness
        inertia = profile.inertia_with(self.spacing / np.maximum(slenderness, 1), self.thickness)
        euler = math.pi**2 * inertia / ((profile.area + plating) * self.span**2)
        stockiness = profile.web_thickness / profile.web_height
        if profile.flange_area:
            web = _effective(root / stockiness) * profile.web_area + profile.flange_area
        else:
            web = profile.area * self._critical(_FLAT_BAR * stockiness**2, strain)
        carrying = {
            "buckles as a column": (profile.area + plating) * self._critical(euler, strain),
            "trips": profile.area * self._critical(self._tripping_strain(), strain) + plating,
            "web buckles": web + plating,
        }
        whole = profile.area + self.spacing * self.thickness
        return {mode: np.minimum(strain, 1) * area / whole for mode, area in carrying.items()}

    def _critical(self, elastic_strain: Floats | float, strain: Floats) -> Floats:
        """Johnson and Ostenfeld's correction of an elastic buckling stress, which is given over Young's modulus."""
        ratio = elastic_strain / (self.yield_strain * strain)
        return np.where(ratio <= 0.5, ratio, 1 - 0.25 / ratio)

    def _tripping_strain(self) -> float:
        """Annex 2, 4.4.4."""
        height, web, breadth, flange, is_angle = profile = self.profile
        arm = height + flange / 2
        polar = profile.web_area * height**2 / 3 + profile.flange_area * arm**2
        torsion = ((height - 0.63 * web) * web**3 + (breadth - 0.63 * flange) * flange**3) / 3
        warping = profile.flange_area * (arm * breadth) ** 2 / 12 if breadth else profile.web_area**3 / 36
        if is_angle:
            warping *= (profile.flange_area + 2.6 * profile.web_area) / profile.area
        softness = 0.75 * self.spacing / self.thickness**3 + height / web**3
        fixation = 1 + (self.span / math.pi) ** 2 / math.sqrt(warping * softness)
        return (fixation * math.pi**2 * warping / self.span**2 + 0.385 * torsion) / polar


Curve = HardCorner | BarePlate | StiffenedStrip


def _effective(slenderness: Floats) -> Floats:
    """The share of a long plate's breadth that still carries load."""
    slender = np.maximum(slenderness, 1.25)
    return np.asarray(2.25 / slender - 1.25 / slender**2)
