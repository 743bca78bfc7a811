"""A flat rectangular shell element of four nodes, each with three displacements and three rotations.

It bends as a Mindlin plate whose shear strains are tied at the mid-sides (MITC4, of Bathe and Dvorkin), and stretches
with Wilson's four incompatible modes, without which a web would lock.
"""

import itertools

import numpy as np

from hullwright import Floats

POISSON = 0.3
ELASTICITY = np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]]) / (1 - POISSON**2)
"""Plane stress, for a Young's modulus of 1."""
_XI, _ETA = np.array([-1.0, 1, 1, -1]), np.array([-1.0, -1, 1, 1])
_U, _V, _W, _ABOUT_X, _ABOUT_Y, _DRILL = (slice(at, 24, 6) for at in range(6))
_DRILL_SPRING = 1e-6


def strains(sizes: Floats, xi: float = 0.0, eta: float = 0.0) -> tuple[Floats, Floats, Floats]:
    """What turns the nodes' motions into stretch, curvature and shear, at a point of each element of sides `sizes`."""
    by_x, by_y = _XI * (1 + eta * _ETA) / (2 * sizes[:, :1]), _ETA * (1 + xi * _XI) / (2 * sizes[:, 1:])
    stretch, curvature, shear = (np.zeros((len(sizes), rows, 24)) for rows in (3, 3, 2))
    stretch[:, 0, _U], stretch[:, 1, _V], stretch[:, 2, _U], stretch[:, 2, _V] = by_x, by_y, by_y, by_x
    curvature[:, 0, _ABOUT_Y], curvature[:, 1, _ABOUT_X] = by_x, -by_y
    curvature[:, 2, _ABOUT_Y], curvature[:, 2, _ABOUT_X] = by_y, -by_x
    shear[:, 0, _W], shear[:, 0, _ABOUT_Y] = by_x, (1 + eta * _ETA) / 4
    shear[:, 1, _W], shear[:, 1, _ABOUT_X] = by_y, -(1 + xi * _XI) / 4
    return stretch, curvature, shear


def stiffness(sizes: Floats, thickness: float) -> Floats:
    """The matrices (elements, 24, 24) in the elements' own axes, for a Young's modulus of 1."""
    distinct, which = np.unique(sizes.round(12), axis=0, return_inverse=True)
    membrane, bending = np.zeros((len(distinct), 28, 28)), np.zeros((len(distinct), 24, 24))
    for xi, eta in itertools.product((-(3**-0.5), 3**-0.5), repeat=2):
        stretch, curvature, shear = strains(distinct, xi, eta)
        modes = np.zeros((len(distinct), 3, 4))
        modes[:, 0, 0] = modes[:, 2, 2] = xi / distinct[:, 0]
        modes[:, 2, 1] = modes[:, 1, 3] = eta / distinct[:, 1]
        stretch = np.concatenate([stretch, modes], axis=2)
        membrane += thickness * stretch.mT @ ELASTICITY @ stretch
        bending += thickness**3 / 12 * curvature.mT @ ELASTICITY @ curvature
        bending += 5 / 6 * thickness * ELASTICITY[2, 2] * shear.mT @ shear
    coupling = membrane[:, 24:, :24]
    condensed = membrane[:, :24, :24] - coupling.mT @ np.linalg.solve(membrane[:, 24:, 24:], coupling)
    matrices = (condensed + bending) * distinct.prod(axis=1)[:, None, None] / 4
    matrices[:, _DRILL, _DRILL] += _DRILL_SPRING * thickness**3 * np.eye(4)
    return np.asarray(matrices[which.ravel()])
