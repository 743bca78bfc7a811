"""Free sinkage and trim at a given heel: Newton's method on the waterplane's moments, with a bracketing fallback."""

import copyreg
import math
from typing import Any, NamedTuple

import numpy as np

from hullwright.base.array_types import Floats
from hullwright.base.compiler import compiled
from hullwright.geometry import clip_kernel as clip
from hullwright.geometry import wave_kernel
from hullwright.geometry.clip_kernel import Axes, Sea, Vector
from hullwright.geometry.immersion_kernel import (
    ROOT,
    SCRATCH,
    add_forest,
    dot,
    earth_axes,
    gather,
    integrate,
    reach,
    sea_for,
)
from hullwright.geometry.tree_kernel import Forest, Integers

# A row describes the balance at one heel. Rates are per radian of heel; the energy is potential, over her weight.
TRIM, LEVEL, LEVER, SLOPE, TRIM_RATE, LEVEL_RATE, ENERGY = range(7)
ROW = 7
# While it is solved, and as a knot, it goes on with these for each tank's surface, from which the next are guessed.
_SURFACE, _SURFACE_RATE, _SURFACE_X = range(3)
TANK_COLUMNS = 3

KNOT_STEP = 10
UPRIGHT = 180 // KNOT_STEP
"""Balances are followed from upright in fixed steps, so that none depends on which heels were asked before."""

# The last Newton step is applied to the lever too, so the error left is of the order of this squared.
_TOLERANCE = 1e-5
# The share by which a tank's contents may be missed. The first step is seldom the last, so a rough level does for it.
_ROUGH, _EXACT = 0.02, 1e-12
_LEEWAY = 3e-3  # Of her half breadth or half depth.
_STEEPEST_TRIM = math.radians(89.0)


class Problem(NamedTuple):
    """Weights are given as the volumes of water that they displace."""

    hull: Forest  # all that the sea reaches: first her shell, whose box holds the rest
    volume: float
    reserve: float
    solid_moment: Vector
    wave: Vector
    tanks: Forest  # each weighted by its liquid's density over the sea's
    liquids: Floats  # for each tank: the weight of its liquid, and the lesser of that and of what more it could hold
    tolerance: float  # at a heel, in place of _TOLERANCE


def _unpickled(*fields: Any) -> Problem:
    """This process may have met no wave yet."""
    if (problem := Problem(*fields)).wave[0] > 0:
        wave_kernel.load()
    return problem


copyreg.pickle(Problem, lambda problem: (_unpickled, tuple(problem)))


@compiled(allocates=False)
def find_level(
    forest: Forest, first: int, end: int, axes: Axes, sea: Sea, volume: float, tolerance: float, sums: Floats
) -> float:
    """The level, sought from that of `sea`, below which a range of trees holds `volume`. `sums` are left as there."""
    boxes, root = forest.trees.boxes, forest.roots[first]
    centre = dot(axes[2], boxes[root, 0], boxes[root, 1], boxes[root, 2])
    height = reach(axes[2], boxes, root) + sea[1]
    low, high, level = centre - height, centre + height, sea[0]
    for _ in range(200):
        if not low < level < high:
            level = (low + high) / 2
        add_forest(forest, first, end, axes, (level, sea[1], sea[2], sea[3], sea[4], sea[5]), 0.0, sums)
        excess = sums[clip.VOLUME] - volume
        if abs(excess) <= max(tolerance, _EXACT * abs(volume)) or high - low < 1e-14 * height:
            break
        low, high = (low, level) if excess * forest.weights[first] > 0 else (level, high)
        level -= excess / sums[clip.AREA]
    return level


@compiled
def level_holding(forest: Forest, heel: float, trim: float, wave: Vector, volume: float) -> float:
    axes, sums = earth_axes(heel, trim), np.empty(2 * SCRATCH)
    return find_level(forest, ROOT, len(forest.roots), axes, sea_for(axes, math.nan, wave), volume, 0.0, sums)


