"""Choose where the waves and the eddies of Ikeda's method come from."""

import math
from typing import Literal, NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright_roll_damping.prediction.hull_sections import cut_body, middle_body
from hullwright_roll_damping.prediction.ikeda_ship import IkedaShip, WaveCurve
from hullwright_roll_damping.prediction.sectional_eddies import Sections, as_tested, eddy_moment

WAVES = "roll_wave_damping"
MULTIHULL = (
    "she is a multihull, which damps her roll by heaving her hulls, and Ikeda's method is for monohulls; "
    "give a decay test or roll-ratios"
)

_FULLEST_WITH_EDDIES = 0.84  # Block coefficient. The regression's eddies vanish just above it.
_FULLEST_IN_RANGE = 0.85
_NEAR_THE_STEP = 0.025  # In the block coefficient.
_NOTABLE_EXCESS = 1.25
_SQUARE = 0.999  # Area coefficient, at which Ikeda's factor f3 has nearly the value of a sharp corner.


@attrs.frozen(kw_only=True)
class SourceOptions:
    waves: Literal["auto", "potential", "regression", "none"] = hw.option(
        default="auto", doc=f"Potential flow is the product {WAVES}; auto takes it where there is a mesh"
    )
    eddies: Literal["auto", "sectional", "regression"] = hw.option(
        default="auto", doc="Auto is sectional for a sharp bilge, or a hull too full for the regression"
    )
    simplified: bool = hw.option(
        default=False, doc="Auto means the regression on any hull, as the second-generation criteria ask for it"
    )
    section_fullness: Literal["limited", "published"] = hw.option(
        default="limited", doc="In sectional eddies: a rounded section counts as no fuller than 0.997, or as it is"
    )

    @property
    def keeps_period(self) -> bool:
        """The criteria prescribe their period, and a consumer that has its own waves finds its own."""
        return self.simplified or self.waves == "none"


class Sourced(NamedTuple):
    """A ship with the parts that were chosen, and what the choice has to report."""

    ship: IkedaShip
    wave_source: str
    warnings: list[str]

    @property
    def values(self) -> dict[str, hw.Value]:
        return {
            "wave_source": hw.Value(self.wave_source, "", "Waves from"),
            "eddy_source": hw.Value("regression" if self.ship.eddy_moment is None else "sectional", "", "Eddies from"),
        }


def products_tried(options: SourceOptions) -> tuple[str, ...]:
    return (WAVES,) if options.waves == "potential" or (options.waves == "auto" and not options.simplified) else ()


def with_sources(ship: IkedaShip, hull: hw.Hull, chain: hw.Chain, options: SourceOptions) -> Sourced | None:
    """None for a multihull, unless the simplified method is asked for."""
    sections, warnings = None, []
    if hull.mesh is not None and (not options.simplified or options.eddies == "sectional"):
        afloat = chain.compute("hydrostatics")
        body = cut_body(hull.mesh, hw.Waterplane.at_draught(afloat["draught"], trim=afloat["trim"], lpp=hull.lpp))
        if body.is_multihull:
            return None
        if all(math.isclose(getattr(ship, name), afloat[name], rel_tol=0.01) for name in ("draught", "kg")):
            sections = body.sections
        else:
            warnings.append("the particulars' draught or KG is not that of the mesh afloat, so the mesh is not used")
    is_chosen_here = options.eddies == "auto" and not options.simplified
    if is_chosen_here and not hull.sharp_bilge:
        warnings += _steps(ship, sections)
    if options.eddies == "sectional" or (is_chosen_here and (hull.sharp_bilge or _needs_sections(ship, sections))):
        if sections is None:
            warnings.append("the eddies are those of the parallel middle body alone; a mesh would add the ends")
        used = sections or middle_body(ship.length, ship.breadth, ship.draught, ship.cb, ship.cm)
        moment, doubts = _sectional_eddies(used, ship, options, is_sharp=hull.sharp_bilge)
        ship = attrs.evolve(ship, eddy_moment=moment)
        warnings += doubts
    elif options.section_fullness == "published":
        warnings.append("`section_fullness` is not used, since the eddies are the regression's")
    if options.waves == "none":
        return Sourced(attrs.evolve(ship, wave_curve=WaveCurve(np.ones(1), np.zeros(1))), "none", warnings)
    waves = _potential_waves(chain, options, warnings, has_mesh=sections is not None)
    if waves is None:
        return Sourced(ship, "regression", warnings)
    return Sourced(attrs.evolve(ship, wave_curve=_curve(waves)), waves.method or "fed in", warnings)


