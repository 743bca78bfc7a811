"""Gmsh's .msh, versions 2 and 4, through meshio: surface elements, and the skin of volume elements."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats, Indices
from hullwright_hull_files.parsing import LARGEST_MESH_FILE, check_count, some_of, with_plain_exponents
from hullwright_hull_files.polygons import Polygons, gathered, triangulated
from hullwright_hull_files.readers.domains import check_no_domain
from hullwright_hull_files.readers.libraries import faults_of, library, on_disk

# Each face of an element by its corners.
_FACES = {
    "triangle": "012",
    "quad": "0123",
    "tetra": "021 013 123 032",
    "hexahedron": "0321 4567 0154 1265 2376 0473",
    "wedge": "021 345 0143 1254 0352",
    "pyramid": "0321 014 124 234 043",
}
# The further nodes of a second-order element in meshio's order, each by the corners that it lies between.
_MIDDLES = {
    "triangle6": "01 12 02",
    "quad8": "01 12 23 03",
    "quad9": "01 12 23 03 0123",
    "tetra10": "01 12 02 03 13 23",
    "hexahedron20": "01 12 23 03 45 56 67 47 04 15 26 37",
    "hexahedron27": "01 12 23 03 45 56 67 47 04 15 26 37 0347 1256 0145 2367 0123 4567",
    "wedge18": "01 02 03 12 14 25 34 35 45 0134 0235 1245",
    "pyramid14": "01 03 04 12 14 23 24 34 0123",
}
_SURFACES = ("triangle", "quad")
# A curved edge is cut into so many straight ones.
_PIECES = 6


@attrs.frozen(kw_only=True)
class Groups:
    groups: tuple[str, ...] = hw.option(default=(), doc="The physical groups to read; by default, all elements")


def read(path: Path, choice: Groups) -> hw.Surface:
    content = hw.read_bytes(path, limit=LARGEST_MESH_FILE).removeprefix(b"\xef\xbb\xbf")
    header = re.search(rb"\$MeshFormat\s+\S+\s+(\d)", content[:10_000])
    if not header or b"$EndElements" not in content:
        raise hw.InputError(f"{path}: it is cut short, or is not Gmsh's format 2 or 4; save it again from Gmsh")
    meshio = library(path, "meshio", "gmsh")
    if header[1] == b"0":
        content = with_plain_exponents(content)
    if not choice.groups:
        # meshio fails on a file in which only some entities belong to a group.
        content = re.sub(rb"(?s)\$Entities\s.*?\$EndEntities\s*", b"", content, count=1)
    with faults_of(path, "a Gmsh mesh"), on_disk(content, "hull.msh") as copy:
        mesh = meshio.gmsh.read(copy)
        elements, notes = _elements(path, mesh, choice.groups)
        if min((nodes.min() for nodes in elements.values()), default=0) < 0:
            raise hw.InputError(f"{path}: an element names a node that is not in the file; save it again")
        faces = _outer_faces(elements)
        surface = triangulated(path, gathered(path, (_polygons(path, mesh.points, nodes) for nodes in faces)))
    if not choice.groups or any(not kind.startswith(_SURFACES) for kind in elements):
        check_no_domain(path, surface, [name for name, (_, size) in mesh.field_data.items() if size == 2])
    return attrs.evolve(surface, warnings=(*notes, *surface.warnings))


def _elements(path: Path, mesh: Any, wanted: tuple[str, ...]) -> tuple[dict[str, Indices], list[str]]:
    """The nodes of the chosen elements by their type, and a word on what was read and what was not."""
    groups = [name for name, (_, dimension) in mesh.field_data.items() if dimension > 1]
    if unknown := [name for name in wanted if name not in groups]:
        raise hw.InputError(
            f"{path}: it has no group {unknown[0]!r}; its named groups are: {some_of(groups) or 'none'}"
        )
    blocks: dict[str, list[Indices]] = {}
    lines = 0
    for index, block in enumerate(mesh.cells):
        nodes = block.data
        if block.type.startswith(("line", "vertex")):
            lines += len(nodes)
            continue
        if wanted:
            nodes = nodes[np.unique(np.concatenate([_members(mesh, name, index) for name in wanted]))]
        if not len(nodes):
            continue
        if block.type not in _FACES | _MIDDLES:
            raise hw.InputError(f"{path}: it holds elements of the type {block.type}; mesh it with order 1 or 2")
        blocks.setdefault(block.type, []).append(nodes)
    notes = [f"left out the line and point elements ({lines:,})"] if lines else []
    if any(not kind.startswith(_SURFACES) for kind in blocks):
        notes.append("read the skin of the volume elements, which must fill the hull and not the water round it")
    if wanted:
        notes.append(f"left out all elements but those of {some_of(wanted)}")
    elif len(groups) > 1:
        notes.append(f"read the groups {some_of(groups)} as one hull; `groups` chooses among them")
    # Format 2 repeats an element for each group that it is in.
    return {kind: np.unique(np.concatenate(own), axis=0).astype(np.int64) for kind, own in blocks.items()}, notes


def _members(mesh: Any, group: str, block: int) -> Indices:
    if group in mesh.cell_sets:
        return np.asarray(mesh.cell_sets[group][block], np.int64)
    tag, dimension = mesh.field_data[group]
    return np.flatnonzero((mesh.cell_data["gmsh:physical"][block] == tag) & (mesh.cells[block].dim == dimension))


def _outer_faces(elements: dict[str, Indices]) -> Iterator[Indices]:
    """The nodes of the faces that belong to one volume element, and of surface elements that belong to none."""
    for size in (3, 4):
        faces = [
            (nodes[:, _nodes_of(kind, face)], not kind.startswith(_SURFACES))
            for kind, nodes in elements.items()
            for face in _FACES[kind.rstrip("0123456789")].split()
            if len(face) == size
        ]
        if not faces:
            continue
        corners = np.sort(np.concatenate([nodes[:, :size] for nodes, _ in faces]))
        name = np.unique(corners, axis=0, return_inverse=True)[1].ravel()
        counts = [len(nodes) for nodes, _ in faces]
        of_volume = np.repeat([is_volume for _, is_volume in faces], counts)
        is_outer = np.bincount(name, of_volume)[name] == of_volume
        for (nodes, _), kept in zip(faces, np.split(is_outer, np.cumsum(counts)[:-1]), strict=True):
            yield nodes[kept]


def _nodes_of(kind: str, face: str) -> list[int]:
    """A face's corners, then any middles of its edges, then any centre, as places in its element."""
    middles, first = _MIDDLES.get(kind, "").split(), int(max(_FACES[kind.rstrip("0123456789")])) + 1
    spans = ["".join(sorted(span)) for span in (*zip(face, face[1:] + face[0], strict=True), face)]
    return [*map(int, face), *(first + middles.index(span) for span in spans if span in middles)]


