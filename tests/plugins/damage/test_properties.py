"""What must hold for any hull and any space, tried on a shaped one."""

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hullwright as hw
from hullwright_damage.afloat.ship import Ship

LOADING = hw.LoadingCondition(draught=4, kg=4.6, trim=0.3)
BOXES = st.builds(
    lambda x, length, y, z: ((x, x + length), (-9.0, y), (z, 20.0)),
    st.floats(3, 55),
    st.floats(4, 20),
    st.floats(-1, 9),
    st.floats(-1, 3),
)
SHARES = st.floats(0.3, 1)


@pytest.fixture(scope="module")
def shaped():
    """A hull with flare, a fine bow and a narrower stern, whose sides are exact mirror images."""
    import manifold3d

    stations = ((0, 2, 5), (20, 5, 7), (55, 5, 7), (80, 0.5, 2))
    corners = [(x, side * y, z) for x, low, high in stations for y, z in ((low, 0), (high, 8)) for side in (1, -1)]
    solid = manifold3d.Manifold.hull_points(np.array(corners, dtype=float)).to_mesh64()
    vents = [hw.Opening(at=(40, 4, 10), both_sides=True)]
    return hw.Hull(lpp=80, mesh=hw.Mesh(solid.vert_properties[:, :3], solid.tri_verts), openings=vents)


def ship_with(hull, boxes, permeability):
    spaces = [{"name": str(at), "box": box, "permeability": permeability} for at, box in enumerate(boxes)]
    return Ship.of(attrs.evolve(hull, extra={"compartment": spaces}), LOADING)


def figures(hull, boxes, permeability, sign=1):
    state = ship_with(hull, boxes, permeability).flood(range(len(boxes)))
    return state.fate, [
        each
        for side in state.sides[::sign]
        for each in (sign * side.side, side.heel, side.waterplane.level, side.range, side.max_gz)
    ]


@settings(max_examples=10)
@given(box=BOXES, permeability=SHARES)
def test_a_mirrored_damage_gives_the_mirrored_result(shaped, box, permeability):
    fate, found = figures(shaped, [box], permeability)
    mirrored = box[0], (-box[1][1], -box[1][0]), box[2]
    assert figures(shaped, [mirrored], permeability, -1) == (fate, approx(found, abs=1e-5))


@settings(max_examples=10)
@given(box=BOXES, permeability=SHARES, share=st.floats(0.2, 0.8), is_deck=st.booleans())
def test_a_compartment_floods_the_same_in_two_parts(shaped, box, permeability, share, is_deck):
    (aft, forward), across, (bottom, top) = box
    x, z = aft + share * (forward - aft), 3 + 4 * share
    parts = [((aft, x), across, box[2]), ((x, forward), across, box[2])]
    parts = [(box[0], across, (bottom, z)), (box[0], across, (z, top))] if is_deck else parts
    fate, found = figures(shaped, [box], permeability)
    assert figures(shaped, parts, permeability) == (fate, approx(found, abs=1e-5))


@settings(max_examples=3)
@given(box=BOXES)
def test_a_permeability_of_zero_leaves_her_intact(shaped, box):
    intact = hw.compute("gz", shaped, LOADING).data[0]
    side = ship_with(shaped, [box], 0).flood([0]).sides[0]
    end = min(intact.downflooding_angle, intact.vanishing_angle())
    assert [side.heel, side.range, side.max_gz] == approx([0, end, intact.maximum(0, end)[1]], abs=1e-6)


@settings(max_examples=10)
@given(box=BOXES, permeability=SHARES)
def test_her_floodwater_as_a_weight_floats_her_at_the_same_waterline(shaped, box, permeability):
    ship = ship_with(shaped, [box], permeability)
    final = ship.flood([0])
    for lost in final.sides[:1]:
        water = {0: ship.floodwater(final)[0] / 1025}
        plane, levels = ship.holding(water).settled(attrs.evolve(lost.waterplane, heel=lost.waterplane.heel + 0.3))
        assert attrs.astuple(plane)[:3] == approx(attrs.astuple(lost.waterplane)[:3], abs=1e-5)
        assert levels == approx([plane.level], abs=1e-5)


@settings(max_examples=15)
@given(box=BOXES, enough_range=st.floats(5, 50), enough_gz=st.floats(0.05, 1.5))
def test_stopping_early_changes_nothing_below_the_caps(shaped, box, enough_range, enough_gz):
    for side in ship_with(shaped, [box], 0.95).flood([0]).sides:
        capped = side.up_to(enough_range, enough_gz)
        assert capped == approx((min(side.range, enough_range), min(side.max_gz, enough_gz)), abs=1e-6)


def test_a_slice_is_lost_as_a_compartment_is_in_calm_water_and_on_a_wave(shaped):
    ship = ship_with(shaped, [((50, 62), (-9, 9), (-1, 9))], 0.9)
    lost = hw.LostSpaces(shaped.mesh, hw.slice_mesh(shaped.mesh, [50, 62])).losing({0: 0.9})
    sliced, whole = ship.losing(lost).body, ship.flood([0]).body
    assert sliced.slopes([0, 25]) == approx(whole.slopes([0, 25]), abs=1e-6)
    wave = hw.Wave(length=80, height=2, crest=56)
    plane = sliced.on_wave(wave).waterplane(10)
    left = shaped.mesh.immerse(plane).volume - 0.9 * ship.layout.rooms[0].mesh.immerse(plane).volume
    assert left == approx(ship.intact.volume, rel=1e-8)
