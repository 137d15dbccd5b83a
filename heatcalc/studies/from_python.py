"""What the public Python functions do."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from heatcalc.case.documents import Document
from heatcalc.case.files import case_files, read_file
from heatcalc.case.tree import from_python
from heatcalc.core.errors import CaseError
from heatcalc.core.flat import flat_values
from heatcalc.core.result import Result
from heatcalc.studies.running import Request, run_document, run_tasks, tasks_of

Source = str | os.PathLike[str] | Mapping[str, Any]
_SEVERAL = "this holds several cases, and {}() takes one. Use heatcalc.run() or `heatcalc run`."


def _request(
    settings: Mapping[str, Any] | None, sweeps: Mapping[str, Any] | None = None
) -> Request:
    changes, axes = (list(from_python(each or {}).items()) for each in (settings, sweeps))
    return Request(settings=changes, sweeps=axes)


def _documents(case: Source) -> Iterator[Document]:
    if isinstance(case, Mapping):
        yield Document(from_python(case))
    else:
        for path, _ in case_files([os.fspath(case)]):
            yield from read_file(path)


def _only_document(case: Source, function: str) -> Document:
    found = _documents(case) if isinstance(case, Mapping) else read_file(os.fspath(case))
    first, *more = islice(found, 2)
    if more:
        raise CaseError(_SEVERAL.format(function))
    return first


def solve_single(case: Source, settings: Mapping[str, Any] | None) -> Result:
    first, *more = islice(run_document(_only_document(case, "solve"), _request(settings)), 2)
    if more:
        raise CaseError(_SEVERAL.format("solve"))
    if first.error:
        raise first.error
    return first


def run_all(case: Source, settings: Mapping[str, Any] | None) -> Iterator[Result]:
    request = _request(settings)
    for document in _documents(case):
        yield from run_document(document, request)


def sweep_columns(
    case: Source, values: Mapping[str, Any] | None, settings: Mapping[str, Any] | None
) -> dict[str, Any]:
    import numpy as np

    request, rows, first_error = _request(settings, values), list[dict[str, Any]](), None
    for result in run_tasks(tasks_of(_only_document(case, "sweep"), request), request):
        rows.append(dict(_row(result)))
        first_error = first_error or result.error
    if first_error and all(row["status"] == "error" for row in rows):
        raise first_error
    last = ("status", "warnings", "errors")
    columns: dict[str, Any] = {}
    for name in sorted(dict.fromkeys(name for row in rows for name in row), key=last.__contains__):
        column = [row.get(name) for row in rows]
        is_numeric = not any(isinstance(value, str | bool) for value in column)
        columns[name] = np.array(column, dtype=float if is_numeric else object)
    return columns


def _row(result: Result) -> Iterator[tuple[str, Any]]:
    yield from ((path, value) for path, value, _ in flat_values(result))
    yield "status", result.status
    yield "warnings", "; ".join(f"{code}: {message}" for code, message in result.warnings)
    yield "errors", str(result.error or "")
