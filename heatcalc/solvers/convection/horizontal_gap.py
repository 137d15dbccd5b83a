from __future__ import annotations

from heatcalc.case.readers import Choice, positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import AREA, SMALL_LENGTH
from heatcalc.core.result import Result
from heatcalc.correlations.convection.gaps import HORIZONTAL_GAP
from heatcalc.physics.convection.free import GapFilm
from heatcalc.solvers.convection._gap import ASSUMPTIONS, Gap, solve_gap
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits


class HorizontalGap(Gap):
    gap: float = key(positive(SMALL_LENGTH), "between the walls")
    heated_from: str | None = key(
        Choice("below", "above"), "where the hot wall is; below if absent", default=None
    )
    area: float | None = key(positive(AREA), "of one wall", default=None)
    method: str | None = method_key(HORIZONTAL_GAP, or_own=True, default=None)


def film(case: HorizontalGap, hot: float, cold: float) -> GapFilm:
    fluid = case.enclosed(hot, cold, case.gap)
    is_stable = (case.heated_from == "above") == (fluid.state.expansion > 0)
    return GapFilm(HORIZONTAL_GAP, case.method or "hollands", fluid, case.radiation(), is_stable)


@problem_type(
    HorizontalGap,
    outputs=OUTPUTS,
    families=(HORIZONTAL_GAP,),
    assumptions=(*ASSUMPTIONS, "The walls are wide compared with the gap."),
    film=film,
    suits=Suits.PLANE_GAP,
    example="""
        fluid: air
        gap: 40 mm
        heated_from: below
        hot_temperature: 70 degC
        cold_temperature: 30 degC
    """,
)
def solve(case: HorizontalGap) -> Result:
    """A closed gap between two horizontal walls."""
    result = solve_gap(case, film, Extent(case.area))
    if case.heated_from is None:
        result.warn("assumed_orientation", "the hot wall is taken to be below. Give heated_from.")
    return result
