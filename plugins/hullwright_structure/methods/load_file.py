"""Read the RAOs of a load or of a stress from a user's table."""

import contextlib
import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_structure.seaway.climate import Transfer

_MOST_FREQUENCIES = 2000
_MOST_HEADINGS = 361
_CUT_SHORT = 0.3
_SAME_SPEED = 0.05
_AXES = {
    "frequency": hw.Heading("rad/s", aliases=("wave frequency", "omega", "ω", "freq"), required=False, needs_unit=True),
    "period": hw.Heading("s", aliases=("wave period",), required=False, needs_unit=True),
    "heading": hw.Heading("deg", aliases=("wave heading", "wave direction", "direction"), needs_unit=True),
    "speed": hw.Heading("m/s", aliases=("ship speed", "forward speed", "velocity"), required=False),
}


class Wanted(NamedTuple):
    """A column: its SI unit, the unit that an error proposes, and its names. The first wanted is required."""

    unit: str
    usual: str
    names: tuple[str, ...]


class Imported(NamedTuple):
    """The RAOs, with a row of amplitudes for each column that was found."""

    transfer: Transfer
    is_mirrored: bool
    warnings: list[str]


def read_transfer(
    path: Path,
    sheet: str | None,
    wanted: list[Wanted],
    head_seas: int | None,
    speed: float | None,
    length: float | None,
) -> Imported:
    """A table of one row for each heading and frequency. Headings on one side only are mirrored.

    `length` is the ship's, if it is known.
    """
    table, units, warnings = _read(path, sheet, wanted)
    axis = next((name for name in ("frequency", "period") if name in table), None)
    if axis is None:
        raise table.fault("no column is headed 'frequency' or 'period', of the wave; add or rename it")
    if table[axis].min() <= 0:
        raise table.fault(f"the {axis} must be above zero", int(table[axis].argmin()), axis)
    for name in (name for name in units if table[name].min() < 0):
        raise table.fault(f"{name} is an amplitude, and must not be negative", int(table[name].argmin()), name)
    if unread := [heading for heading in table.unread if "phase" not in heading.lower()]:
        warnings.append(unused_columns(path, unread))
    warnings += [
        f"{name!r} in {path.name} is read as a single amplitude; if it is the range in waves of 1 m amplitude, halve it"
        for name in units
        if re.search(r"range|double|peak.to.peak", name, re.IGNORECASE)
    ]
    if head_seas is None:
        warnings.append(f"{path.name} is taken to have head seas at 180°; confirm it with head_seas = 180, or write 0")
    rows, speed = _rows_at(table, speed, path.name, warnings)
    written = np.round(table["heading"][rows], 3)
    frequencies = (2 * np.pi / table[axis] if axis == "period" else table[axis])[rows]
    loads = np.array([hw.units.convert(table[name][rows], *pair) for name, pair in units.items()])
    first = np.unique(np.column_stack([written, frequencies]), axis=0, return_index=True)[1]
    if len(twice := np.setdiff1d(np.arange(len(rows)), first)):
        cure = "keep the rows of one cut or place, or add a column of speeds"
        raise table.fault(f"this heading and {axis} stand twice; {cure}", int(rows[twice[0]]))
    grid = np.unique(frequencies)
    if not (2 <= len(grid) <= _MOST_FREQUENCIES and len(np.unique(written)) <= _MOST_HEADINGS):
        raise table.fault(f"give 2 to {_MOST_FREQUENCIES:,} frequencies, at up to {_MOST_HEADINGS} headings")
    if not loads[0].any():
        raise table.fault(f"every {next(iter(units))} is zero; check the column")
    curves = {}
    for heading in np.unique(written).tolist():
        own = first[written[first] == heading]
        curve = [np.interp(grid, frequencies[own], load[own], left=0, right=0) for load in loads]
        curves[round(180 - heading if head_seas == 0 else heading, 3) % 360] = np.array(curve)
    warnings += _range_warnings(path.name, grid, written[first], frequencies[first], loads[0, first])
    warnings += _peak_warnings(path.name, float(frequencies[loads[0].argmax()]), length)
    if is_mirrored := len({heading > 180 for heading in curves if heading % 180}) < 2:
        curves |= {round(-heading % 360, 3): curve for heading, curve in curves.items()}
    headings = sorted(curves)
    amplitudes = np.stack([curves[heading] for heading in headings], axis=1)
    transfer = Transfer(headings=np.array(headings), frequencies=grid, amplitudes=amplitudes, speed=speed)
    return Imported(transfer, is_mirrored, warnings)


