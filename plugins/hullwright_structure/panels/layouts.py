"""Layouts of flat bars that weigh the same, as in Queiroz et al. (2019)."""

from hullwright_structure.panels.grillage import Panel, Row
from hullwright_structure.section.profile import Profile


def with_bars(plate: Panel, numbers: tuple[int, int], web_thickness: float, volume: float) -> Panel:
    """The plate with so many longitudinal and transverse bars, all of the height that brings it to `volume`."""

    def of_height(height: float) -> Panel:
        profile = Profile(height, web_thickness)
        return plate._replace(rows=(Row(numbers[0], profile), Row(numbers[1], profile)))

    bare = of_height(0).volume
    return of_height((volume - bare) / (of_height(1).volume - bare))
