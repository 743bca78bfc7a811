"""Weight lists as programs and people print them, against sums worked by hand."""

import io
import pickle
import re
import zipfile

import attrs
import numpy as np
import openpyxl
import pytest

import hullwright as hw

FT, LT = 0.3048, 1.0160469088
HEAD = "name,mass (t),lcg,tcg,vcg\n"
PARTS = "steel,403,29.4,0,2.8\noutfit,110,31.7,0,4.1\nmachinery,97,22.3,0,1.2\n"
CARGO = "cargo,300,33,0,4\n"
GHS = """\
                 WEIGHT and DISPLACEMENT STATUS
              Baseline draft: 10.000 @ Origin
                  Trim: Aft 0.20 deg.,  Heel: zero
Part------------------------------Weight(LT)----LCG-----TCG-----VCG
LIGHT SHIP                          1,000.00   10.00a   0.00    12.00
DECK CARGO 2                          200.00   20.00f   3.00s   18.00
  Total Fixed-------->              1,200.00    5.00a   0.50s   13.00
              Load-----SpGr-------Weight(LT)----LCG-----TCG-----VCG------FSM
FO1.P         0.500    0.870          300.00   10.00f   5.00p    3.00    150.0
  Total Tanks-------->                300.00   10.00f   5.00p    3.00    150.0
  Total Weight-------->             1,500.00    2.00a   0.60p   11.00
                                   Displ(LT)----LCB-----TCB-----VCB
HULL                   1.025        1,500.00    2.00a   0.60p    5.00
          Righting Arms:                        0.00    0.00
Distances in FEET.-----------------------------------------------------
"""
NAPA = """\
NAME      LOAD      MASS    FILL      XM      YM      ZM    FRSM
                       t       %       m       m       m      tm
----------------------------------------------------------------
LIGHT              900.0           30.00    0.00    3.00
T10       HFO      100.0    50.0   20.00    2.00    1.00   150.0
----------------------------------------------------------------
TOTAL             1000.0           29.00    0.20    2.80   150.0
"""
MAXSURF = """\
Item Name\tQuantity\tUnit Mass tonne\tTotal Mass tonne\tLong. Arm m\tTrans. Arm m\tVert. Arm m\tTotal FSM tonne.m\
\tFSM Type
Lightship\t1\t900.000\t900.000\t30.000\t0.000\t3.000\t0.000\tUser Specified
Fuel\t50%\t200.000\t100.000\t20.000\t2.000\t1.000\t150.000\tMaximum
Total Loadcase\t\t\t1000.000\t29.000\t0.200\t2.800\t150.000\t
FS correction\t\t\t\t\t\t0.150\t\t
VCG fluid\t\t\t\t\t\t2.950\t\t
"""


@pytest.fixture
def condition_of(tmp_path):
    def read(text, **keys):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        return hw.LoadingCondition(weights={"file": tmp_path / "list.csv", **keys})

    return read


@pytest.fixture
def loading(condition_of):
    return lambda text, **keys: hw.compute("loading", hw.Hull(lpp=60), condition_of(text, **keys))


def figures(result):
    return [result["mass"] / 1e3, result["lcg"], result["tcg"], result["kg"], result["free_surface_moment"] / 1e3]


@pytest.mark.parametrize(
    ("rows", "tonnes"),
    [
        (f"{PARTS}Lightship,610,28.7,0,2.8\n{CARGO}", 910),
        (f"{PARTS}Empty vessel,610,28.7,0,2.8\n{CARGO}", 910),
        (f"Empty vessel,610,28.7,0,2.8\n{PARTS}{CARGO}", 910),
        (f"{PARTS},610,28.7,0,2.8\n{CARGO}", 910),
        (f"{PARTS}Lightship,611,29,0,3\n{CARGO}Deadweight,300,33,0,4\nDisplacement,910,30.1,0,3.2", 910),
        (f"Total,910,30.1,0,3.2\nLightship,610,28.7,0,2.8\n{PARTS}{CARGO}", 910),
        (f"Structure,610,,,\n{PARTS}{CARGO}Total,910,,,", 910),
        (f"{PARTS}{CARGO}Lightship,610,28.7,0,2.8\nDeadweight,300,33,0,4\nDisplacement,910,30.1,0,3.2", 910),
        (f"100 Hull,500,30,0,2.8\n110 Shell,300,30,0,2\n130 Decks,200,30,0,4\n{CARGO}", 800),
        (f"1 Hull,500,30,0,2\n1.1 Shell,500,30,0,2\n{CARGO}", 800),
        (f"Lightship,500,28,0,3\n{CARGO}fuel,200,10,0,1", 1000),
        ("Fuel P,50,10,3,1\nFuel S,50,10,-3,1\nFuel C,100,10,0,1", 200),
        ("Hold 2,200,30,0,4\nHold 1,100,40,0,4\nHold 3,100,20,0,4", 400),
        ("Lube oil,2,10,0,1\nHydraulic fluid,2,10,0,1", 4),
        ("drum,1,30,0,4\ndrum,1,30,0,4\ndrum,2,30,0,4", 4),
        (f"{PARTS}Total flooding CO2 plant,3,12,0,5", 613),
    ],
)
def test_each_weight_counts_once(loading, rows, tonnes):
    assert loading(HEAD + rows)["mass"] == pytest.approx(tonnes * 1e3)


