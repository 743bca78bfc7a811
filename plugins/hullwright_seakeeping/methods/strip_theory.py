"""The method `strip-theory`."""

import hullwright as hw
from hullwright_seakeeping.methods.rao_options import StripOptions
from hullwright_seakeeping.strips.validity import FROUDE_NUMBER, SLENDERNESS


@hw.method(
    "strip-theory",
    title="Motions in regular waves by strip theory",
    field="Seakeeping",
    options=StripOptions,
    provides="rao",
    reference="Salvesen, Tuck and Faltinsen (1970), with close-fit sections; the extended theory adds terms after "
    "Ogilvie and Tuck (1969) and Newman (1978)",
    validity=(FROUDE_NUMBER, SLENDERNESS, "a symmetric ship, upright in deep water, in waves of small height"),
)
def strip_theory(
    hull: hw.Hull,
    condition: hw.LoadingCondition,
    hydrostatics: hw.Result,
    options: StripOptions,
    chain: hw.Chain,
    roll_damping: hw.Result | None = None,
) -> hw.Result:
    """Response amplitude operators of the six motions, at any speed and heading, from the mesh.

    Motions are those of the centre of gravity, for each metre of wave amplitude. Gyradii come from the condition or
    from its weights; roll damping from `roll_damping`.
    """
    from hullwright_seakeeping.methods.rao_result import rao_result
    from hullwright_seakeeping.methods.strip_model import strip_model

    rao, values, warnings = strip_model(hull, condition, hydrostatics, options)
    roll_values, roll_warnings = rao.damp_roll(chain, roll_damping, options.roll_damping_ratio)
    rao.rigid_body_warnings += tuple(roll_warnings)
    return rao_result(rao, options, values | roll_values, warnings + roll_warnings)
