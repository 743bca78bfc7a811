"""The stability booklet, read back from its PDF with pypdf and from its HTML as XML."""

import io
import re
import subprocess
import sys
import xml.etree.ElementTree as ET

import attrs
import numpy as np
import pytest
from pypdf import PdfReader

import hullwright as hw

BOX = 'format = 1\nmethods = ["hydrostatic-table"]\nhull = { shape = "box", lpp = 25, breadth = 7, depth = 3 }\n'
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2"><path d="M0 0H4V2Z"/></svg>'
MARKUP = '#panic("x") *b* _i_ $x^2$ @ref <lab> `raw` ] \\ // c <script>alert(1)</script> &amp; "q" --- ~'


def squeezed(text):
    return re.sub(r"\s", "", text)


@pytest.fixture
def pages(tmp_path):
    def typeset(results):
        (results if isinstance(results, hw.Results) else hw.Results(results)).write(tmp_path / "booklet.pdf")
        return [page.extract_text() for page in PdfReader(io.BytesIO((tmp_path / "booklet.pdf").read_bytes())).pages]

    return typeset


@pytest.fixture
def web(tmp_path):
    def written(results):
        results.write(tmp_path / "booklet.html")
        html = (tmp_path / "booklet.html").read_text(encoding="utf-8").removeprefix("<!DOCTYPE html>\n")
        return ET.fromstring(re.sub(r"<(meta|link|img)([^>]*)>", r"<\1\2/>", html))

    return written


@pytest.fixture
def case(tmp_path):
    def read(text):
        (tmp_path / "case.toml").write_text(BOX + text, encoding="utf-8")
        return hw.read_case(tmp_path / "case.toml")

    return read


def with_booklet(results, **keys):
    return hw.Results(results, case=attrs.evolve(results.case, extra={"booklet": keys}))


def pages_of(pages, heading):
    """The pages from a numbered heading to the next, by the numbers that the contents give."""
    entries = re.findall(r"(?m)^[\d.]+ ?(\S.*?)\W+(\d+)$", pages[1])
    at = [title for title, _ in entries].index(heading)
    first, following = int(entries[at][1]), int(entries[at + 1][1])
    assert heading in pages[first - 1]
    return pages[first - 1 : max(following - 1, first)]


def test_every_page_is_numbered_and_every_row_of_a_long_table_is_printed(pages, case):
    found = pages(hw.run(case("method.hydrostatic-table.draughts = { from = 1.0, to = 2.2, step = 0.01 }")))
    assert all(f"Page {number} of {len(found)}" in page for number, page in enumerate(found, 1))
    own = [page for page in found if "Hydrostatic table (part" in page]
    for draught in np.linspace(1, 2.2, 121):
        rows = re.findall(rf"(?m)^{draught:.2f} (\S+)", "\n".join(own))
        assert len(rows) == 2  # The table is wider than the page.
        assert float(rows[0]) == pytest.approx(25 * 7 * draught * 1.025, abs=0.006)
    assert "1,025.0 kg/m³" in pages_of(found, "Hydrostatics")[0]


def test_each_condition_has_its_own_pages_with_its_own_verdict(pages, barge):
    found = pages(barge)
    assert "Fail" in found[0]
    summary = pages_of(found, "Summary of loading conditions")[0]
    for name, verdict in (("good", "Pass"), ("tender", "Fail"), ("heavy", "Incomplete")):
        assert re.search(rf"(?m)^{name} .*{verdict}", summary)
        own = pages_of(found, name)
        assert len(own) <= 2
        text = squeezed("".join(own))
        for result in (result for result in barge if result.condition == name):
            said = [result.message, *result.own_warnings, *(check.label for check in result.checks)]
            assert [words for words in said if squeezed(words) not in text] == []
        assert text.count("FAIL") == sum(not check.passed for check in barge.get("is-code", name).checks)
    assert "10,250" in summary  # 9,170 t and half of 30 × 12 × 6 m³ of fresh water.


