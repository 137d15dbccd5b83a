"""The one form of a value that varies in time: a table, a sine, a pulse or a column of a file."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from typing import Any

from heatcalc.case.containers import Named, has_quantity_keys, read_each
from heatcalc.case.readers import Context, Quantity, Reader, Schema, non_negative, positive, signed
from heatcalc.case.records import Block, Record, key
from heatcalc.case.time_series import FileColumn, read_column
from heatcalc.case.tree import Node
from heatcalc.core.dimensions import TIME, difference_of
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import closest, normalise
from heatcalc.physics.signals import Pulse, Signal, Sine, TimeTable

_FORMS = (
    "a table by time, {mean, amplitude, period}, {high, low, duration, period} or {file, column}"
)


@cache
def _forms(value: Quantity) -> dict[str, Block[Any]]:
    """The block that each telling key begins."""

    class SineKeys(Record):
        mean: float = key(value, "about which it swings")
        amplitude: float = key(signed(difference_of(value.dimension)), "from the mean to a peak")
        period: float = key(positive(TIME), "of one whole swing")
        delay: float = key(signed(TIME), "when it rises through the mean", default=0.0)

        def check(self) -> Iterator[Problem]:
            if not all(value.allows(self.mean + side * self.amplitude) for side in (-1, 1)):
                text = f"the swing must stay {value.bounds()}. Check this and the mean."
                yield Problem("amplitude", text)

    class PulseKeys(Record):
        high: float = key(value, "at the start of each period")
        low: float | None = key(value, "for the rest of it", default=None)
        duration: float = key(positive(TIME), "of the high value")
        period: float = key(positive(TIME), "one pulse alone if absent", default=math.inf)
        delay: float = key(non_negative(TIME), "before the first pulse", default=0.0)

        def check(self) -> Iterator[Problem]:
            if self.duration > self.period * (1 + 1e-9):
                yield Problem("duration", "this is longer than the period. Check both.")
            if self.low is None and (value.dimension.si == "K" or not value.allows(0.0)):
                yield Problem("low", "this is missing. Give the value between pulses.")

    keys = {SineKeys: "mean amplitude", PulseKeys: "high low duration", FileColumn: "file column"}
    return {name: Block(record) for record, names in keys.items() for name in names.split()}


class Scheduled(Reader[Any]):
    """A constant, which is read as a float, or a Signal."""

    def __init__(self, value: Quantity) -> None:
        self.value = value

    def read(self, node: Node, context: Context) -> Any:
        if not isinstance(node, dict):
            if isinstance(node, list):
                raise self._wrong_shape(node)
            return self.value.read(node, context)
        if has_quantity_keys(node):
            return self._table(node, context)
        if (block := self._block_for(node)) is None:
            raise CaseError(f"this is no schedule. Give {_FORMS}.")
        return self._signal(block.read(node, context), node, context)

    def _block_for(self, node: dict[str, Node]) -> Block[Any] | None:
        forms = _forms(self.value)
        exact = [name for name in map(normalise, node) if name in forms]
        near = exact or [name for typed in node for name in closest(typed, forms, 1)]
        return forms[near[0]] if near else None

    def is_schedule(self, node: Node) -> bool:
        if not isinstance(node, dict):
            return False
        return has_quantity_keys(node) or not _forms(self.value).keys().isdisjoint(
            map(normalise, node)
        )

    def _signal(self, keys: Any, node: dict[str, Node], context: Context) -> Signal:
        if isinstance(keys, FileColumn):
            file = next(child for typed, child in node.items() if normalise(typed) == "file")
            return read_column(file, keys, self.value, context)
        if hasattr(keys, "mean"):
            return Sine(keys.mean, keys.amplitude, keys.period, keys.delay)
        return Pulse(keys.high, keys.low or 0.0, keys.duration, keys.period, keys.delay)

    def _table(self, node: Node, context: Context) -> TimeTable:
        if not (values := Named(self.value).read(node, context)):
            raise self._wrong_shape(None)
        times = read_each(non_negative(TIME), ((typed, typed) for typed in values), context)
        if len(set(times)) < len(times):
            raise CaseError("the table gives one time twice. For a step, give two close together.")
        rows = sorted(zip(times, values.values(), strict=True))
        return TimeTable(tuple(time for time, _ in rows), tuple(value for _, value in rows))

    def suits(self, node: Node) -> bool:
        return self.is_schedule(node) or not isinstance(node, dict)

    def describe(self) -> str:
        return f"{self.value.describe()}, or a schedule"

    def schema(self) -> Schema:
        return {"type": ["string", "number", "object"]}
