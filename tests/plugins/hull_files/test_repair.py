"""Damaged hulls against the clean ones that they were made from, and against boxes in closed form."""

import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullwright as hw
from hullwright_hull_files import write_stl

# In the order in which they can be applied, each with the word that must report it.
DAMAGES = {
    "half": "mirrored",
    "closed_half": "mirrored",
    "bulkheads": "inside the hull|united",
    "no_deck": "deck",
    "no_transom": "transom",
    "holes": "hole",
    "seams": "seams",
    "gaps": "seams",
    "inner_skin": "inner skin",
    "duplicates": "duplicate",
    "noise": "seams",
    "inside_out": "normals",
    "mixed_normals": "normals",
}


@pytest.fixture(scope="module")
def boat():
    return hw.make_hull("bezier", lpp=20, breadth=6, depth=3, resolution=24)


def hydrostatics_and_gz(hull):
    condition = hw.LoadingCondition(name="design", mass=60e3, cog=(9, 0, 1.8))
    wet = hull.mesh.immerse(hw.Waterplane(level=1.2))
    gz = hw.compute("gz", hull, condition, heels=[10, 25, 60]).tables["curve"]["gz"]
    return [wet.volume, wet.wetted_area, *wet.centre[::2], wet.transverse_inertia, *gz]


def damaged(hull, damage, names, seed=0):
    triangles, random = hull.mesh.vertices[hull.mesh.faces], np.random.default_rng(seed)
    for name in names:
        triangles = getattr(damage, name)(triangles, random)
    return triangles


@pytest.mark.parametrize("name", DAMAGES)
def test_each_damage_is_reported_and_gives_the_clean_hull(boat, damage, reread, name):
    hull = reread(damaged(boat, damage, [name]), lpp=20)
    assert hydrostatics_and_gz(hull) == pytest.approx(hydrostatics_and_gz(boat), rel=1e-3)
    assert any(word in " ".join(hull.warnings) for word in DAMAGES[name].split("|"))
    assert bool(hull.made_up_edge) == any("deck" in warning for warning in hull.warnings)


@settings(max_examples=20)
@given(
    names=st.sets(st.sampled_from([name for name in DAMAGES if name not in ("closed_half", "bulkheads")]), min_size=3),
    seed=st.integers(0, 99),
)
def test_damages_together_give_the_clean_hull(boat, damage, reread, names, seed):
    try:
        hull = reread(damaged(boat, damage, [name for name in DAMAGES if name in names], seed), lpp=20)
    except hw.InputError as error:
        # The manual's limit: a hole that opens into the rim of a missing deck and transom may be refused.
        if {"no_deck", "no_transom", "holes"} <= names and "cannot be guessed" in str(error):
            return
        raise
    found, clean = np.array(hydrostatics_and_gz(hull)), np.array(hydrostatics_and_gz(boat))
    # Its other limit: holes at the sheer of a deckless half look like a dip in its deck, which lowers GZ once immersed.
    kept = -2 if {"half", "no_deck", "holes"} <= names else len(clean)
    assert found[:kept] == pytest.approx(clean[:kept], rel=5e-3)
    assert found[kept:] == pytest.approx(0.93 * clean[kept:], rel=0.08)


@pytest.mark.parametrize("seed", [7, 10, 58, 90, 92])
def test_a_hole_that_opens_into_a_missing_transom_is_closed_apart_from_it(boat, damage, reread, seed):
    hull = reread(damaged(boat, damage, ["no_transom", "holes"], seed), lpp=20)
    assert hydrostatics_and_gz(hull) == pytest.approx(hydrostatics_and_gz(boat), rel=1e-3)


def test_a_clean_hull_keeps_every_triangle_and_has_no_warning(boat, reread):
    triangles = boat.mesh.vertices[boat.mesh.faces]
    hull = reread(triangles, lpp=20)
    assert np.array_equal(hull.mesh.vertices[hull.mesh.faces], triangles)
    assert hull.warnings == hull.made_up_edge == ()


def test_a_clean_hull_loads_without_heavy_libraries(boat, tmp_path):
    write_stl(boat, tmp_path / "boat.stl")
    script = "import sys, hullwright; hullwright.read_hull(sys.argv[1], lpp=20); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script, tmp_path / "boat.stl"], capture_output=True, check=True)
    assert not {b"numba", b"scipy", b"manifold3d"} & set(loaded.stdout.split())


def test_gz_names_the_heel_at_which_a_box_immerses_its_made_up_deck(damage, reread):
    hull = reread(damage.no_deck(damage.box((0, -4, 0), (30, 4, 4)), None), lpp=30)
    result = hw.compute("gz", hull, hw.LoadingCondition(name="design", draught=2, kg=2))
    assert any(f"from a heel of {np.degrees(np.arctan(2 / 4)):.1f}°" in warning for warning in result.warnings)


