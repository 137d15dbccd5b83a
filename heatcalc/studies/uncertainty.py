"""The `uncertainty` block: standard uncertainties of independent inputs, carried to the results."""

from __future__ import annotations

import math
import random
from array import array
from contextlib import suppress
from typing import Any, NamedTuple

from heatcalc.case.quantities import split_quantity
from heatcalc.case.readers import Choice, Context, Count, Reader, non_negative
from heatcalc.case.tree import Exact, Node, Tree, value_at, with_value
from heatcalc.core.dimensions import FRACTION, NUMBER, TEMPERATURE, Dimension, difference_of
from heatcalc.core.errors import CaseError, HeatcalcError, Problem, SolveError, errors_under
from heatcalc.core.findings import Uncertainty
from heatcalc.core.names import normalise
from heatcalc.core.progress import report_progress
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.studies.blocks import Solver, by_path, canonical, continuous_input

MAX_SAMPLES = 100_000
METHODS = ("first-order", "monte-carlo")
_OPTIONS: dict[str, Reader[Any]] = {
    "method": Choice(*METHODS),
    "samples": Count(100, MAX_SAMPLES),
    "seed": Count(0, 2**32),
}
_SAMPLES = 2000
_STEP = 0.1  # of the uncertainty: well above a solver's rounding, well below its curvature
_NONLINEAR = 0.2
_ROUNDING = 1e-10  # relative; less is the noise of a result that does not vary


class Source(NamedTuple):
    path: str
    value: float
    deviation: float


class Propagation:
    def __init__(self, tree: Tree, kind: str | None, solved_for: list[str]) -> None:
        block = value_at(tree, "uncertainty")
        if not isinstance(block, dict) or not block:
            text = "give each uncertain input, as in {velocity: 5 %, wall_temperature: 0.5 K}."
            raise CaseError(text, key="uncertainty")
        self.sources: list[Source] = []
        self.notes: list[str] = []
        options, problems = {}, list[Problem]()
        for path, node in by_path(block):
            try:
                if reader := _OPTIONS.get(normalise(path)):
                    options[normalise(path)] = reader.read(node, Context())
                elif canonical(path) in map(canonical, solved_for):
                    raise CaseError("this is what `solve` finds, so it has no uncertainty to give.")
                else:
                    self.sources.append(self._read_source(tree, kind, path, node))
            except CaseError as error:
                problems += error.under(f"uncertainty.{path}").problems
        sampled = options.get("method", "monte-carlo" if options else "") == "monte-carlo"
        if not sampled and options.keys() - {"method"}:
            problems.append(Problem("uncertainty.method", "samples and seed need monte-carlo."))
        if problems or not self.sources:
            raise CaseError(problems or "name at least one input.", key="uncertainty")
        self.samples = options.get("samples", _SAMPLES) if sampled else 0
        self.seed = options.get("seed", 0)

    def _read_source(self, tree: Tree, kind: str | None, path: str, node: Node) -> Source:
        variable = continuous_input(tree, path, kind)
        if (value := variable.value_in(tree)) is None:
            raise CaseError(
                f"the case gives no single value of {path} to be uncertain of. Add one."
            )
        node = node.strip().removeprefix("±").removeprefix("+/-") if isinstance(node, str) else node
        if not isinstance(node, str) or split_quantity(node)[1] != "%":
            reader = non_negative(difference_of(variable.dimension))
            return Source(path, value, reader.read(node, Context()))
        if variable.dimension == TEMPERATURE:
            raise CaseError("a share of a temperature depends on its scale. Give this in K.")
        deviation = abs(value) * non_negative(FRACTION).read(node, Context())
        if variable.dimension == FRACTION:
            self.notes.append(
                f"The uncertainty of {path} is a share of its value, so {figure(100 * deviation)} "
                "percentage points. For points, write a plain fraction such as 0.05."
            )
        return Source(path, value, deviation)

    def add_to(self, result: Result, tree: Tree, solver: Solver) -> None:
        nominal = _numbers(result)
        with errors_under("uncertainty"):
            effects = {s.path: _effect(s, tree, solver, nominal) for s in self.sources}
        result.uncertainty = {}
        for name in nominal:
            if all(name in effect for effect in effects.values()):
                squares = {path: effect[name] ** 2 for path, effect in effects.items()}
                total = sum(squares.values())
                total *= total > (_ROUNDING * nominal[name]) ** 2
                shares = {
                    path: square / total if total else 0.0 for path, square in squares.items()
                }
                dimension = difference_of(_dimension(result, name))
                result.uncertainty[name] = Uncertainty(math.sqrt(total), dimension, shares)
        result.notes += self.notes
        if self.samples:
            self._sample(result, result.uncertainty, tree, solver)
        elif result.uncertainty:
            name, first = next(iter(result.uncertainty.items()))
            for source in self.sources:
                slope = effects[source.path][name]
                if not _is_linear(source, tree, solver, name, nominal[name], slope, first.value):
                    message = (
                        f"{name} is far from linear in {source.path} over its uncertainty, so the "
                        "first-order figures are rough. Add `method: monte-carlo` to the block."
                    )
                    result.warn("nonlinear_uncertainty", message)

    def _sample(
        self, result: Result, found: dict[str, Uncertainty], tree: Tree, solver: Solver
    ) -> None:
        generator, failures = random.Random(self.seed), 0
        drawn = {name: array("d") for name in found}
        for index in range(self.samples):
            report_progress("sampling", index, self.samples)
            varied = tree
            for path, value, deviation in self.sources:
                varied = with_value(varied, path, Exact(generator.gauss(value, deviation)))
            try:
                numbers = _numbers(solver(varied))
            except HeatcalcError:
                failures += 1
                continue
            for name in drawn.keys() & numbers.keys():
                drawn[name].append(numbers[name])
        lost = f"{failures} of {self.samples} samples have no solution"
        if failures > 0.6 * self.samples:
            raise SolveError(f"{lost}. Check the uncertainties.", key="uncertainty")
        if failures:
            result.warn("failed_samples", f"{lost} and are left out, which narrows the spread.")
        for name, values in drawn.items():
            if len(values) < 2:
                del found[name]
                continue
            ordered, mean = sorted(values), math.fsum(values) / len(values)
            variance = math.fsum((value - mean) ** 2 for value in values) / (len(values) - 1)
            spread = math.sqrt(variance) if variance > (_ROUNDING * mean) ** 2 else 0.0
            tail = round(0.025 * (len(values) - 1))
            found[name] = found[name]._replace(
                value=spread, interval=(ordered[tail], ordered[~tail])
            )
        result.notes.append(
            f"Uncertainty is from {self.samples} normal samples with seed {self.seed}. The shares "
            "are first-order."
        )


