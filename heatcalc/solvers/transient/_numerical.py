"""A job's numerical solution as a result."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from heatcalc.case.readers import Quantity
from heatcalc.case.records import key
from heatcalc.core.dimensions import NUMBER
from heatcalc.core.errors import SolveError
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.core.working import Method, Notice
from heatcalc.physics.transient.lethality import Lethality
from heatcalc.solvers.transient._faces import NOISE, show_face
from heatcalc.solvers.transient._job import MEAN, Job, is_sterilised
from heatcalc.solvers.transient._stages import Staged
from heatcalc.solvers.transient._timing import Reading, extremes, profile_times, report
from heatcalc.solvers.varying_boundary import past_the_data

if TYPE_CHECKING:
    from heatcalc.solvers.transient._refinement import Solution
    from heatcalc.solvers.transient._run import Ended, Sample

NUMERICAL = "numerical"

_ROUGH, _USELESS = 0.02, 0.2  # estimated errors that earn a warning, and a refusal
# The difference within water, in K, that matters in a body thicker than each of these, in m.
_STIRRING = {5e-3: 15.0, 0.1: 5.0}
_SMOOTH = (
    "ρc ∂T/∂t = div(k grad T) + q, by finite volumes on meshes refined to {} nodes and extrapolated"
)
_ENTHALPY = "∂H/∂t = div(k grad T) + q with the latent heat in H, by finite volumes on {} nodes"


def tolerance_key(*, default: None) -> Any:
    description = "of a numerical solution, as a share of the range of temperature"
    return key(Quantity(NUMBER, 1e-7, 0.05), description, default=default)


class Instant(NamedTuple):
    """Heats are that stored, and then those come in through each face."""

    temperatures: dict[str, float]  # by the names of the points, and the mean
    others: list[float]  # at the form's other points
    heats: Sequence[float]
    fluxes: Sequence[float | None]


class Followed(NamedTuple):
    result: Result
    ended: Sequence[Ended]
    last: Instant
    positions: Sequence[Sequence[float]]
    profiles: dict[float, list[float]]  # by time
    ranges: Sequence[tuple[float, float]]  # of each matter
    areas: Sequence[float]  # of each face
    has_bounded_heats: Sequence[bool]

    @property
    def time(self) -> float:
        return self.result.results["time"]


def solve_numerically(case: Staged, job: Job, read: Callable[[Instant], Reading]) -> Followed:
    from heatcalc.solvers.transient._refinement import solve_on_meshes

    job = job._replace(lethality=_lethality(case, job))
    solution = solve_on_meshes(job)
    run, samples = solution.runs[-1], solution.samples
    first = run.first._replace(
        **{
            name: solution.best([getattr(each.first, name) for each in solution.runs])
            for name in (("temperatures", "fluxes") if job.steady else ())
        }
    )
    ends = {leg: float(samples[leg, time].time) for leg, time in solution.asked}
    passed = [
        sample
        for (leg, time), sample in sorted(samples.items())
        if (sample.time < ends[leg] or time == math.inf) and sample is not run.first
    ]

    def reading(sample: Sample) -> Reading:
        return {
            "time": float(sample.time),
            **read(_instant(job, sample)),
            **_gauges(job, sample, bool(run.mesh.cells.paths)),
        }

    asked = [first] * (0.0 in case.times[:-1]) + [samples[moment] for moment in solution.asked]
    history = [first, *(sample for sample in passed if sample.time > 0)]
    names = [leg.name for leg in job.legs if leg.key]
    result = report(case, [*map(reading, asked)], [*map(reading, history)], names)
    _add_course(result, job, solution, asked[-1], history)
    _add_method(result, job, solution)
    ranges = run.watch.matter_ranges()
    _add_doubts(result, job, ranges, run.watch.liquid_spreads)
    _show_faces(result, job, run.ended)
    by_time = {float(sample.time): sample.profile for sample in asked if sample.time}
    shown = (
        {t: [*map(_shower(job), by_time[t].tolist())] for t in profile_times([*by_time])}
        if by_time
        else {}
    )
    positions = run.mesh.cells.positions
    last, bounded = _instant(job, asked[-1]), run.has_bounded_heats.tolist()
    return Followed(result, run.ended, last, positions, shown, ranges, run.areas.tolist(), bounded)


def _lethality(case: Staged, job: Job) -> Lethality | None:
    if case.lethality or any(leg.until and leg.until.F0 for leg in job.legs):
        return case.lethality or Lethality()
    known = [solid.curves.get("diffusivity") for solid in job.solids]
    if case.sterilization is False or not any(known):
        return None
    stages = (leg.stage([0.0] * len(job.legs)) for leg in job.legs)
    hottest = max((tie for stage in stages for tie in stage.ties()), default=0.0)
    is_food = any(curve and is_sterilised(curve.clamped(hottest), hottest) for curve in known)
    return Lethality() if is_food and len(known) <= 2 and job.is_bounded else None


def _shower(job: Job) -> Callable[[float], float]:
    fusions = [matter.fusion for matter in job.body.matters if matter.fusion]

    def shown(temperature: float) -> float:
        for fusion in fusions:
            temperature = fusion.shown(temperature)
        return temperature

    return shown


def _instant(job: Job, sample: Sample) -> Instant:
    *temperatures, mean = map(_shower(job), sample.temperatures.tolist())
    named = dict(zip(job.names, temperatures, strict=False))
    if job.is_bounded and job.body.form.dimensions:
        named[MEAN] = mean
    fluxes = [flux if flux == flux else None for flux in sample.fluxes.tolist()]
    return Instant(named, temperatures[len(job.names) :], sample.heats.tolist(), fluxes)


def _gauges(job: Job, sample: Sample, has_front: bool) -> Reading:
    fraction, depth, dose, _ = sample.gauges.tolist()
    melts = job.body.melts
    return {
        "liquid_fraction": round(fraction, 8) if melts and job.is_bounded else None,
        "front_depth": float(f"{depth:.7g}") if melts and has_front else None,
        "F0": max(dose, 0.0) if job.lethality else None,
    }


def _add_course(
    result: Result, job: Job, solution: Solution, last: Sample, history: Sequence[Sample]
) -> None:
    """The extremes and the events on the way."""
    watches, shown = [run.watch for run in solution.runs], _shower(job)
    fine, end = watches[-1], float(last.time)

    def when(time: float) -> float:
        """On the clock of the legs' ends as they are reported."""
        legs = (solution.samples[index, math.inf].time for index in range(len(job.legs)))
        own = (each.end for each in solution.runs[-1].ended)
        return next(
            (
                float(best)
                for best, t in zip(legs, own, strict=True)
                if math.isclose(t, time, rel_tol=1e-7)
            ),
            min(time, end),
        )

    highest = float(solution.best([watch.highest.value for watch in watches]))
    lowest = -float(solution.best([watch.lowest.value for watch in watches]))
    kept = slice(None if job.is_bounded else -3)
    highest = max(highest, *(float(sample.temperatures[kept].max()) for sample in history[-1:]))
    lowest = min(lowest, *(float(sample.temperatures[kept].min()) for sample in history[-1:]))
    results = result.results
    if job.is_bounded:
        results |= {name: when(time) for name, time in fine.changes.items()}
    results |= extremes([(shown(highest), when(fine.highest.time))])
    results |= {"min_temperature": shown(lowest), "time_of_min": when(fine.lowest.time)}
    # A front passes a node at a time, which makes the rates of change of temperatures ripple.
    has_front = job.body.melts and job.body.form.dimensions
    slight = 1e-3 * (highest - lowest) / (end or math.inf)
    is_changing = 0 < last.gauges[0] < 1 or any(t > 0.98 * end for t in fine.changes.values())
    if (rate := float(last.gauges[3])) > slight > 0 and not (has_front and is_changing):
        results["cooling_rate"] = rate
    fastest = float(solution.best([watch.cooling.value for watch in watches])) if end else 0.0
    if fastest > 10 * slight > 0 and not has_front and job.followed != "surface_temperature":
        results["max_cooling_rate"] = max(fastest, results.get("cooling_rate", 0.0))


