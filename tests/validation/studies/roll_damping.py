"""Roll damping against SSPA's decays of KVLCC2, Ikeda's forced rolling of sections and Kawahara's free rolling."""

import csv
import functools
import math

import numpy as np

import hullwright as hw
from hullwright_roll_damping.prediction.sectional_eddies import Sections, eddy_moment
from studies import Study

PAGE = "roll-damping"
SCALE, PERIOD = 68, 2.545
AMPLITUDES = np.array([2.0, 5.0, 9.0])
SERVICE_SPEED = 15.5 * 1852 / 3600 / math.sqrt(SCALE)
SSPA = "SSPA's decay tests, as fitted by Alexandersson, Kjellberg, Mao and Ringsberg (2021)"
IKEDA = "Ikeda (1978), digitised by M. Alexandersson"
ASSUMED_CM = 0.98
VARIANTS = {
    "`ikeda`": {},
    "simplified": {"simplified": True},
    "sectional eddies": {"eddies": "sectional"},
    "full speed correction": {"speed_correction": "full"},
    "simplified, full speed correction": {"simplified": True, "speed_correction": "full"},
}


def rows_of(path):
    lines = (line for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))
    return [
        {name: cell if name in ("model", "ship") else float(cell or "nan") for name, cell in row.items()}
        for row in csv.DictReader(lines)
    ]


@functools.cache
def tanker_model(data):
    path = data / "hulls/kvlcc2_model.obj"
    return hw.read_hull(path, scale=58 / SCALE, bow="-x", origin=(2.7586, 0, -0.35862), lpp=320 / SCALE)


def tanker_condition(speed=0.0, **more):
    return hw.LoadingCondition(
        draught=20.8 / SCALE, kg=18.6 / SCALE, water="fresh", speed=speed, roll_period=PERIOD, **more
    )


def published_decays(data):
    """Each test's number, its speed, and its damping at `AMPLITUDES`."""
    rates = np.radians(AMPLITUDES) * math.tau / PERIOD
    return [
        (
            int(row["test_id"]),
            SERVICE_SPEED * bool(row["Fn"]),
            row["B1_Nms"] + 8 / (3 * math.pi) * row["B2_Nms2"] * rates,
        )
        for row in rows_of(data / "roll/kvlcc2_published_damping.csv")
    ]


def tanker(data):
    hull, cases = tanker_model(data), {}
    for _, speed, measured in published_decays(data)[::2]:
        condition, state = tanker_condition(speed), "15.5 kn" if speed else "At rest"
        for name, options in VARIANTS.items():
            if speed or "speed_correction" not in options:
                result = hw.compute("ikeda", hull, condition, amplitudes=AMPLITUDES, **options)
                cases[f"{state}, {name}"] = measured, result.tables["damping"]["b44"]
        rao = hw.compute("strip-theory", hull, condition, headings=[90], frequencies=[math.tau / PERIOD]).data
        added = rao.viscous(speed)
        total = added.wave_damping + added.in_regular_waves(np.radians(AMPLITUDES) * rao.roll_frequency)
        cases[f"{state}, in `strip-theory`"] = measured, total
    title = "Roll damping of the KVLCC2 model at 2°, 5° and 9°"
    return Study(name="ikeda-tanker", page=PAGE, title=title, unit="N m s", source=SSPA, cases=cases)


def sectional_eddies(data):
    cases = {}
    for row in rows_of(data / "roll/ikeda_cylinders.csv"):
        breadth, draught, fullness = row["B_m"], row["d_m"], row["sigma"]
        moment = eddy_moment(Sections(*np.array([[breadth], [draught], [fullness], [1.0]])), 0.0)
        found = moment * row["omega_hat"] * row["amplitude_rad"] / (fullness * draught * breadth**3)
        measured, computed = cases.setdefault(f"{row['model']}, σ {fullness:g}", ([], []))
        measured.append(row["eddy_hat"])
        computed.append(found)
    title = "Eddy damping of Ikeda's sections, without dimension"
    return Study(name="ikeda-eddies", page=PAGE, title=title, unit="", source=IKEDA, cases=cases, logarithmic=True)


def rounded_box(length, breadth, draught, radius):
    turn = np.linspace(0, math.pi / 2, 13 if radius else 1)
    bilge = np.c_[breadth / 2 - radius * (1 - np.sin(turn)), radius * (1 - np.cos(turn))]
    half = np.vstack([[0, 0], bilge, [breadth / 2, 2 * draught]])
    large = hw.loft(100 * np.array([np.c_[np.full(len(half), x), half] for x in (0, length)]))  # Lofting rounds to mm.
    return hw.Hull(mesh=hw.Mesh(large.vertices / 100, large.faces), lpp=length, sharp_bilge=not radius)