def test_a_section_that_was_not_run_says_what_to_add(pages, barge):
    found = pages(barge)
    assert "not complete" in found[0]
    for method in ("sounding-tables", "hydrostatic-table", "cross-curves", "limiting-kg", "inclining", "loading"):
        assert f'Add "{method}" to `methods`' in "".join(pages_of(found, "Verdicts and warnings"))


def test_an_error_that_names_no_condition_leaves_none_a_plain_pass(pages, barge):
    broken = hw.Result(method="weather-criterion", status="error", message="an option is misspelt")
    found = pages(hw.Results([*barge, broken], case=barge.case))
    assert re.search(r"(?m)^good .*Incomplete", pages_of(found, "Summary of loading conditions")[0])
    assert "an option is misspelt" in pages_of(found, "good")[0]


def test_nothing_of_a_strangers_result_on_an_axis_is_lost(pages, web, barge):
    cells = np.arange(100_000, 100_000 + 40 * 70).reshape(40, 70)
    stranger = hw.Result(
        method="crane-heel",
        condition="good",
        axes={"lift": "jacket"},
        values={"outreach": (15.25, "m", "Outreach of the crane")},
        tables={"wide": {f"column_{number}": column for number, column in enumerate(cells)}},
        checks=[hw.Check.at_most("heel", 7.25, 5, unit="deg", label="Heel with the load")],
        warnings=["the sling is assumed weightless"],
        concerns=["the deck is awash"],
    )
    results = hw.Results([*barge, stranger], case=barge.case)
    found = pages(results)
    assert re.search(r"(?m)^good .*Fail", pages_of(found, "Summary of loading conditions")[0])
    assert "lift jacket" in "".join(pages_of(found, "good"))
    for text in (" ".join(found), " ".join(web(results).itertext())):
        assert set(map(str, cells.ravel())) <= set(re.findall(r"\d+", text))
        for words in ("Outreach of the crane", "15.250", "Heel with the load", "weightless", "the deck is awash"):
            assert words in text


def test_a_method_that_stands_in_for_gz_gives_the_conditions_curve(pages):
    curve = hw.Result(method="from-the-yard", condition="light", tables={"curve": {"heel": [0, 30], "gz": [0, 0.625]}})
    rule = hw.Result(method="rule", condition="light", provenance={"needs": {"gz": "from-the-yard"}})
    assert "0.625" in pages_of(pages([curve, rule]), "light")[0]


def test_choosing_sections_hides_no_failure_error_or_warning(pages, barge):
    text = squeezed("".join(pages(with_booklet(barge, sections=["particulars"]))))
    assert "Leftoutbychoice" in text and "Signconventions" in text and "Draughtsandinitial" not in text
    for result in barge:
        said = [result.message, *result.own_warnings, *(check.label for check in result.checks if not check.passed)]
        assert [words for words in said if squeezed(words) not in text] == []


def test_users_text_stays_text(pages, web, barge, hostile):
    name = "Ναυτίλος Ледокол Þórshöfn"
    keys = dict.fromkeys(("title", "author", "revision", "statement", "organisation"), MARKUP)
    results = with_booklet(hw.Results([*barge, hostile], case=barge.case), ship=name, note=[MARKUP], **keys)
    found, tree = pages(results), web(results)
    assert squeezed(name) in squeezed(found[0])
    assert squeezed(found[0]).count(squeezed(MARKUP)) >= len(keys)
    assert squeezed(MARKUP) in squeezed("".join(pages_of(found, "Notes to the master")))
    assert tree.find(".//h1").text == name
    assert tree.find(".//script") is None and tree.find(".//img") is None
    assert MARKUP in [paragraph.text for paragraph in tree.iter("p")]


def test_a_letter_that_no_font_has_is_named(pages, case):
    assert "U+10FFF0" in pages(hw.run(case('booklet.ship = "Ω \\U0010FFF0"')))[0]


