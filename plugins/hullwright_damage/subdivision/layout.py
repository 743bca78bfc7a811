"""The compartments and tanks of a hull as meshes, numbered once for all damages."""

import functools
from collections import Counter
from collections.abc import Iterable, Sequence

import attrs
import numpy as np

import hullwright as hw
from hullwright_damage.keys import COMPARTMENTS, Box, Compartment

MOST_ROOMS = 2000
_ROUNDING = 1e-3
"""The share of the smaller by which two spaces may overlap, as typed figures are rounded."""
_TOUCHING = 1e-6
"""The depth (m) to which a box may reach into a space without entering it."""


@attrs.frozen(kw_only=True)
class Room:
    """A compartment or a tank. Of its `mesh` only the part `inside` the hull gives buoyancy; a deck tank has none."""

    name: str
    kind: str
    permeability: float
    mesh: hw.Mesh
    inside: hw.Mesh | None


class Layout:
    """A hull's mesh and her rooms, which do not overlap. Everything else names a room by its index in `rooms`."""

    def __init__(self, mesh: hw.Mesh, rooms: Sequence[Room]) -> None:
        self.mesh, self.rooms = mesh, tuple(rooms)
        self.bounds: hw.Floats = np.array([room.mesh.bounds for room in rooms]).reshape(-1, 2, 3)
        self._numbers = {room.name: number for number, room in enumerate(rooms)}
        self._refuse_overlaps()

    @functools.cached_property
    def lost(self) -> hw.LostSpaces:
        """The rooms in their order, with none lost yet. One that has no inside must keep its share of zero."""
        return hw.LostSpaces(self.mesh, [room.inside or room.mesh for room in self.rooms])

    @property
    def undivided_volume(self) -> float:
        """What the hull encloses outside all rooms, m³. No damage floods it."""
        left = self.mesh.volume - sum(room.inside.volume for room in self.rooms if room.inside)
        return left if left > 1e-9 * self.mesh.volume else 0.0

    def number_of(self, name: str) -> int:
        if name not in self._numbers:
            cure = hw.suggestion(name, self._numbers) if self.rooms else f"add it under {COMPARTMENTS.heading}"
            raise hw.InputError(f"the hull has no compartment or tank {name!r}; {cure}")
        return self._numbers[name]

    def names_of(self, numbers: Iterable[int]) -> list[str]:
        return [self.rooms[number].name for number in numbers]

    def entered_by(self, box: Box) -> tuple[int, ...]:
        """The rooms that a box enters. Touching is not entering."""
        low, high = np.sort(box).T + np.array([[_TOUCHING], [-_TOUCHING]])
        is_near = ((self.bounds[:, 0] < high) & (self.bounds[:, 1] > low)).all(axis=1)
        is_within = ((self.bounds[:, 0] > low - 2 * _TOUCHING) & (self.bounds[:, 1] < high + 2 * _TOUCHING)).all(axis=1)
        return tuple(
            number
            for number in np.flatnonzero(is_near).tolist()
            if is_within[number] or _volume_in(self.rooms[number].mesh, np.array([low, high]).T) > 1e-9
        )

    def undivided_volume_in(self, box: Box) -> float:
        """The part of the hull in a box that belongs to no room, m³."""
        spans, insides = np.sort(box), (self.rooms[number].inside for number in self.entered_by(box))
        whole = _volume_in(self.mesh, spans)
        left = whole - sum(_volume_in(inside, spans) for inside in insides if inside)
        return left if left > _ROUNDING * whole else 0.0

    def _refuse_overlaps(self) -> None:
        for number, room in enumerate(self.rooms):
            low, high = self.bounds[number]
            shared = (np.minimum(high, self.bounds[:number, 1]) - np.maximum(low, self.bounds[:number, 0])).clip(0)
            for earlier in np.flatnonzero(shared.all(axis=1)).tolist():
                other = self.rooms[earlier]
                allowed = _ROUNDING * min(room.mesh.volume, other.mesh.volume)
                if shared[earlier].prod() > allowed and (volume := hw.shared_volume(other.mesh, room.mesh)) > allowed:
                    outer, inner = sorted((other, room), key=lambda each: (each.kind == "tank", -each.mesh.volume))
                    cure = f", or give {outer.name!r} less = [{inner.name!r}]" * (outer.kind != "tank")
                    raise hw.InputError(
                        f"the {other.kind} {other.name!r} and the {room.kind} {room.name!r} overlap by "
                        f"{volume:.4g} m³, which would be flooded twice; part them{cure}"
                    )


