"""The method `fatigue`."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import attrs
import numpy as np

import hullwright as hw
from hullwright import Floats
from hullwright_structure.cycles.spectral import cycle_damages
from hullwright_structure.methods.fatigue_options import Detail, Options, Weibull
from hullwright_structure.methods.fatigue_shares import damage_elsewhere
from hullwright_structure.methods.load_file import Wanted, read_transfer
from hullwright_structure.methods.wave_loads import LACKS_HEADINGS
from hullwright_structure.seaway.climate import COMPASS, Climate, LongTerm, SeaLoads, Transfer
from hullwright_structure.section.midship import MidshipSection

_REFERENCE = 1e-4
_CHANCES = np.geomspace(1e-8, 0.9, 25)
_MOST_DRAWN = 8


class _Fared(NamedTuple):
    """A detail's cycles and damage, and the ranges that are exceeded at `_REFERENCE` and at each of `_CHANCES`."""

    source: str
    cycles: float
    damage: float
    ranges: Floats


@hw.method(
    "fatigue",
    title="Fatigue",
    field="Strength",
    options=Options,
    needs=lambda options: ["midship-section"] if options.needs_section else [],
    # Its life is the same whichever sea states the case lists, so it asks for the loads without one.
    tries=lambda options: [] if all(detail.weibull for detail in options.details) else ["wave-loads"],
    reference="Miner's sum over sea states or a Weibull law, as in Negi et al. (2019); Parihar et al. (2019)",
    validity="Linear stresses at wave frequency, with no whipping, springing or effect of the mean stress",
)
def fatigue(options: Options, chain: hw.Chain, condition: hw.LoadingCondition | None = None) -> hw.Result:
    """The fatigue damage and life of each detail, from the hull girder's bending, RAOs of its stress, or a Weibull law.

    A detail in the section feels vertical bending alone, on net scantlings. Damage goes as the third to fifth power of
    stress, so strip theory gives about 1.7 times that of a panel code.
    """
    service = _Service(options, chain, condition)
    fared = [_weibull(each, each.weibull) if each.weibull else service.fared(each) for each in options.details]
    here, elsewhere = np.array([each.damage for each in fared]), damage_elsewhere(options, chain)
    damages = (here if elsewhere.damages is None else here + elsewhere.damages).tolist()
    lives = [options.life / damage if options.life and damage > 1e-12 else None for damage in damages]
    worst, is_shared = int(np.argmax(damages)), elsewhere.damages is not None
    checks = [
        hw.Check.at_most(
            f"damage_{number}",
            damages[number - 1],
            1,
            clause="Miner's sum",
            label=f"Fatigue damage, {detail.name}",
            note=f"{detail.standard.name}; {each.source}"
            + "; in all her conditions" * (is_shared and not detail.weibull),
        )
        for number, (detail, each) in enumerate(zip(options.details, fared, strict=True), 1)
    ]
    table = hw.Table(
        name=hw.Column([detail.name for detail in options.details], "", "Detail"),
        curve=hw.Column([detail.standard.name for detail in options.details], "", "S-N curve"),
        stress_from=hw.Column([each.source for each in fared], "", "Stress from"),
        factor=hw.Column([detail.factor for detail in options.details], "", "Factor on stress"),
        cycles=hw.Column([each.cycles for each in fared], "", "Cycles"),
        reference_range=hw.Column([each.ranges[0] for each in fared], "Pa", "Range exceeded in 1 of 10,000", "MPa"),
        **({"condition_damage": hw.Column(here, "", "Damage in this condition")} if is_shared else {}),
        damage=hw.Column(damages, "", "Damage"),
        **({"fatigue_life": hw.Column(lives, "s", "Fatigue life", "year")} if any(lives) else {}),
    )
    drawn = sorted(np.argsort([-each.damage for each in fared])[:_MOST_DRAWN].tolist())
    ranges = hw.Table(
        name=hw.Column(np.repeat(table["name"][drawn], len(_CHANCES)), "", "Detail"),
        range=hw.Column(np.concatenate([fared[at].ranges[1:] for at in drawn]), "Pa", "Stress range", "MPa"),
        cycles=hw.Column(np.outer(table["cycles"][drawn], _CHANCES).ravel(), "", "Cycles that exceed it"),
    )
    return hw.Result(
        values={
            "damage": (damages[worst], "", "Damage of the worst detail"),
            "worst_detail": (options.details[worst].name, "", "Worst detail"),
            "fatigue_life": (lives[worst], "s", "Its fatigue life", "year"),
            "life": (options.life, "s", "Design life", "year"),
            **service.values,
        },
        tables={"details": table, "ranges": ranges},
        checks=checks,
        warnings=[*dict.fromkeys(service.warnings), *elsewhere.warnings],
        concerns=service.concerns,
        headline=("damage", "fatigue_life"),
        plots=[hw.Plot("Stress ranges in her life", [hw.Series("ranges", "range", "cycles", by="name")], log_y=True)],
        drawn_only=("ranges",),
    )


