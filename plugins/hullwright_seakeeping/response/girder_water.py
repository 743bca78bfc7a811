"""What the `data` of `strip-theory` offers for the loads on the hull girder."""

from typing import Protocol, runtime_checkable

from hullwright import Complexes, Floats
from hullwright_seakeeping.response.motions import Frame


@runtime_checkable
class GirderWater(Protocol):
    """The water's load on the part of a hull aft of a cut, in the phases of `Motions`."""

    frame: Frame
    speed: float
    length: float
    rigid_body_warnings: tuple[str, ...]
    """Those of strip theory's warnings that are about roll or a gyradius, on which these loads do not depend."""

    def aft_of(self, cuts: Floats, frequencies: Floats, headings: Floats, speed: float) -> Complexes:
        """The upward force (N) and the sagging moment (N m): shape (2, wave, cause, cut).

        `cuts` are in m forward of G. Each pair of frequency and heading is a wave. The three causes are that wave, of
        1 m, on the ship held still; 1 m of heave; and a radian of pitch, bow down.
        """
