"""The methods `second-generation` and `second-generation-matrix`."""

from collections.abc import Mapping, Sequence

import attrs

import hullwright as hw
from hullwright_second_generation.methods.basis import passed_on
from hullwright_second_generation.methods.modes import MODES, Assessment, assess, governing
from hullwright_second_generation.methods.standing import CIRCULAR, NOT_APPROVED, UNCONFIRMED
from hullwright_second_generation.ship.particulars import Ship
from hullwright_second_generation.ship.seas import MOST_TIME_LOST

_VALIDITY = "Ships of 24 m and over; each mode says where it does not apply"
_WORDS = {"not-applicable": "n/a", "error": "not run"}


@hw.method(
    "second-generation-matrix",
    title="Second-generation criteria in all conditions",
    field="Second-generation stability",
    reference=CIRCULAR,
    validity=_VALIDITY,
)
def matrix(hull: hw.Hull, chain: hw.Chain) -> hw.Result:
    """Both levels of the five failure modes for all loading conditions, in one table.

    `second-generation` brings it along, and makes the checks.
    """
    found = {}
    for condition in chain.case.conditions:
        at = chain.at(condition=condition)
        found[condition.name] = [assess(at, mode) for mode in MODES]
    unconfirmed = hw.Table(
        method=(list(UNCONFIRMED), "", "Method"), parts=(list(UNCONFIRMED.values()), "", "Unconfirmed")
    )
    return hw.Result(message=NOT_APPROVED, tables={"matrix": _matrix(found), "unconfirmed": unconfirmed}, data=found)


@hw.method(
    "second-generation",
    title="Second-generation criteria",
    field="Second-generation stability",
    reference=CIRCULAR,
    validity=_VALIDITY,
)
def second_generation(
    second_generation_matrix: hw.Result,
    second_generation_basis: hw.Result,
    condition: hw.LoadingCondition,
    chain: hw.Chain,
) -> hw.Result:
    """The IMO second-generation intact stability criteria: five failure modes, each at two levels.

    A mode passes if either level does, and fails if both do. Where a level lacks input, the others still run, and its
    mode may stay undecided. Options that the modes share go under [method.second-generation-basis].
    """
    is_own = any(condition is own for own in chain.case.conditions)
    if is_own:
        assessments: Sequence[Assessment] = second_generation_matrix.data[condition.name]
    else:  # A search is trying loadings, and wants only the verdict.
        assessments = [assess(chain, mode, both=False) for mode in MODES]
    verdicts = {each.verdict for each in assessments}
    verdict = "fail" if "fail" in verdicts else "undecided" if "undecided" in verdicts else "pass"
    open_modes = [each for each in assessments if each.verdict == "undecided"]
    missing = [text for each in open_modes for text in each.missing()]
    if verdict == "undecided" and not is_own:
        raise open_modes[0].fault()
    levels = [level for each in assessments for level in each.levels]
    tables, plots = _drawings(levels)
    warnings = [text for each in assessments for text in _remarks(each)]
    spare = {each.levels[1].method for each in assessments if [one.status for one in each.levels] == ["pass", "pass"]}
    doubts = {level.method: passed_on(level, second_generation_basis) for level in levels}
    # Where level 1 passes, the verdict does not rest on level 2, whose doubts stand beside its figures instead.
    warnings += [text for method, texts in doubts.items() if method not in spare for text in texts]
    aside = {method: [text for text in doubts[method] if text not in warnings] for method in spare}
    is_vulnerable = any(level.status == "fail" for each in open_modes for level in each.levels)
    message = "Not class-approved."
    if verdict == "undecided":
        message = f"No verdict on {', '.join(each.mode for each in open_modes)}: {'; '.join(missing)}. {message}"
    return hw.Result(
        status="pass" if verdict == "pass" else "fail" if verdict == "fail" or is_vulnerable else "error",
        message=message,
        values={"verdict": (verdict, "", "Verdict"), **_operation(assessments, verdict, second_generation_basis)},
        checks=[check for each in assessments if (check := each.check())],
        tables={"levels": _levels(levels, aside), "matrix": _matrix({condition.name: assessments}), **tables},
        drawn_only=("matrix", *tables),
        plots=plots,
        warnings=warnings,
    )


