"""Calm-water resistance against towing tests."""

import csv
import functools
import itertools

import numpy as np

import hullwright as hw
from studies import Study

MERCHANT_METHODS = {"holtrop": "Holtrop", "hollenbach": "Hollenbach", "guldhammer-harvald": "Guldhammer and Harvald"}
# The file, its keys, and the design draught.
MESHES = {
    "KCS": ("kcs_model.obj", {"lpp": 230, "scale": 31.6, "bow": "-x", "origin": (3.639, 0, -0.34177)}, 10.8),
    "KVLCC2": ("kvlcc2_model.obj", {"lpp": 320, "scale": 58, "bow": "-x", "origin": (2.7586, 0, -0.35862)}, 20.8),
    "DTMB5415": ("dtmb5415.stl", {"lpp": 142}, 6.15),
}
SHIP_LENGTHS = {"JBC": 280} | {name: keys["lpp"] for name, (_, keys, _) in MESHES.items()}
_WORKSHOPS = "the workshops of Tokyo 2015 and Gothenburg 2010, and the ITTC, at second hand."
_TODD = "Todd, DTMB report 1712, at second hand."


def rows_of(path):
    return list(csv.DictReader(line for line in path.read_text().splitlines() if not line.startswith("#")))


def grouped(path, key):
    rows = sorted(rows_of(path), key=lambda row: row[key])
    return {name: list(group) for name, group in itertools.groupby(rows, lambda row: row[key])}


def column(rows, key):
    return np.array([float(row[key]) for row in rows])


@functools.cache
def ship(data, name):
    file, keys, _ = MESHES[name]
    return hw.read_hull(data / "hulls" / file, **keys)


def model_of(data, name, length, water):
    """From the mesh; JBC has none here, and is her published particulars, with a guess at Cw and the bulb."""
    scale = length / SHIP_LENGTHS[name]
    if name == "JBC":
        lengths = {"lwl": 285, "lcb": 140 + 0.025475 * 280, "bulb_height": 7}
        known = {key: scale * value for key, value in lengths.items()} | {"cm": 0.9981, "cw": 0.9}
        known |= {"volume": 178369.9 * scale**3, "wetted_area": 19556.1 * scale**2, "bulb_area": 74 * scale**2}
        hull, draught = hw.Hull(lpp=length, breadth=45 * scale), 16.5
    else:
        mesh, known, draught = ship(data, name).mesh, {}, MESHES[name][2]
        hull = hw.Hull(lpp=length, mesh=hw.Mesh(mesh.vertices * scale, mesh.faces))
    return hull, hw.LoadingCondition(draught=draught * scale, kg=draught * scale / 2, water=water, particulars=known)


def resistance(method, hull, condition, speeds, **options):
    curve = hw.compute(method, hull, condition, speeds=speeds, **options).tables["curve"]
    return np.ma.filled(curve["resistance"], np.nan)


@functools.cache
def benchmarks(data):
    """Studies of the workshops' hulls by method, by the one that the comparison recommends, and by Holtrop's bulb."""
    cases = {name: {} for name in (*MERCHANT_METHODS, "recommended", "bulb-drag")}
    for name, runs in grouped(data / "resistance/benchmark_ct.csv", "hull").items():
        length, density, area = (float(runs[0][key]) for key in ("Lpp_m", "rho", "S0_m2"))
        speeds = column(runs, "Fn") * np.sqrt(9.81 * length)
        viscosity = float(runs[0]["nu"] or speeds[0] * length / float(runs[0]["Re"]))
        hull, condition = model_of(data, name, length, hw.Water(kind="fresh", density=density, viscosity=viscosity))
        measured, force = 1000 * column(runs, "CT"), 0.5 * density * speeds**2 * area / 1000
        for method in MERCHANT_METHODS:
            options = {"scale": SHIP_LENGTHS[name] / length} if method == "hollenbach" else {}
            cases[method][name] = measured, resistance(method, hull, condition, speeds, **options) / force
        published = resistance("holtrop", hull, condition, speeds, bulb_drag="published") / force
        cases["bulb-drag"] |= {f"{name}, limited": cases["holtrop"][name], f"{name}, published": (measured, published)}
        best = hw.compute("resistance-comparison", hull, condition, speeds=speeds)["best"]
        cases["recommended"][f"{name}, by `{best}`"] = cases[best][name]
    titles = MERCHANT_METHODS | {
        "recommended": "The recommended method",
        "bulb-drag": "Holtrop's two forms of bulb drag",
    }
    return {
        method: Study(
            name=f"{method}-benchmarks",
            page="resistance",
            title=f"{titles[method]}: 1000 CT of the benchmark models",
            unit="",
            source=_WORKSHOPS,
            cases=cases[method],
        )
        for method in cases
    }


def series_60_ships(data):
    """Each model of 20 ft: her name, hull, condition, speeds, 1000 CT, and the force for one unit of that."""
    length, water = 121.92, hw.Water()
    lwl = 1.0167 * length
    for runs in grouped(data / "resistance/series60_circle_c.csv", "model").values():
        form = {key: float(cell) for key, cell in runs[0].items()}
        breadth = length / form["L_B"]
        draught = breadth / form["B_T"]
        volume = form["cb"] * length * breadth * draught
        area = form["S_over_V23"] * volume ** (2 / 3)
        known = {"lwl": lwl, "volume": volume, "cm": form["cm"], "cw": form["cw"] / 1.0167, "wetted_area": area}
        known |= {"lcb": length * (0.5 + form["lcb_pct_fwd"] / 100), "entrance_angle": form["half_entrance_deg"]}
        speeds = column(runs, "knots_over_root_feet") * np.sqrt(lwl / 0.3048) * 1852 / 3600
        total = column(runs, "circle_C") * 8 * np.pi / 1000 / form["S_over_V23"]
        # Todd's figures are undone to the 20 ft model by his own friction line, so that no scaling is judged.
        scale, tank = 6.096 / length, hw.Water(kind="fresh")
        ship_friction = _schoenherr(speeds * lwl / water.viscosity) + 0.0004
        speeds = speeds * np.sqrt(scale)
        total += _schoenherr(speeds * lwl * scale / tank.viscosity) - ship_friction
        powers = {"lwl": 1, "lcb": 1, "wetted_area": 2, "volume": 3}
        known = {key: value * scale ** powers.get(key, 0) for key, value in known.items()}
        condition = hw.LoadingCondition(draught=draught * scale, kg=draught * scale, water=tank, particulars=known)
        hull = hw.Hull(lpp=length * scale, breadth=breadth * scale)
        force = 0.5 * tank.density * speeds**2 * known["wetted_area"]
        yield f"Cb {form['cb']:.2f}", hull, condition, speeds, 1000 * total, force / 1000