def _volume_in(mesh: hw.Mesh, spans: hw.Floats) -> float:
    part = hw.part_in_box(mesh, spans)
    return part.volume if part else 0.0


def layout_of(hull: hw.Hull) -> Layout:
    """Her compartments and then her tanks. Hulls that have the same shell and spaces share one layout."""
    spaces: list[Compartment | hw.Tank] = [*COMPARTMENTS.of(hull), *hull.tanks]
    if len(spaces) > MOST_ROOMS:
        raise hw.InputError(
            f"the hull has {len(spaces):,} compartments and tanks; join some, to {MOST_ROOMS:,} at most"
        )
    for name, count in Counter([hw.Opening.SEA, *(space.name for space in spaces)]).items():
        if count > 1:
            owner = "the sea outside" if name == hw.Opening.SEA else "another compartment or tank"
            raise hw.InputError(f"{name!r} is also the name of {owner}; give each its own name")
    return _layout(hull.need_mesh(), tuple((space, hw.space_mesh(hull, space)) for space in spaces))


@functools.lru_cache(maxsize=4)
def _layout(shell: hw.Mesh, shaped: tuple[tuple[Compartment | hw.Tank, hw.Mesh], ...]) -> Layout:
    meshes, rooms = {space.name: mesh for space, mesh in shaped}, []
    cuts = {space.name: space.less for space, _ in shaped if isinstance(space, Compartment)}
    for space, whole in shaped:
        try:
            mesh = _less(space.name, meshes, cuts) if cuts.get(space.name) else whole
            is_clipped = space.box is not None if space.clip is None else space.clip
            inside = mesh if is_clipped else _inside(shell, mesh)
        except hw.InputError as error:
            raise hw.InputError(f"{space.kind} {space.name!r}: {error}") from None
        inside = inside if inside and inside.volume > 1e-9 * mesh.volume else None
        if inside is None and isinstance(space, Compartment):
            raise hw.InputError(f"compartment {space.name!r} lies outside the hull, and gives no buoyancy; remove it")
        if inside and isinstance(space, Compartment) and inside.volume < (1 - 1e-6) * mesh.volume:
            mesh = inside  # Water in the rest is the sea itself, and no weight aboard.
        rooms.append(Room(name=space.name, kind=space.kind, permeability=space.permeability, mesh=mesh, inside=inside))
    return Layout(shell, rooms)


def _inside(shell: hw.Mesh, mesh: hw.Mesh) -> hw.Mesh | None:
    try:
        return hw.common_part(shell, mesh)
    except hw.InputError:
        raise hw.InputError(
            "its part inside the hull cannot be found, since its mesh or the hull's has edges that do not join two "
            "faces each; mend that mesh, or give the space as a `box` that is clipped"
        ) from None


def _less(name: str, meshes: dict[str, hw.Mesh], cuts: dict[str, tuple[str, ...]]) -> hw.Mesh:
    """Each is cut out whole, as it is given, whatever is cut out of it in turn."""
    mesh = meshes[name]
    for other in cuts[name]:
        if other not in meshes:
            raise hw.InputError(
                f"`less` names {other!r}, which is no compartment or tank; {hw.suggestion(other, meshes)}"
            )
        if name in cuts.get(other, ()):
            raise hw.InputError(f"it and {other!r} are each cut out of the other; keep one `less`")
        left = hw.part_outside(mesh, meshes[other])
        if left is None or left.volume <= 1e-9 * mesh.volume:
            raise hw.InputError(f"nothing is left of it without {other!r}; correct `less`")
        mesh = left
    return mesh
