"""RAOs by strip theory, at any speed, heading and frequency."""

import attrs
import numpy as np

import hullwright as hw
from hullwright import GRAVITY, Complexes, Flags, Floats
from hullwright_seakeeping.response.conventions import HEAVE, PITCH, ROLL, encounter_frequency
from hullwright_seakeeping.response.motions import Frame
from hullwright_seakeeping.response.rao import UNSTEERED
from hullwright_seakeeping.response.solved_rao import SolvedRao
from hullwright_seakeeping.strips.cutting import Cut
from hullwright_seakeeping.strips.equations import LEAST_ENCOUNTER, Ship, held_frequency
from hullwright_seakeeping.strips.girder import water_aft_of
from hullwright_seakeeping.strips.prisms import SLOPE
from hullwright_seakeeping.strips.validity import FROUDE_NUMBER


class StripRao(SolvedRao):
    """The RAOs of a ship with positive GM; or, with `missing`, only those of the vertical plane."""

    is_symmetric = True
    rigid_body_warnings: tuple[str, ...] = ()

    def __init__(
        self, ship: Ship, *, cut: Cut, density: float, frame: Frame, speed: float, length: float, wave_amplitude: float
    ) -> None:
        super().__init__(frame=frame, speed=speed, length=length, wave_amplitude=wave_amplitude)
        self.ship, self.cut, self.density = ship, cut, density
        if ship.gm <= 0:
            self.missing = frozenset({"sway", "roll", "yaw"})
            self.ship = attrs.evolve(ship, gm=length)  # Any stiffness keeps the unused equations regular.

    def impedance(self, frequencies: Floats, headings: Floats, speed: float) -> Complexes:
        encounter = encounter_frequency(frequencies, headings, speed)
        return self.density * self.ship.impedance(encounter, speed, held_frequency(encounter, frequencies))

    def excitation(self, frequencies: Floats, headings: Floats, speed: float) -> Complexes:
        return self.density * self.ship.excitation(frequencies, headings, speed)

    def aft_of(self, cuts: Floats, frequencies: Floats, headings: Floats, speed: float) -> Complexes:
        return self.density * water_aft_of(self.ship, cuts, frequencies, headings, speed)

    def roll_impedance(self, frequencies: Floats, speed: float) -> Complexes:
        return np.asarray(self.density / np.linalg.inv(self.ship.impedance(frequencies, speed))[:, ROLL, ROLL])

    @property
    def roll_stiffness(self) -> float:
        return self.density * GRAVITY * self.ship.strips.volume * self.ship.gm

    def warnings(self, speed: float, sea_state: hw.SeaState | None = None) -> list[str]:
        froude = speed / np.sqrt(GRAVITY * self.length)
        found = FROUDE_NUMBER.warnings(froude)
        if froude > 0.25 and self.ship.strips.potentials[:, SLOPE].any():
            found.append(
                "above Froude number 0.25 the peak of heave can be up to a third too low; "
                'compare with theory = "classic"'
            )
        if sea_state is not None:
            frequencies = self.frequencies_for(sea_state)
            headings, variances = sea_state.variances(frequencies)
            share = variances[self.keeps_pace(frequencies, headings[:, None], speed)].sum() / variances.sum()
            if share > 0.1:
                found.append(f"the ship nearly keeps pace with {share:.0%} of the sea's energy; {UNSTEERED}")
        return found

    def keeps_pace(self, frequencies: Floats, headings: Floats, speed: float) -> Flags:
        return np.abs(encounter_frequency(frequencies, headings, speed)) < LEAST_ENCOUNTER * frequencies

    def usual_frequencies(self) -> Floats:
        """From waves an eighth of her length, down past the resonance of roll."""
        unit = np.sqrt(2 * np.pi * GRAVITY / self.length)
        resonance = [self.roll_frequency] if self.roll_frequency else []
        lowest = min([0.25 * unit, *(0.6 * frequency for frequency in resonance)])
        highest = max([2.8 * unit, *(1.4 * frequency for frequency in resonance)])
        return np.unique([*np.geomspace(lowest, highest, 90), *resonance])

    def vertical_periods(self) -> dict[str, float]:
        """The natural periods of heave and of pitch, each with the other held, at rest; in s."""
        trials = np.geomspace(0.1, 100, 300) * np.sqrt(GRAVITY / self.length)
        stiffness, periods = self.ship.impedance(trials, 0.0).real, {}
        for name, index in (("heave", HEAVE), ("pitch", PITCH)):
            curve = stiffness[:, index, index]
            if first := int(np.argmax(curve <= 0)):
                periods[name] = float(2 * np.pi / np.interp(0, curve[[first, first - 1]], trials[[first, first - 1]]))
        return periods


def gyradius_squared_for_period(ship: Ship, period: float) -> float:
    """The square of the dry roll gyradius that gives a natural period; negative if the water alone is too heavy."""
    frequency = np.array([2 * np.pi / period])
    weightless = attrs.evolve(ship, roll_gyradius=0.0)
    stiffness = (1 / np.linalg.inv(weightless.impedance(frequency, 0.0))[0, ROLL, ROLL]).real
    return float(stiffness / (ship.strips.volume * frequency[0] ** 2))
