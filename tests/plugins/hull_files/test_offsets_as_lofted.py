"""Tables as designers and loftsmen lay them out, of hulls whose volumes are known in closed form."""

import numpy as np
import pytest

import hullwright as hw
from hullwright_hull_files.offsets import surface
from hullwright_hull_files.offsets.lengths import length_in, plain

FT = 0.3048
X = (0, 5, 10, 15, 20)
Y = "1,1.25,1.5,1.75,2"
TEN = range(1, 10)


@pytest.fixture
def read(tmp_path, monkeypatch):
    # These hulls are straight along their length, so that a coarse mesh is exact.
    monkeypatch.setattr(surface, "_ALONG", 4)

    def read(content, **keys):
        (tmp_path / "lines.csv").write_text(content, encoding="utf-8")
        return hw.read_hull(tmp_path / "lines.csv", **{"lpp": 20, **keys})

    return read


def below(hull, level):
    return hull.mesh.immerse(hw.Waterplane(level=level))


def down(head, cells=Y, stations=X):
    return head + "\n" + "".join(f"{station},{cells}\n" for station in stations)


def across(*rows, count=5):
    """Each row is a text, or a label and the offset that it has at every station."""
    return "".join((row if isinstance(row, str) else row[0] + f",{row[1]}" * count) + "\n" for row in rows)


def points(head, section, stations=(0, 10, 20)):
    return head + "\n" + "".join(f"{x},{point}\n" for x in stations for point in section.split())


Z = "0,0.5,1,1.5,2"
NUMBERED = "WL0,WL1,WL2,WL3,WL4"
WATERLINES = [(f"WL {z / 2}", 1 + z / 4) for z in range(5)]

