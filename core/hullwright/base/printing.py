"""Keep what methods print, by any means, out of standard output, which may be carrying results."""

import contextlib
import ctypes
import functools
import os
import sys
import threading
from collections.abc import Iterator


class _Diversion:
    """In a `with` block, all that Python or compiled code prints goes to standard error."""

    def __init__(self) -> None:
        self._lock, self._users, self._undo = threading.Lock(), 0, contextlib.ExitStack()

    def __enter__(self) -> None:
        # Standard output belongs to the whole process, so the first thread in diverts it and the last out restores it.
        with self._lock:
            if not self._users:
                with contextlib.suppress(OSError):  # A program without a console has no such descriptors.
                    self._undo.enter_context(descriptor_diverted())
                self._undo.enter_context(contextlib.redirect_stdout(sys.stderr))
            self._users += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._users -= 1
            flush_printing()
            if not self._users:
                self._undo.close()


printing_diverted = _Diversion()


@contextlib.contextmanager
def descriptor_diverted(*, for_good: bool = False) -> Iterator[int]:
    """Lead descriptor 1 to standard error, and give one that leads where it did."""
    flush_printing()
    original = os.dup(1)
    try:
        os.dup2(2, 1)
        yield original
    finally:
        if not for_good:
            flush_printing()
            os.dup2(original, 1)
        os.close(original)


def flush_printing() -> None:
    """Empty the buffers of Python and of C, which would otherwise be written wherever the output leads later."""
    for stream in (sys.stdout, sys.__stdout__):
        with contextlib.suppress(AttributeError, OSError, ValueError):
            stream.flush()  # type: ignore[union-attr]
    with contextlib.suppress(OSError):
        _c_library().fflush(None)


@functools.cache
def _c_library() -> ctypes.CDLL:
    return ctypes.CDLL("ucrtbase" if os.name == "nt" else None)
