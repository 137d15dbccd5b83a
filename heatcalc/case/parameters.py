"""The `parameters` block: named quantities, for inputs that are formulas."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from heatcalc.case.quantities import parse_quantity, split_quantity
from heatcalc.case.tree import Node, Tree, leaves, value_at
from heatcalc.case.units import conversion, dimension_of
from heatcalc.core.dimensions import ANY, TEMPERATURE, Dimension
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.expression import (
    BAD_FORMULA,
    CONSTANTS,
    NAME,
    Expression,
    is_formula,
    parse_expression,
)
from heatcalc.core.names import suggest_key
from heatcalc.core.wording import listing, quoted

MOST_NAMES = 200


def refuse_bad_name(name: str) -> None:
    if not NAME.fullmatch(name) or name in CONSTANTS:
        text = "a name is a letter, then letters, digits or _, and is not pi. Rename this."
        raise CaseError(text, code=BAD_FORMULA)


def in_order_of_need(formulas: Mapping[str, Expression]) -> Iterator[str]:
    """Each after those of the others that it uses."""
    waiting = dict(formulas)
    while waiting:
        ready = [name for name, each in waiting.items() if waiting.keys().isdisjoint(each.names)]
        if not ready:
            text = (
                f"{listing(waiting)} cannot be worked out, because a formula depends on itself. "
                "Rename one, or use `solve`."
            )
            raise CaseError(text, key=next(iter(waiting)), code=BAD_FORMULA)
        for name in ready:
            del waiting[name]
            yield name


class Parameters:
    """Their values in SI. Each has the dimension of the unit that the case first gave it."""

    def __init__(self) -> None:
        self.values: dict[str, float] = {}
        self.dimensions: dict[str, Dimension] = {}
        self.units: dict[str, str] = {}
        self._unreadable: set[str] = set()
        self._bare: set[str] = set()  # which rest on no unit

    def read(self, tree: Tree) -> list[Problem]:
        block = value_at(tree, "parameters")
        if not isinstance(block, dict) or len(block) > MOST_NAMES:
            text = f"give up to {MOST_NAMES} names with their values, as in {{bore: 50 mm}}."
            return [Problem("parameters", text, code=BAD_FORMULA)]
        written = getattr(block, "as_written", block)
        problems, formulas = list[Problem](), dict[str, Expression]()
        for name, node in block.items():
            try:
                refuse_bad_name(name)
                if name not in written:
                    _refuse_if_unused(name, written, tree)
                self._take_unit(name, written.get(name), node)
                if is_formula(node):
                    formulas[name] = parse_expression(node)
                else:
                    self.values[name] = self._quantity(name, node)
            except CaseError as error:
                problems += error.under(name).problems
        self._unreadable = block.keys() - self.values.keys()
        self._bare = {name for name in self.values if not self.units[name]}
        try:
            for name in in_order_of_need(formulas):
                try:
                    self.values[name] = self._evaluate(formulas[name])
                    self._unreadable.remove(name)
                    self._bare |= {name} if self._bare.issuperset(formulas[name].names) else set()
                except CaseError as error:
                    problems += error.under(name).problems
        except CaseError as error:
            problems += error.problems
        return [problem.under("parameters") for problem in problems]

    def _take_unit(self, name: str, *nodes: Node) -> None:
        typed = (node for node in nodes if isinstance(node, str) and not is_formula(node))
        unit = next((unit for node in typed if (unit := split_quantity(node)[1])), "")
        self.dimensions[name], self.units[name] = dimension_of(unit) if unit else ANY, unit

    def _quantity(self, name: str, node: Node) -> float:
        if node is None or isinstance(node, dict | list):
            raise CaseError("give one quantity, as in 50 mm, or a formula, as in = 2 * bore.")
        return parse_quantity(node, self.dimensions[name]) if isinstance(node, str) else node

    def known_to(self, formula: Expression, *others: str) -> dict[str, float]:
        """The values that a formula needs. It may use the names `others` too."""
        if broken := self._unreadable.intersection(formula.names):
            raise CaseError(f"this uses {min(broken)}, which has a mistake. Mend that first.")
        names = [*self.values, *others]
        listed = f"The names here are: {', '.join(names)}. " if names else ""
        formula.refuse_unknown(names, f"{listed}Give others under `parameters`.")
        if twice := [name for name in others if name in self.values and name in formula.names]:
            text = f"{twice[0]} has its own meaning here. Rename the parameter."
            raise CaseError(text, code=BAD_FORMULA)
        return {name: self.values[name] for name in formula.names if name in self.values}

    def _evaluate(self, formula: Expression) -> float:
        return formula(self.known_to(formula))

    def value_of(self, text: str, dimension: Dimension) -> float:
        """Of an input that is a formula."""
        formula = parse_expression(text)
        value = self._evaluate(formula)
        if name := formula.lone_name:
            self._refuse_other_dimension(name, dimension)
        elif dimension == TEMPERATURE:
            self._refuse_added_temperatures(formula, value)
        return value

    def are_bare(self, text: str) -> bool:
        """Whether a formula rests on numbers without units alone."""
        return self._bare.issuperset(parse_expression(text).names)

    def _has_own_zero(self, name: str) -> bool:
        unit = self.units[name]
        return self.dimensions[name] == TEMPERATURE and conversion(unit, TEMPERATURE).offset != 0

    def _refuse_other_dimension(self, name: str, dimension: Dimension) -> None:
        if not self.units[name]:
            return
        try:
            conversion(self.units[name], dimension)
        except CaseError as error:
            text = f"{name} does not suit this key: {error.problems[0].text}"
            raise CaseError(text, code=BAD_FORMULA) from None
        if self._has_own_zero(name) and dimension != TEMPERATURE:
            text = f"{name} is a temperature, and this is a difference. Give {name} in K."
            raise CaseError(text, code=BAD_FORMULA)

    def _refuse_added_temperatures(self, formula: Expression, value: float) -> None:
        """20 degC + 5 degC would be 298.15 °C."""
        scaled = list(filter(self._has_own_zero, formula.names))
        if scaled[1:]:
            shifted = formula(self.values | {name: self.values[name] + 1 for name in scaled})
            if any(math.isclose(shifted - value, count) for count in range(2, len(scaled) + 1)):
                text = (
                    f"{quoted(formula.text)} adds temperatures, each from absolute zero. Give the "
                    "one that is a difference in K."
                )
                raise CaseError(text, code=BAD_FORMULA)


def _refuse_if_unused(name: str, written: Tree, tree: Tree) -> None:
    """A parameter that `--set` adds and nothing uses is a misspelt one."""
    if not any(name in NAME.findall(leaf) for leaf in leaves(tree) if isinstance(leaf, str)):
        advice = suggest_key(name, written, "Add it under `parameters`, and use it in a formula.")
        raise CaseError(f"the case has no such parameter. {advice}", code=BAD_FORMULA)
