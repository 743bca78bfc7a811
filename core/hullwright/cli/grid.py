"""A table on the terminal."""

from collections.abc import Iterator, Sequence

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments
from rich.style import Style
from rich.table import Table
from rich.text import Text

from hullwright.cli.guarded_stream import printable


class Grid:
    """`sides` has "<" or ">" for each column, to align it left or right. With no `headings` there is no rule either."""

    def __init__(self, sides: str, headings: Sequence[str] = ()) -> None:
        self._sides, self._headings = sides, [printable(heading) for heading in headings]
        self._rows: list[list[tuple[str, str]]] = []

    def add_row(self, *cells: str | tuple[str, str]) -> None:
        """Each cell is a text, or a text and its style."""
        styled = ((cell, "") if isinstance(cell, str) else cell for cell in cells)
        self._rows.append([(printable(text), style) for text, style in styled])

    def show(self, console: Console) -> None:
        """rich lays a table out slowly, so it gets only those whose cells must be wrapped."""
        stacks = [heading.split("\n") for heading in self._headings]
        head = [[(text, "dim") for text in line] for line in zip(*stacks, strict=False)]
        rows, gap = [*head, *self._rows], " " if head else ""
        widths = [max(1, *(cell_len(text) for text, _ in column)) for column in zip(*rows, strict=True)]
        total = sum(widths) + (2 + len(gap)) * len(widths) - len(gap)
        is_ragged = any(len(stack) != len(head) for stack in stacks)
        if total > console.width or is_ragged or any("\n" in text for row in rows for text, _ in row):
            console.print(self._wrapped())
            return
        lines = [list(self._line(row, widths, gap)) for row in rows]
        lines.insert(len(head), [Segment("─" * total), Segment.line()] if head else [])
        console.print(Segments([segment for line in lines for segment in line]), crop=False)

    def _line(self, row: list[tuple[str, str]], widths: list[int], gap: str) -> Iterator[Segment]:
        for index, ((text, style), width, side) in enumerate(zip(row, widths, self._sides, strict=True)):
            room = " " * (width - cell_len(text))
            padded = text + room if side == "<" else room + text
            yield Segment(f"{gap if index else ''} {padded} ", Style.parse(style) if style else None)
        yield Segment.line()

    def _wrapped(self) -> Table:
        has_head = bool(self._headings)
        table = Table(box=box.SIMPLE_HEAD if has_head else None, show_header=has_head, show_edge=False)
        table.header_style = "dim"
        for heading, side in zip(self._headings or [""] * len(self._sides), self._sides, strict=True):
            table.add_column(heading, justify="left" if side == "<" else "right", overflow="fold")
        for row in self._rows:
            table.add_row(*(Text(*cell) for cell in row))
        return table
