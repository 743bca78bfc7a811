"""Rule sets with heeling levers against is-code, turn about and with a new mass for each call.

The grain lever is in m^4 and m^3/t. Needs HULLWRIGHT_REFERENCE_DATA.
"""

import os
from pathlib import Path

from turn_about import medians

import hullwright as hw

OPTIONS = {
    "is-code": {},
    "grain": {"heeling_moment": "2000 m^4", "stowage_factor": "1.3 m^3/t"},
    "towing": {"bollard_pull": "300 t", "tow_x": 40, "tow_height": 12, "propeller_height": 2, "drive": "conventional"},
}


def judging(hull):
    def judge(name):
        def job(turn):
            condition = hw.LoadingCondition(mass=1025 * volume * (1 + turn / 1000), cog=cog)
            assert hw.compute(name, hull, condition, **OPTIONS[name]).checks

        return job

    below = hull.mesh.immerse(hw.Waterplane(level=6))
    volume, cog = below.volume, (below.centre[0], 0, 7.5)
    return {name: judge(name) for name in OPTIONS}


def main():
    hulls = {
        "DTMB 5415": hw.read_hull(Path(os.environ["HULLWRIGHT_REFERENCE_DATA"]) / "hulls" / "dtmb5415.stl", lpp=142),
        "A box": hw.make_hull("box", lpp=100, breadth=20, depth=12),
    }
    for title, hull in hulls.items():
        is_code, grain, towing = medians(*judging(hull).values(), turns=41)
        print(f"{title}: is-code {is_code * 1e3:.1f} ms; grain {grain / is_code:.1f}, towing {towing / is_code:.1f}")


if __name__ == "__main__":
    main()
