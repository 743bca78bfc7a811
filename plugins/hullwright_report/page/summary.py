"""The first page: the outcome, what is amiss, the headline figures and the verdicts."""

from collections import Counter
from collections.abc import Iterator, Sequence

import attrs

import hullwright as hw
from hullwright_report import wording
from hullwright_report.markup import Markup, join, tag
from hullwright_report.matrices import Matrices, tally, worst_of
from hullwright_report.notices import Notices, governing, headline
from hullwright_report.page.checks import badge
from hullwright_report.page.grids import alike, batches, grid, heads, merged
from hullwright_report.page.outline import Outline
from hullwright_report.page.records import warning_links


def outcome(results: Sequence[hw.Result], notices: Notices) -> Markup:
    """That of the whole run, in a sentence or two."""
    count = Counter(result.status for result in results)
    judged, concerned = count["pass"] + count["fail"], sum(bool(result.concerns) for result in results)
    sentences = []
    if count["fail"]:
        sentences.append(f"{count['fail']} of {wording.counted(judged, 'verdict')} fail{'s' * (count['fail'] == 1)}.")
    if count["error"]:
        sentences.append(f"{wording.counted(count['error'], 'calculation')} could not run, so this is incomplete.")
    if concerned:
        sentences.append(f"{wording.counted(concerned, 'result')} give{'s' * (concerned == 1)} cause for concern.")
    if not (count["fail"] or count["error"]):
        passing = "The one verdict is a pass." if judged == 1 else f"All {judged} verdicts pass."
        sentences.append("No criteria were checked." if not judged else "No check fails." if concerned else passing)
    if judged and count["not-applicable"]:
        sentences.append(f"{wording.counted(count['not-applicable'], 'calculation')} did not apply.")
    findings = {"fail": count["fail"], "error": count["error"], "concern": concerned, "pass": judged}
    status = next((name for name, number in findings.items() if number), "ok")
    warned = tag("a", f"Read with {wording.counted(len(notices), 'warning')}.", href="#warnings") if notices else None
    return tag("p", tag("strong", " ".join(sentences)), " ", warned, class_=f"headline {status}")


def concerns(outline: Outline) -> Markup:
    """What is amiss though no check fails. Each stands once, with the places where it holds."""
    lines = []
    for method, results in outline.methods.items():
        found = wording.grouped(((text, r) for r in results for text in r.concerns), lambda pair: pair[0])
        for text, pairs in found.items():
            places = wording.places_of([result for _, result in pairs])
            name = tag("a", outline.titles[method], href=f"#{outline.anchor(pairs[0][1])}")
            lines.append(tag("li", tag("b", name), f" ({places})" if places else None, ": ", text))
    return tag("ul", lines, class_="concerns") if lines else Markup()


def figures(outline: Outline, matrices: Matrices) -> Markup:
    """A row for each headline figure, under its method, and a column for each condition."""
    listed = [r for same in outline.methods.values() for r in wording.in_shared_units(same) if headline(r)]
    listed = [result for result in listed if not matrices.is_one_of_many(result)]
    tables = []
    for batch in batches(_conditions(listed)) if listed else ():
        rows = [row for same in _by_method(listed, matrices) for row in _figure_rows(same, batch, outline)]
        tables.append(grid([*heads("", ""), _condition_heads(batch, outline, "", None)], rows, "key-figures"))
    return join(tag("h3", "Main figures"), tag("div", tables, class_="wide")) if tables else Markup()


def _figure_rows(results: Sequence[hw.Result], batch: Sequence[str], outline: Outline) -> Iterator[Markup]:
    held = {result.condition or "": result for result in results if (result.condition or batch[0]) in batch}
    if held:
        yield tag("tr", _name(next(iter(held.values())), outline, len(batch) + 2), class_="group")
    for name in merged([headline(result) for result in held.values()]):
        values = {place: result.values[name] for place, result in held.items() if name in headline(result)}
        shown, unit = alike(name, list(values.values()), wording.levelled)
        texts = dict(zip(values, shown, strict=True))
        cells = [tag("td", texts.get(condition, texts.get("", "–"))) for condition in batch]
        label = wording.label_of(name, next(iter(values.values())))
        yield tag("tr", tag("th", label, title=name), tag("td", unit, class_="unit"), cells)


