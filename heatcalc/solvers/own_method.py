"""Reads `method: {Nu: ..., valid: ...}`."""

from __future__ import annotations

import math
from typing import Any

from heatcalc.case.containers import ListOf, Named
from heatcalc.case.readers import Choice, Context, Quantity, Text, signed
from heatcalc.case.records import Block, Record, key
from heatcalc.case.tree import Node
from heatcalc.core.dimensions import NUMBER
from heatcalc.core.errors import CaseError, errors_under
from heatcalc.core.expression import parse_expression
from heatcalc.core.names import normalise
from heatcalc.correlations.own import OwnNusselt


class _Limit(Quantity):
    """Empty or `inf` where a range has no end."""

    def read(self, node: Node, context: Context) -> float:
        is_open = node is None or normalise(str(node)).lstrip("._+") in ("inf", "infinity")
        return math.nan if is_open else signed(NUMBER).read(node, context)


class OwnCorrelation(Record):
    Nu: str = key(Text(), "a formula in symbols such as Re, Pr and Ra, and in parameters")
    valid: Any = key(Named(ListOf(_Limit(NUMBER), 2, 2)), "each symbol's range", default=None)
    properties_at: str | None = key(
        Choice("bulk", "film"), "as the type's usual method if absent", default=None
    )
    source: str = key(Text(), "shown with the result", default="given in the case")


BLOCK = Block(OwnCorrelation)


def read_own_method(node: Node, context: Context) -> OwnNusselt:
    given = BLOCK.read(node, context)
    with errors_under("Nu"):
        formula = parse_expression(given.Nu)
    valid = {}
    for symbol, (low, high) in (given.valid or {}).items():
        if low > high:
            raise CaseError("give the lower limit first.", key=f"valid.{symbol}")
        valid[symbol] = (
            -math.inf if math.isnan(low) else low,
            math.inf if math.isnan(high) else high,
        )
    values = context.parameters.values
    return OwnNusselt.of(
        "own",
        formula=formula,
        constants={name: values[name] for name in formula.names if name in values},
        valid=valid,
        reference=given.properties_at,
        source=given.source,
    )
