"""The method `weather-criterion`."""

import math
from collections.abc import Sequence
from itertools import pairwise

import attrs
import numpy as np

import hullwright as hw
from hullwright_imo import wind_and_roll as code
from hullwright_imo.overrides import never_eased
from hullwright_imo.scope import LENGTH, scope_warnings

_BREADTH, _HEIGHT, _PERIOD = (
    hw.Range("B/d", high=3.5),
    hw.Range("KG/d - 1", -0.3, 0.5),
    hw.Range("roll period", high=20, unit="s"),
)


@attrs.frozen(kw_only=True)
class Options:
    pressure: float = hw.quantity("Pa", default=504.0, above=0, doc="Wind pressure; less in restricted service")
    heel_limit: float = hw.quantity("deg", default=16.0, above=0, at_most=90, doc="Greatest heel under steady wind")
    roll_angle: float | None = hw.quantity(
        "deg", default=None, at_least=0, at_most=90, doc="From model tests, for the formula's"
    )
    steepness: tuple[tuple[float, float], ...] = hw.quantity(
        "", default=(), at_least=0, doc="Pairs of roll period (s) and wave steepness, in place of table 2.3.4-4"
    )
    corrected_kg: bool = hw.option(default=False, doc="The factor r takes KG with the free-surface correction added")

    def __attrs_post_init__(self) -> None:
        if any(a[0] >= b[0] for a, b in pairwise(self.steepness)):
            raise hw.InputError("the periods of `steepness` must rise; put its pairs in order")


@hw.method(
    "weather-criterion",
    title="Weather criterion",
    field="Intact stability",
    options=Options,
    needs=("gz", "windage"),
    reference="IMO, International Code on Intact Stability, 2008, Part A 2.3",
    validity=(LENGTH, _BREADTH, _HEIGHT, _PERIOD),
)
def weather_criterion(
    hull: hw.Hull, condition: hw.LoadingCondition, particulars: hw.Result, chain: hw.Chain, options: Options
) -> hw.Result:
    """Severe wind and rolling (A 2.3), with the wind on whichever side is worse."""
    gz = chain.compute("gz")

    def judge(at: hw.Chain, options: Options = options) -> hw.Result:
        ship = hw.Particulars.of(at.compute("particulars"))
        return _judge(hull, condition, ship, gz, at.compute("windage"), options)

    result = never_eased(judge, chain, particulars)
    is_open = hw.Particulars.of(particulars).free_surface_correction and not options.corrected_kg
    if is_open and result.status == "pass" and judge(chain, attrs.evolve(options, corrected_kg=True)).status == "fail":
        text = "she fails if the factor r takes KG after the free-surface correction; see the option corrected_kg"
        return attrs.evolve(result, warnings=(*result.warnings, text))
    return result


