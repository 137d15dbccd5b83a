"""Tells how runs agree with their measurements, where the output itself has no place for that."""

from __future__ import annotations

from heatcalc.cli import console
from heatcalc.core.result import Result
from heatcalc.report.agreement import Agreement
from heatcalc.report.style import Style
from heatcalc.report.summary import agreement_lines
from heatcalc.report.sweep_points import sweep_of


class Scores:
    def __init__(self, units: str) -> None:
        self._style, self._agreement = Style(units), Agreement()
        self._sweep: object = None

    def add(self, result: Result) -> None:
        if sweep_of(result) != self._sweep:
            self.tell()
            self._sweep = sweep_of(result)
        self._agreement.add(result)

    def tell(self) -> None:
        for line in agreement_lines(self._agreement, self._style):
            console.complain(line)
        self._agreement = Agreement()