# A prism 20 m long and 2 m deep with y = 1 + z/2. Each table has its keys, and a word of the warning that it must give.
PRISMS = {
    "hyphens": (down("x,WL-0,WL-0.5,WL-1,WL-1.5,WL-2"), {}, "hyphen"),
    "number first": (down("x,Base,0.5 WL,1 WL,1.5 WL,2 WL"), {}, ""),
    "number and height": (down("x,WL1 (0 m),WL2 (0.5 m),WL3 (1 m),WL4 (1.5 m),WL5 (2 m)"), {}, ""),
    "millimetres in the headings": (down("x,BL,WL 500 mm,WL 1000 mm,WL 1500 mm,WL 2000 mm"), {}, ""),
    "DWL in a gap": (down("x,WL 0,WL 0.5,DWL,WL 1.5,WL 2"), {}, "DWL"),
    "DWL on top": (down("x,0,0.5,1,1.5,DWL"), {"design_draught": 2}, ""),
    "DWL in the title": (down("DWL = 2 m\nx,0,0.5,1,1.5,DWL"), {}, "design draught"),
    "from the DWL": (down("x,DWL-1,DWL-0.5,DWL,DWL+0.5,DWL+1"), {"design_draught": 1}, ""),
    "signed about the DWL": (down("x,WL-1,WL-0.5,DWL,WL+0.5,WL+1"), {"design_draught": 1}, ""),
    "spacing as a key": (down(f"x,{NUMBERED}"), {"waterline_spacing": 0.5}, ""),
    "spacings in the title": (
        down(f"Stations 5 m apart; waterlines spaced 500 mm\nStation,{NUMBERED}", stations=range(5)),
        {},
        "title",
    ),
    "spacings in cells": (
        down(f"Station spacing,5,m\nWaterline spacing (m),0.5\nStation,{NUMBERED}", stations=range(5)),
        {},
        "title",
    ),
    "spacing that the headings have": (down(f"Waterlines 0.5 m apart\nx,{Z}"), {}, ""),
    "stations from 1": (down(f"Stn,{Z}", stations=range(1, 6)), {"station_spacing": 5}, "station 1"),
    "six spaces": (down(f"Station,{Z}", stations=range(7)), {}, "lpp/6"),
    "AP, halves and FP": (down(f"Station,{Z}", stations=["A.P.", "½", *TEN, "9 1/2", "9¾", "F.P."]), {}, ""),
    "AP and FP with numbers": (down(f"Station,{Z}", stations=["0 (AP)", *TEN, "FP 10"]), {}, ""),
    "AP and FP among distances": (down(f"x,{Z}", stations=["AP", 3, 11, "FP"]), {}, ""),
    "stations with hyphens": (down(f",{Z}", stations=[f"St-{n}" for n in range(11)]), {}, "lpp/10"),
    "two rows of headings": (down(f"x,{NUMBERED}\nz (m),{Z}"), {}, ""),
    "heights over names": (down(f"Height (mm),0,500,1000,1500,2000\nx (m),{NUMBERED}"), {}, ""),
    "a word over the waterlines": (down(f",Waterlines\nx,{Z}"), {}, ""),
    "a row of units": (down(f"x,{Z}\nm,mm,mm,mm,mm,mm", "1000,1250,1500,1750,2000"), {}, ""),
    "two units in the title": (
        down(f"Half-breadths in mm; stations in m; waterlines in m\nx,{Z}", "1000,1250,1500,1750,2000"),
        {},
        "",
    ),
    "a measure in each heading": (down("x,HB WL 0,y at z=1,WL 2 half-breadth", "1,1.5,2"), {}, ""),
    "waterlines in per cent": (down("x,0%,25%,50%,75%,100%"), {"design_draught": 2}, "shares"),
    "waterlines in T": (down("x,0,0.25T,0.5T,0.75T,T"), {"design_draught": 2}, "shares"),
    "a midship station": (down(f"Station,{Z}", stations=["AP", 1, "Midship", 3, "FP"]), {}, "midship"),
    "full breadths in the corner": (down(f"x \\ Full breadth at z,{Z}", "2,2.5,3,3.5,4"), {}, "halved"),
    "points with 2y": (points("x,z,2y", "0,2 2,4"), {}, "halved"),
    "blocks side by side": (
        f"Half-breadths,,,,,,,Heights\nStation,{Z},,Station,Keel,Sheer\n"
        + "".join(f"{n},{Y},,{n},0,2\n" for n in range(11)),
        {},
        "lpp/10",
    ),
    "named ends beside x": (down(f"Station,x,{Z}", stations=["Transom,0", "1,5", "2,10", ",15", "Stem,20"]), {}, ""),
    "a title that speaks of the beam": (down(f"A boat of narrow beam\nx,{Z}"), {}, ""),
    "flat of bottom": (down("x,Flat of bottom,0.5,1,1.5,2"), {}, "baseline"),
    "keel among half-breadths": (down("x,Keel,0.5,1,1.5,2"), {}, "half-breadths"),
    "deck among half-breadths": (down("Half-breadths\nx,0,0.5,1,1.5,Deck"), {"depth": 2}, "deck level"),
    "deck beside its height": (down("x,0,0.5,1,1.5,Deck,Deck height", Y + ",2"), {}, "'Deck'"),
    "a heading renamed": (down("x,0,0.5,1,1.5,Topp"), {"headings": {"Topp": "WL 2"}}, ""),
    "a column set aside": (down(f"x,{Z},Col 7", Y + ",9"), {"headings": {"Col 7": "ignore"}}, ""),
    "a column of areas": (down(f"x,{Z},Area", Y + ",6"), {}, "'Area'"),
    "full breadths": (down(f"Full breadths in metres\nx,{Z}", "2,2.5,3,3.5,4"), {}, "halved"),
    "full breadths by the key": (down(f"x,{Z}", "2,2.5,3,3.5,4"), {"full_breadths": True}, ""),
    "full breadths by the beam": (down(f"x,{Z}", "2,2.5,3,3.5,4"), {"breadth": 4}, "halved"),
    "shares": (
        down("Half-breadths as fractions of B/2\nx/L \\ z/T,0,0.5,1,1.5,2", "0.5,0.625,0.75,0.875,1", (0, 0.5, 1)),
        {"breadth": 4, "design_draught": 1},
        "shares",
    ),
    "shares by the key": (
        down("Station,0,0.25,0.5,0.75,1", "0.5,0.625,0.75,0.875,1", range(11)),
        {"shares": True, "breadth": 4, "design_draught": 2},
        "shares",
    ),
    "shares as points": (
        points("x/L,y/B,z/T", "0.25,0 0.5,2", (0, 0.5, 1)),
        {"breadth": 4, "design_draught": 1},
        "shares",
    ),
    "per cent": (
        points("x (% L),y (% B/2),z (% D)", "50,0 100,100", (0, 50, 100)),
        {"breadth": 4, "depth": 2},
        "per cent",
    ),
    "across": (across("Station,AP,1,2,3,FP", *WATERLINES), {}, ""),
    "across, with x and z": (
        across("Station,,0,1,2,3,4", "x,,0,5,10,15,20", *((f"WL{n},{n / 2}", 1 + n / 4) for n in range(5))),
        {},
        "",
    ),
    "across, in two groups": (
        across(
            "x,0,5,10,15,20",
            "Heights above base",
            ("Sheer", 2),
            ("Keel", 0),
            ("Buttock 1.4", 0.8),
            "Half-breadths",
            ("Sheer", 2),
            *WATERLINES[3::-1],
        ),
        {},
        "",
    ),
    "two blocks": (
        down("Half-breadths\nx,0,0.5,1,1.5,Deck") + down("\nHeights\nx,Keel,Deck,B1", "0,2,0.8"),
        {"buttock_spacing": 1.4},
        "",
    ),
    "continued on a second page": (down(f"x,{Z}", stations=X[:3]) + down(f"x,{Z}", stations=X[3:]), {}, ""),
    "a footnote": (down(f"x,{Z}") + "All offsets in metres, to the inside of the plating\n", {}, ""),
    "points with waterline numbers": (points("x,WL,z,y", "1,0,1 2,1,1.5 3,2,2"), {}, ""),
    "points on numbered waterlines": (points("x,WL,y", "0,1 2,1.5 4,2"), {"waterline_spacing": 0.5}, ""),
    "points with names": (points("x,Point,y,z", "keel,0,0 chine,1,0 sheer,2,2"), {}, "'Point'"),
    "points at AP and FP": (points("Station,y,z", "1,0 2,2", ("AP", 1, 2, 3, "FP")), {}, ""),
    "points with full breadths": (points("x,Full breadth,z", "2,0 4,2"), {}, "halved"),
    "points on both sides": (points("x,y,z", "0,0 1,0 2,2 0,0 -1,0 -2,2"), {}, ""),
}


