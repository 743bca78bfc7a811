"""The method `strip-roll-waves`."""

import attrs
import numpy as np

import hullwright as hw
from hullwright_seakeeping.methods.rao_options import StripOptions
from hullwright_seakeeping.strips.validity import SLENDERNESS

_FREQUENCIES = 400
_USUAL = attrs.fields(StripOptions)


@attrs.frozen(kw_only=True)
class Options:
    strips: int = hw.quantity("", default=_USUAL.strips.default, at_least=8, at_most=200, doc="As for strip-theory")
    panels: int = hw.quantity("", default=_USUAL.panels.default, at_least=8, at_most=80, doc="As for strip-theory")


@hw.method(
    "strip-roll-waves",
    title="Wave damping of roll",
    field="Roll damping",
    options=Options,
    provides="roll_wave_damping",
    reference="Salvesen, Tuck and Faltinsen (1970), with close-fit sections",
    validity=(SLENDERNESS, "a symmetric ship at rest, upright in deep water, in small roll"),
)
def strip_roll_waves(
    hull: hw.Hull, condition: hw.LoadingCondition, hydrostatics: hw.Result, options: Options
) -> hw.Result:
    """The damping of roll by the waves that it radiates, at rest, with sway and yaw free.

    The strips are those of `strip-theory`, and are solved once for both. Where the condition has a roll gyradius or
    weights but no period, they give its natural period too.
    """
    from hullwright_seakeeping.inertia.gyradii import Inertia
    from hullwright_seakeeping.methods.strip_model import cut_afloat, strip_model
    from hullwright_seakeeping.response.conventions import ROLL
    from hullwright_seakeeping.strips.equations import Ship

    strips = StripOptions(strips=options.strips, panels=options.panels)
    cut, _ = cut_afloat(hull, hydrostatics, strips)
    inertia = Inertia.of(hull, condition, cut.breadth)
    yaw, values = inertia.yaw(), {}
    if (condition.roll_gyradius or inertia.spreads) and not (
        condition.roll_period or condition.particulars.roll_period
    ):
        rao, found, _ = strip_model(hull, condition, hydrostatics, strips)
        if rao.roll_frequency:
            values = {name: found[name] for name in ("roll_gyradius", "roll_gyradius_source")}
            values["roll_period"] = hw.Value(2 * np.pi / rao.roll_frequency, "s", "Natural roll period")
    # GM and the other gyradii add nothing to the damping.
    ship = Ship(strips=cut.strips, gm=0.0, roll_gyradius=cut.breadth, pitch_gyradius=yaw, yaw_gyradius=yaw)
    lowest, highest = np.sqrt(hw.GRAVITY * cut.strips.wavenumbers[[0, -1]])
    frequencies = np.geomspace(lowest / 4, 2 * highest, _FREQUENCIES)
    moments = condition.water.density / np.linalg.inv(ship.impedance(frequencies, 0.0))[:, ROLL, ROLL]
    table = hw.Table(
        frequency=(frequencies, "rad/s", "Frequency of the roll"),
        b44=(np.maximum(moments.imag / frequencies, 0.0), "N m s", "Wave damping"),
    )
    return hw.Result(
        values=values,
        tables={"damping": table},
        drawn_only=("damping",),
        plots=[hw.Plot("Damping of roll by radiated waves", (hw.Series("damping", "frequency", "b44"),))],
        warnings=cut.warnings,
    )
