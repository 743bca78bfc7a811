"""The method `drilling-unit`."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Literal, NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright_criteria.any_axis import AnyAxis

_AIR = 1.222  # kg/m³
_BAND = 15.25  # m
_BY_HEIGHT = (1.0, 1.1, 1.2, 1.3, 1.37, 1.43, 1.48, 1.52, 1.56, 1.6, 1.63, 1.67, 1.7, 1.72, 1.75, 1.77, 1.79, 1.8)
_FINEST = 0.5  # deg of bearing
_LAST_HEEL = 90.0
_UNCONFIRMED = (
    "unconfirmed: the ratios are those of an earlier edition's text; the wind's formula comes from a secondary source, "
    "and its height coefficients from none"
)


@attrs.frozen(kw_only=True)
class Part:
    """Something that catches the same wind from every side, and is in neither the mesh nor the profile."""

    name: str = hw.option(default="", doc="For your own use")
    area: float = hw.quantity("m^2", above=0, doc="Projected area")
    z: float = hw.quantity("m", doc="Its centre above the baseline")
    shape: float = hw.quantity("", above=0, doc="Cs, such as 0.5 for a cylinder, 1.25 for a derrick, 1.5 for a crane")


@attrs.frozen(kw_only=True)
class Options:
    kind: Literal["surface", "self-elevating", "column-stabilised"] = hw.option(doc="The kind of unit")
    end_area: float = hw.quantity("m^2", above=0, doc="Her windage seen from ahead, without the parts")
    wind_speed: float = hw.quantity(
        "m/s", default=51.5, above=0, doc="51.5 m/s in a severe storm, 36 m/s at work, 25.8 m/s in sheltered water"
    )
    shape: float = hw.quantity("", default=1.0, above=0, doc="Cs of the hull and the profile")
    parts: tuple[Part, ...] = hw.option(default=(), key="part", doc="Derrick, legs, cranes and the like")
    moment_ratios: tuple[tuple[float, float], ...] = hw.quantity(
        "", default=(), at_least=0, doc="Pairs of heel (deg) and the wind's moment there over that upright"
    )
    step: float = hw.quantity("deg", default=10.0, at_least=1, at_most=90, doc="Between the bearings tried first")

    def __attrs_post_init__(self) -> None:
        ratios = self.moment_ratios
        if ratios and (ratios[0] != (0, 1) or any(a[0] >= b[0] or not b[1] for a, b in pairwise(ratios))):
            raise hw.InputError("moment_ratios must start with [0, 1], and go on in rising heels with ratios above 0")

    def ratio(self, heel: float | hw.Floats) -> hw.Floats:
        """The wind's moment at a heel, over that upright."""
        if self.moment_ratios:
            heels, ratios = np.transpose(self.moment_ratios)
            return np.asarray(np.interp(np.abs(heel), heels, ratios))
        return np.asarray(np.cos(np.radians(heel)) if self.kind == "surface" else np.ones_like(heel))


class _Balance(NamedTuple):
    """The wind against her righting curve, towards one bearing. Areas run from upright to `end`."""

    bearing: float
    curve: hw.RightingCurve
    lever: float
    gm: float | None = None
    steady: float | None = None
    end: float = 0.0
    ratio: float = 0.0


_COLUMNS = {
    "bearing": ("deg", "Heeling towards"),
    "wind_lever": ("m", "Wind lever upright"),
    "last_heel": ("deg", "End of the areas"),
    "area_ratio": ("", "Ratio of areas"),
}
PRODUCT = hw.Product(
    name="drilling-unit",
    values={
        "bearing": ("deg", "Worst bearing of heel, from the bow to starboard"),
        "wind_lever": ("m", "Wind lever upright"),
        "steady_heel": ("deg", "Heel under the wind"),
        "last_heel": ("deg", "End of the areas"),
    },
    tables={"bearings": _COLUMNS},
    checks={
        "area_ratio": ("", "Area under the righting moment, over that under the wind's"),
        "gm": ("m", "Least GM about any axis"),
    },
)


