"""The method `wave-loads`."""

from pathlib import Path
from typing import Any, Literal, NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright import GRAVITY, Floats
from hullwright_structure.methods.girder_mass import mass_curve
from hullwright_structure.methods.load_file import Wanted, read_transfer
from hullwright_structure.seaway.climate import COMPASS, WIDEST_GAP, Climate, SeaLoads, Transfer
from hullwright_structure.seaway.girder import girder_loads, usual_frequencies

LACKS_HEADINGS = f"give headings from 0 to 180°, at most {WIDEST_GAP:g}° apart"

_LOADS = {"bending_moment": ("N m", "moment"), "shear_force": ("N", "shear force")}
_COLUMNS = [
    Wanted("N m", "kN m", ("bending_moment", "vertical bending moment", "VBM", "moment")),
    Wanted("N", "kN", ("shear_force", "vertical shear force", "VSF", "shear")),
]
_USUAL_HEADINGS = (0.0, 45.0, 90.0, 135.0, 180.0)
_MOST_WAVES = 20_000
_STATIONS = 21
_USUAL_DURATION = 3 * 3600.0
_FROUDE_NUMBER = hw.Range("Froude number", None, 0.4)


@attrs.frozen(kw_only=True)
class Options:
    x: float | None = hw.quantity("m", default=None, doc="The cut; Lpp/2 by default")
    speed: float | None = hw.quantity("m/s", default=None, at_least=0, at_most=100, doc="That of the RAOs by default")
    headings: tuple[float, ...] = hw.quantity("deg", default=(), doc="To tabulate; 180 is head seas")
    frequencies: tuple[float, ...] = hw.quantity(
        "rad/s", default=(), at_least=1e-3, at_most=1e3, doc="Of the waves, to tabulate"
    )
    file: Path | None = hw.option(default=None, doc="RAOs in place of strip theory: frequency, heading, bending_moment")
    sheet: str | None = hw.option(default=None, doc="Of a workbook")
    head_seas: Literal[180, 0] | None = hw.option(default=None, doc="The file's heading for head seas")
    duration: float = hw.quantity("s", default=_USUAL_DURATION, at_least=60, doc="Of a sea state, for its extremes")
    scatter: Path | hw.ScatterTable | None = hw.option(default=None, doc="The North Atlantic by default")
    scatter_gamma: float = hw.quantity("", default=1.0, at_least=1, at_most=20, doc="Of its seas; 1 is Bretschneider")
    scatter_spreading: float | None = hw.quantity(
        "", default=None, above=0, at_most=1000, doc="n of their cos^n spread; long-crested if absent"
    )
    probability: float = hw.quantity(
        "", default=1e-8, at_least=1e-15, at_most=0.5, doc="That a cycle exceeds the design load"
    )

    def __attrs_post_init__(self) -> None:
        if self.file is None and (self.sheet is not None or self.head_seas is not None):
            raise hw.InputError("sheet and head_seas describe a `file`; give one, or leave them out")
        if (len(self.headings) or 5) * (len(self.frequencies) or 70) > _MOST_WAVES:
            raise hw.InputError(f"ask for up to {_MOST_WAVES:,} pairs of frequency and heading")


class _Found(NamedTuple):
    """The amplitudes of `transfer` are (load, cut, heading, frequency). The first cut is the one asked for."""

    transfer: Transfer
    cuts: Floats | None
    rao: dict[str, Any]
    warnings: list[str]


@hw.method(
    "wave-loads",
    title="Wave loads on the hull girder",
    field="Strength",
    options=Options,
    needs=lambda options: [] if options.file else ["strip-theory"],
    may_need=("hydrostatics", "longitudinal-strength"),
    sifts="strip-theory",
    reference="Salvesen, Tuck and Faltinsen (1970); long-term statistics as in Negi et al. (2019), eqs. 11 to 13",
    validity=("Linear vertical loads on a rigid hull, alike in hogging and sagging, with no whipping", _FROUDE_NUMBER),
)
def wave_loads(options: Options, chain: hw.Chain, sea_state: hw.SeaState | None = None) -> hw.Result:
    """The vertical bending moment and shear force in regular waves, in a sea state, and over the ship's life.

    The loads are those of the waves alone, without the still-water load. Strip theory's moment peaks about a quarter
    above a panel code's.
    """
    found = _from_file(options, options.file, chain) if options.file else _from_strips(options, chain)
    transfer, scatter = found.transfer, hw.ScatterTable.of(options.scatter)
    climate = Climate(scatter=scatter, gamma=options.scatter_gamma, spreading=options.scatter_spreading)
    moment = attrs.evolve(transfer, amplitudes=transfer.amplitudes[0, 0])
    values = {
        "x": (options.x if found.cuts is None else found.cuts[0], "m", "The cut"),
        "speed": (transfer.speed, "m/s", "Speed"),
        "peak_bending_moment": (moment.amplitudes.max(), "N m/m", "Peak of the moment's RAO", "MN m/m"),
    }
    short = _short_term(transfer, sea_state, options.duration) if sea_state else hw.Result()
    if options.duration != _USUAL_DURATION and not (sea_state or chain.case.sea_states):
        short = hw.Result(warnings="duration does not count, since it is that of a sea state and the case has none")
    long = _long_term(found, climate, options.probability)
    plots = [
        hw.Plot(f"RAO of the {words}", [hw.Series("rao", "frequency", name, by="heading")])
        for name, (_, words) in _LOADS.items()
        if name in found.rao
    ]
    return hw.Result(
        values={**values, **short.values, **long.values},
        tables={"rao": hw.Table(found.rao).over("heading", "frequency"), **long.tables},
        plots=[*plots, *long.plots],
        drawn_only=(*long.drawn_only, *(() if options.frequencies else ("rao",))),
        warnings=[*found.warnings, *short.warnings, *long.warnings],
        data=SeaLoads(moment=moment, climate=climate),
    )


