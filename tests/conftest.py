import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

import hullwright as hw
from hullwright.cli import main

# The workers of `pytest -n` fill the cores already, and inherit these.
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Else every command that a test starts would compile the project's source again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# The collector would walk the objects of numba, scipy and the tests again and again.
gc.set_threshold(50_000, 20, 50)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=30, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Hypothesis also draws numbers from whichever modules are loaded, so its examples would depend on the order of tests.
providers._get_local_constants = lambda: providers._local_constants


@pytest.fixture(scope="session")
def reference_data():
    """The folder of public hulls and measurements, which the project does not ship."""
    folder = os.environ.get("HULLWRIGHT_REFERENCE_DATA")
    if not folder:
        pytest.skip("HULLWRIGHT_REFERENCE_DATA does not name the folder of reference hulls and measurements")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def barge():
    """A box of 100 × 20 × 10 m."""
    return hw.make_hull("box", lpp=100, breadth=20, depth=10)


@pytest.fixture
def registered():
    """Like hw.register, for the length of one test."""
    names = []

    def register(*extensions):
        hw.register(*extensions)
        names.extend(extension.name for extension in extensions)

    yield register
    hw.unregister(*names)


@pytest.fixture
def command(capsys):
    """Run the command line in this process; gives the exit status, standard output and standard error."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return (stop.value.code, *capsys.readouterr())

    return run
