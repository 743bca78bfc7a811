"""Read a rule set from its file, and merge it with those that it extends."""

import functools
import graphlib
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping
from pathlib import Path
from typing import Any, Literal

import attrs

from hullwright import Source, option, read_toml, structure, suggestion
from hullwright_rules import variants
from hullwright_rules.expression import CONSTANTS, Expression, parse
from hullwright_rules.parameters import Parameter, declared
from hullwright_rules.variants import Variant

FORMAT = 1
MOST_CHECKS = 1000
DEEPEST_EXTENSION = 16


@attrs.frozen(kw_only=True)
class _CheckKeys:
    id: str = option(doc="a short name for the check")
    clause: str | None = None
    label: str | None = None
    unit: str | None = None
    value: Any = None
    at_least: Any = None
    at_most: Any = None
    when: Any = None
    advisory: bool | None = None
    refuse: bool | None = None
    unconfirmed: bool | str | None = None
    stages: Literal["no", "also", "only"] | None = None
    drop: bool = False


@attrs.frozen(kw_only=True)
class _ValueKeys:
    id: str = option(doc="a short name for the value")
    value: Any = option(doc="an expression")
    label: str = ""
    unit: str | None = None
    when: Any = None


@attrs.frozen(kw_only=True)
class _FileKeys:
    name: str = option(doc="the name by which cases run it")
    title: str = ""
    field: str = ""
    language: str = "standard"
    description: str = ""
    reference: str = ""
    validity: str = ""
    extends: tuple[str, ...] = ()
    drop: tuple[str, ...] = ()
    when: Any = None
    unconfirmed: bool | str = False
    parameters: Mapping[str, Any] = attrs.Factory(dict)
    let: Mapping[str, Any] = attrs.Factory(dict)
    run: Mapping[str, Any] = attrs.Factory(dict)
    curve: Mapping[str, Any] = attrs.Factory(dict)
    checks: tuple[_CheckKeys, ...] = option(default=(), key="check")
    values: tuple[_ValueKeys, ...] = option(default=(), key="value")

    def __attrs_post_init__(self) -> None:
        for name, count in Counter(check.id for check in self.checks).items():
            if count > 1:
                raise ValueError(f"{count} of check are named {name!r}; give each its own name")
        for name, count in Counter(value.id for value in self.values).items():
            if count > 1:
                raise ValueError(f"{count} of value are named {name!r}; give each its own name")
        if sum(map(len, (self.checks, self.let, self.parameters, self.values, self.run, self.curve))) > MOST_CHECKS:
            raise ValueError(f"it has more than {MOST_CHECKS:,} checks and names; split it")


@attrs.frozen(kw_only=True)
class Rule:
    """One check, or a named value. It applies when all of `when` hold.

    If it is `advisory`, failing it only gives a warning; with `refuse`, it is an error in the input.
    `unconfirmed` is true, or says what is in doubt. `stages` is whether it is made at the intermediate stages.
    """

    id: str
    clause: str = ""
    label: str = ""
    unit: str | None = None
    value: Expression
    at_least: Expression | None = None
    at_most: Expression | None = None
    when: tuple[Expression, ...] = ()
    advisory: bool = False
    refuse: bool = False
    unconfirmed: bool | str = False
    stages: Literal["no", "also", "only"] = "no"

    @property
    def expressions(self) -> list[Expression]:
        return [each for each in (self.value, self.at_least, self.at_most, *self.when) if each]


@attrs.frozen(kw_only=True)
class RuleSet:
    """A rule set with everything that it inherits. `files` are its own and its ancestors'."""

    name: str
    title: str
    field: str
    description: str
    reference: str
    validity: str
    unconfirmed: tuple[str, ...]
    parameters: Mapping[str, Parameter]
    terms: Mapping[str, Expression]
    variants: Mapping[str, Variant]
    rules: tuple[Rule, ...]
    values: tuple[Rule, ...]
    files: tuple[Path, ...]

    @functools.cached_property
    def checks(self) -> list[Rule]:
        """The rules, and then a twin of each that is made at the intermediate stages as well."""
        twins = [
            attrs.evolve(rule, id=f"stage_{rule.id}", label=f"{rule.label or rule.id}, while flooding", stages="only")
            for rule in self.rules
            if rule.stages == "also"
        ]
        return [*self.rules, *twins]

    @property
    def staged_roots(self) -> Iterable[str]:
        """What the checks that are made at intermediate stages read."""
        return self.roots(each for rule in self.rules if rule.stages != "no" for each in rule.expressions)

    def roots(self, expressions: Iterable[Expression]) -> list[str]:
        """The methods and inputs that the expressions mention, themselves or through the names under [let]."""
        pending, roots, seen = list(expressions), set[str](), set[str]()
        while pending:
            expression = pending.pop()
            for name in (name for name in expression.roots - roots if name in self.variants):
                pending += self.variants[name].expressions.values()
                roots |= {"gz"} if self.variants[name].is_curve else set()
            roots |= expression.roots
            pending += [self.terms[name] for name in expression.terms - seen if name in self.terms]
            seen |= expression.terms
        return sorted(roots - self.variants.keys())


