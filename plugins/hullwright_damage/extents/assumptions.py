"""The table `[[damage_extent]]`, and the damages that each rule assumes."""

import math
from typing import Literal, NamedTuple

import attrs

import hullwright as hw

RuleName = Literal[
    "marpol",
    "ibc-1",
    "ibc-2",
    "ibc-3",
    "igc-1g",
    "igc-2g",
    "igc-2pg",
    "igc-3g",
    "load-line",
    "load-line-b-100",
    "solas-90",
    "cfr-171-080",
    "cfr-172-065",
]
Spared = Literal["nothing", "machinery bulkheads", "machinery", "bulkheads", "bulkheads and machinery"]

RAKED_FROM = 20e6
"""The deadweight (kg) from which a tanker must survive raking."""


@attrs.frozen(kw_only=True)
class Extent:
    """A rule's extents of damage, or your own. Every damage within them becomes a case."""

    rule: RuleName | None = hw.option(default=None, doc="Whose extents, and where they may strike")
    side: tuple[float, float] | None = hw.quantity(
        "m", default=None, above=0, doc="Length and penetration of a side damage, in place of the rule's"
    )
    bottom: tuple[float, float, float] | None = hw.quantity(
        "m", default=None, above=0, doc="Length, breadth and height of a bottom damage, in place of the rule's"
    )
    spares: Spared | None = hw.option(default=None, doc="What it does not strike, in place of the rule's")
    machinery: tuple[str, ...] = hw.option(default=(), doc="The compartments of an aft machinery space")
    bulkheads: tuple[float, ...] = hw.quantity("m", default=(), doc="x of the main ones; by default from the layout")
    length: float | None = hw.quantity("m", default=None, above=0, doc="The rule's length L; by default lpp")
    draught: float | None = hw.quantity("m", default=None, above=0, doc="Summer draught; by default full_load_draught")
    deadweight: float | None = hw.quantity("kg", default=None, above=0, doc="It decides a tanker's raking damage")

    def __attrs_post_init__(self) -> None:
        if not (self.rule or self.side or self.bottom):
            raise hw.InputError('give a rule, as in rule = "marpol", or the sizes of a `side` or `bottom` damage')

    @property
    def is_for_oil(self) -> bool:
        return self.rule in ("marpol", "cfr-172-065")


class Blow(NamedTuple):
    """The greatest damage of one kind. It is `girth` high on the side, or broad on the bottom, and `depth` deep."""

    kind: Literal["side", "bottom", "raking"]
    length: float
    girth: float
    depth: float
    forward_of: float = -math.inf

    def __str__(self) -> str:
        if self.kind == "raking":
            return f"forward of x = {self.forward_of:.4g} m, {self.girth:.3g} m broad"
        across = "deep" if self.kind == "side" else f"high, {self.girth:.3g} m broad"
        return f"{self.length:.3g} m long, {self.depth:.3g} m {across}"


def blows(extent: Extent, lpp: float, breadth: float) -> list[Blow]:
    """MARPOL I/28.2 and 28.6, Load Lines 27(12), the old SOLAS II-1/8.4, and the tables of 46 CFR."""
    rule, length = extent.rule or "", extent.length or lpp
    long = min(length ** (2 / 3) / 3, 14.5)
    found = [Blow("side", long, math.inf, min(breadth / 5, 11.5))] if rule else []
    if rule in ("solas-90", "cfr-171-080"):
        found = [Blow("side", min(3 + 0.03 * length, 11 if rule == "solas-90" else 10.7), math.inf, breadth / 5)]
    if extent.side:
        found = [Blow("side", extent.side[0], math.inf, extent.side[1])]
    height, bow = min(breadth / 15, 2 if rule.startswith("igc") else 6), lpp - 0.3 * length
    if extent.bottom:
        found.append(Blow("bottom", *extent.bottom))
    elif rule == "cfr-172-065":
        found.append(Blow("bottom", min(length / 10, 5), 5, height))
        found.append(Blow("bottom", long, max(min(breadth / 6, 10), 5), height, bow))
    elif rule.startswith(("marpol", "ibc", "igc")):
        found.append(Blow("bottom", min(long, 5), min(breadth / 6, 5), height))
        found.append(Blow("bottom", long, min(breadth / 6, 10), height, bow))
    if extent.is_for_oil and (extent.deadweight or 0) >= RAKED_FROM:
        share = 0.6 if (extent.deadweight or 0) >= 75e6 else 0.4
        found.append(Blow("raking", math.inf, breadth / 3, height, lpp - share * length))
    return found


def spared(extent: Extent, lpp: float) -> Spared:
    """MARPOL I/28.1, IBC 2.8.1, IGC 2.6.1 and Load Lines 27."""
    length = extent.length or lpp
    match extent.rule:
        case _ if extent.spares:
            return extent.spares
        case "marpol" | "cfr-172-065" if length <= 225:
            return "machinery bulkheads" if length > 150 else "bulkheads and machinery"
        case "ibc-2" | "igc-2g" if length <= 150:
            return "machinery bulkheads"
        case "ibc-3" if length <= 225:
            return "machinery bulkheads" if length >= 125 else "machinery"
        case "igc-3g" if length < 80:
            return "bulkheads and machinery"
        case "igc-2pg" | "igc-3g" | "load-line":
            return "bulkheads"
        case "load-line-b-100":
            return "machinery bulkheads"
    return "nothing"


def compartments_flooded(extent: Extent) -> int:
    """Load Lines 27 gives a damage no length, but floods so many whole compartments. It is 0 for the other rules."""
    return 0 if extent.side else {"load-line": 1, "load-line-b-100": 2}.get(extent.rule or "", 0)


def described(extent: Extent, lpp: float, blow: Blow) -> str:
    size = str(blow)
    if blow.kind == "side" and (count := compartments_flooded(extent)):
        size = f"{'one compartment' if count == 1 else 'two compartments'} long, {blow.depth:.3g} m deep"
    what: str = "nothing" if blow.kind == "raking" else spared(extent, lpp)
    if not extent.machinery:
        what = "bulkheads" if what.startswith("bulkheads") else "nothing"
    return (
        f"{f'{extent.rule}: ' if extent.rule else ''}{size}; it spares {what if what == 'nothing' else f'the {what}'}"
    )


def idle_keys(extent: Extent, lpp: float) -> list[str]:
    """A warning for each key that changes no damage."""
    what, is_for_passengers = spared(extent, lpp), extent.rule in ("solas-90", "cfr-171-080")
    counts_bulkheads = what.startswith("bulkheads") or is_for_passengers or compartments_flooded(extent)
    reasons = {
        "machinery": "machinery" not in what and "these extents spare no machinery in a ship of her length",
        "bulkheads": not counts_bulkheads and "these extents strike main bulkheads in a ship of her length",
        "deadweight": not extent.is_for_oil and "only the rules for oil tankers have raking damage",
        "length": not extent.rule and "no rule is given",
        "spares": what.startswith("machinery") and not extent.machinery and "`machinery` names no space",
    }
    return [
        f"`{key}` of [[damage_extent]] is not used, since {reason}"
        for key, reason in reasons.items()
        if reason and getattr(extent, key)
    ]


def doubts(extent: Extent) -> list[str]:
    if (extent.rule or "").startswith(("ibc", "igc")):
        return [f"unconfirmed: the extents of damage of {extent.rule} were not checked against the text of the code"]
    if extent.rule == "load-line-b-100" and not extent.spares:
        return ["unconfirmed: where a damage may strike a B-100 ship was not checked against the Convention"]
    return []
