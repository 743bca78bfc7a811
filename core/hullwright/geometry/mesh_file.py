"""Read the triangles in a file through the plugins' readers, and place them in the ship's axes."""

import os
import warnings
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from hullwright.base import units
from hullwright.base.array_types import Floats
from hullwright.base.errors import InputError
from hullwright.base.fields import option, suggestion
from hullwright.base.scalars import Source
from hullwright.base.structuring import keys_of, structure
from hullwright.geometry.assembly import assembled
from hullwright.geometry.deductions import deducted
from hullwright.geometry.frame import Frame
from hullwright.geometry.mesh import Mesh
from hullwright.geometry.repairer import Repairer
from hullwright.geometry.surface import HullReader, Surface, sound
from hullwright.registry.catalogue import registry

STANDARD_REPAIRER = "standard"
_MOST_FILES = 200

Files = str | os.PathLike[str] | Sequence[str | os.PathLike[str]]


@attrs.frozen(kw_only=True)
class FileKeys:
    file: Path | tuple[Path, ...] = option(doc="The hull file, or a list of files that make one hull")
    reader: str | None = option(default=None, doc="Its format, where its ending does not tell")
    repairer: str = option(default=STANDARD_REPAIRER, doc="What makes a solid of it")


@attrs.frozen(kw_only=True)
class Loaded:
    """A file as read, the frame that the user and the file give it, and the keys that are left for its owner."""

    paths: tuple[Path, ...]
    reader: str
    repairer: Repairer
    surface: Surface
    frame: Frame
    other_keys: dict[str, Any]

    @property
    def name(self) -> str:
        return " ".join(path.name for path in self.paths)


def read_mesh(path: Files, **keys: Any) -> Mesh:
    """Read and repair any solid, such as a tank. `keys` are `unit`, `scale`, `bow`, `up`, `origin` and `mirror`.

    Unlike a hull it stays where the file has it, and is mirrored only if asked. What was assumed or repaired is
    given as Python warnings.
    """
    mesh, notes = read_solid(path, keys)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return mesh


def read_solid(path: Files, keys: Mapping[str, Any]) -> tuple[Mesh, list[str]]:
    """The solid in a file, and a sentence for each thing that was assumed or repaired."""
    loaded = load({"file": path, **keys}, Source())
    with Source(file=loaded.paths[0]).blamed():
        vertices = placed(loaded.surface, loaded.frame)
        solid = loaded.repairer.repair(vertices, loaded.surface.faces, bool(loaded.frame.mirror))
        solid = deducted(solid, loaded.surface, loaded.frame, loaded.repairer)
    notes = (*loaded.surface.warnings, *solid.defects)
    return Mesh(solid.vertices, solid.faces), [f"{loaded.name}: {note}" for note in notes]


def load(keys: Mapping[str, Any], source: Source, own: Collection[str] = (), spare: Collection[str] = ()) -> Loaded:
    """Read the file that `keys` name, unrepaired. Its owner takes the keys `own`, and `spare` if no other does."""
    named = structure(FileKeys, {key: keys[key] for key in keys_of(FileKeys) if key in keys}, source)
    paths = named.file if isinstance(named.file, tuple) else (named.file,)
    if not 0 < len(paths) <= _MOST_FILES:
        raise source.at("file").fault(f"it lists {len(paths):,} files; give from 1 to {_MOST_FILES}")
    with source.blamed():
        readers: list[HullReader] = [
            registry().find("hull_readers", named.reader or _reader_for(path)).item for path in paths
        ]
        repairer: Repairer = registry().find("repairers", named.repairer).item
    takes = [keys_of(reader.options) if reader.options else () for reader in readers]
    other_keys, framing, _, *options = share(keys, source, own, keys_of(Frame), keys_of(FileKeys), *takes, spare=spare)
    frame = structure(Frame, framing, source)
    with source.at("unit").blamed():
        units.convert(1.0, frame.unit or "m", "m")
    surfaces = []
    for path, reader, given in zip(paths, readers, options, strict=True):
        arguments: list[Any] = [structure(reader.options, given, source)] if reader.options else []
        surfaces.append(sound(reader.read(path, *arguments), path))
    surface = assembled(paths, surfaces, frame)
    vertices, faces = repairer.weld(surface.vertices, surface.faces)
    if not len(faces):
        raise InputError(f"{paths[0]}: all its faces are points or lines; export the hull again")
    notes = list(surface.warnings)
    own_unit, asked = (units.convert(1.0, unit or surface.unit or "m", "m") for unit in (None, frame.unit))
    if surface.unit and abs(own_unit / asked - 1) > 1e-9:
        notes.append(f'the file gives its unit as {surface.unit}, but was read with unit = "{frame.unit}"')
    elif frame.unit is None and own_unit != 1:
        notes.append(f"converted from {surface.unit}, the file's unit, to metres")
    return Loaded(
        paths=paths,
        reader=", ".join(dict.fromkeys(reader.name for reader in readers)),
        repairer=repairer,
        surface=attrs.evolve(surface, vertices=vertices, faces=faces, warnings=tuple(notes)),
        frame=attrs.evolve(frame, unit=frame.unit or surface.unit, bow=frame.bow or surface.bow),
        other_keys=other_keys,
    )


def placed(surface: Surface, frame: Frame) -> Floats:
    """The surface's vertices in the ship's axes and metres."""
    vertices = frame.place(surface.vertices)
    extent = max(float(np.ptp(column)) for column in vertices.T)
    if not 1e-6 < extent < 1e12 or np.abs(vertices).max() > 1e7 * extent:
        raise InputError(
            f"it is {extent:.3g} m across and {np.abs(vertices).max():.3g} m from the origin; "
            "check `unit`, `scale` and `origin`"
        )
    if frame.mirror and min(vertices[:, 1].max(), -vertices[:, 1].min()) > 0.25 * np.ptp(vertices[:, 1]):
        raise InputError("mirror = true, but the surface lies on both sides of y = 0; drop `mirror`, or give `origin`")
    return vertices


def share(
    keys: Mapping[str, Any], source: Source, *takers: Collection[str], spare: Collection[str] = ()
) -> list[dict[str, Any]]:
    """Hand each key to every one that takes it. The first also gets those of `spare` that nobody takes."""
    known = {key for taken in takers for key in taken}
    for key in sorted(keys.keys() - known - set(spare)):
        raise source.fault(f"unknown key {key!r}; {suggestion(key, {*known, *spare, 'shape'})}")
    takers = ({*takers[0], *(set(spare) - known)}, *takers[1:])
    return [{key: value for key, value in keys.items() if key in taken} for taken in takers]


def _reader_for(path: Path) -> str:
    """The reader with the longest suffix that fits."""
    readers = registry().of_kind("hull_readers")
    names = path.name.lower(), path.name.lower().removesuffix(".gz")
    fits = {
        reader.name: max(lengths)
        for reader in readers
        if (lengths := [len(end) for end in reader.serves for name in names if name.endswith(end.lower())])
    }
    if not fits:
        known = ", ".join(sorted({end for reader in readers for end in reader.serves}))
        raise InputError(
            f"{path}: its ending is not that of a hull's surface or offsets; export the hull as one of {known}, "
            'or name the format, as in reader = "stl"'
        )
    best = [name for name, length in fits.items() if length == max(fits.values())]
    if len(best) > 1:
        choices = " or ".join(f'reader = "{name}"' for name in best)
        raise InputError(f"{path}: more than one reader takes this ending; give {choices}")
    return best[0]
