from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from heatcalc.case.containers import ListOf, Named
from heatcalc.case.melting import MeltingSolid
from heatcalc.case.readers import Choice, non_negative, positive, signed
from heatcalc.case.records import Block, key, keys_of
from heatcalc.case.schedule import Scheduled
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.physics.geometry import GEOMETRIES
from heatcalc.physics.layer import Layer, SolidLayer
from heatcalc.physics.transient.body import Body, Matter
from heatcalc.solvers.boundary import BoundaryBlock, FaceSizes
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.layers import (
    NestedGap,
    WallLayer,
    drawn_layers,
    gap_problems,
    name_interfaces,
    placed_layers,
)
from heatcalc.solvers.pipe_layers import OnPipe
from heatcalc.solvers.place import Place
from heatcalc.solvers.transient._job import Job, matter_of, steady_start
from heatcalc.solvers.transient._numerical import (
    Followed,
    Instant,
    solve_numerically,
    tolerance_key,
)
from heatcalc.solvers.transient._outputs import OUTPUTS, heat_name
from heatcalc.solvers.transient._stages import (
    STEADY,
    Change,
    Leg,
    PlannedFace,
    Staged,
    StageKeys,
    initial_key,
    legs_of,
    sources_by_name,
    stages_key,
)
from heatcalc.solvers.transient._timing import MOST_PROBES, PROBE, Reading, add_profile
from heatcalc.solvers.varying_boundary import VaryingBoundary

if TYPE_CHECKING:
    from heatcalc.physics.transient.chain import Chain, Slab

_SIDES = (("inside", 1), ("outside", -1))  # with the sign that turns "into the body" outward


class VaryingFace(FaceSizes, VaryingBoundary):
    pass


_FACE = BoundaryBlock(VaryingFace)


class LayeredStage(StageKeys):
    inside: VaryingFace | None = key(_FACE, "from now on", default=None)
    outside: VaryingFace | None = key(_FACE, "from now on", default=None)
    heat_generation: dict[str, Any] | None = key(
        Named(Scheduled(signed(d.POWER_PER_VOLUME))), "by the names of layers", default=None
    )


