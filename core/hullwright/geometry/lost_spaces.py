"""Spaces inside a hull that give less than their full buoyancy."""

import copy
from collections.abc import Mapping, Sequence

import numpy as np

from hullwright.base.errors import InputError
from hullwright.geometry.mesh import Mesh


class LostSpaces:
    """Meshes that lie inside the mesh `hull` and clear of one another, for `FloatingBody(lost=...)`.

    Each takes its share of every integral from the hull's, below the same surface. At first all shares are zero.
    Making one prepares the meshes; `losing` then costs microseconds, so try many sets of shares on the same one.
    """

    def __init__(self, hull: Mesh, spaces: Sequence[Mesh]) -> None:
        from hullwright.geometry.tree_kernel import Forest, join_trees

        self.hull, self.spaces = hull, tuple(spaces)
        self.shares: Mapping[int, float] = {}
        self.volume = 0.0
        """The buoyancy that is lost with the whole hull under water, m³."""
        trees, roots = join_trees([mesh._open_tree for mesh in (hull, *spaces)])
        self._forest = Forest(trees, roots[:1], np.ones(1))
        self._roots: list[int] = roots[1:].tolist()

    def losing(self, shares: Mapping[int, float]) -> "LostSpaces":
        """The same spaces, of which those with these indices lose these shares, and the others none."""
        for index, share in shares.items():
            if not (0 <= index < len(self.spaces) and 0 <= share <= 1):
                raise InputError(f"space {index} of {len(self.spaces)} cannot lose a share of {share:g}; give 0 to 1")
        other = copy.copy(self)
        other.shares = dict(shares)
        other.volume = sum(share * self.spaces[index].volume for index, share in shares.items())
        roots = np.array([0, *(self._roots[index] for index in shares)], dtype=np.int64)
        weights = np.array([1.0, *(-share for share in shares.values())])
        other._forest = self._forest._replace(roots=roots, weights=weights)
        return other
