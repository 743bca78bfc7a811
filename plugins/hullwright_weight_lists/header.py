"""Find the header of a weight list, which may take several rows, and what each column is."""

import contextlib
import re
from collections.abc import Sequence
from typing import NamedTuple

import hullwright as hw
from hullwright_weight_lists.wording import plain, said_in_heading, unit_in

# Where a file has several names for one thing, the earliest wins.
_NAMES = {
    "name": "name, item name, description, item, designation, load, part, compartment, tank, component, group",
    "total_mass": "total mass, total weight, total wt",
    "mass": "mass, weight, wt, wgt",
    "unit_mass": "unit mass, unit weight, mass each, weight each, unit wt, mass per unit, weight per unit",
    "quantity": "quantity, qty, count, no off, pcs",
    "lcg": "lcg, x, xg, xcg, cog x, long arm, xm, cg x, x cog, longitudinal arm, l arm, long cg, longitudinal",
    "tcg": "tcg, y, yg, ycg, cog y, trans arm, ym, cg y, y cog, transverse arm, t arm, trans cg, transverse",
    "vcg": "vcg, z, kg, zg, zcg, cog z, vert arm, zm, cg z, z cog, vertical arm, v arm, vert cg, vertical",
    "aft": "aft, aft end, aft limit, x aft, span aft, from, x from, start, x min, x1, aft ext",
    "forward": "forward, fwd, fore, forward end, fwd end, fwd limit, x fwd, span forward, to, x to, end, x max, x2, "
    "fwd ext, fore limit, forward limit",
    "fsm": "fsm, free surface moment, total fsm, fs moment, fsmt, frsm, fs mom, fs mmt, free surface",
}
_ROLES = {
    name.replace(" ", ""): (role, rank) for role, names in _NAMES.items() for rank, name in enumerate(names.split(", "))
}
MASSES = ("total_mass", "mass", "unit_mass")
AXES = {"lcg": "x", "tcg": "y", "vcg": "z", "aft": "x", "forward": "x"}
UNITS = {**dict.fromkeys(MASSES, "kg"), "quantity": "", **dict.fromkeys(AXES, "m"), "fsm": "kg m"}
_DEEPEST = 200
_WIDEST = 200
_HARMLESS = re.compile(r"\b(?:cent(?:re|er)s?(?: +gravity)?|gravity|cog|cg|arms?|levers?|position|solid|actual)\b")


class Column(NamedTuple):
    """`doubt` is why the heading is not understood in full, though it starts with the name of `role`."""

    at: int
    heading: str
    role: str = ""
    rank: int = 0
    unit: str = ""
    facts: Sequence[tuple[str, str]] = ()
    doubt: str = ""


class Header(NamedTuple):
    """`texts` are its own rows, `lines` their lines in the file, and `first_row` the grid's row below them."""

    texts: list[list[str]]
    lines: list[int]
    first_row: int
    columns: list[Column]

    def best(self, role: str) -> list[Column]:
        named = [column for column in self.columns if column.role == role and not column.doubt]
        return [column for column in named if column.rank == min(other.rank for other in named)]

    @property
    def missing(self) -> list[str]:
        absent = [role for role in ("lcg", "vcg") if not self.best(role)]
        return absent if any(map(self.best, MASSES)) else [*absent, "mass"]

    @property
    def merit(self) -> tuple[int, int]:
        return -len(self.missing), len({column.role for column in self.columns if column.role})


def find_header(grid: hw.Grid, source: hw.WeightList) -> Header:
    """The rows, or else the comments, that name most of the columns."""
    for role in source.columns:
        if _role(role) not in _NAMES and (role, source.columns[role]) != ("margin", ""):
            raise grid.fault(f"`columns` has no key {role!r}; choose from {', '.join(_NAMES)}")
    rows = {grid.lines[row]: grid.texts(row)[:_WIDEST] for row in range(min(len(grid.lines), _DEEPEST))}
    rows |= {line: grid.split(text)[:_WIDEST] for line, text in list(grid.comments.items())[:_DEEPEST] if text.strip()}
    lines, headers = sorted(rows), []
    for at, line in enumerate(lines):
        if sum(map(bool, rows[line])) < 2 or sum(map(_is_number, rows[line])) > 1:
            continue
        own = [line]
        for below in lines[at + 1 : at + 4]:
            is_remark = below in grid.comments and (line not in grid.comments or len(rows[below]) != len(rows[line]))
            if is_remark or not _continues_header(rows[below], rows[line], grid.separator):
                break
            own.append(below)
        first_row = sum(other <= own[-1] for other in grid.lines[: _DEEPEST + 1])
        texts = [rows[each] for each in own]
        headers.append(Header(texts, own, first_row, _columns(texts, source)))
    fallback = Header([rows[lines[0]]], lines[:1], 1, _columns([rows[lines[0]]], source))
    # A row above the names belongs to the header only if it adds units; otherwise it is a title.
    best = max(headers, key=lambda header: header.merit, default=fallback)
    alike = [one for one in headers[::-1] if one.lines[-1] == best.lines[-1] and one.merit == best.merit]
    alike = alike[:1] + [one for one in alike if sum(map(bool, one.texts[0])) > 2]
    return max(alike, key=lambda one: sum(bool(column.unit) for column in one.columns), default=best)


def _is_number(text: str) -> bool:
    return bool(re.match(r"\(?[-+−]?[.,]?\d", text))


