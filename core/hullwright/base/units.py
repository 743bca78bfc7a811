"""Quantities with units, read the way the trade writes them."""

import contextlib
import functools
import math
import re
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from hullwright.base.errors import HullwrightError, InputError, described

Amount = TypeVar("Amount", float, NDArray[np.float64])

GRAVITY = 9.81
"""Acceleration of gravity, m/s²."""

MUST_CARRY_UNIT = {"kg": ("t", "kg"), "m/s": ("kn", "m/s"), "kg m": ("t m", "kg m")}
"""What a file may not give as a bare number, with the likely readings: 8635 is too easily tonnes, and 20 knots."""

_LONGEST_UNIT = 60

# Loading pint takes longer than most runs, so the everyday units are settled without it.
_EVERYDAY = {
    "m": {"m": 1.0, "mm": 1e-3, "cm": 1e-2, "km": 1e3, "ft": 0.3048, "in": 0.0254},
    "kg": {"kg": 1.0, "t": 1e3},
    "m/s": {"m/s": 1.0, "kn": 1852 / 3600},
    "N": {"N": 1.0, "kN": 1e3, "MN": 1e6},
    "N m": {"N m": 1.0, "kN m": 1e3, "MN m": 1e6},
    "kg m": {"kg m": 1.0, "t m": 1e3},
    "W": {"W": 1.0, "kW": 1e3, "MW": 1e6},
    "deg": {"deg": 1.0, "rad": 180 / math.pi},
    "kg/m": {"kg/m": 1.0, "t/m": 1e3, "t/cm": 1e5},
    "kg m/m": {"kg m/m": 1.0, "t m/cm": 1e5},
    **{unit: {unit: 1.0, f"k{unit}": 1e3} for unit in ("N/m", "N m s", "N m s^2", "N m s^3")},
    "kg m^2": {"kg m^2": 1.0, "t m^2": 1e3},
    "kg/m^3": {"kg/m^3": 1.0, "t/m^3": 1e3},
}
_FOR_DISPLAY = ({"": 1.0, "%": 1e-2}, {"Hz": 1.0, "rpm": 1 / 60}, {"s": 1.0, "min": 60.0, "h": 3600.0})
_GRAVITIES = ("g", "G")
_ROOTS = {"gram": "kg", "meter": "m", "second": "s", "kelvin": "K", "radian": "rad", "hertz": "Hz"}
_OTHER_BASES = ("", "s", "m^2", "m^3", "m rad", "Pa", "m/s^2", "K", "rad/s")

# What pint would read as megatesla, nanometre, Boltzmann's constant and the like. Keys are lower case.
_TRADE_WORDS = {
    **dict.fromkeys(("mt", "te", "tonne", "tonnes"), "metric_ton"),
    **dict.fromkeys(("kt", "kts", "knot", "knots"), "knot"),
    **dict.fromkeys(("hz", "hertz"), "(turn/second)"),
    **dict.fromkeys(("deg", "degs", "degree", "degrees"), "degree"),
    **{"lt": "long_ton", "nmi": "nautical_mile", "cbm": "(m**3)", "sqm": "(m**2)", "kg": "kg", "kw": "kW"},
    **{"knm": "(kN*m)", "tm": "(metric_ton*m)", "rpm": "(turn/minute)", "rps": "(turn/second)", "ft": "foot"},
}
_CASED_WORDS = {
    "nm": "nautical_mile",
    "NM": "nautical_mile",
    "Nm": "(N*m)",
    "MNm": "(MN*m)",
    "T": "metric_ton",
    "M": "m",
    "PS": "metric_horsepower",
    "kp": "force_kilogram",
}

_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
_POWER = r"(?:(?:\^|\*\*)?-?\d(?:\.\d)?|[²³⁴])?"
_UNIT = re.compile(rf"(?:1\s*/)?(?:[\s*/·()]*+(?:[^\W\d²³⁴]|[%°])++\)?{_POWER})+\)*")


def parse(text: str, unit: str) -> float:
    """Read a quantity such as "8635 t" and give it in `unit`."""
    number, written = split(text)
    if not written and unit:
        raise InputError(f"{text!r} has no unit; add one, as in '{text.strip()} {unit}'")
    return convert(number, written, unit)


