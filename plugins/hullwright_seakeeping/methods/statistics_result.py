"""Lay out the results of `seakeeping` and `motion-record`."""

import contextlib
import re
from typing import Any

import attrs
import numpy as np

import hullwright as hw
from hullwright import GRAVITY, Floats
from hullwright_seakeeping.criteria.measures import ORDERS, Watch, most_probable_extreme
from hullwright_seakeeping.methods.names import MEASURES
from hullwright_seakeeping.response.conventions import MOTIONS
from hullwright_seakeeping.response.motions import Point, UnknownMotionError
from hullwright_seakeeping.response.sea_response import SeaResponse, TimeSeries

_UNITS = {name: MEASURES[f"{name}_rms"][0] for name in MOTIONS}
_STEEPEST = 0.11  # Hs over the length of a wave of period Tz. Real seas stay under about a tenth.
_LINEAR_ROLL = 20.0
_AT_PLACES = {
    "vertical_motion_rms": ("m", "Vertical motion"),
    "vertical_velocity_rms": ("m/s", "Vertical velocity"),
    "vertical_acceleration_rms": ("m/s^2", "Vertical acceleration"),
    "lateral_velocity_rms": ("m/s", "Lateral velocity"),
    "lateral_acceleration_rms": ("m/s^2", "Lateral acceleration"),
    "longitudinal_acceleration_rms": ("m/s^2", "Longitudinal acceleration"),
    "relative_motion_rms": ("m", "Relative motion"),
    "msi": ("%", "Seasickness"),
}


@attrs.frozen(eq=False, kw_only=True)
class WatchedResponse(SeaResponse):
    """The `data` of `seakeeping`."""

    watch: Watch


def statistics_result(
    response: SeaResponse, sea: hw.SeaState, watch: Watch, duration: float, warnings: list[str]
) -> hw.Result:
    moments = {name: response.moments(transfer, ORDERS) for name, transfer in watch.transfers(response.motions).items()}
    measures = watch.measures(moments)
    values: dict[str, Any] = {
        "spectrum": (sea.description, "", "Spectrum"),
        "hs": (sea.significant_height, "m", "Significant wave height"),
        "tz": (sea.zero_crossing_period, "s", "Zero-crossing period"),
        "heading": (sea.mean_heading, "deg", "Heading"),
        "speed": (response.motions.speed, "m/s", "Speed"),
    }
    for name in (name for name in MOTIONS if name in moments):
        m0, m2 = moments[name][:2]
        values[f"{name}_rms"] = (np.sqrt(m0), *MEASURES[f"{name}_rms"])
        values[f"{name}_significant"] = (2 * np.sqrt(m0), _UNITS[name], f"{name.title()}, significant amplitude")
        extreme = most_probable_extreme(m0, m2, duration)
        values[f"{name}_extreme"] = (extreme, _UNITS[name], f"{name.title()}, most probable extreme")
    values |= {name: (measures[name], *MEASURES[name]) for name in MEASURES if name in measures and name != "msi_4h"}
    if "slamming" in moments:
        motion, velocity = watch.swell_up * np.sqrt(moments["slamming"][:2])
        values["duration"] = (duration, "s", "Duration of the sea state", "h")
        values["keel_draught"] = (-watch.frame.freeboard(watch.keel), "m", "Draught where she slams")
        values["keel_relative_motion_rms"] = (motion, "m", "Relative motion where she slams, RMS")
        values["keel_relative_velocity_rms"] = (velocity, "m/s", "Relative velocity where she slams, RMS")
    places = {name: _at_place(response, watch, point) for name, point in watch.places.items()}
    for place, found in places.items() if len(places) > 1 or "G" not in places else ():
        for name in ("vertical_acceleration_rms", "lateral_acceleration_rms", "msi"):
            unit, label = _AT_PLACES[name]
            key = re.sub(r"\W+", "_", f"{place.lower()}_{name}")
            values[f"place_{key}" if key in values else key] = (found.get(name), unit, f"{label}, {place}")
    columns = {
        name: ([found.get(name) for found in places.values()], *described)
        for name, described in _AT_PLACES.items()
        if any(name in found for found in places.values())
    }
    spectra = _spectra(response)
    return hw.Result(
        values=values,
        tables={"places": hw.Table({"place": (list(places), "", "Place (RMS values)"), **columns}), "spectra": spectra},
        drawn_only=("spectra",),
        plots=[hw.Plot("Spectra", tuple(hw.Series("spectra", "frequency", name) for name in list(spectra)[1:]))],
        warnings=[*response.warnings, *warnings, *_beyond_theory(sea, watch, response.motions.speed, measures)],
        data=WatchedResponse(**attrs.asdict(response, recurse=False), watch=watch),
    )


