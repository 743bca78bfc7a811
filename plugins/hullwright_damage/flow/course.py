"""The course of flooding, followed until she is at rest or lost.

Each step is implicit, by the backward difference formula of second order, and the ship is balanced within it. A step is
kept if it departs little from the straight line of the step before. So the steps owe nothing to the times that are
asked for, and a straight line between two of them is as good as they are.
"""

import bisect
import itertools
from typing import NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright_damage.afloat.flooded import STEEPEST_TRIM, Fate
from hullwright_damage.flow.network import OWN_MASS, VOLUME, HeldStill, Network
from hullwright_damage.flow.orifice import LINEAR_HEAD

MOST_STEPS = 10_000
_MOST_SETBACKS = 100
"""How many steps may fail to be solved, each of which costs as much as some tens that succeed."""
_DAY = 86_400.0
_LATE_STEPS, _LATE_SETBACKS = 1000, 25
"""The same limits on what follows the first day, when all that is left is a creep."""
_TOLERANCE = 5e-4
"""How far a step may depart from that line, as a share of what a room holds plus a twentieth of its capacity."""
_HEEL_TOLERANCE = 0.05  # deg
_AGREED = 0.1
"""The share of that tolerance to which the flow and her position must agree."""
_AT_REST = 1e-7  # m
_UNMOVED = 1e-5
"""She is at rest too if the later half of all that time has changed no room by this share of its capacity."""
_FALL = 2.0  # deg
_AWASH = 0.99
"""If she is lost with this share of her buoyancy used, she sinks, whichever way she turns as she goes."""


class Moment(NamedTuple):
    """The ship at a `time` (s). `heads` are in the frame of the plane's level, and `pressures` (m) over rooms' tops."""

    time: float
    contents: hw.Floats
    plane: hw.Waterplane
    heads: hw.Floats
    pressures: hw.Floats


@attrs.frozen(eq=False)
class Course:
    """The `moments` end where she is at rest if she floats, and else just before she is lost.

    If she `still_creeps`, they end after a day or more, where the flow could be followed no further.
    """

    network: Network
    moments: list[Moment]
    fate: Fate
    still_creeps: bool = False

    @property
    def reached(self) -> set[int]:
        """The rows of the rooms that anything has entered or left at some time."""
        return {row for moment in self.moments for row in self.network.touched(moment.contents)}

    def falls(self) -> list[tuple[Moment, Moment]]:
        """The moments before and after she loses her balance, and turns to a new heel with next to no flow."""
        return [
            (before, after)
            for before, after in itertools.pairwise(self.moments)
            if abs(after.plane.heel - before.plane.heel) > _FALL
            and (
                np.abs(after.contents - before.contents)[:, VOLUME] < _AGREED * _TOLERANCE * self.network.capacities
            ).all()
        ]

    def at(self, time: float) -> Moment | None:
        """None once she is lost, or was followed no further."""
        index = bisect.bisect_right(self.moments, time, key=lambda moment: moment.time)
        if index == len(self.moments):
            is_there = (self.fate == "floats" and not self.still_creeps) or (index and time == self.moments[-1].time)
            return self.moments[-1]._replace(time=time) if is_there else None
        before, after = self.moments[index - 1 : index + 1]
        share = (time - before.time) / (after.time - before.time)
        contents = before.contents + share * (after.contents - before.contents)
        pressures = before.pressures + share * (after.pressures - before.pressures)
        plane = _balanced(self.network, contents, before.plane) or before.plane
        return _moment(self.network, time, contents, plane, pressures)

    def settling_time(self, share: float) -> float:
        """When each room has for good come within `share` of its greatest distance from its final contents, s."""
        distances = np.abs([moment.contents - self.moments[-1].contents for moment in self.moments])
        distances = distances[:, :, :OWN_MASS].max(axis=2)
        left = (distances / np.maximum(distances.max(axis=0), 1e-3 * self.network.capacities)).max(axis=1)
        if left.max() <= share:
            return 0.0
        last = int(np.flatnonzero(left > share)[-1])
        return float(np.interp(share, left[[last + 1, last]], [self.moments[last + 1].time, self.moments[last].time]))


