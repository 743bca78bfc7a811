"""The figures that describe a floating hull to a method that needs no mesh."""

from typing import Any

import attrs

from hullwright.base.converted import Converted
from hullwright.base.errors import InputError
from hullwright.base.fields import declaration_of, quantity
from hullwright.base.structuring import conform
from hullwright.contracts.result import Result, Value


def _known(unit: str, doc: str, **bounds: float) -> Any:
    return quantity(unit, default=None, doc=doc, **bounds)


@attrs.frozen(kw_only=True)
class Particulars:
    """Particulars of one loading condition; None where unknown. Positions are from the aft perpendicular."""

    lwl: Converted[float | None] = _known("m", "Waterline length", above=0)
    bwl: Converted[float | None] = _known("m", "Waterline breadth", above=0)
    breadth: Converted[float | None] = _known("m", "Moulded breadth", above=0)
    depth: Converted[float | None] = _known("m", "Moulded depth", above=0)
    draught: Converted[float | None] = _known("m", "Draught amidships", above=0)
    trim: Converted[float | None] = _known("m", "Trim by the stern")
    volume: Converted[float | None] = _known("m^3", "Displaced volume", above=0)
    mass: Converted[float | None] = _known("kg", "Displacement", above=0)
    cb: float | None = _known("", "Block coefficient", above=0, at_most=2)
    cm: float | None = _known("", "Midship section coefficient", above=0, at_most=2)
    cp: float | None = _known("", "Prismatic coefficient", above=0, at_most=2)
    cw: float | None = _known("", "Waterplane coefficient", above=0, at_most=1.001)
    lcb: Converted[float | None] = _known("m", "LCB")
    lcf: Converted[float | None] = _known("m", "LCF")
    lcg: Converted[float | None] = _known("m", "LCG")
    waterline_aft: Converted[float | None] = _known("m", "Aft end of the waterline")
    kb: Converted[float | None] = _known("m", "KB")
    kg: Converted[float | None] = _known("m", "KG")
    kmt: Converted[float | None] = _known("m", "KM, transverse")
    bmt: Converted[float | None] = _known("m", "BM, transverse", at_least=0)
    bml: Converted[float | None] = _known("m", "BM, longitudinal", at_least=0)
    gm: Converted[float | None] = _known("m", "GM, corrected for free surfaces")
    free_surface_correction: Converted[float | None] = _known("m", "Free-surface correction", at_least=0)
    roll_period: Converted[float | None] = _known("s", "Natural roll period", above=0)
    wetted_area: Converted[float | None] = _known("m^2", "Wetted area", above=0)
    waterplane_area: Converted[float | None] = _known("m^2", "Waterplane area", above=0)
    midship_area: Converted[float | None] = _known("m^2", "Midship section area", above=0)
    entrance_angle: Converted[float | None] = _known("deg", "Half angle of entrance", above=0, at_most=90)
    transom_area: Converted[float | None] = _known("m^2", "Immersed transom area", at_least=0)
    bulb_area: Converted[float | None] = _known("m^2", "Bulb section at the forward perpendicular", at_least=0)
    bulb_height: Converted[float | None] = _known("m", "Centre of that bulb section above the keel")
    chine_beam: Converted[float | None] = _known("m", "Beam between the chines", above=0)
    deadrise: Converted[float | None] = _known("deg", "Deadrise", at_least=0, at_most=89)

    def __attrs_post_init__(self) -> None:
        conform(self)

    @classmethod
    def of(cls, result: Result) -> "Particulars":
        """The typed view of the product `particulars`, whoever provided it."""
        if isinstance(result.data, cls):
            return result.data
        given = [field for field in attrs.fields(cls) if field.name in result.values]
        return cls(**{field.name: result.value_in(field.name, declaration_of(field).unit or "") for field in given})

    def need(self, name: str) -> float:
        """One particular, or an error that tells the user where to supply it."""
        value: float | None = getattr(self, name)
        if value is None:
            meaning = declaration_of(attrs.fields_dict(Particulars)[name]).doc
            raise InputError(f"{name} ({meaning}) is not known; give it under [condition.particulars]")
        return value

    def known(self) -> dict[str, Value]:
        """The particulars that have a value, with their units."""
        return {name: Value(value, *rest) for name, rest in _DESCRIBED if (value := getattr(self, name)) is not None}


_DESCRIBED = [
    (field.name, (declaration_of(field).unit or "", declaration_of(field).doc)) for field in attrs.fields(Particulars)
]
