from __future__ import annotations

from heatcalc.core.result import Result
from heatcalc.correlations.convection.bodies import PLATE, PLATE_START
from heatcalc.correlations.convection.mixed import MIXED
from heatcalc.solvers.convection._crossflow import ASSUMPTIONS
from heatcalc.solvers.convection._mixed import MIXED_OUTPUTS
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._plate import Plate, add_local_values, plate_film
from heatcalc.solvers.convection._surface import Extent, solve_surface
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.suits import Suits


@problem_type(
    Plate,
    outputs=OUTPUTS | MIXED_OUTPUTS,
    families=(PLATE, PLATE_START, MIXED),
    assumptions=(
        *ASSUMPTIONS,
        "One face is heated. Under a heat_flux, local values are for a uniform one.",
    ),
    film=plate_film,
    suits=Suits.STRAIGHT_FIN,
    example="""
        fluid: air
        length: 0.5 m
        width: 1 m
        velocity: 8 m/s
        fluid_temperature: 20 degC
        wall_temperature: 80 degC
    """,
)
def solve(case: Plate) -> Result:
    """Forced flow along one face of a flat plate."""
    area = case.width and case.width * (case.length - case.unheated_length)
    result = solve_surface(case, plate_film, Extent(area))
    if case.position:
        add_local_values(result, case, case.position)
    return result
