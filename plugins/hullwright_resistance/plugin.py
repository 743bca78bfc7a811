"""Register the methods, the products, the command and the examples."""

from pathlib import Path

import hullwright as hw
from hullwright_resistance.methods.catamaran import catamaran
from hullwright_resistance.methods.comparison import resistance_comparison
from hullwright_resistance.methods.delft import delft
from hullwright_resistance.methods.fast_monohull import neural_fast_monohull
from hullwright_resistance.methods.harvald import guldhammer_harvald
from hullwright_resistance.methods.hollenbach import hollenbach
from hullwright_resistance.methods.holtrop import holtrop
from hullwright_resistance.methods.neural import neural_model, neural_yacht
from hullwright_resistance.methods.powering.method import powering
from hullwright_resistance.methods.shallow_water import shallow_water
from hullwright_resistance.methods.table import resistance_table
from hullwright_resistance.methods.wind import wind_resistance
from hullwright_resistance.products import PRODUCTS

HULLWRIGHT_LAZY = True
HULLWRIGHT_PARALLEL = True


@hw.hookimpl
def hullwright_methods() -> list[hw.Method]:
    return [
        holtrop,
        hollenbach,
        guldhammer_harvald,
        delft,
        neural_fast_monohull,
        neural_yacht,
        neural_model,
        catamaran,
        resistance_table,
        resistance_comparison,
        wind_resistance,
        shallow_water,
        powering,
    ]


@hw.hookimpl
def hullwright_commands() -> list[hw.Command]:
    from hullwright_resistance.command import train

    return [hw.Command(name="train", function=train)]


@hw.hookimpl
def hullwright_examples() -> list[hw.Example]:
    summaries = {
        "powering": "Speed and power of a ship known only by her particulars",
        "yacht": "A sailing yacht's resistance from the neural model, with its interval",
        "catamaran": "Resistance of a fast catamaran ferry",
    }
    return [_example(name, summary) for name, summary in summaries.items()]


def _example(name: str, summary: str) -> hw.Example:
    path = Path(__file__).with_name("examples") / f"{name}.toml"
    return hw.Example(name=name, summary=summary, files=lambda: {path.name: path.read_text(encoding="utf-8")})


@hw.hookimpl
def hullwright_products() -> list[hw.Product]:
    return PRODUCTS