def test_a_doubtful_row_is_refused_with_advice_that_works(loading):
    text = f"{HEAD}crane,100,20,0,4\nwinch,100,40,0,4\nreel,200,30,0,4"
    with pytest.raises(hw.InputError, match=r"totals = \[4\].*items = \[4\]"):
        loading(text)
    assert [loading(text, **keys)["mass"] for keys in ({"totals": [4]}, {"items": ["Reel"]})] == [2e5, 4e5]


@pytest.mark.parametrize(
    ("text", "keys", "centre"),
    [
        ("LCG measured aft from FP\nname,mass (t),lcg,vcg\na,9,29,3", {}, (31, 0, 3)),
        ("name,mass (t),lcg,vcg\na,9,2,3\nNote: LCG from amidships, positive aft", {}, (28, 0, 3)),
        ("# origin: midships; +ve fwd, +ve stbd\n" + HEAD + "a,9,2,1,3", {}, (32, -1, 3)),
        ("LCG negative aft of midships\n" + HEAD + "a,9,-2,1,3", {}, (28, 1, 3)),
        ("Port of Oslo - departure, draft at FP 4 m\n" + HEAD + "Aft deck\na,9,2,1,3", {}, (2, 1, 3)),
        ("Item,Weight (t),LCG from AP (m),TCG (m) +port,VCG above BL (m)\na,9,29,1,3", {}, (29, 1, 3)),
        ("Item,Wt [t],LCG (m aft of FP),TCG (+S/-P),KG\na,9,29,1,3", {}, (31, -1, 3)),
        ("Item,Wt [t],X from MS (aft +),Y (port -ve),Z\na,9,2,1,3", {}, (28, -1, 3)),
        ("Item,Wt [t],LCG-FP,VCG\na,9,29,3", {}, (31, 0, 3)),
        (
            "Item,Weight,LCG,TCG,VCG\n,kg,ft,ft,ft\n,,fwd of midships,+stbd,\na,9,10,1,3",
            {},
            (30 + 10 * FT, -FT, 3 * FT),
        ),
        ("Item,Weight,Centre of gravity (mm),,\n,t,LCG,TCG,VCG\na,9,29000,100,3000", {}, (29, 0.1, 3)),
        ("Item,Total,Long.,Vert.\nName,Mass,Arm,Arm\n,tonne,m,m\na,9,29,3", {}, (29, 0, 3)),
        ("name,weight (long tons),LCG (ft),TCG,VCG\na,9,98,1,5", {}, (98 * FT, FT, 5 * FT)),
        ("Axes: x forward, y to starboard, z up\n" + HEAD + "a,9,29,1,3", {}, (29, -1, 3)),
        ("LCG from AP (midships at 30 m)\n" + HEAD + "a,9,29,1,3", {}, (29, 1, 3)),
        (",t,ft,ft\nname,mass,lcg,vcg\na,9,98,5", {}, (98 * FT, 0, 5 * FT)),
        ("Units: feet, long tons\nname,weight,lcg,vcg\na,9,98,5", {}, (98 * FT, 0, 5 * FT)),
        (HEAD + "Plate thickness in mm\na,9,29,1,3", {}, (29, 1, 3)),
        ("All distances in feet\n" + HEAD + "a,9,98,1,5", {}, (98 * FT, FT, 5 * FT)),
        (HEAD + "a,9,98 ft,CL,5 ft 6 in", {}, (98 * FT, 0, 5.5 * FT)),
        (HEAD + "a,9,12.3a,1.2s,3\nb,9,4.5 F,0.8p,3", {"datum": "midships"}, (26.1, -0.2, 3)),
        (HEAD + "a,9,2,1,3", {"datum": "10 m", "x_positive": "aft", "y_positive": "starboard"}, (8, -1, 3)),
        ("name,mass (t),LCG (frame),VCG below deck\na,9,40,2", {"frame_spacing": 0.6, "z_datum": 5}, (24, 0, 3)),
        (
            "Pos,Masse (t),Abstand (ft),Seite,H\na,9,10,1,3",
            {"columns": {"mass": "Masse", "lcg": "Abstand", "tcg": 4, "vcg": "h"}, "length_unit": "m"},
            (10 * FT, 1, 3),
        ),
    ],
)
def test_datums_signs_and_units_are_followed(loading, text, keys, centre):
    assert figures(loading(text, **keys))[1:4] == pytest.approx(centre)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + "a,9,12.3a,0,3", "from what datum"),
        ("LCG from frame 20\n" + HEAD + "a,9,2,0,3", "datum ="),
        ("LCG relative to bulkhead 3\n" + HEAD + "a,9,2,0,3", "datum ="),
        (f"{HEAD}{PARTS}As she sailed,610,28.7,0,3.0", "count twice"),
        (f"{HEAD}100 Hull,540,30,0,2.8\n110 Shell,300,30,0,2\n130 Decks,200,30,0,4", "count twice"),
        (f"{HEAD}a,1,10,0,1\nb,1,11,0,1\nTotal station,2,40,0,6", "not the sum"),
        ("Origin 2.5 m aft of AP\n" + HEAD + "a,9,2,0,3", "datum ="),
        ("LCG from FP\nname,mass (t),LCG from AP,vcg\na,9,2,3", "`datum`"),
        ("name,mass (t),lcg,VCG above DWL\na,9,2,3", "z_datum"),
        ("name,mass (t),lcg,TCG leeward,vcg\na,9,2,1,3", "tcg"),
        ("name,mass (t),lcg,vcg,FS inertia (m4)\na,9,2,3,70", "free-surface moment"),
        ("name,mass (tons),lcg,vcg\na,9,2,3", "ambiguous"),
        (HEAD + "a,9,2,1s,3\nb,9,2,1,3", "y_positive"),
        (f"{HEAD}{PARTS}Lightship,610,28.7,0,3.3", "count twice"),
        (f"{HEAD}{PARTS}Displacement,650,28,0,3", "not the sum"),
        (f"{HEAD}{PARTS}name,mass (kg),vcg,tcg,lcg\na,1,2,0,3", "header differs"),
    ],
)
def test_what_is_uncertain_is_refused(loading, text, cause):
    with pytest.raises(hw.InputError, match=cause):
        loading(text)