def _weibull(detail: Detail, law: Weibull) -> _Fared:
    scale = detail.factor * law.range / math.log(1 / law.probability) ** (1 / law.shape)
    damage = law.cycles * detail.standard.curve.weibull_damages(np.array([scale]), law.shape)[0]
    ranges = scale * np.log(1 / np.append(_REFERENCE, _CHANCES)) ** (1 / law.shape)
    return _Fared("a Weibull law", law.cycles, float(damage), ranges)


class _Service:
    """The ship's life at sea. It gathers the values and warnings of what the details draw on."""

    def __init__(self, options: Options, chain: hw.Chain, condition: hw.LoadingCondition | None) -> None:
        self._options, self._chain = options, chain
        self.values: dict[str, Any] = {}
        self.warnings: list[str] = []
        self.concerns: list[str] = []
        if options.at_sea and (laws := [repr(detail.name) for detail in options.details if detail.weibull]):
            self.warnings.append(f"at_sea does not count for {', '.join(laws)}: a Weibull law has its own cycles")
        self._speed = condition.speed if options.speed is None and condition else options.speed
        has_files = any(detail.file for detail in options.details)
        loads = self._loads() if options.needs_section or (has_files and chain.is_picked("wave-loads")) else None
        given = {
            "scatter": options.scatter and hw.ScatterTable.of(options.scatter),
            "gamma": options.scatter_gamma,
            "spreading": options.scatter_spreading,
        }
        changes: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
        self._climate = attrs.evolve(loads.climate if loads else Climate(), **changes)
        self._bending = self._life_of(loads.moment, "wave-loads") if loads and options.needs_section else None

    def fared(self, detail: Detail) -> _Fared:
        if detail.at and self._bending:
            section: MidshipSection = self._chain.compute("midship-section").data
            self.warnings += _plating_warnings(detail, detail.at, section)
            if _feels_other_loads(detail.at, section):
                self.warnings.append(
                    f"the damage of {detail.name!r} is too low, since horizontal bending, torsion and the sea's "
                    "pressure, which count at that place, are left out; give a `file` of its stress RAOs"
                )
                self.concerns.append(f"vertical bending alone cannot show that {detail.name!r} will last")
            (life, levels), source = self._bending, "vertical bending"
            factor = detail.factor * _unit_stress(detail.at, section)
        else:
            assert detail.file is not None
            wanted = Wanted("Pa", "MPa", (detail.column,) if detail.column else ("stress", "hot spot stress", "sigma"))
            length = self._chain.hull.lpp if self._chain.hull else None
            found = read_transfer(detail.file, detail.sheet, [wanted], detail.head_seas, self._speed, length)
            source, factor = detail.file.name, detail.factor
            life, levels = self._life_of(attrs.evolve(found.transfer, amplitudes=found.transfer.amplitudes[0]), source)
            self.warnings += found.warnings
            if found.is_mirrored:
                self.warnings.append(
                    f"{source} has waves from one side only, and they are mirrored, which holds only on the "
                    "centreline; give headings all round"
                )
            if not 1e5 <= (peak := found.transfer.amplitudes.max()) <= 1e9:
                self.warnings.append(f"the stress in {source} peaks at {peak / 1e6:.3g} MPa/m; check its unit")
        options = self._options
        cycles = (options.life or 0.0) * (options.at_sea or 1.0) * life.rates
        damages = cycle_damages(detail.standard.curve, factor**2 * life.moments, options.correction)
        return _Fared(source, float(cycles.sum()), float(cycles @ damages), 2 * factor * levels)

    def _loads(self) -> SeaLoads:
        speed = self._options.speed
        result = self._chain.compute("wave-loads", **({} if speed is None else {"speed": speed}))
        if not isinstance(result.data, SeaLoads):
            raise hw.NoSolutionError(f"{result.method} gives no RAOs as its data; give wave-loads a `file` of them")
        self.warnings += result.warnings
        hull, self._speed = self._chain.hull, result.data.moment.speed
        offset = abs(result["x"] / hull.lpp - 0.5) if hull and "x" in result and self._options.needs_section else 0.0
        if 0.05 < offset <= 0.2:
            self.warnings.append(
                f"the details are taken at the cut of wave-loads, x = {result['x']:g} m; amidships the moment and the "
                "damage are usually greater"
            )
        elif offset > 0.2:
            self.warnings.append(
                f"the moment at x = {result['x']:g} m is put on the midship section, which may be stronger than the "
                "hull there; give that cut's own section"
            )
        return result.data

    def _life_of(self, transfer: Transfer, source: str) -> tuple[LongTerm, Floats]:
        """The load in each sea, and the amplitudes of `_Fared.ranges`."""
        if not transfer.covers(COMPASS):
            raise hw.InputError(f"fatigue needs RAOs for every heading, and {source} lacks some; {LACKS_HEADINGS}")
        life = self._climate.long_term(transfer)
        if not life.moments[0].any():
            raise hw.NoSolutionError(
                f"no sea of the scatter table has waves at the frequencies of {source}; check both"
            )
        self.values["scatter"] = (self._climate.scatter.name or "Own", "", "Scatter table")
        self.values["at_sea"] = (self._options.at_sea or 1.0, "", "Share of her life at sea in this condition")
        self.values["speed"] = (transfer.speed, "m/s", "Speed")
        return life, np.array([life.level(chance) for chance in (_REFERENCE, *_CHANCES)])


