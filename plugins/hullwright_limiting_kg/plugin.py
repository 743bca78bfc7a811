"""Register the method and the products."""

import hullwright as hw
from hullwright_limiting_kg.method import limiting_kg
from hullwright_limiting_kg.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [limiting_kg]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
