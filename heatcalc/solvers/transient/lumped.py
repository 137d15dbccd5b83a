from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

from heatcalc.case.readers import Choice, positive
from heatcalc.case.records import AtMostOne, all_of, key
from heatcalc.core import dimensions as d
from heatcalc.core.curve import Curve
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.result import Result
from heatcalc.core.wording import figure, listing
from heatcalc.core.working import Method
from heatcalc.physics.signals import Varying, scaled, value_of
from heatcalc.physics.transient.body import Matter, Schedule
from heatcalc.physics.transient.lump import Lump, SettlesShort
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.place import Place
from heatcalc.solvers.transient._faces import show_face
from heatcalc.solvers.transient._job import start_of
from heatcalc.solvers.transient._numerical import Instant, solve_numerically
from heatcalc.solvers.transient._outputs import OUTPUTS
from heatcalc.solvers.transient._stages import STEADY
from heatcalc.solvers.transient._timing import (
    Reading,
    Target,
    extremes,
    history_times,
    report,
)
from heatcalc.solvers.transient._uniform import Plan, UniformBody

_UNIFORM = 0.1  # Bi
_ROOM = 293.15  # K
_LOOKS = 100  # for the fastest cooling
_Course = list[tuple[Schedule, float, float]]  # the boundary, the time and the temperature
_ALIKE = ("temperature", "center_temperature", "surface_temperature", "mean_temperature")
_SIZES = ("diameter", "thickness", "length", "width", "height", "area", "volume", "mass")
# The sizes that each shape needs, and those that it may have.
_SHAPES: dict[str | None, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "sphere": (("diameter",), ()),
    "cylinder": (("diameter",), ("length",)),
    "plate": (("thickness",), ("area",)),
    "cube": (("length",), ()),
    "block": (("length", "width", "height"), ()),
    None: (("area",), ("volume", "mass")),
}


class Lumped(UniformBody):
    shape: str | None = key(
        Choice(*filter(None, _SHAPES)), "or give area, with volume or mass", default=None
    )
    diameter: float | None = key(positive(d.SMALL_LENGTH), "of a sphere or cylinder", default=None)
    thickness: float | None = key(
        positive(d.SMALL_LENGTH), "of a plate exposed on both faces", default=None
    )
    length: float | None = key(
        positive(d.SMALL_LENGTH), "of a cube, a block, or a cylinder with its ends", default=None
    )
    width: float | None = key(positive(d.SMALL_LENGTH), "of a block", default=None)
    height: float | None = key(positive(d.SMALL_LENGTH), "of a block", default=None)
    area: float | None = key(
        positive(d.AREA), "all that is exposed; with shape plate, one face", default=None
    )
    volume: float | None = key(positive(d.VOLUME), "of a body with no shape", default=None)
    mass: float | None = key(positive(d.MASS), "in place of volume", default=None)

    rules = all_of(AtMostOne("volume", "mass"))
    advice: ClassVar = dict.fromkeys(
        ("heat_capacity", "thermal_mass", "thermal_resistance", "resistance", "conductance"),
        "For a body that is given in J/K and K/W, use `heatcalc new network transient`.",
    )

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        for prefix, given in self.sources_given():
            if given.get("surface_temperature"):
                text = (
                    "a lumped body would take this at once. Give h, or use the type of its shape."
                )
                yield Problem(f"{prefix}surface_temperature", text)
        if not (self.shape or self.volume or self.mass):
            yield Problem("shape", "this is missing. Give it, or area with volume or mass.")
            return
        needed, optional = _SHAPES[self.shape]
        has_fluid = any(given.get("fluid") for _, given in self.sources_given())
        if has_fluid and self.shape == "plate":
            optional += ("height", "length", "width")
        elif has_fluid and not self.shape:
            yield Problem("fluid", "h depends on the shape. Give `shape`, or a nested convection.")
        body = f"a {self.shape or 'body with no shape'}"
        for name in _SIZES:
            if name in needed and getattr(self, name) is None:
                yield Problem(name, f"this is missing, and {body} needs it.")
            elif name not in needed + optional and getattr(self, name):
                yield Problem(name, f"{body} takes only {listing(needed + optional)}. Remove this.")
        for prefix, given in self.sources_given():
            if given.get("generated_heat_rate") is not None and self.heat_name != "heat":
                text = f"this needs the {self.shape}'s {optional[0]}. Add that, or give"
                yield Problem(f"{prefix}generated_heat_rate", f"{text} heat_generation.")

    @property
    def heat_name(self) -> str:
        if self.shape == "plate" and not self.area:
            return "heat_per_area"
        return "heat_per_length" if self.shape == "cylinder" and not self.length else "heat"

    def measures(self) -> tuple[float, float | None]:
        """The area and any volume: in all, or per length or area as `heat_name` says."""
        diameter, length = self.diameter or 0.0, self.length or 1.0
        circle = math.pi * diameter**2 / 4
        if self.shape == "sphere":
            return 4 * circle, 2 * circle * diameter / 3
        if self.shape == "cylinder":
            return math.pi * diameter * length + (2 * circle if self.length else 0), circle * length
        if self.thickness:
            return 2 * (self.area or 1.0), self.thickness * (self.area or 1.0)
        if self.area:
            density = self.curves.get("density")
            if self.mass and density:
                return self.area, self.mass / density.clamped(
                    _ROOM if self.initial_temperature == STEADY else self.initial_temperature
                )
            return self.area, self.volume
        width, height = self.width or length, self.height or length
        return 2 * (length * width + width * height + height * length), length * width * height

    def place(self, area: float) -> Place:
        whole = area if self.heat_name == "heat" else None
        if self.diameter:
            return Place(self.shape or "", "outside", self.diameter, self.length, area=whole)
        if self.shape == "plate":
            return Place(area=whole, body={"area": self.area})
        sides = dict.fromkeys(("length", "width", "height"), self.length)
        return Place(area=whole, body={"shape": "block", **sides})

    def matter(self, volume: float | None, start: float) -> Matter:
        """With the capacity of the whole body."""
        amount, (each, fusion) = self.mass or volume or 0.0, self.storage(start, bool(self.mass))
        capacity = each._replace(values=tuple(amount * value for value in each.values))
        whole = fusion._replace(latent=amount * fusion.latent) if fusion else None
        return Matter(Curve.constant("conductivity", 1.0), capacity, start, whole)


