"""The method `downflooding`."""

from collections.abc import Mapping
from typing import Any

import attrs

import hullwright as hw
from hullwright_hydrostatics.flooding import first_flooding
from hullwright_hydrostatics.products import EACH_OPENING, FLOODING
from hullwright_hydrostatics.tables import TableOptions


@attrs.frozen(kw_only=True)
class Options(TableOptions):
    kg: float | None = hw.quantity("m", default=None, doc="The KG at which free trim is found; by default the draught")


@hw.method(
    "downflooding",
    title="Downflooding angle over draught",
    field="Intact stability",
    options=Options,
    reference="Exact integration over the mesh, free to sink and trim",
    validity="Any closed mesh, from keel to deck",
)
def downflooding(hull: hw.Hull, options: Options) -> hw.Result:
    """The downflooding angle with its opening, and the angle at which the deck edge immerses, over draught and trim.

    Each is the lesser of both sides.
    """
    rows, by_opening = [], []
    for trim, draught in hw.progress(options.places(hull), "Downflooding"):
        kg = draught if options.kg is None else options.kg
        body = hw.afloat(hull, hw.LoadingCondition(draught=draught, trim=trim, kg=kg, water=options.water))
        openings = hw.named_openings(hull, body)
        sides = [hw.RightingCurve.of_body(body, side, openings=openings) for side in (1, -1)]
        deck_edge = _least_angle(body, hw.deck_edge(hull, draught))
        rows.append((trim, draught, body.displacement, *first_flooding(sides), deck_edge))
        by_opening += [
            (trim, draught, name, float(body.waterplane().height_of(points).min()), _least_angle(body, points))
            for name, points in openings.items()
        ]
    table = _table(FLOODING, rows)
    by = None if options.only_trim is not None else "trim"
    plots = [
        hw.Plot(FLOODING[name][1], (hw.Series("table", "draught", name, by=by),))
        for name, at in (("downflooding_angle", 3), ("deck_edge_angle", 6))
        if any(row[at] is not None for row in rows)
    ]
    warnings = (
        [] if by_opening else ["the hull has no openings; give those that cannot be closed under [[hull.opening]]"]
    )
    return hw.Result(
        tables={"table": table, **({"openings": _table(EACH_OPENING, by_opening)} if by_opening else {})},
        plots=plots,
        warnings=[*warnings, *hw.opening_warnings(hull), *hw.deck_warnings(hull)],
    )


def _least_angle(body: hw.FloatingBody, points: Any) -> float | None:
    return min((angle for side in (1, -1) if (angle := body.immersion_angle(points, side)) is not None), default=None)


def _table(columns: Mapping[str, tuple[str | None, str]], rows: list[Any]) -> hw.Table:
    return hw.Table(
        {
            name: ([cell or "" for cell in cells] if unit is None else list(cells), unit or "", label)
            for (name, (unit, label)), cells in zip(columns.items(), zip(*rows, strict=True), strict=True)
        }
    )
