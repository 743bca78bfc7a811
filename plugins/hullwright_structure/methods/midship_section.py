"""The method `midship-section`."""

import hullwright as hw
from hullwright_structure.methods.section_checks import judged
from hullwright_structure.methods.section_drawing import drawing_of, plate_table
from hullwright_structure.methods.section_file import read_plates
from hullwright_structure.methods.section_options import Options
from hullwright_structure.products import PROPERTIES
from hullwright_structure.section.doubts import doubts
from hullwright_structure.section.fit import require_fit
from hullwright_structure.section.midship import MidshipSection


@hw.method(
    "midship-section",
    title="Midship section",
    field="Strength",
    options=Options,
    may_need="longitudinal-strength",
    reference="IACS UR S4, S5, S7 and S11; shear flow as in UR S11A, Annex 1",
    validity="Thin, continuous plating in vertical bending; the checks are for steel ships of 90 to 500 m",
)
def midship_section(
    options: Options, chain: hw.Chain, hull: hw.Hull | None = None, condition: hw.LoadingCondition | None = None
) -> hw.Result:
    """The properties of a section of plates and stiffeners, as built and net, and the IACS checks of it.

    With a hull it is held to the least modulus and inertia. With a list of weights too, it is held to the permissible
    stresses within 0.4 L amidships. Plates and stiffeners are not checked for buckling.
    """
    from_file, warnings = read_plates(options.file, options.sheet) if options.file else ((), [])
    plates = options.whole_section((*options.plates, *from_file))
    section = MidshipSection(plates, options.youngs_modulus, hull.depth if hull else None, 0.0 if hull else None)
    if hull:
        require_fit(section, hull)
    rules = judged(section, hull, chain) if hull else hw.Result()
    drawn, drawing = drawing_of(section)
    return hw.Result(
        values={**_values(section), **rules.values},
        tables={"plates": plate_table(plates), **rules.tables, **drawn},
        checks=rules.checks,
        warnings=[*warnings, *doubts(section), *rules.warnings],
        plots=[drawing],
        drawn_only=(*drawn, *rules.tables),
        data=section,
    )


def _values(section: MidshipSection) -> dict[str, hw.Value]:
    values = {}
    for prefix, suffix, properties in (("", "", section.built), ("net_", ", net", section.net)):
        moduli = {"deck_modulus": section.deck_modulus(properties), "keel_modulus": section.keel_modulus(properties)}
        for name, (unit, label) in PROPERTIES.items():
            values[prefix + name] = hw.Value(moduli.get(name) or getattr(properties, name), unit, label + suffix)
    return values | {
        "deck_height": hw.Value(section.deck, "m", "Deck above the baseline"),
        "youngs_modulus": hw.Value(section.youngs_modulus, "Pa", "Young's modulus", "GPa"),
    }
