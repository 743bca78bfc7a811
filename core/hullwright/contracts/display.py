"""Numbers as people read them: in the trade's units, to a sensible number of digits."""

import math

from hullwright.base import units
from hullwright.base.errors import InputError
from hullwright.contracts.check import Check
from hullwright.contracts.result import Value
from hullwright.files.named_columns import Column

_SUPERSCRIPTS = {"^2": "²", "^3": "³", "^4": "⁴"}
_ROUNDING_NOISE = 1e-9


def shown(name: str, entry: Value | Column | Check) -> tuple[list[str], str]:
    """The text of a value, of each cell of a column, or of a check's value, limit and margin; and the unit."""
    cells, unit = in_trade_units(name, entry)
    numbers = [abs(cell) for cell in cells if isinstance(cell, float)]
    largest = max(numbers, default=0.0)
    if unit in ("m", "deg") and largest < _ROUNDING_NOISE:
        cells, largest = [0.0 if isinstance(cell, float) else cell for cell in cells], 0.0
    decimals = _decimals(largest)
    if unit in ("m", "deg") and largest >= 0.05:
        decimals = min(decimals, 3 if unit == "m" else 2)
    while (
        decimals
        and isinstance(entry, Column)
        and all(abs(round(n, decimals - 1) - n) < 1e-9 * largest for n in numbers)
    ):
        decimals -= 1
    scientific = 0 < largest < 1e-4 or largest >= 1e10
    texts = [_text(cell, decimals, scientific) for cell in cells]
    if isinstance(entry, Check) and cells[2] and not entry.passed and not float(texts[2].replace(",", "")):
        texts[2] = f"{cells[2]:.1e}"  # A failure must never show a margin of zero.
    for power, superscript in _SUPERSCRIPTS.items():
        unit = unit.replace(power, superscript)
    return texts, unit


def in_trade_units(name: str, entry: Value | Column | Check) -> tuple[list[float | bool | str | None], str]:
    """The same cells as `shown`, converted but not rounded."""
    cells: list[float | bool | str | None]
    if isinstance(entry, Check) and entry.is_flag:
        return [bool(entry.value), True, None], ""
    if isinstance(entry, Check):
        cells, wanted = [entry.value, entry.limit, entry.margin], entry.shown_in
    else:
        cells, wanted = [entry.value] if isinstance(entry, Value) else entry.values.tolist(), entry.shown_in
    magnitude = max((abs(cell) for cell in cells if isinstance(cell, int | float)), default=0.0)
    unit = units.display_unit(name, entry.unit, magnitude) if wanted is None else wanted
    if unit != entry.unit:
        try:
            cells = [units.convert(float(c), entry.unit, unit) if isinstance(c, int | float) else c for c in cells]
        except InputError:  # A wish for a unit that does not fit must not stop the report.
            unit = entry.unit
    return cells, unit


def _decimals(largest: float) -> int:
    """Five significant digits for large numbers, and no fewer than three for small ones."""
    power = math.floor(math.log10(largest)) if largest else 4
    return max(min(4 - power, 4), 2 - power, 0)


def _text(cell: float | bool | str | None, decimals: int, scientific: bool) -> str:
    if cell is None:
        return "–"
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if not isinstance(cell, float):
        return str(cell)
    return f"{cell:.3e}" if scientific and cell else f"{cell:z,.{decimals}f}"
