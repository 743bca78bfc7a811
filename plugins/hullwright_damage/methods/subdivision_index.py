"""The method `subdivision-index`."""

import itertools
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright_damage.afloat.ship import Ship
from hullwright_damage.index import breaches, chances, tanks
from hullwright_damage.index.attained import (
    DRAUGHTS,
    Loading,
    Partial,
    greatest_rise,
    standard_error,
    summed,
    summed_again,
    weighted,
)
from hullwright_damage.index.barriers import PORT, STARBOARD, Barriers
from hullwright_damage.index.chances import Chances, Kind
from hullwright_damage.index.survival import Rule, crowding_moment, wind_moment
from hullwright_damage.index_products import INDEX, LOADINGS
from hullwright_damage.keys import COMPARTMENTS
from hullwright_damage.methods import index_doubts, index_losses
from hullwright_damage.methods.index_doubts import Floating
from hullwright_damage.methods.index_premises import premises
from hullwright_damage.products import labelled, tabulated
from hullwright_damage.subdivision.bulkheads import SAME_PLACE, bulkheads
from hullwright_damage.subdivision.layout import Layout, layout_of
from hullwright_damage.subdivision.openings import Openings

_MOST_ZONES = 400
_PARTIAL_SHARES = {"cargo": 0.5, "passenger": 0.9}
_PERMEABILITIES = {"cargo_spaces": (0.70, 0.80, 0.95), "ro_ro_spaces": (0.90, 0.90, 0.95)}
"""At the three draughts (SOLAS II-1/7-3.2)."""
_OF_PASSENGER_SHIPS = ("persons", "passengers", "crowding_moment", "launching_moment")


@attrs.frozen(kw_only=True)
class Options:
    ship: Kind = hw.option(doc="The kind of ship")
    conditions: tuple[str, ...] = hw.option(
        default=(), doc="The deepest, partial and light ones; by default the case's own three"
    )
    zones: tuple[float, ...] = hw.quantity(
        "m", default=(), doc="Their limits in x, from end to end of Ls; by default every bulkhead"
    )
    mean_depths: bool = hw.option(
        default=False,
        doc="Take each barrier at the regulation's whole b, though damages on a curved side meet it sooner",
    )
    persons: int | None = hw.quantity("", default=None, at_least=1, doc="All on board a passenger ship")
    passengers: int | None = hw.quantity("", default=None, at_least=0, doc="Those who crowd; by default all persons")
    crowding_moment: float | None = hw.quantity(
        "kg m", default=None, at_least=0, doc="From her real decks, in place of the passengers at 0.45 B"
    )
    launching_moment: float | None = hw.quantity(
        "kg m", default=None, at_least=0, doc="Of the survival craft of one side, loaded and swung out"
    )
    stages: int = hw.quantity("", default=0, at_least=0, at_most=50, doc="Intermediate stages of flooding")
    cargo_spaces: tuple[str, ...] = hw.option(
        default=(), doc="Spaces whose permeability is 0.70, 0.80 and 0.95 at the three draughts"
    )
    ro_ro_spaces: tuple[str, ...] = hw.option(default=(), doc="Spaces whose permeability is 0.90, 0.90 and 0.95")
    samples: int | None = hw.quantity(
        "", default=None, at_least=100, at_most=100_000_000, doc="Random damages at each draught, in place of zones"
    )
    seed: int = hw.quantity("", default=0, at_least=0, doc="Of the random damages")
    listed: int = hw.quantity("", default=15, at_least=1, doc="The most rows in the table of cases")
    find_limit: bool = hw.option(default=False, doc="Also find how far KG may rise, at all three draughts together")

    def __attrs_post_init__(self) -> None:
        if self.conditions and not len(self.conditions) == len(set(self.conditions)) == len(DRAUGHTS):
            raise hw.InputError("`conditions` takes three different names: the deepest, the partial and the light one")
        if len(self.zones) == 1 or any(b - a <= SAME_PLACE for a, b in itertools.pairwise(self.zones)):
            raise hw.InputError("`zones` takes two or more limits in x, each forward of the last")
        if self.ship == "cargo" and (given := [key for key in _OF_PASSENGER_SHIPS if getattr(self, key) is not None]):
            raise hw.InputError(f'a cargo ship takes no {", ".join(given)}; remove that, or set ship = "passenger"')
        if self.ship == "passenger" and self.persons is None:
            raise hw.InputError("a passenger ship needs `persons`, the number of all on board")
        if (self.passengers or 0) > (self.persons or 0):
            raise hw.InputError("there are more `passengers` than `persons`, which counts passengers and crew")
        if both := set(self.cargo_spaces) & set(self.ro_ro_spaces):
            raise hw.InputError(f"{min(both)!r} is among both cargo_spaces and ro_ro_spaces; keep one")
        if self.mean_depths and self.samples:
            raise hw.InputError("`mean_depths` serves the sum by zones, and `samples` draws damages instead; keep one")
        if self.seed and self.samples is None:
            raise hw.InputError("`seed` serves random damages; give `samples` too, or remove it")


