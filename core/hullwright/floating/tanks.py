"""The space inside each tank, and the liquid that a condition puts there."""

import functools
import itertools
import unicodedata
import weakref

import numpy as np

from hullwright.base.errors import InputError
from hullwright.base.fields import suggestion
from hullwright.contracts.condition import LoadingCondition
from hullwright.contracts.hull import Hull
from hullwright.contracts.space import Space
from hullwright.contracts.tank import Filling, Tank
from hullwright.floating.liquid import Liquid, counted_by
from hullwright.geometry import cutting
from hullwright.geometry.mesh import Mesh
from hullwright.geometry.mesh_file import read_solid
from hullwright.geometry.waterplane import Waterplane

_ROUNDING = 1e-3
"""The share by which a filling may exceed a tank, or two tanks overlap, as typed figures are rounded."""

# By hull, tank and the time of the tank's file. Weak, so that a sweep of hulls does not keep them all.
_SPACES: weakref.WeakKeyDictionary[Mesh, dict[tuple[Space, int], Mesh]] = weakref.WeakKeyDictionary()
_MOST_KEPT = 1024


def tank_mesh(hull: Hull, name: str) -> Mesh:
    """The inside of a tank, in the ship's axes. Its capacity is this mesh's volume times its permeability."""
    return space_mesh(hull, _tank_named(hull, name))


def liquids_of(hull: Hull, condition: LoadingCondition) -> tuple[Liquid, ...]:
    """The contents of the tanks that are not empty, in the hull's order."""
    if not condition.fill:
        return ()
    try:
        fillings = {_tank_named(hull, name).name: filling for name, filling in condition.fill.items()}
        if len(fillings) < len(condition.fill):
            raise InputError("a tank is named twice; keep one filling")
        filled = (
            _pour(tank, space_mesh(hull, tank), fillings[tank.name]) for tank in hull.tanks if fillings.get(tank.name)
        )
        liquids = tuple(liquid for liquid in filled if liquid.mass)
        _refuse_overlaps(tuple((liquid.name, liquid.mesh) for liquid in liquids))
    except InputError as error:
        raise InputError(f"the fill of {condition.name!r}: {error}") from None
    return liquids


def _tank_named(hull: Hull, name: str) -> Tank:
    alike = [tank for tank in hull.tanks if tank.name == name]
    alike = alike or [tank for tank in hull.tanks if _spelling(tank.name) == _spelling(name)]
    if len(alike) != 1:
        cure = suggestion(name, [tank.name for tank in hull.tanks]) if hull.tanks else "add it under [[hull.tank]]"
        raise InputError(f"the hull has no tank {name!r}; {cure}")
    return alike[0]


