"""What a method gives back."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, Literal, get_args

import attrs
import numpy as np

from hullwright.base import units
from hullwright.base.errors import MissingValueError
from hullwright.base.fields import suggestion
from hullwright.base.pickling import portable_or_lost
from hullwright.contracts.check import Check
from hullwright.contracts.plot import Plot
from hullwright.files.named_columns import Table
from hullwright.registry.adapters import adapted
from hullwright.registry.catalogue import registry

Status = Literal["ok", "pass", "fail", "not-applicable", "error"]


def _to_scalar(value: Any) -> float | bool | str:
    if type(value) is float and math.isfinite(value):
        return value
    if isinstance(value, np.generic | np.ndarray):
        value = value.item()
    if not isinstance(value, float | int | str) or (isinstance(value, float) and not math.isfinite(value)):
        raise ValueError(f"{value!r:.60} is not a finite number, a flag or text")
    return value


@attrs.frozen(slots=False)
class Value:
    """A number with its unit, a flag, or text. `label` names it in reports, which show it in the unit `shown_in`."""

    value: float | bool | str = attrs.field(converter=_to_scalar)
    unit: str = ""
    label: str = ""
    shown_in: str | None = None

    def __float__(self) -> float:
        return float(self.value)


def _to_values(given: Mapping[str, Any]) -> Mapping[str, Value]:
    values = {}
    for name, entry in given.items():
        if isinstance(entry, Value):
            values[name] = entry
            continue
        parts = entry if isinstance(entry, tuple) else (entry,)
        try:
            if parts[0] is not None:
                values[name] = Value(*units.without_quantity(*parts))
        except ValueError as error:
            raise ValueError(f"value {name!r}: {error}") from None
    return values


def _to_tables(given: Mapping[str, Mapping[str, Any]]) -> Mapping[str, Table]:
    return {name: table if isinstance(table, Table) else Table(table) for name, table in given.items()}


def _to_checks(checks: Iterable[Check]) -> tuple[Check, ...]:
    return tuple(checks)


def _to_plots(plots: Iterable[Plot]) -> tuple[Plot, ...]:
    return tuple(plots)


def _to_names(names: Mapping[str, str]) -> Mapping[str, str]:
    return {str(axis): str(name) for axis, name in names.items()}


def _to_texts(texts: Iterable[str]) -> tuple[str, ...]:
    if type(texts) in (tuple, list) and not texts:
        return ()
    return (texts,) if isinstance(texts, str) else tuple(dict.fromkeys(map(str, texts)))


@attrs.frozen(kw_only=True, slots=False)  # The chain copies results often, and a dict is copied in one step.
class Result:
    """Values, tables, checks and warnings, in SI units and degrees.

    A value is given as `(number, unit)` or `(number, unit, label)`; one that is None is left out. `result["gm"]` is
    the bare number. The status follows from the checks unless it is given, and `message` explains it. Tables named in
    `drawn_only` feed plots and are not printed. `data` is an object for methods downstream, and is not stored. The
    chain fills in `method`, `condition`, `sea_state` and `provenance`, and in `axes` the name of the entry on each axis
    that a plugin adds.

    A warning doubts the result. One of `concerns` trusts it, and says that it is bad for the ship though no check
    fails. A report opens with the concerns, and with the values that `headline` names.
    """

    method: str = ""
    condition: str | None = None
    sea_state: str | None = None
    axes: Mapping[str, str] = attrs.field(factory=dict, converter=_to_names)
    values: Mapping[str, Value] = attrs.field(factory=dict, converter=_to_values)
    tables: Mapping[str, Table] = attrs.field(factory=dict, converter=_to_tables)
    checks: tuple[Check, ...] = attrs.field(default=(), converter=_to_checks)
    status: Status = attrs.field(validator=attrs.validators.in_(get_args(Status)))
    message: str = ""
    warnings: tuple[str, ...] = attrs.field(default=(), converter=_to_texts)
    concerns: tuple[str, ...] = attrs.field(default=(), converter=_to_texts)
    headline: tuple[str, ...] = attrs.field(default=(), converter=_to_texts)
    plots: tuple[Plot, ...] = attrs.field(default=(), converter=_to_plots)
    drawn_only: tuple[str, ...] = attrs.field(default=(), converter=_to_texts)
    provenance: Mapping[str, Any] = attrs.field(factory=dict, repr=False)
    data: Any = attrs.field(default=None, eq=False, repr=False)

    @status.default
    def _status_of_checks(self) -> Status:
        if not self.checks:
            return "ok"
        if not all(isinstance(check, Check) for check in self.checks):
            raise TypeError("checks must be hullwright.Check objects")
        return "pass" if all(check.passed for check in self.checks) else "fail"

    def __attrs_post_init__(self) -> None:
        for plot in self.plots:
            for series in plot.series:
                columns = self.tables[series.table].columns if series.table in self.tables else ()
                for column in (series.x, series.y, series.by, series.base, series.value, series.frame):
                    if column is not None and column not in columns:
                        raise ValueError(f"the plot {plot.title!r} draws {series.table}.{column}, which does not exist")

    @classmethod
    def not_applicable(cls, reason: str, **fields: Any) -> "Result":
        """The result of a method that does not apply to this ship or condition."""
        return cls(status="not-applicable", message=reason, **fields)

    def __getstate__(self) -> dict[str, Any]:
        state = {name: getattr(self, name) for name in attrs.fields_dict(type(self))}
        return state | {"data": portable_or_lost(self.data)}

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)

    def __copy__(self) -> "Result":
        return attrs.evolve(self)

    @property
    def passed(self) -> bool | None:
        """True if it passed, False if it failed or could not run, and None if it judged nothing."""
        return {"pass": True, "fail": False, "error": False}.get(self.status)

    @property
    def standing(self) -> tuple[int, float]:
        """A key that sorts results from the worst to the best: by status, and then by the least reserve of a check."""
        rank = ("error", "fail", "pass", "ok", "not-applicable").index(self.status)
        return rank, min((check.reserve for check in self.checks), default=math.inf)

    def check(self, id: str) -> Check:
        """The check of that id, with its value, limit and margin."""
        for check in self.checks:
            if check.id == id:
                return check
        cure = suggestion(id, [check.id for check in self.checks])
        cure = cure if self.checks else self.message or cure
        raise MissingValueError(f"{self.method or 'the result'} has no check {id!r}; {cure}")

    def to_matplotlib(self, *titles: str) -> Any:
        """A matplotlib Figure of its plots, or of those with these titles."""
        return adapted("result-to-matplotlib", self, *titles)

    @property
    def own_warnings(self) -> tuple[str, ...]:
        """The warnings that the method gave itself. Those that it inherited follow them in `warnings`."""
        inherited = self.provenance.get("inherited_warnings", 0)
        return self.warnings[: len(self.warnings) - (inherited if isinstance(inherited, int) else 0)]

    @property
    def title(self) -> str:
        """The title of its method, or else the method's name in words."""
        words = self.method.replace("-", " ").replace("_", " ") or "result"
        return str(self.provenance.get("title") or words[:1].upper() + words[1:])

    @property
    def field(self) -> str:
        """The field of its method, or else "Other"."""
        return str(self.provenance.get("field") or "Other")

    @property
    def place(self) -> str:
        """The names of its condition, its sea state and its entries on other axes, as one text."""
        return ", ".join(name for name in (self.condition, self.sea_state, *self.axes.values()) if name)

    def value_in(self, name: str, unit: str) -> float:
        """A number in the unit that is asked for. One that has no unit is taken to be in it."""
        number = float(self[name])
        own = self.values[name].unit if name in self.values else next(c.unit for c in self.checks if c.id == name)
        return units.convert(number, own or unit, unit)

    def __getitem__(self, name: str) -> Any:
        """A value, or the value of a check, without its unit."""
        if name in self.values:
            return self.values[name].value
        for check in self.checks:
            if check.id == name:
                return check.value
        cure = self.message or suggestion(name, [*self.values, *(check.id for check in self.checks)])
        raise MissingValueError(f"{self.method or 'the result'} has no value {name!r}; {cure}")

    def __contains__(self, name: str) -> bool:
        return name in self.values or any(check.id == name for check in self.checks)

    def _repr_html_(self) -> str | None:
        offer = registry().get("writers", "notebook")
        return str(offer.item.text_of([self])) if offer else None
