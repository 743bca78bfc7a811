"""Read a weight list from a table."""

import bisect
import itertools
import math
import re
from collections.abc import Iterable
from pathlib import Path

import hullwright as hw
from hullwright_weight_lists.cells import Cell, read_cell
from hullwright_weight_lists.conventions import Conventions
from hullwright_weight_lists.doubts import check_items, check_notes
from hullwright_weight_lists.header import MASSES, UNITS
from hullwright_weight_lists.layout import Layout, read_layout
from hullwright_weight_lists.margins import Margins, check_margin_items, check_margin_rows
from hullwright_weight_lists.outline import Group, indented_groups
from hullwright_weight_lists.qualifiers import REMARKS, spare_columns, switched_off, take_sides, take_units
from hullwright_weight_lists.remarks import Remarks
from hullwright_weight_lists.stale import judge_near_sums, judge_outline
from hullwright_weight_lists.totals import BARE_TOTAL, Entry, Finding, find_totals
from hullwright_weight_lists.wording import MARGIN, said_in_note, some

_FREE_SURFACE = re.compile(r"\bf\.?s\.?[cm]?\b|free.?surf|\bgg'?[fo0]?\b", re.IGNORECASE)
_FLUID_HEIGHT = re.compile(r"(?=.*\b(?:vcg|kg)f?\b).*(?:fluid|corr|virtual|effective|kgf)", re.IGNORECASE)
_REMARK = re.compile(
    r"\W*(?:(?:solid|fluid|corrected|max\w*|mean|virtual) )?"
    r"(?:[vlt]cg|k[gmb][tlf]?|gm[tlf0]?|lc[bf]|mct\w*|tpc|dra(?:ugh|f)t|(?:trim|heel|list)(?! \w{4})|righting)\b",
    re.IGNORECASE,
)
_PART = re.compile(r"\W*(?:of which|thereof|davon)\b", re.IGNORECASE)
_CENTRE = ("lcg", "tcg", "vcg")
_AGREEMENT = 0.01  # Metres, between a printed free-surface correction and that of the rows.


def read_weights(path: Path, source: hw.WeightList) -> hw.Weights:
    layout = read_layout(path, source)
    return _Reader(layout, source).weights(indented_groups(path, layout))