def _polygons(path: Path, points: Floats, nodes: Indices) -> Polygons:
    """Faces as they are, or second-order ones as triangles on their curved surface."""
    count, size = nodes.shape
    if size <= 4:
        return Polygons(points, nodes.ravel(), np.full(count, size))
    weights, triangles = _lattice(size)
    check_count(path, count * len(triangles))
    corners = triangles + len(weights) * np.arange(count)[:, None, None]
    return Polygons((weights @ points[nodes]).reshape(-1, 3), corners.ravel(), np.full(corners.size // 3, 3))


def _lattice(size: int) -> tuple[Floats, Indices]:
    """The shape functions of a face of 6, 8 or 9 nodes at a lattice of points, and that lattice's triangles."""
    spots = np.indices((_PIECES + 1, _PIECES + 1)).reshape(2, -1).T
    grid = np.arange(len(spots)).reshape(_PIECES + 1, -1)
    a, b, c, d = (part.ravel() for part in (grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]))
    triangles = np.concatenate([np.column_stack([a, b, d]), np.column_stack([b, c, d])])
    nodes = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1), (1, 1)][:size]
    if size == 6:
        nodes = [(0, 0), (2, 0), (0, 2), (1, 0), (1, 1), (0, 1)]
        triangles = triangles[(spots.sum(axis=1)[triangles] <= _PIECES).all(axis=1)]
    powers = np.array([(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (2, 1), (1, 2), (2, 2)][:size])
    at_spots, at_nodes = ((where[:, None] ** powers).prod(axis=2) for where in (2 * spots / _PIECES, np.array(nodes)))
    return at_spots @ np.linalg.inv(at_nodes), triangles


READER = hw.HullReader(name="gmsh", suffixes=(".msh",), read=read, options=Groups)
