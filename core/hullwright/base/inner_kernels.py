"""Spare a kernel that another calls all work but its translation. Importing this module loads numba.

numba would optimise each kernel with all that it calls, wrap it for Python and make machine code of it, and so do the
innermost loops again at every level. Here only the kernel that Python calls is finished, once. That leans on numba's
internals, so whatever fails to compile this way is compiled again in numba's own.
"""

import contextlib
import functools
import gc
from collections.abc import Callable
from typing import Any

import llvmlite.binding
import numba
from numba.core import codegen, compiler
from numba.core.compiler_lock import global_compiler_lock

from hullwright.base.kernel_cache import kernels_called_by


class _Attempt:
    """How the outermost kernel is being compiled; None between compilations."""

    is_light: bool | None = None


def link_lightly(kernel: Any, options: dict[str, Any]) -> None:
    """Let calls from other kernels go to an unfinished twin of this one."""
    pipeline = _Optimised if options.get("fastmath") and not options.get("forceinline") else _Unfinished
    bare = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "pipeline_class": pipeline}

    @functools.cache
    def called() -> Any:
        # numba resolves a recursive call by the address of finished code, and a parallel loop likewise.
        if options.get("parallel") or "pipeline_class" in options or kernel in kernels_called_by(kernel):
            return kernel
        return numba.njit(kernel.py_func, **options | bare)

    def callee() -> Any:
        return called() if _Attempt.is_light else kernel

    kind = type(kernel)
    template, overload, compile_ = kind.get_call_template, kind.get_overload, kind.compile
    kernel.get_call_template = lambda *given: template(callee(), *given)
    kernel.get_overload = lambda signature: overload(callee(), signature)
    kernel.compile = lambda signature: _either_way(lambda: compile_(kernel, signature))


def _either_way(compile_: Callable[[], Any]) -> Any:
    with global_compiler_lock:
        if _Attempt.is_light is not None:
            return compile_()
        thresholds = gc.get_threshold()
        gc.set_threshold(thresholds[0] and max(thresholds[0], 100_000), 100)  # Compiling makes millions of objects.
        try:
            with contextlib.suppress(Exception):
                _Attempt.is_light = True
                return compile_()
            _Attempt.is_light = False
            return compile_()
        finally:
            _Attempt.is_light = None
            gc.set_threshold(*thresholds)


class _Library(codegen.JITCodeLibrary):  # type: ignore[misc]
    _final_module: Any

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _finalize_final_module(self) -> None:
        """The engine gets only the variables through which the callers' code will find its Python objects."""
        whole = self._final_module
        variables = [str(each) for each in whole.global_variables if each.name.startswith("_ZN08NumbaEnv")]
        empty = self._codegen._create_empty_module(self.name)
        self._final_module = llvmlite.binding.parse_assembly("\n".join([str(empty), *variables]))
        super()._finalize_final_module()
        self._final_module = whole


class _RawLibrary(_Library):
    def _optimize_final_module(self) -> None:
        pass


class _Unfinished(compiler.Compiler):  # type: ignore[misc]
    library: type[_Library] = _RawLibrary

    def compile_extra(self, function: Any) -> Any:
        self.state.library = self.library(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _Optimised(_Unfinished):
    """Code that asks for `fastmath` is hot, and runs a third faster for being optimised before it is inlined too."""

    library = _Library
