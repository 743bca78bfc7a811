"""Build HTML and SVG in which all text is escaped unless it is marked as markup."""

import html
from collections.abc import Iterable
from typing import TypeAlias

from hullwright_report.wording import printable


class Markup(str):
    """Text that is markup already."""


Content: TypeAlias = "str | Iterable[Content] | None"


def join(*parts: Content) -> Markup:
    """The parts one after another, with plain text escaped and None left out."""
    return Markup("".join(map(_escaped, parts)))


def tag(name: str, /, *children: Content, **attributes: str | float | None) -> Markup:
    """An element. `class_` stands for class and `stroke_width` for stroke-width; None drops an attribute."""
    written = ""
    for key, value in attributes.items():
        if value is not None:
            text = _escaped(value) if isinstance(value, str) else f"{value:.5g}"
            written += f' {key.rstrip("_").replace("_", "-")}="{text}"'
    return Markup(f"<{name}{written}>{''.join(map(_escaped, children))}</{name}>")


def _escaped(part: Content) -> str:
    if isinstance(part, Markup):
        return part
    if isinstance(part, str):
        return html.escape(printable(part))
    return "" if part is None else join(*part)
