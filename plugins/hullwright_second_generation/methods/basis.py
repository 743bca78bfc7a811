"""The method `second-generation-basis`: what every failure mode knows of the ship and her service."""

import contextlib
import re
from collections.abc import Callable

import attrs

import hullwright as hw
from hullwright_second_generation.methods.standing import CIRCULAR, NOT_APPROVED
from hullwright_second_generation.ship.particulars import BasisOptions, Ship
from hullwright_second_generation.ship.seas import Seas

_LENGTH = hw.Range("length", low=24, unit="m")
_NEAR_LPP = 0.1


@hw.method(
    "second-generation-basis",
    title="Sea area and kind of ship",
    field="Second-generation stability",
    options=BasisOptions,
    reference=CIRCULAR,
    validity=(_LENGTH,),
)
def basis(
    hull: hw.Hull, condition: hw.LoadingCondition, particulars: hw.Result, chain: hw.Chain, options: BasisOptions
) -> hw.Result:
    """The sea area, limit on wave height and kind of ship that all second-generation criteria share."""
    table = hw.ScatterTable.of(options.scatter)
    cells = table.cells()
    if options.max_hs is not None and options.max_hs < cells.hs.min():
        raise hw.InputError(
            f"max_hs = {options.max_hs:g} m leaves no sea state, as the table starts at {cells.hs.min():g} m; raise it"
        )
    is_standard = options.scatter is None and options.max_hs is None
    seas = Seas(cells.hs, cells.tz, cells.weight, is_standard, options.max_hs, options.renormalise, table.hs)
    known = hw.Particulars.of(particulars)
    body = None if hull.mesh is None else hw.afloat(hull, condition)
    is_guessed = "roll_period_source" in particulars and "formula" in particulars["roll_period_source"]
    ship = Ship(hull, condition, known, body, options, seas, _has_passenger_criteria(chain.case), is_guessed)
    warnings = _LENGTH.warnings(ship.length) + seas.warnings()
    if abs(ship.length - hull.lpp) > _NEAR_LPP * hull.lpp:
        warnings.append(
            f"the rule length of {ship.length:g} m is far from the lpp of {hull.lpp:g} m; check it, since it sets "
            "the Froude number, the waves and which modes apply"
        )
    if not options.renormalise and options.max_hs is None:
        warnings.append("renormalise goes with max_hs, and does nothing without it")
    if table.period != "tz":
        warnings.append(f"the scatter table's {table.period} is turned into Tz by Bretschneider's spectrum")
    if body and known.gm is not None and abs((own := body.slopes([0])[0]) - known.gm) > 0.01 + 0.02 * abs(own):
        warnings.append(
            f"the particulars give a GM of {known.gm:.3f} m, but GZ curves come from the mesh, where it is {own:.3f} m"
        )
    if body:
        warnings += [*hw.deck_warnings(hull, body.waterplane().draught_at(hull.lpp / 2)), *hw.opening_warnings(hull)]
    if body and hull.depth and (deck := body.mesh.section(hull.lpp / 2)[..., 1].max(initial=0)) < 0.99 * hull.depth:
        warnings.append(
            f"the depth is {hull.depth:g} m, but the mesh ends at {deck:.4g} m amidships, and buoyancy with it"
        )
    return hw.Result(
        message=NOT_APPROVED,
        values={
            "area": (table.name or "as given", "", "Scatter table"),
            "max_hs": (options.max_hs, "m", "Limit on significant wave height"),
            "renormalised": (options.renormalise if options.max_hs else None, "", "Weights under it add up to 1"),
            "length": (ship.length, "m", "Length L"),
            "froude_number": (None if condition.speed is None else ship.froude_number, "", "Froude number"),
            "gm": (known.gm, "m", "GM, corrected"),
            "roll_period": (known.roll_period, "s", "Natural roll period"),
        },
        warnings=warnings,
        data=ship,
    )


def _has_passenger_criteria(case: hw.Case) -> bool:
    """Whether the case runs one, gives it options, or names it among the criteria of a search."""
    layers = (case.options, *(condition.options for condition in case.conditions))
    names = [*case.methods, *(f"{name} {table.get('criteria')}" for layer in layers for name, table in layer.items())]
    return any("passenger" in name.lower() for name in names)


def never_eased(judge: Callable[[hw.Result, hw.Chain], hw.Result], basis: hw.Result, chain: hw.Chain) -> hw.Result:
    """An override does not change the mesh or the loading, so it may neither pass her nor exempt her by itself."""
    ship, result = Ship.of(basis), judge(basis, chain)
    if result.status not in ("pass", "not-applicable"):
        return result
    condition, declared, overrides = ship.condition, chain.compute("particulars"), []
    if "overridden" in declared:
        kept = attrs.evolve(condition.particulars, **dict.fromkeys(declared["overridden"].split(", ")))
        condition = attrs.evolve(condition, particulars=kept)
        overrides.append(f"the particulars' {declared['overridden']}")
    if not ship.has_own_length:
        name = next((key for key in condition.options if hw.plain_name(key) == basis.method), basis.method)
        options = {key: value for key, value in condition.options.get(name, {}).items() if key.lower() != "length"}
        condition = attrs.evolve(condition, options={**condition.options, name: {**options, "length": ship.hull.lpp}})
        overrides.append(f"a length of {ship.length:g} m in place of her lpp")
    if overrides:
        at = chain.at(condition=condition)
        with contextlib.suppress(hw.ChainError):  # A result that was fed in holds for this condition alone.
            if (own := judge(at.compute("second-generation-basis"), at)).status == "fail":
                text = f"{' and '.join(overrides)} would pass her, so this is for her as she is built and loaded"
                return attrs.evolve(own, warnings=(text, *own.warnings))
    return result


def without_stability(gm: float, clause: str) -> hw.Result:
    """The failure of a ship that cannot stay upright in calm water, and so has no roll period."""
    note, label = "she is not stable upright in calm water", "GM in calm water"
    check = hw.Check.at_least("gm", gm, 0.0, unit="m", clause=clause, label=label, note=note)
    return hw.Result(checks=[attrs.evolve(check, passed=False)], message=f"GM is {gm:.3f} m: {note}")


def calm_water_failure(ship: Ship, clause: str) -> hw.Result | None:
    """The criteria presume a ship that floats safely at rest. Their upright formulas would pass some that do not."""
    own = float(ship.body.slopes([0])[0]) if ship.body else None
    gms = [gm for gm in (ship.particulars.gm, own) if gm is not None]
    if gms and min(gms) <= 0:
        return without_stability(min(gms), clause)
    if ship.body is None:
        return None
    rest = ship.heel_at_rest()
    if rest is None:
        note = "she capsizes in calm water"
    elif ship.openings and ship.body.waterplane(rest).height_of(ship.openings).min() <= 0:
        note = "an opening is under water with the ship at rest"
    else:
        return None
    check = hw.Check.at_most("rest", None, 90.0, unit="deg", clause=clause, label="Safe heel at rest", note=note)
    return hw.Result(checks=[check], message=note)


def passed_on(result: hw.Result, basis: hw.Result) -> list[str]:
    """The warnings of a result of `chain.compute`, each naming its source, less those that come with the basis."""
    source = result.method or "fed in"
    texts = [text if re.match(r"[\w-]+: ", text) else f"{source}: {text}" for text in result.warnings]
    return [text for text in texts if text not in basis.warnings and not text.startswith(f"{basis.method}: ")]
