from __future__ import annotations

import math

from heatcalc.case.pipe import StandardPipe, pipe_key
from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import LENGTH, SMALL_LENGTH
from heatcalc.core.result import Result
from heatcalc.correlations.convection.free import HORIZONTAL_CYLINDER
from heatcalc.physics.convection.free import (
    FreeFilm,
)
from heatcalc.solvers.convection._free import ASSUMPTIONS, FreeSurface
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent, solve_surface
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits


class FreeHorizontalCylinder(FreeSurface):
    diameter: float = key(positive(SMALL_LENGTH), "outside")
    pipe: StandardPipe | None = pipe_key(diameter="outer_diameter", default=None)
    length: float | None = key(positive(LENGTH), "along the axis", default=None)
    method: str | None = method_key(HORIZONTAL_CYLINDER, or_own=True, default=None)


def film(case: FreeHorizontalCylinder, wall: float, fluid: float) -> FreeFilm:
    method = case.method or "churchill-chu"
    return case.film_by(HORIZONTAL_CYLINDER, method, wall, fluid, case.diameter)


@problem_type(
    FreeHorizontalCylinder,
    outputs=OUTPUTS,
    families=(HORIZONTAL_CYLINDER,),
    assumptions=(*ASSUMPTIONS, "The ends are left out."),
    film=film,
    suits=Suits.TUBE_OUTSIDE | Suits.PIN | Suits.STILL_FLUID,
    example="""
        fluid: air
        diameter: 114.3 mm
        fluid_temperature: 20 degC
        wall_temperature: 150 degC
        emissivity: 0.8
    """,
)
def solve(case: FreeHorizontalCylinder) -> Result:
    """Free convection from a horizontal pipe or wire."""
    return solve_surface(case, film, Extent.of_tube(math.pi * case.diameter, case.length))
