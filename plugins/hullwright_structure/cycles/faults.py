"""Signs that a gauge or its logger was at fault. Each takes the readings of a log, without its gaps."""

import math

import numpy as np

from hullwright import Floats, Indices

_SPIKE = 10.0  # Times the jump between samples that only one in a hundred exceeds.
_LONG_ENOUGH = 300
_STRETCHES = 10


def spike(samples: Floats) -> int | None:
    """The index of the worst reading that lies far from both its neighbours."""
    jumps = np.diff(samples)
    spikes = np.minimum(np.abs(jumps[1:]), np.abs(jumps[:-1])) * (jumps[1:] * jumps[:-1] < 0)
    is_far = len(samples) > _LONG_ENOUGH and 0 < _SPIKE * np.quantile(np.abs(jumps), 0.99) < spikes.max()
    return int(spikes.argmax()) + 1 if is_far else None


def clipping(samples: Floats) -> int | None:
    """The index at which the readings first stick at their greatest or least, more abruptly than rounding explains."""
    starts, lengths = _runs(samples)
    if len(starts) < 3:
        return None
    levels = samples[starts]
    jumps = np.abs(np.diff(levels))
    is_extreme = (levels[1:] == levels.max()) | (levels[1:] == levels.min())
    stuck = starts[1:][is_extreme & (lengths[1:] >= 3) & (jumps > 3 * np.diff(np.unique(levels)).min())]
    return int(stuck[0]) if len(stuck) else None


def still_share(samples: Floats) -> float:
    """The share of the readings that lie in long runs of one value."""
    lengths = _runs(samples)[1]
    return float(lengths[lengths >= _LONG_ENOUGH / 3].sum() / len(samples))


def drift(samples: Floats) -> float:
    """How far the mean moves, if that is more than the usual swing about it; else zero."""
    if len(samples) <= _LONG_ENOUGH:
        return 0.0
    stretches = np.array_split(samples, _STRETCHES)
    moved = float(np.ptp([each.mean() for each in stretches]))
    return moved if moved > np.median([np.ptp(each) for each in stretches]) else 0.0


def samples_to_a_cycle(samples: Floats) -> float:
    """Of the sine whose jumps between samples are as great for its size. Infinite for a log too short to tell."""
    if len(samples) < 50 or not (jump := np.diff(samples).std()):
        return math.inf
    return math.pi / math.asin(min(jump / (2 * samples.std()), 1.0))


def _runs(samples: Floats) -> tuple[Indices, Indices]:
    """The start and length of each run of equal readings."""
    starts = np.flatnonzero(np.append(True, samples[1:] != samples[:-1]))
    return starts, np.diff(starts, append=len(samples))
