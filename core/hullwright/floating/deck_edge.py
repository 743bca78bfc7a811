"""Find the deck edge of a mesh, and what stands above it."""

import bisect
import functools
import weakref

import numpy as np

from hullwright.base.array_types import Floats
from hullwright.contracts.hull import Hull
from hullwright.floating.ledges import Ledge, crossings, ledges
from hullwright.geometry.mesh import Mesh

_STATIONS = 81
_MIDSHIPS = _STATIONS // 2
_SIDES = (1, -1)
_SAME_DECK = 0.02  # Of the depth.
_STEEPEST_SHEER, _MEAN_SHEER = 0.5, 0.1
_GREATEST_CAMBER = 0.05  # Of the breadth.
_DEEP_UNDER = 0.9  # Of the draught.
# A deck is at least this wide, as a share of the breadth, unless it stands about as high as those that are.
_WIDE = 0.6
_LOWEST_WIDE, _LOWEST_NARROW = 0.5, 0.85
# A forecastle or poop lies within this share of the length from an end, and is no higher than the second share of it.
_END, _HIGHEST_FORECASTLE = 0.25, 0.06
_LOWEST_HOUSE = 0.08  # Of the height of its top.
_END_STATIONS = 2
_NOTICEABLE_VOLUME = 0.01
_BESIDE = 0.05  # The share of her length or breadth by which a typed deck edge may stand off the mesh.

_Line = list[tuple[float, float] | None]
"""The y and z of the deck edge at each station, seen from the side of greater y."""


def deck_edge(hull: Hull, draught: float | None = None) -> Floats:
    """Points (n, 3) of the deck edge on both sides: the hull's own `deck_edge`, or else those of its mesh.

    With a `depth`, it is the edge of the deck at that height amidships, followed along its sheer. Without one, it is
    the lowest deck of each section that is no bulb, fender or pontoon; a `draught` (m) helps to tell those.
    """
    if hull.deck_edge:
        return _mirrored(hull.deck_edge)
    return _decks(hull).edge(hull.depth, draught)


def deck_warnings(hull: Hull, draught: float | None = None) -> list[str]:
    """What a stability verdict must say of the deck: a mesh that belies `depth`, or a doubtful deck edge."""
    return _misplaced_edge(hull) + _doubts_of_depth(hull, draught)


def _misplaced_edge(hull: Hull) -> list[str]:
    if not hull.deck_edge:
        return []
    (aft, starboard, _), (forward, port, top) = hull.need_mesh().bounds.tolist()
    x, y, z = np.transpose(hull.deck_edge)
    half, room = max(port, -starboard), _BESIDE * (port - starboard)
    if z.min() > top + room:
        fault = f"lies above the mesh, which ends at z = {top:.4g} m"
    elif np.abs(y).max() > half + room or max(aft - x.min(), x.max() - forward) > _BESIDE * (forward - aft):
        fault = (
            f"reaches beyond the hull, which spans x {aft:.4g} to {forward:.4g} and y {starboard:.4g} to {port:.4g} m"
        )
    elif np.abs(y).max() < half / 2:
        fault = f"keeps near the centreline, while her side is at y = {half:.4g} m"
    else:
        return []
    return [f"the deck_edge {fault}; check its points, which are x, y and z in metres"]


def _doubts_of_depth(hull: Hull, draught: float | None) -> list[str]:
    decks = _decks(hull)
    if hull.depth is None:
        doubts = () if hull.deck_edge else decks.doubts(draught)
        return [f"{doubt}; give `depth` under [hull] to settle it" for doubt in doubts]
    if decks.top < 0.9 * hull.depth:
        return [f"the mesh ends at z = {decks.top:.4g} m, short of the depth of {hull.depth:g} m; check both"]
    if not (volume := decks.volume_above(hull.depth)):
        return []
    return [
        f"the mesh goes on above the depth of {hull.depth:g} m, to z = {decks.top:.4g} m, and about {volume:g} m³ "
        "above the deck gives buoyancy; end the mesh at the deck unless all of that is weathertight"
    ]


@functools.lru_cache(maxsize=8)
def _mirrored(points: tuple[tuple[float, float, float], ...]) -> Floats:
    return np.concatenate([points, np.multiply(points, (1, -1, 1))])


