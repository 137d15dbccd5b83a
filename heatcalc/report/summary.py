"""Many cases as one table, a page at a time so that memory stays flat."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby, islice
from typing import Any

from heatcalc.core.dimensions import FRACTION, NUMBER, Dimension
from heatcalc.core.findings import Input
from heatcalc.core.result import Result
from heatcalc.report.agreement import Agreement
from heatcalc.report.display import (
    capital,
    cell,
    column_unit,
    input_value,
    item_label,
    label,
    plain_text,
    pretty,
    result_label,
)
from heatcalc.report.findings import point_of, study_grids, varied_inputs
from heatcalc.report.layout import INDENT, grid_lines, paragraph, shorten, width_of
from heatcalc.report.sections import Grid, place
from heatcalc.report.style import Style

_PAGE = 500
_MOST_ITEMS = 8  # of a list or map; no more would fit
_STATUS_WIDTH = len("warning")

Columns = dict[tuple[str, Dimension | None], dict[int, Any]]  # values by row


def summary_lines(results: Iterator[Result], style: Style) -> Iterator[str]:
    """Each sweep has a table of its own."""
    for sweep, group in groupby(results, lambda r: (r.source, r.line) if r.inputs else None):
        agreement = Agreement()
        while page := list(islice(group, _PAGE)):
            for result in page:
                agreement.add(result if sweep else replace(result, fitted=(), comparison=None))
            if sweep:
                heading = paragraph(_name(page[0], 200), style.width, "")
                yield from (style.paint(line, "bold") for line in heading)
            alike = len({(result.kind, result.type) for result in page if not result.error}) == 1
            grid = _by_result(page, style) if alike or sweep else _by_case(page, style)
            yield from grid_lines(grid, style.width)
            yield ""
            yield from [] if sweep else _comparisons(page, style)
            yield from _warnings(page, style.for_prose())
        yield from agreement_lines(agreement, style)


def agreement_lines(agreement: Agreement, style: Style) -> Iterator[str]:
    for grid in agreement.grids(style.units):
        yield style.paint(capital(grid.title), "bold")
        yield from grid_lines(grid, style.width)
        yield ""


def _comparisons(page: list[Result], style: Style) -> Iterator[str]:
    for result in page:
        grids = study_grids(result, style.units) if result.comparison or result.fitted else ()
        for grid in (grid for grid in grids if grid.title in ("fitted", "comparison")):
            yield style.paint(_name(result, style.width), "bold")
            yield from grid_lines(grid, style.width)
            yield ""


def _warnings(page: list[Result], style: Style) -> Iterator[str]:
    """A sweep's warnings of one code are told once."""
    alike: dict[object, list[str]] = {}
    for index, result in enumerate(page):
        where = f"at {point_of(result, style.units)}" if result.inputs else place(result)
        for code, message in result.warnings:
            group = code if result.inputs else (index, message)
            alike.setdefault(group, []).append(f"{where}: {code}: {plain_text(message)}")
    for first, *more in alike.values():
        text = f"{first} There are {len(more)} more like this." if more else first
        for line in paragraph(text, style.width, hanging=INDENT):
            yield style.paint(line, "yellow")
    yield from [""] if alike else []


def _name(result: Result, width: int) -> str:
    if result.title:
        return shorten(plain_text(result.title), width)
    where = place(result)
    return where if width_of(where) <= width else f"...{where[3 - width :]}"


def _status(result: Result) -> str:
    return "warning" if result.warnings else result.status


def _answers(
    result: Result, with_words: bool = False
) -> Iterator[tuple[str, Any, Dimension | None]]:
    """The numbers among the results, each followed by its uncertainty if it has one."""
    for name, each in (result.measured or {}).items():
        yield label(name), each.computed, each.dimension
        yield f"measured {label(name)}", each.value, each.dimension
        yield f"{label(name)} ratio", each.ratio, NUMBER
    for name, value in result.results.items():
        items: Iterable[Any] = enumerate(value) if isinstance(value, list) else [("", value)]
        items = value.items() if isinstance(value, dict) else items
        for step, item in islice(items, _MOST_ITEMS):
            if isinstance(item, float | int) or (with_words and isinstance(item, str)):
                heading = f"{result_label(result, name)} {plain_text(str(step))}".strip()
                heading = item_label(result, name, step) if isinstance(value, list) else heading
                yield heading, item, result.dimension(name, step)
                if uncertain := (result.uncertainty or {}).get(f"{name}.{step}".rstrip(".")):
                    yield f"± {heading}", uncertain.value, uncertain.dimension


def _by_result(page: list[Result], style: Style) -> Grid:
    """Cases of one type: their varied inputs, then as many of the leading results as fit."""
    inputs: Columns = {}
    answers: Columns = {}
    typed: dict[str, str | None] = {}
    if not page[0].inputs:
        names = (_name(result, max(style.width // 3, 10)) for result in page)
        inputs["case", None] = dict(enumerate(names))
    for row, result in enumerate(page):
        for given in varied_inputs(result):
            heading = plain_text(label(given.path)).replace(".", ". ")
            inputs.setdefault((heading, given.dimension), {})[row] = given.value
            typed.setdefault(heading, given.typed_unit)
        for heading, value, dimension in _answers(result, bool(style.show)):
            answers.setdefault((heading, dimension), {})[row] = value
        if result.comparison and page[0].inputs:
            inputs.setdefault(("spread", FRACTION), {})[row] = result.comparison.spread
    grid = Grid("", [], [], [[] for _ in page])
    room = style.width - len(INDENT) - _STATUS_WIDTH
    for index, ((heading, dimension), values) in enumerate([*inputs.items(), *answers.items()]):
        unit = (typed.get(heading) if index < len(inputs) else None) or column_unit(
            values.values(), dimension, style.units
        )
        cells = [cell(values.get(row), dimension, unit) for row in range(len(page))]
        room -= 2 + max(map(width_of, [pretty(unit), *cells, *heading.split()]))
        if room < 0 and index > len(inputs) + 2 * bool(page[0].measured) and not style.show:
            break
        _add_column(grid, heading, pretty(unit), cells)
    _add_column(grid, "status", "", [_status(result) for result in page])
    return grid


def _by_case(page: list[Result], style: Style) -> Grid:
    """Cases of several types: the answer of each."""
    answers = []
    for result in page:
        given = result.solved or Input(*next(_answers(result), ("", None, None)))
        name, shown = given.path, input_value(given, style.units)
        answers.append([shorten(plain_text(label(name)), 24), *shown])
    used = sum(max(6, *map(width_of, column)) + 2 for column in zip(*answers, strict=True))
    room = max(style.width - len(INDENT) - used - _STATUS_WIDTH - 2, 10)
    rows = [
        [_name(result, room), *answer, _status(result)]
        for result, answer in zip(page, answers, strict=True)
    ]
    return Grid("", ["case", "answer", "", "", "status"], [""] * 5, rows)


def _add_column(grid: Grid, heading: str, unit: str, cells: list[str]) -> None:
    grid.headings.append(heading)
    grid.units.append(unit)
    for row, text in zip(grid.rows, cells, strict=True):
        row.append(text)
