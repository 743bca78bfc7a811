"""The method `limiting-kg`."""

import functools
import re
from collections.abc import Mapping

import attrs
import numpy as np

import hullwright as hw
from hullwright_limiting_kg import tables
from hullwright_limiting_kg.bands import Band, find_bands, overlap
from hullwright_limiting_kg.run_off import HoledShip, Place, holing_axis
from hullwright_limiting_kg.trial_ship import UNLOADED, TrialShip, check_name, dropped_particulars, judge

_USUAL = ("is-code",)
_MOST_POINTS = 2000
_MOST_SETS = 50
_NOTICEABLE_LIST = 0.05
_TOLERANCE = 2e-5  # Of the hull's depth.


@attrs.frozen(kw_only=True)
class Options:
    criteria: tuple[str, ...] = hw.option(default=_USUAL, doc="Any methods or rule sets that make checks")
    sets: Mapping[str, tuple[str, ...]] = hw.option(
        default=attrs.Factory(dict), doc="Lists of criteria by name, in place of `criteria`; each gets its own curve"
    )
    draughts: tuple[float, ...] = hw.quantity("m", default=(), doc="Amidships; by default seven about the conditions'")
    trims: tuple[float, ...] = hw.quantity("m", default=(0.0,), doc="Draught aft minus draught forward")
    condition: str | None = hw.option(default=None, doc="Gives all but the loading; by default the first")
    lowest_kg: float | None = hw.quantity("m", default=None, doc="Where the search starts; by default the baseline")
    steps: int = hw.quantity("", default=24, at_least=2, at_most=2000, doc="KGs tried before closing in on the limits")

    def __attrs_post_init__(self) -> None:
        if not all(self.groups.values()) or not self.trims:
            raise hw.InputError("criteria and trims cannot be empty; name at least one of each")
        if self.sets and self.criteria != _USUAL:
            raise hw.InputError(
                "both criteria and sets are given; keep one, and name in each set all that it must meet"
            )
        if len(self.sets) > _MOST_SETS or not all(self.sets):
            raise hw.InputError(f"give at most {_MOST_SETS} sets, each with a name")
        if max(len(self.draughts), 7) * len(self.trims) > _MOST_POINTS:
            raise hw.InputError(f"there are more than {_MOST_POINTS:,} pairs of draught and trim; give fewer")

    @property
    def groups(self) -> Mapping[str, tuple[str, ...]]:
        """The sets, or the criteria as one set without a name."""
        return self.sets or {"": self.criteria}

    @property
    def every_criterion(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for names in self.groups.values() for name in names))


@hw.method(
    "limiting-kg",
    title="Maximum KG",
    field="Intact stability",
    options=Options,
    tries=lambda options: options.every_criterion,
    reference="IMO, 2008 IS Code, Part B 3.5; the criteria's own references",
    validity="Upright loadings with a positive GM; KG and GM include the free-surface correction",
)
def limiting_kg(hull: hw.Hull, chain: hw.Chain, options: Options) -> hw.Result:
    """The highest KG and least GM over draught and trim, for any criteria, with the check that governs.

    Passing need not be monotonic in KG, so every allowed band is found, and the lowest KG where there is one.
    """
    hull.need_mesh()
    if chain.case.extra:  # Plugins' tables are out of a method's sight unless it takes them, and criteria may need any.
        chain = chain.at(**{**hw.Chain(chain.case).inputs, **chain.inputs})
    pattern, warnings = _pattern(chain.case, options)
    judged = _loaded(chain, hull, options, warnings)
    loaded = [each for each in judged if isinstance(each, tables.Loaded)]
    draughts = options.draughts or _draughts_about([each.draught for each in loaded], hull)
    places = [(trim, draught) for trim in options.trims for draught in draughts]
    points, ships, faults, notes = list[tables.Point](), [], [], dict[str, str]()
    suspects: list[Place] = []
    for trim, draught in hw.progress(places, "Limiting KG"):
        try:
            ship = TrialShip(chain, hull, pattern, draught, trim)
            by_criterion = _search(chain, ship, hull, options, suspects)
            remarks = _notes(ship, by_criterion)
        except (hw.NoSolutionError, hw.InputError) as error:
            faults.append(error)
            points += _points(tables.Point(draught, trim, None, None, [], {}), options)
            warnings.append(f"there is no limit at a draught of {draught:g} m and a trim of {trim:g} m: {error}")
            continue
        ships.append(ship)
        points += _points(tables.Point(draught, trim, ship.mass, ship.km, [], by_criterion), options)
        for text in remarks:
            notes.setdefault(re.sub(r"-?\d[\d.,]*", "", text), text)
    if not ships:
        raise faults[0]
    warnings += _rules_of_others(ships, loaded, pattern, options)
    points = [point for own in tables.by_group(points).values() for point in own]
    warnings += _band_warnings(points)
    drawn, plots = tables.drawing(points, loaded)
    printed = {"curve": tables.curve(points), "bands": tables.bands(points), "conditions": tables.conditions(judged)}
    named = "; ".join(f"{name and f'{name}: '}{', '.join(names)}" for name, names in options.groups.items())
    return hw.Result(
        values={"criteria": (named, "", "Criteria")},
        tables={**printed, **drawn},
        drawn_only=tuple(drawn),
        plots=plots,
        warnings=[*warnings, *notes.values()],
    )


