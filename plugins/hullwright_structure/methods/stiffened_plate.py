"""The method `stiffened-plate`."""

import itertools
import math
from collections.abc import Iterator
from typing import Literal

import attrs
import numpy as np

import hullwright as hw
from hullwright_structure.panels.grillage import Panel, Response, Row, respond
from hullwright_structure.panels.layouts import with_bars
from hullwright_structure.section.profile import STEEL_MODULUS, Stiffeners
from hullwright_structure.section.slips import require_modulus, require_size, require_stress, require_thickness

_MOST_STIFFENERS = 20
_MOST_LAYOUTS = 300
_LONGEST = 60.0


@attrs.frozen(kw_only=True)
class Search:
    """Layouts of flat bars to try, each as high as makes it weigh what the given panel does."""

    web_thicknesses: tuple[float, ...] = hw.quantity("m", above=0, doc="Of the bars")
    longitudinals: tuple[int, ...] = hw.quantity("", default=(2, 3, 4, 5), at_least=0, at_most=_MOST_STIFFENERS)
    transverses: tuple[int, ...] = hw.quantity("", default=(2, 3, 4, 5), at_least=0, at_most=_MOST_STIFFENERS)
    thickness: float | None = hw.quantity("m", default=None, above=0, doc="Of their plate; by default the given one")
    tallest: float | None = hw.quantity("m", default=None, above=0, doc="The greatest height of a bar")
    slenderest: float | None = hw.quantity("", default=None, at_least=1, doc="Its greatest height over thickness")
    least: Literal["largest", "central"] = hw.option(default="largest", doc="The deflection that is to be least")

    def __attrs_post_init__(self) -> None:
        for thickness in self.web_thicknesses:
            require_thickness("web_thicknesses", thickness)
        if self.thickness:
            require_thickness("thickness", self.thickness)
        require_size("tallest", self.tallest, 5)
        if (count := len(self.web_thicknesses) * len(self.longitudinals) * len(self.transverses)) > _MOST_LAYOUTS:
            raise hw.InputError(f"a search takes up to {_MOST_LAYOUTS} layouts, not {count:,}; shorten its lists")


@attrs.frozen(kw_only=True)
class Options:
    length: float = hw.quantity("m", above=0)
    breadth: float = hw.quantity("m", above=0)
    thickness: float = hw.quantity("m", above=0, doc="Of the plate")
    pressure: float = hw.quantity("Pa", above=0, doc="Even, over the whole plate")
    youngs_modulus: float = hw.quantity("Pa", default=STEEL_MODULUS, above=0, doc="Poisson's ratio is 0.3")
    yield_stress: float = hw.quantity("Pa", default=235e6, above=0, doc="A stress above it gets a warning")
    edges: Literal["simple", "clamped"] = hw.option(default="simple", doc="How the plate and the stiffeners are held")
    longitudinals: Stiffeners | None = hw.option(default=None, doc="Along the length")
    transverses: Stiffeners | None = hw.option(default=None, doc="Across it")
    search: Search | None = hw.option(default=None, doc="Look for the stiffest layout of the same weight")

    def __attrs_post_init__(self) -> None:
        require_thickness("thickness", self.thickness)
        require_size("length", self.length, _LONGEST)
        require_size("breadth", self.breadth, _LONGEST)
        require_stress("yield_stress", self.yield_stress)
        require_modulus(self.youngs_modulus)
        if 5 * self.thickness > min(self.length, self.breadth):
            raise hw.InputError(
                "the thickness is over a fifth of a side, which is no plate; check both, and their units"
            )
        for stiffeners, across in ((self.longitudinals, self.breadth), (self.transverses, self.length)):
            if stiffeners:
                stiffeners.require_room(across)
                if stiffeners.count > _MOST_STIFFENERS:
                    raise hw.InputError(
                        f"a panel takes up to {_MOST_STIFFENERS} stiffeners each way; model a part of it"
                    )

    @property
    def panel(self) -> Panel:
        along, across = (
            Row(each.count, each.profile) if each and each.count else Row()
            for each in (self.longitudinals, self.transverses)
        )
        return Panel(self.length, self.breadth, self.thickness, (along, across), self.edges == "clamped")


@hw.method(
    "stiffened-plate",
    title="Stiffened plate under pressure",
    field="Strength",
    options=Options,
    reference="Shell finite elements (MITC4); layouts of equal weight as in Queiroz et al. (2019)",
    validity="Linear and elastic: deflections under half the thickness, and no buckling",
)
def stiffened_plate(options: Options) -> hw.Result:
    """The deflection and stress of a rectangular plate under even pressure, with stiffeners either way or none.

    With `search` it also ranks layouts of flat bars that weigh the same.
    """
    panel = options.panel
    response = respond(panel, options.pressure, options.youngs_modulus)
    values = {
        **_figures(response),
        "volume": hw.Value(panel.volume, "m^3", "Volume of metal"),
        "yield_utilisation": hw.Value(_stress(response) / options.yield_stress, "", "Greatest stress over yield"),
    }
    tables, warnings = {"deflection": _field(panel, response)}, list(_doubts(panel, response, options))
    if options.search:
        ranked = _ranked(options, options.search)
        rows = [{**_layout(each), **_figures(found)} for each, found in ranked]
        tables["layouts"] = hw.Table(
            {
                name: hw.Column([row[name].value for row in rows], first.unit, first.label, first.shown_in)
                for name, first in rows[0].items()
            }
        )
        values |= {
            f"best_{name}": attrs.evolve(each, label=f"{each.label}, best layout") for name, each in rows[0].items()
        }
        values["ranked_by"] = hw.Value(f"{options.search.least} deflection", "", "Layouts ranked by")
        warnings += [f"in the best layout, {text}" for text in _doubts(*ranked[0], options)]
    plot = hw.Plot("Deflection", [hw.Series("deflection", "x", "y", style="cells", value="deflection")], kind="drawing")
    return hw.Result(values=values, tables=tables, warnings=warnings, plots=[plot], drawn_only="deflection")


