"""Collect what the plugins and scripts offer. A faulty plugin is named and left out."""

import contextlib
import functools
import os
from collections.abc import Iterable, Iterator
from contextvars import ContextVar
from typing import Any

import attrs

from hullwright.base.errors import InputError, PluginError
from hullwright.base.fields import suggestion
from hullwright.registry.discovery import discover, entry_points, names_of
from hullwright.registry.kinds import KINDS, plain_name
from hullwright.registry.offers import Offer, offers_of

SCRIPT = "script"


class Registry:
    """What the plugins offer, by kind and name, and what is wrong with those that could not be loaded."""

    def __init__(self, offers: Iterable[Offer] = (), failures: dict[str, str] | None = None) -> None:
        self._made = tuple(offers)
        self.offers = (*self._made, *self._derived())
        self.failures = failures or {}
        self._kinds: dict[str, list[Offer]] = {}
        self._named: dict[tuple[str, str], list[Offer]] = {}
        self._serving: dict[tuple[str, str], list[Offer]] = {}
        for offer in self.offers:
            self._kinds.setdefault(offer.kind, []).append(offer)
            self._named.setdefault((offer.kind, plain_name(offer.name)), []).append(offer)
            for name in dict.fromkeys(map(plain_name, (offer.name, *offer.serves))):
                self._serving.setdefault((offer.kind, name), []).append(offer)

    def _derived(self) -> Iterator[Offer]:
        for offer in self._made:
            if becomes := KINDS[offer.kind].becomes:
                yield attrs.evolve(offer, kind=becomes[0], load=functools.partial(becomes[1], offer, self))

    def adding(self, offers: Iterable[Offer]) -> "Registry":
        return Registry([*self._made, *offers], self.failures)

    def of_kind(self, kind: str) -> list[Offer]:
        """The offers of one kind: "methods", "hull_readers", "writers" and so on."""
        return self._kinds.get(kind, [])

    def all(self, kind: str) -> list[Any]:
        """Their items. This imports every plugin that has one."""
        return [offer.item for offer in self.of_kind(kind)]

    def get(self, kind: str, name: str) -> Offer | None:
        """The offer of that kind and name, if there is one."""
        offers = self._named.get((kind, plain_name(name)), [])
        if len(offers) > 1:
            raise PluginError(_clash(offers))
        return offers[0] if offers else None

    def find(self, kind: str, name: str) -> Offer:
        """The same, or an error."""
        if offer := self.get(kind, name):
            return offer
        names = [offer.name for offer in self.of_kind(kind)]
        cure = suggestion(name, names) if names else "the plugin that has it is switched off, or not installed"
        raise InputError(f"there is no {_singular(kind)} {name!r}; {cure}{self.failure_hint()}")

    def serving(self, kind: str, name: str) -> list[Offer]:
        """The offers that have that name, or serve it."""
        return self._serving.get((kind, plain_name(name)), [])

    def problems(self) -> list[str]:
        """A line for each plugin that failed and each name that two plugins claim."""
        return [*self.failures.values(), *(_clash(offers) for offers in self._named.values() if len(offers) > 1)]

    def failure_hint(self) -> str:
        return f" It may belong to a plugin that failed to load: {', '.join(self.failures)}." if self.failures else ""


def _singular(kind: str) -> str:
    return kind.removesuffix("s").replace("_", " ")


def _clash(offers: list[Offer]) -> str:
    plugins = " and ".join(repr(offer.plugin) for offer in offers)
    return (
        f"the {_singular(offers[0].kind)} name {offers[0].name!r} is claimed by both {plugins}; "
        f'rename one, or switch a plugin off with disable = ["{offers[-1].plugin}"] in the case'
    )


_AS_IT_IS = contextlib.nullcontext()
_from_scripts: dict[tuple[str, str], Offer] = {}
_switched_off: ContextVar[frozenset[str]] = ContextVar("switched_off", default=frozenset())


def register(*extensions: Any) -> None:
    """Add methods, products, keys, readers and the like from a script or notebook; or a module or object with hooks.

    Registering a name again replaces what a script registered under it before.
    """
    try:
        for extension in extensions:
            kind = next((name for name, kind in KINDS.items() if isinstance(extension, kind.holds)), None)
            offers = [Offer.of(kind, extension, SCRIPT, "")] if kind else offers_of(extension, SCRIPT, "")
            if not offers:
                raise PluginError(f"{extension!r:.60} offers nothing to register; decorate a function with @hw.method")
            _from_scripts.update({(offer.kind, plain_name(offer.name)): offer for offer in offers})
    finally:
        _registry.cache_clear()


def registered() -> list[Any]:
    """What scripts have registered, as `register` takes it; for handing on to another process."""
    return [offer.item for offer in _from_scripts.values()]


def unregister(*names: str) -> None:
    """Take back what `register` added under these names."""
    gone = set(map(plain_name, names))
    for key in [key for key in _from_scripts if gone & {key[1], key[1].rpartition(".")[2]}]:
        del _from_scripts[key]
    _registry.cache_clear()


@contextlib.contextmanager
def lent(extension: Any) -> Iterator[None]:
    """Register for a while, and then restore all that scripts had registered."""
    before = dict(_from_scripts)
    register(extension)
    try:
        yield
    finally:
        _from_scripts.clear()
        _from_scripts.update(before)
        _registry.cache_clear()


def switched_off(plugins: Iterable[str]) -> contextlib.AbstractContextManager[None]:
    """Whoever asks the registry meanwhile neither sees nor imports these plugins."""
    return _switching_off(frozenset(map(plain_name, plugins))) if plugins else _AS_IT_IS


@contextlib.contextmanager
def _switching_off(names: frozenset[str]) -> Iterator[None]:
    token = _switched_off.set(_switched_off.get() | names)
    try:
        yield
    finally:
        _switched_off.reset(token)


def registry() -> Registry:
    """The installed plugins that are not switched off, here or by HULLWRIGHT_DISABLE, and what scripts registered."""
    return _registry(_switched_off.get(), os.environ.get("HULLWRIGHT_DISABLE", ""))


@functools.cache
def _registry(off: frozenset[str], always_off: str) -> Registry:
    off = off.union(map(plain_name, always_off.split(",")))
    found = {entry: discover(entry) for entry in entry_points() if not names_of(entry) & off}
    return Registry(
        [*(offer for each in found.values() for offer in each.offers), *_from_scripts.values()],
        {entry.name: each.failure for entry, each in found.items() if each.failure},
    )


@functools.cache
def installed_plugins() -> frozenset[str]:
    """Every name by which an installed plugin can be switched off."""
    return frozenset(name for entry in entry_points() for name in names_of(entry))