def _numbers(result: Result) -> dict[str, float]:
    """Every number that can be uncertain, by its path."""
    numbers = {"solved.value": result.solved.value} if result.solved else {}
    numbers |= {f"solved.{each.path}": each.value for each in result.also_solved}
    for name, value in (result.results | result.numbers).items():
        if isinstance(value, dict | list):
            items = value.items() if isinstance(value, dict) else enumerate(value)
            numbers |= {f"{name}.{step}": item for step, item in items if isinstance(item, float)}
        elif isinstance(value, float):
            numbers[name] = value
    return numbers


def _dimension(result: Result, path: str) -> Dimension:
    name, _, item = path.partition(".")
    if result.solved and name == "solved":
        return result.solved_as(item).dimension or NUMBER
    return result.dimension(name, item) or NUMBER


def _shifted(source: Source, share: float, tree: Tree, solver: Solver) -> dict[str, float] | None:
    value = Exact(source.value + share * source.deviation)
    with suppress(HeatcalcError):
        return _numbers(solver(with_value(tree, source.path, value)))
    return None


def _effect(
    source: Source, tree: Tree, solver: Solver, nominal: dict[str, float]
) -> dict[str, float]:
    """Each result's change for one standard uncertainty, one-sided at the edge of a range."""
    above, below = (_shifted(source, share, tree, solver) for share in (_STEP, -_STEP))
    if above is None and below is None:
        text = "the case has no solution on either side of this input's value. Check it."
        raise SolveError(text, key=source.path)
    span = _STEP * (2 if above and below else 1)
    above, below = above or nominal, below or nominal
    return {name: (above[name] - below[name]) / span for name in above.keys() & below.keys()}


def _is_linear(
    source: Source, tree: Tree, solver: Solver, name: str, value: float, slope: float, total: float
) -> bool:
    for share in (1, -1):
        numbers = _shifted(source, share, tree, solver) or {}
        departure = abs(numbers.get(name, value + share * slope) - value - share * slope)
        if departure > _NONLINEAR * total + 1e-9 * abs(value):
            return False
    return True
