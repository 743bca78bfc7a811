"""The cost of one damaged case of DTMB 5415, divided into 15 zones of up to four compartments.

Run it with HULLWRIGHT_REFERENCE_DATA set. It prints CPU times.
"""

import itertools
import os
import time
from collections import Counter
from pathlib import Path

import numpy as np

import hullwright as hw
from hullwright_damage.afloat.ship import Ship

PARTS = {
    "bottom": ((-11, 11), (-4, 1.5)),
    "starboard": ((-11, -4), (1.5, 17)),
    "centre": ((-4, 4), (1.5, 17)),
    "port": ((4, 11), (1.5, 17)),
}


def subdivided():
    limits = [-2, *np.linspace(10, 124, 14).tolist(), 153]
    spaces = [
        {"name": f"{part} {zone}", "box": (span, *across)}
        for zone, span in enumerate(itertools.pairwise(limits))
        for part, across in PARTS.items()
    ]
    vents = [{"at": (x, 5, 14), "both_sides": True} for x in (30, 70, 110)]
    file = Path(os.environ["HULLWRIGHT_REFERENCE_DATA"]) / "hulls" / "dtmb5415.stl"
    hull = hw.read_hull(file, lpp=142, opening=vents)
    inside = [space for space in spaces if hw.part_in_box(hull.mesh, space["box"])]
    return hw.read_hull(file, lpp=142, opening=vents, compartment=inside)


def timed(label, work, count=1):
    start = time.process_time()
    found = work()
    print(f"{label}: {1000 * (time.process_time() - start) / count:.3f} ms")
    return found


def main():
    hull, condition = subdivided(), hw.LoadingCondition(mass=8635e3, cog=(70.28, 0, 7.555))
    hw.afloat(hull, condition).levers([0])
    ship = timed("clipping the compartments", lambda: Ship.of(hull, condition))
    timed("joining their trees", lambda: ship.layout.lost)
    cases = [
        [
            number
            for number, room in enumerate(ship.layout.rooms)
            if room.name.split()[0] in parts and first <= int(room.name.split()[1]) < first + length
        ]
        for length in (1, 2, 3, 4)
        for first in range(16 - length)
        for parts in ("starboard", "starboard bottom", "starboard centre", "starboard centre bottom")
    ]

    def each(ask):
        return [[ask(side) for side in ship.flood(rooms).sides] for rooms in cases]

    each(lambda side: side.max_gz)
    print(len(cases), "cases:", dict(Counter(ship.flood(rooms).fate for rooms in cases)))
    timed("a case, at rest", lambda: each(lambda side: side.heel), len(cases))
    timed("a case, up to 16° and 0.12 m", lambda: each(lambda side: side.up_to(16, 0.12)), len(cases))
    timed("a case, with its whole range", lambda: each(lambda side: side.max_gz), len(cases))

    def fill(steps):
        plane, rooms = ship.intact.waterplane(), [ship.layout.number_of(f"starboard {zone}") for zone in (6, 7)]
        for volume in np.linspace(1, 150, steps).tolist():
            plane, _ = ship.holding(dict.fromkeys(rooms, volume)).settled(plane)

    fill(2)
    timed("a step of flooding two rooms", lambda: fill(200), 200)


if __name__ == "__main__":
    main()
