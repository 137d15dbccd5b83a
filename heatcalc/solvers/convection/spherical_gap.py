from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.convection.gaps import SPHERICAL_GAP, shell_rayleigh
from heatcalc.physics.convection.free import GapFilm
from heatcalc.solvers.convection._gap import ASSUMPTIONS, Gap, solve_gap
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits


class SphericalGap(Gap):
    inner_diameter: float = key(positive(SMALL_LENGTH), "the outside of the inner sphere")
    outer_diameter: float = key(positive(SMALL_LENGTH), "the inside of the outer one")
    method: str | None = method_key(SPHERICAL_GAP, or_own=True, default=None)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.outer_diameter <= self.inner_diameter:
            yield Problem("outer_diameter", "this must be larger than inner_diameter.")

    def area_ratios(self) -> tuple[float, float]:
        ratio = self.inner_diameter / self.outer_diameter
        return ratio**2, ratio


def film(case: SphericalGap, hot: float, cold: float) -> GapFilm:
    inner, outer = case.inner_diameter, case.outer_diameter
    fluid = case.enclosed(hot, cold, (outer - inner) / 2)
    fluid.Ra_s = shell_rayleigh(fluid.Ra, inner / outer)
    return GapFilm(SPHERICAL_GAP, case.method or "raithby-hollands", fluid, case.radiation())


@problem_type(
    SphericalGap,
    outputs=OUTPUTS,
    families=(SPHERICAL_GAP,),
    assumptions=(*ASSUMPTIONS, "Either sphere may be the hot one. Fluxes are on the area π D d."),
    film=film,
    suits=Suits.SPHERE_GAP | Suits.SPHERICAL,
    example="""
        fluid: air
        inner_diameter: 200 mm
        outer_diameter: 300 mm
        hot_temperature: 320 K
        cold_temperature: 280 K
    """,
)
def solve(case: SphericalGap) -> Result:
    """A closed gap between two concentric spheres."""
    return solve_gap(case, film, Extent(math.pi * case.inner_diameter * case.outer_diameter))
