from __future__ import annotations

import math

from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.result import Result
from heatcalc.correlations.convection.free import FREE_SPHERE
from heatcalc.physics.convection.free import (
    FreeFilm,
)
from heatcalc.solvers.convection._free import ASSUMPTIONS, FreeSurface
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent, solve_surface
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits


class FreeSphere(FreeSurface):
    diameter: float = key(positive(SMALL_LENGTH), "outside")
    method: str | None = method_key(FREE_SPHERE, or_own=True, default=None)


def film(case: FreeSphere, wall: float, fluid: float) -> FreeFilm:
    return case.film_by(FREE_SPHERE, case.method or "churchill", wall, fluid, case.diameter)


@problem_type(
    FreeSphere,
    outputs=OUTPUTS,
    families=(FREE_SPHERE,),
    assumptions=ASSUMPTIONS,
    film=film,
    suits=Suits.SPHERE_OUTSIDE | Suits.STILL_FLUID,
    example="""
        fluid: air
        diameter: 80 mm
        fluid_temperature: 20 degC
        heat_flux: 1.5 kW/m^2
        emissivity: 0.9
    """,
)
def solve(case: FreeSphere) -> Result:
    """Free convection from a sphere."""
    return solve_surface(case, film, Extent(math.pi * case.diameter**2))
