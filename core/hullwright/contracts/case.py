"""Everything that one run needs."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

import attrs

from hullwright.base.converted import Converted
from hullwright.base.fields import option
from hullwright.base.scalars import Source
from hullwright.base.structuring import converter_for
from hullwright.contracts.added_keys import Extensible, Under, extra_field, require_unique
from hullwright.contracts.condition import LoadingCondition
from hullwright.contracts.hull import Hull
from hullwright.contracts.sea_state import SeaState
from hullwright.registry.catalogue import switched_off

_NONE_OFF: tuple[str, ...] = ()
_to_names = converter_for(tuple[str, ...])


class Origin(NamedTuple):
    """The keys that a case was read from, and the hulls built from them or their variations, by their keys."""

    keys: Mapping[str, Any]
    hulls: dict[str, Hull]

    def __reduce__(self) -> tuple[Any, ...]:
        return Origin, (self.keys, dict(list(self.hulls.items())[-1:]))


@attrs.frozen(kw_only=True)
class Case(Extensible):
    """A hull, its loading conditions and seas, and the methods to run on them."""

    title: str = option(default="")
    methods: Converted[tuple[str, ...]] = option(default=(), doc="The methods to run; what they need runs too")
    hull: Hull | None = option(default=None)
    conditions: Converted[tuple[LoadingCondition, ...]] = option(default=(), key="condition")
    sea_states: Converted[tuple[SeaState, ...]] = option(default=(), key="sea_state")
    options: Mapping[str, Mapping[str, Any]] = option(default=attrs.Factory(dict), key="method", doc="By method")
    use: Mapping[str, str] = option(default=attrs.Factory(dict), doc="The method that provides each product")
    rules: Converted[tuple[Path, ...]] = option(default=(), doc="Files of rule sets")
    disable: Converted[tuple[str, ...]] = option(default=_NONE_OFF, doc="Plugins to switch off")
    extra: Mapping[str, Any] = extra_field()
    path: Converted[Path | None] = option(default=None, doc="The case file, if there is one")
    _origin: Origin | None = attrs.field(default=None, init=False, eq=False, repr=False)

    _under: ClassVar[Under] = "case"

    def __attrs_post_init__(self) -> None:
        with switched_off(() if self.disable is _NONE_OFF else _to_names(self.disable, Source("disable"))):
            self._conform()
            if self.extra:
                self._generate()
                self._prepare()
            object.__setattr__(self, "conditions", tuple([condition.on(self.hull) for condition in self.conditions]))
        for kind, entries in (("condition", self.conditions), ("sea_state", self.sea_states)):
            if len(entries) > 1:
                require_unique(kind, (entry.name for entry in entries))

    def _prepare(self) -> None:
        for key in self._preparing_keys():
            object.__setattr__(self, "conditions", tuple(condition.as_given for condition in self.conditions))
            object.__setattr__(self, "conditions", tuple(key._prepared(self, self)))
