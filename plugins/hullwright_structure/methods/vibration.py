"""The method `hull-vibration`."""

import math

import attrs
import numpy as np

import hullwright as hw
from hullwright import GRAVITY, Floats
from hullwright_structure.methods.girder_mass import mass_curve, waterplane_of
from hullwright_structure.seaway import beam
from hullwright_structure.section.profile import STEEL_MODULUS
from hullwright_structure.section.slips import require_modulus

_LUMPS = 120
_TRUSTED_NODES = hw.Range("nodes", 2, 5)
_LEAST_REDUCTION = 0.4
_RESONANCE = 10.0


@attrs.frozen(kw_only=True)
class Excitation:
    """Something that shakes the hull, such as the shaft, the blades or an order of the engine."""

    name: str = hw.option()
    frequency: float = hw.quantity("Hz", above=0, at_most=50, doc='Or as in "105 rpm"')


@attrs.frozen(kw_only=True)
class Options:
    modes: int = hw.quantity("", default=3, at_least=1, at_most=8, doc="How many, from two nodes up")
    inertia: float | None = hw.quantity("m^4", default=None, above=0, at_most=1e5, doc="In place of the section's")
    shear_area: float | None = hw.quantity(
        "m^2", default=None, above=0, at_most=1e3, doc="Likewise; with `inertia` alone the beam is rigid in shear"
    )
    youngs_modulus: float | None = hw.quantity("Pa", default=None, doc="The section's by default, or else 206 GPa")
    excitations: tuple[Excitation, ...] = hw.option(default=(), key="excitation", doc="To compare with the modes")

    def __attrs_post_init__(self) -> None:
        if self.youngs_modulus is not None:
            require_modulus(self.youngs_modulus)


@hw.method(
    "hull-vibration",
    title="Vertical vibration of the hull girder",
    field="Strength",
    options=Options,
    needs=lambda options: [] if options.inertia else ["midship-section"],
    may_need="longitudinal-strength",
    reference="A free beam with shear; added mass of Lewis forms, with Townsin's factor",
    validity=("A slender monohull in deep water, of one section all along, without rotary inertia", _TRUSTED_NODES),
)
def hull_vibration(
    hull: hw.Hull, condition: hw.LoadingCondition, hydrostatics: hw.Result, options: Options, chain: hw.Chain
) -> hw.Result:
    """The natural frequencies and shapes of the hull girder's vertical modes, dry and afloat."""
    inertia, shear_area, modulus = options.inertia, options.shear_area, options.youngs_modulus
    if inertia is None:
        section = chain.compute("midship-section").data
        inertia, modulus = section.built.inertia, modulus or section.youngs_modulus
        shear_area = shear_area or section.built.shear_area
    modulus = modulus or STEEL_MODULUS
    curve, warnings = mass_curve(chain)
    edges = np.linspace(curve.edges[0], curve.edges[-1], _LUMPS + 1)
    x, step = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
    masses = np.diff(curve.aft_of(edges)[0]).clip(min=1e-9 * curve.masses.sum())
    sections = hw.immersed_sections(hull.need_mesh(), waterplane_of(hull, hydrostatics), x)
    water = condition.water.density * step
    added, springs = water * beam.lewis_added_masses(sections), water * GRAVITY * sections.breadth
    flexible = beam.flexibility(x, modulus * inertia, modulus / 2.6 * (shear_area or math.inf))
    nodes, breadth = np.arange(2, options.modes + 2), float(sections.breadth.max())
    reductions = beam.townsin_factors(nodes.astype(float), breadth, hull.lpp)
    if reductions.min() < _LEAST_REDUCTION:
        first = nodes[np.argmax(reductions < _LEAST_REDUCTION)]
        warnings.append(
            f"she is too beamy for Townsin's factor, which is held at {_LEAST_REDUCTION}; the wet frequencies from "
            f"{first} nodes up are rough"
        )
    reductions = reductions.clip(min=_LEAST_REDUCTION)
    if np.ptp(sections.outline[..., 0]) > 1.3 * breadth:
        warnings.append("her hulls are taken as one, which overstates the added mass; the wet frequencies are too low")
    dry = np.sqrt(beam.free_modes(x, flexible, masses, options.modes)[0]) / (2 * np.pi)
    wet, shapes = np.zeros(options.modes), []
    for index, reduction in enumerate(reductions):
        squares, found = beam.free_modes(x, flexible, masses + reduction * added, index + 1)
        shape = found[:, -1]
        wet[index] = np.sqrt(squares[-1] + springs @ shape**2) / (2 * np.pi)  # Buoyancy, by Rayleigh's quotient.
        shapes.append(shape / np.copysign(np.abs(shape).max(), shape[0]))
    kumai = beam.kumai_frequency(
        inertia * modulus / STEEL_MODULUS, hydrostatics["mass"], hull.lpp, breadth, hydrostatics["draught"]
    )
    compared = _compared(options.excitations, nodes, wet)
    tables = {
        "modes": hw.Table(
            nodes=(nodes, "", "Nodes"),
            dry_frequency=(dry, "Hz", "Dry frequency"),
            wet_frequency=(wet, "Hz", "Wet frequency"),
            reduction=(reductions, "", "Townsin's factor"),
        ),
        "shapes": hw.Table(
            mode=hw.Column(np.repeat([f"{count} nodes" for count in nodes], len(x)), "", "Mode"),
            x=(np.tile(x, len(nodes)), "m", "x"),
            deflection=(np.concatenate(shapes), "", "Deflection"),
        ),
    }
    return hw.Result(
        values={
            "two_node_frequency": (wet[0], "Hz", "Two-node frequency, wet"),
            "kumai_frequency": (kumai, "Hz", "The same by Kumai's formula"),
            "inertia": (inertia, "m^4", "Moment of inertia"),
            "shear_area": (shear_area, "m^2", "Shear area"),
        },
        tables={**tables, **compared.tables},
        plots=[hw.Plot("Shapes of the wet modes", [hw.Series("shapes", "x", "deflection", by="mode")])],
        drawn_only=("shapes",),
        warnings=[*warnings, *_TRUSTED_NODES.warnings(nodes), *compared.warnings],
        concerns=compared.concerns,
    )


def _compared(excitations: tuple[Excitation, ...], nodes: hw.Indices, wet: Floats) -> hw.Result:
    if not excitations:
        return hw.Result()
    names, frequencies = [each.name for each in excitations], np.array([each.frequency for each in excitations])
    nearest = np.abs(frequencies[:, None] / wet - 1).argmin(axis=1)
    margins = 100 * (frequencies / wet[nearest] - 1)
    table = hw.Table(
        name=hw.Column(names, "", "Excitation"),
        frequency=(frequencies, "Hz", "Frequency"),
        nodes=(nodes[nearest], "", "Nodes of the nearest mode"),
        margin=(margins, "%", "Above that mode"),
    )
    rows = list(zip(names, nodes[nearest], margins, strict=True))
    return hw.Result(
        tables={"excitations": table},
        concerns=[
            f"{name} lies within {_RESONANCE:g}% of the mode of {count} nodes, and may resonate"
            for name, count, margin in rows
            if abs(margin) < _RESONANCE
        ],
        warnings=[
            f"{name} lies above the modes that were found, and may meet a higher one"
            for name, count, margin in rows
            if count == nodes[-1] and margin >= _RESONANCE
        ],
    )
