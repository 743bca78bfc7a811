"""Put the booklet together, with the contents that the IS Code asks for in part B, 3.6."""

import datetime
from collections.abc import Iterator, Sequence

import attrs

import hullwright as hw
from hullwright_report import wording
from hullwright_report.booklet import conditions, grids, results, ship, verdicts
from hullwright_report.booklet.blocks import Block, Booklet, Heading, Text, guarded, paragraphs
from hullwright_report.booklet.settings import HEADINGS, Settings
from hullwright_report.booklet.stock import Stock
from hullwright_report.ship.views import Views

_METHODS = {
    "arrangement": ("downflooding",),
    "capacities": ("sounding-tables",),
    "hydrostatics": ("hydrostatic-table",),
    "cross-curves": ("cross-curves",),
    "limiting-kg": ("limiting-kg",),
    "inclining": ("inclining",),
}
"""The methods whose results make a section."""

_ON_A_NEW_PAGE = set(HEADINGS) - {"particulars", "appendix", "methods"}


def compose(run: hw.Results) -> Booklet:
    case, stock = run.case, Stock(run)
    settings = (case.extra.get("booklet") if case else None) or Settings()
    names = (
        (settings.ship, case.hull.name if case.hull else "", case.title, case.path.stem if case.path else "")
        if case
        else ()
    )
    name = next(filter(None, names), "Unnamed ship")
    chosen, headings = settings.sections or tuple(HEADINGS), {**HEADINGS, **settings.headings}
    if not settings.sections and not results.of_field(stock, HEADINGS["damage"]):
        chosen = tuple(key for key in chosen if key != "damage")
    sections = _Sections(stock, settings, name)
    lacking = {key: cure for key in chosen if (cure := sections.lack(key))}
    # The appendix comes last in the making, wherever it stands, since it takes what the others leave.
    making = [key for key in HEADINGS if key in chosen or key in _METHODS]
    made = {key: [] if key in lacking else list(sections.blocks(key)) for key in making}

    body: list[Block] = [Heading("Verdicts and warnings", 1, new_page=True)]
    missing = {headings[key]: cure for key, cure in lacking.items()}
    if "conditions" in chosen and "conditions" not in lacking:
        absent = [m for m in conditions.PARTS if any(m not in stock.still_water(each) for each in stock.conditions)]
        missing |= {f"{headings['conditions']}: {conditions.PARTS[m]}": f'Add "{m}" to `methods`.' for m in absent}
        if not any(entry.result.checks or entry.result.status != "ok" for entry in stock.entries):
            missing[f"{headings['conditions']}: criteria"] = 'Add "is-code", or the rules that apply, to `methods`.'
    left_out = [key for key in HEADINGS if key not in chosen and (key != "damage" or not sections.lack(key))]
    body += verdicts.overview(stock, missing, [headings[key] for key in left_out])
    is_page_taken = False  # The conditions and the inclining report keep their pages to themselves.
    for key in chosen:
        is_present = key not in lacking
        body.append(Heading(headings[key], 1, new_page=is_page_taken or (is_present and key in _ON_A_NEW_PAGE)))
        body += paragraphs(settings.introductions.get(key, ""))
        body += made[key] if is_present else [Text(lacking[key], "warning", "This section is missing.")]
        is_page_taken = is_present and key in ("conditions", "damage", "inclining")

    date = settings.date or datetime.date.today().isoformat()
    issue = (settings.number, settings.revision and f"Revision {settings.revision}", date)
    return Booklet(
        title=settings.title or "Stability booklet",
        ship=name,
        issue=" · ".join(filter(None, issue)),
        settings=settings,
        cover=list(_cover(run, settings, date, len(missing))),
        body=list(_numbered(body)),
    )


