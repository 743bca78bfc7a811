"""Time several jobs turn about, so that none finds the processor's caches as it left them."""

import os
import statistics
import time

# On a busy machine, HULLWRIGHT_BENCHMARK_CLOCK=process_time leaves out the waiting.
CLOCK = getattr(time, os.environ.get("HULLWRIGHT_BENCHMARK_CLOCK", "perf_counter"))


def medians(*jobs, turns):
    """The median seconds of each job. It is given the number of the turn, with which to change its input."""
    seconds = [[] for _ in jobs]
    for turn in range(turns + 1):
        for job, own in zip(jobs, seconds, strict=True):
            started = CLOCK()
            job(turn)
            own.append(CLOCK() - started)
    return [statistics.median(own[1:]) for own in seconds]  # The first turn loads and builds.