def _ranked(options: Options, search: Search) -> list[tuple[Panel, Response]]:
    given = options.panel
    plate = given._replace(thickness=search.thickness or given.thickness, rows=(Row(), Row()))
    if plate.volume >= given.volume:
        raise hw.InputError(
            "the plate takes all the metal, and leaves none for bars; give the search a thinner `thickness`"
        )
    layouts = [
        with_bars(plate, (along, across), web, given.volume)
        for along, across, web in dict.fromkeys(
            itertools.product(search.longitudinals, search.transverses, search.web_thicknesses)
        )
        if (along or across) and (along + 1) * web < plate.breadth and (across + 1) * web < plate.length
    ]
    allowed = [
        panel
        for panel in layouts
        for height, web, *_ in [panel.rows[0].profile]
        if web <= height <= min(search.tallest or math.inf, web * (search.slenderest or math.inf))
    ]
    if not allowed:
        raise hw.NoSolutionError(
            "no layout has bars that are higher than thick, and within `tallest` and `slenderest`; try other "
            "web_thicknesses or numbers"
        )
    solved = [
        (each, respond(each, options.pressure, options.youngs_modulus)) for each in hw.progress(allowed, "Layouts")
    ]
    return sorted(solved, key=lambda each: float(_figures(each[1])[f"{search.least}_deflection"]))


def _stress(response: Response) -> float:
    return max(response.plate_stress, response.stiffener_stress)


def _figures(response: Response) -> dict[str, hw.Value]:
    figures = {
        "central_deflection": hw.Value(response.deflection[-1, -1], "m", "Deflection at the centre", "mm"),
        "largest_deflection": hw.Value(response.deflection.max(), "m", "Largest deflection", "mm"),
        "plate_stress": hw.Value(response.plate_stress, "Pa", "Stress in the plate", "MPa"),
    }
    if response.stiffener_stress:
        figures["stiffener_stress"] = hw.Value(response.stiffener_stress, "Pa", "Stress in the stiffeners", "MPa")
    return figures


def _layout(panel: Panel) -> dict[str, hw.Value]:
    along, across = panel.rows
    return {
        "longitudinals": hw.Value(along.number, "", "Longitudinals"),
        "transverses": hw.Value(across.number, "", "Transverses"),
        "web_height": hw.Value(along.profile.web_height, "m", "Height of the bars", "mm"),
        "web_thickness": hw.Value(along.profile.web_thickness, "m", "Thickness of the bars", "mm"),
    }


def _field(panel: Panel, response: Response) -> hw.Table:
    """The deflection of the whole plate, at the centres of an even grid."""
    places, deflection = [], response.deflection
    for way, (side, nodes) in enumerate(((panel.length, response.x), (panel.breadth, response.y))):
        count = max(round(60 * side / max(panel.length, panel.breadth)), 15)
        places.append(side * (np.arange(count) + 0.5) / count)
        folded = np.minimum(places[-1], side - places[-1])
        weights = np.array([np.interp(folded, nodes, each) for each in np.eye(len(nodes))])
        deflection = deflection @ weights if way else weights.T @ deflection
    x, y = np.meshgrid(*places, indexing="ij")
    return hw.Table(
        x=(x.ravel(), "m", "Along"),
        y=(y.ravel(), "m", "Across"),
        deflection=hw.Column(deflection.ravel(), "m", "Deflection", "mm"),
    )


def _doubts(panel: Panel, response: Response, options: Options) -> Iterator[str]:
    if (share := response.deflection.max() / panel.thickness) > 0.5:
        yield f"the deflection is {share:.2g} times the thickness; past a half, linear theory may overstate it"
    if _stress(response) > options.yield_stress:
        yield (
            f"the stress of {_stress(response) / 1e6:.0f} MPa passes the yield stress of "
            f"{options.yield_stress / 1e6:.0f} MPa, so the true deflection is larger"
        )
    profiles = [row.profile for row in panel.rows if row.number]
    if any(profile.is_angle for profile in profiles):
        yield "angles and bulbs are taken as tees, without the sideways bending that adds to their stress"
    strain = options.yield_stress / options.youngs_modulus
    yield from dict.fromkeys(f"{text} before yield" for each in profiles for text in each.slender_parts(strain))
    if options.pressure < 500:
        yield f'the pressure is only {options.pressure:g} Pa; for kilopascals, write "{options.pressure:g} kPa"'
