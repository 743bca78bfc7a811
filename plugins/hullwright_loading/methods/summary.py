"""The method `loading`."""

import numpy as np

import hullwright as hw
from hullwright_loading.keys.draught_marks import marks_table
from hullwright_loading.keys.icing import IceItem, itemised
from hullwright_loading.keys.lightship import LightshipItem
from hullwright_loading.methods.contents import Contents, contents_of, loading_warnings


@hw.method(
    "loading",
    title="Weights and tank contents",
    field="Loading and hydrostatics",
    reference="Sums of masses and moments; liquids by exact integration over each tank",
    validity="Any loading; tanks, and a loading given by its draught, need a hull with a mesh",
)
def loading(hull: hw.Hull, condition: hw.LoadingCondition) -> hw.Result:
    """The weights and tank contents of a condition, with their sum.

    Liquids lie as they do with the ship upright at her free trim.
    """
    items, tanks, marks = condition.items, [], {}
    if hull.mesh is not None:
        body = hw.afloat(hull, condition)
        items, tanks = items or itemised(hull, condition, body), contents_of(hull, body)
        marks = marks_table(hull, body)
    elif any(condition.fill.values()):
        raise hw.InputError("tank fillings need a hull with a mesh; count the liquids into the items instead")
    elif condition.mass is not None and condition.cog is not None:
        items = (hw.WeightItem(name="ship", mass=condition.mass, cog=condition.cog),)
    elif not items:
        return hw.Result.not_applicable("the condition gives neither items nor mass and cog, and the hull has no mesh")
    masses = np.array([item.mass for item in items] + [tank.mass for tank in tanks])
    if (mass := float(masses.sum())) <= 0:
        raise hw.InputError(f"the items of {condition.name!r} add up to {mass:g} kg; the total must be above zero")
    lcg, tcg, kg = masses @ np.array([item.cog for item in items] + [tank.centre for tank in tanks]) / mass
    moment = condition.free_surface_moment + sum(tank.free_surface_moment for tank in tanks)
    liquid_mass = sum(tank.mass for tank in tanks)
    light, ice = (sum(item.mass for item in items if isinstance(item, kind)) for kind in (LightshipItem, IceItem))
    return hw.Result(
        values={
            "lightship_mass": (light, "kg", "Lightship") if light else None,
            "deadweight": (mass - light, "kg", "Deadweight") if light else None,
            "mass": (mass, "kg", "Displacement"),
            "solid_mass": (mass - liquid_mass, "kg", "Lightship plus items" if light else "Items"),
            "liquid_mass": (liquid_mass, "kg", "Liquids in modelled tanks") if tanks else None,
            "ice_mass": (ice, "kg", "Ice, among the items") if ice else None,
            "lcg": (lcg, "m", "LCG"),
            "tcg": (tcg, "m", "TCG"),
            "kg": (kg, "m", "KG, solid"),
            "free_surface_moment": (float(moment), "kg m", "Free-surface moment"),
            "free_surface_correction": (moment / mass, "m", "Free-surface correction"),
            "kg_fluid": (kg + moment / mass, "m", "KG, corrected"),
        },
        tables={"weights": _weights(items)}
        | ({"tanks": tank_table(tanks)} if tanks else {})
        | marks
        | _readings(condition),
        warnings=loading_warnings(hull, condition),
    )


def centre_columns(points: list[tuple[float, float, float]]) -> dict[str, hw.Column]:
    columns = np.array(points).round(9).T + 0.0
    return {name: hw.Column(xs, "m", name.upper()) for name, xs in zip(("lcg", "tcg", "vcg"), columns, strict=True)}


def _weights(items: tuple[hw.WeightItem, ...]) -> hw.Table:
    ends = {
        name: ([item.span[end] if item.span else None for item in items], "m", f"{name.title()} end")
        for end, name in enumerate(("aft", "forward"))
        if any(item.span for item in items)
    }
    return hw.Table(
        name=hw.Column([item.name for item in items], label="Item"),
        mass=([item.mass for item in items], "kg", "Mass"),
        **centre_columns([item.cog for item in items]),
        **ends,
    )


def _readings(condition: hw.LoadingCondition) -> dict[str, hw.Table]:
    labels = {"file": "File", "place": "Place", "text": "In the file", "read_as": "Read as"}
    columns = {
        name: hw.Column([getattr(reading, name) for reading in condition.readings], label=label)
        for name, label in labels.items()
    }
    return {"reading": hw.Table(columns)} if condition.readings else {}


def tank_table(tanks: list[Contents]) -> hw.Table:
    rules = [tank.counted_as for tank in tanks]
    return hw.Table(
        name=hw.Column([tank.name for tank in tanks], label="Tank"),
        fraction=([tank.fraction for tank in tanks], "", "Filling"),
        volume=([tank.volume for tank in tanks], "m^3", "Volume"),
        density=([tank.density for tank in tanks], "kg/m^3", "Density"),
        mass=([tank.mass for tank in tanks], "kg", "Mass"),
        **centre_columns([tank.centre for tank in tanks]),
        free_surface_moment=([tank.free_surface_moment for tank in tanks], "kg m", "Free-surface moment"),
        **({"free_surface": hw.Column(rules, label="Free surface")} if set(rules) != {"actual"} else {}),
    )
