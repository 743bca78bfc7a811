"""The methods `pure-loss-1` and `parametric-roll-1`, which look at the waterplane at a higher and a lower draught."""

from typing import Any

import attrs

import hullwright as hw
from hullwright_second_generation.methods.basis import calm_water_failure, never_eased
from hullwright_second_generation.methods.scope import PURE_LOSS_SCOPE, pure_loss_exemption
from hullwright_second_generation.methods.standing import CIRCULAR, standing
from hullwright_second_generation.ship.particulars import Ship

_LEAST_GM = 0.05


@attrs.frozen(kw_only=True)
class TroughOptions:
    steepness: float | None = hw.quantity(
        "", default=None, above=0, at_most=0.15, doc="S_W; by default the guidelines', or that of the scatter table"
    )
    low_inertia: float | None = hw.quantity("m^4", default=None, at_least=0, doc="Of the waterplane at the low draught")
    volume_to_deck: float | None = hw.quantity("m^3", default=None, above=0, doc="Up to the depth, at even keel")


@attrs.frozen(kw_only=True)
class CrestOptions(TroughOptions):
    high_inertia: float | None = hw.quantity("m^4", default=None, at_least=0, doc="The same, at the high draught")


@hw.method(
    "pure-loss-1",
    title="Pure loss of stability, level 1",
    field="Second-generation stability",
    options=TroughOptions,
    reference=f"{CIRCULAR}, 2.4.2; Negi & Ganesan (2019)",
    validity=PURE_LOSS_SCOPE,
)
def pure_loss_1(second_generation_basis: hw.Result, chain: hw.Chain, options: TroughOptions) -> hw.Result:
    """Pure loss of stability, level 1: the least GM with a crest amidships.

    A hull without a mesh needs `low_inertia` and `volume_to_deck`.
    """
    return never_eased(lambda basis, _: _pure_loss(basis, options), second_generation_basis, chain)


def _pure_loss(basis: hw.Result, options: TroughOptions) -> hw.Result:
    from hullwright_second_generation.physics import level_one

    ship = Ship.of(basis)
    if reason := pure_loss_exemption(ship):
        return hw.Result.not_applicable(reason)
    steepness, warnings = _steepness(ship, options, level_one.PURE_LOSS_STEEPNESS, 2)
    inertia, values = _trough(ship, options, steepness, warnings)
    kg = ship.need("kg") + (ship.particulars.free_surface_correction or 0.0)
    gm_min = level_one.least_gm(ship.need("kb"), inertia, ship.need("volume"), kg)
    checks = [
        hw.Check.at_least("gm_min", gm_min, _LEAST_GM, unit="m", clause="2.4.2", label="Least GM in the wave"),
        _flare_check(ship, options, "2.4.2"),
        *ship.seas.time_checks(),
    ]
    if unfit := calm_water_failure(ship, "2.4.2"):
        checks += unfit.checks
    values["gm_min"] = (gm_min, "m", "Least GM in the wave")
    return hw.Result(values=values, checks=checks, warnings=warnings, message=standing("pure-loss-1"))


@hw.method(
    "parametric-roll-1",
    title="Parametric roll, level 1",
    field="Second-generation stability",
    options=CrestOptions,
    reference=f"{CIRCULAR}, 2.5.2; Ganesan & Negi (2019)",
    validity="All ships",
)
def parametric_roll_1(second_generation_basis: hw.Result, chain: hw.Chain, options: CrestOptions) -> hw.Result:
    """Parametric roll, level 1: the variation of GM, against what the bilge keels can damp.

    A hull without a mesh needs `low_inertia`, `high_inertia` and `volume_to_deck`.
    """
    return never_eased(lambda basis, _: _parametric_roll(basis, options), second_generation_basis, chain)