def _from_strips(options: Options, chain: hw.Chain) -> _Found:
    strips = chain.compute("strip-theory")
    if (water := strips.data) is None:
        raise hw.NoSolutionError("a stored strip-theory result has no strips; let it run, or give wave-loads a `file`")
    masses, warnings = mass_curve(chain)
    warnings += _vertical_warnings(strips)
    speed = water.speed if options.speed is None else options.speed
    if speed != water.speed:
        warnings += _FROUDE_NUMBER.warnings(speed / np.sqrt(GRAVITY * water.length))
    aft, bow = masses.edges[[0, -1]]
    x = water.length / 2 if options.x is None else options.x
    if not aft < x < bow:
        raise hw.InputError(f"x = {x:g} m is not within the hull, {aft:.4g} to {bow:.4g} m from the aft perpendicular")
    cuts, usual = np.append(x, np.linspace(aft, bow, _STATIONS)[1:-1]), usual_frequencies(water.length)
    half = COMPASS[COMPASS <= 180]
    loads = girder_loads(water, masses, cuts, usual, half, speed)[0][::-1]
    amplitudes = np.abs(np.concatenate([loads, loads[:, :, -2:0:-1]], axis=2))
    frequencies, headings = np.array(options.frequencies or usual), np.array(options.headings or _USUAL_HEADINGS)
    if options.frequencies or options.headings:
        shown = girder_loads(water, masses, cuts[:1], frequencies, headings, speed)[0][::-1, 0]
    else:
        shown = loads[:, 0, np.searchsorted(half, headings)]
    rao = _rao_columns(frequencies, headings, np.abs(shown))
    for name, load, words in zip(_LOADS, shown, ("hogging", "shear"), strict=True):
        rao[f"{name}_phase"] = (np.angle(load, deg=True).ravel(), "deg", f"Phase of {words}")
    transfer = Transfer(headings=COMPASS, frequencies=usual, amplitudes=amplitudes, speed=speed)
    return _Found(transfer, np.append(cuts, [aft, bow]), rao, warnings)


def _vertical_warnings(strips: hw.Result) -> list[str]:
    """Strip theory's warnings, less those about roll and its gyradii, and less those of the roll's damping."""
    own, damper = strips.own_warnings, strips.provenance.get("needs", {}).get("roll_damping")
    kept = [f"strip-theory: {text}" for text in own if text not in strips.data.rigid_body_warnings]
    return kept + [text for text in strips.warnings[len(own) :] if not text.startswith(f"{damper}: ")]


def _from_file(options: Options, path: Path, chain: hw.Chain) -> _Found:
    speed = chain.condition.speed if options.speed is None and chain.condition else options.speed
    length = chain.hull.lpp if chain.hull else None
    if length and options.x is not None and not -0.1 * length < options.x < 1.1 * length:
        raise hw.InputError(f"x = {options.x:g} m is not within the hull, whose lpp is {length:.4g} m")
    transfer, _, warnings = read_transfer(path, options.sheet, _COLUMNS, options.head_seas, speed, length)
    usual = [heading for heading in _USUAL_HEADINGS if transfer.covers(np.array([heading]))]
    headings = np.array(options.headings or usual or transfer.headings)
    if not transfer.covers(headings):
        raise hw.InputError(f"{path.name} does not reach all of `headings`; {LACKS_HEADINGS}")
    frequencies = np.array(options.frequencies or transfer.frequencies)
    squares = transfer.squares(headings)
    shown = [[np.interp(frequencies, transfer.frequencies, row, left=0, right=0) for row in load] for load in squares]
    if chain.hull and (breadth := chain.hull.breadth or chain.hull.lpp / 6):
        share = transfer.amplitudes[0].max() / (1025 * GRAVITY * breadth * chain.hull.lpp**2)
        if not 0.002 <= share <= 0.15:
            warnings.append(f"the moment peaks at {share:.2g} ρ g B L², where ships have about 0.02; check its unit")
    rao = _rao_columns(frequencies, headings, np.sqrt(shown))
    return _Found(attrs.evolve(transfer, amplitudes=transfer.amplitudes[:, None]), None, rao, warnings)


