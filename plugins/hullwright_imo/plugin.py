"""Register the methods, the products and rule sets."""

from pathlib import Path

import hullwright as hw
from hullwright_imo.passenger import passenger_crowding, passenger_turning
from hullwright_imo.products import PRODUCTS
from hullwright_imo.weather import weather_criterion
from hullwright_imo.windage import windage

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [windage, weather_criterion, passenger_crowding, passenger_turning]


@hw.hookimpl
def hullwright_rule_sets() -> list[Path]:
    return sorted(Path(__file__).with_name("rule_sets").glob("*.toml"))


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
