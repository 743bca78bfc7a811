"""The `data` of the product `rao`: a ship's motions in any regular wave or sea."""

import itertools
from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike

import hullwright as hw
from hullwright import GRAVITY, Complexes, Flags, Floats
from hullwright_seakeeping.response.conventions import MIRROR, encounter_frequency
from hullwright_seakeeping.response.motions import DEGREES, Frame, Motions, Point
from hullwright_seakeeping.response.sea_response import SeaResponse, TimeSeries, record
from hullwright_seakeeping.response.viscous import Undamped, ViscousDamping, balance

BAND = 0.008
"""The usual width of a frequency band, in its logarithm. It resolves a roll peak with 0.7 % of critical damping."""

_BLOCK = 16
_MOST_BLOCKS = 10_000  # 30 MB.
_MOST_WAVES = 200_000

UNSTEERED = "surge, sway and yaw there depend on propeller and rudder, and are held finite but not predicted"


def regular_waves(frequencies: ArrayLike, headings: ArrayLike) -> tuple[Floats, Floats]:
    """The two as arrays, if they are fit to compute with."""
    omega, beta = (np.atleast_1d(np.asarray(given, dtype=float)) for given in (frequencies, headings))
    if not (np.isfinite(beta).all() and ((omega >= 1e-4) & (omega <= 1e3)).all()):
        raise hw.InputError("headings must be finite, and wave frequencies between 0.0001 and 1000 rad/s")
    if not 0 < omega.size * beta.size <= _MOST_WAVES:
        raise hw.InputError(f"ask for 1 to {_MOST_WAVES:,} pairs of frequency and heading")
    return omega, beta


