from __future__ import annotations

from heatcalc.case.readers import positive
from heatcalc.case.records import Needs, all_of, key
from heatcalc.core.dimensions import LENGTH, SMALL_LENGTH
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.correlations.convection.gaps import VERTICAL_GAP
from heatcalc.physics.convection.free import GapFilm
from heatcalc.solvers.convection._gap import ASSUMPTIONS, Gap, solve_gap
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits

_SQUAT = 5  # H/δ below which the floor and roof of the gap hold back a tenth of the radiation


class VerticalGap(Gap):
    gap: float = key(positive(SMALL_LENGTH), "between the walls")
    height: float | None = key(positive(LENGTH), "of the gap; tall if absent", default=None)
    width: float | None = key(positive(LENGTH), "of the walls", default=None)
    method: str | None = method_key(VERTICAL_GAP, or_own=True, default=None)

    rules = all_of(Needs("width", "height"))

    @property
    def aspect(self) -> float | None:
        return None if self.height is None else self.height / self.gap


def film(case: VerticalGap, hot: float, cold: float) -> GapFilm:
    aspect = case.aspect
    fluid = case.enclosed(hot, cold, case.gap, H_over_gap=aspect)
    tall = "macgregor-emery" if aspect and fluid.Pr > 1 else "iso-15099"
    default = "catton" if aspect and aspect <= 10 else tall
    return GapFilm(VERTICAL_GAP, case.method or default, fluid, case.radiation())


@problem_type(
    VerticalGap,
    outputs=OUTPUTS,
    families=(VERTICAL_GAP,),
    assumptions=(*ASSUMPTIONS, "Radiation is as between infinite plates."),
    film=film,
    suits=Suits.PLANE_GAP | Suits.CYLINDER_GAP,
    example="""
        fluid: argon
        gap: 16 mm
        height: 1.2 m
        hot_temperature: 17 degC
        cold_temperature: 2 degC
        emissivity: [0.04, 0.84]
    """,
)
def solve(case: VerticalGap) -> Result:
    """A closed gap between two vertical walls."""
    aspect = case.aspect
    area = case.width and case.height and case.width * case.height
    result = solve_gap(case, film, Extent(area))
    if result.results.get("radiative_flux") and aspect and aspect < _SQUAT:
        message = (
            f"H/δ is {figure(aspect)}, and radiation is taken as between infinite plates, which "
            f"overstates it below {_SQUAT}."
        )
        result.warn("out_of_range", message)
    return result
