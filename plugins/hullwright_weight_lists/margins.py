"""Margins of a weight estimate: those in a column are added, and a row that does not give its own mass is refused."""

import itertools
import math
import re

import attrs

import hullwright as hw
from hullwright_weight_lists.cells import GAPS
from hullwright_weight_lists.conventions import Conventions
from hullwright_weight_lists.header import Column
from hullwright_weight_lists.layout import Layout
from hullwright_weight_lists.qualifiers import Rows, spare_columns
from hullwright_weight_lists.wording import MARGIN, unit_in

_INCLUDED = re.compile(r"(?i)\b(?:incl\w*|inc|with|contains?|already|after)\b|\bw/(?!o)")
_EXCLUDED = re.compile(r"(?i)\b(?:excl\w*|without|w/o|before|not|no)\b")
_OF_HEIGHT = re.compile(r"(?i)\bvcg\b|(?<![(\[\d])(?<!\d )\bkg\b(?=.*(?:margin|allow|growth))|\bon kg\b")
_OF_OTHERS = re.compile(r"(?i)\b(?:mom\w*|[lt]cg|gm|freeboard|sea|power|corrosion|cost|fresh water|stability)\b")
_AMOUNT = re.compile(r"(?i)[1-9][\d.,]* ?(?:%|per ?cent|(?:t|tonnes|kg|lt|lbs?|[cm]?m|ft)\b(?! ?(?:/|per\b)))")
_OF_ARM = re.compile(r"(?i)\b[lt]cg\b(?!.*mom)")
_LEAVE = 'to leave it out, give the list `columns = { margin = "" }`'


def check_margin_rows(layout: Layout, source: hw.WeightList, labels: dict[int, str], weighed: set[int]) -> None:
    """`labels` name the rows that the user has not settled, and `weighed` are those of them that have a mass."""
    grid = layout.grid
    if "margin" in source.columns:
        return
    for column in spare_columns(layout):
        if MARGIN.search(column.heading) and _OF_ARM.search(column.heading) and _is_filled(layout, column):
            raise grid.fault(f"{column.heading!r} is not applied; add it to the centres; {_LEAVE}", None, column.at)
    is_weighed = any(MARGIN.search(labels[row]) for row in weighed) or any(_margin_columns(layout))
    texts = {line: text for line, text in layout.notes.items() if not is_weighed or _OF_HEIGHT.search(text)}
    for row, label in labels.items():
        if row not in weighed and MARGIN.search(label):
            cells = " ".join(filter(None, grid.texts(row)))
            has_rise = _OF_HEIGHT.search(label) and re.search("[1-9]", grid.text(row, layout.columns["vcg"].at))
            texts[grid.lines[row]] = f"{cells} m" if has_rise else cells
    for line, text in sorted(texts.items()):
        if asks_for_margin(text):
            cure = (
                "give each row that it raises its rise, in a column 'VCG margin (m)'"
                if _OF_HEIGHT.search(text)
                else "write it as a row with its mass and centre, or give each row its share in a column 'Margin (%)'"
            )
            raise grid.fault(
                f"line {line} ({text[:60]!r}) gives a margin, but not the rows that bear it; {cure}, and delete the "
                f"line; {_LEAVE}"
            )


def asks_for_margin(text: str) -> bool:
    is_included = _INCLUDED.search(text) and not _EXCLUDED.search(text)
    return bool(MARGIN.search(text) and _AMOUNT.search(text) and not is_included and not _OF_OTHERS.search(text))


def check_margin_items(
    grid: hw.Grid, items: dict[int, hw.WeightItem], cells: Rows, mass_role: str, vouched: set[int]
) -> None:
    """A margin among the items needs a centre, and a mass that is not merely its percentage."""
    for row, item in items.items():
        if row in vouched or not MARGIN.search(item.name):
            continue
        if not any(cell and cell.number for cell in map(cells[row].get, ("lcg", "vcg"))):
            raise grid.fault(f"{item.name!r} has no centre; give it that of the rows that bear it", row)
        found, cell = re.search(r"(\d+(?:\.\d+)?) ?%", item.name), cells[row][mass_role]
        if found and cell and any(math.isclose(cell.number * scale, float(found[1])) for scale in (1, 100)):
            above = list(itertools.accumulate(one.mass for other, one in reversed(items.items()) if other < row))
            if not any(
                math.isclose(mass * float(found[1]) / 100, item.mass, rel_tol=0.05) for mass in above[1:] or above
            ):
                cure = f"write its mass, or give the list `items = [{grid.lines[row]}]` if that is its mass"
                raise grid.fault(f"{item.name!r} gives a margin with its percentage for a mass; {cure}", row)


def _is_filled(layout: Layout, column: Column) -> bool:
    return any(re.match(r"[-+0.,]*[1-9]", layout.grid.text(row, column.at)) for row in layout.rows)


def _margin_columns(layout: Layout) -> list[Column]:
    return [
        column
        for column in spare_columns(layout)
        if MARGIN.search(column.heading)
        and not _OF_OTHERS.search(column.heading)
        and not _EXCLUDED.search(column.heading)
        and _is_filled(layout, column)
    ]


