"""A whole midship section: its plates, how they join, and where its deck and keel are."""

import functools
from collections.abc import Sequence

import numpy as np

import hullwright as hw
from hullwright_structure.section.joints import strakes_of
from hullwright_structure.section.plate import Plate, ends_of, nearest_on
from hullwright_structure.section.properties import SectionProperties, properties_of

_LEVEL = 0.02
"""Plates within this share of the depth of the deck or the keel are taken to lie there."""


class MidshipSection:
    """The data of the product `midship-section`: both sides of the ship, in SI units.

    `built` and `net` are its properties as built, and less half the corrosion. Without heights for the `deck` and the
    `keel`, they are the top of the side and the lowest plate.
    """

    def __init__(
        self, plates: Sequence[Plate], youngs_modulus: float, deck: float | None = None, keel: float | None = None
    ) -> None:
        self.plates, self.youngs_modulus = tuple(plates), youngs_modulus
        self.strakes = strakes_of(self.plates)
        y, z = self._corners = ends_of(self.plates).reshape(-1, 2).T
        self.breadth, self.depth = float(np.ptp(y)), float(np.ptp(z))
        if self.depth <= max(plate.thickness for plate in self.plates):
            raise hw.InputError("the section has no depth, since all its plates lie level; add its sides and deck")
        self._outboard = np.abs(y - (y.min() + y.max()) / 2)
        self.deck = float(z[self._outboard >= 0.999 * self._outboard.max()].max()) if deck is None else deck
        self.keel = float(z.min()) if keel is None else keel

    @functools.cached_property
    def built(self) -> SectionProperties:
        """The properties as built."""
        return properties_of(self.plates, self.strakes)

    @functools.cached_property
    def net_plates(self) -> tuple[Plate, ...]:
        """The plates less half their corrosion addition."""
        return tuple(plate.net() for plate in self.plates)

    @functools.cached_property
    def net(self) -> SectionProperties:
        """The properties of those."""
        is_corroded = any(plate.corrosion for plate in self.plates)
        return properties_of(self.net_plates, self.strakes) if is_corroded else self.built

    def deck_lever(self, properties: SectionProperties) -> float:
        """From the neutral axis to the deck at the side, or to a trunk as UR S5 counts it, if that is more."""
        is_above = self._corners[1] > self.deck
        shares = 0.9 + 0.2 * self._outboard[is_above] / (self.breadth or 1.0)
        levers = (self._corners[1, is_above] - properties.neutral_axis) * shares
        return float(levers.max(initial=self.deck - properties.neutral_axis))

    def deck_modulus(self, properties: SectionProperties) -> float:
        """The section modulus at the deck, of `built` or `net`."""
        return properties.inertia / self.deck_lever(properties)

    def keel_modulus(self, properties: SectionProperties) -> float:
        """The section modulus at the keel, likewise."""
        return properties.modulus_at(self.keel)

    def plating_at(self, z: float) -> Plate:
        """The plating at a height, such as the deck's: a flat plate before a steep one, and then the weakest steel."""
        heights = ends_of(self.plates)[..., 1]
        gaps = np.abs(z - np.clip(z, heights.min(axis=1), heights.max(axis=1)))
        there = [plate for plate, gap in zip(self.plates, gaps, strict=True) if gap <= gaps.min() + _LEVEL * self.depth]
        return min(there, key=lambda plate: (abs(plate.along[1]) > 0.7, plate.yield_stress))

    def edges_at(self, z: float) -> hw.Floats:
        """y of the plates' edges at a height, or else of those nearest to it."""
        gaps = np.abs(self._corners[1] - z)
        return np.asarray(self._corners[0, gaps <= gaps.min() + _LEVEL * self.depth])

    @property
    def is_lopsided(self) -> bool:
        """Whether a vertical moment tilts the neutral axis enough to change a stress by 0.2 %."""
        built = self.built
        return abs(built.product_of_inertia) / built.horizontal_inertia * self.breadth > 0.002 * self.depth

    def nearest_plate(self, y: float, z: float) -> tuple[Plate, float]:
        """The plate that is nearest to a point, and how far the point is from its mid-plane."""
        gaps = nearest_on(ends_of(self.plates), np.array([[y, z]]))[0][0]
        return self.plates[gaps.argmin()], float(gaps.min())
