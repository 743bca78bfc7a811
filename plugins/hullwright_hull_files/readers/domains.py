"""Tell a mesh of the water round a hull, as made for CFD, from a mesh of the hull."""

import re
from pathlib import Path

import numpy as np

import hullwright as hw
from hullwright_hull_files.parsing import some_of

_BOUNDARY = re.compile(r"(?i)inlet|outlet|inflow|outflow|far.?field|^far$|atmosphere|free.?stream")
_OTHER_WALL = re.compile(r"(?i)sym|mid.?plane|free.?surf|^(?:top|bottom|sides?|left|right|front|back|walls?|sea.?bed)$")
# A domain is a box with all six walls whole, but for a body that is shorter than this share of it.
_LONGEST_BODY, _WHOLE_WALL = 0.6, 0.8


def check_no_domain(path: Path, surface: hw.Surface, groups: list[str]) -> None:
    """`groups` are the file's named surfaces."""
    is_named = len(groups) > 1 and any(map(_BOUNDARY.search, groups))
    # A waterjet has an inlet too, so names alone prove nothing.
    if not _is_box_round_a_body(surface, is_named):
        return
    own = [name for name in groups if not _BOUNDARY.search(name) and not _OTHER_WALL.search(name)]
    cure = "put the hull's surfaces in a named physical group in Gmsh, and give that as `groups`"
    if groups:
        cure = f'name the hull\'s surfaces, as in `groups = ["{(own or groups)[0]}"]`; its groups are {some_of(groups)}'
    raise hw.InputError(
        f"{path}: it seems to be a CFD domain, a box of water round the hull; {cure}. If the box is the hull, "
        "name its surfaces likewise"
    )


def _is_box_round_a_body(surface: hw.Surface, is_named: bool) -> bool:
    corners = surface.vertices[surface.faces]
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    spans = high - low
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2
    on_walls = np.concatenate([(np.abs(corners - end) <= 1e-6 * spans).all(axis=1) for end in (low, high)], axis=1)
    body = corners[~on_walls.any(axis=1)]
    if not len(body) or not spans.all():
        return False
    is_box = (areas @ on_walls >= _WHOLE_WALL * np.tile(spans.prod() / spans, 2)).all()
    shares = np.ptp(body, axis=(0, 1)) / spans
    if is_named:
        return bool(is_box) or _holds_a_body(corners, spans)
    # A pontoon with a moonpool or a bulkhead is a box too, but those reach across it.
    return bool(is_box and (shares < _LONGEST_BODY).all())


def _holds_a_body(corners: hw.Floats, spans: hw.Floats) -> bool:
    """Whether most faces crowd in a small part of it, as on a hull within a domain of any shape."""
    first, last = np.quantile(corners.mean(axis=1), (0.25, 0.75), axis=0)
    return bool(((last - first) / spans < _LONGEST_BODY / 3).all())
