from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from heatcalc.case.pipe import StandardPipe, pipe_key
from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import LENGTH, SMALL_LENGTH
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.correlations.convection.conditions import OpenFluid
from heatcalc.correlations.convection.free import VERTICAL_CYLINDER
from heatcalc.correlations.features import Feature
from heatcalc.physics.convection.free import (
    FreeFilm,
    free_film,
    open_fluid,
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

_AIR_PRANDTL = 0.71


class FreeVerticalCylinder(FreeSurface):
    height: float = key(positive(LENGTH), "of the cylinder")
    diameter: float = key(positive(SMALL_LENGTH), "outside")
    pipe: StandardPipe | None = pipe_key(diameter="outer_diameter", default=None)
    wall_condition: str | None = wall_condition_key(default=None)
    method: str | None = method_key(VERTICAL_CYLINDER, or_own=True, default=None)


def film(case: FreeVerticalCylinder, wall: float, fluid: float) -> FreeFilm:
    method, flux = case.method or "popiel-churchill", has_uniform_flux(case, case.wall_condition)
    medium = case.medium(fluid)
    conditions = open_fluid(VERTICAL_CYLINDER, method, medium, wall, case.height, uniform_flux=flux)
    conditions.curvature = math.sqrt(32) * _thickness(case, conditions)
    return free_film(VERTICAL_CYLINDER, method, conditions, case.wall_correction)


def _thickness(case: FreeVerticalCylinder, fluid: OpenFluid) -> float:
    """Within a constant, the boundary layer's thickness over the diameter."""
    Gr = fluid.Ra / (fluid.Pr or _AIR_PRANDTL)
    return case.height / case.diameter * Gr**-0.25 if Gr else 0.0


def _misses(case: FreeVerticalCylinder, found: FreeFilm) -> Iterator[str]:
    least = 35 * _thickness(case, found.conditions)
    if least > 1 and not found.correlation.has(Feature.CURVATURE):
        yield (
            f"{found.correlation.name} treats the cylinder as a plate, which needs a diameter of "
            f"at least 35 H/Gr^(1/4) = {figure(least * case.diameter)} m. Its h is too low here."
        )


@problem_type(
    FreeVerticalCylinder,
    outputs=OUTPUTS,
    families=(VERTICAL_CYLINDER,),
    assumptions=(*ASSUMPTIONS, "The ends are left out. Only air-simple heeds wall_condition."),
    film=film,
    suits=Suits.TUBE_OUTSIDE | Suits.PIN | Suits.UPRIGHT | Suits.STILL_FLUID,
    example="""
        fluid: air
        height: 2 m
        diameter: 60 mm
        fluid_temperature: 20 degC
        wall_temperature: 80 degC
    """,
)
def solve(case: FreeVerticalCylinder) -> Result:
    """Free convection from the side of a vertical cylinder."""
    extent = Extent.of_tube(math.pi * case.diameter, case.height)
    result = solve_surface(case, film, extent, partial(_misses, case))
    return finish_upright(result, case.height, case.wall_condition)