def _spelling(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def space_mesh(hull: Hull, given: Space, /) -> Mesh:
    """The inside of any space, in the ship's axes. It is made once for each hull."""
    try:
        saved = given.file.stat().st_mtime_ns if given.file else 0
    except OSError:
        saved = 0
    known = _SPACES.setdefault(hull.mesh, {}) if hull.mesh else {}
    if (given, saved) not in known:
        if len(known) >= _MOST_KEPT:
            known.clear()
        known[given, saved] = _space(hull.mesh, given)
    return known[given, saved]


def _space(shell: Mesh | None, given: Space) -> Mesh:
    try:
        whole = _unclipped(given)
        space: Mesh | None = whole
        if shell is not None and given.box is not None and given.clip is not False:
            space = cutting.part_in_box(shell, given.box)
        elif shell is not None and given.clip:
            space = cutting.common_part(shell, whole)
    except InputError as error:
        raise InputError(f"{given.kind} {given.name!r}: {error}") from None
    if whole.volume <= 0:
        raise InputError(f"the mesh of {given.kind} {given.name!r} is inside out or flat; turn its faces outwards")
    if space is None or space.volume <= 1e-9 * min(whole.volume, (shell or whole).volume):
        raise InputError(
            f"{given.kind} {given.name!r} ({_extent(whole)}) lies outside the hull ({_extent(shell or whole)}); "
            "correct its place, or set clip = false for one on deck"
        )
    if shell is not None and _is_astray(space, shell, on_purpose=given.clip is False):
        raise InputError(
            f"{given.kind} {given.name!r} ({_extent(space)}) reaches beyond the hull ({_extent(shell)}); "
            "check its `unit` and `origin`, or say with `clip` whether to cut it off"
        )
    return space


def _is_astray(space: Mesh, shell: Mesh, *, on_purpose: bool) -> bool:
    """A space may stand high above the deck, but only a wrong unit or origin puts it past the ends, sides or keel."""
    size = np.ptp(shell.bounds, axis=0)
    allowed = size * (0.5 if on_purpose else 0.01)
    above = np.array([0, 0, 2 * size[1]])
    return bool(
        ((space.bounds[0] < shell.bounds[0] - allowed) | (space.bounds[1] > shell.bounds[1] + allowed + above)).any()
    )


def _extent(mesh: Mesh) -> str:
    return ", ".join(f"{axis} {low:.5g} to {high:.5g}" for axis, (low, high) in zip("xyz", mesh.bounds.T, strict=True))


def _unclipped(given: Space) -> Mesh:
    if given.file is not None:
        return read_solid(given.file, given.placement)[0]
    return given.mesh or cutting.box_mesh(given.box or ())


@functools.lru_cache(maxsize=_MOST_KEPT)
def _pour(tank: Tank, space: Mesh, filling: Filling) -> Liquid:
    density, capacity = filling.density or tank.density, space.volume * tank.permeability
    bottom, top = space.bounds[:, 2].tolist()
    if filling.fraction is not None:
        volume = filling.fraction * capacity
    elif filling.volume is not None:
        volume = filling.volume
    elif filling.mass is not None:
        volume = filling.mass / density
    else:
        gauged = filling.sounding or filling.ullage or 0.0
        if gauged > (top - bottom) * (1 + _ROUNDING):
            raise InputError(f"tank {tank.name!r} is only {top - bottom:.5g} m high, not {gauged:g} m; correct it")
        level = bottom + gauged if filling.ullage is None else top - gauged
        volume = space.immerse(Waterplane(level=level)).volume * tank.permeability
    if volume > capacity * (1 + _ROUNDING):
        raise InputError(
            f"tank {tank.name!r} holds {capacity:.6g} m³ or {capacity * density / 1000:.6g} t, "
            f"and is given {volume / capacity:.1%} of that; reduce its filling"
        )
    filled = min(volume / tank.permeability, space.volume)
    liquid = Liquid(name=tank.name, mesh=space, volume=filled, mass=volume * density)
    return counted_by(filling.free_surface or tank.free_surface, liquid)


@functools.lru_cache(maxsize=32)
def _refuse_overlaps(spaces: tuple[tuple[str, Mesh], ...]) -> None:
    for (name, one), (other_name, other) in itertools.combinations(spaces, 2):
        shared = np.minimum(one.bounds[1], other.bounds[1]) - np.maximum(one.bounds[0], other.bounds[0])
        allowed = _ROUNDING * min(one.volume, other.volume)
        if shared.min() > 0 and shared.prod() > allowed and (volume := shared_volume(one, other)) > allowed:
            raise InputError(
                f"the tanks {name!r} and {other_name!r} share {volume:.4g} m³, which would be filled twice; part them"
            )


def shared_volume(one: Mesh, other: Mesh) -> float:
    """The volume that lies inside both meshes, m³."""
    try:
        common = cutting.common_part(one, other)
    except InputError:
        # Exact for boxes clipped to one hull, which are the meshes that may be no manifolds.
        parts = cutting.part_in_box(one, other.bounds.T), cutting.part_in_box(other, one.bounds.T)
        return min(part.volume if part else 0.0 for part in parts)
    return common.volume if common else 0.0
