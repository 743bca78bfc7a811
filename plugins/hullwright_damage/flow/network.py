"""Rooms joined by passages, and one implicit step of the flow between them with the ship held still."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright_damage.afloat.ship import Ship
from hullwright_damage.flow.orifice import Surface, head_across, velocities
from hullwright_damage.subdivision.openings import SEA

VOLUME, SEA_WATER, OWN_MASS = range(3)
"""The columns of the contents: all the liquid in a room (m³), the floodwater in that (m³), and the rest (kg)."""

_BALANCED = 1e-10
"""The share of a room's capacity by which its volume may differ from what flowed in."""
_NUDGE = 1e-8  # m
_LEAST_PERMEABILITY = 0.01


class Passage(NamedTuple):
    """A way between two rooms, or a room and the SEA, whose `effective_area` (m²) is spread from `foot` upwards."""

    ends: tuple[int, int]
    foot: tuple[float, float, float]
    height: float
    effective_area: float


class Network:
    """The `rooms` that the passages join. Arrays have a row for each, in that order; the sea comes after the last."""

    def __init__(self, ship: Ship, passages: Sequence[Passage]) -> None:
        self.ship = ship
        self.rooms = sorted({end for passage in passages for end in passage.ends} - {SEA})
        self.row_of = {room: row for row, room in enumerate([*self.rooms, SEA])}
        self.ends = [(self.row_of[first], self.row_of[second]) for first, second in (each.ends for each in passages)]
        self.areas = [passage.effective_area for passage in passages]
        self.edges = np.array([(each.foot, np.add(each.foot, (0, 0, each.height))) for each in passages])
        self.meshes = [ship.layout.rooms[room].mesh for room in self.rooms]
        self.permeabilities = [ship.permeabilities[room] for room in self.rooms]
        for name, permeability in zip(ship.layout.names_of(self.rooms), self.permeabilities, strict=True):
            if permeability < _LEAST_PERMEABILITY:
                raise hw.InputError(
                    f"no water can flow through {name!r}, whose permeability is {permeability:g}; give it "
                    f"{_LEAST_PERMEABILITY} or more, or remove its breaches and the `area` of its openings"
                )
        self.capacities: hw.Floats = np.array([mesh.volume for mesh in self.meshes]) * self.permeabilities
        self.intact_contents: hw.Floats = np.zeros((len(self.rooms), 3))
        for row, room in enumerate(self.rooms):
            if liquid := ship.liquids.get(room):
                self.intact_contents[row] = liquid.volume * self.permeabilities[row], 0.0, liquid.mass

    def masses(self, contents: hw.Floats) -> hw.Floats:
        return contents[:, SEA_WATER] * self.ship.intact.density + contents[:, OWN_MASS]

    def densities(self, contents: hw.Floats) -> list[float]:
        """Those of the rooms' liquids over the sea's, and last the sea's own."""
        trace = 1e-9 * self.capacities  # So that an empty room has the sea's density.
        as_sea_water = self.masses(contents) / self.ship.intact.density
        return [*((as_sea_water + trace) / (contents[:, VOLUME] + trace)).tolist(), 1.0]

    def can_hold(self, contents: hw.Floats) -> bool:
        """Whether no room has less than nothing or more than its capacity, but for rounding."""
        changes = np.abs(self.clipped(contents) - contents) / (1.0, 1.0, self.ship.intact.density)
        return bool((changes.max(axis=1) < 1e-9 * self.capacities).all())

    def clipped(self, contents: hw.Floats) -> hw.Floats:
        within = contents.clip(0)
        within[:, :OWN_MASS] = np.minimum(within[:, :OWN_MASS], self.capacities[:, None])
        return within

    def touched(self, contents: hw.Floats) -> list[int]:
        """The rows of the rooms that anything has entered or left."""
        moved = np.abs(contents - self.intact_contents)[:, :OWN_MASS].max(axis=1)
        return np.flatnonzero(moved > 1e-7 * self.capacities).tolist()

    def body(self, contents: hw.Floats) -> hw.FloatingBody | None:
        """The ship with those contents; None if she sinks. An untouched tank keeps its rule for the free surface."""
        rows, masses = self.touched(contents), self.masses(contents)
        volumes = {self.rooms[row]: contents.item(row, VOLUME) for row in rows}
        return self.ship.holding(volumes, {self.rooms[row]: masses.item(row) for row in rows})


