"""The method `lateral-plane`."""

import hullwright as hw

_AREA = ("m^2", "Lateral area under water")
PRODUCT = hw.Product(name="lateral-plane", values={"area": _AREA})


@hw.method(
    "lateral-plane",
    title="Lateral plane",
    field="Intact stability",
    reference="IMO, International Code on Intact Stability, 2008, Part B 2.8",
    validity="The upright ship",
)
def lateral_plane(hull: hw.Hull, condition: hw.LoadingCondition, hydrostatics: hw.Result) -> hw.Result:
    """The side view under water, which resists being dragged sideways. No wind enters it.

    It is that of the mesh with any `profile` outlines, or without a mesh the waterline's length times the draught.
    """
    draught = hydrostatics["draught"]
    if hull.mesh is None:
        return hw.Result(values={"area": (hydrostatics["lwl"] * draught, *_AREA)})
    view = hw.silhouette(hull.mesh, (*hull.profile, *condition.profile))
    _, (area, _) = view.split(draught + hydrostatics["trim"] * (0.5 - view.x / hull.lpp))
    return hw.Result(values={"area": (area, *_AREA)})
