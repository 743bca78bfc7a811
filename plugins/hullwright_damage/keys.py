"""The tables `[[hull.compartment]]` and `[[damage]]`."""

from typing import ClassVar

import attrs

import hullwright as hw

Span = tuple[float, float]
Box = tuple[Span, Span, Span]


@attrs.frozen(kw_only=True)
class Compartment(hw.Space):
    """A dry, watertight space. It is shaped and clipped as a tank is."""

    permeability: float = hw.quantity("", default=0.95, at_least=0, at_most=1, doc="The share that water can fill")
    less: tuple[str, ...] = hw.option(default=(), doc="Tanks and compartments that are cut out of it")

    kind: ClassVar[str] = "compartment"


@attrs.frozen(kw_only=True)
class Damage:
    """The spaces that are open to the sea."""

    name: str = hw.option()
    compartments: tuple[str, ...] = hw.option(default=(), doc="Compartments and tanks, by name")
    box: Box | None = hw.quantity("m", default=None, doc="Limits in x, y and z; it opens each space that it enters")
    main_compartments: int | None = hw.quantity(
        "", default=None, at_least=1, doc="How many it counts as, for the passenger rules; by default from the layout"
    )
    extent: str = hw.option(default="", doc="The extent of damage that it stands for; its results repeat it")
    warnings: tuple[str, ...] = hw.option(default=(), doc="What was assumed in making it; every result repeats them")

    def __attrs_post_init__(self) -> None:
        if bool(self.compartments) == (self.box is not None):
            raise hw.InputError("a damage takes either `compartments` or box = [[x1, x2], [y1, y2], [z1, z2]]")
        if self.box is not None and any(low == high for low, high in self.box):
            raise hw.InputError("the box is flat, and enters nothing; give it as [[x1, x2], [y1, y2], [z1, z2]]")


COMPARTMENTS = hw.Key(name="compartment", holds=Compartment, under="hull", many=True)
DAMAGES = hw.Key(name="damage", holds=Damage, axis=True, together=True)
