"""The equations of motion of Salvesen, Tuck and Faltinsen (1970), written to stay finite at any frequency.

The force on a strip is -(i w - U d/dx) of the momentum of the water round it. Integrating that by parts along the hull
gives every speed term of the theory, and at the aft end its transom terms. Everything here is per unit of water
density, about the centre of gravity, with angles in radians and the time factor exp(i w t).

Unless the strips are classic, heave and pitch gain two things that this theory leaves out. One is the flow between
strips, from `interaction`. The other is speed in the free-surface condition, to first order, as in Ogilvie and Tuck
(1969). It turns the wavenumber K into K + 2 i w U / g d/dx, so their integral over the surface is the slope of the
added mass over K. That slope acts on the whole velocity of a strip through the water, which includes speed times pitch.
Both sets of equations were derived anew, not copied from those papers.
"""

from functools import cached_property

import attrs
import numpy as np

from hullwright import GRAVITY, Complexes, Floats
from hullwright_seakeeping.response.conventions import (
    HEAVE,
    PITCH,
    ROLL,
    SURGE,
    SWAY,
    YAW,
    direction,
    encounter_frequency,
)
from hullwright_seakeeping.strips.prisms import FROM_HEAVE, FROM_PITCH, HEAVING, ROLLING, SIDEWAYS, SLOPE, Strips
from hullwright_seakeeping.strips.wave_loads import AREA, AREA_MOMENT, MOMENTUM, PRESSURE, hull_loads

# A strip at x moves by (_OFFSET + _LEVER x) in its own mode (sway, heave or roll) for each motion of the ship.
_MODE = np.array([0, 0, 1, 2, 1, 0])
_FLOW = np.array([SIDEWAYS, HEAVING, ROLLING])[_MODE]
_OFFSET = np.array([0.0, 1, 1, 1, 0, 0])
_LEVER = np.array([0.0, 0, 0, 0, -1, 1])
_COUPLED = np.array([(i, j) for plane in ((HEAVE, PITCH), (SWAY, ROLL, YAW)) for i in plane for j in plane]).T

LEAST_ENCOUNTER = 0.25
"""Surge, sway and yaw have no stiffness, so they are solved at no less than this share of the wave's frequency."""


def held_frequency(encounter: Floats, frequencies: Floats) -> Floats:
    """The encounter frequency, kept away from zero."""
    return np.copysign(np.maximum(np.abs(encounter), LEAST_ENCOUNTER * frequencies), encounter)


