"""The points of a sweep: every design, at every node of a grid."""

import contextlib
import hashlib
import itertools
import json
import math
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

import hullwright as hw
from hullwright_sweep.declared_units import declared_units, with_unit
from hullwright_sweep.keys import Changes, hull_part, is_label, is_of_hull, method_option, root_of, texts_in

Designs = str | os.PathLike[str] | Iterable[Mapping[str, Any]]

MOST_POINTS = 2_000_000
_FILE_NAME = re.compile(r"\.[A-Za-z]\w{1,12}$")
_to_json = json.JSONEncoder(sort_keys=True).encode
_CHOOSE_METHODS = ("methods", "rules", "use", "disable")
NUMBERED_LABELS = ("design", "name", "id", "no", "note")
"""Other labels may not hold numbers, since a column "kg" that varied nothing would mislead."""


def plain(value: Any) -> Any:
    """What JSON can hold."""
    if hw.units.is_quantity(value):
        amount, unit = hw.units.from_quantity(value)
        return [plain(each) for each in value] if np.ndim(amount) else f"{amount!r} {unit}".strip()
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, os.PathLike):
        return str(Path(value).absolute())
    if not isinstance(value, str | int | float | None):
        raise hw.InputError(
            f"a sweep varies numbers, text, lists and tables as a case file has them, not {value!r:.60}"
        )
    return value


class Points:
    """They are made as they are needed, so that a large grid takes no memory."""

    def __init__(self, grid: Mapping[str, Iterable[Any]], designs: Designs | None, case: hw.Case) -> None:
        self._grid = {key: _values_of(key, values) for key, values in grid.items()}
        self._designs = [{}] if designs is None else _rows_of(designs)
        self._case, self._folder = case, case.path.parent if case.path else Path()
        self._choice_hashes: dict[str, str] = {}
        self._file_hashes: dict[str, str] = {}
        self.keys = [*dict.fromkeys(key for design in self._designs for key in design), *self._grid]
        if not self.keys or not len(self):
            raise hw.InputError("there is nothing to sweep; vary a key over some values, or give a table of designs")
        for key in (key for key in self.keys if is_label(key) and key.lower() not in NUMBERED_LABELS):
            if key in self._grid or any(re.fullmatch(r"[-+.\d]+ ?\S*", str(each.get(key))) for each in self._designs):
                raise hw.InputError(f"{key!r} is no key of a case; write it in full, like condition.kg or hull.breadth")
        if len(set(self.keys)) < len(self.keys):
            raise hw.InputError("a key is varied both by the designs and by the grid; keep one")
        for key in filter(method_option, self.keys):
            if any(units := declared_units(key, self._under_each_rule_set())):
                for table in (table for table in (self._grid, *self._designs) if key in table):
                    table[key] = with_unit(key, table[key], units)

    def __len__(self) -> int:
        count = len(self._designs) * math.prod(map(len, self._grid.values()))
        if count > MOST_POINTS:
            raise hw.InputError(f"the sweep has {count:,} points, and the limit is {MOST_POINTS:,}; give fewer values")
        return count

    def __iter__(self) -> Iterator[Changes]:
        return ({**design, **node} for design in self._designs for node in self._nodes(self._grid))

    def __getitem__(self, index: int) -> Changes:
        sizes = [len(self._designs), *map(len, self._grid.values())]
        design, *places = np.unravel_index(index, sizes)
        node = {key: values[place] for (key, values), place in zip(self._grid.items(), places, strict=True)}
        return {**self._designs[design], **node}

    def hull_by_hull(self) -> Iterator[Changes]:
        """The same points, with those that share a hull next to one another."""
        designs = sorted(self._designs, key=lambda design: json.dumps(hull_part(design)))
        for outer in self._nodes([key for key in self._grid if is_of_hull(key)]):
            for design in designs:
                for inner in self._nodes([key for key in self._grid if not is_of_hull(key)]):
                    yield {**design, **outer, **inner}

    def identity(self, point: Changes) -> str:
        """A point is the same as one of an earlier run if its keys are, and the files that they name."""
        files = [self._file_hash(text) for text in texts_in(point)]
        if choices := {key: value for key, value in point.items() if root_of(key) in _CHOOSE_METHODS}:
            files.append(self._choice_hash(choices))
        return hashlib.sha256(_to_json([point, files]).encode()).hexdigest()[:20]

    def note_files(self) -> None:
        """Note as inputs whatever files the points may name."""
        for text in set(texts_in([self._designs, self._grid])):
            if _FILE_NAME.search(text):
                hw.note_input(self._folder / text.replace("\\", "/"))

    def _under_each_rule_set(self) -> Iterator[hw.Case]:
        keys = [key for key in self.keys if root_of(key) == "rules"]
        designs = {json.dumps({key: design[key] for key in keys if key in design}) for design in self._designs}
        for design, node in itertools.product(designs, self._nodes(key for key in keys if key in self._grid)):
            with contextlib.suppress(hw.HullwrightError):
                yield hw.vary(self._case, json.loads(design) | node) if keys else self._case

    def _nodes(self, keys: Iterable[str]) -> Iterator[Changes]:
        names = list(keys)
        return (
            dict(zip(names, values, strict=True)) for values in itertools.product(*map(self._grid.__getitem__, names))
        )

    def _choice_hash(self, choices: Changes) -> str:
        """A point may pick methods and rule sets whose versions and files the case's own fingerprint leaves out."""
        if (text := json.dumps(choices)) not in self._choice_hashes:
            try:
                self._choice_hashes[text] = hw.fingerprint(hw.vary(self._case, choices))
            except hw.HullwrightError:
                self._choice_hashes[text] = ""
        return self._choice_hashes[text]

    def _file_hash(self, text: str) -> str:
        if not _FILE_NAME.search(text):
            return ""
        if text not in self._file_hashes:
            try:
                content = hw.read_bytes(self._folder / text.replace("\\", "/"), limit=1 << 30)
                self._file_hashes[text] = hashlib.sha256(content).hexdigest()
            except hw.InputError:
                self._file_hashes[text] = ""
        return self._file_hashes[text]


def _values_of(key: str, values: Any) -> list[Any]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise hw.InputError(f"{key}: give a list of values to sweep over, not {values!r:.60}")
    return [plain(value) for value in itertools.islice(values, MOST_POINTS + 1)]


def _rows_of(designs: Any) -> list[Changes]:
    if isinstance(designs, str | os.PathLike):
        from hullwright_sweep.designs import read_designs

        return read_designs(designs)
    rows = designs.to_dict("records") if hasattr(designs, "to_dict") else itertools.islice(designs, MOST_POINTS + 1)
    return [plain(row) for row in rows]
