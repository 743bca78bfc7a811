"""Put together the strips of a hull and the weights of a loading condition."""

import attrs
import numpy as np

import hullwright as hw
from hullwright_seakeeping.inertia.gyradii import Gyradius, Inertia
from hullwright_seakeeping.methods.rao_options import StripOptions
from hullwright_seakeeping.response.motions import Frame
from hullwright_seakeeping.strips.cutting import Cut, cut_hull
from hullwright_seakeeping.strips.equations import Ship
from hullwright_seakeeping.strips.strip_rao import StripRao, gyradius_squared_for_period
from hullwright_seakeeping.strips.validity import SLENDERNESS

_USUAL_ROLL = hw.Range("roll gyradius / breadth", 0.2, 0.6)


def strip_model(
    hull: hw.Hull, condition: hw.LoadingCondition, hydrostatics: hw.Result, options: StripOptions
) -> tuple[StripRao, dict[str, hw.Value], list[str]]:
    """The ship's RAOs without viscous damping, the values that describe them, and warnings."""
    cut, frame = cut_afloat(hull, hydrostatics, options)
    inertia = Inertia.of(hull, condition, cut.breadth)
    roll, pitch = inertia.roll(), inertia.pitch()
    ship = Ship(
        strips=cut.strips,
        gm=hydrostatics["gm"],
        roll_gyradius=roll.value,
        pitch_gyradius=pitch.value,
        yaw_gyradius=inertia.yaw(),
        transom_terms=options.transom_terms,
    )
    warnings: list[str] = []
    if ship.gm > 0:
        if period := condition.particulars.roll_period or condition.roll_period:
            roll = _from_roll_period(ship, period, condition.roll_gyradius)
            ship = attrs.evolve(ship, roll_gyradius=roll.value)
        warnings += [*roll.warnings, *_USUAL_ROLL.warnings(roll.value / cut.breadth)]
    else:
        warnings.append(f"GM is {ship.gm:.3f} m, so she has no upright roll; sway, roll and yaw are left out")
    warnings += pitch.warnings
    rao = StripRao(
        ship,
        cut=cut,
        density=condition.water.density,
        frame=frame,
        speed=(condition.speed or 0.0) if options.speed is None else options.speed,
        length=hull.lpp,
        wave_amplitude=options.wave_amplitude or hull.lpp / 100,
    )
    rao.rigid_body_warnings = tuple(warnings)
    warnings[:0] = [*cut.warnings, *SLENDERNESS.warnings(float(np.ptp(cut.waterline[..., 0])) / cut.breadth)]
    values = {
        f"{motion}_gyradius": hw.Value(getattr(ship, f"{motion}_gyradius"), "m", f"{motion.title()} gyradius")
        for motion in ("roll", "pitch", "yaw")
    }
    for motion, gyradius in (("roll", roll), ("pitch", pitch)):
        values[f"{motion}_gyradius_source"] = hw.Value(gyradius.source, "", f"{motion.title()} gyradius from")
    for motion, period in rao.vertical_periods().items():
        values[f"{motion}_period"] = hw.Value(period, "s", f"Natural {motion} period")
    return rao, values, warnings


def cut_afloat(hull: hw.Hull, hydrostatics: hw.Result, options: StripOptions) -> tuple[Cut, Frame]:
    """The solved strips of the hull as she floats, and the frame of her motions."""
    waterplane = hw.Waterplane.at_draught(hydrostatics["draught"], trim=hydrostatics["trim"], lpp=hull.lpp)
    frame = Frame.about([hydrostatics[name] for name in ("lcg", "tcg", "kg")], waterplane)
    cut = cut_hull(
        hull.need_mesh(),
        waterplane,
        frame.height,
        options.strips,
        options.panels,
        is_classic=options.theory == "classic",
    )
    return cut, frame


def _from_roll_period(ship: Ship, period: float, given: float | None) -> Gyradius:
    square = gyradius_squared_for_period(ship, period)
    if square <= 0:
        raise hw.InputError(
            f"a roll period of {period:g} s is too short for a GM of {ship.gm:.3f} m, even with all the mass at G; "
            "check roll_period and the loading"
        )
    gyradius = float(np.sqrt(square))
    warning = f"roll_period is used, and implies a roll gyradius of {gyradius:.3g} m, not the one given"
    return Gyradius(gyradius, "the roll period", (warning,) if given and abs(gyradius / given - 1) > 0.05 else ())
