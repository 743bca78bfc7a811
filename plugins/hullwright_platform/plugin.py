"""Register the methods, the products and the example."""

import hullwright as hw
from hullwright_platform import example
from hullwright_platform.methods.platform import platform
from hullwright_platform.methods.platform_pose import platform_pose
from hullwright_platform.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [platform_pose, platform]


@hw.hookimpl
def hullwright_examples() -> list[hw.Example]:
    summary = "A wind-farm service vessel: from hull and sea to the workable wave height of her compensation platform"
    return [hw.Example(name="service-vessel", summary=summary, files=example.files)]


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
