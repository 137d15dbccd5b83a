"""Computed against measured, for a table of runs."""

from __future__ import annotations

from collections.abc import Iterator

from heatcalc.core.dimensions import TEMPERATURE
from heatcalc.core.findings import Measurement
from heatcalc.core.result import Result
from heatcalc.report.agreement import BAND
from heatcalc.report.display import label, plain_text
from heatcalc.report.plots.panels import OUT_OF_RANGE, Axis, Curves, Series
from heatcalc.report.sweep_points import is_out_of_range


class Parity:
    def __init__(self) -> None:
        self._points: dict[str, list[tuple[Measurement, bool]]] = {}

    def add(self, result: Result) -> None:
        for name, each in (result.measured or {}).items():
            self._points.setdefault(name, []).append((each, is_out_of_range(result)))

    def curves(self, system: str) -> Iterator[Curves]:
        for name, points in self._points.items():
            every = _series("runs", [each for each, _ in points])
            outside = _series(OUT_OF_RANGE, [each for each, is_outside in points if is_outside])
            dimension, name = points[0][0].dimension, plain_text(label(name))
            axis = Axis(f"measured {name}", dimension, True).fitted([*every.x, *every.y], system)
            yield Curves(
                axis,
                axis._replace(name=f"computed {name}"),
                [every],
                [outside] if outside.x else [],
                dotted=True,
                joined=False,
                parity=0.0 if dimension == TEMPERATURE else BAND,
            )


def _series(name: str, points: list[Measurement]) -> Series:
    return Series(name, [each.value for each in points], [each.computed for each in points])
