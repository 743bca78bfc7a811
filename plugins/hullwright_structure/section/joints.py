"""Find where the plates of a section are welded to one another, and refuse a section that does not hold together."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright import Flags, Floats
from hullwright_structure.section.plate import Plate, ends_of, nearest_on

_MOST_JOINTS = 3000
_NEAR_MISS = 0.01
"""A free edge that comes within this share of the section's size of another plate was meant to meet it."""


class Strake(NamedTuple):
    """The part of a plate between two neighbouring joints: its stations on that plate, and the joints' numbers."""

    plate: int
    stations: tuple[float, float]
    joints: tuple[int, int]


def strakes_of(plates: Sequence[Plate]) -> list[Strake]:
    """The plates, cut wherever another ends on them or crosses them. They join if they come within a thickness."""
    ends = ends_of(plates)
    thickness, breadth = np.array([(plate.thickness, plate.breadth) for plate in plates]).T
    reach = np.minimum((thickness[:, None] + thickness) / 2 * 1.001, np.minimum.outer(breadth, breadth) / 3)
    gaps, stations = (each.reshape(len(plates), 2, -1) for each in nearest_on(ends, ends.reshape(-1, 2)))
    touches = (gaps <= reach[:, None]) & ~np.eye(len(plates), dtype=bool)[:, None]
    _refuse_overlaps(plates, touches, stations, reach)
    welds = [(i, breadth[i] * end, j, stations[i, end, j]) for i, end, j in np.argwhere(touches).tolist()]
    is_welded = touches.any(axis=1)
    welds += _crossings(ends, breadth, is_welded | is_welded.T)
    strakes = _cut(plates, welds)
    is_joined = np.eye(len(plates), dtype=bool)
    for i, _, j, _ in welds:
        is_joined[i, j] = is_joined[j, i] = True
    groups = np.array(_groups(len(plates), ((i, j) for i, _, j, _ in welds)))
    is_free = np.zeros((len(plates), 2, 1), dtype=bool)
    for plate, end in free_edges(strakes):
        is_free[plate, end] = True
    near = np.minimum(_NEAR_MISS * np.ptp(ends.reshape(-1, 2), axis=0).max(), breadth / 4)
    _refuse_gap(plates, gaps, is_free & ~is_joined[:, None] & (gaps < near[:, None, None]))
    _refuse_gap(plates, gaps, (groups[:, None] != groups)[:, None])
    return strakes


def free_edges(strakes: Sequence[Strake]) -> list[tuple[int, int]]:
    """The ends that are welded to nothing: the plate's number, and 0 for its start or 1 for its end."""
    meeting = Counter(joint for strake in strakes for joint in strake.joints)
    return [(strake.plate, end) for strake in strakes for end in (0, 1) if meeting[strake.joints[end]] == 1]


def _crossings(ends: Floats, breadth: Floats, is_welded: Flags) -> list[tuple[int, float, int, float]]:
    way, offsets = ends[:, 1] - ends[:, 0], ends[None, :, 0] - ends[:, None, 0]
    turn = np.outer(way[:, 0], way[:, 1]) - np.outer(way[:, 1], way[:, 0])
    lead = offsets[..., 0] * way[:, 1] - offsets[..., 1] * way[:, 0]
    shares = np.divide(lead, turn, out=np.full_like(turn, -1), where=np.abs(turn) > 1e-9 * np.outer(breadth, breadth))
    is_within = (shares > 0) & (shares < 1)
    pairs = np.argwhere(np.triu(is_within & is_within.T & ~is_welded))
    _require_few(len(pairs))
    return [(i, shares[i, j] * breadth[i], j, shares[j, i] * breadth[j]) for i, j in pairs.tolist()]


def _cut(plates: Sequence[Plate], welds: Sequence[tuple[int, float, int, float]]) -> list[Strake]:
    stops = [[0.0, plate.breadth] for plate in plates]

    def stop_at(plate: int, station: float) -> tuple[int, float]:
        nearest = min(stops[plate], key=lambda stop: abs(stop - station))
        if abs(nearest - station) > min(plates[plate].thickness, plates[plate].breadth / 3):
            stops[plate].append(nearest := float(station))
        return plate, nearest

    links = [(stop_at(i, on_i), stop_at(j, on_j)) for i, on_i, j, on_j in welds]
    numbers = {stop: at for at, stop in enumerate((i, stop) for i, some in enumerate(stops) for stop in some)}
    joints = _groups(len(numbers), ((numbers[one], numbers[other]) for one, other in links))
    _require_few(max(joints))
    return [
        Strake(i, (low, high), (joints[numbers[i, low]], joints[numbers[i, high]]))
        for i, some in enumerate(stops)
        for low, high in pairwise(sorted(some))
    ]


def _groups(count: int, links: Iterable[tuple[int, int]]) -> list[int]:
    """For each of `count` things, the number of the group into which the links tie it."""
    parents = list(range(count))

    def root(at: int) -> int:
        while parents[at] != at:
            parents[at] = parents[parents[at]]
            at = parents[at]
        return at

    for one, other in links:
        parents[root(one)] = root(other)
    numbers: dict[int, int] = {}
    return [numbers.setdefault(root(at), len(numbers)) for at in range(count)]


def _require_few(joints: int) -> None:
    if joints > _MOST_JOINTS:
        raise hw.InputError(f"the plates meet in over {_MOST_JOINTS:,} places; check their points, or use fewer")


def _refuse_overlaps(plates: Sequence[Plate], touches: Flags, stations: Floats, reach: Floats) -> None:
    """Two plates that lie in one line, and share more than an edge, count the same steel twice."""
    along = np.array([plate.along for plate in plates])
    shared = np.abs(stations[:, 0] - stations[:, 1])
    for i, j in np.argwhere(touches.any(axis=1) & (np.abs(along @ along.T) > 0.9999) & (shared > 3 * reach)).tolist():
        mirror = plates[i].is_mirrored != plates[j].is_mirrored
        raise hw.InputError(
            f"the plates {plates[i].name!r} and {plates[j].name!r} lie on one another for {shared[i, j]:.3g} m; "
            + (
                "put a plate on the centreline at y = 0"
                if mirror
                else "give that steel once, and a doubler as thickness"
            )
        )


def _refuse_gap(plates: Sequence[Plate], gaps: Floats, is_amiss: Flags) -> None:
    if is_amiss.any():
        i, end, j = map(int, np.unravel_index(np.where(is_amiss, gaps, np.inf).argmin(), gaps.shape))
        one, other = plates[i], plates[j]
        y, z = (one.start, one.end)[end]
        name = f"{'the mirror image of ' if one.is_mirrored != other.is_mirrored else ''}{other.name!r}"
        raise hw.InputError(
            f"the plates do not join: {one.name!r} ends at y = {-y if one.is_mirrored else y:g}, z = {z:g}, which is "
            f"{gaps[i, end, j]:.3g} m from {name}; correct their points, or add the plate between them"
        )
