"""What must be said of a waterline: that it is too deep, or that it lies over the floor of a well."""

import weakref

import numpy as np

import hullwright as hw
from hullwright_hydrostatics import form

_ROUNDING = 1.002
_CELLS = (100, 20, 20)

_floors_of: "weakref.WeakKeyDictionary[hw.Mesh, hw.Floats]" = weakref.WeakKeyDictionary()


def overloading(hull: hw.Hull, draught: float) -> list[str]:
    if hull.full_load_draught is None or draught <= _ROUNDING * hull.full_load_draught:
        return []
    return [f"the draught amidships, {draught:.3f} m, is beyond the full_load_draught of {hull.full_load_draught:g} m"]


def flooded_wells(mesh: hw.Mesh, waterplane: hw.Waterplane) -> list[str]:
    """Name a wetted floor that has hull all round it at the waterline, and so may in truth be dry."""
    outline = form.waterline(mesh, waterplane)
    start, end = outline[:, 0], outline[:, 1]
    aft, forward = np.minimum(start[:, 0], end[:, 0]), np.maximum(start[:, 0], end[:, 0])
    aft.sort()
    forward.sort()
    # Abreast of a well the waterline passes more often than once on each side, so three of its segments overlap.
    if not np.count_nonzero(aft[2:] < forward[:-2]):
        return []
    if mesh not in _floors_of:
        _floors_of[mesh] = _floors(mesh)
    floors = _floors_of[mesh][waterplane.height_of(_floors_of[mesh]) < 0]
    floors = floors[aft.searchsorted(floors[:, 0]) - forward.searchsorted(floors[:, 0]) > 2]
    if not len(floors):
        return []
    for along, across in ((0, 1), (1, 0)):
        abreast = (start[:, across] < floors[:, [across]]) != (end[:, across] < floors[:, [across]])
        share = (floors[:, [across]] - start[:, across]) / np.where(abreast, end[:, across] - start[:, across], 1.0)
        ahead = start[:, along] + share * (end[:, along] - start[:, along]) > floors[:, [along]]
        # An odd count puts the floor under the waterplane itself, as a bulb's shoulder is under the flare.
        is_open = (abreast & ahead).sum(axis=1) % 2 == 0
        floors = floors[is_open & (abreast & ahead).any(axis=1) & (abreast & ~ahead).any(axis=1)]
    return [
        f"the well at x = {at:.3g} m has its floor below the waterline, and counts as open to the sea; "
        "if it is dry, deck it over in the hull file"
        for at in floors[:1, 0]
    ]


def _floors(mesh: hw.Mesh) -> hw.Floats:
    """A point low on each face that looks up within 45°; of those that lie close together, only the lowest."""
    corners = mesh.vertices[mesh.faces]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    size = np.ptp(mesh.bounds, axis=0)
    corners = corners[normals[:, 2] > np.hypot(normals[:, 0], normals[:, 1]) + 1e-12 * size[0] * size[1]]
    points = 0.9 * corners[np.arange(len(corners)), corners[:, :, 2].argmin(axis=1)] + 0.1 * corners.mean(axis=1)
    points = points[points[:, 2].argsort()]
    cells = np.ravel_multi_index(((points - mesh.bounds[0]) / size * _CELLS).astype(int).T, _CELLS, mode="clip")
    return np.asarray(points[np.unique(cells, return_index=True)[1]])
