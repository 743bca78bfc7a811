"""Register the methods, the products and the example."""

import hullwright as hw
from hullwright_planing import example
from hullwright_planing.methods.optimiser import planing_optimum
from hullwright_planing.methods.regression import planing_regression
from hullwright_planing.methods.savitsky import savitsky
from hullwright_planing.methods.stepped import stepped_planing
from hullwright_planing.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [savitsky, stepped_planing, planing_regression, planing_optimum]


@hw.hookimpl
def hullwright_examples() -> list[hw.Example]:
    summary = "A 12 m planing boat: trim, power, porpoising and ride"
    return [hw.Example(name="planing-boat", summary=summary, files=example.files)]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
