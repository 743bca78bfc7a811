"""Wave shear force and bending moment: the water's load aft of a cut, less the inertia of the mass there."""

from typing import TYPE_CHECKING

import numpy as np

from hullwright import GRAVITY, Complexes, Floats
from hullwright_structure.seaway.climate import encounter_frequencies
from hullwright_structure.seaway.masses import MassCurve

if TYPE_CHECKING:
    from hullwright_seakeeping import GirderWater

_CHUNK = 1024  # Waves at once, to bound the memory.


def usual_frequencies(length: float) -> Floats:
    """From waves two hundred times her length to a twelfth of it, closest where the loads peak."""
    shares = np.concatenate([np.arange(0.07, 0.6, 0.06), np.arange(0.6, 1.7, 0.035), np.arange(1.72, 3.5, 0.075)])
    return np.asarray(shares * np.sqrt(2 * np.pi * GRAVITY / length))


def girder_loads(
    water: "GirderWater", masses: MassCurve, cuts: Floats, frequencies: Floats, headings: Floats, speed: float
) -> tuple[Complexes, Complexes]:
    """The shear and the hogging moment, (2, cut, heading, frequency); and heave and pitch, (2, heading, frequency).

    Heave and pitch are those for which both loads vanish ahead of the bow, which is what the equations of motion say.
    So the inertia is always that of `masses`. Net weight aft of a cut gives positive shear.
    """
    centre = float(water.frame.centre[0])
    cuts = np.append(cuts, masses.edges[-1] + water.length)
    m0, m1, m2 = masses.aft_of(cuts, centre)
    cuts = cuts - centre
    inertia = np.array([[0 * m0, m0, -m1], [0 * m0, cuts * m0 - m1, m2 - cuts * m1]])[:, None]
    omega, beta = (grid.ravel() for grid in np.meshgrid(frequencies, headings))
    loads, motions = [], []
    for part in (slice(first, first + _CHUNK) for first in range(0, len(omega), _CHUNK)):
        net = water.aft_of(cuts, omega[part], beta[part], speed)
        net += encounter_frequencies(omega[part], beta[part], speed)[:, None, None] ** 2 * inertia
        whole = net[..., -1].transpose(1, 0, 2)
        motions.append(-np.linalg.solve(whole[..., 1:], whole[..., :1]))
        loads.append(-net[:, :, 0] - (net[:, :, 1:] * motions[-1]).sum(axis=2))
    shape = (len(headings), len(frequencies))
    by_cut: Complexes = np.concatenate(loads, axis=1).mT[:, :-1].reshape(2, -1, *shape)
    return by_cut, np.asarray(np.concatenate(motions).T.reshape(2, *shape), dtype=complex)
