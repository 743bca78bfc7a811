"""How likely each damage is, by SOLAS II-1/7-1 and 7-2.6, and what index regulation 6 requires."""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

import hullwright as hw

Kind = Literal["cargo", "passenger"]

HIGHEST_DAMAGE = 12.5
"""Above the waterline, m."""
_J_MAX, _J_KNUCKLE, _P_KNUCKLE, _LONGEST, _SCALED_FROM = 10 / 33, 5 / 33, 11 / 12, 60.0, 260.0
_B0 = 2 * (_P_KNUCKLE / _J_KNUCKLE - (1 - _P_KNUCKLE) / (_J_MAX - _J_KNUCKLE))
_HEIGHTS, _LOWER = (0.0, 7.8, HIGHEST_DAMAGE), (0.0, 0.8, 1.0)


def required_of_cargo_ship(length: float) -> float:
    """R for a subdivision length in metres (6.2.1 and 6.2.2)."""
    index = 1 - 128 / (length + 152)
    return index if length > 100 else 1 - 1 / (1 + length / 100 * index / (1 - index))


def required_of_passenger_ship(persons: int) -> float:
    """R for all persons on board (6.2.3, of 2020)."""
    if persons < 400:
        return 0.722
    if persons <= 1350:
        return persons / 7580 + 0.66923
    if persons <= 6000:
        return 0.0369 * math.log(persons + 89.048) + 0.579
    return 1 - (852.5 + 0.03875 * persons) / (persons + 5000)


def no_higher_than(height: ArrayLike) -> hw.Floats:
    """v: the chance that a damage ends at or below a height (m) above the waterline (7-2.6.1.1)."""
    return np.asarray(np.interp(np.asarray(height, dtype=float), _HEIGHTS, _LOWER))


class Draws(NamedTuple):
    """Random damages, in metres: their ends in x, their depth from the side, and their top above the waterline."""

    aft: hw.Floats
    forward: hw.Floats
    depth: hw.Floats
    top: hw.Floats


class Chances:
    """The damages of a ship whose subdivision length runs from x = `aft` to `forward`, m.

    The coefficients have the names of 7-1.1.1.
    """

    def __init__(self, aft: float, forward: float, breadth: float) -> None:
        self.aft, self.forward, self.length, self.breadth = aft, forward, forward - aft, breadth
        unscaled = min(self.length, _SCALED_FROM)
        jm = min(_J_MAX, _LONGEST / unscaled)
        jk = jm / 2 + (1 - math.sqrt(1 + (1 - 2 * _P_KNUCKLE) * _B0 * jm + (_B0 * jm) ** 2 / 4)) / _B0
        self.jm, self.jk = jm, jk = jm * unscaled / self.length, jk * unscaled / self.length
        self.b12 = 2 * (_P_KNUCKLE / jk - (1 - _P_KNUCKLE) / (jm - jk))
        self.b11 = 4 * (1 - _P_KNUCKLE) / ((jm - jk) * jk) - 2 * _P_KNUCKLE / jk**2
        self.b21 = -2 * (1 - _P_KNUCKLE) / (jm - jk) ** 2
        self.b22 = -self.b21 * jm

    def density(self, lengths: hw.Floats) -> hw.Floats:
        """That of the damage's length over Ls, at lengths in metres."""
        j = np.minimum(lengths / self.length, self.jm)
        return np.where(j < self.jk, self.b11 * j + self.b12, self.b21 * (j - self.jm))

    def longer_than(self, lengths: hw.Floats) -> hw.Floats:
        """The chance of that, for lengths in metres."""
        j = np.minimum(lengths / self.length, self.jm)
        return np.where(j < self.jk, 1 - j * (self.b11 * j / 2 + self.b12), -self.b21 * (j - self.jm) ** 2 / 2)

    def within(self, x1: float, x2: float) -> float:
        """p: the damage lies wholly between two places."""
        j, jk = (x2 - x1) / self.length, self.jk
        jn = min(j, self.jm)
        q = self._moment(j, min(j, jk))
        if j > jk:
            q += -self.b21 * (jn**3 - jk**3) / 3 + (self.b21 * j - self.b22) * (jn**2 - jk**2) / 2
            q += self.b22 * j * (jn - jk)
        return float((q, (q + j) / 2, 1.0)[self._ends(x1, x2)])

    def within_to(self, x1: float, x2: float, depths: hw.Floats) -> hw.Floats:
        """p r: it also goes no further in than each depth (7-1.1.2). There is none where `x2` is not past `x1`."""
        if x2 <= x1:
            return np.zeros(len(depths))
        j, jb = (x2 - x1) / self.length, np.minimum(depths / self.breadth, 0.5) / 15
        c, p = 12 * jb * (4 - 45 * jb), self.within(x1, x2)
        g1, g2 = self.b11 * jb**2 / 2 + self.b12 * jb, self._moment(j, np.minimum(j, jb))
        return np.asarray(p - (1 - c) * (p - (g2, (g2 + g1 * j) / 2, g1)[self._ends(x1, x2)]))

    def opening_just(self, limits: hw.Floats, first: int, last: int, depths: hw.Floats) -> hw.Floats:
        """It opens the zones from `first` to `last` and no other, and goes no further in than each depth (7-1.1)."""
        x1, inner1, inner2, x2 = limits[[first, first + 1, last, last + 1]].tolist()
        terms = ((1, x1, x2), (-1, x1, inner2), (-1, inner1, x2), (1, inner1, inner2))
        return np.asarray(sum(sign * self.within_to(start, end, depths) for sign, start, end in terms))

    def draw(self, random: np.random.Generator, count: int) -> Draws:
        """Damages that have the same p, r and v. One that would pass an end is shortened at both its ends."""
        for_length, centre, for_depth, for_top = random.random((4, count))
        short = (np.sqrt(self.b12**2 + 2 * self.b11 * np.minimum(for_length, _P_KNUCKLE)) - self.b12) / self.b11
        j = np.where(for_length < _P_KNUCKLE, short, self.jm - np.sqrt(2 * (for_length - 1) / self.b21))
        half = np.minimum(j / 2, np.minimum(centre, 1 - centre))
        return Draws(
            aft=self.aft + self.length * (centre - half),
            forward=self.aft + self.length * (centre + half),
            depth=self.breadth * np.minimum((4 - np.sqrt(16 - 15 * for_depth)) / 6, 15 * j),
            top=np.interp(for_top, _LOWER, _HEIGHTS),
        )

    def _moment(self, j: float, upto: float | hw.Floats) -> float | hw.Floats:
        """The integral of (j - J)(b11 J + b12) over J, from zero."""
        return -self.b11 * upto**3 / 3 + (self.b11 * j - self.b12) * upto**2 / 2 + self.b12 * j * upto

    def _ends(self, x1: float, x2: float) -> int:
        return int(x1 <= self.aft) + int(x2 >= self.forward)
