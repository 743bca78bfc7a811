"""The method `damage`."""

import functools
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import attrs
import numpy as np

import hullwright as hw
from hullwright_damage.afloat.flooded import Flooded
from hullwright_damage.afloat.residual import Residual
from hullwright_damage.afloat.ship import Ship
from hullwright_damage.keys import Damage
from hullwright_damage.methods import drawings
from hullwright_damage.methods.doubts import doubts_of_joints, doubts_of_openings, doubts_of_particulars
from hullwright_damage.products import CURVE, DAMAGED, FLOODED_ROOMS, STAGES, labelled, tabulated
from hullwright_damage.subdivision.bulkheads import main_compartments
from hullwright_damage.subdivision.layout import Layout
from hullwright_damage.subdivision.openings import UNNAMED

_STEEP_TRIM = 15.0
_USUAL_STAGES = 5  # MSC.1/Circ.1461, 9.1.
_STAGES_IN_DOUBT = "unconfirmed: what each space holds at a stage was not checked against MSC.1/Circ.1461, 9.3"
_LOSSES = {
    "sinks": "she sinks: what is left of her buoyancy cannot carry her",
    "plunges": "she plunges: she finds no stable trim, and goes down by one end",
    "capsizes": "she capsizes: there is no stable heel under 90°",
}


@attrs.frozen(kw_only=True)
class Options:
    heels: tuple[float, ...] = hw.quantity(
        "deg",
        default=(),
        at_least=-180,
        at_most=180,
        doc="Heels of the table; by default every 2.5° from upright until the range ends",
    )
    stages: int | None = hw.quantity(
        "",
        default=None,
        at_least=0,
        at_most=50,
        doc="Intermediate stages of flooding; by default none, but five for a rule set that checks them",
    )
    progressive: bool = hw.option(default=False, doc="Flood the spaces behind openings that are under water at rest")


class _Curves(tuple[hw.RightingCurve, ...]):
    """The curves for criteria, and the intermediate stages for the rule sets that ask."""

    stages: Callable[[], Mapping[str, hw.Result]]


