"""The methods `roll-coefficients` and `roll-ratios`: damping that the user knows already."""

import math

import attrs
import numpy as np

import hullwright as hw
from hullwright_roll_damping.damping import PolynomialDamping, fit_coefficients
from hullwright_roll_damping.methods import product
from hullwright_roll_damping.methods.natural_roll import natural_roll

_SOURCE = "Given by the user; equivalent damping by ITTC Recommended Procedure 7.5-02-07-04.5 (2021), eq. 13"
_VALIDITY = "Any ship; the same coefficients serve at every frequency and speed"
_PLOT = hw.Plot("Roll damping", (hw.Series("damping", "amplitude", "b44"),))
_USUAL_RATIOS = (0.001, 0.5)
_POOR_FIT = 0.05


@attrs.frozen(kw_only=True)
class PeriodOptions:
    simplified: bool = hw.option(
        default=False, doc="Take the roll period of the particulars, as the second-generation criteria ask for it"
    )


@attrs.frozen(kw_only=True)
class CoefficientOptions(PeriodOptions):
    b1: float = hw.quantity("N m s", at_least=0, doc="Moment over the roll rate, in rad/s")
    b2: float = hw.quantity("N m s^2", default=0.0, at_least=0, doc="Moment over the rate squared")
    b3: float = hw.quantity("N m s^3", default=0.0, at_least=0, doc="Moment over the rate cubed")
    amplitudes: tuple[float, ...] = product.amplitudes_option()


@attrs.frozen(kw_only=True)
class RatioOptions(PeriodOptions):
    ratios: tuple[float, ...] = hw.quantity("", above=0, at_most=1, doc="Shares of critical damping, as in [0.05]")
    amplitudes: tuple[float, ...] = product.amplitudes_option((), "The amplitude of each ratio, if there are several")


@hw.method(
    "roll-coefficients",
    title="Roll damping from coefficients",
    field="Roll damping",
    options=CoefficientOptions,
    provides="roll_damping",
    reference=_SOURCE,
    validity=_VALIDITY,
)
def roll_coefficients(particulars: hw.Result, options: CoefficientOptions, chain: hw.Chain) -> hw.Result:
    """Roll damping typed in as linear, quadratic and cubic coefficients."""
    known = natural_roll(particulars, chain, is_plain=options.simplified).known
    damping = PolynomialDamping(options.b1, options.b2, options.b3)
    warnings = []
    if critical := product.critical_damping(known):
        ratio = damping.equivalent(10.0, math.tau / known.need("roll_period")) / critical
        if not _USUAL_RATIOS[0] <= ratio <= _USUAL_RATIOS[1]:
            warnings.append(f"the damping at 10° is {ratio:.2g} of critical, which is unlike a ship; check the units")
    return _result(damping, known, options.amplitudes, warnings)


@hw.method(
    "roll-ratios",
    title="Roll damping from ratios",
    field="Roll damping",
    options=RatioOptions,
    provides="roll_damping",
    reference=_SOURCE,
    validity=_VALIDITY,
)
def roll_ratios(particulars: hw.Result, options: RatioOptions, chain: hw.Chain) -> hw.Result:
    """Roll damping typed in as shares of critical damping: one, or one for each of several amplitudes."""
    known, _, doubts = natural_roll(particulars, chain, is_plain=options.simplified)
    ratios = np.array(options.ratios)
    amplitudes = np.array(options.amplitudes or (10.0,))
    if len(ratios) != len(amplitudes) or len(set(amplitudes)) != len(amplitudes) or not amplitudes.any():
        raise hw.InputError("give one ratio alone, or as many different `amplitudes` as `ratios`, not all zero")
    wanted = ratios * product.need_critical_damping(known)
    frequency = math.tau / known.need("roll_period")
    damping = PolynomialDamping(*fit_coefficients(np.radians(amplitudes) * frequency, wanted, min(len(ratios), 3)))
    misfit = np.abs(damping.equivalent(amplitudes, frequency) / wanted - 1).max()
    warnings = [f"coefficients that are not negative miss these ratios by up to {misfit:.0%}"] * int(misfit > _POOR_FIT)
    return _result(damping, known, (), warnings + doubts)


def _result(
    damping: PolynomialDamping, known: hw.Particulars, amplitudes: tuple[float, ...], warnings: list[str]
) -> hw.Result:
    tables = {}
    if known.roll_period:
        tables["damping"] = product.damping_table(damping, np.array(amplitudes or product.USUAL_AMPLITUDES), known, 0)
    return hw.Result(
        values=product.coefficient_values(damping.coefficients(0.0)),
        tables=tables,
        plots=(_PLOT,) if tables else (),
        warnings=warnings,
        data=damping,
    )
