"""What the methods give."""

import hullwright as hw

INCLINING = {
    "lightship_mass": ("kg", "Lightship"),
    "lightship_lcg": ("m", "Lightship LCG"),
    "lightship_tcg": ("m", "Lightship TCG"),
    "lightship_kg": ("m", "Lightship KG"),
    "lightship_mass_uncertainty": ("kg", "Uncertainty of the lightship"),
    "lightship_lcg_uncertainty": ("m", "Uncertainty of its LCG"),
    "lightship_kg_uncertainty": ("m", "Uncertainty of its KG"),
    "draught": ("m", "Draught amidships"),
    "draught_aft": ("m", "Draught aft"),
    "draught_forward": ("m", "Draught forward"),
    "trim": ("m", "Trim by the stern"),
    "heel": ("deg", "Heel at the start"),
    "sag": ("m", "Sag"),
    "density": ("kg/m^3", "Density of the water"),
    "mass": ("kg", "Displacement as inclined"),
    "kmt": ("m", "KM, transverse"),
    "gm": ("m", "GM as measured"),
    "free_surface_correction": ("m", "Free-surface correction"),
    "lcg": ("m", "LCG as inclined"),
    "tcg": ("m", "TCG as inclined"),
    "kg": ("m", "KG as inclined"),
    "kg_uncertainty": ("m", "Uncertainty of that KG"),
}
_CENTRE = {"lcg": ("m", "LCG"), "tcg": ("m", "TCG"), "vcg": ("m", "VCG")}

