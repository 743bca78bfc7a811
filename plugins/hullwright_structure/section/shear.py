"""The flow of vertical shear through a thin-walled section of any number of cells.

The strakes form a network with conductances t/l, whose potential is the warping. That gives the flows of UR S11A
Annex 1 with no search for cells.
"""

from collections.abc import Sequence

import numpy as np

from hullwright import Floats
from hullwright_structure.section.joints import Strake
from hullwright_structure.section.plate import Plate

_STRIPS = 64
_MIDDLES = (np.arange(_STRIPS) + 0.5) / _STRIPS


def shear_response(plates: Sequence[Plate], strakes: Sequence[Strake], neutral_axis: float) -> tuple[float, Floats]:
    """The shear area (m²) by equal strain energy, and each plate's greatest shear stress for a unit force (1/m²)."""
    heights = [plate.stiffener_heights() for plate in plates]
    lumps = [_lumps(plates[strake.plate], heights[strake.plate], strake) for strake in strakes]
    inertia = sum(areas @ (z - neutral_axis) ** 2 for _, areas, z in lumps)
    count = max(max(strake.joints) for strake in strakes) + 1
    network, loads = np.zeros((count, count)), np.zeros(count)
    bare_flows = []
    for strake, (shares, areas, z) in zip(strakes, lumps, strict=True):
        (first, last), (low, high) = strake.joints, strake.stations
        conductance, sources = plates[strake.plate].thickness / (high - low), areas * (z - neutral_axis) / inertia
        for one, other, load in ((first, last, sources @ (1 - shares)), (last, first, sources @ shares)):
            network[one, one] += conductance
            network[one, other] -= conductance
            loads[one] += load
        bare_flows.append(sources @ (1 - shares) - np.concatenate([[0.0], np.cumsum(sources)]))
    warping = np.concatenate([[0.0], np.linalg.solve(network[1:, 1:], loads[1:])])
    energy, stresses = 0.0, np.zeros(len(plates))
    for strake, (shares, _, _), flows in zip(strakes, lumps, bare_flows, strict=True):
        (first, last), (low, high), thickness = strake.joints, strake.stations, plates[strake.plate].thickness
        stress = (warping[last] - warping[first]) / (high - low) + flows / thickness
        energy += stress**2 @ np.diff(np.concatenate([[0.0], shares, [1.0]])) * (high - low) * thickness
        stresses[strake.plate] = max(stresses[strake.plate], np.abs(stress).max())
    return float(1 / energy), stresses


def _lumps(plate: Plate, stiffener_heights: Floats, strake: Strake) -> tuple[Floats, Floats, Floats]:
    """Strips of a strake and its stiffeners, in order: the place of each as a share of the way, its area and z."""
    low, high = strake.stations
    strips, feet = low + (high - low) * _MIDDLES, plate.stations
    is_on = slice(*feet.searchsorted(strake.stations))
    stations = np.concatenate([strips, feet[is_on]])
    areas = np.full(len(stations), plate.profile.area)
    areas[:_STRIPS] = plate.thickness * (high - low) / _STRIPS
    z = np.concatenate([plate.start[1] + plate.along[1] * strips, stiffener_heights[is_on]])
    order = stations.argsort()
    return (stations[order] - low) / (high - low), areas[order], z[order]