def split(text: str) -> tuple[float, str]:
    """Part a quantity into its number and its unit, which may be empty."""
    match = _QUANTITY.fullmatch(text.strip().replace("−", "-"))
    if not match or not math.isfinite(float(match[1])):
        raise InputError(f"{text[:_LONGEST_UNIT]!r} is not a number with a unit, such as '12.5 m'")
    if re.match(r"[\d,.']", match[2]) and not re.match(r"1\s*/", match[2]):
        raise InputError(f"the number in {text!r} is ambiguous; use a decimal point and no thousands separator")
    return float(match[1]), match[2]


def convert(value: Amount, from_unit: str, to_unit: str) -> Amount:
    """Convert between units. Hertz and rpm count whole turns, and tonnes may stand for tonnes-force.

    `g` is the acceleration of gravity. It is a gram only within another unit, as in g/kWh, or where a mass is wanted.
    """
    factor, offset = _conversion(from_unit.strip(), to_unit.strip())
    return value * factor + offset


def is_quantity(value: object) -> bool:
    """Whether it is a pint quantity, of any registry."""
    return hasattr(type(value), "to_root_units")


def from_quantity(quantity: Any, unit: str | None = None) -> tuple[Any, str]:
    """The number or array of a pint quantity in `unit`, or else in SI or degrees; and that unit.

    The quantity's own registry says what its unit means, but hertz counts whole turns, as it does in text.
    """
    if np.asarray(quantity.magnitude).dtype.kind not in "fiu":
        raise InputError(f"expected a quantity of real numbers, not {quantity!r:.60}")
    root = quantity.to_root_units()
    powers = dict(root.unit_items())
    turns = sum(power for name, power in quantity.unit_items() if name.endswith("hertz"))
    powers |= {"hertz": turns, "second": powers.get("second", 0) + turns}
    written = " ".join(
        f"{_ROOTS.get(name, name)}^{power:g}".removesuffix("^1") for name, power in powers.items() if power
    )
    amount = np.asanyarray(root.magnitude, dtype=float) / 1e3 ** powers.get("gram", 0)
    try:
        unit = base_unit(written) if unit is None else unit
        amount = np.asanyarray(convert(amount, written, unit))
    except InputError:
        raise InputError(f"the unit '{quantity.units}' does not convert to {unit or 'a pure number'!r}") from None
    # By way of radians, 30° has become 29.999999999999996°.
    np.ma.getdata(amount).flat[:] = [float(f"{number:.15g}") for number in np.ma.getdata(amount).flat]
    return amount if amount.ndim else float(amount), unit


def without_quantity(amount: Any, *description: Any) -> tuple[Any, ...]:
    """`(amount, unit, label)` as it is, or with a pint quantity, or a list of them, converted to that unit."""
    if type(amount) in (float, np.ndarray) or (type(amount) is list and amount and type(amount[0]) is float):
        return amount, *description
    if isinstance(amount, list | tuple) and is_quantity(first := next((c for c in amount if c is not None), None)):
        if not all(cell is None or is_quantity(cell) for cell in amount):
            raise InputError("quantities are mixed with bare numbers; give each its unit")
        unit = from_quantity(first, *description[:1])[1]
        return [None if cell is None else from_quantity(cell, unit)[0] for cell in amount], unit, *description[1:]
    if not is_quantity(amount):
        return amount, *description
    return *from_quantity(amount, *description[:1]), *description[1:]


def in_degrees(angle: Any) -> float:
    """A bare angle as it is. `float` would give a pint quantity in radians."""
    return float(angle if type(angle) is float or not is_quantity(angle) else from_quantity(angle, "deg")[0])


@functools.lru_cache(maxsize=1024)
def base_unit(unit: str) -> str:
    """The unit in which Hullwright holds what `unit` measures: SI, or degrees."""
    if unit in (*_GRAVITIES, "m/s^2"):
        return "m/s^2"
    if everyday := [base for base, family in _EVERYDAY.items() if unit in family]:
        return everyday[0]
    if unit in _OTHER_BASES:
        return unit
    for base in (*_EVERYDAY, *_OTHER_BASES):
        with contextlib.suppress(InputError):
            _conversion(unit, base)
            return base
    parts = _pint().Quantity(1.0, _pint_unit(unit)).to_base_units().unit_items()
    return " ".join(f"{_pint().get_symbol(name)}^{power:g}" for name, power in parts)


def is_everyday_multiple(unit: str) -> bool:
    """Whether it is one of the usual units, such as mm, t or kN, that are not those of results."""
    return unit not in _EVERYDAY and any(unit in family for family in _EVERYDAY.values())