class _Trial(NamedTuple):
    """A step, with its error and the most that it moves, both in tolerances. With no `moment` she is lost in it."""

    contents: hw.Floats
    moment: Moment | None
    error: float
    moved: float
    is_level: bool = False


def follow(network: Network) -> list[Course]:
    """Flood her from the intact condition. If she can loll to either side as she first heels, each has a course."""
    contents, upright = network.intact_contents, network.ship.intact.waterplane()
    if (plane := _balanced(network, contents, upright)) is None:
        return [Course(network, [], _loss(network, contents, upright))]
    course = _onwards(network, [_moment(network, 0.0, contents, plane, np.zeros(len(contents)))])
    for index, first in enumerate(course.moments):
        if abs(first.plane.heel) > _HEEL_TOLERANCE:
            other = _balanced(network, first.contents, attrs.evolve(first.plane, heel=-first.plane.heel))
            if other is None or other.heel * first.plane.heel >= 0:
                break
            turned = _moment(network, first.time, first.contents, other, first.pressures)
            return [course, _onwards(network, [*course.moments[:index], turned])]
    return [course]


def _moment(network: Network, time: float, contents: hw.Floats, plane: hw.Waterplane, pressures: hw.Floats) -> Moment:
    return Moment(time, contents, plane, HeldStill(network, plane, contents).heads(contents, pressures), pressures)


def _onwards(network: Network, moments: list[Moment]) -> Course:
    duration, is_level = 1e-6 * float(network.capacities.min()) / max(network.areas), False
    # The least passage could fill her a hundred times by then under the faintest head, so what stays put is at rest.
    age = 100 * float(network.capacities.sum()) / min(network.areas) / (2 * hw.GRAVITY * LINEAR_HEAD) ** 0.5
    steps, setbacks = MOST_STEPS, _MOST_SETBACKS  # What is left of each.
    while steps and setbacks:
        now, steps = moments[-1], steps - 1
        if now.time > _DAY:
            steps, setbacks = min(steps, _LATE_STEPS), min(setbacks, _LATE_SETBACKS)
        trial = _step(network, now if is_level else moments[-2:][0], now, duration)
        if trial is None:
            duration, setbacks = duration / 4, setbacks - 1
        elif trial.moment is None:
            if trial.moved < 0.02:
                return Course(network, moments, _loss(network, trial.contents, now.plane))
            duration /= 2
        else:
            if trial.error <= 1:
                moments.append(trial.moment)
                if (trial.is_level and is_level and trial.moved < 1e-5) or (now.time > age and trial.moved < _AGREED):
                    return Course(network, moments, "floats")
                is_level = trial.is_level
            if not is_level or trial.error > 1:
                duration *= min(max(0.85 / (trial.error + 1e-9) ** 0.5, 0.2), 2.0)
        if now.time + duration == now.time:
            break
    if moments[-1].time > _DAY:
        halfway = next(moment for moment in reversed(moments) if moment.time <= moments[-1].time / 2)
        moved = np.abs(moments[-1].contents - halfway.contents)[:, :OWN_MASS].max(axis=1) / network.capacities
        return Course(network, moments, "floats", still_creeps=bool(moved.max() > _UNMOVED))
    raise hw.NoSolutionError(
        f"the flooding could not be followed past {moments[-1].time:.6g} s; join the spaces that very large "
        "openings connect, or find her final state with `damage`"
    )


