"""Which openings lead from water to a dry space, once some rooms are flooded."""

import copy
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright_damage.subdivision.layout import Layout

SEA, UNNAMED = -2, -1
"""The ends of an opening that are no room: the outside, and the inside of one that has no `connects`."""


class Inlets(NamedTuple):
    """The openings that count, with a row for each point. `leads_to` is the dry room behind it, or UNNAMED."""

    numbers: hw.Indices  # in the hull's list
    points: hw.Floats
    leads_to: hw.Indices
    unprotected: hw.Floats  # those of the points that end the range


class Openings:
    """A hull's openings, with a row for each and for each twin. `ends` holds the two rooms that a row joins."""

    def __init__(self, hull: hw.Hull, layout: Layout) -> None:
        hw.flooding_points(hull)  # It refuses those that lie far off, or name no space.
        self.given = hull.openings
        rows = [(number, point) for number, opening in enumerate(self.given) for point in opening.points]
        self.numbers: hw.Indices = np.array([number for number, _ in rows], dtype=np.int64)
        self.points: hw.Floats = np.array([point for _, point in rows], dtype=float).reshape(-1, 3)
        ends = [_ends(opening, layout) for opening in self.given]
        self.ends: hw.Indices = np.array(ends, dtype=np.int64).reshape(-1, 2)[self.numbers]
        self._is_open = np.array([not opening.weathertight for opening in self.given], dtype=bool)[self.numbers]
        self._is_wet = np.zeros(len(layout.rooms) + 2, dtype=bool)
        self._is_wet[SEA] = True
        self._fixed = None if any(opening.connects for opening in self.given) else self._inlets(())

    def counting(self, flooded: Collection[int], *, but_into: Collection[int] = ()) -> Inlets:
        """Those with water on just one side, but for those that lead into some rooms."""
        return self._fixed or self._inlets(flooded, but_into)

    def with_wet(self, rooms: Collection[int]) -> "Openings":
        """The same openings, where these rooms are open to the sea though they take in no water."""
        changed = copy.copy(self)
        changed._is_wet = self._is_wet.copy()
        changed._is_wet[list(rooms)] = True
        return changed

    def _inlets(self, flooded: Collection[int], but_into: Collection[int] = ()) -> Inlets:
        is_wet = self._is_wet.copy()
        is_wet[list(flooded)] = True
        first, second = is_wet[self.ends].T
        counts = first != second
        behind = np.where(first, self.ends[:, 1], self.ends[:, 0])
        if but_into:
            counts &= ~np.isin(behind, list(but_into))
        return Inlets(self.numbers[counts], self.points[counts], behind[counts], self.points[counts & self._is_open])


def _ends(opening: hw.Opening, layout: Layout) -> list[int]:
    if opening.connects is None:
        return [SEA, UNNAMED]
    return [SEA if name == hw.Opening.SEA else layout.number_of(name) for name in opening.connects]
