"""The vertical modes of a free beam, and the water that moves with it."""

import numpy as np

import hullwright as hw
from hullwright import Floats


def flexibility(x: Floats, bending: float, shear: float) -> Floats:
    """The deflection at each x under a unit load at each, of a cantilever with the stiffnesses EI and G As."""
    near, far = np.minimum.outer(x, x) - x[0], np.maximum.outer(x, x) - x[0]
    return np.asarray(near**2 * (3 * far - near) / (6 * bending) + near / shear)


def free_modes(x: Floats, flexible: Floats, masses: Floats, count: int) -> tuple[Floats, Floats]:
    """The squares of the lowest circular frequencies of `masses` at `x`, and their shapes (x, mode) of unit mass.

    Inertia loads that are in balance put nothing on the cantilever's root, so it bends as the free beam does.
    """
    roots, rigid = np.sqrt(masses), np.column_stack([np.ones_like(x), x - x.mean()])
    basis = np.linalg.qr(roots[:, None] * rigid)[0]
    balanced = roots[:, None] * (np.eye(len(x)) - basis @ basis.T)
    values, vectors = np.linalg.eigh(balanced.T @ flexible @ balanced)
    values, vectors = values[: -count - 1 : -1], vectors[:, : -count - 1 : -1]
    shapes = flexible @ (balanced @ vectors) / values
    shapes -= rigid @ np.linalg.lstsq(roots[:, None] * rigid, roots[:, None] * shapes)[0]
    return 1 / values, shapes


def lewis_added_masses(sections: hw.ImmersedSections) -> Floats:
    """By length and per unit of density, at infinite frequency, of the Lewis form of each section."""
    wet = (sections.area > 0) & (sections.draught > 0)
    area, draught = sections.area[wet], sections.draught[wet]
    half = np.maximum(sections.breadth[wet], area / draught) / 2  # A bulb is broader than its waterline.
    fullness, skew = 4 / np.pi * np.maximum(area / (2 * half * draught), 0.4), (half - draught) / (half + draught)
    c = 3 + fullness + (1 - fullness) * skew**2
    a3 = (3 - c + np.sqrt(9 - 2 * c)) / c
    a1 = (1 + a3) * skew
    masses = np.zeros(len(wet))
    masses[wet] = np.pi / 2 * half**2 * ((1 + a1) ** 2 + 3 * a3**2) / (1 + a1 + a3) ** 2
    return masses


def townsin_factors(nodes: Floats, breadth: float, length: float) -> Floats:
    """What is left of the sections' added mass, since the water also flows along the hull."""
    return 1.02 - 3 * (1.2 - 1 / nodes) * breadth / length


def kumai_frequency(inertia: float, mass: float, length: float, breadth: float, draught: float) -> float:
    """Of a steel ship's two-node mode, in Hz."""
    return float(3.07e6 / 60 * np.sqrt(inertia / ((1.2 + breadth / (3 * draught)) * mass / 1000 * length**3)))
