"""Register the methods and the products."""

import hullwright as hw
from hullwright_structure.methods.capacity import hull_girder_capacity
from hullwright_structure.methods.fatigue import fatigue
from hullwright_structure.methods.midship_section import midship_section
from hullwright_structure.methods.rainflow import rainflow
from hullwright_structure.methods.stiffened_plate import stiffened_plate
from hullwright_structure.methods.vibration import hull_vibration
from hullwright_structure.methods.water_entry import water_entry
from hullwright_structure.methods.wave_loads import wave_loads
from hullwright_structure.methods.welded_panel import welded_panel
from hullwright_structure.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [
        midship_section,
        hull_girder_capacity,
        stiffened_plate,
        welded_panel,
        wave_loads,
        fatigue,
        rainflow,
        hull_vibration,
        water_entry,
    ]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
