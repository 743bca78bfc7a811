"""Convert single values of a case file or a script: numbers with units, choices and paths."""

import contextlib
import math
import numbers
import os
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from hullwright.base import units
from hullwright.base.errors import InputError
from hullwright.base.fields import Declaration, suggestion
from hullwright.base.files_used import note_input

LONGEST_LIST = 100_000
_HUGE = 1e300


class InSI(float):
    """A number from Python, which is SI even where a file would have to give its unit."""


class Source(NamedTuple):
    """Where a value comes from: its key, and the file if there is one. Errors made by it name both."""

    key: str = ""
    file: Path | None = None

    def at(self, key: object) -> "Source":
        """The source of a key within this one."""
        return Source(f"{self.key}.{key}" if self.key else str(key), self.file)

    def entry(self, index: int, item: Any) -> "Source":
        """The source of an entry of this list, by its name or its place."""
        name = item.get("name") if isinstance(item, Mapping) else None
        return Source(f"{self.key}[{name if isinstance(name, str) else index + 1}]", self.file)

    def fault(self, message: str) -> InputError:
        """The error, to be raised, that says this of the value."""
        return InputError(": ".join(str(part) for part in (self.file, self.key, message) if part))

    @contextlib.contextmanager
    def blamed(self, before: str = "", after: str = "") -> Iterator[None]:
        """Any InputError meanwhile is raised again with this source's name."""
        try:
            yield
        except InputError as error:
            raise self.fault(f"{before}{error}{after}") from None

    def path(self, text: str) -> Path:
        """A path as the file gives it, which is relative to that file."""
        return to_path(text, self)


def float_converter(declared: Declaration) -> Callable[[Any, Source], Any]:
    """`to_number` for one field, with a short way for a bare number that lies well within the bounds."""
    low = max(bound for bound in (declared.above, declared.at_least, -_HUGE) if bound is not None)
    high = min(bound for bound in (declared.at_most, _HUGE) if bound is not None)
    may_be_bare = declared.unit not in units.MUST_CARRY_UNIT

    def convert(value: Any, source: Source) -> Any:
        if type(value) in (float, int) and low < value < high and (may_be_bare or not source.file):
            return float(value)
        return to_number(declared, float, value, source)

    return convert


def to_number(declared: Declaration, kind: type, value: Any, source: Source) -> Any:
    unit = declared.unit or ""
    if type(value) in (float, int, InSI) or (isinstance(value, numbers.Real) and not isinstance(value, bool)):
        if source.file and value and unit in units.MUST_CARRY_UNIT and not isinstance(value, InSI):
            readings = " or ".join(f'"{value} {choice}"' for choice in units.MUST_CARRY_UNIT[unit])
            raise source.fault(f"{value} needs a unit; write {readings}")
        amount: Any = value
        number = float(amount) if abs(amount) < _HUGE else math.nan
    elif isinstance(value, str):
        try:
            number, written = units.split(value)
            if written:
                number = units.convert(number, written, unit)
        except InputError as error:
            raise source.fault(str(error)) from None
        if not written:
            return to_number(declared, kind, number, source)
    elif units.is_quantity(value) and not getattr(value.magnitude, "ndim", 0):
        with source.blamed():
            number = units.from_quantity(value, unit)[0]
    else:
        raise source.fault(f"expected a number{f' in {unit}' if unit else ''}, not {value!r:.60}")
    if not math.isfinite(number):
        raise source.fault(f"{value!r:.60} is not a finite number")
    if declared.above is not None and number <= declared.above:
        raise _out_of_bounds(source, number, "above", declared.above, unit)
    if declared.at_least is not None and number < declared.at_least:
        raise _out_of_bounds(source, number, "at least", declared.at_least, unit)
    if declared.at_most is not None and number > declared.at_most:
        raise _out_of_bounds(source, number, "at most", declared.at_most, unit)
    if kind is int and not number.is_integer():
        raise source.fault(f"{value!r} must be a whole number")
    return kind(number)


def _out_of_bounds(source: Source, number: float, relation: str, bound: float, unit: str) -> InputError:
    return source.fault(f"must be {relation} {f'{bound:g} {unit}'.strip()}, not {f'{number:g} {unit}'.strip()}")


def expand_range(declared: Declaration, span: Mapping[str, Any], source: Source) -> tuple[float, ...]:
    """The numbers of `{from = 0, to = 60, step = 5}`, or with `count` in place of `step`; both ends included."""
    if set(span) not in ({"from", "to", "step"}, {"from", "to", "count"}):
        raise source.fault("expected a list, or a range such as { from = 0, to = 60, step = 5 }")
    first, last = (to_number(declared, float, span[end], source.at(end)) for end in ("from", "to"))
    if "count" in span:
        count = to_number(Declaration(at_least=2, at_most=LONGEST_LIST), int, span["count"], source.at("count"))
        step = (last - first) / (count - 1)
    else:
        step = to_number(Declaration(unit=declared.unit), float, span["step"], source.at("step"))
        if not step or not 0 <= (last - first) / step < LONGEST_LIST:
            raise source.fault(f"the step must lead from {first:g} to {last:g} in under {LONGEST_LIST:,} steps")
        count = int((last - first) / step + 1e-9) + 1
    return tuple(float(f"{first + step * index:.14g}") for index in range(count))


def to_choice(choices: tuple[Any, ...], value: Any, source: Source) -> Any:
    if type(value) is str and value in choices:
        return value
    for spelling in (str, lambda word: str(word).strip().lower().replace("_", "-")):
        for choice in choices:
            if spelling(choice) == spelling(value):
                return choice
    raise source.fault(f"{value!r:.60} is not a choice here; {suggestion(str(value), map(str, choices))}")


def to_plain(kind: type, value: Any, source: Source) -> Any:
    if not isinstance(value, kind):
        expected = {bool: "true or false", str: "text in quotes"}.get(kind, f"a {kind.__name__}")
        raise source.fault(f"expected {expected}, not {value!r:.60}")
    return value


def to_path(value: Any, source: Source) -> Path:
    """A path, relative to the case file; one typed on Windows is found despite its slashes and letter case."""
    if not isinstance(value, str | os.PathLike) or "\0" in str(value):
        raise source.fault(f"expected the path of a file, not {value!r:.60}")
    if source.file is None or not isinstance(value, str):
        note_input(value)
        return value if isinstance(value, Path) else Path(value)
    path = source.file.parent
    for part in Path(os.path.expanduser(value.strip().replace("\\", "/"))).parts:  # noqa: PTH111 - never raises
        try:
            alike = [] if (path / part).exists() else [p for p in path.iterdir() if p.name.lower() == part.lower()]
        except OSError:
            alike = []
        path = alike[0] if len(alike) == 1 else path / part
    note_input(path)
    return path
