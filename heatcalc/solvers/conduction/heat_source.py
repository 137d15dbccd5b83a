from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from heatcalc.case.containers import ListOf
from heatcalc.case.readers import Choice, positive, signed
from heatcalc.case.records import Block, OneOf, all_of, key
from heatcalc.case.solid import Conductor
from heatcalc.case.tree import Tree
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem, SolveError
from heatcalc.core.result import Output, Result
from heatcalc.core.working import Method
from heatcalc.physics.geometry import CYLINDER, PLANE, SPHERE, Geometry
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.ends import Ends
from heatcalc.solvers.inlet import from_inlet
from heatcalc.solvers.layers import (
    KnownSolid,
    WallLayer,
    name_interfaces,
    placed_layers,
    steady_problems,
)
from heatcalc.solvers.place import for_each_side
from heatcalc.solvers.solved_wall import SIDE_OUTPUTS, SolvedLayer, SolvedWall
from heatcalc.solvers.wall_side import INSULATED, SIDE, Side

_GEOMETRIES = {"plate": PLANE, "cylinder": CYLINDER, "tube": CYLINDER, "sphere": SPHERE}
_SOURCES = ("heat_generation", "heat_rate", "heat_rate_per_length")
_SIZES = ("thickness", "diameter", "inner_diameter", "outer_diameter", "area", "length")
_TAKES = {
    "plate": ("thickness", "area"),
    "cylinder": ("diameter", "length"),
    "tube": ("inner_diameter", "outer_diameter", "diameter", "thickness", "length"),
    "sphere": ("diameter",),
}
_METHOD = Method(
    "uniform-source",
    "d/dr (r^n k dT/dr) = -q r^n; n = 0, 1, 2 for a plate, cylinder, sphere",
    "exact solution, by the Kirchhoff transform",
)
_OUTPUTS = {
    "max_temperature": Output(d.TEMPERATURE, "in the heated body"),
    "max_position": Output(d.SMALL_LENGTH, "its radius, or distance from a plate's inside face"),
    "min_temperature": Output(d.TEMPERATURE, "in a body that absorbs heat"),
    "center_temperature": Output(d.TEMPERATURE, "of a solid body, or a plate's mid-plane"),
    "mean_temperature": Output(d.TEMPERATURE, "of the heated body, by volume"),
    "surface_temperature": Output(d.TEMPERATURE, "outside, over any layers and fouling"),
    "surface_temperature_inside": Output(d.TEMPERATURE, "of a plate or tube, over any fouling"),
    "temperatures": Output(d.TEMPERATURE, "the centre or inside face, then each face outward"),
    "heat_generation": Output(d.POWER_PER_VOLUME, "when the heat rate is given"),
    "heat_rate": Output(d.POWER, "generated in all"),
    "heat_rate_per_length": Output(d.POWER_PER_LENGTH, "generated"),
    "heat_flux": Output(d.HEAT_FLUX, "leaving a cylinder or sphere"),
    **for_each_side(heat_flux=Output(d.HEAT_FLUX, "outward, on that face of a plate or tube")),
    **SIDE_OUTPUTS,
}


class HeatSource(Conductor):
    shape: str = key(
        Choice(*_GEOMETRIES, aliases={"wall": "plate", "rod": "cylinder", "wire": "cylinder"}),
        "of the heated body",
    )
    thickness: float | None = key(
        positive(d.SMALL_LENGTH), "of the whole plate, or of a tube's wall", default=None
    )
    diameter: float | None = key(
        positive(d.SMALL_LENGTH), "outside, under any layers", default=None
    )
    inner_diameter: float | None = key(positive(d.SMALL_LENGTH), "of a tube", default=None)
    outer_diameter: float | None = key(positive(d.SMALL_LENGTH), "of a tube", default=None)
    area: float | None = key(positive(d.AREA), "of one face of a plate", default=None)
    length: float | None = key(positive(d.LENGTH), "of a cylinder or tube", default=None)
    heat_generation: float | None = key(signed(d.POWER_PER_VOLUME), "uniform", default=None)
    heat_rate: float | None = key(signed(d.POWER), "in place of heat_generation", default=None)
    heat_rate_per_length: float | None = key(
        signed(d.POWER_PER_LENGTH), "likewise, in a cylinder or tube", default=None
    )
    layers: tuple[WallLayer, ...] = key(
        ListOf(Block(WallLayer), maximum=200), "cladding or insulation on the outside", default=()
    )
    inside: Side | None = key(
        SIDE, "a plate's other face or a tube's bore; insulated if absent", default=None
    )
    outside: Side | None = key(SIDE, "the outer face; insulated if absent", default=None)

    rules = all_of(OneOf(*_SOURCES))

    @classmethod
    def ends(cls, typed: Tree) -> Ends:
        raise CaseError(
            "a link passes on all the heat that it takes, and this body has its own. Give that to "
            "a node as heat_rate, with a wall on each side of it.",
            key="type",
        )

    @property
    def geometry(self) -> Geometry:
        return _GEOMETRIES[self.shape]

    @property
    def is_hollow(self) -> bool:
        return self.shape in ("plate", "tube")

    @property
    def extent(self) -> float | None:
        return 1.0 if self.shape == "sphere" else self.area or self.length

    def check(self) -> Iterator[Problem]:
        takes = _TAKES[self.shape]
        for name in _SIZES:
            if getattr(self, name) and name not in takes:
                yield Problem(name, f"a {self.shape} has no {name}. It takes {', '.join(takes)}.")
        if not getattr(self, takes[0]):
            yield Problem(takes[0], f"this is missing, and a {self.shape} needs it.")
        elif self.shape == "tube":
            given = [name for name in takes[1:4] if getattr(self, name)]
            if len(given) != 1:
                yield Problem("outer_diameter", "give one of outer_diameter and thickness.")
            elif self.bounds()[1] <= 0:
                yield Problem(given[0], "this must be larger than inner_diameter.")
        if self.inside and not self.is_hollow:
            yield Problem("inside", f"a solid {self.shape} has no inside face. Remove this.")
        if self.heat_rate is not None and not self.extent:
            yield Problem("heat_rate", f"this needs the body's {takes[-1]}. Add that.")
        if self.heat_rate_per_length is not None and self.geometry != CYLINDER:
            yield Problem("heat_rate_per_length", "this is for a cylinder or tube. Use heat_rate.")
        yield from steady_problems(self.layers, self.geometry)

    def bounds(self) -> tuple[float, float]:
        """Where the heated body starts, and its depth."""
        start = (self.inner_diameter or 0.0) / 2
        return start, self.thickness or (self.outer_diameter or self.diameter or 0.0) / 2 - start

    def generation(self) -> float:
        if self.heat_generation is not None:
            return self.heat_generation
        per_unit = self.heat_rate_per_length or (self.heat_rate or 0.0) / (self.extent or 1.0)
        return per_unit / self.geometry.volume(*self.bounds())


