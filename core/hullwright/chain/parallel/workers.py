"""Start the workers of a run, give them their order of work, and stop them."""

import contextlib
import multiprocessing
import os
import shutil
import signal
import tempfile
import threading
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import threadpoolctl

from hullwright.base.printing import flush_printing
from hullwright.base.progress import watched_by
from hullwright.chain.bindings import shared_name
from hullwright.chain.chain import Chain
from hullwright.chain.parallel.shelf import SharedShelf
from hullwright.chain.parallel.transcript import Transcript
from hullwright.chain.planner import Step

Task = tuple[Chain, Step]

_GRACE = 2.0  # Seconds in which a stopped worker's method may tidy up.
_is_sharing = threading.Lock()


@contextlib.contextmanager
def working_ahead(tasks: Sequence[Task], count: int) -> Iterator[None]:
    """Meanwhile `count` forks work on the tasks, unless this is a worker itself or a fork would not be safe."""
    libraries = threadpoolctl.ThreadpoolController()
    # GNU OpenMP hangs in a fork of a process that has used its threads.
    is_unsafe = any(each["num_threads"] > 1 for each in libraries.select(prefix="libgomp").info())
    if is_unsafe or multiprocessing.parent_process() or _is_sharing.locked():
        yield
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
            for _ in range(count):
                worker = multiprocessing.get_context("fork").Process(target=_work, args=(tasks, shelf, folder))
                worker.start()
                workers.append(worker)
        yield


def _known_to_all(tasks: Sequence[Task]) -> Iterator[Any]:
    root = tasks[0][0]
    yield from (*vars(root).values(), *(chain._planner for chain, _ in tasks))
    for binding in root._own.values():
        yield from (binding, binding.value)
    if root.case.hull and (mesh := root.case.hull.mesh):
        yield from (mesh, *vars(mesh).values())


def _work(tasks: Sequence[Task], shelf: SharedShelf, folder: Path) -> None:
    """Steps for the whole ship tend to be the longest, so they come first; then the rest, from the far end."""
    try:
        signal.signal(signal.SIGINT, lambda *_: None)  # The run itself hears Ctrl-C too, and stops its workers.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        threading.Thread(target=_die_with_parent, args=(folder,), daemon=True).start()
        shelf.transcript = Transcript()
        order = [task for task in tasks if "condition" not in task[1].inputs]
        order += [task for task in reversed(tasks) if "condition" in task[1].inputs]
        with watched_by(lambda items, *_: items):
            for chain, step in order:
                if _is_free(shelf, chain, step, is_needed=False):
                    chain._outcome(step)
    finally:
        os._exit(0)


def _is_free(shelf: SharedShelf, chain: Chain, step: Step, *, is_needed: bool) -> bool:
    """Whether it can be had without waiting for another process."""
    name = shared_name(step.method.name, chain._inputs_of(step))
    if (state := shelf.state_of(name) if name else "open") != "open":
        return is_needed and state == "done"
    return all(_is_free(shelf, chain, needed, is_needed=True) for needed in step.needs.values() if needed)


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
