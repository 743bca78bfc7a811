"""The drawing of a midship section, and its table of plates."""

from collections.abc import Sequence

import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_structure.section.midship import MidshipSection
from hullwright_structure.section.plate import Plate, ends_of


def drawing_of(section: MidshipSection) -> tuple[dict[str, hw.Table], hw.Plot]:
    """The plates' mid-planes coloured by thickness, the stiffeners to scale, and the neutral axis."""
    plates = sorted(section.plates, key=lambda plate: plate.thickness)
    thicknesses = np.repeat([f"{1000 * plate.thickness:.4g} mm" for plate in plates], 3)
    tables = {"drawn_plates": hw.Table({**_strokes(ends_of(plates)), "thickness": hw.Column(thicknesses)})}
    series = [hw.Series("drawn_plates", "y", "z", by="thickness")]
    if lines := [_stiffener_lines(plate) for plate in plates if plate.count]:
        tables["drawn_stiffeners"] = hw.Table(_strokes(np.vstack(lines)))
        series.insert(0, hw.Series("drawn_stiffeners", "y", "z", "Stiffeners"))
    axis = hw.Mark(label="Neutral axis", y=section.built.neutral_axis)
    return tables, hw.Plot("Midship section", series, kind="drawing", marks=(axis,), x_label="y, to port")


def _stiffener_lines(plate: Plate) -> Floats:
    profile, feet = plate.profile, plate.at(plate.stations)
    tops = feet + (plate.thickness / 2 + profile.web_height) * plate.normal
    lines = [np.stack([feet, tops], axis=1)]
    if profile.flange_breadth:
        heels = tops - (0 if profile.is_angle else profile.flange_breadth / 2) * plate.along
        lines.append(np.stack([heels, heels + profile.flange_breadth * plate.along], axis=1))
    return np.vstack(lines)


def _strokes(lines: Floats) -> dict[str, hw.Column]:
    """Lines as columns, with a gap after each to lift the pen."""
    points = np.concatenate([lines, np.full((len(lines), 1, 2), np.nan)], axis=1).reshape(-1, 2)
    return {name: hw.Column(np.ma.masked_invalid(points[:, at]), "m", name) for at, name in enumerate("yz")}


def plate_table(plates: Sequence[Plate]) -> hw.Table:
    """The plates as they were understood, without their mirror images."""
    given = [plate for plate in plates if not plate.is_mirrored]
    return hw.Table(
        name=hw.Column([plate.name for plate in given], "", "Plate"),
        breadth=hw.Column([plate.breadth for plate in given], "m", "Breadth"),
        thickness=hw.Column([plate.thickness for plate in given], "m", "Thickness", "mm"),
        stiffeners=hw.Column([_stiffeners_in_words(plate) for plate in given], "", "Stiffeners, in mm"),
        frame_spacing=hw.Column([plate.frame_spacing for plate in given], "m", "Frame spacing"),
        yield_stress=hw.Column([plate.yield_stress for plate in given], "Pa", "Yield stress", "MPa"),
        corrosion=hw.Column([plate.corrosion for plate in given], "m", "Corrosion", "mm"),
        area=hw.Column([plate.area for plate in given], "m^2", "Area"),
    )


def _stiffeners_in_words(plate: Plate) -> str:
    if not plate.count:
        return "none"
    height, web, breadth, flange = (f"{1000 * size:.4g}" for size in plate.profile[:4])
    shape = "L" if plate.profile.is_angle else "T" if plate.profile.flange_breadth else "FB"
    size = f"{height} × {web}" + (f" + {breadth} × {flange}" if plate.profile.flange_breadth else "")
    return f"{plate.count} {shape} {size} at {1000 * plate.spacing:.0f}"
