"""One pass through a job's legs on one mesh. Importing this loads numpy."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from heatcalc.core.errors import errors_under
from heatcalc.core.progress import report_progress
from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.signals import just_after
from heatcalc.physics.transient.body import Stage
from heatcalc.physics.transient.heating import Heating
from heatcalc.physics.transient.implicit import Implicit
from heatcalc.physics.transient.mesh import Mesh
from heatcalc.physics.transient.stepping import System, TimeStep, steps_of
from heatcalc.solvers.transient._job import MEAN, Job
from heatcalc.solvers.transient._timing import below_absolute_zero, refuse_many_periods
from heatcalc.solvers.transient._until import Search
from heatcalc.solvers.transient._watch import Watch

END = math.inf  # in place of a time, for the moment at which `until` is met
GAUGES = ("liquid_fraction", "front_depth", "F0", "cooling_rate")
Moment = tuple[int, float]  # a leg, and a time since its start

_LUMP_TOLERANCE = 1e-10
# The error of one step in time, as a share of the tolerance.
_BY_LSODA, _SMOOTH, _WITH_FRONTS = 1e-4, 4e-3, 0.06


class Sample(NamedTuple):
    time: float
    temperatures: Array  # at the form's points, and then the mean
    heats: Array  # stored, and then in through each face
    fluxes: Array  # in through each face
    gauges: Array
    profile: Array


class Ended(NamedTuple):
    """What a leg's faces went through: their last mean temperatures, and their extremes."""

    stage: Stage
    end: float
    surfaces: list[float]
    ranges: list[tuple[float, float]]


