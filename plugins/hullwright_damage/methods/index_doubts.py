"""What the verdict of the subdivision index must say of its input, and of its own sources."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import hullwright as hw
from hullwright_damage.index import tanks
from hullwright_damage.index.attained import Partial, weighted
from hullwright_damage.index.chances import Chances, Kind
from hullwright_damage.methods.doubts import doubts_of_openings, doubts_of_particulars
from hullwright_damage.subdivision.bulkheads import SAME_PLACE, bulkheads
from hullwright_damage.subdivision.layout import Layout

SAME_DRAUGHT = 0.02
"""In metres."""
TRIM_COVERED = 0.005
"""The share of Ls by which a trim may differ from the one that was calculated (SOLAS II-1/7.2)."""
SAME_SIZE = 0.01
_NOTICEABLE_TCG = 0.01
_SHORTEST_CARGO_SHIP = 80.0
_MOST_NAMED = 6
_LEAST_PERMEABILITY = 0.6
"""That of stores, the least that SOLAS II-1/7-3 gives a dry space."""
_SAME_INDEX = 5e-5


class Floating(NamedTuple):
    """A condition afloat and intact, held upright. GM is corrected for free surfaces, and KG is not."""

    condition: hw.LoadingCondition
    body: hw.FloatingBody
    draught: float
    trim: float
    kg: float
    gm: float

    @classmethod
    def of(cls, hull: hw.Hull, condition: hw.LoadingCondition) -> "Floating":
        body = hw.afloat(hull, condition)
        aft, forward = (body.waterplane().draught_at(x) for x in (0.0, hull.lpp))
        trim, kg, gm = round(aft - forward, 9) + 0.0, float(body.centre_of_gravity[2]), float(body.slopes([0])[0])
        return cls(condition, body, (aft + forward) / 2, trim, kg, gm)

    @property
    def lists(self) -> bool:
        return bool(abs(self.body.levers([0])[0]) > _NOTICEABLE_TCG)


def partial_draught(three: Sequence[Floating]) -> float:
    """The regulation's, from the deepest and the light one."""
    return 0.6 * three[0].draught + 0.4 * three[-1].draught


def of_rooms(hull: hw.Hull, partials: Sequence[Partial], undivided: float) -> list[str]:
    loading = partials[0].loading
    layout = loading.ship.layout
    warnings = [*hw.opening_warnings(hull), *doubts_of_openings(hull)]
    if undivided:
        warnings.append(
            f"{undivided:,.6g} m³ of the hull belongs to no compartment or tank and never floods, so the index is too "
            "high; add the spaces there"
        )
    shares = zip(layout.rooms, loading.ship.permeabilities, strict=True)
    if tight := [repr(room.name) for room, share in shares if share < _LEAST_PERMEABILITY]:
        warnings.append(
            f"the permeability of {_some(tight)} is under 0.60, the least that SOLAS II-1/7-3 gives a dry space; the "
            "index may be too high unless a calculation supports it"
        )
    holed = (layout.rooms[number] for number in sorted(loading.tanks))
    if others := [repr(room.name) for room in holed if room.permeability != tanks.PERMEABILITY]:
        warnings.append(
            f"the tanks {_some(others)} flood at 0 or 0.95, whichever is worse (SOLAS II-1/7-3.1), and not at their "
            "own permeability"
        )
    if not all(partial.tanks.is_exhaustive for partial in partials):
        warnings.append(
            f"where a damage opens more than {tanks.MOST_COMBINED} tanks, the worst choice of 0 or 0.95 for each was "
            "searched for, and not every choice was tried"
        )
    return warnings


def of_zones(
    layout: Layout, odds: Chances, limits: Sequence[float], reachable: hw.Mesh, wet: hw.Mesh, *, is_random: bool
) -> list[str]:
    """`reachable` is the hull up to the highest damage, and `wet` up to the deepest draught."""
    warnings, (aft, forward) = [], reachable.bounds[:, 0].tolist()
    if abs(odds.aft - aft) + abs(odds.forward - forward) > SAME_SIZE * (forward - aft):
        warnings.append(
            f"the zones run from x = {odds.aft:g} to {odds.forward:g} m, but the hull from {aft:.4g} to {forward:.4g} "
            "m, so Ls, R and every p are in doubt; make the first and last limits her ends"
        )
    starboard, port = wet.bounds[:, 1].tolist()
    if max(abs(2 * half - odds.breadth) for half in (-starboard, port)) > 2 * SAME_SIZE * odds.breadth:
        warnings.append(
            f"B is {odds.breadth:g} m, but up to the deepest draught the hull spans y = {starboard:.4g} to {port:.4g} "
            "m, so the depths of damage are in doubt; check `breadth`, and that y = 0 is her centreplane"
        )
    inner = (
        x for x in bulkheads(layout) if max(aft, odds.aft) + SAME_PLACE < x < min(forward, odds.forward) - SAME_PLACE
    )
    if not is_random and (inside := [f"{x:.5g}" for x in inner if min(abs(x - at) for at in limits) > SAME_PLACE]):
        warnings.append(
            f"spaces end inside a zone, at x = {_some(inside)} m; a damage there opens the zone's whole length, "
            "and no shorter one is tried, which mostly lowers A; leave out `zones` to have a limit at each"
        )
    return warnings


