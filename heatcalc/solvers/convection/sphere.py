from __future__ import annotations

import math

from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.result import Result
from heatcalc.correlations.convection.bodies import SPHERE
from heatcalc.correlations.convection.mixed import MIXED
from heatcalc.physics.convection.external import ExternalFilm
from heatcalc.physics.convection.film import ConvectiveFilm, medium_of
from heatcalc.solvers.convection._crossflow import ASSUMPTIONS
from heatcalc.solvers.convection._mixed import MIXED_OUTPUTS, BuoyantBody
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent, solve_surface
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits


class Sphere(BuoyantBody):
    diameter: float = key(positive(SMALL_LENGTH), "outside")
    method: str | None = method_key(SPHERE, or_own=True, default=None)


def film(case: Sphere, wall: float | None, fluid: float) -> ConvectiveFilm:
    medium = medium_of(case.fluid, fluid, case.pressure)
    method = case.method or "whitaker"
    forced = ExternalFilm(SPHERE, method, medium, wall, case.diameter, case.velocity)
    return case.with_buoyancy(forced, "sphere", "free-sphere", diameter=case.diameter)


@problem_type(
    Sphere,
    outputs=OUTPUTS | MIXED_OUTPUTS,
    families=(SPHERE, MIXED),
    assumptions=ASSUMPTIONS,
    film=film,
    suits=Suits.SPHERE_OUTSIDE,
    example="""
        fluid: water
        diameter: 20 mm
        velocity: 0.5 m/s
        fluid_temperature: 20 degC
        wall_temperature: 60 degC
    """,
)
def solve(case: Sphere) -> Result:
    """Forced flow round a sphere."""
    return solve_surface(case, film, Extent(math.pi * case.diameter**2))
