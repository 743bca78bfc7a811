"""A stiffened plate under even pressure, by shell elements on a quarter of it.

x runs along the length and y across, from a corner to the middle. The webs are shells too, and each flange is a rod.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hullwright import Flags, Floats, Indices
from hullwright_structure.panels import shell
from hullwright_structure.section.profile import Profile

_ROWS_IN_WEB = 5
_ACROSS_PLATE, _IN_BAY, _FEWEST_IN_BAY = 40, 12, 8


class Row(NamedTuple):
    """Evenly spaced stiffeners that run one way."""

    number: int = 0
    profile: Profile = Profile(0.0, 0.0)


class Panel(NamedTuple):
    """Sizes in m. Its `rows` are the longitudinals, along x, and the transverses."""

    length: float
    breadth: float
    thickness: float
    rows: tuple[Row, Row]
    is_clamped: bool

    @property
    def volume(self) -> float:
        """Of its metal, in m³. Where webs cross, the lower is cut."""
        (along, one), (across, other) = self.rows
        shared = along * across * one.web_thickness * other.web_thickness * min(one.web_height, other.web_height)
        stiffeners = along * self.length * one.area + across * self.breadth * other.area - shared
        return self.length * self.breadth * self.thickness + stiffeners


class Response(NamedTuple):
    """The deflection (m) at each x and y of the quarter, and the greatest stresses (Pa)."""

    x: Floats
    y: Floats
    deflection: Floats
    plate_stress: float
    """Von Mises's, on either surface."""
    stiffener_stress: float
    """Along a flange, or the free edge of a bar."""


class _Axis(NamedTuple):
    """The nodes' places from an edge to the middle, and those of them that carry a stiffener."""

    places: Floats
    supports: list[int]


class _Web(NamedTuple):
    """The nodes (along, up) of a stiffener that runs along axis `way`, and the share of it that is in the quarter."""

    way: int
    nodes: Indices
    share: float


def respond(panel: Panel, pressure: float, youngs_modulus: float) -> Response:
    """The linear response. A simple edge may slide in the plane, and holds the stiffeners' ends over their height."""
    from scipy.sparse import coo_array
    from scipy.sparse.linalg import splu

    model = _Model(panel)
    free = np.add.outer(6 * model.order_of_elimination(), np.arange(6)).ravel()
    free = free[model.free_motions()[free]]
    numbers = np.full(model.nodes.size * 6, -1)
    numbers[free] = np.arange(len(free))
    entries = []
    for motions, matrices in model.matrices():
        rows, columns = np.broadcast_arrays(numbers[motions][:, :, None], numbers[motions][:, None])
        kept = (rows >= 0) & (columns >= 0) & (matrices != 0)
        entries.append((matrices[kept], rows[kept], columns[kept]))
    values, rows, columns = map(np.concatenate, zip(*entries, strict=True))
    matrix = coo_array((values, (rows, columns))).tocsc()
    factors = splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True})
    moved = np.zeros(len(numbers))
    moved[free] = factors.solve(model.loads()[free]) * pressure / youngs_modulus
    return Response(
        x=model.axes[0].places,
        y=model.axes[1].places,
        deflection=moved[6 * model.nodes[..., 0] + 2],
        plate_stress=youngs_modulus * model.plate_strain(moved),
        stiffener_stress=youngs_modulus * model.stiffener_strain(moved),
    )


