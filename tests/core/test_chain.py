from collections import Counter

import attrs
import pytest

import hullwright as hw

CONDITIONS = [hw.LoadingCondition(name=name, draught=draught, kg=6) for name, draught in (("light", 3), ("deep", 6))]
SEAS = [hw.SeaState(name=name, hs=hs, tp=9) for name, hs in (("calm", 1), ("rough", 5))]


def constant(name, number, **declared):
    return hw.method(name, **declared)(lambda: hw.Result(values={"x": (number, "m")}, warnings=[f"{name} is a guess"]))


@hw.method("doubled")
def doubled(length):
    return hw.Result(values={"x": (2 * length["x"], "m")})


def test_each_step_runs_once_for_what_it_depends_on(barge, registered):
    calls = Counter()

    def counted(name):
        calls[name] += 1
        return hw.Result()

    registered(
        hw.method("of-hull")(lambda hull: counted("hull")),
        hw.method("of-sea")(lambda sea_state: counted("sea")),
        hw.method("of-loading")(lambda of_hull, condition: counted("loading")),
        hw.method("of-all")(lambda of_loading, of_sea, of_hull: counted("all")),
    )
    case = hw.Case(hull=barge, conditions=CONDITIONS, sea_states=SEAS, methods=["of-all", "of-loading"])
    plan = hw.plan(case)
    assert not calls
    results = hw.run(case)
    assert calls == {"hull": 1, "sea": 2, "loading": 2, "all": 4}
    assert [(r.method, r.condition, r.sea_state) for r in results] == [
        (s.method, s.condition, s.sea_state) for s in plan
    ]


def test_a_cycle_and_a_missing_provider_are_named(registered):
    registered(hw.method("hen")(lambda egg: hw.Result()), hw.method("egg")(lambda hen: hw.Result()), doubled)
    with pytest.raises(hw.ChainError, match="hen → egg → hen"):
        hw.compute("hen")
    with pytest.raises(hw.ChainError, match="no method provides 'length', which doubled needs"):
        hw.compute("doubled")


def test_an_ambiguous_choice_lists_the_candidates_and_use_settles_it(registered):
    registered(doubled, constant("tape", 1, provides="length"), constant("laser", 2, provides="length"))
    with pytest.raises(hw.ChainError, match="tape, laser"):
        hw.compute("doubled")
    found = hw.compute("doubled", use={"length": "laser"})
    assert (found["x"], found.warnings, found.provenance["needs"]) == (
        4,
        ("laser: laser is a guess",),
        {"length": "laser"},
    )


def test_a_result_can_be_fed_in(registered):
    registered(doubled)
    assert hw.compute("doubled", given={"length": hw.Result(values={"x": (21, "m")})})["x"] == 42


def test_a_stand_in_can_build_on_the_method_it_replaces(barge, registered):
    @hw.method("inclined", provides="hydrostatics")
    def inclined(hydrostatics):
        return attrs.evolve(hydrostatics, values={**hydrostatics.values, "gm": (0.1, "m")})

    registered(inclined)
    assert hw.compute("is-code", barge, CONDITIONS[0]).status == "pass"
    assert hw.compute("is-code", barge, CONDITIONS[0], use={"hydrostatics": "inclined"})["gm"] == 0.1


@pytest.mark.parametrize(
    "function",
    [lambda: 1 / 0, lambda: None, lambda: hw.Result(values={"x": (float("nan"), "m")}), lambda: exit(3)],
)
def test_a_faulty_method_is_named_and_the_others_are_kept(barge, registered, function):
    registered(hw.method("length")(function), doubled)
    results = hw.run(hw.Case(hull=barge, conditions=CONDITIONS[:1], methods=["doubled", "gz"]))
    assert [result.status for result in results] == ["error", "error", "ok"]
    assert "'length' of plugin 'script'" in results["doubled"].message
    assert results.exit_status == 2


def test_options_are_layered_and_recorded(barge):
    deep = attrs.evolve(CONDITIONS[1], options={"gz": {"heels": [20]}})
    results = hw.run(
        hw.Case(hull=barge, conditions=[CONDITIONS[0], deep], methods=["gz"], options={"gz": {"heels": [10]}})
    )
    assert [result.provenance["options"]["heels"] for result in results] == [[10], [20]]


def test_the_hash_of_the_inputs_changes_with_them_and_only_then(barge):
    def digest(kg):
        return hw.compute("is-code", barge, hw.LoadingCondition(draught=5, kg=kg)).provenance["inputs"]

    assert digest(6) == digest("600 cm") != digest(6.001)


def test_results_go_to_json_and_back_without_loss(barge, tmp_path):
    methods = ["is-code", "weather-criterion", "limiting-kg", "cross-curves", "passenger-turning"]
    results = hw.run(
        hw.Case(hull=barge, conditions=CONDITIONS, methods=methods, options={"limiting-kg": {"draughts": [4]}})
    )
    results.write(tmp_path / "results.json")
    assert {result.status for result in results} >= {"ok", "pass", "error"}
    assert hw.read_results(tmp_path / "results.json") == results


def test_a_table_converts_to_pandas(barge):
    pytest.importorskip("pandas")
    frame = hw.compute("gz", barge, CONDITIONS[0], heels=[0, 10]).tables["curve"].to_pandas()
    assert (frame["heel"].tolist(), frame.attrs["units"]["gz"]) == ([0, 10], "m")


def test_the_fingerprint_notices_an_edited_method(registered):
    case = hw.Case(methods=["draft"])
    registered(hw.method("draft")(lambda: hw.Result(values={"x": (1, "m")})))
    before = hw.fingerprint(case)
    assert hw.fingerprint(case) == before
    registered(hw.method("draft")(lambda: hw.Result(values={"x": (2, "m")})))
    assert hw.fingerprint(case) != before


def test_the_hash_of_one_hull_follows_its_tank_file(tmp_path, registered):
    registered(hw.method("of-hull")(lambda hull: hw.Result(values={"x": (hull.lpp, "m")})))
    hull = hw.Hull(lpp=10, tanks=[hw.Tank(name="fuel", file=tmp_path / "fuel.stl", density=900)])
    hashes = set()
    for text in ("one", "two"):
        (tmp_path / "fuel.stl").write_text(text)
        hashes.add(hw.compute("of-hull", hull).provenance["inputs"])
    assert len(hashes) == 2
