"""Keep machine code on disk under the hash of all that went into it. Importing this module loads numba."""

import contextlib
import functools
import hashlib
import itertools
import os
import pickle
import secrets
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core import bytecode, caching, compiler, config, serialize
from numba.core.runtime import rtsys
from numba.core.typing.templates import builtin_registry

from hullwright.base.atomic import write_atomically
from hullwright.base.code_digest import Reading, is_standard, reading, readings
from hullwright.base.digests import digest
from hullwright.base.errors import InputError

LARGEST_CACHE = 256 << 20
_SETTINGS = ("BOUNDSCHECK", "OPT", "LOOP_VECTORIZE", "SLP_VECTORIZE", "DEBUGINFO_DEFAULT", "USING_SVML")
_SEAL = hashlib.sha256().digest_size


class KernelCache(caching.NullCache):  # type: ignore[misc]
    """Takes the place of numba's own cache, which sees only the kernel's own file. A file here is never changed."""

    def __init__(self, kernel: Any) -> None:
        self._kernel = kernel

    def load_overload(self, signature: Any, context: Any) -> Any:
        rtsys.initialize(
            context
        )  # All else that numba would load here takes half a second, and serves only to compile.
        name = self._name(signature, context.codegen())
        for path in (folder / name for folder in _folders()) if name else ():
            with contextlib.suppress(Exception):  # Whatever is wrong with the file, compiling again mends it.
                content = path.read_bytes()
                if content[:_SEAL] == _seal(path.name, content[_SEAL:]):
                    found = compiler.CompileResult._rebuild(context, *pickle.loads(content[_SEAL:]))
                    with contextlib.suppress(OSError):
                        os.utime(path)
                    if not (last := _folders()[-1] / path.name).exists():
                        _store(last, content)
                    return found
        # numba numbers its symbols from 1 in each process, so two kernels of one name could be taken for each other.
        bytecode.FunctionIdentity._unique_ids = itertools.count(secrets.randbits(48))
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        name = self._name(signature, result.codegen)
        if not name or result.lifted or result.objectmode or result.library.has_dynamic_globals:
            return
        if readings([self._kernel], _as_first_seen) != readings([self._kernel], _as_it_is):
            return  # A constant has changed in this process, so the code may hold either value.
        content = serialize.dumps(result._reduce())
        for folder in _folders():
            _store(folder / name, _seal(name, content) + content)

    def flush(self) -> None:
        _first_seen.clear()

    def _name(self, signature: Any, codegen: Any) -> str | None:
        """None if something that the kernel depends on cannot be hashed, so that it is compiled in every run."""
        arguments = tuple(getattr(signature, "args", signature))
        found = readings([self._kernel, *_classes_in(arguments), *_overloads()], _as_first_seen)
        if not all(each.is_exact for each in found):
            return None
        versions = sys.version, numba.__version__, llvmlite.__version__, np.__version__
        settings = [repr(getattr(config, name, None)) for name in _SETTINGS]
        parts = [each.digest for each in found], str(signature), codegen.magic_tuple(), versions, settings
        return f"{self._kernel.__name__.strip('<>')[:60]}-{digest(*parts)}.kernel"


def kernels_called_by(kernel: Any) -> list[Any]:
    """Those that it names, and those that they name in turn."""
    named = {id(callee): callee for each in readings([kernel], _as_first_seen) for callee in each.callees}
    return [callee for callee in named.values() if isinstance(callee, numba.core.dispatcher.Dispatcher)]


_first_seen: dict[int, tuple[Any, Reading]] = {}


def _as_first_seen(item: Any) -> Reading:
    if id(item) not in _first_seen:
        _first_seen[id(item)] = item, _as_it_is(item)
    return _first_seen[id(item)][1]


def _as_it_is(item: Any) -> Reading:
    return reading(item, _is_library)


@functools.cache
def _is_library(module: str) -> bool:
    return is_standard(module) or module.partition(".")[0] in ("numba", "numpy", "llvmlite")


def _classes_in(kinds: Any) -> Iterator[Any]:
    """The code that comes in with the arguments: other kernels, and the classes of named tuples and the like."""
    for kind in kinds:
        if isinstance(kind, numba.types.Dispatcher):
            yield kind.dispatcher
        elif isinstance(kind, numba.types.ClassInstanceType):
            yield kind
            yield from kind.jit_methods.values()
        elif hasattr(kind, "instance_class"):
            yield kind.instance_class
        if isinstance(kind, numba.types.BaseTuple):
            yield from _classes_in(kind.types)


def _overloads() -> Iterator[Any]:
    """What plugins have taught numba through `numba.extending.overload`, which no kernel names."""
    for template in (*builtin_registry.functions, *builtin_registry.attributes):
        function = vars(template).get("_overload_func")
        # One made by `register_jitable` only hands back a function that the kernel does name.
        if function and not _is_library(function.__module__ or ""):
            yield template._overload_func


def _seal(name: str, content: bytes) -> bytes:
    return hashlib.sha256(name.encode() + content).digest()


def _store(path: Path, content: bytes) -> None:
    with contextlib.suppress(InputError, OSError):
        write_atomically(path, content)
        _trim(path.parent)


def _folders() -> list[Path]:
    """The user's folder serves all installs, and the one beside the package serves all users and containers."""
    if config.CACHE_DIR:
        return [Path(config.CACHE_DIR) / "hullwright"]
    usual = {"win32": "~/AppData/Local", "darwin": "~/Library/Caches"}.get(sys.platform, "~/.cache")
    own = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser(usual))  # noqa: PTH111 - there may be no home.
    beside = Path(__file__).parent / "__pycache__" / "kernels"
    return [own / "hullwright" / "kernels", beside] if own.is_absolute() else [beside]


def _trim(folder: Path) -> None:
    """Drop the kernels that have lain unused the longest."""
    files = sorted(((path.stat(), path) for path in folder.glob("*.kernel")), key=lambda each: -each[0].st_mtime)
    for total, (_, path) in zip(itertools.accumulate(status.st_size for status, _ in files), files, strict=True):
        if total > LARGEST_CACHE:
            path.unlink(missing_ok=True)
