"""A point of an is-code sweep of DTMB 5415, turn about with another install. Needs HULLWRIGHT_REFERENCE_DATA.

Run: python tests/benchmarks/sweep_point.py OTHER_PYTHON
"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from sweep import CASE
from turn_about import CLOCK

FEW, MANY, TURNS = 10, 90, 5


def serve(path):
    """For each line of input, sweep that many conditions on one worker and print the seconds."""
    import hullwright as hw
    from hullwright_sweep import sweep

    def now():
        return CLOCK() if CLOCK.__name__ == "perf_counter" else sum(os.times()[:4])

    hw.run(case := hw.read_case(path))  # So that a worker starts with the kernels loaded.
    for line in sys.stdin:
        masses = [7.5e6 + 2e6 * index / int(line) for index in range(int(line))]
        started = now()
        table = sweep(case, {"condition.mass": masses}, workers=1)
        seconds = now() - started
        assert set(table["status"]) == {"pass"}
        print(seconds, flush=True)


def seconds_of(server, points):
    print(points, file=server.stdin, flush=True)
    return float(server.stdout.readline())


def main(other):
    hull = Path(os.environ["HULLWRIGHT_REFERENCE_DATA"]).resolve() / "hulls" / "dtmb5415.stl"
    with tempfile.TemporaryDirectory() as folder:
        (case := Path(folder) / "dtmb.toml").write_text(CASE.format(hull=hull))
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with (
            subprocess.Popen([sys.executable, __file__, "--serve", case], **pipes) as ours,
            subprocess.Popen([other, __file__, "--serve", case], **pipes) as theirs,
        ):
            # The difference leaves out what a sweep costs once, such as starting its worker.
            turns = [
                [(seconds_of(each, MANY) - seconds_of(each, FEW)) / (MANY - FEW) for each in (ours, theirs)]
                for _ in range(TURNS + 1)
            ]
    own, their = (statistics.median(each) for each in zip(*turns[1:], strict=True))
    print(f"A point: {own * 1e3:.2f} ms, against {their * 1e3:.2f} ms; {their / own:.1f} times as fast")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    serve(sys.argv[2]) if sys.argv[1] == "--serve" else main(sys.argv[1])
