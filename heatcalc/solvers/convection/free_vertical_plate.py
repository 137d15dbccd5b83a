from __future__ import annotations

from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import LENGTH
from heatcalc.core.result import Result
from heatcalc.correlations.convection.free import VERTICAL_PLATE
from heatcalc.physics.convection.free import (
    FreeFilm,
)
from heatcalc.solvers.convection._free import ASSUMPTIONS, FreeSurface, finish_upright
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import (
    Extent,
    has_uniform_flux,
    solve_surface,
    wall_condition_key,
)
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits


class FreeVerticalPlate(FreeSurface):
    height: float = key(positive(LENGTH), "of the plate")
    width: float | None = key(positive(LENGTH), "of the plate", default=None)
    wall_condition: str | None = wall_condition_key(default=None)
    method: str | None = method_key(VERTICAL_PLATE, or_own=True, default=None)


def film(case: FreeVerticalPlate, wall: float, fluid: float) -> FreeFilm:
    method, flux = case.method or "churchill-chu", has_uniform_flux(case, case.wall_condition)
    return case.film_by(VERTICAL_PLATE, method, wall, fluid, case.height, uniform_flux=flux)


@problem_type(
    FreeVerticalPlate,
    outputs=OUTPUTS,
    families=(VERTICAL_PLATE,),
    assumptions=(*ASSUMPTIONS, "One face is heated. Only air-simple heeds wall_condition."),
    film=film,
    suits=Suits.STRAIGHT_FIN | Suits.UPRIGHT | Suits.STILL_FLUID,
    example="""
        fluid: air
        height: 0.6 m
        width: 1 m
        fluid_temperature: 20 degC
        wall_temperature: 70 degC
        emissivity: 0.9
    """,
)
def solve(case: FreeVerticalPlate) -> Result:
    """Free convection from one face of a vertical plate."""
    result = solve_surface(case, film, Extent(case.width and case.width * case.height))
    return finish_upright(result, case.height, case.wall_condition)
