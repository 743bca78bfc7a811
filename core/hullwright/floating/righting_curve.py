"""The GZ curve to one side, as stability criteria question it."""

import functools
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from hullwright.base import units
from hullwright.base.errors import InputError
from hullwright.base.units import in_degrees
from hullwright.contracts.result import Result
from hullwright.floating.body import FloatingBody, UpendingError
from hullwright.floating.sampled_curve import SampledCurve, Sampler, grid_of

_CAPSIZED = 90.0
_LEVEL = 1e-9
_NUDGE = 1e-3

_Answer = TypeVar("_Answer")


class RightingCurve:
    """GZ (m) over heel (deg), both positive towards `side`. Every answer is solved for, not read off a grid.

    Make one with `RightingCurve.of_body`, or take both sides of a `gz` result with `RightingCurve.sides_of`.
    If she upends at some heel, the curve ends there: stability vanishes, and there is no lever or area beyond.
    """

    def __init__(
        self,
        sampler: Sampler,
        side: str,
        downflooding_angle: Callable[[], float | None],
        deck_edge_angle: Callable[[], float | None],
        last_heel: float = 180.0,
    ) -> None:
        self.side = side
        self._curve = SampledCurve(sampler)
        self._downflooding_angle, self._deck_edge_angle = downflooding_angle, deck_edge_angle
        self._last_heel = last_heel
        self._lowest_opening: Callable[[float], str | None] = lambda _: None
        self._vanishing: dict[float, float | None] = {}
        self._maxima: dict[tuple[float, float], tuple[float, float]] = {}
        self._look_ahead: Callable[[float, float], list[float]] | None = None
        self._end_before: Callable[[UpendingError], float] | None = None
        self._ends = [-math.inf, math.inf]  # Where she is known to upend, to windward and to this side.

    @classmethod
    def of_body(
        cls,
        body: FloatingBody,
        side: int = 1,
        *,
        openings: ArrayLike | Mapping[str, ArrayLike] = (),
        deck_edge: ArrayLike = (),
        start: float = 0.0,
        end: float = 180.0,
        scale: float = 1.0,
    ) -> "RightingCurve":
        """The curve to starboard (`side` 1) or port (-1). `openings` and `deck_edge` are points.

        Given as `named_openings` has them, the curve also knows its `downflooding_opening`. Those points count
        from the heel `start`, and stability counts up to the heel `end`. Levers are multiplied by `scale`, for rules
        that divide the righting moment by another mass than hers.
        """
        named: Mapping[str, Any] = openings if isinstance(openings, Mapping) else {}
        points = [at for each in named.values() for at in each] if isinstance(openings, Mapping) else openings

        def lowest_opening(heel: float) -> str | None:
            plane = body.waterplane(side * heel)
            return min(named, key=lambda name: plane.height_of(named[name]).min(), default=None)

        def sample(heels: Sequence[float]) -> list[tuple[float, float]]:
            found = body._levers_and_slopes([side * heel for heel in heels])
            return [(scale * side * lever, scale * slope) for lever, slope in found]

        def areas(heels: Sequence[float]) -> list[float | None]:
            return [work and scale * work for work in body._work_between([side * heel for heel in heels])]

        curve = cls(
            sample,
            "starboard" if side > 0 else "port",
            lambda: body.immersion_angle(points, side, start=start),
            lambda: body.immersion_angle(deck_edge, side, start=start),
            end,
        )
        if body.wave is None and not (body.liquids and body._assumed):
            curve._curve = SampledCurve(sample, areas)
        curve._look_ahead = lambda a, b: body._solve_while_stable(side, grid_of(a, b)[1:])
        curve._end_before = lambda upending: side * body._last_heel_before(upending)
        curve._lowest_opening = lowest_opening
        return curve

    @classmethod
    def sides_of(cls, gz: Result, *, on_wave: bool = False) -> tuple["RightingCurve", ...]:
        """The starboard and port curves of a `gz` result. One with only a table is interpolated by a spline.

        They are in calm water, as criteria assume, unless `on_wave` asks for the wave that `gz` was given.
        """
        if isinstance(gz.data, tuple) and len(gz.data) > 1 and all(isinstance(curve, cls) for curve in gz.data):
            return gz.data[-2:] if on_wave else gz.data[:2]
        from scipy.interpolate import CubicSpline

        if not {"heel", "gz"} <= set(gz.tables.get("curve", ())):
            raise InputError("a gz result needs a table `curve` with the columns `heel` (deg) and `gz` (m)")
        heel, lever = gz.tables["curve"].columns["heel"], gz.tables["curve"].columns["gz"]
        if np.ma.is_masked(heel.values) or np.ma.is_masked(lever.values):
            raise InputError("the table of GZ has gaps; leave those rows out, or fill them")
        heels, first = np.unique(units.convert(heel.values, heel.unit or "deg", "deg"), return_index=True)
        levers = units.convert(lever.values, lever.unit or "m", "m")[first]
        if heels[0] == 0 and abs(levers[0]) < 1e-3:
            heels, levers = np.r_[-heels[:0:-1], heels], np.r_[-levers[:0:-1], 0, levers[1:]]
        if len(heels) < 4 or heels[0] >= 0 or heels[-1] <= 0 or np.diff(heels).max() > 15:
            raise InputError("a table of GZ must start upright, or cover both sides, in steps of 15° or less")
        spline = CubicSpline(heels, levers)

        def sample(side: int, asked: Sequence[float]) -> list[tuple[float, float]]:
            signed = side * np.array(asked)
            if signed.min() < heels[0] or signed.max() > heels[-1]:
                raise InputError(
                    f"the table of GZ ends at {heels[-1]:g}°, and {max(asked, key=abs):g}° is needed; extend it"
                )
            return list(zip((side * spline(signed)).tolist(), np.degrees(spline(signed, 1)).tolist(), strict=True))

        def angle(name: str) -> Callable[[], float | None]:
            return lambda: gz.value_in(name, "deg") if name in gz.values else None

        angles = angle("downflooding_angle"), angle("deck_edge_angle")
        return (
            cls(functools.partial(sample, 1), "starboard", *angles, float(heels[-1])),
            cls(functools.partial(sample, -1), "port", *angles, float(-heels[0])),
        )

    @staticmethod
    def flooding_warnings(sides: Sequence["RightingCurve"], *, weathertight: bool = False) -> list[str]:
        """What a verdict that reads the downflooding angle must say if neither side has one, unless that is meant."""
        if weathertight or any(curve.downflooding_angle is not None for curve in sides):
            return []
        return [
            "no opening floods her, so she counts as weathertight at every heel; "
            "give the lowest that cannot be closed under [[hull.opening]], or set weathertight = true under [hull]"
        ]

    @functools.cached_property
    def downflooding_angle(self) -> float | None:
        """The heel at which the first opening goes under; None without one."""
        return self._downflooding_angle()

    @functools.cached_property
    def downflooding_opening(self) -> str | None:
        """The name of that opening, if it is known."""
        return None if self.downflooding_angle is None else self._lowest_opening(self.downflooding_angle)

    def flooding_note(self, heel: float | None) -> str:
        """What a check that ends at `heel` must say if that is the downflooding angle; else nothing."""
        if heel is None or heel != self.downflooding_angle:
            return ""
        opening = repr(self.downflooding_opening) if self.downflooding_opening else "an opening"
        return f"cut short at {heel:.1f}°, where {opening} floods"

    @functools.cached_property
    def deck_edge_angle(self) -> float | None:
        """The heel at which the deck edge first goes under."""
        return self._deck_edge_angle()

    @functools.cached_property
    def last_stable_heel(self) -> float:
        """The vanishing angle, or 90° for a ship that has no equilibrium."""
        vanishing = self.vanishing_angle()
        return min(_CAPSIZED, self._last_heel) if vanishing is None else vanishing

    @property
    def upending_angle(self) -> float | None:
        """The heel at which she upends, if that is what ends her range of stability."""
        return self._ends[1] if self.last_stable_heel >= self._ends[1] else None

    def less(self, heeling_lever: Callable[[float], float]) -> "RightingCurve":
        """What is left of the curve under a heeling lever (m) that is a function of heel (deg)."""

        def sample(heels: Sequence[float]) -> list[tuple[float, float]]:
            rises = [(heeling_lever(heel + _NUDGE) - heeling_lever(heel - _NUDGE)) / (2 * _NUDGE) for heel in heels]
            return [
                (lever - heeling_lever(heel), slope - math.degrees(rise))
                for heel, rise, (lever, slope) in zip(heels, rises, self._curve.sample(heels), strict=True)
            ]

        angles = lambda: self.downflooding_angle, lambda: self.deck_edge_angle
        rest = RightingCurve(sample, self.side, *angles, self._last_heel)
        rest._end_before, rest._ends = self._end_before, self._ends
        rest._lowest_opening = self._lowest_opening
        return rest

    def lever(self, heel: Any) -> Any:
        """GZ at a heel, or at each of an array."""
        if type(heel) in (float, int) or (type(heel) not in (tuple, list) and np.ndim(heel) == 0):
            return self._at(in_degrees(heel))[0]
        try:
            return np.array([lever for lever, _ in self._curve.sample([in_degrees(each) for each in heel])])
        except UpendingError:
            return np.array([self._at(in_degrees(each))[0] for each in heel])

    def slope(self, heel: float) -> float:
        """The slope of GZ, m/rad; upright, GM."""
        return self._at(in_degrees(heel))[1]

    def area(self, start: float, end: float) -> float:
        """The signed area under the curve, m·rad; zero if `end` is not past `start`."""
        start, end = in_degrees(start), in_degrees(end)
        return self._over(start, end, lambda a, b: self._curve.area(a, b) if b > a else 0.0) if end > start else 0.0

    def maximum(self, start: float = 0.0, end: float | None = None) -> tuple[float, float]:
        """The heel and GZ of the highest point from `start` to `end`, which by default is where stability vanishes.

        A search that starts below 90° stops there, since a hump with her keel in the air is no reserve of stability.
        """
        start, end = in_degrees(start), self.last_stable_heel if end is None else in_degrees(end)
        end = max(start, min(end, _CAPSIZED) if start < _CAPSIZED else end)
        if (found := self._maxima.get((start, end))) is None:
            found = self._maxima[start, end] = self._over(start, end, self._curve.maximum)
        return found if found[0] >= start else (start, 0.0)

    def equilibrium(self, lever: float = 0.0) -> float | None:
        """The stable heel under a steady heeling lever (m): with none, the list or loll. None if she capsizes."""
        upright, slope = self._curve.at(0.0)
        last = min(_CAPSIZED, self._last_heel)
        if abs(upright - lever) <= _LEVEL and (slope > _LEVEL or (slope > -_LEVEL and self.lever(0.1) > lever)):
            return 0.0
        if upright - lever > _LEVEL:
            loll = self._crossing(lever, 0.0, last, rising=True) if slope < 0 else None
            return loll if loll is not None else self._crossing(lever, 0.0, -last, rising=False)
        start = 0.0 if upright - lever < -_LEVEL else next((h for h in (1.0, 0.1, 0.01) if self.lever(h) < lever), 0.0)
        return self._crossing(lever, start, last, rising=True)

    def vanishing_angle(self, lever: float = 0.0) -> float | None:
        """The heel past the equilibrium at which GZ falls back to `lever`. None if she has no equilibrium."""
        if lever not in self._vanishing:
            start = self.equilibrium(lever)
            self._vanishing[lever] = None if start is None else self.stable_until(start, self._last_heel, lever)
        return self._vanishing[lever]

    def stable_until(self, start: float, end: float, lever: float = 0.0) -> float:
        """The heel past `start` at which GZ falls back to `lever`, or else `end`. Nothing past it is solved."""
        if self._look_ahead and not lever and 0 <= start < end <= 180 and end <= self._ends[1]:
            self._curve.sample(self._look_ahead(start, end))
        found = self._crossing(lever, start, end, rising=False)
        return min(end, self._ends[1]) if found is None else found

    def _at(self, heel: float) -> tuple[float, float]:
        try:
            return self._curve.at(heel)
        except UpendingError as upending:
            self._shorten(upending)
            return 0.0, 0.0

    def _crossing(self, level: float, start: float, end: float, *, rising: bool) -> float | None:
        return self._over(start, end, lambda a, b: self._curve.crossing(level, a, b, rising=rising))

    def _over(self, start: float, end: float, search: Callable[[float, float], _Answer]) -> _Answer:
        """Search as much of a range as the curve has. Its ends are only looked for once a search runs past one."""
        while True:
            low, high = self._ends
            try:
                return search(min(max(start, low), high), min(max(end, low), high))
            except UpendingError as upending:
                self._shorten(upending)

    def _shorten(self, upending: UpendingError) -> None:
        if self._end_before is None:
            raise upending
        end = self._end_before(upending)
        if math.copysign(1, end) > 0:
            self._ends[1] = min(end, self._ends[1])
        else:
            self._ends[0] = max(end, self._ends[0])
