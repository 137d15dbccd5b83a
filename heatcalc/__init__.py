"""A heat-transfer calculator that shows its working."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from typing import Any

from heatcalc.core.errors import CaseError, SolveError
from heatcalc.core.result import Result

__version__ = "0.2.0"
__all__ = ["CaseError", "Result", "SolveError", "run", "solve", "sweep"]

_Case = str | os.PathLike[str] | Mapping[str, Any]


def solve(case: _Case, set: Mapping[str, Any] | None = None) -> Result:
    """Solve one case, given as the path of its file or as a mapping of its keys.

    `set` changes inputs by their dotted paths. Raises CaseError when the case is invalid and
    SolveError when it has no solution.
    """
    from heatcalc.studies.from_python import solve_single

    return solve_single(case, set)


def sweep(
    case: _Case, values: Mapping[str, Any] | None = None, set: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """A numpy array in SI for each input and result, with an item for each point.

    `values` gives each input's values, and several make a grid. A point that fails has NaN, and
    its reason under `errors`. If every point fails, the first one's error is raised.
    """
    from heatcalc.studies.from_python import sweep_columns

    return sweep_columns(case, values, set)


def run(path: _Case, set: Mapping[str, Any] | None = None) -> Iterator[Result]:
    """The result of every case, and every point of a sweep, in a file or a folder.

    A case that fails gives a result whose `error` says why.
    """
    from heatcalc.studies.from_python import run_all

    return run_all(path, set)
