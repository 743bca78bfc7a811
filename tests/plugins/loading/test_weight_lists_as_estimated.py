"""Quantities, margins, remarks and groups of a weight estimate, against sums worked by hand."""

import openpyxl
import pytest

import hullwright as hw

HEAD = "name,mass (t),lcg,tcg,vcg\n"
REMARKED = "name,mass (t),lcg,tcg,vcg,Remarks\n"
PARTS = "steel,403,29.4,0,2.8\noutfit,110,31.7,0,4.1\nmachinery,97,22.3,0,1.2\n"
SHIP = "steel,400,30,0,3\noutfit,100,20,1,4\n"


@pytest.fixture
def loading(tmp_path):
    def read(text, **keys):
        path = tmp_path / ("list.csv" if text else "list.xlsx")
        if text:
            path.write_text(text, encoding="utf-8")
        return hw.compute("loading", hw.Hull(lpp=60), hw.LoadingCondition(weights={"file": path, **keys}))

    return read


def figures(result):
    return [result["mass"] / 1e3, result["lcg"], result["tcg"], result["kg"]]


@pytest.mark.parametrize(
    "row",
    [
        "Liferaft (each; 2 off),3.5,9,0,6,",
        "2 x generator @ 3.5 t,3.5,9,0,6,",
        "Generators 2 × 3500 kg,3.5,9,0,6,",
        "Bilge keel per side,3.5,9,0,6,",
        "Trucks (2 lorries at 3.5 t),3.5,9,0,6,",
        "Davit P&S,3.5,9,4,6,",
        "Davit,3.5,9,0,6,weight of each",
    ],
)
def test_the_mass_of_one_among_several_is_refused(loading, row):
    with pytest.raises(hw.InputError, match=r"line 4.*items = \[4\]"):
        loading(REMARKED + SHIP + row)
    assert loading(REMARKED + SHIP + row.replace(",3.5,", ",7,"), items=[4])["mass"] == 507e3


@pytest.mark.parametrize(
    ("name", "is_warned"),
    [
        *((name, True) for name in ("Liferaft (2 off)", "2 x generator", "Pump x2", "Davits P&S", "3 x pump @ 2 t")),
        *((name, False) for name in ("2 x generator @ 3.5 t", "Crew (70 kg each)", "Hold No 2", "Hatch 6 x 4 m")),
        *((name, False) for name in ("1 x crane", "Davits P&S together", "Sea water", "Crane 5 t @ 12 m")),
    ],
)
def test_a_mass_is_taken_for_all_with_a_warning_unless_that_is_plain(loading, name, is_warned):
    result = loading(f"{HEAD}{SHIP}{name},7,9,0,6")
    assert result["mass"] == 507e3
    assert any("not multiplied" in warning for warning in result.warnings) == is_warned


def test_a_column_of_quantities_settles_a_name(loading):
    result = loading("name,qty,unit mass (t),lcg,vcg\nsteel,1,400,30,3\nLiferaft (each),2,3.5,9,6")
    assert (result["mass"], result.warnings) == (407e3, ())


@pytest.mark.parametrize(
    ("rows", "line"),
    [
        (f"{PARTS}As built,640.5,28.69,0,2.78", 5),
        (f"{PARTS}Lightship,640.5,28.7,0,2.92", 5),
        (f"As built,671,28.69,0,2.78\n{PARTS}", 2),
        (f"{PARTS}As built,513,29.89,0,3.08", 5),
        (f"{PARTS}As built,500,28.02,0,2.49", 5),
        ("Hull,560,25,0,2\n  steel,403,29.4,0,2.8\n  outfit,110,31.7,0,4.1\nmachinery,97,22.3,0,1.2", 2),
        ("machinery,97,22.3,0,1.2\nHull,900,25,0,2\n- steel,403,29.4,0,2.8\n- outfit,110,31.7,0,4.1", 3),
        ("  steel,403,29.4,0,2.8\n  outfit,110,31.7,0,4.1\nHull,560,25,0,2\nmachinery,97,22.3,0,1.2", 4),
    ],
)
def test_a_total_that_is_not_the_sum_of_its_rows_is_refused(loading, rows, line):
    with pytest.raises(hw.InputError, match=rf"totals = \[{line}\]"):
        loading(HEAD + rows)
    assert loading(HEAD + rows, totals=[line])["mass"] == 610e3
    assert loading(HEAD + rows, items=[line])["mass"] > 1100e3


def test_a_total_with_a_row_that_the_list_lacks_is_warned_of(loading):
    assert "'As built' (line 5) has nearly" in loading(f"{HEAD}{PARTS}As built,650,28.15,0,2.92").warnings[0]


@pytest.mark.parametrize(
    "rows",
    [
        "Hull,400,30,0,3\n  fore,200,40,0,3\n  aft,200,20,0,3\noutfit,100,20,1,4",
        "Lightship,400,30,0,3\nStores\n  beer,50,10,1,4\n  bread,50,30,1,4",
        "Lightship,400,30,0,3\n  beer,50,10,1,4\n  bread,50,30,1,4\nDeadweight,100,20,1,4",
        "steel hull,400,30,0,3\n      beer,50,10,1,4\n     bread,50,30,1,4",
    ],
)
def test_indenting_that_adds_up_is_followed(loading, rows):
    assert figures(loading(HEAD + rows)) == pytest.approx([500, 28, 0.2, 3.2])


