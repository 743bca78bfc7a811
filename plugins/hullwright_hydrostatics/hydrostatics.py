"""The method `hydrostatics`."""

import functools

import attrs
import numpy as np

import hullwright as hw
from hullwright_hydrostatics import form
from hullwright_hydrostatics.names import QUANTITIES
from hullwright_hydrostatics.waterline import flooded_wells, overloading

_NOTICEABLE_HEEL = 0.05


@attrs.frozen(kw_only=True)
class Options:
    stations: int = hw.quantity("", default=21, at_least=2, at_most=2001, doc="Stations of the sectional area curve")


_SECTIONS = hw.Plot("Sectional areas", (hw.Series("sections", "x", "area"),))


@hw.method(
    "hydrostatics",
    title="Floating position and hydrostatics",
    field="Loading and hydrostatics",
    options=Options,
    reference="Exact integration over the mesh; definitions as in Lewis (ed.), Principles of Naval Architecture I",
    validity="Any closed mesh that floats",
)
def hydrostatics(hull: hw.Hull, condition: hw.LoadingCondition, options: Options) -> hw.Result:
    """Floating position, centres, metacentres, coefficients and sectional areas.

    `heel` is the angle at which she comes to rest. Everything else is for the ship upright at her free trim.
    """
    body = hw.afloat(hull, condition)
    waterplane = body.waterplane()
    stations, cuts = _stations(hull.lpp, options.stations, *body.mesh.bounds[:, 0].tolist())
    *areas, midship_area = hw.immersed_sections(body.mesh, waterplane, cuts).area.tolist()
    found = form.measure(hull, waterplane, body.density, midship_area)
    lcg, tcg, kg = body.centre_of_gravity.tolist()
    gm_solid, gml = found["kmt"] - kg, found["kml"] - kg
    correction = _free_surface_correction(body, waterplane)
    found |= {"lcg": lcg, "tcg": tcg, "kg": kg, "gm_solid": gm_solid, "free_surface_correction": correction}
    found |= {"gm": gm_solid - correction, "gml": gml, "mct": found["mass"] * gml / hull.lpp}
    if len(edge := hw.deck_edge(hull, found["draught"])):
        found["freeboard"] = float(waterplane.height_of(edge).min())
    side = 1 if body.levers([0])[0] <= 1e-9 else -1
    heel = hw.RightingCurve.of_body(body, side).equilibrium()
    if heel is not None:
        found["heel"] = side * heel + 0.0
    overloaded = overloading(hull, found["draught"])
    return hw.Result(
        values={name: hw.Value(found[name], *described) for name, described in QUANTITIES.items() if name in found},
        tables={"sections": hw.Table(x=stations, area=(areas, "m^2", "Immersed area"))},
        warnings=[*_warnings(found, waterplane), *overloaded, *flooded_wells(body.mesh, waterplane)],
        concerns=["she is loaded deeper than her full-load draught"] * len(overloaded),
        plots=(_SECTIONS,),
        data=body,
    )


@functools.lru_cache(maxsize=8)
def _stations(lpp: float, count: int, aft: float, forward: float) -> tuple[hw.Column, hw.Floats]:
    """The stations, and where to cut for them and then amidships. One at an end of the hull is cut just inside it."""
    stations = np.linspace(0, lpp, count)
    inside = np.where(np.isclose(stations, aft, 0, 1e-9 * lpp), aft + 1e-9 * lpp, stations)
    inside = np.where(np.isclose(stations, forward, 0, 1e-9 * lpp), forward, inside)
    return hw.Column(stations, "m", "x"), np.append(inside, lpp / 2)


def _free_surface_correction(body: hw.FloatingBody, waterplane: hw.Waterplane) -> float:
    moment = sum(liquid.free_surface_moment(waterplane.trim_angle) for liquid in body.liquids)
    return (moment + body.free_surface_moment) / body.displacement


def _warnings(found: dict[str, float], waterplane: hw.Waterplane) -> list[str]:
    warnings = []
    heel, gm = found.get("heel"), found["gm"]
    if heel is None:
        warnings.append(
            f"she capsizes: there is no stable heel under 90° (GM is {gm:.3f} m); the figures are for upright"
        )
    elif gm < 0:
        warnings.append(f"GM is {gm:.3f} m: she lolls to {abs(heel):.1f}°; the other figures are for upright")
    elif abs(heel) > _NOTICEABLE_HEEL:
        side = "starboard" if heel > 0 else "port"
        warnings.append(f"she lists {abs(heel):.2f}° to {side}; the other figures are for upright")
    if found.get("freeboard", 0) < -1e-6:
        warnings.append(f"the deck edge is {-found['freeboard']:.3f} m under water with the ship upright")
    if abs(waterplane.trim_angle) > 5:
        warnings.append(f"she trims by {waterplane.trim_angle:.1f}°; check that the LCG is from the aft perpendicular")
    if "cm" not in found:
        warnings.append(
            "no section is immersed above the baseline amidships, so coefficients are left out; check lpp and origin"
        )
    return warnings
