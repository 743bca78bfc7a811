"""Run methods in the order of their needs, each once for the inputs that it depends on."""

from collections.abc import Mapping
from typing import Any

from hullwright.base.drawings import drawings_wanted, wanting_drawings
from hullwright.base.errors import ChainError, HullwrightError, InputError, PluginError, described
from hullwright.base.scalars import Source
from hullwright.base.structuring import restructure
from hullwright.chain.bindings import Binding, Outcomes, Sharing, shared_name, shelf_for
from hullwright.chain.fed_in import FedIn, Given
from hullwright.chain.hand_over import Outcome, conformed, handed_over, replaced
from hullwright.chain.planner import Planner, Step, blame, offers_for
from hullwright.chain.stamping import stamped
from hullwright.chain.vetting import vetted
from hullwright.chain.wrapping import wrapped
from hullwright.contracts.added_keys import Key
from hullwright.contracts.case import Case
from hullwright.contracts.condition import LoadingCondition
from hullwright.contracts.extensions import Call
from hullwright.contracts.hull import Hull
from hullwright.contracts.method import Method
from hullwright.contracts.product import Product
from hullwright.contracts.result import Result
from hullwright.contracts.sea_state import SeaState
from hullwright.registry.catalogue import switched_off
from hullwright.registry.kinds import plain_name

_HEADINGS = {"hull": "[hull]", "condition": "[[condition]]", "sea_state": "[[sea_state]]"}
_DEEPEST = 40


class LeftToTheRun(BaseException):
    """A worker has come to a method that only the run's own process may call. No method should catch this."""


