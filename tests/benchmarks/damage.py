"""One damaged case, and the subdivision index, of DTMB 5415 divided into 15 zones of up to four compartments.

Needs the extra `peers` and HULLWRIGHT_REFERENCE_DATA. `--large` adds the index of 300 compartments, and its memory.
"""

import itertools
import os
import resource
import sys
import time
from collections import Counter
from pathlib import Path

import attrs
import navaltoolbox
import numpy as np
from turn_about import medians

import hullwright as hw
from hullwright_damage.afloat.ship import Ship

PARTS = {
    "bottom": ((-11, 11), (-4, 1.5)),
    "starboard": ((-11, -4), (1.5, 17)),
    "centre": ((-4, 4), (1.5, 17)),
    "port": ((4, 11), (1.5, 17)),
}


FINER_PARTS = {
    f"{side} {deck}": (across, up)
    for side, across in {"starboard": (-11, -5), "centre": (-5, 5), "port": (5, 11)}.items()
    for deck, up in enumerate(itertools.pairwise((-4, 1.5, 5, 8.5, 17)))
}
LIMITS = [-1.43, *np.linspace(10, 124, 14).tolist(), 151.81]
FILE = Path(os.environ["HULLWRIGHT_REFERENCE_DATA"]) / "hulls" / "dtmb5415.stl"


def subdivided(limits=LIMITS, parts=PARTS):
    spaces = [
        {"name": f"{part} {zone}", "box": (span, *across)}
        for zone, span in enumerate(itertools.pairwise(limits))
        for part, across in parts.items()
    ]
    vents = [{"at": (x, 5, 14), "both_sides": True} for x in (30, 70, 110)]
    hull = hw.read_hull(FILE, lpp=142, opening=vents)
    inside = [space for space in spaces if hw.part_in_box(hull.mesh, space["box"])]
    return hw.read_hull(FILE, lpp=142, opening=vents, compartment=inside)


def timed(label, work, count=1):
    start = time.process_time()
    found = work()
    print(f"{label}: {1000 * (time.process_time() - start) / count:.3f} ms")
    return found


def index_of(hull, kg, **options):
    conditions = [hw.LoadingCondition(name=str(draught), draught=draught, kg=kg) for draught in (6.15, 5.69, 5)]
    return hw.Chain(hw.Case(hull=hull, conditions=conditions)).compute("subdivision-index", ship="cargo", **options)


def index():
    peer = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(str(FILE))), 1025.0)
    hull, heels, found = subdivided(), [float(heel) for heel in range(0, 61, 5)], {}
    # A vent to one side makes her unsymmetric, so that every case is solved.
    lopsided = attrs.evolve(hull, openings=[*hull.openings, hw.Opening(at=(50, 5, 14))])

    def ours(name, ship):
        return lambda turn: found.update({name: index_of(ship, 7.555 + 0.01 * turn, zones=LIMITS)})

    def ten_curves(turn):
        return [peer.gz_curve(8.635e6 + 1e4 * (10 * turn + step), (71.67, 0.0, 7.555), heels) for step in range(10)]

    *own, theirs = medians(ours("symmetric", hull), ours("unsymmetric", lopsided), ten_curves, turns=3)
    for (name, result), seconds in zip(found.items(), own, strict=True):
        print(
            f"the index, {name}: {result['cases']:,} cases in {seconds:.1f} s, or {10 * seconds / theirs:.0f} of "
            f"navaltoolbox's curves at {100 * theirs:.0f} ms each"
        )


def large():
    hull = subdivided([-1.43, *np.linspace(8, 134, 29).tolist(), 151.81], FINER_PARTS)
    for ship in (subdivided(), hull):
        result = timed(f"the index of {len(ship.spaces)} compartments", lambda ship=ship: index_of(ship, 7.555))
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        print(f"A = {result['attained_index']:.4f} from {result['cases']:,} cases; peak memory {peak} MB")


def one_case():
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
    one_case()
    index()
    if "--large" in sys.argv:
        large()