@pytest.mark.parametrize("name", PRISMS)
def test_a_prism_has_its_volume_in_any_layout(read, name):
    content, keys, word = PRISMS[name]
    hull = read(content, **keys)
    assert (below(hull, 1).volume, hull.mesh.volume) == pytest.approx((50, 120), rel=1e-4)
    assert word in " ".join(hull.warnings)


# A prism 20 m long: a vee to the chine at (1, 0.3), and a side to (1.2, 1.2).
CHINES = {
    "one row": down("x,Keel height,Chine half-breadth,Chine height,Sheer half-breadth,Sheer height", "0,1,0.3,1.2,1.2"),
    "symbols": down("x,z_keel,y_chine,z_chine,y_sheer,z_sheer", "0,1,0.3,1.2,1.2"),
    "by measure": down(",Heights,,,Half-breadths\nx,Keel,Chine,Sheer,Chine,Sheer", "0,0.3,1.2,1,1.2"),
    "by line": down("x,Keel,Chine,,Sheer\n,Ht,HB,Ht,HB,Ht", "0,1,0.3,1.2,1.2"),
    "two chines": down("x,Keel z,Chine 2 y,Chine 2 z,Chine 1 y,Chine 1 z,Deck y,Deck z", "0,1.1,0.75,1,0.3,1.2,1.2"),
    "across": across(
        ",Station,AP,1,2,3,FP",
        ("Heights,Sheer", 1.2),
        (",Chine", 0.3),
        (",Keel", 0),
        ("Half-breadths,Sheer", 1.2),
        (",Chine", 1),
    ),
    "across, in two blocks": across(
        "Heights",
        "x,0,5,10,15,20",
        ("Sheer", 1.2),
        ("Chine", 0.3),
        ("Rabbet", 0),
        "Half-breadths",
        "x,0,5,10,15,20",
        ("Sheer", 1.2),
        ("Chine", 1),
    ),
    "among waterlines": down("x,0,0.6,0.75,1.2,Chine y,Chine z", "0,1.0666667,1.1,1.2,1,0.3"),
}


