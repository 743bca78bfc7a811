"""Read a log of stress or strain, and part it where it is broken."""

import contextlib
import datetime
from pathlib import Path
from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright import Floats, Indices

_TIME = ("t", "elapsed time", "timestamp", "date time", "time stamp")
_BREAK = 5.0  # Times the usual step.
_SPIKE = 10.0  # Times the jump between samples that only one in a hundred exceeds.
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
    breaks = np.diff(rows) > 1
    if times is not None and len(rows) > 1:
        steps = np.diff(times[rows])
        if steps.min() <= 0:
            raise table.fault("the time does not rise; sort the rows, or keep more decimals", rows[steps.argmin() + 1])
        usual = float(np.median(steps))
        if np.mean(np.abs(steps / usual - 1) < 0.5) > 0.9:
            breaks |= steps > _BREAK * usual
            step = float(steps[steps <= _BREAK * usual].mean())
    pieces = [piece for piece in np.split(rows, np.flatnonzero(breaks) + 1) if len(piece) > 1]
    if not pieces:
        raise table.fault(f"{name} has no two readings in a row; check the column")
    if count := int(breaks.sum()):
        warnings.append(f"{path.name} has {count:,} gap{'s' * (count > 1)}, and each unbroken piece is counted alone")
    jumps = np.diff(stresses[rows])
    spikes = np.minimum(np.abs(jumps[1:]), np.abs(jumps[:-1])) * (jumps[1:] * jumps[:-1] < 0)
    if len(rows) > 300 and 0 < _SPIKE * np.quantile(np.abs(jumps), 0.99) < spikes.max():
        fault = "this lone reading is far from its neighbours, and is counted; if it is a fault, empty its cell"
        warnings.append(str(table.fault(fault, rows[spikes.argmax() + 1], name)))
    if not 1e4 <= (span := np.ptp(stresses[rows])) <= _BEYOND_YIELD:
        warnings.append(f"the stress in {path.name} spans {span / 1e6:.3g} MPa, which is unlikely; check its unit")
    return Log(times, stresses, pieces, step, warnings)


def _with_times(path: Path, sheet: str | None, columns: dict[str, hw.Heading]) -> tuple[hw.FileTable, Floats | None]:
    """The times are numbers with a unit, or dates and times as ISO 8601 writes them, or absent."""
    try:
        time = hw.Heading("s", aliases=_TIME, required=False, needs_unit=True)
        table = hw.read_table(path, {"time": time, **columns}, sheet=sheet)
    except hw.InputError:
        with contextlib.suppress(hw.InputError, ValueError, TypeError):
            table = hw.read_table(path, {"time": hw.Heading(aliases=_TIME), **columns}, sheet=sheet)
            stamps = [datetime.datetime.fromisoformat(text) for text in table["time"].tolist()]
            return table, np.array([(stamp - stamps[0]).total_seconds() for stamp in stamps])
        raise
    return table, table.get("time")
