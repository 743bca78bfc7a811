"""A file's hash is kept between calls, but never outlives its content."""

import hashlib
import os
import time

import pytest

import hullwright as hw
from hullwright.base import digests


@pytest.mark.parametrize("is_settled", [False, True])
def test_an_edit_that_keeps_size_and_time_is_seen(tmp_path, monkeypatch, is_settled):
    if is_settled:
        if os.name == "nt":
            pytest.skip("Windows keeps no time of a file's last change")
        monkeypatch.setattr(digests, "_CLOCK_TICK", -1.0)
    path = tmp_path / "rules.toml"
    for content in (b"limit = 1", b"limit = 2"):
        time.sleep(0.03 * is_settled)
        path.write_bytes(content)
        os.utime(path, (1e9, 1e9))
        assert digests.file_digest(path) == hashlib.sha256(content).hexdigest()[:16]


def test_a_kept_hash_still_counts_as_a_use(tmp_path, monkeypatch):
    monkeypatch.setattr(digests, "_CLOCK_TICK", -1.0)
    (path := tmp_path / "rules.toml").write_text("limit = 1")
    digests.file_digest(path)
    with hw.FilesUsed() as used:
        digests.file_digest(path)
    assert str(path) in used.paths
