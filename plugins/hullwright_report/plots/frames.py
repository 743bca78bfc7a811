"""The frames that traces are drawn in: rectangular and polar."""

import math

import numpy as np
from numpy.typing import ArrayLike

from hullwright import Floats
from hullwright_report.markup import Markup, join
from hullwright_report.plots import svg
from hullwright_report.plots.axes import Axis, linear_axis
from hullwright_report.plots.svg import FAINT_INK, GRID
from hullwright_report.wording import shortened

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, px."""

WIDTH, NARROW = 430, 290
"""Half and a third of the page, at the same size of type."""

_LONGEST_TICK = 26


class Rectangular:
    """x to the right and y up."""

    def __init__(self, x: Axis, y: Axis, width: float, plot_height: float) -> None:
        self.x, self.y, self.width = x, y, width
        self.lettered: list[Box] = []
        self._x_texts, self._y_texts = ([shortened(text, _LONGEST_TICK) for text in axis.texts] for axis in (x, y))
        widest_x, widest_y = (max(map(svg.text_width, texts), default=0) for texts in (self._x_texts, self._y_texts))
        left, right = max(widest_y + (27 if y.title else 10), 44), width - 12
        self._is_slanted = x.is_text and widest_x + 4 > (right - left) / len(x.ticks)
        if self._is_slanted:
            left = max(left, 0.77 * svg.text_width(self._x_texts[0]) - 10)
        bottom = 10 + max(plot_height, 14 * len(y.ticks) * y.is_text)
        self.box: Box = (left, 10, right, bottom)
        self.height = bottom + (0.65 * widest_x + 20 if self._is_slanted else 22) + 18 * bool(x.title)

    @classmethod
    def to_scale(
        cls, low: Floats, high: Floats, titles: tuple[str, str], width: float, tallest: float
    ) -> "Rectangular":
        """A frame around the corners `low` and `high`, with the same scale on both axes."""
        spans = np.maximum(high - low, 1e-3 * (high - low).max() or 1.0)
        spans = spans + 0.07 * spans.max() ** 0.5 * spans**0.5
        frame, room = None, width - 56
        for _ in range(2):  # The labels of y settle the margin, and so the scale.
            scale = min(room / spans[0], tallest / spans[1])
            sizes = np.array([room, max(spans[1] * scale, 70)])
            starts, ends = (low + high - sizes / scale) / 2, (low + high + sizes / scale) / 2
            x, y = (
                linear_axis(start, end, max(size / spacing, 3), title=title, tight=True)
                for start, end, size, spacing, title in zip(starts, ends, sizes, (42, 26), titles, strict=True)
            )
            frame = cls(x, y, width, sizes[1])
            frame.box, room = (frame.box[2] - room, *frame.box[1:]), frame.box[2] - frame.box[0]
        assert frame is not None
        return frame

    def pixels(self, x: ArrayLike, y: ArrayLike) -> Floats:
        left, top, right, bottom = self.box
        return _points(left + (right - left) * self.x.share(x), bottom - (bottom - top) * self.y.share(y))

    def course(self, x: Floats, y: Floats) -> Floats:
        """The pixels of a line through the points."""
        return svg.thinned(self.pixels(x, y))

    def patch(self, x0: float, x1: float, y0: float, y1: float) -> str:
        (left, bottom), (right, top) = self.pixels([x0, x1], [y0, y1]).tolist()
        return f"M{left:.1f} {bottom:.1f}H{right:.1f}V{top:.1f}H{left:.1f}Z" if math.isfinite(top + bottom) else ""

    def backdrop(self) -> Markup:
        left, top, right, bottom = self.box
        columns, rows = self._tick_pixels()
        grid = [svg.segment(x, top, x, bottom) for x in columns if not self.x.is_text]
        grid += [svg.segment(left, y, right, y) for y in rows if not self.y.is_text]
        zeros = [
            line for line, tick in zip(grid[::-1], self.y.ticks[::-1], strict=False) if tick == 0 and not self.y.is_text
        ]
        return join(svg.stroke("".join(grid), GRID), svg.stroke("".join(zeros), FAINT_INK, 0.8))

    def lettering(self) -> Markup:
        left, top, right, bottom = self.box
        columns, rows = self._tick_pixels()
        parts = [svg.stroke(f"M{left:.1f} {top}V{bottom:.1f}H{right}V{top}Z", FAINT_INK, 0.8)]
        for x, words in zip(columns, self._x_texts, strict=True):
            if self._is_slanted:
                parts.append(svg.text(x + 2, bottom + 9, words, "end", turn=-40))
            else:
                parts.append(svg.text(min(x, self.width - svg.text_width(words) / 2), bottom + 12, words))
        parts += [svg.text(left - 5, y, words, "end") for y, words in zip(rows, self._y_texts, strict=True)]
        parts.append(svg.fitted((left + right) / 2, self.height - 9, self.x.title, self.width - left))
        parts.append(svg.fitted(9, (top + bottom) / 2, self.y.title, bottom - top + 18, -90))
        return join(parts)

    def _tick_pixels(self) -> tuple[list[float], list[float]]:
        return self.pixels(self.x.ticks, self.y.low)[:, 0].tolist(), self.pixels(self.x.low, self.y.ticks)[
            :, 1
        ].tolist()


class Polar:
    """The ship heads up the page, and each heading lies where its waves come from: 180° ahead, 90° to starboard."""

    def __init__(self, radial: Axis, *, is_half: bool) -> None:
        self.x = Axis(low=0, high=180 if is_half else 360, ticks=(), texts=())
        self.y, self.is_half = radial, is_half
        self.width, self.height, self._radius = WIDTH, 318.0, 128.0
        self._centre = np.array([WIDTH / 2 - (55 if is_half else 0), 151])
        self.box: Box = (4, 4, WIDTH - 4, self.height - 20)
        self._rim = [self._rim_label(heading) for heading in range(0, 181 if is_half else 360, 30)]
        self.lettered: list[Box] = [
            (x - svg.text_width(words) / 2, y - 7, x + svg.text_width(words) / 2, y + 7) for x, y, words in self._rim
        ]

    def pixels(self, x: ArrayLike, y: ArrayLike) -> Floats:
        return self._at(x, self._radius * self.y.share(y))

    def course(self, x: Floats, y: Floats) -> Floats:
        """The pixels of a line that is straight in heading and radius, and so curves round the centre."""
        if not 1 < len(x) < 200:
            return svg.thinned(self.pixels(x, y))
        turns = np.diff(x)
        turns = np.where((np.abs(turns) > 180) & (np.abs(turns) < 360), turns - 360 * np.sign(turns), turns)
        count = int(np.clip(np.ceil(np.nan_to_num(np.abs(turns)).max() / 4), 1, 90))
        shares = np.arange(count) / count
        headings = x[:-1, None] + np.where(shares > 0, turns[:, None] * shares, 0)
        radii = y[:-1, None] + np.where(shares > 0, np.diff(y)[:, None] * shares, 0)
        return self.pixels(np.append(headings, x[-1]), np.append(radii, y[-1]))

    def patch(self, x0: float, x1: float, y0: float, y1: float) -> str:
        x0, x1 = (max(x0, 0), min(x1, 180)) if self.is_half else (x0, x1)
        arc = np.linspace(x0, x1, 2 + int(min(x1 - x0, 360) / 5))
        radii = np.array([max(y0, self.y.low), min(y1, self.y.high)]).repeat(len(arc))
        return svg.polyline(self.pixels(np.concatenate([arc, arc[::-1]]), radii), closed=True)

    def backdrop(self) -> Markup:
        return Markup()

    def lettering(self) -> Markup:
        """The grid goes over the cells, since a radius cannot be read from the rim."""
        arc, spokes = np.arange(0, self.x.high + 1, 3.0), range(0, 181 if self.is_half else 360, 30)
        rings = [svg.polyline(self.pixels(arc, tick)) for tick in self.y.ticks]
        rays = [svg.polyline(self._at([heading] * 2, [0, self._radius])) for heading in spokes]
        parts = [svg.stroke("".join(rings + rays), FAINT_INK, 0.6, stroke_opacity=0.5)]
        parts.append(svg.stroke(svg.polyline(self._at(arc, self._radius), closed=True), FAINT_INK, 0.8))
        parts += [svg.text(*label) for label in self._rim]
        places = self.pixels(180, self.y.ticks).tolist()
        ticks = [svg.text(x - 4, y + 5, words, "end") for (x, y), words in zip(places, self.y.texts, strict=True)]
        caption = self.y.title and f"Radius: {self.y.title}"
        return join(parts, svg.haloed(ticks), svg.fitted(self.width / 2, self.height - 9, caption, self.width))

    def _rim_label(self, heading: int) -> tuple[float, float, str]:
        words = f"{heading}°" + {0: " following", 90: " beam", 180: " head seas", 270: " beam"}.get(heading, "")
        ((x, y),) = self._at(heading, self._radius + (12 if heading % 180 == 0 else 8)).tolist()
        return x + (0 if heading % 180 == 0 else 0.5 if heading < 180 else -0.5) * svg.text_width(words), y, words

    def _at(self, headings: ArrayLike, radii: ArrayLike) -> Floats:
        angles, lengths = np.radians(headings), np.asarray(radii, dtype=float)
        return np.asarray(self._centre + _points(lengths * np.sin(angles), lengths * np.cos(angles)))


def _points(x: Floats, y: Floats) -> Floats:
    """Rows of x and y, either of which may be one number for all."""
    points = np.empty((np.broadcast(x, y).size, 2))
    points[:, 0], points[:, 1] = x, y
    return points


Frame = Rectangular | Polar