class Rao(ABC):
    """Response amplitude operators. Speeds are in m/s and default to `speed`; `speeds` is None if any can be asked."""

    speeds: tuple[float, ...] | None = None
    missing: frozenset[str] = frozenset()
    has_phases = True
    is_symmetric = False
    band = BAND

    def __init__(self, *, frame: Frame, speed: float, length: float, wave_amplitude: float) -> None:
        self.frame, self.speed, self.length, self.wave_amplitude = frame, speed, length, wave_amplitude
        self._blocks: dict[tuple[float, float, int], Complexes] = {}

    @abstractmethod
    def undamped(self, frequencies: Floats, headings: Floats, speed: float) -> Undamped:
        """The motions, without viscous damping, in each pair of frequency and heading."""

    def viscous(self, speed: float) -> ViscousDamping | None:
        """The roll damping to add, if any."""
        return None

    def require_frequencies(self, frequencies: Floats) -> None:  # noqa: B027 - most providers take any frequency
        """Raise unless the RAOs are known at these frequencies."""

    def warnings(self, speed: float, sea_state: hw.SeaState | None = None) -> list[str]:
        """What a user should know about motions at this speed, in this sea."""
        return []

    def keeps_pace(self, frequencies: Floats, headings: Floats, speed: float) -> Flags:
        """Which waves are met so slowly that surge, sway and yaw are held finite, and not predicted."""
        return np.zeros(np.broadcast_shapes(frequencies.shape, headings.shape), dtype=bool)

    @abstractmethod
    def usual_frequencies(self) -> Floats:
        """Frequencies that show the shape of the RAOs."""

    def usual_headings(self) -> Floats:
        """Headings to tabulate unless others are asked for."""
        return np.array([0.0, 45.0, 90.0, 135.0, 180.0])

    def covers_compass(self) -> bool:
        """Whether every heading can be asked for."""
        return True

    def missed_share(self, sea_state: hw.SeaState) -> float:
        """The share of a sea's energy at frequencies where the RAOs are not known."""
        return 0.0

    def motions(
        self,
        frequencies: ArrayLike,
        headings: ArrayLike,
        speed: float | None = None,
        *,
        wave_amplitude: float | None = None,
    ) -> Motions:
        """The motions in regular waves, of shape (heading, frequency); `wave_amplitude` (m) sets the roll damping."""
        speed = self._checked(speed)
        omega, beta = regular_waves(frequencies, headings)
        self.require_frequencies(omega)
        omega, beta = np.meshgrid(omega, beta)
        undamped = self.undamped(omega.ravel(), beta.ravel(), speed)
        damping = np.zeros(omega.size)
        if viscous := self.viscous(speed):
            rate = np.abs(encounter_frequency(omega, beta, speed)).ravel() * (wave_amplitude or self.wave_amplitude)
            law, most = viscous.in_regular_waves, viscous.dampings.max()
            damping = balance(law, lambda trial: rate * np.abs(undamped.roll(trial)), damping, most)
        return self.packed(omega, beta, speed, undamped.with_damping(damping).reshape(*omega.shape, 6))

    def in_sea(self, sea_state: hw.SeaState, speed: float | None = None) -> SeaResponse:
        """The motions in a sea, with the roll damping that the sea's own roll calls for."""
        speed = self._checked(speed)
        frequencies = self.frequencies_for(sea_state)
        headings, variances = sea_state.variances(frequencies)
        undamped = self.on_lattice(frequencies, headings, speed)
        omega, beta = np.meshgrid(frequencies, headings)
        damping = 0.0
        if viscous := self.viscous(speed):
            weights = variances * encounter_frequency(omega, beta, speed) ** 2

            def rms_rate(trial: Floats) -> Floats:
                return np.asarray(np.sqrt(np.sum(weights * np.abs(undamped.roll(trial)) ** 2)))

            damping = float(balance(viscous.in_a_sea, rms_rate, np.zeros(()), viscous.dampings.max()))
        return SeaResponse(
            motions=self.packed(omega, beta, speed, undamped.with_damping(damping)),
            variances=variances,
            viscous_damping=damping,
            warnings=tuple(self.warnings(speed, sea_state)),
        )

    def time_series(
        self,
        sea_state: hw.SeaState,
        times: ArrayLike,
        *,
        seed: int = 0,
        point: Point | None = None,
        speed: float | None = None,
    ) -> TimeSeries:
        """The motion of a point (G by default) at `times`, in s. One seed is one sea, whatever the times."""
        response = self.in_sea(sea_state, speed)
        speed = response.motions.speed
        waves = sea_state.waves(seed)
        values = self.undamped(waves.frequencies, waves.headings, speed).with_damping(response.viscous_damping)
        motions = self.packed(waves.frequencies, waves.headings, speed, values)
        return record(waves, motions, times, self.frame.centre if point is None else point, response.warnings)

    def frequencies_for(self, sea_state: hw.SeaState) -> Floats:
        """The frequencies over which a sea is integrated: down to waves a twentieth of the ship's length, or shorter.

        They lie on one lattice for all seas, so that `on_lattice` can reuse its work.
        """
        lowest = sea_state.frequency_range(1e-6)[0]
        ship = np.sqrt(2 * np.pi * GRAVITY * 20 / self.length)
        highest = np.clip(ship, sea_state.frequency_range(5e-3)[1], sea_state.frequency_range(0)[1])
        first, last = np.log([max(lowest, highest / 1000), highest]) / self.band
        return np.exp(np.arange(np.floor(first), np.ceil(last) + 1) * self.band)

    def span_of(self, lattices: list[Floats]) -> Floats:
        """The stretch of the lattice that holds all these stretches."""
        ends = np.rint(np.log([lattice[[0, -1]] for lattice in lattices]) / self.band)
        return np.exp(np.arange(ends.min(), ends.max() + 1) * self.band)

    def prepare(self, frequencies: Floats, headings: Floats, speeds: Floats) -> None:
        """Solve for `on_lattice` at several speeds, if all can be kept: heading by heading, since speeds share work."""
        angles = np.unique(np.minimum(headings % 360, -headings % 360) if self.is_symmetric else headings)
        if len(self._blocks) + len(angles) * len(speeds) * (len(frequencies) // _BLOCK + 2) <= _MOST_BLOCKS:
            for angle, speed in itertools.product(sorted(angles, key=lambda each: abs(each - 90)), speeds.tolist()):
                self.on_lattice(frequencies, np.array([angle]), speed)

    def on_lattice(self, frequencies: Floats, headings: Floats, speed: float) -> Undamped:
        """`undamped` of shape (heading, frequency), for the frequencies of `frequencies_for`."""
        first, last = np.rint(np.log(frequencies[[0, -1]]) / self.band).astype(int)
        blocks = range(first // _BLOCK, last // _BLOCK + 1)
        if len(self._blocks) > _MOST_BLOCKS:
            self._blocks = {}
        rows, known = [], self._blocks
        for heading in (headings % 360).tolist():
            mirrored = self.is_symmetric and heading > 180
            angle = round(360 - heading if mirrored else heading, 9)
            lacking = np.array([block for block in blocks if (speed, angle, block) not in known])
            # Run by run, so that how a block is solved does not depend on which were asked for before.
            for absent in np.split(lacking, np.flatnonzero(np.diff(lacking) > 1) + 1) if len(lacking) else ():
                omega = np.exp((absent[:, None] * _BLOCK + np.arange(_BLOCK)).ravel() * self.band)
                solved = self.undamped(omega, np.full_like(omega, angle), speed)
                parts = np.stack([each.reshape(-1, _BLOCK, 6) for each in (solved.values, solved.sensitivity)], axis=1)
                known.update({(speed, angle, block): part for block, part in zip(absent.tolist(), parts, strict=True)})
            row = np.concatenate([known[speed, angle, block] for block in blocks], axis=1)
            rows.append(row * np.array([MIRROR, -MIRROR])[:, None] if mirrored else row)
        return Undamped(*np.stack(rows, axis=1)[:, :, first % _BLOCK : first % _BLOCK + len(frequencies)])

    def packed(self, frequencies: Floats, headings: Floats, speed: float, values: Complexes) -> Motions:
        """Motions from their values in m and radians."""
        return Motions(
            frequencies=frequencies,
            headings=headings,
            speed=speed,
            values=values * DEGREES * [motion not in self.missing for motion in Motions.NAMES],
            frame=self.frame,
            missing=self.missing,
            has_phases=self.has_phases,
        )

    def _checked(self, speed: float | None) -> float:
        if speed is not None and not 0 <= speed < 200:
            raise hw.InputError(f"the speed must be between 0 and 200 m/s, not {speed}")
        return self.speed if speed is None else float(speed)