@compiled(allocates=False)
def _step(
    problem: Problem, heel: float, trim: float, level: float, slack: float, sums: Floats, row: Floats
) -> tuple[float, float, float]:
    """One Newton step from the hull's integrals in `sums`, into `row`. Tanks are levelled to the share `slack`.

    Gives its relative size, the moment that trims by the stern, and the stiffness in trim.
    """
    axes = earth_axes(heel, trim)
    cos, sin = axes[0][0], axes[2][0]
    area, area_x, area_y = max(sums[clip.AREA], 1e-300), sums[clip.AREA_X], sums[clip.AREA_Y]
    excess = sums[clip.VOLUME] - problem.volume
    gx, gy, gz = problem.solid_moment
    net_x = sums[clip.MOMENT_X] - dot(axes[0], gx, gy, gz)
    net_y = sums[clip.MOMENT_Y] - dot(axes[1], gx, gy, gz)
    net_z = sums[clip.MOMENT_Z] - dot(axes[2], gx, gy, gz)
    # How the volume falls with trim and heel, and the same for its moments, less what sinkage then restores.
    by_trim, by_heel = area_x + sums[clip.TRIM_1], area_y * cos + sums[clip.HEEL_1] * sin
    x_by_trim = sums[clip.AREA_XX] + sums[clip.TRIM_X] - area_x * by_trim / area
    y_by_trim = sums[clip.AREA_XY] + sums[clip.TRIM_Y] - area_y * by_trim / area
    x_by_heel = sums[clip.AREA_XY] * cos + sums[clip.HEEL_X] * sin - area_x * by_heel / area
    y_by_heel = sums[clip.AREA_YY] * cos + sums[clip.HEEL_Y] * sin - area_y * by_heel / area
    tank_miss = 0.0
    for tank in range(len(problem.liquids)):
        held, room, column = problem.liquids[tank, 0], problem.liquids[tank, 1], ROW + TANK_COLUMNS * tank
        guess = (row[column + _SURFACE], 0.0, 0.0, 0.0, 0.0, 0.0)
        height = find_level(problem.tanks, tank, tank + 1, axes, guess, held, slack * room, sums)
        surplus, surface = sums[clip.VOLUME] - held, sums[clip.AREA] if sums[clip.AREA] != 0 else 1e-300
        x, y = sums[clip.AREA_X] / surface, sums[clip.AREA_Y] / surface
        # What is too much lies in a thin layer at the surface.
        net_x -= sums[clip.MOMENT_X] - surplus * x
        net_y -= sums[clip.MOMENT_Y] - surplus * y
        net_z -= sums[clip.MOMENT_Z] - surplus * height
        row[column + _SURFACE], row[column + _SURFACE_RATE] = height - surplus / surface, y * cos
        row[column + _SURFACE_X], tank_miss = x, max(tank_miss, abs(surplus) / room)
        product = sums[clip.AREA_XY] - sums[clip.AREA_X] * y
        x_by_trim -= sums[clip.AREA_XX] - sums[clip.AREA_X] * x
        y_by_trim -= product
        x_by_heel -= product * cos
        y_by_heel -= (sums[clip.AREA_YY] - sums[clip.AREA_Y] * y) * cos
    stiffness, moment = x_by_trim + net_z, net_x - area_x * excess / area
    trimming = moment / stiffness
    row[TRIM] = trim + trimming
    row[LEVEL] = level + (by_trim * trimming - excess) / area
    row[LEVER] = (area_y * excess / area + y_by_trim * trimming - net_y) / problem.volume
    row[ENERGY] = (level * excess - net_z - (excess * excess / area + moment * trimming) / 2) / problem.volume
    row[TRIM_RATE] = -(x_by_heel + net_y * sin) / stiffness
    row[LEVEL_RATE] = (by_heel + by_trim * row[TRIM_RATE]) / area
    row[SLOPE] = (y_by_heel + net_z * cos - net_x * sin + y_by_trim * row[TRIM_RATE]) / problem.volume
    for column in range(ROW, len(row), TANK_COLUMNS):
        row[column + _SURFACE] += row[column + _SURFACE_X] * trimming
        row[column + _SURFACE_RATE] += row[column + _SURFACE_X] * row[TRIM_RATE]
    boxes = problem.hull.trees.boxes
    depth = min(min(problem.volume, problem.reserve) / area, reach(axes[2], boxes, ROOT))
    size = (abs(excess) / area + abs(trimming) * reach(axes[0], boxes, ROOT)) / depth
    return max(size, tank_miss) if slack > _TOLERANCE else size, moment, stiffness


