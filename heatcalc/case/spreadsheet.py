"""Reads a table from a workbook, or from CSV as spreadsheets save it."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from heatcalc.case.decoding import decode
from heatcalc.core.errors import CaseError

NO_HEADER = "no_header"
_DELIMITERS = ";\t,|"
_HEADER_WITHIN = 30  # rows
_HEADING = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\)|[,/]\s*(.+)|\sin\s+(.+))?")
_NUMERIC = re.compile(r"[-+−.,]?\d(?!/)")
_TOTAL = re.compile(r"(?:grand |sub)?totals?:?|sum:?", re.IGNORECASE)
_GROUPED = {mark: re.compile(rf"[-+−]?[1-9]\d{{0,2}}[{mark}]\d{{3}}(?!\d|[.,]\d)") for mark in ".,"}
_DECIMAL = {mark: re.compile(rf"[-+−]?\d*[{mark}]\d+(?![\d.,])") for mark in ".,"}


class Column(NamedTuple):
    name: str
    unit: str


class Spreadsheet:
    """The header is the first row with a cell that `is_heading` accepts. Titles may precede it."""

    def __init__(self, data: bytes, is_heading: Callable[[str], bool]) -> None:
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise CaseError("this is an old or a locked workbook. Save it as .xlsx or CSV.")
        if data.startswith(b"PK\x03\x04"):
            from heatcalc.case.workbook import sheets_as_text

            found = (self._find_header(text, "\t", is_heading) for text in sheets_as_text(data))
            has_header = any(found)
        else:
            has_header = self._find_header(decode(data)[0], _DELIMITERS, is_heading)
        if not has_header:
            text = "no row names this case's inputs. Head a column `velocity [m/s]`, say."
            raise CaseError(text, code=NO_HEADER)
        self._take_units_row()
        self._decimal_marks = self._find_decimal_marks()

    def _find_header(self, text: str, delimiters: str, is_heading: Callable[[str], bool]) -> bool:
        self._text, best = text, (0, 0, 0)
        for delimiter in delimiters:
            for line, cells in islice(self._split(delimiter), _HEADER_WITHIN):
                columns = [column_of(cell) for cell in cells]
                # A title may mention one input, so the last row that names the most wins.
                score = (sum(is_heading(column.name) for column in columns), line, len(columns))
                if score[0] and score > best:
                    best, self._delimiter = score, delimiter
                    self.columns, self.headings = columns, cells
        self.header_line = best[1]
        return best[0] > 0

    def _split(self, delimiter: str) -> Iterator[tuple[int, list[str]]]:
        reader = csv.reader(io.StringIO(self._text), delimiter=delimiter, skipinitialspace=True)
        try:
            for row in reader:
                cells = [" ".join(cell.split()) for cell in row]
                while cells and not cells[-1]:
                    cells.pop()
                if cells and not cells[0].startswith("# "):
                    yield reader.line_num, cells
        except csv.Error:
            raise CaseError(f"line {reader.line_num} is not CSV. Check its quotes.") from None

    def _take_units_row(self) -> None:
        """Units may stand under the names, in a row with no numbers above a row with some."""
        rows = list(islice(self.rows(), 2))
        if len(rows) < 2 or any(_NUMERIC.match(cell) for cell in rows[0][1]):
            return
        (line, units), (_, values) = rows
        if not any(map(_unit, units)):  # only dashes
            self.header_line = line
        for index, (column, unit, value) in enumerate(
            zip(self.columns, units, values, strict=False)
        ):
            if unit and _NUMERIC.match(value) and not column.unit:
                bare = unit[1:-1] if unit[0] + unit[-1] in ("[]", "()") else unit
                self.columns[index], self.header_line = column._replace(unit=_unit(bare)), line

    def _find_decimal_marks(self) -> set[str]:
        """The marks that some cell uses in a way that cannot be a thousands mark."""
        return {
            mark
            for _, cells in self.rows()
            for cell in cells
            for mark in ".,"
            if mark in cell and _DECIMAL[mark].match(cell) and not _GROUPED[mark].match(cell)
        }

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each row under the header that is neither empty nor a total, with its line."""
        for line, cells in self._split(self._delimiter):
            if line > self.header_line and not _TOTAL.fullmatch(cells[0]):
                yield line, cells

    def number(self, cell: str) -> str:
        """A numeric cell, with `1,500` settled by how the file's other numbers are written."""
        if self._decimal_marks == {"."} and _GROUPED[","].match(cell):
            return cell.replace(",", "", 1)
        if self._decimal_marks == {","}:
            if _GROUPED[","].match(cell):
                return cell.replace(",", ".", 1)
            if _GROUPED["."].match(cell):
                raise CaseError(
                    f"'{cell}' is ambiguous, because this file has decimal commas. Write "
                    f"{cell.replace('.', ',', 1)} or {cell.replace('.', '', 1)}."
                )
        return cell


def column_of(heading: str) -> Column:
    found = _HEADING.fullmatch(heading[:200])
    assert found
    return Column(found[1], _unit(next((unit for unit in found.groups()[1:] if unit), "")))


def _unit(text: str) -> str:
    return "" if text.strip() in ("-", "–", "1") else text.strip()
