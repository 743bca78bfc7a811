"""Fatigue damage from the spectral moments of a stress."""

from typing import Literal

import numpy as np

from hullwright import Floats
from hullwright_structure.cycles.curves import Curve

Correction = Literal["none", "wirsching", "tovo-benasciutti"]


def cycle_damages(curve: Curve, moments: Floats, correction: Correction) -> Floats:
    """The mean damage of a zero-crossing cycle in each sea, from its moments of order 0, 1, 2 and 4.

    Ranges follow Rayleigh's law, which is safe. A correction allows for the width of the band, by the upper slope.
    """
    m0, m1, m2, m4 = np.maximum(moments, 1e-60)
    damages, m = curve.weibull_damages(np.sqrt(8 * m0), 2.0), curve.m1
    regularity = np.minimum(m2 / np.sqrt(m0 * m4), 1 - 1e-9)
    if correction == "wirsching":
        least = 0.926 - 0.033 * m
        damages *= least + (1 - least) * (1 - np.sqrt(1 - regularity**2)) ** (1.587 * m - 2.323)
    elif correction == "tovo-benasciutti":
        c, g = np.minimum(m1 / np.sqrt(m0 * m2), 1.0), regularity
        weight = np.clip((c - g) * (1.112 * (1 - c) * (1 - g) * np.exp(2.11 * g) + c - g) / (g - 1) ** 2, 0, 1)
        damages *= weight + (1 - weight) * g ** (m - 1)
    return damages
