"""The method `longitudinal-strength`."""

import contextlib
from typing import Any

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_loading.hull_girder import rule_ship
from hullwright_loading.hull_girder.girder import Girder, Loads
from hullwright_loading.hull_girder.iacs import LEAST_BLOCK_COEFFICIENT, RuleShip
from hullwright_loading.hull_girder.limits import Envelope, judge
from hullwright_loading.methods.contents import loading_warnings, some_of
from hullwright_loading.methods.strength_options import Options
from hullwright_loading.methods.strength_results import (
    CASES,
    curves_of,
    distribution_of,
    maxima_of,
    plots_of,
    readouts_of,
)

_HEAVY_POINT_LOAD = 0.02
_NOISE = 1e-8


@hw.method(
    "longitudinal-strength",
    title="Longitudinal strength",
    field="Strength",
    options=Options,
    reference="Static balance as in Chelladurai, Nagarajan and Sha (2019); wave loads of IACS UR S11",
    validity=("A list of items; upright; a static wave", rule_ship.LENGTH, rule_ship.SLENDERNESS, rule_ship.FULLNESS),
)
def longitudinal_strength(hull: hw.Hull, condition: hw.LoadingCondition, options: Options) -> hw.Result:
    """Shear force and bending moment in still water, balanced on a wave, and with the IACS wave loads.

    In the curves hogging is positive; the maxima are magnitudes. Each item is spread over its `span` as a trapezium
    with its own centre, and liquids lie as they do in their tanks.
    """
    if not condition.items:
        return _without_weights(hull, condition, options)
    body = hw.afloat(hull, condition)
    readouts = options.stations or tuple(np.linspace(0, hull.lpp, 21).tolist())
    points = [limit.x for limit in options.limits if limit.x is not None]
    _require_on_board([*options.stations, *points], body.mesh)
    girder = Girder(body, condition.items, [*readouts, *points])
    x, still = girder.stations, girder.loads()
    weight = body.displacement * hw.GRAVITY
    envelopes = {"still-water": _envelope([still], weight, hull.lpp)}
    extras: dict[str, Any] = {}
    warnings = [*loading_warnings(hull, condition), *_point_load_warnings(condition, body.displacement)]
    if waves := options.waves(hull.lpp):
        try:
            envelopes["wave"] = _envelope([girder.loads(wave) for wave in waves], weight, hull.lpp)
            extras |= {"wave_height": (waves[0].height, "m", "Wave height")}
            extras |= {"wave_length": (waves[0].length, "m", "Wavelength")}
        except hw.NoSolutionError as error:
            if options.limits_for == "wave":
                raise
            warnings.append(f"the loads on the wave are left out: {error}")
    if options.iacs:
        ship, notes = rule_ship.measure(hull, condition, options.rule_length, options.block_coefficient)
        # The rule length ends at the stem.
        shares, calm = 1 - (hull.lpp - x) / ship.length, envelopes["still-water"]
        envelopes["iacs"] = Envelope(calm.shear + ship.shear_forces(shares), calm.moment + ship.moments(shares))
        warnings += notes
        extras |= {
            **_rule_dimensions(ship),
            "iacs_sagging_moment": (ship.sagging_moment, "N m", "IACS wave moment, sagging"),
            "iacs_hogging_moment": (ship.hogging_moment, "N m", "IACS wave moment, hogging"),
            "iacs_horizontal_moment": (ship.horizontal_moment, "N m", "IACS wave moment, horizontal"),
        }
    curves = curves_of(x, envelopes, options)
    return hw.Result(
        values=maxima_of(x, envelopes) | extras,
        tables={
            **readouts_of(curves, np.searchsorted(x, readouts), options),
            "curves": curves,
            "distribution": distribution_of(x, still),
        },
        checks=judge(options.limits, envelopes[options.limits_for], x, f"Own limit, {CASES[options.limits_for][1]}"),
        warnings=warnings,
        plots=plots_of(curves, options.limits_for),
        drawn_only=("curves", "distribution"),
    )


def _without_weights(hull: hw.Hull, condition: hw.LoadingCondition, options: Options) -> hw.Result:
    """There are no loads, but the rule's dimensions still set the least strength of a section."""
    result = hw.Result.not_applicable("the spread of the weight is unknown; give the condition items with spans")
    if options.iacs:
        with contextlib.suppress(hw.InputError, hw.NoSolutionError):
            ship, notes = rule_ship.measure(hull, condition, options.rule_length, options.block_coefficient)
            return attrs.evolve(result, values=_rule_dimensions(ship), warnings=notes)
    return result


def _rule_dimensions(ship: RuleShip) -> dict[str, Any]:
    return {
        "rule_length": (ship.length, "m", "Rule length"),
        "rule_breadth": (ship.breadth, "m", "Rule breadth"),
        "rule_block_coefficient": (max(ship.cb, LEAST_BLOCK_COEFFICIENT), "", "Rule block coefficient"),
        "wave_coefficient": (ship.wave_coefficient, "", "IACS wave coefficient"),
    }


def _require_on_board(places: list[float], mesh: hw.Mesh) -> None:
    aft, forward = mesh.bounds[:, 0].tolist()
    for x in places:
        if not aft - 0.02 * (forward - aft) <= x <= forward + 0.02 * (forward - aft):
            raise hw.InputError(
                f"x = {x:g} m is off the hull, {aft:.4g} to {forward:.4g} m; correct that station or limit"
            )


def _point_load_warnings(condition: hw.LoadingCondition, displacement: float) -> list[str]:
    bare = sorted((item for item in condition.items if item.span is None), key=lambda item: -abs(item.mass))
    share = sum(abs(item.mass) for item in bare) / displacement
    if share <= _HEAVY_POINT_LOAD:
        return []
    return [
        f"{share:.0%} of the displacement has no span and counts as point loads, which can put the result far out: "
        f"{some_of([item.name for item in bare])}; give each its `span`"
    ]


def _envelope(cases: list[Loads], weight: float, length: float) -> Envelope:
    def extremes(curves: list[Floats], scale: float) -> Floats:
        both = np.array([np.min(curves, axis=0), np.max(curves, axis=0)])
        return np.where(np.abs(both) < _NOISE * scale, 0.0, both)

    return Envelope(
        extremes([case.shear for case in cases], weight), extremes([case.moment for case in cases], weight * length)
    )
