"""Register the methods and the products."""

import hullwright as hw
from hullwright_structure.methods.midship_section import midship_section
from hullwright_structure.products import PRODUCTS

HULLWRIGHT_LAZY = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [midship_section]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
