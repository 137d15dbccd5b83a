"""Readers turn a tree's nodes into typed values, and describe themselves for schema and docs."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any, Generic, NamedTuple, Protocol, TypeVar, cast

from heatcalc.case.parameters import Parameters
from heatcalc.case.quantities import is_bare, parse_quantity, split_quantity
from heatcalc.case.tree import Exact, Node
from heatcalc.case.usual_sizes import BareNumber
from heatcalc.core.dimensions import ANGLE, FRACTION, NUMBER, TEMPERATURE, Dimension
from heatcalc.core.errors import CaseError
from heatcalc.core.expression import NAME, is_formula
from heatcalc.core.lanes import Lanes
from heatcalc.core.names import normalise, suggest
from heatcalc.core.wording import figure, listing, quoted
from heatcalc.core.working import Notice

T = TypeVar("T")
Schema = dict[str, Any]


class Remark(Protocol):
    """On the value at a dotted path, such as a number that was typed without a unit."""

    @property
    def path(self) -> str: ...

    def under(self, parent: str) -> Remark: ...

    def finding(self) -> Notice | str | None:
        """A warning, a note, or nothing."""


class Context(NamedTuple):
    """What a case sets for all of its values."""

    temperature_unit: str | None = None
    # If given, gathers each number with its reader and node. Studies learn the inputs from it.
    seen: list[tuple[Quantity | Count, Node, float]] | None = None
    # If given, gathers what the result should say of how values were read.
    remarks: list[Remark] | None = None
    parameters: Parameters = Parameters()


class Reader(ABC, Generic[T]):
    """`read` raises CaseError with keys relative to the node. Containers add the path to it."""

    supplies: Mapping[str, str] = {}  # other keys that its value stands for, by its attributes

    @abstractmethod
    def read(self, node: Node, context: Context) -> T: ...

    @abstractmethod
    def describe(self) -> str: ...

    @abstractmethod
    def schema(self) -> Schema: ...

    def suits(self, node: Node) -> bool:
        """Whether the node has this reader's shape. `Either` chooses by it."""
        return not isinstance(node, dict | list)

    def children(self) -> Iterable[Reader[Any]]:
        return ()

    def _text(self, node: Node) -> str:
        if isinstance(node, str):
            return node
        if isinstance(node, float):
            return repr(float(node))
        raise self._wrong_shape(node)

    def _wrong_shape(self, node: Node) -> CaseError:
        if node is None:
            return CaseError(f"this is empty. Give {self.describe()}.")
        found = "a list" if isinstance(node, list) else quoted(node)
        found = "a block of keys" if isinstance(node, dict) else found
        return CaseError(f"expected {self.describe()}, but found {found}.")


class Quantity(Reader[float]):
    """A number with a unit, between bounds given in SI. `exclusive` leaves out the lower one."""

    def __init__(
        self,
        dimension: Dimension,
        minimum: float = -math.inf,
        maximum: float = math.inf,
        exclusive: bool = False,
    ) -> None:
        self.dimension, self.exclusive = dimension, exclusive
        self.minimum, self.maximum = minimum, maximum

    def read(self, node: Node, context: Context) -> float:
        if isinstance(node, Exact):
            value = float(node)
        elif isinstance(node, Lanes):
            value = cast(float, node)
        else:
            value, has_no_unit = self._typed(self._text(node), context)
            if has_no_unit and context.remarks is not None and self.dimension.si != "1":
                context.remarks.append(BareNumber("", self.dimension, value))
        if context.seen is not None:
            context.seen.append((self, node, value))
        if self.allows(value):
            return value
        found = f", which gives {figure(value)}" if is_formula(node) else ""
        text = f"must be {self.bounds()}, but is {quoted(self._text(node))}{found}."
        if self.dimension == FRACTION and 1 < value <= 100 and "%" not in str(node):
            text += f" For a percentage write {figure(value)} %."
        raise CaseError(text)

    def _typed(self, text: str, context: Context) -> tuple[float, bool]:
        """The value, and whether no unit went into it."""
        parameters, scale = context.parameters, context.temperature_unit
        if is_formula(text):
            value, has_no_unit = (
                parameters.value_of(text, self.dimension),
                parameters.are_bare(text),
            )
            if has_no_unit and self.dimension == TEMPERATURE and scale not in (None, "K"):
                raise CaseError(
                    "a formula is in kelvin, whatever temperature_unit says. Use a parameter "
                    "with its unit, such as 80 degC."
                )
            return value, has_no_unit
        try:
            return parse_quantity(text, self.dimension, scale), is_bare(text)
        except CaseError as error:
            if {"dT", *parameters.values}.isdisjoint(NAME.findall(text)):
                raise
            raise CaseError(f"{error.problems[0].text} A formula starts with =.") from None

    def allows(self, value: float) -> bool:
        return self.minimum < value <= self.maximum or (
            value == self.minimum and not self.exclusive
        )

    def bounds(self) -> str:
        if self.dimension == TEMPERATURE and self.minimum == 0:
            return "above absolute zero" if self.exclusive else "at or above absolute zero"
        scale, unit = (180 / math.pi, "deg") if self.dimension == ANGLE else (1, self.dimension.si)
        limits = []
        if self.minimum > -math.inf:
            word = "above" if self.exclusive else "at least"
            limits.append(f"{word} {figure(self.minimum * scale)}")
        if self.maximum < math.inf:
            limits.append(f"at most {figure(self.maximum * scale)}")
        bare = unit == "1" or not limits or limits[-1].endswith(" 0")
        return " and ".join(limits) + ("" if bare else f" {unit}")

    def describe(self) -> str:
        name = self.dimension.name
        described = f"{'an' if name[0] in 'aeiou' else 'a'} {name}"
        bounds = "" if self.dimension == TEMPERATURE else self.bounds()
        return f"{described} ({bounds})" if bounds else described

    def schema(self) -> Schema:
        return {"type": ["string", "number"]}


