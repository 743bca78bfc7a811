"""Rhino, DXF, Gmsh and VRML files, deductions and several files as one hull, against volumes by hand."""

import itertools
import subprocess
import sys

import numpy as np
import pytest

import hullwright as hw

CUBE = np.array(list(itertools.product((0.0, 1.0), repeat=3)))
QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
BOX = CUBE * (30, 8, 4) - (0, 4, 0)


def the_box(path, **keys):
    """Check that a file holds the box 30 by 8 by 4, and give its warnings."""
    hull = hw.read_hull(path, lpp=30, **keys)
    assert hull.mesh.bounds == pytest.approx(np.array([(0, -4, 0), (30, 4, 4)]), abs=1e-5)
    assert hull.mesh.volume == pytest.approx(960)
    return "\n".join(hull.warnings)


def write_obj(path, points, faces=QUADS):
    lines = ["v {} {} {}".format(*point) for point in points]
    path.write_text("\n".join(lines + ["f " + " ".join(str(corner + 1) for corner in face) for face in faces]))
    return path


@pytest.fixture
def rhino():
    return pytest.importorskip("rhino3dm")


def rhino_mesh(rhino, points, faces=QUADS):
    mesh = rhino.Mesh()
    for point in points:
        mesh.Vertices.Add(*point)
    for face in faces:
        mesh.Faces.AddFace(*face)
    return mesh


def rhino_model(rhino, unit="Meters"):
    model = rhino.File3dm()
    model.Settings.ModelUnitSystem = getattr(rhino.UnitSystem, unit)
    for name in ("Hull", "Old"):
        layer = rhino.Layer()
        layer.Name, layer.Visible = name, name == "Hull"
        model.Layers.Add(layer)
    return model


def test_rhino_blocks_units_and_hidden_layers(rhino, tmp_path):
    model, old = rhino_model(rhino, "Millimeters"), rhino.ObjectAttributes()
    third = rhino_mesh(rhino, BOX * (1000 / 3, 1000, 1000))
    index = model.InstanceDefinitions.Add(
        "a", "", "", "", rhino.Point3d(0, 0, 0), (third,), (rhino.ObjectAttributes(),)
    )
    for x in (0, 10_000, 20_000):
        move = rhino.Transform.Translation(x, 0, 0)
        model.Objects.AddInstanceObject(rhino.InstanceReference(model.InstanceDefinitions[index].Id, move))
    old.LayerIndex = 1
    model.Objects.AddMesh(rhino_mesh(rhino, BOX * (1000, 2000, 1000)), old)
    model.Objects.AddPoint(0, 0, 0)
    model.Write(str(path := tmp_path / "a.3dm"))
    said = the_box(path)
    assert all(words in said for words in ("hidden layer Old (1)", "points", "from mm"))
    assert hw.read_hull(path, lpp=30, layers="old").mesh.volume == pytest.approx(1920)
    with pytest.raises(hw.InputError, match="choose from Hull, Old"):
        hw.read_hull(path, lpp=30, layers="Shell")
    for version in (4, 5, 7):
        model.Write(str(path), version)
        the_box(path)
    path.write_bytes(path.read_bytes()[:2000])
    with pytest.raises(hw.InputError, match=r"a\.3dm.*cut short"):
        the_box(path)


@pytest.mark.parametrize("version", [4, 8])
def test_a_damaged_byte_in_a_rhino_mesh_is_never_read(rhino, tmp_path, version):
    model = rhino_model(rhino)
    model.Objects.AddMesh(rhino_mesh(rhino, BOX))
    model.Write(str(path := tmp_path / "a.3dm"), version)
    assert hw.read_mesh(path).volume == pytest.approx(960)
    content = path.read_bytes()
    mesh = content.index(bytes.fromhex("e4d4d74e47e9d311"))
    for at in range(mesh, mesh + 400, 7):
        path.write_bytes(content[:at] + bytes([content[at] ^ 0x55]) + content[at + 1 :])
        with pytest.raises(hw.InputError, match="damaged"):
            hw.read_mesh(path)


