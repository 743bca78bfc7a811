"""Tables and results in pandas, xarray, matplotlib and a notebook."""

import ast
import json
import pickle
from pathlib import Path

import numpy as np
import pint
import pytest

import hullwright as hw
from hullwright_sweep import sweep

pandas = pytest.importorskip("pandas")
pytest.importorskip("xarray")
pytest.importorskip("matplotlib")

GAPPY = hw.Table(heel=([0.0, 10.0], "deg"), gz=([0.5, None], "m"), name=["<a>", None], count=[None, 2])


def test_a_verdict_is_asked_for_its_checks():
    failed = hw.Result(checks=[check := hw.Check.at_least("gm", 0.1, 0.15)])
    assert (failed.passed, failed.check("gm")) == (False, check)
    assert [hw.Result(status=status).passed for status in ("pass", "error", "ok")] == [True, False, None]
    with pytest.raises(hw.MissingValueError, match="did you mean 'gm'"):
        failed.check("gm0")


def test_a_table_goes_to_pandas_and_back_with_its_gaps():
    assert hw.Table(GAPPY.to_pandas()) == hw.Table(GAPPY.to_pandas().set_index("heel")) == GAPPY
    frame = pandas.DataFrame(GAPPY)
    assert list(frame) == list(GAPPY)
    assert frame.isna().to_numpy().tolist() == [[False, False, False, True], [False, True, True, False]]
    with pytest.raises(TypeError, match="cannot be changed"):
        GAPPY["gz"] = [1, 2]


def test_results_have_a_row_for_each_place():
    results = [hw.Result(method="hull", values={"lpp": (100, "m")})]
    for condition, gm in (("low", 2), ("high", 1)):
        results.append(hw.Result(method="upright", condition=condition, values={"gm": (gm, "m")}))
        for size in (1, 2):
            results.append(
                hw.Result(method="roll", condition=condition, sea_state=f"s{size}", values={"rms": gm * size})
            )
            results.append(
                hw.Result(method="lift", condition=condition, axes={"lift": f"l{size}"}, values={"heel": size})
            )
    frame = hw.Results(results).to_pandas()
    assert (frame.index.names, len(frame)) == (["condition", "sea_state", "lift"], 8)
    assert frame.loc[("low", "s2", "l1"), ["hull.lpp", "upright.gm", "roll.rms", "lift.heel"]].tolist() == [
        100,
        2,
        4,
        1,
    ]
    assert frame.attrs["units"]["upright.gm"] == "m"
    with pytest.raises(hw.InputError, match="share the row"):
        hw.Results(results * 2).to_pandas()


def test_a_grid_is_labelled_by_its_first_columns():
    table = hw.Table(heading=([180, 180, 90], "deg"), frequency=[1, 2, 2], heave=([0.1, 0.2, 0.3], "m/m"))
    heave = table.to_xarray()["heave"]
    assert (heave.sel(heading=90, frequency=2), heave.units, heave.heading.units) == (0.3, "m/m", "deg")
    assert np.isnan(heave.sel(heading=90, frequency=1))
    with pytest.raises(hw.InputError, match="not told apart"):
        table.to_xarray("heading")


def test_a_sweep_is_labelled_by_its_keys(barge):
    case = hw.Case(hull=barge, conditions=[hw.LoadingCondition(draught=5, kg=7)], methods=["hydrostatics"])
    table = sweep(case, {"condition.kg": [6, 7], "condition.draught": [4, 5]}, workers=1)
    gm = table.to_xarray()["hydrostatics.gm"]
    assert gm.sel({"condition.kg": 6, "condition.draught": 4}).item() == pytest.approx(2 + 400 / 48 - 6)


@pytest.mark.parametrize("kind", ["graph", "polar"])
def test_every_style_is_drawn_in_the_units_of_the_first(kind):
    table = hw.Table(x=([0, 90, 180], "deg"), y=([1, 2, 3], "m"), fine=([500, None, 700], "mm"))
    styles = [hw.Series("t", "x", "y", style=style, value="y") for style in ("area", "bars", "stack", "cells")]
    series = [hw.Series("t", "x", "y"), hw.Series("t", "x", "fine", style="points"), *styles]
    plot = hw.Plot("$^$", series, kind=kind, marks=[hw.Mark(x=90), hw.Mark(y=1), hw.Mark(x=90, y=1)])
    figure = hw.Result(tables={"t": table}, plots=[plot]).to_matplotlib()
    expected = [np.pi if kind == "polar" else 180, 0.7]
    assert figure.axes[0].lines[1].get_xydata()[-1] == pytest.approx(expected)
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_tables_and_hulls_show_their_text_as_text():
    assert "<td>&lt;a&gt;</td>" in GAPPY._repr_html_()
    assert all("mathjax_ignore" in each._repr_html_() for each in (GAPPY, hw.Result(warnings=["$1 or $2"])))
    assert hw.Table(x=range(10_000))._repr_html_().count("<tr>") == 32
    shown = hw.make_hull("box", name="<b>", lpp=100, breadth=20, depth=10)._repr_html_()
    assert all(part in shown for part in ("&lt;b&gt;", "20,000 m³", "<svg"))


