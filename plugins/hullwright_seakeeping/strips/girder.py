"""The terms of `equations` for heave and pitch, summed only as far as each cut through the hull.

The force on a strip is -(i w - U d/dx) of the water's momentum, so the sum keeps an end term at the cut.
"""

import attrs
import numpy as np

from hullwright import GRAVITY, Complexes, Floats
from hullwright_seakeeping.response.conventions import HEAVE, PITCH, direction, encounter_frequency
from hullwright_seakeeping.strips.equations import Ship
from hullwright_seakeeping.strips.prisms import HEAVING, SLOPE, Strips
from hullwright_seakeeping.strips.wave_loads import AREA_MOMENT, MOMENTUM, PRESSURE, phase_integrals, strip_loads


def water_aft_of(ship: Ship, cuts: Floats, frequencies: Floats, headings: Floats, speed: float) -> Complexes:
    """As `GirderWater.aft_of`, per unit of density."""
    strips = ship.strips
    aft, bow = strips.edges[[0, -1]]
    cuts = np.append(cuts, bow)
    # The strips again, parted at the cuts. Only their lengths and places are used.
    pieces = attrs.evolve(strips, edges=np.union1d(strips.edges, cuts.clip(aft, bow)))
    owner = (np.searchsorted(strips.edges, pieces.x) - 1).clip(0, len(strips.x) - 1)
    is_aft = (pieces.x[:, None] < cuts).astype(float)
    at_cut = np.array([np.interp(cuts, strips.x, row) for row in np.eye(len(strips.x))]) * (cuts > aft) * (cuts < bow)
    leaves = ship.transom_terms * (cuts > aft)

    encounter = encounter_frequency(frequencies, headings, speed)
    s, along = 1j * encounter[:, None], frequencies**2 / GRAVITY * direction(headings)[0]
    loads = strip_loads(strips, frequencies, headings, speed)
    mass, diffracted = (
        strips.look_up(strips.added_masses[:, :, 1], encounter)[:, HEAVING],
        loads[:, MOMENTUM][:, HEAVING],
    )
    spring = GRAVITY * strips.normals[1].sum(axis=1)[owner]
    below = GRAVITY * (strips.y * (strips.z - strips.gravity_height) * strips.normals[0]).sum(axis=1)

    def summed(force: Complexes, first: Complexes, momentum: Complexes, ends: Complexes) -> Complexes:
        """From each piece's force, x times it and momentum; and the momentum at each cut and at the stern."""
        total, lost = force @ is_aft, speed * ends[:, -1:] * leaves
        moment = cuts * total + (speed * momentum - first) @ is_aft - lost * (cuts - aft)
        return np.array([total + speed * ends[:, :-1] - lost, moment])

    places, at_ends = np.append(cuts, aft), np.column_stack([at_cut, np.eye(len(strips.x))[0]])
    plain, levered = phase_integrals(pieces, along)
    pushing = (loads[:, PRESSURE][:, 1] - s * diffracted)[:, owner]
    ends = diffracted @ at_ends * np.exp(-1j * along[:, None] * places)
    wave = summed(pushing * plain, pushing * levered, diffracted[:, owner] * plain, ends)

    (x0, x1, x2), own, ends = pieces.powers, mass[:, owner], mass @ at_ends
    rising, sliding = spring - s**2 * own, -s * speed * own
    heave = summed(rising * x0, rising * x1, s * own * x0, s * ends)
    momentum, ends = own * (speed * x0 - s * x1), ends * (speed - s * places)
    pitch = summed(sliding * x0 - rising * x1, sliding * x1 - rising * x2, momentum, ends)

    # What the equations know only for the whole hull is spread as the strips' power to make waves.
    found = np.stack([wave, heave, pitch], axis=2)
    if strips.potentials[:, SLOPE].any():
        rest = _on_whole_hull(ship, frequencies, headings, speed) - found[..., -1]
    else:  # The classic theory has only the pitching moment of lengthwise pressures.
        rest = np.zeros_like(found[..., -1])
        rest[1, :, 0] = 1j * GRAVITY * along * (loads[:, AREA_MOMENT][:, owner] * plain).sum(axis=1)
        rest[1, :, 2] = -below @ strips.widths
    spread = _spread(pieces, spring**2, cuts)
    found += rest[0, ..., None] * spread[:, None, None, 0] + rest[1, ..., None] * spread[:, None, None, 1]
    return found[..., :-1]


def _spread(pieces: Strips, weights: Floats, cuts: Floats) -> Floats:
    """The force and moment aft of each cut, of loads that are linear in x times `weights` and give 1 at the last."""
    x0, x1, x2 = (weights * pieces.powers) @ (pieces.x[:, None] < cuts)
    sums = np.array([[x0, x1], [cuts * x0 - x1, cuts * x1 - x2]])
    return np.asarray(np.einsum("lsc,st->ltc", sums, np.linalg.inv(sums[..., -1])))


def _on_whole_hull(ship: Ship, frequencies: Floats, headings: Floats, speed: float) -> Complexes:
    """The force, and the moment about the bow, by the equations of motion: shape (2, wave, cause)."""
    encounter, vertical = encounter_frequency(frequencies, headings, speed), [HEAVE, PITCH]
    resisting = (ship.radiation(encounter, speed) + ship.stiffness())[:, vertical][:, :, vertical]
    whole = np.concatenate([ship.excitation(frequencies, headings, speed)[:, vertical, None], -resisting], axis=2)
    return np.array([whole[:, 0], whole[:, 1] + ship.strips.edges[-1] * whole[:, 0]])
