"""Verdicts, checks and warnings, and the section on them that no booklet goes without."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import hullwright as hw
from hullwright_report import wording
from hullwright_report.booklet.blocks import Block, Column, Text
from hullwright_report.booklet.grids import grid, listing
from hullwright_report.booklet.stock import Entry, Stock
from hullwright_report.matrices import Matrices, Matrix, tally, worst_of
from hullwright_report.notices import VERDICTS, Notices, governing

_MOST_CONDITIONS = 3


def banner(results: Sequence[hw.Result]) -> Text:
    """The outcome of some results, in a sentence or two."""
    count = Counter(result.status for result in results)
    judged, said = count["pass"] + count["fail"], []
    if count["fail"]:
        said.append(f"{count['fail']} of {wording.counted(judged, 'verdict')} fail{'s' * (count['fail'] == 1)}.")
    if count["error"]:
        said.append(f"{wording.counted(count['error'], 'calculation')} could not run.")
    if said:
        return Text(" ".join(said), "fail", "Fail" if count["fail"] else "Incomplete")
    if not judged:
        return Text("No criteria were checked.", "warning", "No verdict")
    unjudged = f" {wording.counted(count['not-applicable'], 'method')} did not apply." * bool(count["not-applicable"])
    if any(result.concerns for result in results):
        return Text(f"Every criterion that was checked is met.{unjudged}", "warning", "Pass, with concerns")
    return Text(f"Every criterion that was checked is met.{unjudged}", "pass", "Pass")


def outcome(result: hw.Result) -> Text:
    """A result's status and message."""
    said = ". ".join(filter(None, (VERDICTS[result.status] * (result.status != "ok"), result.message)))
    return Text(said, "fail" if result.status in ("fail", "error") else "body", f"{_name(result)}:")


def criteria(entries: Sequence[Entry], *, with_places: bool = False) -> list[Block]:
    """Every check, under its method's verdict and source."""
    rows: list[Sequence[str]] = []
    tones = []
    for entry in (entry for entry in entries if entry.checks):
        result = entry.result
        name = _name(result) if with_places else result.title
        told = (
            f"{name}: {VERDICTS[result.status]}",
            result.message * entry.take_outcome(),
            result.provenance.get("reference"),
            _assumed(result),
        )
        rows.append([". ".join(str(part).rstrip(".") for part in told if part), *[""] * 6])
        tones.append("group")
        for check in entry.take_checks():
            (value, limit, margin), unit = hw.shown(check.id, check)
            rows.append(
                [
                    _label(check),
                    check.clause,
                    value,
                    _sense(check) + limit,
                    margin,
                    unit,
                    "Pass" if check.passed else "FAIL",
                ]
            )
            tones.append("" if check.passed else "fail")
    headings = ("Criterion", "Clause", "Value", "Limit", "Margin", "Unit", "Verdict")
    columns = [Column(text, "", [row[at] for row in rows], at not in (2, 3, 4)) for at, text in enumerate(headings)]
    return [grid("Criteria", columns, tones, fill=True)] if rows else []


def matrix_blocks(matrix: Matrix) -> Iterator[Block]:
    """A row for each entry, and a column for each condition."""
    for start in range(0, len(matrix.conditions), _MOST_CONDITIONS):
        batch = matrix.conditions[start : start + _MOST_CONDITIONS]
        cells = [[row.get(condition) for condition in batch] for row in matrix.rows.values()]
        rows = [
            [name, *(cell.text if cell else "–" for cell in own)] for name, own in zip(matrix.rows, cells, strict=True)
        ]
        tones = ["fail" * any(cell and cell.status in ("fail", "error") for cell in own) for own in cells]
        yield listing(matrix.caption, (matrix.heading, *batch), rows, tones)
    yield Text(matrix.legend, "note")


