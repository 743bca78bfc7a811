"""The method `floodable-length`."""

import functools
import itertools
from collections.abc import Callable, Sequence

import attrs
import numpy as np

import hullwright as hw
from hullwright_damage.afloat.floodable import keeps_dry, longest
from hullwright_damage.afloat.ship import Ship
from hullwright_damage.index.chances import Kind
from hullwright_damage.index.survival import Rule, crowding_moment, wind_moment
from hullwright_damage.index_products import FLOODABLE, FLOODABLE_CURVE
from hullwright_damage.methods.doubts import doubts_of_openings, doubts_of_particulars
from hullwright_damage.methods.index_doubts import Floating
from hullwright_damage.methods.index_losses import without_empty_columns
from hullwright_damage.products import labelled, tabulated

_MARGIN = 0.076
_STATIONS, _MOST_STATIONS = 41, 1000


@attrs.frozen(kw_only=True)
class Options:
    permeability: float = hw.quantity("", default=0.95, above=0, at_most=1, doc="The share that water can fill")
    stations: tuple[float, ...] = hw.quantity("m", default=(), doc="The x of the centres; by default 41 along the hull")
    margin_line: tuple[tuple[float, float], ...] = hw.quantity(
        "m", default=(), doc="Points of x and z; by default 76 mm below the deck edge"
    )
    factor: float | None = hw.quantity(
        "", default=None, above=0, at_most=1, doc="The factor of subdivision, which gives the permissible length"
    )
    survival: float | None = hw.quantity(
        "", default=None, at_least=0, at_most=1, doc="Also find the length that leaves this s, by SOLAS II-1/7-2"
    )
    ship: Kind | None = hw.option(default=None, doc="The kind of ship, for s")
    passengers: int | None = hw.quantity("", default=None, at_least=0, doc="Those who crowd to one side, for s")

    def __attrs_post_init__(self) -> None:
        if len(self.stations) > _MOST_STATIONS:
            raise hw.InputError(f"there are more than {_MOST_STATIONS:,} stations; give fewer")
        if len(self.margin_line) == 1 or any(b[0] < a[0] for a, b in itertools.pairwise(self.margin_line)):
            raise hw.InputError("`margin_line` takes two or more points [x, z], from aft to forward")
        if (self.survival is None) != (self.ship is None):
            raise hw.InputError('`survival` and ship = "cargo" or "passenger" go together; give both or neither')
        if (self.ship == "passenger") != (self.passengers is not None):
            raise hw.InputError('`passengers` and ship = "passenger" go together; give both or neither')


@hw.method(
    "floodable-length",
    title="Floodable length",
    field="Damage stability",
    options=Options,
    reference="Lost buoyancy by exact integration; at a survival factor after Pawłowski et al. 2004 and SOLAS II-1/7-2",
    validity="Any closed mesh; a space from side to side and from keel to deck, of one permeability",
)
def floodable_length(hull: hw.Hull, condition: hw.LoadingCondition, chain: hw.Chain, options: Options) -> hw.Result:
    """The longest space about each station that may flood and leave the margin line dry, or leave a survival factor.

    For the margin line she is held upright and is free to trim, and her stability is not asked.
    """
    mesh, own = hull.need_mesh(), Floating.of(hull, condition)
    aft, forward = mesh.bounds[:, 0].tolist()
    stations = options.stations or np.linspace(aft, forward, _STATIONS).tolist()
    if outside := [x for x in stations if not aft - 1e-6 <= x <= forward + 1e-6]:
        raise hw.InputError(f"the station {outside[0]:g} m is off the hull; keep between {aft:.4g} and {forward:.4g} m")
    line, warnings = _margin_line(hull, own.draught, options.margin_line)
    is_dry = functools.partial(keeps_dry, own.body, line)
    if not is_dry(None):
        warnings.append("the margin line is under water before any flooding; check it, and the draught")
    elif wet := _below_the_line(hull, line):
        warnings.append(
            f"the opening {wet[0]!r} lies below the margin line, but the length to that line takes her as watertight "
            "up to it; lower `margin_line` there, or give `survival`"
        )
    if own.lists:
        warnings.append("she lists, but is held upright for the margin line, which makes the lengths too long")
    survives = None if options.ship is None else _survives(hull, own, chain, options.ship, options, warnings)
    rows = []
    for x in hw.progress(stations, "Floodable length"):
        length, is_at_end = longest(mesh, x, options.permeability, is_dry)
        at_s = longest(mesh, x, options.permeability, survives)[0] if survives else None
        cause = "the end of the hull" if is_at_end else "the margin line"
        rows.append((x, length, cause, options.factor and options.factor * length, at_s))
    if any(liquid.mass for liquid in own.body.liquids):
        warnings.append("her tanks keep their liquids, and flood as the rest of the space does")
    curve = without_empty_columns(tabulated(FLOODABLE_CURVE, rows))
    least = min(((length, x) for x, length, cause, *_ in rows if cause == "the margin line"), default=(None, None))
    labels = {
        "length": "To the margin line",
        "permissible_length": "Permissible",
        "survival_length": f"At s = {options.survival or 0:g}",
    }
    series = [hw.Series("curve", "x", name, label) for name, label in labels.items() if name in curve]
    return hw.Result(
        values=labelled(FLOODABLE, least_length=least[0], least_at=least[1]),
        tables={"curve": curve},
        plots=[hw.Plot("Floodable length", series, y_label="Length")],
        warnings=[*warnings, *doubts_of_particulars(condition)],
    )