# SetMesh frees its mesh twice, so the files are written by a process that frees nothing.
WRITE_NURBS = f"""
import os, sys, rhino3dm as rhino
box, kept = rhino.Box(rhino.BoundingBox(0, -4, 0, 30, 4, 4)), []
brep, extrusion = rhino.Brep.CreateFromBox(box), rhino.Extrusion.CreateBoxExtrusion(box, True)
def save(name):
    for kind, shape in (("Brep", brep), ("Extrusion", extrusion)):
        kept.append(model := rhino.File3dm())
        model.Settings.ModelUnitSystem = rhino.UnitSystem.Meters
        getattr(model.Objects, "Add" + kind)(shape)
        model.Write(os.path.join(sys.argv[1], name + kind + ".3dm"))
save("bare")
for owner, faces in [(extrusion, {QUADS}), *((brep.Faces[i], [face]) for i, face in enumerate({QUADS}))]:
    kept += [owner, mesh := rhino.Mesh()]
    for point in {BOX.tolist()}:
        mesh.Vertices.Add(*point)
    for face in faces:
        mesh.Faces.AddFace(*face)
    owner.SetMesh(mesh, rhino.MeshType.Render)
save("meshed")
os._exit(0)
"""


def test_rhino_nurbs_are_read_by_their_render_meshes_or_refused(rhino, tmp_path):
    subprocess.run([sys.executable, "-c", WRITE_NURBS, tmp_path], check=True)
    for kind in ("Brep", "Extrusion"):
        with pytest.raises(hw.InputError, match=r"no mesh saved.*Save small.*STEP"):
            the_box(tmp_path / f"bare{kind}.3dm")
        assert "render meshes" in the_box(tmp_path / f"meshed{kind}.3dm")


def draw(layout, kind, points):
    if kind == "3DFACE":
        for quad in QUADS:
            layout.add_3dface(points[list(quad)])
    elif kind == "polyface":
        layout.add_polyface().append_faces([[tuple(points[i]) for i in quad] for quad in QUADS])
    elif kind == "MESH":
        with layout.add_mesh().edit_data() as data:
            data.vertices, data.faces = points.tolist(), QUADS
    else:
        tube = layout.add_polymesh((2, 4))
        for m, (n, corner) in itertools.product(range(2), enumerate((0, 1, 3, 2))):
            tube.set_mesh_vertex((m, n), points[4 * m + corner])
        tube.close(False, True)
        for quad in QUADS[:2]:
            layout.add_3dface(points[list(quad)])


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("kind", ["3DFACE", "polyface", "polymesh", "MESH"])
@pytest.mark.filterwarnings("ignore:a.dxf")
def test_dxf_entities_in_nested_inserts(tmp_path, kind, form):
    document = pytest.importorskip("ezdxf").new(units=5)
    draw(document.blocks.new("cube", base_point=(5, 0, 0)), kind, np.add(CUBE, (5, 0, 0)))
    sizes = {"xscale": 800, "yscale": -1000, "zscale": 400, "rotation": 90}
    document.blocks.new("third").add_blockref("cube", (0, -400, 0), dxfattribs=sizes)
    space = document.modelspace()
    space.add_blockref("third", (0, 0, 0)).grid(size=(1, 3), spacing=(1, 1000))
    document.layers.add("Old").freeze()
    space.add_blockref("third", (0, 0, 400), dxfattribs={"layer": "Old"})
    space.add_line((0, 0), (1, 1))
    document.saveas(path := tmp_path / "a.dxf", fmt=form)
    said = the_box(path)
    assert all(words in said for words in ("hidden layer Old (1)", "LINE entities (1)", "from cm"))
    assert hw.read_mesh(path, layers="Old").volume == pytest.approx(320)