@pytest.mark.parametrize(
    ("text", "keys", "expected"),
    [
        (GHS, {"datum": "midships"}, [1500 * LT, 30 - 2 * FT, 0.6 * FT, 11 * FT, 150 * LT * FT]),
        ("name,mass (Mg),lcg (m),vcg,fsm (t m)\n,tonne,m,m,t.m\na,9,29,3,2", {}, [9, 29, 0, 3, 2]),
        (NAPA, {}, [1000, 29, 0.2, 2.8, 150]),
        (MAXSURF, {"y_positive": "starboard"}, [1000, 29, -0.2, 2.8, 150]),
        (f"{HEAD}a,900,30,0,3\nb,100,20,2,1\nFS correction,,,,0.15\nGM,,,,1.2", {}, [1000, 29, 0.2, 2.8, 150]),
        (
            "name,mass (t),lcg,vcg,fsm (t m)\na,900,30,3,0\nb,100,20,1,150\nDisplacement,1000,29,2.95,150",
            {},
            [1000, 29, 0, 2.8, 150],
        ),
    ],
)
def test_printouts_give_their_own_totals(loading, text, keys, expected):
    assert figures(loading(text, **keys)) == pytest.approx(expected)


def test_the_result_shows_what_was_read_as_what(loading):
    table = loading(MAXSURF, datum="AP").tables["reading"]
    read_as = dict(zip(table["text"].tolist(), table["read_as"].tolist(), strict=True))
    assert read_as["Long. Arm m"] == "lcg in m, from AP, positive forward"
    assert read_as["Total Loadcase"] == "a total of lines 2 to 3"
    assert (read_as["FSM Type"], read_as["VCG fluid"]) == ("not read", "a remark")


