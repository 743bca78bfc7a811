"""The lines of the example tanker: a long parallel body with a round bilge. She is no real ship."""

import numpy as np

from hullwright import Floats

_DEPTH, _BILGE_RADIUS = 8.0, 1.2
# Each station's x, half-breadth and height of keel, in metres.
_STATIONS = (
    *((-2, 5.0, 4.6), (4, 6.6, 2.6), (10, 7.6, 0.7), (18, 8, 0), (74, 8, 0)),
    *((80, 7.1, 0), (85, 4.9, 0), (88.5, 2.3, 0.3), (90.5, 0.3, 2.0)),
)


def half_surface() -> Floats:
    """The port side as a grid (stations, rows, 3), with rows from the keel round to the middle of the deck."""
    angles, stations = np.radians([0, 30, 60, 90]), []
    for x, side, keel in _STATIONS:
        radius = min(_BILGE_RADIUS, side / 2)
        y = [0, *(side - radius + radius * np.sin(angles)), side, 0]
        z = [keel, *(keel + radius - radius * np.cos(angles)), _DEPTH, _DEPTH]
        stations.append(np.column_stack([np.full(len(y), x), y, z]))
    return np.array(stations)
