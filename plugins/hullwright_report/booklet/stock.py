"""Hand out the parts of each result once. What no section takes is left for the appendix, so nothing is lost."""

from collections.abc import Callable, Iterable

import attrs

import hullwright as hw
from hullwright_report import wording
from hullwright_report.matrices import Matrices
from hullwright_report.notices import Notices


@attrs.define(eq=False)
class Entry:
    """A result, and those of its parts that are not printed yet."""

    result: hw.Result
    values: dict[str, hw.Value]
    tables: dict[str, hw.Table]
    plots: list[hw.Plot]
    checks: list[hw.Check]
    has_outcome: bool
    """Its message, or a status that no check explains, is still to be told."""

    @classmethod
    def of(cls, result: hw.Result) -> "Entry":
        printed = {name: t for name, t in result.tables.items() if t.rows and name not in result.drawn_only}
        has_outcome = bool(result.message) or (result.status != "ok" and not result.checks)
        return cls(result, dict(result.values), printed, list(result.plots), list(result.checks), has_outcome)

    @property
    def is_spent(self) -> bool:
        return not (self.values or self.tables or self.plots or self.checks or self.has_outcome)

    def take_values(self, names: Iterable[str] | None = None) -> dict[str, hw.Value]:
        return {
            name: self.values.pop(name) for name in list(self.values if names is None else names) if name in self.values
        }

    def take_tables(self, names: Iterable[str] | None = None) -> dict[str, hw.Table]:
        return {
            name: self.tables.pop(name) for name in list(self.tables if names is None else names) if name in self.tables
        }

    def take_plots(self, is_wanted: Callable[[hw.Plot], bool] = lambda _: True) -> list[hw.Plot]:
        parted = wording.grouped(self.plots, is_wanted)
        self.plots = parted.get(False, [])
        return parted.get(True, [])

    def take_checks(self) -> list[hw.Check]:
        taken, self.checks = self.checks, []
        return taken

    def take_outcome(self) -> bool:
        taken, self.has_outcome = self.has_outcome, False
        return taken


class Stock:
    """The results of a run, with masses and their moments in one unit throughout."""

    def __init__(self, results: hw.Results) -> None:
        self.case, self.notices = results.case, Notices(results)
        self.matrices = Matrices(results)
        afloat = (r for r in results if r.method in ("hydrostatics", "loading") and "mass" in r.values)
        heaviest = max((result.value_in("mass", "kg") for result in afloat), default=0.0)
        scale = hw.Result(values={"mass": (heaviest, "kg"), "moment": (heaviest, "kg m")})
        self.entries = [
            Entry.of(result)
            for same in wording.grouped(results, wording.method_of).values()
            for result in wording.in_shared_units([scale, *same])[1:]
        ]
        for entry in self.entries:
            if not self.matrices.in_full([entry.result]):  # Its cell in the matrix tells of it.
                entry.values, entry.tables, entry.plots, entry.checks, entry.has_outcome = {}, {}, [], [], False
        listed = [condition.name for condition in self.case.conditions] if self.case else []
        self.conditions = list(dict.fromkeys([*listed, *(r.condition for r in results if r.condition)]))
        self._by_condition = wording.grouped(self.entries, lambda entry: entry.result.condition)

    def of_condition(self, name: str) -> list[Entry]:
        return self._by_condition.get(name, [])

    def still_water(self, name: str) -> dict[str, Entry]:
        """A condition's results by method, but for those in a sea or on another axis."""
        found = [entry for entry in self.of_condition(name) if not wording.situation_of(entry.result)]
        by_method = {wording.method_of(entry.result): entry for entry in found}
        for needs in (entry.result.provenance.get("needs", {}) for entry in found):
            if "gz" not in by_method and needs.get("gz") in by_method:  # Another method stands in for it.
                by_method["gz"] = by_method.pop(needs["gz"])
        return by_method