@hw.method(
    "damage",
    title="Damaged condition",
    field="Damage stability",
    options=Options,
    reference="Lost buoyancy by exact integration, free to sink and trim; run-off and stages after MSC.1/Circ.1461",
    validity="Any closed mesh, at rest in calm water; the air escapes freely from flooded spaces",
)
def damage(hull: hw.Hull, condition: hw.LoadingCondition, damage: Damage, options: Options) -> hw.Result:
    """Where she floats with some spaces open to the sea, and the stability that she has left.

    The range and the greatest lever are taken from the heel at rest to the side that she lies to. With a list under 1°,
    or a loll to either side, each is the lesser of both sides. She fails if she sinks, plunges or capsizes, or rests
    with an opening under water.
    """
    ship = Ship.of(hull, condition, either_side=True)
    layout = ship.layout
    final = ship.flood(_opened(layout, damage), progressive=options.progressive)
    stages = _stages(ship, final, options.stages or 0)
    steps = _steps(ship, final)
    failures = [
        *_failures(hull, final, may_follow=not options.progressive),
        *(f"{_when(share)}, {text}" for share, stage in stages for text in _failures(hull, stage)),
    ]
    if final.survives:
        earlier = {"before the damage": ship.before(final, 0), **steps}
        failures += [f"{when}, {text}" for when, state in earlier.items() for text in _failures(hull, state)]
    values = {"fate": final.fate, "survives": not failures, "outflow": final.outflow, "range": 0.0, "max_gz": 0.0}
    values["main_compartments"] = zones = damage.main_compartments or main_compartments(layout, _opened(layout, damage))
    stated = {"extent": damage.extent} if damage.extent else {}
    warnings = [
        *failures,
        *damage.warnings,
        *_doubts_of_input(hull, condition, layout, damage),
        *_further_flooding(hull, layout, final),
    ]
    resting = final.resting_side.waterplane if final.sides else None
    sheet = drawings.flooded(layout, final.rooms, resting) if hw.drawings_wanted() else drawings.Sheet()
    tables, curves = {}, None
    water = ship.floodwater(final) if final.sides else {}
    if final.sides:
        draught = ship.intact.waterplane().draught_at(hull.lpp / 2)
        edge = hw.deck_edge(hull, draught)
        values |= {"floodwater": sum(water.values()), **_position(hull, final, edge), **_stability(hull, final)}
        tables["curve"] = _curve(final.worse_side, options.heels)
        _draw_curve(sheet, final.worse_side, tables["curve"])
        curves = _Curves(_both_sides(hull, final, edge))

        @functools.cache
        def judged_stages() -> dict[str, hw.Result]:
            found = _stages(ship, final, _USUAL_STAGES) if options.stages is None else stages
            states = {**{_when(share): state for share, state in found}, **(steps if found else {})}
            return {when: _stage_result(hull, when, state, edge, zones) for when, state in states.items()}

        curves.stages = judged_stages
        warnings += [*_doubts_afloat(hull, final, tables["curve"]), *hw.deck_warnings(hull, draught)]
    if stages:
        tables["stages"] = tabulated(STAGES, [_stage_row(hull, *each) for each in (*stages, (1.0, final))])
        warnings.append(_STAGES_IN_DOUBT)
    tables["spaces"] = tabulated(FLOODED_ROOMS, [_room_row(ship, number, water.get(number)) for number in final.rooms])
    return hw.Result(
        values=labelled(DAMAGED, **values, **stated, undivided_volume=layout.undivided_volume),
        tables={**tables, **sheet.tables},
        drawn_only=tuple(sheet.tables),
        plots=sheet.plots,
        status="fail" if failures else "ok",
        message=failures[0] if failures else "",
        warnings=warnings,
        headline=("heel", "range", "max_gz"),
        data=curves,
    )


def _stages(ship: Ship, final: Flooded, count: int) -> list[tuple[float, Flooded]]:
    shares = [step / (count + 1) for step in range(1, count + 1) if final.sides]
    return [(share, ship.stage(final, share)) for share in shares]


def _steps(ship: Ship, final: Flooded) -> dict[str, Flooded]:
    """The states that progressive flooding takes her through."""
    return {
        f"before the water reaches {ship.layout.rooms[room].name!r}": ship.before(final, final.rooms.index(room))
        for room in final.reached
        if final.sides
    }


def _when(share: float) -> str:
    return f"at {share:.0%} of the flooding"


def _stage_result(hull: hw.Hull, when: str, state: Flooded, deck_edge: hw.Floats, zones: int) -> hw.Result:
    """What a rule set reads in place of the final state."""
    failures = _failures(hull, state)
    values = {"fate": state.fate, "survives": not failures, "outflow": state.outflow, "range": 0.0, "max_gz": 0.0}
    tables = {}
    if state.sides:
        values |= {**_position(hull, state, deck_edge), **_stability(hull, state)}
        tables["curve"] = tabulated(CURVE, [(values["heel"], 0.0, state.resting_side.waterplane.trim_angle)])
    return hw.Result(
        method="damage",
        values=labelled(DAMAGED, **values, main_compartments=zones),
        tables=tables,
        status="fail" if failures else "ok",
        message=failures[0] if failures else "",
        warnings=[*(f"{when}, {text}" for text in failures), _STAGES_IN_DOUBT],
        data=_both_sides(hull, state, deck_edge) if state.sides else None,
    )


def _opened(layout: Layout, damage: Damage) -> Sequence[int]:
    try:
        if damage.box is None:
            return [layout.number_of(name) for name in damage.compartments]
        if rooms := layout.entered_by(damage.box):
            return rooms
        raise hw.InputError("its box enters no compartment or tank; correct it, or add the spaces that it should open")
    except hw.InputError as error:
        raise hw.InputError(f"damage[{damage.name}]: {error}") from None