@pytest.mark.parametrize("name", CHINES)
def test_a_hard_chine_prism_has_its_volume(read, name):
    hull = read(CHINES[name])
    assert (below(hull, 0.3).volume, hull.mesh.volume) == pytest.approx((6, 6 + 20 * 2.2 * 0.9), rel=1e-4)


@pytest.mark.parametrize(
    ("text", "title", "inches"),
    [
        ("2-6-4", "", 30.5),
        ("2-6-4+", "", 30.5625),
        ("2-6-4-", "", 30.4375),
        ("0-11-7", "", 11.875),
        ("2-6-12", "sixteenths", 30.75),
        ("2' 6½\"", "", 30.5),
        ("2′-6″", "", 30),
        ("2-6", "feet and inches", 30),
        ("12-4", "inches and eighths", 12.5),
        ("9 1/2 in", "", 9.5),
    ],
)
def test_feet_inches_and_eighths(text, title, inches):
    assert hw.units.convert(*length_in(plain(text), title), "in") == pytest.approx(inches)


def test_a_loftsmans_table_in_eighths(read):
    content = across(
        "Offsets in feet-inches-eighths. Stations spaced 5'-0\"",
        "Station,FP,1,2,3,AP",
        "Heights",
        ("Sheer", "3-0-0"),
        ("Keel", "0-0-0"),
        "Half-breadths",
        ("Sheer", "3-6-4"),
        ('WL 24"', "3-0-4"),
        ('WL 12"', "2-6-4"),
        ("Keel", "2-0-4"),
    )
    assert below(read(content, lpp="20 ft"), FT).volume == pytest.approx(40 * (2 + 0.5 / 12 + 0.25) * FT**3)


@pytest.mark.parametrize(
    ("title", "labels", "keys"),
    [
        ("Station", ["FP", 1, 2, 3, "AP"], {}),
        ("Station", range(5), {"stations_from": "bow"}),
        ("Stations numbered from the bow\nStation", range(5), {}),
        ("Distance aft of FP", X, {}),
        ("Station", ["FP", 3, 2, 1, "AP"], {}),
        ("x", X, {"bow": "-x", "origin": (20, 0, 0)}),
    ],
)
def test_a_wedge_tabulated_from_the_bow_has_its_centre_a_third_from_aft(read, title, labels, keys):
    content = f"{title},0,0.8,2\n" + "".join(f"{label}{f',{n / 2}' * 3}\n" for n, label in enumerate(labels))
    assert below(read(content, **keys), 1).centre[0] == pytest.approx(20 / 3)


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (points("x,y,z", "2,2 2,0 3,0 3,2"), {}),
        (points("x,y,z", "3,2 3,0 2,0 2,2"), {}),
        (points("x,y,z", "2,0 3,0 3,2 2,2 2,0"), {}),
        (points("x,y,z", "2,0 3,0 3,2 2,2"), {"twin_hull": True}),
        (points("x,z,y inner,y outer", "0,2,3 2,2,3"), {}),
        (points("x,y,z", "0,1.5 2,1.5 2,0 3,0 3,2"), {}),
        (points("x,y,z", "2,1.5 2,0 3,0 3,2"), {}),
        (down("x,0,2", "0.5,0.5"), {"origin": (0, -2.5, 0), "mirror": True}),
    ],
)
def test_a_catamaran_keeps_its_tunnel(read, content, keys):
    wet = below(read(content, **keys), 1)
    assert (wet.volume, wet.wetted_area) == pytest.approx((40, 124))


