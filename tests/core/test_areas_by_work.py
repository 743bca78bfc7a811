"""An area under GZ comes from the heights of G and B, and must equal the integral of the levers."""

import numpy as np
import pytest
from scipy.integrate import simpson

import hullwright as hw

TANK = {"name": "fuel", "box": [[20, 30], [-5, 4], [1, 5]], "density": 900}


@pytest.mark.parametrize(("side", "scale"), [(1, 1), (-1, 0.8)])
@pytest.mark.parametrize(
    "loading",
    [
        {"cog": (30, 0.2, 4)},
        {"cog": (30.3, 0, 4), "fill": {"fuel": "50 %"}, "free_surface_moment": 4e5},
        {"cog": (25, 0, 3)},  # She trims more and more as she heels.
    ],
)
def test_an_area_is_the_integral_of_the_levers(loading, side, scale):
    hull = hw.make_hull("box", lpp=60, breadth=12, depth=6, tank=[TANK])
    body = hw.afloat(hull, hw.LoadingCondition(mass=2.5e6, **loading))
    curve = hw.RightingCurve.of_body(body, side, scale=scale)
    heels = np.linspace(-12, 47, 591)
    assert curve.area(-12, 47) == pytest.approx(simpson(curve.lever(heels), x=np.radians(heels)), abs=2e-6)
