"""Rhino's .3dm, through rhino3dm, which gives the meshes that a file holds but cannot make any."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import attrs
import numpy as np

import hullwright as hw
from hullwright_hull_files.parsing import LARGEST_MESH_FILE, check_count
from hullwright_hull_files.polygons import Polygons, listed
from hullwright_hull_files.readers.layered import Drawing, Layers
from hullwright_hull_files.readers.libraries import faults_of, library
from hullwright_hull_files.readers.rhino_chunks import count_objects

_UNITS = {"Millimeters": "mm", "Centimeters": "cm", "Meters": "m", "Inches": "in", "Feet": "ft"}
_UNITS |= {"Microns": "um", "Decimeters": "dm", "Kilometers": "km", "Yards": "yd"}


def read(path: Path, choice: Layers) -> hw.Surface:
    content = hw.read_bytes(path, limit=LARGEST_MESH_FILE)
    if not content.startswith(b"3D Geometry File Format"):
        raise hw.InputError(f"{path}: it does not start as a Rhino file does; check the format, or save it again")
    rhino = library(path, "rhino3dm", "rhino")
    if (count := count_objects(content)) is None:
        raise hw.InputError(f"{path}: it is cut short or damaged; copy or save it again")
    with faults_of(path, "a Rhino model"):
        if (model := rhino.File3dm.FromByteArray(content)) is None:
            raise hw.InputError(f"{path}: it is damaged, or too new for rhino3dm; save it again, as an older version")
        drawing, system = Drawing(path, choice), model.Settings.ModelUnitSystem.name
        if system not in _UNITS:
            drawing.notes.append(f"the file's unit ({system}) is none that is known; check `unit` and `scale`")
        objects = {item.Attributes.Id: item for item in model.Objects}
        if len(objects) < count:
            drawing.notes.append(f"rhino3dm could not read {count - len(objects):,} of its objects; check the hull")
        layers = {layer.Index: (layer.FullPath, _is_shown(model, layer)) for layer in model.Layers}
        placed = [item for item in objects.values() if not item.Attributes.IsInstanceDefinitionObject]
        return drawing.surface(_Model(rhino, model, objects, layers, drawing).parts(placed), _UNITS.get(system))


def _is_shown(model: Any, layer: Any) -> bool:
    family = {own.Id: own for own in model.Layers}
    while layer is not None and layer.Visible:
        layer = family.pop(layer.ParentLayerId, None)
    return layer is None


@attrs.frozen
class _Model:
    rhino: Any
    file: Any
    objects: dict[Any, Any]
    layers: dict[int, tuple[str, bool]]
    drawing: Drawing

    def parts(self, items: Iterable[Any], *, is_chosen: bool = False) -> Iterator[Polygons]:
        """The polygons of some objects. `is_chosen` says that their block stands on a chosen layer."""
        rhino, drawing = self.rhino, self.drawing
        for item in items:
            shape, marks = item.Geometry, item.Attributes
            layer, is_shown = self.layers.get(marks.LayerIndex, ("Default", True))
            is_block = isinstance(shape, rhino.InstanceReference)
            if not drawing.takes(layer, is_shown=is_shown, is_block=is_block or (is_chosen and is_shown)):
                continue
            if not marks.Visible or marks.Mode == rhino.ObjectMode.Hidden:
                drawing.leave_out("hidden objects")
            elif marks.ActiveSpace == rhino.ActiveSpace.PageSpace:
                drawing.leave_out("objects on layouts")
            elif is_block:
                yield self._inserted(shape, is_chosen or drawing.is_chosen(layer))
            elif isinstance(shape, rhino.Mesh | rhino.Brep | rhino.Surface | rhino.SubD):
                drawing.found_on(layer)
                yield from map(self._polygons, self._meshes(shape, layer))
            else:
                drawing.leave_out("curves, points and notes")

    def _inserted(self, reference: Any, is_chosen: bool) -> Polygons:
        block = self.file.InstanceDefinitions.FindId(reference.ParentIdefId)
        members = [self.objects.get(key) for key in block.GetObjectIds()] if block else []
        if not members or None in members:
            raise hw.InputError(
                f"{self.drawing.path}: the block {block.Name if block else ''!r} is empty or linked to another file; "
                "embed or delete it in Rhino's BlockManager"
            )
        polygons = self.drawing.block((block.Id, is_chosen), lambda: self.parts(members, is_chosen=is_chosen))
        move = reference.Xform
        return polygons.moved(np.array([[getattr(move, f"M{row}{column}") for column in range(4)] for row in range(4)]))

    def _meshes(self, shape: Any, layer: str) -> list[Any]:
        if isinstance(shape, self.rhino.Mesh):
            return [shape]
        faces = [shape.Faces[index] for index in range(len(shape.Faces))] if isinstance(shape, self.rhino.Brep) else []
        meshes = [
            face.GetMesh(self.rhino.MeshType.Any)
            for face in ([shape] if isinstance(shape, self.rhino.Extrusion) else faces)
        ]
        if not meshes or any(mesh is None or not len(mesh.Faces) for mesh in meshes):
            raise hw.InputError(
                f"{self.drawing.path}: a NURBS or SubD surface on the layer {layer!r} has no mesh saved with it. In "
                "Rhino, shade the view and save without 'Save small'; or run Mesh and keep only the meshes; or export "
                "STEP or IGES. If it is no part of the hull, name the hull's `layers`"
            )
        self.drawing.notes.append(
            "read Rhino's render meshes in place of its NURBS; a coarse one displaces too little, so set a fine "
            "mesh in Rhino or export STEP"
        )
        return meshes

    def _polygons(self, mesh: Any) -> Polygons:
        check_count(self.drawing.path, len(mesh.Faces))
        points = [(point.X, point.Y, point.Z) for point in mesh.Vertices.ToPoint3dArray()]
        faces = [mesh.Faces[index] for index in range(len(mesh.Faces))]
        return listed(points, [face[:3] if face[2] == face[3] else face for face in faces])


READER = hw.HullReader(name="rhino", suffixes=(".3dm",), read=read, options=Layers)
