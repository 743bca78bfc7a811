"""Where the subdivision index is lost: along the ship, and case by case."""

import functools
import heapq
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

import hullwright as hw
from hullwright_damage.index.attained import DRAUGHTS, WEIGHTS, Outcome
from hullwright_damage.index.barriers import PORT, STARBOARD
from hullwright_damage.index.breaches import rooms_in
from hullwright_damage.index.chances import Chances
from hullwright_damage.index.survival import Survival
from hullwright_damage.index_products import COSTLIEST, ZONES
from hullwright_damage.products import tabulated
from hullwright_damage.subdivision.layout import Layout

_SIDES = {STARBOARD: "starboard", PORT: "port"}
_Case = tuple[int, int, int, int, Survival]
"""The draught, the first and last zone, the rooms and their survival."""


class Losses:
    """Sums over the damages. What each loses is spread evenly over the length of the zones that it opens."""

    def __init__(self, odds: Chances, limits: hw.Floats, listed: int) -> None:
        self._odds, self._limits, self._listed = odds, limits, listed
        count = len(limits) - 1
        self._struck, self._lost = np.zeros((2, len(WEIGHTS), count, count))  # By draught, first zone and last.
        self._by_side = {side: [0.0, 0.0] for side in _SIDES}
        self._costliest: list[tuple[_Case, dict[int, float]]] = []

    def note(self, at: int, outcomes: Sequence[Outcome]) -> None:
        """All those of one group of zones, at one draught."""
        cases: dict[_Case, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        for (first, last, side, _), chance, rooms, survival in outcomes:
            self._struck[at, first, last] += WEIGHTS[at] * chance
            self._lost[at, first, last] += WEIGHTS[at] * chance * (1 - survival.s)
            self._by_side[side][0] += WEIGHTS[at] * chance * survival.s
            self._by_side[side][1] += WEIGHTS[at] * chance
            if survival.s < 1:
                cases[at, first, last, rooms, survival][side] += chance
        self._costliest = heapq.nlargest(self._listed, [*self._costliest, *cases.items()], key=lambda row: _cost(*row))

    @functools.cached_property
    def _per_metre(self) -> hw.Floats:
        """What each zone (row) loses at each draught, once all is noted."""
        spread = self._lost / np.maximum(self._limits[None, 1:] - self._limits[:-1, None], 1e-9)
        return np.array([spread[:, : zone + 1, zone:].sum(axis=(1, 2)) for zone in range(len(self._limits) - 1)])

    def index_of_side(self, side: int) -> float:
        survived, struck = self._by_side[side]
        return survived / struck

    def tables(self, layout: Layout) -> dict[str, hw.Table]:
        zones = [
            (
                zone + 1,
                aft,
                forward,
                self._odds.within(aft, forward),
                self._local_index(zone, zone),
                self._local_index(zone, zone + 1),
                float(self._per_metre[zone].sum() * (forward - aft)),
            )
            for zone, (aft, forward) in enumerate(
                zip(self._limits[:-1].tolist(), self._limits[1:].tolist(), strict=True)
            )
        ]
        cases = [
            (
                f"{first + 1}" if first == last else f"{first + 1} to {last + 1}",
                DRAUGHTS[at],
                "either" if len(sides) > 1 else _SIDES[next(iter(sides))],
                ", ".join(layout.names_of(rooms_in(rooms))),
                sum(sides.values()),
                s,
                _cost(case, sides),
                cause,
            )
            for case, sides in self._costliest
            for at, first, last, rooms, (s, cause) in [case]
        ]
        return {"zones": tabulated(ZONES, zones), **({"cases": tabulated(COSTLIEST, cases)} if cases else {})}

    def drawing(self) -> tuple[dict[str, hw.Table], list[hw.Plot]]:
        """Steps along the ship. The area under the first plot is 1 - A."""
        local = np.ma.masked_invalid(np.array([self._local_index(at, at) for at in range(len(self._per_metre))], float))
        piled = np.repeat(self._per_metre.cumsum(axis=1), 2, axis=0)
        columns = {
            "x": hw.Column(np.repeat(self._limits, 2)[1:-1], "m", "Forward"),
            **{name: hw.Column(piled[:, at], "1/m", "Index lost per metre") for at, name in enumerate(DRAUGHTS)},
            "local_index": hw.Column(np.ma.repeat(local, 2), "", ZONES["local_index"][1]),
        }
        layers = [
            hw.Series("along", "x", name, f"{name.title()} draught", style="area", base=below)
            for name, below in zip(DRAUGHTS, (None, *DRAUGHTS), strict=False)
        ]
        attained = hw.Mark(y=1 - float(self._lost.sum()), label="A")
        return {"along": hw.Table(columns)}, [
            hw.Plot("Where the index is lost", layers, y_label="Index lost per metre"),
            hw.Plot("Local index of each zone", [hw.Series("along", "x", "local_index")], marks=[attained]),
        ]

    def _local_index(self, aft: int, forward: int) -> float | None:
        """Σ p s / Σ p over the damages that open both zones (Pawłowski et al. 2004, equations 2 and 3)."""
        struck = self._struck[:, : aft + 1, forward:].sum()
        return float(1 - self._lost[:, : aft + 1, forward:].sum() / struck) if struck else None


def _cost(case: _Case, sides: dict[int, float]) -> float:
    return WEIGHTS[case[0]] * sum(sides.values()) * (1 - case[-1].s)


def without_empty_columns(table: hw.Table) -> hw.Table:
    return hw.Table({name: column for name, column in table.columns.items() if np.ma.count(column.values)})