def _schoenherr(reynolds):
    friction = np.full(len(reynolds), 0.002)
    for _ in range(20):
        friction = (0.242 / np.log10(reynolds * friction)) ** 2
    return friction


@functools.cache
def series_60(data, method):
    """The runs are parted by whether the method warns of the speed."""
    points = {}
    for name, hull, condition, speeds, measured, force in series_60_ships(data):
        options = {"scale": 20} if method == "hollenbach" else {}
        for speed, coefficient, unit in zip(speeds, measured, force, strict=True):
            result = hw.compute(method, hull, condition, speeds=[speed], **options)
            is_warned = any(text.startswith("Fn") for text in result.warnings)
            computed = np.ma.filled(result.tables["curve"]["resistance"], np.nan)[0] / unit
            case = name + ", warned of as too fast" * is_warned
            points.setdefault(case, []).append((coefficient, computed))
    return Study(
        name=f"{method}-series-60",
        page="resistance",
        title=f"{MERCHANT_METHODS[method]}: 1000 CT of Series 60 models",
        unit="",
        source=_TODD,
        cases={case: tuple(np.transpose(points[case])) for case in sorted(points)},
    )


def delft(data):
    towed, cases = grouped(data / "resistance/dsyhs_bare_hull_upright.csv", "Sysser"), {}
    for row in rows_of(data / "resistance/dsyhs_hydrostatics.csv"):
        size, runs = {key: float(cell) for key, cell in row.items()}, towed.get(row["Sysser"])
        if size["Overhang"] != 1 or not runs:
            continue
        speeds, length = column(runs, "V"), size["lwl0"]
        kept = np.abs(speeds / np.sqrt(9.81 * length) - 0.4475) < 0.3025
        known = {"volume": size["volc0"], "cm": size["cm0"], "cw": size["cw0"], "wetted_area": size["sc0"]}
        known |= {name: length / 2 + size[f"{name}0"] for name in ("lcb", "lcf")}
        water = hw.Water(kind="fresh", temperature=column(runs, "T_C").mean() + 273.15)
        condition = hw.LoadingCondition(draught=size["tc0"], water=water, particulars=known)
        computed = resistance("delft", hw.Hull(lpp=length, breadth=size["bwl0"]), condition, speeds[kept])
        cases[f"Model {row['Sysser']}"] = column(runs, "Rt")[kept], computed
    return Study(
        name="delft-series",
        page="resistance",
        title="Keuning and Katgert: total resistance of the Delft models",
        unit="N",
        source="den Ouden, TU Delft, doi:10.4121/21501402.v1.",
        cases=cases,
        logarithmic=True,
    )


def catamaran(data):
    """Model 3b's 1000 CR at s/L 0.3 is from Table 2 of Raj (2019), and its length is taken as 1.6 m."""
    water = hw.Water(kind="fresh")

    def coefficients(length, breadth, draught, speeds, known):
        condition = hw.LoadingCondition(draught=draught, kg=0.1, water=water, particulars=known)
        options = {"spacing": 0.3 * length, "demihull_breadth": breadth, "speeds": speeds}
        result = hw.compute("catamaran", hw.Hull(lpp=length), condition, **options)
        return 2000 * result.tables["curve"]["resistance"] / (water.density * speeds**2 * result["wetted_area"])

    speeds = np.linspace(0.4, 0.6, 5) * np.sqrt(9.81 * 1.6)
    measured = np.array([7.648, 12.569, 14.237, 12.275, 10.089]) + 1000 * water.friction_coefficient(speeds, 1.6)
    computed = coefficients(1.6, 1.6 / 7, 0.8 / 7, speeds, {"volume": 2 * (1.6 / 6.3) ** 3})
    cases = {"Molland's model 3b": (measured, computed)}
    runs = rows_of(data / "wave-resistance/insel1990_wigley_fixed.csv")
    runs = [run for run in runs if float(run["spacing"]) and run["quantity"] == "ct" and float(run["fn"]) >= 0.4]
    known = {"volume": 2 * 4 / 9 * 1.8 * 0.18 * 0.1125, "wetted_area": 2 * 0.482}
    computed = coefficients(1.8, 0.18, 0.1125, column(runs, "fn") * np.sqrt(9.81 * 1.8), known)
    cases["Insel's Wigley hulls"] = column(runs, "value_x1000"), computed
    return Study(
        name="catamaran-models",
        page="resistance",
        title="Sahoo, Browne and Salas: 1000 CT of two catamarans at s/L 0.3",
        unit="",
        source="Molland's through Raj (2019), and Insel (1990), both at second hand.",
        cases=cases,
    )


def studies(data):
    yield from benchmarks(data).values()
    yield from (series_60(data, method) for method in MERCHANT_METHODS)
    yield delft(data)
    yield catamaran(data)
