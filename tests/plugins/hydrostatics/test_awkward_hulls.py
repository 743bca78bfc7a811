"""Hulls built of boxes, whose deck edges, displacements and levers are known in closed form."""

import math

import attrs
import numpy as np
import pytest
from manifold3d import Manifold

import hullwright as hw
from hullwright_hull_files import write_stl


def box(x, y, z):
    """`y` is a range, or a half-breadth."""
    low, high = np.transpose([x, y if isinstance(y, tuple) else (-y, y), z])
    return Manifold.cube(high - low).translate(low)


def pair(x, y, z):
    return box(x, y, z) + box(x, (-y[1], -y[0]), z)


def hull_of(solid, lpp=60, **keys):
    mesh = solid.to_mesh64()
    return hw.Hull(mesh=hw.Mesh(np.array(mesh.vert_properties)[:, :3], mesh.tri_verts), lpp=lpp, **keys)


def sheered(solid):
    """With 2 m of sheer at the ends and 0.24 m of camber on a deck at z = 6."""

    def warp(points):
        x, y, z = points.T
        return np.column_stack([x, y, z + np.minimum(z / 6, 1) * (2 * (x / 30 - 1) ** 2 + 0.24 * (1 - (y / 6) ** 2))])

    return solid.refine_to_length(2).warp_batch(warp)


def run(method, hull, draught=4, kg=3, **options):
    return hw.compute(method, hull, hw.LoadingCondition(draught=draught, kg=kg), **options)


ALL = (0, 60)


def barge():
    return box(ALL, 6, (0, 6))


def semisubmersible():
    return (
        pair(ALL, (3, 7), (0, 2))
        + pair((8, 14), (3.5, 6), (1, 7))
        + pair((46, 52), (3.5, 6), (1, 7))
        + box((6, 54), 6, (5, 6))
    ) - box(ALL, 8, (6, 8))


def hulls():
    """Each has its deck edge at y = 6 and z = 6."""
    return {
        "bulb": box((0, 55), 6, (0, 6)) + box((50, 63), 1, (0.5, 3.8)),
        "fender": barge() + box(ALL, 6.3, (4.6, 5)),
        "bulge": barge() + box((10, 50), 7.5, (0, 3.2)),
        "roof": barge() + box(ALL, 4.8, (5, 9)) + box(ALL, 6.5, (8.5, 9)),
        "tall house": barge() + box((6, 54), 5, (5, 18)),
        "narrow side deck": barge() + box((6, 54), 5.6, (5, 7.5)),
        "bulwark": box(ALL, 6, (0, 7)) - box((-1, 61), 5.9, (6, 8)),
        "hatch": barge() - box((10, 50), 4, (5, 8)),
        "moonpool": barge() - box((25, 35), 2, (-1, 8)),
        "catamaran": pair(ALL, (3, 6), (0, 6)) + box((10, 50), 5, (5, 6)) + box((15, 45), 4, (5.5, 9)),
        "semisubmersible": semisubmersible(),
        "ring pontoon": semisubmersible() + box((8, 14), 7, (0, 2)) + box((46, 52), 7, (0, 2)),
        "tumblehome": Manifold.batch_hull([box(ALL, 7, (0, 3)), barge()]),
    }


@pytest.mark.parametrize("depth", [None, 6])
@pytest.mark.parametrize("name", list(hulls()))
def test_the_deck_edge_is_no_bulb_fender_pontoon_or_roof(name, depth):
    edge = hw.deck_edge(hull_of(hulls()[name], depth=depth), 4)
    assert len(edge) > 120
    assert np.abs(edge[:, 1:]) == pytest.approx(6, abs=1e-4)


@pytest.mark.parametrize(
    "solid",
    [
        lambda: box(ALL, 6, (0, 9)),
        lambda: barge() + box((20, 40), 6, (5, 9)),
        lambda: barge() + box((50, 60), 6, (5, 8.3)),
        lambda: barge() + box(ALL, 7.5, (0, 4.5)),
    ],
    ids=["side that goes on up", "house as wide as the hull", "forecastle", "sponson above water"],
)
def test_depth_settles_the_deck_edge(solid):
    assert np.abs(hw.deck_edge(hull_of(solid(), depth=6))[:, 1:]) == pytest.approx(6)


