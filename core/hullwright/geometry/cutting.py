"""Cut meshes with planes and with one another."""

import atexit
import contextlib
import functools
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hullwright.base.array_types import Floats
from hullwright.base.errors import InputError
from hullwright.geometry.mesh import Mesh

_BOX_FACES = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])


def box_mesh(spans: ArrayLike) -> Mesh:
    corners = np.stack(np.meshgrid(*np.asarray(spans), indexing="ij"), axis=-1).reshape(8, 3)
    return Mesh(corners, _BOX_FACES[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3))


@functools.lru_cache(maxsize=4)  # A hull is clipped to one box after another.
def as_manifold(mesh: Mesh) -> Any:
    """The mesh as a solid of manifold3d, or None unless each of its edges joins two faces."""
    import manifold3d

    # manifold3d raises from version 4 on, and sets a status before.
    with contextlib.suppress(getattr(manifold3d, "ManifoldError", ValueError)):
        solid = manifold3d.Manifold(manifold3d.Mesh64(mesh.vertices.copy(), mesh.faces.astype(np.uint64)))
        return solid if solid.status() == manifold3d.Error.NoError else None
    return None


atexit.register(as_manifold.cache_clear)  # manifold3d reports any solid that outlives the interpreter as a leak.


def common_part(one: Mesh, other: Mesh) -> Mesh | None:
    """The space inside both meshes, if any. Raises InputError if either is not a manifold."""
    first, second = _solids(one, other, "clipped; remove `clip`")
    return _as_mesh(first ^ second)


def part_outside(one: Mesh, other: Mesh) -> Mesh | None:
    """The space inside the first mesh and outside the other, if any. Raises InputError if either is not a manifold."""
    first, second = _solids(one, other, "cut by another; give the finished shape as a mesh")
    return _as_mesh(first - second)


def _solids(one: Mesh, other: Mesh, otherwise: str) -> list[Any]:
    solids = [solid for mesh in (one, other) if (solid := as_manifold(mesh)) is not None]
    if len(solids) < 2:
        raise InputError(f"a mesh has edges that do not join two faces each, so it cannot be {otherwise}")
    return solids


def _as_mesh(solid: Any) -> Mesh | None:
    found = solid.to_mesh64()
    return Mesh(found.vert_properties[:, :3], found.tri_verts) if len(found.tri_verts) else None


def part_in_box(mesh: Mesh, spans: ArrayLike) -> Mesh | None:
    """The part of any closed mesh that lies in a box, if there is one."""
    limits = np.asarray(spans, dtype=float)
    # A manifold's lids do not overlap, which matters to those who need the area.
    try:
        return common_part(mesh, box_mesh(limits))
    except InputError:
        triangles = mesh.vertices[mesh.faces]
    for axis, (low, high) in enumerate(limits):
        _, above, rim = split_triangles(triangles, axis, low)
        below, _, rim = split_triangles(np.concatenate([above, _lid(rim[:, ::-1])]), axis, high)
        triangles = np.concatenate([below, _lid(rim)])
    vertices, faces = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    return Mesh(vertices, faces.reshape(-1, 3)) if len(triangles) else None


def _lid(rim: Floats) -> Floats:
    """A fan over the rim. Where it overlaps itself its triangles face opposite ways, and cancel in every integral."""
    if not len(rim):
        return np.empty((0, 3, 3))
    hub = (rim.min(axis=(0, 1)) + rim.max(axis=(0, 1))) / 2
    return np.concatenate([rim, np.broadcast_to(hub, (len(rim), 1, 3))], axis=1)


def split_triangles(triangles: Floats, axis: int, offset: float | Floats) -> tuple[Floats, Floats, Floats]:
    """The triangles below a plane, those above, and the edges that a lid on the lower part must have.

    Each triangle may have an `offset` of its own.
    """
    offsets = np.broadcast_to(offset, len(triangles))
    is_above = triangles[:, :, axis] > offsets[:, None]
    count = is_above.sum(axis=1)
    crossed = (count == 1) | (count == 2)
    tip_is_above, offset = count[crossed] == 1, offsets[crossed]
    tip = np.argmax(is_above[crossed] == tip_is_above[:, None], axis=1)
    a, b, c = (triangles[crossed][np.arange(len(tip)), (tip + turn) % 3] for turn in range(3))

    def crossing(end: Floats) -> Floats:
        # From the lower corner, so that both triangles at an edge give the very same point.
        low, high = np.where(tip_is_above[:, None], end, a), np.where(tip_is_above[:, None], a, end)
        point: Floats = low + (high - low) * ((offset - low[:, axis]) / (high[:, axis] - low[:, axis]))[:, None]
        point[:, axis] = offset
        return point

    ab, ac = crossing(b), crossing(c)
    tips, bases = np.stack([a, ab, ac], axis=1), (np.stack([ab, b, c], axis=1), np.stack([ab, c, ac], axis=1))
    below = [triangles[count == 0], tips[~tip_is_above], *(base[tip_is_above] for base in bases)]
    above = [triangles[count == 3], tips[tip_is_above], *(base[~tip_is_above] for base in bases)]
    rim = np.stack([ab, ac], axis=1)
    return np.concatenate(below), np.concatenate(above), np.where(tip_is_above[:, None, None], rim, rim[:, ::-1])
