"""Register the methods, the products and the example."""

import hullwright as hw
from hullwright_second_generation.example import files
from hullwright_second_generation.methods.acceleration import excessive_acceleration_1, excessive_acceleration_2
from hullwright_second_generation.methods.basis import basis
from hullwright_second_generation.methods.dead_ship import dead_ship_1, dead_ship_2
from hullwright_second_generation.methods.guidance import operational_guidance
from hullwright_second_generation.methods.level_one import parametric_roll_1, pure_loss_1
from hullwright_second_generation.methods.matrix import matrix, second_generation
from hullwright_second_generation.methods.modes import EITHER_LEVEL
from hullwright_second_generation.methods.parametric_roll import parametric_roll_2
from hullwright_second_generation.methods.pure_loss import pure_loss_2
from hullwright_second_generation.methods.surf_riding import surf_riding_1, surf_riding_2
from hullwright_second_generation.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [
        second_generation,
        matrix,
        basis,
        operational_guidance,
        *EITHER_LEVEL,
        dead_ship_1,
        dead_ship_2,
        excessive_acceleration_1,
        excessive_acceleration_2,
        pure_loss_1,
        pure_loss_2,
        parametric_roll_1,
        parametric_roll_2,
        surf_riding_1,
        surf_riding_2,
    ]


@hw.hookimpl
def hullwright_examples() -> list[hw.Example]:
    summary = "A fast patrol ship under the IMO second-generation criteria, in two sea areas, with guidance for a gale"
    return [hw.Example(name="second-generation", summary=summary, files=files)]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