def _plating_warnings(detail: Detail, at: tuple[float, float], section: MidshipSection) -> Iterator[str]:
    plate, gap = section.nearest_plate(*at)
    if gap > 0.05 * section.depth + plate.profile.web_height:
        raise hw.InputError(
            f"the detail {detail.name!r} lies {gap:.3g} m from the nearest plate, {plate.name!r}; give `at` as "
            "[y, z], in m from the centreline and the baseline"
        )
    standard = detail.standard
    if detail.thickness is None and plate.thickness > standard.reference_thickness and standard.thickness_exponent != 0:
        yield (
            f"{detail.name!r} lies on plating of {1000 * plate.thickness:.3g} mm, and the effect of that thickness is "
            "left out; give the detail its `thickness`"
        )
    if not any(each.corrosion for each in section.plates):
        yield "fatigue takes net scantlings, and the section has no `corrosion`; give it, unless its sizes are net"


def _unit_stress(at: tuple[float, float], section: MidshipSection) -> float:
    """For a vertical moment of 1 N m, on net scantlings."""
    net = section.net
    return net.free_lever(np.array(at[:1]), at[1] - net.neutral_axis) / net.inertia


def _feels_other_loads(at: tuple[float, float], section: MidshipSection) -> bool:
    """The horizontal wave moment is of the size of the vertical one, or somewhat less."""
    net = section.net
    return (
        abs(at[0]) / net.horizontal_inertia > 0.25 / net.modulus_at(at[1])
        or abs(at[1] - net.neutral_axis) < 0.2 * section.depth
    )
