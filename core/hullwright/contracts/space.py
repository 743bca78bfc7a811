"""A named space on board, and the keys that give its shape."""

from pathlib import Path
from typing import Any, ClassVar

import attrs

from hullwright.base.converted import Converted
from hullwright.base.errors import InputError
from hullwright.base.fields import option, quantity
from hullwright.base.structuring import conform
from hullwright.geometry.mesh import Mesh

Span = tuple[float, float]


@attrs.frozen(kw_only=True)
class Space:
    """A space whose shape is a `box`, a mesh `file` or a `mesh`. `hullwright.space_mesh` gives its inside.

    A tank is one. A plugin derives its own kinds, for lists under the hull, and openings can then join those too.
    """

    name: str = option()
    box: Converted[tuple[Span, Span, Span] | None] = quantity("m", default=None, doc="Its limits in x, y and z")
    file: Converted[Path | None] = option(default=None, doc="A mesh file of its inside")
    mesh: Mesh | None = option(default=None, doc="Its inside, in the ship's axes")
    clip: bool | None = option(default=None, doc="Keep only what is inside the hull; by default boxes are, meshes not")
    unit: str | None = option(default=None, doc="The file's unit of length; the hull's is not inherited")
    scale: float | None = quantity("", default=None, above=0, doc="Ship size over the file's")
    bow: str | None = option(default=None, doc="The file's axis that points forward")
    up: str | None = option(default=None, doc="The file's axis that points up")
    origin: tuple[float, float, float] | None = quantity("", default=None, doc="The ship's origin, in the file")

    kind: ClassVar[str] = "space"
    """What messages call it."""

    def __attrs_post_init__(self) -> None:
        conform(self)
        if sum(shape is not None for shape in (self.box, self.file, self.mesh)) != 1:
            raise InputError(
                f"a {self.kind} takes one shape; give either box = [[x1, x2], [y1, y2], [z1, z2]] or a `file`"
            )
        if self.file is None and self.placement:
            raise InputError(f"{', '.join(self.placement)} can only describe a `file`; remove it")
        if self.box is not None:
            object.__setattr__(self, "box", tuple(tuple(sorted(span)) for span in self.box))
            if any(low == high for low, high in self.box):
                raise InputError("the box is flat; give it as [[x1, x2], [y1, y2], [z1, z2]]")

    @property
    def placement(self) -> dict[str, Any]:
        """The keys that were given to place the file."""
        keys = {name: getattr(self, name) for name in ("unit", "scale", "bow", "up", "origin")}
        return {name: value for name, value in keys.items() if value is not None}
