"""The sheet of one case."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, islice

from heatcalc.case.tree import value_at
from heatcalc.core.findings import Input
from heatcalc.core.result import Result
from heatcalc.core.working import Method
from heatcalc.report.display import capital, input_value, label, lone_value
from heatcalc.report.findings import input_rows, study_grids, study_remarks
from heatcalc.report.groups import result_groups
from heatcalc.report.plots import Plotter
from heatcalc.report.sections import (
    Grid,
    Row,
    grids,
    is_passage,
    number_rows,
    place,
    property_sections,
    with_parts,
)
from heatcalc.report.sheet import common
from heatcalc.report.sheet.blocks import (
    Alert,
    Block,
    Cell,
    Code,
    Flag,
    Heading,
    Sheet,
    Values,
    bullets,
    grid_tables,
    section,
)
from heatcalc.report.sheet.data_sheet import data_sheet_page
from heatcalc.report.sweep_points import answers, identity_of, title_of

_ANSWERS = 4


def case_sheet(result: Result, system: str) -> Sheet:
    answer = ""
    for (name, dimension, unit), value in answers(result):
        answer = (
            f"{name} = {' '.join(input_value(Input(name, value, dimension, unit), system))}".strip()
        )
        break
    body = _body(result, system)
    return Sheet(
        title_of(result), identity_of(result), place(result), answer, _status(result), body
    )


def _status(result: Result) -> Cell:
    if result.error:
        return Flag("failed")
    if result.misses:
        return Flag("not as expected")
    return Flag(common.counted(len(result.warnings), "warning")) if result.warnings else "ok"


def answer_blocks(result: Result, system: str) -> Iterator[Block]:
    """The answer and its warnings with no working, as a notebook shows them."""
    result = common.without_backticks(result)
    yield Heading(title_of(result), 3)
    yield from _alerts(result)
    yield from [Values(rows)] if (rows := input_rows(result, system)) else []
    yield from _results(result, system, level=4)
    yield from section(
        "Dimensionless numbers", [Values(number_rows(result))] * bool(result.numbers), 4
    )
    for grid in study_grids(result, system):
        yield from _grid(grid, level=4)


def _alerts(result: Result) -> Iterator[Block]:
    if result.error:
        errors = [
            f"line {problem.line}: {problem.message}" if problem.line else problem.message
            for problem in result.error.problems
        ]
        yield Alert("Not solved", errors, is_error=True)
    elif result.warnings:
        yield Alert("Warnings", [f"{code}: {message}" for code, message in result.warnings])


def _answer(result: Result, system: str) -> list[Row]:
    """What was solved for, the user's own results, and the first of the others."""
    count = len(result.all_solved) + len(result.own_formulas or ()) + _ANSWERS
    return [
        Row(name, *input_value(Input(name, value, dimension, unit), system))
        for (name, dimension, unit), value in islice(answers(result), count)
    ]


def _body(result: Result, system: str) -> Iterator[Block]:
    if result.error:
        yield from chain(_alerts(result), common.note(result), common.inputs(result))
        return
    if rows := _answer(result, system):
        yield from section("Answer", [Values(rows, first_is_answer=True)])
    yield from _alerts(result)
    yield from common.note(result)
    yield from data_sheet_page(result, system)
    if result.misses:
        yield Alert("Not as expected", result.misses, is_error=True)
    yield from common.inputs(result)
    if rows := input_rows(result, system):
        yield from section("Solved", [Values(rows)])
        if result.solved and value_at(result.case, result.solved.path) is not None:
            yield from bullets(["The value typed for this input was only a first guess."])
    yield from _working(result, system, level=2)
    for grid in study_grids(result, system):
        yield from _grid(grid, level=2)
    yield from bullets(study_remarks(result))
    plotter = Plotter(system)
    plotter.add(result)
    yield from common.plot(plotter)
    everything = list(with_parts(result))
    for name, part in everything[1:]:
        yield Heading(f"Part {name} ({identity_of(part)})")
        yield from _working(part, system, level=3)
    yield from common.closing(
        result,
        (f"{name}: {note}" if name else note for name, part in everything for note in part.notes),
        (method for _, part in everything for method in part.methods),
    )


def _working(result: Result, system: str, level: int) -> Iterator[Block]:
    """From the assumptions to the results, in the order in which a checker follows them."""
    yield from section("Assumptions", bullets(result.assumptions), level)
    for heading, rows in property_sections(result, system):
        yield Heading(f"Properties of {heading}", level)
        yield from [Values(rows)] if rows else []
    if result.numbers:
        yield from section("Dimensionless numbers", [Values(number_rows(result))], level)
    formulas = [
        common.formula(m, _numbers_in(m, result, system), common.verdict_on(m, not m.in_range))
        for m in result.methods
    ]
    yield from section("Formulas", formulas, level)
    yield from _results(result, system, level)


def _results(result: Result, system: str, level: int) -> Iterator[Block]:
    for heading, group in result_groups(result, system):
        if isinstance(group, Grid):
            yield from section(heading, grid_tables(group), level)
        elif group:
            yield from section(heading, [Values(group)], level)
    for grid in grids(result, system):
        yield from _grid(grid, level)
    for name, value in result.results.items():
        if is_passage(value):
            yield from section(capital(label(name)), [Code(value.splitlines())], level)


def _grid(grid: Grid, level: int) -> Iterator[Block]:
    return section(capital(grid.title), grid_tables(grid), level)


def _numbers_in(method: Method, result: Result, system: str) -> str:
    """The case's value of each number or result that a formula or its range names."""
    text = f"{method.formula} {method.range or ''}"
    values = {**result.results, **result.numbers}
    return ", ".join(
        f"{name} = {' '.join(lone_value(value, result.dimension(name), system))}".strip()
        for name, value in values.items()
        if isinstance(value, float | int)
        and re.search(rf"(?<![A-Za-z_]){re.escape(name)}(?![A-Za-z0-9_'′₀-₉])", text)
    )
