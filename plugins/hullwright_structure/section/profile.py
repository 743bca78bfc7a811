"""The cross-section of a stiffener, and a row of stiffeners as a case gives it."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeVar

import attrs

import hullwright as hw
from hullwright_structure.section.slips import require_size, require_thickness

Breadth = TypeVar("Breadth", float, hw.Floats)

STEEL_MODULUS = 206e9
_DEEPEST = 5.0
_SHALLOWEST_BULB = 0.05
_SLENDER_BAR, _SLENDER_WEB, _SLENDER_FLANGE = 22, 75, 12
"""Breadth over thickness, beyond which a part of mild steel may buckle before it yields."""


class Profile(NamedTuple):
    """A web that stands on the plate's surface, and a flange on top of it; in m. A flat bar's flange is of no size."""

    web_height: float
    web_thickness: float
    flange_breadth: float = 0.0
    flange_thickness: float = 0.0
    is_angle: bool = False

    @property
    def web_area(self) -> float:
        return self.web_height * self.web_thickness

    @property
    def flange_area(self) -> float:
        return self.flange_breadth * self.flange_thickness

    @property
    def area(self) -> float:
        return self.web_area + self.flange_area

    def thinned(self, loss: float) -> "Profile":
        """With `loss` off each thickness."""
        flange = self.flange_thickness - loss if self.flange_breadth else 0.0
        return self._replace(web_thickness=self.web_thickness - loss, flange_thickness=flange)

    def moments(self, plate_thickness: float) -> tuple[float, float]:
        """The first and second moments of area about the mid-plane of its plate."""
        web = (plate_thickness + self.web_height) / 2
        flange = (plate_thickness + self.flange_thickness) / 2 + self.web_height
        own = (self.web_area * self.web_height**2 + self.flange_area * self.flange_thickness**2) / 12
        return (
            self.web_area * web + self.flange_area * flange,
            self.web_area * web**2 + self.flange_area * flange**2 + own,
        )

    def slender_parts(self, strain: float) -> Iterator[str]:
        """In words, each part that may buckle before it reaches a stress of `strain` times Young's modulus."""
        web = self.web_height / self.web_thickness
        parts = [("bars", "high", web, _SLENDER_BAR)]
        if self.flange_area:
            outstand = self.flange_breadth / (1 if self.is_angle else 2) / self.flange_thickness
            parts = [("webs", "high", web, _SLENDER_WEB), ("flanges' outstands", "broad", outstand, _SLENDER_FLANGE)]
        for name, size, slenderness, in_mild_steel in parts:
            if slenderness > (limit := in_mild_steel * math.sqrt(235e6 / STEEL_MODULUS / strain)) * (1 + 1e-9):
                yield f"the {name} are {slenderness:.0f} times as {size} as thick; past {limit:.0f} they may buckle"

    def inertia_with(self, breadth: Breadth, thickness: float) -> Breadth:
        """The second moment of area together with a strip of plating, about their common centroid."""
        first, second = self.moments(thickness)
        return second + breadth * thickness**3 / 12 - first**2 / (self.area + breadth * thickness)


def profile_of(web: tuple[float, float], flange: tuple[float, float] | None, shape: str | None = None) -> Profile:
    """The profile of a case's keys, checked. A bulb flat becomes its equivalent angle, by UR S11A Annex 2, 4.3.8."""
    for key, size, name in (("web", web, "height"), ("flange", flange, "breadth")):
        if size:
            require_thickness(f"the {key}'s thickness", size[1])
            require_size(f"the {key}'s {name}", size[0], _DEEPEST)
            if size[1] > size[0]:
                raise hw.InputError(f"the {key}'s thickness is more than its {name}; write {key} = [{name}, thickness]")
    if shape is not None and (shape in ("tee", "angle")) != bool(flange):
        cure = "has no `flange`; drop that" if flange else "needs a `flange`; add that"
        raise hw.InputError(f"the shape {shape!r} {cure}, or change the shape")
    if shape != "bulb":
        return Profile(*web, *(flange or (0.0, 0.0)), is_angle=shape == "angle")
    height, thickness = web
    if height < _SHALLOWEST_BULB:
        raise hw.InputError("the rule's bulb flat is at least 50 mm high; give this one as an angle")
    bulb = height / 9.2 - 0.002
    factor = 1.0 if height > 0.12 else 1.1 + (120 - 1000 * height) ** 2 / 3000
    return Profile(height - bulb, thickness, factor * (thickness + height / 6.7 - 0.002), bulb, is_angle=True)


@attrs.frozen(kw_only=True)
class Stiffeners:
    """Like stiffeners that divide a plate into equal spaces."""

    count: int = hw.quantity("", at_least=0, at_most=200, doc="They leave one more space than this")
    web: tuple[float, float] = hw.quantity("m", above=0, doc="Height above the plate's surface, and thickness")
    flange: tuple[float, float] | None = hw.quantity("m", default=None, above=0, doc="Breadth and thickness")
    shape: Literal["flat", "tee", "angle", "bulb"] | None = hw.option(
        default=None, doc="By default a tee with a flange, and a flat bar without"
    )

    def __attrs_post_init__(self) -> None:
        profile_of(self.web, self.flange, self.shape)

    @property
    def profile(self) -> Profile:
        return profile_of(self.web, self.flange, self.shape)

    def require_room(self, breadth: float) -> None:
        """Refuse them if they would touch one another on a plate so broad."""
        spacing, profile = breadth / (self.count + 1), self.profile
        if self.count and max(profile.flange_breadth, profile.web_thickness) >= spacing:
            raise hw.InputError(
                f"{self.count} stiffeners stand {1000 * spacing:.3g} mm apart, and have no room; check their `count`"
            )