class Layered(OnPipe, Staged):
    shape: str = key(
        Choice(*GEOMETRIES, aliases={"wall": "plate", "plane": "plate", "pipe": "cylinder"}),
        "of the body",
        default="plate",
    )
    layers: tuple[WallLayer, ...] = key(
        ListOf(Block(WallLayer), maximum=30), "from the inside out", default=()
    )
    inner_diameter: float | None = key(
        non_negative(d.SMALL_LENGTH), "of a hollow cylinder or sphere", default=None
    )
    contents: MeltingSolid | None = key(
        Block(MeltingSolid), "what stands in the bore, such as {material: water}", default=None
    )
    area: float | None = key(positive(d.AREA), "of a plate, for the heat in all", default=None)
    length: float | None = key(positive(d.LENGTH), "of a cylinder, likewise", default=None)
    initial_temperature: Any = initial_key("of the whole body, or its steady state", default=None)
    stages: tuple[LayeredStage, ...] = stages_key(Block(LayeredStage), default=())
    inside: VaryingFace | None = key(_FACE, "insulated if absent", default=None)
    outside: VaryingFace | None = key(_FACE, "insulated if absent", default=None)
    probes: dict[str, float] | None = key(
        Named(non_negative(d.SMALL_LENGTH), MOST_PROBES),
        "distances from the inside face, or from the centre of a solid body",
        default=None,
    )
    tolerance: float | None = tolerance_key(default=None)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.pipe and self.shape == "plate":
            vars(self)["shape"] = "cylinder"
        for side in ("inside", "outside"):
            if (face := getattr(self, side)) and face.insulated:
                vars(self)[side] = None

    @property
    def is_solid(self) -> bool:
        return self.shape != "plate" and bool(self.contents or not self.inner_diameter)

    @property
    def thickness(self) -> float:
        core = (self.inner_diameter or 0.0) / 2 if self.contents else 0.0
        return core + sum(layer.thickness or 0.0 for layer in self.layers)

    @cached_property
    def solids(self) -> dict[str, WallLayer]:
        """By their keys."""
        solids = {f"layers.{i}": layer for i, layer in enumerate(self.layers) if layer.is_solid}
        if not self.contents:
            return solids
        given = {name: getattr(self.contents, name) for name in keys_of(MeltingSolid)}
        return {
            "contents": WallLayer(name="contents", thickness=self.inner_diameter, **given)
        } | solids

    @property
    def has_source(self) -> bool:
        in_stages = any(stage.heat_generation for stage in self.stages)
        return in_stages or any(layer.heat_generation for layer in self.layers)

    def has_face(self, side: str) -> bool:
        return any(getattr(each, side) for each in (self, *self.stages))

    def check(self) -> Iterator[Problem]:
        return self.as_typed(self._problems())

    def _problems(self) -> Iterator[Problem]:
        owners = {
            "area": ("plate",),
            "length": ("cylinder",),
            "inner_diameter": ("cylinder", "sphere"),
        }
        for name, shapes in owners.items():
            if getattr(self, name) is not None and self.shape not in shapes:
                yield Problem(name, f"a {self.shape} has none. Remove it, or set `shape`.")
        if self.contents and not self.inner_diameter:
            yield Problem("contents", "this needs a bore to fill. Give `pipe` or inner_diameter.")
        elif self.contents and self.has_face("inside"):
            yield Problem("inside", "the contents lie against this face. Remove one of them.")
        elif self.is_solid and self.has_face("inside"):
            text = f"a solid {self.shape} has no inside. Give inner_diameter, or remove this."
            yield Problem("inside", text)
        if not (
            self.initial_temperature
            or all(each.initial_temperature for each in self.solids.values())
        ):
            text = "this is missing. Give the temperature at the start, here or in every layer."
            yield Problem("initial_temperature", text)
        for index, layer in enumerate(self.layers):
            if layer.initial_temperature and self.initial_temperature == STEADY:
                text = "the steady state sets this. Remove one of them."
                yield Problem(f"layers.{index}.initial_temperature", text)
        if self.layers and self.layers[-1].contact_resistance:
            text = "no layer follows this one. Put it on the layer before the contact."
            yield Problem(f"layers.{len(self.layers) - 1}.contact_resistance", text)
        yield from gap_problems(self.layers, GEOMETRIES[self.shape])
        present = [i for i, layer in enumerate(self.layers) if not layer.is_absent]
        if not present:
            yield Problem("layers", "there is no body here. Give a layer a thickness.")
        for index in {*present[:1], *present[-1:]}:
            if not self.layers[index].is_solid:
                text = (
                    "this stores no heat, so at a face it is part of the boundary. Add its "
                    "resistance to that side's surface_resistance, or put a solid layer beyond it."
                )
                yield Problem(f"layers.{index}", text)
        for name, position in (self.probes or {}).items():
            if position > self.thickness * (1 + 1e-9):
                text = f"this is outside the body, which ends at {figure(1e3 * self.thickness)} mm."
                yield Problem(PROBE + name, text)
        starts = {
            layer.initial_temperature or self.initial_temperature for layer in self.solids.values()
        }
        if not (
            any(map(self.has_face, ("inside", "outside"))) or self.has_source or len(starts) > 1
        ):
            yield Problem("outside", "this is missing, and nothing else changes the temperature.")


@problem_type(
    Layered,
    outputs=OUTPUTS,
    assumptions=("Conduction across the layers only.",),
    example="""
        layers:
          - {name: brick, thickness: 120 mm, conductivity: 0.8, density: 1800, specific_heat: 880}
          - {name: wool, thickness: 50 mm, conductivity: 0.05, density: 100, specific_heat: 840}
        initial_temperature: 20 degC
        inside:
          fluid_temperature: {0 min: 20 degC, 30 min: 400 degC}  # a table by time, or a sine
          h: 40 W/m2K
        outside: {fluid_temperature: 20 degC, h: 5 W/m2K, emissivity: 0.9}
        time: [1 h, 2 h, 4 h]
        probes: {joint: 120 mm}
    """,
)
def solve(case: Layered) -> Result:
    """Layered plates, cylinders and spheres, with k(T), freezing and boundaries that vary."""
    with case.errors_as_typed():
        return _solve(case)


