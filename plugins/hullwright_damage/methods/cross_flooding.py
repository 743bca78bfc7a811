"""The method `cross-flooding`."""

import math

import attrs

import hullwright as hw
from hullwright_damage.flow import ducts
from hullwright_damage.products import CROSSING, PATHS, labelled, tabulated

_LONGEST, _INSTANTANEOUS = 600.0, 60.0  # s


@attrs.frozen(kw_only=True)
class Device:
    """A length of pipe or duct of one section."""

    path: str = hw.option(default="duct", doc="Devices of one path are in series, inlet first; paths are in parallel")
    area: float = hw.quantity("m^2", above=0, doc="Its section")
    losses: float = hw.quantity("", default=0.0, at_least=0, doc="The sum of k of its inlet, bends and valves")
    length: float = hw.quantity("m", default=0.0, at_least=0, doc="Its length as a pipe, for friction")
    perimeter: float | None = hw.quantity("m", default=None, above=0, doc="That of a pipe which is not round")
    girder_spaces: tuple[float, ...] = hw.quantity(
        "m", default=(), above=0, doc="In a structural duct, the length of each space between girders"
    )
    manholes: int | None = hw.quantity("", default=None, at_least=1, at_most=2, doc="In each of those girders")
    share: float = hw.quantity("", default=1.0, above=0, at_most=1, doc="The share of its path's water that passes it")

    def __attrs_post_init__(self) -> None:
        if bool(self.girder_spaces) != (self.manholes is not None):
            raise hw.InputError("a structural duct takes both `girder_spaces` and `manholes`")
        if self.perimeter is not None and not self.length:
            raise hw.InputError("`perimeter` serves only for a pipe's friction; give its `length` too")
        if self.perimeter is not None and self.perimeter < 0.99 * math.sqrt(4 * math.pi * self.area):
            raise hw.InputError(f"no section of {self.area:g} m² has a perimeter as short as {self.perimeter:g} m")

    @property
    def all_losses(self) -> float:
        girders = sum(ducts.girder_space_loss(length, self.manholes or 1) for length in self.girder_spaces)
        return self.losses + girders + ducts.pipe_friction(self.length, self.area, self.perimeter)


@attrs.frozen(kw_only=True)
class Vent:
    """The air pipes of the space that fills."""

    area: float = hw.quantity("m^2", above=0, doc="Their whole section")
    losses: float = hw.quantity("", above=0, doc="The sum of their k, the outlet's included")


@attrs.frozen(kw_only=True)
class Stage:
    """A state on the way, such as that at a given heel."""

    volume: float = hw.quantity("m^3", above=0, doc="The water that has yet to cross")
    head: float = hw.quantity("m", above=0, doc="The head then")


@attrs.frozen(kw_only=True)
class Options:
    volume: float = hw.quantity("m^3", above=0, doc="The water that crosses")
    head: float = hw.quantity("m", above=0, doc="The head at the start")
    final_head: float = hw.quantity("m", default=0.0, at_least=0, doc="The head at the end; zero if the levels meet")
    area: float | None = hw.quantity("m^2", default=None, above=0, doc="The section of a single device")
    losses: float | None = hw.quantity("", default=None, at_least=0, doc="Its sum of k, without the outlet's 1")
    device: tuple[Device, ...] = hw.option(default=(), doc="Devices in series and in parallel, in place of those two")
    vent: Vent | None = hw.option(default=None, doc="The air pipes; without them the air escapes freely")
    stage: Stage | None = hw.option(default=None, doc="A state on the way, to which the time is also wanted")

    def __attrs_post_init__(self) -> None:
        if [self.area is None, self.losses is None] != [bool(self.device)] * 2:
            raise hw.InputError("give either both `area` and `losses`, or a list `device`")
        if self.final_head > self.head:
            raise hw.InputError("`final_head` is above `head`, but the head falls as the water crosses; exchange them")
        if self.stage and not (self.stage.volume <= self.volume and self.final_head <= self.stage.head <= self.head):
            raise hw.InputError("`stage` must have no more than `volume` to cross, and a head between the other two")


@hw.method(
    "cross-flooding",
    title="Cross-flooding time",
    field="Damage stability",
    options=Options,
    reference="IMO resolution MSC.362(92) and SOLAS II-1/7-2.2, both unconfirmed",
    validity="Devices that run full, under a head that falls evenly with the volume passed",
)
def cross_flooding(options: Options) -> hw.Result:
    """The time that water takes to cross through pipes and ducts, which must be ten minutes at most."""
    paths: dict[str, list[Device]] = {}
    for device in options.device or [Device(area=options.area or 0.0, losses=options.losses or 0.0)]:
        paths.setdefault(device.path, []).append(device)
    rows = [_path_row(name, devices) for name, devices in paths.items()]
    section, effective = sum(row[1] for row in rows), sum(row[3] for row in rows)
    vent = options.vent
    counts_air = vent is not None and vent.area < ducts.AMPLE_VENTS * section * (1 - 1e-9)
    if vent and counts_air:
        effective = ducts.in_series([(1.0, effective), (vent.losses * ducts.AIR_OVER_SEA, vent.area)])
    time = ducts.crossing_time(options.volume, effective, options.head, options.final_head)
    values = {"time": time, "area": section, "factor": effective / section, "instantaneous": time <= _INSTANTANEOUS}
    if stage := options.stage:
        left = ducts.crossing_time(stage.volume, effective, stage.head, options.final_head)
        if left > time:
            raise hw.InputError("from `stage` the rest would take longer than the whole; check its volume and head")
        values["time_to_stage"] = time - left
    check = hw.Check.at_most(
        "equalisation", time, _LONGEST, unit="s", clause="SOLAS II-1/7-2.2", label="Time to equalise"
    )
    return hw.Result(
        values=labelled(CROSSING, **values),
        tables={"paths": tabulated(PATHS, rows)},
        checks=[check],
        warnings=_doubts(options, counts_air),
    )


def _path_row(name: str, devices: list[Device]) -> tuple[str, float, float, float]:
    """Its least section, and F and S F. The outlet's loss is at the section of the last device."""
    if max(device.share for device in devices) < 1:
        raise hw.InputError(f"no device of the path {name!r} passes all its water; leave `share` out of the first")
    losses = [(device.all_losses, device.area / device.share) for device in devices]
    effective, section = ducts.in_series([*losses, (1.0, losses[-1][1])]), min(section for _, section in losses)
    return name, section, effective / section, effective


def _doubts(options: Options, counts_air: bool) -> list[str]:
    remembered = {
        "the formula for the time": True,
        "the limits of 60 s and 600 s": True,
        "the friction of pipes": any(device.length for device in options.device),
        "the losses of structural ducts": any(device.girder_spaces for device in options.device),
        "the air's back pressure": counts_air,
    }
    used = ", ".join(name for name, is_used in remembered.items() if is_used)
    warnings = [f"unconfirmed: these are from memory, and were not checked against MSC.362(92) or SOLAS: {used}"]
    if options.vent is None:
        warnings.append(
            "the air is taken to escape freely; if the air pipes have under 10% of the section, give `vent`"
        )
    elif not counts_air:
        warnings.append("`vent` has 10% of the section or more, so its losses are left out")
    return warnings
