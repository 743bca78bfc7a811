import contextlib
import json
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullwright as hw
from hullwright.files.toml import read_toml
from hullwright.files.toml_typing import mend


def read(folder, text):
    (folder / "case.toml").write_text(f"format = 1\n{text}\n", encoding="utf-8")
    return read_toml(folder / "case.toml", newest_format=1)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r'file = "hulls\new.stl"', r"hulls\new.stl"),
        (r'file = "C:\Users\me\tank.stl"', r"C:\Users\me\tank.stl"),
        (r'file = "hulls\\new.stl"', r"hulls\new.stl"),
        (r'file = "\\server\ships\a.stl"', r"\\server\ships\a.stl"),
        (r'file = "caf\u00e9.stl"', "café.stl"),
        (r'rules = ["rules\fleet.toml"]', [r"rules\fleet.toml"]),
        (r'title = "One\nsee a.pdf"', "One\nsee a.pdf"),
        ("name = “full load”", "full load"),
        ("name = „Abfahrt“  # it’s “fine”", "Abfahrt"),
        ("name = ‘ballast’", "ballast"),
        ('name = "the “Ark” isn’t True"', "the “Ark” isn’t True"),
        ("trim\u00a0=\u00a0−1.5", -1.5),
        ("cog＝[１，２]", [1, 2]),
        ("flag = True", True),
        ("heels = [0,10,20]", [0, 10, 20]),
        ("box = [[0,1], [2,3]]\n```", [[0, 1], [2, 3]]),
    ],
)
def test_typing_with_one_meaning_gives_that_meaning(tmp_path, typed, meant):
    assert list(read(tmp_path, typed).values()) == [meant]


@pytest.mark.parametrize(
    ("typed", "cure"),
    [
        ("lpp = 100,5", "decimal point"),
        ("heels = [0, 2,5, 5]", "write 2.5 or 2, 5"),
        ("cog = [50,5; 0; 7]", "commas"),
        ("mass = 8635 t", "in quotes"),
        ("shape = box", "text goes in quotes"),
        ("kg = .5", "like 0.5"),
        ("lpp: 100", "equals sign"),
        ("fill = { fore peak = 0.5 }", "key with blanks"),
        ('name = "open', "close the quotes"),
        ('folder = "out\\"', "backslash"),
        ("format = 1", "twice"),
        ("heels = [0, 5", "bracket"),
    ],
)
def test_other_faults_name_line_and_cure(tmp_path, typed, cure):
    with pytest.raises(hw.InputError, match=f"case.toml, line 2: .*{cure}"):
        read(tmp_path, typed)


@given(st.text(st.characters(exclude_characters="\x7f", exclude_categories=["Cs"])))
def test_valid_prose_reads_as_tomllib_reads_it(text):
    typed = f"title = {json.dumps(text, ensure_ascii=False)}"
    assert tomllib.loads(mend(typed)) == {"title": text}


@settings(max_examples=150)
@given(st.lists(st.sampled_from([*"\"'“”\\[]{},=#\n 1.", "a", '"""', "True", "file"]), max_size=25))
def test_any_typing_gives_keys_or_an_input_error(tmp_path_factory, pieces):
    with contextlib.suppress(hw.InputError):
        assert isinstance(read(tmp_path_factory.getbasetemp(), "".join(pieces)), dict)


def test_a_long_dotted_key_is_refused_before_it_is_parsed(tmp_path):
    with pytest.raises(hw.InputError, match="line 2: it nests deeper"):
        read(tmp_path, "a" + '.a . "b"' * 50_000 + " = 1")


def test_a_change_to_what_was_read_does_not_reach_the_next_reader(tmp_path):
    read(tmp_path, "hull.cog = [1, 2]")["hull"]["cog"].clear()
    assert read(tmp_path, "hull.cog = [1, 2]") == {"hull": {"cog": [1, 2]}}