@attrs.frozen(eq=False, kw_only=True, slots=False)
class Ship:
    """Strips with a mass. Gyradii are those of the ship alone, in m; `gm` includes the loss to free surfaces."""

    strips: Strips
    gm: float
    roll_gyradius: float
    pitch_gyradius: float
    yaw_gyradius: float
    transom_terms: bool = True

    @cached_property
    def surge_added_mass(self) -> float:
        """Over the ship's mass: Lamb's value for the spheroid with the length and volume of the double body."""
        length = self.strips.edges[-1] - self.strips.edges[0]
        e = np.sqrt(np.clip(1 - 12 * self.strips.volume / (np.pi * length**3), 1e-4, 1 - 1e-9))
        alpha = 2 * (1 - e**2) / e**3 * (np.arctanh(e) - e)
        return float(alpha / (2 - alpha))

    def inertia(self) -> Floats:
        gyradii = np.array([1, 1, 1, self.roll_gyradius, self.pitch_gyradius, self.yaw_gyradius])
        return np.diag(self.strips.volume * gyradii**2)

    def stiffness(self) -> Floats:
        strips = self.strips
        area, moment, second = strips.powers @ -strips.normals[1].sum(axis=1)
        below = strips.widths @ (strips.y * (strips.z - strips.gravity_height) * strips.normals[0]).sum(axis=1)
        matrix = np.zeros((6, 6))
        matrix[HEAVE, HEAVE], matrix[PITCH, PITCH] = area, second + below
        matrix[HEAVE, PITCH] = matrix[PITCH, HEAVE] = -moment
        matrix[ROLL, ROLL] = strips.volume * self.gm
        return GRAVITY * matrix

    @cached_property
    def _sums(self) -> Complexes:
        """Added masses times 1, x and x^2 along the hull, and that of the aft end: (wavenumber, flow, mode, 4)."""
        masses = self.strips.added_masses
        return np.concatenate([masses @ self.strips.powers.T, masses[..., :1]], axis=-1)

    def radiation(self, encounter: Floats, speed: float, horizontal: Floats | None = None) -> Complexes:
        """-w^2 A + i w B, of shape (frequency, 6, 6). `horizontal` replaces w for surge, sway and yaw."""
        strips = self.strips
        aft = strips.edges[0]
        sums = strips.look_up(self._sums, encounter)
        from_heave, from_pitch = sums[:, FROM_HEAVE, 1], sums[:, FROM_PITCH, 1]
        sums[:, HEAVING, 1, 0] += from_heave[:, 0]
        sums[:, HEAVING, 1, 1] += (from_heave[:, 1] + from_pitch[:, 0]) / 2
        sums[:, HEAVING, 1, 2] += from_pitch[:, 1]
        # Only the pairs of motions that are coupled, with frequency last: numpy is slow on short rows.
        force, motion = _COUPLED
        m0, m1, m2, end = np.ascontiguousarray(sums[:, _FLOW[motion], _MODE[force]].T)
        rates = _rates(encounter, horizontal)
        s = rates.T[motion]
        offset, lever, own_offset, own_lever = (each[at, None] for at in _COUPLED for each in (_OFFSET, _LEVER))
        weight, velocity = s * offset + speed * lever, s * own_offset - speed * own_lever
        terms = weight * velocity * m0 + s * (
            (weight * own_lever + lever * velocity) * m1 + s * (lever * own_lever) * m2
        )
        if self.transom_terms:
            terms += speed * (offset + lever * aft) * end * (velocity + s * (own_lever * aft))
        matrix = np.zeros((len(encounter), 6, 6), dtype=complex)
        matrix[:, force, motion] = terms.T
        # With S the slope, u the weight and v the velocity, these are i U / w times the integral of S (u v' - u' v).
        slope = sums[:, SLOPE, 1, 0]
        matrix[:, HEAVE, PITCH] += 1j * encounter * speed * slope
        matrix[:, PITCH, HEAVE] -= 1j * encounter * speed * slope
        matrix[:, PITCH, PITCH] -= 2 * speed**2 * slope
        matrix[:, SURGE, SURGE] = rates[:, SURGE] ** 2 * self.surge_added_mass * strips.volume
        return matrix

    def impedance(self, encounter: Floats, speed: float, horizontal: Floats | None = None) -> Complexes:
        """The force that unit motion needs, without viscous damping: shape (frequency, 6, 6)."""
        matrix, (masses, stiffness) = self.radiation(encounter, speed, horizontal), self._dry_terms
        matrix[:, range(6), range(6)] += _rates(encounter, horizontal) ** 2 * masses
        matrix += stiffness
        return matrix

    @cached_property
    def _dry_terms(self) -> tuple[Floats, Floats]:
        return np.diag(self.inertia()), self.stiffness()

    def excitation(self, frequencies: Floats, headings: Floats, speed: float) -> Complexes:
        """Forces and moments of unit waves, one for each pair of frequency and heading: shape (wave, 6)."""
        strips = self.strips
        encounter = encounter_frequency(frequencies, headings, speed)
        along = frequencies**2 / GRAVITY * direction(headings)[0]
        plain, moment, aftmost = hull_loads(strips, frequencies, headings, speed)

        m0, m1, s = plain[:, MOMENTUM], moment[:, MOMENTUM], 1j * encounter[:, None]
        m0[:, HEAVING] += m0[:, FROM_HEAVE]
        m1[:, HEAVING] += m0[:, FROM_PITCH]
        forces = _OFFSET * plain[:, PRESSURE][:, _MODE] + _LEVER * moment[:, PRESSURE][:, _MODE]
        forces -= (s * _OFFSET + speed * _LEVER) * m0[:, _FLOW] + s * _LEVER * m1[:, _FLOW]
        forces[:, HEAVE] -= 1j * speed * along * m0[:, SLOPE]
        forces[:, PITCH] += speed * (1j * along * m1[:, SLOPE] + m0[:, SLOPE])
        # The slope is zero below the table of wavenumbers, so this term stays finite.
        over_encounter = encounter / np.maximum(encounter**2, GRAVITY * strips.wavenumbers[0])
        forces[:, PITCH] += speed**2 * along * over_encounter * m0[:, SLOPE]
        if self.transom_terms:
            aft = strips.edges[0]
            leaving = aftmost[:, MOMENTUM][:, _FLOW] * np.exp(-1j * along * aft)[:, None]
            forces -= speed * (_OFFSET + _LEVER * aft) * leaving

        # The lengthwise pressure gradient, summed over the displaced volume, drives surge and adds to pitch.
        gradient = 1j * GRAVITY * along
        forces[:, SURGE] = gradient * plain[:, AREA] * (1 + self.surge_added_mass * encounter / frequencies)
        forces[:, PITCH] += gradient * plain[:, AREA_MOMENT]

        # Liquids in tanks lean with the wave's apparent gravity, so GM acts on the roll relative to the mean slope.
        strip_gm = -strips.widths @ (strips.y * strips.normals[2]).sum(axis=1) / strips.volume
        forces[:, ROLL] -= (self.gm - strip_gm) * plain[:, 0]
        return np.asarray(forces)


def _rates(encounter: Floats, horizontal: Floats | None) -> Complexes:
    rates = np.repeat(1j * encounter[:, None], 6, axis=1)
    if horizontal is not None:
        rates[:, [SURGE, SWAY, YAW]] = 1j * horizontal[:, None]
    return rates
