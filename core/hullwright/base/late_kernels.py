"""Let kernels call a large one that is seldom needed, without compiling it. Importing this module loads numba."""

import ctypes
import functools
from collections.abc import Callable
from typing import Any

import llvmlite.binding
import numba
from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic


def linked_late(kernel: Any, *example: Any) -> tuple[Callable[..., None], Callable[[], None]]:
    """What other kernels call in its place, and the function that must have loaded it by then.

    The call goes through an address, so callers hold no copy of its code. It takes four arguments of the types of
    `example`, and neither returns nor raises anything.
    """
    if not hasattr(kernel, "py_func") or not hasattr(types, "CompileResultWAP"):
        return kernel, lambda: None
    symbol, address = f"{kernel.__module__}.{kernel.__name__}", ctypes.c_void_p()
    llvmlite.binding.add_symbol(symbol, ctypes.addressof(address))
    signature = types.none(*map(numba.typeof, example))
    kinds = signature.args

    def call(_: Any, first: Any, second: Any, third: Any, fourth: Any) -> Any:
        def write(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
            form = ir.FunctionType(context.get_value_type(types.none), [each.type for each in arguments])
            slot = builder.module.globals.get(symbol) or ir.GlobalVariable(builder.module, form.as_pointer(), symbol)
            function = builder.load(slot)
            with cgutils.if_unlikely(builder, cgutils.is_null(builder, function)):
                context.call_conv.return_user_exc(builder, RuntimeError, (f"{symbol} has not been loaded",))
            return builder.call(function, arguments)

        return types.none(*kinds), write

    @functools.cache
    def load() -> None:
        kernel.compile(kinds)
        address.value = types.CompileResultWAP(kernel.overloads[kinds]).address

    return intrinsic(call), load