@problem_type(
    Lumped,
    outputs=OUTPUTS,
    assumptions=("The body has one temperature throughout.",),
    example="""
        shape: sphere
        diameter: 12 mm
        conductivity: 40 W/mK
        density: 7800 kg/m^3
        specific_heat: 600 J/kgK
        initial_temperature: 850 degC
        fluid_temperature: 50 degC
        h: 20 W/m2K
        until: {temperature: 125 degC}
    """,
)
def solve(case: Lumped) -> Result:
    """A small or well-conducting body at one temperature, with radiation and a heat source."""
    area, volume = case.measures()

    def source(given: Mapping[str, Any]) -> Varying:
        if given.get("heat_generation") and not volume:
            text = "this needs a volume. Give density, or generated_heat_rate."
            raise CaseError(text, key="heat_generation")
        return given.get("generated_heat_rate") or scaled(
            given.get("heat_generation") or 0.0, volume or 0.0
        )

    plan = case.plan(case.place(area), source)
    matter = case.matter(volume, start_of(case, plan.initial, plan.legs[0], bool(plan.steady)))
    is_plain = not (case.beyond_a_step(has_sources=True) or case.lethality)
    result, course = (_after_a_step if is_plain else _in_stages)(case, plan, matter, area)
    results = result.results
    results["heat_rate"] = results["heat_flux"] * area if case.heat_name == "heat" else None
    result.properties["solid"] = case.describe((matter.initial + results["temperature"]) / 2)
    if case.melts and (liquid := case.describe_liquid(results["max_temperature"])):
        result.properties["liquid"] = liquid
    is_exact = is_plain and case.is_linear and matter.capacity.is_constant
    _add_method(result, case, is_exact, volume and volume / area, course)
    return result