@pytest.mark.parametrize(
    ("added", "doubt"),
    [
        (lambda: box(ALL, 7.5, (0, 4.5)), "may be a sponson"),
        (lambda: box((10, 25), 7.5, (3, 4.5)), "may be a sponson"),
        (lambda: box((10, 50), (-7.5, 0), (3, 4.5)), "may be a sponson"),
        (lambda: box((20, 40), 6, (5, 9)), "top of a deckhouse"),
        (lambda: box((0, 45), 6, (5, 9)), "top of a deckhouse"),
        (lambda: Manifold.batch_hull([box((5, 55), 6, (5, 6)), box((28, 32), 6, (5, 8))]), "top of a deckhouse"),
        (lambda: box((50, 60), 6, (5, 8.3)), ""),
        (lambda: box((6, 54), 5, (5, 9)), ""),
    ],
    ids=["sponson", "short sponson", "one sponson", "house", "house aft", "sloped house", "forecastle", "side decks"],
)
def test_a_verdict_names_a_deck_edge_that_could_be_another(added, doubt):
    solid = barge() + added()
    for each in (solid, sheered(solid)):
        said = [text for text in run("weather-criterion", hull_of(each)).warnings if "give `depth`" in text]
        assert any(doubt in text for text in said) == bool(doubt), said
    assert not any("give `depth`" in text for text in hw.deck_warnings(hull_of(solid, depth=6), 4))


@pytest.mark.parametrize("depth", [None, 6, 6.24])
def test_the_deck_edge_follows_sheer_below_camber_without_a_warning(depth):
    hull = hull_of(sheered(barge()), depth=depth)
    x, y, z = hw.deck_edge(hull).T
    assert (abs(y), z) == (pytest.approx(6), pytest.approx(6 + 2 * (x / 30 - 1) ** 2, abs=0.01))
    assert not hw.deck_warnings(hull)


def test_the_deck_edge_comes_out_from_under_a_house_and_steps_down_to_a_well():
    x, _, z = hw.deck_edge(hull_of(sheered(barge() + box((15, 45), 6, (5, 9))), depth=6)).T
    outside = abs(x - 30) > 15.5
    assert z[outside] == pytest.approx(6 + 2 * (x[outside] / 30 - 1) ** 2, abs=0.02)
    x, _, z = hw.deck_edge(hull_of(barge() - box((-1, 10), 7, (4.5, 7)), depth=6)).T
    assert z == pytest.approx(np.where(x < 10, 4.5, 6))


def test_a_roofed_side_deck_dips_at_the_wall_sided_angle():
    assert run("gz", hull_of(hulls()["roof"]))["deck_edge_angle"] == pytest.approx(math.degrees(math.atan(2 / 6)))


def test_a_mesh_above_the_depth_is_named_but_a_forecastle_is_not():
    (warning,) = run("gz", hull_of(box(ALL, 6, (0, 8)), depth=6)).warnings
    assert "above the depth of 6 m" in warning
    assert "about 1400 m³" in warning
    assert not run("gz", hull_of(barge() + box((50, 60), 6, (5, 8.3)), depth=6)).warnings
    assert "give `depth`" in run("gz", hull_of(hulls()["fender"])).warnings[0]


@pytest.mark.parametrize(
    ("hollow", "lost", "is_decked"),
    [
        (lambda: box((20, 26), 2, (0.5, 7)), 0, True),
        (lambda: box((20, 26), 2, (3.2, 7)) + box((40, 50), 3, (1, 7)), 0, True),
        (lambda: box((20, 26), 2, (-1, 7)), 6 * 4 * 4, False),
        (lambda: box((20, 26), 2, (1, 7)) + box((22, 23), 0.5, (-1, 2)), 6 * 4 * 3 + 1, False),
        (lambda: box((-1, 26), 2, (1, 7)), 26 * 4 * 3, False),
        (lambda: box((20, 26), 2, (3.8, 7)), 0, True),
        (lambda: box((20, 26), 2, (5.5, 7)), 0, True),
        (lambda: box((20, 26), 2, (3.8, 7)) + box((22, 23), 0.5, (-1, 4)), 6 * 4 * 0.2 + 3.8, False),
        (lambda: box((1, 59), 5.8, (4.8, 7)), 0, False),
    ],
    ids=[
        "cockpit",
        "two cockpits",
        "moonpool",
        "well with a drain",
        "dock",
        "high floor",
        "recess",
        "high drain",
        "bulwarks",
    ],
)
def test_only_a_hollow_that_the_sea_reaches_is_flooded(tmp_path, hollow, lost, is_decked):
    write_stl(hull_of(barge() - hollow()), tmp_path / "hull.stl")
    hull = hw.read_hull(tmp_path / "hull.stl", lpp=60)
    assert run("hydrostatics", hull)["volume"] == pytest.approx(60 * 12 * 4 - lost)
    assert any("cockpit" in warning for warning in hull.warnings) == bool(hull.made_up_edge) == is_decked


def test_a_cockpit_is_dry_up_to_its_lowest_sill_even_under_a_canopy(tmp_path):
    canopy = box((18, 19), 1, (5, 9)) + box((18, 28), 3, (8.5, 9))
    write_stl(hull_of(barge() + canopy - box((20, 26), 2, (1, 7)) - box((22, 23), 7, (5, 7))), tmp_path / "hull.stl")
    mesh = hw.read_hull(tmp_path / "hull.stl", lpp=60).mesh
    assert mesh.immerse(hw.Waterplane(level=5.5)).volume == pytest.approx(720 * 5.5 - 0.5 * (24 + 8))


