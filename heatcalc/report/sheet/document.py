"""Puts sheets in order, behind an index if there are several."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, groupby, islice

from heatcalc.core.result import Result
from heatcalc.report.sheet.blocks import (
    Alert,
    Block,
    Cell,
    Flag,
    Link,
    Sheet,
    Table,
    TableColumn,
    Title,
)
from heatcalc.report.sheet.case import case_sheet
from heatcalc.report.sheet.common import without_backticks
from heatcalc.report.sheet.spool import Spool
from heatcalc.report.sheet.sweep import sweep_sheet
from heatcalc.report.style import Style
from heatcalc.report.sweep_points import sweep_of

Markup = Callable[[Block], Iterable[str]]

_INDEX = [TableColumn("sheet", "", True), *map(TableColumn, ("title", "type", "answer", "status"))]


def document(results: Iterable[Result], style: Style, markup: Markup) -> tuple[str, Iterable[str]]:
    """The document's title, and its text in pieces."""
    program = f"heatcalc {style.version}".strip()
    sheets = _sheets(results, style.units)
    first = list(islice(sheets, 2))
    if len(first) == 1:
        blocks = _titled(first[0], "Calculation sheet", program)
        return first[0].title, chain.from_iterable(map(markup, blocks))

    rows, bodies, troubled = Spool[list[Cell]](), Spool[str](), 0
    for number, sheet in enumerate(chain(first, sheets), 1):
        link = Link(
            sheet.place if sheet.title == sheet.identity else sheet.title, f"sheet-{number}"
        )
        rows.append([str(number), link, sheet.identity, sheet.answer, sheet.status])
        troubled += isinstance(sheet.status, Flag)
        for block in _titled(sheet, f"Sheet {number}", program, link.anchor):
            for text in markup(block):
                bodies.append(text)
    title = "Calculation sheets"
    index: list[Block] = [Title(title, f"{len(rows)} sheets · {program}"), Table(_INDEX, rows)]
    if troubled:
        index.insert(1, Alert("Needs attention", [f"Sheets with warnings or errors: {troubled}."]))
    return title, chain(chain.from_iterable(map(markup, index)), bodies)


def _sheets(results: Iterable[Result], system: str) -> Iterator[Sheet]:
    for _, group in groupby(map(without_backticks, results), sweep_of):
        yield _sheet(group, system)


def _sheet(group: Iterator[Result], system: str) -> Sheet:
    first = next(group)
    return sweep_sheet(first, group, system) if first.inputs else case_sheet(first, system)


def _titled(sheet: Sheet, name: str, program: str, anchor: str | None = None) -> Iterator[Block]:
    details = (name, sheet.identity, sheet.place, program)
    yield Title(sheet.title, " · ".join(filter(None, details)), anchor)
    yield from sheet.body
