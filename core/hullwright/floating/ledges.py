"""The surfaces of a hull that face the sky, section by section: decks, but also fenders, pontoons and roofs."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hullwright.base.array_types import Floats

# As shares of the ship's breadth.
_WIDEST_FENDER = 0.05
_THICKEST_BULWARK = 0.03


class Ledge(NamedTuple):
    """An unbroken run of a section's outline that faces the sky within 45°, seen from the side of greater y.

    `y` and `z` are its outer edge, and `crown` its greatest height. It `spans` the ship if the hull just below it is
    solid from side to side.
    """

    y: float
    z: float
    crown: float
    spans: bool
    is_fender: bool
    width: float


def crossings(outline: Floats, z: float) -> Floats:
    """The y at which a section's segments (n, 2, 2) pass a height, in rising order."""
    passing = outline[(outline[:, 0, 1] < z) != (outline[:, 1, 1] < z)].tolist()
    return np.array(sorted(y0 + (z - z0) / (z1 - z0) * (y1 - y0) for (y0, z0), (y1, z1) in passing))


def ledges(outline: Floats, breadth: float) -> list[Ledge]:
    """Those that reach the side of greater y or a bulwark on it, from the lowest up. Segments run anticlockwise."""
    if not len(outline):
        return []
    gap, found = 1e-6 * breadth, []
    inmost, bottom, top = float(outline[:, 0, 0].min()), float(outline[:, 0, 1].min()), float(outline[:, 0, 1].max())
    for y, z, inner_y, inner_z, crown in _runs(outline, 1e-3 * gap):
        below = crossings(outline, z - gap)
        side = float(below[-1]) if len(below) else y
        if side - y > _THICKEST_BULWARK * breadth:
            continue
        is_fender = False
        if crown < top and y - inner_y < _WIDEST_FENDER * breadth and _goes_on_up(outline, inner_y, inner_z, gap):
            # Under a narrow side deck the side goes straight down; under a fender it comes back in.
            under = crossings(outline, z - min(_WIDEST_FENDER * 2 * breadth, (z - bottom) / 2))
            is_fender = z < (bottom + top) / 2 or not len(under) or under[-1] < inner_y + 0.25 * (y - inner_y)
        spans = len(below) == 2 and below[0] < (inmost + y) / 2 and side - y < 10 * gap
        found.append(Ledge(side if side - y >= 10 * gap else y, z, crown, bool(spans), bool(is_fender), y - inner_y))
    return sorted(found, key=lambda ledge: (ledge.z, -ledge.y))


def _runs(outline: Floats, gap: float) -> Iterator[tuple[float, float, float, float, float]]:
    """The outer y and z, the inner y and z, and the greatest z of each run."""
    run, rise = (outline[:, 1] - outline[:, 0]).T
    flat = outline[(run < 0) & (-run >= np.abs(rise))]
    runs: list[list[float]] = []
    for (y0, z0), (y1, z1) in flat[np.argsort(-flat[:, 0, 0])].tolist():
        before = next((each for each in runs if abs(each[2] - y0) + abs(each[3] - z0) < gap), None)
        if before is None:
            runs.append([y0, z0, y1, z1, max(z0, z1)])
        else:
            before[2:] = y1, z1, max(before[4], z1)
    return ((y, z, inner_y, inner_z, crown) for y, z, inner_y, inner_z, crown in runs if y - inner_y > gap)


def _goes_on_up(outline: Floats, y: float, z: float, gap: float) -> bool:
    """Whether the outline rises from a point."""
    leaving = outline[np.abs(outline[:, 0] - (y, z)).sum(axis=1) < gap]
    return bool((leaving[:, 1, 1] > z + gap).any())
