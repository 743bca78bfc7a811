"""The method `rainflow`."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_structure.cycles.counting import count_cycles, low_passed
from hullwright_structure.methods.fatigue_options import Joint
from hullwright_structure.methods.stress_log import Log, read_log
from hullwright_structure.section.slips import require_modulus

_CLASSES = 20
_DRAWN = 600


@attrs.frozen(kw_only=True)
class Options(Joint):
    file: Path = hw.option(doc="CSV, text or XLSX: time and stress")
    sheet: str | None = hw.option(default=None, doc="Of a workbook")
    column: str | None = hw.option(default=None, doc='The heading of the channel, if not "stress" or "strain"')
    unit: str | None = hw.option(default=None, doc="Of that channel, where the file names none")
    youngs_modulus: float | None = hw.quantity("Pa", default=None, doc="Given only if the log is of strain")
    cutoff: float | None = hw.quantity("Hz", default=None, above=0, doc="Between the waves and the two-node mode")

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.youngs_modulus is not None:
            require_modulus(self.youngs_modulus)


@hw.method(
    "rainflow",
    title="Fatigue damage of a stress log",
    field="Strength",
    options=Options,
    reference="ASTM E1049, 5.4.4; whipping's share as in Thomas et al. (2004)",
    validity="Ten or more samples to a cycle; no effect of the mean stress",
)
def rainflow(options: Options) -> hw.Result:
    """The cycles of a measured stress, their damage, and the share of it that whipping adds to the waves'.

    Damage is summed over the exact ranges; the classes of the table are only for show. Ranges include `scf`.
    """
    log = read_log(options.file, options.sheet, options.column, options.unit, options.youngs_modulus)
    ranges, counts, damages = _counted((log.stresses[piece] for piece in log.pieces), options)
    damage, largest, warnings = float(damages.sum()), float(ranges.max(initial=0)), list(log.warnings)
    values: dict[str, Any] = {
        "cycles": (counts.sum(), "", "Cycles"),
        "largest_range": (largest, "Pa", "Largest range", "MPa"),
        "damage": (damage, "", "Damage of the log"),
    }
    if len(log.pieces) > 1 or len(log.pieces[0]) < np.isfinite(log.stresses).sum():
        joined = float(_counted([log.stresses[np.isfinite(log.stresses)]], options)[2].sum())
        if joined > 1.1 * damage:
            warnings.append(
                f"the gaps cut cycles short: counted across them the damage is {joined:.3g}, which is the truer figure "
                "unless the gauge's zero moved in them"
            )
    if log.times is not None:
        duration = sum(float(np.ptp(log.times[piece])) for piece in log.pieces)
        values["duration"] = (duration, "s", "Time logged")
        values["fatigue_life"] = (duration / damage if damage else None, "s", "Life, if it always went on so", "year")
    if options.cutoff:
        waves = float(_counted(_waves(log, options.cutoff, options.file.name), options)[2].sum())
        values["wave_damage"] = (waves, "", "Damage below the cutoff")
        values["whipping_share"] = (
            100 * (1 - waves / damage) if damage else 0.0,
            "%",
            "Whipping's share of the damage",
        )
        if waves < 0.05 * damage:
            warnings.append("next to no damage lies below the cutoff, so waves may count as whipping; check the cutoff")
        if log.step and options.cutoff * log.step > 0.1:
            warnings.append("there are under ten samples to a cycle above the cutoff, so peaks of whipping are missed")
    edges = np.linspace(0, largest or 1.0, _CLASSES + 1)
    classes = hw.Table(
        range=(edges[1:], "Pa", "Range, up to", "MPa"),
        cycles=(np.histogram(ranges, edges, weights=counts)[0], "", "Cycles"),
        damage=(np.histogram(ranges, edges, weights=damages)[0], "", "Damage"),
    )
    plots = [
        hw.Plot(f"{name.title()} by range", [hw.Series("ranges", "range", name, style="bars")])
        for name in ("cycles", "damage")
    ]
    return hw.Result(
        values=values,
        tables={"ranges": classes, "record": _record(log)},
        plots=[hw.Plot("The log", [hw.Series("record", "at", "stress")]), *plots],
        drawn_only=("record",),
        warnings=warnings,
        concerns=[f"the log alone does a damage of {damage:.3g}, which is past the fatigue life"] if damage > 1 else [],
    )


def _counted(pieces: Iterable[Floats], joint: Joint) -> tuple[Floats, Floats, Floats]:
    """Each range, its count, and its damage."""
    whole, halves = (np.concatenate(each) for each in zip(*map(count_cycles, pieces), strict=True))
    ranges, counts = joint.factor * np.append(whole, halves), np.repeat([1.0, 0.5], [len(whole), len(halves)])
    return ranges, counts, counts * joint.standard.curve.damages(ranges)


def _waves(log: Log, cutoff: float, source: str) -> list[Floats]:
    if log.times is None or log.step is None:
        cure = "add a column 'time'" if log.times is None else "resample it, or give each rate of sampling its own file"
        raise hw.InputError(f"a cutoff needs samples at even steps of time, which {source} lacks; {cure}")
    if not 1e-5 < cutoff * log.step < 0.45:
        raise hw.InputError(
            f"a cutoff of {cutoff:g} Hz cannot part a log that is sampled at {1 / log.step:.4g} Hz; put it between "
            "the frequency of the waves and that of the two-node mode, and check the unit of time"
        )
    return [low_passed(log.times[piece], log.stresses[piece], log.step, cutoff) for piece in log.pieces]


def _record(log: Log) -> hw.Table:
    """The least and greatest reading of each short stretch, so that the drawing loses no peak."""
    stretches = np.array_split(rows := np.concatenate(log.pieces), min(_DRAWN, len(rows)))
    rows = np.unique([each[pick(log.stresses[each])] for each in stretches for pick in (np.argmin, np.argmax)])
    at = (rows + 1, "", "Reading") if log.times is None else (log.times[rows] - log.times[0], "s", "Time")
    return hw.Table(at=at, stress=(log.stresses[rows], "Pa", "Stress", "MPa"))