class Chain:
    """The methods of a case, at one condition and sea state. A method that takes `chain` can run others through it."""

    _is_worker = False  # Of the whole process.

    def __init__(self, case: Case, given: Given | None = None) -> None:
        self.case = case
        offers = offers_for(case)
        self._fed_in = FedIn(case, offers, given or {})
        self._planner = self._shared_planner = Planner(case, offers, self._fed_in.inputs)
        self._outcomes: Outcomes = {}
        self._running: list[str] = []
        self._is_drawn = drawings_wanted()
        self._called: set[str] = set()
        self._shared: list[Sharing] = []  # One, while workers run.
        self._bound = {"hull": Binding(case.hull, None, is_own=True)} if case.hull else {}
        self._axes: dict[str, list[Binding]] = {"condition": [], "sea_state": []}
        for axis, entries in (("condition", case.conditions), ("sea_state", case.sea_states)):
            for entry in entries:
                self._axes[axis].append(Binding(entry, axis, is_own=True))
        for name, table in case.extra.items():
            key = offers.find("keys", name).item
            if key.axis:
                self._axes[key.argument] = [Binding(entry, key.name, is_own=True) for entry in table]
            elif table != ():
                self._bound[key.argument] = Binding(table, None, is_own=True)
        self._own = {(name, id(each.value)): each for name, listed in self._axes.items() for each in listed}
        for name, each in self._bound.items():
            self._own[name, id(each.value)] = each

    @property
    def hull(self) -> Hull | None:
        """The hull, if the method that has this chain depends on it."""
        return self._bound["hull"].value if "hull" in self._bound else None

    @property
    def condition(self) -> LoadingCondition | None:
        """The loading condition, likewise."""
        return self._bound["condition"].value if "condition" in self._bound else None

    @property
    def sea_state(self) -> SeaState | None:
        """The sea state, likewise."""
        return self._bound["sea_state"].value if "sea_state" in self._bound else None

    @property
    def inputs(self) -> Mapping[str, Any]:
        """Those three, the plugins' tables and the entry on each of their axes, by the names of their arguments."""
        return {name: binding.value for name, binding in self._bound.items()}

    def at(
        self,
        *,
        hull: Hull | None = None,
        condition: LoadingCondition | None = None,
        sea_state: SeaState | None = None,
        **tables: Any,
    ) -> "Chain":
        """The chain for another hull, condition, sea state, or entry of a plugin's axis, as in `at(lift=heavy)`.

        Results that do not depend on the change are shared.
        """
        bound = dict(self._bound)
        if isinstance(loading := condition or self.condition, LoadingCondition):
            condition = loading.on(hull or self.hull or self.case.hull)
        for name, value in {"hull": hull, "condition": condition, "sea_state": sea_state, **tables}.items():
            if value is not None and (name not in bound or value is not bound[name].value):
                bound[name] = self._own.get((name, id(value))) or self._bind(name, value)
        return self._with(bound)

    def compute(self, product: str, /, **options: Any) -> Result:
        """A product or a method's result; `options` override the case's. Raises the error if it cannot run."""
        return self._compute(product, None, options)

    def compute_with(self, provider: str, product: str, /, **options: Any) -> Result:
        """The same, from the method `provider`, whichever the case picks."""
        if plain_name(provider) not in (plain_name(offer.name) for offer in self._planner.providers(product)):
            raise ChainError(f"{provider!r} does not provide {product!r}; see `hullwright methods {product}`")
        return self._compute(product, provider, options)

    def providers(self, product: str) -> list[Method]:
        """Every available method that provides `product`."""
        return [offer.item for offer in self._planner.providers(product)]

    def product(self, name: str) -> Product | None:
        """The declaration of a product, or of what a method gives; None if no plugin has made one."""
        return self._planner.product(name)

    def key(self, path: str) -> Key | None:
        """The declaration of a plugin's key, such as "hull.compartment"; None if no plugin has made one."""
        offer = self._planner.offers.get("keys", path)
        return offer.item if offer else None

    def is_picked(self, product: str) -> bool:
        """Whether the case asks for a provider of `product`: under [use], in `methods`, or by giving it options."""
        return self._planner.is_picked(product)

    def _bind(self, name: str, value: Any) -> Binding:
        if name in _HEADINGS:
            return Binding(value, None if name == "hull" else name, is_own=False)
        if (key := self._planner.key(name)) is None:
            raise InputError(f"no plugin declares a table {name!r} at the top of a case")
        if key.axis:
            return Binding(restructure(key.holds, value, Source(name)), key.name, is_own=False)
        return Binding(key.convert(value, Source(name)), None, is_own=False)

    def _with(self, bound: dict[str, Binding]) -> "Chain":
        other = object.__new__(type(self))
        other.__dict__ = self.__dict__ | {"_bound": bound}
        if bound.get("condition") is not self._bound.get("condition"):
            shared, local = self._shared_planner, "condition" in bound and bound["condition"].value.options
            other._planner = Planner(self.case, shared.offers, shared.fed_in, local) if local else shared
        return other

    def _inputs_of(self, step: Step) -> dict[str, Binding]:
        return {name: binding for name, binding in self._bound.items() if name in step.inputs}

    def _compute(self, product: str, provider: str | None, options: Mapping[str, Any]) -> Result:
        with switched_off(self.case.disable):
            if name := self._planner.fed_in_as(provider or product):
                outcome = self._fed_in.outcome(name, self._bound)
            else:
                step = self._planner.step(product, options, provider)
                outcome = self._execute(step) if options else self._outcome(step)
            return handed_over(outcome, product, self.product(product)) if provider else self._taken(outcome, product)

    def _taken(self, outcome: Outcome, product: str) -> Result:
        result = handed_over(outcome, product, self.product(product))
        remarks = self._planner.remarks_on(product, result.method) if result.method != product else []
        return replaced(result, warnings=(*remarks, *result.warnings)) if remarks else result

    def _outcome(self, step: Step) -> Outcome:
        inputs = self._inputs_of(step)
        if self._is_drawn and not drawings_wanted() and all(each.is_own for each in inputs.values()):
            with wanting_drawings(True):  # A search has asked first for what the case itself may show.
                return self._outcome(step)
        shelf, key = shelf_for(step.method.name, inputs, self._outcomes)
        if self._shared and (name := shared_name(step.method.name, inputs)):
            shelf[key] = self._shared[0](name, shelf.get(key), lambda: self._execute(step))
        elif key not in shelf:
            shelf[key] = self._execute(step)
        return shelf[key]

    def _execute(self, step: Step) -> Outcome:
        if self._is_worker and not step.is_parallel:
            raise LeftToTheRun
        self._called.add(step.method.name)
        inputs = self._inputs_of(step)
        upstream: dict[str, Result] = {}
        for product, needed in step.needs.items():
            try:
                name = product if needed else self._planner.fed_in_as(product) or product
                outcome = self._outcome(needed) if needed else self._fed_in.outcome(name, self._bound)
                if outcome.error:
                    cause = f"it needs {outcome.result.method or product}, which could not run: {outcome.error}"
                    return _failed(outcome.error, step, inputs, cause=cause)
                upstream[product] = self._taken(outcome, product)
            except HullwrightError as error:
                return _failed(error, step, inputs)
        if not (wrappers := self._planner.offers.of_kind("wrappers")):
            return self._run(step, inputs, upstream)
        call = Call(
            method=step.method.name,
            plugin=step.plugin,
            version=step.version,
            case=self.case,
            inputs={name: binding.value for name, binding in inputs.items()},
            options=step.options,
            callers=tuple(self._running),
        )
        return wrapped(wrappers, call, lambda: self._run(step, inputs, upstream))

    def _run(self, step: Step, inputs: dict[str, Binding], upstream: Mapping[str, Result]) -> Outcome:
        try:
            returned = self._call(step, inputs, upstream)
            try:
                result, _, faults = conformed(vetted(returned), step.products)
                result = stamped(result, step, inputs, upstream)
            except Exception as error:
                name = f"the method {step.method.name!r} of plugin {step.plugin!r}"
                raise PluginError(f"{name} gave a result that cannot be used: {described(error)}") from error
        except HullwrightError as error:
            is_sound = described(error) != type(error).__name__  # Else it cannot even give its message.
            return _failed(error if is_sound else blame(step.method.name, step.plugin, error), step, inputs, upstream)
        except (KeyboardInterrupt, LeftToTheRun):
            raise
        except BaseException as error:
            return _failed(blame(step.method.name, step.plugin, error), step, inputs, upstream)
        if result.status == "error":
            return Outcome(result, HullwrightError(result.message or f"{step.method.name} could not run"))
        return Outcome(result, None, faults)

    def _call(self, step: Step, inputs: dict[str, Binding], upstream: Mapping[str, Result]) -> Any:
        method = step.method
        supply: dict[str, Any] = {}
        for name, required in method.arguments.items():
            if name in step.tables:
                if name in inputs:
                    supply[name] = inputs[name].value
                elif required:
                    raise self._lack(method, name)
            elif name in upstream:
                supply[name] = upstream[name]
            elif name == "options":
                supply[name] = step.options
            elif name == "chain":
                # Only what the step declares is in sight, since its result will be reused whatever the rest is.
                supply[name] = self._with(inputs)
        if len(self._running) >= _DEEPEST:
            cycle = " → ".join(dict.fromkeys(self._running))
            raise ChainError(f"these methods call one another in a cycle: {cycle} → …; drop one of the calls")
        self._running.append(method.name)
        try:
            return method.function(**supply)
        finally:
            self._running.pop()

    def _lack(self, method: Method, name: str) -> InputError:
        key = None if name in _HEADINGS else self._planner.key(name)
        is_hidden = self._running and any(own == name for own, _ in self._own)
        heading = key.heading if key else _HEADINGS[name]
        cure = "take it as an argument of the method that asks" if is_hidden else f"add {heading}"
        return InputError(f"{method.name} needs a {name.replace('_', ' ')}, and has none; {cure}")


def _failed(
    error: HullwrightError,
    step: Step,
    inputs: Mapping[str, Binding],
    upstream: Mapping[str, Result] | None = None,
    cause: str | None = None,
) -> Outcome:
    result = vetted(Result(status="error", message=cause or str(error), data=error))
    return Outcome(stamped(result, step, inputs, upstream or {}), error)
