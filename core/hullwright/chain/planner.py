"""Work out which method provides each product, with which options, and in which order."""

import contextlib
import functools
import inspect
from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

import attrs

from hullwright.base.errors import ChainError, HullwrightError, InputError, PluginError, described
from hullwright.base.fields import suggestion
from hullwright.base.scalars import Source
from hullwright.base.structuring import convert_keys, keys_of, structure_converted
from hullwright.chain.rule_sets import with_rule_sets
from hullwright.contracts.added_keys import Key
from hullwright.contracts.case import Case
from hullwright.contracts.method import CONTRACTS, INPUTS, Method, Needs
from hullwright.contracts.product import Product
from hullwright.registry.catalogue import SCRIPT, Registry, installed_plugins, registry, switched_off
from hullwright.registry.kinds import plain_name
from hullwright.registry.offers import Offer


class Step(NamedTuple):
    """A method as a case will run it. `needs` gives the method behind each product, or None if it was fed in."""

    method: Method
    plugin: str
    version: str
    options: Any
    needs: Mapping[str, "Step | None"]
    inputs: frozenset[str]
    """The hull, condition, sea state and plugins' tables that it depends on, itself or through what it needs."""
    tables: frozenset[str]
    """The arguments by which it takes those itself."""
    products: tuple[Product, ...]
    """The declarations of what it provides."""
    is_parallel: bool
    """Whether it, and all that it needs, may run in a worker."""


@attrs.frozen(kw_only=True)
class _NoOptions:
    pass


class _Wiring(NamedTuple):
    """A method's arguments that take inputs, those that take products, and the declarations of what it provides."""

    tables: frozenset[str]
    wanted: tuple[str, ...]
    products: tuple[Product, ...]


class _Choices(NamedTuple):
    """What follows from names alone, each under the path of methods that asked. No plugin's code has a say in it."""

    providers: dict[tuple[str, ...], Offer]
    wirings: dict[tuple[str, ...], _Wiring]


@functools.lru_cache(maxsize=32)
def _choices_under(_offers: Registry, *_names: tuple[Any, ...]) -> _Choices:
    """Cases that name the same methods share their choices, as the points of a sweep do."""
    return _Choices({}, {})