def unused_columns(path: Path, headings: Sequence[str]) -> str:
    return f"these columns of {path.name} are not used: {', '.join(headings[:8])}{'…' * (len(headings) > 8)}"


def _read(
    path: Path, sheet: str | None, wanted: list[Wanted]
) -> tuple[hw.FileTable, Mapping[str, tuple[str, str]], list[str]]:
    """The table, the units to convert each load between, and warnings. Many files leave the "/m" out of a unit."""

    def read(suffixes: tuple[str, ...]) -> tuple[hw.FileTable, Mapping[str, tuple[str, str]], list[str]]:
        units: dict[str, tuple[str, str]] = {}
        columns, plain = dict(_AXES), []
        for (unit, usual, (name, *aliases)), suffix in zip(wanted, suffixes, strict=True):
            aliases += [f"{each} {word}" for each in (name, *aliases) for word in ("amplitude", "amp", "rao")]
            heading = hw.Heading(usual + suffix, aliases=tuple(aliases), needs_unit=True)
            columns[name], units[name] = attrs.evolve(heading, required=not units), (usual, unit)
            plain += [] if suffix else [name]
        table = hw.read_table(path, columns, sheet=sheet)
        warnings = [
            f"{name} in {path.name} is taken to be for waves of 1 m amplitude, 2 m high; confirm it by a unit that "
            f"ends in /m, as in {units[name][0]}/m"
            for name in plain
            if name in table
        ]
        return table, {name: pair for name, pair in units.items() if name in table}, [*table.warnings, *warnings]

    first, *others = itertools.product(("/m", ""), repeat=len(wanted))
    try:
        return read(first)
    except hw.InputError:
        for suffixes in others:
            with contextlib.suppress(hw.InputError):
                return read(suffixes)
        raise


def _rows_at(table: hw.FileTable, speed: float | None, source: str, warnings: list[str]) -> tuple[hw.Indices, float]:
    if "speed" not in table:
        if speed:
            warnings.append(f"{source} is taken to be for {speed:.3g} m/s; confirm it with a column of speeds")
        return np.arange(table.rows), speed or 0.0
    held = np.unique(table["speed"])
    nearest = float(held[np.abs(held - (speed or 0.0)).argmin()])
    if abs(nearest - (speed or 0.0)) > _SAME_SPEED and (speed is not None or len(held) > 1):
        listed = ", ".join(f"{each:.4g}" for each in held[:8])
        raise table.fault(f"its speeds are {listed} m/s, and hers is {speed or 0:.4g} m/s; set `speed` to one of them")
    if speed is None and nearest > _SAME_SPEED:
        warnings.append(f"{source} is for {nearest:.3g} m/s, which is taken as her speed; confirm it with `speed`")
    return np.flatnonzero(table["speed"] == nearest), nearest


def _range_warnings(source: str, grid: Floats, headings: Floats, frequencies: Floats, loads: Floats) -> Iterator[str]:
    """The rows are sorted by heading, and then by frequency."""
    changes = np.diff(headings) != 0
    for ends, word in ((np.append(True, changes), "lower"), (np.append(changes, True), "higher")):
        worst = np.flatnonzero(ends)[loads[ends].argmax()]
        if (share := loads[worst] / loads.max()) > _CUT_SHORT:
            yield (
                f"{source} ends at {frequencies[worst]:.3g} rad/s with {share:.0%} of its peak, and counts as zero "
                f"beyond, which makes the result too low; add {word} frequencies"
            )
    if len(grid) < 15:
        yield f"{source} has only {len(grid)} frequencies, which can miss the peak; give 20 or more"


def _peak_warnings(source: str, peak: float, length: float | None) -> Iterator[str]:
    """Hertz for rad/s, or the reverse, puts the length of the worst wave out by 39 times."""
    wave = 2 * np.pi * hw.GRAVITY / peak**2
    if not (0.1 * length <= wave <= 10 * length if length else 10 <= wave <= 1500):
        yield (
            f"{source} peaks at {peak:.3g} rad/s, in waves {wave:,.0f} m long, where a hull's loads peak in waves of "
            "about her length; check the unit of its frequencies"
        )
