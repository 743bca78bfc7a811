"""The method `operational-guidance`."""

import numpy as np

import hullwright as hw
from hullwright import Flags, Floats
from hullwright_second_generation.methods.basis import calm_water_failure, never_eased
from hullwright_second_generation.methods.guidance_options import Options
from hullwright_second_generation.methods.standing import CIRCULAR, standing
from hullwright_second_generation.ship.particulars import Ship
from hullwright_second_generation.ship.seas import MOST_TIME_LOST


@hw.method(
    "operational-guidance",
    title="Operational guidance",
    field="Second-generation stability",
    options=Options,
    reference=f"{CIRCULAR}, chapter 4: simplified operational guidance",
    validity="Roll only, and not the dead ship condition; any sea is taken as Bretschneider's, of the same Hs and Tz",
)
def operational_guidance(
    second_generation_basis: hw.Result, sea_state: hw.SeaState, chain: hw.Chain, options: Options
) -> hw.Result:
    """Speeds and headings to avoid in a sea state, as a polar plot, from the second-generation criteria.

    It says nothing of slamming, steering or power. It also gives the share of all her time, over the scatter table,
    that following it rules out.
    """
    return never_eased(lambda basis, at: _guidance(basis, sea_state, at, options), second_generation_basis, chain)


def _guidance(basis: hw.Result, sea_state: hw.SeaState, chain: hw.Chain, options: Options) -> hw.Result:
    from hullwright_second_generation.methods.avoidance import Situations, dangers

    ship = Ship.of(basis)
    if unfit := calm_water_failure(ship, "4"):
        return unfit
    if ship.speed == 0:
        return hw.Result.not_applicable("her service speed is zero, so she cannot choose a speed or a heading")
    hs, tz = sea_state.significant_height, sea_state.zero_crossing_period
    speeds, headings = np.linspace(0, ship.speed, options.speeds), np.linspace(0, 180, options.headings)
    planned = abs((sea_state.mean_heading + 180) % 360 - 180)
    # This sea comes first, before the cells of the table, and the planned heading last.
    situations = Situations(np.r_[hs, ship.seas.hs], np.r_[tz, ship.seas.tz], speeds, np.r_[headings, planned])
    by_mode, warnings = dangers(basis, chain, situations, options)
    if ship.seas.max_hs:
        is_above = situations.hs > ship.seas.max_hs * (1 + 1e-9)
        by_mode["wave-height"] = np.broadcast_to(is_above[:, None, None], situations.shape)
    avoid = np.any([np.zeros(situations.shape, bool), *by_mode.values()], axis=0)
    circle = np.r_[np.arange(len(headings)), np.arange(len(headings) - 2, 0, -1)]
    shares = avoid[..., circle].mean(axis=(1, 2))
    time_lost = float(shares[1:] @ ship.seas.weight)
    remarks = {
        "no speed and heading is allowed in this sea": avoid[0].all(),
        f"the guidance rules out {time_lost:.0%} of her time, too much to accept a loading": time_lost > MOST_TIME_LOST,
        "the swell counts only in Hs and Tz, as if it ran with the main sea": bool(sea_state.swell),
    }
    warnings += [text for text, holds in remarks.items() if holds]
    table = _situation_table(speeds, headings, {mode: flags[0][:, circle].ravel() for mode, flags in by_mode.items()})
    plot = hw.Plot(
        f"Speeds and headings to avoid at Hs {hs:.3g} m, Tz {tz:.3g} s",
        (hw.Series("situations", "heading", "speed", style="cells", value="danger"),),
        kind="polar",
        marks=(hw.Mark(x=sea_state.mean_heading, y=ship.speed, label="Planned"),),
    )
    dangerous = [mode for mode, flags in by_mode.items() if flags[0].any()]
    return hw.Result(
        values={
            "hs": (hs, "m", "Significant wave height"),
            "tz": (tz, "s", "Zero-crossing period"),
            "modes": (", ".join(by_mode) or "none", "", "Modes covered"),
            "dangers": (", ".join(dangerous) or "none", "", "Of those, present in this sea"),
            "avoid_planned": (avoid[0, -1, -1], "", "Avoid the service speed on this heading"),
            "share_to_avoid": (shares[0], "", "Share of speeds and headings to avoid"),
            "time_lost": (time_lost, "", "The same over the scatter table; 0.2 at most"),
        },
        tables={"situations": table},
        drawn_only=("situations",),
        plots=(plot,),
        warnings=warnings,
        concerns=["her service speed is to be avoided on the planned heading in this sea"] if avoid[0, -1, -1] else [],
        message=standing("operational-guidance"),
    )


def _situation_table(speeds: Floats, headings: Floats, by_mode: dict[str, Flags]) -> hw.Table:
    """Every speed on every heading round the compass, with what rules it out."""
    circle = np.r_[headings, 360 - headings[-2:0:-1]]
    causes = [[mode for mode, flags in by_mode.items() if flags[row]] for row in range(len(speeds) * len(circle))]
    return hw.Table(
        heading=(np.tile(circle, len(speeds)), "deg", "Heading; 180° is head seas"),
        speed=(np.repeat(speeds, len(circle)), "m/s", "Speed"),
        avoid=([bool(found) for found in causes], "", "Avoid"),
        danger=([f"avoid: {', '.join(found)}" if found else "safe" for found in causes], "", "Danger"),
        **{mode.replace("-", "_"): (flags, "", f"Avoid for {mode}") for mode, flags in by_mode.items()},
    )
