"""Read loading conditions from a table with one to a row, or from a workbook with one to a sheet."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import attrs

import hullwright as hw

_MOST_CONDITIONS = 2000
_NAMES = ("condition", "loading_condition", "load_case", "loadcase")
_REMARKS = ("note", "notes", "remark", "remarks", "comment", "comments", "description")
_ALIASES = {"vcg": "kg", "fsm": "free_surface_moment", "water_density": "density"}
_WORDS = {"draft": "draught", "fwd": "forward", "fore": "forward"}
_FLAGS = {"yes": True, "true": True, "no": False, "false": False}
_OF_AN_ITEM = {"mass": "kg", "lcg": "m", "tcg": "m", "vcg": "m", "aft": "m", "forward": "m"}
_UNITS = {
    **{
        f.name: unit
        for f in attrs.fields(hw.LoadingCondition)
        if (unit := hw.declaration_of(f).unit) and f.name != "cog"
    },
    "lcg": "m",
    "density": "kg/m^3",
}
_PLAIN = ("water", "icing", "lightship", "sheet", "weights")
_OTHER_AXES = re.compile(
    r"\b(a?mid ?ships?|f\.?p|forward perpendicular|frames?|feet|foot|ft|inch(es)?|mm|cm|positive|imperial)\b|\+ve", re.I
)
_OF_A_CONDITION = re.compile(r"(sea ?water |water )?(density|s\.?g\b)|icing\b", re.IGNORECASE)


class _Column(NamedTuple):
    """`path` leads to its key; `unit` is the heading's, and `measures` the SI unit that it must convert to."""

    at: int
    path: tuple[str, ...]
    unit: str
    measures: str | None = None


def read_conditions(path: Path, source: hw.ConditionFile) -> list[dict[str, Any]]:
    grids = hw.read_grids(path)
    for name in (name for name in source.sheets if name not in grids):
        raise hw.InputError(f"{path}: no sheet {name!r} holds anything; {hw.suggestion(name, filter(None, grids))}")
    picked = {name: grids[name] for name in source.sheets or grids}
    tables = {name: row for name, grid in picked.items() if (row := _header(grid)) is not None}
    if "" in picked and not tables:
        raise picked[""].fault(
            "no column is headed 'condition'; add one with the names, or give a weight list as `weights`"
        )
    if tables:
        conditions = [keys for name, row in tables.items() for keys in _rows(picked[name], row, source)]
        used = {*tables, *(one.get("sheet") for keys in conditions for one in keys.get("weights", ()))}
    else:
        used = {name for name, grid in picked.items() if source.sheets or _has_numbers(grid)}
        conditions = [{"name": name.strip(), "weights": [_list(source, sheet=name)]} for name in picked if name in used]
    if not 0 < len(conditions) <= _MOST_CONDITIONS:
        raise hw.InputError(f"{path}: it holds {len(conditions):,} conditions; give 1 to {_MOST_CONDITIONS:,}")
    unread = ", ".join(repr(name) for name in picked if name not in used)
    for keys in conditions:
        warnings = [*(text for grid in picked.values() for text in grid.warnings), *keys.get("warnings", ())]
        warnings += [f"{path.name}: no condition is taken from {unread}; name those meant in `sheets`"] * bool(unread)
        for sheet in (one["sheet"] for one in keys.get("weights", ()) if one.get("sheet") in grids):
            warnings += [*_tanks_as_weights(grids[sheet], source), *_keys_over_a_list(grids[sheet])]
        keys.update({"warnings": warnings} if warnings else {})
    return conditions


def _list(source: hw.ConditionFile, **place: Any) -> dict[str, Any]:
    return {**source.weight_list, "file": source.file, **place}


def _has_numbers(grid: hw.Grid) -> bool:
    return any(sum(bool(grid.quantity(row, at)) for at in range(len(cells))) > 2 for row, cells in enumerate(grid.rows))


def _tanks_as_weights(grid: hw.Grid, source: hw.ConditionFile) -> list[str]:
    texts = {cell.casefold() for row in grid.rows for cell in row if isinstance(cell, str)}
    return [
        f"the row {tank!r} of its sheet counts as a fixed weight, and does not fill the tank of that name"
        for tank in source.tanks
        if tank.casefold() in texts
    ]


def _keys_over_a_list(grid: hw.Grid) -> list[str]:
    """A line such as "Water density | 1.000" on a sheet of weights."""
    short = (list(filter(None, grid.texts(row))) for row in range(len(grid.lines)))
    return [
        f"the line {' '.join(texts)!r:.60} of its sheet does not count; give that in a table of rows, or beside `file`"
        for texts in short
        if 0 < len(texts) <= 3 and _OF_A_CONDITION.match(texts[0])
    ]


def _spelt(text: str) -> str:
    return "_".join(_WORDS.get(word, word) for word in re.split(r"[\s_-]+", text.strip().casefold()))


