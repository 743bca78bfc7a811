"""The options of `midship-section`, and the plates that they give."""

import math
from collections import Counter
from pathlib import Path

import attrs

import hullwright as hw
from hullwright_structure.section.plate import Plate, Point
from hullwright_structure.section.profile import STEEL_MODULUS, Stiffeners
from hullwright_structure.section.slips import require_modulus, require_size, require_stress, require_thickness

MOST_PLATES = 500
_FARTHEST = 200.0
_LONGEST_SPAN = 40.0
_MOST_CORROSION = 0.03


def _check_defaults(table: "PlateKeys | Options") -> None:
    require_size("frame_spacing", table.frame_spacing, _LONGEST_SPAN)
    require_size("corrosion", table.corrosion, _MOST_CORROSION)
    require_stress("yield_stress", table.yield_stress)


@attrs.frozen(kw_only=True)
class PlateKeys:
    """A flat plate with its stiffeners."""

    name: str = hw.option(default="")
    points: tuple[Point, Point] = hw.quantity("m", doc="y and z of its two edges, on its mid-plane")
    thickness: float = hw.quantity("m", above=0, doc="As built")
    stiffeners: Stiffeners | None = hw.option(default=None, doc="To the left of the way from the first point")
    frame_spacing: float | None = hw.quantity("m", default=None, at_least=0.01, doc="In place of the section's")
    yield_stress: float | None = hw.quantity("Pa", default=None, above=0, doc="In place of the section's")
    corrosion: float | None = hw.quantity("m", default=None, at_least=0, doc="In place of the section's")

    def __attrs_post_init__(self) -> None:
        require_thickness("thickness", self.thickness)
        _check_defaults(self)
        require_size("a coordinate in points", max(abs(each) for point in self.points for each in point), _FARTHEST)
        if (breadth := math.dist(*self.points)) <= self.thickness:
            raise hw.InputError(f"its points are {breadth:g} m apart, no more than its thickness; correct either")
        if self.stiffeners:
            self.stiffeners.require_room(breadth)


@attrs.frozen(kw_only=True)
class Options:
    plates: tuple[PlateKeys, ...] = hw.option(default=(), key="plate", doc="Every continuous longitudinal plate")
    file: Path | None = hw.option(default=None, doc="A table of plates, one to a row, besides those")
    sheet: str | None = hw.option(default=None, doc="Its sheet, in a workbook")
    symmetric: bool = hw.option(default=True, doc="Only the port half is given")
    frame_spacing: float | None = hw.quantity("m", default=None, at_least=0.01, doc="The span of the longitudinals")
    yield_stress: float | None = hw.quantity("Pa", default=None, above=0, doc="Of the plates and their stiffeners")
    corrosion: float = hw.quantity("m", default=0.0, at_least=0, doc="The whole corrosion addition")
    youngs_modulus: float = hw.quantity("Pa", default=STEEL_MODULUS, above=0)

    def __attrs_post_init__(self) -> None:
        _check_defaults(self)
        require_modulus(self.youngs_modulus)
        if not self.plates and not self.file:
            raise hw.InputError("the section has no plates; add [[method.midship-section.plate]], or a `file` of them")
        if self.sheet and not self.file:
            raise hw.InputError("`sheet` is given without a `file`; add that, or drop it")

    def whole_section(self, given: tuple[PlateKeys, ...]) -> list[Plate]:
        """The plates with the section's defaults, and then their mirror images."""
        if len(given) > MOST_PLATES:
            raise hw.InputError(f"a section takes up to {MOST_PLATES} plates, not {len(given):,}; merge some")
        names = Counter(keys.name for keys in given)
        plates = [
            self._plate(keys, keys.name if keys.name and names[keys.name] == 1 else f"{keys.name or 'plate'} {number}")
            for number, keys in enumerate(given, 1)
        ]
        if not self.symmetric:
            return plates
        for plate in plates:
            if (y := min(plate.start[0], plate.end[0])) < -plate.thickness / 2:
                raise hw.InputError(
                    f"the plate {plate.name!r} reaches y = {y:g} m, to starboard; give only the port half, or set "
                    "symmetric = false"
                )
        return plates + [
            plate.mirrored() for plate in plates if max(plate.start[0], plate.end[0]) > plate.thickness / 2
        ]

    def _plate(self, keys: PlateKeys, name: str) -> Plate:
        frame_spacing, yield_stress = keys.frame_spacing or self.frame_spacing, keys.yield_stress or self.yield_stress
        if frame_spacing is None or yield_stress is None:
            key = "frame_spacing" if frame_spacing is None else "yield_stress"
            raise hw.InputError(f"the plate {name!r} has no `{key}`; give it one, or give one for the whole section")
        plate = Plate(
            name=name,
            start=keys.points[0],
            end=keys.points[1],
            thickness=keys.thickness,
            yield_stress=yield_stress,
            frame_spacing=frame_spacing,
            corrosion=self.corrosion if keys.corrosion is None else keys.corrosion,
        )
        if keys.stiffeners and keys.stiffeners.count:
            plate = attrs.evolve(plate, count=keys.stiffeners.count, profile=keys.stiffeners.profile)
        thinnest = min(filter(None, (plate.thickness, plate.profile.web_thickness, plate.profile.flange_thickness)))
        if plate.corrosion >= thinnest:
            raise hw.InputError(
                f"a corrosion of {1000 * plate.corrosion:g} mm leaves nothing of a thickness of {1000 * thinnest:g} mm "
                f"in the plate {name!r}; correct either"
            )
        return plate