def _margin_line(hull: hw.Hull, draught: float, given: Sequence[tuple[float, float]]) -> tuple[hw.Floats, list[str]]:
    """Its points, and the doubts of it."""
    edge = hw.deck_edge(hull, draught)
    if not given:
        if not len(edge):
            raise hw.InputError("no deck edge is found on the mesh; give `margin_line` as points [x, z]")
        return edge - (0.0, 0.0, _MARGIN), hw.deck_warnings(hull, draught)
    (x, z), warnings = np.transpose(given), []
    if len(edge) and max(x[0] - edge[:, 0].min(), edge[:, 0].max() - x[-1]) > 0.01 * hull.lpp:
        warnings.append("the margin line stops short of her ends, and is carried on level to them")
        x, z = np.r_[min(x[0], edge[:, 0].min()), x, max(x[-1], edge[:, 0].max())], np.r_[z[0], z, z[-1]]
    if len(edge) and (excess := (np.interp(edge[:, 0], x, z) - edge[:, 2]).max() + _MARGIN) > 0.005:
        warnings.append(f"the margin line is up to {excess:.3f} m too high to be 76 mm below the deck edge; check it")
    return np.column_stack([x, np.zeros(len(x)), z]), warnings


def _below_the_line(hull: hw.Hull, line: hw.Floats) -> list[str]:
    """The names of the openings that lead in from the sea below the margin line."""
    x, _, z = line[np.argsort(line[:, 0])].T
    return [
        opening.name
        for opening in hull.openings
        if opening.is_external and any(at[2] < np.interp(at[0], x, z) for at in opening.points)
    ]


def _survives(
    hull: hw.Hull, own: Floating, chain: hw.Chain, kind: Kind, options: Options, warnings: list[str]
) -> Callable[[hw.LostSpaces], bool]:
    """The test that the final stage leaves the wanted s, and more than none."""
    ship, moment = Ship.of(hull, own.condition), 0.0
    if options.passengers is not None:
        windage = chain.compute("windage")
        breadth = hull.breadth or float(np.ptp(ship.layout.mesh.bounds[:, 1]))
        moment = max(crowding_moment(options.passengers, breadth), wind_moment(windage, own.draught))
        warnings += [
            *windage.warnings,
            "unconfirmed: the intact mass in s_mom was not checked against SOLAS II-1/7-2.4",
        ]
    warnings += [*hw.opening_warnings(hull), *doubts_of_openings(hull)]
    if not all(opening.is_external for opening in hull.openings):
        warnings.append("openings between two spaces do not count in s here, since the flooded space is neither")
    rule = Rule(kind=kind, heeling_lever=moment / own.body.displacement)
    wanted = max(options.survival or 0.0, 1e-9)
    if (intact := rule.survival(ship, ship.flood(()))).s < wanted:
        warnings.append(f"her s is only {intact.s:.3f} before any flooding; the chief cause is: {intact.cause}")
    return lambda lost: rule.survival(ship, ship.losing(lost)).s >= wanted
