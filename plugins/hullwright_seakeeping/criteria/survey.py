"""The measures of seakeeping for many seas at once, as a polar plot or a scatter table needs them."""

from collections.abc import Sequence

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_seakeeping.criteria.measures import ORDERS, Watch
from hullwright_seakeeping.response.rao import Rao
from hullwright_seakeeping.response.viscous import ViscousDamping

_LEVEL_RATIO = 1.4  # Between tabulated roll dampings; the interpolation between them is good to about 0.3 %.


@attrs.frozen(eq=False, kw_only=True)
class Responses:
    """Logarithms of spectral moments, of shape (heading, sea, roll damping, response, order), at one speed.

    Only roll damping keeps the responses from being proportional to wave height. So moments are found for a few
    dampings, and each sea then finds its own among them.
    """

    watch: Watch
    names: list[str]
    logs: Floats
    levels: Floats
    viscous: ViscousDamping | None

    def measures(self, scales: Floats) -> dict[str, Floats]:
        """Each measure, of shape (heading, sea), with the heights of the seas multiplied by `scales`."""
        logs = self.logs[:, :, 0]
        if self.viscous and len(self.levels) > 1:
            rates = np.radians(np.exp(self.logs[..., self.names.index("roll"), 1] / 2)) * scales[..., None]
            offset = _offset(self.viscous)
            excess = np.log((self.viscous.in_a_sea(rates) + offset) / (self.levels + offset))
            upper = np.argmax(excess[..., 1:] <= 1e-9, axis=-1) + 1
            below, above = ((*np.indices(upper.shape), level) for level in (upper - 1, upper))
            share = np.clip(excess[below] / np.maximum(excess[below] - excess[above], 1e-12), 0, 1)
            logs = self.logs[below] + share[..., None, None] * (self.logs[above] - self.logs[below])
        moments = np.exp(logs) * scales[..., None, None] ** 2
        return self.watch.measures({name: moments[..., index, :] for index, name in enumerate(self.names)})


class Survey:
    """Seas, each turned to every one of `headings`."""

    def __init__(self, rao: Rao, watch: Watch, seas: Sequence[hw.SeaState], headings: Floats) -> None:
        self.rao, self.watch, self.shape = rao, watch, (len(headings), len(seas))
        lattices = [rao.frequencies_for(sea) for sea in seas]
        self.frequencies = rao.span_of(lattices)
        self.by_direction: dict[float, list[tuple[int, Floats]]] = {}
        for index, (sea, lattice) in enumerate(zip(seas, lattices, strict=True)):
            directions, variances = sea.variances(lattice)
            first = int(np.abs(self.frequencies - lattice[0]).argmin())
            variances = np.pad(variances, ((0, 0), (first, len(self.frequencies) - first - len(lattice))))
            for turn, heading in enumerate(headings):
                turned = np.round(directions - sea.mean_heading + heading, 6) % 360
                for direction, row in zip(turned.tolist(), variances, strict=True):
                    self.by_direction.setdefault(direction, []).append((turn * len(seas) + index, row))

    def at(self, speed: float) -> Responses:
        viscous = self.rao.viscous(speed)
        levels = _levels(viscous)
        total: Floats | None = None
        for direction, uses in self.by_direction.items():
            heading = np.array([direction])
            values = self.rao.on_lattice(self.frequencies, heading, speed).with_damping(levels[:, None])
            motions = self.rao.packed(self.frequencies, heading, speed, values)
            transfers = self.watch.transfers(motions)
            squares = np.abs(np.stack(list(transfers.values()), axis=1)) ** 2
            cases, variances = zip(*uses, strict=True)
            weights = np.array(variances)[:, None] * np.abs(motions.encounter) ** ORDERS[:, None]
            sums = np.tensordot(weights, squares, axes=(2, 2)).transpose(0, 2, 3, 1)
            if total is None:
                total = np.zeros((self.shape[0] * self.shape[1], *sums.shape[1:]))
            for case, part in zip(cases, sums, strict=True):
                total[case] += part
        assert total is not None
        logs = np.log(np.maximum(total, 1e-200)).reshape(*self.shape, *total.shape[1:])
        return Responses(watch=self.watch, names=list(transfers), logs=logs, levels=levels, viscous=viscous)


def _offset(viscous: ViscousDamping) -> float:
    return max(viscous.wave_damping, 1e-3 * float(viscous.dampings.max()))


def _levels(viscous: ViscousDamping | None) -> Floats:
    if viscous is None or np.ptp(viscous.dampings) == 0:
        return np.zeros(1) if viscous is None else viscous.dampings[:1]
    offset = _offset(viscous)
    low, high = viscous.dampings.min() + offset, viscous.dampings.max() + offset
    return np.asarray(np.geomspace(low, high, 2 + int(np.log(high / low) / np.log(_LEVEL_RATIO))) - offset)