class RuleFile:
    """The keys of one file, before anything is inherited."""

    def __init__(self, path: Path) -> None:
        self.path, self.source = path, Source(file=path)
        self.keys = structure(_FileKeys, read_toml(path, newest_format=FORMAT), self.source)
        self.name = self.keys.name
        self._resolved: RuleSet | None = None

    def resolve(self, find: Callable[[str], "RuleFile"], heirs: tuple[Path, ...] = ()) -> RuleSet:
        """Merge it with its ancestors, which `find` gives by name or path."""
        if self.path.resolve() in heirs or len(heirs) > DEEPEST_EXTENSION:
            line = " → ".join(path.name for path in (*heirs, self.path))
            raise self.source.fault(f"rule sets extend one another in a cycle, or too deeply: {line}; drop one")
        if self._resolved is None:
            parents = [
                self._parent(name, find).resolve(find, (*heirs, self.path.resolve())) for name in self.keys.extends
            ]
            self._resolved = self._merged(parents)
        return self._resolved

    def _parent(self, name: str, find: Callable[[str], "RuleFile"]) -> "RuleFile":
        try:
            return find(str(self.source.path(name)) if name.lower().endswith(".toml") else name)
        except LookupError as error:
            raise self.source.at("extends").fault(error.args[0]) from None

    def _merged(self, parents: list[RuleSet]) -> RuleSet:
        keys = self.keys
        parameters = self._parameters(parents)
        terms = self._terms(parents, parameters)
        names = {*terms, *parameters}
        values = {value.id: value for parent in parents for value in parent.values}
        rules: dict[str, Rule] = {}
        own = {check.id for check in keys.checks if check.value is not None or check.drop} | set(keys.drop)
        for rule in (rule for parent in parents for rule in parent.rules):
            if rules.setdefault(rule.id, rule) != rule and rule.id not in own:
                raise self.source.at("extends").fault(
                    f"two of these sets differ on {rule.id!r}; replace or drop it here"
                )
        for dropped in dict.fromkeys((*keys.drop, *(check.id for check in keys.checks if check.drop))):
            if (rules.pop(dropped, None) or values.pop(dropped, None)) is None:
                raise self.source.at("drop").fault(f"no check {dropped!r} is inherited; {suggestion(dropped, rules)}")
        for check in (check for check in keys.checks if not check.drop):
            rules[check.id] = self._rule(check, rules, names)
        for value in keys.values:
            fields = _fields(value, self.source.at(f"value[{value.id}]"), names)
            values[value.id] = Rule(**fields)
        for name in values.keys() & rules.keys():
            raise self.source.fault(f"a check and a value are both named {name!r}; give each its own name")
        for name in (f"stage_{rule.id}" for rule in rules.values() if rule.stages == "also"):
            if name in rules or name in values:
                raise self.source.fault(f'{name!r} is the name that stages = "also" gives; choose another')
        if not rules:
            raise self.source.fault("it has no checks; add a [[check]] with an id, a value and a limit")
        when = () if keys.when is None else (parse(keys.when, self.source.at("when"), names),)
        doubt = keys.unconfirmed
        if doubt is True:
            doubt = f"{keys.name} has not been checked against the text of its rules"
        return RuleSet(
            name=keys.name,
            title=keys.title,
            field=keys.field or next((parent.field for parent in parents if parent.field), ""),
            description=keys.description or f"The checks of the rule set {keys.name}.",
            reference="; ".join([keys.reference or self.path.name, *(f"extends {each.reference}" for each in parents)])[
                :999
            ],
            validity=keys.validity or next((parent.validity for parent in parents), "As its author states"),
            unconfirmed=tuple(
                dict.fromkeys([*([doubt] if doubt else []), *(text for each in parents for text in each.unconfirmed)])
            ),
            parameters=parameters,
            terms=terms,
            variants=self._variants(parents, terms, names),
            values=tuple(attrs.evolve(value, when=(*when, *value.when)) for value in values.values()),
            rules=tuple(attrs.evolve(rule, when=(*when, *rule.when)) for rule in rules.values()),
            files=tuple(dict.fromkeys((self.path, *(file for parent in parents for file in parent.files)))),
        )

    def _parameters(self, parents: list[RuleSet]) -> dict[str, Parameter]:
        """A name under [let] fixes an inherited parameter, which a case can then no longer set."""
        own, fixed = self._names("parameters", self.keys.parameters), self._names("let", self.keys.let)
        parameters: dict[str, Parameter] = {}
        for name, parameter in (item for parent in parents for item in parent.parameters.items()):
            if name in fixed or name in own:
                parameters.setdefault(name, parameter)
            elif parameters.setdefault(name, parameter) != parameter or any(name in each.terms for each in parents):
                raise self.source.at("extends").fault(f"two of these sets differ on {name!r}; define it here")
        for name, table in own.items():
            if name in fixed:
                raise self.source.at("let").at(name).fault("this is also a parameter; keep one")
            parameters[name] = declared(name, table, parameters.get(name), self.source.at("parameters"))
        return {name: parameter for name, parameter in parameters.items() if name not in fixed}

    def _names(self, heading: str, table: Mapping[str, Any]) -> dict[str, Any]:
        named: dict[str, Any] = {}
        for typed, entry in table.items():
            name = typed.strip().lower().replace("-", "_")
            source = self.source.at(heading).at(name)
            if name in CONSTANTS or not name.isidentifier():
                raise source.fault("this name is reserved, or is not letters, digits and underscores; choose another")
            if name in named:
                raise source.fault("this name is given twice; keep one")
            named[name] = entry
        return named

    def _terms(self, parents: list[RuleSet], parameters: Collection[str]) -> dict[str, Expression]:
        own = self._names("let", self.keys.let)
        terms: dict[str, Expression] = {}
        for name, term in (item for parent in parents for item in parent.terms.items() if item[0] not in parameters):
            if terms.setdefault(name, term) != term and name not in own:
                raise self.source.at("extends").fault(f"two of these sets differ on {name!r}; define it under [let]")
        names = {*terms, *own, *parameters}
        terms |= {name: parse(text, self.source.at("let").at(name), names) for name, text in own.items()}
        return terms

    def _variants(
        self, parents: list[RuleSet], terms: Mapping[str, Expression], names: Collection[str]
    ) -> dict[str, Variant]:
        own: dict[str, Variant] = {}
        for heading, read in (("run", variants.run), ("curve", variants.curve)):
            for name, table in self._names(heading, getattr(self.keys, heading)).items():
                source = self.source.at(heading).at(name)
                if name in (*own, "gz", "hull", "condition", "sea_state"):
                    raise source.fault("this name is taken; choose another")
                own[name] = read(table, source, names)
        found = dict(own)
        for name, variant in (item for parent in parents for item in parent.variants.items()):
            if found.setdefault(name, variant) != variant and name not in own:
                raise self.source.at("extends").fault(f"two of these sets differ on {name!r}; define it here")
        uses = {name: [term] for name, term in terms.items()}
        uses |= {f"{name}.": list(variant.expressions.values()) for name, variant in found.items()}
        graph = {
            name: {used for each in parts for used in (*each.terms, *(f"{root}." for root in each.roots))}
            for name, parts in uses.items()
        }
        try:
            graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as error:
            cycle = " → ".join(name.rstrip(".") for name in error.args[1])
            raise self.source.at("let").fault(f"{cycle} is a cycle; break it") from None
        return found

    def _rule(self, check: _CheckKeys, inherited: Mapping[str, Rule], names: Collection[str]) -> Rule:
        """A check with a value stands alone, but for its `stages`. One without changes only the keys that it gives."""
        source = self.source.at(f"check[{check.id}]")
        fields = _fields(check, source, names)
        if "value" in fields:
            return Rule(**{"stages": inherited[check.id].stages if check.id in inherited else "no", **fields})
        if check.id not in inherited:
            cure = f", or name an inherited check: {suggestion(check.id, inherited)}" if inherited else ""
            raise source.fault(f"the key 'value' is missing; add it{cure}")
        return attrs.evolve(inherited[check.id], **fields)


def _fields(keys: _CheckKeys | _ValueKeys, source: Source, names: Collection[str]) -> dict[str, Any]:
    fields = {key: text for key, text in attrs.asdict(keys).items() if text is not None and key != "drop"}
    for key in fields.keys() & {"value", "at_least", "at_most", "when"}:
        fields[key] = parse(fields[key], source.at(key), names)
    if "when" in fields:
        fields["when"] = (fields["when"],)
    return fields
