from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.case.readers import Choice, Count, positive
from heatcalc.case.records import Needs, OneOf, all_of, key
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.convection.channels import BUNDLE
from heatcalc.correlations.convection.laminar import CIRCLE
from heatcalc.correlations.friction import FRICTION, WALL_VISCOSITY
from heatcalc.physics.convection.channel import Section
from heatcalc.solvers.convection._channel import ASSUMPTIONS, Channel, channel_film
from heatcalc.solvers.convection._channel_flow import solve_channel
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits

_DENSEST_PACKING = math.pi / math.sqrt(12)


class AlongBundle(Channel):
    diameter: float = key(positive(SMALL_LENGTH), "the outside of each tube")
    tubes: int | None = key(Count(), "how many; without it, results are for one", default=None)
    shell_diameter: float | None = key(positive(SMALL_LENGTH), "the shell's bore", default=None)
    pitch: float | None = key(positive(SMALL_LENGTH), "in a bundle with no shell", default=None)
    layout: str = key(Choice("triangular", "square"), "of the pitch", default="triangular")
    method: str | None = method_key(BUNDLE, or_own=True, default=None)

    rules = all_of(
        OneOf("shell_diameter", "pitch"),
        Needs("shell_diameter", "tubes"),
        Needs("mass_flow", "tubes"),
        Needs("volume_flow", "tubes"),
    )

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.pitch and self.pitch <= self.diameter:
            yield Problem("pitch", "the tubes would overlap. This must exceed their diameter.")
        if self.shell_diameter and self.tubes:
            filled = self.tubes * (self.diameter / self.shell_diameter) ** 2
            if filled >= (_DENSEST_PACKING if self.tubes > 1 else 1):
                yield Problem("tubes", "so many tubes do not fit in shell_diameter.")

    def section(self) -> Section:
        tubes = self.tubes or 1
        heated, blocked = tubes * math.pi * self.diameter, tubes * math.pi * self.diameter**2 / 4
        if shell := self.shell_diameter:
            area, wetted = math.pi * shell**2 / 4 - blocked, heated + math.pi * shell
        else:
            cell = (self.pitch or 0.0) ** 2 * (1 if self.layout == "square" else math.sqrt(3) / 2)
            area, wetted = tubes * cell - blocked, heated
        return Section(area, 4 * area / wetted, heated, CIRCLE, self.roughness, BUNDLE)


@problem_type(
    AlongBundle,
    outputs=OUTPUTS,
    families=(BUNDLE, FRICTION, WALL_VISCOSITY),
    assumptions=(*ASSUMPTIONS, "The tubes are heated and the shell is not. There are no baffles."),
    film=channel_film,
    suits=Suits.TUBE_OUTSIDE,
    example="""
        fluid: water
        diameter: 20 mm
        tubes: 19
        shell_diameter: 140 mm
        length: 3 m
        mass_flow: 8 kg/s
        fluid_temperature: 50 degC
        wall_temperature: 70 degC
    """,
)
def solve(case: AlongBundle) -> Result:
    """Forced flow along the outside of a tube bundle."""
    return solve_channel(case)