@hw.method(
    "drilling-unit",
    title="Mobile offshore drilling units",
    field="Intact stability",
    options=Options,
    needs=("gz", "hydrostatics", "windage"),
    reference="IMO, MODU Code, 3.2 and 3.3; International Code on Intact Stability, 2008, Part B 2.6",
    validity="Surface, self-elevating and column-stabilised drilling units, intact and afloat, without moorings",
)
def drilling_unit(hull: hw.Hull, condition: hw.LoadingCondition, chain: hw.Chain, options: Options) -> hw.Result:
    """The area under the righting moment against that under the wind's, about the worst axis of heel.

    The areas end at the second intercept, the downflooding angle or 90°. She is free to trim about each axis.
    """
    body = hw.afloat(hull, condition)
    axes = AnyAxis(body, hw.named_openings(hull, body))
    moment = _wind_moment(chain.compute("windage"), chain.compute("hydrostatics")["draught"], options)
    found: dict[float, _Balance] = {}

    def towards(bearing: float) -> _Balance:
        if (bearing := bearing % 360) not in found:
            lever = moment(bearing) / (hw.GRAVITY * body.displacement)
            found[bearing] = _balance(bearing, axes.curve(bearing), lever, options)
        return found[bearing]

    count = 4 * math.ceil(90 / options.step)
    # Abeam comes first: she has a curve there if she floats at all, and of equal bearings the first is reported.
    swept = [towards(90 + 360 * index / count) for index in hw.progress(range(count), "Axes of heel")]
    worst, step = min(swept, key=_rank), 360 / count
    while step > _FINEST and worst.ratio > 0:
        step /= 2
        worst = min(worst, towards(worst.bearing - step), towards(worst.bearing + step), key=_rank)
    drawn = swept[0] if worst.gm is None else worst
    rows = sorted({each.bearing: (each.bearing, each.lever, each.end, each.ratio) for each in (*swept, worst)}.values())
    columns = {name: (cells, *_COLUMNS[name]) for name, cells in zip(_COLUMNS, np.array(rows).T, strict=True)}
    return hw.Result(
        values={
            "bearing": (worst.bearing, "deg", "Worst bearing of heel, from the bow to starboard"),
            "wind_lever": (worst.lever, *_COLUMNS["wind_lever"]),
            "steady_heel": (worst.steady, "deg", "Heel under the wind"),
            "last_heel": (worst.end, *_COLUMNS["last_heel"]),
        },
        checks=_checks(worst, min(each.gm for each in found.values() if each.gm is not None), options),
        tables={"bearings": hw.Table(columns), "diagram": _diagram(drawn, options)},
        drawn_only=("diagram",),
        plots=[
            hw.Plot(
                f"GZ and the wind lever, towards {drawn.bearing:.0f}°",
                (
                    hw.Series("diagram", "heel", "gz", "GZ"),
                    hw.Series("diagram", "heel", "wind", "Wind", style="dashed"),
                ),
                marks=(hw.Mark(x=drawn.end, label="End of the areas"),),
            ),
            hw.Plot("Ratio of areas by bearing", (hw.Series("bearings", "bearing", "area_ratio"),)),
        ],
        warnings=_warnings(condition, [each.curve for each in swept if each.gm is not None], options),
    )


def _rank(balance: _Balance) -> float:
    """Rounded, so that of mirrored bearings the first is reported."""
    return round(balance.ratio, 7)


