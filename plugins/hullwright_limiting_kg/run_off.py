"""The limit under criteria that hole her tanks, so that it matters what is in them."""

import functools
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import attrs

import hullwright as hw
from hullwright_limiting_kg.bands import Band, Trial, find_bands, overlap
from hullwright_limiting_kg.trial_ship import TrialShip, judge, trial_of

_LIGHTEST_LIQUID = 100.0
_COARSER = 4
_Loading = tuple[Mapping[str, hw.Filling], float]
_EMPTY: _Loading = {}, 0.0
_OTHER_FILLINGS = "its limit holds for tanks that are filled as in one of the conditions; add one for any other filling"

_BETWEEN = "a damage that passes at the lowest and the highest KG allowed is taken to pass between them"


class Place(NamedTuple):
    """An entry of the axis, with her tanks empty or else as in the condition `like`."""

    entry: Any
    like: str


def holing_axis(chain: hw.Chain, criterion: str) -> hw.Key | None:
    """The axis that the criterion is judged on, if its method of the same name lets liquid run off."""
    for name in chain.case.extra:
        key, product = chain.key(name), chain.product(name)
        is_holing = key and key.together and key.of(chain.case) and product and "outflow" in product.values
        if is_holing and name in _rested_on(chain, criterion):
            return key
    return None


def _rested_on(chain: hw.Chain, criterion: str) -> set[str]:
    """All that it may take, itself or through others."""
    found, pending = set[str](), [criterion]
    while pending:
        for method in chain.providers(pending.pop()):
            lists = (method.needs, method.may_need, method.tries, method.arguments)
            fresh = {name for names in lists if not callable(names) for name in names} - found
            found |= fresh
            pending += fresh
    return found


class HoledShip:
    """The trial ship in every damage: with her tanks filled as in each condition of the case."""

    def __init__(self, chain: hw.Chain, hull: hw.Hull, ship: TrialShip, criterion: str, axis: hw.Key) -> None:
        self._chain, self._ship, self._criterion, self._axis = chain, ship, criterion, axis
        self._has_tanks = bool(hull.tanks)
        self._loadings: dict[str, _Loading] = {}
        for condition in chain.case.conditions or (hw.LoadingCondition(),):
            loading = _liquids_like(hull, condition, ship)
            if loading not in self._loadings.values():
                self._loadings[condition.name if loading[0] else ""] = loading
        self._chains: dict[tuple[str, float], hw.Chain] = {}
        self._places = [Place(entry, like) for like in self._loadings for entry in axis.of(chain.case)]

    def search(self, heights: Sequence[float], tolerance: float, suspects: list[Place]) -> list[Band]:
        """A damage that passes at the highest and the lowest KG allowed so far is taken to pass between them.

        GZ only grows when G falls, but with less heel an opening on the high side may stay under water. The
        `suspects` are tried first, and those that lower the limit here join them.
        """
        first, *others = dict.fromkeys([*(each for each in suspects if each in self._places), *self._places])
        bands, governing = find_bands(functools.partial(self._trial, first), heights, tolerance), first
        for place in hw.progress(others, f"Limiting KG, each {self._axis.name}"):
            if bands and any(self._trial(place, kg).failing for kg in (bands[-1].high, bands[0].low)):
                high = bands[-1].high
                below = [kg for kg in heights[::_COARSER] if kg < high]
                bands = overlap(bands, find_bands(functools.partial(self._trial, place), [*below, high], tolerance))
                governing = governing if bands and bands[-1].high == high else place
        suspects.insert(0, governing)
        results = self._results(governing, bands[-1].high) if bands else []
        # What is doubted of the input holds for the limit, whichever damage governs.
        doubts = (text for entry in self._axis.of(self._chain.case) for text in getattr(entry, "warnings", ()))
        notes = [text for result in results for text in result.warnings if not text.startswith("hull: ")]
        notes += [_OTHER_FILLINGS] * self._has_tanks
        notes += [_BETWEEN] * (len(self._places) > 1 and any(band.below for band in bands))
        self._ship.notes[self._criterion] = [*notes, *(f"{self._axis.name}: {text}" for text in doubts)]
        return bands

    def _results(self, place: Place, kg: float) -> list[hw.Result]:
        if (place.like, kg) not in self._chains:
            fill, correction = self._loadings[place.like]
            loaded = attrs.evolve(self._ship.condition_at(kg), fill=fill, kg=kg - correction)
            self._chains[place.like, kg] = self._chain.at(condition=loaded)
        return judge(self._chains[place.like, kg].at(**{self._axis.argument: place.entry}), self._criterion)

    def _trial(self, place: Place, kg: float) -> Trial:
        tanks = f"tanks as in {place.like!r}" if place.like else "tanks empty" * self._has_tanks
        name = ", ".join(filter(None, (self._criterion, tanks)))
        try:
            return trial_of(name, kg, self._results(place, kg))
        except hw.NoSolutionError:
            return Trial(kg, frozenset({f"{name}: {place.entry.name}: no answer"}), {})


def _liquids_like(hull: hw.Hull, condition: hw.LoadingCondition, ship: TrialShip) -> _Loading:
    """The fillings, and their free-surface correction. At a lighter draught the liquids are lighter."""
    if not any(condition.fill.values()):
        return _EMPTY
    try:
        own = hw.afloat(hull, condition)
    except (hw.NoSolutionError, hw.MissingValueError):
        return _EMPTY
    share = min((ship.mass - own.mass) / (sum(liquid.mass for liquid in own.liquids) or 1.0), 1.0)
    permeabilities = {tank.name: tank.permeability for tank in hull.tanks}
    fill = {
        liquid.name: hw.Filling(fraction=min(liquid.volume / liquid.mesh.volume, 1.0), density=density)
        for liquid in own.liquids
        if (density := share * liquid.mass / liquid.volume / permeabilities[liquid.name]) >= _LIGHTEST_LIQUID
    }
    if not fill:
        return _EMPTY
    liquids = hw.afloat(hull, attrs.evolve(ship.condition_at(0.0), fill=fill)).liquids
    return fill, sum(liquid.free_surface_moment() for liquid in liquids) / ship.mass
