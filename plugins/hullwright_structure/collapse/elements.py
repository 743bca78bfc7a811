"""Cut a section into the elements of Smith's method: stiffeners with their plating, hard corners and bare plate."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hullwright_structure.collapse.curves import BarePlate, Curve, HardCorner, StiffenedStrip
from hullwright_structure.section.joints import Strake
from hullwright_structure.section.plate import Plate

_KNUCKLE = math.radians(30)
_CORNER_REACH = 20
"""How many thicknesses a hard corner reaches into plating without stiffeners."""
_WIDEST_SPACING = 125
"""In thicknesses. Wider spaces must not harden more plating, or a deck would gain by losing stiffeners."""
_STRIPS_IN_DEPTH = 40
_OUTSTAND = math.sqrt(4 / 0.425)
"""A long plate with a free edge buckles like one that is held on both and is so much broader."""
_CYLINDER = 0.605
"""A cylinder buckles along its axis at this times t/R of strain."""

Stop = tuple[int, int]
"""A stiffener, as the number of its plate and its own; or a joint, as -1 and its number."""


class Element(NamedTuple):
    """An area (m²) at a height (m) that follows one curve, and the name of its plate."""

    plate: str
    area: float
    z: float
    curve: Curve


class _Piece(NamedTuple):
    """Plating between two neighbouring stops, with their stations on its plate."""

    plate: Plate
    stations: tuple[float, float]
    stops: tuple[Stop, Stop]

    @property
    def breadth(self) -> float:
        return abs(self.stations[1] - self.stations[0])

    @property
    def heading(self) -> complex:
        return complex(*self.plate.along) * math.copysign(1, self.stations[1] - self.stations[0])

    def leaving(self, stop: Stop) -> "_Piece":
        return self if self.stops[0] == stop else _Piece(self.plate, self.stations[::-1], self.stops[::-1])


class _Strip(NamedTuple):
    plate: Plate
    area: float
    z: float


def elements_of(plates: Sequence[Plate], strakes: Sequence[Strake], youngs_modulus: float) -> list[Element]:
    """The elements of UR S11A, Annex 3. A panel runs on through butts, to a stiffener, a junction or a knuckle."""
    meeting = _pieces_at_stops(plates, strakes)
    tallest = np.ptp([z for plate in plates for _, z in (plate.start, plate.end)]) / _STRIPS_IN_DEPTH
    attached: dict[Stop, list[_Strip]] = defaultdict(list)
    spacings: dict[Stop, float] = defaultdict(float)
    elements = []
    for panel in _panels(meeting):
        breadth, ends = sum(piece.breadth for piece in panel), (panel[0].stops[0], panel[-1].stops[1])
        is_free = [stop[0] < 0 and len(meeting[stop]) == 1 for stop in ends]
        bilge = set() if any(is_free) else _stocky_bilge(panel, youngs_modulus)
        first, last = (_reach(panel, end, is_free) for end in (0, -1))
        parts = ((ends[0], 0, first), (None, first, breadth - last), (ends[1], breadth - last, breadth))
        for stop, low, high in parts:
            strips = _strips(panel, low, high, tallest)
            if stop and stop[0] >= 0:
                attached[stop] += strips
                spacings[stop] += high - low
                continue
            for plate, area, z in strips:
                strain, effective = plate.yield_stress / youngs_modulus, breadth * (_OUTSTAND if any(is_free) else 1)
                bare = BarePlate(strain, plate.thickness, effective, plate.frame_spacing)
                elements.append(Element(plate.name, area, z, HardCorner(strain) if stop or plate in bilge else bare))
    for number, plate in enumerate(plates):
        for at, z in enumerate(plate.stiffener_heights().tolist()):
            own = [_Strip(plate, plate.profile.area, z), *attached[number, at]]
            elements.append(_stiffener(plate, own, spacings[number, at], youngs_modulus))
    return elements


def _stiffener(plate: Plate, strips: Sequence[_Strip], spacing: float, youngs_modulus: float) -> Element:
    area = sum(strip.area for strip in strips)
    yield_stress = sum(strip.area * strip.plate.yield_stress for strip in strips) / area
    # Rounding lets like stiffeners share one curve.
    strain, spacing = round(yield_stress / youngs_modulus, 12), max(round(spacing, 9), plate.thickness)
    curve = StiffenedStrip(strain, plate.thickness, spacing, plate.frame_spacing, plate.profile)
    return Element(plate.name, area, sum(strip.area * strip.z for strip in strips) / area, curve)


def _pieces_at_stops(plates: Sequence[Plate], strakes: Sequence[Strake]) -> dict[Stop, list[_Piece]]:
    meeting: dict[Stop, list[_Piece]] = defaultdict(list)
    for number, (low, high), (first, last) in strakes:
        plate = plates[number]
        inner = [(at, (number, which)) for which, at in enumerate(plate.stations.tolist()) if low <= at < high]
        for (start, one), (end, other) in pairwise([(low, (-1, first)), *inner, (high, (-1, last))]):
            piece = _Piece(plate, (start, end), (one, other))
            meeting[one].append(piece)
            meeting[other].append(piece)
    return meeting


def _panels(meeting: dict[Stop, list[_Piece]]) -> Iterator[list[_Piece]]:
    """Each run of pieces that are joined by mere butts, in order. A smooth ring begins and ends at any one of them."""

    def is_butt(stop: Stop) -> bool:
        headings = [piece.leaving(stop).heading for piece in meeting[stop]]
        return stop[0] < 0 and len(headings) == 2 and _turn(-headings[0], headings[1]) <= _KNUCKLE + 1e-6

    butts = set(filter(is_butt, meeting))
    done: set[int] = set()
    for start in sorted(meeting, key=butts.__contains__):
        for piece in meeting[start]:
            panel, stop, following = [], start, [piece]
            while following := [each for each in following if id(each) not in done]:
                done.add(id(following[0]))
                panel.append(following[0].leaving(stop))
                stop = panel[-1].stops[1]
                following = meeting[stop] if stop in butts else []
            if panel:
                yield panel


def _turn(one: complex, other: complex) -> float:
    return abs(float(np.angle(other / one)))


def _stocky_bilge(panel: Sequence[_Piece], youngs_modulus: float) -> set[Plate]:
    """The plates of a panel that turns by more than a knuckle, where it would yield before it buckled as a cylinder."""
    turns = [0.0, *(_turn(one.heading, other.heading) for one, other in pairwise(panel)), 0.0]
    if sum(turns) <= _KNUCKLE:
        return set()
    # A flat plate beside the bilge turns at one edge only, and is not curved.
    return {
        piece.plate
        for piece, edges in zip(panel, pairwise(turns), strict=True)
        if min(edges) > 0
        and _CYLINDER * piece.plate.thickness * sum(edges) / 2 * youngs_modulus
        >= piece.plate.yield_stress * piece.breadth
    }


def _reach(panel: Sequence[_Piece], end: int, is_free: Sequence[bool]) -> float:
    """How much of a panel goes with the stiffener or the corner at one end."""
    plate, is_stiffener = panel[end].plate, panel[end].stops[end][0] >= 0
    half = sum(piece.breadth for piece in panel) / 2
    if is_free[end] or (any(is_free) and not is_stiffener):
        return 0.0
    if all(piece.plate.count for piece in panel):
        return half if is_stiffener else min(half, _WIDEST_SPACING / 2 * plate.thickness)
    return min(half, plate.spacing / 2 if is_stiffener else _CORNER_REACH * plate.thickness)


def _strips(panel: Sequence[_Piece], low: float, high: float, tallest: float) -> list[_Strip]:
    """The plating between two distances from a panel's start, in strips of no more than a given height."""
    strips, passed = [], 0.0
    for piece in panel:
        start, end = max(low - passed, 0), min(high - passed, piece.breadth)
        passed += piece.breadth
        if end - start > 1e-12:
            count = max(math.ceil((end - start) * abs(piece.heading.imag) / tallest - 1e-9), 1)
            foot, width = float(piece.plate.at(piece.stations[0])[1]), (end - start) / count
            heights = (foot + (start + (at + 0.5) * width) * piece.heading.imag for at in range(count))
            strips += [_Strip(piece.plate, width * piece.plate.thickness, z) for z in heights]
    return strips