def test_a_datum_at_midships_follows_the_hull(condition_of):
    condition = condition_of("name,mass (t),lcg,vcg,aft,fwd\na,900,1,3,-4,6", datum="midships")
    short, long = (hw.make_hull("box", lpp=lpp, breadth=12, depth=5) for lpp in (60, 80))
    case = pickle.loads(pickle.dumps(hw.Case(hull=short, conditions=[condition], methods=["loading"])))
    assert case.conditions[0].items[0].span == (26, 36)
    assert hw.run(attrs.evolve(case, hull=long)).get("loading")["lcg"] == 41
    assert hw.afloat(long, condition).cog[0] == 41


def test_mass_and_kg_are_told_what_is_missing():
    with pytest.raises(hw.InputError, match=r"cog = \[lcg, 0, 3\]"):
        hw.LoadingCondition(mass=9e5, kg=3)


@pytest.mark.parametrize(("is_marked", "formula"), [(True, "=14-2"), (False, "=C2/5+2")])
def test_a_placeholder_zero_is_no_value(tmp_path, is_marked, formula):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["name", "mass (t)", "lcg", "vcg"], ["hull", 5000, 50, 5], ["cargo", 5000, 50, formula]):
        book.active.append(row)
    book.calculation.fullCalcOnLoad = is_marked
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(tmp_path / "list.xlsx", "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>0</v>", source.read(name)))
    with pytest.raises(hw.InputError, match=r"row 3, column D.*no saved value"):
        hw.LoadingCondition(weights=tmp_path / "list.xlsx")


@pytest.mark.parametrize("seed", range(40))
def test_any_printing_of_a_ship_gives_that_ship(loading, seed):
    random = np.random.default_rng(seed)
    datum, origin = [("AP", 0), ("midships", 30), ("FP", 60)][seed % 3]
    along, side = random.choice([1, -1], 2)
    unit, metres = [("m", 1), ("ft", FT)][seed % 2]
    is_above, digits = random.random() < 0.5, int(random.integers(1, 4))

    def line(name, rows, digits):
        x, y, z = rows[:, 0] @ rows[:, 1:] / rows[:, 0].sum()
        centre = np.array([along * (x - origin), side * y, z]) / metres
        return ",".join([name, *(f"{number:.{digits}f}" for number in (rows[:, 0].sum(), *centre))])

    groups = [random.uniform([5, 0, -4, 0], [200, 60, 4, 8], (random.integers(2, 6), 4)) for _ in range(3)]
    lines = []
    for group, name in zip(groups, random.permutation(["Lightship", "Subtotal", "Stores"]), strict=True):
        parts = [line(f"part {len(lines) + at}", row[None], 4) for at, row in enumerate(group)]
        lines += [line(name, group, digits), *parts] if is_above else [*parts, line(name, group, digits)]
    ship = np.vstack(groups)
    head = (
        f"Item,Mass (t),LCG ({unit}) from {datum} +{'fwd' if along > 0 else 'aft'},"
        f"TCG +{'port' if side > 0 else 'stbd'},VCG"
    )
    text = "\n".join([head, *lines, line("Displacement", ship, digits)])
    try:
        result = loading(text)
    except hw.InputError as error:
        result = loading(text, totals=[int(re.search(r"totals = \[(\d+)", str(error))[1])])
    expected = [ship[:, 0].sum(), *(ship[:, 0] @ ship[:, 1:] / ship[:, 0].sum())]
    assert figures(result)[:4] == pytest.approx(expected, abs=2e-3)


def test_a_row_of_uncalculated_formulas_is_no_title(tmp_path):
    book = openpyxl.Workbook()
    for row in (["mass (t)", "lcg", "vcg"], ["=1+1"] * 3, [5000, 50, 5]):
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    for read in (hw.read_grid, lambda path: hw.LoadingCondition(weights=path)):
        with pytest.raises(hw.InputError, match=r"row 2.*no saved value"):
            read(tmp_path / "list.xlsx")


