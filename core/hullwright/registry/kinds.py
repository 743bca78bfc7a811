"""The kinds of thing that a plugin can offer. `hullwright.hookspecs` declares them, one for each hook."""

import functools
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import pluggy

API_VERSION = 1

Spec = TypeVar("Spec", bound=Callable[..., Any])

hookspec = pluggy.HookspecMarker("hullwright")
hookimpl = pluggy.HookimplMarker("hullwright")


class Label(NamedTuple):
    """What is known of an offer without importing its plugin. It `serves` products, or files of some endings."""

    name: str
    summary: str = ""
    serves: tuple[str, ...] = ()


class Kind(NamedTuple):
    """If `becomes` is given, each offer also stands as one of that kind, made by that function of it and a registry."""

    spec: Callable[..., Any]
    holds: type
    label: Callable[[Any], Label]
    becomes: tuple[str, Callable[[Any, Any], Any]] | None


KINDS: dict[str, Kind] = {}


def offering(
    holds: type,
    label: Callable[[Any], Label] = lambda item: Label(item.name),
    becomes: tuple[str, Callable[[Any, Any], Any]] | None = None,
) -> Callable[[Spec], Spec]:
    """Declare the hook `hullwright_KIND`, which returns a list of instances of `holds`."""

    def declare(spec: Spec) -> Spec:
        KINDS[spec.__name__.removeprefix("hullwright_")] = Kind(hookspec(spec), holds, label, becomes)
        return spec

    return declare


@functools.lru_cache(maxsize=4096)
def plain_name(name: str) -> str:
    """Names are the same whatever their letter case, with hyphens or with underscores."""
    return name.strip().lower().replace("_", "-")
