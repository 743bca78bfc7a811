"""SVG primitives on points in pixels, as arrays (n, 2) in which a row of NaN is a gap."""

import functools
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from hullwright import Floats
from hullwright_report.markup import Content, Markup, tag
from hullwright_report.wording import shortened

FONT_SIZE = 12
INK, FAINT_INK, GRID = "#1f2933", "#66727f", "#e1e6eb"

_MOST_CHUNKS = 500


def canvas(width: float, height: float, title: str, *content: Content) -> Markup:
    """A picture that scales with its container. It has no ids, so any number can share a page."""
    return tag(
        "svg",
        *content,
        viewBox=f"0 0 {width:.0f} {height:.0f}",
        role="img",
        aria_label=title,
        font_size=FONT_SIZE,
        fill=INK,
        stroke_linejoin="round",
    )


@functools.lru_cache(maxsize=1024)
def text_width(words: str) -> float:
    """A generous estimate for a sans-serif font, px."""
    ems = (
        0.3
        if letter in " .,:;'il()|"
        else 1.0
        if letter in "MWm%@" or letter > "\u2000"
        else 0.57 + 0.13 * letter.isupper()
        for letter in words
    )
    return FONT_SIZE * sum(ems)


def text(x: float, y: float, words: str, anchor: str = "middle", *, turn: float = 0, **style: str | float) -> Markup:
    """Words whose middle height is at `y`."""
    transform = f"rotate({turn:g} {x:.1f} {y:.1f})" if turn else None
    return tag("text", words, x=round(x, 1), y=round(y + 4, 1), text_anchor=anchor, transform=transform, **style)


def fitted(x: float, y: float, words: str, room: float, turn: float = 0) -> Markup:
    """A title, in smaller type where it is too long."""
    words = shortened(words, 70)
    size = FONT_SIZE * min(1, room / max(text_width(words), 1))
    return text(x, y, words, turn=turn, font_size=round(size, 1)) if words else Markup()


def haloed(*texts: Content) -> Markup:
    """Text that stays legible over lines."""
    return tag("g", *texts, stroke="#fff", stroke_width=3, stroke_opacity=0.85, paint_order="stroke")


def stroke(outline: str, colour: str, width: float = 1, **style: str | float | None) -> Markup:
    return tag("path", d=outline, fill="none", stroke=colour, stroke_width=width, **style) if outline else Markup()


def fill(outline: str, colour: str, **style: str | float | None) -> Markup:
    return tag("path", d=outline, fill=colour, **style) if outline else Markup()


def dots(points: Floats, colour: str, diameter: float = 5.5) -> Markup:
    """One dot for each place that is taken; a crowd is drawn smaller, on a coarser grid."""
    points = points[np.isfinite(points).all(axis=1)]
    step, diameter = (0.1, diameter) if len(points) < 400 else (1.0 if len(points) < 5000 else 2.5, 3)
    places = np.unique(np.round(points / step), axis=0) * step
    return stroke("".join(f"M{x:.5g} {y:.5g}h0" for x, y in places.tolist()), colour, diameter, stroke_linecap="round")


def stretches(present: ArrayLike) -> Iterator[slice]:
    """Each run of True."""
    padded = np.concatenate([[False], np.asarray(present), [False]])
    ends = (padded[1:] != padded[:-1]).nonzero()[0].tolist()
    return map(slice, ends[::2], ends[1::2])


def polyline(points: Floats, *, closed: bool = False) -> str:
    """Path data through the points, broken at gaps."""
    rounded = np.round(points, 1)
    pieces = []
    for stretch in stretches(np.isfinite(rounded).all(axis=1)):
        run = rounded[stretch]
        run = run[np.concatenate([[True], (run[1:] != run[:-1]).any(axis=1)])]
        pieces.append("M" + ("%g " * run.size % tuple(run.ravel().tolist()))[:-1] + "Z" * closed)
    return "".join(pieces)


def segment(x0: float, y0: float, x1: float, y1: float) -> str:
    return f"M{x0:.1f} {y0:.1f} {x1:.1f} {y1:.1f}"


def thinned(points: Floats) -> Floats:
    """A long line with fewer points: the extremes of each short piece, so that no peak is lost."""
    steps = np.diff(points[np.isfinite(points[:, 0]), 0])
    chunks = _MOST_CHUNKS if (steps >= 0).all() or (steps <= 0).all() else 8 * _MOST_CHUNKS
    if len(points) <= 3 * chunks:
        return points
    size = -(-len(points) // chunks)
    blocks = np.pad(points, ((0, -len(points) % size), (0, 0)), mode="edge").reshape(-1, size, 2)
    gaps = np.isnan(blocks).any(axis=2, keepdims=True)
    picks = [np.where(gaps, np.inf, blocks).argmin(axis=1), np.where(gaps, -np.inf, blocks).argmax(axis=1)]
    rows = np.hstack([*picks, gaps.argmax(axis=1)]) + size * np.arange(len(blocks))[:, None]
    return np.asarray(points[np.unique(np.append(np.minimum(rows, len(points) - 1), [0, len(points) - 1]))])
