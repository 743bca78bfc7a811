"""Register the methods and the products."""

import hullwright as hw
from hullwright_seakeeping.methods.added_resistance import added_resistance
from hullwright_seakeeping.methods.imported import rao_capytaine, rao_table
from hullwright_seakeeping.methods.operability import operability
from hullwright_seakeeping.methods.roll_waves import strip_roll_waves
from hullwright_seakeeping.methods.statistics import motion_record, seakeeping
from hullwright_seakeeping.methods.strip_theory import strip_theory
from hullwright_seakeeping.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [
        strip_theory,
        rao_table,
        rao_capytaine,
        seakeeping,
        motion_record,
        added_resistance,
        operability,
        strip_roll_waves,
    ]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
