"""Hold an item against the words in its own row, which may give it a quantity, a datum, a side or a unit."""

import re
from collections.abc import Iterator

import hullwright as hw
from hullwright_weight_lists.conventions import Conventions
from hullwright_weight_lists.counts import quantity_in
from hullwright_weight_lists.layout import Layout
from hullwright_weight_lists.margins import asks_for_margin
from hullwright_weight_lists.qualifiers import REMARKS
from hullwright_weight_lists.wording import said_in_heading, said_in_note, some

_TELLING = re.compile(r"(?i)cg|\b(?:kg|[xyz]|from|measured|datum|origin|positive|negative|ve|in|units?)\b|\+")
_BARE_UNIT = re.compile(r"(?i)\W*(?:(kg|lbs?|tonnes|t|lt)|(ft|feet|mm|cm|inches))\W*")
_PLACED = re.compile(r"(?i)\b(?:from|(?:aft|fwd|forward) of|abaft|ref|wrt|datum)\b")
_DISTANCE = re.compile(r"(?i)(\d+(?:\.\d+)?) ?(?:m|mm|ft)? (above|below|abaft|from|(?:aft|fwd|forward)(?= of))\b")
_WHEREABOUTS = re.compile(r"(?i)\bat \w+|\bfrom [\w ]*\b(?:plan|drawing|model)s?\b")
_SIDES = {
    "port": re.compile(r"(?i)(?<!\bin )(?<!\bat )\bport(?:side)?\b(?! of [a-z]{3})|^\W*ps?\W*$"),
    "starboard": re.compile(r"(?i)\b(?:stbd?|starboard)\b|^\W*sb?\W*$"),
}
_ENDS = re.compile(r"(?i)\W*(?:(aft|abaft)|fwd|forward)(?: (?:of )?a?midships?)?\W*")


class Remarks:
    """`columns` are those whose words may bear on their row, beside that of the names."""

    def __init__(self, layout: Layout, source: hw.WeightList, conventions: Conventions, columns: list[int]) -> None:
        self.layout, self.source, self.conventions, self.columns = layout, source, conventions, columns
        self.prose = {one.at for one in layout.header.columns if re.fullmatch(REMARKS, one.heading.lower())}
        self.datums = {one.at for one in layout.header.columns if re.match(r"(?i)datum|ref\w*\.?$", one.heading)}

    def check(self, items: dict[int, hw.WeightItem], counted: set[int], vouched: set[int]) -> list[str]:
        """Refuse or warn. `items` are by row, and `counted` are the rows whose mass is known to be that of all."""
        grid, several, against, sided = self.layout.grid, [], [], []
        for row, item in items.items():
            line = grid.lines[row]
            texts = {at: text for at in self.columns if re.search("[A-Za-z]", text := grid.text(row, at)[:200])}
            words = "; ".join([item.name, *(text for at, text in texts.items() if at in self.prose)])
            if row not in counted and (finding := quantity_in(words, item)):
                if finding.kind == "doubt":
                    raise grid.fault(
                        f"{words[:80]!r} {finding.reason}; give each a row of its own, or write the mass and centre of "
                        f"them all and give the list `items = [{line}]`",
                        row,
                    )
                several.append(f"{words[:60]!r} (line {line})")
            if _is_on_other_side(item.name, item):
                sided.append(f"{item.name[:60]!r} (line {line})")
            for at, text in () if row in vouched else ((None, item.name), *texts.items()):
                if at in self.prose and re.search(r"(?i)\b(?:add|plus|excl\w*)\b|\+", text) and asks_for_margin(text):
                    cure = f"add it to the row, and give the list `items = [{line}]`"
                    raise grid.fault(f"{text[:60]!r} gives a margin that is not applied; {cure}", row, at)
                said = f"from {text}" if at in self.datums else self._without_places(text, row)
                for key, value in self._contradictions(said, item, is_remark=at in self.prose):
                    if self.conventions.is_given(key):
                        against.append(f"{text[:60]!r} (line {line})")
                        continue
                    is_named = not value.startswith("another") and key != "z_datum"
                    setting = f'{key} = "{value}"' if is_named else key
                    raise grid.fault(
                        f"{text[:60]!r} is at odds with how the list was read. If it holds for every row, give the "
                        f"list `{setting}`; if for this row alone, write the row like the others and give "
                        f"`items = [{line}]`",
                        row,
                        at,
                    )
        return [
            f"{cause}: {some(list(dict.fromkeys(texts)), ', ')}"
            for cause, texts in (
                ("the mass was taken as that of all, and not multiplied by the quantity in", several),
                ("the list's datums, signs and units were followed against", against),
                ("check `y_positive`, for the tcg was read as on the other side than is named in", sided),
            )
            if texts
        ]

    def _without_places(self, text: str, row: int) -> str:
        """ "LCG at frame 12" says where a thing is. So does "5 m aft of midships", unless 5 is the row's own figure."""
        if found := _DISTANCE.search(text):
            role = "vcg" if found[2].lower() in ("above", "below") else "lcg"
            own = self.layout.grid.quantity(row, self.layout.columns[role].at)
            is_own = own and abs(own[0]) == float(found[1])
            return f"{role} {text[found.start(2) :]}" if is_own else text[: found.start()]
        return text if re.search("(?i)origin|zero|datum", text) else _WHEREABOUTS.sub("", text)

    def _contradictions(self, text: str, item: hw.WeightItem, *, is_remark: bool) -> Iterator[tuple[str, str]]:
        """The keys that would make the list agree with the text."""
        facts = said_in_note(text) if _TELLING.search(text) and (is_remark or _is_about_figures(text)) else []
        if is_remark:
            if unit := _BARE_UNIT.fullmatch(text):
                facts += said_in_note(f"units: {unit[1] or unit[2]}")
            if _PLACED.search(text) and not re.search("[a-z]{2}", (said := said_in_heading(text)).rest):
                facts += [fact for fact in said.facts if fact[0] == "datum"]
            if not facts and _is_on_other_side(text, item):
                yield "y_positive", "starboard" if self.conventions.agrees("y_positive", "port") else "port"
            end = _ENDS.fullmatch(text) if self.conventions.datum == "midships" else None
            if end and item.cog[0] and (item.cog[0] < 0) != bool(end[1]):
                yield "x_positive", "aft" if self.conventions.agrees("x_positive", "forward") else "forward"
        yield from (fact for fact in facts if not self.conventions.agrees(*fact))


def _is_on_other_side(text: str, item: hw.WeightItem) -> bool:
    sides = [side for side, pattern in _SIDES.items() if item.cog[1] and pattern.search(text)]
    return len(sides) == 1 and (item.cog[1] > 0) != (sides[0] == "port")


def _is_about_figures(name: str) -> bool:
    return bool(re.search(r"(?i)\b(?:[lvt]cg|measured|datum|(?:weight|mass) in)\b", name))
