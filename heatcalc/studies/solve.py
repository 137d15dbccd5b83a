"""The `solve` block: the input that gives a target result, or its highest or lowest value."""

from __future__ import annotations

import math
from collections import Counter
from contextlib import suppress

from heatcalc.case.readers import Quantity, Text
from heatcalc.case.tree import Exact, Node, Tree, with_value
from heatcalc.core.dimensions import NUMBER, TEMPERATURE
from heatcalc.core.errors import CaseError, HeatcalcError, SolveError, errors_under
from heatcalc.core.result import Result
from heatcalc.core.wording import listing
from heatcalc.solvers.reading import read_context
from heatcalc.studies.blocks import (
    TYPICAL,
    NoSuchResult,
    NumericInput,
    Solver,
    by_path,
    in_words,
    number_at,
    read_limits,
    refuse_other_mistakes,
)
from heatcalc.studies.scan import Scan, grid_between, open_grid

GOALS = ("target", "maximize", "minimize")
KEYS = ("for", "between", *GOALS)
EXAMPLE = "{for: velocity, target: {h: 5000 W/m2K}}"
_DISTINCT = 1e-4  # relative; closer roots are one root


class _Unreachable(SolveError):
    """No value that was tried meets the target."""


class Search:
    """For one unknown."""

    def __init__(
        self, block: Tree, variable: NumericInput, tree: Tree, kind: str | None, solver: Solver
    ) -> None:
        self.solver, self.variable, self.paths = solver, variable, [variable.path]
        with errors_under("solve"):
            goals = [goal for goal in GOALS if goal in block]
            if len(goals) != 1:
                raise CaseError(f"give one of {listing(GOALS, 'or')}, as in {EXAMPLE}.")
            self.goal = goals[0]
            with errors_under(self.goal):
                self.name, self._target_node = self._read_goal(block[self.goal], tree)
            with errors_under("between"):
                self.between = read_limits(variable, block.get("between"))
        path = self.variable.path
        refuse_other_mistakes(with_value(tree, path, Exact(1.0)), [path], kind)
        with errors_under(path):
            self.start = self.variable.value_in(tree)
        self.dimension = NUMBER  # of the result; known once a case has been solved

    def _read_goal(self, node: Node, tree: Tree) -> tuple[str, Node]:
        if self.goal != "target":
            return Text().read(node, read_context(tree)[0]), None
        targets = list(by_path(node)) if isinstance(node, dict) else []
        if len(targets) != 1:
            more = " For several, list as many inputs in `for`." * bool(targets)
            raise CaseError(f"give one result and its value, as in {{heat_rate: 2 kW}}.{more}")
        return targets[0]

    def solve(self, tree: Tree) -> Result:
        scan = self._scan(tree)
        if self.between:
            grid = grid_between(*self.between)
        else:
            grid = open_grid(self.variable, self.start, wide=False)
        if found := self._from_survey(scan, grid, tree):
            return found
        scan.cover(grid, toward_zero=bool(self.between))
        if not self.between and (self.goal != "target" or not self._brackets_target(scan)):
            scan.cover(open_grid(self.variable, self.start, wide=True))
        self._refuse_if_flat(scan)
        return self._meet_target(scan, tree) if self.goal == "target" else self._extreme(scan, tree)

    def _refuse_if_flat(self, scan: Scan) -> None:
        if not scan.solved:
            raise self._nothing_solves(scan)
        values = [y for _, y in scan.solved]
        if len(values) > 1 and math.isclose(min(values), max(values), rel_tol=1e-12):
            text = f"{self.name} does not depend on {self.variable.path}. Name another input."
            raise SolveError(text, key="solve.for")

    def _from_survey(self, scan: Scan, grid: list[float], tree: Tree) -> Result | None:
        """The answer, if a few samples show it. Saying why there is none takes them all."""
        if self.goal != "target":
            wide = [] if self.between else open_grid(self.variable, self.start, wide=True)
            scan.survey(wide or grid, self.start)
            is_found = scan.has_inner_extreme(1 if self.goal == "maximize" else -1)
            return self._extreme(scan, tree) if is_found else None
        scan.survey(grid, self.start, self._target)
        values = [y for _, y in scan.solved]
        if values and min(values) < self._target() < max(values):
            with suppress(_Unreachable):  # there is only a jump
                return self._meet_target(scan, tree)
        return None

    def solve_near(self, tree: Tree, known: Result) -> Result:
        """The solution close to a known one, for a case that has changed a little."""
        scan, x = self._scan(tree), known.all_solved[0].value
        for spread in (1e-3, 1e-2, 0.1, 0.5) if self.goal == "target" else ():
            for factor in (1 - spread, 1 + spread):
                scan(x * factor)
            if roots := [root for root, met in scan.crossings(self._target()) if met]:
                return self._at(tree, min(roots, key=lambda root: abs(root - x)))
        return self.solve(tree)

    def _scan(self, tree: Tree) -> Scan:
        def value(x: float) -> float:
            found, self.dimension = number_at(self._at(tree, x), self.name, f"solve.{self.goal}")
            return found

        return Scan(value, "solving")

    def _at(self, tree: Tree, x: float) -> Result:
        result = self.solver(with_value(tree, self.variable.path, Exact(x)))
        result.solved = self.variable.at(x)
        return result

    def _target(self) -> float:
        with errors_under(f"solve.target.{self.name}"):
            return Quantity(self.dimension).read(self._target_node, self.variable.context)

    def _brackets_target(self, scan: Scan) -> bool:
        values = [y for _, y in scan.solved]
        return bool(values) and min(values) <= self._target() <= max(values)

    def _remoteness(self, x: float) -> float:
        usual = self.start or TYPICAL.get(self.variable.dimension.si, 1.0)
        usual = 10.0 if self.variable.dimension != TEMPERATURE and usual == 300 else usual
        return abs(math.log((abs(x) or 1e-30) / abs(usual))) + (x * usual < 0)

    def _nothing_solves(self, scan: Scan) -> HeatcalcError:
        """The error that explains most: a wrong name, or the commonest near the usual values."""
        likely = [scan.errors[x] for x in sorted(scan.errors, key=self._remoteness)]
        for error in likely:
            if isinstance(error, NoSuchResult):
                return CaseError(error.problems)
        commonest = Counter(error.problems[0].key for error in likely).most_common(1)[0][0]
        error = next(error for error in likely if error.problems[0].key == commonest)
        if all(other.problems == error.problems for other in likely):
            return error
        text = f"no value of {self.variable.path} that was tried gives a solution. For example: "
        return type(error)(f"{text}{error.problems[0].message}", key="solve")

    def _meet_target(self, scan: Scan, tree: Tree) -> Result:
        target = self._target()
        for sign in (1, -1):  # a peak between two samples may hide a pair of solutions
            scan.sharpen_peaks(sign, below=sign * target)
        crossings = list(scan.crossings(target))
        roots: list[float] = []
        for x in sorted(x for x, met in crossings if met):
            if not roots or not math.isclose(x, roots[-1], rel_tol=_DISTINCT):
                roots.append(x)
        if not roots:
            raise self._unreachable(scan, target, [x for x, _ in crossings])
        results = {x: self._at(tree, x) for x in sorted(roots, key=self._remoteness)[:4]}
        # With a first guess the nearest wins. Without one, a solution in range beats one outside.
        best = min(results, key=lambda x: self.start is None and bool(results[x].warnings))
        if others := [self._words(x) for x in results if x != best]:
            message = (
                f"{self.name} also meets the target at {self.variable.path} = {listing(others)}. "
                "Give `between` to choose."
            )
            results[best].warn("multiple_solutions", message)
        return results[best]

    def _unreachable(self, scan: Scan, target: float, jumps: list[float]) -> SolveError:
        path, wanted = self.variable.path, in_words(target, self.dimension)
        if jumps:
            text = (
                f"{self.name} jumps past {wanted} at {path} = {self._words(jumps[0])}, where the "
                "regime changes, so no value gives it. Change the target or the method."
            )
        else:
            xs, ys = zip(*scan.solved, strict=True)
            text = (
                f"no {path} gives {self.name} = {wanted}. From {self._words(xs[0])} to "
                f"{self._words(xs[-1])} it ranges from {in_words(min(ys), self.dimension)} to "
                f"{in_words(max(ys), self.dimension)}."
            )
        return _Unreachable(text, key="solve.target")

    def _extreme(self, scan: Scan, tree: Tree) -> Result:
        sign = 1 if self.goal == "maximize" else -1
        scan.sharpen_peaks(sign)
        return self._at_extreme(scan, tree, sign)

    def _at_extreme(self, scan: Scan, tree: Tree, sign: int) -> Result:
        samples = scan.solved
        x, y = max(samples, key=lambda sample: sign * sample[1])
        ends = [end for end, level in (samples[0], samples[-1]) if math.isclose(level, y)]
        if not ends:
            return self._at(tree, x)
        text = (
            f"{self.name} has no {'peak' if sign > 0 else 'trough'} inside the range: it is "
            f"{'highest' if sign > 0 else 'lowest'} at its end, {self.variable.path} = "
            f"{self._words(ends[0])}."
        )
        if not self.between:
            raise SolveError(f"{text} Give limits with `between`.", key=f"solve.{self.goal}")
        result = self._at(tree, ends[0])
        result.warn("at_limit", text)
        return result

    def _words(self, x: float) -> str:
        return in_words(x, self.variable.dimension)