SHIP = "steel,400,30,0,3\noutfit,100,20,1,4\n"


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("name,mass (t),lcg,tcg,P/S,vcg\nsteel,400,30,0,C,3\noutfit,50,20,1,S,4\npump,50,20,3,P,4", {}),
        ("name,mass (t),lcg,F/A,tcg,vcg\nsteel,400,1,F,0,3\noutfit,100,14,A,1,4", {"datum": "midships"}),
        ("name,mass (t),lcg,Place,tcg,vcg\nsteel,400,30,fwd,0,3\noutfit,100,20,aft,1,4", {"datum": "AP"}),
        ("name,mass,unit,lcg,tcg,vcg\nsteel,400,t,30,0,3\noutfit,100000,kg,20,1,4", {"mass_unit": "t"}),
        ("name,Include,mass (t),lcg,tcg,vcg\nsteel,Y,400,30,0,3\ncrane,N,9,1,1,9\noutfit,Y,100,20,1,4", {}),
        (f"{HEAD}{SHIP}of which paint,10,20,0,4", {}),
        (f"TCG positive to the right\n{HEAD}steel,400,30,0,3\noutfit,100,20,-1,4", {}),
        (f"Load case 3 with crane removed\n{HEAD}steel,400,30,0,3\nStores at departure\noutfit,100,20,1,4", {}),
        (f"{HEAD}steel,400,30,0,3\nOutfit (weights in tonnes)\noutfit,100,20,1,4", {}),
        (f"{HEAD}{SHIP}crane,9,1,1,9\nWeights to remove\ncrane,-9,1,1,9", {}),
        (f"{HEAD}{SHIP}Total,500,28,0.2,3.2\nMax allowable,650,28,0,3.9", {"totals": [5]}),
    ],
)
def test_words_beside_the_numbers_are_followed(loading, text, keys):
    assert figures(loading(text, **keys))[:4] == pytest.approx([500, 28, 0.2, 3.2])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{HEAD}{SHIP}Less: old crane,20,10,0,6", "minus"),
        (f"{HEAD}{SHIP}Weights to remove\ncrane,20,10,0,6\nWeights to add\nwinch,5,12,0,6", r"items = \[5\]"),
        ("name,action,mass (t),lcg,vcg\nsteel,Add,400,30,3\ncrane,Remove,20,10,6", "minus"),
        (f"Departure\n{HEAD}{SHIP}Arrival\nfuel,9,10,0,1", "second condition"),
        (f"{HEAD}{SHIP}fuel,90,10,0,1\nHomeward\n{SHIP}fuel,9,10,0,1", "second condition"),
        (f"{HEAD}{SHIP}Total,500,28,0.2,3.2\nPrevious revision,490,28.1,0.2,3.25", r"totals = \[5\]"),
        (f"{HEAD}{SHIP}Stores (weights in kg)\nbeer,50,2,0,3", "only for the rows below"),
        (f"{HEAD}{SHIP}Cargo (LCG from midships)\nbox,50,-5,0,3", "only for the rows below"),
        (f"Weights in thousands of kg\nname,mass,lcg,tcg,vcg\n{SHIP}", "thousands"),
        ("name,mass (t),lcg,Port (m),Stbd (m),vcg\na,9,20,,1,4", "tcg"),
        (f"SWBS,{HEAD}100,Hull,300,30,0,3\n110,Shell,200,31,0,2.5\n120,Deck,95,28,0,4", "count twice"),
    ],
)
def test_rows_that_are_not_simply_to_be_added_are_refused(loading, text, cause):
    with pytest.raises(hw.InputError, match=cause):
        loading(text)


def test_a_workbook_is_read_as_it_shows_or_says_where_it_is_not(tmp_path):
    book = openpyxl.Workbook()
    page = book.active
    for row in (HEAD.strip().split(","), ["a", 400, 30, -1, 3], ["b", 50, 20, 2, 4], ["c", 50, 9, None, 1]):
        page.append(row)
    page["D2"].number_format = page["D3"].number_format = '0.00"S";0.00"P"'
    page["B2"].number_format = '#,##0.0" t"'
    page["B3"].font = openpyxl.styles.Font(strike=True)
    page.row_dimensions[4].hidden = True
    page.parent.create_sheet("Old").sheet_state = "hidden"
    page.merge_cells("D3:D4")
    book.save(tmp_path / "list.xlsx")
    result = hw.compute("loading", hw.Hull(lpp=60), hw.LoadingCondition(weights=tmp_path / "list.xlsx"))
    assert result["tcg"] == pytest.approx((400 - 100) / 500)
    assert re.search(r"hidden rows.*: 4 .*struck-out.*: 3 .*merged.*D3:D4.*not read: .Old", " ".join(result.warnings))
    page["B2"].number_format = '0" kg"'
    book.save(tmp_path / "list.xlsx")
    with pytest.raises(hw.InputError, match="format shows kg"):
        hw.LoadingCondition(weights=tmp_path / "list.xlsx")