def multihull_result() -> hw.Result:
    return hw.Result.not_applicable(MULTIHULL, values={"multihull": (True, "", "She is a multihull")})


def _sectional_eddies(
    sections: Sections, ship: IkedaShip, options: SourceOptions, *, is_sharp: bool
) -> tuple[float, list[str]]:
    """The eddy moment, and a warning where our limit on the fullness of a section matters."""
    published = eddy_moment(sections, ship.draught - ship.kg)
    limited = published if is_sharp else eddy_moment(as_tested(sections), ship.draught - ship.kg)
    moment = published if options.section_fullness == "published" else limited
    if published <= _NOTABLE_EXCESS * limited:
        return moment, []
    if options.section_fullness == "published":
        return moment, [
            "on a model with so small a bilge radius the published eddies made the damping 63 to 94 % too high"
        ]
    return moment, [
        f"her bilge is very tight, and our limit on the fullness of a section takes {1 - limited / published:.0%}"
        ' off the eddies; set `sharp_bilge` if it is a corner, or `section_fullness = "published"`'
    ]


def _needs_sections(ship: IkedaShip, sections: Sections | None) -> bool:
    return _is_square(ship, sections) or ship.cb > _fullest(sections) + 1e-9


def _is_square(ship: IkedaShip, sections: Sections | None) -> bool:
    if sections is None:
        return ship.cm > _SQUARE
    return bool(sections.fullness[np.argmax(sections.breadth * sections.draught * sections.fullness)] > _SQUARE)


def _fullest(sections: Sections | None) -> float:
    """The block coefficient up to which the eddies are the regression's."""
    return _FULLEST_IN_RANGE if sections is None else _FULLEST_WITH_EDDIES


def _steps(ship: IkedaShip, sections: Sections | None) -> list[str]:
    """Where a small change of form would change the damping much. A blend would add damping that no test supports."""
    if not _is_square(ship, sections) and abs(ship.cb - _fullest(sections)) < _NEAR_THE_STEP:
        return [
            f"the damping steps up at cb = {_fullest(sections)}, where sectional eddies replace the regression's, "
            f"which dwindle towards it; hers is {ship.cb:.3f}, so set `eddies` to compare hulls or draughts"
        ]
    if sections is None and _is_square(ship, sections) and ship.cb < _FULLEST_IN_RANGE + _NEAR_THE_STEP:
        return [
            f"cm over {_SQUARE} is taken for a square bilge, which has several times the eddies of a round one; "
            "give cm to three decimals, or set `sharp_bilge`"
        ]
    return []


def _potential_waves(
    chain: hw.Chain, options: SourceOptions, warnings: list[str], *, has_mesh: bool
) -> hw.Result | None:
    """Only a provider that the case asks for may fail; the default one gives way to the regression."""
    if not products_tried(options):
        return None
    is_asked = options.waves == "potential" or chain.is_picked(WAVES)
    if not is_asked and not (has_mesh and chain.product(WAVES)):
        return None
    try:
        result = chain.compute(WAVES)
        if result.status == "not-applicable":
            raise hw.NoSolutionError(f"{result.method or WAVES} does not apply: {result.message}")
    except hw.HullwrightError as error:
        if is_asked or isinstance(error, hw.PluginError):
            raise
        warnings.append(f"the waves come from the regression, since the strips gave none ({error})")
        return None
    warnings += [f"{result.method or WAVES}: {text}" for text in result.own_warnings]
    return result


def _curve(result: hw.Result) -> WaveCurve:
    frequencies, dampings = (np.asarray(result.tables["damping"][name], dtype=float) for name in ("frequency", "b44"))
    if len(frequencies) < 2 or not np.all(np.diff(frequencies) > 0) or not np.isfinite(dampings).all():
        raise hw.InputError(
            f"{result.method or WAVES} gives no curve of wave damping; give b44 at two or more rising frequencies"
        )
    return WaveCurve(frequencies, np.maximum(dampings, 0.0))
