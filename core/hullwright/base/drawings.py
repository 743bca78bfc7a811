"""Let a method know that nobody will look at its plots, as in a sweep or the trials of a search."""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar

_wanted: ContextVar[bool] = ContextVar("drawings_wanted", default=True)


def drawings_wanted() -> bool:
    """Whether to make plots and the tables that only feed them. Nothing else in a result may depend on this."""
    return _wanted.get()


def without_drawings() -> contextlib.AbstractContextManager[None]:
    """Let the methods that run inside leave their plots out."""
    return wanting_drawings(False)


@contextlib.contextmanager
def wanting_drawings(is_wanted: bool) -> Iterator[None]:
    token = _wanted.set(is_wanted)
    try:
        yield
    finally:
        _wanted.reset(token)
