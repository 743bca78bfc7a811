"""Time the table reader against pandas, and the clipping and the strength of a ship with tanks.

Run: python tests/benchmarks/loading.py
"""

import tempfile
import time
from pathlib import Path

import numpy as np
import pandas
from slack_tanks import ship_with_tanks

import hullwright as hw


def best(job, repeats=3):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return 1000 * min(times)


def tables(path):
    record = np.random.default_rng(0).normal(size=(100_000, 3))
    for separator, mark in (",.", ";,", " ."):
        frame = pandas.DataFrame(record, columns=["time", "roll", "pitch"])
        frame.to_csv(path, sep=separator, decimal=mark, float_format="%.6f", index=False)
        own = best(lambda: hw.read_table(path, {"time": "s", "roll": "deg", "pitch": "deg"}))
        peer = best(lambda: pandas.read_csv(path, sep=separator, decimal=mark))  # noqa: B023
        print(f"100,000 rows, {separator!r} and {mark!r}: {own:.0f} ms, {own / peer:.1f} times pandas told the format")


def tanks():
    hull = ship_with_tanks()
    items = [hw.WeightItem(mass=2e6, cog=(49, 0, 3), span=(0, 100))]
    wet = hw.LoadingCondition(items=items, fill={tank.name: 0.5 for tank in hull.tanks})
    print(f"{hull.mesh}, 20 slack tanks: clipping, once, {best(lambda: hw.afloat(hull, wet), 1):.0f} ms")
    print(f"afloat, after that: {best(lambda: hw.afloat(hull, wet)):.2f} ms")
    print(f"strength, with 24 crests: {best(lambda: hw.compute('longitudinal-strength', hull, wet)):.0f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        tables(Path(folder) / "record.csv")
    tanks()
