from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.case.pipe import StandardPipe, pipe_key
from heatcalc.case.readers import Choice, positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import LENGTH, SMALL_LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.convection.bodies import CYLINDER, NON_ROUND, OBLIQUE
from heatcalc.correlations.convection.mixed import MIXED
from heatcalc.physics.convection.external import TubeFilm
from heatcalc.physics.convection.film import ConvectiveFilm, medium_of
from heatcalc.solvers.convection._crossflow import ASSUMPTIONS, degrees_across, flow_angle_key
from heatcalc.solvers.convection._mixed import MIXED_OUTPUTS, BuoyantBody
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent, solve_surface
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits

# Of each bar, over its width across the flow.
_PERIMETERS = {"square": 4, "diamond": 8**0.5, "hexagon": 3, "hexagon-edge": 12**0.5, "strip": 2}


class Cylinder(BuoyantBody):
    diameter: float = key(positive(SMALL_LENGTH), "outside; of a bar, its width across the flow")
    section: str = key(Choice("round", *_PERIMETERS), "as the flow meets it", default="round")
    pipe: StandardPipe | None = pipe_key(diameter="outer_diameter", default=None)
    length: float | None = key(positive(LENGTH), "along the axis", default=None)
    flow_angle: float | None = flow_angle_key(default=None)
    method: str | None = method_key(CYLINDER, or_own=True, default=None)

    def check(self) -> Iterator[Problem]:
        for name in ("method", "pipe", "flow_direction") if self.section != "round" else ():
            if getattr(self, name):
                yield Problem(name, "this is for a round section only. Remove it.")


def film(case: Cylinder, wall: float | None, fluid: float) -> ConvectiveFilm:
    medium = medium_of(case.fluid, fluid, case.pressure)
    method, degrees = case.method or "churchill-bernstein", degrees_across(case.flow_angle)
    family, method = (CYLINDER, method) if case.section == "round" else (NON_ROUND, case.section)
    forced = TubeFilm(family, method, medium, wall, case.diameter, case.velocity, angle=degrees)
    return case.with_buoyancy(
        forced, "cylinder", "free-horizontal-cylinder", diameter=case.diameter
    )


@problem_type(
    Cylinder,
    outputs=OUTPUTS | MIXED_OUTPUTS,
    families=(CYLINDER, NON_ROUND, OBLIQUE, MIXED),
    assumptions=(*ASSUMPTIONS, "The ends are left out. With a flow_direction, the axis is level."),
    film=film,
    suits=Suits.TUBE_OUTSIDE | Suits.PIN,
    example="""
        fluid: air
        diameter: 60 mm
        velocity: 5 m/s
        fluid_temperature: 10 degC
        wall_temperature: 90 degC
    """,
)
def solve(case: Cylinder) -> Result:
    """Forced flow across a long cylinder, or a bar."""
    perimeter = _PERIMETERS.get(case.section, math.pi) * case.diameter
    return solve_surface(case, film, Extent.of_tube(perimeter, case.length))
