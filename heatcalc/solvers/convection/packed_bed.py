from __future__ import annotations

import math

from heatcalc.case.fluid import FLUID
from heatcalc.case.readers import positive, temperature
from heatcalc.case.records import key
from heatcalc.core.dimensions import SMALL_LENGTH, VELOCITY
from heatcalc.core.result import Result
from heatcalc.correlations.convection.conditions import ForcedFlow
from heatcalc.correlations.declare import Family
from heatcalc.physics.convection.external import ExternalFilm
from heatcalc.physics.convection.film import medium_of
from heatcalc.properties.fluid import Fluid
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Ambient, Extent, WallCondition, solve_surface
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits

PACKED_BED = Family("Flow through a packed bed", ForcedFlow)


@PACKED_BED.correlation(
    "wakao-kaguei",
    formula="Nu = 2 + 1.1 Re^0.6 Pr^(1/3), with Re on the superficial velocity",
    source="Wakao and Kaguei, Heat and Mass Transfer in Packed Beds (1982)",
    valid={"Re": (3, 3000)},
    reference="fluid",
    checked="ht",
)
def wakao_kaguei(Re: float, Pr: float) -> float:
    return 2 + 1.1 * Re**0.6 * Pr ** (1 / 3)


class PackedBed(WallCondition):
    fluid: Fluid = key(FLUID, "a name, or its properties")
    fluid_temperature: float = key(temperature(), "beside the particle, not at the bed's inlet")
    diameter: float = key(positive(SMALL_LENGTH), "of a particle")
    velocity: float = key(positive(VELOCITY), "superficial: as if the vessel were empty")
    method: str | None = method_key(PACKED_BED, or_own=True, default=None)

    def ambient(self) -> Ambient:
        return Ambient(self.fluid_temperature)


def film(case: PackedBed, wall: float | None, fluid: float) -> ExternalFilm:
    medium = medium_of(case.fluid, fluid, case.pressure)
    method = case.method or "wakao-kaguei"
    return ExternalFilm(PACKED_BED, method, medium, wall, case.diameter, case.velocity)


@problem_type(
    PackedBed,
    outputs=OUTPUTS,
    families=(PACKED_BED,),
    assumptions=("A fixed bed of spheres, far from the vessel's wall, with no radiation.",),
    film=film,
    suits=Suits.SPHERE_OUTSIDE,
    example="""
        fluid: air
        diameter: 20 mm
        velocity: 1 m/s
        fluid_temperature: 80 degC
        wall_temperature: 20 degC
    """,
)
def solve(case: PackedBed) -> Result:
    """Forced flow past one particle in a packed bed."""
    result = solve_surface(case, film, Extent(math.pi * case.diameter**2))
    result.notes.append("This is for one particle, and the fluid's temperature beside it.")
    return result
