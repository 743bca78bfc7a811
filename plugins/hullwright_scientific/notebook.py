"""Tables and hulls as HTML for a notebook, without any other library."""

from collections.abc import Iterable
from html import escape

import numpy as np

import hullwright as hw

_OPENING = '<div class="tex2jax_ignore mathjax_ignore">'  # Or Jupyter sets text between dollar signs as a formula.
_END_ROWS = 15
_STATIONS, _WATERLINES, _BUTTOCKS = 21, 7, 7


def html_of_table(table: hw.Table) -> str:
    """In the units that the table holds. Of a long one, both ends."""
    is_long = table.rows > 2 * _END_ROWS
    rows = [*range(_END_ROWS), *range(-_END_ROWS, 0)] if is_long else list(range(table.rows))
    cells, units = [], []
    for name, column in table.columns.items():
        texts, unit = hw.shown(name, hw.Column(column.values[rows], column.unit, shown_in=column.unit))
        cells.append(texts)
        units.append(unit)
    body = [_row("td", texts) for texts in zip(*cells, strict=True)]
    if is_long:
        body.insert(_END_ROWS, _row("td", "⋮" * len(table)))
    head = _row("th", table) + (_row("th", units) if any(units) else "")
    return (
        f"{_OPENING}<table><thead>{head}</thead><tbody>{''.join(body)}</tbody></table><p>Rows: {table.rows:,}</p></div>"
    )


def html_of_hull(hull: hw.Hull) -> str:
    """Its main dimensions, its lines and what was assumed in reading it."""
    sizes = {"Length between perpendiculars": hull.lpp, "Breadth": hull.breadth, "Depth": hull.depth}
    facts = {name: f"{size:g} m" for name, size in sizes.items() if size}
    if hull.mesh:
        facts |= {"Enclosed volume": f"{hull.mesh.volume:,.6g} m³", "Triangles": f"{len(hull.mesh.faces):,}"}
    facts |= {name: str(len(parts)) for name, parts in (("Tanks", hull.tanks), ("Openings", hull.openings)) if parts}
    return (
        f"{_OPENING}<strong>{escape(hull.name or 'Hull')}</strong>{_lines(hull.mesh) if hull.mesh else ''}"
        f"<table>{''.join(_row('td', fact) for fact in facts.items())}</table>"
        f"{''.join(f'<p>Warning: {escape(text)}</p>' for text in hull.warnings)}</div>"
    )


def _row(kind: str, texts: Iterable[str]) -> str:
    return f"<tr>{''.join(f'<{kind}>{escape(text)}</{kind}>' for text in texts)}</tr>"


def _lines(mesh: hw.Mesh) -> str:
    """The profile with the sections beside it, and the plan below, all to one scale."""
    length, breadth, depth = size = np.ptp(mesh.bounds, axis=0)
    gap = 0.03 * size.max()
    scale = 900 / max(length + breadth + 3 * gap, depth + breadth + 3 * gap)
    corners = mesh.vertices[mesh.faces] - mesh.bounds[0]
    views = (
        (1, _BUTTOCKS, [0, 2], (gap, gap + depth)),
        (0, _STATIONS, [1, 2], (2 * gap + length, gap + depth)),
        (2, _WATERLINES, [0, 1], (gap, 2 * gap + depth + breadth)),
    )
    strokes = [
        "M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*ends)
        for axis, count, seen, origin in views
        for share in np.linspace(0.003, 0.997, count)
        for ends in ((_cut(corners, axis, share * size[axis])[..., seen] * [1, -1] + origin) * scale).reshape(-1, 4)
    ]
    width, height = (length + breadth + 3 * gap) * scale, (depth + breadth + 3 * gap) * scale
    path = "".join(dict.fromkeys(strokes))
    return (
        f'<svg viewBox="0 0 {width:.0f} {height:.0f}" style="display:block;max-width:{width:.0f}px" role="img" '
        f'aria-label="Lines"><path d="{path}" stroke="currentColor" stroke-width="0.6"/></svg>'
    )


def _cut(corners: hw.Floats, axis: int, level: float) -> hw.Floats:
    """The two ends of each segment in which a plane meets the triangles."""
    following = np.roll(corners, -1, axis=1)
    crosses = (corners[..., axis] < level) != (following[..., axis] < level)
    start, end = corners[crosses], following[crosses]
    share = (level - start[:, axis]) / (end[:, axis] - start[:, axis])
    points: hw.Floats = start + share[:, None] * (end - start)
    return points.reshape(-1, 2, 3)