def test_a_case_adds_to_a_shared_file(pages, web, case, tmp_path):
    (tmp_path / "office").mkdir()
    (tmp_path / "office" / "logo.svg").write_text(LOGO)
    (tmp_path / "office" / "note.txt").write_text("Shut the\ndoors.\n\n- Lash\n- Pump")
    (tmp_path / "office" / "house.toml").write_text(
        'format = 1\n[booklet]\nlogo = "logo.svg"\nauthor = "Office"\nrevision = "0"\nfooter = "Keep on board"\n'
        'headings = { notes = "Til skipsføreren" }\nnote = [{ heading = "General", file = "note.txt" }]\n'
    )
    read = case('[booklet]\nshared = "office/house.toml"\nrevision = "C"\nnote = ["No deck cargo."]')
    results = hw.run(attrs.evolve(read, title="A copy"))
    found, tree = pages(results), web(results)
    assert "Author Office" in found[0]
    assert all("Revision C" in page and "Keep on board" in page for page in found)
    assert "Til skipsføreren" in found[1]
    assert "General\nShut the doors.\n- Lash\n- Pump\nNo deck cargo." in "".join(found[2:])
    assert tree.find(".//img").get("src").startswith("data:image/svg+xml")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('sections = ["hydrostatic"]', "did you mean 'hydrostatics'"),
        ('sections = ["notes", "notes"]', "named twice"),
        ('logo = "case.toml"', "no PNG, JPEG or SVG"),
        ('logo = "none.png"', "no such file"),
        ('shared = "case.toml"', r"one table; head that \[booklet\]"),
        ('note = [{ heading = "Empty" }]', "either `text` or a `file`"),
        ('fonts = ["nowhere"]', "is no folder"),
    ],
)
def test_bad_settings_are_refused_before_the_run(case, keys, message):
    with pytest.raises(hw.InputError, match=f"case.toml: booklet.*{message}"):
        case(f"[booklet]\n{keys}")


def test_a_damaged_logo_is_named(pages, case, tmp_path):
    (tmp_path / "logo.png").write_bytes(b"\x89PNG\r\n\x1a\n cut short")
    with pytest.raises(hw.InputError, match=r"logo\.png: the logo cannot be read"):
        pages(hw.run(case('booklet.logo = "logo.png"')))
    assert not (tmp_path / "booklet.pdf").exists()


def test_stored_results_make_a_booklet_without_their_case(pages, barge):
    found = pages(hw.Results.from_json(barge.to_json()))
    assert "FAIL" in "".join(pages_of(found, "tender"))
    assert "stored results hold none" in " ".join("".join(found).split())


@pytest.mark.parametrize(("name", "is_booklet"), [("Ship.Booklet.html", True), ("my-report.html", False)])
def test_the_name_of_an_html_file_picks_booklet_or_report(tmp_path, name, is_booklet):
    hw.Results([hw.Result(method="trial")]).write(tmp_path / name)
    assert ("Notes to the master" in (tmp_path / name).read_text(encoding="utf-8")) == is_booklet


def test_typst_loads_only_for_a_pdf(tmp_path):
    script = "import sys, hullwright as hw; hw.Results([]).write('booklet.html'); assert 'typst' not in sys.modules"
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)


def test_a_curve_to_port_is_printed_the_right_way_up(web, case):
    listed = case('condition = [{ name = "listed", draught = 1.5, kg = 2, tcg = 0.1 }]')
    text = " ".join(" ".join(web(hw.run(attrs.evolve(listed, methods=("hydrostatics", "gz")))).itertext()).split())
    heels, levers = re.search(r"heeling to port.*?Heel \(deg\) (.*?) GZ \(m\) (.*?) Trim", text).groups()
    heel, bm = np.radians(10), 7**2 / 12 / 1.5
    wall_sided = np.sin(heel) * (0.75 + bm - 2 + bm / 2 * np.tan(heel) ** 2) - 0.1 * np.cos(heel)
    assert float(levers.split()[heels.split().index("10")]) == pytest.approx(wall_sided, abs=6e-4)
    assert "Least freeboard, upright" in text


