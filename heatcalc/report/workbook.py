"""A workbook: a sheet with a row for each case, and a sheet for each profile."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, product
from typing import Any, TextIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from heatcalc.core.dimensions import Dimension
from heatcalc.core.flat import flat_values
from heatcalc.core.result import Profile, Result
from heatcalc.report.agreement import Agreement
from heatcalc.report.display import in_unit, plain_text, unit_of
from heatcalc.report.sections import with_parts
from heatcalc.report.sheet.spool import Spool
from heatcalc.report.style import Style
from heatcalc.report.sweep_points import sweep_of, title_of

_MOST_ROWS = 1_000_000  # a sheet holds 1 048 576
_LONGEST_TEXT = 32_767
_LONGEST_NAME = 26  # of 31, with room for a number
_NOT_IN_XML = re.compile("[\ufffe\uffff]")
_WIDTHS = {"title": 32, "warnings": 40, "errors": 40, "notes": 40, "source": 24, "methods": 24}


class _Rows:
    """Rows wait until every column is known."""

    def __init__(self) -> None:
        self.columns: dict[str, None] = {}
        self.rows = Spool[dict[str, Any]]()

    def add(self, row: dict[str, Any]) -> None:
        self.columns |= dict.fromkeys(row)
        self.rows.append(row)


def write(results: Iterable[Result], out: TextIO, style: Style) -> None:
    cases, profiles, summary, count = _Rows(), dict[str, _Rows](), list[list[str]](), 0
    for _, group in groupby(results, sweep_of):
        agreement = Agreement()
        for result in group:
            count += 1
            agreement.add(result)
            cases.add({"case": count} | _case_row(result, style.units))
            for name, owner, profile in _profiles(result):
                table = profiles.setdefault(name, _Rows())
                for row in _profile_rows(owner, profile, style.units):
                    table.add({"case": count} | row)
        for grid in agreement.grids(style.units):
            summary += [f"{title_of(result)}: {grid.title}"], grid.headings, *grid.rows, []
    book = Workbook(write_only=True)
    last = ("methods", "warnings", "notes", "errors", "kind", "type", "source", "line")
    _add_sheets(book, "results", sorted(cases.columns, key=last.__contains__), cases.rows)
    if summary:
        sheet = _new_sheet(book, "agreement", [28, *[16] * 5])
        for cells in summary:
            sheet.append([_cell(sheet, text) for text in cells])
    for name, table in profiles.items():
        _add_sheets(book, name, list(table.columns), table.rows)
    book.save(out.buffer)


def _case_row(result: Result, system: str) -> dict[str, Any]:
    row: dict[str, Any] = {"title": result.title, "status": result.status}
    row |= (_entry(*each, system) for each in flat_values(result))
    return row | {
        "methods": "; ".join(dict.fromkeys(method.name for method in result.methods)),
        "warnings": "; ".join(f"{code}: {message}" for code, message in result.warnings),
        "notes": " ".join(result.notes),
        "errors": " ".join(p.message for p in result.error.problems) if result.error else "",
        "kind": result.kind,
        "type": result.type,
        "source": result.source,
        "line": result.line,
    }


def _entry(name: str, value: Any, dimension: Dimension | None, system: str) -> tuple[str, Any]:
    if isinstance(value, str | bool):
        return f"{name} " if name in ("case", "title", "line", "notes") else name, value
    unit = unit_of(dimension, system)
    shown = None if value is None else in_unit(value, dimension, unit)
    return f"{name} [{unit}]" if unit else name, shown


def _profiles(result: Result) -> Iterator[tuple[str, Result, Profile]]:
    for path, part in with_parts(result):
        for name, profile in part.profiles.items():
            yield f"{path} {name}".strip() + " field" * profile.is_field, part, profile


def _profile_rows(result: Result, profile: Profile, system: str) -> Iterator[dict[str, Any]]:
    names, columns = list(profile.columns), list(profile.columns.values())
    rows: Iterable[Sequence[Any]] = zip(*columns, strict=False)
    if profile.is_field:
        xs, ys, levels = columns[:3]
        points = product(enumerate(ys), enumerate(xs))
        rows = ((x, y, levels[j][i]) for (j, y), (i, x) in points if levels[j][i] is not None)
    dimensions = [result.dimension(name) for name in names]
    for row in rows:
        yield dict(_entry(*each, system) for each in zip(names, row, dimensions, strict=False))


def _add_sheets(book: Workbook, name: str, columns: list[str], rows: Spool[dict[str, Any]]) -> None:
    """One, unless the rows are too many for it."""
    sheet = None
    for index, row in enumerate(rows if len(rows) else [{}]):
        if sheet is None or index % _MOST_ROWS == 0:
            widths = [
                _WIDTHS.get(column, max(len(column.split(" [")[0]) + 3, 13)) for column in columns
            ]
            sheet = _new_sheet(book, name, widths)
            sheet.freeze_panes, sheet.row_dimensions[1].height = "B2", 32
            sheet.append([_cell(sheet, column.strip(), is_heading=True) for column in columns])
        sheet.append([_cell(sheet, row.get(column)) for column in columns])


def _new_sheet(book: Workbook, name: str, widths: list[int]) -> Any:
    name = re.sub(r"[\\/*?:\[\]'\ufffe\uffff]", " ", plain_text(name))[:_LONGEST_NAME].strip()
    sheet = book.create_sheet(name or "profile")  # which numbers a name that is taken
    for index, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(index)].width = width
    return sheet


def _cell(sheet: Any, value: Any, is_heading: bool = False) -> Any:
    """Text is marked as text, so that it is no formula, even once it is edited."""
    if not isinstance(value, str) or not value:
        return None if value == "" else value
    cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("?", plain_text(value))[:_LONGEST_TEXT])
    cell.data_type = "s"
    if value.lstrip()[:1] in "=+-@":
        cell.quotePrefix = True
    if is_heading:
        cell.font, cell.alignment = (
            Font("Calibri", 11, b=True),
            Alignment(wrap_text=True, vertical="top"),
        )
    return cell
