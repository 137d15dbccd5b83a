"""A sweep's table: a row for each run, with inputs and their units in the header."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from heatcalc.case.files import read_bytes
from heatcalc.case.quantities import split_quantity
from heatcalc.case.records import keys_of
from heatcalc.case.spreadsheet import Column, Spreadsheet
from heatcalc.case.tree import Node, Tree, value_at
from heatcalc.case.units import conversion
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.findings import Input
from heatcalc.core.working import Notice
from heatcalc.solvers.reading import identify
from heatcalc.studies.blocks import NumericInput, canonical, is_parameter, numeric_input
from heatcalc.studies.sweep_axis import Axis, Setting, setting_of

# Columns that label a run are carried into its record and not into the case.
_LABELS = re.compile(
    r"|#|id|no\.?|run|case|name|label|title|date|description|(note|comment|remark)s?"
)


_MEASURED = re.compile(r"measured[\s_.:]+(.+)|(.+?)[\s_]measured", re.IGNORECASE)


class _Field(NamedTuple):
    path: str
    unit: str
    variable: NumericInput | None
    is_label: bool = False
    is_measured: bool = False


def table_axis(file: str, tree: Tree, kind: str | None) -> Axis:
    keys = keys_of(identify(tree, kind).case)

    @cache
    def is_heading(name: str) -> bool:
        return canonical(name).partition(".")[0] in keys or bool(_own_path(name, tree))

    try:
        sheet = Spreadsheet(read_bytes(file), is_heading)
        size = sum(1 for _ in sheet.rows())
    except CaseError as error:
        raise CaseError(f"{file}: {error.problems[0].text}") from None
    fields, problems = [], []
    for column in sheet.columns:
        try:
            fields.append(_field(column, tree, kind))
        except CaseError as error:
            where = f"{file}:{sheet.header_line}: column {column.name}"
            problems.append(Problem(None, f"{where}: {error.problems[0].text}"))
    if problems or not size:
        raise CaseError(problems or f"{file} has no rows under its header. Add a run.")

    def settings() -> Iterator[Setting]:
        return (_row(sheet, fields, cells, f"{file}:{line}", tree) for line, cells in sheet.rows())

    return Axis([field.path for field in fields if not field.is_label], size, settings)


def _own_path(heading: str, tree: Tree) -> str | None:
    """Of a measured result, or a parameter. One that no input is named like needs no prefix."""
    if found := _MEASURED.fullmatch(heading):
        return f"measured.{found[1] or found[2]}"
    parameters = value_at(tree, "parameters")
    name = heading.partition(".")[2] if is_parameter(heading) else heading
    is_known = isinstance(parameters, dict) and name in parameters
    is_input = name == heading and value_at(tree, name) not in (None, f"= {name}", f"={name}")
    return f"parameters.{name}" if is_known and not is_input else None


def _field(column: Column, tree: Tree, kind: str | None) -> _Field:
    path = canonical(column.name)
    if own := _own_path(column.name, tree):
        if own.startswith("measured."):
            return _Field(own, column.unit, None, is_measured=True)
        path = own
    elif _LABELS.fullmatch(path):
        return _Field(path, "", None, is_label=True)
    declared = keys_of(identify(tree, kind).case).get(path)
    path = declared.name if declared else path
    variable = numeric_input(tree, path, kind)
    if variable and column.unit:
        conversion(column.unit, variable.dimension)
    return _Field(path, column.unit, variable)


def _row(
    sheet: Spreadsheet, fields: list[_Field], cells: list[str], where: str, tree: Tree
) -> Setting:
    nodes: list[tuple[str, Node]] = []
    inputs: list[Input] = []
    problems, warnings = [], []
    if len(cells) > len(fields):
        problems.append(
            f"{where} has more cells than the header. If it has decimal commas, separate the "
            "cells with semicolons."
        )
    for index, field in enumerate(fields):
        cell = cells[index] if index < len(cells) else ""
        if field.is_label:
            inputs += [Input(field.path or f"column_{index + 1}", cell)] if cell else []
        elif not cell:
            if value_at(tree, field.path) is not None:
                message = f"{where} has no {field.path}, so the case's own value is used."
                warnings.append(Notice("empty_cell", message))
        else:
            try:
                unit = field.unit if field.variable and field.unit else None
                setting = setting_of(field.path, _typed(sheet, field, cell), field.variable, unit)
                nodes += setting.nodes
                inputs += () if field.is_measured else setting.inputs
            except CaseError as error:
                problems.append(f"{where}: {field.path}: {error.problems[0].text}")
                inputs.append(
                    Input(field.path, cell, field.variable.dimension if field.variable else None)
                )
    if not inputs:  # a run is told from the others by its inputs
        inputs.append(Input("line", where.rpartition(":")[2]))
    found = tuple(Problem("sweep.table", text) for text in problems)
    return Setting(tuple(nodes), tuple(inputs), found, tuple(warnings))


def _typed(sheet: Spreadsheet, field: _Field, cell: str) -> str:
    """The cell as it would be typed in a case."""
    if field.variable is None and not field.is_measured:
        return cell
    cell = sheet.number(cell)
    typed = cell if split_quantity(cell)[1] else f"{cell} {field.unit}".strip()
    if field.variable:
        field.variable.read(typed)
    return typed