def _rao_columns(frequencies: Floats, headings: Floats, loads: Floats) -> dict[str, Any]:
    omega, beta = np.meshgrid(frequencies, headings)
    columns: dict[str, Any] = {"heading": (beta.ravel(), "deg", "Heading")}
    columns["frequency"] = (omega.ravel(), "rad/s", "Wave frequency")
    for (name, (unit, _)), load in zip(_LOADS.items(), loads, strict=False):
        columns[name] = (load.ravel(), f"{unit}/m", name.replace("_", " ").capitalize(), f"M{unit}/m")
    return columns


def _short_term(transfer: Transfer, sea: hw.SeaState, duration: float) -> hw.Result:
    if not transfer.covers(transfer.variances(sea)[0]):
        return hw.Result(warnings=f"the sea state is left out, since the RAOs lack its headings; {LACKS_HEADINGS}")
    moments, values = attrs.evolve(transfer, amplitudes=transfer.amplitudes[:, 0]).moments(sea), {}
    for (name, (unit, words)), (m0, _, m2, _) in zip(_LOADS.items(), moments.T, strict=False):
        cycles = duration * np.sqrt(m2 / m0) / (2 * np.pi) if m0 else 0.0
        extreme = np.sqrt(m0 * max(2 * np.log(max(cycles, 1.0)), 1.0))
        values[f"{name}_rms"] = (np.sqrt(m0), unit, f"Wave {words} in the sea state, RMS")
        values[f"{name}_extreme"] = (extreme, unit, f"Wave {words} in the sea state, most probable extreme")
    return hw.Result(values=values)


def _long_term(found: _Found, climate: Climate, probability: float) -> hw.Result:
    transfer = found.transfer
    if not transfer.covers(COMPASS):
        return hw.Result(warnings=f"there is no design load, since the RAOs lack some headings; {LACKS_HEADINGS}")
    life = climate.long_term(transfer)
    levels, moment, peaks = life.level(probability), life.of(0, 0), transfer.amplitudes[0, 0]
    if not (design := levels[0, 0]) > 0:
        raise hw.NoSolutionError("no sea of the scatter table has waves at the frequencies of the RAOs; check both")
    heading, frequency = np.unravel_index(peaks.argmax(), peaks.shape)
    amplitude, length = design / peaks.max(), 2 * np.pi * GRAVITY / transfer.frequencies[frequency] ** 2
    labels = {f"design_{name}": (unit, f"Design wave {words}") for name, (unit, words) in _LOADS.items()}
    values: dict[str, Any] = {"scatter": (climate.scatter.name or "Own", "", "Scatter table")}
    values |= {name: (level[0], *label) for (name, label), level in zip(labels.items(), levels, strict=False)}
    values |= {
        "probability": (probability, "", "Share of cycles that exceed them"),
        "return_period": (
            1 / probability / moment.rates.sum(),
            "s",
            "Time at sea in which it is exceeded once",
            "year",
        ),
        "design_wave_amplitude": (amplitude, "m", "Design wave, amplitude"),
        "design_wave_length": (length, "m", "Design wave, length"),
        "design_wave_heading": (transfer.headings[heading], "deg", "Design wave, heading"),
    }
    moments = np.linspace(0, 1.1 * design, 34)
    chances = (moment.exceedance(moments), "", "Share of cycles that exceed it")
    tables = {"exceedance": hw.Table(moment=(moments, "N m", "Wave moment"), probability=chances)}
    series, mark = hw.Series("exceedance", "moment", "probability"), hw.Mark(label="Design", x=design, y=probability)
    plots = [hw.Plot("Long-term law of the moment", [series], marks=[mark], log_y=True)]
    if found.cuts is not None:
        along = {name: (np.pad(row[1:], 1), *label) for (name, label), row in zip(labels.items(), levels, strict=True)}
        tables["along"] = hw.Table({"x": (np.sort(found.cuts[1:]), "m", "x"), **along})
        plots += [
            hw.Plot(f"{label} along the hull", [hw.Series("along", "x", name)]) for name, (_, label) in labels.items()
        ]
    return hw.Result(values=values, tables=tables, plots=plots, drawn_only=tuple(tables))
