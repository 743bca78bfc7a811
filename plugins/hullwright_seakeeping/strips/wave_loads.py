"""What a regular wave does to each strip, and the sums of that along the hull."""

import functools

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from hullwright import GRAVITY, Complexes, Floats
from hullwright_seakeeping.response.conventions import direction, encounter_frequency
from hullwright_seakeeping.strips.prisms import Strips, cubic_stencil

PRESSURE, MOMENTUM, AREA, AREA_MOMENT = slice(0, 3), slice(3, 9), 9, 10
"""The force of the undisturbed wave in sway, heave and roll; the momentum that goes with each flow, by Haskind's
relation; and the section's area and its moment about G, weighted by the wave's pressure."""

_UNMOVED = [0, 1, 2, AREA, AREA_MOMENT]  # Speed does not change these.
_CHUNK = 64  # Waves at once; more would leave the processor's cache.
_STEP = 0.04  # In the logarithm of frequency. Loads on a section change slowly, unlike those on the whole hull.


def hull_loads(strips: Strips, frequencies: Floats, headings: Floats, speed: float) -> Complexes:
    """Each load's integral along the hull, that of x times it, and its value on the aftmost strip: (3, wave, load).

    Many close frequencies at one heading are interpolated between fewer.
    """
    if len(frequencies) > 2 * len(_nodes_round(frequencies)) and not np.ptp(headings):
        return _band(strips, np.asarray(frequencies, dtype=float).tobytes(), float(headings[0])).at(speed)
    loads = strip_loads(strips, frequencies, headings, speed)
    sums = _phases(strips, frequencies, headings) @ loads.mT
    return np.array([sums[:, 0], sums[:, 1], loads[..., 0]])


def strip_loads(strips: Strips, frequencies: Floats, headings: Floats, speed: float) -> Complexes:
    """Each load by length, without the wave's phase along the hull: shape (wave, load, strip)."""
    parts = [slice(first, first + _CHUNK) for first in range(0, len(frequencies), _CHUNK)]
    return np.concatenate([_Waves(strips, frequencies[part], headings[part], speed).at(speed) for part in parts])


def phase_integrals(strips: Strips, q: Floats) -> tuple[Complexes, Complexes]:
    """The exact integrals of exp(-i q x) and x exp(-i q x) over each strip, so that short waves do not alias."""
    half = q[:, None] * strips.widths / 2
    centre = strips.widths * np.exp(-1j * q[:, None] * strips.x)
    sinc = np.sinc(half / np.pi)
    small = np.abs(half) < 1e-3
    bessel = np.where(small, half / 3, (sinc - np.cos(half)) / np.where(small, 1.0, half))
    return np.asarray(centre * sinc), np.asarray(centre * (strips.x * sinc - 0.5j * strips.widths * bessel))


def _phases(strips: Strips, frequencies: Floats, headings: Floats) -> Complexes:
    return np.stack(phase_integrals(strips, frequencies**2 / GRAVITY * direction(headings)[0]), axis=1)


def _nodes_round(frequencies: Floats) -> Floats:
    low, high = np.floor(np.log([frequencies.min(), frequencies.max()]) / _STEP)
    return np.arange(low - 1, high + 3)


