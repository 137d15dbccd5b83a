"""The keys of a body of one material with one boundary, and its job."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from heatcalc.case.melting import MeltingSolid
from heatcalc.case.readers import positive, signed
from heatcalc.case.records import Record, build, key, keys_of
from heatcalc.core import dimensions as d
from heatcalc.core.curve import Curve
from heatcalc.core.errors import CaseError, Problem, errors_under
from heatcalc.physics.signals import Varying, scaled
from heatcalc.physics.transient.body import Body, Matter
from heatcalc.physics.transient.cells import Form
from heatcalc.solvers.boundary import FILMS
from heatcalc.solvers.place import Place
from heatcalc.solvers.transient._job import Job, matter_of, steady_start
from heatcalc.solvers.transient._numerical import NUMERICAL, Followed
from heatcalc.solvers.transient._stages import (
    STEADY,
    Change,
    Leg,
    PlannedFace,
    StageBlock,
    Staged,
    StageKeys,
    TypedStage,
    initial_key,
    legs_of,
    stages_key,
)
from heatcalc.solvers.varying_boundary import VaryingBoundary, scheduled_key

_SIZES = ("height", "length", "width")
_NUMERICAL_TARGETS = ("F0", "hottest_temperature", "coldest_temperature")


class _StageFace(VaryingBoundary):
    height: float | None = key(positive(d.LENGTH), "for `fluid`, if not the body's", default=None)
    length: float | None = key(positive(d.LENGTH), "likewise", default=None)
    width: float | None = key(positive(d.LENGTH), "likewise", default=None)


class Sources(Record):
    heat_generation: Any = scheduled_key(signed(d.POWER_PER_VOLUME), "a source", default=None)
    generated_heat_rate: Any = scheduled_key(
        signed(d.POWER), "a source in all, such as a heater", default=None
    )


class BodyStage(Sources, _StageFace, StageKeys):
    """For its keys only."""


class UniformBody(Sources, Staged, VaryingBoundary, MeltingSolid):
    initial_temperature: Any = initial_key("uniform, or the steady state before anything changes")
    stages: tuple[TypedStage, ...] = stages_key(StageBlock(BodyStage), default=())

    def check(self) -> Iterator[Problem]:
        yield from MeltingSolid.check(self)
        yield from VaryingBoundary.check(self)
        try:
            self.stage_faces  # noqa: B018
        except CaseError as error:
            yield from error.problems
        for prefix, given in self.sources_given():
            if all(given.get(name) is not None for name in keys_of(Sources)):
                text = "heat_generation and generated_heat_rate contradict each other."
                yield Problem(f"{prefix}generated_heat_rate", f"{text} Give only one.")

    def sources_given(self) -> Iterator[tuple[str, Mapping[str, Any]]]:
        yield "", vars(self)
        yield from ((f"stages.{index}.", stage.given) for index, stage in enumerate(self.stages))

    @cached_property
    def _own_boundary(self) -> dict[str, Any]:
        """As it was typed."""
        own = {name: getattr(self, name) for name in keys_of(VaryingBoundary)}
        if self.fluid:
            del own["convection"]
        if self.insulated:
            del own["heat_flux"]
        return {
            name: value for name, value in own.items() if value is not None and value is not False
        }

    @cached_property
    def stage_faces(self) -> list[VaryingBoundary | None]:
        """Each stage's own boundary. Half of one takes its other half from the last."""
        last, faces = self._own_boundary, list[VaryingBoundary | None]()
        sizes = {name: size for name in _SIZES if (size := getattr(self, name, None))}
        for index, stage in enumerate(self.stages):
            given = {
                name: value for name, value in stage.given.items() if name not in keys_of(Sources)
            }
            with errors_under(f"stages.{index}"):
                if not (given or last):
                    raise CaseError("the first stage needs a boundary. Give one here, or above.")
                if given.keys() == {"fluid_temperature"} and "fluid_temperature" in last:
                    given = last | given
                elif (
                    given.keys() <= {"h", "surface_resistance"}
                    and given
                    and "fluid_temperature" in last
                ):
                    unused = (*FILMS, "velocity", "pressure", "orientation", "flow_direction")
                    given |= {name: value for name, value in last.items() if name not in unused}
                faces.append(build(_StageFace, sizes | given) if given else None)
            last = given or last
        return faces

    @property
    def boundaries(self) -> list[VaryingBoundary]:
        return [self] * bool(self._own_boundary) + list(filter(None, self.stage_faces))

    @property
    def is_linear(self) -> bool:
        """Whether its surface has a constant h, and nothing else that depends on temperature."""
        return not (self.nested or self.emissivity)

    @property
    def properties_vary(self) -> bool:
        return self.melts or not all(curve.is_constant for curve in self.curves.values())

    def beyond_a_step(self, has_sources: bool = False) -> str | None:
        """The first key that no exact solution has room for."""
        wanted = [target.name for target in (self.until.targets if self.until else ())]
        beyond = {
            "stages": self.stages,
            "latent_heat" if self.latent_heat else "material": self.melts,
            "initial_temperature": self.initial_temperature == STEADY,
            **{name: not has_sources and getattr(self, name) for name in keys_of(Sources)},
            **{f"until.{name}": name in _NUMERICAL_TARGETS for name in wanted},
            **self.signals,
        }
        return next((name for name, value in beyond.items() if value), None)

    def plan(
        self,
        place: Place,
        source: Callable[[Mapping[str, Any]], Varying],
        face: int = 0,
        count: int = 1,
    ) -> Plan:
        """`source` reads the keys of one. Its boundary is on one `face` of the form's `count`."""
        changes = []
        for index, (stage, own) in enumerate(zip(self.stages, self.stage_faces, strict=True)):
            with errors_under(key := f"stages.{index}"):
                sources = {0: source(stage.given)} if stage.given.keys() & keys_of(Sources) else {}
            faces = {face: PlannedFace(own, place, "", key)} if own else {}
            changes.append((stage.keys, Change(faces, sources)))
        surface = PlannedFace(self, place) if self._own_boundary else changes[0][1].faces[face]
        first = Change(dict.fromkeys(range(count)) | {face: surface}, {0: source(vars(self))})
        return Plan(self, first, legs_of(self, first, changes))


