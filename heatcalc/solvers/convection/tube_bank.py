from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.correlations.convection.bank_drag import BANK_FRICTION, BankDrag
from heatcalc.correlations.convection.banks import TUBE_BANK
from heatcalc.correlations.convection.bodies import OBLIQUE
from heatcalc.correlations.declare import Correlation
from heatcalc.correlations.friction import WALL_VISCOSITY
from heatcalc.physics.convection.external import TubeFilm
from heatcalc.physics.convection.film import ForcedFilm
from heatcalc.properties.medium import Medium
from heatcalc.solvers.convection._bank import Bank, bank_film, solve_bank
from heatcalc.solvers.convection._crossflow import ASSUMPTIONS, degrees_across, flow_angle_key
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits

_WIDEST_PITCH = 3  # diameters; where Grimison's measurements on banks end
_CLOSEST_INLINE = 1.2  # diameters between rows, in the data on friction
_OBLIQUE_DROP = "the flow is oblique, and gaddis-gnielinski is for its part across the tubes only."
_SLOWEST_INLINE = 2000
_SLOW_INLINE = (
    f"Re is below {_SLOWEST_INLINE}, where fluid can lie still between inline tubes. Kays and "
    "London measured as little as 0.4 of this h there, in air."
)


class TubeBank(Bank):
    flow_angle: float | None = flow_angle_key(default=None)
    method: str | None = method_key(TUBE_BANK, or_own=True, default=None)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.nearest_neighbour() <= self.diameter:
            text = "the tubes would touch. Check this, longitudinal_pitch and the diameter."
            yield Problem("transverse_pitch", text)

    @property
    def crossing(self) -> float:
        return math.sin(self.flow_angle) if self.flow_angle else 1.0

    def film_at(self, medium: Medium, wall: float | None, gap_velocity: float) -> TubeFilm:
        across = self.transverse_pitch
        return TubeFilm(
            TUBE_BANK,
            self.method or "zukauskas",
            medium,
            wall,
            self.diameter,
            gap_velocity,
            angle=degrees_across(self.flow_angle),
            staggered=self.staggered,
            rows=self.rows,
            s_t_over_d=across / self.diameter if across else None,
            s_t_over_s_l=across / (self.longitudinal_pitch or across) if across else None,
        )

    def drag(self, Re: float) -> tuple[Correlation, BankDrag, list[str]]:
        assert self.transverse_pitch and self.longitudinal_pitch
        drag = BankDrag(
            Re=Re,
            rows=self.rows,
            staggered=self.staggered,
            s_t_over_d=self.transverse_pitch / self.diameter,
            s_l_over_d=self.longitudinal_pitch / self.diameter,
        )
        misses = [] if math.isclose(self.crossing, 1) else [_OBLIQUE_DROP]
        if not self.staggered and drag.s_l_over_d < _CLOSEST_INLINE:
            misses.append(f"inline rows are under {_CLOSEST_INLINE} diameters apart.")
        return BANK_FRICTION.select("gaddis-gnielinski"), drag, misses

    def misses(self, film: ForcedFilm) -> Iterator[str]:
        widest = max(self.transverse_pitch or 0.0, self.longitudinal_pitch or 0.0) / self.diameter
        if round(widest, 9) > _WIDEST_PITCH:
            yield (
                f"a pitch is {figure(widest)} diameters. Above {_WIDEST_PITCH} the tubes begin to "
                "act as single cylinders, so compare with the type `cylinder`."
            )
        if not self.staggered and film.conditions.Re < _SLOWEST_INLINE:
            yield _SLOW_INLINE


@problem_type(
    TubeBank,
    outputs=OUTPUTS,
    families=(TUBE_BANK, OBLIQUE, BANK_FRICTION, WALL_VISCOSITY),
    assumptions=(*ASSUMPTIONS, "Without pitches, a staggered bank is equilateral."),
    film=bank_film,
    suits=Suits.TUBE_OUTSIDE | Suits.PIN,
    example="""
        fluid: air
        layout: staggered
        diameter: 25 mm
        rows: 8
        transverse_pitch: 50 mm
        longitudinal_pitch: 45 mm
        velocity: 4 m/s
        fluid_temperature: 30 degC
        wall_temperature: 90 degC
    """,
)
def solve(case: TubeBank) -> Result:
    """Forced flow across a bank of plain tubes."""
    result = solve_bank(case)
    if case.rows is None:
        result.notes.append("With no `rows`, h is that of a deep bank. The first rows have less.")
    return result
