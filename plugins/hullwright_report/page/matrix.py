"""A method's results on a plugin's axis, with a row for each entry and a column for each condition."""

from hullwright_report.markup import Markup, join, tag
from hullwright_report.matrices import Cell, Matrix
from hullwright_report.page.grids import batches, grid, heads


def matrix_table(matrix: Matrix) -> Markup:
    tables = [
        grid(
            heads(matrix.heading, *batch),
            [tag("tr", tag("th", name), [_cell(row.get(each)) for each in batch]) for name, row in matrix.rows.items()],
            "entries",
        )
        for batch in batches(matrix.conditions, 4)
    ]
    return join(tag("h4", matrix.caption), tag("div", tables, class_="wide"), tag("p", matrix.legend, class_="note"))


def _cell(cell: Cell | None) -> Markup:
    return tag("td", cell.text, class_=cell.status) if cell else tag("td", "–")
