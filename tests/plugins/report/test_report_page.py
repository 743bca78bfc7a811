import json
import re

import attrs
import numpy as np
import pytest

import hullwright as hw
from hullwright_report.notices import Notices, governing
from hullwright_report.ship import outlines


def words(element):
    return " ".join(" ".join(element.itertext()).split())


def rows(table):
    return [[words(cell) for cell in row] for row in table.iter("tr")]


def test_verdicts_come_first_with_a_cell_for_each_condition(report, barge):
    page = report(barge)
    sections = [section.get("id") for section in page.findall(".//main/section")]
    assert sections[:3] + sections[-2:] == ["verdicts", "warnings", "drawings", "inputs", "provenance"]
    assert "1 of 2 verdicts fails" in words(page.find(".//p[@class='headline fail']"))
    matrix = {row[0]: row[1:] for row in rows(page.find(".//table[@class='matrix']"))}
    cells = dict(zip(matrix["Method"], matrix["IS Code, general criteria"], strict=True))
    assert cells["good"].startswith("Pass") and cells["tender"].startswith("Fail")
    assert cells["heavy"].startswith("Could not run") and "sinks" in cells["heavy"]


def test_error_is_never_headlined_as_a_pass(report):
    passing = hw.Result(method="a", checks=[hw.Check.at_least("gm", 1, 0.15)])
    headline = report([passing, hw.Result(method="b", status="error", message="no")]).find(".//section/p")
    assert "incomplete" in words(headline) and "pass" not in words(headline)


@pytest.mark.parametrize("results", [[], [hw.Result()], [hw.Result.not_applicable("too slow", method="a")]])
def test_run_without_checks_claims_no_pass(report, results):
    assert words(report(results).find(".//section/p")) == "No criteria were checked."


def test_summary_gives_the_figures_of_the_closed_form(report, barge):
    figures = {row[0]: row[1:] for row in rows(report(barge).find(".//table[@class='key-figures']"))}
    assert figures["Displacement"][:2] == ["t", "10,250.0"]
    assert float(figures["Draught aft"][1]) == float(figures["Draught forward"][1]) == 5
    assert float(figures["GM, corrected"][2]) == pytest.approx(2.5 + 20**2 / 12 / 5 - 9.05, abs=1e-3)


def test_strangers_concern_and_headline_open_the_report_even_from_json(report):
    @hw.method("crew-comfort")
    def comfort() -> hw.Result:
        values = {"dose": (7.5, "m", "Dose"), "other": 1.0}
        return hw.Result(
            values=values, checks=[hw.Check.at_least("a", 2, 1)], concerns="nobody sleeps", headline="dose"
        )

    hw.register(comfort)
    try:
        stored = hw.run(hw.Case(methods=["crew-comfort"])).to_json()
    finally:
        hw.unregister("crew-comfort")
    assert not {"concerns", "headline"} & set(json.loads(stored)["results"][0])  # Format 1 has no such keys.
    page = report(hw.Results.from_json(stored))
    summary = words(page.find(".//section[@id='verdicts']"))
    assert summary.startswith("1 result gives cause for concern. No check fails. Crew comfort : nobody sleeps")
    assert "Dose m 7.5" in summary and "Other" not in summary
    assert words(page.find(".//section[@id='field-1']")).startswith("1 Other 1.1 Crew comfort")


def test_condition_stands_together_and_steps_go_to_the_appendix(report, barge):
    page = report(barge)
    chapter = page.find(".//section[@id='condition-2']")
    titles = [words(heading).partition(" ")[2] for heading in chapter.iter("h3")]
    assert words(chapter.find("figure")).startswith("Afloat tender")
    assert titles == ["Floating position and hydrostatics", "Righting levers", "IS Code, general criteria"]

    sound = hw.run(attrs.evolve(barge.case, conditions=barge.case.conditions[:1]))
    assert [words(heading) for heading in report(sound).findall(".//section[@id='steps']//h3")] == [
        "B.1 Righting levers"
    ]


def test_long_table_stands_whole_in_the_appendix(report):
    page = report([hw.Result(method="m", tables={"short": {"x": [1.0]}, "long": {"x": np.arange(5000.0)}})])
    section = page.find(".//section[@id='method-1']")
    assert [len(rows(table)) for table in section.iter("table")] == [2]
    target = page.find(f".//section[@id='tables']/section[@id='{section.find('.//a').get('href')[1:]}']")
    assert len(rows(target)) == 5001 and page.find(".//details") is None


