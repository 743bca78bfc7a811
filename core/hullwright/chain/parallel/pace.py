"""Decide whether, and when, a run is worth more processes."""

import contextlib
import os
import sys
import threading
import time
from collections.abc import Generator, Sequence

from hullwright.base.errors import InputError
from hullwright.chain.chain import Chain
from hullwright.chain.planner import Step
from hullwright.registry.catalogue import registry

_WORTHWHILE = 0.5  # Seconds of work ahead. Starting workers takes a tenth of that.
_SHORTEST_STEP = 0.002  # Seconds. Handing on a quicker step's result costs as much as computing it.
_LIBRARY = 100  # Modules. A step that loads so many says nothing of how long the others will take.


def most_processes(workers: int | None) -> int:
    """Wrappers must see every call, so they keep a run in one process."""
    if workers is not None and (isinstance(workers, bool) or not hasattr(workers, "__index__") or workers < 1):
        raise InputError(f"workers must be a whole number of at least 1, not {workers!r}; leave it out for all cores")
    if workers == 1 or sys.platform != "linux" or threading.current_thread() is not threading.main_thread():
        return 1
    if registry().of_kind("wrappers"):
        return 1
    return workers or len(os.sched_getaffinity(0))


def paced(tasks: Sequence[tuple[Chain, Step] | None], processes: int) -> Generator[None]:
    """Yield before each task. Once enough work seems to lie ahead, workers run until this is exhausted or closed."""
    if processes == 1:
        yield from [None] * len(tasks)
        return
    tasks = [task if task and task[1].is_parallel else None for task in tasks]
    spent, timed, wait = 0.0, 0, None
    with contextlib.ExitStack() as stack:
        for done, task in enumerate(tasks):
            left, usual = len(tasks) - done, spent / max(timed, 1)
            if min(processes, left) > 1 and usual >= _SHORTEST_STEP and usual * left >= _WORTHWHILE:
                from hullwright.chain.parallel.workers import working_ahead

                if len(ahead := [each for each in tasks[done:] if each]) > 1:
                    wait = stack.enter_context(working_ahead(ahead, min(processes, len(ahead))))
                processes = 1
            if wait and task:
                wait(task)
            started, modules = time.perf_counter(), len(sys.modules)
            yield
            if len(sys.modules) - modules < _LIBRARY:
                spent, timed = spent + time.perf_counter() - started, timed + 1