def _header(grid: hw.Grid) -> int | None:
    """The row that heads a table of conditions. A title such as "Condition | Arrival" over a weight list does not."""
    for row in range(min(len(grid.lines) - 1, 20)):
        texts = [_spelt(text) for text in grid.texts(row)]
        if any(text in _NAMES for text in texts) and sum(map(bool, texts)) > 1:
            below = range(row + 1, min(row + 10, len(grid.lines)))
            wider = next((each for each in below if len(grid.rows[each]) > len(grid.rows[row])), None)
            if wider is None or not _is_words(grid, wider):
                return row
    return None


def _is_words(grid: hw.Grid, row: int) -> bool:
    return not any(grid.quantity(row, at) for at in range(len(grid.texts(row))))


def _rows(grid: hw.Grid, header: int, source: hw.ConditionFile) -> list[dict[str, Any]]:
    if len(grid.lines) - header - 1 > _MOST_CONDITIONS:
        raise grid.fault(f"there are more than {_MOST_CONDITIONS:,} conditions; give fewer")
    headings = grid.texts(header)
    columns = [_column(grid, header, at, source) for at, heading in enumerate(headings) if heading]
    columns = [column for column in columns if column.path]
    for at, column in enumerate(columns):
        if column.path in (other.path for other in columns[:at]):
            raise grid.fault("an earlier column gives the same; keep one", header, column.at)
    first = header + 1
    if _is_words(grid, first) and not any(grid.text(first, each.at) for each in columns if each.path == ("name",)):
        columns = [_with_unit(grid, first, column, grid.text(first, column.at).strip("()[]-")) for column in columns]
        first += 1
    rows, conditions = range(first, len(grid.lines)), []
    _refuse_merged(grid, rows, columns)
    doubts = _doubts(grid, header, rows, columns, source)
    for row in rows:
        grid.check_width(row, len(headings))
        for at in (at for at, text in enumerate(grid.texts(row)) if text and not any(headings[at : at + 1])):
            raise grid.fault("this cell has no heading; add one, or head it 'remarks'", row, at)
        keys: dict[str, Any] = {"warnings": doubts} if doubts else {}
        for column in (column for column in columns if grid.text(row, column.at) not in ("", "-")):
            table = keys
            for part in column.path[:-1]:
                if not isinstance(table := table.setdefault(part, {}), dict):
                    raise grid.fault(f"{part} is given both whole and in parts; keep one", row, column.at)
            table[column.path[-1]] = _value(grid, row, column)
        conditions.append(_condition(grid, row, keys, source))
    return conditions


def _with_unit(grid: hw.Grid, row: int, column: _Column, unit: str) -> _Column:
    """The column with a unit that a row of units, or a cell's format, gives."""
    if unit and column.unit and unit != column.unit:
        raise grid.fault(f"this cell says {unit!r} and its heading {column.unit!r}; make them agree", row, column.at)
    return column._replace(unit=unit or column.unit)


def _refuse_merged(grid: hw.Grid, rows: range, columns: list[_Column]) -> None:
    """All but the first of them are empty, which would leave out a weight or a filling that the sheet shows."""
    by_line, read = {grid.lines[row]: row for row in rows}, {column.at for column in columns}
    for lines, places in grid.merged:
        if (row := by_line.get(lines.start)) is not None and places.start in read and grid.text(row, places.start):
            raise grid.fault("this cell is merged with others; unmerge them, and fill in each", row, places.start)


def _doubts(grid: hw.Grid, header: int, rows: range, columns: list[_Column], source: hw.ConditionFile) -> list[str]:
    doubts = []
    if any(column.measures == "m" for column in columns):
        axes = "its rows count in metres unless they give a unit, from the aft perpendicular, to port and the baseline"
        titles = (*grid.comments.values(), *(" ".join(grid.texts(row)).strip() for row in range(header)))
        doubts += [f"{axes}, whatever the line {text!r:.80} says" for text in titles if _OTHER_AXES.search(text)]
        doubts += [f"{axes}; `weight_list` holds only for weight lists"] * bool(source.weight_list)
    for column in (column for column in columns if column.unit == "%"):
        bare = [found[0] for row in rows if (found := grid.quantity(row, column.at)) and not found[1]]
        if 0 < (most := max(bare, default=0)) <= 1:
            heading = grid.text(header, column.at)
            doubts.append(f"{most:g} under {heading!r} is read as {most:g} %; if it is a share, write {100 * most:g}")
    return [f"{source.file.name}: {text}" for text in doubts]


