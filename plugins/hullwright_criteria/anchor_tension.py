"""The method `anchor-tension`."""

from collections.abc import Callable, Iterable
from itertools import pairwise

import attrs
import numpy as np

import hullwright as hw

_LEAST = 1000.0  # N
_STEPS = 8
_TOLERANCE = 1e-3
_FINEST = 0.5  # deg
_ZONES = {"zone": (None, "Zone"), "from_angle": ("deg", "From"), "to_angle": ("deg", "To")}


@attrs.frozen(kw_only=True)
class Options:
    winch_pull: float = hw.quantity(
        "N", above=_LEAST, doc="The greatest pull or brake load of the winch, as in '400 t'"
    )
    angles: tuple[float, ...] = hw.quantity(
        "deg",
        default=(5, 10, 15, 20, 30, 45, 60, 75, 90),
        at_least=5,
        at_most=90,
        doc="Between the wire and the centreline, seen from above",
    )
    criteria: str = hw.option(default="anchor-handling", doc="A rule set that takes `tension` and `wire_angle`")
    working_tension: float | None = hw.quantity(
        "N", default=None, above=_LEAST, doc="The tension to give the zones for"
    )
    caution: float = hw.quantity(
        "deg", default=10.0, at_least=0, at_most=90, doc="The cautionary zone's width, with working_tension"
    )

    def __attrs_post_init__(self) -> None:
        if not 1 <= len(self.angles) <= 100:
            raise hw.InputError(f"angles takes 1 to 100 angles, not {len(self.angles)}")
        if (self.working_tension or 0.0) > self.winch_pull:
            raise hw.InputError("working_tension is more than winch_pull; lower it")


PRODUCT = hw.Product(
    name="anchor-tension",
    values={"any_angle": ("N", "Tension that is permissible at all these angles")},
    tables={
        "permissible": {
            "wire_angle": ("deg", "Angle of the wire"),
            "tension": ("N", "Permissible tension"),
            "limited_by": (None, "Limited by"),
        },
        "zones": _ZONES,
    },
)


@hw.method(
    "anchor-tension",
    title="Permissible tension in anchor handling",
    field="Intact stability",
    options=Options,
    tries=lambda options: options.criteria,
    reference="IMO, International Code on Intact Stability, 2008, Part B 2.7.3, as amended by MSC.415(97)",
    validity="As the criteria",
)
def anchor_tension(hull: hw.Hull, condition: hw.LoadingCondition, chain: hw.Chain, options: Options) -> hw.Result:
    """The greatest tension in an anchor wire, at each of its angles, up to which she meets the criteria.

    The pins, the stern and the bollard pull are those under [method.anchor-handling].
    """
    angles = sorted(set(options.angles))
    tensions, causes, warnings = [], [], []

    def at(angle: float) -> Callable[[float], hw.Result]:
        return lambda tension: chain.compute(options.criteria, tension=tension, wire_angle=angle)

    for angle in hw.progress(angles, "Permissible tension"):
        judge = at(angle)
        lightest = judge(_LEAST)
        if not lightest.checks:
            raise hw.InputError(f"{options.criteria} makes no checks of her, so it sets no limit; name other criteria")
        tension, failed = _greatest(judge, options.winch_pull) if lightest.status == "pass" else (0.0, lightest)
        tensions.append(tension)
        causes.append(", ".join(check.id for check in failed.checks if not check.passed) if failed else "the winch")
        warnings += [text for text in lightest.warnings if not text.startswith(("hull: ", "loading: "))]
    table = hw.Table(
        wire_angle=(np.array(angles, dtype=float), "deg", "Angle of the wire"),
        tension=(np.array(tensions), "N", "Permissible tension"),
        limited_by=(np.array(causes), "", "Limited by"),
    )
    tables = {"permissible": table}
    if working := options.working_tension:
        stop = _stop_angle(
            lambda angle: _first_failure(at(angle), working) is None, angles, np.array(tensions) >= working
        )
        tables["zones"] = _zones(stop, options.caution)
        warnings.append(
            "unconfirmed: the zones, and the width of the cautionary one, have not been checked against the Code's text"
        )
    return hw.Result(
        values={"any_angle": (min(tensions), "N", "Tension that is permissible at all these angles")},
        tables=tables,
        plots=[hw.Plot("Permissible tension", (hw.Series("permissible", "wire_angle", "tension"),))],
        warnings=warnings,
        concerns=[] if min(tensions) else [f"she fails {options.criteria} with next to no tension in the wire"],
    )


def _stop_angle(permits: Callable[[float], bool], angles: list[float], permitted: Iterable[bool]) -> float:
    """The angle below the first at which the tension is not permissible; a wire swings through every lesser angle."""
    first = next((at for at, is_permitted in enumerate(permitted) if not is_permitted), None)
    if not first:
        return angles[-1] if first is None else 0.0
    passing, failing = angles[first - 1 : first + 1]
    while failing - passing > _FINEST:
        middle = (passing + failing) / 2
        passing, failing = (middle, failing) if permits(middle) else (passing, middle)
    return passing


def _zones(stop: float, caution: float) -> hw.Table:
    wary = max(stop - caution, 0.0)
    spans = (("operational", 0.0, wary), ("cautionary", wary, stop), ("stop work", stop, 180.0))
    columns = zip(*(span for span in spans if span[1] < span[2]), strict=True)
    return hw.Table(
        {
            name: (list(cells), unit or "", label)
            for (name, (unit, label)), cells in zip(_ZONES.items(), columns, strict=True)
        }
    )


def _first_failure(judge: Callable[[float], hw.Result], most: float) -> tuple[float, float, hw.Result] | None:
    """In even steps up to `most`: the last tension that passes, the next, and its failure."""
    for passing, failing in pairwise(np.linspace(_LEAST, most, _STEPS + 1).tolist()):
        if (failed := judge(failing)).status != "pass":
            return passing, failing, failed
    return None


def _greatest(judge: Callable[[float], hw.Result], most: float) -> tuple[float, hw.Result | None]:
    """The tension below the first that fails, and that failure; a wire passes through every lesser tension."""
    if (bracket := _first_failure(judge, most)) is None:
        return most, None
    passing, failing, failed = bracket
    while failing - passing > _TOLERANCE * passing:
        middle = (passing + failing) / 2
        if (result := judge(middle)).status == "pass":
            passing = middle
        else:
            failing, failed = middle, result
    return passing, failed
