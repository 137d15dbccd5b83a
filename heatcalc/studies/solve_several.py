"""A `solve` block with several unknowns, and as many targets."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import partial

from heatcalc.case.readers import Quantity
from heatcalc.case.tree import Tree
from heatcalc.core.dimensions import TEMPERATURE
from heatcalc.core.errors import CaseError, HeatcalcError, SolveError, errors_under
from heatcalc.core.result import Result
from heatcalc.core.wording import listing
from heatcalc.studies.blocks import (
    NoSuchResult,
    Solver,
    by_path,
    in_words,
    number_at,
    refuse_other_mistakes,
)
from heatcalc.studies.unknowns import Optimum, least_squares, read_unknowns, starts, with_values

_MET = 1e-6  # relative
_KELVINS = 10.0  # the miss in a temperature that counts as one of 100 % does elsewhere
_STARTS = 12


class SeveralSearch:
    def __init__(self, block: Tree, tree: Tree, kind: str | None, solver: Solver) -> None:
        self.solver = solver
        with errors_under("solve"):
            self.unknowns = read_unknowns(block, tree, kind)
            self.paths = [unknown.variable.path for unknown in self.unknowns]
            node = block.get("target")
            self.targets = dict(by_path(node)) if isinstance(node, dict) else {}
            if len(self.targets) != len(self.paths):
                text = (
                    f"{len(self.paths)} unknowns need as many targets, and this gives "
                    f"{len(self.targets)}. Write them as {{heat_rate: 2 kW, U: 500 W/m2K}}."
                )
                raise CaseError(text, key="target")
        first = with_values(tree, self.unknowns, [unknown.start for unknown in self.unknowns])
        refuse_other_mistakes(first, self.paths, kind)

    def solve(self, tree: Tree) -> Result:
        return self._search(tree, starts(self.unknowns, _STARTS))

    def solve_near(self, tree: Tree, known: Result) -> Result:
        return self._search(tree, [[each.value for each in known.all_solved]])

    def _search(self, tree: Tree, guesses: Iterable[Sequence[float]]) -> Result:
        tried: list[Optimum] = []
        failures: list[HeatcalcError] = []
        for guess in guesses:
            try:
                found = least_squares(self.unknowns, partial(self._misses, tree), guess, "solving")
            except NoSuchResult:
                raise
            except HeatcalcError as error:
                failures.append(error)
                continue
            if max(map(abs, found.residuals)) < _MET:
                self._refuse_if_loose(found)
                return self._at(tree, found.values)
            tried.append(found)
        if not tried:
            raise failures[0]
        raise self._unreachable(self._at(tree, min(tried, key=lambda found: found.cost).values))

    def _at(self, tree: Tree, values: Sequence[float]) -> Result:
        result = self.solver(with_values(tree, self.unknowns, values))
        found = [u.variable.at(value) for u, value in zip(self.unknowns, values, strict=True)]
        result.solved, result.also_solved = found[0], tuple(found[1:])
        return result

    def _misses(self, tree: Tree, values: Sequence[float]) -> list[float]:
        result, misses = self._at(tree, values), []
        for name, node in self.targets.items():
            found, dimension = number_at(result, name, "solve.target")
            with errors_under(f"solve.target.{name}"):
                wanted = Quantity(dimension).read(node, self.unknowns[0].variable.context)
            scale = _KELVINS if dimension == TEMPERATURE else abs(wanted) or 1.0
            misses.append(math.asinh((found - wanted) / scale))  # gentle when far off
        return misses

    def _refuse_if_loose(self, found: Optimum) -> None:
        if loose := [self.paths[index] for index in found.undetermined()]:
            text = (
                f"{listing(self.targets)} do not fix {listing(loose)}: other values give the same "
                "results. Choose targets that depend on the unknowns in different ways."
            )
            raise SolveError(text, key="solve.target")

    def _unreachable(self, closest: Result) -> SolveError:
        at = [
            f"{path} = {in_words(value, unit)}"
            for path, value, unit, _ in closest.all_solved
            if unit
        ]
        gives = [
            f"{name} = {in_words(*number_at(closest, name, 'solve'))}" for name in self.targets
        ]
        text = (
            f"no values were found that meet all the targets. The closest, {listing(at)}, give "
            f"{listing(gives)}. Change a target, or give other first guesses in the case."
        )
        return SolveError(text, key="solve.target")