def _after_a_step(case: Lumped, plan: Plan, matter: Matter, area: float) -> tuple[Result, _Course]:
    stage, initial = plan.legs[0].stage([0.0]), matter.initial
    (face,), source = stage.faces, value_of(stage.sources[0], 0.0)
    assert face
    lump = Lump(face, area, matter.capacity, source, initial)
    times = case.times if not case.until else [_time_to(lump, case.until.among(_ALIKE))]
    history = history_times(times[-1])
    every = sorted({*history, *times})
    temperatures = dict(zip(every, lump.temperatures(every), strict=True))

    def read(time: float) -> Reading:
        now = temperatures[time]
        return {"time": time, "temperature": now, case.heat_name: lump.heat_at(now)}

    def cooling(temperature: float) -> float:
        return -lump.gain(temperature) / matter.capacity.clamped(temperature)

    result = report(case, [*map(read, times)], [*map(read, history)])
    last = temperatures[times[-1]]
    result.results |= extremes([(initial, 0.0), (last, times[-1])])
    if last < initial:
        between = [last + (initial - last) * step / _LOOKS for step in range(_LOOKS + 1)]
        turns = [
            t for t in (*face.at(0.0).stops, *matter.capacity.temperatures) if last < t < initial
        ]
        result.results["cooling_rate"] = rate if (rate := cooling(last)) > 0 else None
        result.results["max_cooling_rate"] = max(
            map(cooling, [initial] if lump.is_linear else between + turns)
        )
    result.results |= {
        "heat_flux": show_face(result, face, times[-1], last, (initial, last)).flux,
        "time_constant": lump.time_constant,
        "steady_temperature": lump.steady if 0 < lump.steady < math.inf else None,
    }
    result.warn_all(case.cautions(initial, last))
    return result, [(face, time, temperature) for time, temperature in temperatures.items()]


def _in_stages(case: Lumped, plan: Plan, matter: Matter, area: float) -> tuple[Result, _Course]:
    from heatcalc.physics.transient.chain import Point

    def read(now: Instant) -> Reading:
        temperature = now.temperatures["temperature"]
        return {
            "temperature": temperature,
            case.heat_name: now.heats[0],
            "heat_flux": now.fluxes[0],
        }

    followed = solve_numerically(
        case, plan.job(Point(area, len(_ALIKE) - 1), matter, _ALIKE[:-1]), read
    )
    history, ended = followed.result.profiles["history"].columns, followed.ended
    course = []
    for time, temperature in zip(history["time"], history["temperature"], strict=True):
        face = next((each for each in ended if time <= each.end), ended[-1]).stage.faces[0]
        assert face
        course.append((face, time, temperature))
    return followed.result, course


def _time_to(lump: Lump, target: Target) -> float:
    if target.is_at(lump.initial):
        return 0.0
    try:
        target.require_within(lump.initial, lump.steady)
        return lump.time_to(target.value)
    except SettlesShort as error:
        raise target.refusal(str(error)) from None


def _add_method(
    result: Result, case: Lumped, is_exact: bool, size: float | None, course: _Course
) -> None:
    conductivity = case.conductor() if "conductivity" in case.curves else None
    doubts, reached = [], [temperature for *_, temperature in course]
    if conductivity and size:
        Bi = gradient = 0.0
        for face, time, temperature in course:
            passed = face.exchange(time, temperature)
            resistance = size / conductivity.clamped(temperature)
            Bi = max(Bi, (passed.h + passed.h_radiation) * resistance)
            gradient = max(gradient, abs(passed.flux) * resistance)
        result.numbers["Bi"] = Bi
        if diffusivity := case.curves.get("diffusivity"):
            typical = diffusivity.clamped((reached[0] + reached[-1]) / 2)
            result.numbers["Fo"] = typical * result.results["time"] / size**2
        if Bi > _UNIFORM * (1 + 1e-9):
            doubts.append(f"Bi is {figure(Bi)}, above {_UNIFORM}")
        elif (
            any(each.flux_key for each in case.boundaries)
            and gradient / 2 > _UNIFORM * (max(reached) - min(reached)) > 0
        ):
            doubts.append(f"the flux needs a difference of about {figure(gradient / 2)} K inside")
    else:
        lacking = "conductivity" if size else "conductivity and density"
        message = f"Bi is unknown, so the body may not have one temperature. Give {lacking}."
        result.warn("unchecked_biot", message)
    for doubt in doubts:
        advice = "Use the type of its shape: plate, cylinder, sphere or block."
        result.warn("out_of_range", f"{doubt}, so the body is not at one temperature. {advice}")
    formula = "ρ c V dT/dt = A q(T) + P, Bi = h V/(k A) at its greatest"
    source = "exact solution" if is_exact else "integrated by LSODA"
    result.methods.append(Method("lumped", formula, source, None, not doubts, f"Bi ≤ {_UNIFORM}"))