@compiled
def _balance(problem: Problem, heel: float, safe_trim: float, sums: Floats, row: Floats) -> None:
    """Fill `row` from the guess of trim and levels that it holds, or with NaN if the ship upends."""
    hull, parts, trim, level = problem.hull, len(problem.hull.roots), row[TRIM], row[LEVEL]
    boxes, band = hull.trees.boxes, np.empty((10, 0))
    # In calm water a step seldom leaves the band of the shell's triangles that was gathered for the one before.
    leeway = 0.0 if problem.wave[0] > 0 else _LEEWAY * min(boxes[ROOT, 4], boxes[ROOT, 5])
    was_up, was_level = (0.0, 0.0, 0.0), math.inf
    for attempt in range(10):
        axes = earth_axes(heel, trim)
        sea, turn = (
            sea_for(axes, level, problem.wave),
            (axes[2][0] - was_up[0], axes[2][1] - was_up[1], axes[2][2] - was_up[2]),
        )
        rise = level - was_level - dot(turn, boxes[ROOT, 0], boxes[ROOT, 1], boxes[ROOT, 2])
        if not abs(rise) + reach(turn, boxes, ROOT) < leeway:
            band, was_up, was_level = gather(hull.trees, ROOT, axes, sea, leeway, sums), axes[2], level
        integrate(boxes, ROOT, band, axes, sea, sums)
        add_forest(hull, ROOT + 1, parts, axes, sea, hull.weights[0], sums)
        # Upright the slope is GM, which a surface at the wrong level would change in the first order.
        slack = _EXACT if heel == 0 else _TOLERANCE if attempt or problem.tolerance > _TOLERANCE else _ROUGH
        size, _, stiffness = _step(problem, heel, trim, level, slack, sums, row)
        if not (stiffness > 0 and size < 5 and abs(row[TRIM] - safe_trim) < 0.1):
            break
        if size < (problem.tolerance if heel else _TOLERANCE):
            return
        trim, level = row[TRIM], row[LEVEL]
    # Follow the trimming moment downhill until it turns, then close in on that trim.
    trim, low, high = safe_trim, -math.inf, math.inf
    for _ in range(200):
        axes = earth_axes(heel, trim)
        level = find_level(hull, ROOT, parts, axes, sea_for(axes, level, problem.wave), problem.volume, 0.0, sums)
        size, moment, stiffness = _step(problem, heel, trim, level, _EXACT, sums, row)
        if stiffness > 0 and size < _TOLERANCE:
            return
        if high - low < 1e-13:
            row[TRIM], row[LEVEL] = trim, level
            return
        low, high = (trim, high) if moment >= 0 else (low, trim)
        if stiffness > 0 and low < row[TRIM] < high and abs(row[TRIM] - trim) < 0.05:
            trim, level = row[TRIM], row[LEVEL]
        else:
            trim = (low + high) / 2 if high - low < math.inf else trim + (0.05 if moment >= 0 else -0.05)
        if abs(trim) > _STEEPEST_TRIM:
            break
    for column in range(len(row)):
        row[column] = math.nan


