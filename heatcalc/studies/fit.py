"""The `fit` block: the inputs that bring the results closest to what was measured."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from heatcalc.case.tree import Exact, Tree, value_at
from heatcalc.core.dimensions import TEMPERATURE
from heatcalc.core.errors import CaseError, HeatcalcError, errors_under
from heatcalc.core.findings import Fitted, Measurement
from heatcalc.core.result import Result
from heatcalc.core.wording import listing
from heatcalc.core.working import Notice
from heatcalc.studies.blocks import block_keys
from heatcalc.studies.together import Point
from heatcalc.studies.unknowns import Optimum, least_squares, read_unknowns, starts

KEYS = ("for", "between")
_STARTS = 6
_ALIKE = 0.99  # a correlation at which two unknowns trade against each other
_VAGUE = 0.3  # an uncertainty, as a share of the value, at which that matters


class Findings(NamedTuple):
    nodes: Point = ()  # the fitted values, to put into each run
    fitted: tuple[Fitted, ...] = ()
    warnings: tuple[Notice, ...] = ()


class Fit:
    def __init__(self, tree: Tree, kind: str | None) -> None:
        with errors_under("fit"):
            block = block_keys(value_at(tree, "fit"), KEYS, "{for: [fouling]}")
            self.unknowns = read_unknowns(block, tree, kind)
        self.paths = [unknown.variable.path for unknown in self.unknowns]

    def to(self, runs: Sequence[Point], solve: Callable[[Point], Result]) -> Findings:
        """Runs that have no solution at the start are tried again at the fitted values."""
        start, usable = self._start(runs, solve)
        while True:
            best = self._optimum(usable, solve, start)
            start, before = best.values, len(usable)
            usable = runs if before == len(runs) else self._usable(runs, solve, start)[0]
            if len(usable) <= before:
                break
        rescaled = [u.rescaled(x) for u, x in zip(self.unknowns, best.values, strict=True)]
        if rescaled != self.unknowns:
            self.unknowns = rescaled
            best = self._optimum(usable, solve, best.values)
        spread = self._uncertainties(best)
        found = [u.variable.at(x) for u, x in zip(self.unknowns, best.values, strict=True)]
        warnings = tuple(self._doubts(best, spread))
        return Findings(self._nodes(best.values), tuple(map(Fitted, found, spread)), warnings)

    def _nodes(self, values: Sequence[float]) -> Point:
        return tuple(zip(self.paths, map(Exact, values), strict=True))

    def _usable(
        self, runs: Sequence[Point], solve: Callable[[Point], Result], values: Sequence[float]
    ) -> tuple[list[Point], HeatcalcError | None]:
        usable, failure = [], None
        for run in runs:
            try:
                solve(run + self._nodes(values))
                usable.append(run)
            except HeatcalcError as error:
                failure = failure or error
        return usable, failure

    def _start(
        self, runs: Sequence[Point], solve: Callable[[Point], Result]
    ) -> tuple[Sequence[float], Sequence[Point]]:
        first = None
        for guess in starts(self.unknowns, _STARTS):
            usable, failure = self._usable(runs, solve, guess)
            if usable:
                return guess, usable
            first = first or failure
        raise first or CaseError("no run of the table can be read. Mend them.", key="fit")

    def _optimum(
        self, runs: Sequence[Point], solve: Callable[[Point], Result], start: Sequence[float]
    ) -> Optimum:
        def measurements(values: Sequence[float]) -> list[tuple[str, Measurement]]:
            results = (solve(run + self._nodes(values)) for run in runs)
            return [item for result in results for item in (result.measured or {}).items()]

        scales = _scales(measurements(start))
        if len(scales) < len(self.paths):
            text = (
                f"fitting {listing(self.paths)} takes at least {len(self.paths)} measured "
                f"value{'s' * bool(self.paths[1:])}, and there are {len(scales)}. Give a table of "
                "runs with a column such as `measured h [W/m2K]`."
            )
            raise CaseError(text, key="fit")

        def residuals(values: Sequence[float]) -> list[float]:
            pairs = zip(measurements(values), scales, strict=True)
            return [(each.computed - each.value) / scale for (_, each), scale in pairs]

        return least_squares(self.unknowns, residuals, start, "fitting")

    def _covariance(self, best: Optimum) -> list[list[float]]:
        """For residuals of unit variance."""
        import numpy as np

        sizes = np.linalg.norm(best.jacobian, axis=0)
        sizes[sizes == 0] = 1
        inverse = np.linalg.pinv(best.jacobian / sizes, 1e-6) / sizes[:, None]
        return [list(row) for row in (inverse @ inverse.T).tolist()]

    def _uncertainties(self, best: Optimum) -> list[float | None]:
        """From the scatter that the fit leaves."""
        spare, loose = len(best.residuals) - len(self.paths), best.undetermined()
        covariance = self._covariance(best)
        return [
            math.sqrt(covariance[i][i] * best.cost / spare) * unknown.slope(best.values[i])
            if spare and i not in loose
            else None
            for i, unknown in enumerate(self.unknowns)
        ]

    def _doubts(self, best: Optimum, spread: list[float | None]) -> Iterator[Notice]:
        loose = best.undetermined() or self._traded(best, spread)
        ended = [
            u.variable.path
            for u, x in zip(self.unknowns, best.values, strict=True)
            if u.is_at_limit(x)
        ]
        if names := [self.paths[index] for index in loose if self.paths[index] not in ended]:
            text = (
                f"the data cannot tell {listing(names)} apart: a change in one is made up by "
                "another. Fix one of them, or add runs over a wider range."
                if names[1:]
                else f"the measured results do not depend on {names[0]}, so it is not fitted."
            )
            yield Notice("indistinguishable", text)
        for path in ended:
            yield Notice("at_limit", f"the fit takes {path} to its limit.")
        if not best.has_converged:
            yield Notice("not_converged", "the fit had not settled. Give closer first guesses.")

    def _traded(self, best: Optimum, spread: list[float | None]) -> list[int]:
        """Pairs that the scatter of these data leaves free to trade against each other."""
        covariance, indices = self._covariance(best), range(len(self.paths))
        vague = [
            i
            for i in indices
            if (spread[i] or 0) > _VAGUE * abs(self.unknowns[i].slope(best.values[i]))
        ]
        pairs = [
            (i, j)
            for i in vague
            for j in indices
            if i != j and covariance[i][j] ** 2 > _ALIKE**2 * covariance[i][i] * covariance[j][j]
        ]
        return sorted({index for pair in pairs for index in pair})


def _scales(measurements: list[tuple[str, Measurement]]) -> list[float]:
    """What each miss is divided by: the value, or its column's size where that has no zero."""
    columns: dict[str, list[float]] = {}
    for name, each in measurements:
        columns.setdefault(name, []).append(each.value)
    temperatures = [each.value for _, each in measurements if each.dimension == TEMPERATURE]
    span = max(max(temperatures) - min(temperatures), 10.0) if temperatures else 0.0
    crossing = {n: max(map(abs, v)) or 1.0 for n, v in columns.items() if min(v) <= 0 <= max(v)}
    return [
        span if each.dimension == TEMPERATURE else crossing.get(name, abs(each.value))
        for name, each in measurements
    ]