class _Waves:
    """The loads of some waves on each strip, as far as they do not depend on speed. With `speed`, for that alone."""

    def __init__(self, strips: Strips, frequencies: Floats, headings: Floats, speed: float | None = None) -> None:
        self._strips, self._waves = strips, (frequencies, headings)
        k, sine = frequencies[:, None] ** 2 / GRAVITY, direction(headings)[1][:, None]
        ny, nz, n_roll = strips.normals
        across = np.where(sine == 0, 1e-12 * k, k * sine)
        decay = np.exp(k * strips.z[:, None])  # (strip, wave, panel)
        phase = (across * strips.y[:, None]).astype(np.float32)  # Sines are several times as fast in single precision.
        even, breadth = decay * np.cos(phase), decay * np.sin(phase) / across
        odd = breadth * (k * sine)

        def total(wave: Floats, normal: Floats) -> Floats:
            return np.asarray((wave @ normal[..., None])[..., 0].T)

        self.at_rest = loads = np.zeros((len(frequencies), 11, len(strips.x)), dtype=complex)
        loads[:, PRESSURE] = GRAVITY * np.stack([1j * total(odd, ny), -total(even, nz), 1j * total(odd, n_roll)], 1)
        loads[:, AREA] = total(breadth, ny)
        loads[:, AREA_MOMENT] = total(breadth, ny * (strips.z - strips.gravity_height))
        sideways, upward = sine * ny[:, None], nz[:, None]
        self._rows = slice(0, None) if speed is None else strips.rows_for(encounter_frequency(*self._waves, speed))
        self._sums = strips.against(odd * upward + even * sideways, even * upward - odd * sideways, self._rows)

    def momentum(self, frequencies: Floats, headings: Floats, speed: float) -> Complexes:
        """Of shape (wave, flow, strip), for these waves or their mirror images fore and aft."""
        momentum = self._strips.met_at(self._sums, self._rows, encounter_frequency(frequencies, headings, speed))
        return np.asarray(momentum * (frequencies[:, None] * np.array([1, 1, 1j, 1j, 1j, 1j]))[..., None])

    def at(self, speed: float) -> Complexes:
        """Of shape (wave, load, strip)."""
        loads = self.at_rest.copy()
        loads[:, MOMENTUM] = self.momentum(*self._waves, speed)
        return loads


class _Band:
    """Many close frequencies at one heading. Those between the same two nodes share a cell, each in its own seat."""

    def __init__(self, strips: Strips, frequencies: Floats, heading: float) -> None:
        nodes = _nodes_round(frequencies)
        self._waves = np.exp(nodes * _STEP), np.full_like(nodes, heading)
        off_beam = abs(heading % 360 - 180) - 90
        self._nodes = _at_nodes(strips, self._waves[0].tobytes(), (90 if heading % 360 <= 180 else 270) + abs(off_beam))
        cells, shares = cubic_stencil(np.log(frequencies) / _STEP - nodes[0], len(nodes))
        order, seats = np.argsort(cells, kind="stable"), np.empty_like(cells)
        seats[order] = np.arange(len(cells)) - np.searchsorted(cells[order], cells[order])
        self._cells, self._seats, self._shares = cells, seats, np.ascontiguousarray(shares.T)[:, None]
        self._phases = np.zeros((len(nodes) - 3, seats.max() + 1, 2, len(strips.x)), dtype=complex)
        self._phases[cells, seats] = _phases(strips, frequencies, np.full_like(frequencies, heading))
        self._sums = np.zeros((3, len(frequencies), 11), dtype=complex)
        self._sums[..., _UNMOVED] = self._along_hull(self._nodes.at_rest[:, _UNMOVED])

    def at(self, speed: float) -> Complexes:
        """As `hull_loads`."""
        sums = self._sums.copy()
        sums[..., MOMENTUM] = self._along_hull(self._nodes.momentum(*self._waves, speed))
        return sums

    def _along_hull(self, loads: Complexes) -> Complexes:
        """Summing along the hull first leaves far fewer numbers to interpolate."""
        (cells, seats, _, strips), count = self._phases.shape, loads.shape[1]
        near = sliding_window_view(loads.reshape(-1, strips), 4 * count, axis=0)[::count]
        sums = (self._phases.reshape(cells, -1, strips) @ near).reshape(cells, seats, 2, 4, count)
        whole = self._shares[:, None] @ sums[self._cells, self._seats].view(float)
        aftmost = self._shares @ near[self._cells, 0].reshape(-1, 4, count).copy().view(float)
        return np.array([whole[:, 0, 0], whole[:, 1, 0], aftmost[:, 0]]).view(complex)


@functools.lru_cache(maxsize=1)
def _at_nodes(strips: Strips, frequencies: bytes, heading: float) -> _Waves:
    """The last is kept, since a strip meets waves alike from as far before the beam as abaft it."""
    nodes = np.frombuffer(frequencies)
    return _Waves(strips, nodes, np.full_like(nodes, heading))


@functools.lru_cache(maxsize=1)
def _band(strips: Strips, frequencies: bytes, heading: float) -> _Band:
    """The last is kept, since a survey asks for the same waves at one speed after another."""
    return _Band(strips, np.frombuffer(frequencies), heading)
