"""The attained index: each damage's chance times the chance of surviving it (SOLAS II-1/7)."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import attrs

from hullwright_damage.afloat.ship import Ship
from hullwright_damage.index.breaches import Breach, Breaches, rooms_in
from hullwright_damage.index.mirror import twins_of
from hullwright_damage.index.survival import Rule, Survival

DRAUGHTS = ("deepest", "partial", "light")
WEIGHTS = (0.4, 0.4, 0.2)
_STEPS, _CLOSE = 8, 0.005


class Outcome(NamedTuple):
    """A breach with its chance, and the `rooms` and survival of its worst extent."""

    breach: Breach
    chance: float
    rooms: int
    survival: Survival


@attrs.frozen(kw_only=True, eq=False)
class Loading:
    """The ship at one of the three draughts, with her rule."""

    ship: Ship
    rule: Rule

    def raised(self, rise: float) -> "Loading":
        """With G higher by `rise` (m), at the same draught and trim."""
        ship, body = self.ship, self.ship.intact
        shift, (x, y, z) = rise * body.displacement / body.mass, body.cog
        plane = body.waterplane()
        body = attrs.evolve(body, cog=(x + shift * math.tan(math.radians(plane.trim_angle)), y, z + shift), guess=plane)
        shares = dict(enumerate(ship.permeabilities))
        return attrs.evolve(
            self, ship=Ship(ship.layout, ship.openings, body, permeabilities=shares, on_intact_mass=True)
        )


class Partial:
    """The partial index of one loading. s is found once for each set of rooms, and only that figure is kept."""

    def __init__(self, loading: Loading) -> None:
        self.loading = loading
        self._known: dict[int, Survival] = {}
        twins = twins_of(loading.ship)
        ro_ro = loading.rule.ro_ro_rooms
        self._twins = twins if twins and {twins[room] for room in ro_ro} == ro_ro else None
        self.index = self.mean_square = 0.0

    @property
    def cases(self) -> int:
        """The sets of rooms whose s was needed."""
        return len(self._known)

    def add(self, breaches: Breaches) -> list[Outcome]:
        outcomes = [Outcome(breach, chance, *self._worst(breach)) for breach, chance in breaches.items()]
        self.index = min(self.index + math.fsum(each.chance * each.survival.s for each in outcomes), 1.0)
        self.mean_square += math.fsum(each.chance * each.survival.s**2 for each in outcomes)
        return outcomes

    def _worst(self, breach: Breach) -> tuple[int, Survival]:
        worst, least = breach.extents[0], self._survival(breach.extents[0])
        for rooms in breach.extents[1:]:
            if least.s > 0 and (found := self._survival(rooms)).s < least.s:
                worst, least = rooms, found
        return worst, least

    def _survival(self, bits: int) -> Survival:
        if bits not in self._known:
            ship, rooms = self.loading.ship, rooms_in(bits)
            mirrored = sum(1 << self._twins[room] for room in rooms) if self._twins else None
            found = None if mirrored is None else self._known.get(mirrored)
            if found is None or found.cause.endswith("under water"):  # The twin opening may have another name.
                found = self.loading.rule.survival(ship, ship.flood(rooms), is_symmetric=mirrored == bits)
            self._known[bits] = found
        return self._known[bits]


def summed(
    loadings: Sequence[Loading],
    groups: Iterable[Sequence[Breaches]],
    note: Callable[[int, list[Outcome]], None] = lambda *_: None,
) -> list[Partial]:
    """Only one group of zones is held at a time. `note` is told its outcomes at each draught."""
    partials = [Partial(loading) for loading in loadings]
    for group in groups:
        for at, breaches in enumerate(group):
            note(at, partials[at].add(breaches))
    return partials


def weighted(figures: Sequence[float]) -> float:
    """Of the three draughts, deepest first."""
    return math.fsum(weight * figure for weight, figure in zip(WEIGHTS, figures, strict=True))


def standard_error(partials: Sequence[Partial], count: int) -> float:
    """Of A, from `count` independent damages at each draught."""
    variances = (max(partial.mean_square - partial.index**2, 0.0) for partial in partials)
    return math.sqrt(sum(weight**2 * each for weight, each in zip(WEIGHTS, variances, strict=True)) / count)


def greatest_rise(passes: Callable[[float], bool], passes_now: bool, lowest: float, highest: float) -> float | None:
    """The rise of G (m) at which she last passes, or if she fails now the least fall, as a negative rise.

    A jumps as openings go under and need not fall steadily. So this steps away from the present G to the first
    change of verdict, and only then closes in. She was found to pass at what it returns; None if she does nowhere.
    """
    near, end = 0.0, max(highest, 0.0) if passes_now else min(lowest, 0.0)
    for step in range(1, _STEPS + 1):
        far = end * (step / _STEPS) ** (1 if passes_now else 2)
        if passes(far) != passes_now:
            good, bad = (near, far) if passes_now else (far, near)
            while bad - good > _CLOSE:
                middle = (good + bad) / 2
                good, bad = (middle, bad) if passes(middle) else (good, middle)
            return good
        near = far
    return near if passes_now else None