def test_warning_under_two_names_stands_once():
    results = [hw.Result(method="a", warnings="too wide"), hw.Result(method="b", warnings="inner-1: too wide")]
    assert [(notice.text, list(notice.sources)) for notice in Notices(results)] == [("too wide", ["a", "inner-1"])]


def test_governing_check_is_the_least_relative_margin_or_the_worst_failure():
    area, angle = hw.Check.at_least("area", 0.11, 0.055), hw.Check.at_least("angle", 26, 25)
    assert governing(hw.Result(checks=[area, angle])) is angle
    slight, missing = hw.Check.at_most("heel", 16.1, 16), hw.Check.at_least("gz", None, 0.2)
    assert governing(hw.Result(checks=[angle, slight, missing])) is missing
    assert governing(hw.Result(checks=[slight, area], status="pass")) is area


def test_check_shows_clause_value_limit_and_margin(report):
    checks = [
        hw.Check.at_most("heel", 17.5, 16, unit="deg", clause="A 2.3"),
        hw.Check.at_least("heel", 3, 1, unit="deg"),
    ]
    table = report([hw.Result(method="m", checks=checks)]).find(".//table[@class='checks']")
    assert rows(table)[2:] == [
        ["Heel A 2.3", "deg", "17.50", "≤ 16.00", "-1.50 ✗"],
        ["Heel", "deg", "3.00", "≥ 1.00", "2.00 ✓"],
    ]


def test_values_side_by_side_share_one_unit(report):
    results = [
        hw.Result(method="m", condition=name, values={"mass": (mass, "kg")})
        for name, mass in (("a", 500.0), ("b", 9000.0))
    ]
    results.append(hw.Result(method="m", condition="c", values={"other": "text"}))
    assert rows(report(results).find(".//table[@class='values short']"))[1] == ["Mass", "t", "0.5", "9.0", "–"]


def test_inherited_warning_stands_once_and_is_linked_from_the_verdict(report):
    hull = attrs.evolve(hw.make_hull("box", lpp=100, breadth=20, depth=10), warnings=("a hole was closed",))
    conditions = [
        hw.LoadingCondition(name=name, mass=1e7, cog=(50, y, 6)) for name, y in (("level", 0), ("listing", 0.2))
    ]
    results = hw.run(hw.Case(hull=hull, conditions=conditions, methods=["hydrostatics", "is-code"]))
    page = report(results)
    assert words(page).count("a hole was closed") == 1
    assert [list(notice.places) for notice in Notices(results) if "lists" in notice.text] == [["listing"]]
    targets = {element.get("id") for element in page.iter()}
    assert all(link.get("href")[1:] in targets for link in page.iter("a"))
    assert page.find(".//table[@class='matrix']//a[@href='#warning-1']") is not None


def test_results_from_json_give_the_same_sections(report, barge):
    def sections(page):
        found = (s for s in page.iter("section") if "method" in s.get("id") or s.get("id") == "verdicts")
        return {s.get("id"): [rows(table) for table in s.iter("table")] for s in found}

    assert sections(report(hw.Results.from_json(barge.to_json()))) == sections(report(barge))


def test_hostile_text_stays_text(report, parse, hostile):
    text = hostile.message
    hull = hw.make_hull("box", lpp=10, breadth=2, depth=1, name="<i>", place=[{"name": "<script>", "at": (1, 0, 1)}])
    results = hw.Results([hostile], case=hw.Case(title="</title><script>", hull=hull))
    for page in (report(results), parse(hostile._repr_html_())):
        assert not {element.tag for element in page.iter()} & {"script", "img", "i"}
        assert page.find(".//p[@class='fault']") is None
        assert words(page).count(text[:-3]) >= 8


def test_faulty_plot_and_faulty_unit_cost_only_themselves(report):
    table = hw.Table(x=[-1e308, 1e308], y=[0.0, 1.0])
    plots = [hw.Plot("Faulty", [hw.Series("t", "x", "y")]), hw.Plot("Sound", [hw.Series("t", "y", "y")])]
    result = hw.Result(method="m", values={"a": hw.Value(1.0, "m", shown_in="kg")}, tables={"t": table}, plots=plots)
    page = report([result])
    assert len(page.findall(".//p[@class='fault']")) == 1
    assert "1.000" in words(page)
    assert [picture.get("aria-label") for picture in page.findall(".//figure/svg")] == ["Sound"]