def boxes(damage):
    """Name: triangles; and by hand the volume and wetted area at a draught of 2, and the whole volume."""
    box, join = damage.box, np.concatenate
    hull, skeg = box((0, -4, 0), (30, 4, 4)), box((2, -0.5, -1), (12, 0.5, 1.5))
    blocks = join([box((0, -4, 0), (10, 4, 4)), box((10, -4, 0), (30, 4, 4))])
    pair = join([box((0, -6, 0), (30, -4, 4)), box((0, 4, 0), (30, 6, 4))[:, ::-1]])
    decks = join([box((0, -4, 0), (30, 4, 1)), box((0, -4, 1), (30, 4, 4))])

    def without(triangles, *directions):
        return triangles[(damage.normals(triangles) @ np.transpose(directions) < 0.9).all(axis=1)]

    def hollowed(low, high):
        return damage.triangles_of(damage.solid_of(hull) - damage.solid_of(box(low, high)))

    up, down, whole = (0, 0, 1), (0, 0, -1), (480, 392, 960)
    return {
        "skeg": (join([hull, skeg]), (490, 414, 970)),
        "open skeg": (join([hull, without(skeg, up)]), (490, 414, 970)),
        "two skins": (join([hull, box((0.1, -3.9, 0.1), (29.9, 3.9, 3.9))]), whole),
        "two open skins": (without(join([hull, box((0.02, -3.98, 0.02), (29.98, 3.98, 4))]), up), whole),
        "open boat with thickness": (hollowed((0.02, -3.98, 0.02), (29.98, 3.98, 5)), whole),
        "open skins a seam apart": (without(join([hull, box((0.02, -3.95, 0.1), (29.98, 3.95, 4))]), up), whole),
        "a tank that shares the hull's corners": (join([hull, box((0, -4, 0), (10, 4, 4))]), whole),
        "a double bottom drawn as a solid": (join([hull, box((0, -4, 0), (30, 4, 1))]), whole),
        "open hold": (hollowed((3, -3, 0.5), (27, 3, 5)), whole),
        "floating dock": (hollowed((-1, -3, 1), (31, 3, 5)), (300, 620, 420)),
        "moonpool": (hollowed((10, -2, -1), (20, 2, 5)), (400, 408, 800)),
        "blocks": (blocks, whole),
        "deckless blocks": (without(blocks, up), whole),
        "deckless double bottom": (decks[decks[..., 2].min(axis=1) < 4], whole),
        "bulwark": (join([hull, without(box((0, -4, 4), (30, 4, 5)), up, down)]), whole),
        "catamaran, one hull inside out": (pair, (240, 376, 480)),
        "no deck or ends": (without(hull, up, (1, 0, 0), (-1, 0, 0)), whole),
        "no deck or side": (without(hull, up, (0, 1, 0)), whole),
        "waterplane left in": (join([hull, [[(-1, -9, 2), (31, -9, 2), (15, 9, 2)]]]), whole),
    }


def test_boxes_match_their_volumes_by_hand(damage, reread):
    for name, (triangles, expected) in boxes(damage).items():
        mesh = reread(triangles, lpp=30).mesh
        wet = mesh.immerse(hw.Waterplane(level=2))
        assert (wet.volume, wet.wetted_area, mesh.volume) == pytest.approx(expected), name


def test_overlapping_blocks_that_share_edges_give_the_whole_hull_or_a_refusal(damage, reread):
    hull = hw.make_hull("prismatic", lpp=10, breadth=3, depth=1.5, deadrise=20, bow_length=4, flare=10)
    solid = damage.solid_of(hull.mesh.vertices[hull.mesh.faces])
    ends = solid.trim_by_plane((1, 0, 0), 4), solid.trim_by_plane((-1, 0, 0), -6)
    blocks = np.concatenate([damage.triangles_of(end) for end in ends])
    assert reread(blocks, lpp=10).mesh.volume == pytest.approx(hull.mesh.volume)
    with pytest.raises(hw.InputError, match="inside cannot be told from outside"):
        reread(np.random.default_rng(0).permutation(blocks), lpp=10)


@pytest.mark.parametrize("plating", [0.002, 0.008, 0.03])
def test_two_deckless_skins_give_the_outer_one(boat, damage, reread, plating):
    outer, middle = damaged(boat, damage, ["no_deck"]), np.array([9, 0, 3])
    inner = middle + (outer - middle) * (1 - plating / np.array([10, 3, 3]))
    hull = reread(np.concatenate([outer, inner[:, ::-1]]), lpp=20)
    assert hydrostatics_and_gz(hull) == pytest.approx(hydrostatics_and_gz(boat), rel=2e-3, abs=1e-4)


