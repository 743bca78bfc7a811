"""The 13-heel free-trim GZ curve of DTMB 5415, turn about with navaltoolbox and with a new mass for each call.

Needs the extra `peers` and HULLWRIGHT_REFERENCE_DATA. `--large` adds a million triangles, and their memory.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import navaltoolbox
import numpy as np
import trimesh
from turn_about import medians

import hullwright as hw

HEELS = [float(heel) for heel in range(0, 61, 5)]
MASS, COG = 8.635e6, (71.67, 0.0, 7.555)

PEAK_MEMORY = f"""
import re, sys, hullwright as hw
hull = hw.read_hull(sys.argv[1], lpp=142)
hw.compute("is-code", hull, hw.LoadingCondition(mass={MASS}, cog={COG}))
print(int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) // 1024)
"""


def compare(path, turns):
    hull = hw.read_hull(path, lpp=142)
    peer = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(str(path))), 1025.0)

    def ours(turn):
        return hw.compute("gz", hull, hw.LoadingCondition(mass=MASS + 1e4 * turn, cog=COG), heels=HEELS)

    def theirs(turn):
        return peer.gz_curve(MASS + 1e4 * turn, COG, HEELS)

    own_time, peer_time = medians(ours, theirs, turns=turns)
    (hot_time,) = medians(ours, turns=turns)
    gap = np.abs(ours(0).tables["curve"]["gz"] - theirs(0).values()).max()
    print(
        f"{len(hull.mesh.faces):>9,} triangles: {own_time * 1e3:6.2f} ms, navaltoolbox {peer_time * 1e3:6.0f} ms, "
        f"ratio {peer_time / own_time:4.0f} ({peer_time / hot_time:.0f} in a hot loop); curves differ by {gap:.4f} m"
    )


def main():
    source = Path(os.environ["HULLWRIGHT_REFERENCE_DATA"]) / "hulls" / "dtmb5415.stl"
    mesh, is_large = trimesh.load(source), "--large" in sys.argv
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "hull.stl"
        for level, turns in enumerate((41, 21, 3)[: 2 + is_large]):
            mesh = mesh.subdivide().subdivide() if level else mesh
            mesh.export(path)
            compare(path, turns)
        if is_large:
            peak = subprocess.run([sys.executable, "-c", PEAK_MEMORY, path], capture_output=True, text=True, check=True)
            print(f"Peak memory to read and judge {len(mesh.faces):,} triangles: {peak.stdout.strip()} MB")


if __name__ == "__main__":
    main()
