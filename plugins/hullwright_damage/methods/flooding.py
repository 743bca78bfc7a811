"""The method `flooding`."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any

import attrs
import numpy as np

import hullwright as hw
from hullwright_damage.afloat.ship import Ship
from hullwright_damage.flow.course import Course, Moment, follow
from hullwright_damage.flow.network import OWN_MASS, SEA_WATER, VOLUME, HeldStill, Network, Passage
from hullwright_damage.keys import DAMAGES
from hullwright_damage.methods.doubts import doubts_of_joints, doubts_of_openings, doubts_of_particulars
from hullwright_damage.products import FLOODING, HISTORY, LEVELS, labelled, tabulated
from hullwright_damage.subdivision.openings import SEA, UNNAMED

MOST_TIMES = 10_000
_SHARP_EDGED = 0.6
_OFF_THE_ROOM = 0.02
"""How far a breach may lie outside its room's bounds, as a share of the hull's breadth."""
_SETTLED = 0.01
_LEVEL = 0.01
"""The head (m) across an opening under which its two sides count as level."""
_LEFT_OUT = (
    "inertia and trapped air are left out: she is at rest in calm water at every moment, and every space is vented; "
    "the first roll after a large breach can go well past these heels"
)


@attrs.frozen(kw_only=True)
class Breach:
    """A hole through which the sea enters one space."""

    into: str = hw.option(doc="The compartment or tank")
    at: tuple[float, float, float] = hw.quantity("m", doc="x, y, z of its lowest edge")
    area: float = hw.quantity("m^2", above=0, doc="Its clear area")
    height: float = hw.quantity("m", default=0.0, at_least=0, doc="The height that the area is spread over, if any")
    discharge_coefficient: float = hw.quantity("", default=_SHARP_EDGED, above=0, at_most=1, doc="0.6 for a sharp edge")


@attrs.frozen(kw_only=True)
class Options:
    breach: tuple[Breach, ...] = hw.option(doc="The holes, all made at time zero")
    times: tuple[float, ...] = hw.quantity(
        "s", default=(), at_least=0, doc="Times of the tables; by default 21, until she has settled or is lost"
    )
    opening_heights: Mapping[str, float] = hw.quantity(
        "m", default=attrs.Factory(dict), above=0, doc="The heights of tall openings, by name; the others are points"
    )

    def __attrs_post_init__(self) -> None:
        if not self.breach:
            raise hw.InputError('give at least one breach, as { into = "hold", at = [50, -10, 2], area = 1 }')
        if len(self.times) > MOST_TIMES:
            raise hw.InputError(f"`times` has {len(self.times):,} entries; give {MOST_TIMES:,} at most")


@hw.method(
    "flooding",
    title="Flooding in time",
    field="Damage stability",
    options=Options,
    reference="Bernoulli's equation at each opening, with the ship balanced at each moment under the water as a weight",
    validity="Calm water, and flooding that is slow beside her roll period; no inertia and no trapped air",
)
def flooding(hull: hw.Hull, condition: hw.LoadingCondition, chain: hw.Chain, options: Options) -> hw.Result:
    """The floodwater, heel and trim against time, as the sea enters by breaches and spreads through openings.

    She is followed until she is at rest, whatever the `times`. She fails if she sinks, plunges or capsizes, or if the
    water reaches an opening that it cannot be followed through.
    """
    ship = Ship.of(hull, condition)
    breaches = [_breach(ship, breach, number) for number, breach in enumerate(options.breach, 1)]
    courses = follow(Network(ship, [*breaches, *_openings(ship, options.opening_heights)]))
    course = max(courses, key=_severity) if len(courses) > 1 else courses[0]
    if not course.moments:
        text = f"she {course.fate} intact, before any water enters"
        values = labelled(FLOODING, fate=course.fate, survives=False, time_of_loss=0.0)
        return hw.Result(values=values, status="fail", message=text, warnings=[text])
    last, floats = course.moments[-1], course.fate == "floats"
    end = course.settling_time(_SETTLED) if floats else last.time
    leaks, shortcuts = _unfollowed(course)
    rows = sorted({*course.reached, *(course.network.row_of[each.ends[1]] for each in breaches)})
    failures = [*([] if floats else [f"she {course.fate} after {_seconds(end)}"]), *leaks, *_lost_later(course, rows)]
    span = min(1.25 * end, last.time if course.still_creeps else np.inf) if floats else end
    times = list(options.times) or np.unique(np.linspace(0, _rounded_up(span) if floats else span, 21)).tolist()
    asked = [(time, course.at(time)) for time in times]
    drawn = [(moment.time, moment) for moment in course.moments if moment.time < span]
    drawn.append((span, course.at(span) or last))
    worst = max(course.moments, key=lambda moment: round(abs(moment.plane.heel), 6))
    found = {
        **{"fate": course.fate, "survives": not failures},
        **({} if course.still_creeps else {"settling_time" if floats else "time_of_loss": end}),
        **{"max_heel": worst.plane.heel, "time_of_max_heel": min(worst.time, span)},
        **(_state(hull, course.network, last) if floats else {}),
    }
    return hw.Result(
        values=labelled(FLOODING, **found),
        tables={
            "history": _history(hull, course.network, asked),
            "spaces": _levels(course.network, rows, asked),
            "drawn_history": _history(hull, course.network, drawn),
            "drawn_spaces": _levels(course.network, rows, drawn),
        },
        drawn_only=("drawn_history", "drawn_spaces"),
        plots=_plots(),
        status="fail" if failures else "ok",
        message=failures[0] if failures else "",
        warnings=[
            *failures,
            *shortcuts,
            *_creep(course),
            *["she can loll to either side; both were followed, and the worse is shown"] * (len(courses) > 1),
            *_falls(course),
            *_outside_the_hull(course),
            *_doubts_of_breaches(ship, options.breach, has_damages=bool(DAMAGES.of(chain.case))),
            *doubts_of_joints(hull, ship.layout),
            *_beside_lost_buoyancy(course, rows),
            *_assumed_of_openings(hull),
            *doubts_of_openings(hull),
            *doubts_of_particulars(condition),
            _LEFT_OUT,
        ],
    )


def _severity(course: Course) -> tuple[bool, bool, float]:
    heel = max(abs(moment.plane.heel) for moment in course.moments)
    return course.fate != "floats", bool(_unfollowed(course)[0]), round(heel, 1)


def _creep(course: Course) -> list[str]:
    if not course.still_creeps:
        return []
    last = course.moments[-1]
    halfway = course.at(last.time / 2) or last
    return [
        f"she is not yet at rest after {last.time / 86_400:,.1f} days, and is followed no further: the values are of "
        f"that time. In the second half of it her heel changed by {abs(last.plane.heel - halfway.plane.heel):.2f}°, "
        f"and {np.abs(last.contents - halfway.contents)[:, SEA_WATER].sum():.3g} m³ of floodwater came or went"
    ]


def _lost_later(course: Course, rows: Sequence[int]) -> list[str]:
    """Where she is not followed to the end, lost buoyancy says what that end is, with every room that may yet fill."""
    if not course.still_creeps:
        return []
    final = course.network.ship.flood((course.network.rooms[row] for row in rows), progressive=True)
    if final.survives:
        return []
    outcome = "rests with an opening under water" if final.sides else final.fate
    return [f"the flooding still goes on, and by `damage` she {outcome} once it is over"]


def _breach(ship: Ship, breach: Breach, number: int) -> Passage:
    try:
        room = ship.layout.number_of(breach.into)
    except hw.InputError as error:
        raise hw.InputError(f"breach {number}: {error}") from None
    low, high = ship.layout.bounds[room]
    edges = np.array([breach.at, np.add(breach.at, (0, 0, breach.height))])
    if max((low - edges).max(), (edges - high).max()) > _OFF_THE_ROOM * np.ptp(ship.layout.mesh.bounds[:, 1]):
        spans = ", ".join(f"{axis} = {a:.4g} to {b:.4g}" for axis, a, b in zip("xyz", low, high, strict=True))
        raise hw.InputError(
            f"breach {number} reaches outside {breach.into!r}, which spans {spans} m; correct `at` or `height`, and "
            "give each space that is holed a breach of its own"
        )
    if (near := _rooms_at(ship, breach)) and room not in near:
        raise hw.InputError(
            f"breach {number} lies in {ship.layout.rooms[near[0]].name!r}, and not in {breach.into!r}; correct `at` or "
            "`into`"
        )
    if breach.area > (walls := 2 * float((high - low) @ np.roll(high - low, 1))):
        raise hw.InputError(
            f"breach {number} has {breach.area:g} m², more than the {walls:.4g} m² of all the walls of "
            f"{breach.into!r}; check the unit of `area`"
        )
    return Passage((SEA, room), breach.at, breach.height, breach.area * breach.discharge_coefficient)


def _rooms_at(ship: Ship, breach: Breach) -> tuple[int, ...]:
    reach, (x, y, z) = _OFF_THE_ROOM * float(np.ptp(ship.layout.mesh.bounds[:, 1])), breach.at
    return ship.layout.entered_by(
        ((x - reach, x + reach), (y - reach, y + reach), (z - reach, z + breach.height + reach))
    )


def _doubts_of_breaches(ship: Ship, breaches: Sequence[Breach], *, has_damages: bool) -> list[str]:
    warnings = [
        f"breach {number} does not touch {breach.into!r}, and takes the sea's pressure where it is given; check `at`"
        for number, breach in enumerate(breaches, 1)
        if not _rooms_at(ship, breach)
    ]
    if has_damages:
        holed = ", ".join(dict.fromkeys(repr(breach.into) for breach in breaches))
        warnings.append(
            f"the case's {DAMAGES.heading} plays no part here: the sea enters only {holed}, by `breach`; give each "
            "space that is holed a breach of its own"
        )
    return warnings


def _is_followed(opening: hw.Opening) -> bool:
    return opening.area is not None and opening.connects is not None


def _openings(ship: Ship, heights: Mapping[str, float]) -> list[Passage]:
    openings, passages = ship.openings, []
    names = [opening.name for opening in openings.given if _is_followed(opening)]
    for name in heights:
        if name not in names:
            cure = hw.suggestion(name, names) if names else "give it both under [[hull.opening]]"
            raise hw.InputError(
                f"`opening_heights` names {name!r}, which is no opening with `area` and `connects`; {cure}"
            )
    for number, (x, y, z), (first, second) in zip(
        openings.numbers.tolist(), openings.points.tolist(), openings.ends.tolist(), strict=True
    ):
        if _is_followed(opening := openings.given[number]):
            area = opening.area * (opening.discharge_coefficient or _SHARP_EDGED)
            passages.append(Passage((first, second), (x, y, z), heights.get(opening.name, 0.0), area))
    return passages


def _rounded_up(span: float) -> float:
    """To a time whose twentieth is a round number."""
    decade = 10.0 ** np.floor(np.log10(span or 1.0))
    return float(next(each * decade for each in (1, 2, 3, 4, 5, 6, 8, 10) if each * decade >= span))


def _seconds(time: float) -> str:
    return f"{time:,.0f} s" if time >= 100 else f"{time:.3g} s"


def _state(hull: hw.Hull, network: Network, moment: Moment) -> dict[str, float]:
    aft, forward = moment.plane.draught_at(0.0), moment.plane.draught_at(hull.lpp)
    outflow = float((network.intact_contents - moment.contents)[:, OWN_MASS].sum())
    return {
        "floodwater": float(moment.contents[:, SEA_WATER].sum()) * network.ship.intact.density,
        "outflow": outflow if outflow > 1e-7 * network.intact_contents[:, OWN_MASS].sum() else 0.0,
        "draught": (aft + forward) / 2,
        "trim": round(aft - forward, 9) + 0.0,
        "heel": round(moment.plane.heel, 7) + 0.0,
    }


def _history(hull: hw.Hull, network: Network, moments: Sequence[tuple[float, Moment | None]]) -> hw.Table:
    states = [{"time": time, **(_state(hull, network, moment) if moment else {})} for time, moment in moments]
    return tabulated(HISTORY, [[state.get(name) for name in HISTORY] for state in states])


def _levels(network: Network, rows: Sequence[int], moments: Sequence[tuple[float, Moment | None]]) -> hw.Table:
    names = network.ship.layout.names_of(network.rooms)
    cells: dict[int, list[tuple[Any, ...]]] = {row: [] for row in rows}
    for time, moment in moments:
        if moment is None:
            for row in rows:
                cells[row].append((names[row], time, None, None, None, None))
            continue
        levels = moment.heads - moment.pressures - HeldStill(network, moment.plane, moment.contents).bottoms
        water, fills = (
            moment.contents[:, SEA_WATER] * network.ship.intact.density,
            moment.contents[:, VOLUME] / network.capacities,
        )
        for row in rows:
            cells[row].append((names[row], time, water[row], fills[row], max(levels[row], 0.0), moment.pressures[row]))
    return tabulated(LEVELS, list(itertools.chain(*cells.values())))


def _plots() -> list[hw.Plot]:
    titles = {"floodwater": "Floodwater", "heel": "Heel", "trim": "Trim"}
    plots = [hw.Plot(f"{title} in time", (hw.Series("drawn_history", "time", name),)) for name, title in titles.items()]
    return [*plots, hw.Plot("Levels in time", (hw.Series("drawn_spaces", "time", "level", by="name"),))]


def _unfollowed(course: Course) -> tuple[list[str], list[str]]:
    """The failures and the warnings from openings with no `area` or no `connects` that come to have a head across them.

    One only hastens the flooding if both its spaces are flooded anyway, and end level.
    """
    network, openings = course.network, course.network.ship.openings
    if all(map(_is_followed, openings.given)):
        return [], []
    wet = {SEA, *(network.rooms[row] for row in course.reached)}
    heights = np.array([openings.points @ moment.plane.rotation[2] for moment in course.moments])
    heads = np.array([[*moment.heads, moment.plane.level] for moment in course.moments])
    holds = np.array([[*(moment.contents[:, VOLUME] > 0), True] for moment in course.moments])
    densities = np.array([network.densities(moment.contents) for moment in course.moments])
    leaks: dict[str, tuple[float, str]] = {}
    shortcuts: dict[str, tuple[float, str]] = {}
    for point, (number, ends) in enumerate(zip(openings.numbers.tolist(), openings.ends.tolist(), strict=True)):
        opening, rows = openings.given[number], [network.row_of[end] for end in ends if end in wet]
        if _is_followed(opening) or not rows:
            continue
        depths = np.where(holds[:, rows], heads[:, rows] - heights[:, [point]], -1.0)
        pressures = (depths.clip(0) * densities[:, rows]).T
        across = depths[:, 0] if len(rows) == 1 else np.abs(pressures[0] - pressures[1]) - _LEVEL
        if (across[-1] if opening.weathertight else across.max()) > 0:
            first = int(np.argmax(across > 0))
            around = [max(first - 1, 0), first]
            time = float(np.interp(0, across[around], [course.moments[index].time for index in around]))
            is_leak = len(rows) == 1 or across[-1] > 0
            lacks = "`connects` and `area`" if UNNAMED in ends else "`area`"
            text = (
                f"the water reaches the opening {opening.name!r} after {_seconds(time)}, so she floods "
                f"{'further' if is_leak else 'faster'} than is shown; give it {lacks} to follow that"
            )
            found = leaks if is_leak else shortcuts
            found[opening.name] = min(found.get(opening.name, (time, text)), (time, text))
    return [text for _, text in sorted(leaks.values())], [text for _, text in sorted(shortcuts.values())]


def _outside_the_hull(course: Course) -> list[str]:
    """Name the flooded tanks that stand out of the hull, where the sea comes to cover that part."""
    warnings = []
    for row in sorted(course.reached):
        room = course.network.ship.layout.rooms[course.network.rooms[row]]
        if room.inside is not room.mesh and any(
            room.mesh.immerse(moment.plane).volume - (room.inside.immerse(moment.plane).volume if room.inside else 0.0)
            > 1e-3 * room.mesh.volume
            for moment in course.moments
        ):
            warnings.append(
                f"the part of {room.name!r} outside the hull goes under, where its contents weigh but it gives no "
                "buoyancy, so she is shown too deep on that side; make it part of the hull's mesh"
            )
    return warnings


def _falls(course: Course) -> list[str]:
    return [
        f"after {_seconds(after.time)} she falls from a heel of {before.plane.heel:.1f}° to {after.plane.heel:.1f}°, "
        "and would roll past that"
        for before, after in course.falls()
    ]


def _beside_lost_buoyancy(course: Course, rows: Sequence[int]) -> list[str]:
    """Say so if she ends otherwise than `damage` would have her, with the same spaces open."""
    if course.fate != "floats":
        return []
    network, plane = course.network, course.moments[-1].plane
    final = network.ship.flood(network.rooms[row] for row in rows)
    corners = np.array(list(itertools.product(*network.ship.layout.mesh.bounds.T)))
    gaps = [np.abs(side.waterplane.height_of(corners) - plane.height_of(corners)).max() for side in final.sides]
    if min(gaps, default=np.inf) < 1e-3 * np.ptp(corners[:, 2]):
        return []
    outcome = f"rests at a heel of {round(final.sides[0].waterplane.heel, 1) + 0:g}°" if final.sides else final.fate
    return [
        f"she ends otherwise than in `damage`, where with the same spaces open to the sea she {outcome}; here a space "
        "may keep its own liquid or stop filling at a sill, and she may lie to the side that she first fell to"
    ]


def _assumed_of_openings(hull: hw.Hull) -> list[str]:
    followed = [opening for opening in hull.openings if _is_followed(opening)]
    doubts = {
        "no water passes these openings, which lack `area` or `connects`": [
            opening for opening in hull.openings if not _is_followed(opening)
        ],
        f"these openings have no `discharge_coefficient`, and take {_SHARP_EDGED}": [
            opening for opening in followed if opening.discharge_coefficient is None
        ],
        "these weathertight openings leak through their whole `area`": [each for each in followed if each.weathertight],
    }
    return [
        *(
            f"{text}: {', '.join(repr(each.name) for each in openings)}"
            for text, openings in doubts.items()
            if openings
        ),
        *hw.opening_warnings(hull),
    ]
