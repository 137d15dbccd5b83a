"""One axis of a sweep's grid."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import NamedTuple

from heatcalc.case.quantities import split_quantity
from heatcalc.case.tree import Exact, Node
from heatcalc.case.units import conversion
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.findings import Input
from heatcalc.core.working import Notice
from heatcalc.studies.blocks import NumericInput, is_parameter


class Setting(NamedTuple):
    """What one step along one axis of the grid does to the case."""

    nodes: tuple[tuple[str, Node], ...]
    inputs: tuple[Input, ...]
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Notice, ...] = ()


class Axis(NamedTuple):
    paths: list[str]
    size: int
    settings: Callable[[], Iterable[Setting]]


def typed_unit(variable: NumericInput | None, *nodes: Node) -> str | None:
    """The first unit that an axis's values have."""
    for node in nodes if variable else ():
        with suppress(CaseError):
            if isinstance(node, str) and (unit := split_quantity(node)[1]) and variable:
                conversion(unit, variable.dimension)
                return unit
    return variable.typed_unit if variable else None


def setting_of(path: str, node: Node, variable: NumericInput | None, unit: str | None) -> Setting:
    """An unreadable value stays as typed, so that the point fails with the usual message."""
    try:
        if variable and not isinstance(node, dict | list):
            given = Input(path, variable.read(node), variable.dimension, unit)
            # A parameter's own reading knows nothing of the input that gives it its unit.
            return Setting(((path, Exact(given.value) if is_parameter(path) else node),), (given,))
    except CaseError:
        pass
    text = node if isinstance(node, str) else json.dumps(node, ensure_ascii=False)
    return Setting(((path, node),), (Input(path, text, variable.dimension if variable else None),))
