"""What the study blocks share: their keys, the inputs that they name and the results."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator
from typing import Any, NamedTuple

from heatcalc.case.containers import ListOf
from heatcalc.case.readers import Context, Count, Quantity
from heatcalc.case.records import CONTRADICTION, UNKNOWN_KEY, unknown_key
from heatcalc.case.tree import Exact, Node, Tree, find_step, leaves, value_at, with_value
from heatcalc.case.usual_sizes import typical_size
from heatcalc.core.constants import ZERO_CELSIUS
from heatcalc.core.dimensions import ANY, NUMBER, TEMPERATURE, Dimension, difference_of
from heatcalc.core.errors import CaseError
from heatcalc.core.expression import BAD_FORMULA, is_formula
from heatcalc.core.findings import Input
from heatcalc.core.names import normalise, suggest_key
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.solvers.reading import read_context, survey_case

TYPICAL = {"K": 300.0, "m": 0.1}  # where to look first when the case gives no value
Solver = Callable[[Tree], Result]


class NoSuchResult(CaseError):
    """The case solved, but did not give the result that a block names."""


def block_keys(node: Node, allowed: Collection[str], example: str) -> Tree:
    """A block's values by their normalised keys, all of which must be `allowed`."""
    if not isinstance(node, dict):
        raise CaseError(f"expected a block of keys, as in {example}.")
    unknown = [typed for typed in node if normalise(typed) not in allowed]
    if unknown:
        raise CaseError([unknown_key(key, suggest_key(key, allowed)) for key in unknown])
    return {normalise(typed): value for typed, value in node.items() if value is not None}


def by_path(
    node: Tree, is_leaf: Callable[[Tree], bool] = lambda _: False, prefix: str = ""
) -> Iterator[tuple[str, Node]]:
    """A block's entries, with `hot: {mass_flow: ...}` as `hot.mass_flow`."""
    for key, value in node.items():
        if isinstance(value, dict) and not is_leaf(value):
            yield from by_path(value, is_leaf, f"{prefix}{key}.")
        elif value is not None:
            yield prefix + key, value


def canonical(path: str) -> str:
    if is_parameter(path) and "." in path:  # capitals count in its name
        return f"parameters.{path.partition('.')[2].strip()}"
    return ".".join(map(normalise, path.split(".")))


class NumericInput(NamedTuple):
    path: str
    reader: Quantity | Count
    context: Context
    neighbours: list[float]  # the case's other values of the same dimension
    typed_unit: str | None = None  # of a parameter, which has no other to be shown in

    @property
    def dimension(self) -> Dimension:
        return self.reader.dimension

    def read(self, node: Node) -> float:
        return self.reader.read(node, self.context)

    def at(self, value: float) -> Input:
        return Input(self.path, value, self.dimension, self.typed_unit)

    def value_in(self, tree: Tree) -> float | None:
        if is_parameter(self.path):
            return read_context(tree)[0].parameters.values.get(self.path.partition(".")[2])
        node = value_at(tree, self.path)
        return None if node is None or isinstance(node, dict | list) else self.read(node)


def numeric_input(tree: Tree, path: str, kind: str | None) -> NumericInput | None:
    """The input at a path, or None if it takes no number. The case need not give it a value."""
    if is_parameter(path):
        return _parameter(tree, path, kind)
    probe, seen = Exact(1.0), list[Any]()
    problems = survey_case(with_value(tree, path, probe), kind, seen)
    for reader, node, _ in seen:
        if node is probe:
            unit = reader.dimension.si
            others = [v for r, n, v in seen if n is not probe and r.dimension.si == unit]
            return NumericInput(path, reader, read_context(tree)[0], others)
    segments = canonical(path).split(".")
    for problem in problems:
        own = canonical(problem.key or "").split(".")
        if problem.code == UNKNOWN_KEY and own[-1] in segments:
            raise CaseError(f"the case has no input {path}. {problem.advice}")
    return None


def unknown_paths(tree: Tree, block: str) -> list[str]:
    """What `solve` or `fit` is for."""
    node = value_at(tree, f"{block}.for")
    return [path for path in (node if isinstance(node, list) else [node]) if isinstance(path, str)]


def is_parameter(path: str) -> bool:
    return normalise(path.partition(".")[0]) == "parameters"


def _parameter(tree: Tree, path: str, kind: str | None) -> NumericInput:
    """One that is an input's whole formula takes what that input does."""
    context, block = read_context(tree)[0], value_at(tree, "parameters")
    name = find_step(block, path.partition(".")[2]) if isinstance(block, dict) else None
    if not isinstance(name, str):
        known = list(block) if isinstance(block, dict) else []
        advice = suggest_key(path.partition(".")[2], known, "Give it a value under `parameters`.")
        raise CaseError(f"the case has no input {path}. {advice}")
    seen: list[Any] = []
    survey_case(tree, kind, seen)
    dimension, unit = (
        context.parameters.dimensions.get(name, ANY),
        context.parameters.units.get(name),
    )
    fed = (r for r, node, _ in seen if is_formula(node) and node.strip()[1:].strip() == name)
    reader = next(fed, Quantity(dimension, 0.0 if dimension == TEMPERATURE else -math.inf))
    others = [value for r, _, value in seen if r.dimension.si == reader.dimension.si]
    return NumericInput(f"parameters.{name}", reader, context, others, unit or None)


