"""The method `welded-panel`."""

from typing import Literal

import attrs

import hullwright as hw
from hullwright_structure.panels.paik import WeldedPanel, is_reversed, strength_ratio
from hullwright_structure.section.profile import profile_of
from hullwright_structure.section.slips import require_modulus, require_size, require_stress, require_thickness

MODULUS = hw.Range("Young's modulus", 65, 75, "GPa")


@attrs.frozen(kw_only=True)
class Options:
    span: float = hw.quantity("m", above=0, doc="Between frames")
    spacing: float = hw.quantity("m", above=0, doc="Between stiffeners")
    thickness: float = hw.quantity("m", above=0, doc="Of the plate")
    web: tuple[float, float] = hw.quantity("m", above=0, doc="Height above the plate's surface, and thickness")
    flange: tuple[float, float] | None = hw.quantity("m", default=None, above=0, doc="Breadth and thickness")
    yield_stress: float = hw.quantity("Pa", above=0, doc="The 0.2 % proof stress of the parent metal")
    youngs_modulus: float = hw.quantity("Pa", default=70e9, above=0)
    haz_width: float = hw.quantity("m", at_least=0, doc="Of the heat-affected zone, to each side of the web and up it")
    haz_yield_stress: float | None = hw.quantity("Pa", default=None, above=0, doc="The proof stress in that zone")
    imperfection: Literal["slight", "average", "severe"] = hw.option(default="average", doc="The initial deflection")

    def __attrs_post_init__(self) -> None:
        require_thickness("thickness", self.thickness)
        require_size("span", self.span, 40)
        require_size("spacing", self.spacing, 5)
        require_size("haz_width", self.haz_width, 0.5)
        require_stress("yield_stress", self.yield_stress)
        require_stress("haz_yield_stress", self.haz_yield_stress)
        require_modulus(self.youngs_modulus)
        profile = profile_of(self.web, self.flange)
        if max(profile.flange_breadth, profile.web_thickness, self.thickness) >= self.spacing:
            raise hw.InputError("the stiffeners have no room at this `spacing`; check it, and its unit")
        if self.haz_width > self.spacing / 2:
            raise hw.InputError("haz_width is over half the spacing; give its reach to one side of the web")
        if self.haz_width and self.haz_yield_stress is None:
            raise hw.InputError("the heat-affected zone has a width but no strength; give haz_yield_stress")
        if (self.haz_yield_stress or 0) > self.yield_stress:
            raise hw.InputError("haz_yield_stress is over yield_stress, though welding softens; swap or correct them")


@hw.method(
    "welded-panel",
    title="Welded panel in compression",
    field="Strength",
    options=Options,
    reference="Paik's formula, as in Richir et al. (2004), corrected",
    validity=("Aluminium, compressed along its stiffeners, which neither trip nor buckle locally", MODULUS),
)
def welded_panel(options: Options) -> hw.Result:
    """The ultimate strength in compression of an aluminium panel that welding has softened along its stiffeners."""
    panel = WeldedPanel(
        span=options.span,
        spacing=options.spacing,
        thickness=options.thickness,
        profile=profile_of(options.web, options.flange),
        youngs_modulus=options.youngs_modulus,
        yield_stress=options.yield_stress,
        haz_width=options.haz_width,
        haz_yield_stress=options.haz_yield_stress or options.yield_stress,
    )

    def strength(panel: WeldedPanel) -> float:
        ratio = strength_ratio(panel.column_slenderness, panel.plate_slenderness, options.imperfection)
        return ratio * panel.mean_yield_stress

    stress, unwelded = strength(panel), strength(panel._replace(haz_width=0))
    warnings = [f"{text}; it is for aluminium" for text in MODULUS.warnings(options.youngs_modulus / 1e9)]
    if is_reversed(panel.column_slenderness, panel.plate_slenderness, options.imperfection):
        warnings.append("at this slenderness the formula makes a more slender panel stronger, so do not rely on it")
    slender = panel.profile.slender_parts(stress / options.youngs_modulus)
    warnings += [f"{text} before the ultimate stress, which is then too high" for text in slender]
    if options.span < options.spacing:
        warnings.append(
            "the span is shorter than the spacing, and the formula is for plating that is longer than broad"
        )
    return hw.Result(
        values={
            "ultimate_stress": hw.Value(stress, "Pa", "Ultimate stress", "MPa"),
            "ultimate_load": (stress * panel.area, "N", "Ultimate load of one stiffener with its plating"),
            "unwelded_stress": hw.Value(unwelded, "Pa", "Ultimate stress without softening", "MPa"),
            "mean_yield_stress": hw.Value(panel.mean_yield_stress, "Pa", "Mean yield stress", "MPa"),
            "column_slenderness": (panel.column_slenderness, "", "Slenderness of the column"),
            "plate_slenderness": (panel.plate_slenderness, "", "Slenderness of the plate"),
        },
        warnings=warnings,
    )
