"""Plates, cylinders and spheres, and the bars and blocks that are their products."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from heatcalc.case.containers import ListOf, Named
from heatcalc.case.readers import non_negative
from heatcalc.case.records import key
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.errors import Problem, SolveError
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.core.working import Method
from heatcalc.correlations.transient.series import (
    SHORT_TIME,
    Response,
    flux_response,
    step_response,
    term,
)
from heatcalc.correlations.transient.shapes import PLATE, Shape
from heatcalc.physics.balance import settling_temperature
from heatcalc.physics.geometry import GEOMETRIES
from heatcalc.physics.kirchhoff import integral
from heatcalc.physics.transient.cells import Form
from heatcalc.solvers.declare import method_key
from heatcalc.solvers.place import FLAT, Place
from heatcalc.solvers.transient._exact import SteppedBody, SurfaceStep
from heatcalc.solvers.transient._numerical import (
    NUMERICAL,
    Instant,
    solve_numerically,
    tolerance_key,
)
from heatcalc.solvers.transient._timing import (
    MOST_PROBES,
    PROBE,
    Reading,
    add_profile,
    profile_times,
)
from heatcalc.solvers.transient._uniform import (
    Plan,
    UniformBody,
    add_working,
    needs_a_mesh,
    per_volume,
)

SERIES = "series"
ASSUMPTIONS = ("One material, with one condition on its whole surface at any time.",)
CENTER_AND_SURFACE = {"center_temperature": (0,), "surface_temperature": (1,)}

_PROFILE_POINTS = 40
_REACH = 8.0  # √(αt); beyond this depth nothing has happened yet
_MODES = {
    "plate": "cos(λn x/L), with λ tan λ = Bi",
    "cylinder": "J0(λn r/R), with λ J1(λ) = Bi J0(λ)",
    "sphere": "sin(λn r/R)/(λn r/R), with 1 - λ cot λ = Bi",
}


class Direction(NamedTuple):
    shape: Shape
    size: float  # half the thickness, or the radius
    name: str = ""  # tells the Bi and Fo of several axes apart


class BodyShape(NamedTuple):
    """Points are fractions of each axis's size, from the centre."""

    axes: Sequence[Direction]
    points: Mapping[str, Sequence[float]]
    volume: float  # in all, or per length or area, as `heat` says
    heat: str
    place: Place = FLAT

    @property
    def main(self) -> int:
        """The axis that leads to the surface temperature."""
        return list(self.points["surface_temperature"]).index(1)

    @property
    def surface(self) -> Place:
        """With its area, if the body has an end in every direction."""
        faces = sum((axis.shape.exponent + 1) / axis.size for axis in self.axes)
        return self.place._replace(area=faces * self.volume if self.heat == "heat" else None)


def box(heat: str, **sides: float) -> BodyShape:
    """A bar or block. Its surface is the middle of its largest face."""
    thinnest = min(sides, key=sides.__getitem__)
    points = {
        "center_temperature": [0] * len(sides),
        "surface_temperature": [int(name == thinnest) for name in sides],
        "corner_temperature": [1] * len(sides),
    }
    axes = [Direction(PLATE, side / 2, name) for name, side in sides.items()]
    place = Place(body={"shape": "block" if "length" in sides else "bar"})
    return BodyShape(axes, points, math.prod(sides.values()), heat, place)


def probes_key(description: str, *, default: None) -> Any:
    distances = ListOf(non_negative(SMALL_LENGTH), maximum=3, or_one=True)
    return key(Named(distances, MOST_PROBES), description, default=default)


class ShapedBody(UniformBody):
    probes: dict[str, tuple[float, ...]] | None = probes_key(
        "distances from the centre", default=None
    )
    method: str | None = method_key(SERIES, NUMERICAL, default=None)
    tolerance: float | None = tolerance_key(default=None)

    def geometry(self) -> BodyShape:
        raise NotImplementedError

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        axes = self.geometry().axes
        for name, distances in (self.probes or {}).items():
            if len(distances) != len(axes):
                wanted = f"[{', '.join(a.name for a in axes)}]" if axes[1:] else "one distance"
                yield Problem(PROBE + name, f"give {wanted}, measured from the centre.")
            elif any(x > axis.size * (1 + 1e-9) for x, axis in zip(distances, axes, strict=True)):
                most = ", ".join(figure(1000 * axis.size) for axis in axes)
                text = f"this is outside the body, which ends {most} mm from its centre."
                yield Problem(PROBE + name, text)


