"""Register the methods, the products and the example."""

import hullwright as hw
from hullwright_roll_damping.example import example_files
from hullwright_roll_damping.methods.forced_roll import forced_roll
from hullwright_roll_damping.methods.ikeda import ikeda
from hullwright_roll_damping.methods.keel_size import bilge_keel
from hullwright_roll_damping.methods.roll_decay import roll_decay
from hullwright_roll_damping.methods.roll_response import roll_response
from hullwright_roll_damping.methods.typed_in import roll_coefficients, roll_ratios
from hullwright_roll_damping.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [ikeda, roll_decay, forced_roll, roll_coefficients, roll_ratios, bilge_keel, roll_response]


@hw.hookimpl
def hullwright_examples() -> list[hw.Example]:
    summary = "Roll damping predicted and from a decay record, a bilge keel sized, and the roll in beam waves"
    return [hw.Example(name="roll", summary=summary, files=example_files)]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
