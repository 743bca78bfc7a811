"""Keep a loading condition to two pages, by judging how tall its blocks will be set."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from hullwright_report.booklet import grids
from hullwright_report.booklet.blocks import Abreast, Block, Figure, Grid, Heading, Text

# In ems of a table's type, as booklet.typ sets them. A page is taken a little short, since these are estimates.
_PAGE_HEIGHTS = {"A4": 85.0, "letter": 79.0}
_ROW, _LINE, _GAP = 1.32, 1.08, 1.06
_PAGES = 2


class Piece(NamedTuple):
    """Blocks that stay together. One with a `name` may go to the appendix, those of the highest `rank` first."""

    blocks: Sequence[Block]
    name: str = ""
    rank: int = 0


def fitted(pieces: Sequence[Piece], paper: str) -> tuple[list[Block], list[Block]]:
    """The blocks for the condition's own pages, and those for the appendix. What must stay may need more pages."""
    heights = [[_height(block) for block in piece.blocks] for piece in pieces]

    def pages(kept: set[int]) -> int:
        flow = [each for at in sorted(kept) for each in heights[at]]
        return _page_count(flow + [(2.0, False)] * (len(kept) < len(pieces)), _PAGE_HEIGHTS[paper])

    kept = {at for at, piece in enumerate(pieces) if not (piece.name and piece.blocks)}
    allowed, everything = max(pages(kept), _PAGES), set(range(len(pieces)))
    for at in sorted(everything - kept, key=lambda at: (pieces[at].rank, at)):
        if pages(everything) <= allowed or pages(kept | {at}) <= allowed:
            kept.add(at)
    own, moved = ([block for at in sorted(part) for block in pieces[at].blocks] for part in (kept, everything - kept))
    if names := "; ".join(dict.fromkeys(pieces[at].name for at in sorted(everything - kept))):
        own.append(Text(f"The appendix goes on with this condition: {names}.", "note"))
    return own, moved


def _page_count(flow: Sequence[tuple[float, bool]], page: float) -> int:
    count, used = 1, 0.0
    for height, can_break in flow:
        if used + height > page and not can_break:
            count, used = count + 1, 0.0
        used += height
        while used > page:
            count, used = count + 1, used - page + 6  # The table's heading is repeated.
    return count


def _height(block: Block, room: float = grids.PAGE) -> tuple[float, bool]:
    """With the gap above it, and whether a page may end within it."""
    match block:
        case Heading():
            return 2.5, False
        case Text(text, style, lead):
            size = {"warning": 1.0, "note": 1.06}.get(style, 1.2)
            lines = _lines(f"{lead} {text}", (room - 2) / size)
            return size * (1.8 + _LINE * (lines - 1)), False
        case Grid():
            return _grid_height(block), not block.is_short
        case Figure(caption, pictures, legend, notes):
            sizes = (re.search(r'viewBox="\S+ \S+ (\S+) ([^"]+)"', picture) for picture in pictures)
            drawn = sum(room * float(size[2]) / float(size[1]) for size in sizes if size)
            words = (caption, " ".join(f"swatch {label}" for _, label in legend), *notes)
            return _GAP + drawn + sum(_LINE * _lines(text, room / 1.1) + 0.2 for text in words if text), False
        case Abreast(parts, places):
            return max(_height(part, grids.room_of(places))[0] for part in parts), False


def _grid_height(grid: Grid) -> float:
    def row(cells: Sequence[str], widths: Sequence[float]) -> float:
        return _ROW + _LINE * (max(_lines(cell, width - 0.8) for cell, width in zip(cells, widths, strict=False)) - 1)

    height = _GAP + _ROW * bool(grid.caption)
    if any(column.heading for column in grid.columns):
        height += row([column.heading for column in grid.columns], grid.widths)
        height += _LINE * any(column.unit for column in grid.columns)
    for at, tone in enumerate(grid.tones):
        height += row([column.cells[at] for column in grid.columns], [grids.PAGE] if tone == "group" else grid.widths)
    return height


def _lines(text: str, width: float) -> int:
    return max(math.ceil(grids.ems(text) / max(width, 1)), 1)
