"""Typed blocks of keys. One declaration feeds validation, templates, the schema and the docs."""

from __future__ import annotations

import dataclasses
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import MISSING
from functools import cached_property, lru_cache
from typing import Any, ClassVar, NamedTuple, Protocol, TypeVar, dataclass_transform

from heatcalc.case.containers import read_under
from heatcalc.case.readers import Context, Reader, Schema
from heatcalc.case.tree import Node, in_line
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import misspelt, normalise
from heatcalc.core.wording import listing

# Codes of problems that no value of a key can mend.
UNKNOWN_KEY, CONTRADICTION = "unknown_key", "contradiction"
KEYS_HERE = "The keys here are:"  # the advice when there is no better


def unknown_key(typed: str, advice: str) -> Problem:
    return Problem(typed, f"unknown key. {advice}", code=UNKNOWN_KEY, advice=advice)


class Key(NamedTuple):
    name: str
    reader: Reader[Any]
    description: str
    default: Any

    @property
    def required(self) -> bool:
        return self.default is MISSING


def key(reader: Reader[Any], description: str, *, default: Any = MISSING) -> Any:
    """Declares a key of a Record. Without a default it is required."""
    return dataclasses.field(
        default=default, metadata={"reader": reader, "description": description}
    )


class Rule(Protocol):
    """A condition on the keys that are given, checked even if some are unreadable (None)."""

    def problems(self, given: Mapping[str, Any]) -> Iterator[Problem]: ...

    def describe(self) -> str: ...


class AtMostOne:
    def __init__(self, *names: str) -> None:
        self.names = names

    def problems(self, given: Mapping[str, Any]) -> Iterator[Problem]:
        present = [name for name in self.names if name in given]
        if len(present) > 1:
            text = f"{listing(present)} contradict each other. Give only one."
            yield Problem(present[-1], text, code=CONTRADICTION)

    def describe(self) -> str:
        return f"Give at most one of {listing(self.names)}."


class OneOf(AtMostOne):
    def problems(self, given: Mapping[str, Any]) -> Iterator[Problem]:
        yield from super().problems(given)
        if not any(name in given for name in self.names):
            yield Problem(self.names[0], f"this is missing. {self.describe()}")

    def describe(self) -> str:
        return f"Give one of {listing(self.names, 'or')}."


class Needs:
    """`name` means nothing without one of `others`."""

    def __init__(self, name: str, *others: str) -> None:
        self.name, self.others = name, others

    def problems(self, given: Mapping[str, Any]) -> Iterator[Problem]:
        if self.name in given and not any(other in given for other in self.others):
            text = f"this needs {listing(self.others, 'or')}. Add that, or remove {self.name}."
            yield Problem(self.name, text)

    def describe(self) -> str:
        return f"{self.name} needs {listing(self.others, 'or')}."


def all_of(*rules: Rule) -> tuple[Rule, ...]:
    """A Record's `rules`. A bare tuple would fix their number and types for its subclasses."""
    return rules


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(key,))
class Record:
    """Subclasses are frozen dataclasses whose fields are declared with `key`.

    A key that is a Python keyword is declared as `from_`, and read with `getattr(record, "from")`.
    """

    __dataclass_fields__: ClassVar[dict[str, Any]]
    rules: ClassVar[tuple[Rule, ...]] = ()  # added to those of the base classes
    advice: ClassVar[Mapping[str, str]] = {}  # for keys that people look for here in vain

    _keys: ClassVar[dict[str, Key]]
    _required: ClassVar[list[Key]]
    _suppliers: ClassVar[list[Key]]
    _defaults: ClassVar[dict[str, Any]]
    _all_rules: ClassVar[tuple[Rule, ...]]

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(frozen=True, kw_only=True, eq=False, repr=False)(cls)
        keys = [
            Key(f.name.rstrip("_"), f.metadata["reader"], f.metadata["description"], f.default)
            for f in dataclasses.fields(cls)
        ]
        cls._keys = {normalise(declared.name): declared for declared in keys}
        cls._required = [declared for declared in keys if declared.required]
        cls._suppliers = [declared for declared in keys if declared.reader.supplies]
        cls._defaults = {declared.name: declared.default for declared in keys}
        bases = reversed(cls.__mro__)
        cls._all_rules = tuple(rule for base in bases for rule in vars(base).get("rules", ()))

    def __post_init__(self) -> None:
        pass

    def check(self) -> Iterable[Problem]:
        """Mistakes in how the values relate. Runs once every key has been read."""
        return ()


R = TypeVar("R", bound=Record)


def keys_of(record: type[Record]) -> dict[str, Key]:
    """A record's keys, by their normalised names."""
    return record._keys


def rules_of(record: type[Record]) -> tuple[Rule, ...]:
    return record._all_rules


def read_values(
    record: type[Record], node: dict[str, Node], context: Context, beside: Collection[str] = ()
) -> tuple[dict[str, Any], list[Problem]]:
    """The keys that are given, with None for an unreadable value, and their mistakes.

    Keys named in `beside` belong to another reader and are passed over.
    """
    keys = keys_of(record)
    values: dict[str, Any] = {}
    problems: list[Problem] = []
    supposed = []
    for typed, child in node.items():
        name = normalise(typed)
        if (declared := keys.get(name)) is None:
            if name not in beside:
                advice, meant = _advice_on(typed, child, record, beside)
                problems.append(unknown_key(typed, advice))
                supposed += meant
        elif child is None:
            continue
        elif declared.name in values:
            problems.append(Problem(typed, "this key is given twice. Remove one."))
        else:
            try:
                values[declared.name] = read_under(declared.name, declared.reader, child, context)
            except CaseError as error:
                values[declared.name] = None
                problems += error.problems
    for declared in record._suppliers:
        if declared.name in values:
            problems += _supply(declared, values)
    for name in supposed:  # one slip is one message, not an unknown key and a missing one
        values.setdefault(name, None)
    return values, problems