def verdict_list(caption: str, listed: Sequence[hw.Result], matrices: Matrices) -> list[Block]:
    """A row for each result: all its failed checks, or else the one that governs. Of many alike, the worst stands."""
    rows = []
    alike = wording.grouped(listed, lambda r: (r.method, r.condition) if matrices.is_one_of_many(r) else id(r))
    results = [worst_of(same) for same in alike.values()]
    for result, same in zip(results, alike.values(), strict=True):
        failed = [check for check in result.checks if not check.passed and result.status != "pass"]
        telling = failed or filter(None, [governing(result)])
        reasons = "; ".join(filter(None, (result.message, *map(_against_limit, telling))))
        place = f"{tally(same)}; worst: " * (len(same) > 1) + wording.place_of(result)
        rows.append((result.title, place, VERDICTS[result.status], reasons))
    tones = ["fail" if result.status in ("fail", "error") else "" for result in results]
    return [listing(caption, ("Method", "For", "Verdict", "Reason"), rows, tones)] if rows else []


def warnings(notices: Notices, results: Sequence[hw.Result]) -> list[Block]:
    """The concerns and the warnings that bear on these results."""
    numbers = set(notices.of(results))
    return _concerns(results) + [
        Text(f"{n.text} ({', '.join(n.sources)})", "warning", f"W{n.number}") for n in notices if n.number in numbers
    ]


def overview(stock: Stock, missing: Mapping[str, str], left_out: Sequence[str]) -> Iterator[Block]:
    """All that is amiss, whichever sections were chosen."""
    results = [entry.result for entry in stock.entries]
    yield banner(results)
    amiss = [result for result in results if result.status in ("fail", "error")]
    yield from verdict_list("Failures and errors", amiss, stock.matrices)
    yield from _concerns(results)
    yield from verdict_list(
        "Not applicable", [result for result in results if result.status == "not-applicable"], stock.matrices
    )
    if missing:
        yield listing("Missing from this booklet", ("Section", "What to add to the case"), list(missing.items()))
    if left_out:
        yield Text("; ".join(left_out) + ".", lead="Left out by choice:")
    everywhere = set(stock.conditions) if len(stock.conditions) > 1 else None
    rows = [
        (f"W{n.number}", ", ".join(n.sources), n.text, "All" if set(n.places) == everywhere else n.where)
        for n in stock.notices
    ]
    if rows:
        yield listing("Warnings", ("No.", "From", "Warning", "Holds for"), rows)
    else:
        yield Text("No calculation gave a warning.")


def _concerns(results: Sequence[hw.Result]) -> list[Block]:
    return [Text(f"{_name(result)}: {text}", "fail", "Concern") for result in results for text in result.concerns]


def _name(result: hw.Result) -> str:
    return ", ".join(filter(None, (result.title, wording.place_of(result))))


def _against_limit(check: hw.Check) -> str:
    (value, limit, _), unit = hw.shown(check.id, check)
    found = "no value" if check.value is None else wording.amount(value, unit)
    allowed = "" if check.limit is None or check.is_flag else f", limit {_sense(check)}{wording.amount(limit, unit)}"
    return f"{_label(check)}: {found}{allowed}"


def _label(check: hw.Check) -> str:
    return wording.label_of(check.id, check) + f" ({check.note})" * bool(check.note)


def _assumed(result: hw.Result) -> str:
    """The options on which a verdict rests, with the defaults filled in."""
    options, units = result.provenance.get("options"), result.provenance.get("option_units")
    if not isinstance(options, Mapping) or not isinstance(units, Mapping):
        return ""
    said = [
        f"{wording.spelt_out(name)} {_option(name, value, units.get(name, ''))}"
        for name, value in options.items()
        if value not in (None, "", [], {})
    ]
    return f"Given: {'; '.join(said)}" if said else ""


def _option(name: str, value: object, unit: str) -> str:
    if isinstance(value, str):
        return value
    if not isinstance(value, int | float):
        return "as listed with the methods"
    (text,), shown_in = hw.shown(name, hw.Column([value], unit))
    # The rules give winds in m/s, and the trade gives pulls in tonnes.
    also = f" ({value:.4g} m/s)" if shown_in == "kn" and unit == "m/s" else ""
    also += f" ({value / hw.GRAVITY / 1000:.4g} t)" if shown_in == "kN" and unit == "N" else ""
    return wording.amount(text, shown_in) + also


def _sense(check: hw.Check) -> str:
    """The sign before a limit, where the margin tells which side of it is safe."""
    excess = 0.0 if check.is_flag or check.value is None or check.limit is None else check.value - check.limit
    product = excess * (check.margin or 0)
    return "" if not product else "≥\N{NO-BREAK SPACE}" if product > 0 else "≤\N{NO-BREAK SPACE}"
