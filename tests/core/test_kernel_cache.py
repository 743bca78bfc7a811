"""Cached machine code is used only while all that went into it is unchanged."""

import importlib
import sys

import numpy as np
import pytest
from numba.core import config

import hullwright as hw
from hullwright.base import inner_kernels, kernel_cache
from hullwright.base.late_kernels import linked_late
from hullwright.base.progress import watched_by

INNER = """
import numpy as np, hullwright as hw
from numba.extending import register_jitable
TABLE = np.array([{table}])
SHIFT = {shift}
@register_jitable
def plain(x):
    return {plain} * x
@hw.compiled
def lever(x):
    return {factor} * plain(x) + TABLE[0]
"""
OUTER = """
import hullwright as hw, kern_inner
@hw.compiled
def gz(x):
    return kern_inner.lever(x) + kern_inner.SHIFT
"""


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache" / "hullwright"


@pytest.fixture
def install(tmp_path, monkeypatch, cache):
    """Each install lies in a new folder. Gives gz(1), and whether it came from the cache."""

    def installed(inner=INNER, **changes):
        folder = tmp_path / f"install{len(list(tmp_path.iterdir()))}"
        folder.mkdir()
        numbers = {"table": 0.0, "shift": 0.0, "plain": 1.0, "factor": 2.0} | changes
        (folder / "kern_inner.py").write_text(inner.format(**numbers))
        (folder / "kern_outer.py").write_text(OUTER)
        monkeypatch.syspath_prepend(folder)
        gz = importlib.import_module("kern_outer").gz
        found = gz(1.0), bool(gz.stats.cache_hits)
        del sys.modules["kern_outer"], sys.modules["kern_inner"]
        return found

    return installed


def test_a_change_to_anything_that_a_kernel_uses_compiles_it_again(install, monkeypatch):
    assert install() == (2, False)
    assert install("# A comment.\n" + INNER) == (2, True)
    assert install(factor=30.0) == (30, False)
    assert install(table=1.0) == (3, False)
    assert install(shift=2.0) == (4, False)
    assert install(plain=4.0) == (8, False)
    assert install() == (2, True)
    monkeypatch.setattr("numpy.__version__", "99")
    assert install() == (2, False)


@pytest.mark.parametrize("spoil", [lambda content: b"", lambda content: content[:900] + b"?" + content[901:]])
def test_a_damaged_kernel_is_compiled_again(install, cache, spoil):
    install()
    for path in cache.iterdir():
        path.write_bytes(spoil(path.read_bytes()))
    assert [install(), install()] == [(2, False), (2, True)]


def test_closures_differ_by_what_they_close_over(cache):
    def scaled(factor):
        return hw.compiled(lambda x: factor * x)

    assert [scaled(factor)(1.0) for factor in (2.0, 3.0, 2.0, 3.0)] == [2, 3, 2, 3]
    assert len(list(cache.iterdir())) == 2


def test_a_kernel_that_others_call_still_serves_python_and_raises_its_errors(cache):
    @hw.compiled
    def halved(x):
        if x < 0:
            raise ValueError("negative")
        return x / 2

    outer, shown = hw.compiled(lambda x: halved(x) + 1), []
    outer.py_func.__module__ = "hullwright_extra"
    with watched_by(lambda items, *bar: shown.append(bar) or items):
        assert (outer(4.0), halved(4.0)) == (3, 2)
    assert shown == [("Compiling <lambda>", 2)]
    with pytest.raises(ValueError, match="negative"):
        outer(-1.0)


def test_a_kernel_may_call_a_recursive_one(cache):
    @hw.compiled
    def factorial(n):
        return 1 if n < 2 else n * factorial(n - 1)

    assert hw.compiled(lambda n: factorial(n) + 1)(4) == 25


def test_a_cache_that_cannot_be_written_costs_only_time(install, cache):
    cache.parent.write_text("a file in the way")
    assert [install(), install()] == [(2, False), (2, False)]


def test_the_cache_is_bounded(install, cache, monkeypatch):
    install()
    monkeypatch.setattr(kernel_cache, "LARGEST_CACHE", limit := 1.5 * next(cache.iterdir()).stat().st_size)
    install(factor=3.0)
    assert 0 < sum(path.stat().st_size for path in cache.iterdir()) <= limit


@pytest.mark.parametrize("fault", ["at import", "while compiling"])
def test_kernels_compile_in_numbas_own_way_if_its_internals_differ(install, monkeypatch, fault):
    if fault == "at import":
        monkeypatch.setitem(sys.modules, inner_kernels.__name__, None)
    else:
        monkeypatch.setattr(inner_kernels._Library, "_finalize_final_module", lambda library: library.renamed)
    assert install() == (2, False)


def test_a_kernel_that_is_linked_late_is_compiled_only_when_loaded(cache):
    @hw.compiled(allocates=False)
    def put(a, b, c, found):
        found[0] = a + b * c

    late, load = linked_late(put, 0.0, 0.0, 0.0, np.zeros(1))
    outer, found = hw.compiled(lambda found: late(1.0, 2.0, 3.0, found)), np.zeros(1)
    with pytest.raises(RuntimeError, match="has not been loaded"):
        outer(found)
    assert not put.signatures
    load()
    outer(found)
    assert found[0] == 7
