"""Hold a midship section to IACS UR S7 and S11, with the dimensions and loads of `longitudinal-strength`."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright_structure.section.midship import MidshipSection
from hullwright_structure.section.plate import Plate, ends_of
from hullwright_structure.section.profile import STEEL_MODULUS
from hullwright_structure.section.rules import BENDING_STRESS, SHEAR_STRESS, STEELS, RuleSize, material_factor

_SIZES = ("rule_length", "rule_breadth", "rule_block_coefficient", "wave_coefficient")
_OVERRIDDEN = ("iacs", "wave_height", "limit", "limits", "limits_for")


class _Fibre(NamedTuple):
    """A place at which the bending stress is judged."""

    place: str
    modulus: float
    plate: Plate

    @property
    def factor(self) -> float:
        return material_factor(self.plate.yield_stress)

    @property
    def note(self) -> str:
        return f"{self.plate.name}, k = {self.factor:.3g}"


def judged(section: MidshipSection, hull: hw.Hull, chain: hw.Chain) -> hw.Result:
    """The values, checks and warnings that a hull adds to a section, and those that her weights add."""
    strength = _strength(hull, chain)
    if strength is None or any(name not in strength for name in _SIZES):
        return hw.Result(
            warnings="the section is not held to the rules, since her block coefficient is unknown; give the hull a "
            "full_load_draught, and a mesh or else a breadth and the block_coefficient of longitudinal-strength"
        )
    size = RuleSize(*(strength[name] for name in _SIZES))
    fibres = _fibres(section, may_tilt=False)
    values = {
        "rule_length": hw.Value(size.length, "m", "Rule length"),
        "minimum_modulus": hw.Value(
            size.minimum_modulus * fibres[0].factor, "m^3", "Least modulus, in the deck's steel"
        ),
        "minimum_inertia": hw.Value(size.minimum_inertia, "m^4", "Least moment of inertia"),
    }
    checks = list(_minimum_checks(section, fibres, size))
    warnings = [*strength.own_warnings, *_material_warnings(section)]
    if "curves" not in strength.tables:
        warnings.append("the stresses are not checked, since the loads are unknown; give a condition items with spans")
        return hw.Result(values=values, checks=checks, warnings=warnings)
    warnings += _ignored_options(chain)
    loads = _midship_loads(strength, hull.lpp - size.length / 2, size.length)
    stresses = list(_stress_checks(section, _fibres(section, may_tilt=section.is_lopsided), loads))
    values |= {check.id: hw.Value(check.value or 0.0, "Pa", check.label, "MPa") for check in stresses}
    return hw.Result(values=values, tables={"loads": loads}, checks=checks + stresses, warnings=warnings)


def _strength(hull: hw.Hull, chain: hw.Chain) -> hw.Result | None:
    if chain.condition is None:
        if hull.full_load_draught is None:
            return None
        chain = chain.at(condition=hw.LoadingCondition(draught=hull.full_load_draught, kg=hull.full_load_draught))
    return chain.compute("longitudinal-strength", iacs=True, wave_height=0, limits=(), limits_for="still-water")


def _ignored_options(chain: hw.Chain) -> Iterator[str]:
    given: dict[str, object] = {}
    for layer in (chain.case.options, chain.condition.options if chain.condition else {}):
        for name, table in layer.items():
            if hw.plain_name(name) == "longitudinal-strength":
                given |= table
    if ignored := [key for key in _OVERRIDDEN if key in given and given[key] is not True]:
        yield (
            f"these options of longitudinal-strength do not count here: {', '.join(ignored)}; the stresses are those "
            "of the condition's own still-water load and the rule's wave"
        )


def _fibres(section: MidshipSection, *, may_tilt: bool) -> list[_Fibre]:
    """The deck and the keel, and any plate that is worse off than both, for its weaker steel or a tilted axis."""
    built, corners = section.built, ends_of(section.plates).reshape(-1, 2)
    top, bottom = section.deck_lever(built), section.keel - built.neutral_axis

    def fibre(place: str, plate: Plate, y: hw.Floats, lever: float) -> _Fibre:
        lever = built.free_lever(y, lever) if may_tilt else abs(lever)
        return _Fibre(place, built.inertia / lever if lever else math.inf, plate)

    deck = fibre("deck", section.plating_at(section.deck), section.edges_at(section.deck), top)
    keel = fibre("keel", section.plating_at(section.keel), section.edges_at(section.keel), bottom)
    levers = np.clip(corners[:, 1] - built.neutral_axis, bottom, top).tolist()
    others = [fibre("plate", section.plates[at // 2], corners[at, :1], lever) for at, lever in enumerate(levers)]
    worst = min((deck, keel, *others), key=lambda each: each.modulus / each.factor)
    return [deck, keel, worst] if worst.place == "plate" else [deck, keel]


def _minimum_checks(section: MidshipSection, fibres: list[_Fibre], size: RuleSize) -> Iterator[hw.Check]:
    for fibre in fibres:
        yield hw.Check.at_least(
            f"{fibre.place}_modulus",
            fibre.modulus,
            size.minimum_modulus * fibre.factor,
            unit="m^3",
            clause="UR S7",
            label=f"Modulus at the {fibre.place}",
            note=fibre.note,
        )
    yield hw.Check.at_least(
        "inertia", section.built.inertia, size.minimum_inertia, unit="m^4", clause="UR S11", label="Moment of inertia"
    )


def _midship_loads(strength: hw.Result, middle: float, length: float) -> hw.Table:
    """The loads within 0.4 L amidships, at every station of the curves and at the two ends of that region."""
    curves, ends = strength.tables["curves"], (middle - 0.2 * length, middle + 0.2 * length)
    x = np.array([ends[0], *curves["x"][(curves["x"] > ends[0]) & (curves["x"] < ends[1])], ends[1]])

    def along(name: str) -> hw.Floats:
        inner = curves[name][(curves["x"] > ends[0]) & (curves["x"] < ends[1])]
        return np.insert(np.interp(ends, curves["x"], curves[name]), 1, inner)

    still = along("moment")
    return hw.Table(
        x=(x, "m", "x"),
        still_water_moment=(still, "N m", "Still-water moment, hogging positive"),
        wave_hogging_moment=(along("total_moment_max") - still, "N m", "Rule wave moment, hogging"),
        wave_sagging_moment=(still - along("total_moment_min"), "N m", "Rule wave moment, sagging"),
        shear_force=(np.maximum(along("total_shear_max"), -along("total_shear_min")), "N", "Shear force with waves"),
    )


def _stress_checks(section: MidshipSection, fibres: list[_Fibre], loads: hw.Table) -> Iterator[hw.Check]:
    still = loads["still_water_moment"]
    totals = {"hogging": loads["wave_hogging_moment"] + still, "sagging": loads["wave_sagging_moment"] - still}
    sense = max(totals, key=lambda name: totals[name].max())
    for fibre in fibres:
        yield hw.Check.at_most(
            f"{fibre.place}_stress",
            totals[sense].max() / fibre.modulus,
            BENDING_STRESS / fibre.factor,
            unit="Pa",
            shown_in="MPa",
            clause="UR S11",
            label=f"Bending stress at the {fibre.place}",
            note=f"{sense}; {fibre.note}",
        )
    stresses = section.built.shear_stresses * loads["shear_force"].max()
    limits = SHEAR_STRESS / np.array([material_factor(plate.yield_stress) for plate in section.plates])
    at = int((stresses / limits).argmax())
    check = hw.Check.at_most("shear_stress", stresses[at], limits[at], unit="Pa", clause="UR S11", label="Shear stress")
    yield attrs.evolve(check, note=section.plates[at].name, shown_in="MPa")


def _material_warnings(section: MidshipSection) -> Iterator[str]:
    if abs(section.youngs_modulus / STEEL_MODULUS - 1) > 0.05:
        yield "the rules are for steel, which this Young's modulus is not; their limits do not hold for other metals"
    steels = hw.Range("yield stress", min(STEELS) / 1e6, max(STEELS) / 1e6, "MPa")
    for text in steels.warnings([plate.yield_stress / 1e6 for plate in section.plates]):
        yield f"{text}; k is 235/yield below that range, and 0.68 above it"
