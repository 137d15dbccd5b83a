"""A uniform solid whose surface meets a step, with the constants that an exact solution takes."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple, Protocol

from heatcalc.core.errors import CaseError, SolveError
from heatcalc.core.result import Result
from heatcalc.core.roots import find_minimum
from heatcalc.core.wording import celsius, figure
from heatcalc.physics.balance import self_consistent, settling_temperature
from heatcalc.physics.transient.body import Schedule
from heatcalc.physics.transient.lethality import Lethality
from heatcalc.solvers.constant_properties import variation
from heatcalc.solvers.transient._faces import show_face
from heatcalc.solvers.transient._job import is_sterilised
from heatcalc.solvers.transient._timing import (
    Reading,
    extremes,
    history_times,
    is_temperature,
    report,
    time_of,
)
from heatcalc.solvers.transient._uniform import UniformBody

_NEARLY_CONSTANT_H = 0.1
_ADVICE = "With a conductivity and no `method`, a numerical solution follows it."
_DOSE_STEPS = 60


class SurfaceStep(NamedTuple):
    """Either `h` to a fluid at `final`, infinite for a held surface, or else `flux` alone."""

    initial: float
    diffusivity: float
    conductivity: float | None  # a held surface needs none
    h: float
    final: float  # infinite under a flux
    flux: float = 0.0

    def Bi(self, size: float) -> float:
        return self.h * size / self.conductivity if self.conductivity else math.inf


class ExactSolution(Protocol):
    """An exact solution for one `Step`."""

    typical_time: float

    def read(self, time: float) -> Reading: ...


def _outmost(reading: Reading) -> str:
    return "corner_temperature" if "corner_temperature" in reading else "surface_temperature"


class SteppedBody:
    """Solves a body exactly, with properties and h taken halfway through their change."""

    def __init__(
        self, case: UniformBody, face: Schedule, solution: Callable[[SurfaceStep], ExactSolution]
    ) -> None:
        if name := case.beyond_a_step():
            why = "needs this to be constant" if name in case.signals else "has no room for this"
            raise CaseError(f"an exact solution {why}. {_ADVICE}", key=name)
        self.case, self.face, self.solution = case, face, solution
        self.flux = face.at(0.0).heat_flux or 0.0
        initial = case.initial_temperature
        self.final = self._final()

        def reference_for(at_surface: float) -> float:
            if not case.properties_vary:
                return initial
            return self_consistent(lambda t: self._halfway(t, at_surface)[0], initial)

        self.at_surface = initial
        if not case.is_linear:
            self.at_surface = self_consistent(
                lambda t: self._halfway(reference_for(t), t)[1], initial
            )
        self.reference = reference_for(self.at_surface)
        self.step = self._step(self.reference, self.at_surface)
        self.exact = solution(self.step)
        self.times = self._times(self.exact)

    def _final(self) -> float:
        case, flux = self.case, self.flux
        if case.surface_temperature:
            return case.surface_temperature
        if case.is_linear and case.fixed_h:
            return (case.fluid_temperature or 0.0) + flux / case.fixed_h
        if case.is_linear:
            return math.copysign(math.inf, flux) if flux else case.initial_temperature
        final = settling_temperature(self._flux, case.initial_temperature)
        if (final > 0 and math.isinf(final)) or (final < 0 and flux < 0):
            raise SolveError(f"the surface has no steady temperature. {_ADVICE}", key=case.flux_key)
        return max(final, 0.0)

    def _flux(self, surface: float) -> float:
        return self.face.exchange(0.0, surface).flux

    def _h(self, surface: float) -> float:
        """The coefficient that passes the true flux, from the final temperature."""
        if self.case.surface_temperature:
            return math.inf
        if self.case.is_linear:
            return self.case.fixed_h
        if abs(self.final - surface) < 1e-6 * surface:
            return self.face.coefficient(0.0, surface)
        return max(0.0, self._flux(surface) / (self.final - surface))

    def _step(self, reference: float, at_surface: float) -> SurfaceStep:
        case, h = self.case, self._h(at_surface)
        is_known = h < math.inf or "conductivity" in case.curves
        k = case.curve("conductivity").clamped(reference) if is_known else None
        capacity = case.curves.get("heat_capacity")
        if k and capacity:
            diffusivity = k / capacity.clamped(reference)
        else:
            diffusivity = case.curve("diffusivity").clamped(reference)
        flux = self.flux if math.isinf(self.final) else 0.0
        return SurfaceStep(case.initial_temperature, diffusivity, k, h, self.final, flux)

    def _times(self, exact: ExactSolution) -> list[float]:
        case = self.case
        if not case.until:
            return case.times
        first = {name: value for name, value in exact.read(0.0).items() if is_temperature(name)}
        target = case.until.among(first)
        if target.is_at(case.initial_temperature):
            return [0.0]
        target.require_within(case.initial_temperature, self.final)
        if not math.isclose(first[target.name], case.initial_temperature, rel_tol=1e-13):
            raise target.refuse_jump()
        return [time_of(target, lambda time: exact.read(time)[target.name], exact.typical_time)]

    def _halfway(self, reference: float, at_surface: float) -> tuple[float, float]:
        """Between the start and the end: for the solid, and for its surface."""
        exact = self.solution(self._step(reference, at_surface))
        last = exact.read(self._times(exact)[-1])
        initial, surface = self.case.initial_temperature, last["surface_temperature"]
        solid = last.get("mean_temperature") or surface
        return (initial + max(solid, 0.0)) / 2, (initial + max(surface, 0.0)) / 2

    def result(self) -> Result:
        case, exact, end = self.case, self.exact, self.times[-1]
        asked = [exact.read(time) for time in self.times]
        result = report(case, asked, [exact.read(time) for time in history_times(end)])
        initial = case.initial_temperature
        reached = [initial, *(value for name, value in asked[-1].items() if is_temperature(name))]
        self._add_course(result, asked[-1])
        result.properties["solid"] = case.describe(self.reference)
        result.warn_all(case.cautions(min(reached), max(reached)))
        for name in ("conductivity", "heat_capacity" if self.step.conductivity else "diffusivity"):
            result.warn_all(variation(case, name, self.reference, reached, _ADVICE))
        if not case.is_linear:
            self._show_film(result, asked[-1]["surface_temperature"])
        return result

    def _add_course(self, result: Result, last: Reading) -> None:
        """Every temperature moves one way only, so the extremes come at the start or the end."""
        case, end, initial = self.case, last["time"], self.case.initial_temperature
        passed = [(initial, 0.0), (case.surface_temperature or initial, 0.0)]
        if not case.surface_temperature:
            passed += [(value, end) for name, value in last.items() if is_temperature(name)]
        result.results |= extremes(passed)
        name = next((n for n in ("center_temperature", "temperature") if n in last), None)
        if not (name and end):
            return

        def inmost(time: float) -> float:
            return self.exact.read(time)[name]

        def cooling(time: float) -> float:
            return (inmost(time * (1 - 1e-4)) - inmost(time * (1 + 1e-4))) / (2e-4 * time)

        change = initial - result.results["min_temperature"]
        if initial - last[name] > 1e-3 * change > 0:
            earliest = math.log(min(0.02 * self.exact.typical_time, end))
            latest = math.log(min(10 * self.exact.typical_time, end))
            peak = find_minimum(lambda x: -cooling(math.exp(x)), earliest, latest, 2e-3)
            rate = cooling(end)
            result.results["cooling_rate"] = rate if rate * end > 1e-3 * change else None
            result.results["max_cooling_rate"] = max(cooling(math.exp(peak)), rate)
        is_food = name != "temperature" and is_sterilised(self.step.diffusivity, self.step.final)
        if lethality := case.lethality or (
            Lethality() if is_food and case.sterilization is None else None
        ):
            coolest = name if last[name] > initial or name == "temperature" else _outmost(last)
            spans = pairwise(history_times(end, _DOSE_STEPS))
            doses = (lethality.over(lambda t: self.exact.read(t)[coolest], *span) for span in spans)
            result.results["F0"] = sum(doses)

    def _show_film(self, result: Result, surface: float) -> None:
        h, ends = self.step.h, (self.case.initial_temperature, surface)
        show_face(result, self.face, 0.0, surface, ends)
        taken = (
            f"h in all is taken as {figure(h)} W/m²K, for a surface at {celsius(self.at_surface)}"
        )
        first, last = map(self._h, ends)
        if max(abs(first - h), abs(last - h)) > _NEARLY_CONSTANT_H * h:
            message = f"{taken}, but runs from {figure(first)} to {figure(last)}. {_ADVICE}"
            result.warn("constant_h", message)
        else:
            result.notes.append(f"{taken}.")
