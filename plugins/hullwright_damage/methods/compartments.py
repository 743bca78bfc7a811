"""The method `compartments`."""

import hullwright as hw
from hullwright_damage.keys import COMPARTMENTS
from hullwright_damage.methods import drawings
from hullwright_damage.products import LAYOUT, ROOMS, labelled, tabulated
from hullwright_damage.subdivision.layout import layout_of
from hullwright_damage.subdivision.openings import Openings


@hw.method(
    "compartments",
    title="Compartments",
    field="Damage stability",
    reference="Exact integration over the meshes",
    validity="Any closed mesh",
)
def compartments(hull: hw.Hull) -> hw.Result:
    """The volume and centre of each compartment and tank, what is left undivided, and a drawing of the layout."""
    layout = layout_of(hull)
    if not layout.rooms:
        return hw.Result.not_applicable(f"the hull has no compartments; give them under {COMPARTMENTS.heading}")
    Openings(hull, layout)  # So that a fault in them shows with the layout.
    above = hw.Waterplane(level=float(layout.bounds[:, 1, 2].max()) + 1)
    rows = [
        (number, room.name, room.kind, room.mesh.volume, room.permeability, *room.mesh.immerse(above).centre, *ends)
        for number, (room, ends) in enumerate(zip(layout.rooms, layout.bounds[:, :, 0], strict=True), 1)
    ]
    sheet = drawings.arrangement(layout)
    return hw.Result(
        values=labelled(LAYOUT, hull_volume=layout.mesh.volume, undivided_volume=layout.undivided_volume),
        tables={"spaces": tabulated(ROOMS, rows), **sheet.tables},
        drawn_only=tuple(sheet.tables),
        plots=sheet.plots,
    )
