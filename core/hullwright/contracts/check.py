"""A value held against a limit, and a parameter held against a method's published range."""

import math
from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np


def _finite_or_none(number: Any) -> float | None:
    if number is not None and not math.isfinite(number):
        raise ValueError(f"a check holds {number}; give None for a value that does not exist")
    return None if number is None else float(number)


def _to_flag(given: Any) -> bool:
    if isinstance(given, str):
        raise TypeError(f"a check has passed={given!r:.20}; give True or False")
    return bool(given)


@attrs.frozen(kw_only=True, slots=False)
class Check:
    """One requirement. The margin is positive on the safe side. A value that does not exist is None, and fails."""

    id: str
    clause: str = ""
    value: float | None = attrs.field(converter=_finite_or_none)
    limit: float | None = attrs.field(converter=_finite_or_none)
    unit: str = ""
    margin: float | None = attrs.field(converter=_finite_or_none)
    passed: bool = attrs.field(converter=_to_flag)
    label: str = ""
    note: str = ""
    is_flag: bool = False
    """It is met or not, and has no measure: its value is 1 or 0, against a limit of 1."""
    shown_in: str | None = None
    """The unit in which reports show it, if that is not the usual one."""

    @property
    def reserve(self) -> float:
        """The margin over the larger of value and limit, by which checks of different kinds can be ranked."""
        if self.is_flag:  # It has no margin to be near.
            return 3.0 if self.passed else -1.0
        if self.margin is None:
            return 2.0 if self.passed else -3.0
        return self.margin / (max(abs(self.value or 0), abs(self.limit or 0)) or 1)

    @classmethod
    def that(cls, id: str, holds: bool, *, clause: str = "", label: str = "", note: str = "") -> "Check":
        """Passes when `holds` is true. It is shown as yes or no."""
        return attrs.evolve(cls.at_least(id, float(holds), 1.0, clause=clause, label=label, note=note), is_flag=True)

    @classmethod
    def at_least(
        cls,
        id: str,
        value: float | None,
        limit: float,
        *,
        unit: str = "",
        clause: str = "",
        label: str = "",
        note: str = "",
        shown_in: str | None = None,
    ) -> "Check":
        """Passes when `value` is `limit` or more."""
        margin = None if value is None else value - limit
        return cls._judged(
            margin, id=id, value=value, limit=limit, unit=unit, clause=clause, label=label, note=note, shown_in=shown_in
        )

    @classmethod
    def at_most(
        cls,
        id: str,
        value: float | None,
        limit: float,
        *,
        unit: str = "",
        clause: str = "",
        label: str = "",
        note: str = "",
        shown_in: str | None = None,
    ) -> "Check":
        """Passes when `value` is `limit` or less."""
        margin = None if value is None else limit - value
        return cls._judged(
            margin, id=id, value=value, limit=limit, unit=unit, clause=clause, label=label, note=note, shown_in=shown_in
        )

    @staticmethod
    def on_worse_side(checks: Mapping[str, "Check"]) -> tuple[str, "Check"]:
        """Of one check made to each side, the side with the least margin, and its check.

        That names the side in its note if the two differ.
        """
        margins = {side: -math.inf if check.margin is None else check.margin for side, check in checks.items()}
        least, most = min(margins.values()), max(margins.values())
        side = next(side for side, margin in margins.items() if margin <= least + (1e-12 if least * most > 0 else 0))
        if math.isclose(least, most, rel_tol=1e-3, abs_tol=1e-5):
            return side, checks[side]
        return side, attrs.evolve(checks[side], note="; ".join(filter(None, (f"to {side}", checks[side].note))))

    @classmethod
    def _judged(cls, margin: float | None, **fields: Any) -> "Check":
        return cls(margin=margin, passed=margin is not None and margin >= 0, **fields)


@attrs.frozen
class Range:
    """The published range of one parameter of a method; either end may be open."""

    name: str
    low: float | None = None
    high: float | None = None
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.name} {self._span()}"

    def holds(self, value: Any) -> Any:
        """Whether a value, or each of an array, lies in the range, rounding aside."""
        low = -math.inf if self.low is None else self.low - 1e-9 * abs(self.low)
        high = math.inf if self.high is None else self.high + 1e-9 * abs(self.high)
        return (np.asarray(value) >= low) & (np.asarray(value) <= high)

    def warnings(self, value: Any) -> list[str]:
        """One warning if the value, or any of an array, lies outside the range; else none."""
        outside = np.atleast_1d(value)[~np.atleast_1d(self.holds(value))]
        if not outside.size:
            return []
        found = ", ".join(f"{number:.4g}" for number in np.unique(outside)[:6]) + ("…" if outside.size > 6 else "")
        return [f"{self.name} = {f'{found} {self.unit}'.strip()} is outside the method's range, {self._span()}"]

    def _span(self) -> str:
        if self.low is None or self.high is None:
            span = f"up to {self.high:g}" if self.low is None else f"from {self.low:g}"
        else:
            span = f"{self.low:g} to {self.high:g}"
        return f"{span} {self.unit}".strip()
