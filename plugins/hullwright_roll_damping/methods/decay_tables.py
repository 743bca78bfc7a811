"""The values, tables and plots of an analysed roll decay, all at the scale of the test."""

import math
from typing import Any

import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_roll_damping.measurement import decrement
from hullwright_roll_damping.measurement.decay import Decay
from hullwright_roll_damping.measurement.decay_fit import CUBIC, HARDENING, LINEAR, STIFFNESS, TERMS
from hullwright_roll_damping.measurement.records import Record
from hullwright_roll_damping.methods import product
from hullwright_roll_damping.products import RATIO

_MOST_DRAWN = 3000
_TERMS = (("linear", "1/s"), ("quadratic", ""), ("cubic", "s"))


def values(decay: Decay, confidence: float) -> dict[str, Any]:
    """Each estimate, followed by half its confidence interval."""
    terms, spreads = decay.fit.terms, decay.by_equation.spread(np.eye(TERMS), confidence)
    natural = math.tau / decay.natural_frequency
    estimates = {
        "period": (*decay.mean_period(confidence), "s", "Mean period of the record"),
        "natural_period": (natural, natural * spreads[STIFFNESS] / terms[STIFFNESS] / 2, "s", "Natural period"),
    }
    for term, (name, unit), factor in zip(range(LINEAR, CUBIC + 1), _TERMS, decay.damping_units, strict=True):
        estimates[name] = terms[term] * factor, spreads[term] * factor, unit, f"{name.title()} damping over inertia"
    found: dict[str, Any] = {}
    for name, (value, spread, unit, label) in estimates.items():
        found[name] = value, unit, label
        found[f"{name}_error"] = spread or None, unit, f"± at {100 * confidence:g} % confidence"
    return found | {
        "hardening": (terms[HARDENING] / terms[STIFFNESS] / decay.angle**2, "", "Cubic over linear restoring, in rad"),
        "cycles": (sum(len(stretch.times) for stretch in decay.stretches) / 2, "", "Cycles fitted"),
        "residual": (math.degrees(decay.fit.rms * decay.angle), "deg", "RMS of record less fit"),
    }


def tables_and_plots(
    record: Record, decay: Decay, amplitudes: Floats, confidence: float
) -> tuple[dict[str, hw.Table], list[hw.Plot]]:
    """The tables to print, `damping` and `decays`, and then those that are only drawn."""
    spans = np.array([stretch.span for stretch in decay.stretches]).clip(record.time[0], record.time[-1])
    tables = {
        "damping": _ratios(decay, amplitudes, confidence),
        "decays": hw.Table(
            start=(spans[:, 0], "s", "Fitted from"),
            end=(spans[:, 1], "s", "To"),
            amplitude=(np.degrees([abs(each.swings[0]) / 2 for each in decay.stretches]), "deg", "First amplitude"),
        ),
        "law": _ratios(decay, np.linspace(*decay.amplitude_range, 40), confidence),
        "decrements": _decrements(decay),
        **_traces(record, decay),
    }
    trace = hw.Series("record", "time", "roll", "Record"), hw.Series("fit", "time", "roll", "Fit", style="dashed")
    law = (
        hw.Series("law", "amplitude", "ratio_high", "Confidence interval", style="area", base="ratio_low"),
        hw.Series("law", "amplitude", "ratio", "Fit of the roll equation"),
        hw.Series("decrements", "amplitude", "ratio", "Peak decrements", style="points"),
    )
    return tables, [hw.Plot("Roll decay", trace), hw.Plot("Damping over amplitude", law, y_label=RATIO)]


def _ratios(decay: Decay, amplitudes: Floats, confidence: float) -> hw.Table:
    columns = {"amplitude": product.amplitude_column(amplitudes)}
    for name, label, estimate in (
        ("ratio", RATIO, decay.by_equation),
        ("peak_ratio", "By peaks", decay.by_peaks),
    ):
        if estimate:
            ratio, spread = estimate.ratio(np.radians(amplitudes) / decay.angle, confidence)
            columns[name] = hw.Column(ratio, "", label)
            columns[f"{name}_low"] = hw.Column(np.maximum(ratio - spread, 0.0), "", "At least")
            columns[f"{name}_high"] = hw.Column(ratio + spread, "", "At most")
    return hw.Table(columns)


def _decrements(decay: Decay) -> hw.Table:
    """Over whole cycles, from crest to crest and from trough to trough, so that a steady heel cancels."""
    amplitudes, ratios = [], []
    for peaks in decay.peaks:
        rates = decrement.top_rates(peaks, decay.fit.terms)
        amplitudes.append(np.sqrt(np.abs(peaks.heights[2:] * peaks.heights[:-2])))
        phases = (peaks.times[2:] - peaks.times[:-2]) * math.sqrt(decay.fit.terms[STIFFNESS])
        ratios.append(np.log(rates[:-2] / rates[2:]) / phases)
    return hw.Table(
        amplitude=product.amplitude_column(np.degrees(np.concatenate(amplitudes) * decay.angle)),
        ratio=(np.concatenate(ratios), "", RATIO),
    )


def _traces(record: Record, decay: Decay) -> dict[str, hw.Table]:
    margin = 4 * math.tau / decay.frequency
    shown = (record.time > decay.stretches[0].span[0] - margin) & (record.time < decay.stretches[-1].span[1] + margin)
    times, rolls = [], []
    for stretch, piece, motion, drift in zip(
        decay.stretches, decay.fit.pieces, decay.fit.motions, decay.drifts, strict=True
    ):
        time = stretch.span[0] + piece.time / decay.frequency
        times.append(np.r_[time, time[-1]])
        rolls.append(np.r_[(motion + drift) * decay.angle, np.nan])  # The gap lifts the pen between two decays.
    return {
        "record": _thinned(record.time[shown], record.roll[shown]),
        "fit": _thinned(np.concatenate(times)[:-1], np.concatenate(rolls)[:-1]),
    }


def _thinned(time: Floats, roll: Floats) -> hw.Table:
    kept = (np.arange(len(time)) % (len(time) // _MOST_DRAWN + 1) == 0) | np.isnan(roll)
    return hw.Table(time=(time[kept], "s", "Time"), roll=(np.ma.masked_invalid(np.degrees(roll[kept])), "deg", "Roll"))
