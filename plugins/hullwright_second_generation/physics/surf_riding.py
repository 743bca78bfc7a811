"""Level 2 for surf-riding: Melnikov's threshold in each regular wave, and how often a sea brings that wave."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hullwright import GRAVITY, Floats
from hullwright_second_generation.physics.sections import Sections
from hullwright_second_generation.physics.waves import MEAN_OVER_ZERO_CROSSING_PERIOD

LENGTH_RATIOS = np.linspace(1.0, 3.0, 81)
STEEPNESSES = np.linspace(0.03, 0.15, 101)

_ALL_WAVES = LENGTH_RATIOS[:, None], STEEPNESSES
_BANDWIDTH = 0.425

Resistance = Callable[[Floats], Floats]


class Thrust(NamedTuple):
    """Effective thrust τ0 n² + τ1 n u + τ2 u² (N), with n in turns a second and u in m/s."""

    tau0: float
    tau1: float
    tau2: float

    @classmethod
    def of(
        cls, coefficients: tuple[float, float, float], diameter: float, wake: float, deduction: float, density: float
    ) -> "Thrust":
        """From K_T = κ0 + κ1 J + κ2 J² of one propeller."""
        scale = (1 - deduction) * density * diameter**4
        return cls(*(kappa * scale * ((1 - wake) / diameter) ** power for power, kappa in enumerate(coefficients)))

    def revolutions(self, speed: Floats, speed_squared: Floats, resistance: Floats) -> Floats:
        """The larger n that balances the resistance; zero where the thrust exceeds it at any n."""
        linear = self.tau1 * speed
        discriminant = linear**2 - 4 * self.tau0 * (self.tau2 * speed_squared - resistance)
        root = (np.sqrt(np.maximum(discriminant, 0)) - linear) / (2 * self.tau0)
        return np.where(discriminant >= 0, np.maximum(root, 0), 0.0)


class Thresholds(NamedTuple):
    """For each wave [length, steepness]: surge force (N), critical revolutions (1/s), and their calm-water speed."""

    force: Floats
    revolutions: Floats
    speed: Floats


def celerity(wave_length: Floats) -> Floats:
    return np.sqrt(GRAVITY * wave_length / (2 * math.pi))


def thresholds(
    length: float, sections: Sections, mass: float, density: float, resistance: Resistance, thrust: Thrust
) -> Thresholds:
    """Melnikov's balance: thrust equals resistance on average along the undamped orbit from one crest to the next.

    `mass` includes the added mass. The orbit is u = c − 2 √(f/(k m)) cos(y/2). Its means are taken by quadrature, which
    equals the closed form of the guidelines for a quintic resistance and serves for any other curve too.
    """
    wave_length = length * LENGTH_RATIOS[:, None]
    k = 2 * math.pi / wave_length
    pressure = np.exp(k * (1j * sections.x - sections.draught / 2)) @ (sections.area * sections.length)
    force = density * GRAVITY * k * STEEPNESSES * wave_length / 2 * np.abs(pressure)[:, None]
    nodes, weights = np.polynomial.legendre.leggauss(12)
    swing = 2 * np.sqrt(force / (k * mass))
    orbit = celerity(wave_length)[..., None] - swing[..., None] * np.cos((nodes + 1) * math.pi / 4)
    critical = thrust.revolutions(*(values @ weights / 2 for values in (orbit, orbit**2, resistance(orbit))))

    speeds = np.linspace(0, celerity(wave_length).max(), 4001)
    # Past a hump in resistance the ship needs the revolutions that took her over it.
    needed = np.maximum.accumulate(thrust.revolutions(speeds, speeds**2, resistance(speeds)))
    return Thresholds(force, critical, np.interp(critical, needed, speeds))


def wave_weights(length: float, hs: float, tz: float, waves: tuple[Floats, Floats] = _ALL_WAVES) -> Floats:
    """The probability of each wave [length, steepness] in a sea state, from Longuet-Higgins's joint density.

    The sum is under 1, because most waves are shorter or gentler than those of the grid. `waves` may pick some of them.
    """
    period = MEAN_OVER_ZERO_CROSSING_PERIOD * tz
    (r, s), root = waves, math.sqrt(1 + _BANDWIDTH**2)
    cell = (LENGTH_RATIOS[1] - LENGTH_RATIOS[0]) * (STEEPNESSES[1] - STEEPNESSES[0])
    scale = 4 * math.sqrt(GRAVITY) / (math.pi * _BANDWIDTH) * length**2.5 * period / hs**3 * root / (1 + root) * cell
    mismatch = 1 + (1 - np.sqrt(GRAVITY * period**2 / (2 * math.pi * r * length))) ** 2 / _BANDWIDTH**2
    return np.asarray(scale * r**1.5 * s**2 * np.exp(-2 * (length * r / hs) ** 2 * mismatch * s**2))


def probabilities(length: float, critical_speeds: Floats, hs: Floats, tz: Floats, speeds: Floats) -> Floats:
    """The probability [sea state, speed] that a wave makes the ship surf-ride."""
    rows, columns = np.nonzero(critical_speeds < speeds.max())
    waves, riding = (LENGTH_RATIOS[rows], STEEPNESSES[columns]), critical_speeds[rows, columns, None] < speeds
    weights = np.array([wave_weights(length, *sea, waves) for sea in zip(hs, tz, strict=True)])
    return np.asarray(weights @ riding.astype(float))
