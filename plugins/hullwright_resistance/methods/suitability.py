"""Which methods suit which craft, and which of those has done best against the tank.

A hull can meet most of a method's ranges and still be the wrong kind of craft for it. Methods that are not named here
are judged by their ranges alone.
"""

import math
from collections.abc import Mapping
from typing import Literal

import attrs

import hullwright as hw
from hullwright_resistance.methods.curve import below_the_hump
from hullwright_resistance.ship.bow import has_bulb
from hullwright_resistance.ship.twin_hulls import has_two_hulls

Kind = Literal["merchant", "fine", "yacht", "planing", "stepped", "catamaran"]

_DESCRIPTIONS: dict[Kind, str] = {
    "merchant": "a merchant ship",
    "fine": "a fine-lined ship or boat",
    "yacht": "a sailing yacht's canoe body",
    "planing": "a planing boat",
    "stepped": "a stepped planing boat",
    "catamaran": "a catamaran",
}
# For each craft, the methods that suit it, best first.
_METHODS: dict[Kind, tuple[str, ...]] = {
    "merchant": ("holtrop", "guldhammer-harvald", "hollenbach"),
    "fine": ("holtrop", "neural-fast-monohull", "guldhammer-harvald"),
    "yacht": ("neural-yacht", "delft"),
    "planing": ("savitsky", "planing-regression", "stepped-planing", "neural-fast-monohull"),
    "stepped": ("stepped-planing",),
    "catamaran": ("catamaran",),
}
_SHALLOW_BODY = 3.5  # B/T. Most of the Delft yachts are shallower, and most fishing boats deeper.
_KNOWN = {name for names in _METHODS.values() for name in names}
# The Froude numbers, on the waterline, beyond which a method is not recommended whatever the hull.
_SPEEDS = {
    "holtrop": hw.Range("Fn", None, 0.85),
    "guldhammer-harvald": hw.Range("Fn", None, 0.33),
    "hollenbach": hw.Range("Fn", None, 0.33),
    "neural-fast-monohull": hw.Range("Fn", 0.2, 1.2),
    "neural-yacht": hw.Range("Fn", None, 0.75),
    "delft": hw.Range("Fn", None, 0.75),
    "catamaran": hw.Range("Fn", 0.2, 1.5),
}


@attrs.frozen(kw_only=True)
class Craft:
    """A kind of craft at a speed, with the methods that suit it, best first."""

    kind: Kind
    froude: float | None
    methods: tuple[str, ...]
    rival: Kind | None = None
    """What else she may be, where her form and speed cannot tell."""

    @property
    def warnings(self) -> list[str]:
        if self.rival is None:
            return []
        return [
            f"she is taken for {self}, but her form and speed cannot tell her from {_DESCRIPTIONS[self.rival]}, "
            f'which needs other methods; give `craft = "{self.kind}"` or `craft = "{self.rival}"`'
        ]

    def __str__(self) -> str:
        return _DESCRIPTIONS[self.kind]

    def objection(self, method: str) -> str:
        """Why the method does not suit; empty if nothing is known against it."""
        if method in _KNOWN and method not in self.methods:
            return f"it is not for {self}"
        if method in _SPEEDS and self.froude is not None and not _SPEEDS[method].holds(self.froude):
            return f"it is for {_SPEEDS[method]}, and she runs at {self.froude:.2f}"
        return ""


def craft_of(
    hull: hw.Hull,
    condition: hw.LoadingCondition,
    known: hw.Particulars,
    speed: float | None,
    answers: Mapping[str, hw.Result],
    kind: Kind | None,
) -> Craft:
    """Tell the craft by her form and speed, unless `kind` says. `answers` are those of the methods that could run."""
    length = known.lwl or hull.lpp
    froude = speed / math.sqrt(hw.GRAVITY * length) if speed else None
    rival = None
    if kind is None:
        is_twin = has_two_hulls(hull, known) if hull.mesh else "catamaran" in answers
        kind, rival = ("catamaran", None) if is_twin else _kind_of_monohull(known, length, froude, answers)
    methods = _METHODS[kind]
    if kind == "merchant":
        cb = (known.cb or 0.0) * max(length / hull.lpp, 1.0)
        # Past the hump Harvald's charts stay the nearer to Series 60, except for the fullest models.
        is_past_hump = froude is not None and cb < 0.775 and not below_the_hump(hw.Range("Fn"), cb).holds(froude)
        if has_bulb(hull, condition) or is_past_hump:
            methods = ("guldhammer-harvald", "hollenbach", "holtrop")
    return Craft(kind=kind, froude=froude, methods=methods, rival=rival)


def _kind_of_monohull(
    known: hw.Particulars, length: float, froude: float | None, answers: Mapping[str, hw.Result]
) -> tuple[Kind, Kind | None]:
    """The likeliest kind, and another that is not ruled out."""
    cb, cm, length_beam = known.cb or 0.0, known.cm or 0.0, length / (known.bwl or length)
    transom = (known.transom_area or 0.0) / (known.midship_area or math.inf)
    is_built_to_plane = known.chine_beam is not None or (
        "savitsky" in answers and (known.deadrise is not None or (transom > 0.5 and length_beam < 5.5))
    )
    is_fast = froude is None or froude > 0.4
    if (is_built_to_plane and is_fast) or (froude or 0.0) > 0.85:
        stepped = answers.get("stepped-planing")
        if stepped and "steps" in stepped.values and stepped["steps"]:
            return "stepped", None
        # Semi-displacement boats have chines and transoms too, and some round-bilged ones are very fast.
        return "planing", None if is_built_to_plane and (froude or 0.0) > 0.85 else "fine"
    is_canoe_body = 0 < cb < 0.46 and 0 < cm < 0.82 and cb < 0.62 * cm and transom < 0.15
    if is_canoe_body and length < 40 and length_beam < 6 and not is_built_to_plane:
        # A fine trawler has a yacht's coefficients, but is deeper. A draught to the tip of a fin leaves a tiny Cb.
        is_deep = cb > 0.3 and (known.bwl or 0.0) < _SHALLOW_BODY * (known.draught or 0.0)
        return ("fine", "yacht") if is_deep else ("yacht", "fine")
    is_full = cb >= 0.55 or (cb >= 0.5 and cm >= 0.9)
    return "merchant" if cb > 0.6 or (is_full and (froude or 0.0) <= 0.4) else "fine", None