class Run:
    """`expected` is how long each leg may last. It is sampled at its `offsets` and at its end."""

    def __init__(
        self,
        job: Job,
        mesh: Mesh,
        tolerance: float,
        expected: Sequence[float],
        offsets: Sequence[Sequence[float]],
    ) -> None:
        self.job, self.mesh, self.tolerance = job, mesh, tolerance
        self.areas = np.array([patch.areas.sum() or 1.0 for patch in mesh.cells.patches])
        self.samples: dict[Moment, Sample] = {}
        self.ended: list[Ended] = []
        self.was_there = [False] * len(job.legs)  # whether its target was met before it began
        self.has_bounded_heats = np.ones(len(self.areas), dtype=bool)  # by face
        self.time_tolerance, self._instant = self._time_tolerance(), 1e-6 * min(expected)
        heating = Heating(mesh, job.legs[0].stage([0.0]))
        self.first = self._settled() if job.steady else self._before(heating)
        self.watch = Watch(job, mesh, self.first.temperatures, self.first.gauges[0])
        self._last, state, begins = self.first, heating.start, [0.0]
        for index, leg in enumerate(job.legs):
            heating = Heating(mesh, leg.stage(begins)) if index else heating
            self.has_bounded_heats[heating.clashing()] = False
            step = self._follow(index, heating, state, expected[index], offsets[index])
            state = heating.released(step.end, step.state)
            begins.append(step.end)
        self.durations = np.diff(begins).tolist()

    @property
    def _is_implicit(self) -> bool:
        dimensions = self.job.body.form.dimensions
        return dimensions > 1 or (dimensions == 1 and self.job.body.melts)

    def _time_tolerance(self) -> float:
        if self._is_implicit:
            return self.tolerance * (_WITH_FRONTS if self.job.body.melts else _SMOOTH)
        if not self.job.body.form.dimensions:
            return _LUMP_TOLERANCE
        # Each node slows the steps at each row of a table of capacity.
        has_rows = not all(matter.capacity.is_constant for matter in self.job.body.matters)
        return min(max(_BY_LSODA * self.tolerance, 1e-11), 1e-7) * (30 if has_rows else 1)

    def _settled(self) -> Sample:
        assert self.job.steady
        body, heating = self.job.body, Heating(self.mesh, self.job.steady)
        scale = body.change(self.job.steady, body.diffusion_time)
        with errors_under("initial_temperature"):
            state = Implicit(heating).settled(0.0, heating.start, body.diffusion_time, scale)
            if (excess := heating.excess(0.0, state)).min() <= -self.mesh.origin:
                raise below_absolute_zero()
        self.mesh.start_at(excess)
        return self._sample(heating, 0.0, heating.start, 0.0, 0.0)

    def _before(self, heating: Heating) -> Sample:
        """Just before the boundaries act."""
        mesh, (form, matters) = self.mesh, self.job.body
        initial = np.array([matter.initial for matter in matters])
        volumes = np.array([part.volumes.sum() for part in mesh.cells.parts])
        temperatures = np.append(initial[list(form.owners)], initial @ volumes / volumes.sum())
        fluxes = np.zeros(len(self.areas))
        for face in heating.held:
            fluxes[face.index] = math.nan
        for face in heating.free:
            fluxes[face.index] = face.schedule.exchange(0.0, initial[form.behind[face.index]]).flux
        melting = [
            (m.fusion.fraction(m.initial), v)
            for m, v in zip(matters, volumes, strict=True)
            if m.fusion
        ]
        liquid = sum(share * v for share, v in melting) / (sum(v for _, v in melting) or 1.0)
        profile = mesh.origin + mesh.cells.profile.read(mesh.excess(mesh.start))
        heats, gauges = np.zeros(len(fluxes) + 1), np.array([liquid, 0.0, 0.0, 0.0])
        return Sample(0.0, temperatures, heats, fluxes, gauges, profile)

    def _sample(
        self, heating: Heating, time: float, state: Array, dose: float, cooling: float
    ) -> Sample:
        mesh, excess = self.mesh, heating.excess(time, state)
        melted = (
            (mesh.liquid_fraction(excess), mesh.front_depth(excess)) if mesh.body.melts else (0, 0)
        )
        return Sample(
            time,
            mesh.origin + np.append(mesh.cells.points.read(excess), mesh.mean(excess)),
            heating.heats(time, state),
            heating.flows(time, state, self._instant) / self.areas,
            np.array([*melted, dose, cooling]),
            mesh.origin + mesh.cells.profile.read(excess),
        )

    def gauges(self, heating: Heating) -> dict[str, Callable[[float, Array], float]]:
        """What a leg may wait for, from a time and a state."""
        job, mesh, points = self.job, self.mesh, self.mesh.cells.points

        def of(
            read: Callable[[Array], float], origin: float = 0.0
        ) -> Callable[[float, Array], float]:
            return lambda time, state: origin + float(read(heating.excess(time, state)))

        def at(row: int) -> Callable[[Array], float]:
            return lambda excess: points.weights[row] @ excess[points.nodes[row]]

        readers = {name: at(row) for row, name in enumerate(job.names)}
        if job.is_bounded:
            readers |= {
                MEAN: mesh.mean,
                "hottest_temperature": np.max,
                "coldest_temperature": np.min,
            }
        gauges = {name: of(read, mesh.origin) for name, read in readers.items()}
        if job.body.melts and job.is_bounded:
            gauges["liquid_fraction"] = of(mesh.liquid_fraction)
        if job.body.melts and mesh.cells.paths:
            gauges["front_depth"] = of(mesh.front_depth)
        return gauges | {"F0": lambda time, state: self.watch.dose_at(time)}

    def _known(self) -> dict[str, float]:
        """The gauges as the last leg left them."""
        sample, temperatures = self._last, self._last.temperatures.tolist()
        known = dict(zip(self.job.names, temperatures, strict=False)) | {MEAN: temperatures[-1]}
        known["coldest_temperature"], known["hottest_temperature"] = self.watch.now
        return known | dict(zip(GAUGES, sample.gauges.tolist(), strict=True))

    def _steps(
        self, index: int, heating: Heating, state: Array, expected: float
    ) -> Iterator[TimeStep]:
        body, leg, stage = self.job.body, self.job.legs[index], heating.stage
        timeline, begin = stage.timeline, stage.begin
        reach = max(begin + expected, timeline.last_change if leg.until else 0.0)
        stepper = Implicit(heating) if self._is_implicit else None
        scale = body.change(stage, reach)
        system = System(heating.rate, state, scale, self.time_tolerance, timeline, stepper)

        def physical(system: System, begin: float, end: float) -> Iterator[TimeStep]:
            for step in steps_of(system, end, begin) if end > begin else ():
                self.watch.enter(step)
                if self.watch.excess.min() <= -self.mesh.origin:
                    raise below_absolute_zero()
                yield step

        if not leg.until:
            refuse_many_periods(timeline, leg.times[-1], leg.end_key)
            return physical(system, begin, begin + leg.times[-1])
        with errors_under(leg.key):
            gauges = self.gauges(heating)
            target = leg.until.among(gauges)
        search = Search(self.job, heating, target, gauges[target.name], leg.key)
        start = self._known()[target.name]
        self.was_there[index] = search.is_there(start)
        return iter(()) if self.was_there[index] else search.steps(system, start, physical)

    def _follow(
        self, index: int, heating: Heating, state: Array, expected: float, offsets: Sequence[float]
    ) -> TimeStep:
        watch, begin = self.watch, heating.stage.begin
        pending, last = deque(offsets), TimeStep(begin, begin, state, lambda time: state)
        steps = self._steps(index, heating, state, expected)
        watch.begin(heating, just_after(begin), state)
        for last in steps:
            while pending and begin + pending[0] <= last.end:
                offset = pending.popleft()
                self.samples[index, offset] = self._within(heating, last, begin + offset)
            watch.leave(last)
            done = min(int(100 * (last.end - begin) / expected), 99)
            report_progress(f"% on {self.mesh.size} nodes", done, 100)
        if last.end > begin:
            self._last = self._within(heating, last, last.end)
        self.samples[index, END] = self._last
        excess = heating.excess(last.end, last.state)
        surfaces = [
            self.mesh.origin + float(np.average(excess[nodes], weights=areas + 1e-300))
            for nodes, areas in self.mesh.cells.patches
        ]
        self.ended.append(Ended(heating.stage, last.end, surfaces, watch.face_ranges()))
        return last

    def _within(self, heating: Heating, step: TimeStep, time: float) -> Sample:
        dose, cooling = self.watch.dose_at(time), self.watch.cooling_at(step, time)
        return self._sample(heating, time, step.at(time), dose, cooling)