def first_guess(variable: NumericInput) -> float:
    """For an input that the case gives no value."""
    if (typical := typical_size(variable.path, variable.dimension)) and typical < math.inf:
        return typical
    if variable.neighbours:
        return sum(variable.neighbours) / len(variable.neighbours) or 1.0
    return TYPICAL.get(variable.dimension.si, 1.0)


def read_limits(variable: NumericInput, node: Node) -> tuple[float, float] | None:
    if node is None:
        return None
    reader = variable.reader
    if isinstance(reader, Quantity):  # a limit may be zero where the input may only approach it
        reader = Quantity(variable.dimension, reader.minimum, reader.maximum)
    low, high = sorted(ListOf[Any](reader, 2, 2).read(node, variable.context))
    if low == high:
        raise CaseError("the two limits are the same. Give a range.")
    return low, high


def named_input(tree: Tree, path: Node, kind: str | None) -> NumericInput:
    if not isinstance(path, str):
        raise CaseError("name one input by its path, such as velocity or layers.0.thickness.")
    if (found := numeric_input(tree, path, kind)) is None:
        raise CaseError(f"{path} takes no number, so it cannot vary smoothly. Use a sweep over it.")
    return found


def continuous_input(tree: Tree, path: Node, kind: str | None) -> NumericInput:
    found = named_input(tree, path, kind)
    if isinstance(found.reader, Count):
        text = f"{path} takes a whole number, so it cannot vary smoothly. Use a sweep over it."
        raise CaseError(text)
    return found


def refuse_other_mistakes(tree: Tree, paths: Collection[str], kind: str | None) -> None:
    """Raise the case's mistakes that no value of the inputs at `paths` could mend."""
    varied = {canonical(path).partition(".")[0] for path in paths}
    if "parameters" in varied:
        varied |= {normalise(key) for key in tree if any(map(is_formula, leaves(tree[key])))}
    lasting = [
        problem
        for problem in survey_case(tree, kind, [])
        if canonical(problem.key or "").partition(".")[0] not in varied
        or problem.code in (UNKNOWN_KEY, CONTRADICTION, BAD_FORMULA)
    ]
    if lasting:
        raise CaseError(lasting)


def look_up(result: Result, path: str) -> tuple[Any, Dimension]:
    """The value at a dotted path in the results, the numbers or the whole record, or None."""
    for values in (result.results, result.numbers):
        if (value := value_at(values, path)) is not None:
            return value, _dimension_at(result, path)
    first, _, rest = canonical(path).partition(".")
    value = value_at(result.to_dict(), path)
    if own := _found_by_study(result, path):
        return own
    if result.solved and result.solved.dimension and "solved" in (first, rest.partition(".")[0]):
        dimension = result.solved.dimension
    else:
        owner = result
        for name in path.split("."):
            owner = owner.parts.get(name, owner)
        dimension = _dimension_at(owner, path)
    if first == "uncertainty_shares":
        return value, NUMBER
    return value, difference_of(dimension) if first == "uncertainty" else dimension


def _found_by_study(result: Result, path: str) -> tuple[Any, Dimension] | None:
    """Such as `fitted.outside.h.value`, where a name has dots of its own."""
    found: dict[str, tuple[Any, Dimension]] = {}
    for index, each in enumerate(result.all_solved):
        for name in (each.path, f"all.{index}.value"):
            found[f"solved.{name}"] = each.value, each.dimension or NUMBER
    for each, uncertainty in result.fitted:
        dimension = each.dimension or NUMBER
        found[f"fitted.{each.path}.value"] = each.value, dimension
        found[f"fitted.{each.path}.uncertainty"] = uncertainty, difference_of(dimension)
    for name, measurement in (result.measured or {}).items():
        found[f"measured.{name}.ratio"] = measurement.ratio, NUMBER
    return found.get(path)


def number_at(result: Result, path: str, key: str) -> tuple[float, Dimension]:
    """`key` is where the case names it."""
    found, dimension = look_up(result, path)
    if not isinstance(found, float | int):
        raise NoSuchResult(unknown_result(result, path), key=key)
    return found, dimension


def _dimension_at(result: Result, path: str) -> Dimension:
    """That of the path's first name that has one, so never that of a name the user chose."""
    names = {normalise(name): name for name in result.units}
    segments = path.split(".")
    for segment in segments[-1:] if normalise(segments[0]) == "properties" else segments:
        if dimension := result.dimension(segment) or result.dimension(
            names.get(normalise(segment), "")
        ):
            return dimension
    return NUMBER


def unknown_result(result: Result, path: str) -> str:
    names = [*result.results, *result.numbers]
    if path.partition(".")[0] in names:
        return f"{path} is not one number. Name an item of it, as in {path.partition('.')[0]}.0."
    return f"this case has no result {path}. {suggest_key(path, names)}"


def in_words(value: float, dimension: Dimension) -> str:
    if dimension == TEMPERATURE:
        return f"{figure(round(value - ZERO_CELSIUS, 6))} °C"
    return figure(value) if dimension.si == "1" else f"{figure(value)} {dimension.si}"