def has_formula(texts: list[str]) -> bool:
    """Whether a cell holds a spreadsheet's error, or a formula with no value; such a row is data."""
    return any(re.match(r"a formula|#[A-Z]", text) for text in texts)


def _continues_header(cells: list[str], first: list[str], separator: str) -> bool:
    """A title has one cell, in the column of names; a row of units or datums has them elsewhere."""
    if any(map(_is_number, cells)) or has_formula(cells) or (separator == " " and len(cells) != len(first)):
        return False
    filled = [at for at, cell in enumerate(cells) if cell]
    return len(filled) > 1 or any(at < len(first) and role_of(first[at]) in UNITS for at in filled)


def _role(key: str) -> str:
    return re.sub(r"[ -]", "_", key.strip().lower())


def _key(text: str) -> str:
    return re.sub(r"[\W_]+", "", plain(text))


def role_of(heading: str) -> str:
    return _named(heading)[0]


def _named(heading: str) -> tuple[str, int, str]:
    """The role whose longest name starts the heading, that name's rank, and the rest of the heading."""
    text = plain(heading)
    for word in reversed(list(re.finditer(r"[^\W_]+", text))[:5]):
        name, rest = text[: word.end()], text[word.end() :].removeprefix(".")
        if (found := _ROLES.get(_key(name))) is None or re.search(r"\w *[(\[+]", name):
            continue
        # "x from AP" and "x fwd of AP" are centres, not the ends of a span.
        runs_on = re.match(r" +(?!(?:[cm]?m|ft|in)\b)\w" if word[0] == "from" else r" +of\b| *\+", rest)
        if not (runs_on and found[0] in ("aft", "forward")):
            return *found, rest
    return "", 0, text


def _columns(texts: list[list[str]], source: hw.WeightList) -> list[Column]:
    chosen = {_role(role): heading for role, heading in source.columns.items()}
    columns = []
    for index in range(max(map(len, texts))):
        parts = [row[index] for row in texts if index < len(row) and row[index].strip("-[]() ")]
        heading = " ".join(parts)
        role, rank, rest = "", 0, ""
        for start in reversed(range(len(parts))):
            named = _named(" ".join(parts[start:]))
            if named[0] and not (role and named[2].strip() == plain(" ".join(parts[start + 1 :])) and named[0] == role):
                role, rank, rest = *named[:2], " ".join((named[2], *parts[:start]))
        picked = [key for key, given in chosen.items() if _is_picked(given, index, parts)]
        if picked:
            columns.append(_picked(index, heading, picked[0], rest if role else heading, source))
        elif not role or role in chosen or (role in MASSES and chosen.keys() & {"mass", "total_mass"}):
            columns.append(Column(index, heading))
        else:
            columns.append(_described(Column(index, heading, role, rank), rest, source))
    return columns


def _is_picked(given: str | int, index: int, parts: list[str]) -> bool:
    if str(given).isdecimal():
        return int(given) == index + 1
    names = (*parts, " ".join(parts), *(re.split(r"[(\[]", part)[0] for part in parts))
    return bool(_key(str(given))) and _key(str(given)) in map(_key, names)


def _picked(index: int, heading: str, role: str, rest: str, source: hw.WeightList) -> Column:
    """The user has said what the column is, so only its unit, datum and sign are sought among its words."""
    column = _described(Column(index, heading, role, -1), rest, source)
    if not column.doubt:
        return column
    words = said_in_heading(rest).rest.split()
    for text in (*re.findall(r"[(\[]([^)\]]*)", rest), " ".join(words[-2:]), *reversed(words)):
        if (unit := _described(column._replace(doubt=""), text, source).unit) or re.fullmatch("tons?|kn", text):
            return column._replace(unit=unit, doubt="" if unit else column.doubt)
    return column._replace(doubt="")


def _described(column: Column, rest: str, source: hw.WeightList) -> Column:
    if column.role == "name":
        return column._replace(rank=column.rank + 20 * bool(_key(rest)))
    facts, rest = said_in_heading(rest) if column.role in AXES else ([], re.sub(r"[()\[\]{},:*]|\bin\b", " ", rest))
    rest = " ".join(_HARMLESS.sub(" ", rest).split()).strip("/. ")
    rest = rest.strip("- ") if not any(key.endswith("positive") for key, _ in facts) else rest
    column = column._replace(facts=[fact for fact in facts if fact[0][0].replace("d", "x") == AXES[column.role]])
    if len(column.facts) < len(facts):
        return column._replace(doubt="it names a datum or direction of another axis")
    if column.role == "quantity" and re.fullmatch(r"pcs|nos?|off|ea|each", rest):
        return column
    try:
        return column._replace(unit=unit_in(rest, UNITS[column.role], source.mass_unit) if rest else "")
    except hw.InputError as error:
        unit = _repeated_unit(rest.split(), UNITS[column.role])
        return column._replace(unit=unit, doubt="" if unit else str(error))


def _repeated_unit(words: list[str], unit: str) -> str:
    """The unit of a column that has it both in its heading and in a row of units."""
    for at in range(1, min(len(words), 4)):
        with contextlib.suppress(hw.InputError):
            first, second = (unit_in(" ".join(half), unit) for half in (words[:at], words[at:]))
            if hw.units.convert(1.0, first, unit) == hw.units.convert(1.0, second, unit):
                return first
    return ""
