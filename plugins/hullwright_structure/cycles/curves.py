"""S-N curves, and the damage of ranges on them. Stresses are ranges, in Pa."""

import math
import re

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats

MPA = 1e6

# DNV-RP-C203: the upper slope, log a above and below the knee in air, and the thickness exponent.
_DNV = {
    "B1": (4, 15.117, 17.146, 0.0),
    "B2": (4, 14.885, 16.856, 0.0),
    "C": (3, 12.592, 16.320, 0.15),
    "C1": (3, 12.449, 16.081, 0.15),
    "C2": (3, 12.301, 15.835, 0.15),
    "D": (3, 12.164, 15.606, 0.2),
    "E": (3, 12.010, 15.350, 0.2),
    "F": (3, 11.855, 15.091, 0.25),
    "F1": (3, 11.699, 14.832, 0.25),
    "F3": (3, 11.546, 14.576, 0.25),
    "G": (3, 11.398, 14.330, 0.25),
    "W1": (3, 11.261, 14.101, 0.25),
    "W2": (3, 11.107, 13.845, 0.25),
    "W3": (3, 10.970, 13.617, 0.25),
}
_CSR = {"B": (4, 1.013e15), "C": (3.5, 4.227e13), "D": (3, 1.519e12)}
_KNOWN = (
    f'"DNV D" or "DNV D cathodic", of the classes {", ".join(_DNV)}; "CSR D" or "CSR D corrosive", of B, C and D; '
    '"FAT 80"; "EC3 71"; "EC9 32-3.4"; or your own, as in { m1 = 3, log_a1 = 12.164, m2 = 5, knee = 1e7 }'
)


@attrs.frozen(kw_only=True)
class Curve:
    """log N = log_a1 - m1 log S, for a range S in MPa, as far as the knee; and the slope m2 beyond."""

    m1: float = hw.quantity("", at_least=2, at_most=25, doc="The slope above the knee")
    log_a1: float = hw.quantity("", at_least=6, at_most=70, doc="For ranges in MPa, not amplitudes")
    m2: float | None = hw.quantity("", default=None, at_least=2, at_most=25, doc="The slope below the knee, if any")
    knee: float | None = hw.quantity("", default=None, at_least=1e3, doc="The cycles at the knee")
    limit: float | None = hw.quantity("", default=None, at_least=1e3, doc="The cycles beyond which nothing is damaged")

    def __attrs_post_init__(self) -> None:
        if (self.m2 is None) != (self.knee is None):
            raise hw.InputError("a second slope needs both m2 and the cycles at its knee; give both or neither")
        if self.limit and self.knee and self.limit < self.knee:
            raise hw.InputError("the curve's limit comes before its knee; both are numbers of cycles")
        if not 3 <= (strength := 10 ** ((self.log_a1 - math.log10(2e6)) / self.m1)) <= 1500:
            raise hw.InputError(
                f"this curve allows {strength:.3g} MPa for two million cycles; give log_a1 for ranges in MPa"
            )

    def branches(self) -> list[tuple[float, float, float, float]]:
        """Each one's slope, the range that it allows for one cycle, and the least and greatest ranges on it."""
        slope, once, top = self.m1, MPA * 10 ** (self.log_a1 / self.m1), math.inf
        found = []
        if self.m2 and self.knee:
            top = once / self.knee ** (1 / slope)
            found.append((slope, once, top, math.inf))
            slope, once = self.m2, top * self.knee ** (1 / self.m2)
        return [*found, (slope, once, once / self.limit ** (1 / slope) if self.limit else 0.0, top)]

    def damages(self, ranges: Floats) -> Floats:
        """Of one cycle of each range."""
        found = np.zeros(len(ranges))
        for slope, once, low, high in self.branches():
            on_it = (ranges >= low) & (ranges < high)
            found[on_it] = (ranges[on_it] / once) ** slope
        return found

    def weibull_damages(self, scales: Floats, shape: float) -> Floats:
        """The mean of a cycle whose range exceeds S with the chance exp(-(S/scale)^shape): Negi's eqs. 15 and 16."""
        from scipy.special import gammainc, gammaincc

        found, scales = np.zeros(len(scales)), np.maximum(scales, 1e-20)
        for slope, once, low, high in self.branches():
            order, start = 1 + slope / shape, (low / scales) ** shape
            if high == math.inf:
                share = gammaincc(order, start)
            else:
                share = gammainc(order, (high / scales) ** shape) - gammainc(order, start)
            found += (scales / once) ** slope * math.gamma(order) * share
        return found


@attrs.frozen
class Standard:
    """A curve, and how its standard counts a thick plate."""

    name: str
    curve: Curve
    reference_thickness: float = 0.025
    thickness_exponent: float | None = None


def standard_of(given: str | Curve) -> Standard:
    """The curve of that name, however it is spaced or capitalised."""
    if isinstance(given, Curve):
        return Standard("Own", given)
    text = re.sub(r"[\s_]+", "", given[:60].upper())
    if (match := re.fullmatch(r"DNV-?(\w\d?)(?:AIR|(CATHODIC))?", text)) and match[1] in _DNV:
        slope, upper, lower, exponent = _DNV[match[1]]
        upper -= (0.4 if slope == 3 else 0.2) if match[2] else 0.0
        # The knee is where the two published lines cross, which rounding puts a little off 1e7 or 1e6 cycles.
        curve = Curve(m1=slope, log_a1=upper, m2=5, knee=10 ** (upper - slope * (lower - upper) / (5 - slope)))
        return Standard(f"DNV {match[1]}{' cathodic' if match[2] else ''}", curve, 0.025, exponent)
    if match := re.fullmatch(r"CSR-?([BCD])(?:AIR|(CORROSIVE))?", text):
        power, constant = _CSR[match[1]]
        if match[2]:
            return Standard(f"CSR {match[1]} corrosive", Curve(m1=power, log_a1=math.log10(constant / 2)), 0.022)
        return Standard(f"CSR {match[1]}", Curve(m1=power, log_a1=math.log10(constant), m2=power + 2, knee=1e7), 0.022)
    if match := re.fullmatch(r"(FAT|EC3)-?([1-9]\d\d?)", text):
        ends = (1e7, None) if match[1] == "FAT" else (5e6, 1e8)
        return Standard(f"{match[1]} {match[2]}", _of_class(int(match[2]), 3, 5, *ends))
    if match := re.fullmatch(r"EC9-?([1-9]\d\d?)-([3-7](?:[.,]\d)?)", text):
        power = float(match[2].replace(",", "."))
        is_parent_metal = power == 7
        curve = _of_class(int(match[1]), power, power if is_parent_metal else power + 2, 5e6, 1e8)
        return Standard(f"EC9 {match[1]}-{power:g}", curve)
    raise hw.InputError(f"there is no S-N curve {given[:60]!r}; write {_KNOWN}")


def _of_class(strength: float, m1: float, m2: float, knee: float, limit: float | None) -> Curve:
    """A class is the range, in MPa, that lasts two million cycles."""
    return Curve(m1=m1, log_a1=math.log10(2e6 * strength**m1), m2=m2, knee=knee, limit=limit)
