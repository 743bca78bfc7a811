"""Make a Hull from a file or a parametric shape."""

import contextlib
from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np

from hullwright.base.array_types import Floats
from hullwright.base.errors import InputError
from hullwright.base.scalars import Source
from hullwright.base.structuring import convert_keys, keys_of, plain_key, structure, structure_converted
from hullwright.contracts.added_keys import keys_under
from hullwright.contracts.hull import Hull
from hullwright.geometry.deductions import deducted
from hullwright.geometry.mesh import Mesh
from hullwright.geometry.mesh_file import STANDARD_REPAIRER, FileKeys, Files, load, placed, read_solid, share
from hullwright.geometry.repairer import Solid
from hullwright.geometry.surface import sound
from hullwright.registry.catalogue import registry

_MOST_EDGE_POINTS = 1000

_Parts = tuple[dict[str, Any], Solid, tuple[str, ...]]


def read_hull(path: Files, **keys: Any) -> Hull:
    """Read and repair a hull file, or a list of them. `keys` are those of [hull] in a case file: `lpp`, `unit`, ..."""
    return build_hull({"file": path, **keys}, Source("hull"))


def make_hull(shape: str, **keys: Any) -> Hull:
    """Make a parametric hull, as in `make_hull("box", lpp=100, breadth=20, depth=10)`."""
    return build_hull({"shape": shape, **keys}, Source("hull"))


def build_hull(table: Mapping[str, Any], source: Source) -> Hull:
    """The hull that the keys under [hull] describe."""
    keys = {plain_key(key): value for key, value in table.items()}
    if len(keys) < len(table):
        raise source.fault("a key is given twice, in different spellings; keep one")
    if "shape" in keys and "file" in keys:
        raise source.fault("both `file` and `shape` are given; keep one")
    if "shape" not in keys and "file" not in keys:
        share(keys, source, keys_of(Hull), keys_of(FileKeys), spare=keys_under("hull"))
        return _with_notes_of_spaces(structure(Hull, keys, source))
    arguments, solid, warnings = (_from_shape if "shape" in keys else _from_file)(keys, source)
    arguments["mesh"] = Mesh(solid.vertices, solid.faces)
    arguments["warnings"] = (*arguments.get("warnings", ()), *warnings, *map(str, solid.defects))
    arguments.setdefault("made_up_edge", _thinned(solid.made_up_edge))
    return _with_notes_of_spaces(structure_converted(Hull, arguments, source))


def _with_notes_of_spaces(hull: Hull) -> Hull:
    """What was assumed or repaired in a tank's file counts as that in the hull's own does."""
    notes = []
    for space in hull.spaces:
        if space.file is not None:
            with contextlib.suppress(InputError):  # It is raised where the space is used.
                notes += [f"{space.kind} {space.name!r}, {note}" for note in read_solid(space.file, space.placement)[1]]
    return attrs.evolve(hull, warnings=tuple(dict.fromkeys((*hull.warnings, *notes)))) if notes else hull


def _from_shape(keys: dict[str, Any], source: Source) -> _Parts:
    with source.blamed():
        shape = registry().find("hull_shapes", str(keys.pop("shape"))).item
        repairer = registry().find("repairers", str(keys.pop("repairer", STANDARD_REPAIRER))).item
    own, parameters = share(keys, source, keys_of(Hull), keys_of(shape.options), spare=keys_under("hull"))
    arguments, options = convert_keys(Hull, own, source), structure(shape.options, parameters, source)
    with source.blamed():
        surface = sound(shape.build(options), f"the shape {shape.name!r}")
        return arguments, repairer.repair(surface.vertices, surface.faces, None), surface.warnings


def _from_file(keys: dict[str, Any], source: Source) -> _Parts:
    loaded = load(keys, source, keys_of(Hull), keys_under("hull"))
    frame, arguments = loaded.frame, convert_keys(Hull, loaded.other_keys, source)
    hint = f". `hullwright inspect {loaded.name}` shows the hull and suggests its keys"
    if "lpp" not in arguments:
        raise source.fault(f"the key 'lpp' is missing; add the length between perpendiculars{hint}")
    with source.blamed(f"{loaded.name}: ", hint):
        vertices, faces = placed(loaded.surface, frame), loaded.surface.faces
        solid = loaded.repairer.site(vertices, faces, frame, arguments["lpp"], arguments.get("breadth"))
        solid = deducted(solid, loaded.surface, frame, loaded.repairer)
    return arguments, solid, loaded.surface.warnings


def _thinned(edge: Floats) -> tuple[tuple[float, ...], ...]:
    """Of many points, the lowest and the outermost at each of some stations: those that the sea reaches first."""
    if len(edge) > _MOST_EDGE_POINTS:
        station = ((edge[:, 0] - edge[:, 0].min()) / (np.ptp(edge[:, 0]) or 1) * _MOST_EDGE_POINTS / 4).astype(int)
        orders = [np.lexsort((rank, station)) for rank in (edge[:, 2], edge[:, 1], -edge[:, 1])]
        edge = edge[np.unique([order[np.diff(station[order], prepend=-1) != 0] for order in orders])]
    return tuple(map(tuple, edge.tolist()))
