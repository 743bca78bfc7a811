"""The options of `fatigue`, and those that `rainflow` shares."""

from pathlib import Path
from typing import Literal

import attrs

import hullwright as hw
from hullwright_structure.cycles.curves import Curve, Standard, standard_of
from hullwright_structure.cycles.spectral import Correction
from hullwright_structure.section.slips import require_thickness

_DAY = 86_400.0
_MOST_DETAILS = 500


@attrs.frozen(kw_only=True)
class Joint:
    """An S-N curve, and the factors on the stress that enters it."""

    curve: str | Curve = hw.option(doc='As in "DNV D", "CSR D corrosive", "FAT 80", "EC9 32-3.4"; or a table')
    scf: float = hw.quantity("", default=1.0, above=0, at_most=100, doc="Stress concentration factor")
    thickness: float | None = hw.quantity("m", default=None, above=0, doc="Of the plate, to count its effect")
    thickness_exponent: float | None = hw.quantity(
        "", default=None, at_least=0, at_most=1, doc="Of that effect; a DNV curve has its own"
    )

    def __attrs_post_init__(self) -> None:
        standard = self.standard
        if self.thickness is None:
            if self.thickness_exponent is not None:
                raise hw.InputError("thickness_exponent needs the plate's thickness; give it")
            return
        require_thickness("thickness", self.thickness)
        if self.thickness_exponent is None and standard.thickness_exponent is None:
            raise hw.InputError(
                "the effect of thickness on this curve depends on the joint; give thickness_exponent, such as 0.25 for "
                "a cruciform joint, 0.2 for a butt, or 0.1 for a weld along the stress"
            )

    @property
    def standard(self) -> Standard:
        return standard_of(self.curve)

    @property
    def factor(self) -> float:
        """On the nominal stress."""
        standard = self.standard
        exponent = standard.thickness_exponent if self.thickness_exponent is None else self.thickness_exponent
        return float(self.scf * max((self.thickness or 0.0) / standard.reference_thickness, 1.0) ** (exponent or 0.0))


@attrs.frozen(kw_only=True)
class Weibull:
    """A long-term law of stress ranges."""

    range: float = hw.quantity("Pa", above=0, at_most=1e10, doc="The nominal range that is exceeded at `probability`")
    probability: float = hw.quantity("", at_least=1e-15, at_most=0.9, doc="By cycle")
    shape: float = hw.quantity("", at_least=0.3, at_most=5, doc="About 1 for a ship")
    cycles: float = hw.quantity("", at_least=1, at_most=1e15, doc="In the whole life")

    def __attrs_post_init__(self) -> None:
        if self.range < 1e5:
            raise hw.InputError(
                f'range = {self.range:g} Pa is next to nothing; give its unit, as in "{self.range:g} MPa"'
            )


@attrs.frozen(kw_only=True)
class Detail(Joint):
    """A weld or an edge. Its stress comes from one of `at`, `file` and `weibull`."""

    name: str = hw.option()
    at: tuple[float, float] | None = hw.quantity("m", default=None, doc="y and z in the midship section")
    weibull: Weibull | None = hw.option(default=None)
    file: Path | None = hw.option(default=None, doc="RAOs of its stress: frequency, heading and stress")
    sheet: str | None = hw.option(default=None, doc="Of a workbook")
    column: str | None = hw.option(default=None, doc='The heading of its stress in the file, if not "stress"')
    head_seas: Literal[180, 0] | None = hw.option(default=None, doc="The file's heading for head seas")

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if sum(source is not None for source in (self.at, self.weibull, self.file)) != 1:
            raise hw.InputError(f"the detail {self.name!r} takes its stress from one of at, file and weibull; give one")
        if self.file is None and (self.sheet, self.column, self.head_seas) != (None, None, None):
            raise hw.InputError("sheet, column and head_seas describe a `file`; give one, or leave them out")


@attrs.frozen(kw_only=True)
class Options:
    details: tuple[Detail, ...] = hw.option(key="detail", doc="The welds and edges to judge")
    life: float | None = hw.quantity("s", default=None, above=0, at_most=1e11, doc='As in "25 year"')
    at_sea: float | None = hw.quantity(
        "", default=None, above=0, at_most=1, doc="The share of that life at sea in this condition; all by default"
    )
    alone: bool = hw.option(default=False, doc="Judge this condition without the damage of the others")
    correction: Correction = hw.option(default="none", doc="For the width of the spectrum")
    speed: float | None = hw.quantity("m/s", default=None, at_least=0, at_most=100, doc="That of wave-loads by default")
    scatter: Path | hw.ScatterTable | None = hw.option(default=None, doc="That of wave-loads by default")
    scatter_gamma: float | None = hw.quantity("", default=None, at_least=1, at_most=20, doc="Likewise")
    scatter_spreading: float | None = hw.quantity("", default=None, above=0, at_most=1000, doc="Likewise")

    def __attrs_post_init__(self) -> None:
        if not 0 < len(self.details) <= _MOST_DETAILS:
            raise hw.InputError(f"give 1 to {_MOST_DETAILS} details, each under [[method.fatigue.detail]]")
        if len({detail.name for detail in self.details}) < len(self.details):
            raise hw.InputError("two details have the same name; rename one")
        if self.life is not None and self.life < _DAY:
            raise hw.InputError(f'life = {self.life:g} s is under a day; give its unit, as in "{self.life:g} year"')
        if not all(detail.weibull for detail in self.details):
            if self.life is None:
                raise hw.InputError('the damage depends on the time at sea; give life, as in "25 year"')
            return
        seas = ("at_sea", "speed", "scatter", "scatter_gamma", "scatter_spreading")
        if unused := [name for name in (*seas, "correction") if getattr(self, name) not in (None, "none")]:
            raise hw.InputError(f"a Weibull law has its own cycles and ranges; leave out {', '.join(unused)}")

    @property
    def needs_section(self) -> bool:
        return any(detail.at for detail in self.details)
