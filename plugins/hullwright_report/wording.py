"""Names, units and short phrases as every writer shows them."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

import attrs
import numpy as np

import hullwright as hw

Item = TypeVar("Item")
Entry = TypeVar("Entry", hw.Value, hw.Column)
Key = TypeVar("Key", bound=Hashable)

# XML forbids most of these, UTF-8 cannot hold surrogates, and a bidirectional override would reverse later digits.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_ABBREVIATIONS = {
    word.lower(): word for word in ("GM", "GZ", "KB", "KG", "KN", "LCB", "LCF", "LCG", "TCG", "RAO", "RMS", "IACS")
}
_DECIMALS = {"m": 3, "deg": 2, "t": 1}


def printable(text: str) -> str:
    """The text with control characters turned into spaces."""
    return text if text.isprintable() else _UNPRINTABLE.sub(" ", text)


def spelt_out(name: str) -> str:
    """A key such as roll_period as a heading."""
    words = " ".join(_ABBREVIATIONS.get(word, word) for word in name.split("_"))
    return words if words in ("x", "y", "z") else words[:1].upper() + words[1:]


def label_of(name: str, entry: hw.Value | hw.Column | hw.Check) -> str:
    return entry.label or spelt_out(name)


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def amount(text: str, unit: str) -> str:
    return f"{text}°" if unit == "deg" else f"{text} {unit}".strip()


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def situation_of(result: hw.Result) -> str:
    """What a result is for besides its condition: its sea state, and its entry on each axis that a plugin adds."""
    entries = (f"{axis.replace('_', ' ')} {name}" for axis, name in result.axes.items())
    return " · ".join(filter(None, (result.sea_state, *entries)))


def place_of(result: hw.Result) -> str:
    """The condition and situation of a result, as far as it has them."""
    return " · ".join(filter(None, (result.condition, situation_of(result))))


def places_of(results: Sequence[hw.Result]) -> str:
    """The conditions of several results, under each of their situations."""
    lists = (
        ("; ".join(dict.fromkeys(result.condition for result in same if result.condition)), situation)
        for situation, same in grouped(results, situation_of).items()
    )
    return " | ".join(" · ".join(filter(None, pair)) for pair in lists if any(pair))


def axes_of(results: Iterable[hw.Result]) -> list[str]:
    return list(dict.fromkeys(axis for result in results for axis in result.axes))


def method_of(result: hw.Result) -> str:
    return result.method or "result"


def _largest(entries: Iterable[hw.Value | hw.Column]) -> float:
    arrays = [np.ma.compressed(e.values) if isinstance(e, hw.Column) else np.array([e.value]) for e in entries]
    return max((float(np.abs(array).max(initial=0)) for array in arrays if array.dtype.kind in "fiu"), default=0.0)


def common_unit(name: str, entries: Sequence[hw.Value | hw.Column]) -> tuple[str, str]:
    """The one trade's unit for all the entries: as `units.convert` takes it, and as printed."""
    probe = hw.Value(_largest(entries), entries[0].unit, shown_in=entries[0].shown_in)
    return hw.in_trade_units(name, probe)[1], hw.shown(name, probe)[1]


def levelled(name: str, entry: hw.Value | hw.Column) -> tuple[list[str], str]:
    """As `hw.shown`, but lengths, angles and tonnes keep their usual decimals, however small or round."""
    (cells, _), (texts, unit) = hw.in_trade_units(name, entry), hw.shown(name, entry)
    if unit not in _DECIMALS:
        return texts, unit
    largest = max((abs(cell) for cell in cells if isinstance(cell, float)), default=0.0)
    decimals = _DECIMALS[unit] + (unit == "t") * ((largest < 1000) + (largest < 100))
    pairs = zip(cells, texts, strict=True)
    return [f"{cell:z,.{decimals}f}" if isinstance(cell, float) else text for cell, text in pairs], unit


def in_shared_units(results: Sequence[hw.Result]) -> list[hw.Result]:
    """The results of one method, set to show all that has one unit in one trade's unit: no N next to kN."""
    entries: list[hw.Value | hw.Column] = [value for result in results for value in result.values.values()]
    entries += [column for result in results for table in result.tables.values() for column in table.columns.values()]
    sizes = {unit: _largest(same) for unit, same in grouped(entries, lambda entry: entry.unit).items()}

    def shared(named: Mapping[str, Entry]) -> dict[str, Entry]:
        wanted = {name: hw.units.display_unit(name, entry.unit, sizes[entry.unit]) for name, entry in named.items()}
        return {
            name: attrs.evolve(entry, shown_in=wanted[name])
            if entry.shown_in is None and wanted[name] != entry.unit
            else entry
            for name, entry in named.items()
        }

    return [
        attrs.evolve(
            result,
            values=shared(result.values),
            tables={name: shared(table.columns) for name, table in result.tables.items()},
        )
        for result in results
    ]


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    """The items under each key, all in their first order."""
    groups: dict[Key, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups
