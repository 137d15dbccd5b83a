"""Reads a workbook's sheets as the text that saving them as CSV would give, less the rounding."""

from __future__ import annotations

import csv
import io
import zipfile
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from typing import Any

from openpyxl import load_workbook

from heatcalc.core.errors import CaseError

_LARGEST = 200 * 2**20  # bytes, unpacked
_MOST_COLUMNS = 500


def sheets_as_text(data: bytes) -> Iterator[str]:
    """Each sheet that is not hidden, with tabs between its cells."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _LARGEST:
                raise CaseError("this workbook is too large. Save the sheet of runs as CSV.")
        values, formulas = (
            load_workbook(io.BytesIO(data), read_only=True, data_only=is_data)
            for is_data in (True, False)
        )
        for sheet, written in zip(values.worksheets, formulas.worksheets, strict=True):
            if sheet.sheet_state == "visible":
                yield _text(sheet, written)
    except CaseError:
        raise
    except Exception:  # a damaged file fails in the zip, the XML or openpyxl, each in its own way
        raise CaseError("this cannot be read as a workbook. Save it as .xlsx or CSV.") from None


def _text(sheet: Any, written: Any) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for each in (sheet, written):
        each.reset_dimensions()  # some programs state too few rows
    for cells, sources in zip(sheet.iter_rows(), written.iter_rows(), strict=True):
        writer.writerow(map(_cell, cells[:_MOST_COLUMNS], sources))
    return text.getvalue()


def _cell(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        if source.data_type == "f" and cell.data_type != "str":
            raise CaseError(
                f"cell {source.coordinate} has a formula with no value. Open the workbook in a "
                "spreadsheet program and save it."
            )
        return ""
    if isinstance(value, timedelta):
        return f"{value.total_seconds()!r} s"
    if isinstance(value, datetime):
        return (value.date() if value.time() == time() else value).isoformat()
    if type(value) in (int, float):
        is_share = "%" in (cell.number_format or "").replace('"%"', "").replace("\\%", "")
        return f"{100 * value:.15g} %" if is_share else repr(value)
    return " ".join(str(value).split())
