"""`hullwright run` with a report on the first release's example ship, and the first compilation, beside that release.

    python tests/benchmarks/example_run.py RELEASE/bin/python [--turns 5] [--first-run]

The two take turns, so that both meet the same load on the machine. The release is commit 1876951.
"""

import argparse
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUN = ["run", "ship.toml", "--report", "report.html"]


def timed(python, arguments, folder, **variables):
    """Seconds on the clock and of the processor. Python may keep its bytecode, as it does in an installation."""
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"} | variables
    before, started = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    ran = subprocess.run([python, "-m", "hullwright", *arguments], cwd=folder, env=environment, capture_output=True)
    seconds, after = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN)
    if ran.returncode not in (0, 1) or b"Verdicts" not in ran.stdout:
        sys.exit(ran.stderr.decode())
    return seconds, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def show(title, times):
    print(title)
    release = times["the release"][0]
    for name, (clock, processor) in times.items():
        print(f"  {name}: {clock:.1f} s ({processor:.1f} s of processor), {release / clock:.2f} times as fast")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("release", type=Path, help="the Python of an environment that has the release")
    parser.add_argument("--turns", type=int, default=5)
    parser.add_argument("--first-run", action="store_true", help="also time a run with no kernel compiled")
    asked = parser.parse_args()
    release = asked.release.absolute()
    runs = {
        "the release": (release, RUN),
        "one core": (sys.executable, [*RUN, "--workers", "1"]),
        "all cores": (sys.executable, RUN),
    }
    with tempfile.TemporaryDirectory() as folder:
        timed(release, ["demo", "."], folder)
        timed(sys.executable, RUN, folder)
        turns = [{name: timed(*run, folder) for name, run in runs.items()} for _ in range(asked.turns)]
        warm = {name: [statistics.median(turn[name][part] for turn in turns) for part in (0, 1)] for name in runs}
        show(f"The example with its report, median of {asked.turns}", warm)
        if asked.first_run:
            cold = {name: timed(*run, folder, NUMBA_CACHE_DIR=str(Path(folder, name))) for name, run in runs.items()}
            show("The same, compiling first", cold)
            extra = {name: [first - then for first, then in zip(cold[name], warm[name], strict=True)] for name in runs}
            show("The compiling alone", extra)


if __name__ == "__main__":
    main()
