import re

import pytest

import hullwright as hw

BARS = {"count": 9, "web": [0.2, 0.012]}


def extra(*points):
    return {"more": [{"name": "extra", "points": points, "thickness": 0.01}]}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"deck": {"thickness": 19}}, 'thickness = 19 m.*"19 mm"'),
        ({"deck": {"thickness": "0.019 mm"}}, "thinner than any plate"),
        ({"deck": {"stiffeners": {**BARS, "web": [200, 12]}}}, 'web.*"12 mm"'),
        ({"deck": {"stiffeners": {**BARS, "web": [0.012, 0.2]}}}, r"\[height, thickness\]"),
        ({"deck": {"stiffeners": {**BARS, "shape": "angle"}}}, "needs a `flange`"),
        ({"deck": {"stiffeners": {**BARS, "count": 200, "flange": [0.1, 0.01]}}}, "no room"),
        ({"deck": {"points": [[10000, 10000], [0, 10000]]}}, '"10000 mm"'),
        ({"deck": {"points": [[10, 10], [10, 10]]}}, "0 m apart"),
        ({"yield_stress": 315}, '"315 MPa"'),
        ({"yield_stress": None}, "'bottom' has no `yield_stress`"),
        ({"youngs_modulus": 206}, "GPa"),
        ({"frame_spacing": 800}, '"800 mm"'),
        ({"corrosion": 2}, '"2 mm"'),
        ({"corrosion": 0.02}, "leaves nothing"),
        ({"deck": {"points": [[9, 9], [0, 9]]}}, "do not join: 'deck' .* 1 m from 'side'"),
        ({"deck": {"points": [[9.9, 10], [0, 10]]}, **extra([0, 0], [0, 10])}, "do not join.* 0.1 m"),
        ({"bottom": {"points": [[0.05, 0], [10, 0]]}}, "mirror image of 'bottom'"),
        (extra([2, 0], [4, 0]), "lie on one another for 2 m"),
        (extra([-10, 5], [10, 5]), "symmetric = false"),
        ({"plates": [{"points": [[0, 0], [5, 0]], "thickness": 0.01}]}, "no depth"),
        ({"plates": []}, "no plates"),
    ],
)
def test_a_slip_is_refused_with_its_cure(box, keys, words):
    with pytest.raises(hw.InputError, match=words):
        hw.compute("midship-section", **box(**keys))


@pytest.mark.parametrize(
    ("hull", "words"),
    [
        (lambda: hw.make_hull("box", lpp=100, breadth=24, depth=10), "her breadth is 24 m"),
        (lambda: hw.Hull(lpp=100, breadth=20, depth=12), "her depth of 12 m"),
        (lambda: hw.Hull(lpp=100, breadth=20, depth=8), "her depth of 8 m"),
        (lambda: hw.make_hull("wigley", lpp=100, breadth=20, draught=6, depth=10), "outside her shell"),
    ],
)
def test_a_section_of_another_ship_is_refused(box, hull, words):
    with pytest.raises(hw.InputError, match=f"does not fit the hull.*{words}"):
        hw.compute("midship-section", hull(), **box())


