"""Wave loads and modes of the hull girder, against statics, closed forms and the motions of strip theory."""

import attrs
import numpy as np
import pytest

import hullwright as hw
from hullwright_structure.methods.girder_mass import mass_curve
from hullwright_structure.seaway.girder import girder_loads

EVEN = hw.LoadingCondition(items=[hw.WeightItem(mass=1e7, cog=(50, 0, 4), span=(0, 100))])
HEADER = "frequency (rad/s),heading (deg),bending_moment (kN m/m)"


def chain_of(hull, condition, **strips):
    options = {"strip-theory": {"strips": 20, "panels": 8, "roll_damping_ratio": 0.1, **strips}}
    return hw.Chain(hw.Case(hull=hull, conditions=[condition], options=options)).at(condition=condition)


@pytest.mark.parametrize("strips", [{}, {"theory": "extended"}, {"transom_terms": False}])
def test_the_motions_that_close_the_loads_are_those_of_strip_theory(barge, sagging, strips):
    chain = chain_of(barge, sagging, **strips)
    water, frequencies, headings = chain.compute("strip-theory").data, np.linspace(0.4, 1.2, 5), np.array([180.0, 40])
    loads, (heave, pitch) = girder_loads(
        water, mass_curve(chain)[0], np.array([50, -1e-6, 100.001]), frequencies, headings, 5
    )
    motions = water.motions(frequencies, headings, 5)
    assert heave == pytest.approx(motions["heave"], abs=2e-3)
    assert pitch * 180 / np.pi == pytest.approx(motions["pitch"], abs=5e-3)
    assert (np.abs(loads[:, 1:]).max(axis=(1, 2, 3)) < 1e-9 * np.abs(loads[:, 0]).max(axis=(1, 2))).all()


def test_a_raft_in_a_wave_of_its_length_hogs_as_statics_says():
    raft = hw.make_hull("box", lpp=100, breadth=0.4, depth=0.4)
    condition = hw.LoadingCondition(items=[hw.WeightItem(mass=4100, cog=(50, 0, 0.1), span=(0, 100))])
    wave = {"headings": [180], "frequencies": [np.sqrt(2 * np.pi * hw.GRAVITY / 100)]}
    rao = chain_of(raft, condition).compute("wave-loads", **wave).tables["rao"]
    assert rao["bending_moment"][0] == pytest.approx(1025 * hw.GRAVITY * 0.4 * 100**2 / (2 * np.pi**2), rel=0.05)
    assert abs(rao["bending_moment_phase"][0]) < 5


def test_without_weights_the_spread_is_made_up_and_says_so(barge):
    curve, warnings = mass_curve(chain_of(barge, hw.LoadingCondition(mass=1e7, cog=(48, 0, 4), pitch_gyradius=22)))
    mass, moment, _ = curve.aft_of(np.array([100.0]))[:, 0]
    assert (mass, moment / mass, curve.gyradius) == pytest.approx((1e7, 48, 22), rel=1e-3)
    assert "made up" in warnings[0]


def flat_file(folder, header=HEADER, scale=1.0, size=1.0, headings=range(0, 181, 45), mark=","):
    rows = [mark.join(map(str, (w * scale, h, size))) for h in headings for w in np.geomspace(0.05, 30, 20).tolist()]
    hw.write_atomically(folder / "rao.csv", "\n".join([header, *rows]))
    return folder / "rao.csv"


@pytest.mark.parametrize(
    "saved",
    [
        {},
        {"header": "Wave frequency [Hz];Heading [°];VBM [MNm/m]", "scale": 0.5 / np.pi, "size": 1e-3, "mark": ";"},
        {"header": HEADER.replace("kN m/m", "kN m")},
    ],
)
def test_a_flat_rao_follows_rayleighs_law(tmp_path, saved):
    scatter = {"period": "tz", "hs": [4], "periods": [8], "occurrences": [[1]]}
    result = hw.compute("wave-loads", file=flat_file(tmp_path, **saved), scatter=scatter, scatter_spreading=2)
    assert result["design_bending_moment"] == pytest.approx(1e3 * np.sqrt(2 * np.log(1e8)), rel=1e-3)
    assert result["return_period"] == pytest.approx(8e8, rel=0.02)
    assert any("head seas at 180" in text for text in result.warnings)


@pytest.mark.parametrize("unit", [" (rad/s)", " (deg)", " (kN m/m)"])
def test_a_column_without_its_unit_is_refused(tmp_path, unit):
    with pytest.raises(hw.InputError, match="has no unit"):
        hw.compute("wave-loads", file=flat_file(tmp_path, HEADER.replace(unit, "")))


def test_head_seas_alone_give_no_design_load(tmp_path):
    result = hw.compute("wave-loads", file=flat_file(tmp_path, headings=[0]), head_seas=0)
    assert set(result.tables["rao"]["heading"]) == {180}
    assert "design_bending_moment" not in result


def test_a_file_of_stress_gives_the_damage_of_rayleighs_law(tmp_path):
    """Negi's curve, with a deviation of 10 MPa for 1e8 cycles, by quadrature."""
    file = flat_file(tmp_path, HEADER.replace("bending_moment (kN m/m)", "stress (N/mm2/m)"), size=10)
    scatter = {"period": "tz", "hs": [4], "periods": [8], "occurrences": [[1]]}
    details = [{"name": "toe", "curve": "FAT 80", "file": file}]
    table = hw.compute("fatigue", details=details, life=8e8, scatter=scatter).tables["details"]
    assert table["damage"][0] * 1e8 / table["cycles"][0] == pytest.approx(2.1273, rel=2e-3)


