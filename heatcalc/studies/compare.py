"""`--compare`: the same case by every method that it could name."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from heatcalc.case.records import Record, keys_of
from heatcalc.case.tree import Tree, with_value
from heatcalc.core.dimensions import TEMPERATURE
from heatcalc.core.errors import HeatcalcError
from heatcalc.core.findings import Alternative, Comparison
from heatcalc.core.result import Result
from heatcalc.core.working import Method
from heatcalc.solvers.declare import MethodChoice
from heatcalc.solvers.nested import NestedCase
from heatcalc.solvers.reading import read_case
from heatcalc.studies.blocks import Solver


def add_comparison(result: Result, tree: Tree, kind: str | None, solver: Solver) -> None:
    inputs = read_case(tree, kind).inputs
    choices = dict(_method_keys(type(inputs), vars(inputs)))
    numeric = [name for name, value in result.results.items() if isinstance(value, float)]
    if not choices or not numeric:
        result.notes.append("This case has no choice of methods to compare.")
        return
    trials: dict[tuple[str, str], Result | HeatcalcError] = {}
    for path, names in choices.items():
        for name in names:
            try:
                trials[path, name] = solver(with_value(tree, path, name))
            except HeatcalcError as error:
                trials[path, name] = error
    measured = [name for name in result.measured or () if name in result.results | result.numbers]
    compared = next(iter(measured), None) or _telling_result(
        result, numeric, [t for t in trials.values() if isinstance(t, Result)]
    )
    alternatives = [
        _alternative(path, name, trial, result, compared) for (path, name), trial in trials.items()
    ]
    values = [each.value for each in alternatives if each.in_range and each.value is not None]
    mean = sum(values) / len(values) if values[1:] else 0.0
    spread = (max(values) - min(values)) / abs(mean) if mean else None
    result.comparison = Comparison(compared, alternatives, spread)


def _telling_result(result: Result, numeric: list[str], others: list[Result]) -> str:
    """The first result that the methods differ on. A temperature has no relative spread."""

    def differs(name: str) -> bool:
        own = result.results[name]
        return not all(math.isclose(o.results.get(name, math.nan), own) for o in others)

    varying = list(filter(differs, numeric))
    return min(varying or numeric, key=lambda name: result.dimension(name) == TEMPERATURE)


def _alternative(
    path: str, name: str, trial: Result | HeatcalcError, result: Result, compared: str
) -> Alternative:
    label = name if path == "method" else f"{path.removesuffix('.method')}: {name}"
    if isinstance(trial, HeatcalcError):
        return Alternative(label, None, False, False, trial.problems[0].text)
    own = [method for method in _methods(trial) if method.name == name]
    in_range = all(method.in_range for method in own or _methods(trial))
    chosen = trial.results == result.results and any(m.name == name for m in _methods(result))
    remark = next((w.message for w in trial.warnings if w not in result.warnings), None)
    return Alternative(
        label, (trial.numbers | trial.results).get(compared), in_range, chosen, remark
    )


def _method_keys(
    record: type[Record], values: dict[str, Any], prefix: str = ""
) -> Iterator[tuple[str, tuple[str, ...]]]:
    """The path of each `method` key, in the case and in those nested in it, with its names."""
    for key in keys_of(record).values():
        path, value = prefix + key.name, values.get(key.name)
        if isinstance(key.reader, MethodChoice) and key.reader.names:
            yield path, key.reader.names
        elif isinstance(value, NestedCase):
            yield from _method_keys(value.type.case, value.given, f"{path}.")
        elif isinstance(value, Record):
            yield from _method_keys(type(value), vars(value), f"{path}.")


def _methods(result: Result) -> Iterator[Method]:
    yield from result.methods
    for part in result.parts.values():
        yield from _methods(part)