def test_the_indenting_of_a_workbook_counts(loading, tmp_path):
    book = openpyxl.Workbook()
    for row in (HEAD.strip().split(","), ["Hull", 700, 9, 0, 1], ["a", 400, 30, 0, 3], ["b", 100, 20, 1, 4]):
        book.active.append(row)
    book.active["A3"].alignment = book.active["A4"].alignment = openpyxl.styles.Alignment(indent=1)
    book.save(tmp_path / "list.xlsx")
    with pytest.raises(hw.InputError, match="indented lines 3 to 4"):
        loading("")


@pytest.mark.parametrize(
    ("headings", "steel", "outfit"),
    [
        ("mass (t),Margin (%)", "400,5", "100,10"),
        ("mass (t),Contingency", "400,5%", "100,10%"),
        ("mass (t),Weight margin (kg)", "400,20000", "100,10000"),
        ("mass (t),Margin %,Margin (t)", "400,5,20", "100,10,10"),
        ("mass (t),Margin %,Mass incl. margin (t)", "400,5,420", "100,10,110"),
        ("mass (t),Margin %,Total mass (t)", "400,5,420", "100,10,110"),
        ("qty,unit mass (t),Margin %,Total mass (t)", "2,200,5,420", "1,100,10,110"),
        ("qty,unit mass (t),Total mass (t),Margin %", "2,200,400,5", "1,100,100,10"),
    ],
)
def test_a_column_of_margins_counts_once(loading, headings, steel, outfit):
    result = loading(f"name,{headings},lcg,vcg\nsteel,{steel},30,3\noutfit,{outfit},20,4")
    assert figures(result) == pytest.approx([530, 14800 / 530, 0, 1700 / 530])


def test_a_margin_on_the_height_counts_unless_it_is_left_out(loading):
    text = "name,mass (t),lcg,vcg,VCG margin (m)\nsteel,400,30,3,0.25\noutfit,100,20,4,\nTotal,500,28,3.2,"
    assert [loading(text, columns=columns)["kg"] for columns in ({}, {"margin": ""})] == pytest.approx([3.4, 3.2])


@pytest.mark.parametrize(
    "text",
    [
        *(HEAD + SHIP + row for row in ("Margin 5%,,,,", "Margin,5%,,,", "Margin 5 %,0,0,0,0", "Margin,25,0,0,0")),
        *(HEAD + SHIP + row for row in ("VCG margin,,,,0.15", "KG margin,0,0,0,0.15", "Add 5% contingency")),
        f"{HEAD}{SHIP}Margin 5%,5,28,0,3.2",
        f"{REMARKED}steel,400,30,0,3,add 5% margin",
        "name,mass (t),lcg,vcg,Margin\nsteel,400,30,3,5",
        "name,mass (t),lcg,vcg,Margin (%)\nsteel,400,30,3,0.05",
    ],
)
def test_a_margin_that_is_not_plain_is_refused(loading, text):
    with pytest.raises(hw.InputError, match=r"gives a margin|margin is not plain|has no centre"):
        loading(text)


def test_a_margin_that_is_weighed_or_included_counts_as_written(loading):
    assert loading(f"{HEAD}{SHIP}Margin 5%,25,28,0.2,3.2")["mass"] == 525e3
    assert loading(f"Weights include a 5% margin\n{HEAD}{SHIP}")["mass"] == 500e3


@pytest.mark.parametrize(
    ("remark", "keys", "centre"),
    [
        ("LCG from midships", {"datum": "midships"}, (39, 1, 3)),
        ("fwd of midships", {"datum": "midships"}, (39, 1, 3)),
        ("TCG positive to starboard", {"y_positive": "starboard"}, (9, -1, 3)),
        ("on the stbd bridge wing", {"y_positive": "starboard"}, (9, -1, 3)),
        ("ref. midships", {"datum": "midships"}, (39, 1, 3)),
        ("3 m above deck", {"z_datum": 5}, (9, 1, 8)),
        ("VCG above main deck", {"z_datum": 5}, (9, 1, 8)),
    ],
)
def test_a_datum_or_sign_among_the_remarks_is_refused_with_its_key(loading, remark, keys, centre):
    with pytest.raises(hw.InputError, match=f"line 2, column 6.*`{next(iter(keys))}"):
        loading(text := f"{REMARKED}crane,20,9,1,3,{remark}")
    assert figures(loading(text, **keys))[1:] == pytest.approx(centre)


@pytest.mark.parametrize("remark", ["weight in kg", "kg", "LCG in feet"])
def test_a_unit_among_the_remarks_is_refused(loading, remark):
    with pytest.raises(hw.InputError, match="at odds"):
        loading(f"{REMARKED}crane,20,9,1,3,{remark}")


@pytest.mark.parametrize(
    "text",
    [
        f"{REMARKED}steel,400,30,0,3,from yard drawing\noutfit,50,20,1,4,stbd side\npump,50,20,3,4,port",
        f"{REMARKED}steel,400,30,0,3,LCG from AP\noutfit,100,20,1,4,on main deck aft",
        f"{REMARKED}steel,400,30,0,3,LCG at midships\noutfit,100,20,1,4,10 m aft of midships",
        f"LCG from midships\n{REMARKED}steel,400,1,0,3,fwd\noutfit,100,14,1,4,aft",
    ],
)
def test_remarks_that_give_a_side_or_agree_are_followed(loading, text):
    assert figures(loading(text)) == pytest.approx([500, 28, 0.2, 3.2])
