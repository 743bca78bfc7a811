"""The results of a run, and their way to JSON and back."""

import itertools
import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, overload

import attrs

from hullwright.base.atomic import write_atomically
from hullwright.base.errors import HullwrightError, InputError, MissingValueError, PluginError, described
from hullwright.base.fields import suggestion
from hullwright.base.files_used import FilesUsed
from hullwright.base.structuring import structure
from hullwright.contracts.case import Case
from hullwright.contracts.check import Check
from hullwright.contracts.plot import Plot
from hullwright.contracts.result import Result, Value
from hullwright.files.named_columns import Column, Table
from hullwright.files.text import read_text
from hullwright.registry.adapters import adapted
from hullwright.registry.catalogue import registry, switched_off
from hullwright.registry.kinds import plain_name

FORMAT = 2
"""Format 2 adds `axes`. Results that have none are written as format 1, which every release reads."""
LARGEST_FILE = 1 << 30
_FIRST_PAGE = "first_page"
"""Concerns, headline and how checks are shown go under this key of the provenance, where format 1 allows any key."""
_LOOKS = ("is_flag", "shown_in")


class Results(Sequence[Result]):
    """Results in the order in which they ran. `case` is None for results that were read from a file.

    After `run`, `called` names every method that ran, also those that another called and that have no result here.
    """

    def __init__(self, results: Iterable[Result], *, case: Case | None = None) -> None:
        self._results = tuple(results)
        self.case = case
        self.called: frozenset[str] = frozenset()

    @overload
    def __getitem__(self, index: int | str) -> Result: ...
    @overload
    def __getitem__(self, index: slice) -> "Results": ...
    def __getitem__(self, index: int | str | slice) -> "Result | Results":
        if isinstance(index, slice):
            return Results(self._results[index], case=self.case)
        return self.get(index) if isinstance(index, str) else self._results[index]

    def __iter__(self) -> Iterator[Result]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Results) and self._results == other._results

    def __repr__(self) -> str:
        return f"Results({', '.join(f'{place_of(result)}: {result.status}' for result in self)})"

    def get(self, method: str, condition: str | None = None, sea_state: str | None = None, **axes: str) -> Result:
        """The one result of that method. Where there are several, name the condition, sea state or other axis."""
        axes = {plain_name(axis): name for axis, name in axes.items()}
        for axis in axes.keys() - (known := {plain_name(axis) for result in self for axis in result.axes}):
            raise MissingValueError(f"no result is on an axis {axis!r}; {suggestion(axis, known)}")
        found = [
            result
            for result in self
            if plain_name(result.method) == plain_name(method)
            and (condition is None or result.condition in (None, condition))
            and (sea_state is None or result.sea_state in (None, sea_state))
            and all(axes.get(plain_name(axis), name) == name for axis, name in result.axes.items())
        ]
        if len(found) != 1:
            choices = "; ".join(place_of(result) for result in found or self)
            raise MissingValueError(f"{len(found)} results fit {method!r}; name one of: {choices}")
        return found[0]

    @property
    def exit_status(self) -> int:
        """0 if all ran and passed, 1 if a check failed, 2 if a method could not run."""
        return max(({"fail": 1, "error": 2}.get(result.status, 0) for result in self), default=0)

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each condition, sea state and entry of an axis, and columns METHOD.NAME."""
        return adapted("results-to-pandas", self)

    def to_json(self) -> str:
        """Everything but each result's `data`, without loss."""
        version = FORMAT if any(result.axes for result in self) else 1
        return json.dumps({"format": version, "results": [_to_plain(result) for result in self]}, allow_nan=False)

    @classmethod
    def from_json(cls, text: str) -> "Results":
        """The results that `to_json` wrote, in this release or an earlier one."""
        try:
            stored = json.loads(text)
            if stored["format"] not in range(1, FORMAT + 1):
                raise InputError(f"results of format {stored['format']!r} need a newer Hullwright; upgrade it")
            return cls(_from_plain(result) for result in stored["results"])
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)
            raise InputError(f"these are not results as `hullwright run --json` writes them: {cause}") from None

    def write(self, path: str | os.PathLike[str], *, writer: str | None = None) -> None:
        """Write a file, in the format that its name ends in: .json, or that of a writer, such as .html or .xlsx.

        `writer` names the writer instead, such as "report" or "booklet-html", whatever the file is called.
        """
        FilesUsed(self.case.path if self.case else None).refuse_to_replace(path)
        with switched_off(self.case.disable if self.case else ()):
            write_atomically(path, self._render(path, writer))

    def _render(self, path: str | os.PathLike[str], chosen: str | None) -> str | bytes:
        writer = writer_for(path, chosen)
        try:
            return self.to_json() if writer is None else writer.render(self)
        except HullwrightError:
            raise
        except Exception as error:
            name = "json" if writer is None else writer.name
            raise PluginError(f"{path}: the writer {name!r} raised {described(error)}") from error

    def _repr_html_(self) -> str | None:
        with switched_off(self.case.disable if self.case else ()):
            offer = registry().get("writers", "notebook")
            return str(offer.item.render(self)) if offer else None


