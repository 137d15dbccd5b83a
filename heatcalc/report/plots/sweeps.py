"""The panels of a sweep: its leading results against the input that varies most."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from math import isclose, isnan, nan
from typing import NamedTuple

from heatcalc.core.dimensions import Dimension
from heatcalc.core.findings import Input
from heatcalc.core.result import Result
from heatcalc.report.display import input_value, plain_text
from heatcalc.report.plots.panels import (
    FAILED,
    OUT_OF_RANGE,
    WARNED,
    Axis,
    Caption,
    Curves,
    Panel,
    Series,
)
from heatcalc.report.plots.parity import Parity
from heatcalc.report.sections import place
from heatcalc.report.sweep_points import Column, answers, is_number, is_out_of_range, title_of

MAX_LINES = 10
MAX_RESULTS = 4
_CANDIDATES = 12  # the results kept for each point, from which those drawn are chosen
_MOST_WORDS = 30


class _Layout(NamedTuple):
    axis: Axis
    xs: Sequence[float]  # by point
    lines: dict[str, list[int]]  # the points on each line, from left to right
    legend_title: str = ""
    joined: bool = True


class SweepPlot:
    def __init__(self, first: Result, is_chosen: bool) -> None:
        self._is_chosen, self._parity = is_chosen, Parity()
        self._typed: dict[str, str | None] = {}
        self._caption = Caption(title_of(first), place(first))
        self._inputs: dict[str, list[Hashable]] = {}
        self._dimensions: dict[str, Dimension] = {}
        self._results: dict[Column, array[float]] = {}
        self._flags: list[str | None] = []

    def add(self, result: Result) -> None:
        count = len(self._flags)
        self._parity.add(result)
        given = {each.path: each.value for each in result.inputs}
        self._dimensions |= {each.path: each.dimension for each in result.inputs if each.dimension}
        self._typed |= {each.path: each.typed_unit for each in result.inputs if each.typed_unit}
        self._inputs |= {path: [None] * count for path in given if path not in self._inputs}
        for path, inputs in self._inputs.items():
            inputs.append(given.get(path))
        found = {column: value for column, value in answers(result) if is_number(value)}
        for column in found:
            if column not in self._results and len(self._results) < _CANDIDATES:
                self._results[column] = array("d", [nan]) * count
        for column, values in self._results.items():
            values.append(found.get(column, nan))
        self._flags.append(_flag(result))

    def panels(self, system: str) -> list[Panel]:
        parity = [Panel(self._caption, curves) for curves in self._parity.curves(system)]
        if not self._results or (parity and not self._is_chosen):
            return parity
        layout = self._layout(system)
        return parity + [
            Panel(self._caption, self._curves(column, layout, system))
            for column in (self._results if self._is_chosen else self._worth_drawing())
        ]

    def _worth_drawing(self) -> list[Column]:
        """The answer, and the next results that show something new."""
        answer, *others = self._results
        chosen = [answer]
        for column in others:
            shown = [*(self._results[c] for c in chosen), *map(_numeric, self._inputs.values())]
            values = self._results[column]
            if len(chosen) < MAX_RESULTS and not any(_follows(values, other) for other in shown):
                chosen.append(column)
        return chosen

    def _layout(self, system: str) -> _Layout:
        points = range(len(self._flags))
        distinct = {path: list(dict.fromkeys(values)) for path, values in self._inputs.items()}
        varied = [path for path in distinct if distinct[path][1:]] or list(distinct)[:1]
        across = max(varied, key=lambda path: (self._is_numeric(path), len(distinct[path])))
        others = [path for path in varied if path != across]
        groups: dict[tuple[Hashable, ...], list[int]] = {}
        for point in points:
            groups.setdefault(tuple(self._inputs[p][point] for p in others), []).append(point)

        is_numeric = self._is_numeric(across)
        # In a table of runs the inputs change together, and no one of them explains the result.
        is_grid = not others or all(members[1:] for members in groups.values())
        if not is_grid or (not is_numeric and len(distinct[across]) > _MOST_WORDS):
            numbers = [float(point + 1) for point in points]
            return _Layout(Axis("point"), numbers, {"": list(points)}, joined=False)
        if is_numeric:
            xs = _numeric(self._inputs[across])
            is_geometric = _is_geometric(sorted({x for x in xs if not isnan(x)}))
            axis = Axis(plain_text(across), self._dimensions.get(across), is_geometric)
            axis = axis.fitted(xs, system, self._typed.get(across))
        else:
            places = {value: float(index) for index, value in enumerate(distinct[across])}
            xs = [places[value] for value in self._inputs[across]]
            axis = Axis(plain_text(across), words=[self._text(across, v, system) for v in places])

        drawn = _evenly(list(groups), MAX_LINES)
        lines: dict[str, list[int]] = {}
        for values in drawn:
            name = ", ".join(self._text(p, v, system) for p, v in zip(others, values, strict=True))
            members = [point for point in groups[values] if not isnan(xs[point])]
            if all(self._flags[point] == FAILED for point in members):
                name, members = f"{name} ({FAILED})", []
            while name in lines:  # two values may agree to four figures
                name += " "
            lines[name] = sorted(members, key=xs.__getitem__)
        legend_title = plain_text(", ".join(others))
        if len(drawn) < len(groups):
            legend_title = f"{len(drawn)} of {len(groups)} lines: {legend_title}"
        return _Layout(axis, xs, lines, legend_title, joined=is_numeric)

    def _is_numeric(self, path: str) -> bool:
        """A mistyped value stays text, but its point has failed."""
        pairs = zip(self._inputs[path], self._flags, strict=True)
        return all(is_number(value) for value, flag in pairs if flag != FAILED)

    def _text(self, path: str, value: Hashable, system: str) -> str:
        value = "not given" if value is None else value
        given = Input(path, value, self._dimensions.get(path), self._typed.get(path))
        return " ".join(input_value(given, system)).strip()

    def _curves(self, column: Column, layout: _Layout, system: str) -> Curves:
        ys = self._results[column]

        def series(name: str, points: list[int]) -> Series:
            return Series(name, [layout.xs[p] for p in points], [ys[p] for p in points])

        def marks() -> Iterator[Series]:
            for flag in (OUT_OF_RANGE, WARNED, FAILED):
                lines = layout.lines.values()
                if points := [p for line in lines for p in line if self._flags[p] == flag]:
                    yield series(flag, points)

        positive = all(y > 0 for y in ys if not isnan(y))
        y = Axis(*column[:2], logarithmic=layout.axis.logarithmic and positive)
        y = y.fitted(ys, system, column.typed_unit)
        lines = [series(name, points) for name, points in layout.lines.items()]
        return Curves(layout.axis, y, lines, [*marks()], layout.legend_title, True, layout.joined)


def _flag(result: Result) -> str | None:
    if result.error:
        return FAILED
    return OUT_OF_RANGE if is_out_of_range(result) else WARNED if result.warnings else None


def _numeric(values: Sequence[Hashable]) -> list[float]:
    return [float(value) if isinstance(value, float | int) else nan for value in values]


def _follows(values: Sequence[float], other: Sequence[float]) -> bool:
    """Whether the values are constant, or a constant multiple of the others."""
    known = [(value, base) for value, base in zip(values, other, strict=True) if not isnan(value)]
    first, first_base = max(known, key=lambda pair: abs(pair[0]))
    return all(isclose(value, first, rel_tol=1e-6) for value, _ in known) or (
        first_base != 0
        and all(isclose(value * first_base, first * base, rel_tol=1e-6) for value, base in known)
    )


def _is_geometric(values: list[float]) -> bool:
    """Whether sorted values are spread more evenly by their ratios than by their differences."""
    if len(values) < 3 or values[0] <= 0:
        return False
    ratios = [high / low for low, high in pairwise(values)]
    steps = [high - low for low, high in pairwise(values)]
    return (max(ratios) - 1) * min(steps) * 2 < (min(ratios) - 1) * max(steps)


def _evenly(items: list[tuple[Hashable, ...]], count: int) -> list[tuple[Hashable, ...]]:
    if len(items) <= count:
        return items
    return [items[round(index * (len(items) - 1) / (count - 1))] for index in range(count)]
