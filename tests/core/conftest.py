import importlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import hullwright as hw
from hullwright.registry.catalogue import registry

STRANGER = Path(__file__).with_name("stranger")


@pytest.fixture
def crane_works(monkeypatch):
    """The third-party plugin, registered in this process."""
    registry()  # Discover the plugins now, or its entry point would be found too, and kept.
    monkeypatch.syspath_prepend(STRANGER)
    plugin = importlib.import_module("crane_works")
    hw.register(plugin)
    yield plugin
    hw.unregister(*(each.name for each in hw.registered()))


class Site:
    """A working folder, with third-party plugins installed for the commands that run in it."""

    def __init__(self, folder):
        self.folder, self.packages = folder, folder / "site"
        self.packages.mkdir()

    def install_crane_works(self):
        shutil.copytree(STRANGER, self.packages, dirs_exist_ok=True)

    def install(self, source):
        (self.packages / "stranger.py").write_text(source)
        (info := self.packages / "stranger-1.0.dist-info").mkdir()
        (info / "METADATA").write_text("Metadata-Version: 2.1\nName: stranger\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text("[hullwright]\nstranger = stranger\n")

    def run(self, *arguments, **variables):
        own = {"PYTHONPATH": str(self.packages)}
        line = [sys.executable, "-m", "hullwright", *map(str, arguments)]
        return subprocess.run(line, cwd=self.folder, capture_output=True, text=True, env=os.environ | own | variables)


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)