def test_twin_wigley_hulls_have_twice_four_ninths_of_their_block(read, monkeypatch):
    monkeypatch.setattr(surface, "_ALONG", 40)
    z = np.array([2, 1.5, 1, 0.75, 0.5, 0.25, 0, 0.25, 0.5, 0.75, 1, 1.5, 2])
    side = np.sign(np.arange(13) - 6) * (1 - (1 - z.clip(0, 1)) ** 2) / 2
    rows = [
        f"{x},{3 + y * (1 - (x / 10 - 1) ** 2):.5f},{at}"
        for x in range(0, 21, 2)
        for y, at in zip(side, z, strict=True)
    ]
    hull = read("\n".join(["x,y,z", *rows]))
    assert below(hull, 1).volume == pytest.approx(2 * 4 / 9 * 20, rel=2e-3)
    assert hull.mesh.volume == pytest.approx(2 * (4 / 9 + 2 / 3) * 20, rel=2e-3)
    assert not any("hole" in warning for warning in hull.warnings)


def test_a_tunnel_is_kept_between_hulls_that_end_in_stems(read):
    content = "".join(
        points("", f"0,1.5 {3 - half},1.5 {3 - half},0 {3 + half},0 {3 + half},2", [x])
        for x, half in ((0, 0.75), (10, 0.375), (20, 0))
    )
    assert below(read("x,y,z" + content), 1).volume == pytest.approx(2 * 20 * 1.5 / 2, rel=5e-3)


def test_the_word_station_may_label_the_row_beside_it(read):
    breadths = np.outer(1 + np.arange(5) / 4, 1 - np.abs(np.arange(11) / 5 - 1))
    rows = [",".join(map(str, [z / 2, *own.round(4)])) for z, own in enumerate(breadths)]
    content = "\n".join(["Station," + ",".join(map(str, range(11))), *rows])
    assert below(read(content), 1).volume == pytest.approx(25, rel=1e-3)


STEP = points("x,y,z", "0,0.5 3,0.5 3,2", (0, 8))


@pytest.mark.parametrize(
    ("content", "volume"),
    [
        (STEP + points("", "0,0 3,0 3,2", (8, 20)), 96),
        (points("x,y,z", "0,0 3,0 3,2", (20, 8)) + points("", "0,0.5 3,0.5 3,2", (8, 0)), 96),
        (STEP + points("", "0,0 3,0 3,2", (8.001, 20)), 96),
        ("x,0,2\n0,1,1\n8,2,2\n8,3,3\n20,2,2\n", 24 + 60),
        (down("x,0,0.5,0.5,2", "1,1,2,2"), 60),
        ("x,keel z,chine y,chine z,sheer y,sheer z\n0,.5,3,.5,3,2\n8,.5,3,.5,3,2\n8,0,3,0,3,2\n20,0,3,0,3,2\n", 96),
    ],
)
def test_a_step_stays_sharp(read, content, volume):
    assert below(read(content), 1).volume == pytest.approx(volume, rel=2e-4)


