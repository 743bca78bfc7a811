"""The report: one HTML file with no script, and nothing to fetch."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import hullwright as hw
from hullwright_report import wording
from hullwright_report.markup import Content, Markup, join, tag
from hullwright_report.matrices import Matrices
from hullwright_report.notices import Notices
from hullwright_report.page import records, summary
from hullwright_report.page.chapters import Part, contents, sections
from hullwright_report.page.drawings import Drawings
from hullwright_report.page.inputs import inputs
from hullwright_report.page.matrix import matrix_table
from hullwright_report.page.outline import Outline
from hullwright_report.page.section import description, guarded, method_section
from hullwright_report.page.style import style
from hullwright_report.page.tables import Listing

_HEAD = Markup(
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    '<meta name="generator" content="Hullwright report, format 1">'
    '<meta http-equiv="Content-Security-Policy" '
    """content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">"""
    '<link rel="icon" href="data:,">'
)


def render(results: hw.Results) -> str:
    """The summary, then warnings, the ship, each loading condition, each field, and the appendices."""
    report = _Report(results)
    chapters = [(str(number), part) for number, part in enumerate(report.chapters(), 1)]
    chapters += zip("ABCD", report.appendices(), strict=False)
    warned = sum(part.anchor == "warnings" for _, part in chapters)  # In print they follow the verdicts on page one.
    title = _title(results.case)
    body = join(
        tag("header", tag("h1", title), tag("p", _dimensions(results.case)), tag("p", _byline(results))),
        tag("section", report.summary(), id="verdicts", aria_label="Summary"),
        sections(chapters[:warned]),
        contents([("", Part("verdicts", "Summary")), *chapters]),
        sections(chapters[warned:]),
    )
    head = tag("head", _HEAD, tag("title", title), style("results", "document"))
    return f"<!DOCTYPE html>\n{tag('html', head, tag('body', tag('main', body, class_='hullwright')), lang='en')}\n"


class _Report:
    """The appendices come last, since the chapters hand them their long tables."""

    def __init__(self, results: hw.Results) -> None:
        self._results, self._case = results, results.case
        self._outline, self._notices = Outline(results), Notices(results)
        self._matrices = Matrices(results)
        self._long_tables: dict[tuple[str, str], Part] = {}
        self._described: set[str] = set()

    def summary(self) -> Markup:
        return join(
            summary.outcome(self._results, self._notices),
            summary.concerns(self._outline),
            guarded("The main figures", partial(summary.figures, self._outline, self._matrices)),
            guarded("The verdicts", partial(summary.verdicts, self._outline, self._notices, self._matrices)),
        )

    def chapters(self) -> Iterator[Part]:
        if self._notices:
            yield Part(
                "warnings", "Warnings", records.warning_list(self._notices, self._outline.titles, as_targets=True)
            )
        case, outline = self._case, self._outline
        drawings = Drawings(case.hull, case.conditions) if case and case.hull and case.hull.mesh else None
        if drawings:
            yield Part("drawings", "The ship", guarded("The drawings", drawings.as_built))
        for name, methods in outline.conditions.items():
            afloat = guarded("Her drawing afloat", partial(drawings.afloat, name)) if drawings else None
            if afloat or methods:
                parts = self._methods(methods, under_condition=True)
                yield Part(outline.condition_anchor(name), f"Condition: {name}", afloat, parts, "condition")
        for number, (field, methods) in enumerate(outline.fields.items(), 1):
            yield Part(f"field-{number}", field, parts=self._methods(methods))

    def appendices(self) -> Iterator[Part]:
        steps = self._methods(self._outline.steps)
        if self._long_tables:
            yield Part("tables", "Appendix: long tables", parts=list(self._long_tables.values()), class_="long")
        if steps:
            yield Part("steps", "Appendix: intermediate steps", parts=steps)
        if self._case and (given := guarded("The inputs", partial(inputs, self._case))):
            yield Part("inputs", "Appendix: inputs", given)
        record = guarded("The provenance", partial(records.provenance, self._outline.methods))
        yield Part("provenance", "Appendix: provenance", record)

    def _methods(self, methods: Mapping[str, Sequence[hw.Result]], *, under_condition: bool = False) -> list[Part]:
        parts = []
        for method, results in methods.items():
            anchor, title = self._outline.anchor(results[0]), self._outline.titles[method]
            content = join(
                None if method in self._described else description(results),
                self._references(results),
                matrix_table(matrix) if (matrix := self._matrices.of(results)) else None,
                method_section(shown, partial(self._table, under_condition), name_condition=not under_condition)
                if (shown := self._matrices.in_full(results))
                else None,
            )
            self._described.add(method)
            parts.append(Part(anchor, title, content))
        return parts

    def _references(self, results: Sequence[hw.Result]) -> Content:
        outline, numbers = self._outline, self._notices.of(results)
        steps = [
            tag("a", outline.titles[method], href=f"#{outline.anchor(outline.steps[method][0])}")
            for method in outline.steps_behind(results)
        ]
        said = [
            join("It builds on: ", [("; " * bool(index), step) for index, step in enumerate(steps)], ". ")
            if steps
            else None,
            join("Read with ", records.warning_links(numbers)) if numbers else None,
        ]
        return tag("p", said, class_="note lead") if any(said) else None

    def _table(self, under_condition: bool, name: str, results: Sequence[hw.Result]) -> Content:
        """A short table in place, or the way to a long one, which stands once for all conditions."""
        method, listing = wording.method_of(results[0]), Listing(name, results)
        if not listing.is_long():
            return tag("h4", listing.title), listing.markup(with_places=not under_condition or len(results) > 1)
        if (method, name) not in self._long_tables:
            whole = (
                Listing(name, wording.in_shared_units(self._matrices.in_full(self._outline.methods[method])))
                if under_condition
                else listing
            )
            heading = ": ".join(filter(None, (self._outline.titles[method], listing.name)))
            self._long_tables[method, name] = Part(f"table-{len(self._long_tables) + 1}", heading, whole.markup())
        number = list(self._long_tables).index((method, name)) + 1
        link = tag("a", f"appendix A.{number}", href=f"#table-{number}")
        return tag("p", f"{listing.title}, {wording.counted(listing.rows, 'row')}: see ", link, ".", class_="note")


def _title(case: hw.Case | None) -> str:
    names = (case.title, case.hull.name if case.hull else "", case.path.stem if case.path else "") if case else ()
    return next(filter(None, names), "Hullwright report")


def _dimensions(case: hw.Case | None) -> str:
    hull = case.hull if case else None
    given = {"Lpp": hull.lpp, "breadth": hull.breadth, "depth": hull.depth} if hull else {}
    return " · ".join(f"{name} {metres:.5g} m" for name, metres in given.items() if metres)


def _byline(results: hw.Results) -> str:
    versions = dict.fromkeys(str(r.provenance["hullwright"]) for r in results if "hullwright" in r.provenance)
    source = results.case.path.name if results.case and results.case.path else None
    facts = [source, f"Hullwright {', '.join(versions)}".strip(), f"written {datetime.date.today().isoformat()}"]
    return " · ".join(filter(None, facts))
