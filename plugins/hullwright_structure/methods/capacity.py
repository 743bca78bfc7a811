"""The method `hull-girder-capacity`."""

from collections.abc import Iterator, Mapping

import attrs
import numpy as np

import hullwright as hw
from hullwright_structure.collapse.elements import elements_of
from hullwright_structure.collapse.smith import Bending, bend
from hullwright_structure.section.midship import MidshipSection

LENGTH = hw.Range("rule length", 150, unit="m")
_WAVE_FACTOR = 1.2
_RULE_PROBABILITY = 1e-8
_CAPACITY_FACTORS = {"hogging": 1.1 * 1.1, "sagging": 1.1}
_SIGNS = {"hogging": 1, "sagging": -1}


@hw.method(
    "hull-girder-capacity",
    title="Ultimate strength of the hull girder",
    field="Strength",
    reference="Smith's method with the curves of IACS UR S11A, Annex 3; safety factors of the Common Structural Rules",
    validity=("Vertical bending between two frames, without pressure, transverse stress, shear or torsion", LENGTH),
)
def hull_girder_capacity(midship_section: hw.Result, wave_loads: hw.Result | None = None) -> hw.Result:
    """The greatest hogging and sagging moments that the net section can carry, and the order in which it collapses.

    With a hull and weights, they are held against the still-water and rule wave moments. If the case also picks a
    provider of `wave-loads`, its design moment is tried in place of the rule's, beside that check.
    """
    section: MidshipSection = midship_section.data
    elements = elements_of(section.net_plates, section.strakes, section.youngs_modulus)
    bent = {sense: bend(elements, section.youngs_modulus, hogging=sense == "hogging") for sense in _SIGNS}
    capacities = {sense: float(bending.moment.max()) for sense, bending in bent.items()}
    values, tables = {}, {}
    for sense, bending in bent.items():
        values[f"{sense}_capacity"] = hw.Value(capacities[sense], "N m", f"Capacity in {sense}")
        values[f"{sense}_curvature"] = hw.Value(
            bending.curvature[bending.peak], "1/m", f"Curvature at the {sense} peak"
        )
        tables[f"{sense}_collapse"] = _order_of_collapse(bending)
    verdict = _judged(capacities, midship_section, wave_loads)
    return attrs.evolve(
        verdict,
        values=values | dict(verdict.values),
        tables={**tables, **{sense: _curve(bending) for sense, bending in bent.items()}},
        plots=list(_plots(bent)),
        drawn_only=tuple(bent),
    )


def _judged(capacities: Mapping[str, float], section: hw.Result, wave_loads: hw.Result | None) -> hw.Result:
    if (loads := section.tables.get("loads")) is None:
        unused = (
            "the moments of wave-loads are not tried, since the still-water moment is unknown; give items with spans"
        )
        return hw.Result(warnings=[unused] if wave_loads else [])
    direct, warnings = _direct_moment(wave_loads, loads["x"]) if wave_loads else (None, [])
    values, checks, concerns = {}, [], []
    for sense, capacity in capacities.items():
        # The rules take a permissible still-water moment, which never relieves the wave's.
        still, allowed = np.maximum(_SIGNS[sense] * loads["still_water_moment"], 0), capacity / _CAPACITY_FACTORS[sense]
        used = float((still + _WAVE_FACTOR * loads[f"wave_{sense}_moment"]).max() / allowed)
        name, label = f"{sense}_utilisation", f"Utilisation in {sense}"
        values[name] = hw.Value(used, "", label)
        checks.append(hw.Check.at_most(name, used, 1, clause="CSR, ultimate strength", label=label))
        if direct is not None:
            used = float((still.max() + _WAVE_FACTOR * direct) / allowed)
            values[f"direct_{name}"] = hw.Value(used, "", f"{label}, with the computed wave moment")
            if used > 1:
                concerns.append(
                    f"with the computed wave moment in place of the rule's, the {sense} utilisation is {used:.2f}"
                )
    warnings += [
        f"{text}; the rules ask this check only of longer ships" for text in LENGTH.warnings(section["rule_length"])
    ]
    if not any(plate.corrosion for plate in section.data.plates):
        warnings.append(
            "the rule checks net scantlings, and the section has no `corrosion`; give it, unless its sizes are net"
        )
    return hw.Result(values=values, checks=checks, warnings=warnings, concerns=concerns)


def _direct_moment(wave_loads: hw.Result, midships: hw.Floats) -> tuple[float | None, list[str]]:
    if (moment := wave_loads.values.get("design_bending_moment")) is None:
        return None, ["wave-loads gives no design_bending_moment, so only the rule's wave moments are tried"]
    if "x" in wave_loads and not midships[0] <= wave_loads["x"] <= midships[-1]:
        return None, ["the cut of wave-loads is outside 0.4 L amidships, so only the rule's wave moments are tried"]
    greatest, warnings = abs(hw.units.convert(float(moment), moment.unit, "N m")), []
    if (along := wave_loads.tables.get("along")) is not None and {"x", "design_bending_moment"} <= set(along.columns):
        within = (along["x"] >= midships[0]) & (along["x"] <= midships[-1])
        greatest = float(along["design_bending_moment"][within].max(initial=greatest))
    if "probability" in wave_loads and wave_loads["probability"] > _RULE_PROBABILITY:
        warnings.append(
            f"the computed wave moment is for a probability of {wave_loads['probability']:g}, and the rule's factors "
            f"are for {_RULE_PROBABILITY:g}, so the utilisations with it are too low"
        )
    return greatest, warnings


def _curve(bending: Bending) -> hw.Table:
    return hw.Table(
        curvature=(np.append(0, bending.curvature), "1/m", "Curvature"),
        moment=(np.append(0, bending.moment), "N m", "Moment"),
        neutral_axis=(np.append(bending.neutral_axis[0], bending.neutral_axis), "m", "Neutral axis"),
    )


def _order_of_collapse(bending: Bending) -> hw.Table:
    steps = np.array([failure.step for failure in bending.failures], dtype=int)
    return hw.Table(
        plate=hw.Column([failure.plate for failure in bending.failures], "", "Plate"),
        mode=hw.Column([failure.mode for failure in bending.failures], "", "What happens"),
        z=hw.Column([failure.z for failure in bending.failures], "m", "First at z"),
        curvature=(bending.curvature[steps], "1/m", "Curvature"),
        moment=(bending.moment[steps], "N m", "Moment"),
        past_peak=hw.Column(steps > bending.peak, "", "Past the peak"),
    )


def _plots(bent: Mapping[str, Bending]) -> Iterator[hw.Plot]:
    peaks = [hw.Mark(x=each.curvature[each.peak], y=each.moment[each.peak]) for each in bent.values()]
    for title, column, marks in (("Moment against curvature", "moment", peaks), ("Neutral axis", "neutral_axis", [])):
        yield hw.Plot(title, [hw.Series(sense, "curvature", column, sense.title()) for sense in bent], marks=marks)
