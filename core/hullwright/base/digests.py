"""Short hashes of plain data and of files, and the version that made them."""

import functools
import hashlib
import json
import stat
import time
from pathlib import Path
from typing import Any

import importlib_metadata

from hullwright.base.files_used import note_input

_to_json = json.JSONEncoder(check_circular=False).encode
_SMALL_FILE = 1 << 16
_CLOCK_TICK = 3.0  # Seconds; more than that of the coarsest file system.


@functools.cache
def version() -> str:
    return importlib_metadata.version("hullwright")


def digest(*parts: Any) -> str:
    """A short hash of plain data."""
    return hashlib.sha256(_to_json(parts).encode()).hexdigest()[:16]


def file_digest(path: Path) -> str:
    """The hash of a file's content, or "none" if it cannot be read."""
    note_input(path)
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            return "none"
        # A second edit within a tick of the file's clock leaves its times as they were.
        if status.st_size < _SMALL_FILE and time.time() - max(status.st_mtime, status.st_ctime) < _CLOCK_TICK:
            return _content_digest.__wrapped__(path)
        return _content_digest(path.absolute(), status.st_ino, status.st_mtime_ns, status.st_ctime_ns, status.st_size)
    except OSError:
        return "none"


@functools.lru_cache(maxsize=256)
def _content_digest(path: Path, *_state: int) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:16]
