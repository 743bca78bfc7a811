"""Which rooms a collision opens, and how likely that is: summed by zones, or counted from random damages.

A set of rooms is an int here, with a bit for each room.
"""

import itertools
import operator
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright_damage.index.barriers import PORT, STARBOARD, Barriers, Parts
from hullwright_damage.index.chances import Chances, Draws, no_higher_than

_BATCH = 100_000
_NEVER = 1e-13
_FLOODING = "Flooding each group of zones"


class Breach(NamedTuple):
    """A damage to the zones from `first` to `last`. `extents` are the rooms that it opens, and then the fewer that
    it opens if its lower edge is higher."""

    first: int
    last: int
    side: int
    extents: tuple[int, ...]


Breaches = dict[Breach, float]
"""The chance of each in one group of zones, at one draught. Over all groups they add up to one."""


def rooms_in(bits: int) -> list[int]:
    return [room for room, bit in enumerate(reversed(bin(bits))) if bit == "1"]


def by_zones(
    barriers: Barriers, chances: Chances, draughts: Sequence[float], *, as_met: bool
) -> Iterator[list[Breaches]]:
    """p r v at each draught, for one group of zones after another, split at its every barrier and deck."""
    lower = [[0.0, *no_higher_than(barriers.decks[1:-1] - draught).tolist(), 1.0] for draught in draughts]
    depths = {side: barriers.depths_by_zone(side, chances, as_met=as_met) for side in (STARBOARD, PORT)}
    for first, last in hw.progress(list(_groups(barriers.limits, chances)), _FLOODING):
        found: list[Breaches] = [defaultdict(float) for _ in draughts]
        for side, parts in barriers.parts.items():
            for chance, layers in _inwards(barriers, chances, parts, depths[side].of_group(first, last), first, last):
                for start, end, extents in _upwards(layers):
                    for breaches, v in zip(found, lower, strict=True):
                        if v[end] > v[start]:
                            breaches[Breach(first, last, side, extents)] += chance * (v[end] - v[start]) / 2
        yield found


def at_random(
    barriers: Barriers, chances: Chances, draughts: Sequence[float], count: int, seed: int
) -> Iterable[list[Breaches]]:
    """The same as shares of `count` damages at each draught, whose inner faces follow the ship's waterline."""
    random = np.random.default_rng(seed)
    found: dict[tuple[int, int], list[Breaches]] = defaultdict(lambda: [defaultdict(float) for _ in draughts])
    batches = list(itertools.product(range(len(draughts)), range(0, count, _BATCH)))
    for at, done in hw.progress(batches, "Random damages"):
        size = min(_BATCH, count - done)
        to_port = int(random.binomial(size, 0.5))
        for side, number in ((STARBOARD, size - to_port), (PORT, to_port)):
            for breach, hits in _counted(barriers, side, chances.draw(random, number), draughts[at]):
                found[breach.first, breach.last][at][breach] += hits / count
    return hw.progress(list(found.values()), _FLOODING)


def _groups(limits: hw.Floats, chances: Chances) -> Iterator[tuple[int, int]]:
    for first, last in itertools.combinations_with_replacement(range(len(limits) - 1), 2):
        if limits[last] - limits[first + 1] < chances.jm * chances.length:
            yield first, last


def _inwards(
    barriers: Barriers, chances: Chances, parts: Parts, depths: hw.Floats, first: int, last: int
) -> Iterator[tuple[float, list[int]]]:
    """The chance of stopping short of each barrier in turn, and the rooms that are then open in each layer."""
    rows = np.flatnonzero(depths < chances.breadth / 2)
    rows = rows[np.argsort(depths[rows])]
    reached = np.unique([0.0, *depths[rows], chances.breadth / 2])
    shares = np.diff(chances.opening_just(barriers.limits, first, last, reached)).tolist()
    ends = np.searchsorted(depths[rows], reached[:-1], side="right").tolist()
    layers, opened = [0] * (len(barriers.decks) - 1), _bits(parts, rows)
    for share, (start, end) in zip(shares, itertools.pairwise([0, *ends]), strict=True):
        for layer, bit in opened[start:end]:
            layers[layer] |= bit
        if share > _NEVER:
            yield share, layers


def _bits(parts: Parts, rows: hw.Indices) -> list[tuple[int, int]]:
    return [
        (layer, 1 << room) for layer, room in zip(parts.layer[rows].tolist(), parts.room[rows].tolist(), strict=True)
    ]


def _upwards(layers: Sequence[int]) -> Iterator[tuple[int, int, tuple[int, ...]]]:
    """For each run of like layers: the decks below and above it, and the extents of a damage that ends in it."""
    start, below = 0, []
    for rooms, run in itertools.groupby(layers):
        below.append(rooms)
        end = start + len(list(run))
        yield start, end, _extents(below)
        start = end


def _extents(layers: Sequence[int]) -> tuple[int, ...]:
    downwards = dict.fromkeys(itertools.accumulate(reversed(layers), operator.or_))
    return tuple(rooms for rooms in reversed(downwards) if rooms) or (0,)


def _counted(barriers: Barriers, side: int, draws: Draws, draught: float) -> Iterable[tuple[Breach, int]]:
    parts, limits, inner = barriers.parts[side], barriers.limits, barriers.edges[1:-1]
    starts = np.where(draws.aft <= limits[0] + 1e-9, 0, np.searchsorted(inner, draws.aft))
    ends = np.where(draws.forward >= limits[-1] - 1e-9, len(inner), np.searchsorted(inner, draws.forward))
    tops = np.searchsorted(barriers.decks[1:-1], draught + draws.top)
    groups = np.searchsorted(limits[1:-1], draws.aft) * len(limits) + np.searchsorted(limits[1:-1], draws.forward)
    order = np.argsort(groups, kind="stable")
    for own in np.split(order, np.flatnonzero(np.diff(groups[order])) + 1) if len(order) else ():
        first, last = divmod(int(groups[own[0]]), len(limits))
        offset = int(starts[own].min())
        near = parts.depth[:, offset : ends[own].max() + 1]
        rows = np.flatnonzero(np.isfinite(near).any(axis=1))
        is_open = _least_between(near[rows].T, starts[own] - offset, ends[own] - offset) < draws.depth[own, None]
        is_open &= parts.layer[rows] <= tops[own, None]
        packed = np.ascontiguousarray(np.packbits(np.column_stack([is_open, np.ones(len(own), bool)]), axis=1))
        _, examples, counts = np.unique(packed.view(f"V{packed.shape[1]}"), return_index=True, return_counts=True)
        opened = _bits(parts, rows)
        for example, hits in zip(is_open[examples].tolist(), counts.tolist(), strict=True):
            layers = [0] * (len(barriers.decks) - 1)
            for layer, bit in itertools.compress(opened, example):
                layers[layer] |= bit
            yield Breach(first, last, side, _extents(layers)), hits


def _least_between(values: hw.Floats, starts: hw.Indices, ends: hw.Indices) -> hw.Floats:
    """The least of each column from each start to each end, both included, by two windows that overlap."""
    least, powers = np.empty((len(starts), values.shape[1])), np.log2(ends - starts + 1).astype(int)
    for power in range(powers.max() + 1):
        own, span = powers == power, 1 << power
        least[own] = np.minimum(values[starts[own]], values[ends[own] + 1 - span])
        values = np.minimum(values[:-span], values[span:])
    return least
