"""Keeps blocks as the user typed them, so that they can go into another case unchanged."""

from __future__ import annotations

from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from heatcalc.case.readers import Context
from heatcalc.case.records import Block, Record
from heatcalc.case.tree import Exact, Node, leaves
from heatcalc.core.expression import is_formula
from heatcalc.core.names import normalise

R = TypeVar("R", bound=Record)

_typed: WeakKeyDictionary[Record, tuple[Node, Context]] = WeakKeyDictionary()


class AsTyped(Block[R]):
    def read(self, node: Node, context: Context) -> R:
        record = super().read(node, context)
        _typed[record] = self._without_formulas(node, context), context
        return record

    def _without_formulas(self, node: Node, context: Context) -> Node:
        """The other case has no parameters, so it gets each formula's value."""
        seen: list[Any] = []
        if any(map(is_formula, leaves(node))):
            super().read(node, context._replace(seen=seen, remarks=None))
        values = {id(text): (value, reader.dimension.si) for reader, text, value in seen}
        return _with_values(node, values) if seen else node


def _with_values(node: Node, values: dict[int, tuple[float, str]]) -> Node:
    if isinstance(node, dict):
        return {name: _with_values(inner, values) for name, inner in node.items()}
    if is_formula(node) and id(node) in values:
        value, unit = values[id(node)]
        return f"{value!r} {unit}".removesuffix(" 1")
    return node


def as_typed(record: Record) -> dict[str, Any]:
    """The keys of a block that AsTyped has read, in their usual spelling."""
    return {
        normalise(name): _plain(node, name)
        for name, node in _typed[record][0].items()
        if node is not None
    }


def temperature_unit(record: Record) -> str | None:
    return _typed[record][1].temperature_unit


def _plain(node: Node, name: str) -> Any:
    if isinstance(node, dict):
        return {inner: _plain(child, inner) for inner, child in node.items() if child is not None}
    if isinstance(node, Exact):  # a study's value, in SI; a bare temperature would be refused
        return f"{float(node)!r} K" if normalise(name).endswith("temperature") else float(node)
    return str(node)