@hw.method(
    "subdivision-index",
    title="Subdivision index",
    field="Damage stability",
    options=Options,
    reference="SOLAS II-1/6 to 7-3; 7-1 and 7-2 as of 2009, with the passenger ships' R of 2020",
    validity="Passenger ships, and cargo ships from 80 m; not compared with an approved program",
)
def subdivision_index(hull: hw.Hull, chain: hw.Chain, options: Options) -> hw.Result:
    """The chance that she survives a collision, against the index that SOLAS requires, and where it is lost.

    The barriers are the faces of her compartments and tanks. Both sides and every lesser vertical extent are tried.
    """
    layout = layout_of(hull)
    if not layout.rooms:
        raise hw.InputError(f"the hull has no compartments to flood; give them under {COMPARTMENTS.heading}")
    three = _three(hull, chain.case.conditions, options.conditions)
    draughts = [each.draught for each in three]
    reachable, wet = (_below(layout.mesh, draughts[0] + rise) for rise in (chances.HIGHEST_DAMAGE, 0.0))
    limits = list(options.zones) or _own_zones(layout, reachable)
    if len(limits) > _MOST_ZONES:
        raise hw.InputError(f"there are {len(limits) - 1:,} zones; give fewer than {_MOST_ZONES} in `zones`")
    odds = Chances(limits[0], limits[-1], hull.breadth or float(np.ptp(wet.bounds[:, 1])))
    barriers = Barriers(layout, limits, draughts)
    damages = _Damages(barriers, odds, draughts, options)
    winds = [chain.at(condition=each.condition).compute("windage") for each in three if options.ship == "passenger"]
    moments = [_moment(options, odds, *each) for each in zip(winds, draughts, strict=False)] or [0.0] * len(three)
    openings = Openings(hull, layout)
    loadings = [_loading(layout, openings, options, at, each, moments[at]) for at, each in enumerate(three)]
    losses = index_losses.Losses(odds, barriers.limits, options.listed)
    partials = summed(loadings, damages.groups(), losses.note)
    indices, regulation = [partial.index for partial in partials], damages.by_regulation(partials)

    required = (
        chances.required_of_passenger_ship(options.persons)
        if options.persons
        else chances.required_of_cargo_ship(odds.length)
    )
    along, across, up = reachable.bounds.T.tolist()
    undivided = layout.undivided_volume and layout.undivided_volume_in((along, across, up))
    checks = _checks(options.ship, required, indices, regulation)
    of_input = premises(hull, three, odds, wet, undivided / reachable.volume)
    is_sound, rise = all(check.passed for check in of_input), None
    if options.find_limit and is_sound:
        rise = _rise(loadings, damages, three, required, all(check.passed for check in checks))
    error = standard_error(partials, options.samples) if options.samples else None
    rows = [
        (each.condition.name, each.draught, each.trim, each.body.displacement, each.kg, each.gm, moment or None, index)
        for each, moment, index in zip(three, moments, indices, strict=True)
    ]
    least_gms = [None if rise is None else each.gm - rise for each in three]
    plain = [regulation[at] if regulation else None for at in range(len(three))]
    table = tabulated(LOADINGS, [(*row, *more) for row, *more in zip(rows, plain, least_gms, strict=True)])
    no_limit = (
        "no KG was found at which she passes" if is_sound else "no limit of KG is given until the input is corrected"
    )
    drawn, plots = losses.drawing()
    values = {
        **{f"index_{name}": index for name, index in zip(DRAUGHTS, indices, strict=True)},
        "index_starboard": losses.index_of_side(STARBOARD),
        "index_port": losses.index_of_side(PORT),
        "required_index": required,
        "attained_index": weighted(indices),
        "regulation_index": weighted(regulation) if regulation else None,
        "standard_error": error,
        "kg_rise": rise,
        "subdivision_length": odds.length,
        "breadth": odds.breadth,
        "cases": sum(partial.cases for partial in partials),
        "undivided_volume": undivided,
        "loadings_judged_by": "subdivision-gm",
    }
    warnings = [
        *index_doubts.of_rooms(hull, partials, undivided),
        *index_doubts.of_zones(layout, odds, limits, reachable, wet, is_random=bool(options.samples)),
        *index_doubts.of_loadings(hull, three, odds.length),
        *(text for wind in winds for text in wind.warnings if not text.startswith("hull: ")),
        *index_doubts.of_options(chain.case, three, options.stages),
        *index_doubts.of_depths(indices, regulation),
        *([] if error is None else index_doubts.of_sampling(checks, error, is_parallel=barriers.are_parallel)),
        *index_doubts.of_scope(options.ship, odds.length, options.stages, options.launching_moment),
        *[no_limit] * (options.find_limit and rise is None),
        *index_doubts.unconfirmed(
            options.ship,
            has_cargo=bool(options.cargo_spaces),
            has_ro_ro=bool(options.ro_ro_spaces),
            has_stages=bool(options.stages),
        ),
    ]
    return hw.Result(
        values=labelled(INDEX, **values),
        checks=[*checks, *of_input],
        tables={
            "draughts": index_losses.without_empty_columns(table),
            **losses.tables(layout),
            **drawn,
        },
        drawn_only=tuple(drawn),
        plots=plots,
        headline=("attained_index", "required_index"),
        warnings=warnings,
    )