def _points(point: tables.Point, options: Options) -> list[tables.Point]:
    """The point as each set of criteria sees it."""
    own = {name: {each: point.by_criterion.get(each, []) for each in names} for name, names in options.groups.items()}
    return [
        point._replace(group=name, by_criterion=bands, allowed=functools.reduce(overlap, bands.values()))
        for name, bands in own.items()
    ]


def _band_warnings(points: list[tables.Point]) -> list[str]:
    warnings = []
    for name, own in tables.by_group(points).items():
        for count, text in ((0, "no KG passes"), (2, "some KG below the highest fails; see the table `bands`")):
            for trim in (trims := dict.fromkeys(point.trim for point in own)):
                tried = (point for point in own if point.mass and point.trim == trim)
                if found := ", ".join(f"{point.draught:g}" for point in tried if min(len(point.allowed), 2) == count):
                    trimmed = f" and a trim of {trim:g} m" * (len(trims) > 1)
                    warnings.append(f"{name and f'{name}: '}at a draught of {found} m{trimmed}, {text}")
    return warnings


def _search(
    chain: hw.Chain, ship: TrialShip, hull: hw.Hull, options: Options, suspects: list[Place]
) -> dict[str, list[Band]]:
    bottom, top = hull.need_mesh().bounds[:, 2].tolist()
    tolerance = _TOLERANCE * (top - bottom)
    lowest = max(bottom, 0) if options.lowest_kg is None else options.lowest_kg
    heights = _heights(lowest, ship, top, tolerance, options.steps)
    return {
        name: HoledShip(chain, hull, ship, name, axis).search(heights, tolerance, suspects)
        if (axis := holing_axis(chain, name))
        else find_bands(functools.partial(ship.trial, name), heights, tolerance)
        for name in options.every_criterion
    }


def _rules_of_others(
    ships: list[TrialShip], loaded: list[tables.Loaded], pattern: hw.LoadingCondition, options: Options
) -> list[str]:
    """The rules that bind a condition of the case, for its name or its loading, and do not bind the trials."""
    tried = {
        check_name(criterion, result, check)
        for ship in ships
        for criterion, by_kg in ship.results.items()
        for results in by_kg.values()
        for result in results
        for check in result.checks
    }
    warnings = []
    for each in (each for each in loaded if options.condition in (None, each.name)):
        others = sorted(each.checks - tried)
        if not others and each.name != pattern.name:
            others = [name for name in options.every_criterion if ships[0].heeds_name(name, each.name)]
        if others:
            warnings.append(
                f"the limits do not hold for the condition {each.name!r}, which is judged otherwise by "
                f"{', '.join(others)}; they are for an upright ship like {pattern.name!r} (option `condition`)"
            )
    return warnings


def _pattern(case: hw.Case, options: Options) -> tuple[hw.LoadingCondition, list[str]]:
    named = {condition.name: condition for condition in case.conditions}
    if options.condition is not None and options.condition not in named:
        raise hw.InputError(f"there is no condition {options.condition!r}; choose from {', '.join(named)}")
    pattern = named.get(options.condition or next(iter(named), ""), hw.LoadingCondition())
    warnings = []
    for name in (name for name in attrs.fields_dict(hw.LoadingCondition) if name not in (*UNLOADED, "name", "_source")):
        if options.condition is None and any(getattr(each, name) != getattr(pattern, name) for each in case.conditions):
            warnings.append(
                f"the conditions differ in {name}; the limits take that of {pattern.name!r} (option `condition`)"
            )
    if dropped := dropped_particulars(pattern):
        warnings.append(
            f"the particulars {', '.join(dropped)} hold for one loading, so the limits take the mesh's instead"
        )
    return pattern, warnings


