"""The picture that suits a result. Only the drawing modules import matplotlib."""

from __future__ import annotations

from heatcalc.core.errors import CaseError
from heatcalc.core.result import Result
from heatcalc.report.plots.cases import case_panels
from heatcalc.report.plots.panels import Caption, Panel
from heatcalc.report.plots.sweeps import SweepPlot
from heatcalc.report.sweep_points import sweep_of

MAX_PANELS = 12


class Plotter:
    """Takes results as they stream by, and keeps what their plot needs."""

    def __init__(self, units: str, is_chosen: bool = False) -> None:
        """With `is_chosen`, the user has chosen the results, and a sweep draws them all."""
        self._units, self._is_chosen = units, is_chosen
        self._panels: list[Panel] = []
        self._left_out = 0
        self._sweep: SweepPlot | None = None
        self._sweep_key: object = None
        self._any_solved = False

    def add(self, result: Result) -> None:
        self._any_solved |= not result.error
        if (key := sweep_of(result)) != self._sweep_key:
            self._end_sweep()
            self._sweep_key = key
        if result.inputs:
            self._sweep = self._sweep or SweepPlot(result, self._is_chosen)
            self._sweep.add(result)
        else:
            self._keep(list(case_panels(result, self._units)))

    def add_layout(self, result: Result) -> None:
        """The tubes of a result that has a data sheet."""
        assert result.data_sheet
        self._keep([Panel(Caption("Tube layout", ""), result.data_sheet.layout)])

    def panels(self) -> list[Panel]:
        """What there is to draw, once every result has been added."""
        self._end_sweep()
        return self._panels

    def save(self, path: str, file_format: str) -> None:
        """Write the plot as png, svg or pdf, whatever the path's suffix."""
        picture = self.picture(file_format)
        with open(path, "wb") as file:
            file.write(picture)

    def picture(self, file_format: str) -> bytes:
        if not self.panels():
            raise CaseError(
                "there is nothing to plot: no result has a curve or a field. Vary an input with "
                "a `sweep` block or --sweep, or set methods side by side with --compare."
                if self._any_solved
                else "there is nothing to plot, because no case was solved."
            )
        from heatcalc.report.plots.drawing import render

        total = len(self._panels) + self._left_out
        footer = f"The first {MAX_PANELS} of {total} panels." if self._left_out else ""
        return render(self._panels, file_format, footer)

    def _end_sweep(self) -> None:
        if self._sweep:
            self._keep(self._sweep.panels(self._units))
        self._sweep = None

    def _keep(self, panels: list[Panel]) -> None:
        room = MAX_PANELS - len(self._panels)
        self._panels += panels[:room]
        self._left_out += len(panels[room:])