def test_a_conditions_page_has_what_its_verdicts_assumed(pages, case):
    tug = case(
        'condition = [{ name = "towing", draught = 1.5, kg = 2, icing = 2 }]\n'
        'method.towing = { bollard_pull = "300 t", drive = "conventional", tow_x = 8, tow_height = 4, '
        "propeller_height = 1 }"
    )
    found = pages(hw.run(attrs.evolve(tug, methods=("towing", "cfr-170-170"))))
    own = squeezed("".join(pages_of(found, "towing")))
    for words in (
        "Bollard pull 2,943 kN (300 t)",
        "Tow height 4 m",
        "Route exposed",
        "Permitted heel",
        "Icing factor 2",
    ):
        assert squeezed(words) in own
    assert "hasnoequilibrium" in squeezed("".join(pages_of(found, "Verdicts and warnings")))


def test_a_named_writer_gives_either_document_under_any_name(tmp_path, command, case):
    results, page = hw.run(case("")), tmp_path / "booklet.html"
    results.write(tmp_path / "any.html", writer="booklet-html")
    assert "Notes to the master" in (tmp_path / "any.html").read_text(encoding="utf-8")
    assert command("run", str(tmp_path / "case.toml"), "--report", str(page), "--writer", "report")[0] == 0
    assert "Appendix: provenance" in page.read_text(encoding="utf-8")
    with pytest.raises(hw.InputError, match="did you mean 'report'"):
        results.write(page, writer="reprot")


def test_a_yes_or_no_check_is_worded_so_and_governs_only_if_it_fails(web, report):
    def judged(holds):
        checks = [hw.Check.that("dry", holds, label="She is dry"), hw.Check.at_least("gm", 2.5, 0.15, unit="m")]
        return hw.Results.from_json(hw.Results([hw.Result(method="m", condition="c", checks=checks)]).to_json())

    for holds, words, governs in ((True, "yes yes –", "margin 2.350 m"), (False, "no yes –", "She is dry no")):
        for tree in (web(judged(holds)), report(judged(holds))):
            text = " ".join(" ".join(tree.itertext()).split())
            assert words in text and "1.0000" not in text and "0.0000" not in text
        assert governs in text


def test_a_crowded_condition_keeps_to_two_pages_and_loses_no_weight(pages, case):
    items = ", ".join(f'{{ name = "crate{n}x", mass = "2 t", cog = [12.5, 0, 2] }}' for n in range(110))
    crowded = case(f'condition = [{{ name = "crowded", item = [{items}] }}]')
    results = hw.run(attrs.evolve(crowded, methods=("loading", "is-code", "weather-criterion")))
    found = pages(results)
    own = pages_of(found, "crowded")
    assert len(own) <= 2 and "goes on with this condition: the list of weights" in "".join(own)
    for text in ("".join(found), "".join(pages(with_booklet(results, sections=["conditions"])))):
        assert len(set(re.findall(r"crate\d+x", text))) == 110


def test_a_summary_gives_round_figures_the_decimals_of_the_others(web, report, case):
    results = hw.run(attrs.evolve(case('condition = [{ name = "round", draught = 2, kg = 2 }]'), methods=("is-code",)))
    booklet, general = (" ".join(" ".join(write(results).itertext()).split()) for write in (web, report))
    assert "round 358.75 2.000 2.000 0.00 2.000 0.000 1.042" in booklet
    assert "Draught aft m 2.000 Draught forward m 2.000 KG m 2.000 GM, corrected m 1.042" in general
    assert general.index("no opening floods her") < general.index("Contents")