def record_result(series: TimeSeries) -> hw.Result:
    columns = {"wave": (series.wave, "m", "Wave")}
    columns |= {name: (series.displacement[:, index], _UNITS[name], name.title()) for index, name in enumerate(MOTIONS)}
    values = {}
    for name, (record, unit, label) in columns.items():
        values[f"{name}_rms"] = (np.sqrt(np.mean(record**2)), unit, f"{label}, RMS")
        values[f"{name}_largest"] = (np.abs(record).max(), unit, f"{label}, largest amplitude")
    drawn = tuple(hw.Series("record", "time", name) for name in ("wave", "heave", "roll", "pitch"))
    return hw.Result(
        values=values,
        tables={"record": hw.Table({"time": (series.times, "s", "Time"), **columns})},
        drawn_only=("record",),
        plots=[hw.Plot("Motions in time", drawn)],
        warnings=[*series.warnings, *_heavy_roll(values["roll_rms"][0])],
        data=series,
    )


def _at_place(response: SeaResponse, watch: Watch, point: Point) -> dict[str, float]:
    motions = response.motions
    found: dict[str, float] = {}
    with contextlib.suppress(UnknownMotionError):
        moments = response.moments(motions.along(2, point), ORDERS)
        found |= dict(zip(_AT_PLACES, np.sqrt(moments[:3]).tolist(), strict=False))
        found["msi"] = float(watch.seasickness(moments))
        found["relative_motion_rms"] = response.rms(motions.relative(point))
    with contextlib.suppress(UnknownMotionError):
        found["lateral_velocity_rms"] = response.rms(motions.along(1, point), 1)
        found["lateral_acceleration_rms"] = response.rms(motions.felt_acceleration(1, point))
    with contextlib.suppress(UnknownMotionError):
        found["longitudinal_acceleration_rms"] = response.rms(motions.felt_acceleration(0, point))
    return found


def _spectra(response: SeaResponse) -> hw.Table:
    """Over the wave's frequency, as far as the eye needs them."""
    frequencies = response.motions.frequencies[0]
    densities = response.variances / np.gradient(frequencies)
    wave = densities.sum(axis=0)
    shown = slice(1, min(int(np.flatnonzero(wave > 0.005 * wave.max())[-1]), len(wave) - 2) + 1)
    columns = {"frequency": (frequencies[shown], "rad/s", "Wave frequency"), "wave": (wave[shown], "m^2 s/rad", "Wave")}
    for name in (name for name in ("heave", "roll", "pitch") if name not in response.motions.missing):
        spectrum = (densities * np.abs(response.motions[name]) ** 2).sum(axis=0)
        columns[name] = (spectrum[shown], f"{_UNITS[name]}^2 s/rad", name.title())
    return hw.Table(columns)


def _heavy_roll(rms: float) -> list[str]:
    text = f"the significant roll is {2 * rms:.0f}°, and past {_LINEAR_ROLL:g}° the restoring is not linear"
    return [text] if 2 * rms > _LINEAR_ROLL else []


def _beyond_theory(sea: hw.SeaState, watch: Watch, speed: float, measures: dict[str, Floats]) -> list[str]:
    warnings = []
    if 2 * np.pi * sea.significant_height / (GRAVITY * sea.zero_crossing_period**2) > _STEEPEST:
        warnings.append("this sea is steeper than real waves can be; check hs and the period")
    warnings += _heavy_roll(float(measures.get("roll_rms", 0.0)))
    if (froude := speed / np.sqrt(GRAVITY * watch.length)) > 0.3001 and watch.swell_up == 1:
        warnings.append(f"at Froude number {froude:.2f} the bow wave adds to relative motion; consider swell_up")
    return warnings