def test_a_section_off_the_baseline_or_short_of_the_shell_is_refused(box, barge):
    raised = box(bottom={"points": [[0, 1], [10, 1]]}, side={"points": [[10, 1], [10, 10]]})
    vee = box(bottom={"points": [[0, 0], [10, 5]]}, side={"points": [[10, 5], [10, 10]]})
    for options, words in ((raised, "from the baseline"), (vee, "add that plating")):
        with pytest.raises(hw.InputError, match=words):
            hw.compute("midship-section", barge, **options)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"bottom": {"points": [[10, 0], [0, 0]], "stiffeners": BARS}}, "'bottom' stand outside"),
        ({"deck": {"points": [[10, 10], [5, 10]]}}, "'deck' is welded to nothing"),
        ({"symmetric": False, "deck": {"points": [[10, 10], [0, 0]]}}, "not symmetric"),
        ({"symmetric": False}, "if it is a half"),
        (
            {"deck": {"points": [[0, 10], [10, 10]], "stiffeners": BARS}, **extra([2, 10], [2, 12])},
            "'deck' stand outside",
        ),
        (
            {"side": {"points": [[10, 10], [10, 0]], "stiffeners": BARS}, **extra([10, 1], [10.4, 1])},
            "'side' stand out",
        ),
        (extra([10, 9.97], [0, 9.97]), "'deck' runs beside 'extra' for 10 m"),
        (extra([10, 10], [0, 10.3]), "runs beside.*give it once"),
        (extra([0.02, 0], [0.02, 10]), "its mirror image.*y = 0"),
        ({"bottom": {"stiffeners": BARS}, **extra([5, 0], [5, 10])}, "'bottom' lies in another plate"),
    ],
)
def test_what_may_be_a_slip_gets_a_warning(box, keys, words):
    assert any(re.search(words, text) for text in hw.compute("midship-section", **box(**keys)).warnings)


def test_a_double_hull_with_camber_gets_no_warning(box):
    lines = [[0, 0.8], [10, 0.8]], [[9.2, 10.024], [9.2, 0]], [[0, 0], [0, 10.3]], [[4.5, 0], [4.5, 0.8]]
    more = [{"points": line, "thickness": 0.01} for line in lines]
    deck = {"points": [[10, 10], [0, 10.3]], "stiffeners": BARS}
    assert not hw.compute("midship-section", **box({"stiffeners": BARS}, {"stiffeners": BARS}, deck, more)).warnings


HEADER = "Plate;Y1 [mm];Z1 [mm];Y2 [mm];Z2 [mm];t [mm];Count;hw [mm];tw [mm];Profile;ReH [N/mm2];Grade\n"
ROWS = "bottom;0;0;10000;0;20;;;;;;A\nside;10000;0;10000;10000;20;0;;;-;;A\n"


def from_table(tmp_path, text):
    (tmp_path / "plates.csv").write_text(text, encoding="utf-16")
    return hw.compute("midship-section", file=tmp_path / "plates.csv", frame_spacing=2.5, yield_stress=235e6)


def test_a_spreadsheet_gives_the_same_section(box, tmp_path):
    read = from_table(tmp_path, f"Frame 60\n{HEADER}{ROWS}deck;10000;10000;0;10000;18,5;9;200;12;FB;355;AH36\n")
    typed = hw.compute("midship-section", **box(deck={"thickness": 0.0185, "stiffeners": BARS, "yield_stress": 355e6}))
    assert all(read[name] == pytest.approx(typed[name]) for name in typed.values)
    assert "nothing was read from 'Grade'" in read.warnings[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEADER.replace("t [mm]", "t") + ROWS, r"no unit.*\(mm\)"),
        (HEADER.replace(" [N/mm2]", "") + ROWS.replace(";;A", ";235;A"), r"no unit.*\(MPa\)"),
        (HEADER.replace("t [mm]", "t [m]") + ROWS, 'line 2.*"20 mm"'),
        (HEADER + ROWS + "deck;10000;10000;0;10000;20;;200;12;;;\n", "line 4.*no number"),
        (HEADER + ROWS + "deck;10000;10000;0;10000;20;9;200;;;;\n", "line 4.*only one of web_height"),
        (HEADER + ROWS + "deck;10000;10000;0;10000;20;9;;;;;\n", "line 4.*no size"),
        (HEADER + ROWS + "deck;10000;10000;0;10000;20;9,5;200;12;;;\n", "line 4.*count"),
    ],
)
def test_a_fault_in_a_spreadsheet_is_named_by_its_line(tmp_path, text, words):
    with pytest.raises(hw.InputError, match=words):
        from_table(tmp_path, text)
