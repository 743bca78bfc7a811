"""Register the methods and the products."""

import hullwright as hw
from hullwright_hydrostatics.downflooding import downflooding
from hullwright_hydrostatics.gz import gz
from hullwright_hydrostatics.hydrostatics import hydrostatics
from hullwright_hydrostatics.particulars import particulars
from hullwright_hydrostatics.products import PRODUCTS
from hullwright_hydrostatics.tables import cross_curves, hydrostatic_table

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [hydrostatics, particulars, hydrostatic_table, gz, cross_curves, downflooding]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
