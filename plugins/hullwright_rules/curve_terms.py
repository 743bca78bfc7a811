"""What an expression can ask of a GZ curve."""

from collections.abc import Callable

import attrs

from hullwright import InputError, RightingCurve, suggestion
from hullwright_rules.amounts import Amount, NoValue, Term

_NEVER = 180.0


@attrs.frozen
class Questioned:
    """A curve, what is left of it under a heeling lever if there is one, and the spans of the areas taken."""

    curve: RightingCurve
    rest: RightingCurve
    heeling: Callable[[float], float] | None = None
    name: str = ""
    is_drawn: bool = True
    spans: set[tuple[float, float]] = attrs.Factory(set)


ATTRIBUTES: dict[str, tuple[Callable[[RightingCurve], float | str | None], str]] = {
    "heeling_side": (lambda curve: curve.side, ""),
    "max_gz": (lambda curve: curve.maximum()[1], "m"),
    "heel_at_max_gz": (lambda curve: curve.maximum()[0], "deg"),
    "equilibrium_heel": (lambda curve: curve.equilibrium(), "deg"),
    "vanishing_angle": (lambda curve: curve.vanishing_angle(), "deg"),
    "deck_edge_angle": (lambda curve: curve.deck_edge_angle, "deg"),
    "downflooding_angle": (
        lambda curve: _NEVER if curve.downflooding_angle is None else curve.downflooding_angle,
        "deg",
    ),
}


def _peak(curve: RightingCurve, start: float = 0.0, end: float = _NEVER) -> tuple[float, float]:
    if end < start:
        raise NoValue(f"the curve has no part from {start:g}° to {end:g}°")
    # Past the vanishing angle lie the humps of a ship that has already capsized.
    return curve.maximum(start, min(end, curve.last_stable_heel))


# The function, its unit, and the least and greatest number of heels that it takes. A heeling lever may follow those.
_FUNCTIONS: dict[str, tuple[Callable[..., float | None], str, int, int]] = {
    "lever": (RightingCurve.lever, "m", 1, 1),
    "slope": (RightingCurve.slope, "m", 1, 1),
    "area": (RightingCurve.area, "m rad", 2, 2),
    "maximum": (lambda *arguments: _peak(*arguments)[1], "m", 0, 2),
    "heel_at_maximum": (lambda *arguments: _peak(*arguments)[0], "deg", 0, 2),
    "equilibrium": (RightingCurve.equilibrium, "deg", 0, 0),
    "vanishing_angle": (RightingCurve.vanishing_angle, "deg", 0, 0),
}


def attribute(curve: RightingCurve, name: str) -> Term:
    function, unit = ATTRIBUTES[name]
    return found if isinstance(found := function(curve), str) else _existing(found, unit, name)


def heels_taken(name: str, count: int) -> int:
    """How many of a function's arguments are heels. One more is a heeling lever."""
    if name not in _FUNCTIONS:
        raise InputError(f"a GZ curve has no function {name!r}; {suggestion(name, [*_FUNCTIONS, 'freeboard'])}")
    least, most = _FUNCTIONS[name][2:]
    if not least <= count <= most + 1:
        raise InputError(f"{name}() takes {'up to ' * (least < most)}{most} heels, and then perhaps a heeling lever")
    return most


def call(asked: Questioned, name: str, heels: list[float]) -> Amount:
    function, unit = _FUNCTIONS[name][:2]
    if heels and max(map(abs, heels)) > _NEVER:
        raise InputError("a heel must lie between -180° and 180°")
    if name == "area" and heels[0] < heels[1]:
        asked.spans.add((heels[0], heels[1]))
    return _existing(function(asked.rest, *heels), unit, name)


def flooding_note(asked: Questioned, name: str, heels: list[float]) -> str:
    """Name the opening if an area ends where it floods, or if the curve still rises there."""
    if len(heels) < 2 or not (note := asked.curve.flooding_note(heels[1])):
        return ""
    return note if name == "area" or _peak(asked.rest, *heels)[0] > heels[1] - 1e-3 else ""


def _existing(number: float | None, unit: str, name: str) -> Amount:
    if number is None:
        raise NoValue("the deck edge is not known" if name == "deck_edge_angle" else "she has no equilibrium")
    return Amount(number, unit)