def test_a_dxf_solid_is_refused_unless_its_layer_is_passed_over(tmp_path):
    document = pytest.importorskip("ezdxf").new("R2010")
    draw(document.modelspace(), "3DFACE", BOX)
    document.modelspace().add_3dsolid({"layer": "Keel"}).sat = ["700 0 1 0"]
    document.saveas(path := tmp_path / "a.dxf")
    path.write_text(path.read_text().replace("\n30.0\n", "\n3.0D+01\n"))
    with pytest.raises(hw.InputError, match=r"3DSOLID.*Keel"):
        the_box(path)
    assert "layer Keel" in the_box(path, layers="0")


def write_gmsh(path, points, cells, version="2.2", binary=False, **more):
    meshio = pytest.importorskip("meshio")
    meshio.gmsh.write(path, meshio.Mesh(points, cells, **more), version, binary)
    return path


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize("version", ["2.2", "4.1"])
@pytest.mark.parametrize(
    ("kind", "nodes"),
    [
        ("quad", QUADS),
        ("hexahedron", [(0, 4, 6, 2, 1, 5, 7, 3)]),
        ("wedge", [(0, 4, 6, 1, 5, 7), (0, 6, 2, 1, 7, 3)]),
        ("pyramid", [(*quad, 7) for quad in QUADS if 7 not in quad]),
        ("tetra", [(0, a, a + b, 7) for a, b in itertools.permutations((1, 2, 4), 2)]),
    ],
)
def test_gmsh_elements_of_the_first_order(tmp_path, kind, nodes, version, binary):
    the_box(write_gmsh(tmp_path / "a.msh", BOX, [(kind, np.array(nodes))], version, binary))


@pytest.mark.parametrize("kind", ["tetra10", "triangle6", "quad8", "quad9", "hexahedron20", "hexahedron27"])
def test_gmsh_elements_of_the_second_order_follow_a_parabolic_camber(tmp_path, kind):
    tetras = [(0, a, a + b, 7) for a, b in itertools.permutations((1, 2, 4), 2)]
    edges = "01 12 23 30 45 56 67 74 04 15 26 37"
    corners, middles = {
        "tetra10": (tetras, "01 12 20 03 13 23"),
        "triangle6": ([own for a, b, c, d in QUADS for own in ((a, b, c), (a, c, d))], "01 12 20"),
        "quad8": (QUADS, edges[:11]),
        "quad9": (QUADS, edges[:11] + " 0123"),
        "hexahedron20": ([(0, 4, 6, 2, 1, 5, 7, 3)], edges),
        "hexahedron27": ([(0, 4, 6, 2, 1, 5, 7, 3)], edges + " 0374 1265 0154 3267 0123 4567 06"),
    }[kind]
    nodes = [
        [*BOX[list(own)], *(BOX[[own[int(i)] for i in span]].mean(axis=0) for span in middles.split())]
        for own in corners
    ]
    points, cells = np.unique(np.reshape(nodes, (-1, 3)), axis=0, return_inverse=True)
    points[:, 2] += (points[:, 2] == 4) * (1 - (points[:, 1] / 4) ** 2)
    path = write_gmsh(tmp_path / "a.msh", points, [(kind, cells.reshape(len(corners), -1))])
    # Six chords hold 35/36 of a parabola's area.
    assert hw.read_hull(path, lpp=30).mesh.volume == pytest.approx(960 + 2 / 3 * 240 * 35 / 36)


def test_gmsh_groups_part_a_hull_from_its_domain(tmp_path):
    tags = [np.repeat([1, 2], 6)]
    path = write_gmsh(
        tmp_path / "a.msh",
        np.vstack([BOX, BOX * 5 - (50, 0, 8)]),
        [("quad", np.vstack([QUADS, np.add(QUADS, 8)]))],
        cell_data={"gmsh:physical": tags, "gmsh:geometrical": tags},
        field_data={"hull": np.array([1, 2]), "far": np.array([2, 2])},
    )
    assert "but those of hull" in the_box(path, groups="hull")
    with pytest.raises(hw.InputError, match="hull, far"):
        the_box(path, groups="ship")
    with pytest.raises(hw.InputError, match=r'CFD domain.*groups = \["hull"\]'):
        the_box(path)


