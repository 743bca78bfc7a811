"""Register the keys, the methods and the products."""

from pathlib import Path

import hullwright as hw
from hullwright_damage.extents.cases import EXTENTS
from hullwright_damage.index_products import INDEX_PRODUCTS
from hullwright_damage.keys import COMPARTMENTS, DAMAGES
from hullwright_damage.methods.compartments import compartments
from hullwright_damage.methods.cross_flooding import cross_flooding
from hullwright_damage.methods.damage import damage
from hullwright_damage.methods.floodable_length import floodable_length
from hullwright_damage.methods.flooding import flooding
from hullwright_damage.methods.subdivision_gm import subdivision_gm
from hullwright_damage.methods.subdivision_index import subdivision_index
from hullwright_damage.methods.subdivision_limit import subdivision_limit
from hullwright_damage.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_keys() -> list[hw.Key]:
    return [COMPARTMENTS, DAMAGES, EXTENTS]


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [
        compartments,
        damage,
        floodable_length,
        subdivision_index,
        subdivision_limit,
        subdivision_gm,
        flooding,
        cross_flooding,
    ]


@hw.hookimpl
def hullwright_rule_sets() -> list[Path]:
    return sorted(Path(__file__).with_name("rule_sets").glob("*.toml"))


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return [*PRODUCTS, *INDEX_PRODUCTS]
