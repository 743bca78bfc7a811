"""The figures by which seakeeping is judged, from spectral moments. Each works on arrays of many seas at once."""

import contextlib
import math
from collections.abc import Callable, Collection, Mapping
from functools import partial

import attrs
import numpy as np

from hullwright import GRAVITY, Complexes, Floats
from hullwright_seakeeping.response.conventions import MOTIONS
from hullwright_seakeeping.response.motions import Frame, Motions, Point, UnknownMotionError

ORDERS = np.array([0, 2, 4, 5])
"""The moments that the measures need, in the order of the last axis of each."""


def seasickness(acceleration: Floats, frequency: Floats, exposure: float) -> Floats:
    """The per cent of unadapted people who vomit within `exposure` seconds (Pennino et al. 2020, eqs. 6 to 8).

    `acceleration` is the RMS vertical acceleration in m/s², and `frequency` its mean frequency in Hz.
    """
    log_frequency = np.log10(np.maximum(frequency, 1e-9))
    dose = 2.128 * np.log10(np.maximum(acceleration, 1e-30) / GRAVITY) - 1.851
    dose -= 9.277 * log_frequency + 5.809 * log_frequency**2
    timed = 1.134 * dose + 1.989 * np.log10(exposure / 60) - 2.904
    return np.asarray(25 * (1 + _erf(dose / np.sqrt(2))) * (1 + _erf(timed / np.sqrt(2))))


def _erf(x: Floats) -> Floats:
    """Loading SciPy's would take longer than all the calls of this."""
    return np.fromiter(map(math.erf, np.ravel(x).tolist()), float).reshape(np.shape(x))


def exceedance(level: float, variance: Floats) -> Floats:
    """The share of Rayleigh-distributed amplitudes that exceed `level`."""
    return np.asarray(np.exp(-(level**2) / (2 * np.maximum(variance, 1e-100))))


def ratio(upper: Floats, lower: Floats) -> Floats:
    """A ratio of moments, which is zero for a response that is not excited."""
    return upper / np.maximum(lower, 1e-100)


def most_probable_extreme(m0: float, m2: float, duration: float) -> float:
    """The most probable largest amplitude in `duration` seconds, and never less than the most probable amplitude."""
    cycles = duration * math.sqrt(m2 / m0) / (2 * math.pi) if m0 > 0 else 0.0
    return math.sqrt(m0 * max(2 * math.log(max(cycles, 1.0)), 1.0))


@attrs.frozen(kw_only=True, eq=False)
class Watch:
    """The points at which a ship is watched, in hull coordinates, and the constants of the measures."""

    frame: Frame
    length: float
    places: Mapping[str, Point]
    keel: Point
    deck: Point | None
    propeller: Point | None
    slamming_velocity: float
    swell_up: float
    exposure: float

    def transfers(self, motions: Motions) -> dict[str, Complexes]:
        """Every transfer function that the measures need and the RAOs can give."""
        height = self.frame.centre[2]
        makers: dict[str, Callable[[], Complexes]] = {name: partial(motions.__getitem__, name) for name in MOTIONS}
        makers["bow"] = partial(motions.along, 2, (self.length, 0, height))
        makers["stern"] = partial(motions.along, 2, (0, 0, height))
        makers["bow_relative"] = partial(motions.relative, (self.length, 0, height))
        for event, point in self._events.items():
            makers[event] = partial(motions.relative, point)
        for name, point in self.places.items():
            makers[f"vertical {name}"] = partial(motions.along, 2, point)
            makers[f"lateral {name}"] = partial(motions.felt_acceleration, 1, point)
        transfers = {}
        for name, make in makers.items():
            with contextlib.suppress(UnknownMotionError):
                transfers[name] = make()
        return transfers

    def measures(self, moments: Mapping[str, Floats], wanted: Collection[str] | None = None) -> dict[str, Floats]:
        """The measures, from the moments of `transfers`. Those of places are for the worst place.

        Seasickness takes the longest, and is left out unless it is `wanted`.
        """
        roots = {
            **{f"{motion}_rms": (motion, 0) for motion in MOTIONS},
            "bow_acceleration_rms": ("bow", 2),
            "bow_relative_motion_rms": ("bow_relative", 0),
            "bow_relative_velocity_rms": ("bow_relative", 1),
            "stern_motion_rms": ("stern", 0),
        }
        found = {name: np.sqrt(moments[key][..., index]) for name, (key, index) in roots.items() if key in moments}
        for event, point in self._events.items():
            if event in moments:
                m0, m2 = (self.swell_up**2 * moments[event][..., index] for index in (0, 1))
                freeboard = self.frame.freeboard(point)
                # A deck under water is always wet, and a propeller tip in the air has always emerged.
                level = {"deck_wetness": max(freeboard, 0), "propeller_emergence": min(freeboard, 0)}.get(
                    event, freeboard
                )
                chance = exceedance(level, m0) * (exceedance(self.slamming_velocity, m2) if event == "slamming" else 1)
                chance = np.where(chance < 1e-12, 0.0, chance)  # Rayleigh's law says nothing so far out.
                found[f"{event}_probability"] = chance
                found[f"{event}_rate"] = chance * 3600 * np.sqrt(ratio(m2, m0)) / (2 * np.pi)
        if all(f"vertical {name}" in moments for name in self.places):
            vertical = np.array([moments[f"vertical {name}"] for name in self.places])
            found["vertical_acceleration_rms"] = np.sqrt(vertical[..., 2].max(axis=0))
            for name, exposure in (("msi", self.exposure), ("msi_4h", 4 * 3600)):
                if wanted is None or name in wanted:
                    found[name] = self.seasickness(vertical, exposure).max(axis=0)
        if all(f"lateral {name}" in moments for name in self.places):
            lateral = np.array([moments[f"lateral {name}"] for name in self.places])
            found["lateral_acceleration_rms"] = np.sqrt(lateral[..., 0].max(axis=0))
        return found

    def seasickness(self, moments: Floats, exposure: float | None = None) -> Floats:
        """From the moments of a place's vertical motion."""
        m4, m5 = moments[..., 2], moments[..., 3]
        return seasickness(np.sqrt(m4), ratio(m5, m4) / (2 * np.pi), exposure or self.exposure)

    @property
    def is_symmetric(self) -> bool:
        """Whether every point lies in the plane of G, and so fares alike in waves from either side."""
        points = [(0.0, 0.0, 0.0), *self._events.values(), *self.places.values()]
        return all(abs(self.frame.lever(point)[1]) <= 1e-6 for point in points)

    @property
    def _events(self) -> dict[str, Point]:
        points = {"slamming": self.keel, "deck_wetness": self.deck, "propeller_emergence": self.propeller}
        return {event: point for event, point in points.items() if point is not None}