class Planner:
    """Resolves the steps of one case, under the options of one of its conditions.

    `fed_in` names the products whose results are given, each with the inputs that tell those results apart.
    """

    def __init__(
        self,
        case: Case,
        offers: Registry,
        fed_in: Mapping[str, Collection[str]],
        local_options: Mapping[str, Mapping[str, Any]] | None = None,
    ) -> None:
        self.case, self.offers, self.fed_in = case, offers, fed_in
        self._layers = [
            (Source(key, case.path), {plain_name(name): table for name, table in options.items()})
            for key, options in (("method", case.options), ("condition.method", local_options))
            if options
        ]
        self._local = {plain_name(name) for condition in case.conditions for name in condition.options}
        self._local.update(map(plain_name, local_options or ()))
        self._use = {plain_name(product): name for product, name in case.use.items()}
        configured = (*case.options, *(local_options or ()))
        self._choices = _choices_under(offers, case.methods, tuple(self._use.items()), configured, tuple(fed_in))
        self._steps: dict[str, Step] = {}
        self._path: list[str] = []

    def check_names(self) -> None:
        """Refuse a misspelt method, product or option before anything runs."""
        for source, tables in self._layers:
            for name in tables:
                if offer := self._known(name, source):
                    _check_options(offer, tables[name], source.at(name))
        for name in self.case.methods:
            if not self.providers(name) and plain_name(name) not in self.fed_in:
                self._known(name, Source("methods", self.case.path))
        for product, name in self._use.items():
            source = Source(f"use.{product}", self.case.path)
            providers = self.providers(product)
            if (offer := self._known(name, source)) and offer not in providers:
                products = [*offer.serves, offer.name]
                cure = suggestion(name, _names(providers)) if providers else suggestion(product, products)
                raise source.fault(f"{name!r} does not provide {product!r}; {cure}")

    def step(self, product: str, overrides: Mapping[str, Any] | None = None, provider: str | None = None) -> Step:
        """The step that gives `product`, with everything that it needs."""
        offer = self._provider(product) if provider is None else self.offers.find("methods", provider)
        name = offer.name
        if not overrides and name in self._steps:
            return self._steps[name]
        if name in self._path:
            cycle = " → ".join([*self._path[self._path.index(name) :], name])
            raise ChainError(f"these methods need one another in a cycle: {cycle}; drop one of the needs")
        if overrides:
            self._check_takes(offer, product, overrides)
        self._path.append(name)
        try:
            step = self._resolve(offer, overrides or {})
        except (HullwrightError, KeyboardInterrupt):
            raise
        except BaseException as error:  # Its options class, and a function for `needs`, are the plugin's code.
            raise blame(offer.name, offer.plugin, error) from error
        finally:
            self._path.pop()
        if not overrides:
            self._steps[name] = step
        return step

    def fed_in_as(self, product: str) -> str | None:
        """The name under which a product is fed in, if it is: its own, or that of the method that would provide it."""
        if not self.fed_in:
            return None
        if plain_name(product) in self.fed_in:
            return plain_name(product)
        return name if (name := plain_name(self._provider(product).name)) in self.fed_in else None

    def remarks_on(self, product: str, provider: str) -> list[str]:
        """A method that has the name of a product is easily taken for its provider."""
        return [
            f"the method {offer.name!r} of plugin {offer.plugin!r} was not used, since {provider} is the default; "
            f'to use it, write [use] {product} = "{offer.name}"'
            for offer in self.providers(product)
            if plain_name(offer.name) == plain_name(product) != plain_name(provider) and not self.is_picked(product)
        ]

    def providers(self, product: str) -> list[Offer]:
        return self.offers.serving("methods", product)

    def product(self, name: str) -> Product | None:
        """The declaration of a product, if a plugin that is switched on has made one."""
        offer = self.offers.get("products", name)
        return offer.item if offer else None

    def key(self, argument: str) -> Key | None:
        """The table at the top of a case that methods take by this argument, if there is one."""
        offers = self._keys_taken_as(argument)
        if len({offer.name for offer in offers}) > 1:
            raise PluginError(f"the keys {' and '.join(_names(offers))} both go by {argument!r}; disable one's plugin")
        return self.offers.find("keys", offers[0].name).item if offers else None

    def is_table_for(self, product: str, name: str) -> bool:
        """Whether a keyword is a plugin's table, and no option of the method that provides `product`."""
        if not self._keys_taken_as(name):
            return False
        return plain_name(product) in self.fed_in or name not in keys_of(
            self._provider(product).item.options or _NoOptions
        )

    def is_picked(self, product: str) -> bool:
        """Whether the case asks for a provider of `product`: under [use], in `methods`, or by giving it options."""
        key = plain_name(product)
        others = [offer for offer in self.providers(key) if offer.name not in self._path]
        return key in self._use or key in self.fed_in or bool(self._picked(others))

    def _provider(self, product: str) -> Offer:
        if (key := (product, *self._path)) not in self._choices.providers:
            self._choices.providers[key] = self._choose(product)
        return self._choices.providers[key]

    def _choose(self, product: str) -> Offer:
        """The method that the case picks for `product`, or else its default."""
        key, providers = plain_name(product), self.providers(product)
        namesakes = [offer for offer in providers if plain_name(offer.name) == key]
        if key in self._use:
            chosen = self.offers.find("methods", self._use[key])
            # A stand-in may build on the method that it replaces.
            if self._path[-1:] != [chosen.name] or all(offer is chosen for offer in providers):
                return chosen
        asker = f", which {self._path[-1]} needs" if self._path else ""
        if not providers:
            known = {name for offer in self.offers.of_kind("methods") for name in (offer.name, *offer.serves)}
            cure = f"install a plugin that does, or {suggestion(product, known)}"
            raise ChainError(f"no method provides {product!r}{asker}; {cure}{self.offers.failure_hint()}")
        others = [offer for offer in providers if offer.name not in self._path] or providers
        picked = self._picked(others)
        if declared := self.offers.get("products", key):
            # Without a word on it, a plugin's method is the default for the product of the same name.
            named = [offer for offer in providers if plain_name(offer.name) == plain_name(declared.item.default or "")]
            # A script that registers a method under the product's very name has picked it.
            named = [offer for offer in namesakes if offer.plugin == SCRIPT] or named
            default = named or [offer for offer in namesakes if offer.plugin == declared.plugin]
            candidates = (
                [offer for offer in namesakes if offer in (*default, *picked)] or picked or default or namesakes
            )
        else:
            candidates = namesakes or picked or [offer for offer in others if _runs_unaided(offer.item)] or others
        if len(set(_names(candidates))) != 1:
            names = _names(candidates or others)
            cause = "is ambiguous" if len(names) > 1 else "is not made, and it has no default"
            raise ChainError(
                f"the choice of {product!r}{asker}{',' if asker else ''} {cause}: it is provided by "
                f'{", ".join(names)}; pick one, as in [use] {product} = "{names[0]}"'
            )
        return self.offers.find("methods", candidates[0].name)

    def _picked(self, providers: list[Offer]) -> list[Offer]:
        configured = {name for _, tables in self._layers for name in tables}
        listed = [offer for offer in providers if plain_name(offer.name) in map(plain_name, self.case.methods)]
        return listed or [offer for offer in providers if plain_name(offer.name) in configured]

    def _known(self, name: str, source: Source) -> Offer | None:
        offers = [offer for offer in self.providers(name) if plain_name(offer.name) == plain_name(name)]
        if not offers and not self.offers.failures:
            switched_off = f" (the case switches off {', '.join(self.case.disable)})" if self.case.disable else ""
            cure = suggestion(name, _names(self.offers.of_kind("methods")))
            raise source.fault(f"there is no method {name!r}{switched_off}; {cure}")
        return offers[0] if len(offers) == 1 else None

    def _check_takes(self, offer: Offer, product: str, overrides: Collection[str]) -> None:
        declared, taken = self.product(product), keys_of(offer.item.options or _NoOptions)
        for name in overrides:
            if declared and name in declared.options and name not in taken:
                raise PluginError(
                    f"the method {offer.name!r} of plugin {offer.plugin!r} does not take the option {name!r}, as a "
                    f"provider of {product!r} must; pick another under [use]"
                )

    def _resolve(self, offer: Offer, overrides: Mapping[str, Any]) -> Step:
        method: Method = offer.item
        options = self._options(method, overrides)
        if (key := tuple(self._path)) not in self._choices.wirings:
            self._choices.wirings[key] = self._wire(offer)
        tables, wanted, products = self._choices.wirings[key]
        inputs = set(tables)
        if method.needs:
            wanted += tuple(_names_in(method.needs, options, self.case))
        needs = {name: self._need(name, inputs) for name in wanted}
        for name in method.may_need:
            self._need(name, inputs)
        for name in _names_in(method.tries, options, self.case) if method.tries else ():
            with contextlib.suppress(HullwrightError):  # The method will meet that error itself, and can explain it.
                taken = self.step(name).inputs - {"condition", "sea_state"}
                inputs |= {each for each in taken if each == "hull" or not getattr(self.key(each), "together", False)}
        if plain_name(method.name) in self._local:
            inputs.add("condition")
        is_parallel = (offer.is_parallel or method.parallel) and all(
            each.is_parallel for each in needs.values() if each
        )
        return Step(
            method, offer.plugin, offer.version, options, needs, frozenset(inputs), tables, products, is_parallel
        )

    def _wire(self, offer: Offer) -> _Wiring:
        method: Method = offer.item
        tables = frozenset(name for name in method.arguments if name in CONTRACTS or self._is_table(name, offer))
        wanted = tuple(
            name
            for name, required in method.arguments.items()
            if name not in INPUTS and name not in tables and (required or self.is_picked(name))
        )
        products = tuple(filter(None, map(self.product, dict.fromkeys((*method.provides, method.name)))))
        return _Wiring(tables, wanted, products)

    def _need(self, product: str, inputs: set[str]) -> Step | None:
        """The step behind a product, whose inputs join `inputs`."""
        if name := self.fed_in_as(product):
            inputs.update(self.fed_in[name])
            return None
        step = self.step(product)
        inputs.update(step.inputs)
        return step

    def _keys_taken_as(self, argument: str) -> list[Offer]:
        offers = self.offers.serving("keys", argument)
        return offers and [offer for offer in offers if argument in offer.serves]

    def _is_table(self, argument: str, asker: Offer) -> bool:
        """Where a product has the same name, the table goes only to its own plugin's methods and to the namesake."""
        tables = self._keys_taken_as(argument)
        if not tables or tables[0].plugin == asker.plugin:
            return bool(tables)
        return plain_name(argument) not in self.fed_in and all(offer is asker for offer in self.providers(argument))

    def _options(self, method: Method, overrides: Mapping[str, Any]) -> Any:
        kind: type = method.options or _NoOptions
        arguments: dict[str, Any] = {}
        for source, tables in self._layers:
            if table := tables.get(plain_name(method.name)):
                arguments |= convert_keys(kind, table, source.at(method.name))
        if overrides:
            arguments |= convert_keys(kind, overrides, Source(method.name))
        return structure_converted(kind, arguments, Source(f"method.{method.name}", self.case.path))