class Margins:
    """The columns of margins, on the mass and on the height. `read_as` says by column what was made of each."""

    def __init__(self, layout: Layout, source: hw.WeightList, conventions: Conventions, mass_role: str) -> None:
        self.layout, self.grid, self.source, self.conventions = layout, layout.grid, source, conventions
        self.mass_role = mass_role
        self.read_as: dict[int, str] = {}
        self.warnings: list[str] = []

    def added_to(self, items: dict[int, hw.WeightItem]) -> dict[int, hw.WeightItem]:
        columns = [] if "margin" in self.source.columns else _margin_columns(self.layout)
        heights = [column for column in columns if _OF_HEIGHT.search(column.heading)]
        masses = {row: item.mass for row, item in items.items()}
        masses = self._raised(self.mass_role, [column for column in columns if column not in heights], masses)
        levels = self._raised("vcg", heights, {row: item.cog[2] for row, item in items.items()})
        if not self.read_as:
            return items
        return {row: attrs.evolve(one, mass=masses[row], cog=(*one.cog[:2], levels[row])) for row, one in items.items()}

    def _raised(self, role: str, columns: list[Column], bare: dict[int, float]) -> dict[int, float]:
        if not columns or _is_inclusive(self.layout.columns[role]):
            return bare
        what = "heights" if role == "vcg" else "masses"
        if inclusive := [column for column in columns if _is_inclusive(column)]:
            columns = inclusive[-1:]
        added = [self._amounts(role, column, bare) for column in columns]
        # One margin is often given twice, in per cent and in tonnes.
        if len(added) == 2 and all(abs(added[0][row] - added[1][row]) <= 0.003 * abs(bare[row]) for row in bare):
            added = added[1:]
        elif len(added) > 1:
            headings = " and ".join(repr(column.heading) for column in columns)
            raise self.grid.fault(f"{headings} each give a margin on the {what}; join them in one column; {_LEAVE}")
        column = columns[-1]
        if not any(added[0].values()):
            if inclusive:
                return bare
            raise self.grid.fault(f"only totals have a margin; give it to their items; {_LEAVE}", None, column.at)
        if not inclusive and self._is_within(role, column, bare):
            self.read_as[column.at] = f"a margin that the {what} include"
            return bare
        self.read_as |= {one.at: f"a margin on the {what}" for one in columns}
        self.warnings.append(f"the {what} were raised by the margin in {column.heading!r}; {_LEAVE}")
        return {row: value + added[0][row] for row, value in bare.items()}

    def _amounts(self, role: str, column: Column, bare: dict[int, float]) -> dict[int, float]:
        """What the column adds to each row, in SI."""
        base, is_inclusive = "m" if role == "vcg" else "kg", _is_inclusive(column)
        named = re.search(r"(?i)[(\[]([^)\]\d]+)[)\]]\s*$|\b(t|tonnes|kg|lt|lbs?|[cm]?m|ft)\s*$", column.heading)
        headed = "%" if re.search(r"(?i)%|per ?cent", column.heading) and not is_inclusive else ""
        headed = headed or (named[1] or named[2] if named and not MARGIN.search(named[0]) else "")
        amounts = dict.fromkeys(bare, 0.0)
        for row, value in bare.items():
            if self.grid.text(row, column.at).lower() in GAPS:
                continue
            number, unit = self.grid.quantity(row, column.at) or (math.nan, "")
            unit = unit or headed or (self.conventions.unit_of(role) if is_inclusive else "")
            # Under a heading in per cent, 0.05 may be a spreadsheet's 5 %.
            if math.isnan(number) or (number and not unit) or (unit == "%" and self._are_fractions(column, row)):
                example = f"'5 %' or '0.2 {'m' if role == 'vcg' else 't'}'"
                cause = f"the margin is not plain; write it with its unit, like {example}; {_LEAVE}"
                raise self.grid.fault(cause, row, column.at)
            try:
                scale = value / 100 if unit in ("%", "") else self._scale(unit, base)
            except hw.InputError as error:
                raise self.grid.fault(f"{error}; {_LEAVE}", row, column.at) from None
            amounts[row] = number * scale - value * is_inclusive
        return amounts

    def _scale(self, unit: str, base: str) -> float:
        return hw.units.convert(1.0, unit_in(unit, base, self.source.mass_unit), base)

    def _are_fractions(self, column: Column, row: int) -> bool:
        if "%" in self.grid.text(row, column.at) or not 0 < self._number(row, column) <= 0.3:
            return False
        return not any(self._number(other, column) > 0.3 for other in self.layout.rows)

    def _number(self, row: int, column: Column) -> float:
        return (self.grid.quantity(row, column.at) or (0.0, ""))[0]

    def _is_within(self, role: str, margin: Column, values: dict[int, float]) -> bool:
        """Whether another column, times any quantity, gives the same figures before the margin."""
        own, counts = self.layout.columns[role], self.layout.header.best("quantity")[:1]
        rows = [row for row in values if self._number(row, margin)][:50]

        def fits(row: int, column: Column, factors: list[Column]) -> bool:
            net = self._number(row, column) * math.prod(self._number(row, one) for one in factors)
            amount, gross = self._number(row, margin), self._number(row, own)
            is_share = "%" in margin.heading + self.grid.text(row, margin.at)
            amount *= net / 100 if is_share else 1
            return abs(net + amount - gross) < 0.4 * abs(amount)

        others = [column for column in self.layout.header.columns if column not in (own, margin)]
        return any(all(fits(row, column, factors) for row in rows) for column in others for factors in ([], counts))


def _is_inclusive(column: Column) -> bool:
    heading = column.heading
    is_sum = _INCLUDED.search(heading) or re.search(r"(?i)\w ?(?:\+|plus) ?(?:\d+ ?% ?)?[a-z]", heading)
    return bool(MARGIN.search(heading) and is_sum)
