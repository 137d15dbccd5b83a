from __future__ import annotations

from collections.abc import Iterator

from heatcalc.case.pipe import StandardPipe, pipe_key
from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import LENGTH, SMALL_LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.convection.channels import CHANNEL
from heatcalc.correlations.friction import FRICTION, WALL_VISCOSITY
from heatcalc.physics.convection.channel import Section
from heatcalc.solvers.convection._channel import ASSUMPTIONS, Channel, channel_film
from heatcalc.solvers.convection._channel_flow import solve_channel
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits


class Pipe(Channel):
    diameter: float = key(positive(SMALL_LENGTH), "the bore")
    pipe: StandardPipe | None = pipe_key(diameter="bore", default=None)
    coil_diameter: float | None = key(positive(LENGTH), "of a helix's centre line", default=None)
    method: str | None = method_key(CHANNEL, or_own=True, default=None)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.coil_diameter and self.coil_diameter <= self.diameter:
            yield Problem("coil_diameter", "this must be larger than the pipe's diameter.")

    def section(self) -> Section:
        return Section.pipe(self.diameter, self.roughness, self.coil_diameter)


@problem_type(
    Pipe,
    outputs=OUTPUTS,
    families=(CHANNEL, FRICTION, WALL_VISCOSITY),
    assumptions=ASSUMPTIONS,
    film=channel_film,
    suits=Suits.TUBE_INSIDE | Suits.ROUND_PIPE,
    example="""
        fluid: water
        diameter: 25 mm
        length: 3 m
        velocity: 1.5 m/s
        fluid_temperature: 40 degC
        wall_temperature: 70 degC
    """,
)
def solve(case: Pipe) -> Result:
    """Forced flow in a round pipe, straight or coiled."""
    return solve_channel(case)