def test_needles_on_every_edge_give_the_clean_hull(boat, reread):
    triangles = boat.mesh.vertices[boat.mesh.faces]
    needles = np.stack([triangles[:, 0], triangles[:, 1], triangles[:, :2].mean(axis=1)], axis=1)
    hull = reread(np.concatenate([triangles, needles]), lpp=20)
    assert hydrostatics_and_gz(hull) == pytest.approx(hydrostatics_and_gz(boat))
    assert any("without area" in warning for warning in hull.warnings)


def test_a_concave_bottom_split_as_a_fan_has_the_area_of_its_outline(reread):
    outline = np.array([(0, 4), (12, 0), (0, -4), (30, -4), (30, 4)])
    low, high = (np.column_stack([outline, np.full(5, z)]) for z in (0, 4))
    fans = [(ring[0], ring[i], ring[i + 1]) for ring in (low, high) for i in (1, 2, 3)]
    walls = [((low[i - 1], low[i], high[i]), (low[i - 1], high[i], high[i - 1])) for i in range(5)]
    wet = reread(np.concatenate([fans, *walls]), lpp=30).mesh.immerse(hw.Waterplane(level=2))
    assert (wet.volume, wet.wetted_area) == pytest.approx((2 * 192, 192 + 2 * (68 + 2 * np.hypot(12, 4))))


def test_a_closed_body_as_thin_as_a_fold_is_refused(damage, reread):
    wedge = damage.box((0, -4, 0), (30, 4, 2e-4))
    wedge[..., 2] *= wedge[..., 0] / 30
    with pytest.raises(hw.InputError, match="encloses no volume"):
        reread(wedge, lpp=30)


def test_a_lid_inside_the_hull_is_no_made_up_deck(damage, reread):
    assert reread(boxes(damage)["open skeg"][0], lpp=30).made_up_edge == ()


def test_a_loose_deck_below_bulwarks_sets_the_edge_that_gz_warns_of(damage, reread):
    low, high = damage.box((0, -4, 0), (30, 4, 4)), damage.box((0, -4, 0), (30, 4, 5))
    hull = reread(np.concatenate([damage.no_deck(high, None), low[damage.normals(low)[:, 2] > 0.9]]), lpp=30)
    assert min(z for _, _, z in hull.made_up_edge) == 4


def test_a_missing_bottom_is_refused_with_its_place(boat, reread):
    triangles = boat.mesh.vertices[boat.mesh.faces]
    with pytest.raises(hw.InputError, match=r"open over .* curved shell.*at x .* z 0\.\d"):
        reread(triangles[triangles[..., 2].max(axis=1) > 0.5], lpp=20)


def test_a_missing_band_is_refused(damage, reread):
    aft, fore = damage.box((0, -4, 0), (14, 4, 4)), damage.box((15, -4, 0), (30, 4, 4))
    with pytest.raises(hw.InputError, match="band of shell 1 m wide"):
        reread(np.concatenate([aft[damage.normals(aft)[:, 0] < 0.9], damage.no_transom(fore, None)]), lpp=30)


def test_a_surface_that_passes_through_itself_is_refused(boat, reread):
    triangles = boat.mesh.vertices[boat.mesh.faces]
    triangles[..., 1] *= np.where(triangles[..., 0] > 15, -1, 1)
    with pytest.raises(hw.InputError, match="overlaps itself"):
        reread(triangles, lpp=20)


def test_a_sheet_is_refused(reread):
    with pytest.raises(hw.InputError, match="encloses no volume"):
        reread([[(0, -4, 0), (30, 0, 0), (0, 4, 0)]], lpp=30)


def test_a_tank_stays_where_it_is_and_is_not_mirrored(damage, tmp_path):
    tank = damage.box((10, 0, 1), (14, 3, 3))
    write_stl(
        hw.Mesh(1000 * tank[1:, ::-1].reshape(-1, 3), np.arange(33).reshape(-1, 3)), path := tmp_path / "tank.stl"
    )
    with pytest.warns(UserWarning, match="tank.stl: ") as told:
        mesh = hw.read_mesh(path, unit="mm")
    assert mesh.volume == pytest.approx(24)
    assert mesh.bounds == pytest.approx(np.array([(10, 0, 1), (14, 3, 3)]))
    fuel = {"name": "fuel", "file": path, "unit": "mm", "density": 850}
    hull = hw.make_hull("box", lpp=30, breadth=8, depth=4, tank=[fuel])
    assert hull.warnings == tuple(f"tank 'fuel', {one.message}" for one in told)


def test_a_stray_body_is_warned_of(tmp_path):
    mesh = hw.make_hull("wigley", lpp=100).mesh
    vertices = np.concatenate([mesh.vertices, mesh.vertices / 20 + (50, 30, 2)])
    faces = np.concatenate([mesh.faces, mesh.faces + len(mesh.vertices)])
    write_stl(hw.Hull(lpp=100, mesh=hw.Mesh(vertices, faces)), tmp_path / "stray.stl")
    assert "1 small body clear of the hull" in " ".join(hw.read_hull(tmp_path / "stray.stl", lpp=100).warnings)