@attrs.frozen(kw_only=True)
class Writer:
    """Turns results into the content of a file that ends in one of `suffixes`. The core writes the file."""

    name: str
    suffixes: tuple[str, ...]
    render: Callable[[Results], str | bytes]

    def text_of(self, results: Iterable[Result]) -> str | bytes:
        """What it makes of results that belong to no case."""
        return self.render(Results(results))


def read_results(path: str | os.PathLike[str]) -> Results:
    """Read results from a JSON file."""
    text = read_text(path, limit=LARGEST_FILE)
    try:
        return Results.from_json(text)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def writer_for(path: str | os.PathLike[str], name: str | None = None) -> Writer | None:
    """The writer of that name or for the file's ending, or None for JSON. ".booklet.html" goes before ".html"."""
    offers, suffix = registry(), Path(path).suffix.lower()
    if name is not None:
        names = [offer.name for offer in offers.of_kind("writers")]
        if name not in names:
            raise InputError(f"{path}: there is no writer {name!r}; {suggestion(name, names)}")
        named: Writer = offers.find("writers", name).item
        return named
    double = f".{Path(path).stem.rpartition('.')[2].lower()}{suffix}"
    for ending, offer in itertools.product((double, suffix), offers.of_kind("writers")):
        if ending in offer.serves:
            writer: Writer = offers.find("writers", offer.name).item
            return writer
    if suffix != ".json":
        known = [".json", *(ending for offer in offers.of_kind("writers") for ending in offer.serves)]
        raise InputError(f"{path}: no writer makes {suffix or 'such'} files; {suggestion(suffix, known)}")
    return None


def place_of(result: Result) -> str:
    return ", ".join(name for name in (result.method, result.place) if name)


def _described(entry: Value | Column) -> dict[str, Any]:
    extras = {"label": entry.label or None, "shown_in": entry.shown_in}
    return {"unit": entry.unit, **{key: text for key, text in extras.items() if text is not None}}


def _to_plain(result: Result) -> dict[str, Any]:
    first_page = {key: texts for key in ("concerns", "headline") if (texts := getattr(result, key))}
    if any(looks := [{key: look for key in _LOOKS if (look := getattr(each, key))} for each in result.checks]):
        first_page["checks"] = looks
    return {
        "method": result.method,
        "condition": result.condition,
        "sea_state": result.sea_state,
        **({"axes": result.axes} if result.axes else {}),
        "status": result.status,
        "message": result.message,
        "values": {name: {"value": value.value, **_described(value)} for name, value in result.values.items()},
        "tables": {
            name: {
                key: {**_described(column), "values": column.values.tolist()} for key, column in table.columns.items()
            }
            for name, table in result.tables.items()
        },
        "checks": [attrs.asdict(check, filter=attrs.filters.exclude(*_LOOKS)) for check in result.checks],
        "warnings": result.warnings,
        "plots": [attrs.asdict(plot) for plot in result.plots],
        "drawn_only": result.drawn_only,
        "provenance": {**result.provenance, _FIRST_PAGE: first_page} if first_page else result.provenance,
    }


def _from_plain(stored: Mapping[str, Any]) -> Result:
    provenance = {**stored.get("provenance", {})}
    first_page = provenance.pop(_FIRST_PAGE, {})
    looks = first_page.get("checks") or [{}] * len(stored["checks"])
    rebuilt = {
        "provenance": provenance,
        **{key: first_page.get(key, ()) for key in ("concerns", "headline")},
        "values": {name: Value(**value) for name, value in stored["values"].items()},
        "tables": {
            name: Table({key: Column(**column) for key, column in table.items()})
            for name, table in stored["tables"].items()
        },
        "checks": [Check(**check, **look) for check, look in zip(stored["checks"], looks, strict=True)],
        "plots": [structure(Plot, plot) for plot in stored.get("plots", ())],
    }
    return Result(**{**stored, **rebuilt})
