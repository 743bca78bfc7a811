"""The attained index: each damage's chance times the chance of surviving it (SOLAS II-1/7)."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import attrs

import hullwright as hw
from hullwright_damage.afloat.ship import Ship
from hullwright_damage.index.breaches import Breach, Breaches, rooms_in
from hullwright_damage.index.mirror import twins_of
from hullwright_damage.index.survival import Rule, Survival
from hullwright_damage.index.tanks import Tanks
from hullwright_damage.subdivision.openings import Openings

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
    """The ship at one of the three draughts, with her rule, and the rooms that are `tanks` to it."""

    ship: Ship
    rule: Rule
    tanks: frozenset[int] = frozenset()

    def raised(self, rise: float) -> "Loading":
        """With G higher by `rise` (m), at the same draught and trim."""
        ship, body = self.ship, self.ship.intact
        shift, (x, y, z) = rise * body.displacement / body.mass, body.cog
        plane = body.waterplane()
        body = attrs.evolve(body, cog=(x + shift * math.tan(math.radians(plane.trim_angle)), y, z + shift), guess=plane)
        return attrs.evolve(self, ship=self._changed(ship.openings, body))

    def with_holed(self, tanks: Sequence[int]) -> Ship:
        """The ship with some tanks holed that take in no water, so that only their openings change."""
        return self._changed(self.ship.openings.with_wet(tanks), self.ship.intact) if tanks else self.ship

    def _changed(self, openings: Openings, body: hw.FloatingBody) -> Ship:
        shares = dict(enumerate(self.ship.permeabilities))
        return Ship(self.ship.layout, openings, body, permeabilities=shares, on_intact_mass=True)


class Partial:
    """The partial index of one loading. s is found once for each set of rooms, and only that figure is kept."""

    def __init__(self, loading: Loading) -> None:
        self.loading = loading
        self.tanks = Tanks(loading.ship.layout, loading.tanks)
        self._known: dict[tuple[int, int], Survival] = {}
        self._with_openings = sum(1 << room for room in loading.tanks if room in loading.ship.openings.ends)
        twins, kinds = twins_of(loading.ship), (loading.rule.ro_ro_rooms, loading.tanks)
        self._twins = twins if twins and all({twins[room] for room in kind} == kind for kind in kinds) else None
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

    def share_of(self, breaches: Breaches) -> float:
        """Σ p s of other breaches, which add nothing to the `index`."""
        return math.fsum(chance * self._worst(breach)[1].s for breach, chance in breaches.items())

    def _worst(self, breach: Breach) -> tuple[int, Survival]:
        worst, least = self._flooded(breach.extents[0])
        for opened in breach.extents[1:]:
            if least.s > 0 and (found := self._flooded(opened))[1].s < least.s:
                worst, least = found
        return worst, least

    def _flooded(self, opened: int) -> tuple[int, Survival]:
        """The rooms that take in water, with each tank at its worse permeability, and her survival."""
        spared = self.tanks.worst_to_spare(opened, lambda spared: self._survival(opened, spared).s)
        return opened & ~spared, self._survival(opened, spared)

    def _survival(self, opened: int, spared: int) -> Survival:
        key = flooded, holed = opened & ~spared, spared & self._with_openings
        if key not in self._known:
            mirrored = (self._mirrored(flooded), self._mirrored(holed))
            found = self._known.get(mirrored)
            if found is None or found.cause.endswith("under water"):  # The twin opening may have another name.
                ship = self.loading.with_holed(rooms_in(holed))
                found = self.loading.rule.survival(ship, ship.flood(rooms_in(flooded)), is_symmetric=mirrored == key)
            self._known[key] = found
        return self._known[key]

    def _mirrored(self, bits: int) -> int:
        """The twins of these rooms; -1, which is no set, if she is not symmetric."""
        return sum(1 << self._twins[room] for room in rooms_in(bits)) if self._twins else -1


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


def summed_again(partials: Sequence[Partial], groups: Iterable[Sequence[Breaches]]) -> list[float]:
    """The partial indices for other chances, with each s that is already known."""
    shares = [[partial.share_of(each) for partial, each in zip(partials, group, strict=True)] for group in groups]
    return [min(math.fsum(column), 1.0) for column in zip(*shares, strict=True)]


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