def _combined(changes: Sequence[float], step: SurfaceStep) -> float:
    """The rise that several axes make together. What is left of a step multiplies; a flux adds."""
    if step.flux:
        return sum(changes)
    total = 0.0
    for change in changes:
        total += min(change, 1.0) * (1 - total)
    return total * (step.final - step.initial)


class Product:
    """The exact solution, as the product of one for each axis."""

    def __init__(self, geometry: BodyShape, step: SurfaceStep) -> None:
        self.geometry, self.axes, self.step = geometry, geometry.axes, step
        self.typical_time = min(axis.size for axis in self.axes) ** 2 / step.diffusivity
        self.surface = geometry.points["surface_temperature"]
        self.main = self.axes[geometry.main]

    def Fo(self, axis: Direction, time: float) -> float:
        return self.step.diffusivity * time / axis.size**2

    def responses(self, time: float) -> list[Response]:
        if self.step.flux:
            return [flux_response(axis.shape, self.Fo(axis, time)) for axis in self.axes]
        return [step_response(a.shape, self.step.Bi(a.size), self.Fo(a, time)) for a in self.axes]

    def _rise(self, changes: Sequence[float]) -> float:
        step = self.step
        if step.flux and step.conductivity:
            gradient = step.flux / step.conductivity
            changes = [c * gradient * a.size for c, a in zip(changes, self.axes, strict=True)]
        return _combined(changes, step)

    def temperature(self, responses: Sequence[Response], point: Sequence[float]) -> float:
        changes = [response.at(x) for response, x in zip(responses, point, strict=True)]
        return self.step.initial + self._rise(changes)

    def read(self, time: float) -> Reading:
        step, geometry, responses = self.step, self.geometry, self.responses(time)
        reading: Reading = {"time": time}
        reading |= {name: self.temperature(responses, at) for name, at in geometry.points.items()}
        rise = self._rise([response.mean for response in responses])
        reading["mean_temperature"] = step.initial + rise
        if step.conductivity:
            reading[geometry.heat] = step.conductivity / step.diffusivity * geometry.volume * rise
            reading["heat_flux"] = step.flux or self._flux(responses, step.conductivity)
        if not step.flux and step.final != step.initial:
            reading["heat_fraction"] = rise / (step.final - step.initial)
        return reading

    def profiles(self, times: Sequence[float]) -> tuple[list[float], dict[float, list[float]]]:
        """From the centre to the surface, with points wherever a boundary layer needs them."""
        depths = {min(1.0, _REACH * math.sqrt(self.Fo(self.main, time))) or 1.0 for time in times}
        steps = [index / _PROFILE_POINTS for index in range(_PROFILE_POINTS + 1)]
        line = sorted({0.0, *(1 - depth * step for depth in depths for step in steps)})
        points = [[share * on for on in self.surface] for share in line]
        return [share * self.main.size for share in line], {
            time: [self.temperature(responses, point) for point in points]
            for time, responses in zip(times, map(self.responses, times), strict=True)
        }

    def _flux(self, responses: Sequence[Response], conductivity: float) -> float | None:
        """The mean over all faces. It is unbounded at the instant when a surface is set."""
        flow = area = 0.0
        for axis, response in zip(self.axes, responses, strict=True):
            if response.gradient == math.inf:
                return None
            left = math.prod(1 - other.mean for other in responses if other is not response)
            faces = (axis.shape.exponent + 1) / axis.size
            flow, area = flow + faces * left * response.gradient / axis.size, area + faces
        return conductivity * (self.step.final - self.step.initial) * flow / area


def solve_body(case: ShapedBody) -> Result:
    geometry = case.geometry()
    probes = {
        PROBE + name: [min(1.0, x / a.size) for x, a in zip(distances, geometry.axes, strict=True)]
        for name, distances in (case.probes or {}).items()
    }
    geometry = geometry._replace(points={**geometry.points, **probes})
    if needs_a_mesh(case, case.method):
        return _numerically(case, geometry)
    stepped = SteppedBody(
        case, case.schedule(geometry.surface), lambda step: Product(geometry, step)
    )
    result = stepped.result()
    product = Product(geometry, stepped.step)
    _show_series(result, product, stepped.times[-1])
    add_profile(result, case, "position", *product.profiles(profile_times(stepped.times)))
    return result