def _wind_moment(windage: hw.Result, draught: float, options: Options) -> Callable[[float], float]:
    """Upright, N m, by bearing: F = ½ ρ Cs Ch V² A, about the centre of the underwater lateral area."""

    def pressure(height: float) -> float:
        return _AIR / 2 * options.wind_speed**2 * _BY_HEIGHT[min(max(int(height / _BAND), 0), len(_BY_HEIGHT) - 1)]

    if any(part.z <= draught for part in options.parts):
        raise hw.InputError(
            f"a part's centre is under water at a draught of {draught:.3g} m; measure z from the baseline"
        )
    depth = windage["lever"] - windage["height"]
    parts = sum(
        pressure(part.z - draught) * part.shape * part.area * (part.z - draught + depth) for part in options.parts
    )
    # Only the windage's centre is known, so all of it takes the coefficient at the top of a rectangle with that centre.
    each_square_metre = pressure(2 * windage["height"]) * options.shape * windage["lever"]

    def moment(bearing: float) -> float:
        angle = math.radians(bearing)
        area = windage["area"] * abs(math.sin(angle)) + options.end_area * abs(math.cos(angle))
        return float(parts + each_square_metre * area)

    return moment


def _balance(bearing: float, curve: hw.RightingCurve, lever: float, options: Options) -> _Balance:
    try:
        gm = curve.slope(0)
    except hw.NoSolutionError:  # She falls over across this axis before she has heeled about it.
        return _Balance(bearing, curve, lever)
    rest = curve.less(lambda heel: lever * float(options.ratio(heel)))
    steady, flooding = rest.equilibrium(), curve.downflooding_angle
    # An equilibrium past a stretch of negative GZ is one that she has capsized into.
    if steady is None or steady > curve.last_stable_heel:
        return _Balance(bearing, curve, lever, gm)
    intercept = max(0.0, min(rest.last_stable_heel, _LAST_HEEL))
    # The ratio falls again before the second intercept, where an opening must not pass a unit that fails without it.
    ends = {intercept, intercept if flooding is None else min(intercept, flooding)}
    ratio, end = min((_area_ratio(curve, lever, end, options), end) for end in ends)
    return _Balance(bearing, curve, lever, gm, steady, end, ratio)


def _area_ratio(curve: hw.RightingCurve, lever: float, end: float, options: Options) -> float:
    ratios = options.ratio(np.linspace(0, end, 721))
    wind = lever * float((ratios[1:] + ratios[:-1]).mean()) / 2 * math.radians(end)
    return curve.area(0, end) / wind if wind > 0 else 0.0


def _checks(worst: _Balance, gm: float, options: Options) -> list[hw.Check]:
    note = f"heeling towards {worst.bearing:.0f}° from the bow"
    if worst.steady is None or worst.steady >= worst.end:
        note += "; she capsizes" if worst.steady is None else "; she floods before she finds an equilibrium"
    if cut_short := worst.steady is not None and worst.curve.flooding_note(worst.end):
        note += f"; {cut_short}"
    return [
        hw.Check.at_least(
            "area_ratio",
            worst.ratio,
            1.3 if options.kind == "column-stabilised" else 1.4,
            clause="MODU 3.3.1",
            label="Area under the righting moment, over that under the wind's",
            note=note,
        ),
        hw.Check.at_least("gm", gm, 0.0, unit="m", clause="MODU 3.3.1", label="Least GM about any axis"),
    ]


def _diagram(worst: _Balance, options: Options) -> hw.Table:
    heels = np.linspace(0, min(max(worst.curve.last_stable_heel, worst.end, 5.0), _LAST_HEEL), 37)
    wind = worst.lever * options.ratio(heels)
    return hw.Table(heel=(heels, "deg", "Heel"), gz=(worst.curve.lever(heels), "m", "Lever"), wind=(wind, "m"))


def _warnings(condition: hw.LoadingCondition, curves: list[hw.RightingCurve], options: Options) -> list[str]:
    warnings = [_UNCONFIRMED, *hw.RightingCurve.flooding_warnings(curves)]
    if options.kind != "surface" and not options.moment_ratios:
        warnings.append(
            "the wind's moment is held at its upright value, but grows as the underside of a deck heels into the "
            "wind; give moment_ratios"
        )
    if any((curve.equilibrium() or 0.0) > 0.5 for curve in curves):
        warnings.append("the Code asks for a positive righting moment from upright, which her list or loll denies her")
    if given := condition.particulars.known():
        warnings.append(f"the righting curves keep to the mesh and the loading, whatever the given {', '.join(given)}")
    return warnings
