"""Shear force and bending moment along the hull, from exact volumes between stations."""

import functools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_loading.hull_girder.spreading import loaded_spans, sums_aft_of

_INTERVALS = 200
_ITEMS_WITH_STATIONS = 300
_HAIR = 1e-7
"""The share of the length within which stations are one, and by which a point load's second station follows it."""


class Loads(NamedTuple):
    """At each station: the mass and the buoyancy aft of it (kg), the shear force (N) and the moment (N m)."""

    mass: Floats
    buoyancy: Floats
    shear: Floats
    moment: Floats


class Girder:
    """A hull as a beam. Net weight aft of a station gives positive shear, and hogging is positive."""

    def __init__(self, body: hw.FloatingBody, items: Sequence[hw.WeightItem], readouts: Sequence[float] = ()) -> None:
        masses, centres = np.array([item.mass for item in items]), np.array([item.cog for item in items])
        spans = np.array([item.span or (item.cog[0],) * 2 for item in items])
        heaviest = np.argsort(-np.abs(masses))[:_ITEMS_WITH_STATIONS]
        bulkheads = [x for liquid in body.liquids for x in liquid.mesh.bounds[:, 0]]
        self.stations = _place_stations(
            body.mesh.bounds[:, 0],
            loaded_spans(centres[heaviest, 0], spans[heaviest]),
            [*bulkheads, *readouts, spans.min(), spans.max()],
        )
        self._body, cuts = body, tuple(self.stations.tolist())
        self._weights = sums_aft_of(self.stations, masses, centres, spans)
        self._weights[-1] = masses.sum(), *(masses @ centres[:, ::2])
        self._shell = _sliced(body.mesh, cuts)
        self._slack = [(each, _sliced(each.mesh, cuts)) for each in body.liquids if each.is_slack]
        for liquid in (each for each in body.liquids if each.mass and not each.is_slack):
            self._weights += _liquid_aft(liquid, _sliced(liquid.mesh, cuts), 0.0)

    def loads(self, wave: hw.Wave | None = None) -> Loads:
        """Upright, and free to sink and trim, in still water or poised on a wave."""
        waterplane = (self._body.on_wave(wave) if wave else self._body).waterplane()
        weights = sum((_liquid_aft(*tank, waterplane.trim_angle) for tank in self._slack), self._weights)
        buoyancy = _volumes_aft(self._shell, waterplane) * self._body.density
        force, moment_x, moment_z = hw.GRAVITY * (weights - buoyancy).T
        # Levers are horizontal. Without their part from the heights, a trimmed ship's moment would not close.
        angle, axis = math.radians(waterplane.trim_angle), self._body.centre_of_gravity[2]
        moment = (force * self.stations - moment_x) * math.cos(angle) - (force * axis - moment_z) * math.sin(angle)
        return Loads(weights[:, 0], buoyancy[:, 0], force * math.cos(angle), moment)


@functools.lru_cache(maxsize=8)  # Departure and arrival tend to have the same stations.
def _sliced(mesh: hw.Mesh, stations: tuple[float, ...]) -> hw.Slices:
    return hw.Slices(mesh, stations)


def _liquid_aft(liquid: hw.Liquid, slices: hw.Slices, trim_angle: float) -> Floats:
    return _volumes_aft(slices, liquid.surface(trim_angle)) * liquid.mass / liquid.volume


def _volumes_aft(slices: hw.Slices, surface: hw.Waterplane) -> Floats:
    """The volume below the surface aft of each station, and its moments in x and z."""
    return np.cumsum(np.vstack([np.zeros(3), slices.below(surface)[:, [0, 1, 3]]]), axis=0)


def _place_stations(ends: Floats, spans: Floats, others: Sequence[float]) -> Floats:
    """Even stations, and one wherever the load steps, since the shear force peaks there."""
    hair = _HAIR * (ends[1] - ends[0])
    points = spans[spans[:, 1] - spans[:, 0] < hair, 1]
    steps = np.unique([*spans.ravel(), *(points + hair), *others, *ends])
    even = np.linspace(ends[0], ends[1], _INTERVALS + 1)
    even = even[np.abs(even[:, None] - steps).min(axis=1) > 100 * hair]
    return np.union1d(steps, even)
