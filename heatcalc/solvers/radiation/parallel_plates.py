from __future__ import annotations

from heatcalc.case.containers import ListOf
from heatcalc.case.readers import positive
from heatcalc.case.records import Block, key
from heatcalc.core.dimensions import AREA
from heatcalc.core.result import Result
from heatcalc.correlations.radiation.grey import GREY
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.radiation._two_surfaces import (
    ASSUMPTIONS,
    OUTPUTS,
    Plate,
    Sheet,
    Shield,
    TwoSurfaces,
    exchange,
    shields_key,
)


class ParallelPlates(TwoSurfaces):
    surfaces: tuple[Plate, ...] = key(ListOf(Block(Plate), 2, 2), "the two plates")
    shields: tuple[Shield, ...] = shields_key(Shield, default=())
    area: float | None = key(positive(AREA), "of one plate", default=None)


@problem_type(
    ParallelPlates,
    outputs=OUTPUTS,
    families=(GREY,),
    assumptions=(*ASSUMPTIONS, "The plates are wide compared with the gap between them."),
    example="""
        area: 2 m^2
        surfaces:
          - {temperature: 400 degC, emissivity: 0.8}
          - {temperature: 40 degC, emissivity: 0.9}
        shields:
          - {emissivity: 0.1}
    """,
)
def solve(case: ParallelPlates) -> Result:
    """Two large parallel plates, with any shields."""
    first, second = (Sheet((plate.emissivity,), 1.0) for plate in case.surfaces)
    shields = [Sheet(shield.emissivity, 1.0) for shield in case.shields]
    return exchange(case.surfaces, [first, *shields, second], case.area)
