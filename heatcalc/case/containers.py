"""Readers that hold other readers: lists, named values, alternatives and tables."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeVar

from heatcalc.case.readers import Context, Quantity, Reader, Schema, temperature
from heatcalc.case.tree import Node
from heatcalc.core.curve import Curve
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise

T = TypeVar("T")


def read_under(name: str, reader: Reader[T], node: Node, context: Context) -> T:
    """Read a container's item, putting `name` before the key of all that is found in it."""
    remarks = context.remarks if context.remarks is not None else []
    before = len(remarks)
    try:
        value = reader.read(node, context)
    except CaseError as error:
        raise error.under(name) from None
    if len(remarks) > before:
        remarks[before:] = [remark.under(name) for remark in remarks[before:]]
    return value


def read_each(reader: Reader[T], nodes: Iterable[tuple[str, Node]], context: Context) -> list[T]:
    """Read every node, and report all their mistakes together, each under its key."""
    values = []
    problems: list[Problem] = []
    for key, node in nodes:
        try:
            values.append(read_under(key, reader, node, context))
        except CaseError as error:
            problems += error.problems
    if problems:
        raise CaseError(problems)
    return values


class ListOf(Reader[tuple[T, ...]]):
    """A list. With `or_one`, a lone item stands for a list of it."""

    def __init__(
        self, item: Reader[T], minimum: int = 1, maximum: int = 1000, or_one: bool = False
    ) -> None:
        self.item, self.minimum, self.maximum, self.or_one = item, minimum, maximum, or_one

    def read(self, node: Node, context: Context) -> tuple[T, ...]:
        if not isinstance(node, list):
            if self.or_one:
                return (self.item.read(node, context),)
            raise self._wrong_shape(node)
        if not self.minimum <= len(node) <= self.maximum:
            wanted = " to ".join(map(str, dict.fromkeys((self.minimum, self.maximum))))
            raise CaseError(f"this list takes {wanted} items, but has {len(node)}.")
        return tuple(read_each(self.item, ((str(i), n) for i, n in enumerate(node)), context))

    def suits(self, node: Node) -> bool:
        return isinstance(node, list) or (self.or_one and self.item.suits(node))

    def children(self) -> Iterable[Reader[Any]]:
        return (self.item,)

    def describe(self) -> str:
        if self.or_one:
            return f"{self.item.describe()}, or a list of them"
        size = f" of {self.minimum}" if self.minimum == self.maximum else ""
        return f"a list{size}, each {self.item.describe()}"

    def schema(self) -> Schema:
        items = {"type": "array", "items": self.item.schema(), "minItems": self.minimum}
        return {"anyOf": [items, self.item.schema()]} if self.or_one else items


class Named(Reader[dict[str, T]]):
    """Values under names that the user chooses."""

    def __init__(self, item: Reader[T], maximum: int = 1000) -> None:
        self.item, self.maximum = item, maximum

    def read(self, node: Node, context: Context) -> dict[str, T]:
        if not isinstance(node, dict):
            raise self._wrong_shape(node)
        given = {name: value for name, value in node.items() if value is not None}
        if len(given) > self.maximum:
            raise CaseError(f"this takes at most {self.maximum} entries, but has {len(given)}.")
        return dict(zip(given, read_each(self.item, given.items(), context), strict=True))

    def suits(self, node: Node) -> bool:
        return isinstance(node, dict)

    def children(self) -> Iterable[Reader[Any]]:
        return (self.item,)

    def describe(self) -> str:
        return f"names, each with {self.item.describe()}"

    def schema(self) -> Schema:
        return {"type": "object", "additionalProperties": self.item.schema()}


class Either(Reader[Any]):
    """Reads with the first reader whose shape suits the node, or else with the last."""

    def __init__(self, *readers: Reader[Any]) -> None:
        self.readers = readers

    def read(self, node: Node, context: Context) -> Any:
        reader = next((reader for reader in self.readers if reader.suits(node)), self.readers[-1])
        return reader.read(node, context)

    def suits(self, node: Node) -> bool:
        return any(reader.suits(node) for reader in self.readers)

    def children(self) -> Iterable[Reader[Any]]:
        return self.readers

    def describe(self) -> str:
        return ", or ".join(reader.describe() for reader in self.readers)

    def schema(self) -> Schema:
        return {"anyOf": [reader.schema() for reader in self.readers]}


def has_quantity_keys(node: Node) -> bool:
    """Whether it is a block whose keys are quantities, not names."""
    return isinstance(node, dict) and not any(normalise(typed)[:1].isalpha() for typed in node)


class ByTemperature(Reader[Curve]):
    """A constant, or a table such as `{20 degC: 1.0, 60 degC: 0.47}`."""

    def __init__(self, value: Quantity, logarithmic: bool = False) -> None:
        self.value, self.logarithmic = value, logarithmic

    def read(self, node: Node, context: Context) -> Curve:
        name = self.value.dimension.name
        if not isinstance(node, dict):
            return Curve.constant(name, self.value.read(node, context))
        values = Named(self.value).read(node, context)
        if not values:
            raise self._wrong_shape(None)
        temperatures = read_each(temperature(), ((key, key) for key in values), context)
        if len({round(kelvin, 6) for kelvin in temperatures}) < len(temperatures):
            raise CaseError("the table gives one temperature twice. Remove one.")
        rows = sorted(zip(temperatures, values.values(), strict=True))
        return Curve(name, tuple(t for t, _ in rows), tuple(v for _, v in rows), self.logarithmic)

    def suits(self, node: Node) -> bool:
        return not isinstance(node, list)

    def describe(self) -> str:
        return f"{self.value.describe()}, or a table by temperature"

    def schema(self) -> Schema:
        return {"anyOf": [self.value.schema(), Named(self.value).schema()]}