def _step(network: Network, before: Moment, now: Moment, duration: float) -> _Trial | None:
    """None if the flow and her position do not come to agree over so long a step."""
    ratio = duration / (now.time - before.time) if before is not now else 0.0
    trend = now.contents - before.contents
    start, weight = now.contents + ratio**2 / (1 + 2 * ratio) * trend, (1 + ratio) / (1 + 2 * ratio)
    if not network.can_hold(start):
        start, weight = now.contents, 1.0  # A room has just filled or emptied, so its past is no guide.
    start, expected = network.clipped(start), now.contents + ratio * trend
    allowed = _TOLERANCE * (now.contents[:, VOLUME] + 0.05 * network.capacities)

    def gap(one: hw.Floats, other: hw.Floats) -> hw.Floats:
        return ((one - other)[:, :OWN_MASS] / allowed[:, None]).ravel()

    heading_for = _carried_on(before.plane, now.plane, ratio)
    still = HeldStill(network, heading_for, expected if network.can_hold(expected) else now.contents)
    if (flowed := still.step(start, weight * duration, still.heads(expected, now.pressures))) is None:
        return None
    contents, pressures = flowed[0], (flowed[1] - still.tops).clip(0)
    tried: list[tuple[hw.Floats, hw.Floats]] = []
    for _ in range(8):
        moved = float(np.abs(gap(contents, now.contents)).max())
        if (plane := _balanced(network, contents, now.plane)) is None:
            return _Trial(contents, None, np.inf, moved)
        still = HeldStill(network, plane, contents)
        heads = still.heads(contents, pressures)
        if (flowed := still.step(start, weight * duration, heads)) is None:
            break
        pressures = (flowed[1] - still.tops).clip(0)
        left = gap(flowed[0], contents)
        # Where the flow turns her so as to stop itself, the tries fall to both sides, and the answer lies between.
        across = next(((other, its) for other, its in reversed(tried) if _are_opposed(its, left)), None)
        doubt = np.abs(left).max()
        if min(doubt, np.abs(gap(across[0], contents)).max() if across else np.inf) < _AGREED:
            # She may fall to a new heel at once, which no short step would smooth.
            turned = min(abs(plane.heel - heading_for.heel) / _HEEL_TOLERANCE, (20 * moved) ** 2)
            error = max(float(np.abs(gap(contents, expected)).max()), turned)
            moment = Moment(now.time + duration, contents, plane, heads, (heads - still.tops).clip(0))
            return _Trial(contents, moment, error, moved, still.greatest_head(flowed[1]) < _AT_REST)
        tried.append((contents, left))
        if across:
            contents = contents + np.clip(doubt / (doubt + np.abs(across[1]).max()), 0.25, 0.75) * (
                across[0] - contents
            )
        else:
            contents = contents + min(1.0, 0.5 / doubt) * (flowed[0] - contents)
    return None


def _are_opposed(one: hw.Floats, other: hw.Floats) -> bool:
    return bool(one @ other < -0.7 * np.linalg.norm(one) * np.linalg.norm(other))


def _carried_on(before: hw.Waterplane, now: hw.Waterplane, ratio: float) -> hw.Waterplane:
    return hw.Waterplane(
        level=now.level + ratio * (now.level - before.level),
        heel=now.heel + ratio * (now.heel - before.heel),
        trim_angle=now.trim_angle + ratio * (now.trim_angle - before.trim_angle),
    )


def _balanced(network: Network, contents: hw.Floats, near: hw.Waterplane) -> hw.Waterplane | None:
    body = network.body(contents)
    found = body.settled(near) if body else None
    return found[0] if found and abs(found[0].trim_angle) <= STEEPEST_TRIM else None


def _loss(network: Network, contents: hw.Floats, last: hw.Waterplane) -> Fate:
    body = network.body(contents)
    if body is None or body.volume > _AWASH * body.capacity:
        return "sinks"
    if body.settled(last):
        return "plunges"
    try:
        keeps_her_trim = body.floats_at([last.heel])[0] and abs(body.trim_angles([last.heel])[0]) <= STEEPEST_TRIM
    except hw.NoSolutionError:
        return "sinks"
    return "capsizes" if keeps_her_trim else "plunges"
