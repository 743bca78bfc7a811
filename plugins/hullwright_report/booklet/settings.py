"""The table [booklet] of a case: who issues the booklet, in which words, and with which sections."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

import attrs

import hullwright as hw

HEADINGS = {
    "particulars": "Particulars and sign conventions",
    "notes": "Notes to the master",
    "arrangement": "Arrangement and openings",
    "capacities": "Capacities and tank calibration",
    "hydrostatics": "Hydrostatics",
    "cross-curves": "Cross curves of stability",
    "limiting-kg": "Limiting KG",
    "summary": "Summary of loading conditions",
    "conditions": "Loading conditions",
    "damage": "Damage stability",
    "inclining": "Inclining report",
    "appendix": "Appendix: further results",
    "methods": "Methods and sources",
}
"""The sections that can be chosen, in their usual order."""

_LARGEST_LOGO = 8 << 20


@attrs.frozen(kw_only=True)
class Note:
    """A note to the master, as plain text in which a blank line starts a paragraph."""

    heading: str = hw.option(default="")
    text: str = hw.option(default="")
    file: Path | None = hw.option(default=None, doc="A text file, in place of `text`")

    def __attrs_post_init__(self) -> None:
        if bool(self.text.strip()) == (self.file is not None):
            raise hw.InputError("a note takes either `text` or a `file`; give just one")
        if self.file:
            object.__setattr__(self, "text", hw.read_text(self.file))
            object.__setattr__(self, "file", None)

    @staticmethod
    def from_shorthand(given: Any) -> dict[str, Any]:
        return {"text": given}


@attrs.frozen(kw_only=True)
class SharedSettings:
    """What a file that several cases share may hold."""

    title: str = hw.option(default="", doc='By default "Stability booklet"')
    ship: str = hw.option(default="", doc="By default the hull's name, or else the case's title")
    organisation: str = hw.option(default="", doc="Who issues it")
    author: str = hw.option(default="")
    number: str = hw.option(default="", doc="The document's number")
    revision: str = hw.option(default="")
    date: str = hw.option(default="", doc="By default the day on which it is written")
    logo: Path | None = hw.option(default=None, doc="A PNG, JPEG or SVG file for the title page")
    statement: str = hw.option(default="", doc="Text for the title page, such as the terms of approval")
    footer: str = hw.option(default="", doc="A line at the foot of every page")
    particulars: Mapping[str, str] = hw.option(default=attrs.Factory(dict), doc='Further lines, as in Flag = "Norway"')
    notes: tuple[Note, ...] = hw.option(default=(), key="note", doc="Notes to the master")
    sections: tuple[str, ...] = hw.option(default=(), doc=f"In order; by default {', '.join(HEADINGS)}")
    headings: Mapping[str, str] = hw.option(default=attrs.Factory(dict), doc="Your own, by section")
    introductions: Mapping[str, str] = hw.option(default=attrs.Factory(dict), doc="Text that opens a section")
    paper: Literal["A4", "letter"] | None = hw.option(default=None, doc="By default A4")
    fonts: tuple[Path, ...] = hw.option(default=(), doc="Folders of fonts, for letters that no installed font has")

    def __attrs_post_init__(self) -> None:
        for key in ("sections", "headings", "introductions"):
            for name in (name for name in getattr(self, key) if name not in HEADINGS):
                raise hw.InputError(f"{key}: there is no section {name!r}; {hw.suggestion(name, HEADINGS)}")
        if len(set(self.sections)) < len(self.sections):
            raise hw.InputError("sections: one is named twice; name each once")
        for folder in (folder for folder in self.fonts if not folder.is_dir()):
            raise hw.InputError(f"fonts: {folder} is no folder; name the folder that holds the font files")
        if self.logo:
            read_logo(self.logo)


@attrs.frozen(kw_only=True)
class Settings(SharedSettings):
    """The stability booklet's title page, notes to the master, wording and sections."""

    shared: Path | None = hw.option(default=None, doc="A file with a [booklet] table, to which this one adds")

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.shared is None:
            return
        keys = hw.read_toml(self.shared, newest_format=1)
        if list(keys) != ["booklet"]:
            raise hw.InputError(f"{self.shared}: a shared file holds `format = 1` and one table; head that [booklet]")
        house = hw.structure(SharedSettings, keys["booklet"], hw.Source("booklet", self.shared))
        for name in attrs.fields_dict(SharedSettings):
            own, theirs = getattr(self, name), getattr(house, name)
            if isinstance(own, Mapping):
                own = {**theirs, **own}
            object.__setattr__(self, name, theirs + own if name in ("notes", "fonts") else own or theirs)
        object.__setattr__(self, "shared", None)  # So that a copy does not add the notes again.


def read_logo(path: Path) -> tuple[bytes, str]:
    """The content of a picture, and its media type."""
    content = hw.read_bytes(path, limit=_LARGEST_LOGO)
    if content.startswith((b"\x89PNG", b"\xff\xd8\xff")):
        return content, "image/png" if content.startswith(b"\x89") else "image/jpeg"
    if b"<svg" in content[:4096]:
        return content, "image/svg+xml"
    raise hw.InputError(f"logo: {path} is no PNG, JPEG or SVG picture; save it as one")


BOOKLET = hw.Key(name="booklet", holds=Settings)
