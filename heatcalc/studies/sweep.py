"""The `sweep` block: a grid of lists, ranges and the rows of a table, made point by point."""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Iterator
from itertools import filterfalse
from typing import Any

from heatcalc.case.containers import read_under
from heatcalc.case.readers import Choice, Context, Count, Reader, Remark, Text, positive, signed
from heatcalc.case.tree import Exact, Node, Tree, value_at, with_value
from heatcalc.case.usual_sizes import BareNumber
from heatcalc.core.dimensions import difference_of
from heatcalc.core.errors import CaseError, Problem, errors_under
from heatcalc.core.findings import Input
from heatcalc.core.names import normalise
from heatcalc.solvers.reading import identify
from heatcalc.studies.blocks import (
    NumericInput,
    block_keys,
    by_path,
    canonical,
    is_parameter,
    numeric_input,
    refuse_other_mistakes,
    unknown_paths,
)
from heatcalc.studies.sweep_axis import Axis, Setting, setting_of, typed_unit

MAX_POINTS = 1_000_000
RANGE_KEYS = ("from", "to", "points", "step", "scale")
_RANGE = "{from: 1 m/s, to: 3 m/s, points: 21}"
_SCALE = Choice("linear", "log", aliases={"logarithmic": "log"})


def table_path(tree: Tree, source: str | None) -> str | None:
    """The sweep's table, which is named relative to the case's own file."""
    name = value_at(tree, "sweep.table")
    if not isinstance(name, str):
        return None
    name = name.strip() if os.name == "nt" else name.strip().replace("\\", "/")
    return os.path.join(os.path.dirname(source or ""), name)


class Sweep:
    def __init__(self, tree: Tree, kind: str | None, source: str | None) -> None:
        self.tree, self.kind, self.source = tree, kind, source
        block = value_at(tree, "sweep")
        entries = list(by_path(block, _is_range)) if isinstance(block, dict) else []
        if not entries:
            raise CaseError(f"give values for an input, as in {{velocity: {_RANGE}}}.", key="sweep")
        for path, node in entries:  # a swept `type` decides what the other keys mean
            if normalise(path) == "type" and isinstance(node, list) and node:
                self.tree = with_value(tree, path, node[0])
        identify(self.tree, kind)
        self._unknowns = unknown_paths(tree, "solve") + unknown_paths(tree, "fit")
        self.axes, problems = [], list[Problem]()
        for path, node in entries:
            try:
                self.axes.append(self._axis(path, node))
            except CaseError as error:
                problems += error.under(f"sweep.{path}").problems
        if problems:
            raise CaseError(problems)
        self.size = math.prod(axis.size for axis in self.axes)
        with errors_under("sweep"):
            self._check_grid()

    def _check_grid(self) -> None:
        if self.size > MAX_POINTS:
            raise CaseError(
                f"this has {self.size} points, and the limit is {MAX_POINTS}. Split it."
            )
        paths = [canonical(path) for axis in self.axes for path in axis.paths]
        paths += map(canonical, self._unknowns)
        if repeated := next((path for path in paths if paths.count(path) > 1), None):
            raise CaseError(f"{repeated} is varied twice, here or by `solve` or `fit`. Remove one.")
        if value_at(self.tree, "fit") is not None and self.size > max(a.size for a in self.axes):
            raise CaseError("`fit` takes one table of runs. Make this grid's other inputs columns.")

    def refuse_lasting_mistakes(self) -> None:
        """Report once what would otherwise fail every point."""
        paths = [path for axis in self.axes for path in axis.paths]
        tree = self.tree
        for path, node in next(iter(self.points())).nodes:
            tree = with_value(tree, path, node)
        for path in filterfalse(is_parameter, self._unknowns):
            tree = with_value(tree, path, Exact(1.0))
        refuse_other_mistakes(tree, [*paths, *self._unknowns], self.kind)

    def points(self, first_axis: int = 0) -> Iterator[Setting]:
        """The last axis varies fastest."""
        settings = self.axes[first_axis].settings()
        if first_axis == len(self.axes) - 1:
            yield from settings
            return
        for outer in settings:
            for inner in self.points(first_axis + 1):
                yield Setting(*map(operator.add, outer, inner))

    def _axis(self, path: str, node: Node) -> Axis:
        if normalise(path) == "table":
            from heatcalc.studies.sweep_table import table_axis

            Text().read(node, Context())
            return table_axis(table_path(self.tree, self.source) or "", self.tree, self.kind)
        variable = numeric_input(self.tree, path, self.kind)
        if isinstance(node, dict):
            if variable is None:
                raise CaseError("this input takes no number, so list its values: [a, b].")
            return _range_axis(node, variable)
        nodes = node if isinstance(node, list) else [node]
        if not nodes or None in nodes:
            raise CaseError("the list is empty or has an empty item. Give each value.")
        unit = typed_unit(variable, *nodes)
        settings = [setting_of(path, item, variable, unit) for item in nodes]
        return Axis([path], len(nodes), lambda: settings)


def _is_range(node: Tree) -> bool:
    return any(normalise(key) in RANGE_KEYS for key in node)


def _range_axis(node: Node, variable: NumericInput) -> Axis:
    block = block_keys(node, RANGE_KEYS, _RANGE)
    if "from" not in block or "to" not in block or ("points" in block) == ("step" in block):
        raise CaseError(f"a range needs from, to, and either points or step, as in {_RANGE}.")
    whole = isinstance(variable.reader, Count)
    # A range may start at a value that the input cannot take, such as zero. That point fails.
    end = variable.reader if whole else signed(variable.dimension)
    readers: dict[str, Reader[Any]] = {
        "from": end,
        "to": end,
        "points": Count(2, MAX_POINTS),
        "step": positive(difference_of(variable.dimension)),
        "scale": _SCALE,
    }
    remarks: list[Remark] = []
    context = variable.context._replace(remarks=remarks)
    given = {name: read_under(name, readers[name], node, context) for name, node in block.items()}
    bare = [remark for remark in remarks if isinstance(remark, BareNumber)]
    ends = [number._replace(path=variable.path) for number in bare if number.path != "step"]
    doubts = tuple(doubt for number in ends if (doubt := number.finding()))[:1]
    first, last, logarithmic = given["from"], given["to"], given.get("scale") == "log"
    if logarithmic and (first * last <= 0 or "step" in given):
        raise CaseError("a log range needs `points`, and ends of the same sign.", key="scale")
    size = given.get("points") or int(abs(last - first) / given["step"] + 1e-9) + 1
    if "step" in given:
        last = first + math.copysign((size - 1) * given["step"], last - first)
        last = given["to"] if math.isclose(last, given["to"]) else last
    if whole and not logarithmic and size > 1 and (last - first) % (size - 1):
        raise CaseError("this input is a whole number, and the range falls between. Use `step`.")

    unit = typed_unit(variable, block["to"], block["from"])

    def settings() -> Iterator[Setting]:
        for index in range(size):
            share = index / max(size - 1, 1)
            value = (
                first * (last / first) ** share if logarithmic else first + share * (last - first)
            )
            # Fifteen digits drop the arithmetic's noise, so that 0.1 + 0.2 is reported as 0.3.
            value = last if share == 1 else round(value) if whole else float(f"{value:.15g}")
            given = Input(variable.path, value, variable.dimension, unit)
            yield Setting(((variable.path, Exact(value)),), (given,), (), doubts)

    return Axis([variable.path], size, settings)