@pytest.mark.parametrize(
    ("content", "keys", "cause"),
    [
        (down("x,0,0.5,1,1.5,Deck"), {}, "Deck"),
        (down("x,0,0.5,1,1.5,DWL"), {}, "design_draught"),
        (down("Spant,A,B,C,D,E"), {}, "waterline"),
        (down("x,0%,25%,50%,75%,100%"), {}, "design_draught"),
        (down("x,Boden,0.5,1,1.5,2"), {}, "Boden"),
        (down("x,0,0.5,1,1.5,WL 4a"), {}, "WL 4a"),
        (down("x,WL1,WL2,WL3,WL4,WL5"), {}, "nothing shows the hull below"),
        (down(f"x,{NUMBERED}"), {"depth": 2}, "waterline_spacing"),
        (down(f"x,{Z}", stations=range(7)), {}, "station_spacing"),
        (down(f"Station,{Z}", stations=["Transom", 1, 2, 3]), {}, "not numbers in order"),
        (down(f"Breadths in metres\nx,{Z}"), {}, "full_breadths"),
        (points("x,Beam,z", "2,0 4,2"), {}, "full_breadths"),
        (points("x/L,y/B,z/T", "0.25,0 0.5,2", (0, 1)), {"breadth": 4}, "design_draught"),
        (points("x,y,z", "2,0 3,0 3,2 2,2"), {}, "twin_hull"),
        (down("x,Keel,Chine,Sheer", "0,1,2"), {}, "heights or half-breadths"),
        (down(f"x,{Z}", "1,1,2004-02-06 00:00:00,1,1"), {}, "date"),
        (down(f"x,{Z}"), {"headings": {"Dek": "ignore"}}, "no cell"),
        (down("Half-breadths\nx,0,2", "1,2") + down("Heights\nx,Keel,Deck", "0,2", (0, 7, 20)), {}, "stations"),
    ],
)
def test_a_table_that_could_mean_two_hulls_is_refused(read, content, keys, cause):
    with pytest.raises(hw.InputError, match=cause):
        read(content, **keys)


VEE = "0,0 1,0.5 1,2"


def blocks(title, section=VEE):
    return "".join(f"{title.format(x=x, at=x // 2)}\n" + section.replace(" ", "\n") + "\n" for x in (0, 10, 20))


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (down("x,y1,z1,y2,z2,y3,z3,y4,z4", "0,0,1,0.5,1,2,,"), {}),
        (down("Station,x (m),z1 (mm),y1 (m),z2 (mm),y2 (m),z3 (mm),y3 (m)", "0,0,500,1,2000,1", ("0,0", "1,20")), {}),
        (blocks("Station {at}, x = {x}\ny,z"), {}),
        (blocks("# x = {x} m"), {}),
        ("Offsets in m\n" + blocks("Station {at}\nHeight,Half-breadth", "0,0 0.5,1 2,1"), {}),
        ("x,y,z\n" + "".join(f"{x},0,0\n,1,0.5\n,1,2\n" for x in X), {}),
        (points("x,y (height),z (half-breadth)", "0,0 0.5,1 2,1"), {}),
        (points("x,y,z (positive down)", "0,2 1,1.5 1,0"), {"heights_down_from": 2}),
        (
            down("Waterlines measured down from the deck\nx,0,0.5,1,1.5,1.75,2", "1,1,1,1,0.5,0"),
            {"heights_down_from": 2},
        ),
        (
            down("Lofted upside down\nx,Keel height,Chine height,Chine HB,Sheer height,Sheer HB", "2.5,2,1,0.5,1"),
            {"heights_down_from": 2.5},
        ),
    ],
)
def test_a_vee_bottom_in_pairs_in_blocks_or_measured_downward(read, content, keys):
    assert below(read(content, **keys), 1).volume == pytest.approx(20 * 1.5, rel=1e-3)
    if keys:
        with pytest.raises(hw.InputError, match="heights_down_from"):
            read(content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (down(f"Sectional areas (m2)\nx,{Z}"), "areas"),
        (down("Heights from DWL\nx,Keel height,Sheer height,Sheer HB", "0.7,1.3,1"), "Keel below DWL"),
        (down("x,y1,z1,y2,z2,y3", "0,0,1,0.5,1"), "pairs"),
        (blocks("x = {x}") + "Stem\n0,1\n0,2\n", "no point"),
    ],
)
def test_what_is_not_plainly_offsets_is_refused(read, content, cause):
    with pytest.raises(hw.InputError, match=cause):
        read(content)


def test_a_title_of_heights_over_half_breadths_is_reported(read):
    assert "speaks of heights" in " ".join(read(down(f"Heights above base\nx,{Z}")).warnings)