def _three(hull: hw.Hull, conditions: Sequence[hw.LoadingCondition], names: Sequence[str]) -> list[Floating]:
    """The deepest, partial and light conditions, afloat."""
    named = {condition.name: condition for condition in conditions}
    if not names and len(named) != len(DRAUGHTS):
        raise hw.InputError(
            f"the index needs a deepest, a partial and a light condition, and the case has {len(named)}; "
            "give those three under [[condition]], and if there are more, name them in `conditions`"
        )
    for name in names:
        if name not in named:
            raise hw.InputError(f"`conditions` names {name!r}, which the case lacks; {hw.suggestion(name, named)}")
    three = [Floating.of(hull, named[name]) for name in names or named]
    ordered = sorted(three, key=lambda each: -round(each.draught, 3))
    if names and [each.condition.name for each in ordered] != list(names):
        found = ", ".join(f"{each.condition.name!r} at {each.draught:.3f} m" for each in three)
        raise hw.InputError(f"`conditions` must go from the deepest to the lightest, but has {found}; reorder them")
    return ordered


def _below(mesh: hw.Mesh, height: float) -> hw.Mesh:
    low, high = mesh.bounds + np.array([[-1.0], [1.0]])
    if height >= mesh.bounds[1, 2]:
        return mesh
    return hw.part_in_box(mesh, np.array([low, [*high[:2], height]]).T) or mesh