@pytest.mark.parametrize(("hole", "is_hull"), [((1, 1, 1), False), ((1, 1, 2), False), ((1, 1, slice(3)), True)])
@pytest.mark.filterwarnings("ignore:a.msh")
def test_cells_round_a_hull_are_refused_but_a_pontoon_with_a_moonpool_is_read(tmp_path, hole, is_hull):
    is_filled = np.ones((3, 3, 3), bool)
    is_filled[hole] = False
    points = np.indices((4, 4, 4)).reshape(3, -1).T * (30.0, 8, 4.0)
    corners = CUBE[[0, 4, 6, 2, 1, 5, 7, 3]].astype(int)
    cells = (np.argwhere(is_filled)[:, None] + corners) @ (16, 4, 1)
    path = write_gmsh(tmp_path / "a.msh", points, [("hexahedron", cells)])
    if is_hull:
        assert hw.read_mesh(path).volume == pytest.approx(24 * 960)
    else:
        with pytest.raises(hw.InputError, match=r"CFD domain.*physical group"):
            hw.read_mesh(path)


def test_a_gmsh_file_with_only_some_surfaces_in_a_group_is_read_whole(tmp_path):
    pytest.importorskip("meshio")
    nodes = [*map(str, range(1, 9)), *("{} {} {}".format(*point) for point in BOX)]
    quads = ["{} {} {} {} {}".format(index, *np.add(quad, 1)) for index, quad in enumerate(QUADS, 1)]
    sections = {
        "MeshFormat": ["4.1 0 8"],
        "PhysicalNames": ["1", '2 1 "shell"'],
        "Entities": ["0 0 2 0", "1 0 -4 0 30 4 4 1 1 0", "2 0 -4 4 30 4 4 0 0"],
        "Nodes": ["1 8 1 8", "2 1 0 8", *nodes],
        "Elements": ["2 6 1 6", "2 1 3 5", *quads[:5], "2 2 3 1", quads[5]],
    }
    text = "".join("\n".join([f"${name}", *lines, f"$End{name}", ""]) for name, lines in sections.items())
    (path := tmp_path / "a.msh").write_text(text.replace("30.0", "3.0D1"))
    assert the_box(path) == ""


POINTS = "point [" + ", # a corner\n".join("{} {} {}".format(*point) for point in CUBE) + "]"
INDICES = "coordIndex [" + ",-1,".join(",".join(map(str, quad)) for quad in QUADS) + "]"
VRML = {
    1: f"""#VRML V1.0 ascii
        Separator {{ Separator {{ Scale {{ scaleFactor 9 9 9 }} }} ShapeHints {{ vertexOrdering CLOCKWISE }}
        Coordinate3 {{ {POINTS} }} Group {{ Translation {{ translation 0 -4 0 }} }}
        MatrixTransform {{ matrix 15 0 0 0  0 8 0 0  0 0 4 0  15 0 0 1 }} DEF half IndexedFaceSet {{ {INDICES} }}
        Translation {{ translation -1 0 0 }} USE half IndexedLineSet {{ }} }}""",
    2: f"""#VRML V2.0 utf8
        WorldInfo {{ title "a }} # b" }} PROTO Unused [ field SFFloat a 1 ] {{ Sphere {{ }} }}
        DEF half Transform {{ rotation 0 0 2 {np.pi / 2} scale 8 1.5D+01 4 translation 15 -4 0 children Shape {{
          appearance Appearance {{ }} geometry IndexedFaceSet {{ solid FALSE coord Coordinate {{ {POINTS} }} {INDICES}
        }} }} }}
        Transform {{ center 15 0 0 scale -1 1 1 children [ USE half Shape {{ geometry IndexedLineSet {{ }} }} ] }}
        Switch {{ choice [ Shape {{ geometry Box {{ size 99 99 99 }} }} ] }}""",
}


