"""Register the methods, the products and the example."""

import hullwright as hw
from hullwright_engine import example
from hullwright_engine.engine import dual_fuel_engine
from hullwright_engine.gas_balance import gas_balance
from hullwright_engine.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [dual_fuel_engine, gas_balance]


@hw.hookimpl
def hullwright_examples() -> list[hw.Example]:
    summary = "A 174,000 m³ LNG carrier: power in a seaway, and gas demand against boil-off"
    return [hw.Example(name="lng-carrier", summary=summary, files=example.files)]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