class _Reader:
    def __init__(self, layout: Layout, source: hw.WeightList) -> None:
        self.layout, self.grid, self.source = layout, layout.grid, source
        self.columns = dict(layout.columns)
        self.warnings: list[str] = []
        self.read_as: dict[int, str] = {}
        self.mass_role = self._mass_role()
        self.items, self.totals = self._picked("items"), self._picked("totals")
        if both := self.items & self.totals:
            raise self.grid.fault("this row is in both `items` and `totals`; keep one", min(both))
        self.remarks = [row for row in layout.rows if self._is_remark(row)]
        self.qualifiers: dict[int, str] = {}
        self.left_out = self._left_out()
        self.codes = spare_columns(layout, r"(?:e?s?wbs|sfi|group)(?: (?:no\.?|code|group))?|code")[:1]
        skipped = {*self.remarks, *self.totals, *self.left_out}
        labels = {row: self._label(row) for row in layout.rows if row not in self.totals and row not in self.left_out}
        check_margin_rows(layout, source, labels, set(filter(self._is_weighed, labels)))
        self.cells = {row: self._read_row(row) for row in layout.rows if row not in skipped}
        facts = self._facts()
        check_notes(layout, source, facts)
        self._qualify(facts)
        by_role = {role: [cell for row in self.cells.values() if (cell := row.get(role))] for role in self.columns}
        self.conventions = Conventions(self.grid, source, self.columns, by_role, facts)

    def weights(self, groups: Iterable[Group]) -> hw.Weights:
        masses = {row: self._mass(row) for row in self.cells}
        rows = [row for row, mass in masses.items() if mass]
        if not rows:
            raise self.grid.fault("every mass is zero; fill them in")
        entries = {row: self._entry(row, masses[row]) for row in rows}
        by_place = find_totals(list(entries.values()), {at for at, row in enumerate(rows) if row in self.items})
        found = {rows[at]: finding for at, finding in by_place.items()}
        judge_outline(groups, entries, found, self.items | self.totals)
        judge_near_sums(entries, found, self.items)
        self._take_findings(found)
        by_row = {row: self._item(row, masses[row]) for row in rows if row not in self.totals}
        check_items(self.layout, by_row, self.totals, self.items)
        self._warn_of_strays(list(by_row), masses)
        self._check_words(by_row)
        moment = self._free_surface_moment(list(by_row.values()))
        margins = Margins(self.layout, self.source, self.conventions, self.mass_role)
        items = list(margins.added_to(by_row).values())
        self.qualifiers |= margins.read_as
        self.warnings += margins.warnings
        self.read_as |= {row: "no mass" for row, mass in masses.items() if not mass and row not in self.read_as}
        aft = sum(item.mass for item in items if item.cog[0] <= 0)
        if self.conventions.datum == "AP" and self.source.datum is None and aft > sum(one.mass for one in items) / 4:
            self.warnings.append("much of the mass lies at or aft of x = 0, which was taken as the AP; give `datum`")
        name = self.source.file.name
        warnings = (*self._passed_over(), *self.conventions.warnings, *self.warnings)
        return hw.Weights(
            items=tuple(items),
            free_surface_moment=moment,
            datum=self.conventions.datum,
            warnings=(*self.grid.warnings, *(f"{name}: {text}" for text in warnings)),
            readings=self._readings(),
        )

    def _text(self, row: int, role: str) -> str:
        return self.grid.text(row, self.columns[role].at)[:200] if role in self.columns else ""

    def _label(self, row: int) -> str:
        """Its name; a total may have that in another column."""
        if name := self._text(row, "name"):
            return name
        words = (text for text in self.grid.texts(row) if text[:1].isalpha() and not text.startswith("a formula"))
        return next(words, "")[:200]

    def _has_number(self, row: int, role: str) -> bool:
        return role in self.columns and self.grid.quantity(row, self.columns[role].at) is not None

    def _is_weighed(self, row: int) -> bool:
        number, unit = self.grid.quantity(row, self.columns[self.mass_role].at) or (0.0, "")
        return bool(number) and unit != "%"

    def _check_words(self, items: dict[int, hw.WeightItem]) -> None:
        columns = [one.at for one in spare_columns(self.layout) if one.at not in self.qualifiers]
        counts = self.layout.header.best("quantity")[:1]
        counted = {row for row in items for one in counts if self.grid.text(row, one.at) not in ("", "1")}
        counted |= self.items | (set(items) if self.mass_role == "total_mass" and not counts else set())
        self.warnings += Remarks(self.layout, self.source, self.conventions, columns).check(items, counted, self.items)
        check_margin_items(self.grid, items, self.cells, self.mass_role, self.items)

    def _mass_role(self) -> str:
        """The column that gives the masses. The others, and a quantity that is then not needed, are left unread."""
        role = next(role for role in MASSES if role in self.columns)
        if role == "unit_mass" and "quantity" not in self.columns:
            raise self.grid.fault("there is a unit mass but no quantity; add a column 'quantity'")
        if role == "total_mass" or (role == "mass" and "unit_mass" in self.columns):
            self.columns.pop("quantity", None)
        self.columns = {other: one for other, one in self.columns.items() if other == role or other not in MASSES}
        return role

    def _picked(self, key: str) -> set[int]:
        picked = set()
        for given in getattr(self.source, key):
            wanted = " ".join(str(given).split()).casefold()
            rows = [row for row in self.layout.rows if str(self.grid.lines[row]) == wanted and isinstance(given, int)]
            rows = rows or [row for row in self.layout.rows if self._label(row).casefold() == wanted]
            if not rows:
                raise self.grid.fault(f"`{key}` has {given!r}, which is neither the name nor the line of a row")
            picked.update(rows)
        return picked

    def _is_remark(self, row: int) -> bool:
        """A figure printed below the list, such as "VCG fluid", or a total that gives no mass."""
        has_mass = self._has_number(row, self.mass_role)
        if row in self.items or (has_mass and self._has_number(row, "lcg") and self._has_number(row, "vcg")):
            return False
        label = self._label(row)
        if not has_mass and (BARE_TOTAL.fullmatch(label) or re.match(r"(?i)sub-? ?total\b", label)):
            return True
        return bool(_FREE_SURFACE.search(label) or _REMARK.match(label)) and not self._has_number(row, "fsm")

    def _left_out(self) -> list[int]:
        """Rows that the list itself says not to count."""
        reasons = {row: "a part of the row above" for row in self.layout.rows if _PART.match(self._label(row))}
        for row, column in switched_off(self.layout):
            reasons[row], self.qualifiers[column.at] = f"left out by {column.heading!r}", "whether a row counts"
        rows = sorted(reasons.keys() - self.items - self.totals - set(self.remarks))
        self.read_as |= {row: reasons[row] for row in rows}
        return rows

    def _qualify(self, facts: list[tuple[str, str, str]]) -> None:
        if column := take_units(self.layout, self.cells, self.mass_role, self.source.mass_unit):
            self.qualifiers[column.at] = "the unit of the mass"
        # Beside distances from the stern, "aft" only says where in the ship a thing is.
        stated = [value for key, value, _ in facts if key == "datum" and self.source.datum is None]
        datums = set(stated or [str(self.source.datum)])
        for role in ("tcg",) if datums <= {"AP", "frame 0", "the stern"} else ("lcg", "tcg"):
            if column := take_sides(self.layout, self.cells, role, in_remarks=role == "tcg" or datums == {"midships"}):
                self.qualifiers[column.at] = f"the side of the {role}"
                self.warnings.append(f"the side of each {role} was taken from column {column.at + 1}")

    def _warn_of_strays(self, items: list[int], masses: dict[int, float]) -> None:
        last = max(self.totals, default=None)
        if last is not None and items and items[0] < last < items[-1] and BARE_TOTAL.fullmatch(self._label(last)):
            below = [repr(self._label(row)) for row in items if row > last and row not in self.items]
            if below and not self._label(last).lower().startswith("sub"):
                self.warnings.append(f"counted as items, though below the last total: {some(below, ', ')}")
        for row, mass in masses.items():
            if not mass and MARGIN.search(self._label(row)) and self._value(row, "vcg") > 0:
                self.warnings.append(
                    f"{self._label(row)!r} (line {self.grid.lines[row]}) has no mass, so it moves no centre"
                )

    def _read_row(self, row: int) -> dict[str, Cell | None]:
        return {
            role: read_cell(self.grid, row, one, self.source) for role, one in self.columns.items() if role in UNITS
        }

    def _facts(self) -> list[tuple[str, str, str]]:
        facts = [(*fact, f"the heading {one.heading!r}") for one in self.columns.values() for fact in one.facts]
        notes = list(self.layout.notes.items())
        if "name" in self.columns:
            notes.append((self.layout.header.lines[0], self.columns["name"].heading))
        notes += [(self.layout.header.lines[0], one.heading) for one in spare_columns(self.layout, REMARKS)]
        return facts + [(*fact, f"line {line} ({text[:60]!r})") for line, text in notes for fact in said_in_note(text)]

    def _value(self, row: int, role: str) -> float:
        cell = self.cells[row].get(role)
        return math.nan if cell is None else self.conventions.value(role, cell)

    def _moment(self, row: int) -> float:
        if (moment := self._value(row, "fsm")) < 0:
            raise self.grid.fault("a free-surface moment cannot be negative; correct it", row, self.columns["fsm"].at)
        return 0.0 if math.isnan(moment) else moment

    def _mass(self, row: int) -> float:
        mass, count = self._value(row, self.mass_role), self._value(row, "quantity")
        if math.isnan(mass):
            if count == 0 or (self._moment(row) and _FREE_SURFACE.search(self._label(row))):
                return 0.0
            cause = "the mass is missing; give it, or 0, or name the row in the list's `totals` if it is no item"
            raise self.grid.fault(cause, row, self.columns[self.mass_role].at)
        if self.mass_role == "mass" and count != 1 and not math.isnan(count):
            raise self.grid.fault("beside a quantity, a mass may be each or all; head it 'unit mass' or 'total mass'")
        cell = self.cells[row].get("quantity")
        if (
            cell
            and not cell.unit
            and count > 1
            and any(self._text(other, "quantity")[-1:] == "%" for other in (row - 1, row + 1) if other in self.cells)
        ):
            self.warnings.append(f"the quantity in line {self.grid.lines[row]} was read as a count, not as per cent")
        return mass if math.isnan(count) else mass * count

    def _entry(self, row: int, mass: float) -> Entry:
        cells = [(role, self.cells[row].get(role)) for role in (self.mass_role, *_CENTRE)]
        rounding = tuple(cell.rounding * self.conventions.scale(role, cell) if cell else 0.0 for role, cell in cells)
        numbers = (mass, *(self._value(row, role) for role in _CENTRE))
        code = "".join(self.grid.text(row, column.at) for column in self.codes)
        return Entry(self.grid.lines[row], self._label(row), numbers, rounding, self._moment(row), code)

    def _take_findings(self, found: dict[int, Finding]) -> None:
        self.read_as |= dict.fromkeys(self.totals, "a total, as `totals` says")
        alike = []
        for row, (kind, reason) in sorted(found.items()):
            label, line = self._label(row), self.grid.lines[row]
            if kind == "doubt":
                raise self.grid.fault(
                    f"{label!r} {reason}; if it is their total they would count twice, so give the list "
                    f"`totals = [{line}]`, or `items = [{line}]` if it is a weight of its own",
                    row,
                )
            if kind == "total":
                self.totals.add(row)
                self.read_as[row] = f"a total {reason}"
                if reason.startswith("with"):
                    self.warnings.append(f"{label!r} (line {line}) is a total {reason}; the rows were followed")
            else:
                alike.append(f"{label!r} (line {line}) {reason}")
        if alike:
            self.warnings.append(f"counted as items, unless named in `totals`: {some(alike, '; ')}")

    def _item(self, row: int, mass: float) -> hw.WeightItem:
        x, y, z, aft, forward = (self._value(row, role) for role in (*_CENTRE, "aft", "forward"))
        for role, value in (("lcg", x), ("vcg", z)):
            if math.isnan(value):
                cause = f"{role} is missing; give it, or name the row in the list's `totals` if it is no item"
                raise self.grid.fault(cause, row, self.columns[role].at)
        if math.isnan(aft) != math.isnan(forward):
            raise self.grid.fault(
                "only one end of the item is given; fill in both 'aft' and 'forward', or neither", row
            )
        try:
            return hw.WeightItem(
                name=self._text(row, "name") or f"item {bisect.bisect(self.layout.rows, row)}",
                mass=mass,
                cog=(x, 0.0 if math.isnan(y) else y, z),
                span=None if math.isnan(aft) else (aft, forward),
            )
        except hw.InputError as error:
            raise self.grid.fault(str(error), row) from None

    def _free_surface_moment(self, items: list[hw.WeightItem]) -> float:
        """That of the rows, or else the one that a total or a footer gives, so that it is never lost."""
        moments = {row: self._moment(row) for row in self.cells if self._moment(row)}
        whole = sum(moment for row, moment in moments.items() if row not in self.totals)
        for row, moment in moments.items():
            if not self.cells[row].get(self.mass_role) and math.isclose(2 * moment, whole, rel_tol=2e-3):
                self.totals.add(row)
                self.read_as[row], whole = "a total of the free-surface moments", whole - moment
        mass = sum(item.mass for item in items)
        if mass <= 0:
            return whole
        height = sum(item.mass * item.cog[2] for item in items) / mass
        printed = {row: moment for row, moment in moments.items() if row in self.totals}
        for row in self.remarks:
            self.read_as[row] = "a remark"
            if self._has_number(row, "fsm"):
                printed[row] = self.conventions.value(
                    "fsm", read_cell(self.grid, row, self.columns["fsm"], self.source)
                )
            elif (rise := self._printed_rise(row, height)) is not None:
                printed[row] = rise * mass
            elif not whole and _FREE_SURFACE.search(self._label(row)):
                self.warnings.append(f"line {self.grid.lines[row]} was not applied; give `free_surface_moment`")
        row = max(printed, key=printed.__getitem__, default=0)
        if not printed or printed[row] - whole <= (_AGREEMENT if whole else _AGREEMENT / 10) * mass:
            return whole
        self.read_as[row] = "the free-surface moment"
        self.warnings.append(
            f"{self._label(row)!r} (line {self.grid.lines[row]}) gives a free-surface moment of "
            f"{printed[row] / 1e3:.6g} t m and the rows {whole / 1e3:.6g} t m; the greater was taken"
        )
        return printed[row]

    def _printed_rise(self, row: int, height: float) -> float | None:
        """The virtual rise of G that a footer gives in the column of heights."""
        label = self._label(row)
        if not self._has_number(row, "vcg") or re.search(r"\bgm|\bmom|fsm|\bmax|allow|limit", label, re.IGNORECASE):
            return None
        cell = read_cell(self.grid, row, self.columns["vcg"], self.source)
        if _FLUID_HEIGHT.match(label) and (rise := self.conventions.value("vcg", cell) - height) > -_AGREEMENT:
            return rise if rise > _AGREEMENT else 0.0
        return cell.number * self.conventions.scale("vcg", cell) if cell and _FREE_SURFACE.search(label) else None

    def _unread(self) -> list[str]:
        return [one.heading for one in spare_columns(self.layout) if one.heading and one.at not in self.qualifiers]

    def _passed_over(self) -> list[str]:
        texts = {self.grid.lines[row]: " ".join(filter(None, self.grid.texts(row))) for row in self.read_as}
        texts |= self.layout.notes
        passed = {
            "totals": [self.grid.lines[row] for row in sorted(self.totals)],
            "remarks": [self.grid.lines[row] for row in self.remarks if self.read_as.get(row) == "a remark"],
            "not counting, unless named in `items`": [self.grid.lines[row] for row in self.left_out],
            **self.layout.passed,
        }
        warnings = [
            f"passed over as {reason}: {some([f'{texts[line][:30]!r} (line {line})' for line in lines], ', ')}"
            for reason, lines in passed.items()
            if lines
        ]
        return warnings + [f"these columns were not read: {', '.join(self._unread()[:20])}"] * bool(self._unread())

    def _readings(self) -> tuple[hw.WeightReading, ...]:
        roles = {column.at: self.conventions.describe(role) for role, column in self.columns.items()} | self.qualifiers
        readings = [
            (f"column {column.at + 1}", column.heading, roles.get(column.at, "not read"))
            for column in self.layout.header.columns
            if column.heading or column.at in roles
        ]
        lines = {self.grid.lines[row]: (self._label(row), self.read_as.get(row, "")) for row in self.layout.rows}
        for line, text in self.layout.notes.items():
            facts = ", ".join(f"{key} = {value}" for key, value in dict.fromkeys(said_in_note(text)))
            lines[line] = text, f"a note: {facts}" if facts else "a note"
        for meaning, group in itertools.groupby(sorted(lines), key=lambda line: lines[line][1]):
            run = list(group)
            if meaning or len(run) == 1:
                readings += [(f"line {line}", lines[line][0], meaning or "an item") for line in run]
            else:
                names = f"{lines[run[0]][0]} … {lines[run[-1]][0]}"
                readings.append((f"lines {run[0]} to {run[-1]}", names, f"{len(run)} items"))
        file = self.source.file.name
        return tuple(hw.WeightReading(file=file, place=at, text=text[:100], read_as=as_) for at, text, as_ in readings)