def _solve(case: Layered) -> Result:
    from heatcalc.physics.transient.chain import Chain

    geometry, extent = GEOMETRIES[case.shape], case.area or case.length
    first, legs = _plan(case)
    steady, initial = steady_start(case.initial_temperature, first)
    matters = [
        matter_of(layer, layer.initial_temperature or initial, legs[0], bool(steady), key)
        for key, layer in case.solids.items()
    ]
    radius = (case.inner_diameter or 0.0) / 2
    layers = placed_layers(case.layers, geometry, radius, in_time=True)
    if case.contents:
        layers.insert(
            0, SolidLayer("", geometry, 0.0, radius, conductivity=matters[0].conductivity)
        )
    slabs = _slabs(layers, matters)
    points = _within_solids(Chain(geometry, slabs), _points(case))
    body = Body(Chain(geometry, slabs, list(points.values())), matters)
    heat, sides = heat_name(geometry.exponent, extent), [s for s, _ in _SIDES if case.has_face(s)]

    def read(now: Instant) -> Reading:
        stored, *entered = (each * (extent or 1.0) for each in now.heats)
        reading: Reading = dict(now.temperatures)
        if len(slabs) > 1:
            reading["temperatures"] = _interfaces(slabs, now.others)
        reading[heat] = stored
        for (side, outward), passed, flux in zip(_SIDES, entered, now.fluxes, strict=True):
            if side in sides:
                if len(sides) == 1:  # as in a plain plate, cylinder or sphere
                    reading["heat_flux"] = flux
                reading[f"{heat}_{side}"] = outward * passed + 0.0
                reading[f"heat_flux_{side}"] = flux and outward * flux
        return reading

    job = Job(body, [*case.solids.values()], legs, list(points), steady, tolerance=case.tolerance)
    followed = solve_numerically(case, job, read)
    result, faces = followed.result, followed.last.others
    if followed.profiles:
        add_profile(result, case, "position", list(followed.positions[0]), followed.profiles)
    _name_layers(result, layers, slabs)
    for slab, inner, outer in zip(slabs, faces[1::2], faces[2::2], strict=False):
        if isinstance(gap := slab.joint, NestedGap) and followed.time:
            gap.show(result, gap.name + "'" * (gap.name in ("inside", "outside")), inner, outer)
    _add_working(followed, case, slabs, matters)
    return result


def _plan(case: Layered) -> tuple[Change, list[Leg]]:
    bore, extent = 0.0 if case.contents else case.inner_diameter or 0.0, case.area or case.length
    radii = {"inside": bore / 2, "outside": bore / 2 + case.thickness}
    acting = {side: getattr(case, side) for side in radii}

    def face(side: str, prefix: str = "") -> PlannedFace | None:
        other = acting["outside" if side == "inside" else "inside"]
        is_driven = case.has_source or bool(other and other.flux_key)
        under_flux = is_driven and not (other and other.sets_temperature)
        place = Place.on_shell(GEOMETRIES[case.shape], side, radii[side], extent, under_flux)
        return PlannedFace(acting[side], place, side, prefix + side) if acting[side] else None

    sources = dict(enumerate(layer.heat_generation for layer in case.solids.values()))
    first, changes = Change(dict(enumerate(map(face, radii))), sources), []
    for index, stage in enumerate(case.stages):
        prefix, names = f"stages.{index}.", [layer.name for layer in case.solids.values()]
        acting |= {side: own for side in radii if (own := getattr(stage, side))}
        faces = {n: face(side, prefix) for n, side in enumerate(radii) if getattr(stage, side)}
        sources = sources_by_name(stage.heat_generation, names, "layer", f"{prefix}heat_generation")
        changes.append((stage, Change(faces, sources)))
    return first, legs_of(case, first, changes)


def _slabs(layers: list[Layer], matters: Sequence[Matter]) -> list[Slab]:
    from heatcalc.physics.transient.chain import Slab

    places = [index for index, layer in enumerate(layers) if isinstance(layer, SolidLayer)]
    slabs = []
    for matter, place, following in zip_longest(matters, places, places[1:]):
        joint = _joint([each for each in layers[place + 1 : following] if each.depth or each.fixed])
        if joint and following is None:
            raise CaseError("no layer follows this contact. Remove it.", key="layers")
        contact = joint.resistance(matter.initial, matter.initial) * joint.mean_area if joint else 0
        slabs.append(Slab(layers[place].start, layers[place].depth, joint, contact))
    return slabs