class _Model:
    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        sides, numbers = (panel.length, panel.breadth), [row.number for row in panel.rows[::-1]]
        narrowest = min(side / (number + 1) for side, number in zip(sides, numbers, strict=True))
        self.axes = [_axis(side, number, narrowest) for side, number in zip(sides, numbers, strict=True)]
        tops = [(panel.thickness + each.flange_thickness) / 2 + each.web_height if n else 0 for n, each in panel.rows]
        self.levels = _levels(tops)
        shape = (*(len(axis.places) for axis in self.axes), len(self.levels))
        self.nodes = np.arange(math.prod(shape)).reshape(shape)
        self.webs = [
            _Web(way, self.nodes.swapaxes(0, way)[:, at, : np.abs(self.levels - top).argmin() + 1], share)
            for way, top in enumerate(tops)
            for at in self.axes[1 - way].supports
            for share in [0.5 if at == shape[1 - way] - 1 else 1.0]
        ]
        self.plating, self.sizes = _cells(self.nodes[..., 0], *(axis.places for axis in self.axes))

    def matrices(self) -> Iterator[tuple[Indices, Floats]]:
        """The motions that each group of elements ties together, and their stiffness."""
        yield self.plating, shell.stiffness(self.sizes, self.panel.thickness)
        for way, nodes, share in self.webs:
            profile, places = self.panel.rows[way].profile, self.axes[way].places
            motions, sizes = _cells(nodes, places, self.levels[: nodes.shape[1]])
            # A web's own axes are x, z and -y; or y, z and x.
            order, signs = ((0, 2, 1), (1, 1, -1)) if way == 0 else ((1, 2, 0), (1, 1, 1))
            turned, flips = np.add.outer(np.arange(0, 24, 3), order).ravel(), np.tile(signs, 8)
            yield motions[:, turned], share * shell.stiffness(sizes, profile.web_thickness) * np.outer(flips, flips)
            # The web reaches to the middle of the flange, and so stands for a part of it.
            rod = profile.flange_area - profile.web_thickness * profile.flange_thickness / 2
            ends = 6 * np.column_stack([nodes[:-1, -1], nodes[1:, -1]]) + way
            yield ends, np.multiply.outer(share * rod / np.diff(places), [[1, -1], [-1, 1]])

    def free_motions(self) -> Flags:
        is_free = np.zeros((self.nodes.size, 6), dtype=bool)
        for nodes in (self.nodes[..., 0], *(web.nodes for web in self.webs)):
            is_free[nodes] = True
        for way in (0, 1):
            edge, middle = self.nodes.swapaxes(0, way)[[0, -1]].reshape(2, -1, 1)
            is_free[middle, [way, 4 - way, 5]] = False
            is_free[edge, list(range(6)) if self.panel.is_clamped else [2, 3 + way]] = False
        return is_free.ravel()

    def order_of_elimination(self) -> Indices:
        """The nodes by nested dissection, which keeps the factors sparse. The webs between crossings go first."""
        is_early = np.ones(self.nodes.shape, dtype=bool)
        is_early[..., 0] = False
        is_early[np.ix_(self.axes[0].supports, self.axes[1].supports)] = False
        if not all(axis.supports for axis in self.axes):
            is_early[:] = False
        rest = np.concatenate(list(self._dissected((0, 0), self.nodes.shape[:2])))
        return np.asarray(rest[np.argsort(~is_early.ravel()[rest], kind="stable")])

    def _dissected(self, low: tuple[int, ...], high: tuple[int, ...]) -> Iterator[Indices]:
        """A block's nodes to each side of a cut, and then the cut, which follows a stiffener where it can."""
        block = self.nodes[low[0] : high[0], low[1] : high[1]]
        if max(block.shape[:2]) <= 3 or not block.size:
            yield block.ravel()
            return
        inner = [[at for at in axis.supports if low[way] <= at < high[way]] for way, axis in enumerate(self.axes)]
        way = max(
            (0, 1), key=lambda way: (bool(inner[way]) and 3 * block.shape[way] > block.shape[1 - way], block.shape[way])
        )
        middle = (low[way] + high[way]) // 2
        cut = min(inner[way], key=lambda at: abs(at - middle), default=middle)
        yield from self._dissected(low, (high[0], cut) if way else (cut, high[1]))
        yield from self._dissected((low[0], cut + 1) if way else (cut + 1, low[1]), high)
        yield block.take(cut - low[way], axis=way).ravel()

    def loads(self) -> Floats:
        """For a unit pressure."""
        forces = np.repeat(self.sizes.prod(axis=1) / 4, 4)
        return np.bincount(self.plating[:, 2::6].ravel(), forces, minlength=6 * self.nodes.size).astype(float)

    def plate_strain(self, moved: Floats) -> float:
        """The greatest stress over Young's modulus, carried from the elements' centres to the edges of each bay."""
        stretch, curvature, _ = (each @ moved[self.plating][..., None] for each in shell.strains(self.sizes))
        surfaces = np.stack([stretch + side * self.panel.thickness / 2 * curvature for side in (-1, 1)])
        stresses = (shell.ELASTICITY @ surfaces).reshape(2, *(len(axis.places) - 1 for axis in self.axes), 3)
        x, y, shear = np.einsum("ai,bj,sijc->csab", *map(_to_edges, self.axes), stresses, optimize=True)
        return float(np.sqrt(x**2 - x * y + y**2 + 3 * shear**2).max())

    def stiffener_strain(self, moved: Floats) -> float:
        strains = [
            _to_edges(self.axes[way]) @ (np.diff(moved[6 * nodes[:, -1] + way]) / np.diff(self.axes[way].places))
            for way, nodes, _ in self.webs
        ]
        return max((float(np.abs(each).max()) for each in strains), default=0.0)


def _axis(side: float, stiffeners: int, narrowest: float) -> _Axis:
    """The elements shrink towards each support, where the curvature changes fastest."""
    bays = stiffeners + 1
    wanted = (_IN_BAY if bays < 8 else _FEWEST_IN_BAY) * min(side / bays / narrowest, 9) ** 0.5
    count = 2 * math.ceil(max(wanted, _ACROSS_PLATE / bays) / 2 - 1e-9)
    even = np.arange(bays * count // 2 + 1) / count
    places = side / bays * (even - 0.6 * np.sin(math.tau * even) / math.tau)
    return _Axis(places, list(range(count, len(places), count)))


def _levels(tops: list[float]) -> Floats:
    """The heights of the webs' nodes, which crossing webs share."""
    levels = [0.0]
    for top in sorted(tops):
        if (rise := top - levels[-1]) > 1e-3 * top:
            levels += np.linspace(levels[-1], top, math.ceil(_ROWS_IN_WEB * rise / top - 1e-9) + 1)[1:].tolist()
    return np.array(levels)


def _cells(nodes: Indices, first: Floats, second: Floats) -> tuple[Indices, Floats]:
    """The 24 motions and the two sides of each element in a grid of nodes."""
    corners = np.stack([nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]], axis=-1)
    sizes = np.stack(np.meshgrid(np.diff(first), np.diff(second), indexing="ij"), axis=-1)
    return np.add.outer(6 * corners, np.arange(6)).reshape(-1, 24), sizes.reshape(-1, 2)


def _to_edges(axis: _Axis) -> Floats:
    """What takes values at the elements' centres to themselves, and in a straight line to the supports beside them."""
    centres = (axis.places[:-1] + axis.places[1:]) / 2
    rows = list(np.eye(len(centres)))
    for support in (0, *axis.supports):
        for near, far in ((support - 1, support - 2), (support, support + 1)):
            if 0 <= far < len(centres):
                share = (axis.places[support] - centres[near]) / (centres[far] - centres[near])
                rows.append((1 - share) * rows[near] + share * rows[far])
    return np.array(rows)
