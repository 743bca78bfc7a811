"""A method: a function, and what it declares about itself."""

import inspect
import pkgutil
import re
import sys
from collections.abc import Callable, Sequence
from typing import Any, SupportsIndex

import attrs

from hullwright.base.errors import PluginError
from hullwright.base.fields import summary_of
from hullwright.base.pickling import portable
from hullwright.contracts.check import Range
from hullwright.contracts.product import Product
from hullwright.contracts.result import Result

CONTRACTS = ("hull", "condition", "sea_state")
INPUTS = (*CONTRACTS, "options", "chain")
"""Arguments that the chain supplies itself. Any other argument names a product, or a plugin's table."""

Needs = Sequence[str] | Callable[..., Sequence[str]]


@attrs.frozen(kw_only=True, eq=False)
class Method:
    """A function that the chain can run. Make one with `hullwright.method`; it stays callable."""

    name: str
    title: str = ""
    field: str = ""
    function: Callable[..., Result]
    options: type | None = None
    provides: tuple[str, ...] = ()
    needs: Needs = ()
    may_need: Sequence[str] = ()
    tries: Needs = ()
    reference: str = ""
    validity: str | Sequence[Range | str] = ()
    parallel: bool = False
    sifts: Sequence[str] = ()
    gives: Product | None = attrs.field(default=None, repr=False)
    """Describes the results of a method that is made from a file, as a rule set is, where no hook declares them."""
    arguments: dict[str, bool] = attrs.field(init=False, factory=dict, repr=False)
    """Each argument, and whether it is required."""

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.name, str) or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]*", self.name):
            raise PluginError('a method takes a name of letters, digits and hyphens, as in @hw.method("my-check")')
        if not (isinstance(self.title, str) and isinstance(self.field, str)):
            raise PluginError(f"method {self.name!r}: its title and its field must be text")
        for parameter in inspect.signature(self.function).parameters.values():
            if parameter.kind not in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY):
                raise PluginError(f"method {self.name!r}: arguments arrive by name, so `{parameter}` cannot be filled")
            self.arguments[parameter.name] = parameter.default is parameter.empty
        if self.options is not None and not attrs.has(self.options):
            raise PluginError(f"method {self.name!r}: its options must be an attrs class; use @attrs.frozen")
        if "options" in self.arguments and self.options is None:
            raise PluginError(f"method {self.name!r} takes `options` but declares none; pass options=YourClass")

    def __call__(self, *arguments: Any, **named: Any) -> Result:
        return self.function(*arguments, **named)

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        """It has taken its function's name. One of a module goes by that name, and one of a script by value."""
        module, name = self.function.__module__, getattr(self.function, "__qualname__", "")
        by_name = pkgutil.resolve_name, (f"{module}:{name}",)
        is_named = getattr(sys.modules.get(module), name, None) is self
        if is_named and module != "__main__":
            return by_name
        try:
            fields = {each.name: portable(getattr(self, each.name)) for each in attrs.fields(Method) if each.init}
        except Exception:
            if is_named:
                return by_name
            raise
        return _rebuilt, (fields,)

    def __copy__(self) -> "Method":
        return attrs.evolve(self)

    @property
    def description(self) -> str:
        """The function's docstring."""
        return inspect.getdoc(self.function) or ""

    @property
    def summary(self) -> str:
        """The first paragraph of the docstring, on one line."""
        return summary_of(self.function.__doc__)


def _rebuilt(fields: dict[str, Any]) -> Method:
    return Method(**fields)


def method(
    name: str,
    *,
    title: str = "",
    field: str = "",
    options: type | None = None,
    provides: str | Sequence[str] = (),
    needs: Needs = (),
    may_need: Sequence[str] = (),
    tries: Needs = (),
    reference: str = "",
    validity: str | Sequence[Range | str] = (),
    parallel: bool = False,
    sifts: Sequence[str] = (),
) -> Callable[[Callable[..., Result]], Method]:
    """Declare a function as a method.

    Its arguments arrive by name: `hull`, `condition`, `sea_state`, `options`, `chain`, any product, or a table that a
    plugin adds to the case. An argument with a default is optional. Every method provides the product of its own name,
    and those in `provides`. `needs` names further products that it will ask of `chain`, or is a function from the
    options to those names. Those in `may_need` run only if it asks for them. `tries` names, like `needs`, what it
    runs at conditions of its own making, so that it takes on only their hull and plugins' tables. It inherits
    no warnings from the products in `sifts`, and must itself pass on those that bear on its result.

    `title` heads its results in a report, under those of its `field`, such as "Intact stability". `parallel`
    promises that it keeps no state and writes no file that another call uses, so that a run may hand it to workers.
    """

    def declare(function: Callable[..., Result]) -> Method:
        return Method(
            name=name,
            title=title,
            field=field,
            function=function,
            options=options,
            provides=(provides,) if isinstance(provides, str) else tuple(provides),
            needs=(needs,) if isinstance(needs, str) else needs,
            may_need=(may_need,) if isinstance(may_need, str) else tuple(may_need),
            tries=tries,
            reference=reference,
            validity=validity,
            parallel=parallel,
            sifts=(sifts,) if isinstance(sifts, str) else tuple(sifts),
        )

    return declare