def _matrix(found: Mapping[str, Sequence[Assessment]]) -> hw.Table:
    rows = [(name, each) for name, assessments in found.items() for each in assessments]

    def status(each: Assessment, level: int) -> str:
        word = each.levels[level].status if level < len(each.levels) else "error"
        return _WORDS.get(word, word)

    return hw.Table(
        condition=([name for name, _ in rows], "", "Condition"),
        mode=([each.mode for _, each in rows], "", "Failure mode"),
        level_1=([status(each, 0) for _, each in rows], "", "Level 1"),
        level_2=([status(each, 1) for _, each in rows], "", "Level 2"),
        verdict=([_WORDS.get(each.verdict, each.verdict) for _, each in rows], "", "Verdict"),
        contradiction=([each.is_contradictory for _, each in rows], "", "Levels contradict"),
        greatest_hs=([_greatest_hs(each) for _, each in rows], "m", "Greatest Hs at level 2"),
    )


def _levels(levels: Sequence[hw.Result], doubts: Mapping[str, Sequence[str]]) -> hw.Table:
    checks = [governing(level) if level.checks else None for level in levels]

    def quantity(level: hw.Result, check: hw.Check | None) -> str:
        if check is None:
            return level.message
        indices = [f"{name.upper()} = {level[name]:.3g}" for name in ("c1", "c2") if name in level]
        doubted = [
            f"in doubt, but level 1 decides: {text.removeprefix(f'{level.method}: ')}"
            for text in doubts.get(level.method, ())
        ]
        return "; ".join([(check.label or check.id) + (f" ({check.unit})" if check.unit else ""), *indices, *doubted])

    # The values span many decades, so each keeps its own digits.
    def figures(name: str) -> list[str | None]:
        return [None if (number := getattr(check, name, None)) is None else f"{number:.4g}" for check in checks]

    return hw.Table(
        method=([level.method for level in levels], "", "Level"),
        status=([_WORDS.get(level.status, level.status) for level in levels], "", "Result"),
        value=(figures("value"), "", "Value"),
        limit=(figures("limit"), "", "Limit"),
        quantity=(list(map(quantity, levels, checks)), "", "What governs, or why nothing does"),
    )


def _greatest_hs(each: Assessment) -> float | None:
    height = each.levels[-1].values.get("greatest_hs")
    return None if height is None else float(height)


def _operation(assessments: Sequence[Assessment], verdict: str, basis: hw.Result) -> dict[str, tuple[object, str, str]]:
    """The ways of chapter 4 in which the loading is acceptable, or could be."""
    where = "" if basis["area"] == hw.ScatterTable.north_atlantic().name else f" in the area of {basis['area']}"
    failing = [each for each in assessments if each.verdict == "fail"]
    heights, greatest = [_greatest_hs(each) for each in failing], None
    if any(each.verdict == "undecided" for each in assessments):
        return {}
    if verdict == "pass":
        text = f"up to an Hs of {basis['max_hs']:g} m{where}" if "max_hs" in basis else where.strip() or "unrestricted"
    elif "max_hs" in basis and Ship.of(basis).seas.time_above(basis["max_hs"]) > MOST_TIME_LOST:
        text = "no: max_hs costs too much of her time"
    elif None in heights:
        text = "no, and no limit on wave height helps"
    else:
        greatest = min(height for height in heights if height is not None)
        lost = max(each.levels[-1]["time_above_greatest_hs"] for each in failing)
        text = f"only up to an Hs of {greatest:g} m{where}" if lost <= MOST_TIME_LOST else "no"
        text += f"; a limit on Hs costs {lost:.1%} of her time"
    return {
        "operation": (text, "", "Acceptable"),
        "greatest_hs": (greatest, "m", "Greatest allowed significant wave height"),
    }


def _remarks(each: Assessment) -> list[str]:
    if each.is_contradictory:
        return [f"{each.mode}: the levels contradict each other. Level 1 passes, which suffices, but level 2 fails"]
    if each.verdict == "undecided":
        return [f"NO VERDICT on {each.mode}: {text}" for text in each.missing()]
    return each.missing() if each.verdict != "not-applicable" else []


def _drawings(levels: Sequence[hw.Result]) -> tuple[dict[str, hw.Table], list[hw.Plot]]:
    """The plots of every level, with their tables under names of their own."""
    tables, plots = dict[str, hw.Table](), []
    for level in levels:
        for plot in level.plots:
            names = {series.table: f"{level.method.replace('-', '_')}_{series.table}" for series in plot.series}
            tables |= {new: level.tables[old] for old, new in names.items()}
            plots.append(attrs.evolve(plot, series=tuple(attrs.evolve(s, table=names[s.table]) for s in plot.series)))
    return tables, plots
