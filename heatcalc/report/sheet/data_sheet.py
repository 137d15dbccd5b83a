"""The page that opens a shell-and-tube unit's sheet."""

from __future__ import annotations

from collections.abc import Iterator

from heatcalc.core.result import DataRow, Result
from heatcalc.report.display import cell, fitting_unit, lone_value, pretty
from heatcalc.report.plots import Plotter
from heatcalc.report.sections import Row
from heatcalc.report.sheet.blocks import (
    Block,
    Heading,
    Paragraph,
    Plot,
    Table,
    TableColumn,
    Values,
)

_COLUMNS = (
    *(TableColumn(""), TableColumn("unit")),
    *(TableColumn(side, is_numeric=True) for side in ("shell side", "tube side")),
)


def data_sheet_page(result: Result, system: str) -> Iterator[Block]:
    if not (sheet := result.data_sheet):
        return
    duty = "required" if "at_required_duty" in result.results else "achieved"
    yield Heading("Data sheet")
    yield Paragraph(f"A thermal rating at the {duty} duty, and no mechanical design.")
    yield Table(_COLUMNS, [_by_side(row, system) for row in sheet.rows if row.values[1:]])
    whole = (row for row in sheet.rows if not row.values[1:])
    yield Values([Row(r.label, *lone_value(r.values[0], r.dimension, system)) for r in whole])
    plotter = Plotter(system)
    plotter.add_layout(result)
    yield Plot(plotter, is_small=True)


def _by_side(row: DataRow, system: str) -> list[str]:
    largest = max((abs(value) for value in row.values if isinstance(value, float)), default=0.0)
    unit = fitting_unit(largest, row.dimension, system)
    return [row.label, pretty(unit), *(cell(value, row.dimension, unit) for value in row.values)]
