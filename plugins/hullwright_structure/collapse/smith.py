"""Smith's method: bend the girder step by step, and find the neutral axis at which its elements' forces balance."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hullwright import Floats
from hullwright_structure.collapse.curves import Curve, HardCorner
from hullwright_structure.collapse.elements import Element

_STEPS = 300
_RANGES = (3, 6, 12, 24)
"""How far to bend, in curvatures of first yield, until a peak has come."""
_STRAIN_STEP = 0.01
_HALVINGS = 22


class Failure(NamedTuple):
    """The step at which the first element of a plate yields, or passes the peak of its curve."""

    step: int
    plate: str
    mode: str
    z: float


class Bending(NamedTuple):
    """Curvature (1/m), moment (N m) and neutral axis (m) at each step, as magnitudes; and the failures in order."""

    curvature: Floats
    moment: Floats
    neutral_axis: Floats
    failures: list[Failure]

    @property
    def peak(self) -> int:
        return int(self.moment.argmax())


def bend(elements: Sequence[Element], youngs_modulus: float, *, hogging: bool) -> Bending:
    """The curve of moment against curvature, to three times that of first yield, and on if it has not peaked."""
    girder = _Girder(elements, youngs_modulus, hogging)
    for reach in _RANGES:
        bending = girder.bend(girder.first_yield * np.linspace(0, reach, _STEPS + 1)[1:])
        if bending.moment[: -_STEPS // 10].max() >= 0.9995 * bending.moment.max():
            break
    return bending


class _Girder:
    """An element has no memory, so all the steps are solved at once."""

    def __init__(self, elements: Sequence[Element], youngs_modulus: float, hogging: bool) -> None:
        alike: dict[tuple[str, float, Curve], float] = defaultdict(float)
        for plate, area, z, curve in elements:
            alike[plate, round(z, 9), curve] += area
        self.plates, self.z = [plate for plate, _, _ in alike], np.array([z for _, z, _ in alike])
        numbers: dict[Curve, int] = {}
        self.rows = np.array([numbers.setdefault(curve, len(numbers)) for _, _, curve in alike])
        self.curves = list(numbers)
        areas, strains = np.array(list(alike.values())), np.array([curve.yield_strain for _, _, curve in alike])
        self.yield_forces, self.sign = areas * strains * youngs_modulus, -1 if hogging else 1
        self.rates = self.sign / strains
        self.first_yield = 1 / np.abs((self.z - np.average(self.z, weights=areas)) / strains).max()

    def bend(self, curvature: Floats) -> Bending:
        most = curvature[-1] * np.ptp(self.z) * np.abs(self.rates).max()
        grid = _STRAIN_STEP * np.arange(1, most / _STRAIN_STEP + 3)
        table = np.array([np.append(0, np.min(list(curve.modes(grid).values()), axis=0)) for curve in self.curves])
        low, high = np.full_like(curvature, self.z.min()), np.full_like(curvature, self.z.max())
        for _ in range(_HALVINGS):
            axis = (low + high) / 2
            shortening = curvature[:, None] * (self.z - axis[:, None]) * self.rates
            forces = self._stresses(table, shortening) * self.yield_forces
            is_low = self.sign * forces.sum(axis=1) > 0
            low, high = np.where(is_low, axis, low), np.where(is_low, high, axis)
        moment = self.sign * (forces * (self.z - axis[:, None])).sum(axis=1)
        return Bending(curvature, moment, axis, self._failures(table, shortening))

    def _stresses(self, table: Floats, shortening: Floats) -> Floats:
        """Over the yield stress, and positive in compression."""
        place = np.maximum(shortening, 0) / _STRAIN_STEP
        below = place.astype(np.intp)
        cells = below + self.rows * table.shape[1]
        lower, upper = table.take(cells), table.take(cells + 1)
        return np.asarray(lower + (upper - lower) * (place - below) + np.clip(shortening, -1, 0))

    def _failures(self, table: Floats, shortening: Floats) -> list[Failure]:
        peaks = _STRAIN_STEP * (table >= (1 - 1e-9) * table.max(axis=1, keepdims=True)).argmax(axis=1)
        excess = np.maximum(shortening / peaks[self.rows], -shortening)
        steps = (excess >= 1).argmax(axis=0)
        at_failure = excess[steps, np.arange(len(steps))]
        # A plate's corners speak for it only if it has no other element, or they would hide how it buckles.
        is_corner = np.array([isinstance(self.curves[row], HardCorner) for row in self.rows])
        is_hidden = is_corner & np.isin(self.plates, np.array(self.plates)[~is_corner])
        first: dict[tuple[str, bool], Failure] = {}
        for at in np.lexsort((-at_failure, steps)).tolist():
            key = plate, is_short = self.plates[at], bool(shortening[steps[at], at] > 0)
            if at_failure[at] >= 1 and key not in first and not (is_short and is_hidden[at]):
                mode = _mode(self.curves[self.rows[at]], peaks[self.rows[at]]) if is_short else "yields in tension"
                first[key] = Failure(int(steps[at]), plate, mode, float(self.z[at]))
        return list(first.values())


def _mode(curve: Curve, strain: float) -> str:
    stresses = {mode: float(stress[0]) for mode, stress in curve.modes(np.array([strain])).items()}
    mode = min(stresses, key=stresses.__getitem__)
    return "yields in compression" if stresses[mode] > 0.999 else mode
