"""Measure the form of an upright hull: her waterline, sections and ends."""

import functools
import math
from collections.abc import Mapping

import numpy as np

import hullwright as hw
from hullwright import Floats


@functools.lru_cache(maxsize=1)  # The form and the search for wells both ask for it.
def waterline(mesh: hw.Mesh, waterplane: hw.Waterplane) -> Floats:
    """The waterline as segments (n, 2, 3)."""
    outline = mesh.cut(waterplane.rotation[2], waterplane.level)[0]
    outline.setflags(write=False)
    return outline


def measure(
    hull: hw.Hull, waterplane: hw.Waterplane, density: float, midship_area: float | None = None
) -> dict[str, float]:
    """Everything hydrostatic that does not depend on G. Coefficients are on the waterline's length and breadth.

    `midship_area` is for a caller who has cut that section already.
    """
    mesh = hull.need_mesh()
    immersion, outline = mesh.immerse(waterplane), waterline(mesh, waterplane)
    if not len(outline) or immersion.volume <= 0:
        low, high = mesh.bounds[:, 2]
        raise hw.NoSolutionError(
            f"a draught of {waterplane.draught_at(hull.lpp / 2):g} m gives no waterplane: the hull reaches from "
            f"z = {low:g} to {high:g} m, and sinks beyond that; give a draught between them"
        )
    volume, area, cos_trim = immersion.volume, immersion.waterplane_area, math.cos(math.radians(waterplane.trim_angle))
    plan = outline.reshape(-1, 3).T[:2].copy()
    (aft, starboard), (forward, port) = plan.min(axis=1).tolist(), plan.max(axis=1).tolist()
    lwl, bwl, draught = (forward - aft) / cos_trim, port - starboard, waterplane.draught_at(hull.lpp / 2)
    lcb, tcb, kb = immersion.centre
    bmt, bml = immersion.transverse_inertia / volume, immersion.longitudinal_inertia / volume
    if midship_area is None:
        midship_area = float(hw.immersed_sections(mesh, waterplane, hull.lpp / 2).area[0])
    draught_aft, draught_forward = waterplane.draught_at(0), waterplane.draught_at(hull.lpp)
    found = {
        "draught": draught,
        "draught_aft": draught_aft,
        "draught_forward": draught_forward,
        "trim": draught_aft - draught_forward,
        "mass": volume * density,
        "volume": volume,
        "lcb": lcb,
        "tcb": tcb,
        "kb": kb,
        "lcf": immersion.flotation_centre[0],
        "bmt": bmt,
        "bml": bml,
        "kmt": kb + bmt * cos_trim,
        "kml": kb + bml * cos_trim,
        "waterplane_area": area,
        "wetted_area": immersion.wetted_area,
        "midship_area": midship_area,
        "tpc": area * density,
        "mct": immersion.longitudinal_inertia * density / hull.lpp,
        "lwl": lwl,
        "bwl": bwl,
        "waterline_aft": aft,
        "cw": area / (lwl * bwl),
    }
    if draught > 0:
        found |= {"cb": volume / (lwl * bwl * draught), "cb_lpp": volume / (hull.lpp * bwl * draught)}
    if draught > 0 and midship_area > 0:
        found |= {"cm": midship_area / (bwl * draught), "cp": volume / (midship_area * lwl)}
    return found


@functools.lru_cache(maxsize=4)  # A search over KG floats her at the same waterline again and again.
def measure_ends(mesh: hw.Mesh, waterplane: hw.Waterplane) -> Mapping[str, float]:
    """The transom, bulb and half angle of entrance, as resistance methods ask for them."""
    outline = waterline(mesh, waterplane)
    aft, forward = outline[:, :, 0].min(), outline[:, :, 0].max()
    length = forward - aft
    ends = hw.immersed_sections(mesh, waterplane, aft + length * np.array([0.01, 0.02, 1.0001]))
    areas = ends.area
    stations = forward - length * np.r_[1e-6, np.geomspace(1e-3, 0.98, 60), 0.99]
    breadths = _breadths(outline, stations)
    # Carried on from just inside the end, so that a raked transom counts and a pointed stern does not.
    has_transom = 2 * breadths[-1] - breadths[-2] > 0.1 * breadths.max()
    found = {"transom_area": max(2 * areas[0] - areas[1], 0.0) if has_transom else 0.0, "bulb_area": 0.0}
    if areas[2] > 0:
        found["bulb_area"] = _bulb_area(mesh, waterplane, forward, areas[2])
        found["bulb_height"] = ends.moment[2] / areas[2]
    if breadths.max() > 0.9 * np.ptp(outline[:, :, 1]):
        widest = np.maximum.accumulate(breadths) + 1e-12 * np.arange(len(breadths))
        first, second = np.interp([0.1 * widest[-1], 0.3 * widest[-1]], widest, stations)
        found["entrance_angle"] = math.degrees(math.atan2(0.1 * widest[-1], max(first - second, 0.0)))
    return found


def _bulb_area(mesh: hw.Mesh, waterplane: hw.Waterplane, stem: float, section: float) -> float:
    """The section at the stem, or as much of it as stands out like a bulb.

    A blunt bow that leans a little aft has a great section there, with next to nothing forward of it. So no more counts
    than the base of a hemisphere that reaches as far forward as the body does.
    """
    step = math.sqrt(section / math.pi) / 200
    areas = hw.immersed_sections(mesh, waterplane, stem + step * (np.arange(200) + 0.5)).area
    return section * float(np.mean(areas > 1e-9 * section)) ** 2


def _breadths(outline: Floats, stations: Floats) -> Floats:
    (x0, y0), (x1, y1) = outline[:, 0, :2].T, outline[:, 1, :2].T
    station, segment = np.nonzero((x0 < stations[:, None]) != (x1 < stations[:, None]))
    run = x1[segment] - x0[segment]
    y = y0[segment] + (stations[station] - x0[segment]) / run * (y1[segment] - y0[segment])
    return np.bincount(station, -np.sign(run) * y, len(stations)).astype(np.float64)
