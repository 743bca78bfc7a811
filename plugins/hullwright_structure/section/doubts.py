"""What in a section may be meant, but is more often one of the slips that drawings invite."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from hullwright_structure.section.joints import free_edges
from hullwright_structure.section.midship import MidshipSection
from hullwright_structure.section.plate import Plate, ends_of, nearest_on

_CLOSE = 0.01
"""Plates that run side by side within this share of the section's size leave no room to weld them."""
_PARALLEL = np.cos(np.radians(5))


def doubts(section: MidshipSection) -> Iterator[str]:
    """The warnings, each with its cure."""
    plates, built = section.plates, section.built
    y, close = ends_of(plates)[..., 0], _CLOSE * max(section.breadth, section.depth)
    if free := free_edges(section.strakes):
        names = _listed(plates[plate] for plate, _ in free)
        yield f"an edge of {names} is welded to nothing; if it should be, correct its points"
    if min(-y.min(), y.max()) < close < section.breadth and any(abs(y[edge]) < close for edge in free):
        yield "the section stops at the centreline and counts as it stands; if it is a half, drop symmetric = false"
    if outside := _listed(_stiffened_outside(section)):
        yield f"the stiffeners of {outside} stand outside the section; to put them inside, swap the plate's two points"
    yield from _twins(plates, close)
    if buried := _listed(_with_buried_stiffeners(section)):
        yield (
            f"a stiffener of {buried} lies in another plate, and that steel counts twice; end the plate there, and "
            "give each part its own stiffeners"
        )
    lever = section.deck_lever(built)
    if lever > 1.02 * (section.deck - built.neutral_axis):
        yield (
            f"the plating above the deck at z = {section.deck:g} m counts as a continuous trunk or coaming, and sets "
            "the deck's modulus; leave it out if it does not run through the midship region"
        )
    if abs(built.product_of_inertia) / built.horizontal_inertia * section.breadth / 2 > 0.02 * lever:
        yield (
            "the section is not symmetric and bends sideways too; its bending stresses allow for that, but its moduli, "
            "shear and capacity do not, and may be too favourable"
        )


def _listed(plates: Iterable[Plate]) -> str:
    return ", ".join(dict.fromkeys(repr(plate.name) for plate in plates))


def _stiffened_outside(section: MidshipSection) -> Iterator[Plate]:
    """The plates that have more of the section behind them, and none in the way that their stiffeners point."""
    ends = ends_of(section.plates)
    for plate in section.plates:
        is_coaming = min(plate.start[1], plate.end[1]) >= section.deck - plate.thickness and abs(plate.along[1]) > 0.7
        if not plate.count or plate.is_mirrored or is_coaming:
            continue
        offsets = ends - plate.at(plate.breadth / 2)
        along, out = offsets @ plate.along, offsets @ plate.normal
        is_met = (along[:, 0] > 0) != (along[:, 1] > 0)
        (a, b), (c, d) = along[is_met].T, out[is_met].T
        met = (a * d - b * c) / (a - b)
        if any(each.max() < plate.thickness < -each.min() for each in (met, out)):
            yield plate


def _twins(plates: Sequence[Plate], close: float) -> Iterator[str]:
    """A warning for the longest pair of plates that run side by side, as one that is given twice does."""
    ends, along = ends_of(plates), np.array([plate.along for plate in plates])
    gaps, stations = (each.reshape(len(plates), 2, -1) for each in nearest_on(ends, ends.reshape(-1, 2)))
    shared, gap = np.abs(stations[:, 0] - stations[:, 1]), gaps.min(axis=1)
    is_twin = (gap < close) & (np.abs(along @ along.T) > _PARALLEL) & (shared > np.maximum(10 * gap, close))
    np.fill_diagonal(is_twin, False)
    if is_twin.any():
        i, j = map(int, np.unravel_index((shared * is_twin).argmax(), shared.shape))
        is_image = plates[i].name == plates[j].name
        yield (
            f"the plate {plates[i].name!r} runs beside {'its mirror image' if is_image else repr(plates[j].name)} for "
            f"{shared[i, j]:.3g} m, and both count; if they are one plate, "
            + ("put it at y = 0" if is_image else "give it once")
        )


def _with_buried_stiffeners(section: MidshipSection) -> Iterator[Plate]:
    """The plates that have a stiffener just where a girder stands on them."""
    ends, thickness = ends_of(section.plates), np.array([plate.thickness for plate in section.plates])
    for number, (low, _), _ in section.strakes:
        plate = section.plates[number]
        if low and plate.count and 1 <= (which := round(low / plate.spacing)) <= plate.count:
            top = plate.at(which * plate.spacing) + (plate.thickness / 2 + plate.profile.web_height) * plate.normal
            is_in = nearest_on(ends, top[None])[0][0] < (thickness + plate.profile.web_thickness) / 2
            is_in[number] = False
            if abs(low - which * plate.spacing) < 2 * plate.thickness and is_in.any():
                yield plate
