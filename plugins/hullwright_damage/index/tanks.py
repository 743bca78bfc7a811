"""A holed tank floods at a permeability of 0.95 or not at all, whichever is worse (SOLAS II-1/7-3.1).

A set of rooms is an int here, with a bit for each room.
"""

from collections.abc import Callable, Collection, Iterator

from hullwright_damage.index.breaches import rooms_in
from hullwright_damage.subdivision.bulkheads import SAME_PLACE
from hullwright_damage.subdivision.layout import Layout

PERMEABILITY = 0.95
MOST_COMBINED = 4
"""Every choice is tried where a damage opens no more tanks than this."""


class Tanks:
    """The rooms that are meant for liquids. `is_exhaustive` holds while every choice of them has been tried."""

    def __init__(self, layout: Layout, rooms: Collection[int]) -> None:
        self._all, self.is_exhaustive = sum(1 << room for room in rooms), True
        middles = layout.bounds[:, :, 1].mean(axis=1)
        port, starboard = (sum(1 << room for room in rooms if side * middles[room] > SAME_PLACE) for side in (1, -1))
        self._patterns = (0, self._all, port, starboard, self._all & ~port, self._all & ~starboard)

    def worst_to_spare(self, opened: int, s_sparing: Callable[[int], float]) -> int:
        """Those of the `opened` tanks that take in no water, where she is worst off."""
        if not (holed := opened & self._all) or s_sparing(0) == 0:
            return 0
        if holed.bit_count() <= MOST_COMBINED:
            return min(_subsets(holed), key=s_sparing)
        self.is_exhaustive = False
        worst = min((holed & pattern for pattern in self._patterns), key=s_sparing)
        while 0 < s_sparing(worst) < 1:
            changed = min((worst ^ (1 << room) for room in rooms_in(holed)), key=s_sparing)
            if s_sparing(changed) >= s_sparing(worst):
                break
            worst = changed
        return worst


def _subsets(bits: int) -> Iterator[int]:
    subset = 0
    yield subset
    while subset := (subset - bits) & bits:
        yield subset