def verdicts(outline: Outline, notices: Notices, matrices: Matrices) -> Markup:
    """A row for each method that gives a verdict or could not give a result, and a column for each condition."""
    judged = [same for same in outline.methods.values() if any(result.status != "ok" for result in same)]
    judged.sort(key=lambda same: not any(result.status in ("pass", "fail") for result in same))
    listed = [result for same in judged for result in same]
    tables = []
    for batch in batches(_conditions(listed), 4) if listed else ():
        lines = []
        for found in _by_method(listed, matrices):
            if matrices.is_one_of_many(found[0]):
                lines.append(_worst_row(found, batch, outline, notices))
                continue
            by_condition = wording.grouped(found, lambda result: result.condition or "")
            if general := by_condition.pop("", None):
                lines.append(tag("tr", _name(general[0], outline), _cell(general, "", outline, notices, len(batch))))
            if telling := [r for each in batch for r in by_condition.get(each, ()) if r.status != "ok"]:
                cells = [_cell(by_condition.get(each, []), each, outline, notices) for each in batch]
                lines.append(tag("tr", _name(telling[0], outline), cells))
        headings = [*heads("Method"), _condition_heads(batch, outline, "Verdict", "text")]
        tables += [grid(headings, lines, "matrix")] if lines else []
    note = tag("p", "Each verdict names its governing check. A margin is positive on the safe side.", class_="note")
    return join(tag("h3", "Verdicts") if tables else None, tables, note if any(r.checks for r in listed) else None)


def _conditions(results: Sequence[hw.Result]) -> list[str]:
    return list(dict.fromkeys(result.condition for result in results if result.condition)) or [""]


def _by_method(results: Sequence[hw.Result], matrices: Matrices) -> list[list[hw.Result]]:
    """The results of each method in each situation, or in all of them if those are many."""

    def key(result: hw.Result) -> tuple[str, str]:
        return wording.method_of(result), "" if matrices.is_one_of_many(result) else wording.situation_of(result)

    return list(wording.grouped(results, key).values())


def _worst_row(results: Sequence[hw.Result], batch: Sequence[str], outline: Outline, notices: Notices) -> Markup:
    cells = []
    for condition in batch:
        own = [result for result in results if (result.condition or condition) == condition]
        worst = [worst_of(own)] if own else []
        notes = [text for each in worst for text in (tally(own), f"Worst: {wording.situation_of(each)}")]
        cells.append(_cell(worst, condition, outline, notices, notes=notes))
    return tag("tr", _name(attrs.evolve(results[0], axes={}, sea_state=None), outline), cells)


def _condition_heads(batch: Sequence[str], outline: Outline, unnamed: str, class_: str | None) -> list[Markup]:
    names = [
        tag("a", each, href=f"#{outline.condition_anchor(each)}") if outline.conditions.get(each) else each or unnamed
        for each in batch
    ]
    return [tag("th", name, class_=class_) for name in names]


def _name(result: hw.Result, outline: Outline, span: int | None = None) -> Markup:
    link = tag("a", outline.titles[wording.method_of(result)], href=f"#{outline.anchor(result)}")
    situation = wording.situation_of(result)
    return tag("th", link, " ", tag("small", situation) if situation else None, colspan=span)


def _cell(
    results: Sequence[hw.Result],
    condition: str,
    outline: Outline,
    notices: Notices,
    span: int | None = None,
    notes: Sequence[str] = (),
) -> Markup:
    parts = []
    for result in results:
        lines = []
        if check := governing(result):
            (value, _, margin), unit = hw.shown(check.id, check)
            name = wording.shortened(wording.label_of(check.id, check), 80)
            lacking = "no value" if check.value is None else value * check.is_flag
            lines = [
                name,
                lacking if check.margin is None or check.is_flag else f"margin {wording.amount(margin, unit)}",
            ]
            failing = sum(not each.passed for each in result.checks)
            lines.append(f"{failing} of {len(result.checks)} checks fail" if failing > 1 else "")
        lines.append(wording.shortened(result.message, 130) if result.status != "ok" else "")
        verdict = tag("a", badge(result.status), href=f"#{outline.anchor(result)}")
        links = warning_links(notices.of([result]), most=3)
        parts.append(join(verdict, " ", links, [tag("small", line) for line in (*notes, *lines) if line]))
    classes = " ".join(["text", *sorted({result.status for result in results})])
    return tag("td", parts or "–", class_=classes, colspan=span, data_condition=condition or None)
