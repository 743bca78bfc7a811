import pytest

import hullwright as hw


@pytest.fixture(scope="session")
def box():
    """The options for the port half of a box 20 by 10 m, with some keys of its three plates or of the whole changed."""

    def options(bottom=None, side=None, deck=None, more=(), **keys):
        plates = [
            {"name": "bottom", "points": [[0, 0], [10, 0]], "thickness": 0.02, **(bottom or {})},
            {"name": "side", "points": [[10, 0], [10, 10]], "thickness": 0.02, **(side or {})},
            {"name": "deck", "points": [[10, 10], [0, 10]], "thickness": 0.02, **(deck or {})},
        ]
        return {"plates": [*plates, *more], "frame_spacing": 2.5, "yield_stress": 235e6, **keys}

    return options


@pytest.fixture(scope="session")
def barge():
    return hw.make_hull("box", lpp=100, breadth=20, depth=10, full_load_draught=5)


@pytest.fixture(scope="session")
def sagging():
    """2,000 t over the middle half of the barge, which sags by that weight times L/16."""
    items = [
        hw.WeightItem(name="even", mass=8e6, cog=(50, 0, 4), span=(0, 100)),
        hw.WeightItem(name="cargo", mass=2e6, cog=(50, 0, 4), span=(25, 75)),
    ]
    return hw.LoadingCondition(items=items)
