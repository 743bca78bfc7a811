"""Rule sets become methods through the plugin that has their language."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import attrs

from hullwright.base.digests import digest
from hullwright.base.fields import summary_of
from hullwright.base.scalars import Source, to_plain
from hullwright.base.structuring import plain_key
from hullwright.chain.provenance import plain
from hullwright.contracts.method import CONTRACTS, Method
from hullwright.files.toml import read_toml
from hullwright.registry.catalogue import Registry
from hullwright.registry.kinds import Label
from hullwright.registry.offers import Offer


def label_of(path: Path) -> Label:
    keys, source = _keys(path), Source(file=path)
    if "name" not in keys:
        raise source.fault("the key 'name' is missing; add it (the name by which cases run it)")
    name = to_plain(str, keys["name"], source.at("name"))
    return Label(name, summary_of(str(keys.get("description", ""))) or f"The checks of the rule set {name}.")


def method_of(offer: Offer, offers: Registry) -> Method:
    return _translate(offer.item, offers)[0]


_last: dict[object, tuple[list[Path], list[str], Registry]] = {}
"""The last rule sets of a case that were read, with the hashes of their files."""


def with_rule_sets(offers: Registry, paths: tuple[Path, ...]) -> Registry:
    """The registry with a case's own rule sets. They are read at once, and again if a file has changed."""
    files, contents, found = _last.get((offers, paths), ([], [], None))
    if found is None or contents != plain(files):
        own = [Offer.of("rule_sets", path, path.name) for path in paths]
        library = offers.adding(own)
        translated = [_translate(path, library) for path in paths]
        files = list(dict.fromkeys(file for _, read in translated for file in read))
        contents = plain(files)
        found = offers.adding(
            attrs.evolve(Offer.of("methods", method, offer.plugin), version=digest(contents))
            for offer, (method, _) in zip(own, translated, strict=True)
        )
        _last.clear()
        _last[offers, paths] = files, contents, found
    return found


def _translate(path: Path, offers: Registry) -> tuple[Method, Sequence[Path]]:
    with Source(file=path).blamed():
        language = offers.find("rule_languages", str(_keys(path).get("language", "standard"))).item
    tables = [name for offer in offers.of_kind("keys") for name in offer.serves if not offers.serving("methods", name)]
    method, files = language.translate(path, lambda name: offers.find("rule_sets", name).item, (*CONTRACTS, *tables))
    return attrs.evolve(method, parallel=True), files  # A file of checks keeps no state.


def _keys(path: Path) -> dict[str, Any]:
    return {plain_key(key): value for key, value in read_toml(path, newest_format=None).items()}
