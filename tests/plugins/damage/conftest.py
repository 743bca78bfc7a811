import pytest

import hullwright as hw


@pytest.fixture(scope="session")
def divided():
    """A box of 100 × 20 × 10 m with compartments, each a table or (x, y, z, permeability)."""

    def make(spaces, **keys):
        tables = [
            {"name": name, **(each if isinstance(each, dict) else {"box": each[:3], "permeability": each[3]})}
            for name, each in spaces.items()
        ]
        return hw.make_hull("box", lpp=100, breadth=20, depth=10, compartment=tables, **keys)

    return make


@pytest.fixture(scope="session")
def flood():
    """The result of `damage` with the named spaces open, or those in a box."""

    def compute(hull, *names, box=None, condition=None, kg=7, **options):
        damage = {"name": "hit", **({"box": box} if box else {"compartments": names})}
        return hw.compute("damage", hull, condition or hw.LoadingCondition(draught=5, kg=kg), damage=damage, **options)

    return compute
