"""How the ship is loaded and sailed."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, ClassVar

import attrs

from hullwright.base.converted import Converted
from hullwright.base.errors import InputError
from hullwright.base.fields import option, quantity
from hullwright.base.structuring import plain_key
from hullwright.contracts.added_keys import Extensible, Under, extra_field
from hullwright.contracts.file_format import read_file
from hullwright.contracts.hull import Hull, Outline, Point
from hullwright.contracts.particulars import Particulars
from hullwright.contracts.tank import Filling
from hullwright.contracts.water import Water
from hullwright.contracts.weights import DatumItem, WeightItem, WeightList, WeightReading, Weights, items_of


@attrs.frozen(kw_only=True)
class LoadingCondition(Extensible):
    """A loading, given by `mass` and `cog`, by `draught` and `kg`, or by a list of `items`.

    `mass`, `cog` and `items` exclude the contents of modelled tanks. `draught` and `kg` describe the whole ship. The
    files in `weights` are read at once: their rows join `items` and their free-surface moments `free_surface_moment`.
    Likewise `draught_aft` and `draught_forward` become `draught` and `trim`.
    """

    name: str = option(default="condition")
    mass: Converted[float | None] = quantity(
        "kg", default=None, above=0, doc="Mass without the contents of modelled tanks"
    )
    cog: Converted[Point | None] = quantity("m", default=None, doc="x, y, z of the centre of that mass")
    draught: Converted[float | None] = quantity("m", default=None, doc="Upright draught amidships")
    trim: Converted[float] = quantity("m", default=0.0, doc="Draught aft minus draught forward; with `draught`")
    draught_aft: Converted[float | None] = quantity(
        "m", default=None, doc="At the aft perpendicular, in place of `draught`"
    )
    draught_forward: Converted[float | None] = quantity("m", default=None, doc="At the forward perpendicular")
    kg: Converted[float | None] = quantity("m", default=None, doc="Height of G, before free surfaces; with `draught`")
    tcg: Converted[float | None] = quantity("m", default=None, doc="y of G, over B by default; with `draught`")
    items: Converted[tuple[WeightItem, ...]] = option(default=(), key="item")
    weights: Converted[tuple[Path | WeightList, ...]] = option(default=(), doc="Weight lists in CSV or XLSX")
    fill: Converted[Mapping[str, Filling]] = option(
        default=attrs.Factory(dict), doc="The filling of each tank, by its name"
    )
    free_surface_moment: Converted[float] = quantity(
        "kg m", default=0.0, at_least=0, doc="Of slack tanks that are not modelled"
    )
    water: Converted[Water] = option(default=Water())
    speed: Converted[float | None] = quantity("m/s", default=None, at_least=0, doc="Service speed")
    windage_area: Converted[float | None] = quantity("m^2", default=None, above=0, doc="Lateral area above water")
    windage_lever: Converted[float | None] = quantity(
        "m", default=None, above=0, doc="From its centre to the underwater centre"
    )
    profile: Converted[tuple[Outline, ...]] = option(default=(), doc="Deck cargo that catches wind")
    roll_period: Converted[float | None] = quantity("s", default=None, above=0, doc="Natural roll period")
    roll_gyradius: Converted[float | None] = quantity("m", default=None, above=0, doc="Dry, about G")
    pitch_gyradius: Converted[float | None] = quantity("m", default=None, above=0, doc="Dry, about G")
    yaw_gyradius: Converted[float | None] = quantity("m", default=None, above=0, doc="Dry, about G")
    particulars: Converted[Particulars] = option(default=Particulars(), doc="Supplies or overrides what the mesh gives")
    options: Mapping[str, Mapping[str, Any]] = option(
        default=attrs.Factory(dict), key="method", doc="Options of methods, for this condition alone"
    )
    extra: Mapping[str, Any] = extra_field()
    warnings: tuple[str, ...] = option(default=(), doc="What was assumed in reading the weight lists")
    readings: tuple[WeightReading, ...] = option(default=(), doc="What their columns and rows were taken for")
    _source: Any = attrs.field(default=None, init=False, eq=False, repr=False)  # What `on` made it from, and the hull.

    _under: ClassVar[Under] = "condition"

    def __attrs_post_init__(self) -> None:
        self._conform()
        if self.weights:
            self._take_in_weights()
        if self.draught_aft is not None or self.draught_forward is not None:
            self._take_in_end_draughts()
        if self.mass is not None and self.kg is not None and self.cog is None and self.draught is None:
            raise InputError(
                f"mass and kg leave the LCG missing; write cog = [lcg, 0, {self.kg:g}] in place of kg, "
                "or give a draught in place of the mass"
            )
        ways = {
            "mass and cog": self.mass is not None or self.cog is not None,
            "draught and kg": self.draught is not None or self.kg is not None,
            "a list of items": bool(self.items),
        }
        if len(given := [way for way, used in ways.items() if used]) > 1:
            raise InputError(f"the loading is given twice, by {' and by '.join(given)}; keep one")
        if self.cog is not None and self.mass is None:
            raise InputError("cog is given without mass; add the mass")
        if self.draught is None and (self.trim or self.tcg is not None):
            raise InputError("trim and tcg go with draught and kg; with a mass they follow from its centre of gravity")
        if (self.windage_area is None) != (self.windage_lever is None):
            raise InputError("windage_area and windage_lever go together; give both or neither")

    @property
    def as_given(self) -> "LoadingCondition":
        """The condition as it was before `on` worked its plugins' tables, such as `icing`, into the loading."""
        return self._source[0] if self._source else self

    def on(self, hull: Hull | None) -> "LoadingCondition":
        """The condition on this hull: every x is from her aft perpendicular, and tables such as `icing` are worked in.

        A case, the chain and `afloat` do this themselves.
        """
        if hull is None or (self._source[1] is hull if self._source else not (self.items or self.extra)):
            return self
        given = self.as_given
        loading = given._placed(hull)
        if not (keys := loading._preparing_keys()):
            return loading
        # The table is used up, so that a copy of the condition does not count it again.
        rest = {name: table for name, table in loading.extra.items() if name != plain_key(keys[0].name)}
        prepared: LoadingCondition = keys[0]._prepared(loading, hull, attrs.evolve(loading, extra=rest))
        prepared = attrs.evolve(prepared.on(hull))
        object.__setattr__(prepared, "_source", (given, hull))
        return prepared

    def _placed(self, hull: Hull) -> "LoadingCondition":
        if not any(isinstance(item, DatumItem) for item in self.items):
            return self
        items = tuple(item.placed(hull.lpp) if isinstance(item, DatumItem) else item for item in self.items)
        return self if items == self.items else attrs.evolve(self, items=items)

    def _take_in_end_draughts(self) -> None:
        aft, forward = self.draught_aft, self.draught_forward
        if aft is None or forward is None:
            raise InputError("draught_aft and draught_forward go together; give both, or draught and trim")
        if self.draught is not None or self.trim:
            raise InputError("draught_aft and draught_forward set the draught and the trim; keep one pair")
        taken = {"draught": (aft + forward) / 2, "trim": aft - forward, "draught_aft": None, "draught_forward": None}
        for name, value in taken.items():
            object.__setattr__(self, name, value)

    def _take_in_weights(self) -> None:
        """`weights` is left empty, so that a copy of the condition does not count them again."""
        named = [WeightList(file=one) if isinstance(one, Path) else one for one in self.weights]
        lists = [read_file("weights", one.file, one, Weights) for one in named]
        taken = {
            "items": (*(item for one in lists for item in items_of(one)), *self.items),
            "free_surface_moment": self.free_surface_moment + sum(one.free_surface_moment for one in lists),
            "warnings": (*self.warnings, *(text for one in lists for text in one.warnings)),
            "readings": (*self.readings, *(reading for one in lists for reading in one.readings)),
            "weights": (),
        }
        for name, value in taken.items():
            object.__setattr__(self, name, value)