class _Sections:
    """What each section holds, or lacks."""

    def __init__(self, stock: Stock, settings: Settings, name: str) -> None:
        self._stock, self._settings, self._name = stock, settings, name
        self._hull = stock.case.hull if stock.case else None
        self._drawn: Views | None = None
        self._continued: list[Block] | None = [] if "appendix" in (settings.sections or HEADINGS) else None
        self._undrawn = guarded("The drawings", self._cut_views)
        of_ship = {method for methods in _METHODS.values() for method in methods}
        errors = (entry.result for entry in stock.entries if entry.result.status == "error")
        self._unplaced = [result for result in errors if not result.condition and result.method not in of_ship]

    def lack(self, key: str) -> str:
        """What the case needs for this section, if there is nothing to put in it."""
        if key == "notes" and not self._settings.notes:
            return "Write each note under [[booklet.note]], with a `heading` and its `text`."
        if key == "arrangement":
            return "" if self._hull else "Write the booklet from a case that has a [hull]; stored results hold none."
        if key in ("summary", "conditions") and not self._stock.conditions:
            return 'Give each under [[condition]], and add "loading", "hydrostatics", "gz" and "is-code" to `methods`.'
        if key == "damage" and not results.of_field(self._stock, HEADINGS[key]):
            return 'Give the compartments and damages, and add the rules, such as "marpol-damage", to `methods`.'
        if key not in _METHODS or any(entry.result.method in _METHODS[key] for entry in self._stock.entries):
            return ""
        more = {
            "capacities": ", with each tank under [[hull.tank]]",
            "inclining": ", with the readings under [method.inclining]",
        }
        return f'Add "{_METHODS[key][0]}" to `methods`{more.get(key, "")}.'

    def blocks(self, key: str) -> Iterator[Block]:
        stock = self._stock
        match key:
            case "particulars":
                yield from ship.particulars(self._hull, self._settings, self._name)
            case "notes":
                for note in self._settings.notes:
                    yield from [Heading(note.heading)] * bool(note.heading) + paragraphs(note.text)
            case "arrangement" if self._hull:
                yield from self._undrawn
                yield from ship.arrangement(self._hull, self._drawn)
            case "summary":
                yield from conditions.summary(stock, self._unplaced)
            case "conditions":
                paper = self._settings.paper or "A4"
                yield from conditions.pages(stock, self._unplaced, self._drawn, paper, self._continued)
            case "damage":
                yield from results.rest_of(stock, results.of_field(stock, HEADINGS[key]), is_large=True)
            case "appendix":
                yield from [*(self._continued or ()), *results.appendix(stock)] or [
                    Text("There are no further results.")
                ]
            case "methods":
                yield from results.methods(stock)
        for method in _METHODS.get(key, ()):
            if entries := [entry for entry in stock.entries if entry.result.method == method]:
                yield from [Heading(entries[0].result.title)] * (key == "arrangement")
                yield from results.printed(stock, entries, is_large=key != "arrangement")

    def _cut_views(self) -> list[Block]:
        """The first condition's draught tells a pontoon from a deck, as it does for the methods."""
        afloat = (e.result for e in self._stock.entries if e.result.method == "hydrostatics" and "draught" in e.result)
        if self._hull and self._hull.mesh:
            self._drawn = Views(self._hull, next((result.value_in("draught", "m") for result in afloat), None))
        return [Text(fault, "fail") for fault in self._drawn.faults] if self._drawn else []


def _cover(run: hw.Results, settings: Settings, date: str, missing: int) -> Iterator[Block]:
    versions = dict.fromkeys(
        str(result.provenance["hullwright"]) for result in run if "hullwright" in result.provenance
    )
    lines = {
        "Document": settings.number,
        "Issued by": settings.organisation,
        "Author": settings.author or "Not given; add `author` under [booklet]",
        "Revision": settings.revision or "Not given; add `revision` under [booklet]",
        "Date": date,
        "Case file": run.case.path.name if run.case and run.case.path else "",
        "Calculated with": f"Hullwright {', '.join(versions)}",
    }
    yield grids.listing("", ("", ""), [line for line in lines.items() if line[1]])
    if (outcome := verdicts.banner(run)).style == "fail":
        yield attrs.evolve(outcome, text=f"{outcome.text} See section 1.")
    if missing:
        yield Text(
            f"It lacks {wording.counted(missing, 'part')}; see section 1.", "warning", "This booklet is not complete."
        )
    yield from paragraphs(settings.statement)


def _numbered(blocks: Sequence[Block]) -> Iterator[Block]:
    section = part = 0
    for block in blocks:
        if isinstance(block, Heading):
            section, part = (section + 1, 0) if block.level == 1 else (section, part + 1)
            block = attrs.evolve(block, number=f"{section}.{part}" if part else str(section))
        yield block