def test_waterline_numbers_taken_for_metres_are_reported(read):
    assert "waterline_spacing" in " ".join(read(down(f"x,{NUMBERED}")).warnings)


@pytest.mark.parametrize("seed", range(40))
def test_a_random_layout_of_a_tapered_hull_has_its_volume_and_centre(read, seed):
    """y = (a + b z)(1 - x / 2L), whose centre is 4/9 of L from aft."""
    random = np.random.default_rng(seed)

    def pick(*choices):
        return choices[random.integers(len(choices))]

    length, a, b, spacing = (
        random.uniform(22, 60),
        random.uniform(1, 2),
        random.uniform(0.1, 0.5),
        pick(0.25, 0.4, 0.75),
    )
    count, (unit, per_metre), sides = pick(4, 6, 10, 20), pick(("m", 1), ("mm", 1000), ("feet", 1 / FT)), pick(1, 2)
    x, z = np.linspace(0, length, count + 1), spacing * np.arange(pick(4, 5, 7))
    y = np.outer(1 - x / length / 2, a + b * z) * per_metre * sides
    titles, keys = [f"{pick('Half-breadths', 'Offsets') if sides == 1 else 'Full breadths'} in {unit}"], {}
    label = pick("WL {}", "WL-{}", "{} WL", "W.L.{}", "wl_{}")
    if pick(True, False):
        waterlines = [label.format(index) for index in range(len(z))]
        if pick(True, False):
            titles.append(f"Waterline spacing = {spacing} m")
        else:
            keys["waterline_spacing"] = spacing * per_metre
    else:
        waterlines = [label.format(f"{height * per_metre:.6f}") for height in z]
    corner, stations = pick(
        ("x", [f"{at * per_metre:.6f}" for at in x]),
        ("Station", ["AP", *range(1, count), "FP"]),
        ("Stn", ["AP", *range(count - 1, 0, -1), "FP"]),
        ("", [f"St {index}" for index in range(count + 1)]),
    )
    along, up = pick(1, -1), pick(1, -1)
    rows = [[corner, *waterlines[::up]]]
    rows += [[name, *(f"{cell:.6f}" for cell in own[::up])] for name, own in zip(stations, y, strict=True)][::along]
    rows = zip(*rows, strict=True) if pick(True, False) else rows
    separator = pick(",", ";", "\t")
    hull = read("\n".join([*titles, *(separator.join(map(str, row)) for row in rows)]), lpp=length, **keys)
    wet = below(hull, z[2])
    assert wet.volume == pytest.approx(1.5 * length * (a * z[2] + b * z[2] ** 2 / 2), rel=1e-3)
    assert wet.centre[0] == pytest.approx(4 / 9 * length, rel=1e-3)


@pytest.mark.parametrize(("title", "volume"), [("feet and inches", 20 * 7 * 2), ("inches and eighths", 300 / 12**3)])
def test_offsets_of_two_parts_are_refused_until_a_title_names_them(read, title, volume):
    table = down("x,0,1,2", "3-6,3-6,3-6")
    with pytest.raises(hw.InputError, match=f"line 2, column 2: '3-6'.*\"Offsets in {title}\""):
        read(table)
    hull = read(f"Offsets in {title}\n{table}", lpp="20 ft" if "feet" in title else "20 in")
    assert hull.mesh.volume == pytest.approx(volume * FT**3)


@pytest.mark.parametrize(("cells", "cure"), [("06-Feb,06-Mar,3-6", "made a date"), ("2-6-9,2-6-4,2-6-4", "sixteenths")])
def test_an_offset_that_is_no_length_has_its_cure(read, cells, cure):
    with pytest.raises(hw.InputError, match=cure):
        read(down("x,0,1,2", cells), lpp="20 ft")


def test_dates_in_a_title_are_no_feet_inches_and_eighths(read):
    assert read(down(f"Drawn,2024-01-01,Checked,2024-02-01\nx,{Z}")).mesh.volume == pytest.approx(120)
