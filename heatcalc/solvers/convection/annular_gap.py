from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import LENGTH, SMALL_LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.convection.gaps import ANNULAR_GAP, annulus_rayleigh
from heatcalc.physics.convection.free import GapFilm
from heatcalc.solvers.convection._gap import ASSUMPTIONS, Gap, solve_gap
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits


class AnnularGap(Gap):
    inner_diameter: float = key(positive(SMALL_LENGTH), "the outside of the inner tube")
    outer_diameter: float = key(positive(SMALL_LENGTH), "the bore of the outer tube")
    length: float | None = key(positive(LENGTH), "along the axis", default=None)
    method: str | None = method_key(ANNULAR_GAP, or_own=True, default=None)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.outer_diameter <= self.inner_diameter:
            yield Problem("outer_diameter", "this must be larger than inner_diameter.")

    @property
    def mean_diameter(self) -> float:
        inner, outer = self.inner_diameter, self.outer_diameter
        return (outer - inner) / math.log(outer / inner)

    def area_ratios(self) -> tuple[float, float]:
        return self.inner_diameter / self.outer_diameter, self.inner_diameter / self.mean_diameter


def film(case: AnnularGap, hot: float, cold: float) -> GapFilm:
    inner, outer = case.inner_diameter, case.outer_diameter
    fluid = case.enclosed(hot, cold, (outer - inner) / 2)
    fluid.Ra_c = annulus_rayleigh(fluid.Ra, inner / outer)
    return GapFilm(ANNULAR_GAP, case.method or "raithby-hollands", fluid, case.radiation())


@problem_type(
    AnnularGap,
    outputs=OUTPUTS,
    families=(ANNULAR_GAP,),
    assumptions=(*ASSUMPTIONS, "Either tube may be the hot one. Fluxes are on the log-mean area."),
    film=film,
    suits=Suits.CYLINDER_GAP | Suits.SPHERE_GAP | Suits.ANNULAR,
    example="""
        fluid: air
        inner_diameter: 100 mm
        outer_diameter: 140 mm
        hot_temperature: 120 degC
        cold_temperature: 35 degC
    """,
)
def solve(case: AnnularGap) -> Result:
    """A closed gap between two horizontal concentric tubes."""
    return solve_gap(case, film, Extent.of_tube(math.pi * case.mean_diameter, case.length))