@pytest.mark.parametrize("version", VRML)
def test_vrml_under_its_transforms(tmp_path, version):
    (path := tmp_path / "a.wrl").write_text(VRML[version])
    assert "IndexedLineSet nodes (1)" in the_box(path)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("IndexedLineSet", "Cylinder", "line 13: a Cylinder"),
        ("USE half", 'Inline { url "keel.wrl" }', "Inline"),
        ("USE half", "USE other", "not defined"),
        ("99 } } ] }", "99", "cut short"),
        ("15 -4 0", "15 -4", "translation"),
    ],
)
def test_vrml_that_is_not_understood_is_refused(tmp_path, old, new, cause):
    (path := tmp_path / "a.wrl").write_text(VRML[2].replace(old, new))
    with pytest.raises(hw.InputError, match=cause):
        the_box(path)


@pytest.mark.parametrize(
    ("name", "module", "extra"),
    [("a.3dm", "rhino3dm", "rhino"), ("a.dxf", "ezdxf", "dxf"), ("a.msh", "meshio", "gmsh")],
)
def test_a_missing_library_gives_the_install_command(tmp_path, monkeypatch, name, module, extra):
    monkeypatch.setitem(sys.modules, module, None)
    (tmp_path / name).write_text("3D Geometry File Format $MeshFormat 2.2 0 $EndElements")
    with pytest.raises(hw.InputError, match=rf"pip install 'hullwright\[{extra}\]'"):
        the_box(tmp_path / name)


def test_several_files_make_one_hull_each_in_its_unit(tmp_path):
    shell, deck = write_obj(tmp_path / "a.obj", BOX, QUADS[:3]), write_obj(tmp_path / "b.obj", BOX, QUADS[3:])
    assert the_box([shell, deck]) == ""
    assert hw.inspect_hull([shell, deck]).keys["file"] == (shell, deck)
    corners = "\n".join("{} {} {}".format(*BOX[i] / 0.3048) for quad in QUADS[3:] for i in quad)
    (feet := tmp_path / "b.gdf").write_text(f"\n1 32.2\n0 0\n3\n{corners}")
    with pytest.raises(hw.InputError, match="give `unit`"):
        the_box([shell, feet])
    assert "b.gdf: converted from ft" in the_box([shell, feet], unit="m")


def test_a_warped_panel_is_warned_of_with_the_volume_between_its_diagonals(tmp_path):
    points = BOX.copy()
    points[7, 2] += 1
    volumes = []
    for top in ((1, 5, 7, 3), (5, 7, 3, 1)):
        hull = hw.read_hull(write_obj(tmp_path / "a.obj", points, [*QUADS[:5], top]), lpp=30, mirror=False)
        volumes.append(hull.mesh.volume)
        assert "1 of the panels is warped" in hull.warnings[0]
        assert f"about {100 * 40 / hull.mesh.volume:.2g} %" in hull.warnings[0]
    assert volumes == pytest.approx([1040, 1000])


@pytest.mark.parametrize(
    ("foot", "head", "wet"), [(0, 10, 5), (2, 4, 2), (1, 10, 4), (-3, 2, 2)], ids=["through", "shut", "open", "outside"]
)
def test_a_ghs_deduction_is_cut_out(tmp_path, foot, head, wet):
    def shape(name, ends, half, low, high):
        return f"*\n{name}\n2\n" + "".join(f"{x},4\n0,{low}\n{half},{low}\n{half},{high}\n0,{high}\n" for x in ends)

    (path := tmp_path / "a.gf").write_text(
        f"Barge\n{shape('A', (-100, 0), 20, 0, 10)}.1,.1,0\n{shape('B', (-80, -20), 12, foot, head)}"
        "**\nHULL\n0\n1\n0,0,0\nA\n**\nWELL\n0\n-1\n0,0,0\nB\n***\nHULL\nSEA\n1\n1.025\n0,0,0\n2\nWELL\nHULL\n****\n"
    )
    hull = hw.read_hull(path, lpp="100 ft")
    volume = hull.mesh.immerse(hw.Waterplane(level=5 * 0.3048)).volume
    assert volume == pytest.approx((100 * 40 * 5 - 60 * 24 * wet) * 0.3048**3)
    assert "deducted WELL" in hull.warnings[-1]
    assert ("outside the hull" in hull.warnings[-1]) == (foot < 0)
    assert "shell's thickness" in hull.warnings[0]


