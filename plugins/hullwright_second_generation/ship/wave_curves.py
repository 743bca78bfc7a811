"""GZ on waves as long as the ship, for every height and crest position of level 2.

These 100 curves are most of the work, and a search for the limiting KG asks for them again and again. So they are
computed with G at a round height nearby, remembered, and carried to the true G. Moving G also changes the trim, and
that is allowed for to first order; the step is held to 1 % of the longitudinal BM, which leaves under a millimetre.
"""

import functools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_second_generation.physics.curves import hermite
from hullwright_second_generation.ship.particulars import Ship

STEEPNESSES = np.linspace(0, 0.1, 11)
WIDEST = 90.0
HEELS = np.linspace(-WIDEST, WIDEST, 361)
UPRIGHT = len(HEELS) // 2

_TOLERANCE = 1e-3  # It saves a Newton step at most heels, and costs far less than the cubics between them.


class WaveCurves(NamedTuple):
    """`levers[height, crest, heel]` (m) over HEELS. The first crest is amidships, and the others follow forward."""

    heights: Floats
    crests: Floats
    levers: Floats
    warnings: list[str]

    def sides(self) -> Floats:
        """Levers [side, height, crest, heel] to starboard and to port, both from upright."""
        return np.stack([self.levers[..., UPRIGHT:], -self.levers[..., UPRIGHT::-1]])


class _Load(NamedTuple):
    mesh: hw.Mesh
    mass: float
    cog: tuple[float, float, float]
    density: float
    liquids: tuple[hw.Liquid, ...]


def crest_positions(ship: Ship, wave_length: float) -> Floats:
    """The x of each crest: amidships, then forward up to half a wave length, then on from half a length aft."""
    shares = np.arange(ship.options.crests) / ship.options.crests
    return ship.hull.lpp / 2 + wave_length * np.where(shares > 0.5, shares - 1, shares)


def on_waves(ship: Ship) -> WaveCurves:
    body = ship.need_body()
    waterplane, kg = body.waterplane(), float(body.centre_of_gravity[2])
    spacing = float(f"{0.02 * body.mesh.immerse(waterplane).longitudinal_inertia / body.volume:.1e}")
    rise = kg - round(kg / spacing) * spacing if spacing > 0 else 0.0
    up = waterplane.rotation[2] / waterplane.rotation[2, 2]
    digits = 7 - math.floor(math.log10(ship.length))
    x, y, z = np.round(np.array(body.cog) - up * rise * body.displacement / body.mass, digits).tolist()
    load = _Load(body.mesh, float(f"{body.mass:.8e}"), (x, y, z), body.density, body.liquids)
    crests = crest_positions(ship, ship.length)
    levers, by_trim, upends = _curves(load, ship.length, tuple(crests.tolist()), ship.options.heel_step)
    virtual_rise = body.free_surface_moment / body.displacement
    levers = levers - (rise + virtual_rise) * np.sin(np.radians(HEELS)) - rise * by_trim
    warnings = ["on some waves she upends as she heels, which counts as a capsize"] if upends else []
    return WaveCurves(STEEPNESSES * ship.length, crests, levers, warnings)


def gm_on_wave(ship: Ship, length: float, height: float) -> list[float]:
    """GM at each crest position."""
    body = ship.need_body()
    if length < ship.length / 100:  # So many crests along the hull leave her as she is.
        return [float(body.slopes([0])[0])] * ship.options.crests
    waves = (hw.Wave(length=length, height=height, crest=x) for x in crest_positions(ship, length).tolist())
    return [float(body.on_wave(wave).slopes([0])[0]) for wave in waves]


def downflooding_angle(ship: Ship, wave: hw.Wave | None = None) -> float | None:
    """The least heel to either side that puts an opening under water."""
    body = ship.need_body().on_wave(wave) if wave else ship.need_body()
    try:
        return min(
            (angle for side in (1, -1) if (angle := body.immersion_angle(ship.openings, side)) is not None),
            default=None,
        )
    except hw.NoSolutionError:  # She upends first, and the curves count that.
        return None