def _parametric_roll(basis: hw.Result, options: CrestOptions) -> hw.Result:
    from hullwright_second_generation.physics import level_one
    from hullwright_second_generation.ship.hull_form import damping_limit, even_keel

    ship = Ship.of(basis)
    if unfit := calm_water_failure(ship, "2.5.2"):
        return unfit
    gm = ship.need("gm")
    steepness, warnings = _steepness(ship, options, level_one.PARAMETRIC_ROLL_STEEPNESS, 1)
    low, values = _trough(ship, options, steepness, warnings)
    draught = level_one.high_draught(ship.need("draught"), ship.need("depth"), ship.length, steepness)
    high = options.high_inertia
    if high is None:
        high = even_keel(ship, draught, "high_inertia").transverse_inertia
    # A waterplane that shrinks upwards varies GM just as much.
    variation = abs(level_one.gm_variation(high, low, ship.need("volume")))
    limit, assumed = damping_limit(ship)
    label = "Variation of GM over GM"
    values |= {
        "high_draught": (draught, "m", "Draught at a crest"),
        "high_inertia": (high, "m^4", "Waterplane inertia there"),
        "gm_variation": (variation, "m", "Amplitude of the variation of GM"),
        "gm_variation_ratio": (variation / gm, "", label),
    }
    checks = [
        hw.Check.at_most("gm_variation_ratio", variation / gm, limit, clause="2.5.2", label=label),
        _flare_check(ship, options, "2.5.2"),
        *ship.seas.time_checks(),
    ]
    return hw.Result(values=values, checks=checks, warnings=warnings + assumed, message=standing("parametric-roll-1"))


def _steepness(ship: Ship, options: TroughOptions, standard: float, multiple: int) -> tuple[float, list[str]]:
    from hullwright_second_generation.physics import waves

    if options.steepness is not None or ship.seas.is_standard:
        return options.steepness or standard, []
    own = multiple * waves.steepest(waves.wave_cases(ship.seas.hs, ship.seas.tz, ship.seas.weights()))
    if own <= 1.01 * standard:
        return own, []
    return own, [f"this scatter table gives a wave steepness of {own:.4f}, above the standard {standard:g}"]


def _trough(ship: Ship, options: TroughOptions, steepness: float, warnings: list[str]) -> tuple[float, dict[str, Any]]:
    from hullwright_second_generation.physics.level_one import low_draught
    from hullwright_second_generation.ship.hull_form import even_keel

    draught, full = ship.need("draught"), ship.hull.full_load_draught
    low = low_draught(draught, full or draught, ship.length, steepness)
    if full is None and low < 0.25 * (ship.particulars.depth or 2 * draught):
        warnings.append("this draught is taken for full load, which sets the low draught; give full_load_draught")
    inertia = options.low_inertia
    if inertia is None:
        inertia = even_keel(ship, low, "low_inertia").transverse_inertia
    return inertia, {
        "steepness": (steepness, "", "Wave steepness S_W"),
        "low_draught": (low, "m", "Draught at a trough"),
        "low_inertia": (inertia, "m^4", "Waterplane inertia there"),
    }


def _flare_check(ship: Ship, options: TroughOptions, clause: str) -> hw.Check:
    from hullwright_second_generation.physics.level_one import flare_ratio
    from hullwright_second_generation.ship.hull_form import even_keel

    depth, draught = ship.need("depth"), ship.need("draught")
    ratio = None
    if depth > draught:
        reserve = options.volume_to_deck or even_keel(ship, depth, "volume_to_deck").volume
        # A trimmed waterplane is larger than its plan, which alone would fail a wall-sided hull.
        plan = float(ship.body.waterplane().rotation[2, 2]) if ship.body else 1.0
        ratio = flare_ratio(reserve, ship.need("volume"), ship.need("waterplane_area") * plan, depth - draught)
    note = "" if ratio is not None else "she has no freeboard"
    return hw.Check.at_least(
        "flare_ratio", ratio, 1.0, clause=clause, label="Reserve over a wall-sided hull's", note=note
    )
