"""What a plugin offers through its hooks."""

import functools
import types
from collections.abc import Callable
from typing import Any

import attrs
import pluggy

from hullwright.base.errors import PluginError
from hullwright.registry.kinds import API_VERSION, KINDS


@attrs.frozen(eq=False, slots=False)
class Offer:
    """One thing that a plugin adds: a method, a reader, a writer and so on. Only `item` needs the plugin imported."""

    kind: str
    name: str
    summary: str
    serves: tuple[str, ...]
    plugin: str
    version: str
    load: Callable[[], Any]
    is_parallel: bool = False
    """Whether its plugin lets all its methods run in workers."""

    @classmethod
    def of(cls, kind: str, item: Any, plugin: str, version: str = "", is_parallel: bool = False) -> "Offer":
        holds = KINDS[kind].holds
        if not isinstance(item, holds):
            raise PluginError(f"hullwright_{kind} gave {item!r:.60}, which is not a {holds.__name__}")
        name, summary, serves = KINDS[kind].label(item)
        if isinstance(serves, str):
            serves = (serves,)
        if not all(isinstance(text, str) for text in (name, summary, *serves)):
            raise PluginError(f"hullwright_{kind} gave {item!r:.60}, whose names are not all text")
        return cls(kind, name, summary, tuple(serves), plugin, version, lambda: item, is_parallel)

    @functools.cached_property
    def item(self) -> Any:
        return self.load()


def offers_of(plugin: object, name: str, version: str) -> list[Offer]:
    """Call the hooks of a module or an object."""
    wanted = getattr(plugin, "HULLWRIGHT_API", API_VERSION)
    if wanted not in range(1, API_VERSION + 1):
        raise PluginError(f"it needs plugin API version {wanted!r}, and this Hullwright has {API_VERSION}")
    specs = types.ModuleType("hookspecs")
    vars(specs).update({kind.spec.__name__: kind.spec for kind in KINDS.values()})
    # A manager of its own for each plugin, so that one's fault cannot take another's offers with it.
    manager = pluggy.PluginManager("hullwright")
    manager.add_hookspecs(specs)
    try:
        manager.register(plugin, name)
        manager.check_pending()
    except pluggy.PluginValidationError as error:
        raise PluginError(" ".join(str(error).split())) from None
    return [
        Offer.of(kind, item, name, version, getattr(plugin, "HULLWRIGHT_PARALLEL", None) is True)
        for kind in KINDS
        for items in getattr(manager.hook, f"hullwright_{kind}")()
        for item in items
    ]
