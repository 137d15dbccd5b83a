from __future__ import annotations

import math
from bisect import bisect
from collections.abc import Iterator

from heatcalc.case.containers import Named
from heatcalc.case.readers import non_negative
from heatcalc.case.records import key
from heatcalc.core.dimensions import LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.core.working import Method
from heatcalc.correlations.transient import half_space
from heatcalc.solvers.boundary import FaceSizes
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.place import FLAT
from heatcalc.solvers.transient._exact import SteppedBody, SurfaceStep
from heatcalc.solvers.transient._numerical import (
    NUMERICAL,
    Instant,
    solve_numerically,
    tolerance_key,
)
from heatcalc.solvers.transient._outputs import OUTPUTS
from heatcalc.solvers.transient._timing import (
    MOST_PROBES,
    PROBE,
    Reading,
    add_profile,
    profile_times,
)
from heatcalc.solvers.transient._uniform import UniformBody, add_working, needs_a_mesh, per_volume

_ONE_PERCENT = 3.6427727  # x/√(αt) at which erfc(x/(2√(αt))) is 0.01
_PROFILE_POINTS = 40
_USUAL_DEPTH = 0.01  # m
_EXACT = "half-space"
_FORMULAS = {
    "set temperature": "(T - Ti)/(Ts - Ti) = erfc z",
    "set flux": "T - Ti = 2 q √(αt)/k (exp(-z²)/√π - z erfc z)",
    "convection": "(T - Ti)/(Tf - Ti) = erfc z - exp(2 z Bi + Bi²) erfc(z + Bi), Bi = h √(αt)/k",
}


class SemiInfinite(FaceSizes, UniformBody):
    depth: float | None = key(non_negative(LENGTH), "below the surface", default=None)
    probes: dict[str, float] | None = key(
        Named(non_negative(LENGTH), MOST_PROBES), "further depths", default=None
    )
    method: str | None = method_key(_EXACT, NUMERICAL, default=None)
    tolerance: float | None = tolerance_key(default=None)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        for prefix, given in self.sources_given():
            for name in filter(given.get, ("heat_generation", "generated_heat_rate")):
                text = "a source throughout a half-space has no bound. Use `type: layered`."
                yield Problem(prefix + name, text)

    @property
    def depths(self) -> dict[str, float]:
        depths = {} if self.depth is None else {"temperature": self.depth}
        probes = {PROBE + name: depth for name, depth in (self.probes or {}).items()}
        return depths | {"surface_temperature": 0.0} | probes


class HalfSpace:
    def __init__(self, case: SemiInfinite, step: SurfaceStep) -> None:
        self.step, self.depths = step, case.depths
        self.typical_time = (max(self.depths.values()) or _USUAL_DEPTH) ** 2 / step.diffusivity

    def reach(self, time: float) -> float:
        return math.sqrt(self.step.diffusivity * time)

    def temperature(self, depth: float, time: float) -> float:
        step, reach = self.step, self.reach(time)
        if reach == 0:
            return step.final if depth == 0 and step.h == math.inf else step.initial
        if step.flux and step.conductivity:
            rise = step.flux * reach / step.conductivity * half_space.flux_change(depth / reach)
            return step.initial + rise
        share = half_space.step_change(depth / reach, step.Bi(reach))
        return step.initial + share * (step.final - step.initial)

    def read(self, time: float) -> Reading:
        step, reach = self.step, self.reach(time)
        reading: Reading = {"time": time}
        reading |= {name: self.temperature(depth, time) for name, depth in self.depths.items()}
        k, change = step.conductivity, step.final - step.initial
        if step.flux:
            reading |= {"heat_per_area": step.flux * time, "heat_flux": step.flux}
        elif k and reach:
            Bi = step.Bi(reach)
            reading["heat_per_area"] = change * k * time / reach * half_space.step_heat(Bi)
            reading["heat_flux"] = change * k / reach * half_space.step_gradient(Bi)
        elif k:
            reading["heat_per_area"] = 0.0
            reading["heat_flux"] = step.h * change if step.h < math.inf else None
        return reading


@problem_type(
    SemiInfinite,
    outputs=OUTPUTS,
    assumptions=("A uniform solid, thicker than the penetration depth.",),
    example="""
        conductivity: 1.4 W/mK
        diffusivity: 0.7 mm^2/s
        initial_temperature: 20 degC
        fluid_temperature: 300 degC
        h: 50 W/m2K
        depth: 40 mm
        time: 1 h
    """,
)
def solve(case: SemiInfinite) -> Result:
    """A very thick solid whose surface meets a temperature, a flux or convection."""
    if needs_a_mesh(case, case.method):
        return _numerically(case)
    stepped = SteppedBody(case, case.schedule(), lambda step: HalfSpace(case, step))
    result, step, time = stepped.result(), stepped.step, stepped.times[-1]
    solid = HalfSpace(case, step)
    reach = solid.reach(time)
    result.results["penetration_depth"] = _ONE_PERCENT * reach
    regime = "set flux" if step.flux else "convection" if step.h < math.inf else "set temperature"
    if regime == "convection":
        result.numbers["Bi"] = step.Bi(reach)
    if case.depth:
        result.numbers["Fo"] = (reach / case.depth) ** 2
    formula = f"{_FORMULAS[regime]}, z = x/(2√(αt))"
    result.methods.append(Method(_EXACT, formula, "exact solution", regime))
    if reach:
        times = profile_times(stepped.times)
        steps = [1.5 * _ONE_PERCENT * i / _PROFILE_POINTS for i in range(_PROFILE_POINTS + 1)]
        depths = sorted({step * solid.reach(time) for time in times for step in steps})
        along = {time: [solid.temperature(depth, time) for depth in depths] for time in times}
        add_profile(result, case, "depth", depths, along)
    return result


def _numerically(case: SemiInfinite) -> Result:
    from heatcalc.physics.transient.chain import DeepPlate

    plan, depths = case.plan(FLAT, per_volume(None), 0, 2), case.depths
    matter, has_heats = plan.matter(), "conductivity" in case.curves

    def read(now: Instant) -> Reading:
        flows = {"heat_per_area": now.heats[0], "heat_flux": now.fluxes[0]}
        return now.temperatures | (flows if has_heats else {})

    form = DeepPlate(list(depths.values()), max(depths.values()) or _USUAL_DEPTH)
    job = plan.job(form, matter, list(depths), tolerance=case.tolerance, is_bounded=False)
    followed = solve_numerically(case, job, read)
    result, (positions,) = followed.result, followed.positions
    reach = _ONE_PERCENT * math.sqrt(matter.diffusivity * followed.time)
    result.results["penetration_depth"] = reach
    if followed.profiles:
        count = bisect(positions, 1.5 * reach) + 1
        along = {time: each[:count] for time, each in followed.profiles.items()}
        add_profile(result, case, "depth", list(positions[:count]), along)
    add_working(followed, case, matter, 0, case.depth, result.results["surface_temperature"])
    return result