def _position(hull: hw.Hull, state: Flooded, deck_edge: hw.Floats) -> dict[str, Any]:
    plane = state.resting_side.waterplane
    aft, forward = plane.draught_at(0.0), plane.draught_at(hull.lpp)
    freeboards = [float(side.waterplane.height_of(deck_edge).min()) for side in state.sides if len(deck_edge)]
    return {
        "draught": (aft + forward) / 2,
        "draught_aft": aft,
        "draught_forward": forward,
        "trim": aft - forward,
        "heel": plane.heel,
        "freeboard": min(freeboards, default=None),
    }


def _stability(hull: hw.Hull, state: Flooded) -> dict[str, Any]:
    worse, lowest = state.worse_side, min(state.sides, key=lambda side: side.opening_height)
    has_inlets = math.isfinite(lowest.opening_height)
    return {
        "side": worse.curve.side,
        "gm": state.resting_side.gm,
        "gm_upright": worse.curve.slope(0.0),
        "range": min(side.range for side in state.sides),
        "max_gz": min(side.max_gz for side in state.sides),
        "range_ends_at": _cause_of_end(hull, worse),
        "opening_height": lowest.opening_height if has_inlets else None,
        "lowest_opening": _lowest_opening(hull, lowest) if has_inlets else None,
    }


def _lowest_opening(hull: hw.Hull, side: Residual) -> str:
    return hull.openings[int(side.inlets.numbers[np.argmin(side.heights)])].name


def _unprotected(hull: hw.Hull, side: Residual) -> dict[str, list[hw.Floats]]:
    named: dict[str, list[hw.Floats]] = {}
    for number, point in zip(side.inlets.numbers.tolist(), side.inlets.points, strict=True):
        if not hull.openings[number].weathertight:
            named.setdefault(hull.openings[number].name, []).append(point)
    return named


def _cause_of_end(hull: hw.Hull, side: Residual) -> str:
    if side.opening_height <= 0:
        return f"the opening {_lowest_opening(hull, side)!r}"
    plane = side.body.waterplane(side.side * side.end)
    for name, points in _unprotected(hull, side).items():
        if plane.height_of(points).min() < 1e-5:
            return f"the opening {name!r}"
    return "vanishing stability" if side.curve.upending_angle is None else "upending"


def _both_sides(hull: hw.Hull, state: Flooded, deck_edge: hw.Floats) -> tuple[hw.RightingCurve, ...]:
    curves = [_for_criteria(hull, side, deck_edge) for side in state.sides]
    return curves[0], curves[-1]


def _for_criteria(hull: hw.Hull, side: Residual, deck_edge: hw.Floats) -> hw.RightingCurve:
    """A curve whose stability ends with the range, and whose openings and deck edge count from the heel at rest."""
    openings = _unprotected(hull, side)
    return hw.RightingCurve.of_body(
        side.body, side.side, openings=openings, deck_edge=deck_edge, start=side.heel, end=side.end, scale=side.scale
    )


def _curve(side: Residual, heels: Sequence[float]) -> hw.Table:
    last = min(5 * math.ceil(max(side.end, side.heel + 20) / 5) + 5, 180)
    asked = list(heels) or (side.side * np.arange(0.0, last + 1, 2.5) + 0.0).tolist()
    rows = [
        (heel, *((side.body.levers([heel])[0], side.body.trim_angles([heel])[0]) if floats else (None, None)))
        for heel, floats in zip(asked, side.body.floats_at(asked), strict=True)
    ]
    return tabulated(CURVE, rows)


