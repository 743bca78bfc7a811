"""A lever that is reduced to bare arithmetic, against the same lever evaluated in full at each heel."""

import pytest

import hullwright as hw

HULL = hw.make_hull("box", lpp=100, breadth=20, depth=10)


def judged(folder, lever):
    (path := folder / "own.toml").write_text(
        f'format = 1\nname = "own"\nlet.arm = "{lever}"\n'
        'check = [{ id = "area", value = "gz.area(0, 25, arm)", at_least = "0.01 m rad" }]\n'
    )
    case = hw.Case(hull=HULL, conditions=[hw.LoadingCondition(draught=5, kg=7)], methods=["own"], rules=[path])
    return list(hw.run(case))[-1]


@pytest.mark.parametrize(
    "lever",
    [
        "'20 cm' * cos(heel) ^ 2 - '1 ft' * sin(-heel)",
        "'900 m^4' / '1.3 m^3/t' / hydrostatics.mass * (1 - abs(heel) / '1 rad')",
        "min('0.2 m' * tan(heel), '2 in', 0.04) + max(0.01, '1 mm' * heel / '1 deg')",
        "0.01 * (heel + '0.1 rad')",
        "'0.1 m' * sqrt(1 + abs(heel) / '10 deg')",
        "'0.1 m' * ((30 - heel) / '1 deg') ^ 0.5",
    ],
)
def test_folding_changes_no_area(tmp_path, lever):
    in_full = judged(tmp_path, f"({lever}) if heel < 999 else 0")  # A choice is never folded.
    assert judged(tmp_path, lever)["area"] == pytest.approx(in_full["area"], abs=1e-12)


@pytest.mark.parametrize("lever", ["0.1 / (heel - 10)", "0.1 * (10 - heel) ^ 0.5", "min(0.1, 1e306 * heel * heel)"])
def test_a_lever_that_has_no_value_at_a_later_heel_fails_its_check(tmp_path, lever):
    check = judged(tmp_path, lever).check("area")
    assert not check.passed
    assert "no finite value" in check.note