def _loaded(chain: hw.Chain, hull: hw.Hull, options: Options, warnings: list[str]) -> list[tables.Loaded | tables.Sunk]:
    """The case's own conditions, each judged as it is, with its tanks and its list."""
    loaded: list[tables.Loaded | tables.Sunk] = []
    for condition in chain.case.conditions:
        if condition.kg is None and condition.mass is None and not condition.items:
            continue
        at = chain.at(condition=condition)
        try:
            floating = at.compute("hydrostatics")
        except (hw.NoSolutionError, hw.MissingValueError) as error:
            warnings.append(f"the condition {condition.name!r} fails, and is not drawn: {error}")
            loaded.append(tables.Sunk(condition.name, dict.fromkeys(options.groups, False)))
            continue
        results, unanswered = list[tuple[str, hw.Result]](), set[str]()
        for name in options.every_criterion:
            try:
                results += [(name, result) for result in judge(at, name)]
            except (hw.NoSolutionError, hw.MissingValueError) as error:
                warnings.append(f"the condition {condition.name!r} fails {name}, which has no answer: {error}")
                unanswered.add(name)
        kg = floating["kg"] + floating["free_surface_correction"]
        failing = {name for name, result in results if result.status == "fail"}
        passes = {group: (failing | unanswered).isdisjoint(names) for group, names in options.groups.items()}
        intact = {name for name in options.every_criterion if not holing_axis(chain, name)}
        checks = frozenset(
            check_name(name, result, check) for name, result in results if name in intact for check in result.checks
        )
        draught, trim, gm = (floating[name] for name in ("draught", "trim", "gm"))
        loaded.append(own := tables.Loaded(condition.name, draught, trim, kg, gm, passes, checks))
        if gm > 0 and "heel" in floating and abs(floating["heel"]) > _NOTICEABLE_LIST:
            warnings.append(
                f"the condition {condition.name!r} lists by {abs(floating['heel']):.2g}°, but the limits take no tcg"
            )
        elif failing and gm > 0 and any(condition.fill.values()):
            warnings += _failures_by_liquids(chain, hull, condition, own, sorted(failing & intact))
    return loaded


def _failures_by_liquids(
    chain: hw.Chain, hull: hw.Hull, condition: hw.LoadingCondition, loaded: tables.Loaded, failing: list[str]
) -> list[str]:
    """In a deep tank the liquid shifts further at a large heel than the free-surface correction allows for."""
    ship = TrialShip(chain, hull, condition, loaded.draught, loaded.trim)
    return [
        f"the condition {condition.name!r} is within the limit of {name} but fails it, since the limit counts the "
        "liquid in her tanks only by the free-surface correction"
        for name in failing
        if loaded.kg < ship.km and not ship.trial(name, loaded.kg).failing
    ]


def _draughts_about(draughts: list[float], hull: hw.Hull) -> list[float]:
    edge = hw.deck_edge(hull)
    deck = float(edge[:, 2].min() if len(edge) else hull.need_mesh().bounds[1, 2])
    low, high = (min(draughts), max(draughts)) if draughts else (0.4 * deck, 0.7 * deck)
    low, high = 0.9 * low, high + max(min(0.1 * high, (deck - high) / 2), 0)
    return [float(f"{draught:.3g}") for draught in np.linspace(low, high, 7)]


def _heights(lowest: float, ship: TrialShip, top: float, tolerance: float, steps: int) -> list[float]:
    """Even steps up to the metacentre, with more inside the hull where the metacentre is far above it."""
    highest = ship.km - tolerance
    if lowest >= highest:
        raise hw.InputError(f"lowest_kg is above KM, {ship.km:.3f} m at a draught of {ship.draught:g} m; lower it")
    inside = np.linspace(lowest, 1.5 * top, steps // 2 + 1).tolist() if lowest < 1.5 * top < highest / 2 else []
    return sorted({*np.linspace(lowest, highest, steps + 1).tolist(), *inside})


def _notes(ship: TrialShip, by_criterion: dict[str, list[Band]]) -> list[str]:
    """The warnings of the criteria at their limits, and what kept them from giving an answer."""
    notes = []
    for name, bands in by_criterion.items():
        if name in ship.notes:
            notes += [f"{name}: {text}" for text in ship.notes[name]]
            continue
        results, errors, place = (
            ship.results.get(name, {}),
            ship.errors.get(name, []),
            f"{name}, at a draught of {ship.draught:g} m",
        )
        if not results and isinstance(errors[0], hw.MissingValueError):
            raise errors[0]
        if errors and (not bands or any("no answer" in band.below + band.above for band in bands)):
            notes.append(f"{place}: a KG with no answer counts as failing ({errors[0]})")
        if results and all(result.status == "not-applicable" for found in results.values() for result in found):
            notes.append(f"{place}: it does not apply ({next(iter(results.values()))[0].message})")
        for result in results[bands[-1].high] if bands and bands[-1].above else ():
            notes += [
                f"{place} and its highest KG: {text}" for text in result.warnings if not text.startswith("hull: ")
            ]
        for result in results[min(results)] if results and not bands else ():
            notes += [
                f"{place}, where no KG passes: {text}" for text in result.warnings if not text.startswith("hull: ")
            ]
    return notes