class Plan:
    def __init__(self, case: UniformBody, first: Change, legs: list[Leg]) -> None:
        self.case, self.legs = case, legs
        self.steady, self.initial = steady_start(case.initial_temperature, first)

    def matter(self) -> Matter:
        """Held surfaces need a diffusivity alone, and then no heat is known."""
        case = self.case
        is_held = all(boundary.surface_temperature for boundary in case.boundaries)
        has_source = any(source for leg in self.legs for source, _ in leg.sources)
        if is_held and not (has_source or case.melts or "conductivity" in case.curves):
            return Matter(case.curve("diffusivity"), Curve.constant("", 1.0), self.initial)
        return matter_of(case, self.initial, self.legs[0], bool(self.steady), "")

    def job(self, form: Form, matter: Matter, names: Sequence[str], **more: Any) -> Job:
        return Job(Body(form, [matter]), [self.case], self.legs, names, self.steady, **more)


def per_volume(volume: float | None) -> Callable[[Mapping[str, Any]], Varying]:
    """Reads a source, for a body of this volume in all."""

    def source(given: Mapping[str, Any]) -> Varying:
        if (whole := given.get("generated_heat_rate")) is None:
            return given.get("heat_generation") or 0.0
        if not volume:
            text = "this needs a body of known size. Give its area or length, or heat_generation."
            raise CaseError(text, key="generated_heat_rate")
        return scaled(whole, 1 / volume)

    return source


def needs_a_mesh(case: UniformBody, method: str | None) -> bool:
    if method:
        return method == NUMERICAL
    varies = case.properties_vary or not case.is_linear
    return bool(case.beyond_a_step()) or (varies and "conductivity" in case.curves)


def add_working(
    followed: Followed, case: UniformBody, matter: Matter, face: int, size: float | None, end: float
) -> None:
    """The properties, and Bi and Fo on `size`, for a body that ends near the temperature `end`."""
    result, (stage, time, surfaces, _) = followed.result, followed.ended[-1]
    typical, ((low, high),) = (matter.initial + end) / 2, followed.ranges
    result.properties["solid"] = case.describe(typical)
    if case.melts and (liquid := case.describe_liquid((max(low, case.fusion.middle) + high) / 2)):
        result.properties["liquid"] = liquid
    if not size:
        return
    k, schedule = matter.conductivity.clamped(typical), stage.faces[face]
    if schedule and not schedule.is_held and (h := schedule.coefficient(time, surfaces[face])):
        result.numbers["Bi"] = h * size / k
    capacity = min(matter.sensible) if matter.fusion else matter.capacity.clamped(typical)
    result.numbers["Fo"] = k / capacity * followed.time / size**2
    if fusion := matter.fusion:
        drive = max(
            high - fusion.liquidus if matter.initial < fusion.middle else fusion.solidus - low, 0
        )
        side = fusion.liquidus if matter.initial < fusion.middle else fusion.solidus
        result.numbers["Ste"] = matter.capacity.clamped(side) * drive / fusion.latent
    if case.properties_vary or case.stages or not case.is_linear:
        result.notes.append("The solution follows the properties and h. Bi and Fo are a guide.")
