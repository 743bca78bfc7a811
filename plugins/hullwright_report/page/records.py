"""The lists of warnings and of provenance."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import hullwright as hw
from hullwright_report import wording
from hullwright_report.markup import Markup, join, tag
from hullwright_report.notices import Notices
from hullwright_report.page.grids import grid, heads

_LONGEST_ENTRY, _MOST_RECORDS = 300, 12
_SHOWN_ELSEWHERE = {
    "method",
    "title",
    "field",
    "summary",
    "reference",
    "inherited_warnings",
    "plugin",
    "version",
    "hullwright",
}


def warning_links(numbers: Sequence[int], most: int = 40) -> Markup:
    links = [join(tag("a", f"W{number}", href=f"#warning-{number}", class_="warned"), " ") for number in numbers[:most]]
    return join(links, tag("span", f"+{len(numbers) - most}", class_="warned") if len(numbers) > most else None)


def warning_list(notices: Notices, titles: Mapping[str, str], *, as_targets: bool) -> Markup:
    rows = [
        tag(
            "tr",
            tag("th", f"W{notice.number}", class_="warned"),
            tag("th", "; ".join(titles.get(source, source) for source in notice.sources)),
            tag("td", notice.text, tag("small", notice.where), class_="text"),
            id=f"warning-{notice.number}" if as_targets else None,
        )
        for notice in notices
    ]
    return grid([], rows, "listing") if rows else Markup()


def provenance(methods: Mapping[str, Sequence[hw.Result]]) -> Markup:
    """For each method: its plugin, what it rests on, its options, and the hash of each result's inputs."""
    rows = []
    for method, results in methods.items():
        records = [result.provenance for result in results]
        plugins = dict.fromkeys(f"{record.get('plugin', '')} {record.get('version', '')}".strip() for record in records)
        entries = [
            tag("p", tag("b", f"{wording.spelt_out(key)}: "), said)
            for key in dict.fromkeys(key for record in records for key in record if key not in _SHOWN_ELSEWHERE)
            if (said := _entry(key, results))
        ]
        name = tag("th", method, [tag("small", plugin) for plugin in plugins])
        rows.append(tag("tr", name, tag("td", entries or "None recorded.", class_="text")))
    note = "Options are in SI units and degrees, with defaults filled in. Inputs are given as a hash."
    return join(tag("p", note, class_="note lead"), grid(heads("Method and plugin", "Record"), rows, "listing record"))


def _entry(key: str, results: Sequence[hw.Result]) -> str:
    """What all results record under a key, then what only some do."""
    listed = [list(_pairs(result.provenance.get(key), is_needs=key == "needs")) for result in results]
    shared = [pair for pair in listed[0] if all(pair in pairs for pairs in listed)]
    own = wording.grouped(zip(results, listed, strict=True), lambda at: ", ".join(p for p in at[1] if p not in shared))
    if len(own) > _MOST_RECORDS and all(result.axes for result in results):
        return "; ".join(filter(None, [", ".join(shared), f"{len(own):,} that differ, which --output stores"]))
    rest = [f"{text} ({', '.join(wording.place_of(r) for r, _ in found)})" for text, found in own.items() if text]
    return "; ".join(filter(None, [", ".join(shared), *rest]))


def _pairs(entry: Any, *, is_needs: bool) -> Iterator[str]:
    if not isinstance(entry, Mapping):
        yield from [] if entry is None else [_brief(entry)]
        return
    for name, item in entry.items():
        if is_needs:
            yield str(item) if str(name).replace("_", "-") == item else f"{name} from {item}"
        elif item is not None and item != []:
            yield f"{name} = {_brief(item)}"


def _brief(entry: Any) -> str:
    return wording.shortened(_written(entry), _LONGEST_ENTRY)


def _written(entry: Any) -> str:
    if isinstance(entry, Mapping):
        return "{" + ", ".join(f"{key} = {_written(item)}" for key, item in entry.items() if item is not None) + "}"
    if isinstance(entry, list | tuple):
        return "[" + ", ".join(map(_written, entry[:_LONGEST_ENTRY])) + "]"
    return f"{entry:.8g}" if isinstance(entry, float) else str(entry).lower() if isinstance(entry, bool) else str(entry)
