"""Results as a fragment of HTML, for a notebook. Its styles reach nothing outside it."""

from collections.abc import Sequence

import hullwright as hw
from hullwright_report import wording
from hullwright_report.markup import Markup, tag
from hullwright_report.notices import VERDICTS, Notices
from hullwright_report.page.checks import badge
from hullwright_report.page.outline import Outline
from hullwright_report.page.records import warning_list
from hullwright_report.page.section import description, method_section
from hullwright_report.page.style import style
from hullwright_report.page.tables import Listing

_MOST_CELLS = 4000


def render(results: hw.Results) -> str:
    """One method is shown open; of several, each folds under its title and verdicts."""
    outline, sections = Outline(results), []
    for method, group in outline.methods.items():
        found = [status for status in VERDICTS if status != "ok" and any(r.status == status for r in group)]
        found += ["concern"] * any(result.concerns for result in group)
        name = tag("summary", tag("strong", outline.titles[method]), [(" ", badge(each)) for each in found])
        content = description(group), method_section(group, _folded)
        sections.append(tag("details", name, content, open="" if len(outline.methods) == 1 else None))
    warnings = warning_list(Notices(results), outline.titles, as_targets=False)
    classes = "hullwright tex2jax_ignore mathjax_ignore"  # Or Jupyter sets text between dollar signs as a formula.
    return str(tag("div", style("results"), warnings, sections or "No results.", class_=classes))


def _folded(name: str, results: Sequence[hw.Result]) -> Markup:
    listing = Listing(name, results, _MOST_CELLS)
    heading = tag("summary", listing.title, " ", tag("span", wording.counted(listing.rows, "row")))
    return tag("details", heading, listing.markup(), open=None if listing.is_long() else "")
