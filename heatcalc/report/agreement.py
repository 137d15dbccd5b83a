"""How well a table of runs agrees with its measurements."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from heatcalc.core.dimensions import TEMPERATURE, TEMPERATURE_DIFFERENCE
from heatcalc.core.findings import Fitted, Measurement
from heatcalc.core.result import Result
from heatcalc.report.display import cell, in_unit, label, plain_text, pretty, unit_of
from heatcalc.report.findings import fitted_grid
from heatcalc.report.sections import Grid

BAND = 0.3


@dataclass
class _Score:
    """Of misses that are shares of the measured value, or in kelvins for a temperature."""

    is_temperature: bool
    count: int = 0
    total: float = 0.0
    total_size: float = 0.0
    within: int = 0
    outside_range: int = 0

    def add(self, each: Measurement) -> None:
        if self.is_temperature or each.value:
            miss = (each.computed - each.value) / (1.0 if self.is_temperature else each.value)
            self.count += 1
            self.total += miss
            self.total_size += abs(miss)
            self.within += abs(miss) <= BAND + 1e-12

    @property
    def error(self) -> float:
        return self.total_size / self.count

    def cells(self, system: str) -> list[str]:
        unit = unit_of(TEMPERATURE_DIFFERENCE, system) if self.is_temperature else "%"
        scale = in_unit(1.0, TEMPERATURE_DIFFERENCE, unit) if self.is_temperature else 100.0
        bias, error = (round(scale * x, 1) + 0.0 for x in (self.total / self.count, self.error))
        share = "" if self.is_temperature else f"{100 * self.within / self.count:.0f} %"
        return [
            cell(self.count, None, ""),
            *(f"{x:.1f} {pretty(unit)}" for x in (bias, error)),
            share,
        ]


_HEADINGS = ["runs", "bias", "mean error", f"within {100 * BAND:.0f} %"]


class Agreement:
    """Takes the results of one sweep as they stream by."""

    def __init__(self) -> None:
        self._results: dict[str, _Score] = {}
        self._methods: dict[str, _Score] = {}
        self._compared = ""
        self._fitted: tuple[Fitted, ...] = ()

    def add(self, result: Result) -> None:
        self._fitted = result.fitted or self._fitted
        for name, each in (result.measured or {}).items():
            self._results.setdefault(name, _Score(each.dimension == TEMPERATURE)).add(each)
        comparison = result.comparison
        if not comparison or (self._compared or comparison.result) != comparison.result:
            return
        if measurement := (result.measured or {}).get(comparison.result):
            self._compared = comparison.result
            for other in comparison.alternatives:
                if other.value is not None:
                    blank = _Score(measurement.dimension == TEMPERATURE)
                    score = self._methods.setdefault(other.method, blank)
                    score.add(measurement._replace(computed=other.value))
                    score.outside_range += not other.in_range

    def grids(self, system: str) -> Iterator[Grid]:
        if self._fitted:
            yield fitted_grid(self._fitted, system)
        scored = [(name, score) for name, score in self._results.items() if score.count]
        if rows := [[plain_text(label(name)), *score.cells(system)] for name, score in scored]:
            yield Grid("against the measurements", ["result", *_HEADINGS], [""] * 5, rows)
        # One that covers fewer of the runs could win by leaving out the hard ones.
        methods = [(name, score) for name, score in self._methods.items() if score.count]
        methods.sort(key=lambda item: (-item[1].count, item[1].error))
        if rows := [[name, *s.cells(system), str(s.outside_range)] for name, s in methods]:
            title = f"methods on the measured {plain_text(label(self._compared))}, best first"
            yield Grid(title, ["method", *_HEADINGS, "runs out of range"], [""] * 6, rows)
