"""Solves a job on finer and finer meshes, until the estimate of the error is small.

Importing this loads numpy, so solvers import it only when they need it.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from heatcalc.core.errors import CaseError, SolveError, errors_under
from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.transient.body import Stage
from heatcalc.physics.transient.cells import Reach
from heatcalc.physics.transient.mesh import Mesh
from heatcalc.solvers.transient._job import Job
from heatcalc.solvers.transient._run import END, Moment, Run, Sample
from heatcalc.solvers.transient._timing import refuse_many_periods, scheduled_times
from heatcalc.solvers.transient._until import NearMiss

_FINEST_LEVEL = 5
_TOLERANCES = {1: 1e-4, 2: 1e-3, 3: 5e-3}  # by dimensions
_WITH_FRONTS = {1: 4e-3, 2: 1e-2, 3: 2e-2}
_WITH_CORNERS = 5e-3
_MOST_NODES = {1: math.inf, 2: 30_000, 3: 6000}
_MOST_WITH_FRONTS = {1: 4000, 2: 4000, 3: 2500}
_BUILD_UP = 100  # the error in time, over that which LSODA allows in one step
_NOISE = 1e-9  # K
_SHORTEST = 1e-14  # diffusion times
_SECOND_LOOK = 2  # the level of mesh that decides a near miss


class Solution(NamedTuple):
    samples: dict[Moment, Sample]
    asked: list[Moment]
    runs: list[Run]  # the last two
    error: float  # in K
    share: float  # the largest error, in the terms of `tolerance`
    tolerance: float

    def best(self, values: Sequence[Array]) -> Array:
        """From a value of each of the runs."""
        coarse, fine = values[0], values[-1]
        is_smooth = not self.runs[-1].job.body.melts and np.shape(coarse) == np.shape(fine)
        return _extrapolated(coarse, fine) if is_smooth else fine


def _extrapolated(coarse: Array, fine: Array) -> Array:
    """The error falls fourfold with each level."""
    return fine + (fine - coarse) / 3


def solve_on_meshes(job: Job) -> Solution:
    try:
        return _Refinement(job, 0).solution()
    except NearMiss:
        return _Refinement(job, _SECOND_LOOK).solution()


class _Refinement:
    def __init__(self, job: Job, coarsest: int) -> None:
        self.job, self.body, dimensions = job, job.body, job.body.form.dimensions or 1
        self.tolerance = (
            job.tolerance or (_WITH_FRONTS if job.body.melts else _TOLERANCES)[dimensions]
        )
        if job.has_corners and not job.tolerance:
            self.tolerance = max(self.tolerance, _WITH_CORNERS)
        self.most = (_MOST_WITH_FRONTS if job.body.melts else _MOST_NODES)[dimensions]
        self.coarsest = coarsest if dimensions == 1 else min(coarsest, 1)
        guess = self.body.diffusion_time / 100
        self.expected = [guess if leg.until else leg.times[-1] or guess for leg in job.legs]

    def _stages(self) -> list[Stage]:
        begins = list(accumulate(self.expected, initial=0.0))
        return [leg.stage(begins[: index + 1]) for index, leg in enumerate(self.job.legs)]

    def _reaches(self, early: float) -> list[Reach]:
        """`early` is the share of a leg at which the history should be sound already."""
        shortest, ties = math.inf, []
        for leg, stage, lasts in zip(self.job.legs, self._stages(), self.expected, strict=True):
            times = [stage.begin + time for time in (*leg.times, lasts)]
            shortest = min(shortest, stage.shortest_time(times), early * lasts)
            ties += stage.ties(times[-1])
        return self.body.reaches(shortest, sum(self.expected), ties)

    def _run(self, reaches: list[Reach], level: int, offsets: Sequence[Sequence[float]]) -> Run:
        mesh = Mesh(self.body, self.body.form.cells(reaches, level, self.body.melts))
        return Run(self.job, mesh, self.tolerance, self.expected, offsets)

    def _find_durations(self) -> None:
        """The mesh must suit the times that it finds."""
        legs, least = self.job.legs, _SHORTEST * self.body.diffusion_time
        for _ in range(12):
            run = self._run(self._reaches(1.0), self.coarsest, [()] * len(legs))
            is_suited = True
            for index, (leg, found) in enumerate(zip(legs, run.durations, strict=True)):
                expected = self.expected[index]
                if not leg.until or run.was_there[index]:
                    continue
                if found < expected / 4 and expected <= least:
                    with errors_under(leg.key):
                        raise leg.until.targets[0].refuse_jump()
                is_cut_off = not self.job.is_bounded and found > 2 * expected
                is_suited &= found >= expected / 4 and not is_cut_off
                self.expected[index] = max(found, 1e-4 * expected)
            if is_suited or not self.body.form.dimensions:
                return

    def _offsets(self) -> list[list[float]]:
        offsets = []
        for leg, stage, lasts in zip(self.job.legs, self._stages(), self.expected, strict=True):
            refuse_many_periods(stage.timeline, lasts, leg.end_key)
            times = {*scheduled_times(stage.timeline, lasts, stage.begin), *leg.times}
            offsets.append(
                sorted(
                    time
                    for time in times
                    if 0 < time < lasts * (1 - 1e-9) or 0 < time in leg.times[:-1]
                )
            )
        return offsets

    def solution(self) -> Solution:
        job, form = self.job, self.body.form
        if any(leg.until for leg in job.legs):
            self._find_durations()
        offsets, runs = self._offsets(), []
        is_plain = form.dimensions == 1 and not self.body.melts
        reaches = self._reaches(40**-1.5 if is_plain else 1 / 8)
        if form.size(reaches, 1) > 3 * self.most:
            text = f"this needs over {3 * self.most} nodes. Use fewer layers or regions."
            raise CaseError(text)
        asked = [
            (index, time)
            for index, leg in enumerate(job.legs)
            for time in (*(time for time in leg.times[:-1] if time), END)
        ]
        # Two coarse meshes may agree on a front by chance.
        fewest = 3 if self.body.melts and form.dimensions == 1 else 2
        for level in range(self.coarsest, _FINEST_LEVEL + 1):
            runs.append(self._run(reaches, level, offsets))
            if not form.dimensions:
                return Solution(runs[0].samples, asked, runs, 0.0, 0.0, self.tolerance)
            if len(runs) > 1:
                error, share = self._errors(runs, asked)
                is_last = form.size(reaches, level + 1) > self.most
                if is_last or (share <= self.tolerance and len(runs) >= fewest):
                    break
        if is_plain and share > self.tolerance:
            raise SolveError(
                "the temperatures and heat flows did not settle on the finest mesh. Check the "
                "inputs for extreme values, or allow a larger `tolerance`."
            )
        solution = Solution({}, asked, runs[-2:], error, share, self.tolerance)
        coarse, fine = (run.samples for run in runs[-2:])
        for moment in fine.keys() & coarse.keys():
            pairs = zip(coarse[moment], fine[moment], strict=True)
            solution.samples[moment] = Sample._make(map(solution.best, pairs))
        return solution

    def _errors(self, runs: list[Run], asked: list[Moment]) -> tuple[float, float]:
        fine, job = runs[-1], self.job
        every: Any = Sample._make(map(np.array, zip(*fine.samples.values(), strict=True)))
        span = fine.watch.highest.value + fine.watch.lowest.value + _NOISE / self.tolerance
        end, mesh = every.time.max() or 1.0, fine.mesh
        heat = np.abs(every.heats).max() + 1e-6 * mesh.capacity * span * job.is_bounded
        flux = np.abs(every.fluxes).max() + heat / (end * fine.areas.max())
        kept = np.s_[:] if job.is_bounded else np.s_[:-3]  # not the far face or the mean

        def error(field: int, columns: Any = np.s_[...], over: Array = 1.0) -> float:
            levels = [
                np.array([np.atleast_1d(r.samples[m][field])[columns] for m in asked]) for r in runs
            ]
            return self._error_of([level / (over + 1e-300) for level in levels])

        bounded = fine.has_bounded_heats
        in_kelvin = (
            error(1, kept) + min(_BUILD_UP * fine.time_tolerance, self.tolerance / 10) * span
        )
        times = np.array([[fine.samples[moment].time] for moment in asked])
        shares = [in_kelvin / span, error(0, over=times)]
        shares += [error(2, np.append(True, bounded), heat), error(3, bounded, flux)]
        thickest = max((path.lengths.sum() for path in mesh.cells.paths), default=1.0)
        # What each gauge's error counts for, and the least change that it is a share of.
        gauges = (
            (job.is_bounded, 0.01),
            (1, thickest / (100 if job.is_bounded else 1000)),
            (0.05, 1),
        )
        for column, (weight, least) in enumerate(gauges):
            moved = np.abs(every.gauges[:, column] - fine.first.gauges[column]).max()
            shares.append(weight * error(4, [column], max(moved, least)))
        return in_kelvin, max(shares)

    def _error_of(self, levels: Sequence[Array]) -> float:
        """That of the finest mesh or, if it is less, the last change in the extrapolation."""
        change = float(np.abs(levels[-1] - levels[-2]).max(initial=0.0))
        if self.job.has_corners:
            return change
        if self.body.melts:
            return change / 2
        if len(levels) > 2:
            moved = _extrapolated(*levels[-2:]) - _extrapolated(*levels[-3:-1])
            return min(change / 3, float(np.abs(moved).max(initial=0.0)))
        return change / 3
