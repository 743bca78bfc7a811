"""The arithmetic of resolution MSC.362(92), as remembered: none of it was checked against the text."""

import math
from collections.abc import Iterable

import hullwright as hw

AIR_OVER_SEA = 1.222 / 1025
"""The ratio of their densities."""
AMPLE_VENTS = 0.1
"""Vents with this share of the devices' section hold the water back too little to count."""


def crossing_time(volume: float, effective_area: float, head: float, final_head: float) -> float:
    """T = 2 W / (S F √(2 g) (√H₀ + √h_f)), in s: exact if the head (m) falls evenly with the volume (m³) passed.

    The resolution's own form of the last factor is the same, but fails where the two heads are equal.
    """
    return 2 * volume / (effective_area * math.sqrt(2 * hw.GRAVITY) * (math.sqrt(head) + math.sqrt(final_head)))


def pipe_friction(length: float, area: float, perimeter: float | None) -> float:
    """k = 0.02 l / D, with D = 4 A / perimeter. With no perimeter the pipe is round."""
    return 0.02 * length / (4 * area / perimeter if perimeter else math.sqrt(4 * area / math.pi))


def girder_space_loss(length: float, manholes: int) -> float:
    """k of one space of a structural duct, `length` (m) between girders that have one manhole or two."""
    if length >= 12:
        return 0.903 if manholes == 1 else 1.684
    return float(0.6718 * length**0.119 if manholes == 1 else 1.7968 * length**-0.026)


def in_series(losses: Iterable[tuple[float, float]]) -> float:
    """S F (m²) of losses k, each at its own section (m²): 1 / √Σ(k / S²). The outlet's 1 must be among them."""
    return 1 / math.sqrt(sum(loss / section**2 for loss, section in losses))
