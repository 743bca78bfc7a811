"""Hold a section against the hull to which it should belong."""

from collections.abc import Iterator

import numpy as np

import hullwright as hw
from hullwright import Flags, Floats
from hullwright_structure.section.midship import MidshipSection
from hullwright_structure.section.plate import ends_of, nearest_on

_SIZE = 0.03
_SHAPE = 0.06
"""Shares of the hull's size by which the section may differ: in its main dimensions, and at a bilge drawn square."""


def require_fit(section: MidshipSection, hull: hw.Hull) -> None:
    """Refuse a section of another size or shape than the hull has amidships."""
    outline = np.empty((0, 2, 2)) if hull.mesh is None else hull.mesh.section(hull.lpp / 2)
    if misfit := next(_misfits(section, hull, outline), None):
        raise hw.InputError(f"the section does not fit the hull: {misfit}")


def _misfits(section: MidshipSection, hull: hw.Hull, outline: Floats) -> Iterator[str]:
    ends = ends_of(section.plates)
    corners = ends.reshape(-1, 2)
    y, z = corners.T
    breadths = [each for each in (hull.breadth, np.ptp(outline[..., 0]) if outline.size else None) if each]
    if breadths and all(max(abs(y.max() - each / 2), abs(y.min() + each / 2)) > _SIZE * each / 2 for each in breadths):
        yield (
            f"it reaches from y = {y.min():g} to {y.max():g} m, and her breadth is {breadths[0]:.4g} m; measure y from "
            "the centreline, and give the port half, or both with symmetric = false"
        )
    if hull.depth and np.abs(z - hull.depth).min() > _SIZE * hull.depth:
        yield f"its top is at z = {z.max():g} m, and no plate ends at her depth of {hull.depth:g} m; correct either"
    bottom = outline[..., 1].min() if outline.size else 0.0
    if z.min() > max(bottom, 0) + _SIZE * section.depth or (z.min() < min(bottom, 0) - _SHAPE * section.depth):
        yield f"its bottom is at z = {z.min():g} m, and hers at {bottom:.3g} m; measure z from the baseline"
    if not outline.size:
        return
    top = outline[..., 1].max()
    if not hull.depth and z.max() < top - 0.5 * (top - bottom):
        yield f"its top is at z = {z.max():g} m, and hers at {top:.4g} m; correct its points, or give her `depth`"
    allowed, below = _SHAPE * max(section.breadth, section.depth), 0.9 * min(section.deck, top)
    gaps = nearest_on(outline, corners)[0].min(axis=1) * ((z < below) & ~_is_inside(outline, corners))
    if gaps.max() > allowed:
        name = section.plates[gaps.argmax() // 2].name
        yield f"the plate {name!r} ends {gaps.max():.3g} m outside her shell amidships; correct its points"
    shell = outline.reshape(-1, 2)
    gaps = nearest_on(ends, shell)[0].min(axis=1) * ((shell[:, 1] >= 0) & (shell[:, 1] < below))
    if gaps.max() > allowed:
        at_y, at_z = shell[gaps.argmax()]
        yield f"no plate is within {gaps.max():.3g} m of her shell at y = {at_y:.3g}, z = {at_z:.3g}; add that plating"


def _is_inside(outline: Floats, points: Floats) -> Flags:
    """By the angle that the outline sweeps as it is seen from each point."""
    rays = (outline[None] - points[:, None, None]) @ np.array([1, 1j])
    return np.asarray(np.abs(np.angle(rays[..., 1] * rays[..., 0].conj()).sum(axis=1)) > np.pi)
