"""The measures of seakeeping for many seas at once, as a polar plot or a scatter table needs them."""

from collections.abc import Collection, Sequence

import attrs
import numpy as np

import hullwright as hw
from hullwright import Complexes, Floats, Indices
from hullwright_seakeeping.criteria.measures import ORDERS, Watch
from hullwright_seakeeping.response.conventions import ROLL, encounter_frequency
from hullwright_seakeeping.response.rao import Rao
from hullwright_seakeeping.response.viscous import ViscousDamping

_DIRECTIONS_AT_ONCE = 8  # More would leave the processor's cache.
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

    def measures(self, scales: Floats, wanted: Collection[str] | None = None) -> dict[str, Floats]:
        """Each measure, of shape (heading, sea), with the heights of the seas multiplied by `scales`."""
        logs = self.logs[:, :, 0]
        if self.viscous and len(self.levels) > 1:
            rates = np.radians(np.exp(self.logs[..., self.names.index("roll"), 1] / 2)) * scales[..., None]
            offset = _offset(self.viscous)
            excess = np.log((self.viscous.in_a_sea(rates) + offset) / (self.levels + offset))
            upper = np.argmax(excess[..., 1:] <= 1e-9, axis=-1) + 1
            above = upper + len(self.levels) * np.arange(upper.size).reshape(upper.shape)
            below, excess, rows = above - 1, excess.ravel(), self.logs.reshape(-1, *self.logs.shape[3:])
            share = np.clip(excess[below] / np.maximum(excess[below] - excess[above], 1e-12), 0, 1)
            logs = rows.take(below, axis=0)
            logs += share[..., None, None] * (rows.take(above, axis=0) - logs)
        moments = np.exp(logs) * scales[..., None, None] ** 2
        return self.watch.measures({name: moments[..., index, :] for index, name in enumerate(self.names)}, wanted)


class Survey:
    """Seas, each turned to every one of `headings`."""

    def __init__(self, rao: Rao, watch: Watch, seas: Sequence[hw.SeaState], headings: Floats) -> None:
        self.rao, self.watch, self.shape = rao, watch, (len(headings), len(seas))
        lattices = [rao.frequencies_for(sea) for sea in seas]
        self.frequencies = rao.span_of(lattices)
        uses: dict[float, list[tuple[int, Floats]]] = {}
        for index, (sea, lattice) in enumerate(zip(seas, lattices, strict=True)):
            directions, variances = sea.variances(lattice)
            first = int(np.abs(self.frequencies - lattice[0]).argmin())
            variances = np.pad(variances, ((0, 0), (first, len(self.frequencies) - first - len(lattice))))
            turned = np.round(directions - sea.mean_heading + headings[:, None], 6) % 360
            if rao.is_symmetric and watch.is_symmetric:
                turned = np.minimum(turned, 360 - turned).round(6)
            for turn, own in enumerate(turned.tolist()):
                for direction, row in zip(own, variances, strict=True):
                    uses.setdefault(direction, []).append((turn * len(seas) + index, row))
        self.directions, self._uses = np.array(list(uses)), list(uses.values())

    def at(self, speed: float) -> Responses:
        viscous = self.rao.viscous(speed)
        levels = _levels(viscous)
        total: Floats | None = None
        for first in range(0, len(self.directions), _DIRECTIONS_AT_ONCE):
            directions = self.directions[first : first + _DIRECTIONS_AT_ONCE]
            names, rows, squares = self._squares(directions, speed, levels)
            encounter = np.abs(encounter_frequency(self.frequencies, directions[:, None], speed))
            if total is None:
                total = np.zeros((self.shape[0] * self.shape[1], len(ORDERS), *rows.shape))
            for uses, met, own in zip(self._uses[first:], encounter, squares, strict=False):
                cases, variances = zip(*uses, strict=True)
                weights = np.array(variances)[:, None] * met ** ORDERS[:, None]
                sums = (weights.reshape(-1, len(met)) @ own.T).reshape(len(cases), len(ORDERS), -1)
                for case, part in zip(cases, sums[:, :, rows], strict=True):
                    total[case] += part
        assert total is not None
        logs = np.log(np.maximum(total, 1e-200)).transpose(0, 2, 3, 1)
        logs = np.ascontiguousarray(logs).reshape(*self.shape, *logs.shape[1:])
        return Responses(watch=self.watch, names=names, logs=logs, levels=levels, viscous=viscous)

    def _squares(self, directions: Floats, speed: float, levels: Floats) -> tuple[list[str], Indices, Floats]:
        """The responses' names, the row of each (level, response), and their squares (direction, row, frequency).

        Damping moves every response along the line between its values at the least and at the most damping, by one
        complex share. Those that roll cannot reach take one row for all levels.
        """
        undamped = self.rao.on_lattice(self.frequencies, directions, speed)
        values = undamped.with_damping(levels[[0, -1], None, None])
        transfers = self.watch.transfers(self.rao.packed(self.frequencies, directions[:, None], speed, values))
        by_roll = undamped.sensitivity[:, None, :, ROLL]
        shares = (levels - levels[0])[:, None] / (np.ptp(levels) or 1.0)
        shares = shares * (1 + levels[-1] * by_roll) / (1 + levels[:, None] * by_roll)
        ends = (transfer[:, :, None] for transfer in transfers.values())
        parts = [_squared(low + shares * (high - low) if (low != high).any() else low) for low, high in ends]
        counts = np.array([part.shape[1] for part in parts])
        rows = np.cumsum(counts) - counts + np.minimum(np.arange(len(levels))[:, None], counts - 1)
        return list(transfers), rows, np.concatenate(parts, axis=1)


def _squared(values: Complexes) -> Floats:
    return values.real**2 + values.imag**2


def _offset(viscous: ViscousDamping) -> float:
    return max(viscous.wave_damping, 1e-3 * float(viscous.dampings.max()))


def _levels(viscous: ViscousDamping | None) -> Floats:
    if viscous is None or np.ptp(viscous.dampings) == 0:
        return np.zeros(1) if viscous is None else viscous.dampings[:1]
    offset = _offset(viscous)
    low, high = viscous.dampings.min() + offset, viscous.dampings.max() + offset
    return np.asarray(np.geomspace(low, high, 2 + int(np.log(high / low) / np.log(_LEVEL_RATIO))) - offset)
