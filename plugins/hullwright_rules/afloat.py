"""The ship as a rule set floats her itself: for her freeboards, and with a weight added."""

import functools

import attrs
import numpy as np

import hullwright as hw
from hullwright_rules.amounts import NoValue


class Afloat:
    def __init__(self, hull: hw.Hull, body: hw.FloatingBody) -> None:
        self._hull, self._body = hull, body

    def carrying(self, mass: float, at: tuple[float, float, float]) -> "Afloat":
        """The same ship with `mass` (kg) added, or taken off if it is negative."""
        body = self._body
        if not (total := body.mass + mass) > 0:
            raise hw.InputError(f"taking off {-mass / 1000:g} t leaves nothing of the ship; check the mass")
        x, y, z = ((body.mass * own + mass * added) / total for own, added in zip(body.cog, at, strict=True))
        try:
            laden = attrs.evolve(body, mass=total, cog=(x, y, z), guess=body.waterplane())
            laden.waterplane()
        except hw.NoSolutionError:
            raise NoValue(f"she sinks or upends under {mass / 1000:.4g} t more") from None
        return Afloat(self._hull, laden)

    def curve(self, side: int) -> hw.RightingCurve:
        openings = hw.named_openings(self._hull, self._body)
        return hw.RightingCurve.of_body(self._body, side, openings=openings, deck_edge=self._edge)

    def freeboard(self, heel: float) -> float:
        """The least height of the deck edge above the water, at a heel to starboard (deg)."""
        if not self._body.floats_at([heel])[0]:
            raise NoValue("she upends")
        return float(self._body.waterplane(heel).height_of(self._known_edge()).min())

    def freeboard_at(self, x: float) -> float:
        """Upright, at the lower side. Past the deck's ends it is the freeboard there."""
        edge = self._known_edge()
        edge = edge[np.argsort(edge[:, 0])]
        heights, middle = self._body.waterplane().height_of(edge), edge[:, 1].mean()
        sides = edge[:, 1] >= middle, edge[:, 1] <= middle
        return min(float(np.interp(x, edge[side, 0], heights[side])) for side in sides if side.any())

    @functools.cached_property
    def _edge(self) -> hw.Floats:
        return hw.deck_edge(self._hull, self._body.waterplane().draught_at(self._hull.lpp / 2))

    def _known_edge(self) -> hw.Floats:
        if not len(self._edge):
            raise NoValue("the deck edge is not known")
        return self._edge
