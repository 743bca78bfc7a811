"""The geometry file of GHS: shapes of sections, components that place them, and parts made of components.

The layout is from memory of the format and from one sample. Lengths are in feet, x runs aft and y to starboard.
"""

import itertools
from pathlib import Path
from typing import NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_hull_files.loft import joined, mirrored
from hullwright_hull_files.parsing import Lines, number, some_of
from hullwright_hull_files.sections import sides_of, skin_sides

_DISPLACER = 1
_MOST_COMPONENTS = 500

_Named = list[tuple[str, hw.Surface]]


class _Component(NamedTuple):
    side: float
    effectiveness: float
    shift: list[float]
    shape: str


def read(path: Path) -> hw.Surface:
    lines = Lines(path, "GHS geometry")
    shapes: dict[str, list[Floats]] = {}
    components: dict[str, _Component] = {}
    displacers: list[tuple[str, _Component]] = []
    other_parts, plated, shape = [], set(), None
    while (mark := lines.text()) != "****":
        # The line after a shape's sections gives the thickness of its shell.
        if shape and any(map(number, mark.replace(",", " ").split())):
            plated.add(shape)
        shape = None
        if mark == "*":
            shape = lines.text().upper()
            if shape in shapes:
                raise lines.fault(f"the shape {shape[:30]} is defined twice, and one of them needs another name")
            shapes[shape] = _sections(lines)
        elif mark == "**":
            name, side, effectiveness = lines.text().upper(), lines.numbers(1)[0], lines.numbers(1)[0]
            components[name] = _Component(side, effectiveness, lines.numbers(3), lines.text().upper())
        elif mark == "***":
            name, own = lines.text(), _displacers(lines, components)
            displacers += own
            other_parts += [] if own else [name]
    if not 0 < len(displacers) <= _MOST_COMPONENTS:
        raise lines.fault(f"{len(displacers)} components displace water, where 1 to {_MOST_COMPONENTS} are taken")
    adding: _Named = []
    deducting: _Named = []
    warnings = []
    for name, component in displacers:
        if component.shape not in shapes:
            raise lines.fault(f"the component {name[:30]} has the shape {component.shape[:30]}, which is not defined")
        if share := component.effectiveness:
            (adding if share > 0 else deducting).append((name, _solid(shapes[component.shape], component)))
            warnings += _assumptions(name, shapes[component.shape], component)
        if abs(share) != 1:
            fate = "counted in full" if share > 0 else "deducted in full" if share else "left out"
            warnings.append(f"the component {name} has an effectiveness of {share:g}, and is {fate}")
        if component.shape in plated:
            warnings.append(f"the component {name} is taken to its moulded lines, without its shell's thickness")
    if not adding:
        raise lines.fault("no component adds buoyancy")
    _check_none_within(path, adding, deducting)
    if other_parts:
        warnings.append(f"left out the parts that displace no water, as tanks and sails: {some_of(other_parts)}")
    hull = joined([surface for _, surface in adding])
    return attrs.evolve(hull, warnings=tuple(warnings), unit="ft", bow="-x", deductions=tuple(deducting))


def _check_none_within(path: Path, adding: _Named, deducting: _Named) -> None:
    """GHS adds volumes up, so it keeps a component inside a deduction, which cutting would take away."""
    for (inner, body), (outer, hollow) in itertools.product(adding, deducting):
        low, high = hollow.vertices.min(axis=0), hollow.vertices.max(axis=0)
        if ((low <= body.vertices) & (body.vertices <= high)).all():
            raise hw.InputError(
                f"{path}: the component {inner[:30]} lies within the deduction {outer[:30]}, and would be cut away; "
                "shape the deduction round it"
            )


def _sections(lines: Lines) -> list[Floats]:
    sections = []
    for _ in range(lines.count(lines.numbers(1)[0], "the number of sections", least=2, most=5000)):
        x, size = lines.numbers(2)
        points = lines.count(size, "the number of a section's points", least=1, most=5000)
        sections.append(np.array([[x, *lines.numbers(2)] for _ in range(points)]))
    return sorted(sections, key=lambda section: section[0, 0])


def _displacers(lines: Lines, components: dict[str, _Component]) -> list[tuple[str, _Component]]:
    """The components of a part, unless it is a tank or a sail."""
    lines.text(blank=True)
    kind, _, _ = lines.numbers(1)[0], lines.numbers(1), lines.numbers(3)
    names = [lines.text().upper() for _ in range(lines.count(lines.numbers(1)[0], "the number of components"))]
    for name in names:
        if name not in components:
            raise lines.fault(f"the component {name[:30]} is not defined")
    return [(name, components[name]) for name in names] if kind == _DISPLACER else []


def _solid(sections: list[Floats], component: _Component) -> hw.Surface:
    """Side 0 has the shape on both sides of its own centreplane, 1 as it is, and -1 the image of that."""
    is_half = component.side == 0 and _is_to_one_side(sections)
    if is_half and not _is_pair(sections):
        halves = [section if section[0, 2] <= section[-1, 2] else section[::-1] for section in sections]
        surface = skin_sides(halves, [half * (1, -1, 1) for half in halves], deck=True)
    else:
        one, other = zip(*map(sides_of, sections), strict=True)
        surface = skin_sides(one, other, deck=True)
        surface = joined([surface, mirrored(surface, 1)]) if is_half else surface
    surface = attrs.evolve(surface, vertices=surface.vertices + component.shift)
    return mirrored(surface, 1) if component.side < 0 else surface


def _is_to_one_side(sections: list[Floats]) -> bool:
    breadths = np.concatenate(sections)[:, 1]
    return bool(breadths.min() >= -0.01 * breadths.max())


def _is_closed(section: Floats) -> bool:
    return bool(len(section) > 3 and section[:, 1].min() > 0 and (section[0] == section[-1]).all())


def _is_pair(sections: list[Floats]) -> bool:
    """Whether the sections are of one body of two: they keep off the centreplane, and close or nearly so."""

    def comes_back(y: Floats, z: Floats) -> bool:
        are_ends_inboard = max(y[0], y[-1]) < (y.min() + y.max()) / 2
        return bool(y.min() > 0.01 * y.max() and (are_ends_inboard or abs(z[-1] - z[0]) < np.ptp(z) / 2))

    outlines = [section[:, 1:].T for section in sections if len(section) > 2 and np.ptp(section[:, 1:], axis=0).all()]
    return any(map(_is_closed, sections)) or (bool(outlines) and all(comes_back(*each) for each in outlines))


def _assumptions(name: str, sections: list[Floats], component: _Component) -> list[str]:
    if component.side < 0 and component.shift[1]:
        side = "port" if component.shift[1] > 0 else "starboard"
        return [
            f"the port component {name} is shifted {abs(component.shift[1]):g} ft to {side}, since its shift is "
            "taken to be mirrored with it; if that is wrong, change the shift's sign"
        ]
    if component.side == 0 and _is_to_one_side(sections) and _is_pair(sections) and not any(map(_is_closed, sections)):
        return [
            f"the component {name} is taken for a pair, since its sections keep off the centreplane; if it is one "
            "body, start and end them on that plane"
        ]
    return []


READER = hw.HullReader(name="ghs", suffixes=(".gf", ".gf1", ".gf2"), read=read)
