"""Turn plain data from a case file or a script into validated classes, guided by their annotations."""

import collections.abc
import functools
import operator
import os
import types
import typing
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import compress, islice, repeat
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeVar

import attrs

from hullwright.base.errors import InputError
from hullwright.base.fields import Declaration, declaration_of, suggestion
from hullwright.base.scalars import (
    LONGEST_LIST,
    Source,
    expand_range,
    float_converter,
    to_choice,
    to_number,
    to_path,
    to_plain,
)
from hullwright.base.units import is_quantity

Structured = TypeVar("Structured")
Converter = Callable[[Any, Source], Any]


def structure(kind: type[Structured], data: Any, source: Source | None = None) -> Structured:
    """Build the attrs class `kind` from a mapping, converting units and refusing unknown or missing keys."""
    source = source or Source()
    if isinstance(data, kind):
        return data
    if not isinstance(data, (dict, Mapping)):
        if (shorthand := getattr(kind, "from_shorthand", None)) is None:
            raise source.fault(f"expected a table of keys, not {data!r:.60}")
        try:
            data = shorthand(data)
        except InputError as error:
            raise source.fault(str(error)) from None
    return structure_converted(kind, convert_keys(kind, data, source), source)


def restructure(kind: type[Structured], data: Any, source: Source) -> Structured:
    """The same, but an instance is checked too, since a plugin's class need not check itself."""
    if isinstance(data, kind):
        given = {field.name: value for field, value in _given(data)}
        converted = convert_keys(type(data), given, source)
        return data if _are_alike(converted, given) else structure_converted(type(data), converted, source)
    return structure(kind, data, source)