def blame(method: str, plugin: str, error: BaseException) -> PluginError:
    """The error for a method whose code raised something unforeseen."""
    failure = PluginError(f"the method {method!r} of plugin {plugin!r} raised {described(error)}")
    failure.__cause__ = error
    return failure


def _check_options(offer: Offer, table: Mapping[str, Any], source: Source) -> None:
    try:
        convert_keys(offer.item.options or _NoOptions, table, source)
    except InputError:
        raise
    except Exception:  # The plugin's fault, which is reported with its method, and costs no other its result.
        return


def _names_in(needs: Needs, options: Any, case: Case) -> list[str]:
    if callable(needs):
        takes_hull = "hull" in list(inspect.signature(needs).parameters)[1:]
        needs = needs(options, hull=case.hull) if takes_hull else needs(options)
    return [needs] if isinstance(needs, str) else list(needs)


def _names(offers: Iterable[Offer]) -> list[str]:
    return [offer.name for offer in offers]


def _runs_unaided(method: Method) -> bool:
    return method.options is None or all(field.default is not attrs.NOTHING for field in attrs.fields(method.options))


def offers_for(case: Case) -> Registry:
    """The plugins that a case leaves switched on, with its own rule sets."""
    for name in case.disable:
        if plain_name(name) not in installed_plugins():
            cure = suggestion(name, installed_plugins())
            raise Source("disable", case.path).fault(f"no plugin {name!r} is installed; {cure}")
    with switched_off(case.disable):
        return with_rule_sets(registry(), case.rules) if case.rules else registry()
