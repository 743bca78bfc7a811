"""Every extension point. A plugin is a module in the entry-point group `hullwright` that implements some of these.

Each is marked with `@hw.hookimpl`, takes no argument and returns a list. The module may set `HULLWRIGHT_API` to the
version of this interface that it was written for, and `HULLWRIGHT_LAZY = True` to be imported only when it is used.
With `HULLWRIGHT_PARALLEL = True` all its methods may run in workers, as if each declared `parallel=True`.
"""

from collections.abc import Sequence
from pathlib import Path

from hullwright.chain import rule_sets
from hullwright.contracts.added_keys import Key
from hullwright.contracts.extensions import Command, Example, RuleLanguage, Wrapper
from hullwright.contracts.file_format import FileFormat
from hullwright.contracts.method import Method
from hullwright.contracts.product import Product
from hullwright.contracts.results import Writer
from hullwright.geometry.repairer import Repairer
from hullwright.geometry.surface import HullReader, HullShape
from hullwright.inputs.case_file import label_of_key
from hullwright.registry.adapters import Adapter
from hullwright.registry.kinds import API_VERSION, Label, hookimpl, hookspec, offering

__all__ = [
    "API_VERSION",
    "Command",
    "Example",
    "Writer",
    "hookimpl",
    "hookspec",
    "hullwright_adapters",
    "hullwright_commands",
    "hullwright_examples",
    "hullwright_file_formats",
    "hullwright_hull_readers",
    "hullwright_hull_shapes",
    "hullwright_keys",
    "hullwright_methods",
    "hullwright_products",
    "hullwright_repairers",
    "hullwright_rule_languages",
    "hullwright_rule_sets",
    "hullwright_wrappers",
    "hullwright_writers",
]


@offering(Method, lambda method: Label(method.name, method.summary, method.provides))
def hullwright_methods() -> Sequence[Method]:
    """Methods that a case can name."""
    raise NotImplementedError


@offering(Product, lambda product: Label(product.name, product.summary))
def hullwright_products() -> Sequence[Product]:
    """What the results of a product hold, and who provides it by default."""
    raise NotImplementedError


@offering(Key, label_of_key)
def hullwright_keys() -> Sequence[Key]:
    """Tables that a case may have at its top, under [hull] or under [[condition]]."""
    raise NotImplementedError


@offering(Wrapper)
def hullwright_wrappers() -> Sequence[Wrapper]:
    """Code that runs round every method: for a log, timing or an audit trail."""
    raise NotImplementedError


@offering(Path, rule_sets.label_of, becomes=("methods", rule_sets.method_of))
def hullwright_rule_sets() -> Sequence[Path]:
    """TOML files of rule sets, each of which becomes a method."""
    raise NotImplementedError


@offering(RuleLanguage)
def hullwright_rule_languages() -> Sequence[RuleLanguage]:
    """What turns the file of a rule set into a method."""
    raise NotImplementedError


@offering(HullReader, lambda reader: Label(reader.name, serves=reader.suffixes))
def hullwright_hull_readers() -> Sequence[HullReader]:
    """Formats for `file` under [hull]."""
    raise NotImplementedError


@offering(HullShape)
def hullwright_hull_shapes() -> Sequence[HullShape]:
    """Parametric hulls for `shape` under [hull]."""
    raise NotImplementedError


@offering(Repairer)
def hullwright_repairers() -> Sequence[Repairer]:
    """What makes a solid of the triangles in a file, for `repairer` under [hull]."""
    raise NotImplementedError


@offering(FileFormat, lambda format: Label(format.name, serves=(format.content,)))
def hullwright_file_formats() -> Sequence[FileFormat]:
    """Formats of measured spectra, scatter tables, weight lists and tables of conditions."""
    raise NotImplementedError


@offering(Writer, lambda writer: Label(writer.name, serves=writer.suffixes))
def hullwright_writers() -> Sequence[Writer]:
    """Formats in which results can be written."""
    raise NotImplementedError


@offering(Adapter)
def hullwright_adapters() -> Sequence[Adapter]:
    """What turns tables and results into objects of other libraries, and shows them in a notebook."""
    raise NotImplementedError


@offering(Command)
def hullwright_commands() -> Sequence[Command]:
    """Subcommands of `hullwright`."""
    raise NotImplementedError


@offering(Example, lambda example: Label(example.name, example.summary))
def hullwright_examples() -> Sequence[Example]:
    """Examples for `hullwright demo --example NAME`."""
    raise NotImplementedError