def display_unit(name: str, unit: str, magnitude: float) -> str:
    """The trade's unit for a quantity stored in SI: t, kN and kW for ships, and knots for speeds."""
    if unit == "m/s":
        return "kn" if "speed" in name else unit
    larger = {"kg": "t", "N": "kN", "N m": "kN m", "W": "kW", "kg m": "t m", "kg/m": "t/m"}
    larger |= {"N/m": "kN/m", "kg m^2": "t m^2", **{f"N m {time}": f"kN m {time}" for time in ("s", "s^2", "s^3")}}
    return larger.get(unit, unit) if magnitude >= 2000 else unit


def _conversion(from_unit: str, to_unit: str) -> tuple[float, float]:
    if isinstance(found := _conversion_or_fault(from_unit, to_unit), str):
        raise InputError(found)
    return found


@functools.lru_cache(maxsize=4096)
def _conversion_or_fault(from_unit: str, to_unit: str) -> tuple[float, float] | str:
    """A refusal is remembered too, since callers try units in turn."""
    try:
        return _factor_and_offset(from_unit, to_unit)
    except InputError as error:
        return str(error)


def _factor_and_offset(from_unit: str, to_unit: str) -> tuple[float, float]:
    if from_unit == to_unit:
        return 1.0, 0.0
    for family in (*_EVERYDAY.values(), *_FOR_DISPLAY):
        if from_unit in family and to_unit in family:
            return family[from_unit] / family[to_unit], 0.0
    # On its own, g is the acceleration of gravity, unless it is held against a mass.
    if from_unit in _GRAVITIES and base_unit(to_unit) == "m/s^2":
        return GRAVITY * _conversion("m/s^2", to_unit)[0], 0.0
    if to_unit in _GRAVITIES and base_unit(from_unit) == "m/s^2":
        return _conversion(from_unit, "m/s^2")[0] / GRAVITY, 0.0
    source, target = _pint_unit(from_unit), _pint_unit(to_unit)
    quantity = _pint().Quantity
    # pint takes angles for pure numbers, which would turn 1 Hz into 1 rad/s and 5 % into 2.9°.
    surplus = _angle_power(source) - _angle_power(target)
    scale = 1.0
    if surplus and re.search(r"hz|hertz|rp[ms]", from_unit if surplus > 0 else to_unit, re.IGNORECASE):
        scale, surplus = math.tau**-surplus, 0
    if re.search(r"metric_ton|kilogram", str(source)) and (source * _pint_unit("m/s^2")).is_compatible_with(target):
        source, scale = source * _pint_unit("m/s^2"), scale * GRAVITY
    if surplus or not source.is_compatible_with(target):
        raise InputError(f"the unit {from_unit!r} does not measure the same thing as {to_unit or 'a pure number'!r}")
    try:
        zero, one = (float(quantity(amount, source).to(target).magnitude) for amount in (0.0, 1.0))
    except TypeError:
        raise InputError(f"the unit {from_unit!r} cannot be converted to {to_unit!r}") from None
    return (one - zero) * scale, zero


def _angle_power(unit: Any) -> float:
    return float(dict(_pint().Quantity(1.0, unit).to_root_units().unit_items()).get("radian", 0))


def _pint_unit(unit: str) -> Any:
    if unit in ("", "1", "-"):
        return _pint().dimensionless
    unknown = InputError(f"{unit[:_LONGEST_UNIT]!r} is not a known unit; write it like 'm', 't', 'kn' or 'kg/m^3'")
    if len(unit) > _LONGEST_UNIT or not _UNIT.fullmatch(unit):
        raise unknown
    spelt = re.sub(r"(?<=[A-Za-z])(-?\d)", r"**\1", unit)
    spelt = re.sub(r"[A-Za-z_]+", _respell, spelt)
    registry = _pint()
    try:
        return registry.parse_units(spelt)
    except Exception:  # pint's parser raises many unrelated types.
        raise unknown from None


def _respell(match: re.Match[str]) -> str:
    word = match[0]
    if word.lower() in ("ton", "tons"):
        raise InputError(f"{word!r} is ambiguous; write 't' for tonnes, 'long_ton' or 'short_ton'")
    return _CASED_WORDS.get(word) or _TRADE_WORDS.get(word.lower(), word)


@functools.cache
def _pint() -> Any:
    try:
        import pint

        return pint.UnitRegistry()
    except Exception as error:
        raise HullwrightError(
            f"the package pint, which converts units, does not load ({described(error)}); run: pip install -U pint"
        ) from error
