"""Run a command, and turn its outcome into an exit status."""

import atexit
import contextlib
import gc
import logging
import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NoReturn

from hullwright.base.errors import HullwrightError, described
from hullwright.cli.bars import progress_bars
from hullwright.cli.listings import show_methods
from hullwright.cli.streams import guarded_streams, own_the_process
from hullwright.files.toml import read_toml
from hullwright.inputs.case_file import disabled_by
from hullwright.registry.catalogue import switched_off


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run the command line. Set HULLWRIGHT_DEBUG=1 to see tracebacks."""
    if arguments is None:
        # The collector would walk the objects of numba and numpy again and again as they load, and once more at exit.
        gc.set_threshold(100_000, 100)
        atexit.register(gc.freeze)
        own_the_process()
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    with guarded_streams():
        logging.basicConfig(format="%(message)s")
        _run(arguments)


def _run(arguments: list[str]) -> NoReturn:
    try:
        _dispatch(arguments)
    except Exception as error:
        if os.environ.get("HULLWRIGHT_DEBUG"):
            raise
        explained = isinstance(error, HullwrightError)
        cause = error if explained else f"{described(error)} (set HULLWRIGHT_DEBUG=1 to see where)"
        print(f"error: {cause}", file=sys.stderr)
        sys.exit(2)
    sys.exit(0)


def _dispatch(arguments: list[str]) -> None:
    first, *rest = arguments or [""]
    if first == "methods" and len(rest) < 2 and not any(word.startswith("-") for word in rest):
        show_methods(rest[0] if rest else None)  # Loading the parser would take as long again.
        return
    from hullwright.cli.app import assemble

    with progress_bars(), switched_off(() if first == "run" else _disabled_in(rest)):
        assemble(first)(args=arguments, prog_name="hullwright")


def _disabled_in(arguments: list[str]) -> Iterator[str]:
    """What a case among the arguments switches off, since finding a plugin's command must not import those."""
    for path in map(Path, arguments):
        with contextlib.suppress(HullwrightError, OSError):
            if path.suffix.lower() == ".toml" and path.is_file():
                yield from disabled_by(read_toml(path, newest_format=None), path)
