"""Turn the extents of damage into named entries of the axis `damage`."""

import functools
import itertools
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright_damage.extents import assumptions
from hullwright_damage.extents.assumptions import RAKED_FROM, Blow, Extent
from hullwright_damage.extents.reach import Reach
from hullwright_damage.keys import COMPARTMENTS, DAMAGES, Damage
from hullwright_damage.subdivision.bulkheads import (
    HAIR,
    SAME_PLACE,
    bulkheads,
    main_bulkheads,
    main_compartments,
    whole_compartments,
)
from hullwright_damage.subdivision.layout import Layout, layout_of

MOST_CASES = 20_000
_MOST_NAMED = 3
_KINDS = ("side", "bottom", "raking")


class Generated(Damage):
    """A damage that the extents gave, and that is made anew whenever the case changes."""


class _Origin(NamedTuple):
    """What first opened a set of rooms."""

    kind: str
    extent: str


def with_generated(extents: Sequence[Extent], case: hw.Case) -> dict[str, Sequence[Damage]]:
    """The case's own damages, and then the generated ones."""
    own = [damage for damage in DAMAGES.of(case) if not isinstance(damage, Generated)]
    if not extents:
        return {DAMAGES.name: own}
    if (hull := case.hull) is None or not (layout := layout_of(hull)).rooms:
        raise hw.InputError(f"there is nothing to damage; give the hull's spaces under {COMPARTMENTS.heading}")
    breadth = hull.breadth or float(np.ptp(layout.mesh.bounds[:, 1]))
    return {DAMAGES.name: [*own, *_generated(layout, tuple(extents), hull.lpp, breadth, hull.full_load_draught)]}


@functools.lru_cache(maxsize=4)
def _generated(
    layout: Layout, extents: tuple[Extent, ...], lpp: float, breadth: float, full_load: float | None
) -> list[Generated]:
    origins: dict[tuple[int, ...], _Origin] = {}
    warnings: dict[tuple[int, ...], list[str]] = {}
    zones: dict[tuple[int, ...], int] = {}
    for extent in extents:
        draught, assumed = _draught(layout, extent, full_load), assumptions.blows(extent, lpp, breadth)
        walls, kept = _spared(layout, extent, lpp, assumed[0].length)
        cases: dict[tuple[int, ...], None] = {}
        undivided: list[tuple[float, float]] = []
        faces = [(blow, side) for blow in assumed for side in ((-1, 1) if blow.kind == "side" else (0,))]
        for blow, side in hw.progress(faces, "Generating damages"):
            is_raking, origin = blow.kind == "raking", _Origin(blow.kind, assumptions.described(extent, lpp, blow))
            reach = Reach(layout, blow, side, draught, () if is_raking else walls)
            undivided += reach.undivided()
            for rooms in reach.opened(_whole(layout, extent, blow)):
                if is_raking or kept.isdisjoint(rooms):
                    cases[rooms], _ = None, origins.setdefault(rooms, origin)
                    _refuse_too_many(len(origins), blow)
        if not cases:
            raise hw.InputError(
                "no damage of these extents opens a compartment or tank; add the spaces along the shell"
            )
        doubts = [*assumptions.doubts(extent), *assumptions.idle_keys(extent, lpp), *_stray_bulkheads(layout, extent)]
        for rooms, texts in _undivided_warnings(layout, list(cases), undivided).items():
            warnings.setdefault(rooms, []).extend([*texts, *doubts])
            if extent.bulkheads:
                zones.setdefault(rooms, main_compartments(layout, rooms, extent.bulkheads))
    return _named(layout, origins, warnings, zones)


def _whole(layout: Layout, extent: Extent, blow: Blow) -> list[tuple[float, float]]:
    """The stretches of x that a damage may fill, however long they are."""
    if blow.kind == "side" and (count := assumptions.compartments_flooded(extent)):
        return whole_compartments(extent.bulkheads or main_bulkheads(layout), blow.length, count)
    return []


def _stray_bulkheads(layout: Layout, extent: Extent) -> list[str]:
    ends = np.array(bulkheads(layout) if extent.bulkheads else [])
    return [
        f"`bulkheads` of [[damage_extent]] has one at x = {x:g} m, where no space ends; the nearest end is at {end:g} m"
        for x in extent.bulkheads
        if abs((end := ends[np.abs(ends - x).argmin()]) - x) > SAME_PLACE
    ]


def _refuse_too_many(count: int, blow: Blow) -> None:
    if count > MOST_CASES:
        raise hw.InputError(
            f"with {blow.kind} damage there are more than {MOST_CASES:,} cases; join small spaces to their neighbours, "
            "or list the damages under [[damage]]"
        )


