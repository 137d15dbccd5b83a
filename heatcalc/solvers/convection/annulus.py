from __future__ import annotations

from collections.abc import Iterator

from heatcalc.case.readers import Choice, positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.convection.annuli import ANNULUS
from heatcalc.correlations.friction import FRICTION, WALL_VISCOSITY
from heatcalc.physics.convection.channel import Section
from heatcalc.solvers.convection._channel import ASSUMPTIONS, Channel, channel_film
from heatcalc.solvers.convection._channel_flow import solve_channel
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits


class Annulus(Channel):
    inner_diameter: float = key(positive(SMALL_LENGTH), "the outside of the inner tube")
    outer_diameter: float = key(positive(SMALL_LENGTH), "the bore of the outer tube")
    heated_wall: str = key(
        Choice("inner", "outer", "both"), "the other wall is insulated", default="inner"
    )
    method: str | None = method_key(ANNULUS, or_own=True, default=None)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.outer_diameter <= self.inner_diameter:
            yield Problem("outer_diameter", "this must be larger than inner_diameter.")

    def section(self) -> Section:
        inner, outer = self.inner_diameter, self.outer_diameter
        return Section.annulus(inner, outer, self.heated_wall, self.roughness)


@problem_type(
    Annulus,
    outputs=OUTPUTS,
    families=(ANNULUS, FRICTION, WALL_VISCOSITY),
    assumptions=(*ASSUMPTIONS, "The tubes are concentric."),
    film=channel_film,
    suits=Suits.TUBE_INSIDE | Suits.TUBE_OUTSIDE,
    example="""
        fluid: water
        inner_diameter: 25 mm
        outer_diameter: 40 mm
        length: 6 m
        mass_flow: 0.8 kg/s
        fluid_temperature: 30 degC
        wall_temperature: 55 degC
    """,
)
def solve(case: Annulus) -> Result:
    """Forced flow between two concentric tubes."""
    return solve_channel(case)