def test_a_recess_in_a_deck_between_bulwarks_is_filled_only_to_that_deck(tmp_path):
    write_stl(hull_of(barge() - box((1, 59), 5.8, (5, 7)) - box((20, 26), 2, (4, 7))), tmp_path / "hull.stl")
    assert hw.read_hull(tmp_path / "hull.stl", lpp=60).mesh.volume == pytest.approx(720 * 6 - 58 * 11.6)


def test_an_open_well_between_two_stations_is_named():
    hull = hull_of(barge() - box((21.5, 23.5), 2, (3.8, 7)))
    assert "the well at x = 2" in run("hydrostatics", hull).warnings[0]
    assert not run("hydrostatics", hull, draught=3.7).warnings


def test_a_well_that_stays_open_below_the_waterline_is_named():
    assert "the well at x" in run("hydrostatics", hull_of(hulls()["hatch"]), draught=5.5).warnings[0]
    for name in ("hatch", "bulb", "bulge", "moonpool", "semisubmersible"):
        assert not run("hydrostatics", hull_of(hulls()[name]), kg=1).warnings, name
    waisted = barge() - pair((40, 50), (2, 7), (1, 2))
    assert not run("hydrostatics", hull_of(waisted)).warnings


def test_a_spar_that_upends_keeps_her_wall_sided_levers():
    spar = hw.make_hull("box", lpp=8, breadth=8, depth=40)
    gz = run("gz", spar, 32, 12, heels=[10, 20, 140])
    heels, bm = np.radians([10, 20]), 8**2 / 12 / 32
    levers = gz.tables["curve"].columns["gz"].values
    assert levers[:2].tolist() == pytest.approx(np.sin(heels) * (4 + bm + bm / 2 * np.tan(heels) ** 2))
    assert levers[2] is np.ma.masked
    assert gz["vanishing_angle"] == gz["upending_angle"] < 140
    assert any("upends at a heel" in warning for warning in gz.warnings)
    curve = hw.RightingCurve.sides_of(gz)[0]
    assert curve.area(0, 180) == curve.area(0, gz["upending_angle"])
    assert run("gz", spar, 32, 12).tables["curve"]["heel"].max() <= gz["upending_angle"]
    area = (4 + bm) * (1 - math.cos(math.pi / 6)) + bm / 2 * (1 / math.cos(math.pi / 6) + math.cos(math.pi / 6) - 2)
    assert run("is-code", spar, 32, 12).checks[0].value == pytest.approx(area, rel=1e-4)
    kn = hw.compute("cross-curves", spar, draughts=[32], heels=[10, 140], kg=12).tables["curves"].columns["kn"].values
    assert kn[0] == pytest.approx(levers[0] + 12 * math.sin(heels[0]))
    assert kn[1] is np.ma.masked


def test_the_greatest_gz_is_not_sought_past_90_degrees():
    gz = run("gz", hull_of(box(ALL, 7, (0, 4)) + box((6, 54), 3.5, (3, 12))), 2.9, 4.2, heels=np.arange(0, 180.1, 0.5))
    heels, levers = gz.tables["curve"]["heel"], gz.tables["curve"]["gz"]
    assert heels[levers.argmax()] > 90
    assert gz["heel_at_max_gz"] == pytest.approx(heels[levers[heels <= 90].argmax()], abs=0.5)


def with_vent(*at):
    return hull_of(barge(), openings=[hw.Opening(name="vent", at=at)])


@pytest.mark.parametrize("at", [(20_000, 5000, 6500), (20, 500, 6.5), (20, 5, 650), (65.6, 16.4, 21.3), (20, 5, -7)])
def test_an_opening_in_the_wrong_unit_is_refused(at):
    with pytest.raises(hw.InputError, match=r"'vent' at .* far off the hull"):
        run("is-code", with_vent(*at))


@pytest.mark.parametrize(
    ("at", "said"),
    [((-10, 5, 7), "off the hull"), ((20, 10, 7), "off the hull"), ((20, 0, 21), "off the hull"),
     ((20, 3, 5), "inside the hull"), ((20, 6, 2), "under water")],
)  # fmt: skip
def test_a_doubtful_opening_is_named_in_the_verdict(at, said):
    assert any(said in warning for warning in run("is-code", with_vent(*at)).warnings)


def test_a_verdict_says_when_no_opening_floods_her():
    assert not run("is-code", with_vent(20, 6, 5.5)).warnings
    for method in ("is-code", "weather-criterion"):
        assert sum("no opening" in warning for warning in run(method, hull_of(barge())).warnings) == 1


def test_a_draught_beyond_full_load_is_named():
    hull = attrs.evolve(with_vent(20, 5, 7), full_load_draught=4)
    assert not run("is-code", hull).warnings
    assert "beyond the full_load_draught of 4 m" in run("is-code", hull, draught=4.1).warnings[0]
    assert "deeper than her full-load draught" in run("hydrostatics", hull, draught=4.1).concerns[0]
