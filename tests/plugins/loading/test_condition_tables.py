import openpyxl
import pytest
from pytest import approx

import hullwright as hw

CASE = """format = 1
methods = ["loading"]
lightship = {{ mass = "4000 t", cog = [50, 0, 5] }}
[hull]
shape = "box"
lpp = 100
breadth = 20
depth = 10
tank = [{{ name = "FO 1 (P)", box = [[40, 60], [-5, 5], [0, 5]], density = 900 }}]
[[condition]]
file = "{}"
speed = "10 kn"
{}
"""
LIST = [["name", "mass (t)", "lcg (m)", "vcg (m)"], ["cargo", 1000, 50, 10]]


def case_of(folder, content, more=""):
    name = "conditions.csv" if isinstance(content, str) else "conditions.xlsx"
    if isinstance(content, str):
        (folder / name).write_text(content)
    else:
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in content.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(folder / name)
    (folder / "case.toml").write_text(CASE.format(name, more))
    return hw.read_case(folder / "case.toml")


def masses(case):
    return {result.condition: result["mass"] / 1000 for result in hw.run(case)}


def test_each_row_is_a_condition_that_vary_reaches(tmp_path):
    table = """Condition;FO 1 (P) (%);cargo mass (t);cargo lcg;cargo vcg;Draft aft;Draft fwd;KG;icing;Remarks
departure;50;1000,5;50;10;;;;no;all well
arrival;10 m3;0;;;;;;;
survey;full;;;;5,5;4,5;7;;
"""
    case = case_of(tmp_path, table)
    assert masses(case) == approx({"departure": 5450.5, "arrival": 4009, "survey": 10_250})
    assert case.conditions[2].speed == approx(5.14444)
    assert masses(hw.vary(case, {'condition[arrival].fill."FO 1 (P)"': 1}))["arrival"] == approx(4900)


def test_each_sheet_is_a_condition_beside_the_shared_keys(tmp_path):
    sheets = {
        "Read me": [["By the yard"]],
        "full": [["Condition", "full"], *LIST],
        "half": [LIST[0], ["box", 500, 50, 9]],
    }
    case = case_of(tmp_path, sheets, 'item = [{ mass = "1 t", cog = [50, 0, 9] }]')
    assert masses(case) == approx({"full": 5001, "half": 4501})
    assert "'Read me'" in case.conditions[0].warnings[0]


def test_a_row_can_name_its_sheet_and_a_script_reads_the_same(tmp_path):
    sheets = {
        "all": [["condition", "sheet", "FO 1 (P) (t)", "density (t/m^3)"], ["river", "cargo", 90, 1]],
        "cargo": LIST,
    }
    case = case_of(tmp_path, sheets)
    assert masses(case) == approx({"river": 5090})
    (river,) = hw.read_conditions(tmp_path / "conditions.xlsx", case.hull)
    assert (river.water.density, river.items[0].mass, river.warnings) == (1000, 1e6, ())


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("condition,draugth,kg\na,5,7\n", "column 2.*did you mean 'draught'"),
        ("condition,mass,lcg,kg\na,5000,50,7\n", "line 2, column 2: it has no unit"),
        ("condition,mass (t),kg\na,5000,7\n", "go together"),
        ("condition,draught,kg,vcg\na,5,7,8\n", "the same"),
        ("condition,FO 1 (P)\na,50\n", "line 2.*more than full"),
        ("condition,cargo mass (t),cargo lcg\na,50,50\n", "needs its mass"),
        ("condition,FO 1 (P) mass (t),FO 1 (P) lcg,FO 1 (P) vcg\na,50,50,2\n", "is a tank, whose centre"),
        ("condition,FO 1 (P)\na,slack\n", "line 2, column 2: 'slack' is not a number"),
        ("condition,draught,kg\n,5,7\n", "no name"),
        ("name,mass (t),lcg,vcg\na,5,7,3\n", "headed 'condition'"),
    ],
)
def test_a_doubtful_table_is_refused(tmp_path, table, cause):
    with pytest.raises(hw.InputError, match=cause):
        case_of(tmp_path, table)


ROWS = [["condition", "FO 1 (P)", "cargo mass (t)", "cargo lcg", "cargo vcg"], ["a", 1, 1000, 50, 10]]


def edited(folder, rows, edit):
    case_of(folder, {"all": rows})
    book = openpyxl.load_workbook(folder / "conditions.xlsx")
    edit(book["all"])
    book.save(folder / "conditions.xlsx")
    return hw.read_case(folder / "case.toml")


def test_a_unit_counts_in_a_row_of_units_and_in_a_cells_format(tmp_path):
    def formatted(sheet):
        sheet["B2"].number_format, sheet["E2"].number_format = '0.0 "m"', '0.0 "ft"'

    in_a_row = case_of(tmp_path, {"all": [ROWS[0], [None, "m", "t", "[m]", "ft"], ROWS[1]]})
    for case in (in_a_row, edited(tmp_path, ROWS, formatted)):
        assert masses(case) == approx({"a": 5000 + 20 * 10 * 1 * 0.9})
        assert case.conditions[0].items[-1].cog[2] == approx(3.048)
    with pytest.raises(hw.InputError, match="column C: this cell says 'kg' and its heading 't'"):
        edited(tmp_path, ROWS, lambda sheet: setattr(sheet["C2"], "number_format", '0 "kg"'))


def test_a_filling_that_is_merged_over_two_conditions_is_refused(tmp_path):
    with pytest.raises(hw.InputError, match="row 2, column B: this cell is merged"):
        edited(tmp_path, [ROWS[0][:2], ["a", "full"], ["b"]], lambda sheet: sheet.merge_cells("B2:B3"))


@pytest.mark.parametrize(
    ("sheets", "more", "words"),
    [
        ({"all": [["condition", "FO 1 (P) (%)"], ["a", 0.98]]}, "", "read as 0.98 %"),
        ({"all": [["LCG from midships"], *ROWS]}, "", "whatever the line 'LCG from midships'"),
        ({"all": ROWS}, 'weight_list.datum = "midships"', "holds only for weight lists"),
        ({"a": [["Condition", "a"], ["Density", 1.0], *LIST]}, "", "'Density 1' of its sheet does not count"),
        ({"a": [*LIST, ["Leerschiff", 4010, 50, 5]]}, "", "'Leerschiff' has the mass and centre of the lightship"),
        ({"a": [LIST[0], ["steel", 3000, 50, 4], ["outfit", 1000, 50, 8]]}, "", "the sum of its items has the mass"),
    ],
)
def test_what_may_have_been_meant_otherwise_is_warned_of(tmp_path, sheets, more, words):
    assert words in " ".join(hw.run(case_of(tmp_path, sheets, more))[0].warnings)


def test_the_totals_add_up_as_their_labels_say(tmp_path):
    (result,) = hw.run(case_of(tmp_path, {"all": ROWS}))
    assert [(value.label, value.value / 1000) for value in result.values.values()][:5] == [
        ("Lightship", 4000),
        ("Deadweight", approx(1900)),
        ("Displacement", approx(5900)),
        ("Lightship plus items", approx(5000)),
        ("Liquids in modelled tanks", approx(900)),
    ]
    assert not result.warnings
