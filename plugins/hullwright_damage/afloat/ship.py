"""A subdivided ship in one loading condition, to be flooded in as many ways as wanted."""

from collections.abc import Iterable, Mapping

import attrs

import hullwright as hw
from hullwright_damage.afloat.flooded import Flooded, at_rest
from hullwright_damage.subdivision.layout import Layout, layout_of
from hullwright_damage.subdivision.openings import UNNAMED, Inlets, Openings


class Ship:
    """The `intact` body with her rooms and openings. `permeabilities`, by room, stand in for the rooms' own.

    GZ is the moment over the intact mass less the liquid that has run off, as for tankers (MSC.1/Circ.1461). With
    `on_intact_mass` it is over the whole intact mass, as in SOLAS II-1/7.3. With `either_side`, a slight list or
    a loll is judged to both sides.
    """

    def __init__(
        self,
        layout: Layout,
        openings: Openings,
        intact: hw.FloatingBody,
        *,
        permeabilities: Mapping[int, float] | None = None,
        on_intact_mass: bool = False,
        either_side: bool = False,
    ) -> None:
        self.layout, self.openings, self.intact, self.on_intact_mass = layout, openings, intact, on_intact_mass
        self.either_side = either_side
        given = permeabilities or {}
        self.permeabilities = [given.get(number, room.permeability) for number, room in enumerate(layout.rooms)]
        self.liquids = {layout.number_of(liquid.name): liquid for liquid in intact.liquids}
        self._upright = intact.waterplane()

    @classmethod
    def of(cls, hull: hw.Hull, condition: hw.LoadingCondition, *, either_side: bool = False) -> "Ship":
        layout = layout_of(hull)
        return cls(layout, Openings(hull, layout), hw.afloat(hull, condition), either_side=either_side)

    def flood(self, rooms: Iterable[int], *, progressive: bool = False) -> Flooded:
        """The final state with these rooms open to the sea. Their liquids run off.

        With `progressive`, the room behind the deepest opening floods too, until none that leads to a room is wet.
        One that has been under water floods its room in the end, even if other flooding has lifted it since.
        """
        state = self._final(tuple(dict.fromkeys(rooms)), {})
        ways = _ways_in(self._final((), {})) if progressive else []
        while progressive and state.sides:
            if not (ways := [way for way in (*_ways_in(state), *ways) if way[0] not in state.rooms]):
                break
            room, opening = ways[0]
            state = self._final((*state.rooms, room), {**state.reached, room: opening})
        return state

    def before(self, final: Flooded, count: int) -> Flooded:
        """The state with only the first `count` rooms of a final one flooded. Ways into the rest do not count."""
        rooms = final.rooms[:count]
        return self._final(rooms, {}, self.openings.counting(rooms, but_into=final.rooms))

    def losing(self, lost: hw.LostSpaces) -> Flooded:
        """The final state with spaces lost that are no rooms, such as a slice of the hull. No liquid runs off."""
        return self._state(lost, self.intact.liquids, (), {}, 0.0)

    def stage(self, final: Flooded, share: float) -> Flooded:
        """The state at a share of the way to a final one in which she floats (MSC.1/Circ.1461, 9.3).

        Each room holds that share of its final floodwater and the rest of its own liquid, as a weight that shifts.
        """
        liquids = dict(self.liquids)
        for number, volume in self.flooded_volumes(final).items():
            own, room = self.liquids.get(number), self.layout.rooms[number]
            mass = share * volume * self.permeabilities[number] * self.intact.density
            mass, volume = mass + (1 - share) * (own.mass if own else 0.0), share * volume
            volume += (1 - share) * (own.volume if own else 0.0)
            liquids[number] = hw.Liquid(name=room.name, mesh=room.mesh, volume=min(volume, room.mesh.volume), mass=mass)
        kept = tuple(liquid for liquid in liquids.values() if liquid.mass > 0)
        return self._state(None, kept, final.rooms, final.reached, share * final.outflow)

    def flooded_volumes(self, final: Flooded) -> dict[int, float]:
        """The moulded volume (m³) of each flooded room that lies below the sea, where she rests."""
        plane = final.resting_side.waterplane
        insides = ((number, self.layout.rooms[number].inside) for number in final.rooms)
        return {number: inside.immerse(plane).volume if inside else 0.0 for number, inside in insides}

    def floodwater(self, final: Flooded) -> dict[int, float]:
        """The mass of sea water (kg) in each of those."""
        volumes = self.flooded_volumes(final).items()
        return {number: volume * self.permeabilities[number] * self.intact.density for number, volume in volumes}

    def holding(self, water: Mapping[int, float], masses: Mapping[int, float] | None = None) -> hw.FloatingBody | None:
        """The ship with volumes of sea water (m³) in some rooms, as weights that shift; None if she sinks.

        A room in `masses` (kg) holds that mass in its volume, and a tank then holds it in place of its own liquid.
        Her liquids are first those, in their order, and then her own. `settled` finds where she rests.
        """
        liquids, masses = [], masses or {}
        for number, volume in water.items():
            room, permeability = self.layout.rooms[number], self.permeabilities[number]
            is_taken = number in self.liquids and number not in masses
            if is_taken or not 0 <= volume <= room.mesh.volume * permeability * (1 + 1e-9):
                raise hw.InputError(f"the {room.kind} {room.name!r} has no room for {volume:.6g} m³ of the sea")
            filled = min(volume / (permeability or 1.0), room.mesh.volume)
            mass = masses.get(number, volume * self.intact.density)
            liquids.append(hw.Liquid(name=room.name, mesh=room.mesh, volume=filled, mass=mass))
        return self._body(None, (*liquids, *(liquid for number, liquid in self.liquids.items() if number not in water)))

    def _final(self, rooms: tuple[int, ...], reached: Mapping[int, int], inlets: Inlets | None = None) -> Flooded:
        shares = {number: self.permeabilities[number] for number in rooms if self.layout.rooms[number].inside}
        kept = tuple(liquid for number, liquid in self.liquids.items() if number not in rooms)
        outflow = sum((self.liquids[number].mass for number in rooms if number in self.liquids), 0.0)
        return self._state(self.layout.lost.losing(shares), kept, rooms, reached, outflow, inlets)

    def _state(
        self,
        lost: hw.LostSpaces | None,
        liquids: tuple[hw.Liquid, ...],
        rooms: tuple[int, ...],
        reached: Mapping[int, int],
        outflow: float,
        inlets: Inlets | None = None,
    ) -> Flooded:
        if (body := self._body(lost, liquids)) is None:
            return Flooded(fate="sinks", rooms=rooms, reached=reached, outflow=outflow)
        divisor = self.intact.displacement - (0.0 if self.on_intact_mass else outflow)
        inlets = inlets or self.openings.counting(rooms)
        fate, sides = at_rest(body, inlets, body.displacement / divisor, either_side=self.either_side)
        return Flooded(fate=fate, body=body, sides=sides, rooms=rooms, reached=reached, outflow=outflow)

    def _body(self, lost: hw.LostSpaces | None, liquids: tuple[hw.Liquid, ...]) -> hw.FloatingBody | None:
        mass = self.intact.mass + sum(liquid.mass for liquid in liquids)
        if mass / self.intact.density >= (self.layout.mesh.volume - (lost.volume if lost else 0.0)) * (1 - 1e-9):
            return None
        return attrs.evolve(self.intact, lost=lost, liquids=liquids, guess=self._upright)


def _ways_in(state: Flooded) -> list[tuple[int, int]]:
    """The dry room behind each opening that is under water, and that opening; the deepest first."""
    wet = [
        (height, int(side.inlets.leads_to[row]), int(side.inlets.numbers[row]))
        for side in state.sides
        for row, height in enumerate(side.heights)
        if height <= 0 and side.inlets.leads_to[row] != UNNAMED
    ]
    return [(room, opening) for _, room, opening in sorted(wet)]
