"""Register the example ships."""

from pathlib import Path

import hullwright as hw

HULLWRIGHT_LAZY = True


def _files() -> dict[str, str | bytes]:
    from hullwright_examples.lines import half_surface

    case = (Path(__file__).parent / "ship" / "ship.toml").read_text(encoding="utf-8")
    return {"ship.toml": case, "ship.stl": hw.as_stl(hw.loft(half_surface()))}


def _workboat_files() -> dict[str, str | bytes]:
    from hullwright_examples.workboat_lines import half_surface

    folder = Path(__file__).parent / "workboat"
    texts = {name: (folder / name).read_text(encoding="utf-8") for name in ("workboat.toml", "office.toml", "logo.svg")}
    return {**texts, "workboat.stl": hw.as_stl(hw.loft(half_surface()))}


def _tanker_files() -> dict[str, str | bytes]:
    from hullwright_examples.tanker_lines import half_surface

    case = (Path(__file__).parent / "tanker" / "tanker.toml").read_text(encoding="utf-8")
    return {"tanker.toml": case, "tanker.stl": hw.as_stl(hw.loft(half_surface()))}


def _strength_files() -> dict[str, str | bytes]:
    case = (Path(__file__).parent / "strength" / "strength.toml").read_text(encoding="utf-8")
    return {"strength.toml": case, "ship.stl": _files()["ship.stl"]}


@hw.hookimpl
def hullwright_examples() -> list[hw.Example]:
    return [
        hw.Example(name="ship", summary="A 120 m general cargo ship in three loading conditions", files=_files),
        hw.Example(name="strength", summary="The cargo ship, from her hull to her fatigue life", files=_strength_files),
        hw.Example(
            name="workboat",
            summary="A 25 m workboat, from her inclining test to her stability booklet",
            files=_workboat_files,
            outputs=("booklet.pdf", "booklet.html"),
        ),
        hw.Example(name="tanker", summary="A 90 m tanker in every damage that MARPOL assumes", files=_tanker_files),
    ]
