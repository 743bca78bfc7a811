"""Spectral moments of a load in one sea and over a scatter table, and its long-term law (Negi et al. 2019)."""

from functools import cached_property
from typing import NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright import GRAVITY, Floats

COMPASS = np.arange(0.0, 360.0, 15.0)
ORDERS = np.array([0, 1, 2, 4])
WIDEST_GAP = 45.0
"""Between two headings, in degrees, across which RAOs are interpolated."""

_LATTICE = 400


def encounter_frequencies(frequencies: Floats, headings: Floats, speed: float) -> Floats:
    return np.asarray(np.abs(frequencies - frequencies**2 * speed * np.cos(np.radians(headings)) / GRAVITY))


@attrs.frozen(eq=False, kw_only=True, slots=False)
class Transfer:
    """The `amplitudes` (..., heading, frequency) of loads in waves of 1 m, at `speed`. They end with `frequencies`.

    `headings` rise from 0 to under 360°, and `frequencies` rise, in rad/s. Their squares are interpolated linearly.
    """

    headings: Floats
    frequencies: Floats
    amplitudes: Floats
    speed: float

    def covers(self, headings: Floats) -> bool:
        """Whether each of these is one of its headings, or lies between two that are close enough."""
        ahead = np.round(self.headings - headings[:, None], 6) % 360
        return bool(((ahead.min(axis=1) == 0) | (ahead.min(axis=1) + 360 - ahead.max(axis=1) <= WIDEST_GAP)).all())

    def squares(self, headings: Floats) -> Floats:
        """Of the amplitudes, at other headings."""
        return np.asarray(_shares(headings, self.headings) @ self.amplitudes**2)

    def variances(self, sea: hw.SeaState) -> tuple[Floats, Floats]:
        """The sea's headings, and its variance as it falls to each of those and to each of these frequencies."""
        lattice, shares = self._lattice
        headings, variances = sea.variances(lattice)
        return headings, variances[:, 1:] @ shares

    def spectra(self, headings: Floats) -> Floats:
        """What the moments of `ORDERS` gain from a unit variance of the waves: (order, ..., heading, frequency)."""
        squares = self.squares(headings)
        encounter = encounter_frequencies(self.frequencies, headings[:, None], self.speed)
        return np.array([squares * encounter**order for order in ORDERS])

    def moments(self, sea: hw.SeaState) -> Floats:
        """In one sea: shape (order, ...)."""
        headings, variances = self.variances(sea)
        return np.asarray((self.spectra(headings) * variances).sum(axis=(-2, -1)))

    @cached_property
    def _lattice(self) -> tuple[Floats, Floats]:
        """Finer frequencies, the first of which takes all longer waves; and the others' shares in its own."""
        own = self.frequencies
        lattice = np.union1d(own, np.geomspace(own[0], own[-1], _LATTICE)[1:-1])
        above = np.searchsorted(own, lattice).clip(1, len(own) - 1)
        shares, rows = np.zeros((len(lattice), len(own))), np.arange(len(lattice))
        shares[rows, above] = (lattice - own[above - 1]) / (own[above] - own[above - 1])
        shares[rows, above - 1] = 1 - shares[rows, above]
        return np.append(own[0] * (1 - 1e-9), lattice), shares


def _shares(wanted: Floats, known: Floats) -> Floats:
    """Linear interpolation round the compass, as a matrix (wanted, known)."""
    return np.array([np.interp(wanted, known, row, period=360) for row in np.eye(len(known))]).T


class LongTerm(NamedTuple):
    """The moments of `ORDERS` (order, ..., sea), and the share of the time that falls to each sea and heading."""

    moments: Floats
    shares: Floats

    def of(self, load: int, cut: int) -> "LongTerm":
        return LongTerm(self.moments[:, load, cut], self.shares)

    @property
    def rates(self) -> Floats:
        """The cycles in each sea, for each second at sea."""
        return np.asarray(self.shares * np.sqrt(self.moments[2] / self._variances) / (2 * np.pi))

    def exceedance(self, levels: Floats) -> Floats:
        """The share of all the cycles of one load whose amplitude exceeds each level."""
        rates = self.rates
        return np.asarray(np.exp(-(levels[:, None] ** 2) / (2 * self._variances)) @ rates / rates.sum())

    def level(self, probability: float) -> Floats:
        """The amplitude that is exceeded in this share of the cycles.

        The logarithm of that share is convex in the amplitude's square, so Newton's steps cannot go astray.
        """
        variances, rates = self._variances, self.rates + 1e-200
        rates /= rates.sum(axis=-1, keepdims=True)
        square = (2 * variances * np.log(rates / probability)).max(axis=-1, keepdims=True).clip(min=0)
        for _ in range(100):
            terms = rates * np.exp(np.maximum(square / (-2 * variances), -200))
            share = terms.sum(axis=-1, keepdims=True)
            square += (miss := np.log(share / probability)) * 2 * share / (terms / variances).sum(axis=-1)[..., None]
            if np.abs(miss).max() < 1e-4:
                break
        return np.where(self.moments[0].any(axis=-1), np.sqrt(square[..., 0]), 0.0)

    @property
    def _variances(self) -> Floats:
        return np.asarray(np.maximum(self.moments[0], 1e-60))


@attrs.frozen(kw_only=True)
class Climate:
    """The seas of a scatter table, met from every heading alike."""

    scatter: hw.ScatterTable = attrs.field(factory=hw.ScatterTable.north_atlantic)
    gamma: float = 1.0
    spreading: float | None = None

    def long_term(self, transfer: Transfer) -> LongTerm:
        cells, kind = self.scatter.cells(), str(self.scatter.period)
        periods, column = np.unique(cells.period, return_inverse=True)
        seas = [hw.structure(hw.SeaState, {"hs": 1.0, "gamma": self.gamma, kind: each}) for each in periods.tolist()]
        by_period = transfer.spectra(COMPASS) @ np.array([transfer.variances(sea)[1][0] for sea in seas]).T
        offsets, variances = hw.SeaState(hs=1.0, tp=1.0, heading=0.0, spreading=self.spreading).variances([1e3])
        first = variances[:, 0] / variances.sum() @ _shares(offsets, COMPASS)
        spread = np.array([np.roll(first, turn) for turn in range(len(COMPASS))]) @ by_period
        weights = np.ones(len(COMPASS))
        if np.array_equal(squares := transfer.squares(COMPASS[1:]), squares[..., ::-1, :]):
            weights = np.where(COMPASS % 180, 2.0, 1.0)[COMPASS <= 180]
        moments = spread[..., : len(weights), column] * cells.hs**2
        shares = np.outer(weights / len(COMPASS), cells.weight).ravel()
        return LongTerm(moments.reshape(*moments.shape[:-2], -1), shares)


@attrs.frozen(eq=False, kw_only=True)
class SeaLoads:
    """The data of the product `wave-loads`: the RAOs of the bending moment at its cut, and the seas that she meets."""

    moment: Transfer
    climate: Climate
