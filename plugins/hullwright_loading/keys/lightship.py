"""The lightship that the conditions of a case share."""

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal

import attrs

import hullwright as hw

_NAMED_SO = re.compile(r"\W*light[ -]?(?:ship|weight)(?: (?:weight|mass))?\W*", re.IGNORECASE)
_SAYS = "lightship: "


@attrs.frozen(kw_only=True)
class Lightship:
    """The empty ship, which is added to every condition that is a list of items or only fills tanks."""

    source: Literal["inclining"] | None = hw.option(default=None, key="from", doc="Take it from that method")
    mass: float | None = hw.quantity("kg", default=None, above=0)
    cog: tuple[float, float, float] | None = hw.quantity("m", default=None, doc="x, y, z of its centre of gravity")
    span: tuple[float, float] | None = hw.quantity("m", default=None, doc="Its ends, for longitudinal strength")
    items: tuple[hw.WeightItem, ...] = hw.option(default=(), key="item", doc="In place of mass and cog")
    weights: tuple[Path | hw.WeightList, ...] = hw.option(default=(), doc="Weight lists, likewise")

    def __attrs_post_init__(self) -> None:
        is_listed = bool(self.items or self.weights)
        if (self.mass is None) != (self.cog is None) or bool(self.source) + bool(self.mass) + is_listed != 1:
            raise hw.InputError('give one of `mass` with `cog`, a list in `item` or `weights`, and from = "inclining"')
        if self.span and is_listed:
            raise hw.InputError("`span` is for a lightship in one piece; give each item its own")


@attrs.frozen(kw_only=True)
class Sharing:
    """`lightship = false` says that a condition has its own lightship, and does not take the case's."""

    shared: bool = hw.option()

    @staticmethod
    def from_shorthand(given: Any) -> dict[str, Any]:
        return {"shared": given}


@attrs.frozen(kw_only=True)
class LightshipItem(hw.WeightItem):
    """An item that came from the case's lightship."""


def _share(lightship: Lightship, case: hw.Case) -> list[hw.LoadingCondition]:
    light = _weighed(lightship, case)
    items = tuple(LightshipItem(name=one.name, mass=one.mass, cog=one.cog, span=one.span) for one in light.items)
    return [_with(items, light, condition) for condition in case.conditions]


def _weighed(lightship: Lightship, case: hw.Case) -> hw.LoadingCondition:
    mass, cog, warnings = lightship.mass, lightship.cog, tuple[str, ...]()
    if lightship.source:
        test = hw.Chain(case).compute(lightship.source)
        mass, warnings = test["lightship_mass"], tuple(test.own_warnings)
        cog = test["lightship_lcg"], test["lightship_tcg"], test["lightship_kg"]
    if mass is not None and cog is not None:
        whole = hw.WeightItem(name="Lightship", mass=mass, cog=cog, span=lightship.span)
        return hw.LoadingCondition(items=(whole,), warnings=warnings)
    listed = hw.LoadingCondition(items=lightship.items, weights=lightship.weights).on(case.hull)
    if listed.free_surface_moment:
        raise hw.InputError("its list has a free-surface moment; move the slack tanks to the conditions")
    return listed


def _with(
    items: tuple[hw.WeightItem, ...], light: hw.LoadingCondition, given: hw.LoadingCondition
) -> hw.LoadingCondition:
    own = tuple(item for item in given.items if not isinstance(item, LightshipItem))
    warnings = tuple(text for text in given.warnings if not text.startswith(_SAYS))
    sharing = SHARING.of(given)
    is_whole = given.mass is not None or given.draught is not None or given.kg is not None
    if is_whole and sharing and sharing.shared:
        raise hw.InputError(f"the mass or draught of {given.name!r} is the whole ship's; give its load as items")
    if given.mass is not None and not sharing:
        warnings += (
            f"{_SAYS}it is not added, since `mass` is the whole ship's; if that is meant, set lightship = false",
        )
    if is_whole or (sharing and not sharing.shared):
        return attrs.evolve(given, items=own, warnings=warnings)
    shared = {(item.name, item.mass) for item in items}
    for item in (
        item for item in own if not sharing and (_NAMED_SO.fullmatch(item.name) or (item.name, item.mass) in shared)
    ):
        raise hw.InputError(
            f"the condition {given.name!r} has the item {item.name!r}, which would count twice; remove it, or set "
            "lightship = false there, or true if both do count"
        )
    return attrs.evolve(
        given,
        items=(*items, *own),
        warnings=(*warnings, *(_SAYS + text for text in (*light.warnings, *(() if sharing else _twice(items, own))))),
        readings=tuple(dict.fromkeys((*light.readings, *given.readings))),
    )


def _twice(light: Sequence[hw.WeightItem], own: Sequence[hw.WeightItem]) -> list[str]:
    """A lightship under another name, or in parts, is known by its mass and centre."""

    def moments(items: Sequence[hw.WeightItem]) -> list[float]:
        return [sum(item.mass * (1.0, item.cog[0], item.cog[2])[at] for item in items) for at in range(3)]

    suspects, wanted = [*((repr(item.name), [item]) for item in own), ("the sum of its items", own)], moments(light)
    return [
        f"{name} has the mass and centre of the lightship, which is added besides; if it is the lightship, set "
        "lightship = false in this condition, and otherwise true"
        for name, items in suspects
        if all(math.isclose(*pair, rel_tol=0.03) for pair in zip(moments(items), wanted, strict=True))
    ][:1]


def _check_is_shared(sharing: Sharing, _: hw.Hull, condition: hw.LoadingCondition) -> hw.LoadingCondition:
    if sharing.shared and not any(isinstance(item, LightshipItem) for item in condition.items):
        raise hw.InputError("the case has none to share; add [lightship]")
    return condition


LIGHTSHIP = hw.Key(name="lightship", holds=Lightship, prepares=_share)
SHARING = hw.Key(name="lightship", holds=Sharing, under="condition", prepares=_check_is_shared)
