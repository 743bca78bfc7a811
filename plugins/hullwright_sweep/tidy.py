"""The one tidy table of a sweep, whole or streamed to CSV."""

import csv
import io
import itertools
import json
import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any, cast

import hullwright as hw
from hullwright_sweep.evaluation import WORST_FIRST, Row
from hullwright_sweep.journal import Journal
from hullwright_sweep.keys import Changes, is_label

_ROWS_AT_ONCE = 1000


class Tidy:
    """A row for each point, condition, sea state and entry of an axis: the varied keys, verdict and values."""

    def __init__(
        self, journal: Journal, keys: list[str], points: Iterable[Changes], identities: Callable[[], Iterable[str]]
    ) -> None:
        """`points` is gone through several times, and `identities` gives theirs in the same order."""
        self._journal, self._points, self._identities = journal, points, identities
        self._key_units = {key: _common_unit(point.get(key) for point in points) for key in keys}
        self._key_units |= {key: None for key in keys if is_label(key)}
        units = journal.units
        if journal.lines > sum(1 for _ in points):  # Other points, or outdated ones, may have had other columns.
            given = {name for identity in identities() for row in journal.line(identity)[1] for name in row}
            units = {name: unit for name, unit in units.items() if name in given}
        axes = sorted(name for name in units if "." not in name)  # A method's columns are METHOD.NAME.
        self._axes, self._places = axes, ("condition", "sea_state", *axes)
        self.units = {
            "point": "",
            **{key: unit or "" for key, unit in self._key_units.items()},
            **dict.fromkeys(("condition", "sea_state", *axes, "status", "reason"), ""),
            **_by_method(units),
            "warnings": "",
        }

    def rows(self) -> Iterator[Row]:
        for number, (identity, point) in enumerate(zip(self._identities(), self._points, strict=True), 1):
            varied = {key: _cell(point.get(key), unit) for key, unit in self._key_units.items()}
            for row in self._journal.line(identity)[1]:
                yield {**row, "point": number, **varied}

    def table(self) -> hw.Table:
        columns: dict[str, list[Any]] = {name: [] for name in self.units}
        rows = self.rows()
        while some := [list(map(row.get, columns)) for row in itertools.islice(rows, _ROWS_AT_ONCE)]:
            for cells, more in zip(columns.values(), zip(*some, strict=True), strict=True):
                cells += more
        table = hw.Table({name: hw.Column(_of_one_kind(cells), self.units[name]) for name, cells in columns.items()})
        counts = {name: len(set(columns[name])) for name in ("point", *self._key_units, *self._places)}
        is_grid = math.prod(counts[key] for key in self._key_units) == counts["point"]
        is_grid &= not any(None in columns[key] for key in self._key_units)
        return table.over(*(self._key_units if is_grid else ["point"]), *(n for n in self._places if counts[n] > 1))

    def results(self, *, with_verdicts: bool) -> hw.Results:
        """The table, under the worst status of its points; `with_verdicts` adds a result for each point and place."""
        names = ("point", *self._key_units, "condition", "sea_state", *self._axes, "status", "reason", "warnings")
        verdicts: dict[tuple[Any, ...], Row] = {}
        for row in self.rows():
            place = tuple(row.get(name) for name in ("point", "condition", "sea_state", *self._axes))
            verdicts.setdefault(place, {name: row.get(name) for name in names})
        counts = Counter(row["status"] for row in verdicts.values())
        found = [status for status in WORST_FIRST if counts[status]]
        whole = hw.Result(
            method="sweep",
            status=cast(Any, found[0] if found else "ok"),
            message=", ".join(f"{counts[status]:,} {status}" for status in found),
            tables={"points": self.table()},
        )
        return hw.Results([whole, *(map(self._verdict, verdicts.values()) if with_verdicts else ())])

    def _verdict(self, row: Row) -> hw.Result:
        names = [name for name in ("point", *self._key_units, *self._axes) if row[name] is not None]
        return hw.Result(
            method="sweep",
            condition=row["condition"],
            sea_state=row["sea_state"],
            axes={name: f"{row[name]} {self.units[name]}".strip() for name in names},
            status=row["status"],
            message=row["reason"] or "",
            warnings=warnings_of(row),
        )

    def csv(self) -> Iterator[bytes]:
        """With a byte-order mark, without which Excel garbles accents."""
        output = io.StringIO()
        output.write("\ufeff")
        writer = csv.writer(output)
        writer.writerow(hw.inert_cell(f"{name} [{unit}]" if unit else name) for name, unit in self.units.items())
        for row in self.rows():
            writer.writerow([hw.inert_cell(row.get(name)) for name in self.units])
            yield output.getvalue().encode(errors="replace")
            output.seek(0)
            output.truncate()


def warnings_of(row: Row) -> list[str]:
    """A row's warnings one by one. Each starts with the name of its source, and may hold semicolons of its own."""
    return re.split(r"; (?=[\w-]+: )", row["warnings"]) if row.get("warnings") else []


def _by_method(units: dict[str, str]) -> dict[str, str]:
    """In an order that does not depend on which point finished first."""
    return dict(
        sorted(units.items(), key=lambda item: (item[0].partition(".")[0], not item[0].endswith(".status"), item[0]))
    )


def _common_unit(values: Iterable[Any]) -> str | None:
    """The SI unit of a key's values; None unless all are quantities of one kind."""
    found = set()
    for value in values:
        try:
            if isinstance(value, str):
                found.add(hw.units.base_unit(unit) if (unit := hw.units.split(value)[1]) else "")
            elif isinstance(value, list | dict | bool) or value != value:
                return None
        except hw.InputError:
            return None
    return None if len(found - {""}) > 1 else max(found, default="")


def _cell(value: Any, unit: str | None) -> Any:
    if value is None or (unit is None and isinstance(value, str | bool)):
        return value
    if unit is None:
        return json.dumps(value)
    number, written = hw.units.split(value) if isinstance(value, str) else (value, "")
    return hw.units.convert(number, written, unit) if written else number


def _of_one_kind(cells: list[Any]) -> list[Any]:
    has_text = any(issubclass(kind, str) for kind in set(map(type, cells)))
    return [None if cell is None else str(cell) for cell in cells] if has_text else cells
