"""Workers on this machine."""

import contextlib
import contextvars
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Collection, Iterable, Iterator
from concurrent import futures

import hullwright as hw
from hullwright_sweep.evaluation import Outcome, Selection, evaluate_all
from hullwright_sweep.keys import Changes
from hullwright_sweep.parcel import Parcel
from hullwright_sweep.spawning import Spawning

Batch = futures.Future[tuple[list[Outcome], float]]

_job: list[tuple[hw.Case | Parcel, Selection]] = []


class Processes:
    """Each process gets the case once, when it starts."""

    def __init__(self, case: hw.Case, selection: Selection, count: int) -> None:
        # A fork brings along whatever the script has made, even what could not be sent.
        forks = sys.platform == "linux"
        self._context = multiprocessing.get_context("fork") if forks else Spawning()
        self._job, self._count = (case if forks else Parcel.of(case), selection), count
        self._pool = self._start()

    def room(self) -> int:
        return 2 * self._count

    def submit(self, points: list[Changes]) -> Batch:
        try:
            return self._pool.submit(_work, points)
        except futures.BrokenExecutor:
            self._pool.shutdown()
            self._pool = self._start()
            return self._pool.submit(_work, points)

    def wait(self, handles: Collection[Batch]) -> Iterable[Batch]:
        return futures.wait(handles, return_when=futures.FIRST_COMPLETED).done

    def result(self, handle: Batch) -> tuple[list[Outcome], float] | None:
        return None if isinstance(handle.exception(), futures.BrokenExecutor) else handle.result()

    def close(self) -> None:
        self._pool.shutdown(wait=False, cancel_futures=True)

    def _start(self) -> futures.ProcessPoolExecutor:
        return futures.ProcessPoolExecutor(self._count, self._context, initializer=_settle_in, initargs=(self._job,))


@contextlib.contextmanager
def processes(case: hw.Case, selection: Selection, count: int | None) -> Iterator[Processes]:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    with contextlib.closing(Processes(case, selection, count or cores or 1)) as workers:
        yield workers


def _settle_in(job: tuple[hw.Case | Parcel, Selection]) -> None:
    _job[:] = [job]
    gc.freeze()  # Collecting would go through, and so copy, all the memory that it shares with its parent.
    hw.printing_diverted.__enter__()  # For good, since Fortran may hold its output back until the process ends.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_die_with_parent, daemon=True).start()


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(points: list[Changes]) -> tuple[list[Outcome], float]:
    sent, selection = _job[0]
    case = sent.open() if isinstance(sent, Parcel) else sent
    # In an empty context, since a fork also inherits the progress bar.
    return contextvars.Context().run(evaluate_all, case, points, selection)
