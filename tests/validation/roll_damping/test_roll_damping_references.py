"""Against the output of Ikeda's own program and the measurements of `studies/roll_damping.py`."""

import re

import numpy as np
import pytest
from studies import roll_damping

import hullwright as hw

PARTS = {"friction": "BF_hat", "wave": "BW_hat", "eddy": "BE_hat", "bilge_keel": "BBK_hat", "b44": "B44_hat"}


def excess(study, case):
    measured, computed = study.pairs(case)
    return 100 * (computed / measured - 1)


def quoted(result):
    (text,) = (each for each in (result.message, *result.warnings) if "too high" in each)
    return [float(each) for each in re.findall(r"\d+(?= to \d| %)", text)]


def test_every_component_matches_the_authors_program(reference_data):
    cases, worst = roll_damping.rows_of(reference_data / "roll/ikeda_simplified_reference.csv"), 0.0
    for case in cases:
        length = case["Lpp"]
        breadth = length / case["L_B"]
        draught = breadth / case["B_d"]
        keel = hw.BilgeKeel(length=case["lBK_Lpp"] * length, breadth=case["bBK_B"] * breadth)
        known = hw.Particulars(cb=case["Cb"], cm=case["Cm"], roll_period=case["period_s"])
        condition = hw.LoadingCondition(draught=draught, kg=draught * (1 - case["OG_d"]), particulars=known)
        hull = hw.Hull(lpp=length, breadth=breadth, bilge_keel=keel)
        table = hw.compute("ikeda", hull, condition, amplitudes=[case["phi_deg"]]).tables["damping"]
        for name, column in PARTS.items():
            found = table[name][0] * table["b44_hat"][0] / table["b44"][0]
            assert found == pytest.approx(case[column], rel=1e-3), (name, case)
            worst = max(worst, abs(found / case[column] - 1) if found else 0)
    print(f"\n{len(cases)} cases; largest error of any component {worst:.4%}")
    assert len(cases) == 60


@pytest.mark.parametrize("run", range(3))
def test_decay_finds_the_published_period(reference_data, run):
    number = roll_damping.published_decays(reference_data)[run][0]
    path = reference_data / f"roll/kvlcc2_model_test_{number}.csv"
    assert hw.compute("roll-decay", file=path, roll_unit="rad")["period"] == pytest.approx(2.545, rel=0.002)


def test_decay_matches_the_published_damping_at_five_degrees(reference_data):
    study = roll_damping.decays(reference_data)
    assert len(study.cases) == 6 and all(abs(excess(study, case)[1]) < 10 for case in study.cases)


@pytest.fixture(scope="module")
def tanker(reference_data):
    return roll_damping.tanker(reference_data)


def test_the_tanker_at_rest_and_in_the_motions_at_speed(tanker):
    assert excess(tanker, "At rest, `ikeda`")[1:].max() < 70
    assert excess(tanker, "At rest, in `strip-theory`") == pytest.approx(excess(tanker, "At rest, `ikeda`"), abs=1)
    assert abs(tanker.errors("15.5 kn, in `strip-theory`").worst) < 15


@pytest.mark.parametrize("variant", roll_damping.VARIANTS)
def test_the_result_quotes_its_excess_on_the_tanker(reference_data, tanker, variant):
    ship = roll_damping.tanker_model(reference_data), roll_damping.tanker_condition(roll_damping.SERVICE_SPEED)
    result = hw.compute("ikeda", *ship, **roll_damping.VARIANTS[variant])
    at_rest = "`ikeda`" if variant.startswith("full") else variant.partition(",")[0]
    seen = [*np.sort(excess(tanker, f"At rest, {at_rest}"))[[0, -1]], excess(tanker, f"15.5 kn, {variant}").max()]
    assert quoted(result) == pytest.approx([each for each in seen if each > 0], abs=1)


def test_sectional_eddies_on_ikedas_sections(reference_data):
    study = roll_damping.sectional_eddies(reference_data)
    measured, computed = study.pairs()
    assert len(measured) == 15 and np.median(computed / measured) == pytest.approx(1, abs=0.03)
    barge = hw.make_hull("box", lpp=60, breadth=12, depth=6), hw.LoadingCondition(draught=3, kg=3.5)
    seen = [study.errors("A, σ 1").worst, 100 * (computed / measured - 1).max()]
    assert quoted(hw.compute("ikeda", *barge))[-2:] == pytest.approx(seen, abs=1)


def test_rectangles_from_their_meshes(reference_data):
    study = roll_damping.rectangles(reference_data)
    errors = np.concatenate([excess(study, case) for case in study.cases if "ikeda" in case])
    assert len(errors) == 7 and errors.min() > -25 and errors.max() < 10


def test_a_wide_ship_with_keels_is_told_what_was_seen(reference_data):
    seen = excess(roll_damping.free_rolling(reference_data), "Wide car carrier, with keels")
    hull = hw.Hull(lpp=180, breadth=36, bilge_keel=hw.BilgeKeel(length=40, breadth=0.7))
    condition = hw.LoadingCondition(draught=8, kg=15, roll_period=14, particulars=hw.Particulars(cb=0.55, cm=0.95))
    assert quoted(hw.compute("ikeda", hull, condition)) == pytest.approx([seen.min(), seen.max()], abs=1)


def test_measurements_favour_the_limit_on_a_sections_fullness(reference_data):
    study = roll_damping.section_fullness(reference_data)
    names = [case.removesuffix(", limited") for case in study.cases if case.endswith("limited")]
    gains = [study.errors(f"{name}, published").mean - study.errors(f"{name}, limited").mean for name in names]
    assert np.mean(gains) > 10 and min(gains) > -1
    assert excess(study, "Bilge radius 10 mm, published") == pytest.approx([63, 94], abs=1)  # As the warning says.
