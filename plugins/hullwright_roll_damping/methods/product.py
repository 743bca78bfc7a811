"""What every provider of `roll_damping` reports in the same way."""

import math
from typing import Any

import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_roll_damping.damping import Coefficients, RollDamping
from hullwright_roll_damping.products import AMPLITUDE, COEFFICIENTS, RATIO, TOTAL

USUAL_AMPLITUDES = (1.0, 2.5, 5.0, 7.5, 10.0, 12.5, 15.0, 20.0, 25.0)


def amplitudes_option(default: tuple[float, ...] = USUAL_AMPLITUDES, doc: str = "Roll amplitudes of the table") -> Any:
    return hw.quantity("deg", default=default, at_least=0, at_most=90, doc=doc)


def coefficient_values(coefficients: Coefficients) -> dict[str, hw.Value]:
    return {name: hw.Value(b, *COEFFICIENTS[name]) for name, b in zip(COEFFICIENTS, coefficients, strict=True)}


def amplitude_column(amplitudes: Floats) -> hw.Column:
    return hw.Column(amplitudes, *AMPLITUDE)


def stiffness(particulars: hw.Particulars) -> float | None:
    """The upright restoring moment per radian, N m; None if it is unknown or not positive."""
    if particulars.mass is None or particulars.gm is None or particulars.gm <= 0:
        return None
    return particulars.mass * hw.GRAVITY * particulars.gm


def critical_damping(particulars: hw.Particulars) -> float | None:
    """2 Δ g GM / ω, in N m s, at the natural roll period."""
    restoring = stiffness(particulars)
    return restoring * particulars.roll_period / math.pi if restoring and particulars.roll_period else None


def need_critical_damping(particulars: hw.Particulars) -> float:
    if particulars.need("gm") <= 0:
        raise hw.NoSolutionError(f"GM is {particulars.gm:.3f} m, so there is no critical damping to take a share of")
    return particulars.need("mass") * hw.GRAVITY * particulars.need("gm") * particulars.need("roll_period") / math.pi


def damping_table(damping: RollDamping, amplitudes: Floats, particulars: hw.Particulars, speed: float) -> hw.Table:
    """Equivalent damping at the natural roll period."""
    total = np.asarray(damping.equivalent(amplitudes, math.tau / particulars.need("roll_period"), speed))
    columns = {"amplitude": amplitude_column(amplitudes), "b44": hw.Column(total, "N m s", TOTAL)}
    if critical := critical_damping(particulars):
        columns["ratio"] = hw.Column(total / critical, "", RATIO)
    return hw.Table(columns)
