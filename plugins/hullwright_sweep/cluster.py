"""Workers behind a Dask scheduler."""

import contextlib
import logging
import threading
import time
import warnings
from collections.abc import Collection, Iterable, Iterator
from typing import Any

import hullwright as hw
from hullwright_sweep.evaluation import Outcome, Selection, evaluate_all, failed
from hullwright_sweep.keys import Changes, hull_part, is_of_hull
from hullwright_sweep.parcel import Parcel

_PATIENCE = 10.0
_opening = threading.Lock()
_log = logging.getLogger("hullwright")


class Cluster:
    """Each hull is built here and sent once, as a task that the scheduler can run again if its worker is lost."""

    def __init__(self, client: Any, case: hw.Case, selection: Selection) -> None:
        self._client, self._case, self._selection = client, case, selection
        self._hull: Changes | None = None
        self._sent: Any = None
        self._fault = ""
        self._threads, self._counted = 0, -_PATIENCE

    def room(self) -> int:
        if time.monotonic() - self._counted > 1:
            self._threads, self._counted = sum(self._client.nthreads().values()), time.monotonic()
        return 2 * max(self._threads, 1)

    def submit(self, points: list[Changes]) -> Any:
        if hull_part(points[0]) != self._hull:
            self._hull, self._fault = hull_part(points[0]), ""
            try:
                with hw.printing_diverted:
                    case = hw.vary(self._case, self._hull)
            except hw.HullwrightError as error:
                self._fault = str(error)
            else:
                job = _Job(Parcel.of(case), self._selection)
                with warnings.catch_warnings(action="ignore"):  # Dask frowns on a large task, which a hull is.
                    self._sent = self._client.submit(_hold, job, pure=False)
        if self._fault:
            return self._client.submit(_refuse, self._fault, len(points), pure=False)
        rest = [{key: value for key, value in point.items() if not is_of_hull(key)} for point in points]
        return self._client.submit(_work, self._sent, _Batch(rest), pure=False)

    def wait(self, handles: Collection[Any]) -> Iterable[Any]:
        from distributed import wait

        while True:
            with contextlib.suppress(TimeoutError):
                return list(wait(list(handles), timeout=_PATIENCE, return_when="FIRST_COMPLETED").done)
            if not self._client.nthreads():
                _log.warning("The scheduler has no workers; waiting for one.")

    def result(self, handle: Any) -> tuple[list[Outcome], float] | None:
        from distributed import KilledWorker

        try:
            found: tuple[list[Outcome], float] = handle.result()
        except KilledWorker:
            self._hull = None
            return None
        return found


class _Job:
    """Opaque to Dask, which would otherwise search lists and tables for keys of its own."""

    def __init__(self, parcel: Parcel, selection: Selection) -> None:
        self.parcel, self.selection = parcel, selection


class _Batch:
    def __init__(self, points: list[Changes]) -> None:
        self.points = points


def _hold(job: _Job) -> _Job:
    return job


def _refuse(reason: str, count: int) -> tuple[list[Outcome], float]:
    return [failed(reason)] * count, 1.0


def _work(job: _Job, batch: _Batch) -> tuple[list[Outcome], float]:
    with _opening, hw.printing_diverted:
        case = job.parcel.open()
    return evaluate_all(case, batch.points, job.selection)


@contextlib.contextmanager
def cluster(case: hw.Case, selection: Selection, address: str) -> Iterator[Cluster]:
    try:
        from distributed import Client
    except ImportError:
        raise hw.InputError('a scheduler needs Dask, which is missing; run `pip install "dask[distributed]"`') from None
    try:
        client = Client(address, timeout=_PATIENCE)
    except (OSError, ValueError) as error:
        raise hw.InputError(f"no Dask scheduler answers at {address} ({error}); check the address") from None
    try:
        yield Cluster(client, case, selection)
    except hw.HullwrightError:
        raise
    except Exception as error:
        raise hw.HullwrightError(
            f"the cluster at {address} failed ({type(error).__name__}: {error}); check that it is up, and that its "
            "workers have this version of Hullwright; then run again, since the finished points are saved"
        ) from error
    finally:
        client.close()
