from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.core.result import Output, Result
from heatcalc.physics.geometry import CYLINDER
from heatcalc.solvers.conduction._wall import (
    ASSUMPTIONS,
    CURVED_OUTPUTS,
    SteadyWall,
    solve_wall,
    wall_outputs,
)
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.pipe_layers import OnPipe


class PipeWall(OnPipe, SteadyWall):
    geometry = CYLINDER
    advice: ClassVar = {
        "outer_diameter": "Give the diameter under the first layer as `inner_diameter: ...`, or "
        "name a standard `pipe`."
    }

    inner_diameter: float = key(positive(d.SMALL_LENGTH), "the bore, where the first layer starts")
    length: float | None = key(positive(d.LENGTH), "gives heat_rate", default=None)

    def check(self) -> Iterator[Problem]:
        return self.as_typed(SteadyWall.check(self))


@problem_type(
    PipeWall,
    outputs=wall_outputs(
        d.LENGTH_RESISTANCE,
        heat_rate_per_length=Output(d.POWER_PER_LENGTH, "from inside to outside"),
        **CURVED_OUTPUTS,
    ),
    assumptions=ASSUMPTIONS,
    example="""
        inner_diameter: 102.3 mm
        layers:
          - {material: steel-p235gh, thickness: 6 mm}
          - {name: lagging, thickness: 50 mm, conductivity: 0.045 W/mK}
        inside: {fluid_temperature: 180 degC, h: 2000 W/m2K}
        outside:
          fluid_temperature: 20 degC
          emissivity: 0.9
          convection: {type: free-horizontal-cylinder, fluid: air}
    """,
)
def solve(case: PipeWall) -> Result:
    """A pipe or round vessel of layers, such as a lagged line."""
    with case.errors_as_typed():
        return solve_wall(case, case.inner_diameter / 2, case.length)
