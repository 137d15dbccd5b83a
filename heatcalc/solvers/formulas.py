"""The `formulas` block: results of the user's own."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from heatcalc.case.parameters import MOST_NAMES, Parameters, in_order_of_need, refuse_bad_name
from heatcalc.case.readers import Context, Text
from heatcalc.case.records import Block, Record, key, keys_of
from heatcalc.case.tree import Node, value_at
from heatcalc.case.units import dimension_of
from heatcalc.core.curve import Curve
from heatcalc.core.dimensions import ANY, Dimension
from heatcalc.core.errors import CaseError, Problem, errors_under
from heatcalc.core.expression import BAD_FORMULA, Expression, parse_expression, unknown_name
from heatcalc.core.lanes import Lanes
from heatcalc.core.names import normalise
from heatcalc.core.result import Output, Result
from heatcalc.solvers.nested import NestedCase


class FormulaWithUnit(Record):
    value: str = key(Text(), "the formula, which gives a number in SI")
    unit: str | None = key(Text(), "any unit of what it gives, such as W", default=None)


class Formulas:
    def __init__(self, block: Node) -> None:
        if not isinstance(block, dict) or len(block) > MOST_NAMES:
            text = f"give up to {MOST_NAMES} names with formulas, as in {{duty: 3 * heat_rate}}."
            raise CaseError(text, code=BAD_FORMULA)
        self._formulas: dict[str, Expression] = {}
        self._outputs: dict[str, Output] = {}
        problems: list[Problem] = []
        for name, node in block.items():
            try:
                self._read(name, node)
            except CaseError as error:
                problems += error.under(name).problems
        if problems:
            raise CaseError(problems)
        self._order = list(in_order_of_need(self._formulas))

    def _read(self, name: str, node: Node) -> None:
        refuse_bad_name(name)
        dimension: Dimension = ANY
        if isinstance(node, dict):
            given = Block(FormulaWithUnit).read(node, Context())
            with errors_under("unit"):
                node, dimension = given.value, dimension_of(given.unit) if given.unit else ANY
        self._formulas[name] = formula = parse_expression(Text().read(node, Context()))
        self._outputs[name] = Output(dimension, formula.text)

    def add_to(self, result: Result, inputs: Record, parameters: Parameters) -> None:
        """They come first, as the answers that the user asked for."""
        values, taken = dict(parameters.values), {*result.results, *result.numbers, *result.units}
        for name in self._order:
            with errors_under(f"formulas.{name}"):
                if name in values or name in taken:
                    text = f"{name} is the name of a result or a parameter already. Rename this."
                    raise CaseError(text, code=BAD_FORMULA)
                formula = self._formulas[name]
                needed = {n: values[n] for n in formula.names if n in values} | {
                    n: _number(n, result, inputs, values) for n in formula.names if n not in values
                }
                values[name] = formula(needed)
        result.results = {name: values[name] for name in self._formulas} | result.results
        result.outputs = {**result.outputs, **self._outputs}
        result.own_formulas = {name: each.text for name, each in self._formulas.items()}


def _number(name: str, result: Result, inputs: Record, own: dict[str, float]) -> Any:
    """A result, a dimensionless number, a property or an input, by its dotted path."""
    first = name.partition(".")[0]
    holders = (result.results, result.numbers, {"properties": result.properties})
    found = [value_at(holder, name) for holder in holders if first in holder]
    if first in _given(inputs):
        found.append(_input_at(inputs, name))
    for value in found:
        if isinstance(value, float | int | Lanes) and not isinstance(value, bool):
            return value
    if any(value is not None for value in found):
        advice = f"Name a number within it, as in {name}.0 or {name}.NAME."
        raise CaseError(f"{name} is not one number. {advice}", code=BAD_FORMULA)
    properties = [f"properties.{role}.{n}" for role, of in result.properties.items() for n in of]
    known = [*own, *result.results, *result.numbers]
    listed = f"It may use the case's inputs, and {', '.join(known)}."
    raise unknown_name(name, [*known, *_input_paths(inputs), *properties], listed)


def _given(holder: Any) -> dict[str, Any]:
    if isinstance(holder, NestedCase):
        return holder.given
    if isinstance(holder, Record):
        names = (each.name for each in keys_of(type(holder)).values())
        return {name: value for name in names if (value := getattr(holder, name)) is not None}
    if type(holder) is tuple:
        return {str(index): item for index, item in enumerate(holder)}
    return holder if isinstance(holder, dict) else {}


def _input_at(holder: Any, path: str) -> Any:
    for segment in path.split("."):
        items = _given(holder)
        named = {normalise(str(_given(item).get("name"))): item for item in items.values()}
        holder = items.get(
            segment, named.get(normalise(segment)) if type(holder) is tuple else None
        )
    return holder.values[0] if isinstance(holder, Curve) and len(holder.values) == 1 else holder


def _input_paths(holder: Any, prefix: str = "") -> Iterator[str]:
    for name, value in _given(holder).items():
        if isinstance(value, float | Curve) or type(value) is int:
            yield f"{prefix}{name}"
        yield from _input_paths(value, f"{prefix}{name}.")