def _show_series(result: Result, product: Product, time: float) -> None:
    step, axes, main = product.step, product.axes, product.main
    for axis in axes:
        suffix = "" if axis is main else f"_{axis.name}"
        if not step.flux and step.h < math.inf:
            result.numbers[f"Bi{suffix}"] = step.Bi(axis.size)
        result.numbers[f"Fo{suffix}"] = product.Fo(axis, time)
    if step.h and not step.flux:
        decay = sum((term(a.shape, step.Bi(a.size), 0).eigenvalue / a.size) ** 2 for a in axes)
        result.results["time_constant"] = 1 / (step.diffusivity * decay)
    if axes[1:]:
        result.notes.append(f"Bi, Fo and the profile are for the {main.name} direction.")
    modes = "; times ".join(_MODES[name] for name in dict.fromkeys(a.shape.name for a in axes))
    formula = f"θ = Σ Cn exp(-λn² Fo) {modes}" + (", one factor an axis" if axes[1:] else "")
    regime = "short-time form" if result.numbers["Fo"] < SHORT_TIME else None
    if step.flux:
        formula, regime = "T - Ti = q L/k × the inverse Laplace transform of F/(s F')", "set flux"
    result.methods.append(Method(SERIES, formula, "exact solution", regime))


def _form(geometry: BodyShape) -> tuple[Form, float]:
    """From the centre outward, and its volume."""
    from heatcalc.physics.transient.chain import Chain, Slab
    from heatcalc.physics.transient.grid import mirrored

    axes, sizes = geometry.axes, [axis.size for axis in geometry.axes]
    points = [list(map(operator.mul, point, sizes)) for point in geometry.points.values()]
    shell = GEOMETRIES[axes[0].shape.name]
    volume = shell.volume(0.0, sizes[0]) * math.prod(sizes[1:])
    if not axes[1:]:
        return Chain(shell, [Slab(0.0, sizes[0])], [x for (x,) in points]), volume
    return mirrored(sizes, points, bool(shell.exponent), geometry.main), volume


def _final(plan: Plan, face: int) -> float | None:
    """The temperature that the whole body tends to under one boundary, if it has one."""
    stage = plan.legs[0].stage([0.0])
    schedule, ties = stage.faces[face], set(stage.ties())
    if not (schedule and ties) or any(stage.sources):
        return None
    if len(ties) == 1 and not plan.case.flux_key:
        return ties.pop()
    with suppress(SolveError):
        final = settling_temperature(lambda t: schedule.exchange(0.0, t).flux, plan.initial)
        return final if 0 < final < math.inf else None
    return None


def _numerically(case: ShapedBody, geometry: BodyShape) -> Result:
    (form, volume), face = _form(geometry), int(len(geometry.axes) == 1)
    source = per_volume(geometry.volume if geometry.heat == "heat" else None)
    plan = case.plan(geometry.surface, source, face, face + 1)
    matter, has_heats = plan.matter(), "conductivity" in case.curves
    final = None if case.stages or case.signals or plan.steady else _final(plan, face)
    whole = final and volume * integral(matter.capacity, matter.initial, final)

    def read(now: Instant) -> Reading:
        flows = {
            geometry.heat: geometry.volume / volume * now.heats[0],
            "heat_flux": now.fluxes[face],
        }
        share = min(max(now.heats[0] / whole, 0.0), 1.0) if whole else None
        return {**now.temperatures, **(flows if has_heats else {}), "heat_fraction": share}

    job = plan.job(form, matter, list(geometry.points), tolerance=case.tolerance)
    followed = solve_numerically(case, job, read)
    result, (positions,) = followed.result, followed.positions
    if followed.profiles:
        add_profile(result, case, "position", list(positions), followed.profiles)
    main = geometry.axes[geometry.main]
    add_working(followed, case, matter, face, main.size, result.results["mean_temperature"])
    if geometry.axes[1:]:
        result.notes.append(f"Bi, Fo and the profile are for the {main.name} direction.")
    return result