class HeldStill:
    """The network at one waterplane, with the densities of some contents.

    The unknown of a room is its head: the height of its surface, or in a full room the height to which it presses.
    """

    def __init__(self, network: Network, plane: hw.Waterplane, contents: hw.Floats) -> None:
        self.network, self.plane = network, plane
        up = plane.rotation[2]
        corners = [mesh.vertices @ up for mesh in network.meshes]
        self.bottoms, self.tops = [float(each.min()) for each in corners], [float(each.max()) for each in corners]
        floors = [*self.bottoms, -np.inf]
        self._spans = [
            (min(edges), max(edges), max(floors[first], floors[second]))
            for edges, (first, second) in zip((network.edges @ up).tolist(), network.ends, strict=True)
        ]
        self._densities = network.densities(contents)

    def heads(self, contents: hw.Floats, pressures: hw.Floats) -> hw.Floats:
        """Those of the contents, where each full room presses so far (m) over its top."""
        network, heads = self.network, np.array(self.bottoms)
        for row, volume in enumerate(contents[:, VOLUME].tolist()):
            if volume >= network.capacities[row] * (1 - 1e-8):
                heads[row] = self.tops[row] + pressures[row]
            elif volume > 0:
                moulded, heel, trim_angle = volume / network.permeabilities[row], self.plane.heel, self.plane.trim_angle
                heads[row] = network.meshes[row].waterplane_holding(moulded, heel=heel, trim_angle=trim_angle).level
        return heads

    def greatest_head(self, heads: hw.Floats) -> float:
        """The most that drives the water through any passage, m."""
        surfaces = self._surfaces(heads)
        return max(
            abs(head_across(surfaces[first], surfaces[second], max(height, sill)))
            for (first, second), (low, high, sill) in zip(self.network.ends, self._spans, strict=True)
            for height in (low, high)
        )

    def step(self, start: hw.Floats, duration: float, heads: hw.Floats) -> tuple[hw.Floats, hw.Floats] | None:
        """The contents and heads for which `start` plus `duration` times the flow at those heads is the contents.

        It is Newton's method from the given heads. None if that does not converge.
        """
        volumes, capacities = start[:, VOLUME], self.network.capacities
        excess, slopes = self._excess(heads, volumes, duration)
        for _ in range(40):
            error = np.abs(excess / capacities).sum()
            change = np.linalg.solve(slopes, -excess) if error > _BALANCED else np.zeros(1)
            if np.abs(change).max() < 1e-12:
                return self._mixed(start, duration, heads), heads
            for share in (1.0, 0.5, 0.25, 0.06):
                excess, slopes = self._excess(tried := heads + share * change, volumes, duration)
                if np.abs(excess / capacities).sum() < (1 - share / 2) * error:
                    heads = tried
                    break
            else:
                heads = self._room_by_room(heads, volumes, duration)
                excess, slopes = self._excess(heads, volumes, duration)
        return None

    def _surfaces(self, heads: hw.Floats) -> list[Surface]:
        return list(zip([*heads.tolist(), self.plane.level], self._densities, strict=True))

    def _held(self, row: int, head: float) -> tuple[float, float]:
        """The volume in a room at a head, and its rate with the head."""
        network, bottom, top = self.network, self.bottoms[row], self.tops[row]
        if head <= bottom:  # It goes on below the floor, so that a dry room has one head.
            area = network.capacities.item(row) / (top - bottom)
            return area * (head - bottom), area
        if head >= top:
            return network.capacities.item(row), 0.0
        surface = hw.Waterplane(level=head, heel=self.plane.heel, trim_angle=self.plane.trim_angle)
        below, permeability = network.meshes[row].immerse(surface), network.permeabilities[row]
        return permeability * below.volume, permeability * below.waterplane_area

    def _flow(self, passage: int, first: Surface, second: Surface) -> float:
        forth, back = velocities(first, second, *self._spans[passage])
        return self.network.areas[passage] * (forth - back)

    def _excess(self, heads: hw.Floats, start: hw.Floats, duration: float) -> tuple[hw.Floats, hw.Floats]:
        """What each room holds at these heads beyond what has flowed in, and the Jacobian of that."""
        count, surfaces = len(heads), self._surfaces(heads)
        held, areas = np.array([self._held(row, head) for row, head in enumerate(heads.tolist())]).T
        outflow, rates = np.zeros(count + 1), np.zeros((count + 1, count + 1))
        for passage, (first, second) in enumerate(self.network.ends):
            one, other = surfaces[first], surfaces[second]
            low, _, sill = self._spans[passage]
            if max(one[0], other[0]) <= max(low, sill):
                continue
            flow = self._flow(passage, one, other)
            outflow[first] += flow
            outflow[second] -= flow
            by_first = self._flow(passage, (one[0] + _NUDGE, one[1]), other)
            by_second = self._flow(passage, one, (other[0] + _NUDGE, other[1]))
            for column, nudged in ((first, by_first), (second, by_second)):
                rates[first, column] += (nudged - flow) / _NUDGE
                rates[second, column] -= (nudged - flow) / _NUDGE
        slopes = duration * rates[:count, :count]
        slopes += np.diag(areas + _BALANCED * self.network.capacities + 1e-13 * slopes.diagonal())
        return held - start + duration * outflow[:count], slopes

    def _room_by_room(self, heads: hw.Floats, start: hw.Floats, duration: float) -> hw.Floats:
        """Balance each room against the others as they stand. This passes the kinks at which Newton's method stalls."""
        from scipy.optimize import brentq

        surfaces, ends = self._surfaces(heads), self.network.ends

        def excess(head: float, row: int, passages: list[int]) -> float:
            surfaces[row] = head, self._densities[row]
            flows = (
                (1 if ends[each][0] == row else -1) * self._flow(each, surfaces[ends[each][0]], surfaces[ends[each][1]])
                for each in passages
            )
            return self._held(row, head)[0] - start.item(row) + duration * sum(flows)

        for row, head in enumerate(heads.tolist()):
            arguments = row, [passage for passage, pair in enumerate(ends) if row in pair]
            if abs(first := excess(head, *arguments)) > _BALANCED * self.network.capacities[row] / len(heads):
                reach = -0.01 if first > 0 else 0.01
                while excess(head + reach, *arguments) * first > 0 and abs(reach) < 1e4:
                    reach *= 8
                if abs(reach) < 1e4:
                    head = brentq(excess, head, head + reach, args=arguments, xtol=1e-13, disp=False)
            surfaces[row] = head, self._densities[row]
        return np.array([head for head, _ in surfaces[:-1]])

    def _mixed(self, start: hw.Floats, duration: float, heads: hw.Floats) -> hw.Floats:
        """The contents at these heads. What enters a room mixes with all that is in it."""
        network, count = self.network, len(heads)
        volumes = np.clip([self._held(row, head)[0] for row, head in enumerate(heads.tolist())], 0, network.capacities)
        if not start[:, OWN_MASS].any():
            return np.column_stack([volumes, volumes, np.zeros(count)])
        surfaces, passed = self._surfaces(heads), np.zeros((count + 1, count + 1))  # To a row from a column.
        for (first, second), span, area in zip(network.ends, self._spans, network.areas, strict=True):
            forth, back = velocities(surfaces[first], surfaces[second], *span)
            passed[second, first] += duration * area * forth
            passed[first, second] += duration * area * back
        mixing = (
            np.diag(start[:, VOLUME] + passed[:count].sum(axis=1) + 1e-14 * network.capacities) - passed[:count, :count]
        )
        sources = start[:, SEA_WATER:] + np.outer(passed[:count, count], (1.0, 0.0))
        return np.column_stack([volumes, volumes[:, None] * np.linalg.solve(mixing, sources).clip(0)])
