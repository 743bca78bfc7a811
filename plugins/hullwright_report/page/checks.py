"""The tables of checks in a method's section."""

from collections.abc import Sequence

import hullwright as hw
from hullwright_report import wording
from hullwright_report.markup import Markup, join, tag
from hullwright_report.notices import VERDICTS
from hullwright_report.page.grids import batches, heads, merged


def badge(status: str) -> Markup:
    return tag("span", "Concern" if status == "concern" else VERDICTS[status], class_=f"badge {status}")


def check_tables(results: Sequence[hw.Result]) -> Markup:
    """Every check with its clause, value, limit and margin; those of several results side by side."""
    return join(_check_table(batch) for batch in batches([result for result in results if result.checks], 3))


def _check_table(results: Sequence[hw.Result]) -> Markup:
    keyed = []
    for result in results:  # An id may stand more than once in a result.
        same_ids = wording.grouped(result.checks, lambda check: (check.id, check.unit, check.clause))
        keys = {id(check): f"{key} {index}" for key, same in same_ids.items() for index, check in enumerate(same)}
        keyed.append({keys[id(check)]: check for check in result.checks})
    notes = list(dict.fromkeys(check.note for result in results for check in result.checks if check.note))
    rows = []
    for key in merged([list(checks) for checks in keyed]):
        found = [checks[key] for checks in keyed if key in checks]
        units = {hw.shown(check.id, check)[1] for check in found}
        labels = {check.label for check in found}
        label = wording.label_of(found[0].id, found[0]) if len(labels) == 1 else wording.spelt_out(found[0].id)
        cells = [_check_cells(checks.get(key), notes, len(units) > 1, len(labels) > 1) for checks in keyed]
        name = tag("th", label, tag("small", found[0].clause) if found[0].clause else None, title=found[0].id)
        rows.append(tag("tr", name, tag("td", units.pop() if len(units) == 1 else "", class_="unit"), cells))
    places = [tag("th", wording.place_of(r), " ", badge(r.status), colspan=3, class_="group") for r in results]
    columns = [*heads("Value", class_="first"), *heads("Limit", "Margin", class_=None)] * len(results)
    head = tag("thead", tag("tr", heads("", ""), places), tag("tr", heads("Check", "Unit"), columns))
    footnotes = [tag("p", tag("sup", str(number)), " ", note, class_="note") for number, note in enumerate(notes, 1)]
    return tag("div", tag("table", head, tag("tbody", rows), class_="checks"), footnotes, class_="together")


def _check_cells(check: hw.Check | None, notes: Sequence[str], with_unit: bool, with_label: bool) -> Markup:
    if check is None:
        return join(tag("td", "–", class_="first"), tag("td"), tag("td"))
    (value, limit, margin), unit = hw.shown(check.id, check)
    verdict = "pass" if check.passed else "fail"
    remarks = [tag("small", words) for words in (unit * with_unit, check.label * with_label) if words]
    # The number of a note goes by the sign, where it cannot be read as a power.
    sign = tag("span", " ✓" if check.passed else " ✗", role="img", aria_label=verdict)
    note = tag("sup", str(notes.index(check.note) + 1)) if check.note else None
    return join(
        tag("td", value, remarks, class_="first"),
        tag("td", _relation(check), limit),
        tag("td", margin, sign, note, class_=verdict),
    )


def _relation(check: hw.Check) -> str:
    """Which side of the limit is safe, as far as the margin tells."""
    if check.is_flag or check.value is None or check.limit is None or not check.margin or check.value == check.limit:
        return ""
    return "≥ " if (check.value > check.limit) == (check.margin > 0) else "≤ "
