"""Feed points to workers in batches, and see each through, whatever becomes of its worker."""

import itertools
from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any, Protocol

from hullwright_sweep.evaluation import Outcome, failed
from hullwright_sweep.keys import Changes, hull_part

# A batch is saved when it ends, so this is also about the most work that a kill can cost each worker.
_BATCH_SECONDS = 0.1
_LARGEST_BATCH = 200


class Workers(Protocol):
    def room(self) -> int:
        """How many batches to have under way."""

    def submit(self, points: list[Changes]) -> Any:
        """Start a batch whose points share a hull, and give a handle on it."""

    def wait(self, handles: Collection[Any]) -> Iterable[Any]:
        """Block until some have ended, and give those."""

    def result(self, handle: Any) -> tuple[list[Outcome], float] | None:
        """What `evaluate_all` gave; None if the worker died."""


def dispatch(
    points: Iterable[Changes], workers: Workers, save: Callable[[], None]
) -> Iterator[tuple[Changes, Outcome]]:
    """The points of a batch that was lost are tried again one at a time and alone, to find the one at fault.

    `save` is called when the outcomes of a batch have all been taken.
    """
    size = 1

    def batches() -> Iterator[list[Changes]]:
        for _, same_hull in itertools.groupby(points, hull_part):
            while batch := list(itertools.islice(same_hull, size)):
                yield batch

    waiting = batches()
    running: dict[Any, list[Changes]] = {}
    suspects: deque[Changes] = deque()
    while True:
        while suspects and not running:
            workers.wait([handle := workers.submit([suspects[0]])])
            found = workers.result(handle)
            yield suspects.popleft(), found[0][0] if found else failed("the process that ran this point died")
            save()
        while not suspects and len(running) < workers.room() and (batch := next(waiting, [])):
            running[workers.submit(batch)] = batch
        if not running:
            return
        ended = set(workers.wait(running))
        for handle in [each for each in running if each in ended]:  # So that one worker's points keep their order.
            batch, found = running.pop(handle), workers.result(handle)
            if found is None:
                suspects.extend(batch)
                continue
            size = max(min(int(_BATCH_SECONDS * len(batch) / max(found[1], 1e-6)), 2 * size, _LARGEST_BATCH), 1)
            yield from zip(batch, found[0], strict=True)
            save()
