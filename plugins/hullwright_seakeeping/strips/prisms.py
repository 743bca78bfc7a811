"""A hull as a row of prisms, with the two-dimensional flow round each solved once for all frequencies."""

from collections.abc import Sequence
from functools import cached_property

import attrs
import numpy as np

from hullwright import GRAVITY, Complexes, Floats, Indices
from hullwright_seakeeping.strips.close_fit import Section, radiation_potentials
from hullwright_seakeeping.strips.interaction import interaction

LATERAL, VERTICAL = slice(0, 2), slice(2, 6)
SIDEWAYS, ROLLING, HEAVING, FROM_HEAVE, FROM_PITCH, SLOPE = range(6)
"""The flows round a strip: three of its own, two that the whole hull's heave and pitch add to them, and the slope of
its heave potential over the logarithm of the wavenumber."""

_FADING = np.array([2, 2, 1, 1, 1, 1])


def strip_edges(aft: float, forward: float, count: int) -> Floats:
    """Where strips meet, closer together towards the ends, where a hull changes fastest."""
    even = np.linspace(0, 1, count + 1)
    return np.asarray(aft + (forward - aft) * (0.5 * even + 0.5 * np.sin(np.pi / 2 * even) ** 2))


@attrs.frozen(eq=False, kw_only=True, slots=False)
class Strips:
    """Panels and potentials of every strip, aft to forward, padded with empty panels to one length.

    x is from the centre of buoyancy and z from the waterline. Normals are those of sway, heave and roll about the
    centre of gravity. They are doubled, so that a sum over the port half gives the integral over the whole section.
    """

    edges: Floats
    gravity_height: float
    y: Floats  # (strip, panel)
    z: Floats
    normals: Floats  # (mode, strip, panel)
    step: float  # Between the wavenumbers, in their logarithm.
    wavenumbers: Floats
    potentials: Complexes  # (wavenumber, flow, strip, panel)

    @cached_property
    def x(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @cached_property
    def widths(self) -> Floats:
        return np.diff(self.edges)

    @cached_property
    def powers(self) -> Floats:
        """The integrals of 1, x and x^2 over each strip."""
        return np.array([np.diff(self.edges**power) / power for power in (1, 2, 3)])

    @cached_property
    def volume(self) -> float:
        return float(self.widths @ (self.y * self.normals[0]).sum(axis=1))

    @cached_property
    def added_masses(self) -> Complexes:
        """(a - i b / w) / rho of each flow, as a force in sway, heave and roll: (wavenumber, flow, mode, strip)."""
        masses: Complexes = -np.einsum("kfsp,msp->kfms", self.potentials, self.normals)
        masses[:, LATERAL, 1] = masses[:, VERTICAL, ::2] = 0
        masses[:, SIDEWAYS, 2] = masses[:, ROLLING, 0] = (masses[:, SIDEWAYS, 2] + masses[:, ROLLING, 0]) / 2
        return masses

    def look_up(self, table: Complexes, encounter: Floats) -> Complexes:
        """Interpolate a table of shape (wavenumber, flow, ...) at encounter frequencies."""
        flat = np.ascontiguousarray(table).reshape(len(table), -1).view(float)
        values: Complexes = (self.interpolation(encounter) @ flat).view(complex).reshape(len(encounter), 6, -1)
        values.imag *= self._radiating(encounter)[:, :, None]
        return values.reshape(len(encounter), *table.shape[1:])

    def against(self, lateral: Floats, vertical: Floats, rows: slice) -> list[Floats]:
        """The lateral and the vertical flows' potentials, summed over panels with weights (strip, wave, panel).

        Each has the shape (strip, wave, wavenumber, flow and part), for those `rows` of the table.
        """
        return [
            (weights @ table[:, :, rows].reshape(*self.y.shape, -1)).reshape(*weights.shape[:2], -1, table.shape[-1])
            for weights, table in zip((lateral, vertical), self._by_strip, strict=True)
        ]

    def rows_for(self, encounter: Floats) -> slice:
        """The rows of the table that these encounter frequencies lie among."""
        first, _ = cubic_stencil(self._positions(encounter), len(self.wavenumbers))
        return slice(first.min(), first.max() + 4)

    def met_at(self, sums: list[Floats], rows: slice, encounter: Floats) -> Complexes:
        """The sums of `against` at each wave's own encounter frequency: shape (wave, flow, strip)."""
        first, shares = cubic_stencil(self._positions(encounter), len(self.wavenumbers))
        strips, waves, count, _ = sums[0].shape
        near, parts = count * np.arange(waves) + first - rows.start + np.arange(4)[:, None], []
        for each in sums:  # numpy is slow on short rows, so waves and flows make one long one.
            taken = each.reshape(strips, waves * count, -1).take(near, axis=1).reshape(strips, 4, -1)
            summed = np.einsum("skn,kn->sn", taken, shares.repeat(each.shape[-1], axis=1), order="C")
            parts.append(summed.view(complex).reshape(strips, waves, -1).transpose(1, 2, 0))
        flows = np.concatenate(parts, axis=1)
        flows.imag *= self._radiating(encounter)[..., None]
        return flows

    @cached_property
    def _by_strip(self) -> list[Floats]:
        turned = self.potentials.transpose(2, 3, 0, 1)
        return [np.ascontiguousarray(turned[..., flows]).view(float) for flows in (LATERAL, VERTICAL)]

    def interpolation(self, encounter: Floats) -> Floats:
        """Weights, of shape (frequency, wavenumber), that interpolate the tables cubically and hold their ends."""
        return cubic_weights(self._positions(encounter), len(self.wavenumbers))

    def _positions(self, encounter: Floats) -> Floats:
        wavenumbers = np.clip(encounter**2 / GRAVITY, self.wavenumbers[0], self.wavenumbers[-1])
        return np.asarray(np.log(wavenumbers / self.wavenumbers[0]) / self.step)

    def _radiating(self, encounter: Floats) -> Floats:
        """The factor on the imaginary part of each flow's tabulated potential: shape (frequency, flow).

        A negative frequency conjugates the potential. Below the table the radiated wave is over six ship lengths long
        and the flow is no longer two-dimensional: there the added mass is held, where two-dimensional theory would
        make it infinite, and the damping fades as that of a point source or dipole does.
        """
        wavenumbers = encounter**2 / GRAVITY
        low = np.minimum(wavenumbers / self.wavenumbers[0], 1.0)
        high = self.wavenumbers[-1] / np.maximum(wavenumbers, self.wavenumbers[-1])
        return np.asarray((np.sign(encounter) * high**2)[:, None] * low[:, None] ** _FADING)


def solve_strips(
    edges: Floats, sections: Sequence[Section | None], gravity_height: float, *, is_classic: bool, step: float
) -> Strips:
    """Solve the sections that stand for the strips between `edges`. `gravity_height` is G above the waterline, in m.

    Classic strips know nothing of one another: their last three flows are zero.
    """
    present = [index for index, section in enumerate(sections) if section is not None]
    edges, sections = edges[present[0] : present[-1] + 2], sections[present[0] : present[-1] + 1]
    nodes = np.concatenate([section.nodes for section in sections if section is not None])
    half_breadth, draught = np.abs(nodes).max(axis=0)
    lowest = 1 / (edges[-1] - edges[0])
    highest = max(16 / max(half_breadth, draught), 4 / draught, 10 * lowest)
    wavenumbers = lowest * np.exp(np.arange(0, np.log(highest / lowest) + step / 2, step))

    shape = (len(sections), max(len(section.starts) for section in sections if section is not None))
    y, z, normals = np.zeros(shape), np.zeros(shape), np.zeros((3, *shape))
    potentials = np.zeros((len(wavenumbers), 6, *shape), dtype=complex)
    solved: dict[bytes, Complexes] = {}
    for index, section in enumerate(sections):
        if section is None:
            continue
        key = (np.round(section.nodes / draught, 7) + 0.0).tobytes()  # A parallel middle body is solved once.
        if key not in solved:
            solved[key] = radiation_potentials(section, wavenumbers)
        used = slice(len(section.starts))
        y[index, used], z[index, used] = section.centres.T
        normals[:, index, used] = 2 * section.normals
        potentials[:, :3, index, used] = solved[key][:, [0, 2, 1]]
    normals[2] += gravity_height * normals[0]
    potentials[:, ROLLING] += gravity_height * potentials[:, SIDEWAYS]

    edges = edges - np.average((edges[1:] + edges[:-1]) / 2, weights=np.diff(edges) * (y * normals[0]).sum(axis=1))
    if not is_classic:
        heave = potentials[:, HEAVING]
        potentials[:, FROM_HEAVE : FROM_PITCH + 1] = interaction(edges, wavenumbers, y, z, normals, heave)
        # The slope serves a theory of short radiated waves, so it fades out towards the longest in the table.
        fade = np.clip(wavenumbers / lowest - 1, 0, 1)[:-1, None, None]
        potentials[:-1, SLOPE] = fade * np.gradient(heave, step, axis=0)[:-1]
    return Strips(
        edges=edges,
        gravity_height=gravity_height,
        y=y,
        z=z,
        normals=normals,
        step=step,
        wavenumbers=wavenumbers,
        potentials=potentials,
    )


def cubic_stencil(positions: Floats, count: int) -> tuple[Indices, Floats]:
    """Of `count` nodes at 0, 1, 2 and so on, the first of four round each position; and weights (4, position)."""
    first = np.clip(positions.astype(int) - 1, 0, count - 4)
    a, b, c, d = positions - first - np.arange(4)[:, None]
    return first, np.array([-b * c * d, 3 * a * c * d, -3 * a * b * d, a * b * c]) / 6


def cubic_weights(positions: Floats, count: int) -> Floats:
    """The same weights in a matrix of shape (position, node)."""
    first, cubics = cubic_stencil(positions, count)
    weights = np.zeros((len(positions), count))
    weights[np.arange(len(positions)), first + np.arange(4)[:, None]] = cubics
    return weights
