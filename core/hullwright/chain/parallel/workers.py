"""Start the workers of a run, give them their order of work, and stop them."""

import contextlib
import gc
import multiprocessing
import os
import shutil
import signal
import tempfile
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import threadpoolctl

from hullwright.base.printing import flush_printing
from hullwright.base.progress import watched_by
from hullwright.chain.bindings import shared_name, shelf_for
from hullwright.chain.chain import Chain, LeftToTheRun
from hullwright.chain.parallel.shelf import SharedShelf
from hullwright.chain.parallel.transcript import Transcript
from hullwright.chain.planner import Step

Task = tuple[Chain, Step]

_GRACE = 2.0  # Seconds in which a stopped worker's method may tidy up.
_PAUSE = 0.003  # Seconds between looks at a step that cannot be had yet.
_is_sharing = threading.Lock()


@contextlib.contextmanager
def working_ahead(tasks: Sequence[Task], count: int) -> Iterator[Callable[[Task], None]]:
    """Meanwhile `count` forks work on the tasks, unless this is a worker itself or a fork would not be safe.

    Gives a function that waits until one of them has taken up a task, or none is left to do so.
    """
    libraries = threadpoolctl.ThreadpoolController()
    # GNU OpenMP hangs in a fork of a process that has used its threads.
    is_unsafe = any(each["num_threads"] > 1 for each in libraries.select(prefix="libgomp").info())
    if is_unsafe or multiprocessing.parent_process() or _is_sharing.locked():
        yield lambda _: None
        return
    root, workers = tasks[0][0], list[Any]()
    with contextlib.ExitStack() as stack:
        stack.enter_context(_is_sharing)
        stack.enter_context(libraries.limit(limits=1, user_api="blas"))
        with contextlib.suppress(OSError), warnings.catch_warnings():  # Without a folder or a fork, it runs alone.
            warnings.filterwarnings("ignore", ".*fork", DeprecationWarning)
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="hullwright-")))
            stack.callback(_stop, workers)
            shelf = SharedShelf(folder, _known_to_all(tasks), root._called)
            root._shared.append(shelf.outcome)
            stack.callback(root._shared.clear)
            flush_printing()
            for number in range(count):
                order = _order(tasks, number, count)
                worker = multiprocessing.get_context("fork").Process(target=_work, args=(order, shelf, folder))
                worker.start()
                workers.append(worker)

        def wait(task: Task) -> None:
            while any(worker.is_alive() for worker in workers) and _state(shelf, *task) == "open":
                time.sleep(_PAUSE)

        yield wait


def _order(tasks: Sequence[Task], number: int, count: int) -> list[Task]:
    """Steps for the whole ship tend to be the longest, so they come first.

    Then each worker starts at a place of its own, since the steps of one condition share much.
    """
    rest = [task for task in tasks if "condition" in task[1].inputs]
    start = len(rest) * (number - number % 2) // count
    rest = rest[start:] + rest[:start]
    return [*(task for task in tasks if "condition" not in task[1].inputs), *rest[:: -1 if number % 2 else 1]]


def _known_to_all(tasks: Sequence[Task]) -> Iterator[Any]:
    root = tasks[0][0]
    yield from (*vars(root).values(), *(chain._planner for chain, _ in tasks))
    for binding in root._own.values():
        yield from (binding, binding.value)
    if root.case.hull and (mesh := root.case.hull.mesh):
        yield from (mesh, *vars(mesh).values())


def _work(tasks: list[Task], shelf: SharedShelf, folder: Path) -> None:
    try:
        signal.signal(signal.SIGINT, lambda *_: None)  # The run itself hears Ctrl-C too, and stops its workers.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        threading.Thread(target=_die_with_parent, args=(folder,), daemon=True).start()
        gc.freeze()  # Collecting would touch, and so copy, all the memory that it shares with the run.
        shelf.transcript, Chain._is_worker = Transcript(), True
        with watched_by(lambda items, *_: items):
            while tasks:
                tasks = [task for task in tasks if not _attempt(shelf, *task)]
                time.sleep(_PAUSE)
    finally:
        os._exit(0)


def _attempt(shelf: SharedShelf, chain: Chain, step: Step) -> bool:
    """Compute it, unless that would mean waiting for another worker. Gives whether it is done."""
    if _state(shelf, chain, step) == "done":
        return True
    if is_free := _is_free(shelf, chain, step):
        with contextlib.suppress(LeftToTheRun):
            chain._outcome(step)
    return is_free


def _is_free(shelf: SharedShelf, chain: Chain, step: Step) -> bool:
    if (state := _state(shelf, chain, step)) != "open":
        return state == "done"
    return all(_is_free(shelf, chain, needed) for needed in step.needs.values() if needed)


def _state(shelf: SharedShelf, chain: Chain, step: Step) -> str:
    name, inputs = step.method.name, chain._inputs_of(step)
    kept, key = shelf_for(name, inputs, chain._outcomes)
    return "done" if key in kept or not (shared := shared_name(name, inputs)) else shelf.state_of(shared)


def _die_with_parent(folder: Path) -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(1)


def _stop(workers: list[Any]) -> None:
    for worker in workers:
        worker.terminate()
    for worker in workers:
        worker.join(_GRACE)
        worker.kill()
        worker.join()
