"""The ship as built: her surface, main dimensions and fittings."""

from collections.abc import Mapping
from typing import Any, ClassVar

import attrs

from hullwright.base.converted import Converted
from hullwright.base.errors import InputError
from hullwright.base.fields import option, quantity
from hullwright.base.structuring import conform
from hullwright.contracts.added_keys import Extensible, Under, extra_field, require_unique
from hullwright.contracts.space import Space
from hullwright.contracts.tank import Tank
from hullwright.geometry.mesh import Mesh
from hullwright.registry.adapters import as_html

Point = tuple[float, float, float]


@attrs.frozen(kw_only=True)
class BilgeKeel:
    """A pair of bilge keels, one each side."""

    length: Converted[float] = quantity("m", at_least=0, doc="Length of each keel")
    breadth: Converted[float] = quantity("m", at_least=0, doc="Breadth of each keel, out from the shell")

    def __attrs_post_init__(self) -> None:
        conform(self)

    @property
    def area(self) -> float:
        """Total area of both keels, m²."""
        return 2 * self.length * self.breadth


@attrs.frozen(kw_only=True)
class Opening:
    """An opening through which the ship floods. By default it cannot be closed, and leads in from the sea."""

    name: str = option(default="opening")
    at: Converted[Point] = quantity("m", doc="x, y, z of its lowest edge")
    both_sides: bool = option(default=False, doc="It has a twin on the other side")
    weathertight: bool = option(default=False, doc="It must be dry at rest, but may go under as she heels")
    connects: Converted[tuple[str, str] | None] = option(default=None, doc='The spaces that it joins; one may be "sea"')
    area: Converted[float | None] = quantity("m^2", default=None, above=0, doc="Its clear area, for flooding in time")
    discharge_coefficient: float | None = quantity("", default=None, above=0, at_most=1, doc="For flooding in time")

    SEA: ClassVar[str] = "sea"
    """The name of the outside in `connects`."""

    def __attrs_post_init__(self) -> None:
        conform(self)
        if self.connects and self.connects[0] == self.connects[1]:
            raise InputError(f"`connects` names {self.connects[0]!r} twice; give the spaces on its two sides")

    @property
    def points(self) -> list[Point]:
        """Its lowest edge, and that of its twin."""
        x, y, z = self.at
        return [self.at, (x, -y, z)] if self.both_sides else [self.at]

    @property
    def is_external(self) -> bool:
        """Whether it leads in from the sea."""
        return self.connects is None or self.SEA in self.connects

    @property
    def is_unprotected(self) -> bool:
        """Whether it floods the intact ship as soon as it goes under."""
        return self.is_external and not self.weathertight


@attrs.frozen(kw_only=True)
class Place:
    """A named point on board, such as the bridge."""

    name: str = option()
    at: Converted[Point] = quantity("m", doc="x, y, z")

    def __attrs_post_init__(self) -> None:
        conform(self)


@attrs.frozen(kw_only=True)
class Outline:
    """A polygon of the side view that catches wind: a deckhouse, a funnel, deck cargo."""

    name: str = option(default="outline")
    points: Converted[tuple[tuple[float, float], ...]] = quantity("m", doc="x, z of each corner, in order around it")

    def __attrs_post_init__(self) -> None:
        conform(self)
        if not 3 <= len(self.points) <= 2000:
            raise InputError(f"an outline takes 3 to 2,000 points, not {len(self.points)}")


@attrs.frozen(kw_only=True)
class Hull(Extensible):
    """A hull, with or without a mesh. x runs forward from the aft perpendicular, y to port, z up from the baseline."""

    name: str = option(default="")
    mesh: Mesh | None = option(default=None, doc="The closed, watertight surface")
    lpp: Converted[float] = quantity("m", above=0, at_most=1e5, doc="Length between perpendiculars")
    breadth: Converted[float | None] = quantity("m", default=None, above=0, doc="Moulded breadth")
    depth: Converted[float | None] = quantity("m", default=None, above=0, doc="Moulded depth amidships")
    full_load_draught: Converted[float | None] = quantity(
        "m", default=None, above=0, doc="Draught at full-load departure"
    )
    bilge_keel: Converted[BilgeKeel | None] = option(default=None)
    bar_keel_area: Converted[float] = quantity("m^2", default=0.0, at_least=0, doc="Lateral area of a bar keel")
    sharp_bilge: bool = option(default=False, doc="The bilge is a sharp corner")
    tanks: Converted[tuple[Tank, ...]] = option(default=(), key="tank")
    openings: Converted[tuple[Opening, ...]] = option(default=(), key="opening")
    weathertight: bool = option(default=False, doc="She has no opening that can flood her, at any heel")
    places: Converted[tuple[Place, ...]] = option(default=(), key="place")
    profile: Converted[tuple[Outline, ...]] = option(default=(), doc="What the wind meets besides the mesh")
    deck_edge: Converted[tuple[Point, ...]] = quantity(
        "m", default=(), doc="Points of the deck edge, mirrored; else from the mesh"
    )
    made_up_edge: tuple[Point, ...] = quantity("m", default=(), doc="The rim on which repair laid a deck")
    extra: Mapping[str, Any] = extra_field()
    warnings: tuple[str, ...] = option(default=(), doc="What was repaired or assumed in reading the hull")

    _under: ClassVar[Under] = "hull"

    def __attrs_post_init__(self) -> None:
        self._conform()
        require_unique("tank", (tank.name for tank in self.tanks))
        require_unique("place", (place.name for place in self.places))
        if self.weathertight and any(opening.is_unprotected for opening in self.openings):
            raise InputError("a hull that is `weathertight` has no `opening` to flood through; keep one of the two")
        self._refuse_impossible_keels()

    def _refuse_impossible_keels(self) -> None:
        """The criteria credit keels only up to a limit, so a size in the wrong unit would pass unseen."""
        beam = self.breadth or (self.lpp if self.mesh is None else self.mesh.bounds[1, 1] - self.mesh.bounds[0, 1])
        sizes = [("bar_keel_area", self.bar_keel_area, self.lpp * max(beam, self.lpp / 4), "m²")]
        if keel := self.bilge_keel:
            sizes.append(("bilge_keel.length", keel.length, 1.2 * self.lpp, "m"))
            sizes.append(("bilge_keel.breadth", keel.breadth, beam / 2, "m"))
        for key, size, most, unit in sizes:
            if size > most:
                raise InputError(f"{key} = {size:g} {unit} is more than this hull can carry; check it, and its unit")

    def _repr_html_(self) -> str | None:
        return as_html("hull-to-html", self)

    @property
    def spaces(self) -> tuple[Space, ...]:
        """The spaces that plugins list under the hull, and then her tanks."""
        listed = (entry for table in self.extra.values() if isinstance(table, tuple) for entry in table)
        return (*(entry for entry in listed if isinstance(entry, Space)), *self.tanks)

    def need_mesh(self) -> Mesh:
        """The mesh, or an error that tells the user how to supply one."""
        if self.mesh is None:
            raise InputError("the hull has no mesh; give `file` or `shape` under [hull]")
        return self.mesh
