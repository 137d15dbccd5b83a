from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from heatcalc.case.readers import positive
from heatcalc.case.records import AtMostOne, Needs, all_of, key
from heatcalc.core.dimensions import LENGTH, SMALL_LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.fins import EFFICIENCY
from heatcalc.physics.single_fin import Fin, straight_fin
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.fin._array import (
    WallOrTubeCase,
    add_array,
    check_channels,
    overcrowding,
    too_close,
)
from heatcalc.solvers.fin._case import FinLength, following_inlet, missing_size, tip_condition
from heatcalc.solvers.fin._fin import ASSUMPTIONS, solve_fin
from heatcalc.solvers.fin._outputs import OUTPUTS
from heatcalc.solvers.fin._straight import profile_key, sizes_along, warn_if_stubby


class StraightFin(WallOrTubeCase):
    advice: ClassVar = dict.fromkeys(
        ("base_width", "fin_height", "fan", "power", "heat_rate"),
        "For a whole heat sink, use `type: heat-sink`.",
    )

    profile: str = profile_key(default="rectangular")
    thickness: float = key(positive(SMALL_LENGTH), "at the base")
    length: float | None = key(FinLength(), "from base to tip", default=None)
    width: float | None = key(
        positive(LENGTH), "along the base; tube_length, or per metre, if absent", default=None
    )
    fin_pitch: float | None = key(
        positive(SMALL_LENGTH), "centre to centre on a wall, in place of count", default=None
    )

    rules = all_of(
        AtMostOne("count", "fin_pitch"),
        AtMostOne("tube_diameter", "fin_pitch"),
        Needs("base_area", "count", "fin_pitch"),
        Needs("tube_diameter", "count"),
    )

    @property
    def span(self) -> float | None:
        return self.width or self.tube_length

    def check(self) -> Iterator[Problem]:
        if self.profile != "rectangular" and self.tip not in (None, "convective", "insulated"):
            yield Problem("tip", f"a {self.profile} fin ends in an edge, not a tip. Remove this.")
        yield from missing_size("length", self.length, self.tip)
        yield from too_close(self.fin_pitch, self.thickness)
        if self.base_area and self.count and not self.width:
            yield Problem("width", "this is missing, and count with base_area needs it.")
        elif self.width and self.tube_length and self.width > self.tube_length * (1 + 1e-9):
            yield Problem("width", "fins along a tube do not fit if this exceeds tube_length.")
        else:
            span = self.span or 1.0
            yield from overcrowding(self.count, self.thickness * span, self.base(span))


@problem_type(
    StraightFin,
    outputs=OUTPUTS,
    families=(EFFICIENCY,),
    assumptions=(*ASSUMPTIONS, "The narrow edges of a rectangular fin convect, if it has a width."),
    example="""
        thickness: 2 mm
        length: 30 mm
        width: 100 mm
        material: aluminium
        h: 40 W/m2K
        base_temperature: 80 degC
        fluid_temperature: 25 degC
        count: 12
        base_area: 100 cm^2
    """,
)
@following_inlet
def solve(case: StraightFin) -> Result:
    """A rectangular, triangular or parabolic fin, or an array of them on a wall or along a tube."""
    tip, width = tip_condition(case.tip), case.span

    def fin_at(h: float, k: float) -> Fin:
        return straight_fin(h, k, case.profile, tip, case.thickness, case.length, width, edges=True)

    result, working = solve_fin(case, fin_at, sizes_along(width), case.tip, case.contact_resistance)
    if case.profile != "rectangular":
        warn_if_stubby(result, case.profile, working.fin, width)
    count, base = case.count or 1.0, case.base(width or 1.0)
    if case.fin_pitch:
        base = case.base_area or 1.0
        count = base / (case.fin_pitch * (width or 1.0))
        add_array(
            result,
            case,
            working,
            count,
            base,
            "total_heat_rate" if case.base_area else "total_heat_flux",
        )
    elif case.count:
        name = "total_heat_rate" if width else "total_heat_rate_per_length"
        add_array(result, case, working, count, base, name)
    check_channels(result, case, working, count, base, width)
    return result
