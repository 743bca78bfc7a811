"""Register the keys, the methods and the products."""

import hullwright as hw
from hullwright_damage.keys import COMPARTMENTS, DAMAGES
from hullwright_damage.methods.compartments import compartments
from hullwright_damage.methods.damage import damage
from hullwright_damage.products import PRODUCTS

HULLWRIGHT_LAZY = True


@hw.hookimpl
def hullwright_keys() -> list[hw.Key]:
    return [COMPARTMENTS, DAMAGES]


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [compartments, damage]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