@compiled(allocates=False)
def _guess(first: Floats, second: Floats, step: float, share: float, row: Floats) -> None:
    """Trim and levels at a `share` of the step from one knot to the next: by a cubic between them, a parabola past."""
    for index in range(2 + (len(row) - ROW) // TANK_COLUMNS):
        value = TRIM + index if index < 2 else ROW + TANK_COLUMNS * (index - 2)
        rate = value + (TRIM_RATE if index < 2 else _SURFACE_RATE)
        change, start, end = second[value] - first[value], first[rate] * step, second[rate] * step
        if share > 1:
            row[value] = second[value] + end + (end - start) / 2
        else:
            bend = 3 * change - 2 * start - end + share * (start + end - 2 * change)
            row[value] = first[value] + share * (start + share * bend)


@compiled
def balance(problem: Problem, knots: Floats, reached: Integers, heels: Floats, least_gm: float) -> Floats:
    """The row of each heel, in degrees. `knots` keeps the rows at the fixed steps, from index `reached[0]` to `[1]`.

    Before the first call the upright knot holds a guess, and `reached` is empty. Unless `least_gm` is NaN, the rows
    end with the first at which she upends, or GZ over the sine of the heel is under that.
    """
    sums, between, rows = np.empty(2 * SCRATCH), np.empty(knots.shape[1]), np.empty((len(heels), ROW))
    if reached[0] > reached[1]:
        _balance(problem, 0.0, knots[UPRIGHT, TRIM], sums, knots[UPRIGHT])
        reached[0] = reached[1] = UPRIGHT
    for index in range(len(heels)):
        end, side = (1, 1) if heels[index] >= 0 else (0, -1)
        step, steps = side * math.radians(KNOT_STEP), abs(heels[index]) / KNOT_STEP
        while abs(reached[end] - UPRIGHT) < steps:
            knot = reached[end] + side
            last, count = knots[knot - side], abs(knot - UPRIGHT)
            _guess(knots[knot - 2 * side] if count > 1 else last, last, step, 2.0, knots[knot])
            _balance(problem, step * count, 0.0 if math.isnan(last[TRIM]) else last[TRIM], sums, knots[knot])
            reached[end] = knot
        row, share = knots[UPRIGHT + side * int(steps)], steps - int(steps)
        if share > 0:
            _guess(row, knots[UPRIGHT + side * (int(steps) + 1)], step, share, between)
            _balance(problem, math.radians(heels[index]), 0.0 if math.isnan(row[TRIM]) else row[TRIM], sums, between)
            row = between
        for column in range(ROW):
            rows[index, column] = row[column]
        if not (math.isnan(least_gm) or side * (row[LEVER] - least_gm * math.sin(math.radians(heels[index]))) >= 0):
            return rows[: index + 1]
    return rows


@compiled
def balance_near(problem: Problem, heel: float, step: float, row: Floats) -> None:
    """Balance at `heel` from a `row` that was solved `step` before it, or that is only a guess. Radians."""
    safe_trim = row[TRIM]
    if step != 0:
        _guess(row, row, step, 2.0, row)
    _balance(problem, heel, safe_trim, np.empty(2 * SCRATCH), row)


@compiled
def clearances(points: Floats, wave: Vector, heels: Floats, rows: Floats) -> Floats:
    """At each heel, the height above water of the lowest of the points, and its rate."""
    found = np.empty((len(heels), 2))
    for index in range(len(heels)):
        axes = earth_axes(math.radians(heels[index]), rows[index, TRIM])
        sea = sea_for(axes, rows[index, LEVEL], wave)
        found[index, 0] = math.inf
        for point in range(len(points)):
            px, py, pz = points[point, 0], points[point, 1], points[point, 2]
            x, y, z = dot(axes[0], px, py, pz), dot(axes[1], px, py, pz), dot(axes[2], px, py, pz)
            height = z - (clip.surface(sea, x) if wave[0] > 0 else sea[0])
            if height < found[index, 0]:
                rising = y * axes[0][0] + x * rows[index, TRIM_RATE] - rows[index, LEVEL_RATE]
                advancing = -y * axes[2][0] - (z - sea[5]) * rows[index, TRIM_RATE]
                found[index, 0], found[index, 1] = height, rising - clip.surface_slope(sea, x) * advancing
    return found