def _add_method(result: Result, job: Job, solution: Solution) -> None:
    if not job.body.form.dimensions:
        return
    result.results["estimated_error"] = solution.error
    nodes = solution.runs[-1].mesh.size
    formula = (_ENTHALPY if job.body.melts else _SMOOTH).format(nodes)
    result.methods.append(Method(NUMERICAL, formula, "the heat equation"))
    text = f"the mesh reached its limit at {nodes} nodes"
    if solution.share > _USELESS:
        raise SolveError(f"{text} before the answer settled. Simplify the body or its stages.")
    if solution.share > (job.tolerance or _ROUGH):
        percent = figure(float(f"{100 * solution.share:.2g}"))
        result.warn("coarse_mesh", f"{text}, with an estimated error of {percent} %.")


def _add_doubts(
    result: Result, job: Job, ranges: Sequence[tuple[float, float]], spreads: Sequence[float]
) -> None:
    for solid, (coldest, hottest) in zip(job.solids, ranges, strict=True):
        middle = (coldest + hottest) / 2
        result.warn_all(solid.cautions(min(coldest + NOISE, middle), max(hottest - NOISE, middle)))
    each = zip(job.solids, job.body.matters, job.body.form.thicknesses, spreads, strict=True)
    for solid, matter, thickness, spread in each:
        if not (fusion := matter.fusion):
            continue
        if fusion.is_at_point(matter.initial) and solid.initial_liquid_fraction is None:
            phase = "liquid" if fusion.fraction(matter.initial) else "solid"
            result.notes.append(f"It starts at its melting temperature, and is taken as {phase}.")
        if solid.material and solid.material.melt:
            result.warn_all(_moving_water(spread, thickness if job.is_bounded else math.inf))
    if job.body.melts:
        still = "The liquid lies still, and t" if job.body.form.dimensions else "T"
        result.notes.append(f"{still}he volume does not change on melting or freezing.")


def _moving_water(spread: float, thickness: float) -> Iterator[Notice]:
    if any(thickness > least and spread > most for least, most in _STIRRING.items()):
        message = (
            f"the water is taken as still, but differs by {figure(round(spread))} K within itself, "
            "so it circulates and passes heat faster, unless it is warmest on top. To allow for "
            "that, give `liquid` a higher conductivity."
        )
        yield Notice("still_liquid", message)


def _show_faces(result: Result, job: Job, ended: Sequence[Ended]) -> None:
    """Each boundary at the end of the last leg that it acts in."""
    for index in range(len(job.legs[0].faces)):
        reached: list[float] = []
        for number, (leg, (stage, end, surfaces, ranges)) in enumerate(
            zip(job.legs, ended, strict=True)
        ):
            reached += ranges[index]
            is_last = number == len(ended) - 1
            if not is_last and job.legs[number + 1].faces[index][1] == leg.faces[index][1]:
                continue
            if (face := stage.faces[index]) and not face.is_held:
                span = min(reached), max(reached)
                show_face(result, face, end, surfaces[index], span, "" if is_last else leg.name)
            reached = []
    for stage, end, *_ in ended:
        result.warn_all(past_the_data(stage.timeline, end, stage.begin))