def _advice_on(
    typed: str, node: Node, record: type[Record], beside: Collection[str]
) -> tuple[str, list[str]]:
    """For an unknown key: what to write, and the key that it is taken to stand for."""
    from heatcalc.case.synonyms import lines_for

    word, names = normalise(typed), [each.name for each in keys_of(record).values()]
    if advice := record.advice.get(word):
        return advice, [each.name for each in record._required if f"`{each.name}:" in advice]
    lines = lines_for(word, node, [*names, *beside])
    slips = [] if lines else misspelt(typed, [*names, *beside])
    if lines := lines or ([] if slips else list(_lines_in_blocks(word, node, record))):
        meant = {line.partition(":")[0] for line in lines}
        supposed = list(meant.intersection(names)) if len(meant) == 1 else []
        return f"Write {listing((f'`{line}`' for line in lines), 'or')}.", supposed
    if slips:
        return f"Did you mean {listing(slips, 'or')}?", [
            name for name in slips[:1] if name in names
        ]
    return f"{KEYS_HERE} {', '.join(names)}.", []


def _lines_in_blocks(word: str, node: Node, record: type[Record]) -> Iterator[str]:
    """`gap` and `plate_length` belong under `plates`."""
    for each in keys_of(record).values():
        if isinstance(each.reader, Block) and each.required:
            inner = word.removeprefix(f"{each.name}_").removeprefix(f"{each.name.rstrip('s')}_")
            if known := keys_of(each.reader.record).get(inner):
                yield f"{each.name}: {{{known.name}: {in_line(node)}}}"


def _supply(declared: Key, values: dict[str, Any]) -> list[Problem]:
    """Adds the keys that `declared` stands for, as a standard pipe does for its diameter."""
    value, problems = values[declared.name], list[Problem]()
    for name, attribute in declared.reader.supplies.items():
        problems += AtMostOne(declared.name, name).problems(values)
        values[name] = None if value is None else getattr(value, attribute)
    return problems


def key_problems(record: type[Record], values: Mapping[str, Any]) -> list[Problem]:
    """Keys that are missing, or that do not go together."""
    missing, rules = _to_check(record, tuple(values))  # type: ignore[arg-type]  # classes do hash
    found = list(missing)
    for rule in rules:
        found += rule.problems(values)
    return found


@lru_cache(maxsize=256)
def _to_check(record: type[Record], names: tuple[str, ...]) -> tuple[list[Problem], list[Rule]]:
    """The missing keys, and the rules that these names do not settle. A batch repeats its names."""
    missing = [
        Problem(k.name, f"this is missing. Give {k.reader.describe()}: {k.description}.")
        for k in record._required
        if k.name not in names
    ]
    given = dict.fromkeys(names)
    return missing, [
        rule
        for rule in rules_of(record)
        if type(rule) not in (AtMostOne, OneOf, Needs) or any(rule.problems(given))
    ]


def build(record: type[R], values: dict[str, Any], problems: Iterable[Problem] = ()) -> R:
    """The record, or a CaseError with `problems` and everything else that is wrong."""
    found = [*problems, *key_problems(record, values)]
    if not found:
        instance = object.__new__(record)  # a frozen dataclass's own __init__ is slow
        vars(instance).update(record._defaults | values)
        instance.__post_init__()
        if not (found := list(instance.check())):
            return instance
    raise CaseError(found)


class Block(Reader[R]):
    """A nested block of keys."""

    def __init__(self, record: type[R]) -> None:
        self.record = record

    def read(self, node: Node, context: Context) -> R:
        if not isinstance(node, dict):
            needed = ", ".join(f"{each.name}: ..." for each in self.record._required)
            shape = self._wrong_shape(node).problems[0].text
            raise CaseError(f"{shape} Write it as {{{needed}}}." if needed else shape)
        return build(self.record, *read_values(self.record, node, context))

    def suits(self, node: Node) -> bool:
        return isinstance(node, dict)

    def children(self) -> Iterable[Reader[Any]]:
        return [declared.reader for declared in keys_of(self.record).values()]

    @property
    def title(self) -> str:
        """The record's class name as words."""
        name = self.record.__name__
        return "".join(f" {c.lower()}" if c.isupper() else c for c in name).strip()

    def describe(self) -> str:
        return f"a block of {self.title} keys"

    def schema(self) -> Schema:
        return record_schema(self.record)


def record_schema(record: type[Record]) -> Schema:
    # Nothing is marked required, because a study block or an outer case may supply any key.
    properties = {
        declared.name: {
            "description": f"{declared.description}: {declared.reader.describe()}",
            **declared.reader.schema(),
        }
        for declared in keys_of(record).values()
    }
    return {"type": "object", "properties": properties, "additionalProperties": False}


def changed(record: R, path: str, value: Any) -> R:
    """A copy with `value` at a dotted path. It is not checked again."""
    return _changed(record, path.split("."), value)  # type: ignore[no-any-return]


def _changed(holder: Any, steps: list[str], value: Any) -> Any:
    if not steps:
        return value
    step, *rest = steps
    if isinstance(holder, dict):
        return holder | {step: _changed(holder.get(step), rest, value)}
    if isinstance(holder, tuple):
        index = int(step)
        return (*holder[:index], _changed(holder[index], rest, value), *holder[index + 1 :])
    copy, kind = object.__new__(type(holder)), type(holder)
    for name, own in vars(holder).items():
        if not isinstance(getattr(kind, name, None), cached_property):
            vars(copy)[name] = own
    vars(copy)[step] = _changed(getattr(holder, step), rest, value)
    return copy