class _Decks:
    """The sections of one mesh, seen from each side, with the answers that they have given."""

    def __init__(self, mesh: Mesh, lpp: float) -> None:
        (aft, starboard, self.bottom), (forward, port, self.top) = mesh.bounds.tolist()
        if aft < lpp / 2 < forward:
            aft, forward = max(aft, 0), min(forward, lpp)
        self.length, self.breadth, self.volume = forward - aft, port - starboard, mesh.volume
        self.centre = (port + starboard) / 2
        self.stations = np.linspace(aft + 1e-7 * lpp, forward - 1e-7 * lpp, _STATIONS)
        segments, planes = mesh.cut((1, 0, 0), self.stations)
        seen = [segments[planes == index][:, :, 1:] for index in range(_STATIONS)]
        self.outlines = {1: seen, -1: [outline[:, ::-1] * (-1, 1) for outline in seen]}
        self.ledges = {side: [ledges(each, self.breadth) for each in self.outlines[side]] for side in _SIDES}
        self._heights = sorted(ledge.z for side in _SIDES for own in self.ledges[side] for ledge in own)
        self._edges: dict[tuple[float | None, int], Floats] = {}
        self._volumes: dict[float, float] = {}
        self._doubts: dict[int, list[str]] = {}

    def edge(self, depth: float | None, draught: float | None) -> Floats:
        key = depth, 0 if depth else self._drowned(draught)
        if key not in self._edges:
            lines = [self._at_depth(side, depth) if depth else self._lowest(side, draught) for side in _SIDES]
            points = [
                (x, side * at[0], at[1])
                for x, *both in zip(self.stations.tolist(), *lines, strict=True)
                for side, at in zip(_SIDES, both, strict=True)
                if at
            ]
            self._edges[key] = np.array(points).reshape(-1, 3)
        return self._edges[key]

    def doubts(self, draught: float | None) -> list[str]:
        """Where the deck edge that is found without a depth could as well be another."""
        key = self._drowned(draught)
        if key not in self._doubts:
            lines = [(self._lowest(side, draught), self.ledges[side]) for side in _SIDES]
            by_kind = (
                [_passed_over(line[_MIDSHIPS], rows[_MIDSHIPS]) for line, rows in lines],
                [_sponson(line, rows, self.breadth) for line, rows in lines],
                [self._house(line) for line, _ in lines],
            )
            self._doubts[key] = [port or starboard for port, starboard in by_kind if port or starboard]
        return self._doubts[key]

    def _house(self, line: _Line) -> str:
        """An edge that steps or arches up in her middle half may be that of a house as wide as the hull."""
        known = np.flatnonzero([at is not None for at in line])
        z = np.array([at[1] for at in line if at])
        middle = np.flatnonzero(np.abs(known / (_STATIONS - 1) - 0.5) < 0.5 - _END)
        if not len(middle):
            return ""
        peak = middle[z[middle].argmax()]
        rise = _LOWEST_HOUSE * (z[peak] - max(self.bottom, 0.0))
        # The last stations may lie on a stem or a transom.
        ways = [way[:-_END_STATIONS] for way in (z[peak:], z[peak::-1])]
        lower = [way for way in ways if len(way) and way.min() < z[peak] - rise]
        if len(lower) < 2 and not any((way[:-2] - way[2:] > rise).any() for way in lower):
            return ""
        return (
            f"the deck edge is taken at z = {z[peak]:.3g} m at x = {self.stations[known[peak]]:.3g} m, where it may be "
            f"the top of a deckhouse, since elsewhere it is at z = {min(way.min() for way in lower):.3g} m"
        )

    def volume_above(self, depth: float) -> float:
        """Roughly what stands above the deck; nothing if that is only sheer, camber, a forecastle or a poop."""
        if depth not in self._volumes:
            areas, beyond = np.zeros(_STATIONS), np.zeros(_STATIONS)
            for index, (outline, at) in enumerate(zip(self.outlines[1], self._at_depth(1, depth), strict=True)):
                if at is None or (top := outline[:, 0, 1].max()) <= at[1]:
                    continue
                crown = max((each.crown for each in self.ledges[1][index] if each.z == at[1]), default=at[1])
                deck = max(min(crown, at[1] + 2 * _GREATEST_CAMBER * self.breadth), min(crown, depth))
                areas[index] = _area_above(outline, deck)
                is_at_end = abs(index / (_STATIONS - 1) - 0.5) >= 0.5 - _END
                if not is_at_end or top > deck + _HIGHEST_FORECASTLE * self.length:
                    beyond[index] = areas[index]
            is_noticeable = beyond.mean() * self.length > _NOTICEABLE_VOLUME * self.volume
            self._volumes[depth] = float(f"{areas.mean() * self.length:.2g}") if is_noticeable else 0.0
        return self._volumes[depth]

    def _drowned(self, draught: float | None) -> int:
        return 0 if draught is None else bisect.bisect_left(self._heights, _DEEP_UNDER * draught)

    def _at_depth(self, side: int, depth: float) -> _Line:
        """Follow the deck from amidships to each end. Where the side goes on up past it, it keeps its height."""
        line: _Line = [None] * _STATIONS
        step, same = self.length / (_STATIONS - 1), _SAME_DECK * depth
        reach, rows, lowest = same + _STEEPEST_SHEER * step, self.ledges[side], self._lowest(side, None)
        for way in (range(_MIDSHIPS, _STATIONS), range(_MIDSHIPS, -1, -1)):
            height, hidden = depth, 0.0
            for index in way:
                if index == _MIDSHIPS:
                    near = [each for each in rows[index] if each.z - same <= depth <= each.crown + same]
                else:
                    # A deck that comes out from under a house has risen with the sheer; the house's top is no deck.
                    before = rows[index - way.step] if hidden else []
                    near = [
                        each
                        for each in rows[index]
                        if abs(each.z - height) <= reach + _MEAN_SHEER * hidden
                        and not any(abs(each.z - other.z) <= _STEEPEST_SHEER * step for other in before)
                    ]
                near = [each for each in near if not each.is_fender] or near
                if near:
                    deck = near[int(np.argmin([abs(each.z - height) for each in near]))]
                    line[index], height, hidden = (deck.y, deck.z), deck.z, 0.0
                    continue
                hidden += step
                low, walls = lowest[index], crossings(self.outlines[side][index], height)
                is_inboard = low and (not len(walls) or walls[-1] < _WIDE * low[0] or index != _MIDSHIPS)
                if low and is_inboard and self._is_lower_deck(low[1], height, rows[index - way.step], walls):
                    line[index], height, hidden = low, low[1], 0.0
                elif len(walls):
                    line[index] = float(walls[-1]), height
        return line if any(line) else lowest

    def _is_lower_deck(self, z: float, height: float, before: list[Ledge], walls: Floats) -> bool:
        """Whether the deck steps down to a ledge, which is not a sponson that ran beside it already."""
        floor = max(self.bottom, 0.0)
        is_new = not any(abs(each.z - z) <= _SAME_DECK * height for each in before)
        return floor + _LOWEST_WIDE * (height - floor) <= z < height and (not len(walls) or is_new)

    def _lowest(self, side: int, draught: float | None) -> _Line:
        """The lowest ledge of each section that may be a deck."""
        under = -np.inf if draught is None else _DEEP_UNDER * draught
        rows = [[each for each in own if not each.is_fender] for own in self.ledges[side]]
        rows = [[each for each in own if each.z >= under] or own[-1:] for own in rows]
        wide = side * self.centre + _WIDE * self.breadth / 2
        sure = [each.z for own in rows for each in own if each.spans and each.y >= wide and each.z >= under]
        tops = [own[-1].z for own in rows if own]
        if not tops:
            return [None] * _STATIONS
        floor = self.bottom if min(sure or tops) <= 0 else max(self.bottom, 0.0)
        height = (min(sure) if sure else float(np.median(tops))) - floor

        def may_be_deck(ledge: Ledge, highest: Ledge) -> bool:
            if ledge.y >= wide:
                return ledge.z - floor >= _LOWEST_WIDE * height
            is_under_the_bow = (
                ledge is not highest and highest.y >= ledge.y and ledge.z - floor < (1 - _SAME_DECK) * height
            )
            return ledge.z - floor >= _LOWEST_NARROW * height and not is_under_the_bow

        return [next(((each.y, each.z) for each in own if may_be_deck(each, own[-1])), None) for own in rows]


