"""Where Ikeda's method is outside its range, and how far it has been seen to err."""

import math

import numpy as np

import hullwright as hw
from hullwright_roll_damping.prediction.ikeda_ship import FORM_RANGES, FREQUENCY_RANGE, KEEL_RANGES, IkedaShip

_LARGE_AMPLITUDE = 30.0
_FAR_OUTSIDE = 0.25
_FASTEST_FROUDE = 0.45
_FULL, _BOXLIKE = 0.7, 0.9  # Block coefficients.
_WIDE, _WIDEST_SECTION = 4.0, 2.5  # B/d.
_UNSAFE = "which understates the roll; use a decay test if you have one"


def known_excess(ship: IkedaShip, speed: float) -> str:
    """By how much the same estimate was too high on the likest model, if it was. Validation tests hold the figures."""
    is_sectional = ship.eddy_moment is not None
    if all(ship.keel_shares):
        if ship.form.slenderness > _WIDE:
            return f"on a wide, shallow model with bilge keels the damping was 66 to 313 % too high, {_UNSAFE}"
    elif ship.cb > _FULL and not (is_sectional and ship.cb > _BOXLIKE):
        return f"on a tanker model without bilge keels the damping was {_tanker_excess(ship, speed)}, {_UNSAFE}"
    if is_sectional and (ship.cm < 0.999 or ship.form.slenderness > 1.001 * _WIDEST_SECTION):
        return (
            f"on Ikeda's own sections, none flatter than B/d {_WIDEST_SECTION}, the eddies were 5 % too high with a "
            f"sharp corner and up to 58 % with a round one, {_UNSAFE}"
        )
    return ""


def _tanker_excess(ship: IkedaShip, speed: float) -> str:
    if ship.eddy_moment is not None:
        return "92 to 156 % too high at rest with sectional eddies"
    at_rest, with_lift, in_full = ("63 to 193", 40, 121) if ship.wave_curve is None else ("41 to 118", 28, 52)
    has_waves = ship.wave_curve is None or ship.wave_curve.dampings.any()
    at_speed = f", and up to {in_full if ship.all_speed_factors else with_lift} % at speed"
    return f"{at_rest} % too high at rest{at_speed if speed and has_waves else ''}"


def range_warnings(ship: IkedaShip, amplitude: float, frequency: float, speed: float) -> list[str]:
    """A warning for each parameter out of range, saying what was done about it."""
    uses_regression = ship.wave_curve is None or ship.eddy_moment is None or all(ship.keel_shares)
    warnings = _form_warnings(ship, frequency) if uses_regression else []
    for span, share in zip(KEEL_RANGES, ship.keel_shares, strict=True) if all(ship.keel_shares) else ():
        cure = "the excess earns nothing" if share > (span.high or 0) else "the keels count in proportion to their area"
        warnings += [text if ship.extrapolate else f"{text}; {cure}" for text in span.warnings(share)]
    if ship.eddy_moment is None and ship.eddy_slope < 0:
        warnings.append(
            f"the eddy term is negative on a hull this full (cb = {ship.cb:.3f}), and is taken as zero; "
            "that understates the damping, most of all with a sharp bilge"
        )
    if ship.wave_curve is not None and len(known := ship.wave_curve.frequencies) > 1:
        span = hw.Range("roll frequency", known[0], known[-1], "rad/s")
        warnings += [f"{text}; no wave damping is counted" for text in span.warnings(frequency)]
    if ship.wave_curve is None and ship.wave_shape[0] < 0:
        warnings.append("the wave term is negative for this hull, and is taken as zero")
    if amplitude > _LARGE_AMPLITUDE:
        warnings.append(f"at {amplitude:g}° keels may emerge and the deck go under, which the method ignores")
    if (froude := speed / math.sqrt(hw.GRAVITY * ship.length)) > _FASTEST_FROUDE:
        warnings.append(f"the Froude number is {froude:.2f}, and the lift term is for displacement speeds")
    return warnings


def _form_warnings(ship: IkedaShip, frequency: float) -> list[str]:
    warnings, is_far = FREQUENCY_RANGE.warnings(frequency * ship.time_scale), False
    for span, value, used in zip(FORM_RANGES, ship.form, ship.regression_form, strict=True):
        cure = "the regression is extrapolated" if ship.extrapolate else f"the regression takes {used:g}"
        warnings += [f"{text}; {cure}" for text in span.warnings(value)]
        limit = float(np.clip(value, span.low, span.high))
        is_far |= abs(value - limit) > _FAR_OUTSIDE * max(abs(limit), 1)
    if is_far:
        warnings.append("the hull is far from those behind the regression: take the damping as an order of magnitude")
    return warnings
