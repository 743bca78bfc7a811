"""Register the methods and the products."""

import hullwright as hw
from hullwright_boil_off.methods.boil_off import boil_off
from hullwright_boil_off.methods.weighing import boil_off_weighing
from hullwright_boil_off.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [boil_off, boil_off_weighing]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