def _are_alike(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    try:
        return bool(one == other) and not any(map(is_quantity, other.values()))  # To pint, 50 % equals 0.5.
    except ValueError:  # An array, which conversion has made a tuple.
        return False


def convert_keys(kind: type, data: Mapping[str, Any], source: Source) -> dict[str, Any]:
    """The first half of `structure`: the arguments that `data` gives, which need not be all."""
    schema = _schema(kind)
    arguments: dict[str, Any] = {}
    extra = {}
    for key, value in data.items():
        name = schema.names.get(key) or schema.names.get(plain_key(str(key)))
        if name is None:
            added, name = added_keys(kind), plain_key(str(key))
            if name not in added:
                raise source.fault(f"unknown key {key!r}; {suggestion(str(key), [*schema.keys.values(), *added])}")
            if name in extra:
                raise source.fault(f"the key {key!r} is given twice; keep one")
            extra[name] = added[name](value, source.at(key))
            continue
        if name in arguments:
            raise source.fault(f"the key {key!r} is given twice; keep one")
        field = schema.fields[name]
        arguments[name] = value if type(value) in field.ready else field.convert(value, source.at(key))
    if extra:
        if twice := extra.keys() & arguments.get("extra", {}).keys():
            raise source.fault(f"the key {min(twice)!r} is given twice; keep one")
        arguments["extra"] = {**arguments.get("extra", {}), **extra}
    return arguments


def added_keys(kind: type) -> Mapping[str, Converter]:
    """The keys that plugins have declared for a contract, which holds them in its field `extra`."""
    return getattr(kind, "_added_keys", dict)()


def converter_for(hint: Any) -> Converter:
    return _converter(hint, Declaration())


def structure_converted(kind: type[Structured], arguments: Mapping[str, Any], source: Source) -> Structured:
    """The second half of `structure`: the instance, from converted arguments."""
    schema = _schema(kind)
    for name, meaning in schema.required.items():
        if name not in arguments:
            raise source.fault(f"the key {schema.keys[name]!r} is missing; add it{meaning}")
    try:
        return kind(**arguments)
    except (ValueError, TypeError) as error:
        raise source.fault(str(error.args[0]) if error.args else repr(error)) from None


def conform(instance: Any) -> None:
    """Convert and check the fields of a frozen instance in place; for `__attrs_post_init__`."""
    for (name, convert, ready, source), value in _given(instance):
        if type(value) not in ready and (converted := convert(value, source)) is not value:
            object.__setattr__(instance, name, converted)


def _given(instance: Any) -> Iterable[tuple["_Field", Any]]:
    """The fields that do not hold their very default, with their values."""
    schema = _schema(type(instance))
    values = schema.values_of(instance)
    return compress(zip(schema.fields.values(), values), map(operator.is_not, values, schema.defaults))  # noqa: B905


def getter_of(names: Sequence[str]) -> Callable[[Any], tuple[Any, ...]]:
    """A function that gives these attributes of an object, all in one step."""
    return operator.attrgetter(*names) if len(names) > 1 else lambda owner: tuple(getattr(owner, n) for n in names)


def keys_of(kind: type) -> Mapping[str, str]:
    """Every key that `structure` takes for `kind`, with the field that it sets."""
    return _schema(kind).names


@functools.lru_cache(maxsize=4096)
def plain_key(key: str) -> str:
    return key.strip().lower().replace("-", "_")


class _Field(NamedTuple):
    name: str
    convert: Converter
    ready: frozenset[type]
    source: Source


@attrs.frozen
class _Schema:
    fields: dict[str, _Field]
    names: dict[str, str]
    keys: dict[str, str]
    required: dict[str, str]
    defaults: list[Any]
    values_of: Callable[[Any], tuple[Any, ...]]


def _read_schema(kind: type) -> _Schema:
    hints = typing.get_type_hints(kind)
    fields = [field for field in attrs.fields(kind) if field.init]
    schema = _Schema({}, {}, {}, {}, [field.default for field in fields], getter_of([field.name for field in fields]))
    for field in fields:
        declared, hint = declaration_of(field), hints.get(field.name, Any)
        schema.fields[field.name] = _Field(field.name, _converter(hint, declared), _ready(hint), Source(field.name))
        schema.keys[field.name] = declared.key or field.name
        schema.names.update({field.name: field.name, declared.key or field.name: field.name})
        if field.default is attrs.NOTHING:
            schema.required[field.name] = f" ({declared.doc})" if declared.doc else ""
    return schema


_schema: Callable[[type], _Schema] = functools.lru_cache(maxsize=1024)(_read_schema)


def _ready(hint: Any) -> frozenset[type]:
    """The types whose values the converter for `hint` would give back as they are."""
    if typing.get_origin(hint) in (typing.Union, types.UnionType):  # An earlier choice may convert a later one's.
        return _ready(next(choice for choice in typing.get_args(hint) if choice is not types.NoneType))
    return frozenset([hint] if hint in (str, bool) or (isinstance(hint, type) and attrs.has(hint)) else [])


def _converter(hint: Any, declared: Declaration) -> Converter:
    origin, arguments = typing.get_origin(hint) or hint, typing.get_args(hint)
    if hint is Any:
        return functools.partial(to_number, declared, float) if declared.unit is not None else lambda value, _: value
    if hint is float:
        return float_converter(declared)
    if hint is int:
        return functools.partial(to_number, declared, int)
    if hint is Path:
        return to_path
    if origin is Literal:
        return functools.partial(to_choice, arguments)
    if origin in (typing.Union, types.UnionType):
        choices = [_converter(choice, declared) for choice in arguments if choice is not types.NoneType]
        return functools.partial(_to_any_of, choices, types.NoneType in arguments)
    if origin is tuple and arguments and arguments[-1] is not ...:
        return functools.partial(_to_fixed, [_converter(item, declared) for item in arguments])
    if origin in (tuple, list, collections.abc.Sequence):
        item = arguments[0] if arguments else Any
        return functools.partial(
            _to_sequence, _converter(item, declared), _ready(item), declared if item is float else None
        )
    if origin in (dict, collections.abc.Mapping):
        return functools.partial(_to_mapping, _converter(arguments[1] if arguments else Any, declared))
    if isinstance(hint, type) and attrs.has(hint):
        return functools.partial(structure, hint)
    return functools.partial(to_plain, origin) if isinstance(origin, type) else lambda value, _: value


def _to_any_of(choices: list[Converter], optional: bool, value: Any, source: Source) -> Any:
    if value is None and optional:
        return None
    faults = []
    for choice in choices:
        try:
            return choice(value, source)
        except InputError as fault:
            faults.append(fault)
    # The choice that got past the value's shape has the most to say.
    raise next((fault for fault in faults if ": expected " not in str(fault)), faults[0])


def _is_listing(value: Any) -> bool:
    if type(value) in (tuple, list):
        return True
    is_single = isinstance(value, str | bytes | Mapping | os.PathLike) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not is_single


def _to_fixed(converters: list[Converter], value: Any, source: Source) -> tuple[Any, ...]:
    items = tuple(islice(value, len(converters) + 1)) if _is_listing(value) else ()
    if len(items) != len(converters):
        raise source.fault(f"expected a list of {len(converters)} entries, not {value!r:.60}")
    return tuple(map(operator.call, converters, items, repeat(source)))


def _to_sequence(
    convert: Converter, ready: frozenset[type], numbers: Declaration | None, value: Any, source: Source
) -> tuple[Any, ...]:
    if type(value) in (tuple, list):
        items = value
    elif numbers and isinstance(value, Mapping):
        return expand_range(numbers, value, source)
    else:
        items = list(islice(value, LONGEST_LIST + 1)) if _is_listing(value) else [value]
    if len(items) > LONGEST_LIST:
        raise source.fault(f"more than {LONGEST_LIST:,} entries; give fewer")
    if numbers:
        return tuple(map(convert, items, repeat(source)))
    if ready.issuperset(map(type, items)):
        return tuple(items)
    return tuple(convert(item, source.entry(index, item)) for index, item in enumerate(items))


def _to_mapping(convert: Converter, value: Any, source: Source) -> dict[str, Any]:
    if not isinstance(value, (dict, Mapping)):
        raise source.fault(f"expected a table of keys, not {value!r:.60}")
    return {str(key): convert(item, source.at(key)) for key, item in value.items()} if value else {}
