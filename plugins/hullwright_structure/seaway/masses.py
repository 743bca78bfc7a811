"""The mass of a ship along her length."""

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats


@attrs.frozen(eq=False)
class MassCurve:
    """`masses` (kg), each spread evenly between two neighbours of `edges` (x, m)."""

    edges: Floats
    masses: Floats

    def aft_of(self, cuts: Floats, origin: float = 0.0) -> Floats:
        """The integrals of 1, x and x² over the mass aft of each cut, with x from `origin`: shape (3, cut)."""
        start = self.edges[:-1, None] - origin
        end = np.clip(cuts, self.edges[:-1, None], self.edges[1:, None]) - origin
        by_length = self.masses / np.diff(self.edges)
        return np.array([by_length @ (end**power - start**power) / power for power in (1, 2, 3)])

    @property
    def gyradius(self) -> float:
        mass, first, second = self.aft_of(self.edges[-1:])[:, 0]
        return float(np.sqrt(max(second / mass - (first / mass) ** 2, 0.0)))


def made_up(edges: Floats, areas: Floats, mass: float, centre: float, gyradius: float) -> MassCurve:
    """A curve with that mass, centre and gyradius, which otherwise follows the sections' `areas`, with fuller ends."""
    shape = (areas + areas.mean() / 2) * np.diff(edges)
    x = ((edges[1:] + edges[:-1]) / 2 - centre) / gyradius
    misses, exponents = np.array([x, x**2 - 1]), np.zeros(2)
    for _ in range(40):
        shares = shape * np.exp(exponents @ misses)
        shares /= shares.sum()
        if np.abs(miss := misses @ shares).max() < 1e-9:
            return MassCurve(edges, mass * shares)
        step = np.linalg.lstsq(np.cov(misses, aweights=shares, ddof=0), miss)[0]
        exponents -= step / max(1.0, float(np.abs(step @ misses).max()) / 5)
    raise hw.InputError(f"no weights within her length have a pitch gyradius of {gyradius:.3g} m; check pitch_gyradius")
