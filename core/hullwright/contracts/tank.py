"""A tank of the hull, and how full it is."""

from typing import Any, ClassVar, Literal

import attrs

from hullwright.base import units
from hullwright.base.converted import Converted
from hullwright.base.errors import InputError
from hullwright.base.fields import option, quantity
from hullwright.base.structuring import conform
from hullwright.contracts.space import Space

FreeSurface = Literal["actual", "greatest", "none-from-98", "as-at-98"]

_LIGHTEST_LIQUID = 30.0  # Liquid hydrogen has 71 kg/m³, and mercury only 13.5 t/m³.
_MEASURES = {"fraction": "", "volume": "m^3", "mass": "kg", "sounding": "m"}


@attrs.frozen(kw_only=True)
class Tank(Space):
    """A tank whose liquid shifts as the ship heels. Its shape is a `box`, a mesh `file` or a `mesh`."""

    density: Converted[float] = quantity("kg/m^3", above=0, at_most=25_000, doc="Density of its liquid")
    permeability: float = quantity("", default=1.0, above=0, at_most=1, doc="The share that liquid can fill")
    free_surface: FreeSurface = option(default="actual", doc="How its free surface counts, by IS Code B 3.1")

    kind: ClassVar[str] = "tank"

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        _check_density(self.density)


@attrs.frozen(kw_only=True)
class Filling:
    """What a tank holds, by one measure. In short: 0.5, "50 %", "120 m^3", "95 t", "2.4 m" (a sounding) or "full"."""

    fraction: float | None = quantity("", default=None, at_least=0, doc="Of its capacity")
    volume: Converted[float | None] = quantity("m^3", default=None, at_least=0, doc="Of liquid")
    mass: Converted[float | None] = quantity("kg", default=None, at_least=0)
    sounding: Converted[float | None] = quantity(
        "m", default=None, at_least=0, doc="Above its lowest point, on an even keel"
    )
    ullage: Converted[float | None] = quantity(
        "m", default=None, at_least=0, doc="Below its highest point, on an even keel"
    )
    density: Converted[float | None] = quantity(
        "kg/m^3", default=None, above=0, at_most=25_000, doc="In place of the tank's"
    )
    free_surface: FreeSurface | None = option(default=None, doc="In place of the tank's")

    def __attrs_post_init__(self) -> None:
        conform(self)
        if sum(getattr(self, name) is not None for name in (*_MEASURES, "ullage")) != 1:
            raise InputError("a filling takes one of fraction, volume, mass, sounding and ullage; give just one")
        if self.fraction is not None and self.fraction > 1 + 1e-12:
            raise InputError(f'a fraction of {self.fraction:g} is more than full; give a unit, as in "50 %" or "50 t"')
        if self.density is not None:
            _check_density(self.density)

    def __bool__(self) -> bool:
        """Whether there may be any liquid."""
        return self.ullage is not None or any(getattr(self, name) for name in _MEASURES)

    @staticmethod
    def from_shorthand(given: Any) -> dict[str, Any]:
        if units.is_quantity(given):
            given = "{!r} {}".format(*units.from_quantity(given))
        if not isinstance(given, str):
            return {"fraction": given}
        if (word := given.strip().lower()) in ("empty", "full"):
            return {"fraction": float(word == "full")}
        written = units.split(given)[1]
        if written in ("%", "t"):  # Spares the usual cases the loading of pint.
            return {"mass": given} if written == "t" else {"fraction": units.split(given)[0] / 100}
        faults = []
        for name, unit in _MEASURES.items():
            try:
                units.convert(1.0, written, unit)
            except InputError as fault:
                faults.append(str(fault))
            else:
                return {name: given}
        raise InputError(faults[0] if len(set(faults)) == 1 else f"{given!r} is no fraction, volume, mass or sounding")


def _check_density(density: float) -> None:
    if density < _LIGHTEST_LIQUID:
        raise InputError(
            f'a density of {density:g} kg/m³ is no liquid\'s; if tonnes are meant, write "{density:g} t/m^3"'
        )
