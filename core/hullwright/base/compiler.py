"""Compile numerical loops with numba, cached on disk wherever that is possible."""

import contextlib
import functools
import logging
from collections.abc import Callable, Iterator
from typing import Any, TypeVar, cast, overload

from hullwright.base.progress import progress

Function = TypeVar("Function", bound=Callable[..., Any])

_log = logging.getLogger("hullwright")


@overload
def compiled(function: Function, /) -> Function: ...
@overload
def compiled(**options: Any) -> Callable[[Function], Function]: ...
def compiled(function: Any = None, /, **options: Any) -> Any:
    """Compile a function on first use. `options` go to `numba.njit`.

    `allocates=False` promises that it makes no array, gets none from a call and returns none. It then counts no
    references, and so compiles and runs faster.

    This imports numba, so keep compiled functions in a module that is itself imported only when needed.
    """
    if function is None:
        return functools.partial(compiled, **options)
    import numba

    from hullwright.base.kernel_cache import KernelCache

    _announce_compilation()
    options = {"nogil": True, "error_model": "numpy", **options}
    is_cached = options.pop("cache", True)
    allocates = options.pop("allocates", True)
    if hasattr(numba.core.options.DefaultOptions, "_nrt"):
        options.setdefault("_nrt", allocates)  # Left unsaid, it would be that of whichever kernel calls first.
    kernel = numba.njit(function, **options)
    if kernel is not function:  # They are the same under NUMBA_DISABLE_JIT.
        with contextlib.suppress(ImportError, AttributeError):  # Another numba may be built otherwise inside.
            from hullwright.base.inner_kernels import link_lightly

            link_lightly(kernel, options)
        if is_cached:
            kernel._cache = KernelCache(kernel)
    return kernel


@functools.cache
def _announce_compilation() -> None:
    from numba.core import event

    from hullwright.base.kernel_cache import kernels_called_by

    announced: set[str] = set()

    class Announcer(event.Listener):  # type: ignore[misc]
        """Counts off the functions that the outermost kernel needs, as each is translated."""

        outermost: Any = None
        waiting: set[Any]
        steps: Iterator[Any]

        def on_start(self, started: Any) -> None:
            kernel = started.data["dispatcher"]
            package = cast(str, kernel.py_func.__module__ or "").partition(".")[0]
            if self.outermost or not package.startswith("hullwright"):
                return
            if package not in announced:
                announced.add(package)
                _log.warning("Compiling the numerical kernels of %s for this machine; later runs reuse them.", package)
            self.outermost, self.waiting = started.data, {each.py_func for each in kernels_called_by(kernel)}
            self.steps = iter(progress(range(len(self.waiting) + 1), f"Compiling {kernel.__name__}"))
            next(self.steps)

        def on_end(self, ended: Any) -> None:
            if ended.data is self.outermost:
                self.outermost, self.steps = None, iter(())
            elif self.outermost and (function := ended.data["dispatcher"].py_func) in self.waiting:
                self.waiting.remove(function)
                next(self.steps)

    event.register("numba:compile", Announcer())