def _column(grid: hw.Grid, header: int, at: int, source: hw.ConditionFile) -> _Column:
    heading = grid.text(header, at)
    tanks = {prefix + _spelt(tank): tank for prefix in ("", "fill_", "fill.") for tank in source.tanks}
    found = None if _spelt(heading) in tanks else re.fullmatch(r"(.+?) ?(?:[(\[]([^()\[\]]*)[)\]]|(%))", heading)
    written, unit = (found[1], found[2] or found[3] or "") if found else (heading, "")
    name = _ALIASES.get(_spelt(written), _spelt(written))
    if name in _NAMES:
        return _Column(at, ("name",), "")
    if name in _UNITS or name in _PLAIN:
        if name in tanks:
            raise grid.fault(f"{heading!r} is both a key and a tank; head the tank 'fill {written}'", header, at)
        return _Column(at, (name,), unit, _UNITS.get(name))
    if _spelt(written) in tanks:
        return _Column(at, ("fill", tanks[_spelt(written)]), unit)
    if name in _REMARKS:
        return _Column(at, (), "")
    item = re.fullmatch(r"(?!method\.|particulars\.)(.+)[ ._](\w+)", written)
    if item and _spelt(item[1]) in tanks:
        cure = f"give its contents in one column, as in '{item[1]} (t)', '(%)' or for a sounding '(m)'"
        raise grid.fault(f"{item[1]!r} is a tank, whose centre and free surface are worked out; {cure}", header, at)
    if item and (part := _spelt(item[2])) in _OF_AN_ITEM:
        return _Column(at, ("item", item[1], part), unit, _OF_AN_ITEM[part])
    if re.fullmatch(r"[\w-]+(\.[\w-]+)+", written):
        return _Column(at, tuple(written.split(".")), unit)
    cure = hw.suggestion(name, [*_UNITS, *_PLAIN, *source.tanks, "remarks"])
    raise grid.fault(f"{heading!r} is no key of a condition, no tank, and no item's mass or centre; {cure}", header, at)


def _value(grid: hw.Grid, row: int, column: _Column) -> Any:
    """The cell as a case file would give it."""
    text = grid.text(row, column.at)
    if column.path in (("name",), ("sheet",), ("weights",)):
        return text
    if shown := grid.shown(row, column.at):
        column = _with_unit(grid, row, column, shown[1])
    if (quantity := shown or grid.quantity(row, column.at)) is None:
        if column.measures or (column.path[0] == "fill" and text.lower() not in ("full", "empty")):
            raise grid.fault(f"{text[:80]!r} is not a number; correct it", row, column.at)
        return _FLAGS.get(text.lower(), text)
    number, unit = quantity[0], quantity[1] or column.unit
    try:
        if column.measures:
            if not unit and column.measures in hw.units.MUST_CARRY_UNIT:
                raise hw.InputError("it has no unit; add one to the heading, as in 'mass (t)'")
            unit = hw.spelling_of(unit or column.measures, column.measures)
            return f"{hw.units.convert(number, unit, column.measures)!r} {column.measures}"
        value = f"{number!r} {unit}" if unit else number
        if column.path[0] == "fill":
            value = re.sub(r"m3$", "m^3", value) if isinstance(value, str) else value
            hw.structure(hw.Filling, value)
    except hw.InputError as error:
        raise grid.fault(str(error), row, column.at) from None
    return value


def _condition(grid: hw.Grid, row: int, keys: dict[str, Any], source: hw.ConditionFile) -> dict[str, Any]:
    if "name" not in keys:
        raise grid.fault("the condition has no name; give it one, and put units in the headings", row)
    if "lcg" in keys or "mass" in keys:
        if not {"mass", "lcg", "kg"} <= keys.keys():
            raise grid.fault("mass, lcg and kg go together; give all three, or a draught and kg", row)
        keys["cog"] = [keys.pop("lcg"), keys.pop("tcg", 0.0), keys.pop("kg")]
    if "density" in keys:
        kind = keys.get("water", "sea")
        keys["water"] = {**(kind if isinstance(kind, dict) else {"kind": kind}), "density": keys.pop("density")}
    lists = [_list(source, file=source.file.parent / keys.pop("weights"))] if "weights" in keys else []
    lists += [_list(source, sheet=keys.pop("sheet"))] if "sheet" in keys else []
    items = [_item(grid, row, name, parts) for name, parts in keys.pop("item", {}).items()]
    listed = {"weights": lists, "item": [item for item in items if item]}
    return {**keys, **{key: entries for key, entries in listed.items() if entries}}


def _item(grid: hw.Grid, row: int, name: str, parts: dict[str, str]) -> dict[str, Any] | None:
    if "mass" in parts and not hw.units.split(parts["mass"])[0]:
        return None
    if not {"mass", "lcg", "vcg"} <= parts.keys() or ("aft" in parts) != ("forward" in parts):
        raise grid.fault(f"{name!r} needs its mass (or 0), lcg and vcg, and both its ends or neither", row)
    span = {"span": [parts["aft"], parts["forward"]]} if "aft" in parts else {}
    return {"name": name, "mass": parts["mass"], "cog": [parts["lcg"], parts.get("tcg", 0.0), parts["vcg"]], **span}