def of_loadings(hull: hw.Hull, three: Sequence[Floating], length: float) -> list[str]:
    deepest, partial, light = three
    warnings = hw.deck_warnings(hull, deepest.draught)
    if deepest.draught - light.draught < SAME_DRAUGHT:
        warnings.append("the three conditions have one draught; the light one must be her lightest in service")
    if abs(partial.draught - (due := partial_draught(three))) > SAME_DRAUGHT:
        warnings.append(
            f"this is not the regulation's index: the partial draught is {partial.draught:.3f} m, and should be "
            f"{due:.3f} m, 60 per cent of the way from the light to the deepest"
        )
    if hull.full_load_draught and abs(deepest.draught - hull.full_load_draught) > SAME_DRAUGHT:
        warnings.append(
            f"the deepest draught is {deepest.draught:.3f} m, but her full_load_draught is {hull.full_load_draught:g} "
            "m; the index must be found at the summer load line"
        )
    for each in three:
        own = [*each.condition.warnings, *doubts_of_particulars(each.condition)]
        if each is not light and abs(each.trim) > TRIM_COVERED * length / 10:
            own.append(f"she trims by {each.trim:.2f} m, where the regulation's index is for level trim")
        if each.lists:
            own.append("she lists before she is struck, where the regulation's index is for an upright ship")
        if each.gm <= 0:
            own.append(f"her intact GM is {each.gm:.3f} m")
        if filled := [repr(liquid.name) for liquid in each.body.liquids if liquid.mass]:
            own.append(
                f"the liquid in {_some(filled)} runs off when holed, which can raise A; the index is usually found "
                "with empty tanks, so leave out `fill` unless she always sails so"
            )
        warnings += [f"in the condition {each.condition.name!r}, {text}" for text in own]
    return warnings


def of_options(case: hw.Case, three: Sequence[Floating], stages: int) -> list[str]:
    """Those that are given elsewhere in the case, and might be thought to count."""
    warnings, of_damage = [], _options_of("damage", case.options)
    if own := [repr(each.condition.name) for each in three if _options_of("subdivision-index", each.condition.options)]:
        warnings.append(
            f"the index judges three conditions together, so it ignores the options that {_some(own)} give it; "
            "move them to [method.subdivision-index]"
        )
    if of_damage.get("stages") and not stages:
        warnings.append("`stages` under [method.damage] does not serve the index; give it its own `stages`")
    return warnings


def of_depths(indices: Sequence[float], regulation: Sequence[float] | None) -> list[str]:
    """`regulation` has the partial indices with the whole b, if any barrier was taken at less."""
    if regulation is None or all(abs(a - b) < _SAME_INDEX for a, b in zip(indices, regulation, strict=True)):
        return []
    return [
        f"A is {weighted(indices):.4f} with each barrier at the depth at which damages meet it, which is Hullwright's "
        f"own measure, and {weighted(regulation):.4f} with the regulation's b; each check takes the lower, and "
        "mean_depths = true gives the regulation's alone"
    ]


def of_sampling(checks: Sequence[hw.Check], error: float, *, is_parallel: bool) -> list[str]:
    """The first check is of A. A partial index has at most five times its error, since it weighs at least a fifth."""
    errors = [error, *[5 * error] * (len(checks) - 1)]
    margins = [(check.margin or 0.0, 3 * each) for check, each in zip(checks, errors, strict=True)]
    warnings = []
    if any(margin < luck for margin, luck in margins) and all(margin > -luck for margin, luck in margins):
        warnings.append(
            "the verdict may be the luck of the draw, since an index is so near its limit; give more `samples`"
        )
    if not is_parallel:
        warnings.append(
            "her side and her barriers are not parallel, so random damages can give a higher A than the regulation's "
            "sum by zones; leave out `samples` for the regulation's verdict"
        )
    return warnings


def of_scope(kind: Kind, length: float, stages: int, launching_moment: float | None) -> list[str]:
    if kind == "cargo":
        is_short = length < _SHORTEST_CARGO_SHIP
        return [f"SOLAS requires no index of a cargo ship under 80 m; R is extrapolated to {length:.4g} m"] * is_short
    return [
        *["no intermediate stage was tried, though a passenger ship's s must allow for them; give `stages`"]
        * (not stages),
        *["no launching_moment is given, so only crowding and wind heel her"] * (launching_moment is None),
        "the side damages of SOLAS II-1/8 are not checked, and escape routes and controls (7-2.5.2, 7-2.5.3) count "
        "only where they are given as weathertight openings",
    ]


def unconfirmed(kind: Kind, *, has_cargo: bool, has_ro_ro: bool, has_stages: bool) -> list[str]:
    clauses = {
        "the definitions of Ls, B and the partial draught (II-1/2)": True,
        "R of a cargo ship (6.2)": kind == "cargo",
        "the weights of the three draughts (7.1)": True,
        "the intact mass in s_mom (7-2.4)": kind == "passenger",
        "0.20 m and 20° with a ro-ro space open (7-2.3)": kind == "passenger" and has_ro_ro,
        "the permeability of cargo and ro-ro spaces (7-3.2)": has_cargo or has_ro_ro,
        "what each space holds at a stage (MSC.1/Circ.1461, 9.3)": has_stages,
    }
    unchecked = "; ".join(clause for clause, is_used in clauses.items() if is_used)
    return [
        "no index from this method has been compared with an approved program's, so it does not show compliance",
        f"unconfirmed: these were not checked against the text: {unchecked}",
        "p, r, v and s follow the text of 2009; any change of 2020 to them may be missing",
    ]


def _options_of(method: str, tables: Mapping[str, Mapping[str, Any]]) -> Mapping[str, Any]:
    return next((table for name, table in tables.items() if hw.plain_name(name) == method), {})


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + f" and {more} more" * (more > 0)
