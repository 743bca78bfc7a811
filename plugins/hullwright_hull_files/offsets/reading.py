"""Bring the numbers of a table of offsets to one unit, and keep account of what was assumed."""

import math
import re
from collections.abc import Sequence

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_hull_files.offsets.cells import Column
from hullwright_hull_files.offsets.headings import FULL, HALF
from hullwright_hull_files.offsets.layout import Layout
from hullwright_hull_files.offsets.lengths import Length, cure_for
from hullwright_hull_files.offsets.titles import Titles

_FARTHEST = 1e9


@attrs.frozen(kw_only=True)
class Reading:
    """A table and its keys. All lengths are given out in `unit`, which is None where the table names none."""

    grid: hw.Grid
    layout: Layout
    titles: Titles
    unit: str | None
    units: dict[str, str]
    warnings: list[str]

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def leave_out(self, columns: Sequence[Column], why: str) -> None:
        if columns:
            names = ", ".join(repr(column.heading.text[:40]) for column in columns[:20])
            self.warn(f"ignored the columns {names} of the offsets; {why}")

    def particular(self, key: str) -> float | None:
        """`lpp`, `breadth`, `depth` or `design_draught` at the size of the table."""
        if (metres := getattr(self.layout, key)) is not None:
            return float(hw.units.convert(metres, "m", self.layout.unit or self.unit or "m") / self.layout.scale)
        stated = self.titles.design_draught() if key == "design_draught" else None
        if stated:
            self.warn(f"took the design draught, {stated.number:g}, from the title; if not so, give `design_draught`")
        return self.converted(stated, "z") if stated else None

    def need(self, key: str, why: str) -> float:
        if (size := self.particular(key)) is None:
            raise self.grid.fault(f"{why}; give `{key}`")
        return size

    def converted(self, length: Length, axis: str) -> float:
        own = length.unit or self.units.get(axis) or self.unit
        common = self.unit or self.layout.unit or "m"
        return length.number if own in (None, common) else hw.units.convert(length.number, own or "", common)

    def numbers(self, column: Column) -> list[Length]:
        """The cells as they stand, with NaN for a blank."""
        for cell in column.cells:
            is_stray = self.unit not in ("ft", "in") and re.match(r"\d+-\d+-", cell.text)
            if cell.text and (is_stray or not (cell.length and abs(cell.length.number) < _FARTHEST)):
                cure = "give a plain number, or feet-inches-eighths (2-6-4) in a table of such, or leave it empty"
                cure = cure if cell.length else cure_for(cell.text) or cure
                shown = self.grid.text(cell.row or 0, cell.column or 0)[:30]
                raise self.grid.fault(f"{shown!r} is no offset; {cure}", cell.row, cell.column)
        return [cell.length or Length(math.nan) for cell in column.cells]

    def lengths(self, lengths: Sequence[Length], axis: str, unit: str | None = None) -> Floats:
        factors = {own: self.converted(Length(1, own or unit), axis) for own in {each.unit for each in lengths}}
        return np.array([length.number * factors[length.unit] for length in lengths])

    def whole(self, axis: str, stated: str, has_unit: bool) -> str:
        """The particular of which x, y or z is a share, if any."""
        if self.layout.shares is False or (has_unit and not stated):
            return ""
        is_so = self.layout.shares or self.titles.says(r"non-? ?dimensional|dimensionless|normali[sz]ed")
        usual = {"x": "lpp", "y": "breadth", "z": "design_draught"}[axis] if is_so else ""
        return stated or self.titles.whole(axis) or usual

    def from_shares(self, shares: Floats, whole: str, axis: str, largest: float) -> Floats:
        """`largest` is the greatest of all the table's shares along this axis, and tells per cent from fractions."""
        per_cent = 100 if largest > (20 if whole != "lpp" or axis == "x" else 1) else 1
        is_half = whole == "half" or (whole == "breadth" and axis == "y" and largest / per_cent > 0.75)
        key = "breadth" if whole == "half" else whole
        if self.layout.scale != 1 and self.particular(key) is None:
            self.warn(f"took the shares of {axis} for lengths, which `scale` multiplies; if not so, give `{key}`")
            return shares
        size = self.need(key, f"the table gives {axis} as shares of the {key.replace('_', ' ')}")
        self.warn(f"read {axis} as {'per cent' if per_cent > 1 else 'shares'} of {'half ' * is_half}`{key}`")
        return shares / per_cent * size / (2 if is_half else 1)

    def heights(self, columns: Sequence[Column]) -> list[Floats]:
        """The z of each cell above the baseline."""
        result = []
        for column, z in zip(columns, self._offsets(columns, "z")[0], strict=True):
            if sign := column.heading.from_design:
                z = self.need("design_draught", f"{column.heading.text!r} counts from the waterline") + sign * z
            result.append(z if sign else self.upward(z))
        return result

    def upward(self, heights: Floats) -> Floats:
        """The table's heights as z, for they may be measured down from a line above the hull."""
        return heights if self.layout.heights_down_from is None else self.layout.heights_down_from - heights

    def half_breadths(self, columns: Sequence[Column]) -> list[Floats]:
        if factor := self.layout.half_breadth:
            factor /= 2 if self.layout.full_breadths else 1
            return [self.lengths(self.numbers(own), "y", own.heading.unit) * factor for own in columns]
        offsets, are_shares = self._offsets(columns, "y")
        if are_shares or not columns:
            return offsets
        widest = max(np.nanmax(np.abs(y), initial=0) for y in offsets)
        return [y / 2 if self._is_full(own, columns, widest) else y for own, y in zip(columns, offsets, strict=True)]

    def _offsets(self, columns: Sequence[Column], axis: str) -> tuple[list[Floats], bool]:
        raw = [self.numbers(column) for column in columns]
        largest = max((abs(each.number) for own in raw for each in own if not math.isnan(each.number)), default=0)
        offsets, are_shares = [], False
        for column, own in zip(columns, raw, strict=True):
            has_unit = bool(column.heading.unit or self.units.get(axis) or any(each.unit for each in own))
            stated = column.heading.share_of
            stated = "" if axis == "y" and stated in ("design_draught", "depth") else stated
            if whole := self.whole(axis, stated, has_unit):
                offsets.append(self.from_shares(np.array([each.number for each in own]), whole, axis, largest))
                are_shares = True
            else:
                offsets.append(self.lengths(own, axis, column.heading.unit))
        return offsets, are_shares

    def _is_full(self, column: Column, columns: Sequence[Column], widest: float) -> bool:
        if self.layout.full_breadths is not None:
            return self.layout.full_breadths
        words, said = column.words, self.titles.breadths()
        if re.search(FULL, words) or (said == "full" and not re.search("half", words)):
            self.warn("halved the full breadths of the offsets; if they are half-breadths, give full_breadths = false")
            return True
        breadth = self.particular("breadth")
        if breadth and 0.95 < widest / breadth < 1.1:
            self.warn("halved the offsets, since they reach `breadth`; if they are halves, give full_breadths = false")
            return True
        is_vague = bool(re.search("breadth|beam|width|^b\\b", words)) and not self.titles.says(HALF)
        # The breadth of a deck or a chine is of a kind with the waterlines beside it.
        is_vague = is_vague and (bool(column.heading.mark) or not any(own.heading.mark for own in columns))
        is_settled = re.search(HALF, words) or (breadth and 0.45 < widest / breadth < 0.6)
        if (is_vague or said == "either") and not is_settled:
            raise self.grid.fault(
                "it speaks of breadths, which may be full breadths or half-breadths; give full_breadths = true or false"
            )
        return False
