"""Settle a weight list's units, datums and signs, from its keys, its own words and its cells."""

import math
from typing import Literal

import hullwright as hw
from hullwright_weight_lists.cells import Cell
from hullwright_weight_lists.header import AXES, MASSES, UNITS, Column
from hullwright_weight_lists.wording import FRAMES, unit_in

_OWN_WAYS = {"x": "forward", "y": "port", "z": "up"}
_DATUM_CURE = 'give the list `datum = "AP"`, "midships", "FP", or the metres from the AP forward to its zero'
_TALLEST = 60  # A bare centre below this, beside others in millimetres, is in metres.


class Conventions:
    """How one list measures. `facts` are what its words say, as a key of the list, a value and where that stands."""

    def __init__(
        self,
        grid: hw.Grid,
        source: hw.WeightList,
        columns: dict[str, Column],
        cells: dict[str, list[Cell]],
        facts: list[tuple[str, str, str]],
    ) -> None:
        self._grid, self._source, self._columns, self._cells, self._facts = grid, source, columns, cells, facts
        self.warnings: list[str] = []
        self.datum: Literal["AP", "midships", "FP"] = "AP"
        self._offsets = dict.fromkeys("xyz", 0.0)
        self._ways = dict(_OWN_WAYS)
        self._scales: dict[tuple[str, str], float] = {}
        self._units = {role: column.unit for role, column in columns.items()}
        self._settle_lengths()
        self._settle_masses()
        self._settle_x()
        self._ways["y"] = self._way("y") or "port"
        self._settle_z()
        if "arm" in columns["lcg"].heading.lower():
            self._warn_of_maxsurf()

    def value(self, role: str, cell: Cell | None) -> float:
        """The cell in SI, with x forward from `datum`, y to port and z above the baseline; NaN for a gap."""
        if cell is None:
            return math.nan
        number = cell.number * self.scale(role, cell)
        if axis := AXES.get(role):
            number = self._offsets[axis] + (number if (cell.way or self._ways[axis]) == _OWN_WAYS[axis] else -number)
        if not math.isfinite(number):
            raise self._grid.fault(f"{role} has too large a number; correct it", None, self._columns[role].at)
        return number + 0.0

    def scale(self, role: str, cell: Cell) -> float:
        if (role, cell.unit) not in self._scales:
            self._scales[role, cell.unit] = self._scale(role, cell.unit or self._units[role])
        return self._scales[role, cell.unit]

    def _scale(self, role: str, unit: str) -> float:
        if unit != FRAMES:
            return hw.units.convert(1.0, unit or UNITS[role], UNITS[role])
        if self._source.frame_spacing is None or AXES[role] != "x":
            raise self._grid.fault(f"{role} is in frames; give the list `frame_spacing`, and `datum` for frame 0")
        return self._source.frame_spacing

    def describe(self, role: str) -> str:
        words = [role.replace("_", " ") + (f" in {unit}" if (unit := self._units.get(role)) else "")]
        if axis := AXES.get(role):
            origin = {"x": self.datum, "y": "the centreline", "z": "the baseline"}[axis]
            offset = f" {self._offsets[axis]:+g} m" if self._offsets[axis] else ""
            words += [f"from {origin}{offset}", f"positive {self._ways[axis]}"]
        return ", ".join(words)

    def unit_of(self, role: str) -> str:
        return self._units[role]

    def is_given(self, key: str) -> bool:
        """Whether the user has settled this with a key of the list."""
        return getattr(self._source, key) is not None and not key.endswith("unit")

    def agrees(self, key: str, value: str) -> bool:
        """Whether the list is read as this key and value would have it."""
        if key.endswith("positive"):
            return self._ways[key[0]] == value
        if key.endswith("unit"):
            roles, base = (MASSES, "kg") if key == "mass_unit" else (("lcg", "vcg"), "m")
            scales = {self.scale(role, cell) for role in roles for cell in self._cells.get(role, ())}
            return hw.units.convert(1.0, unit_in(value, base), base) in scales
        if key == "z_datum":
            return (value == "the baseline") == (not self._offsets["z"])
        return self.datum == ("AP" if value in ("frame 0", "the stern") else value)

    def _stated(self, key: str) -> str | None:
        """What the key says, or else the file."""
        said = {value: place for name, value, place in self._facts if name == key}
        if (given := getattr(self._source, key)) is not None:
            is_comparable = isinstance(given, str) and not key.endswith("unit")
            if is_comparable and (others := [place for value, place in said.items() if value != given]):
                self.warnings.append(f"`{key}` is {given!r}, and was followed against {others[0]}")
            return str(given)
        if key == "datum" and "AP" in said:
            said = {value: place for value, place in said.items() if value not in ("frame 0", "the stern")}
        if len(said) > 1:
            raise self._grid.fault(
                f"{' and '.join(dict.fromkeys(said.values()))} can be read as {' or '.join(said)}; "
                f"give the list `{key}`"
            )
        return next(iter(said), None)

    def _where(self, key: str) -> str:
        return next(place for name, _, place in self._facts if name == key)

    def _bare(self, role: str) -> list[float]:
        return [abs(cell.number) for cell in self._cells.get(role, ()) if cell.number and not cell.unit]

    def _unit(self, key: str, unit: str) -> str:
        try:
            return unit_in(stated, unit) if (stated := self._stated(key)) else ""
        except hw.InputError as error:
            raise hw.InputError(f"{error} (`{key}` of {self._source.file.name})") from None

    def _settle_lengths(self) -> None:
        roles = [role for role in self._columns if role in AXES]
        bare = [role for role in roles if not self._units[role] and self._bare(role)]
        if not bare:
            return
        named = {self._units[role] for role in roles}
        named |= {cell.unit for role in roles if not self._bare(role) for cell in self._cells.get(role, ())}
        named -= {"", FRAMES}
        unit, names = self._unit("length_unit", "m"), " and ".join(bare)
        scales = {hw.units.convert(1.0, each, "m"): each for each in sorted(named)}
        if not unit and len(scales) > 1:
            raise self._grid.fault(f"{names}: no unit, and the other lengths differ in theirs; add it to the heading")
        if not unit:
            scale, unit = next(iter(scales.items()), (1.0, "m"))
            if scale <= 0.01 and bare != ["tcg"] and max(max(self._bare(role)) for role in bare) < _TALLEST:
                unit = "m"
            masses = {self._units.get(role, "").lower() for role in MASSES}
            is_imperial = not named and masses & {"lt", "lb", "long_ton", "short_ton"}
            is_mixed = any(cell.unit not in ("", unit) for role in bare for cell in self._cells[role])
            if scale != 1 or is_imperial or is_mixed:
                self.warnings.append(f"{names}: no unit, so read in {unit}; if that is wrong, give `length_unit`")
        elif self._source.length_unit is None and unit != "m":
            self.warnings.append(f"{names}: read in {unit}, by {self._where('length_unit')}")
        self._units |= dict.fromkeys(bare, unit)

    def _settle_masses(self) -> None:
        for role in (*MASSES, "fsm"):
            if self._units.get(role) or not self._bare(role):
                continue
            mass = next((self._units[each] for each in MASSES if self._units.get(each)), "")
            if role != "fsm":
                self._units[role] = self._unit("mass_unit", "kg")
            elif mass and (self._units["vcg"] or "m") in ("m", "ft"):
                self._units[role] = f"{mass} {self._units['vcg'] or 'm'}"
                self.warnings.append(f"fsm: no unit, so read in {self._units[role]}; if wrong, add it to the heading")
            if not self._units[role]:
                example = f"{role.replace('_', ' ')} ({'t m' if role == 'fsm' else 't'})"
                cause = f"{role} has no unit; add it to the heading, as in {example!r}"
                raise self._grid.fault(cause, None, self._columns[role].at)

    def _on(self, axis: str) -> list[Cell]:
        return [cell for role, cells in self._cells.items() if AXES.get(role) == axis for cell in cells if cell.number]

    def _way(self, axis: str) -> str | None:
        """The positive direction, if it is stated. Among cells that name their side, a bare one needs it."""
        way, ways = self._stated(f"{axis}_positive"), {cell.way for cell in self._on(axis)}
        if way is None and "" in ways and len(ways) > 1 and axis != "z":
            raise self._grid.fault(
                f"some {axis} have a letter for their side and some have none; mark all, "
                f"or give the list `{axis}_positive`"
            )
        return way

    def _settle_x(self) -> None:
        datum, way, cells = self._stated("datum"), self._way("x"), self._on("x")
        is_aft = way == "aft" or any(cell.way == "aft" for cell in cells)
        if isinstance(self._source.datum, float):
            self._offsets["x"] = self._source.datum
        elif datum == "another place" or (datum == "frame 0" and way == "aft"):
            raise self._grid.fault(f"by {self._where('datum')}, x is not from the aft perpendicular; {_DATUM_CURE}")
        elif datum is None and is_aft:
            raise self._grid.fault(f"x is measured aft, but the list does not say from what datum; {_DATUM_CURE}")
        elif datum in ("midships", "FP"):
            self.datum = "FP" if datum == "FP" else "midships"
        elif datum != "AP" and (datum or any(cell.way or cell.unit == FRAMES for cell in cells)):
            self.warnings.append(f"{datum or 'the zero of x'} was taken to lie at the AP; if it does not, give `datum`")
        if way is None and datum not in (None, "AP", "frame 0", "the stern") and not all(cell.way for cell in cells):
            # Nearly all of a ship lies aft of her forward perpendicular.
            way = "aft" if datum == "FP" and sum(cell.number for cell in cells) > 0 else "forward"
            if self.datum != "AP":
                self.warnings.append(f"x from {datum} was taken as positive {way}; if it is not, give `x_positive`")
        self._ways["x"] = way or "forward"

    def _settle_z(self) -> None:
        datum, self._ways["z"] = self._stated("z_datum"), self._way("z") or "up"
        if self._source.z_datum is not None:
            self._offsets["z"] = self._source.z_datum
        elif datum == "another height" or self._ways["z"] == "down":
            raise self._grid.fault(
                "the heights are not measured up from the baseline; give the list `z_datum`, the height of their zero"
            )

    def _warn_of_maxsurf(self) -> None:
        said = {key for key, _, _ in self._facts}
        if self._source.datum is None and "datum" not in said:
            self.warnings.append("arms were taken from the AP and baseline; for another zero point give `datum`")
        if self._source.y_positive is None and "y_positive" not in said and any(not one.way for one in self._on("y")):
            self.warnings.append("y was taken as positive to port; Maxsurf's is to starboard, so give `y_positive`")
