"""The table that people read: one case in full, or a summary of many."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TextIO

from heatcalc.core.result import Result
from heatcalc.core.working import Method
from heatcalc.report.display import plain_text
from heatcalc.report.findings import input_rows, study_grids, study_remarks
from heatcalc.report.groups import result_groups
from heatcalc.report.layout import INDENT, grid_lines, paragraph, row_lines
from heatcalc.report.sections import (
    Grid,
    grids,
    is_passage,
    number_rows,
    property_sections,
    with_parts,
)
from heatcalc.report.style import Style


def write(results: Iterable[Result], out: TextIO, style: Style) -> None:
    results = iter(results)
    first = list(islice(results, 2))
    if len(first) == 1:  # a lone failure is told on stderr alone
        lines: Iterable[str] = () if first[0].error else case_lines(first[0], style)
    else:
        from heatcalc.report.summary import summary_lines

        lines = summary_lines(chain(first, results), style)
    out.writelines(f"{line}\n" for line in lines)


def case_lines(result: Result, style: Style) -> Iterator[str]:
    style = style.for_prose()
    identity = f"{result.kind}, {result.type}"
    heading = f"{plain_text(result.title)} ({identity})" if result.title else identity
    yield from (style.paint(line, "bold") for line in paragraph(heading, style.width, ""))
    if rows := input_rows(result, style.units):
        yield from _heading("Solved" if result.solved else "At", style)
        yield from row_lines(rows, style.width, 1)
    yield from _working(result, style)
    for name, part in islice(with_parts(result), 1, None):
        yield from _heading(f"{plain_text(name)}: {part.kind}, {part.type}", style)
        yield from _working(part, style, brief=True)
    for grid in study_grids(result, style.units):
        yield from _heading(grid.title.capitalize(), style)
        yield from grid_lines(grid, style.width)
    for index, remark in enumerate(study_remarks(result)):
        yield from [] if index else [""]
        yield from paragraph(remark, style.width, hanging=INDENT)
    if result.warnings:
        yield from _heading("Warnings", style, "yellow")
        for code, message in result.warnings:
            lines = paragraph(f"{code}: {plain_text(message)}", style.width, hanging=INDENT)
            yield from (style.paint(line, "yellow") for line in lines)


def _heading(text: str, style: Style, look: str = "bold") -> list[str]:
    return ["", *(style.paint(line, look) for line in paragraph(text, style.width, ""))]


def _working(result: Result, style: Style, brief: bool = False) -> Iterator[str]:
    """The answer, and what is behind it. A nested case is brief, and has no headings."""
    width, units = style.width, style.units

    def heading(text: str) -> list[str]:
        return [] if brief else _heading(text, style)

    tables = list(grids(result, units))
    # Where the answer is in a table, the tables come first.
    first = result.outputs.get(next(iter(result.results), ""))
    leading = tables if first and first.by else []
    for grid in leading:
        yield from heading(grid.title.capitalize())
        yield from grid_lines(grid, width)
    groups = list(result_groups(result, units))
    for title, group in groups:
        yield from heading(title) if groups[1:] else [] if brief else [""]
        if isinstance(group, Grid):
            yield from grid_lines(group, width)
        else:
            yield from row_lines(group, width, 2 if brief or groups[1:] or len(group) > 6 else 1)
    for grid in tables[len(leading) :]:
        yield from heading(grid.title.capitalize())
        yield from grid_lines(grid, width)
    if result.numbers:
        yield from heading("Dimensionless numbers")
        yield from row_lines(number_rows(result), width, 4)
    for title, rows in property_sections(result, units):
        if brief:
            yield from paragraph(f"With the properties of {title}", width)
        else:
            yield from heading(f"Properties of {title}")
            yield from row_lines(rows, width)
    if result.methods and not style.show:
        yield from heading("Methods" if result.methods[1:] else "Method")
        for method in result.methods:
            yield from _method(method, style)
    if result.notes and not style.show:
        yield from heading("Notes")
        for note in result.notes:
            yield from paragraph(plain_text(note), width, hanging=INDENT)
    for name, value in result.results.items():
        if is_passage(value):
            yield from heading(name.replace("_", " ").capitalize())
            yield from (INDENT + plain_text(line) for line in value.splitlines())


def _method(method: Method, style: Style) -> Iterator[str]:
    name = f"{method.name}, {method.regime}" if method.regime else method.name
    verdict = "in range" if method.in_range else "OUT OF RANGE"
    if method.range or not method.in_range:
        name += f": {verdict} ({method.range})" if method.range else f": {verdict}"
    for line in paragraph(name, style.width, hanging=INDENT * 2):
        yield line if method.in_range else style.paint(line, "yellow")
    yield from paragraph(method.formula, style.width, INDENT * 2, INDENT)
    if method.measured:
        yield from paragraph(f"Mean error {method.measured}", style.width, INDENT * 2, INDENT)
    for line in paragraph(method.source, style.width, INDENT * 2, INDENT):
        yield style.paint(line, "dim")