@problem_type(
    HeatSource,
    outputs=_OUTPUTS,
    assumptions=("Steady flow through the thickness only, from a uniform source.",),
    example="""
        shape: cylinder
        diameter: 2 mm
        conductivity: 15 W/mK
        heat_generation: 50 MW/m^3
        layers:
          - {name: sheath, thickness: 0.5 mm, conductivity: 1.2 W/mK}
        outside: {fluid_temperature: 40 degC, h: 800 W/m2K}
    """,
)
def solve(case: HeatSource) -> Result:
    """A plate, cylinder, tube or sphere that generates heat."""
    try:
        return from_inlet(case, _solve)
    except SolveError as error:
        typed = next(name for name in _SOURCES if getattr(case, name) is not None)
        raise SolveError(
            p._replace(key=typed) if p.key == _SOURCES[0] else p for p in error.problems
        ) from None


def _solve(case: HeatSource) -> Result:
    geometry, (start, depth) = case.geometry, case.bounds()
    body = KnownSolid(
        *("body", geometry, start, depth),
        solid=case,
        conductivity=case.curve("conductivity"),
        generation=case.generation(),
    )
    layers = [body, *placed_layers(case.layers, geometry, start + depth)]
    solved = SolvedWall(case.inside or INSULATED, layers, case.outside or INSULATED, case.extent)
    heated = next(step for step in solved.layers if step.layer is body)
    result = Result(results=_temperatures(case, body, heated), methods=[_METHOD])
    flows, results = solved.state.flows, result.results
    results["surface_temperature"] = solved.state.temperatures[-1]
    results["surface_temperature_inside"] = solved.state.temperatures[0] if case.is_hollow else None
    results["temperatures"] = solved.temperatures
    name_interfaces(result, ["inside" if case.is_hollow else "centre", *solved.names, "outside"])
    results["heat_generation"] = None if case.heat_generation is not None else body.generation
    results["heat_rate"] = case.extent and case.extent * body.generated
    results["heat_rate_per_length"] = body.generated if geometry == CYLINDER else None
    if case.is_hollow:
        results["heat_flux_inside"] = flows[0] / solved.inside.area if case.inside else 0.0
    leaving = flows[-1] / solved.outside.area if case.outside else 0.0
    results["heat_flux_outside" if case.is_hollow else "heat_flux"] = leaving
    for side in (solved.inside, solved.outside):
        if side.keys is not INSULATED:
            solved.show_side(result, side)
        elif case.is_hollow:
            message = (
                f"`{side.name}` is not given, so that face is insulated. Give it a boundary, or "
                "`insulated` to confirm."
            )
            result.warn("assumed_insulated", message)
    extremes = [results["max_temperature"], results["min_temperature"] or heated.outer]
    for side, flow in ((solved.inside, flows[0]), (solved.outside, flows[-1])):
        fluid = side.boundary.fluid
        if fluid and (widest := max(abs(t - fluid) for t in extremes)):
            solved.check_stream(result, side, abs(flow) / (side.area * widest))
    for step in solved.layers:
        solved.show_layer(result, step, extremes if step is heated else ())
    result.profiles["temperature"] = solved.profile()
    return result


def _temperatures(case: HeatSource, body: KnownSolid, step: SolvedLayer) -> dict[str, Any]:
    geometry, start = body.geometry, body.start

    def at(depth: float) -> float:
        return body.within(step.inner, step.flow, depth)

    candidates = [(step.inner, 0.0), (step.outer, body.depth)]
    if case.is_hollow and body.generated and 0 < -step.flow / body.generated < 1:
        divide = geometry.depth_holding(start, -step.flow / body.generation)  # no heat crosses it
        candidates.append((at(divide), divide))
    (coldest, _), (hottest, where) = min(candidates), max(candidates)
    if coldest <= 0:
        text = "the body would have to be below absolute zero to absorb this. Check its sign."
        raise SolveError(text, key="heat_generation")
    center = {"plate": at(body.depth / 2), "tube": None}.get(case.shape, step.inner)
    slices, gauss = 40, (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5)
    depths = [body.depth * (index + point) / slices for index in range(slices) for point in gauss]
    weights = [geometry.area(start + depth) for depth in depths]
    return {
        "max_temperature": hottest,
        "max_position": start + where if case.is_hollow else None,
        "min_temperature": coldest if body.generation < 0 else None,
        "center_temperature": center,
        "mean_temperature": sum(w * at(x) for w, x in zip(weights, depths, strict=True))
        / sum(weights),
    }
