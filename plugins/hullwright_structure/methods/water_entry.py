"""The method `water-entry`."""

import math
from typing import Any, Literal

import attrs

import hullwright as hw
from hullwright import GRAVITY
from hullwright_structure.seaway.impact import Body, emergences, extreme_speed

_DEADRISE = hw.Range("deadrise", 4, 40, "deg")
_SPEED_OF_SOUND = 1500.0
_MOST_ADDED_MASS = 5.0  # Times the body's own, by when the slam is long over.


@attrs.frozen(kw_only=True)
class Options:
    shape: Literal["wedge", "cone"] = hw.option(default="wedge")
    theory: Literal["logvinovich", "wagner"] = hw.option(
        default="logvinovich", doc="For the force; the peak pressure is always Wagner's"
    )
    deadrise: float = hw.quantity("deg", at_least=0.5, at_most=60, doc="From the horizontal")
    length: float | None = hw.quantity("m", default=None, above=0, at_most=1e3, doc="Of a wedge, for its force")
    breadth: float | None = hw.quantity(
        "m", default=None, above=0, at_most=1e3, doc="Between the chines, or a cone's diameter; endless by default"
    )
    mass: float | None = hw.quantity(
        "kg", default=None, at_least=1e-6, at_most=1e10, doc="Of a body that falls freely; else the speed is steady"
    )
    speed: float | None = hw.quantity(
        "m/s", default=None, at_least=0.01, at_most=300, doc="At first touch; by default the worst in the sea state"
    )
    risk: float | None = hw.quantity(
        "", default=None, above=0, at_most=0.63, doc="That the sea state exceeds that speed; most probable by default"
    )
    density: float | None = hw.quantity(
        "kg/m^3", default=None, at_least=500, at_most=2000, doc="Of the water; the condition's, or 1025 in a drop"
    )
    gravity: bool = hw.option(default=True, doc="Count weight and buoyancy")

    def __attrs_post_init__(self) -> None:
        has_force = self.mass is not None or self.breadth is not None
        if self.shape == "cone" and self.length:
            raise hw.InputError("a cone has no length; its diameter is `breadth`")
        if self.shape == "wedge" and has_force != (self.length is not None):
            raise hw.InputError("the force on a wedge needs its length, and its mass or breadth; give what is missing")
        if self.speed is None and self.mass:
            raise hw.InputError("a mass is for a free drop; give its speed, or leave the mass out for a ship in a sea")
        if self.speed and self.risk:
            raise hw.InputError("risk is for the speed that a sea state gives; leave out either risk or speed")


@hw.method(
    "water-entry",
    title="Water entry and slamming pressure",
    field="Strength",
    options=Options,
    needs=lambda options: [] if options.speed else ["seakeeping"],
    reference="Wagner's peak pressure, as in Constantinescu et al. (2004); the modified Logvinovich force of Korobkin "
    "(2004); Ochi's extreme speed",
    validity=("A rigid, symmetric body that falls straight into the water, until its chine is wet", _DEADRISE),
)
def water_entry(options: Options, chain: hw.Chain) -> hw.Result:
    """The pressure and force on a wedge or cone that enters the water, in a drop or as a ship's bottom in a sea.

    Without a speed it takes the greatest with which the keel of `seakeeping` comes down in the sea state. The peak
    pressure covers almost no area; plating that is wetted across feels the mean.
    """
    warnings, values = _DEADRISE.warnings(options.deadrise), dict[str, Any]()
    if (speed := options.speed) is None:
        motions = chain.compute("seakeeping")
        if "keel_relative_velocity_rms" not in motions:
            raise hw.NoSolutionError("seakeeping gives no relative motion; give RAOs of heave and pitch with phases")
        velocity, draught = motions["keel_relative_velocity_rms"], motions["keel_draught"]
        count = emergences(motions["keel_relative_motion_rms"], velocity, draught, motions["duration"])
        values["emergences"] = (count if count > 1e-12 else 0.0, "", "Times that the keel emerges")
        if not (speed := extreme_speed(velocity, count, options.risk)):
            return hw.Result.not_applicable(
                "the keel is not expected to leave the water in this sea; a smaller `risk` looks at rarer slams",
                values=values,
            )
    body = Body(
        deadrise=math.radians(options.deadrise),
        length=(options.length or 1.0) if options.shape == "wedge" else None,
        density=options.density or (chain.condition.water if chain.condition else hw.Water()).density,
        is_wagner=options.theory == "wagner",
    )
    motion, fastest = _motion(body, speed, options) if options.mass or options.breadth else (hw.Result(), speed)
    peak, acoustic = body.peak_pressure(fastest), body.density * _SPEED_OF_SOUND * fastest
    if peak > acoustic:
        warnings.append("the peak pressure is held at the acoustic limit, since the water is compressed")
    if body.mean_pressure(fastest) > peak:
        warnings.append(
            "at this deadrise the mean pressure exceeds Wagner's at the root of the jet, so that is no peak; design "
            "for the mean"
        )
    return hw.Result(
        values={
            "speed": (speed, "m/s", "Speed of entry", "m/s"),
            **values,
            "peak_pressure": (min(peak, acoustic), "Pa", "Peak pressure", "kPa"),
            "mean_pressure": (
                min(body.mean_pressure(fastest), acoustic),
                "Pa",
                "Mean pressure on the wetted bottom",
                "kPa",
            ),
            **motion.values,
        },
        tables=motion.tables,
        plots=motion.plots,
        drawn_only=motion.drawn_only,
        warnings=[*warnings, *motion.warnings],
    )


def _motion(body: Body, speed: float, options: Options) -> tuple[hw.Result, float]:
    """The force as it sinks, and its greatest speed."""
    chine = options.breadth / 2 / body.wetting if options.breadth else math.inf
    deepest = min(chine, body.depth_with(_MOST_ADDED_MASS * options.mass) if options.mass else math.inf)
    gravity = GRAVITY if options.gravity else 0.0
    entry = body.enter(speed, deepest, options.mass, gravity)
    peak, warnings = int(entry.force.argmax()), []
    if peak == len(entry.force) - 1 and entry.depth[-1] < chine * (1 - 1e-9):
        warnings.append("it enters so slowly that buoyancy outweighs the slam, and the theory does not hold")
    deceleration = entry.force[peak] / options.mass - gravity if options.mass else None
    if deceleration is not None and deceleration < 0:
        warnings.append("its weight outweighs the water's greatest force, so it gathers speed throughout the slam")
    drawn = slice(None, None, 20)
    history = hw.Table(
        time=(entry.time[drawn], "s", "Time", "ms"),
        depth=(entry.depth[drawn], "m", "Depth of the keel"),
        speed=(entry.speed[drawn], "m/s", "Speed", "m/s"),
        force=(entry.force[drawn], "N", "Force"),
    )
    return hw.Result(
        values={
            "peak_force": (entry.force[peak], "N", "Peak force"),
            "peak_deceleration": (deceleration, "m/s^2", "Peak deceleration"),
            "depth_at_peak": (entry.depth[peak], "m", "Depth of the keel at that peak"),
            "time_to_peak": (entry.time[peak], "s", "Time to that peak", "ms"),
        },
        tables={"history": history},
        plots=[hw.Plot("Force of the water", [hw.Series("history", "time", "force")])],
        drawn_only=("history",),
        warnings=warnings,
    ), float(entry.speed.max())