def test_the_notebook_finds_the_least_breadth():
    notebook = json.loads((Path(__file__).parents[3] / "docs/pages/guides/barge.ipynb").read_text(encoding="utf-8"))
    names = {}
    try:
        for cell in (cell for cell in notebook["cells"] if cell["cell_type"] == "code"):
            *statements, last = ast.parse("".join(cell["source"])).body
            exec(compile(ast.Module(statements, []), "cell", "exec"), names)
            shown = eval(ast.unparse(last), names)
            assert shown._repr_html_() or shown._repr_png_()
    finally:
        hw.unregister("reserve")
    assert [names["verdict_at"](names["breadth"] + step).passed for step in (-0.01, 0.01)] == [False, True]


def test_an_unpickled_case_gives_equal_results(barge):
    case = hw.Case(hull=barge, conditions=[hw.LoadingCondition(mass="9000 t", cog=(50, 0, 7))], methods=["gz"])
    assert hw.run(pickle.loads(pickle.dumps(case))) == hw.run(case)


def test_a_dataset_comes_back_with_its_coordinates_and_units():
    table = hw.Table(heel=([0.0, 10.0], "deg"), gz=([0.5, None], "m"))
    assert hw.Table(table.to_xarray()) == hw.Table(table.to_xarray()["gz"]) == table


def test_a_column_may_be_a_list_of_quantities():
    quantity = pint.get_application_registry().Quantity
    cells = [None, quantity(10, "ft"), quantity(2, "m")]
    assert hw.Table(a=cells) == hw.Table(pandas.DataFrame({"a": cells})) == hw.Table(a=([None, 3.048, 2.0], "m"))
    with pytest.raises(ValueError, match="mixed with bare numbers"):
        hw.Table(a=[*cells, 1])


def test_geometry_does_not_take_a_quantity_of_degrees_for_radians(barge):
    angle = pint.get_application_registry().Quantity(30, "deg")
    body = hw.afloat(barge, hw.LoadingCondition(draught=5, kg=7))
    curve = hw.RightingCurve.of_body(body)
    assert body.levers([angle]) == body.levers([30]) == pytest.approx(curve.lever(angle))
    assert (curve.area(0, angle), curve.maximum(0, angle)) == (curve.area(0, 30), curve.maximum(0, 30))
    assert hw.Waterplane(level=4, heel=angle).heel == 30


def test_names_that_clash_lose_no_number_and_no_warning():
    values = {"status": 3, "warnings": 4, "gm": (5, "m")}
    result = hw.Result(method="m", values=values, checks=[hw.Check.at_least("gm", 1, 2)], warnings=["doubt"])
    names = ["status", "status.value", "warnings", "warnings.value", "gm", "gm.checked"]
    assert [hw.Results([result]).to_pandas()[f"m.{name}"][0] for name in names] == ["fail", 3, "doubt", 4, 5, 1]
    unlike = [hw.Result(method="m", condition=unit, values={"a": (1, unit)}) for unit in ("m", "s")]
    with pytest.raises(hw.InputError, match=r"m\.a is in 's'"):
        hw.Results(unlike).to_pandas()


def test_a_polar_starts_at_zero_and_goes_all_round():
    table = hw.Table(x=([0, 90, 180, 270], "deg"), y=[5, 6, 7, 6])
    plot = hw.Plot("", [hw.Series("t", "x", "y", label) for label in ("_a", "b")], kind="polar")
    axes = hw.Result(tables={"t": table}, plots=[plot]).to_matplotlib().axes[0]
    assert (axes.get_ylim()[0], len(axes.get_legend().texts)) == (0, 2)
    assert axes.lines[0].get_xydata()[-1] == pytest.approx([2 * np.pi, 5])