def _name_layers(result: Result, layers: Sequence[Layer], slabs: Sequence[Slab]) -> None:
    names = ["inside"]
    for solid, slab in zip((x for x in layers if isinstance(x, SolidLayer)), slabs, strict=True):
        names += [solid.name or "contents", *([slab.joint.name] if slab.joint else [])]
    name_interfaces(result, [*names, "outside"])
    if slabs[1:] and (profile := result.profiles.get("temperature")):
        first = next(iter(profile.columns.values()))[0]
        zones = drawn_layers(layers, first - layers[0].start)
        result.profiles["temperature"] = profile._replace(zones=zones)


def _interfaces(slabs: Sequence[Slab], faces: Sequence[float]) -> list[float]:
    """From both faces of each slab, without the repeats where two slabs touch."""
    kept = [faces[0]]
    for index, slab in enumerate(slabs):
        kept += faces[2 * index + 1 : 2 * index + (3 if slab.joint else 2)]
    return kept


def _joint(between: list[Layer]) -> Layer | None:
    """What lies between two solids, as one layer."""
    gap = next((layer for layer in between if isinstance(layer, NestedGap)), None)
    if gap and between[1:]:
        text = "a gap's fluid wets the solids on both sides. Remove the resistance beside it."
        raise CaseError(text, key=gap.key)
    if gap or not between:
        return gap
    first, depth = between[0], sum(layer.depth for layer in between)
    joint = Layer(first.name, first.geometry, first.start, depth)
    joint.fixed = joint.mean_area * sum(layer.fixed / layer.mean_area for layer in between)
    if depth and not joint.fixed:
        text = f"{first.name} has a thickness and no resistance, as no real layer does. Give one."
        raise CaseError(text, key="layers")
    return joint if joint.fixed else None


def _points(case: Layered) -> dict[str, float]:
    points = {PROBE + name: position for name, position in (case.probes or {}).items()}
    if case.is_solid:
        return points | {"center_temperature": 0.0, "surface_temperature": case.thickness}
    points |= {"surface_temperature_inside": 0.0, "surface_temperature_outside": case.thickness}
    # With a face insulated, the centre might mean the middle or the plane of symmetry.
    inside, outside = map(case.has_face, ("inside", "outside"))
    if case.shape == "plate" and inside and outside:
        points["center_temperature"] = case.thickness / 2
    elif inside != outside:
        points["surface_temperature"] = 0.0 if inside else case.thickness
    return points


def _within_solids(chain: Chain, points: dict[str, float]) -> dict[str, float]:
    """A gap or a resistance has temperatures at its faces only."""
    kept = {}
    for name, position in points.items():
        if position >= chain.offsets[chain.slab_at(position)] * (1 - 1e-9):
            kept[name] = position
        elif name.startswith(PROBE):
            raise CaseError("this lies in a layer that is no solid. Move it to a face.", key=name)
    return kept


def _add_working(
    followed: Followed, case: Layered, slabs: Sequence[Slab], matters: Sequence[Matter]
) -> None:
    """Bi and Fo are on the whole thickness, with the layers' resistances and capacities summed."""
    result, faces = followed.result, followed.last.others
    resistance = capacity = 0.0
    for number, ((path, layer), slab, matter) in enumerate(
        zip(case.solids.items(), slabs, matters, strict=True)
    ):
        last = sum(faces[2 * number : 2 * number + 2]) / 2
        typical = (matter.initial + (last if slabs[1:] else result.results["mean_temperature"])) / 2
        is_new = layer.name and layer.name not in result.properties
        name = layer.name if layer.name and is_new else path.replace("s.", " ")
        result.properties[name] = layer.describe(typical)
        if layer.melts and (liquid := layer.describe_liquid(typical)):
            result.properties[f"{name}, liquid"] = liquid
        resistance += slab.thickness / matter.conductivity.clamped(typical) + slab.contact
        own = min(matter.sensible) if matter.fusion else matter.capacity.clamped(typical)
        capacity += slab.thickness * own
    stage, time, surfaces, _ = followed.ended[-1]
    for face, surface, (side, _) in zip(stage.faces, surfaces, _SIDES, strict=True):
        if face and not face.is_held and (h := face.coefficient(time, surface)):
            result.numbers[f"Bi_{side}" if all(stage.faces) else "Bi"] = h * resistance
    result.numbers["Fo"] = followed.time / (resistance * capacity)
