"""Steps on a mesh until a reading reaches its target. Importing this loads numpy."""

from __future__ import annotations

import math
from collections.abc import Callable, Generator, Iterator, Sequence
from itertools import pairwise

import numpy as np

from heatcalc.core.errors import SolveError, errors_under
from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.melting import Fusion
from heatcalc.physics.signals import just_after
from heatcalc.physics.transient.heating import Heating, Linearised
from heatcalc.physics.transient.stepping import System, TimeStep, crossing, pieces_of
from heatcalc.solvers.transient._job import Job
from heatcalc.solvers.transient._timing import MOST_PERIODS, Target, is_temperature
from heatcalc.solvers.transient._watch import WHOLLY

_SETTLED = 1e-6  # of the change in temperature
_STALLED = 1e-5  # of the way to the target, over a doubling of the time
_LONGEST = 1e15  # diffusion times
_LONGEST_PROCESS = 1e7  # s
_RUNAWAY = 1e6  # K
_PIECES = 12
_CLOSE = 1e-4  # of the time so far
_NEAR = 0.02  # of the way to the target: more than the error of the coarsest mesh


_Steps = Callable[[System, float, float], Iterator[TimeStep]]


class NearMiss(SolveError):
    """A target that a finer mesh might reach."""


class Search:
    """`gauge` reads what the target names. Errors have keys under `key`."""

    def __init__(
        self,
        job: Job,
        heating: Heating,
        target: Target,
        gauge: Callable[[float, Array], float],
        key: str,
    ) -> None:
        self.job, self.heating, self.target, self.gauge, self.key = job, heating, target, gauge, key
        self.is_temperature = is_temperature(target.name)

    def _level(self, sign: float) -> float:
        """Within a body, the melting temperature is reached when the front arrives."""
        value, is_lump = self.target.value, not self.job.body.form.dimensions
        if self.target.name == "liquid_fraction":
            return min(max(value, WHOLLY / 2), 1 - WHOLLY / 2)
        fusion = self._fusion_at_target()
        return fusion.temperature_at(float((sign > 0) != is_lump)) if fusion else value

    def _fusion_at_target(self) -> Fusion | None:
        fusions = (matter.fusion for matter in self.job.body.matters if self.is_temperature)
        return next(
            (each for each in fusions if each and each.is_at_point(self.target.value)), None
        )

    def is_there(self, start: float) -> bool:
        fusion = self._fusion_at_target()
        if fusion and fusion.is_at_point(start) and not self.job.body.form.dimensions:
            return True
        if self.target.name == "F0":
            return start >= self.target.value
        return math.isclose(start, self.target.value, rel_tol=1e-10, abs_tol=WHOLLY)

    def steps(self, system: System, start: float, steps_between: _Steps) -> Iterator[TimeStep]:
        """From a reading of `start`. The last is cut short at the target."""
        if self.is_temperature:
            way = abs(self.target.value - start) if not self._fusion_at_target() else math.inf
            system = system._replace(scale=min(system.scale, way))
        begin, timeline = self.heating.stage.begin, system.timeline
        longest = _LONGEST * self.job.body.diffusion_time
        if self.target.name == "F0":
            longest = _LONGEST_PROCESS
        end = max(begin, timeline.last_change) + min(longest, MOST_PERIODS * timeline.period)
        level = self._level(sign := math.copysign(1, self.target.value - start))

        if timeline.period < math.inf and sign * ((bound := self._bound(system, sign)) - level) < 0:
            raise self._missed(start, bound)

        def overshoot(time: float, state: Array) -> float:
            return sign * (self.gauge(time, state) - level)

        def through(state: Array, stops: Sequence[float]) -> Iterator[TimeStep]:
            """A step that passes the target as a front ends is taken again, in shorter ones."""
            for first, last in pairwise(stops):
                for step in steps_between(system._replace(start=state), first, last):
                    length = step.end - step.begin
                    is_long = length > _CLOSE * (step.end - begin) and self.job.body.melts
                    if is_long and system.stepper and overshoot(step.end, step.state) >= 0:
                        closer = [step.begin + length * n / 5 for n in range(6)]
                        yield from through(step.at(step.begin), [*closer, end])
                        return
                    yield step
                    state = step.state

        steps = self._explained(through(system.start, [begin, end]))
        if (nearest := (yield from self._to_crossing(system, overshoot, steps))) is not None:
            raise self._missed(start, level + sign * nearest)

    def _bound(self, system: System, sign: float) -> float:
        """With no source or flux, no temperature passes all those at the start and around it."""
        heating, stage = self.heating, self.heating.stage
        faces = [face for face in stage.faces if face]
        has_flux = any(face.at(stage.begin).heat_flux is not None for face in faces)
        if has_flux or any(stage.sources) or not self.is_temperature:
            return sign * math.inf
        own = heating.mesh.origin + heating.excess(stage.begin, system.start)
        swings = [end for signal in stage.timeline.signals for end in signal.extremes]
        known = [float(own.min()), float(own.max()), *stage.ties(), *swings]
        return max(known) if sign > 0 else min(known)

    def _explained(self, steps: Iterator[TimeStep]) -> Iterator[TimeStep]:
        try:
            yield from steps
        except SolveError as error:
            if error.problems[0].key:
                raise
            text = f"this is not reached before the solution stops: {error.problems[0].text}"
            raise SolveError(text, key=f"{self.key}.until.{self.target.name}".lstrip(".")) from None

    def _to_crossing(
        self, system: System, overshoot: Callable[[float, Array], float], steps: Iterator[TimeStep]
    ) -> Generator[TimeStep, None, float | None]:
        """Returns the greatest overshoot, if that stays below zero."""
        target, begin = self.target, self.heating.stage.begin
        first = before = nearest = overshoot(just_after(begin), system.start)
        if before >= 0:
            self._refuse_if_held()
            return None
        drift_after, last_move = _Drift(self.heating), 0.0
        for step in steps:
            now = overshoot(step.end, step.state)
            move = max(abs(now - before), last_move)
            for piece in pieces_of(step, _PIECES) if -now < 2 * move else [step]:
                reached = now if piece is step else overshoot(piece.end, piece.state)
                if reached >= 0:
                    self._refuse_if_stalled(step, move / system.scale)
                    end = crossing(piece, overshoot)
                    yield step._replace(end=end, state=step.at(end))
                    return None
                nearest = max(nearest, reached)
            yield step
            before, last_move = now, abs(now - before)
            drift, moved = drift_after(step) if target.name != "F0" else (math.inf, 0.0)
            if drift <= _SETTLED * max(system.scale, moved) or moved > _RUNAWAY:
                break
            if system.timeline.period < math.inf:  # each period is dear
                if self.is_temperature and drift < -_NEAR * nearest:
                    nearest += drift
                    break
                if drift < 1e-3 * system.scale and nearest < _NEAR * first:
                    break
        return nearest

    def _refuse_if_held(self) -> None:
        """Otherwise a finer mesh may show that it takes some time."""
        names, points = self.job.names, self.heating.mesh.cells.points
        if self.target.name in names:
            row = names.index(self.target.name)
            if points.weights[row] @ self.heating.is_moving[points.nodes[row]] > 1e-9:
                return
        elif self.target.name not in ("hottest_temperature", "coldest_temperature"):
            return
        with errors_under(self.key):
            raise self.target.refuse_jump()

    def _refuse_if_stalled(self, step: TimeStep, move: float) -> None:
        elapsed = step.end - self.heating.stage.begin
        is_creeping = self.is_temperature and not self._fusion_at_target()
        if is_creeping and move * elapsed < _STALLED * (step.end - step.begin):
            with errors_under(self.key):
                raise self.target.refusal(
                    "the temperature only tends to it. Choose one on the way."
                )

    def _missed(self, start: float, limit: float) -> SolveError:
        target = self.target
        reach = "rises no higher" if target.value > start else "falls no lower"
        subject = "the temperature" if self.is_temperature else "it"
        reason = f"{subject} starts at {target.text(start)} and {reach} than {target.text(limit)}"
        refusal = target.refusal(f"{reason}{', so this stage never ends' * bool(self.key)}.")
        refusal = refusal.under(self.key) if self.key else refusal
        is_near = abs(target.value - limit) < _NEAR * abs(target.value - start)
        return NearMiss(refusal.problems) if is_near else refusal