PRODUCTS = [
    hw.Product(
        name="inclining",
        values=INCLINING,
        tables={
            "draught_readings": {
                "name": (None, "Mark"),
                "port": ("m", "Port"),
                "starboard": ("m", "Starboard"),
                "mean": ("m", "Mean"),
            },
            "shifts": {
                "shift": (None, "Shift"),
                "moment": ("kg m", "Moment"),
                "tangent": ("", "Change in tan(heel)"),
                "heel": ("deg", "Heel"),
                "residual": ("deg", "Off the line by"),
                "remark": (None, "Remark"),
            },
            "instruments": {
                "name": (None, "Instrument"),
                "length": ("m", "Length or span"),
                "deflection": ("m", "Greatest deflection"),
                "gm": ("m", "GM by it alone"),
            },
            "weights": {"name": (None, "Item"), "change": (None, "Change"), "mass": ("kg", "Mass"), **_CENTRE},
        },
        more="The shifts have a column deflection_N, in m, for each instrument. Filled tanks give a table `tanks`, as "
        "in `loading`.",
    ),
    hw.Product(
        name="loading",
        values={
            "solid_mass": ("kg", "Lightship and items"),
            "liquid_mass": ("kg", "Liquids in modelled tanks"),
            "lightship_mass": ("kg", "Lightship"),
            "deadweight": ("kg", "Deadweight"),
            "ice_mass": ("kg", "Ice"),
            "mass": ("kg", "Displacement"),
            "lcg": ("m", "LCG"),
            "tcg": ("m", "TCG"),
            "kg": ("m", "KG, solid"),
            "free_surface_moment": ("kg m", "Free-surface moment"),
            "free_surface_correction": ("m", "Free-surface correction"),
            "kg_fluid": ("m", "KG, corrected"),
        },
        tables={
            "weights": {
                "name": (None, "Item"),
                "mass": ("kg", "Mass"),
                "lcg": ("m", "LCG"),
                "tcg": ("m", "TCG"),
                "vcg": ("m", "VCG"),
                "aft": ("m", "Aft end"),
                "forward": ("m", "Forward end"),
            },
            "reading": {
                "file": (None, "File"),
                "place": (None, "Place"),
                "text": (None, "In the file"),
                "read_as": (None, "Read as"),
            },
            "tanks": {
                "name": (None, "Tank"),
                "fraction": ("", "Filling"),
                "volume": ("m^3", "Volume"),
                "density": ("kg/m^3", "Density"),
                "mass": ("kg", "Mass"),
                "lcg": ("m", "LCG"),
                "tcg": ("m", "TCG"),
                "vcg": ("m", "VCG"),
                "free_surface_moment": ("kg m", "Free-surface moment"),
                "free_surface": (None, "Free surface"),
            },
            "draught_marks": {
                "name": (None, "Mark"),
                "x": ("m", "x"),
                "port": ("m", "Port"),
                "starboard": ("m", "Starboard"),
                "mean": ("m", "Mean"),
            },
        },
    ),
    hw.Product(
        name="sounding-tables",
        values={"capacity": ("m^3", "Capacity of these tanks")},
        tables={
            "capacities": {
                "name": (None, "Tank"),
                "volume": ("m^3", "Capacity"),
                "mass": ("kg", "Mass"),
                "lcg": ("m", "LCG"),
                "tcg": ("m", "TCG"),
                "vcg": ("m", "VCG"),
            }
        },
        more='Each tank has a table "tank NAME" of sounding, ullage, fraction, volume, mass, lcg, tcg, vcg and '
        "free_surface_moment.",
    ),
    hw.Product(
        name="sloshing",
        values={"roll_period": ("s", "Roll period"), "nearest_period": ("s", "Nearest sloshing period, athwartships")},
        tables={
            "tanks": {
                "name": (None, "Tank"),
                "fraction": ("", "Filling"),
                "depth": ("m", "Mean depth"),
                "breadth": ("m", "Breadth"),
                "length": ("m", "Length"),
                "longitudinal_period": ("s", "Period, fore and aft"),
                "transverse_period": ("s", "Period, athwartships"),
                "period_ratio": ("", "Over the roll period"),
            }
        },
    ),
    hw.Product(
        name="longitudinal-strength",
        values={
            "max_sagging_moment": ("N m", "Sagging moment in still water"),
            "max_sagging_moment_x": ("m", "x of that sagging moment"),
            "max_hogging_moment": ("N m", "Hogging moment in still water"),
            "max_shear_force": ("N", "Shear force in still water"),
            "max_shear_force_x": ("m", "x of that shear force"),
            "total_sagging_moment": ("N m", "Sagging moment with IACS waves"),
            "total_hogging_moment": ("N m", "Hogging moment with IACS waves"),
            "total_shear_force": ("N", "Shear force with IACS waves"),
            "iacs_sagging_moment": ("N m", "IACS wave moment, sagging"),
            "iacs_hogging_moment": ("N m", "IACS wave moment, hogging"),
            "iacs_horizontal_moment": ("N m", "IACS wave moment, horizontal"),
            "wave_sagging_moment": ("N m", "Sagging moment on the wave"),
            "wave_hogging_moment": ("N m", "Hogging moment on the wave"),
            "wave_shear_force": ("N", "Shear force on the wave"),
            "wave_height": ("m", "Wave height"),
            "wave_length": ("m", "Wavelength"),
            "max_hogging_moment_x": ("m", "x of that hogging moment"),
        },
        checks={
            "sagging_moment": ("N m", "Sagging moment"),
            "hogging_moment": ("N m", "Hogging moment"),
            "shear_force": ("N", "Shear force"),
        },
        tables={
            "still_water": {
                "x": ("m", "x"),
                "shear": ("N", "Shear"),
                "moment": ("N m", "Moment"),
                "limit_shear_min": ("N", "Shear limit, min"),
                "limit_shear_max": ("N", "Shear limit, max"),
                "limit_moment_min": ("N m", "Moment limit, min"),
                "limit_moment_max": ("N m", "Moment limit, max"),
            },
            "with_iacs": {
                "x": ("m", "x"),
                "total_shear_min": ("N", "Shear with IACS, min"),
                "total_shear_max": ("N", "Shear with IACS, max"),
                "total_moment_min": ("N m", "Moment with IACS, min"),
                "total_moment_max": ("N m", "Moment with IACS, max"),
                "limit_moment_min": ("N m", "Moment limit, min"),
            },
            "on_wave": {
                "x": ("m", "x"),
                "wave_shear_min": ("N", "Shear on the wave, min"),
                "wave_shear_max": ("N", "Shear on the wave, max"),
                "wave_moment_min": ("N m", "Moment on the wave, min"),
                "wave_moment_max": ("N m", "Moment on the wave, max"),
            },
        },
    ),
]