def barge_with_tunnel(folder, outline, side=0, shift=0, name="B"):
    """The barge is 100 by 40 by 10 ft, and the deduction runs over her last 30 ft."""

    def shape(name, aft, points):
        return f"*\n{name}\n2\n" + "".join(
            f"{x},{len(points.split())}\n{points.replace(' ', chr(10))}\n" for x in (aft, 0)
        )

    (path := folder / "a.gf").write_text(
        f"Barge\n{shape('A', -100, '0,0 20,0 20,10')}{shape(name, -30, outline)}**\nHULL\n0\n1\n0,0,0\nA\n"
        f"**\nWELL\n{side}\n-1\n0,{shift},0\n{name}\n***\nHULL\nSEA\n1\n1.025\n0,0,0\n2\nWELL\nHULL\n****\n"
    )
    return hw.read_hull(path, lpp="100 ft")


@pytest.mark.parametrize(
    ("outline", "side", "shift", "area", "y", "said"),
    [
        ("5,0 10,0 10,3 5,3", 0, 0, 30, 0, "a pair"),
        ("10,0 10,3 5,3 5,0", 0, 0, 30, 0, "a pair"),
        ("5,0 10,0 10,3 5,3 5,0", 0, 4, 30, -4, ""),
        ("5,0 10,0 10,3", 0, 0, 60, 0, ""),
        ("5,0 10,0 10,3 5,3", -1, 4, 15, 11.5, "4 ft to port"),
    ],
    ids=["open pair", "pair open below", "shifted pair", "one with a flat", "shifted to port"],
)
def test_a_ghs_tunnel_off_the_centreplane(tmp_path, outline, side, shift, area, y, said):
    hull = barge_with_tunnel(tmp_path, outline, side, shift)
    found, volume = hull.mesh.immerse(hw.Waterplane(level=5 * 0.3048)), 20_000 - 30 * area
    assert found.volume == pytest.approx(volume * 0.3048**3)
    assert found.centre[1] == pytest.approx(-30 * area * y / volume * 0.3048, abs=1e-9)
    assert [said in text for text in hull.warnings if "component" in text] == [True] * bool(said)


def test_a_ghs_shape_that_is_defined_twice_is_refused(tmp_path):
    with pytest.raises(hw.InputError, match="A is defined twice"):
        barge_with_tunnel(tmp_path, "0,0 10,0 10,3", name="A")


def test_iges_surfaces_without_their_limits_are_read_and_hidden_ones_named(tmp_path):
    pytest.importorskip("OCP")
    sections = {"S": ["box"], "G": [",,1Hh,1Hh,1Hx,1Hx,32,38,6,308,15,1Hh,1.0,6,1HM,1,0.01,,0.0001,100.;"]}
    sections |= {"D": [], "P": []}
    for index, (a, b, c, d) in enumerate([*QUADS, QUADS[0]]):
        rows = ["128,1,1,1,1,0,0,1,0,0,2.,2.,3.,3.,0.,0.,5.,5.,1.,1.,1.,1.,"]
        rows.append(",".join(f"{value:g}" for value in BOX[[a, b, d, c]].ravel()) + (";" if index else ",2,3,0,5;"))
        sections["D"] += [f"{128:8}{2 * index + 1:8}{'0':>8}".ljust(64) + f"0{int(index == 6)}000000"]
        sections["D"] += [f"{128:8}{0:8}{0:8}{2:8}{0:8}"]
        sections["P"] += [f"{row:64}{2 * index + 1:8}" for row in rows]
    sections["T"] = ["S      1G      1D     14P     14"]
    lines = [f"{line:72}{letter}{n:7}\n" for letter, own in sections.items() for n, line in enumerate(own, 1)]
    (path := tmp_path / "a.igs").write_text("".join(lines))
    assert "1 of the file's surfaces are hidden" in the_box(path)