def positive(dimension: Dimension) -> Quantity:
    return Quantity(dimension, 0.0, exclusive=True)


def non_negative(dimension: Dimension) -> Quantity:
    return Quantity(dimension, 0.0)


def signed(dimension: Dimension) -> Quantity:
    return Quantity(dimension)


def temperature() -> Quantity:
    return positive(TEMPERATURE)


def fraction(exclusive: bool = False) -> Quantity:
    return Quantity(FRACTION, 0.0, 1.0, exclusive)


def angle(least: float, most: float, exclusive: bool = False) -> Quantity:
    """An angle between bounds in degrees. It is read into radians."""
    return Quantity(ANGLE, least * (math.pi / 180), most * (math.pi / 180), exclusive)


class Count(Reader[int]):
    dimension = NUMBER

    def __init__(self, minimum: int = 1, maximum: int = 1_000_000) -> None:
        self.minimum, self.maximum = minimum, maximum

    def read(self, node: Node, context: Context) -> int:
        if is_formula(node):
            value, unit = round(context.parameters.value_of(node, NUMBER), 9), ""
        else:
            value, unit = split_quantity(self._text(node))
        if context.seen is not None:
            context.seen.append((self, node, value))
        if unit or not self.minimum <= value <= self.maximum or not value.is_integer():
            raise self._wrong_shape(f"{node} = {figure(value)}" if is_formula(node) else node)
        return int(value)

    def describe(self) -> str:
        return f"a whole number from {self.minimum} to {self.maximum}"

    def schema(self) -> Schema:
        return {"type": ["integer", "string"], "minimum": self.minimum, "maximum": self.maximum}


class Choice(Reader[str]):
    """One of some words. `aliases` are further spellings, each mapped to its word."""

    def __init__(self, *words: str, aliases: dict[str, str] | None = None) -> None:
        self.words = words
        spellings = {word: word for word in words} | (aliases or {})
        self._by_spelling = {self._key(spelling): word for spelling, word in spellings.items()}

    @staticmethod
    def _key(spelling: str) -> str:
        return normalise(spelling).replace("_", "")  # `in-line` is `inline`

    def read(self, node: Node, context: Context) -> str:
        text = self._text(node)
        if word := self._by_spelling.get(self._key(text)):
            return word
        raise CaseError(f"{quoted(text)} is not known here. {suggest(text, self.words)}")

    def suits(self, node: Node) -> bool:
        return isinstance(node, str) and node[:1].isalpha()

    def describe(self) -> str:
        return listing(self.words, "or")

    def schema(self) -> Schema:
        return {"enum": list(self.words)}


class Flag(Reader[bool]):
    def read(self, node: Node, context: Context) -> bool:
        word = normalise(self._text(node))
        if word not in ("true", "yes", "on", "false", "no", "off"):
            raise self._wrong_shape(node)
        return word in ("true", "yes", "on")

    def describe(self) -> str:
        return "true or false"

    def schema(self) -> Schema:
        return {"type": "boolean"}


class Text(Reader[str]):
    def read(self, node: Node, context: Context) -> str:
        return self._text(node).strip()

    def describe(self) -> str:
        return "text"

    def schema(self) -> Schema:
        return {"type": ["string", "number"]}