def _draw_curve(sheet: drawings.Sheet, side: Residual, curve: hw.Table) -> None:
    """Heel and GZ are drawn positive to that side, so that a curve to port does not stand on its head."""
    heels, levers = (side.side * curve[name] + 0.0 for name in ("heel", "gz"))
    sheet.tables["to_side"] = hw.Table(heel=(heels, "deg", f"Heel to {side.curve.side}"), gz=(levers, "m", "GZ"))
    ends = {"At rest": side.heel, "End of the range": side.end}
    marks = [hw.Mark(x=heel, label=label) for label, heel in ends.items() if heels.min() <= heel <= heels.max()]
    sheet.plots.insert(0, hw.Plot("Righting lever, damaged", (hw.Series("to_side", "heel", "gz"),), marks=marks))


def _stage_row(hull: hw.Hull, share: float, state: Flooded) -> tuple[Any, ...]:
    if not state.sides:
        return share, None, None, None, None, 0.0, 0.0, None, state.fate
    found = {"share": share, "fate": state.fate, **_position(hull, state, np.empty((0, 3))), **_stability(hull, state)}
    return tuple(found[name] for name in STAGES)


def _room_row(ship: Ship, number: int, water: float | None) -> tuple[Any, ...]:
    room, liquid = ship.layout.rooms[number], ship.liquids.get(number)
    return room.name, room.mesh.volume, ship.permeabilities[number], water, liquid.mass if liquid else 0.0


def _failures(hull: hw.Hull, state: Flooded, *, may_follow: bool = False) -> list[str]:
    if not state.sides:
        return [_LOSSES[state.fate]]
    lowest = min(state.sides, key=lambda side: side.opening_height)
    if lowest.opening_height > 0:
        return []
    can_follow = may_follow and lowest.inlets.leads_to[np.argmin(lowest.heights)] != UNNAMED
    return [
        f"the opening {_lowest_opening(hull, lowest)!r} is {abs(lowest.opening_height):.3f} m under water at rest, "
        "so she floods further and has no range" + "; `progressive = true` follows the water on" * bool(can_follow)
    ]


def _further_flooding(hull: hw.Hull, layout: Layout, final: Flooded) -> list[str]:
    return [
        f"the water goes on through {hull.openings[opening].name!r}, and floods {layout.rooms[room].name!r}"
        for room, opening in final.reached.items()
    ]


def _doubts_of_input(hull: hw.Hull, condition: hw.LoadingCondition, layout: Layout, damage: Damage) -> list[str]:
    warnings = [*hw.opening_warnings(hull), *doubts_of_joints(hull, layout)]
    if damage.box is not None and (volume := layout.undivided_volume_in(damage.box)):
        warnings.append(
            f"the damage also enters {volume:.4g} m³ of the hull that belongs to no compartment or tank, and that "
            "stays dry; add the spaces there"
        )
    return [*warnings, *doubts_of_particulars(condition)]


def _doubts_afloat(hull: hw.Hull, final: Flooded, curve: hw.Table) -> list[str]:
    warnings, side, worse = doubts_of_openings(hull), final.resting_side, final.worse_side
    if not (warnings or hull.weathertight or len(side.inlets.unprotected)):
        warnings.append(
            "every unprotected opening leads into a flooded space, so none ends the range; give the lowest that leads "
            "into the rest of her under [[hull.opening]], or set weathertight = true under [hull]"
        )
    if len(final.sides) > 1 and side.curve.slope(0.0) < 0:
        heels = dict.fromkeys(f"{abs(each.heel):.1f}°" for each in final.sides)
        warnings.append(f"her GM is negative upright, and she lolls to {' or '.join(heels)} on either side")
    if worse is not side and side.heel >= 0.05:
        warnings.append(
            f"she lies to {side.curve.side}, but so lightly that both sides count; the curve is that to "
            f"{worse.curve.side}, which is worse"
        )
    if abs(side.waterplane.trim_angle) > _STEEP_TRIM:
        warnings.append(f"she rests at a trim of {abs(side.waterplane.trim_angle):.0f}°")
    if np.ma.is_masked(curve["gz"]):
        warnings.append("the table has no GZ at the heels where she upends")
    return warnings