def _judge(
    hull: hw.Hull,
    condition: hw.LoadingCondition,
    ship: hw.Particulars,
    gz: hw.Result,
    windage: hw.Result,
    options: Options,
) -> hw.Result:
    roll, warnings = _roll(hull, condition, ship, options)
    warnings += scope_warnings(hull)
    lever = options.pressure * windage["area"] * windage["lever"] / (hw.GRAVITY * ship.need("mass"))
    sides = {curve.side: curve for curve in hw.RightingCurve.sides_of(gz)}
    balances = {side: code.balance(curve, lever, float(roll["roll_angle"])) for side, curve in sides.items()}
    steady, heel_check = hw.Check.on_worse_side({s: _heel_check(sides[s], balances[s], options) for s in sides})
    side, area_check = hw.Check.on_worse_side({s: _area_check(sides[s], balances[s]) for s in sides})
    checks = [heel_check, area_check, *_capsizing_to_windward([*sides.values()], [*balances.values()])]
    if ship.need("gm") <= 0:
        note = "without a positive GM she has no roll period, so the criterion cannot be met"
        checks.append(
            hw.Check(
                id="gm", clause="A 2.3.4", value=ship.gm, limit=0, margin=ship.gm, unit="m", passed=False, note=note
            )
        )
    for each, windward in zip(balances.values(), reversed(sides.values()), strict=True):
        if each and windward.downflooding_angle is not None and -each.windward_heel > windward.downflooding_angle:
            warnings.append(f"the roll to windward puts an opening to {windward.side} under water")
    warnings += hw.RightingCurve.flooding_warnings([*sides.values()], weathertight=hull.weathertight)
    if sides[steady].deck_edge_angle is None:
        warnings.append("the deck edge is not known, so the steady heel is not held to 80 % of its immersion angle")
    values: dict[str, object] = {
        "steady_lever": (lever, "m", "Steady wind lever, lw1"),
        "gust_lever": (code.GUST * lever, "m", "Gust lever, lw2"),
        "steady_heel": (heel_check.value, "deg", "Heel under steady wind, φ0"),
        **roll,
    }
    if (found := balances[side]) is None:
        return hw.Result(values=values, checks=checks, warnings=warnings)
    values |= {
        "gust_heel": (found.gust_heel if found.area_b > 0 else None, "deg", "Heel under the gust lever"),
        "last_heel": (found.last_heel, "deg", "End of area b, φ2"),
        "area_a": (found.area_a, "m rad", "Area a"),
        "area_b": (found.area_b, "m rad", "Area b"),
        "side": (side, "", "Heeling to"),
    }
    if not hw.drawings_wanted():
        return hw.Result(values=values, checks=checks, warnings=warnings)
    tables, plot = _diagram(sides[side], found, lever)
    return hw.Result(
        values=values, checks=checks, warnings=warnings, tables=tables, drawn_only=tuple(tables), plots=[plot]
    )


def _roll(
    hull: hw.Hull, condition: hw.LoadingCondition, ship: hw.Particulars, options: Options
) -> tuple[dict[str, hw.Value], list[str]]:
    """φ1 = 109 k X1 X2 √(r s), A 2.3.4."""
    given = condition.particulars.roll_period or condition.roll_period
    if options.roll_angle is not None:
        unused = {
            "steepness": options.steepness,
            "corrected_kg": options.corrected_kg,
            "roll_period": given,
            "roll_gyradius": condition.roll_gyradius,
        }
        notes = [f"roll_angle is given, so {name} does not count" for name, value in unused.items() if value]
        return {"roll_angle": hw.Value(options.roll_angle, "deg", "Roll to windward, φ1, as given")}, notes
    breadth, draught, lwl, kg = (ship.need(name) for name in ("breadth", "draught", "lwl", "kg"))
    kg += (ship.free_surface_correction or 0.0) if options.corrected_kg else 0.0
    period = given or code.roll_period(breadth, draught, lwl, ship.need("gm"))
    keels = hull.bar_keel_area + (hull.bilge_keel.area if hull.bilge_keel else 0.0)
    k = code.SHARP_BILGE if hull.sharp_bilge else code.look_up(code.table("k"), 100 * keels / (lwl * breadth))
    x1, x2 = code.look_up(code.table("x1"), breadth / draught), code.look_up(code.table("x2"), ship.need("cb"))
    r, s = 0.73 + 0.6 * (kg - draught) / draught, code.look_up(options.steepness or code.table("s"), period)
    if r < 0:
        raise hw.NoSolutionError(f"a KG of {kg:g} m makes the Code's factor r negative; check it, or give roll_angle")
    values = {
        "roll_angle": hw.Value(109 * k * x1 * x2 * math.sqrt(r * s), "deg", "Roll to windward, φ1"),
        "k": hw.Value(k, "", "Bilge factor k"),
        "x1": hw.Value(x1, "", "Factor X1, of B/d"),
        "x2": hw.Value(x2, "", "Factor X2, of Cb"),
        "r": hw.Value(r, "", "Wave slope factor r"),
        "s": hw.Value(s, "", "Wave steepness s"),
    }
    warnings = _BREADTH.warnings(breadth / draught) + _HEIGHT.warnings(kg / draught - 1)
    if math.isfinite(period):
        values["roll_period"] = hw.Value(period, "s", "Roll period, as given" if given else "Roll period")
        warnings += [] if options.steepness else _PERIOD.warnings(period)
    warnings = [f"{text}; model tests (MSC.1/Circ.1200) may give the roll angle instead" for text in warnings]
    if condition.roll_gyradius and not given:
        warnings.append("the Code's formula for the roll period takes no roll_gyradius; a roll_period would replace it")
    return values, warnings