def _draught(layout: Layout, extent: Extent, full_load: float | None) -> float:
    if (draught := extent.draught or full_load) is None:
        raise hw.InputError(
            "damage is measured at the summer waterline; give `draught`, or the hull's full_load_draught"
        )
    if not layout.mesh.bounds[0, 2] < draught < layout.mesh.bounds[1, 2]:
        raise hw.InputError(f"a summer draught of {draught:g} m misses the hull; correct it")
    mass = 1025 * layout.mesh.immerse(hw.Waterplane(level=draught)).volume
    if extent.is_for_oil and extent.deadweight is None and mass > RAKED_FROM:
        raise hw.InputError(
            'a tanker of 20,000 t deadweight must survive raking; give hers, as in deadweight = "45000 t"'
        )
    if extent.is_for_oil and extent.deadweight and not 0.01 * mass < extent.deadweight < 1.05 * mass:
        raise hw.InputError(
            f"a deadweight of {extent.deadweight / 1000:g} t does not fit her displacement of {mass / 1000:,.0f} t; "
            'give it with its unit, as in "45000 t"'
        )
    return draught


def _spared(layout: Layout, extent: Extent, lpp: float, length: float) -> tuple[list[float], set[int]]:
    """The bulkheads that no damage crosses, and the rooms that none opens."""
    what, machinery = assumptions.spared(extent, lpp), [layout.number_of(name) for name in extent.machinery]
    ends = layout.bounds[machinery, :, 0]
    if machinery and ends.max() > lpp / 2 + HAIR:
        raise hw.InputError(
            "`machinery` reaches forward of amidships, and the rules spare only an aft space; remove it"
        )
    walls = []
    if what.startswith("bulkheads"):
        main = sorted(extent.bulkheads or main_bulkheads(layout))
        # Bulkheads that are closer together than the damage is long are both breached.
        close = {x for pair in itertools.pairwise(main) if pair[1] - pair[0] < length for x in pair}
        walls = [x for x in main if x not in close]
    if "machinery" in what and machinery:
        walls += [float(ends.min()), float(ends.max())]
    return walls, set(machinery if what.endswith("machinery") else ())


def _undivided_warnings(
    layout: Layout, cases: Sequence[tuple[int, ...]], stretches: Sequence[tuple[float, float]]
) -> dict[tuple[int, ...], list[str]]:
    """Each stretch is told with the damages beside it, or with all if there is none."""
    joined: list[tuple[float, float]] = []
    for aft, forward in sorted(stretches):
        before = joined.pop() if joined and aft <= joined[-1][1] else (aft, forward)
        joined.append((before[0], max(before[1], forward)))
    found: dict[tuple[int, ...], list[str]] = {rooms: [] for rooms in cases}
    for aft, forward in joined:
        is_beside = (layout.bounds[:, 0, 0] <= forward) & (layout.bounds[:, 1, 0] >= aft)
        for rooms in [rooms for rooms in cases if is_beside[list(rooms)].any()] or cases:
            found[rooms].append(
                f"from x = {aft:.4g} to {forward:.4g} m the extents of damage reach hull that belongs to no "
                "compartment or tank, and no case floods it; add the spaces there"
            )
    return found


def _named(
    layout: Layout,
    origins: dict[tuple[int, ...], _Origin],
    warnings: dict[tuple[int, ...], list[str]],
    zones: dict[tuple[int, ...], int],
) -> list[Generated]:
    """By kind, from aft to forward, and after the largest of their spaces."""

    def order(rooms: tuple[int, ...]) -> tuple[object, ...]:
        ends = layout.bounds[list(rooms), :, 0].round(2)
        return _KINDS.index(origins[rooms].kind), ends.min(), ends.max(), len(rooms), rooms

    counts, damages = Counter[str](), []
    for rooms in sorted(origins, key=order):
        counts[kind := origins[rooms].kind] += 1
        names = layout.names_of(sorted(rooms, key=lambda number: -round(layout.rooms[number].mesh.volume, 3)))
        listed = names if len(names) <= _MOST_NAMED + 1 else [*names[:_MOST_NAMED], f"{len(names) - _MOST_NAMED} more"]
        name = f"{kind} {counts[kind]}: {' + '.join(listed)}"
        damages.append(
            Generated(
                name=name,
                compartments=tuple(names),
                main_compartments=zones.get(rooms),
                extent=origins[rooms].extent,
                warnings=tuple(dict.fromkeys(warnings[rooms])),
            )
        )
    return damages


EXTENTS = hw.Key(name="damage_extent", holds=Extent, many=True, generates=with_generated)
