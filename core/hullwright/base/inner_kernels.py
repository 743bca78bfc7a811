"""Spare a kernel that another calls all work but its translation. Importing this module loads numba.

numba would optimise each kernel with all that it calls, wrap it for Python and make machine code of it, and so do the
innermost loops again at every level. Here only the kernel that Python calls is finished, once.
"""

import functools
from typing import Any

import llvmlite.binding
import numba
from numba.core import codegen, compiler

from hullwright.base.kernel_cache import kernels_called_by


def link_lightly(kernel: Any, options: dict[str, Any]) -> None:
    """Let calls from other kernels go to an unfinished twin of this one."""
    pipeline = _Optimised if options.get("fastmath") else _Unfinished
    bare = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "pipeline_class": pipeline}

    @functools.cache
    def called() -> Any:
        # numba resolves a recursive call by the address of finished code, and a parallel loop likewise.
        if options.get("parallel") or "pipeline_class" in options or kernel in kernels_called_by(kernel):
            return kernel
        return numba.njit(kernel.py_func, **options | bare)

    kernel.get_call_template = lambda *given: type(kernel).get_call_template(called(), *given)
    kernel.get_overload = lambda signature: type(kernel).get_overload(called(), signature)


class _Library(codegen.JITCodeLibrary):  # type: ignore[misc]
    _final_module: Any

    def _finalize_final_module(self) -> None:
        """The engine gets only the variables through which the callers' code will find its Python objects."""
        whole = self._final_module
        variables = [str(each) for each in whole.global_variables if each.name.startswith("_ZN08NumbaEnv")]
        empty = self._codegen._create_empty_module(self.name)
        self._final_module = llvmlite.binding.parse_assembly("\n".join([str(empty), *variables]))
        super()._finalize_final_module()
        self._final_module = whole


class _RawLibrary(_Library):
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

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