def test_notebook_folds_a_long_table_and_says_where_it_is_cut(parse):
    tables = {"short": {"x": [1.0]}, "long": {"x": np.arange(10_000.0)}, "hidden": {"x": [1.0]}}
    _, short, long = parse(hw.Result(tables=tables, drawn_only=["hidden"])._repr_html_()).iter("details")
    assert short.get("open") is not None and long.get("open") is None
    assert f"the first {len(rows(long)) - 1:,} of 10,000 rows" in words(long)


def test_wide_table_goes_on_under_its_first_column(report):
    table = {f"c{index}": [1000.5 + index] for index in range(40)}
    section = report([hw.Result(tables={"t": table})]).find(".//section[@id='method-1']")
    blocks = [rows(block) for block in section.iter("table")]
    assert len(blocks) > 1 and all(block[0][0] == "C0" for block in blocks)
    assert [cell for block in blocks for cell in block[1][1:]] == [f"{1000.5 + index:,}" for index in range(1, 40)]


def test_box_is_drawn_with_g_b_and_waterline_of_the_closed_form(report, barge):
    profile = report(barge).find(".//svg[@aria-label='Profile, good']")

    def points(selector):
        outline = profile.find(f"path{selector}").get("d").replace("h0", "")
        return np.array(re.findall(r"[\d.]+", outline), dtype=float).reshape(-1, 2)

    hull = points("[@fill='#f1f3f5']")
    origin, scale = np.array([hull[:, 0].min(), hull[:, 1].max()]), np.ptp(hull[:, 0]) / 100 * np.array([1, -1])
    kg = (9170 * 6 + 1080 * 2.5) / 10_250
    for selector, expected in (
        ("[@stroke='#1f2933'][@stroke-width='6']", kg),
        ("[@stroke='#0072b2'][@stroke-width='6']", 2.5),
    ):
        assert (points(selector)[0] - origin) / scale == pytest.approx([50, expected], abs=0.05)
    assert ((points("[@stroke-width='1.3']") - origin) / scale)[:, 1] == pytest.approx([5, 5], abs=0.05)
    assert ((points("[@fill='#7cc4a8']") - origin) / scale)[:, 1].max() == pytest.approx(4, abs=0.05)


def test_list_to_starboard_puts_b_on_the_right_of_the_body_plan(report, barge):
    figure = next(f for f in report(barge).iter("figure") if words(f).startswith("Afloat tender"))
    assert "to starboard" in words(figure)
    plan = figure.findall("div/div/svg")[1]
    g, b = (plan.find(f"path[@stroke='{colour}'][@stroke-width='6']").get("d") for colour in ("#1f2933", "#0072b2"))
    assert float(b[1:].split()[0]) > float(g[1:].split()[0])


def test_catamaran_has_a_silhouette_though_its_centreplane_is_empty():
    box = hw.make_hull("box", lpp=20, breadth=0.2, depth=2).mesh
    vertices = np.vstack([box.vertices + np.array([0, side, 0]) for side in (4, -4)])
    catamaran = hw.Mesh(vertices, np.vstack([box.faces, box.faces + len(box.vertices)]))
    assert [outlines.area(loop) for loop in outlines.silhouette(catamaran, 1, 5)] == pytest.approx([40])
    assert [outlines.area(loop) for loop in outlines.loops(catamaran, 0, [10])[0]] == pytest.approx([0.4, 0.4])


def test_case_without_a_mesh_has_inputs_and_no_drawings(report):
    condition = hw.LoadingCondition(name="trial", speed=1852 / 360, particulars=hw.Particulars(cb=0.61))
    page = report(hw.Results([], case=hw.Case(hull=hw.Hull(lpp=50), conditions=[condition])))
    listed = [row for table in page.find(".//section[@id='inputs']").iter("table") for row in rows(table)]
    assert ["Speed", "kn", "10"] in listed and "0.61" in [row[-1] for row in listed]
    assert page.find(".//section[@id='drawings']") is None


def test_notebook_view_styles_nothing_outside_itself(parse, barge):
    fragment = parse(barge.get("gz", "good")._repr_html_())
    assert fragment.find("details[@open]//figure/svg") is not None
    assert not [element for element in fragment.iter() if element.get("id")]
    rules = [rule.strip() for rule in re.findall(r"([^{}]+)\{", fragment.find("style").text)]
    selectors = [part.strip() for rule in rules if rule[0] != "@" for part in re.sub(r"\(.*?\)", "", rule).split(",")]
    assert all(selector.startswith(".hullwright") for selector in selectors)
