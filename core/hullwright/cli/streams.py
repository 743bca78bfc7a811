"""Keep standard output for results, whatever a plugin or its compiled code prints."""

import contextlib
import io
import sys
from collections.abc import Iterator
from typing import TextIO

from hullwright.base.printing import descriptor_diverted
from hullwright.cli.guarded_stream import guarded

_owns_process = False


def own_the_process() -> None:
    """Say that the process ends with the command, so that what is printed as it ends is kept out too."""
    global _owns_process
    _owns_process = True


@contextlib.contextmanager
def guarded_streams() -> Iterator[None]:
    before = sys.stdout, sys.stderr
    for stream in before:
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    sys.stdout, sys.stderr = streams = guarded(before[0]), guarded(before[1])
    try:
        yield
    finally:
        for stream in streams:
            stream.flush()
        if not _owns_process:  # Else a traceback may be still to come.
            sys.stdout, sys.stderr = before


@contextlib.contextmanager
def results_stream() -> Iterator[TextIO]:
    """The real standard output. Meanwhile all else that is written to it, by any means, goes to standard error."""
    before = sys.stdout, sys.stderr
    with contextlib.ExitStack() as stack:
        stream = before[0]
        if _is_descriptor(stream, 1) and _is_descriptor(before[1], 2):
            original = stack.enter_context(descriptor_diverted(for_good=_owns_process))
            stream = stack.enter_context(open(original, "w", encoding=stream.encoding, errors="replace", closefd=False))
        sys.stdout = sys.stderr = guarded(before[1])
        try:
            yield guarded(stream)
        finally:
            with contextlib.suppress(AttributeError, OSError, ValueError):
                sys.stdout.flush()  # A method may have put its own in place.
            guarded(stream).flush()
            sys.stdout, sys.stderr = before


def _is_descriptor(stream: TextIO, number: int) -> bool:
    try:
        return stream.fileno() == number
    except (AttributeError, ValueError, io.UnsupportedOperation):
        return False
