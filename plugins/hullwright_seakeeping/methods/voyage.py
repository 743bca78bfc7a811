"""Judge a ship at each speed and heading: in one sea state, and in all those of a scatter table."""

from collections.abc import Callable
from typing import Any

import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_seakeeping.criteria.limits import performance_index, published_limits, shares
from hullwright_seakeeping.criteria.survey import Survey
from hullwright_seakeeping.methods.names import MEASURES
from hullwright_seakeeping.methods.operability_options import Options
from hullwright_seakeeping.methods.rule_trials import RuleTrials
from hullwright_seakeeping.response.rao import Rao

HIGHEST_SEA = 30.0
"""The significant height, in m, at which the search for a limiting one stops."""

_MOST_POINTS = 5000
_MOST_SEAS = 40_000  # Headings times periods, at one speed.


class Voyage:
    """The grid to be judged. Its last heading is the sea state's own, and its last speed that of the RAOs."""

    def __init__(self, rao: Rao, sea: hw.SeaState | None, options: Options, chain: hw.Chain) -> None:
        self.rao, self.sea, self.options = rao, sea, options
        usual = rao.speeds or tuple(np.unique(np.linspace(0, rao.speed, 5)))
        self.speeds = np.array([*(options.speeds or usual), rao.speed])
        headings = options.headings or (np.arange(0.0, 360.0, 15.0) if rao.covers_compass() else rao.usual_headings())
        self.headings = np.array([*headings, sea.mean_heading if sea else headings[0]])
        if options.check and sea is None:
            raise hw.InputError("operability: check judges the ship in a sea state; add [[sea_state]]")
        if options.rules and (options.limits or options.criteria != "ljulj"):
            raise hw.InputError("operability: rules takes the place of criteria and limits; keep one")
        self.rules = RuleTrials(chain, options.rules, rao.speed) if options.rules else None
        self.scatter = hw.ScatterTable.of(options.scatter)
        self.cells = self.scatter.cells()
        self.periods, self._columns = np.unique(self.cells.period, return_inverse=True)
        if (len(self.speeds) - 1) * len(headings) > _MOST_POINTS or len(headings) * len(self.periods) > _MOST_SEAS:
            raise hw.InputError(
                f"operability takes at most {_MOST_POINTS:,} pairs of speed and heading, "
                f"and {_MOST_SEAS:,} of heading and period; give fewer"
            )
        self.warnings: list[str] = []
        self.climate = self._climate()
        if sea is None and not self.climate:
            raise hw.InputError("operability has no sea to judge; add [[sea_state]], or give scatter")
        sample = sea or self.climate[len(self.climate) // 2]
        statistics = chain.at(sea_state=sample).compute("seakeeping", speed=rao.speed)
        self.warnings += statistics.own_warnings if sea else []
        self.warnings += rao.warnings(float(self.speeds.max()))
        known = {*statistics.values, *(["msi_4h"] if "msi" in statistics else [])}
        self.limits = {} if self.rules else self._limits(known)
        index = published_limits("pennino", rao.length)
        self._index = index if index.keys() <= known else None
        self._survey = Survey(rao, statistics.data.watch, [*([sea] if sea else []), *self.climate], self.headings)
        rao.prepare(self._survey.frequencies, self._survey.directions, np.unique(self.speeds))

    def at(self, speed: float) -> dict[str, Any]:
        """Columns over the headings. `operable_share` is there with a climate, and the rest with a sea state."""
        responses = self._survey.at(speed)
        columns: dict[str, Any] = {}
        if not self.rules:
            heights = np.array([*([self.sea.significant_height] if self.sea else []), *[1.0] * len(self.climate)])
            limiting = _limiting_heights(
                lambda trial: shares(responses.measures(trial / heights, self.limits), self.limits).max(axis=0),
                self._survey.shape,
            )
        if self.sea:
            measures = {name: found[:, 0] for name, found in responses.measures(np.ones(self._survey.shape)).items()}
            columns |= measures
            if self._index:
                columns["performance_index"] = performance_index(measures, self._index)
            if self.rules:
                columns |= self.rules.columns(speed, [self.sea.at_heading(heading) for heading in self.headings])
            else:
                used = shares(measures, self.limits)
                columns["utilisation"], columns["operable"] = used.max(axis=0), used.max(axis=0) < 1
                columns["governing"] = np.array(list(self.limits))[used.argmax(axis=0)]
                columns["limiting_hs"] = limiting[:, 0]
        if self.climate:
            if self.rules:
                limiting = self.rules.limiting_heights(speed, self.climate, self.headings, np.unique(self.cells.hs))
            columns["limiting_by_period"] = limiting = limiting[:, -len(self.climate) :]
            columns["operable_share"] = 100 * (self.cells.hs <= limiting[:, self._columns]) @ self.cells.weight
        return columns

    def _climate(self) -> list[hw.SeaState]:
        """A sea one metre high for each period of the scatter table; none where that was not asked for and is amiss."""
        options = self.options
        if options.scatter is None and (self.rules or self.rao.length < 10):
            return []
        shape: dict[str, Any] = {"hs": 1.0, "gamma": options.scatter_gamma, "spreading": options.scatter_spreading}
        seas = [hw.SeaState(**shape | {str(self.scatter.period): period}) for period in self.periods.tolist()]
        doubtful = 0.0
        for index, sea in enumerate(seas):
            if self.rao.missed_share(sea) > 0.1:
                doubtful += float(self.cells.weight[self._columns == index].sum())
        if doubtful > 0.02:
            self.warnings.append(
                f"for {doubtful:.0%} of the time in the scatter table, the RAOs miss over a tenth of the sea's energy"
            )
        return seas

    def _limits(self, known: set[str]) -> dict[str, float]:
        limits = published_limits(self.options.criteria, self.rao.length)
        if "propeller_emergence_rate" not in known and limits.pop("propeller_emergence_rate", 0.0):
            self.warnings.append("propeller emergence is not judged; give `propeller` under [method.seakeeping]")
        for name, given in self.options.limits.items():
            limits[name] = _limit(name, given)
        if unknown := [name for name in limits if name not in known]:
            raise hw.NoSolutionError(
                f"{', '.join(unknown)} cannot be judged, since `seakeeping` gives no such value for this ship; "
                'see its warnings, or set criteria = "none" and give limits'
            )
        if not limits:
            raise hw.InputError("operability has nothing to judge by; give criteria, limits or rules")
        return limits


def _limit(name: str, given: float | str) -> float:
    if name not in MEASURES:
        raise hw.InputError(f"operability.limits: there is no measure {name!r}; {hw.suggestion(name, MEASURES)}")
    unit = MEASURES[name][0]
    try:
        number, written = hw.units.split(given) if isinstance(given, str) else (given, "")
        limit = hw.units.convert(number, written or unit, unit)
    except hw.InputError as error:
        raise hw.InputError(f"operability.limits.{name}: {error}") from None
    if limit <= 0:
        raise hw.InputError(f"operability.limits.{name}: must be above 0, not {given}")
    return limit


def _limiting_heights(utilisation: Callable[[Floats], Floats], shape: tuple[int, int]) -> Floats:
    """The significant height at which each sea uses up a limit; by bisection, since no measure falls as seas rise."""
    low, high = np.full(shape, 1e-5 * HIGHEST_SEA), np.full(shape, HIGHEST_SEA)
    for _ in range(15):
        middle = np.sqrt(low * high)
        within = utilisation(middle) < 1
        low, high = np.where(within, middle, low), np.where(within, high, middle)
    return np.where(high == HIGHEST_SEA, high, np.sqrt(low * high))
