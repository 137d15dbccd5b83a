"""What a body goes through between its samples. Importing this loads numpy."""

from __future__ import annotations

import math

import numpy as np

from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.transient.heating import Heating
from heatcalc.physics.transient.mesh import Mesh
from heatcalc.physics.transient.peaks import Peak
from heatcalc.physics.transient.stepping import TimeStep, crossing, pieces_of
from heatcalc.solvers.transient._job import Job

WHOLLY = 1e-9  # of the liquid fraction, from 0 or 1
_NOISE = 1e-5  # K
_PIECES = 6  # of a step with a peak in it


class Watch:
    """A step is entered when it is taken, and left once it has been cut to length and sampled."""

    def __init__(self, job: Job, mesh: Mesh, temperatures: Array, liquid_fraction: float) -> None:
        self.job, self.mesh = job, mesh
        self.excess = mesh.excess(mesh.start)
        self.coldest, self.hottest = self.excess.copy(), self.excess.copy()  # of each node
        self.highest, self.lowest, self.cooling = Peak(_NOISE), Peak(_NOISE), Peak(0.0)
        self._see(0.0, self.excess)
        self._row = job.names.index(job.followed) if job.followed in job.names else None
        self._followed = float(temperatures[-1 if self._row is None else self._row]) - mesh.origin
        self._doses, self._dosed_to = np.zeros(mesh.size if job.is_bounded else 1), 0.0
        self._fraction = liquid_fraction
        self.changes: dict[str, float] = {}  # when it first froze or melted whole
        self.liquid_spreads = [0.0] * len(mesh.slots)  # the widest within each matter's liquid

    def begin(self, heating: Heating, time: float, state: Array) -> None:
        self._heating, excess = heating, heating.excess(time, state)
        self._low, self._high = excess.copy(), excess.copy()
        self._knots = heating.stage.timeline.knots(math.inf, heating.stage.begin)
        self._knot = next(self._knots, math.inf)
        self._restart()
        self._see(heating.stage.begin, excess)
        self._followed = self._read(excess)

    def _restart(self) -> None:
        for peak in (self.highest, self.lowest, self.cooling):
            peak.restart()

    def _see(self, time: float, excess: Array) -> None:
        low, high = float(excess.min()), float(excess.max())
        self.now = self.mesh.origin + low, self.mesh.origin + high
        self.lowest.see(time, -self.now[0])
        self.highest.see(time, self.now[1])

    def _read(self, excess: Array) -> float:
        if (row := self._row) is None:
            return self.mesh.mean(excess)
        points = self.mesh.cells.points
        return float(points.weights[row] @ excess[points.nodes[row]])

    def enter(self, step: TimeStep) -> None:
        self._step, self.excess = step, self._heating.excess(step.end, step.state)

    def leave(self, step: TimeStep) -> None:
        is_whole = step.end == self._step.end
        excess = self.excess if is_whole else self._heating.excess(step.end, step.state)
        np.minimum(self._low, excess, out=self._low)
        np.maximum(self._high, excess, out=self._high)
        origin = self.mesh.origin
        if self.highest.is_turning(step.end, origin + excess.max()) or self.lowest.is_turning(
            step.end, -origin - excess.min()
        ):
            for piece in pieces_of(step, _PIECES)[:-1]:
                self._see(piece.end, self._heating.excess(piece.end, piece.state))
        self._see(step.end, excess)
        before, self._followed = self._followed, self._read(excess)
        if step.end - step.begin > 1e-9 * step.end:
            rate = (before - self._followed) / (step.end - step.begin)
            self.cooling.see((step.begin + step.end) / 2, rate)
        while step.end >= self._knot:
            self._restart()
            self._knot = next(self._knots, math.inf)
        self._doses, self._dosed_to = self._doses_at(step.end), step.end
        if self.mesh.body.melts:
            self._see_melting(step, excess)

    def _see_melting(self, step: TimeStep, excess: Array) -> None:
        mesh, before = self.mesh, self._fraction
        self._fraction = now = mesh.liquid_fraction(excess)
        for name, level, way in (("freezing_time", WHOLLY, -1), ("melting_time", 1 - WHOLLY, 1)):
            if way * (before - level) < 0 <= way * (now - level) and name not in self.changes:
                self.changes[name] = self._when(step, level, way)
        for index, (slots, matter) in enumerate(zip(mesh.slots, mesh.body.matters, strict=True)):
            if matter.fusion:
                liquid = np.maximum(excess[mesh.nodes[slots]], matter.fusion.liquidus - mesh.origin)
                self.liquid_spreads[index] = max(self.liquid_spreads[index], float(np.ptp(liquid)))

    def _when(self, step: TimeStep, level: float, way: int) -> float:
        def overshoot(time: float, state: Array) -> float:
            return way * (self.mesh.liquid_fraction(self._heating.excess(time, state)) - level)

        return crossing(step, overshoot)

    def _doses_at(self, time: float) -> Array:
        if not (lethality := self.job.lethality) or time <= self._dosed_to:
            return self._doses

        def temperatures(moment: float) -> Array:
            excess = self._heating.excess(moment, self._step.at(moment))
            return self.mesh.origin + (excess if self.job.is_bounded else self._read(excess))

        return self._doses + lethality.over(temperatures, self._dosed_to, time)

    def dose_at(self, time: float) -> float:
        """Within the step that was last entered."""
        return float(self._doses_at(time).min())

    def cooling_at(self, step: TimeStep, time: float) -> float:
        if not (moment := 1e-3 * (self._step.end - self._step.begin)):
            return 0.0
        times = time - moment, time
        earlier, now = (self._read(self._heating.excess(t, step.at(t))) for t in times)
        return (earlier - now) / moment

    def face_ranges(self) -> list[tuple[float, float]]:
        """In the leg that has just ended."""
        np.minimum(self.coldest, self._low, out=self.coldest)
        np.maximum(self.hottest, self._high, out=self.hottest)
        return [
            self._range(self._low, self._high, patch.nodes) for patch in self.mesh.cells.patches
        ]

    def matter_ranges(self) -> list[tuple[float, float]]:
        return [self._range(self.coldest, self.hottest, p.nodes) for p in self.mesh.cells.parts]

    def _range(self, low: Array, high: Array, nodes: Array) -> tuple[float, float]:
        origin = self.mesh.origin
        return origin + float(low[nodes].min()), origin + float(high[nodes].max())
