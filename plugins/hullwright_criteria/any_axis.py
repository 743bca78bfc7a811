"""Righting curves about any horizontal axis."""

import math
from collections.abc import Mapping

import attrs
import numpy as np
from numpy.typing import ArrayLike

import hullwright as hw


class AnyAxis:
    """A ship that is turned about the vertical, so that the usual heel takes her down towards any bearing."""

    def __init__(self, body: hw.FloatingBody, openings: Mapping[str, ArrayLike]) -> None:
        self._body, self._openings = body, openings
        self._turned: dict[float, tuple[hw.FloatingBody, dict[str, hw.Floats]]] = {}

    def curve(self, bearing: float) -> hw.RightingCurve:
        """Heeling towards `bearing` (deg from the bow; 90 is starboard), from her own trim, and free to trim."""
        half, axis = divmod(bearing % 360, 180)
        if axis not in self._turned:
            self._turned[axis] = self._turn(math.radians(axis - 90))
        body, openings = self._turned[axis]
        return hw.RightingCurve.of_body(body, -1 if half else 1, openings=openings)

    def _turn(self, angle: float) -> tuple[hw.FloatingBody, dict[str, hw.Floats]]:
        body, upright, cos, sin = self._body, self._body.waterplane(), math.cos(angle), math.sin(angle)
        turn = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]) @ upright.rotation

        def turned(mesh: hw.Mesh) -> hw.Mesh:
            return hw.Mesh(mesh.vertices @ turn.T, mesh.faces)

        def in_turned_tank(liquid: hw.Liquid) -> hw.Liquid:
            counts_as = liquid.counts_as and in_turned_tank(liquid.counts_as)
            return attrs.evolve(liquid, mesh=turned(liquid.mesh), counts_as=counts_as)

        return attrs.evolve(
            body,
            mesh=turned(body.mesh),
            cog=tuple((turn @ body.cog).tolist()),
            liquids=tuple(map(in_turned_tank, body.liquids)),
            guess=hw.Waterplane(level=upright.level),
        ), {name: np.asarray(points, dtype=float) @ turn.T for name, points in self._openings.items()}
