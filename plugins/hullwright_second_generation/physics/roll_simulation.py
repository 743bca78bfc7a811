"""Roll in longitudinal waves, integrated in time. Importing this module loads numba."""

import math

import numpy as np

import hullwright as hw
from hullwright import Floats


@hw.compiled
def roll_amplitudes(
    restoring: Floats,
    widest: float,
    encounter: Floats,
    damping: Floats,
    start: float,
    duration: float,
    settled: float,
    longest_step: Floats,
    most_steps: int,
) -> Floats:
    """The amplitude [speed, height] of φ'' + 2 μ φ' + β φ'|φ'| + δ φ'³ + restoring(crest, φ) = 0, by Runge-Kutta.

    `restoring[height, crest, heel]` (rad/s²) has crests evenly spaced forward over one wave length, and heels evenly
    spaced from `-widest` to `widest`, which is the amplitude of a capsize. `encounter`, `damping` (μ, β, δ) and
    `longest_step` (s) are given for each speed. The ship is released at the heel `start` under the first crest, and the
    amplitude is the greatest heel after the time `settled`. `most_steps` bounds the work for a ship with next to no
    GM, whose calm-water period is hours long.
    """
    amplitudes = np.empty((len(encounter), len(restoring)))
    for speed in range(len(encounter)):
        linear, quadratic, cubic = 2 * damping[speed, 0], damping[speed, 1], damping[speed, 2]
        turns = -encounter[speed] / (2 * math.pi)
        for height in range(len(restoring)):
            model = (restoring[height], widest, turns, linear, quadratic, cubic)
            time, heel, rate, greatest = 0.0, start, 0.0, 0.0
            for taken in range(most_steps):
                drag = linear + 2 * quadratic * abs(rate) + 3 * cubic * rate * rate
                step = min(longest_step[speed], 0.5 / (drag + 1e-12), duration - time)
                half = step / 2
                a1 = _acceleration(model, time, heel, rate)
                a2 = _acceleration(model, time + half, heel + half * rate, rate + half * a1)
                a3 = _acceleration(model, time + half, heel + half * (rate + half * a1), rate + half * a2)
                a4 = _acceleration(model, time + step, heel + step * (rate + half * a2), rate + step * a3)
                next_rate = rate + step / 6 * (a1 + 2 * a2 + 2 * a3 + a4)
                peak = heel
                if rate * next_rate < 0:  # The peak lies inside this step.
                    peak += half * rate * rate / (rate - next_rate)
                time, heel, rate = time + step, heel + step * (rate + step / 6 * (a1 + a2 + a3)), next_rate
                if not abs(heel) < widest:
                    greatest = widest
                    break
                if time >= settled or taken >= most_steps // 2:
                    greatest = max(greatest, abs(peak), abs(heel))
                if time >= duration * (1 - 1e-12):
                    break
            amplitudes[speed, height] = min(greatest, widest)
    return amplitudes


@hw.compiled(allocates=False)
def _acceleration(
    model: tuple[Floats, float, float, float, float, float], time: float, heel: float, rate: float
) -> float:
    table, widest, turns, linear, quadratic, cubic = model
    crests, heels = table.shape
    along = (turns * time) % 1.0 * crests
    crest = min(int(along), crests - 1)
    ahead, along = (crest + 1) % crests, along - crest
    across = min(max((heel + widest) / (2 * widest), 0.0), 1.0) * (heels - 1)
    index = min(int(across), heels - 2)
    across -= index
    here = table[crest, index] + across * (table[crest, index + 1] - table[crest, index])
    there = table[ahead, index] + across * (table[ahead, index + 1] - table[ahead, index])
    restoring: float = here + along * (there - here)
    return -restoring - rate * (linear + quadratic * abs(rate) + cubic * rate * rate)