@functools.lru_cache(maxsize=12)
def _curves(load: _Load, length: float, crests: tuple[float, ...], step: float) -> tuple[Floats, Floats, bool]:
    """GZ, its loss through trim for each metre that G rises, and whether she upends anywhere."""
    calm = hw.FloatingBody(**load._asdict(), tolerance=_TOLERANCE)
    half = np.array([0.0, *_knots(calm, step)])
    knots = np.r_[-half[:0:-1], half]
    skewed = calm.on_wave(hw.Wave(length=length, height=0.04 * length, crest=crests[len(crests) // 4]))
    symmetric = _is_symmetric(calm) and _is_symmetric(skewed)

    def sample(body: hw.FloatingBody) -> Floats:
        starboard = _balances(body, half)
        port = starboard * [[-1], [1], [1], [1]] if symmetric else _balances(body, -half)
        if symmetric:
            starboard[0, 0] = 0.0
        return np.hstack([port[:, :0:-1], starboard])

    rows = [[sample(calm)] * len(crests)]
    for height in STEEPNESSES[1:] * length:
        rows.append([sample(calm.on_wave(hw.Wave(length=length, height=height, crest=x))) for x in crests])
    levers, slopes, trims, afloat = np.moveaxis(np.array(rows), 2, 0)
    angles, fine = np.radians(knots), np.radians(HEELS)
    lean = np.tan(trims) * np.cos(angles) - math.tan(math.radians(calm.waterplane().trim_angle))
    by_trim = lean * np.gradient(trims, angles, axis=-1)
    by_trim = hermite(angles, by_trim, np.gradient(by_trim, angles, axis=-1), fine)
    return hermite(angles, levers, slopes, fine), by_trim, not afloat.all()


def _knots(calm: hw.FloatingBody, step: float) -> Iterator[float]:
    """Heels up to the widest: twice as far apart past 50°, and closer where a cubic misses the calm-water curve."""
    coarse = np.r_[np.linspace(0, 50, math.ceil(50 / step) + 1), np.linspace(50, WIDEST, math.ceil(20 / step) + 1)[1:]]
    tolerance = 1e-4 * _breadth(calm)
    pending = list(zip(coarse[-2::-1], coarse[:0:-1], strict=True))
    while pending:
        low, high = pending.pop()
        heels = np.array([low, (low + high) / 2, high])
        (first, middle, last), slopes, *_ = _balances(calm, heels)
        miss = (first + last) / 2 + math.radians(high - low) * (slopes[0] - slopes[2]) / 8 - middle
        if abs(miss) > tolerance and high - low > step / 3 and low < 50:
            pending += [(heels[1], high), (low, heels[1])]
        else:
            yield float(high)


def _is_symmetric(body: hw.FloatingBody) -> bool:
    heels = np.array([0.0, 10.0, 30.0, 50.0])
    return bool(np.abs(_balances(body, heels)[0] + _balances(body, -heels)[0]).max() < 5e-5 * _breadth(body))


def _balances(body: hw.FloatingBody, heels: Floats) -> Floats:
    """Rows of lever, slope, trim (rad) and whether she floats. Where she upends, the lever is one that capsizes."""
    found = np.zeros((4, len(heels)))
    found[0] = -np.sign(heels) * _breadth(body)
    for count in range(len(heels), 0, -1):
        try:
            asked = heels[:count].tolist()
            found[:, :count] = body.levers(asked), body.slopes(asked), np.radians(body.trim_angles(asked)), [1] * count
        except hw.NoSolutionError:
            continue
        found[2, count:] = found[2, count - 1]
        break
    return found


def _breadth(body: hw.FloatingBody) -> float:
    return float(body.mesh.bounds[1, 1] - body.mesh.bounds[0, 1])
