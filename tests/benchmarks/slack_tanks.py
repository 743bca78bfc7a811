"""The GZ curve of a ship with 20 slack tanks, against the same ship with none."""

from turn_about import medians

import hullwright as hw

HEELS = [float(heel) for heel in range(0, 61, 5)]


def ship_with_tanks():
    boxes = [[[x, x + 8], side, [0, 4]] for x in range(10, 90, 8) for side in ([-9, 0], [0, 9])]
    tanks = [hw.Tank(name=str(number), box=box, density=1025) for number, box in enumerate(boxes)]
    return hw.make_hull("wigley", lpp=100, tanks=tanks)


def main():
    hull, turns = ship_with_tanks(), 60
    dry, wet = (
        [hw.LoadingCondition(mass=2e6 + 500 * turn, cog=(49, 0, 3), fill=fill) for turn in range(turns + 1)]
        for fill in ({}, {tank.name: 0.5 for tank in hull.tanks})
    )
    jobs = {
        "13 levers": lambda condition: hw.afloat(hull, condition).levers(HEELS),
        'hw.compute("gz")': lambda condition: hw.compute("gz", hull, condition, heels=HEELS),
    }
    for name, job in jobs.items():
        none, slack = medians(lambda turn, job=job: job(dry[turn]), lambda turn, job=job: job(wet[turn]), turns=turns)
        print(f"{name}: {slack * 1e3:.2f} ms with tanks, {none * 1e3:.2f} ms without, ratio {slack / none:.1f}")


if __name__ == "__main__":
    main()
