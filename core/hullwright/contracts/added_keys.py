"""Tables that a plugin adds to a case, to its hull or to its conditions."""

import functools
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ClassVar, Literal, NoReturn, get_args

import attrs

from hullwright.base.errors import HullwrightError, InputError, PluginError, described
from hullwright.base.fields import Declaration, suggestion
from hullwright.base.scalars import Source
from hullwright.base.structuring import Converter, conform, converter_for, plain_key, restructure
from hullwright.registry.catalogue import registry
from hullwright.registry.offers import Offer

Under = Literal["case", "hull", "condition"]


@attrs.frozen(kw_only=True)
class Key:
    """A table `name` of a plugin's own, filled into the attrs class `holds` and checked like a method's options.

    It stands `under` the hull, each condition, or the case itself. With `many` it is a list of tables. A method takes
    one of the case's by naming an argument after it, or after `argument` if that is given. An `axis` is a list at the
    top of the case whose entries have a `name`: a method that takes it runs once for each entry. If its entries
    count `together`, as all that a ship must withstand, a method that only `tries` others runs once for them all.

    `prepares` is for a table that changes the loading, which every method must then see. Under a condition it takes
    the table, the hull and the condition without that table, and returns the condition. At the top of a case it takes
    the table and the case, and returns the conditions; these may have been through it before.

    `generates` is for a table at the top that stands for entries of an axis. It takes the table and the case, and
    returns the whole list of each such axis by name; that too may have been through it before.
    """

    name: str
    holds: type
    under: Under = "case"
    many: bool = False
    axis: bool = False
    together: bool = False
    argument: str = attrs.field()
    prepares: Callable[..., Any] | None = None
    generates: Callable[..., Mapping[str, Any]] | None = None

    @argument.default
    def _same_as_name(self) -> str:
        return plain_key(str(self.name))

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.name, str) or not re.fullmatch(r"[a-z][a-z0-9_-]*", self.name):
            raise PluginError(f"the key {self.name!r} needs a name of small letters, digits and underscores")
        if self.under not in get_args(Under):
            raise PluginError(f"the key {self.name!r} cannot stand under {self.under!r}; choose from {get_args(Under)}")
        if not isinstance(self.holds, type) or not attrs.has(self.holds):
            raise PluginError(f"the key {self.name!r} must hold an attrs class; use @attrs.frozen")
        if self.axis and (self.under != "case" or "name" not in attrs.fields_dict(self.holds)):
            raise PluginError(f"the axis {self.name!r} must stand at the top of the case, and its class needs a `name`")
        if self.prepares and self.under == "hull":
            raise PluginError(f"the key {self.name!r} prepares the loading, so it cannot stand under the hull")
        if self.generates and self.under != "case":
            raise PluginError(f"the key {self.name!r} generates entries of an axis, so it must stand at the top")
        object.__setattr__(self, "many", self.many or self.axis)

    @property
    def path(self) -> str:
        """As a case file heads it, such as "hull.compartment"."""
        return self.name if self.under == "case" else f"{self.under}.{self.name}"

    @property
    def heading(self) -> str:
        """The same with its brackets."""
        return f"[[{self.path}]]" if self.many else f"[{self.path}]"

    def of(self, owner: "Extensible") -> Any:
        """What a hull, condition or case holds under this key: a tuple if it is a list, else the table or None."""
        if getattr(owner, "_under", None) != self.under:
            raise PluginError(f"{self.heading} belongs to the {self.under}, not to a {type(owner).__name__}")
        return owner.extra.get(plain_key(self.name), () if self.many else None)

    def _prepared(self, owner: "Extensible", *arguments: Any) -> Any:
        return self._applied(self.prepares, owner, *arguments)

    def _applied(self, function: Callable[..., Any] | None, owner: "Extensible", *arguments: Any) -> Any:
        try:
            return function and function(self.of(owner), *arguments)
        except HullwrightError as error:
            place = f"condition[{getattr(owner, 'name', '')}]." * (self.under == "condition")
            raise InputError(f"{place}{self.name}: {error}") from None
        except Exception as error:
            raise PluginError(f"the plugin of {self.heading} raised {described(error)}") from error

    def convert(self, given: Any, source: Source) -> Any:
        """The validated table, or tuple of tables, from a file's keys or a script's objects."""
        if not self.many:
            return restructure(self.holds, given, source)
        listed = converter_for(tuple[Any, ...])(given, source)
        entries: tuple[Any, ...] = tuple(
            restructure(self.holds, entry, source.entry(at, entry)) for at, entry in enumerate(listed)
        )
        if self.axis:
            if not all(isinstance(entry.name, str) and entry.name.strip() for entry in entries):
                raise source.fault("each entry needs a name, as text")
            try:
                require_unique(self.name, (entry.name for entry in entries))
            except InputError as error:
                raise source.fault(str(error)) from None
        return entries


class _Checked(dict[str, Any]):
    """Tables that are validated already, so that a copy of their owner need not ask the registry again."""

    def __setitem__(self, key: str, value: Any) -> NoReturn:
        raise TypeError("a contract cannot be changed; make a copy with attrs.evolve or hw.vary")

    def __reduce__(self) -> str | tuple[Any, ...]:
        return (_Checked, (dict(self),)) if self else "_NONE"


_NONE = _Checked()


def extra_field() -> Any:
    declaration = Declaration(doc="The tables that plugins declare, by key; in a file they stand beside the others")
    return attrs.field(default=_NONE, hash=False, metadata={Declaration: declaration})


class Extensible:
    """A contract that takes the keys that plugins declare, and holds them in `extra`."""

    __slots__ = ()
    _under: ClassVar[Under]
    extra: Mapping[str, Any]

    @classmethod
    def _added_keys(cls) -> dict[str, Converter]:
        """A plugin is imported only if its key is used."""
        return {name: functools.partial(_convert, offer) for name, offer in keys_under(cls._under).items()}

    def _given_keys(self) -> list[Key]:
        offers = keys_under(self._under) if self.extra else {}
        return [offers[name].item for name in self.extra if name in offers]

    def _preparing_keys(self) -> list[Key]:
        return [key for key in self._given_keys() if key.prepares]

    def _generate(self) -> None:
        for key in (key for key in self._given_keys() if key.generates):
            known, lists = self._added_keys(), key._applied(key.generates, self, self)
            made = {plain_key(name): known[plain_key(name)](each, Source(name)) for name, each in lists.items()}
            object.__setattr__(self, "extra", _Checked({**self.extra, **made}))

    def _conform(self) -> None:
        checked = self.extra
        conform(self)
        if not isinstance(checked, _Checked):
            known, tables = self._added_keys() if self.extra else {}, {}
            for key, table in self.extra.items():
                if plain_key(key) not in known:
                    raise InputError(f"extra: no plugin declares the key {key!r}; {suggestion(key, known)}")
                tables[plain_key(key)] = known[plain_key(key)](table, Source(key))
            checked = _Checked(tables) if tables else _NONE
        object.__setattr__(self, "extra", checked)


def keys_under(under: Under) -> dict[str, Offer]:
    found = {}
    for offer in registry().of_kind("keys"):
        owner, _, name = offer.name.rpartition(".")
        if (owner or "case") == under:
            found[plain_key(name)] = offer
    return found


def _convert(offer: Offer, given: Any, source: Source) -> Any:
    return registry().find("keys", offer.name).item.convert(given, source)


def require_unique(kind: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"{count} of {kind} are named {name!r}; give each its own name")
