"""Time rainflow counting against the package rainflow, and the chain from hull to fatigue against strip-theory.

Run: python tests/benchmarks/fatigue.py
"""

import tempfile
import time
import timeit
from pathlib import Path

import attrs
import numpy as np
import rainflow

import hullwright as hw
from hullwright_examples.plugin import hullwright_examples
from hullwright_structure.cycles.counting import count_cycles


def best(work, repeat):
    return min(timeit.repeat(work, timer=time.process_time, number=1, repeat=repeat))


def counting(name, samples):
    listed = samples.tolist()
    found = [(each[0], each[2]) for each in rainflow.extract_cycles(listed)]
    whole, halves = count_cycles(samples)
    is_exact = sorted(found) == sorted([(each, 1.0) for each in whole] + [(each, 0.5) for each in halves])
    ours, theirs = best(lambda: count_cycles(samples), 9), best(lambda: rainflow.count_cycles(listed), 2)
    print(f"{name}: {1000 * ours:.1f} ms against {1000 * theirs:.0f} ms, {theirs / ours:.0f} times; exact: {is_exact}")


def afresh(case, turn):
    """The time to strip-theory, and on to fatigue, in this process. Another mass keeps the strips from being reused."""
    first, *others = case.conditions[0].items
    condition = attrs.evolve(case.conditions[0], items=(attrs.evolve(first, mass=first.mass + 1000 * turn), *others))
    chain, start = hw.Chain(case).at(condition=condition), time.process_time()
    chain.compute("strip-theory")
    strips = time.process_time() - start
    for method in ("midship-section", "hull-girder-capacity", "wave-loads", "fatigue"):
        chain.compute(method)
    return strips, time.process_time() - start


if __name__ == "__main__":
    noise = np.random.default_rng(1).normal(size=1_000_000)
    counting("white noise", noise)
    counting("smooth record", np.convolve(noise, np.hanning(15), "same"))
    with tempfile.TemporaryDirectory() as folder:
        files = next(each for each in hullwright_examples() if each.name == "strength").files()
        for name, content in files.items():
            hw.write_atomically(Path(folder) / name, content)
        case = hw.read_case(Path(folder) / "strength.toml")
    strips, chain = np.min([afresh(case, turn) for turn in range(4)], axis=0)
    print(f"strip-theory {1000 * strips:.0f} ms; the chain {1000 * chain:.0f} ms, {chain / strips:.1f} times as long")