class _Drift:
    """How far the nodes' contents may yet move after a step, apart from repeating a swing, and how
    far they are from the start.

    The first is infinite between checks, which come at doubling times once every table has ended.
    """

    def __init__(self, heating: Heating) -> None:
        self.heating, self.begin, timeline = heating, heating.stage.begin, heating.stage.timeline
        first = max(heating.mesh.body.diffusion_time / 4, timeline.last_change - self.begin)
        period = max(timeline.periods, default=0.0)
        self._check = math.ceil(first / period) * period if period else first
        self._earlier: Array = None
        self._change = 0.0

    def __call__(self, step: TimeStep) -> tuple[float, float]:
        heating = self.heating
        if step.end - self.begin < self._check:
            return math.inf, 0.0
        elapsed = max(self._check, step.begin - self.begin)
        state = step.at(self.begin + elapsed)
        then, self._earlier = self._earlier, state[heating.contents][heating.is_moving]
        self._check = 2 * elapsed
        moved = float(np.abs(heating.excess(self.begin + elapsed, state)).max())
        if then is None:
            return math.inf, moved
        before, self._change = self._change, float(np.abs(self._earlier - then).max())
        if (slowest := self._slowest(step, elapsed)) == math.inf:
            return (self._change if self._change <= before else math.inf), moved
        return self._change / math.expm1(min(elapsed / 2 / slowest, 1.0)), moved

    def _slowest(self, step: TimeStep, elapsed: float) -> float:
        """No less than the longest time constant. It is infinite if only fluxes act."""
        heating, long = self.heating, 1e4 * elapsed
        solve = Linearised(heating).solver(step.end, step.state, long)
        even = np.zeros(len(step.state))
        even[heating.contents] = heating.is_moving
        left = float(solve(even)[heating.contents][heating.is_moving].max())
        if 0 < left < 0.5:
            return long * left / (1 - left)
        # So slow a body is all but uniform.
        passing = sum(float(own.sum()) for own in heating.slopes(step.end, step.state).by_face)
        return heating.mesh.capacity / passing + long if passing else math.inf
