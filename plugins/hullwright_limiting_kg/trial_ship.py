"""The ship at one draught and trim, tried at one KG after another."""

import itertools
import math
from typing import Any

import attrs

import hullwright as hw
from hullwright_limiting_kg.bands import Trial

_KEPT_PARTICULARS = ("breadth", "depth", "chine_beam", "deadrise")
# The keys of a condition that a trial sets for itself. It keeps every other, the name and plugins' tables included.
UNLOADED: dict[str, Any] = {
    "mass": None,
    "cog": None,
    "draught": None,
    "trim": 0.0,
    "kg": None,
    "tcg": None,
    "items": (),
    "fill": {},
    "free_surface_moment": 0.0,
    "readings": (),
    "warnings": (),
}


def judge(chain: hw.Chain, criterion: str) -> list[hw.Result]:
    """The criterion's result; one for each sea state, and entry of a plugin's axis, if it depends on them."""
    case = chain.case
    lists = {name: table for name, table in case.extra.items() if isinstance(table, tuple) and name not in chain.inputs}
    axes: dict[str, Any] = {name: each for name, each in {"sea_state": case.sea_states, **lists}.items() if each}
    places = (chain.at(**dict(zip(axes, entries, strict=True))) for entries in itertools.product(*axes.values()))
    results = list({result.place: result for result in (place.compute(criterion) for place in places)}.values())
    if "loadings_judged_by" in results[0]:  # It judges the ship as a whole, and names what judges one loading.
        return judge(chain, results[0]["loadings_judged_by"])
    if results[0].status == "ok":
        cure = results[0].message or "name criteria such as is-code"
        raise hw.InputError(f"{criterion} makes no checks that give a verdict, so it sets no limit; {cure}")
    return results


def check_name(criterion: str, result: hw.Result, check: hw.Check) -> str:
    return ": ".join(filter(None, (criterion, result.sea_state, *result.axes.values(), check.id)))


def trial_of(criterion: str, kg: float, results: list[hw.Result]) -> Trial:
    failing, margins = set[str](), dict[str, float]()
    for result in results:
        names = {check: check_name(criterion, result, check) for check in result.checks}
        margins |= {name: check.margin for check, name in names.items() if check.margin is not None}
        if result.status == "fail":
            failing |= {name for check, name in names.items() if not check.passed} or {criterion}
    return Trial(kg, frozenset(failing), margins)


def dropped_particulars(pattern: hw.LoadingCondition) -> list[str]:
    return [name for name in pattern.particulars.known() if name not in (*_KEPT_PARTICULARS, "roll_period")]


class TrialShip:
    """She has no slack tanks and no list, and takes all but her loading from `pattern`."""

    def __init__(
        self, chain: hw.Chain, hull: hw.Hull, pattern: hw.LoadingCondition, draught: float, trim: float
    ) -> None:
        self._chain, self._hull, self._pattern = chain, hull, pattern
        self._chains: dict[float, hw.Chain] = {}
        self.draught, self.trim = draught, trim
        self.errors: dict[str, list[hw.HullwrightError]] = {}
        self.results: dict[str, dict[float, list[hw.Result]]] = {}
        self.notes: dict[str, list[str]] = {}
        """What a criterion that was searched in another way has to say at its limit."""
        self._condition = attrs.evolve(
            pattern,
            **{**UNLOADED, "draught": draught, "trim": trim, "kg": 0.0},
            windage_area=None,
            windage_lever=None,
            particulars=hw.Particulars(**{name: getattr(pattern.particulars, name) for name in _KEPT_PARTICULARS}),
        )
        upright = hull.need_mesh().immerse(plane := hw.Waterplane.at_draught(draught, trim=trim, lpp=hull.lpp))
        self.mass = hw.afloat(hull, self._condition).displacement
        self.km = upright.centre[2] + upright.transverse_inertia / upright.volume * math.cos(
            math.radians(plane.trim_angle)
        )
        self._condition = attrs.evolve(self._condition, **self._windage())
        period = self._period = pattern.particulars.roll_period or pattern.roll_period
        gm = chain.at(condition=pattern).compute("particulars")["gm"] if period else 0.0
        self._period_at_unit_gm = period * math.sqrt(gm) if period and gm > 0 else None

    def condition_at(self, kg: float) -> hw.LoadingCondition:
        period = self._period_at_unit_gm / math.sqrt(self.km - kg) if self._period_at_unit_gm else self._period
        return attrs.evolve(self._condition, kg=kg, roll_period=period)

    def trial(self, criterion: str, kg: float) -> Trial:
        """Where no answer exists, she fails."""
        if kg not in self._chains:
            self._chains[kg] = self._chain.at(condition=self.condition_at(kg))
        try:
            with hw.without_drawings():
                results = self.results.setdefault(criterion, {})[kg] = judge(self._chains[kg], criterion)
        except (hw.NoSolutionError, hw.MissingValueError) as error:
            self.errors.setdefault(criterion, []).append(error)
            return Trial(kg, frozenset({f"{criterion}: no answer"}), {})
        return trial_of(criterion, kg, results)

    def heeds_name(self, criterion: str, name: str) -> bool:
        """Whether the criterion would make other checks of her under another name."""
        if not (tried := self.results.get(criterion)):
            return False
        kg = sorted(tried)[len(tried) // 2]
        chain = self._chains[kg]
        try:
            renamed = judge(chain.at(condition=attrs.evolve(chain.inputs["condition"], name=name)), criterion)
        except hw.HullwrightError:
            return True
        return [result.checks for result in renamed] != [result.checks for result in tried[kg]]

    def _windage(self) -> dict[str, Any]:
        """A windage that the case gives holds at its own draught. Here, the side that emerges is added to it."""
        pattern = self._pattern
        if pattern.windage_area is None or pattern.windage_lever is None:
            return {}
        if pattern.draught is None and pattern.mass is None and not pattern.items:
            return {"windage_area": pattern.windage_area, "windage_lever": pattern.windage_lever}
        bare = attrs.evolve(pattern, windage_area=None, windage_lever=None)
        area = moment = 0.0
        for sign, condition in ((1, pattern), (-1, bare), (1, self._condition)):
            chain = self._chain.at(condition=condition)
            windage, draught = chain.compute("windage"), chain.compute("particulars")["draught"]
            area += sign * windage["area"]
            moment += sign * windage["area"] * (windage["height"] + draught)
        if area <= 0 or moment / area <= self.draught:
            return {"windage_area": pattern.windage_area, "windage_lever": pattern.windage_lever}
        return {
            "windage_area": area,
            "windage_lever": moment / area - self.draught + windage["lever"] - windage["height"],
        }
