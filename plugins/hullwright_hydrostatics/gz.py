"""The method `gz`."""

import itertools
import math

import attrs
import numpy as np

import hullwright as hw
from hullwright_hydrostatics.flooding import first_flooding
from hullwright_hydrostatics.waterline import overloading

_STEEP_TRIM = 15.0


@attrs.frozen(kw_only=True)
class Options:
    heels: tuple[float, ...] = hw.quantity(
        "deg",
        default=(),
        at_least=-180,
        at_most=180,
        doc="Heels of the table; by default every 5° until stability ends",
    )
    wave: hw.Wave | None = hw.option(default=None, doc="Poise the ship on this wave")


_TABULATED = hw.Plot(
    "Righting lever", (hw.Series("curve", "heel", "gz"), hw.Series("curve", "heel", "gz", style="points"))
)
_ANGLES = {
    "equilibrium_heel": "List or loll",
    "heel_at_max_gz": "Heel at maximum GZ",
    "vanishing_angle": "Vanishing angle",
    "deck_edge_angle": "Deck edge immerses",
    "downflooding_angle": "Downflooding angle",
    "upending_angle": "Upends",
}


@hw.method(
    "gz",
    title="Righting levers",
    field="Intact stability",
    options=Options,
    reference="Exact integration over the mesh, free to sink and trim, with liquids shifting",
    validity="Any closed mesh that floats; heels from -180° to 180°",
)
def gz(hull: hw.Hull, condition: hw.LoadingCondition, options: Options) -> hw.Result:
    """The curve of righting levers, with its maximum, vanishing angle, deck-edge and downflooding angles.

    Those are solved for, whatever heels the table has. They are for the side that she lists to, or else starboard;
    the downflooding angle is the lesser of both sides.
    """
    body = hw.afloat(hull, condition)
    body.floats_at([0.0] if options.wave else [0.0, *options.heels])  # In one batch, which the searches draw on.
    openings, draught = hw.named_openings(hull, body), body.waterplane().draught_at(hull.lpp / 2)
    edge = hw.deck_edge(hull, draught)
    bodies = (body, body.on_wave(options.wave)) if options.wave else (body,)
    curves = [
        hw.RightingCurve.of_body(each, side, openings=openings, deck_edge=edge) for each in bodies for side in (1, -1)
    ]
    body, sides = bodies[-1], curves[-2:]
    # A list too small to see is the mesh's own unevenness, and must not turn the table round.
    sign = -1 if sides[0].lever(0) > 1e-3 * abs(sides[0].slope(0)) + 1e-9 else 1
    curve = sides[0 if sign > 0 else 1]
    heel_at_max, max_gz = curve.maximum()
    flooding = first_flooding(sides)
    angles = {
        "equilibrium_heel": curve.equilibrium(),
        "heel_at_max_gz": heel_at_max,
        "vanishing_angle": curve.vanishing_angle(),
        "deck_edge_angle": curve.deck_edge_angle,
        "downflooding_angle": flooding.angle,
    }
    if curve.upending_angle is not None:
        angles["upending_angle"] = curve.upending_angle
    heels, tables, plots = options.heels, {}, [_TABULATED]
    if not heels:
        last = min(max(90, 10 * int((angles["vanishing_angle"] or 0) / 10 + 1)), 180)
        heels = tuple(_up_to(body, sign * last, 5.0))
        if hw.drawings_wanted():
            fine = _up_to(body, sign * last, 2.5)
            tables["fine"] = hw.Table(heel=(fine, "deg", "Heel"), gz=(body.levers(fine), "m", "GZ"))
            named = [(angle, name) for name in list(_ANGLES)[2:5] if (angle := angles[name]) and abs(angle) <= last]
            marks = [hw.Mark(x=sign * angle, label=_ANGLES[name]) for angle, name in named]
            marks.append(hw.Mark(x=sign * heel_at_max, y=sign * max_gz, label="Maximum"))
            plots = [hw.Plot("Righting lever", (hw.Series("fine", "heel", "gz"),), marks=tuple(marks))]
    table, warnings = _table(body, heels)
    for each in sides:
        # The far side costs a search of its own, which only a ship that upends on this side is likely to need.
        if curve.upending_angle is not None and each.upending_angle is not None:
            warnings.append(f"she upends at a heel of {each.upending_angle:.1f}°, where the curve ends")
    warnings = [*_warnings(hull, body, angles), *dict.fromkeys(warnings)]
    warnings += [*hw.opening_warnings(hull), *hw.deck_warnings(hull, draught), *overloading(hull, draught)]
    return hw.Result(
        values={
            "side": hw.Value(curve.side, "", "Side"),
            "max_gz": hw.Value(max_gz, "m", "Maximum GZ"),
            **{name: (angle, "deg", _ANGLES[name]) for name, angle in angles.items()},
            "downflooding_opening": (flooding.opening, "", "Floods first through") if flooding.side else None,
            "downflooding_side": (flooding.side, "", "Floods first when heeled to") if flooding.side else None,
        },
        tables={"curve": table, **tables},
        drawn_only=tuple(tables),
        warnings=warnings,
        plots=plots,
        data=tuple(curves),
        message="On the wave; criteria that need gz take the calm-water curve" if options.wave else "",
    )


def _up_to(body: hw.FloatingBody, last: float, step: float) -> list[float]:
    """Heels from upright, as far as she floats."""
    heels = [math.copysign(step, last) * count + 0.0 for count in range(round(abs(last) / step) + 1)]
    return heels[: [*body.floats_at(heels), False].index(False)]


def _table(body: hw.FloatingBody, heels: tuple[float, ...]) -> tuple[hw.Table, list[str]]:
    """The curve, with a gap at each heel where she upends."""
    floats, warnings = body.floats_at(heels), []
    kept = list(itertools.compress(heels, floats))
    levers, trims = body.levers(kept), body.trim_angles(kept)
    if (steepest := max(map(abs, trims.tolist()), default=0)) > _STEEP_TRIM:
        warnings.append(f"she trims by as much as {steepest:.0f}° as she heels")
    if len(kept) < len(heels):
        levers, trims = with_gaps(levers, floats), with_gaps(trims, floats)
        warnings.append(f"the table has no GZ where she upends, as at {heels[floats.index(False)]:g}°")
    table = hw.Table(heel=(np.array(heels), "deg", "Heel"), gz=(levers, "m", "GZ"), trim_angle=(trims, "deg", "Trim"))
    return table, warnings


def with_gaps(values: hw.Floats, present: list[bool]) -> hw.Floats:
    """The values spread over the places that are present."""
    spread = np.ma.masked_array(np.zeros(len(present)), True)
    spread[np.array(present)] = values
    return spread


def _warnings(hull: hw.Hull, body: hw.FloatingBody, angles: dict[str, float | None]) -> list[str]:
    warnings = []
    if angles["equilibrium_heel"] is None:
        warnings.append("she capsizes: there is no stable heel under 90°")
    if angles["downflooding_angle"] == 0:
        warnings.append("an opening is under water with the ship upright")
    if hull.made_up_edge:
        found = [angle for side in (1, -1) if (angle := body.immersion_angle(hull.made_up_edge, side)) is not None]
        if found:
            warnings.append(
                f"where the file has no deck, the one made up for it affects GZ from a heel of {min(found):.1f}°; "
                "if she is open there, give the rim as an opening"
            )
    return warnings
