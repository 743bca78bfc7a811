"""A hull with her weights, free to sink and trim."""

import functools
import itertools
import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, cast

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullwright.base.array_types import Floats
from hullwright.base.errors import InputError, NoSolutionError
from hullwright.base.units import in_degrees
from hullwright.floating.liquid import Liquid
from hullwright.floating.sampled_curve import STEP, SampledCurve
from hullwright.geometry.lost_spaces import LostSpaces
from hullwright.geometry.mesh import Mesh, forest_of
from hullwright.geometry.waterplane import Waterplane, Wave

if TYPE_CHECKING:
    from hullwright.geometry.balance_kernel import Problem


_AWASH = 0.999
_NO_LIQUIDS = np.empty((0, 2))
_UPENDING_TOLERANCE = 0.01  # deg
_SETTLED, _LONGEST_STEP = 1e-8, 2.0  # deg
_STEADY_TRIM = 2e-5  # The change of its cosine. An area errs by a tenth of this at most, relatively.


class UpendingError(NoSolutionError):
    """At `heel` (deg) the ship has no equilibrium in trim."""

    heel = 0.0


@attrs.frozen(kw_only=True, eq=False, slots=False)
class FloatingBody:
    """A mesh with a solid `mass` (kg) at `cog`, and liquids that shift. `hullwright.afloat` makes one from a condition.

    `free_surface_moment` (kg m) stands for slack tanks that are not modelled, as a virtual rise of G. Spaces that
    are `lost` hold the sea at its own level at every heel and trim, and change neither her mass nor G.
    """

    mesh: Mesh
    mass: float
    cog: tuple[float, float, float]
    density: float = 1025.0
    liquids: tuple[Liquid, ...] = ()
    free_surface_moment: float = 0.0
    lost: LostSpaces | None = None
    wave: Wave | None = None
    guess: Waterplane | None = None
    """Where she floats upright, if that is known roughly."""
    tolerance: float = 1e-5
    """The last Newton step of a heeled balance, over her draught. Slopes err by this, and levers by its square."""

    _rows: dict[float, list[float]] = attrs.field(init=False, factory=dict, repr=False)

    def __attrs_post_init__(self) -> None:
        if not self.displacement > 0:
            raise InputError(f"the ship's mass is {self.displacement:g} kg; it must be above zero")
        if self.lost and self.lost.hull is not self.mesh and self.lost.hull != self.mesh:
            raise InputError("the lost spaces are those of another hull; make them with this mesh")
        if self.volume > self.capacity * (1 + 1e-9):
            raise NoSolutionError(
                f"the ship sinks: she weighs {self.displacement / 1000:,.6g} t, and the whole hull displaces only "
                f"{self.capacity * self.density / 1000:,.6g} t; check the mass, its unit and the hull's size"
            )

    @property
    def displacement(self) -> float:
        """The whole mass, liquids included, kg."""
        return self.mass + sum([liquid.mass for liquid in self.liquids]) if self.liquids else self.mass

    @property
    def volume(self) -> float:
        """The displaced volume, m³."""
        return self.displacement / self.density

    @property
    def capacity(self) -> float:
        """The most that she can displace, m³."""
        return self.mesh.volume - (self.lost.volume if self.lost else 0.0)

    @functools.cached_property
    def centre_of_gravity(self) -> Floats:
        """G of the whole ship, upright at her free trim, before any free-surface correction."""
        trim_angle = self.waterplane().trim_angle if self.liquids else 0.0
        moments = [liquid.mass * liquid.centre(trim_angle) for liquid in self.liquids if liquid.mass]
        return np.asarray((self.mass * np.array(self.cog) + sum(moments)) / self.displacement)

    def on_wave(self, wave: Wave | None) -> "FloatingBody":
        """The same ship, poised on a wave."""
        return attrs.evolve(self, wave=wave, guess=self.waterplane())

    def waterplane(self, heel: float = 0.0) -> Waterplane:
        """Where she floats when held at `heel` (deg)."""
        trim, level, *_ = self._balanced([heel := in_degrees(heel)])[0]
        return Waterplane(level=level, heel=heel, trim_angle=math.degrees(trim), wave=self.wave)

    def levers(self, heels: Iterable[float]) -> Floats:
        """GZ (m) at each heel (deg). It is positive where it rights a heel to starboard."""
        return np.array([lever for lever, _ in self._levers_and_slopes(_in_degrees(heels))])

    def slopes(self, heels: Iterable[float]) -> Floats:
        """The exact slope of GZ (m/rad) at each heel (deg); upright, GM."""
        return np.array([slope for _, slope in self._levers_and_slopes(_in_degrees(heels))])

    def trim_angles(self, heels: Iterable[float]) -> Floats:
        """The angle of trim by the stern (deg) at each heel (deg)."""
        return np.degrees([row[0] for row in self._balanced(_in_degrees(heels))])

    def floats_at(self, heels: Iterable[float]) -> list[bool]:
        """Whether she finds a trim at each heel (deg). Where she upends instead, she has no lever or waterplane."""
        asked = _in_degrees(heels)
        try:
            return [True] * len(self._balanced(asked))
        except UpendingError:
            return [heel in self._rows for heel in asked]

    def settled(self, near: Waterplane) -> tuple[Waterplane, list[float]] | None:
        """Where she comes to rest from `near`, free to heel too, and the `level` of each liquid's surface there.

        It solves no curve on the way, so it is quick from a position nearby. None if she capsizes or upends.
        """
        from hullwright.geometry.balance_kernel import LEVEL, ROW, TANK_COLUMNS, TRIM, balance_near

        row = np.full(ROW + TANK_COLUMNS * len(self._problem.liquids), math.nan)
        row[TRIM], row[LEVEL] = math.radians(near.trim_angle), near.level
        heel, step, low, high = float(near.heel), 0.0, -math.inf, math.inf
        while abs(heel) < 90:
            balance_near(self._problem, math.radians(heel), math.radians(step), row)
            if math.isnan(row[TRIM]):
                break
            lever, slope = self._corrected([row.tolist()], [heel])[0]
            step = -math.degrees(lever / slope) if slope > 0 else math.inf
            if abs(step) < _SETTLED or high - low < _SETTLED:
                plane = Waterplane(level=row.item(LEVEL), heel=heel, trim_angle=math.degrees(row[TRIM]), wave=self.wave)
                slack = iter(row[ROW::TANK_COLUMNS].tolist())
                return plane, [
                    next(slack) if each.mass and each.is_slack else _level(each, plane) for each in self.liquids
                ]
            low, high = (low, heel) if lever > 1e-12 else (heel, high)
            if not (abs(step) < _LONGEST_STEP and low < heel + step < high):
                step = (low + high) / 2 - heel if high - low < math.inf else math.copysign(_LONGEST_STEP, 1e-12 - lever)
            heel += step
        return None

    def _last_heel_before(self, upending: UpendingError) -> float:
        """The heel (deg) at which she first upends, on the way to one where she does."""
        if not upending.heel or not self.floats_at([0])[0]:
            raise upending
        heels = [*np.arange(0, upending.heel, math.copysign(STEP, upending.heel)).tolist(), upending.heel]
        first = self.floats_at(heels).index(False)
        afloat, upended = heels[first - 1 : first + 1]
        while abs(upended - afloat) > _UPENDING_TOLERANCE:
            middle = (afloat + upended) / 2
            afloat, upended = (middle, upended) if self.floats_at([middle])[0] else (afloat, middle)
        return math.copysign(afloat, upending.heel)

    def immersion_angle(
        self, points: ArrayLike, side: int = 1, *, start: float = 0.0, end: float = 180.0
    ) -> float | None:
        """The least heel (deg) to starboard (`side` 1) or port (-1) that puts one of the points under water.

        None if there is none from `start` to `end`, or she upends first.
        """
        if (isinstance(points, list) and not points) or not len(places := np.array(points, dtype=float).reshape(-1, 3)):
            return None
        clearances = _kernel().clearances

        def sample(angles: Sequence[float]) -> list[tuple[float, float]]:
            heels = [side * angle for angle in angles]
            found = clearances(places, self._problem.wave, np.array(heels), np.array(self._balanced(heels)))
            return [(height, side * rate) for height, rate in found.tolist()]

        curve = SampledCurve(sample)
        curve.sample([angle for angle in (0.0, 5.0, 10.0, 15.0, 20.0, 25.0, 30.0) if side * angle in self._rows])
        if curve.at(start)[0] <= 0:
            return start
        last = end
        while True:
            try:
                return curve.crossing(0.0, start, last, rising=False)
            except UpendingError as upending:
                last = abs(self._last_heel_before(upending))

    def _levers_and_slopes(self, heels: Sequence[float]) -> list[tuple[float, float]]:
        return self._corrected(self._balanced(heels), heels)

    def _corrected(self, rows: Sequence[Sequence[float]], heels: Sequence[float]) -> list[tuple[float, float]]:
        """The lever and slope of each row, less the free surfaces that are only assumed."""
        assumed = self.liquids and self._assumed
        if not self.free_surface_moment and not assumed:
            return [(row[2], row[3]) for row in rows]
        found, mass = [], self.displacement
        for row, heel in zip(rows, heels, strict=True):
            angle = math.radians(heel)
            losses = [(self.free_surface_moment * math.sin(angle), self.free_surface_moment * math.cos(angle))]
            losses += [liquid._moment_beyond_its_own(heel, math.degrees(row[0])) for liquid in assumed]
            moment, slope = map(sum, zip(*losses, strict=True))
            found.append((row[2] - moment / mass, row[3] - slope / mass))
        return found

    @property
    def _assumed(self) -> list[Liquid]:
        return [liquid for liquid in self.liquids if liquid.least_moment or liquid.counts_as]

    @property
    def _virtual_rise(self) -> float:
        return self.free_surface_moment / self.displacement if self.free_surface_moment else 0.0

    def _work_between(self, heels: Sequence[float]) -> list[float | None]:
        """The area under GZ from each of some close heels to the next, as the work of heeling her (Moseley, 1850).

        The work is that of GZ times the cosine of the trim. None where that cosine varies by enough to matter.
        """
        rise, areas = self._virtual_rise, list[float | None]()
        states = zip(map(math.radians, heels), self._balanced(heels), strict=True)
        for (start, first), (end, last) in itertools.pairwise(states):
            trim, _, _, _, rate, _, energy = first
            end_trim, _, _, _, end_rate, _, end_energy = last
            turn = max(abs(end_trim - trim), abs(rate * (end - start)), abs(end_rate * (end - start)))
            lost = rise and rise * (math.cos(start) - math.cos(end))
            is_steady = turn * (abs(trim) + turn) <= _STEADY_TRIM
            areas.append((end_energy - energy) / math.cos((trim + end_trim) / 2) - lost if is_steady else None)
        return areas

    def _solve_while_stable(self, side: int, angles: list[float]) -> list[float]:
        """Balance her at these angles to one side in one call, and give them as far as the first where GZ is lost."""
        rows, rise = self._rows, self._virtual_rise
        for index, angle in enumerate(angles):
            if side * angle not in rows:
                self._solve([side * each for each in angles[index:] if side * each not in rows], rise)
            if (row := rows.get(side * angle)) is None:
                return angles[:index]
            if side * row[2] < (rise and rise * math.sin(math.radians(angle))):
                return angles[: index + 1]
        return angles

    def _balanced(self, heels: Sequence[float]) -> list[list[float]]:
        rows = self._rows
        if new := list(itertools.filterfalse(rows.__contains__, heels)):
            if not (min(new) >= -180 and max(new) <= 180 and math.isfinite(sum(new))):
                raise InputError("a heel must lie between -180° and 180°")
            # The kernel solves the fixed step beyond a heel anyway, and a search will ask for that one next.
            if len(new) == 1 and new[0] % (2 * STEP) == STEP:
                new.append(new[0] + math.copysign(STEP, new[0]))
            self._solve(new, math.nan)
        try:
            return list(map(rows.__getitem__, heels))
        except KeyError as lost:
            raise self._no_equilibrium(lost.args[0]) from None

    def _solve(self, heels: list[float], least_gm: float) -> None:
        found = _kernel().balance(self._problem, *self._knots, np.array(heels), least_gm).tolist()
        self._rows.update([(heel, row) for heel, row in zip(heels, found, strict=False) if math.isfinite(sum(row))])

    def _no_equilibrium(self, heel: float) -> NoSolutionError:
        if self.volume > _AWASH * self.capacity:
            return NoSolutionError(
                f"the ship is awash, and has no equilibrium at a heel of {heel:g}°; check the mass, and that "
                "the mesh goes on above the waterline"
            )
        error = UpendingError(
            f"the ship has no equilibrium in trim at a heel of {heel:g}°: she upends; "
            "check the LCG, which is measured from the aft perpendicular, and the mass"
        )
        error.heel = heel
        return error

    @functools.cached_property
    def _knots(self) -> tuple[Floats, NDArray[np.int64]]:
        kernel, tanks = _kernel(), len(self._problem.liquids)
        knots = np.empty((2 * kernel.UPRIGHT + 1, kernel.ROW + kernel.TANK_COLUMNS * tanks))
        if self.guess:
            start = [math.radians(self.guess.trim_angle), self.guess.level]
        else:
            bottom, top = self.mesh.bounds.item(0, 2), self.mesh.bounds.item(1, 2)
            start = [0.0, bottom + (top - bottom) * self.volume / self.capacity]
        knots[kernel.UPRIGHT] = start + [math.nan] * (knots.shape[1] - 2)
        return knots, np.array([1, 0], dtype=np.int64)

    @functools.cached_property
    def _problem(self) -> "Problem":
        x, y, z = [self.mass * coordinate / self.density for coordinate in self.cog]
        slack = [liquid for liquid in self.liquids if liquid.mass and liquid.is_slack]
        for liquid in (liquid for liquid in self.liquids if liquid.mass and not liquid.is_slack):
            x, y, z = np.array([x, y, z]) + liquid.centre() * liquid.mass / self.density
        hull = self.lost._forest if self.lost else forest_of([self.mesh], [1.0])
        weights = [liquid.mass / liquid.volume / self.density for liquid in slack]
        tanks = forest_of([liquid.mesh for liquid in slack], weights) if slack else hull
        contents = [
            (weight * liquid.volume, abs(weight) * min(liquid.volume, liquid.mesh.volume - liquid.volume))
            for weight, liquid in zip(weights, slack, strict=True)
        ]
        # A hull that is just awash keeps a sliver of waterplane, so that she has a definite position.
        volume = min(self.volume, self.capacity * (1 - 1e-9))
        share = volume / self.volume
        moment = float(x * share), float(y * share), float(z * share)
        wave = self.mesh._wave_terms(self.wave)
        liquids = np.array(contents) if contents else _NO_LIQUIDS
        reserve, tolerance = self.capacity - volume, float(self.tolerance)
        return cast("Problem", _kernel().Problem(hull, volume, reserve, moment, wave, tanks, liquids, tolerance))


@functools.cache
def _kernel() -> Any:
    """It is imported late, since it loads numba; and once, since an import statement is slow at every heel."""
    from hullwright.geometry import balance_kernel

    return balance_kernel


def _in_degrees(heels: Iterable[float]) -> list[float]:
    return [heel if type(heel) is float else in_degrees(heel) for heel in heels]


def _level(liquid: Liquid, plane: Waterplane) -> float:
    """That of a liquid which does not shift. A space that is empty or full has it at its lowest or highest point."""
    if 1e-9 < (share := liquid.volume / liquid.mesh.volume) < 1 - 1e-9:
        return liquid.mesh.waterplane_holding(liquid.volume, heel=plane.heel, trim_angle=plane.trim_angle).level
    heights = liquid.mesh.vertices @ plane.rotation[2]
    return float(heights.max() if share > 0.5 else heights.min())
