"""The peak deceleration of rigid cones that Boom et al. (2024) dropped into water."""

import numpy as np

import hullwright as hw

from . import Study


def studies(data):
    rows = np.loadtxt(data / "structure" / "cone_drops.csv", delimiter=",", skiprows=2)
    for theory in ("logvinovich", "wagner"):
        cone = {"shape": "cone", "theory": theory, "breadth": 0.052, "density": 997}
        drops = [hw.compute("water-entry", deadrise=row[0], mass=row[1], speed=row[3], **cone) for row in rows.tolist()]
        # An accelerometer reads the water's force over the mass.
        read = np.array([drop["peak_force"] for drop in drops]) / rows[:, 1] / hw.GRAVITY
        yield Study(
            name=f"cones-{theory}",
            page="water-entry",
            title=f"Peak deceleration of cones, by {theory.title()}'s force",
            unit="g",
            source="Boom, Truscott, Fish and Habtour 2024",
            cases={f"Deadrise {at}°": (rows[rows[:, 0] == at, 5], read[rows[:, 0] == at]) for at in (10, 20, 30, 40)},
        )