def test_fatigue_notices_the_ship_and_a_worse_one_lasts_less(barge, sagging, box):
    def damage(condition=sagging, at=(0, 10), **section):
        condition = attrs.evolve(condition, options={"midship-section": box(**section)})
        return chain_of(barge, condition).compute(
            "fatigue", life="25 year", details=[{"name": "a", "at": at, "curve": "DNV D"}]
        )

    first = damage()["damage"]
    assert damage(corrosion=0.004)["damage"] > first
    assert first not in (damage(EVEN)["damage"], damage(attrs.evolve(sagging, speed=5))["damage"])
    assert any("horizontal bending" in text for text in damage(at=(10, 10)).warnings)
    with pytest.raises(hw.InputError, match="from the nearest plate"):
        damage(at=(0, 5))


def test_radians_headed_as_hertz_are_doubted(tmp_path, barge):
    rows = [f"{w / 10},180,{4e4 * np.exp(-(((w - 6) / 2) ** 2))}" for w in range(2, 20)]
    for unit in ("rad/s", "Hz"):
        hw.write_atomically(tmp_path / "rao.csv", "\n".join([HEADER.replace("rad/s", unit), *rows]))
        for hull in (barge, None):
            warnings = hw.compute("wave-loads", hull, file=tmp_path / "rao.csv").warnings
            assert any("unit of its frequencies" in text for text in warnings) == (unit == "Hz")


def test_only_the_warnings_that_bear_on_vertical_loads_are_passed_on(barge, sagging):
    chain = chain_of(barge, attrs.evolve(sagging, speed=14))
    assert any("roll" in text for text in chain.compute("strip-theory").warnings)
    (warning,) = chain.compute("wave-loads").warnings
    assert warning.startswith("strip-theory: Froude number")


@pytest.mark.parametrize(("shares", "is_one_life"), [((0.6, 0.3), True), ((0.6, 0.6), False), ((None, None), False)])
def test_the_damages_of_conditions_that_share_her_life_add_up(tmp_path, barge, shares, is_one_life):
    file = flat_file(tmp_path, HEADER.replace("bending_moment (kN m/m)", "stress (MPa/m)"), size=7)
    fatigue = {"life": "25 year", "detail": [{"name": "toe", "curve": "FAT 80", "file": file}]}
    whole = hw.compute("fatigue", **fatigue)["damage"]
    conditions = [
        attrs.evolve(EVEN, name=name, options={"fatigue": {"at_sea": share}} if share else {})
        for name, share in zip("ab", shares, strict=True)
    ]
    results = hw.run(hw.Case(hull=barge, conditions=conditions, methods=["fatigue"], options={"fatigue": fatigue}))
    for name, share in zip("ab", shares, strict=True):
        result = results.get("fatigue", name)
        assert result.check("damage_1").value == pytest.approx(whole * (0.9 if is_one_life else share or 1))
        assert any("judged alone" in text for text in result.warnings) != is_one_life


def test_a_verdict_names_what_it_leaves_out(barge, sagging, box):
    options = {"midship-section": box(deck={"thickness": 0.04}), "longitudinal-strength": {"wave_height": 9}}
    condition = attrs.evolve(sagging, options={**options, "wave-loads": {"x": 35}})
    details = [{"name": "a", "at": (0, 10), "curve": "DNV D"}, {"name": "b", "at": (10, 6), "curve": "DNV D"}]
    result = chain_of(barge, condition).compute("fatigue", life="25 year", details=details)
    for words in ("40 mm", "no `corrosion`", "x = 35 m", "do not count here: wave_height"):
        assert sum(words in text for text in result.warnings) == 1
    assert len(result.concerns) == 1 and "'b'" in result.concerns[0]


def test_the_capacity_meets_the_greatest_moment_amidships_wherever_the_cut_is(barge, sagging, box):
    def capacity(**loads):
        condition = attrs.evolve(sagging, options={"midship-section": box(), "wave-loads": loads})
        return chain_of(barge, condition).compute("hull-girder-capacity")

    used = capacity(x=50)["direct_sagging_utilisation"]
    assert capacity(x=32)["direct_sagging_utilisation"] == pytest.approx(used)
    assert any("probability of 0.01" in text for text in capacity(probability=0.01).warnings)


def test_a_uniform_girder_has_eulers_frequencies_and_water_and_shear_lower_them(barge):
    modes = hw.compute("hull-vibration", barge, EVEN, inertia=20).tables["modes"]
    euler = np.array([4.730041, 7.853205, 10.995608]) ** 2 * np.sqrt(206e9 * 20 / 1e13) / (2 * np.pi)
    assert modes["dry_frequency"] == pytest.approx(euler, rel=5e-4)
    soft = hw.compute("hull-vibration", barge, EVEN, inertia=20, shear_area=0.3).tables["modes"]
    assert (soft["wet_frequency"] < modes["wet_frequency"]).all() and (modes["wet_frequency"] < euler).all()
