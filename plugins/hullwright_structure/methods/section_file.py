"""Read the plates of a section from a spreadsheet, one to a row."""

from pathlib import Path
from typing import Any

import hullwright as hw
from hullwright_structure.methods.section_options import PlateKeys


def _optional(unit: str, *aliases: str) -> hw.Heading:
    return hw.Heading(unit, aliases=aliases, required=False, gaps=True, needs_unit=bool(unit))


_COLUMNS = {
    "name": hw.Heading(aliases=("plate", "member", "strake", "item"), required=False),
    **{
        f"{axis}{number}": hw.Heading("m", aliases=(f"{axis} {end}", f"{end} {axis}", f"{axis} {way}", f"{way} {axis}"))
        for number, end, way in ((1, "start", "from"), (2, "end", "to"))
        for axis in "yz"
    },
    "thickness": hw.Heading("mm", aliases=("plate thickness", "tp", "t", "thk"), needs_unit=True),
    "stiffeners": _optional("", "count", "stiffener count", "number of stiffeners", "no of stiffeners"),
    "web_height": _optional("mm", "hw", "web depth"),
    "web_thickness": _optional("mm", "tw"),
    "flange_breadth": _optional("mm", "bf", "flange width"),
    "flange_thickness": _optional("mm", "tf"),
    "shape": hw.Heading(aliases=("profile", "stiffener type"), required=False),
    "frame_spacing": _optional("m", "span"),
    "yield_stress": _optional("MPa", "yield", "yield strength", "ReH", "fy"),
    "corrosion": _optional("mm", "corrosion addition", "tc"),
}
_IN_SI = {"mm": 1e-3, "MPa": 1e6}
"""The columns are read in the units of drawings, which an error then suggests for a heading that has none."""
_SHAPES = {"t": "tee", "l": "angle", "fb": "flat", "flat bar": "flat", "hp": "bulb", "bulb flat": "bulb", "-": ""}


def read_plates(path: Path, sheet: str | None) -> tuple[tuple[PlateKeys, ...], list[str]]:
    """The plates of a table, and what its user should know of how it was read."""
    table = hw.read_table(path, _COLUMNS, sheet=sheet)
    columns = {name: table[name].tolist() for name in table}
    for name in columns:
        if scale := _IN_SI.get(_COLUMNS[name].unit or ""):
            columns[name] = (table[name] * scale).tolist()
    plates = []
    for row in range(table.rows):
        try:
            plates.append(hw.structure(PlateKeys, _keys({name: cells[row] for name, cells in columns.items()})))
        except hw.InputError as error:
            raise table.fault(str(error), row) from None
    warnings = list(table.warnings)
    if table.unread:
        warnings.append(
            f"{path.name}: nothing was read from {', '.join(map(repr, table.unread))}; the columns that count are "
            f"{', '.join(_COLUMNS)}"
        )
    return tuple(plates), warnings


def _keys(cells: dict[str, Any]) -> dict[str, Any]:
    own = ("name", "thickness", "frame_spacing", "yield_stress", "corrosion")
    keys = {name: cells[name] for name in own if cells.get(name) is not None}
    keys["points"] = [[cells["y1"], cells["z1"]], [cells["y2"], cells["z2"]]]
    web, flange = _pair(cells, "web_height", "web_thickness"), _pair(cells, "flange_breadth", "flange_thickness")
    count, shape = cells.get("stiffeners"), (cells.get("shape") or "").lower()
    if count is None and (web or flange):
        raise hw.InputError("the stiffeners have a size but no number; give that in a column `stiffeners`")
    if count:
        if not web:
            raise hw.InputError("the stiffeners have no size; give their web_height and web_thickness")
        keys["stiffeners"] = {"count": count, "web": web, "flange": flange, "shape": _SHAPES.get(shape, shape) or None}
    return keys


def _pair(cells: dict[str, Any], first: str, second: str) -> tuple[float, float] | None:
    if bool(cells.get(first)) != bool(cells.get(second)):
        raise hw.InputError(f"only one of {first} and {second} is given; give both, or neither")
    return (cells[first], cells[second]) if cells.get(first) else None