def _own_zones(layout: Layout, reachable: hw.Mesh) -> list[float]:
    aft, forward = reachable.bounds[:, 0].tolist()
    return [aft, *(x for x in bulkheads(layout) if aft + SAME_PLACE < x < forward - SAME_PLACE), forward]


class _Damages(NamedTuple):
    """The damages that the options ask for."""

    barriers: Barriers
    odds: Chances
    draughts: Sequence[float]
    options: Options

    def groups(self) -> Iterable[list[breaches.Breaches]]:
        barriers, odds, draughts, options = self
        if options.samples:
            return breaches.at_random(barriers, odds, draughts, options.samples, options.seed)
        return breaches.by_zones(barriers, odds, draughts, as_met=not options.mean_depths)

    def by_regulation(self, partials: Sequence[Partial]) -> list[float] | None:
        """The partial indices with the regulation's whole b, if the `groups` take any barrier at less."""
        barriers, odds, draughts, options = self
        if options.samples or options.mean_depths or not barriers.are_met_sooner(odds):
            return None
        return summed_again(partials, breaches.by_zones(barriers, odds, draughts, as_met=False))


def _moment(options: Options, odds: Chances, windage: hw.Result, draught: float) -> float:
    """The greatest of crowding, wind and launching, kg m."""
    crowd = (options.persons or 0) if options.passengers is None else options.passengers
    crowding = crowding_moment(crowd, odds.breadth) if options.crowding_moment is None else options.crowding_moment
    return max(crowding, wind_moment(windage, draught), options.launching_moment or 0.0)


def _loading(
    layout: Layout,
    openings: Openings,
    options: Options,
    at: int,
    floating: Floating,
    moment: float,
) -> Loading:
    shares = {layout.number_of(name): row[at] for key, row in _PERMEABILITIES.items() for name in getattr(options, key)}
    liquid = frozenset(number for number, room in enumerate(layout.rooms) if room.kind == "tank").difference(shares)
    shares.update(dict.fromkeys(liquid, tanks.PERMEABILITY))
    rule = Rule(
        kind=options.ship,
        heeling_lever=moment / floating.body.displacement,
        stages=options.stages,
        ro_ro_rooms=frozenset(map(layout.number_of, options.ro_ro_spaces)),
    )
    ship = Ship(layout, openings, floating.body, permeabilities=shares, on_intact_mass=True)
    return Loading(ship=ship, rule=rule, tanks=liquid)


def _checks(
    kind: Kind, required: float, indices: Sequence[float], regulation: Sequence[float] | None = None
) -> list[hw.Check]:
    """Each takes the `regulation`'s figure where that is lower, so that our own depths never pass a ship."""
    names = ("attained_index", *(f"index_{name}" for name in DRAUGHTS))
    limits = (required, *[_PARTIAL_SHARES[kind] * required] * len(DRAUGHTS))
    own, plain = ((weighted(each), *each) for each in (indices, regulation or indices))
    return [
        hw.Check.at_least(
            name,
            min(ours, theirs),
            limit,
            clause="SOLAS II-1/6.1",
            label=INDEX[name][1],
            note="with the regulation's whole b" if theirs < ours - 1e-9 else "",
        )
        for name, ours, theirs, limit in zip(names, own, plain, limits, strict=True)
    ]


def _rise(
    loadings: Sequence[Loading], damages: _Damages, three: Sequence[Floating], required: float, passes_now: bool
) -> float | None:
    def suffice(indices: Sequence[float] | None) -> bool:
        return indices is None or all(check.passed for check in _checks(damages.options.ship, required, indices))

    def passes(rise: float) -> bool:
        partials = summed([each.raised(rise) for each in loadings], damages.groups())
        return suffice([partial.index for partial in partials]) and suffice(damages.by_regulation(partials))

    return greatest_rise(passes, passes_now, -min(each.kg for each in three), min(each.gm for each in three))