def _heel_check(curve: hw.RightingCurve, found: code.Balance | None, options: Options) -> hw.Check:
    limit = (
        options.heel_limit if curve.deck_edge_angle is None else min(options.heel_limit, 0.8 * curve.deck_edge_angle)
    )
    note = "the limit is 80 % of the deck edge's immersion angle" if limit < options.heel_limit else ""
    heel, note = (found.steady_heel, note) if found else (None, "the steady wind capsizes her")
    return hw.Check.at_most(
        "steady_heel", heel, limit, unit="deg", clause="A 2.3.1.2", label="Heel under steady wind", note=note
    )


def _capsizing_to_windward(
    sides: Sequence[hw.RightingCurve], balances: Sequence[code.Balance | None]
) -> list[hw.Check]:
    """Past the vanishing angle area a shrinks again, and the areas alone would pass a ship that has capsized."""
    note = "she rolls past her vanishing angle to {}"
    checks = [
        hw.Check.at_most(
            "windward_roll",
            -found.windward_heel,
            limit,
            unit="deg",
            clause="A 2.3.1.2",
            note=note.format(windward.side),
        )
        for found, windward in zip(balances, reversed(sides), strict=True)
        if found and (limit := windward.vanishing_angle()) is not None
    ]
    return [check for check in checks if not check.passed][:1]


def _area_check(curve: hw.RightingCurve, found: code.Balance | None) -> hw.Check:
    # Area b must exist, even where the windward roll leaves area a at nothing.
    area_b, area_a = (found.area_b, max(found.area_a, 1e-9)) if found else (None, 0.0)
    note = curve.flooding_note(found.last_heel) if found else ""
    return hw.Check.at_least(
        "area_b", area_b, area_a, unit="m rad", clause="A 2.3.1.4", label="Area b, against area a", note=note
    )


def _diagram(curve: hw.RightingCurve, found: code.Balance, lever: float) -> tuple[dict[str, hw.Table], hw.Plot]:
    def stretch(start: float, end: float) -> hw.Table:
        heels = np.r_[start, np.arange(2 * math.floor(start / 2) + 2, end, 2), end]
        level = np.full(len(heels), lever)
        return hw.Table(
            heel=(heels, "deg", "Heel"),
            gz=(curve.lever(heels), "m", "Lever"),
            steady=(level, "m"),
            gust=(code.GUST * level, "m"),
        )

    tables = {
        "diagram": stretch(found.windward_heel, max(found.last_heel, found.gust_heel)),
        "area_a": stretch(found.windward_heel, found.gust_heel),
        "area_b": stretch(found.gust_heel, max(found.last_heel, found.gust_heel)),
    }
    series = (
        hw.Series("diagram", "heel", "gz", "GZ"),
        hw.Series("diagram", "heel", "steady", "Steady wind", style="dashed"),
        hw.Series("diagram", "heel", "gust", "Gust", style="dashed"),
        hw.Series("area_a", "heel", "gz", "Area a", style="area", base="gust"),
        hw.Series("area_b", "heel", "gz", "Area b", style="area", base="gust"),
    )
    marks = (
        hw.Mark(x=found.steady_heel, y=lever, label="φ0"),
        hw.Mark(x=found.windward_heel, label="φ0 − φ1"),
        hw.Mark(x=found.last_heel, label="φ2"),
    )
    return tables, hw.Plot("Severe wind and rolling", series, marks=marks)
