from __future__ import annotations

import math

from heatcalc.case.readers import Choice, positive
from heatcalc.case.records import AtMostOne, Needs, OneOf, all_of, key
from heatcalc.core.dimensions import LENGTH
from heatcalc.core.result import Result
from heatcalc.correlations.convection.free import HORIZONTAL_PLATE
from heatcalc.correlations.declare import OwnMethod
from heatcalc.physics.convection.free import (
    MIKHEEV_METHODS,
    FreeFilm,
    is_lifted,
)
from heatcalc.solvers.convection._free import ASSUMPTIONS, FreeSurface
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent, solve_surface
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits

_MIKHEEV_LONGEST = 0.6  # m


class FreeHorizontalPlate(FreeSurface):
    facing: str = key(Choice("up", "down"), "the way that the face looks")
    length: float | None = key(positive(LENGTH), "of a rectangle", default=None)
    width: float | None = key(positive(LENGTH), "of a rectangle", default=None)
    diameter: float | None = key(positive(LENGTH), "of a disc", default=None)
    method: str | None = method_key(HORIZONTAL_PLATE, or_own=True, default=None)

    rules = all_of(
        OneOf("length", "diameter"), Needs("length", "width"), AtMostOne("width", "diameter")
    )

    def measures(self) -> tuple[float, float, float]:
        """The shorter side, the area and the perimeter."""
        if self.length and self.width:
            sides = self.length, self.width
            return min(sides), math.prod(sides), 2 * sum(sides)
        side = self.diameter or 0.0
        return side, math.pi * side**2 / 4, math.pi * side


def film(case: FreeHorizontalPlate, wall: float, fluid: float) -> FreeFilm:
    method, (side, area, perimeter) = case.method or "mcadams", case.measures()
    length = area / perimeter if method == "mcadams" or isinstance(method, OwnMethod) else side
    if method in MIKHEEV_METHODS:
        length = min(side, _MIKHEEV_LONGEST)
    lifted = is_lifted(case.facing == "up", method, case.medium(fluid), wall)
    factor = 1.3 if lifted else 0.7
    return case.film_by(HORIZONTAL_PLATE, method, wall, fluid, length, lifted=lifted, factor=factor)


@problem_type(
    FreeHorizontalPlate,
    outputs=OUTPUTS,
    families=(HORIZONTAL_PLATE,),
    assumptions=(*ASSUMPTIONS, "One face is heated. The mikheev methods take at most 0.6 m."),
    film=film,
    suits=Suits.STILL_FLUID,
    example="""
        fluid: air
        length: 1.2 m
        width: 0.8 m
        facing: up
        fluid_temperature: 20 degC
        wall_temperature: 60 degC
    """,
)
def solve(case: FreeHorizontalPlate) -> Result:
    """Free convection from one face of a horizontal plate."""
    return solve_surface(case, film, Extent(case.measures()[1]))