def on_rectangles(data, variants):
    cases = {}
    for row in (row for row in rows_of(data / "roll/ikeda_cylinders.csv") if row["R_m"] >= 0):
        hull = rounded_box(row["L_m"], row["B_m"], row["d_m"], row["R_m"])
        condition = hw.LoadingCondition(draught=row["d_m"], kg=row["d_m"], water="fresh")
        period = math.tau * math.sqrt(row["B_m"] / (2 * hw.GRAVITY)) / row["omega_hat"]
        state = {"period": period, "amplitudes": [math.degrees(row["amplitude_rad"])]}
        for name, options in variants.items():
            measured, computed = cases.setdefault(f"Bilge radius {1000 * row['R_m']:g} mm, {name}", ([], []))
            measured.append(row["total_hat"])
            result = hw.compute("ikeda", hull, condition, **options, **state)
            computed.append(result.tables["damping"]["b44_hat"][0])
    return cases


def rectangles(data):
    cases = on_rectangles(data, {name: VARIANTS[name] for name in ("`ikeda`", "simplified")})
    title = "Whole damping of rectangles, from their meshes, without dimension"
    return Study(name="ikeda-rectangles", page=PAGE, title=title, unit="", source=IKEDA, cases=cases, logarithmic=True)


def section_fullness(data):
    """Every measurement that has a mesh, with our limit on the fullness of a section and without it."""
    variants = {name: {"eddies": "sectional", "section_fullness": name} for name in ("limited", "published")}
    cases, hull = on_rectangles(data, variants), tanker_model(data)
    for number, speed, measured in published_decays(data):
        for name, options in variants.items():
            result = hw.compute("ikeda", hull, tanker_condition(speed), amplitudes=AMPLITUDES, **options)
            table, state = result.tables["damping"], "15.5 kn" if speed else "at rest"
            cases[f"KVLCC2 {number}, {state}, {name}"] = measured * table["b44_hat"] / table["b44"], table["b44_hat"]
    title, source = "Whole damping by sectional eddies, without dimension", f"{IKEDA}; {SSPA}"
    return Study(name="ikeda-fullness", page=PAGE, title=title, unit="", source=source, cases=cases, logarithmic=True)


def free_rolling(data):
    amplitudes, cases = np.array([5, 10, 20]), {}
    for row in rows_of(data / "roll/kawahara_free_roll.csv"):
        length, breadth, draught = row["Lpp_m"], row["B_m"], row["d_m"]
        size = {"length": row["keel_length_over_L"] * length, "breadth": row["keel_breadth_over_B"] * breadth}
        hull = hw.Hull(lpp=length, breadth=breadth, bilge_keel=hw.BilgeKeel(**size) if size["length"] else None)
        known = hw.Particulars(mass=row["mass_kg"], cm=ASSUMED_CM, gm=row["GM_m"], roll_period=row["period_s"])
        kg = draught * (1 - row["OG_over_d"])
        condition = hw.LoadingCondition(draught=draught, kg=kg, water="fresh", particulars=known)
        measured = np.array([row[f"N_{each}deg"] for each in amplitudes]) * amplitudes / math.pi
        ratios = hw.compute("ikeda", hull, condition, amplitudes=amplitudes).tables["damping"]["ratio"]
        cases[f"{row['ship'].capitalize()}, {'with' if size['length'] else 'no'} keels"] = measured, ratios
    title = "Share of critical damping of three models at 5°, 10° and 20°"
    source = "Kawahara, Maekawa and Ikeda (2009), read from their plots"
    return Study(name="ikeda-free-rolling", page=PAGE, title=title, unit="", source=source, cases=cases)


def decays(data):
    known = hw.Particulars(volume=312653 / SCALE**3, cm=0.998, gm=5.73 / SCALE)
    ship, cases = (hw.Hull(lpp=320 / SCALE, breadth=58 / SCALE), tanker_condition(particulars=known)), {}
    for number, speed, measured in published_decays(data):
        path = data / f"roll/kvlcc2_model_test_{number}.csv"
        table = hw.compute("roll-decay", *ship, file=path, roll_unit="rad", amplitudes=AMPLITUDES).tables["damping"]
        name = f"{number}, {'15.5 kn' if speed else 'at rest'}"
        cases[f"{name}, by the equation"] = measured, table["b44"]
        cases[f"{name}, by peaks"] = measured, table["b44"] * table["peak_ratio"] / table["ratio"]
    title = "Damping at 2°, 5° and 9° from the records of KVLCC2, against the published fits"
    return Study(name="roll-decay", page=PAGE, title=title, unit="N m s", source=SSPA, cases=cases)


def studies(data):
    for study in (tanker, sectional_eddies, rectangles, section_fullness, free_rolling, decays):
        yield study(data)
