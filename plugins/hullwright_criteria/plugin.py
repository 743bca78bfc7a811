"""Register the rule sets, the methods and their products."""

from pathlib import Path

import hullwright as hw
from hullwright_criteria import anchor_tension, drilling_unit, lateral_plane

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [anchor_tension.anchor_tension, drilling_unit.drilling_unit, lateral_plane.lateral_plane]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return [anchor_tension.PRODUCT, drilling_unit.PRODUCT, lateral_plane.PRODUCT]


@hw.hookimpl
def hullwright_rule_sets() -> list[Path]:
    return sorted(Path(__file__).with_name("rule_sets").glob("*.toml"))
