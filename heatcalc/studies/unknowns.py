"""Several inputs that are found at once, by least squares."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from heatcalc.case.containers import ListOf
from heatcalc.case.readers import Context, Text
from heatcalc.case.tree import Exact, Node, Tree, with_value
from heatcalc.core.dimensions import TEMPERATURE
from heatcalc.core.errors import CaseError, HeatcalcError, errors_under
from heatcalc.core.progress import report_progress
from heatcalc.studies.blocks import (
    NumericInput,
    by_path,
    canonical,
    continuous_input,
    first_guess,
    read_limits,
)

MOST = 8
_STEP = 1e-4  # in an unknown's own measure: well above a solver's rounding
_VANISHED = 1e-6  # of its start; a size that falls so far is on its way to zero
_FAILED = 1e6  # the residual of a trial that has no solution
_WEAK = 1e-3  # a singular value so far below the largest is no information
_NOISE = 1e-7  # a residual's slope that is only rounding

Residuals = Callable[[Sequence[float]], list[float]]


class Unknown(NamedTuple):
    """It is searched in its own measure: the logarithm of a size, or a share of a typical value."""

    variable: NumericInput
    start: float
    low: float
    high: float

    @property
    def _is_size(self) -> bool:
        return self.low >= 0 < self.start and self.variable.dimension != TEMPERATURE

    @property
    def _scale(self) -> float:
        return 100.0 if self.variable.dimension == TEMPERATURE else abs(self.start) or 1.0

    def measure(self, value: float) -> float:
        """1 at the start, since the search sizes its first step by that."""
        if self._is_size:
            return 1 + (math.log(value / self.start) if value > 0 else -math.inf)
        return 1 + (value - self.start) / self._scale

    def value(self, measure: float) -> float:
        if self._is_size:
            return self.start * math.exp(min(max(measure - 1, -60), 60))
        return self.start + (measure - 1) * self._scale

    def slope(self, value: float) -> float:
        return value if self._is_size else self._scale

    def rescaled(self, value: float) -> Unknown:
        """Steps that suited a poor first guess are too coarse for a much smaller answer."""
        is_small = not self._is_size and _NOISE < abs(value) / self._scale < 0.01
        return self._replace(start=value) if is_small else self

    def is_at_limit(self, value: float) -> bool:
        if self._is_size and self.low == 0 and value < _VANISHED * self.start:
            return True
        return min(abs(self.measure(value) - self.measure(end)) for end in self[2:]) < _STEP


def read_unknowns(block: Tree, tree: Tree, kind: str | None) -> list[Unknown]:
    """From a block's `for` and `between`."""
    with errors_under("for"):
        paths = ListOf(Text(), 1, MOST, or_one=True).read(block.get("for"), Context())
        if len(set(map(canonical, paths))) < len(paths):
            raise CaseError("this names an input twice. Remove one.")
        variables = [continuous_input(tree, path, kind) for path in paths]
    with errors_under("between"):
        limits = _limits_by_path(block.get("between"), paths)
    unknowns = []
    for variable in variables:
        with errors_under(f"between.{variable.path}"):
            between = read_limits(variable, limits.get(canonical(variable.path)))
        with errors_under(variable.path):
            start = variable.value_in(tree)
        low, high = between or (variable.reader.minimum, variable.reader.maximum)
        if start is None or not low <= start <= high or start == low == 0:
            start = (low + high) / 2 if high - low < math.inf else first_guess(variable)
            start = start if start > low else low + abs(start)
        unknowns.append(Unknown(variable, start, low, high))
    return unknowns


def _limits_by_path(node: Node, paths: Sequence[str]) -> dict[str, Node]:
    wanted = list(map(canonical, paths))
    if node is None:
        return {}
    if isinstance(node, dict):
        limits = {canonical(path): each for path, each in by_path(node)}
        if limits.keys() <= set(wanted):
            return limits
    elif isinstance(node, list):
        pairs = node if all(isinstance(item, list) for item in node) else [node]
        if len(pairs) == len(paths):
            return dict(zip(wanted, pairs, strict=True))
    raise CaseError(f"give limits by the inputs in `for`, as in {{{paths[0]}: [LOW, HIGH]}}.")


def with_values(tree: Tree, unknowns: Sequence[Unknown], values: Sequence[float]) -> Tree:
    for unknown, value in zip(unknowns, values, strict=True):
        tree = with_value(tree, unknown.variable.path, Exact(value))
    return tree


def starts(unknowns: Sequence[Unknown], count: int) -> Iterator[list[float]]:
    """The case's own values, and then others that are spread ever wider around them."""
    yield [unknown.start for unknown in unknowns]
    chance = random.Random(0)
    for index in range(1, count):
        reach = 1 + 8 * index / count
        ends = [
            (max(u.measure(u.low), 1 - reach), min(u.measure(u.high), 1 + reach)) for u in unknowns
        ]
        yield [u.value(chance.uniform(*pair)) for u, pair in zip(unknowns, ends, strict=True)]


class Optimum(NamedTuple):
    values: list[float]
    residuals: list[float]
    jacobian: Any  # in the unknowns' own measures
    has_converged: bool

    @property
    def cost(self) -> float:
        return sum(residual**2 for residual in self.residuals)

    def undetermined(self) -> list[int]:
        """The unknowns that can move, alone or together, without changing the residuals."""
        import numpy as np

        sizes = np.linalg.norm(self.jacobian, axis=0)
        felt = sizes > _NOISE * max(1.0, sizes.max())
        columns = np.where(felt, self.jacobian / np.where(felt, sizes, 1), 0)
        strengths, directions = np.linalg.eigh(columns.T @ columns)
        weak = directions[:, strengths <= _WEAK**2 * max(strengths.max(), 1)]
        return [int(index) for index in np.flatnonzero(np.linalg.norm(weak, axis=1) > 0.01)]


def least_squares(
    unknowns: Sequence[Unknown], residuals: Residuals, start: Sequence[float], task: str
) -> Optimum:
    """Raises the case's own error if it has no solution at the start."""
    import numpy as np
    from scipy import optimize

    count, trials = len(residuals(start)), 0

    def values(measures: Any) -> list[float]:
        return [unknown.value(float(x)) for unknown, x in zip(unknowns, measures, strict=True)]

    def at(measures: Any) -> Any:
        nonlocal trials
        report_progress(task, trials := trials + 1)
        try:
            return np.array(residuals(values(measures)))
        except HeatcalcError:
            return None

    def slopes(measures: Any) -> Any:
        columns = []
        for step in _STEP * np.eye(len(unknowns)):
            above, below = at(measures + step), at(measures - step)
            if above is not None and below is not None:
                columns.append((above - below) / (2 * _STEP))
            elif above is None and below is None:
                columns.append(np.zeros(count))
            else:
                side, sign = (below, -1) if above is None else (above, 1)
                columns.append(sign * (side - at(measures)) / _STEP)
        return np.column_stack(columns)

    found = optimize.least_squares(
        lambda x: np.full(count, _FAILED) if (r := at(x)) is None else r,
        [unknown.measure(value) for unknown, value in zip(unknowns, start, strict=True)],
        slopes,
        ([u.measure(u.low) for u in unknowns], [u.measure(u.high) for u in unknowns]),
        xtol=1e-9,
        ftol=1e-10,
        gtol=1e-12,
        max_nfev=150,
    )
    return Optimum(values(found.x), found.fun.tolist(), found.jac, found.status > 0)
