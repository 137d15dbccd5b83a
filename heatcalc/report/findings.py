"""What studies found, as rows and tables for any format that people read."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from heatcalc.core.dimensions import FRACTION, NUMBER
from heatcalc.core.findings import Comparison, Fitted, Input, Uncertainty
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.report.display import (
    cell,
    fitting_unit,
    input_value,
    label,
    lone_value,
    plain_text,
    pretty,
    scale_of,
    unit_of,
)
from heatcalc.report.sections import Grid, Row


def varied_inputs(result: Result) -> list[Input]:
    """The inputs of a sweep's point, and the one that was solved for."""
    return [*result.inputs, *result.all_solved]


def input_rows(result: Result, system: str) -> list[Row]:
    return [
        Row(plain_text(given.path), *input_value(given, system)) for given in varied_inputs(result)
    ]


def point_of(result: Result, system: str = "metric") -> str:
    """`velocity = 2 m/s, method = mikheev`."""
    rows = input_rows(result, system)[: len(result.inputs)]
    return ", ".join(f"{name} = {value} {unit}".strip() for name, value, unit in rows)


def study_grids(result: Result, system: str) -> Iterator[Grid]:
    """The uncertainty and the comparison. `input_rows` has the solved and swept inputs."""
    if result.fitted:
        yield fitted_grid(result.fitted, system)
    if result.measured:
        rows = [
            [
                plain_text(label(name)),
                " ".join(lone_value(each.computed, each.dimension, system)),
                " ".join(lone_value(each.value, each.dimension, system)),
                cell(each.ratio, None, ""),
            ]
            for name, each in result.measured.items()
        ]
        yield Grid("measured", ["result", "computed", "measured", "ratio"], [""] * 4, rows)
    if result.uncertainty:
        yield _uncertainty_grid(result, result.uncertainty, system)
    if result.comparison:
        yield _comparison_grid(result, result.comparison, system)


def fitted_grid(fitted: Iterable[Fitted], system: str) -> Grid:
    rows = []
    for found, uncertainty in fitted:
        dimension = found.dimension or NUMBER
        unit = found.typed_unit or fitting_unit(found.value, dimension, system)
        spread = None if uncertainty is None else uncertainty / scale_of(dimension, unit).factor
        cells = cell(found.value, dimension, unit), cell(spread, None, "") or "not known"
        rows.append([plain_text(found.path), *cells, pretty(unit)])
    return Grid("fitted", ["input", "value", "uncertainty", ""], [""] * 4, rows)


def study_remarks(result: Result) -> Iterator[str]:
    """Sentences that belong under `study_grids`."""
    if result.uncertainty:
        yield "Uncertainties are one standard deviation, from the named inputs alone."
        for method in result.methods:
            if method.scatter:
                scatter = figure(100 * method.scatter)
                yield f"Apart from them, the scatter of {method.name} is ±{scatter} %."
    if result.comparison:
        if result.comparison.spread is not None:
            spread = figure(round(100 * result.comparison.spread, 1))
            yield f"The methods in range span {spread} % of their mean."
        for each in result.comparison.alternatives:
            if each.remark:
                named = each.method.rpartition(" ")[2] in each.remark
                yield plain_text(each.remark if named else f"{each.method}: {each.remark}")


def _nominal(result: Result, path: str) -> float:
    name, dot, item = path.partition(".")
    if name == "solved" and result.solved:
        return float(result.solved_as(item).value)
    value: Any = (result.results | result.numbers)[name]
    return float(value[int(item) if isinstance(value, list) else item] if dot else value)


def _uncertainty_grid(result: Result, found: dict[str, Uncertainty], system: str) -> Grid:
    sources = list(next(iter(found.values())).shares)
    sampled = any(each.interval for each in found.values())
    rows: list[list[str]] = []
    for path, each in found.items():
        if not each.value and rows:
            continue
        is_solved = result.solved and path.startswith("solved.")
        solved = result.solved_as(path.partition(".")[2]) if is_solved else None
        dimension = solved.dimension if solved else result.dimension(*path.split(".", 1))
        value = _nominal(result, path)
        unit = fitting_unit(value, dimension, system)
        as_typed = path in result.numbers or "." in path
        row = [
            plain_text(solved.path if solved else path if as_typed else label(path)),
            cell(value, dimension, unit),
            cell(each.value, each.dimension, unit),
            pretty(unit),
        ]
        row += [cell(end, dimension, unit) for end in each.interval or ()]
        rows.append(row + [f"{100 * each.shares[source]:.0f}" for source in sources])
    headings = ["result", "value", "±", "", *(["2.5 %", "97.5 %"] if sampled else [])]
    shares = [f"share of {plain_text(label(source))}" for source in sources]
    units = [""] * len(headings) + ["%"] * len(shares)
    return Grid("uncertainty", headings + shares, units, rows)


def _comparison_grid(result: Result, comparison: Comparison, system: str) -> Grid:
    dimension = result.dimension(comparison.result) or NUMBER
    unit, own = unit_of(dimension, system), (result.numbers | result.results).get(comparison.result)
    rows = []
    for each in comparison.alternatives:
        verdict = "in range" if each.in_range else "out of range"
        verdict = "does not apply" if each.value is None else verdict + ", used" * each.chosen
        change = None if each.value is None or not own else round(each.value / own - 1, 3)
        difference = "" if change is None else f"{100 * change + 0.0:.1f}"
        rows.append([each.method, cell(each.value, dimension, unit), difference, verdict])
    headings = ["method", label(comparison.result), "difference", ""]
    return Grid("comparison", headings, ["", pretty(unit), unit_of(FRACTION, system), ""], rows)