def _passed_over(at: tuple[float, float] | None, own: list[Ledge]) -> str:
    """A ledge below and outside the deck edge may be the deck."""
    if not (lower := [each.z for each in own if at and each.z < at[1] and each.y >= at[0]]):
        return ""
    return (
        f"the ledge amidships at z = {max(lower):.3g} m is taken for a fender, bulge or pontoon, and not for the deck "
        "edge"
    )


def _sponson(line: _Line, rows: list[list[Ledge]], breadth: float) -> str:
    """A deck goes on beyond the house that stands on it. A ledge that always has a wide one above may be a sponson."""
    pairs, alone = [], []
    for at, own in zip(line, rows, strict=True):
        if at and (above := [each.z for each in own if each.z > at[1] and each.width >= _WIDE * breadth / 2]):
            pairs.append((at[1], above[0]))
        elif at and own[-1].z == at[1]:
            alone.append(at[1])
    if not pairs:
        return ""
    lower, upper = np.median(pairs, axis=0)
    if sum(z < (lower + upper) / 2 for z in alone) > _END_STATIONS:
        return ""
    return (
        f"the ledge at z = {lower:.3g} m is taken for the deck edge, but may be a sponson under a deck at "
        f"z = {upper:.3g} m"
    )


_found: "weakref.WeakKeyDictionary[Mesh, dict[float, _Decks]]" = weakref.WeakKeyDictionary()


def _decks(hull: Hull) -> _Decks:
    mesh = hull.need_mesh()
    by_length = _found.setdefault(mesh, {})
    if hull.lpp not in by_length:
        by_length[hull.lpp] = _Decks(mesh, hull.lpp)
    return by_length[hull.lpp]


def _area_above(outline: Floats, z: float) -> float:
    """The integral of y over height, round the part of a section above z."""
    (y0, z0), (y1, z1) = outline[outline[:, 0, 1] != outline[:, 1, 1]].transpose(1, 2, 0)
    start, end = np.maximum(z0, z), np.maximum(z1, z)
    return float((end - start) @ (y0 + ((start + end) / 2 - z0) / (z1 - z0) * (y1 - y0)))
