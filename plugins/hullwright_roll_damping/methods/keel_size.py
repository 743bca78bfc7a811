"""The method `bilge-keel`: the keel that gives a wanted damping."""

import math

import attrs
import numpy as np

import hullwright as hw
from hullwright_roll_damping.methods import ikeda, part_sources, product
from hullwright_roll_damping.methods.ikeda_warnings import known_excess, range_warnings
from hullwright_roll_damping.methods.natural_roll import natural_roll
from hullwright_roll_damping.prediction.ikeda_ship import KEEL_BREADTHS, KEEL_LENGTHS, IkedaShip, ikeda_ship
from hullwright_roll_damping.products import RATIO, TOTAL

_USUAL_LENGTH = 0.3


@attrs.frozen(kw_only=True)
class Options(part_sources.SourceOptions):
    ratio: float | None = hw.quantity("", default=None, above=0, at_most=1, doc="Wanted share of critical damping")
    b44: float | None = hw.quantity("N m s", default=None, above=0, doc="Wanted damping, in place of `ratio`")
    amplitude: float = hw.quantity("deg", default=10.0, above=0, at_most=90, doc="Roll amplitude at which it is wanted")
    speed: float = hw.quantity("m/s", default=0.0, at_least=0, doc="Speed at which it is wanted; lift is added")
    length: float | None = hw.quantity("m", default=None, above=0, doc="Of each keel; by default the hull's, or 0.3 L")


@hw.method(
    "bilge-keel",
    title="Size of the bilge keels",
    field="Roll damping",
    options=Options,
    tries=part_sources.products_tried,
    reference=ikeda.REFERENCE,
    validity=ikeda.VALIDITY,
)
def bilge_keel(
    hull: hw.Hull, condition: hw.LoadingCondition, particulars: hw.Result, options: Options, chain: hw.Chain
) -> hw.Result:
    """The breadth of the bilge keels that give a wanted roll damping, by Ikeda's method.

    The table lists other lengths, each with the breadth that does as well; a gap means that none in range does.
    """
    if (options.ratio is None) == (options.b44 is None):
        raise hw.InputError(
            "give the wanted damping as either `ratio` or `b44`, as in [method.bilge-keel] ratio = 0.05"
        )
    known, _, doubts = natural_roll(particulars, chain, is_plain=options.keeps_period)
    wanted = options.b44 or (options.ratio or 0) * product.need_critical_damping(known)
    if (sourced := part_sources.with_sources(ikeda_ship(hull, condition, known), hull, chain, options)) is None:
        return part_sources.multihull_result()
    ship = sourced.ship
    state = options.amplitude, math.tau / known.need("roll_period"), options.speed
    length = options.length or ship.keel_length or _USUAL_LENGTH * ship.length
    lengths = np.linspace(*KEEL_LENGTHS, 8) * ship.length
    breadth, *breadths = (_breadth_for(ship, each, wanted, state) for each in (length, *lengths))
    if breadth is None:
        widest = KEEL_BREADTHS[1] * ship.breadth
        most = _with_keel(ship, length, widest).equivalent(*state)
        longer = next((each for each, found in zip(lengths, breadths, strict=True) if found is not None), None)
        raise hw.NoSolutionError(
            f"keels {length:.4g} m long give {most / wanted:.0%} of that damping at {widest:.3g} m broad, the most "
            f"the method covers; {f'a length of {longer:.4g} m would do' if longer else 'no length in its range does'}"
        )
    sized, critical = _with_keel(ship, length, breadth), product.critical_damping(known)
    total, bare = sized.equivalent(*state), _with_keel(ship, 0, 0).equivalent(*state)
    areas = [None if found is None else 2 * each * found for each, found in zip(lengths, breadths, strict=True)]
    table = hw.Table(
        length=(lengths, "m", "Keel length"),
        breadth=hw.Column(breadths, "m", "Keel breadth"),
        area=hw.Column(areas, "m^2", "Area of the pair"),
    )
    mark = hw.Mark(x=length, y=breadth, label="Chosen")
    return hw.Result(
        message="" if breadth else "the bare hull has that damping already",
        values={
            "length": (length, "m", "Keel length"),
            "breadth": (breadth, "m", "Keel breadth"),
            "area": (2 * length * breadth, "m^2", "Area of the pair"),
            "b44": (total, "N m s", TOTAL),
            "bare_b44": (bare, "N m s", "B44 without keels"),
            **sourced.values,
            "ratio": (critical and total / critical, "", RATIO),
            "bare_ratio": (critical and bare / critical, "", "Share of critical without keels"),
        },
        tables={"keels": table},
        plots=(hw.Plot("Keels that give this damping", (hw.Series("keels", "length", "breadth"),), marks=(mark,)),),
        warnings=[
            *range_warnings(sized, *state),
            *sourced.warnings,
            *doubts,
            *filter(None, [known_excess(sized, options.speed)]),
        ],
    )


def _with_keel(ship: IkedaShip, length: float, breadth: float) -> IkedaShip:
    return attrs.evolve(ship, keel_length=length, keel_breadth=breadth)


def _breadth_for(ship: IkedaShip, length: float, wanted: float, state: tuple[float, float, float]) -> float | None:
    from scipy.optimize import brentq

    def surplus(breadth: float) -> float:
        return float(_with_keel(ship, length, breadth).equivalent(*state) / wanted - 1)

    widest = KEEL_BREADTHS[1] * ship.breadth
    if surplus(0.0) >= 0:
        return 0.0
    return float(brentq(surplus, 0.0, widest, xtol=1e-10 * widest)) if surplus(widest) >= 0 else None
