"""The flow through one opening, by Bernoulli's equation. Heights are along the true vertical."""

import itertools
import math

import hullwright as hw

LINEAR_HEAD = 1e-4
"""Under this head (m) the flow fades in proportion, since the root's infinite slope would make it chatter."""
_ROOT_2G = math.sqrt(2 * hw.GRAVITY)

Surface = tuple[float, float]
"""The height (m) to which a liquid stands or presses, and its density over the sea's."""


def head_across(first: Surface, second: Surface, height: float) -> float:
    """The pressure on the first side less that on the second, in metres of sea water."""
    return first[1] * max(first[0] - height, 0.0) - second[1] * max(second[0] - height, 0.0)


def velocities(first: Surface, second: Surface, low: float, high: float, sill: float) -> tuple[float, float]:
    """The flow (m³/s) per m² of effective area from the first side to the second, and that the other way.

    The opening reaches from `low` to `high`, and what passes must also rise over `sill`. The velocity √(2 Δp / ρ) is
    integrated exactly over that height. Between liquids of two densities it can run both ways at once.
    """
    if max(first[0], second[0]) <= max(low, sill):
        return 0.0, 0.0
    is_drowned = first[1] == second[1] and min(first[0], second[0]) >= high
    if is_drowned or high - low < 1e-9:  # The head is the same all over it.
        head = head_across(first, second, max(low, sill))
        forth, back = _root(max(head, 0.0)), _root(max(-head, 0.0))
    else:
        heights = [low, *sorted(each for each in (first[0], second[0], sill) if low < each < high), high]
        heads = [(height, head_across(first, second, max(height, sill))) for height in heights]
        forth = back = 0.0
        for (bottom, below), (top, above) in itertools.pairwise(heads):
            forth += _mean_root(below, above) * (top - bottom) / (high - low)
            back += _mean_root(-below, -above) * (top - bottom) / (high - low)
    return _ROOT_2G * forth / math.sqrt(first[1]), _ROOT_2G * back / math.sqrt(second[1])


def _root(head: float) -> float:
    return head / math.sqrt(math.hypot(head, LINEAR_HEAD))


def _mean_root(start: float, end: float) -> float:
    """The mean of `_root` over a head that runs evenly from `start` to `end`, counting only where it is positive."""
    wet_start, wet_end = max(start, 0.0), max(end, 0.0)
    if wet_start == wet_end or abs(end - start) < 1e-4 * max(wet_start, wet_end):
        return _root((wet_start + wet_end) / 2)
    return (_integral_of_root(wet_end) - _integral_of_root(wet_start)) / (end - start)


def _integral_of_root(head: float) -> float:
    return float(2 / 3 * LINEAR_HEAD**1.5 * math.expm1(0.75 * math.log1p((head / LINEAR_HEAD) ** 2)))
