"""A `solve` block whose unknown is a whole number."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

from heatcalc.case.tree import Tree
from heatcalc.core.errors import SolveError
from heatcalc.core.result import Result
from heatcalc.studies.blocks import in_words
from heatcalc.studies.scan import Scan
from heatcalc.studies.solve import Search

_ALL_UP_TO = 24  # values; beyond them the steps grow
_GROWTH = 1.25
_GAPS = 4  # values in a row that may have no solution, as odd numbers of passes have none
_ROUNDING = 1e-9


def _rising(low: int, high: int) -> list[int]:
    """Every number at first, and then pairs of neighbours ever further apart."""
    numbers, step = list(range(low, min(low + _ALL_UP_TO, high))), float(_ALL_UP_TO)
    while (number := low + int(step)) < high:
        numbers += [number, number + 1]
        step *= _GROWTH
    return sorted({*numbers, high})


class WholeSearch(Search):
    """A target is reached by the first value that is at it or past it, counting upwards."""

    def solve_near(self, tree: Tree, known: Result) -> Result:
        return self.solve(tree)

    def _at(self, tree: Tree, x: float) -> Result:
        return super()._at(tree, round(x))

    def solve(self, tree: Tree) -> Result:
        scan, reader = self._scan(tree), self.variable.reader
        low, high = map(int, self.between or (reader.minimum, reader.maximum))
        if self.goal != "target":
            return self._best(scan, tree, _rising(low, high))
        for number in _rising(low, high):
            if scan(number) is not None and (reaches := self._test(scan))(number):
                return self._least(scan, tree, reaches)
        self._refuse_if_flat(scan)
        self._refine(scan, 1 if self._target() > scan.solved[0][1] else -1)
        reaches = self._test(scan)
        if any(reaches(x) for x, _ in scan.solved):
            return self._least(scan, tree, reaches)
        return self._past_from_the_first(scan, tree)

    def _test(self, scan: Scan) -> Callable[[float], bool]:
        """Whether a number's result is at the target, or beyond it as seen from the least one's."""
        target = self._target()
        side = 1 if target >= scan.solved[0][1] else -1
        return lambda x: (y := scan(x)) is not None and side * (y - target) >= -_ROUNDING * abs(y)

    def _least(self, scan: Scan, tree: Tree, reaches: Callable[[float], bool]) -> Result:
        best = int(min(x for x, _ in scan.solved if reaches(x)))
        short = int(max((x for x, _ in scan.solved if x < best), default=best))
        while best - short > 1:
            middle = (short + best) // 2
            nearby = range(middle, max(middle - _GAPS, short), -1)
            solvable = next((x for x in nearby if scan(x) is not None), middle)
            short, best = (short, solvable) if reaches(solvable) else (middle, best)
        return self._at(tree, best)

    def _past_from_the_first(self, scan: Scan, tree: Tree) -> Result:
        """Where more only leads away from the target, the least has reached it already."""
        (least, first), target = scan.solved[0], self._target()
        if any((y - first) * (target - first) > 0 for _, y in scan.solved):
            raise self._unreachable(scan, target, [])
        text = (
            f"{self.name} is {in_words(first, self.dimension)} with {self.variable.path} = "
            f"{least:g}, the least that was tried, and more takes it further from the target."
        )
        if len(scan.solved) == 1:
            raise SolveError(text, key="solve.target")
        result = self._at(tree, least)
        result.warn("at_limit", text)
        return result

    def _best(self, scan: Scan, tree: Tree, numbers: list[int]) -> Result:
        for number in numbers:
            scan(number)
        self._refuse_if_flat(scan)
        self._refine(scan, sign := 1 if self.goal == "maximize" else -1)
        return self._at_extreme(scan, tree, sign)

    def _refine(self, scan: Scan, sign: int) -> None:
        """Until the best value's neighbours have been tried."""
        while True:
            best = max(scan.solved, key=lambda sample: sign * sample[1])[0]
            beside = [pair for pair in pairwise(sorted(scan.samples)) if best in pair]
            if not (middles := [(a + b) // 2 for a, b in beside if b - a > 1]):
                return
            for middle in middles:
                scan(middle)
