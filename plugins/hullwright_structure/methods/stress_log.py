"""Read a log of stress or strain, and part it where it is broken."""

import contextlib
import datetime
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats, Indices
from hullwright_structure.cycles import faults
from hullwright_structure.methods.load_file import unused_columns

_TIME = ("t", "elapsed time", "timestamp", "date time", "time stamp")
_BREAK = 5.0  # Times the usual step.
_BEYOND_YIELD = 1.5e9


class Log(NamedTuple):
    """Stresses in Pa. `pieces` holds the rows of each unbroken stretch, and `step` is None at uneven times."""

    times: Floats | None
    stresses: Floats
    pieces: list[Indices]
    step: float | None
    warnings: list[str]


def read_log(path: Path, sheet: str | None, column: str | None, unit: str | None, youngs_modulus: float | None) -> Log:
    """With `youngs_modulus` the column is one of strain. `unit` serves where the file names none."""
    kind, base = ("stress", "MPa") if youngs_modulus is None else ("strain", "µm/m")
    name, wanted = column or kind, hw.spelling_of(unit, base) if unit else base
    aliases = () if column else (("sigma", "hot spot stress") if kind == "stress" else ("microstrain",))
    heading = hw.Heading(wanted, aliases=aliases, gaps=True, needs_unit=unit is None)
    try:
        table, times = _with_times(path, sheet, {name: heading})
    except hw.InputError as error:
        cure = "a channel of another name needs `column`, and one of strain youngs_modulus"
        raise hw.InputError(f"{error}; {cure}" if "no column is headed" in str(error) else str(error)) from None
    stresses = hw.units.convert(np.ma.filled(table[name], np.nan), wanted, "Pa" if kind == "stress" else "")
    stresses = stresses * (youngs_modulus or 1.0)
    rows, warnings, step = np.flatnonzero(np.isfinite(stresses)), list(table.warnings), None
    breaks = np.diff(rows) > _BREAK
    if times is not None and len(rows) > 1:
        steps = np.diff(times[rows])
        if steps.min() <= 0:
            raise table.fault("the time does not rise; sort the rows, or keep more decimals", rows[steps.argmin() + 1])
        usual = float(np.median(steps))
        if np.mean(np.abs(steps / usual - 1) < 0.5) > 0.9:
            breaks |= steps > _BREAK * usual
            step = float(steps[steps < 1.5 * usual].mean())
        else:
            breaks |= steps > _BREAK * np.quantile(steps, 0.9, method="lower")
    pieces = [piece for piece in np.split(rows, np.flatnonzero(breaks) + 1) if len(piece) > 1]
    if not pieces:
        raise table.fault(f"{name} has no two readings in a row; check the column")
    if count := int(breaks.sum()):
        warnings.append(f"{path.name} has {count:,} gap{'s' * (count > 1)}, and each unbroken piece is counted alone")
    if count := int(((np.diff(rows) > 1) & ~breaks).sum()):
        warnings.append(f"{path.name} lacks a few readings in {count:,} place{'s' * (count > 1)}, which are bridged")
    if unit and _has_own_unit(path, sheet, name, heading):
        warnings.append(f"{path.name} gives its own unit, so unit = {unit!r} does not count")
    if table.unread and (column is None or times is None):
        warnings.append(unused_columns(path, table.unread))
    warnings += _doubts(table, name, path.name, rows, stresses[rows])
    return Log(times, stresses, pieces, step, warnings)


def _doubts(table: hw.FileTable, name: str, source: str, rows: Indices, readings: Floats) -> Iterator[str]:
    if (at := faults.spike(readings)) is not None:
        fault = "this lone reading is far from its neighbours, and is counted; if it is a fault, empty its cell"
        yield str(table.fault(fault, rows[at], name))
    if (at := faults.clipping(readings)) is not None:
        fault = "the readings stick at their limit; a clipped gauge loses peaks, and a code for no reading adds them"
        yield str(table.fault(fault, rows[at], name))
    if not 1e4 <= (span := np.ptp(readings)) <= _BEYOND_YIELD:
        yield f"the stress in {source} spans {span / 1e6:.3g} MPa, which is unlikely; check its unit"
    elif (share := faults.still_share(readings)) > 0.02:
        yield (
            f"{share:.0%} of {source} stands still, and counts as time without damage; if the gauge was dead, empty "
            "those cells"
        )
    if moved := faults.drift(readings):
        yield (
            f"the mean of {source} moves by {moved / 1e6:.3g} MPa, which counts as a range; if that is the gauge's "
            "drift, take it out"
        )
    if (count := faults.samples_to_a_cycle(readings)) < 9.5:
        yield (
            f"{source} has about {count:.0f} samples to a cycle, so peaks are missed and the damage is too low, unless "
            "it lists the peaks and troughs themselves"
        )


def _has_own_unit(path: Path, sheet: str | None, name: str, heading: hw.Heading) -> bool:
    try:
        hw.read_table(path, {name: attrs.evolve(heading, needs_unit=True)}, sheet=sheet)
    except hw.InputError:
        return False
    return True


def _seconds(texts: list[str]) -> Floats:
    """Since the first of some dates and times, or of some times of day, which may pass midnight."""
    is_clock = re.match(r"\d\d?:\d\d:", texts[0]) is not None
    texts = [f"2000-01-01 {'0' * (text[1:2] == ':')}{text}" for text in texts] if is_clock else texts
    stamps = [datetime.datetime.fromisoformat(text) for text in texts]
    seconds = np.array([(stamp - stamps[0]).total_seconds() for stamp in stamps])
    return np.unwrap(seconds, period=86_400) if is_clock else seconds


def _with_times(path: Path, sheet: str | None, columns: dict[str, hw.Heading]) -> tuple[hw.FileTable, Floats | None]:
    """The times are numbers with a unit, or times with or without a date as ISO 8601 writes them, or absent."""
    try:
        time = hw.Heading("s", aliases=_TIME, required=False, needs_unit=True)
        table = hw.read_table(path, {"time": time, **columns}, sheet=sheet)
    except hw.InputError:
        with contextlib.suppress(hw.InputError, ValueError, TypeError):
            table = hw.read_table(path, {"time": hw.Heading(aliases=_TIME), **columns}, sheet=sheet)
            return table, _seconds(table["time"].tolist())
        raise
    return table, table.get("time")
