"""The compiled loop that cuts sections off at the water. Importing this module loads numba."""

from hullwright.base.array_types import Floats, Indices
from hullwright.base.compiler import compiled


@compiled(allocates=False)
def keep_wetted(segments: Floats, station: Indices, waterline: Floats, outline: Floats) -> int:
    """Fill the start of `outline` and `station` with the wetted parts of `segments`, and return how many there are."""
    count = 0
    for index in range(len(station)):
        water = waterline[station[index]]
        y0, z0 = segments[index, 0, 1], segments[index, 0, 2] - water
        y1, z1 = segments[index, 1, 1], segments[index, 1, 2] - water
        if z0 >= 0 and z1 >= 0:
            continue
        if z0 > 0:
            y0, z0 = y1 + (y0 - y1) * z1 / (z1 - z0), 0.0
        elif z1 > 0:
            y1, z1 = y0 + (y1 - y0) * z0 / (z0 - z1), 0.0
        outline[count, 0, 0], outline[count, 0, 1], outline[count, 1, 0], outline[count, 1, 1] = y0, z0, y1, z1
        station[count] = station[index]
        count += 1
    return count
