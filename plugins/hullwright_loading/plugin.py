"""Register the methods, the products and the example."""

from pathlib import Path

import hullwright as hw
from hullwright_loading.condition_tables import read_conditions
from hullwright_loading.keys.draught_marks import MARKS, READINGS
from hullwright_loading.keys.icing import ICING
from hullwright_loading.keys.lightship import LIGHTSHIP, SHARING
from hullwright_loading.methods.inclining import inclining
from hullwright_loading.methods.sloshing import sloshing
from hullwright_loading.methods.soundings import sounding_tables
from hullwright_loading.methods.strength import longitudinal_strength
from hullwright_loading.methods.summary import loading
from hullwright_loading.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [loading, sounding_tables, sloshing, longitudinal_strength, inclining]


@hw.hookimpl
def hullwright_keys() -> list[hw.Key]:
    return [MARKS, READINGS, LIGHTSHIP, SHARING, ICING]


@hw.hookimpl
def hullwright_file_formats() -> list[hw.FileFormat]:
    return [hw.FileFormat(name="condition-table", content="conditions", read=read_conditions, recognises=None)]


@hw.hookimpl
def hullwright_examples() -> list[hw.Example]:
    return [hw.Example(name="tank-barge", summary="Weight list, tanks and longitudinal strength", files=_example)]


def _example() -> dict[str, str | bytes]:
    folder = Path(__file__).with_name("example")
    return {name: (folder / name).read_bytes() for name in ("barge.toml", "lightship.csv")}


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
