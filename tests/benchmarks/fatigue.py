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


def afresh(path, methods):
    """Each run has another mass, so that no strips are reused."""
    case = attrs.evolve(hw.read_case(path), methods=methods, sea_states=())
    start = time.process_time()
    assert hw.run(case).exit_status == 0
    return time.process_time() - start


if __name__ == "__main__":
    noise = np.random.default_rng(1).normal(size=1_000_000)
    counting("white noise", noise)
    counting("smooth record", np.convolve(noise, np.hanning(15), "same"))
    with tempfile.TemporaryDirectory() as folder:
        files = next(each for each in hullwright_examples() if each.name == "strength").files()
        for name, content in files.items():
            hw.write_atomically(Path(folder) / name, content)
        path, times = Path(folder) / "strength.toml", []
        for turn, methods in enumerate(5 * [["strip-theory"], ["hull-girder-capacity", "wave-loads", "fatigue"]]):
            hw.write_atomically(path, files["strength.toml"].replace("2950 t", f"{2950 + turn} t"))
            times.append(afresh(path, methods))
    strips, chain = min(times[::2]), min(times[1::2])
    print(f"strip-theory {1000 * strips:.0f} ms; the chain {1000 * chain:.0f} ms, {chain / strips:.1f} times as long")
