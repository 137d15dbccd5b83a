from __future__ import annotations

from collections.abc import Iterator

from heatcalc.case.pipe import StandardPipe, pipe_key
from heatcalc.case.readers import Count, positive
from heatcalc.case.records import Block, key
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.convection.channels import CHANNEL
from heatcalc.correlations.exchanger.effectiveness import EFFECTIVENESS
from heatcalc.correlations.exchanger.losses import TWO_PHASE_FRICTION
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.exchanger._geometry.channels import HEADS_PER_BEND, InAnnulus, InTubes
from heatcalc.solvers.exchanger._geometry.keys import Service, Tube, flow_direction_key
from heatcalc.solvers.exchanger._geometry.outputs import OUTPUTS
from heatcalc.solvers.exchanger._geometry.rating import streams_of
from heatcalc.solvers.exchanger._geometry.report import ASSUMPTIONS, rate_and_report
from heatcalc.solvers.exchanger._geometry.surface import DividingWall, TransferSurface
from heatcalc.solvers.exchanger._thermal.arrangement import COUNTERFLOW, PARALLEL

_STRAIGHT = [name for name in CHANNEL.names if name != "gnielinski-coil"]


class InnerTube(Tube):
    count: int = key(Count(), "side by side, each in its own outer pipe", default=1)


class DoublePipe(Service):
    tubes: InnerTube = key(Block(InnerTube), "the inner tube")
    shell_diameter: float = key(positive(SMALL_LENGTH), "the bore of the outer pipe")
    shell_pipe: StandardPipe | None = pipe_key(shell_diameter="bore", default=None)
    sections: int = key(Count(1, 10_000), "straight lengths in series; a hairpin has 2", default=1)
    arrangement: str = flow_direction_key(default="counterflow")
    method: str | None = method_key(*_STRAIGHT, or_own=True, default=None)

    def check(self) -> Iterator[Problem]:
        if self.shell_diameter <= self.tubes.outer_diameter:
            yield Problem("shell_diameter", "this must exceed the inner tube's outer_diameter.")


@problem_type(
    DoublePipe,
    outputs=OUTPUTS,
    families=(TWO_PHASE_FRICTION, EFFECTIVENESS),
    assumptions=(
        *ASSUMPTIONS,
        "The pipes are horizontal, and the annulus is smooth. Each bend between sections mixes "
        "the stream and loses one velocity head.",
    ),
    example="""
        hot: {fluid: water, mass_flow: 0.5 kg/s, inlet_temperature: 80 degC}
        cold: {fluid: water, mass_flow: 0.8 kg/s, inlet_temperature: 15 degC}
        tubes:
          side: hot
          outer_diameter: 25 mm
          inner_diameter: 21 mm
          length: 3 m
          conductivity: 16 W/(m*K)
        shell_diameter: 40 mm
        sections: 4
    """,
)
def solve(case: DoublePipe) -> Result:
    """A tube within a pipe, from its geometry."""
    streams, tube, sections = streams_of(case), case.tubes, case.sections
    inside, outside = streams.inside_and_outside(tube.side)
    route = (tube.count, sections, HEADS_PER_BEND * (sections - 1), case.method)
    surface = TransferSurface.between(
        InTubes(inside, tube, *route),
        InAnnulus(outside, tube, case.shell_diameter, *route),
        DividingWall("tubes", tube, tube.equivalent_thickness),
        tube.count * sections * tube.outer_area,
        PARALLEL if case.arrangement == "parallel" else COUNTERFLOW,
    )
    return rate_and_report(surface, streams)[0]
