"""Find the stretches of KG over which a set of checks passes, without assuming that there is only one."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

_CLOSER_LOOKS = 4


class Trial(NamedTuple):
    """The checks at one KG: those that fail, and the margin of each that has one."""

    kg: float
    failing: frozenset[str]
    margins: Mapping[str, float]


class Band(NamedTuple):
    """Both ends pass. `below` and `above` name what fails just outside, and are empty at the ends of the search."""

    low: float
    high: float
    below: str
    above: str


def find_bands(judge: Callable[[float], Trial], heights: Sequence[float], tolerance: float) -> list[Band]:
    """Try each height, look closer wherever a margin may turn unseen, then close in on every change of verdict."""
    trials = [judge(kg) for kg in heights]
    for _ in range(_CLOSER_LOOKS):
        turns = [three for three in zip(trials, trials[1:], trials[2:], strict=False) if _may_hide_a_change(*three)]
        middles = {(a.kg + b.kg) / 2 for three in turns for a, b in pairwise(three)}
        trials = sorted([*trials, *map(judge, middles)], key=lambda trial: trial.kg)
    trials = [trials[0], *(found for a, b in pairwise(trials) for found in (*_between(judge, a, b, tolerance), b))]
    bands: list[Band] = []
    for index, trial in enumerate(trials):
        if not trial.failing:
            below, above = (
                _governing(trials[index + step]) if 0 <= index + step < len(trials) else "" for step in (-1, 1)
            )
            first = bands.pop() if index and not trials[index - 1].failing else Band(trial.kg, trial.kg, below, above)
            bands.append(first._replace(high=trial.kg, above=above))
    return bands


def overlap(first: Sequence[Band], second: Sequence[Band]) -> list[Band]:
    """The stretches that both allow."""
    shared = []
    for a in first:
        for b in second:
            lower, upper = max(a, b, key=lambda band: band.low), min(a, b, key=lambda band: band.high)
            if lower.low <= upper.high:
                shared.append(Band(lower.low, upper.high, lower.below, upper.above))
    return shared


def _may_hide_a_change(a: Trial, b: Trial, c: Trial) -> bool:
    """Whether a margin turns back at `b`, nearer to zero than to its neighbours, where that could alter the verdict."""
    always_failing = a.failing & b.failing & c.failing
    for name in a.margins.keys() & b.margins.keys() & c.margins.keys():
        before, here, after = (trial.margins[name] * (-1 if name in b.failing else 1) for trial in (a, b, c))
        if 0 <= here < min(before, after) and 2 * here < max(before, after) and always_failing <= {name}:
            return True
    return False


def _between(judge: Callable[[float], Trial], a: Trial, b: Trial, tolerance: float, stalls: int = 0) -> list[Trial]:
    """Two trials that fail on different checks may have a band between them too."""
    width = b.kg - a.kg
    if width <= tolerance or a.failing & b.failing or not (a.failing or b.failing):
        return []
    kg = (a.kg + b.kg) / 2
    changing = [name for name in a.failing or b.failing if a.margins.get(name, 0) * b.margins.get(name, 0) < 0]
    if changing and stalls < 3:
        zeros = [a.kg + width * a.margins[name] / (a.margins[name] - b.margins[name]) for name in changing]
        zero = max(zeros) if a.failing else min(zeros)
        # Just past the estimate, towards the farther end, so that the bracket closes from both sides.
        kg = zero + 0.45 * tolerance * (1 if zero < kg else -1)
    middle = judge(kg)
    halves = [
        _between(judge, low, high, tolerance, stalls + 1 if high.kg - low.kg > 0.51 * width else 0)
        for low, high in ((a, middle), (middle, b))
    ]
    return [*halves[0], middle, *halves[1]]


def _governing(outside: Trial) -> str:
    """A ship that does not survive fails other checks too, but they do not say why."""
    lost = [name for name in outside.failing if name.endswith(": survives")]
    return ", ".join(sorted(lost or outside.failing)[:2])
