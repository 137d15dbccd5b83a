from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.case.readers import Choice, positive
from heatcalc.case.records import key
from heatcalc.case.solid import Conductor
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.convection.bank_drag import FINNED_FRICTION, BankDrag
from heatcalc.correlations.convection.banks import FINNED_BANK
from heatcalc.correlations.declare import Correlation
from heatcalc.correlations.fins import EFFICIENCY
from heatcalc.correlations.friction import WALL_VISCOSITY
from heatcalc.physics.convection.external import FinnedBankFilm, FinnedTube
from heatcalc.physics.fins import FinnedSurface
from heatcalc.properties.medium import Medium
from heatcalc.solvers.convection._bank import Bank, bank_film, solve_bank
from heatcalc.solvers.convection._crossflow import ASSUMPTIONS
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits

_NO_EFFICIENCY = (
    "h and the flux are for surface at the wall temperature. The fins' efficiency is not "
    "included: give their `material` or `conductivity`."
)


class FinnedTubeBank(Conductor, Bank):
    fin_height: float = key(positive(SMALL_LENGTH), "from the tube to the fin's edge")
    fin_thickness: float = key(positive(SMALL_LENGTH), "mean")
    fin_pitch: float = key(positive(SMALL_LENGTH), "centre to centre")
    fin_shape: str = key(Choice("round", "square"), "of each fin", default="round")
    method: str | None = method_key(FINNED_BANK, or_own=True, default=None)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.fin_pitch <= self.fin_thickness:
            yield Problem("fin_pitch", "this must exceed fin_thickness, or no gap is left.")
        if self.nearest_neighbour() < (self.diameter + 2 * self.fin_height) * (1 - 1e-9):
            text = "the fins would overlap. Check this, longitudinal_pitch and fin_height."
            yield Problem("transverse_pitch", text)

    @property
    def tube(self) -> FinnedTube:
        fins = self.fin_height, self.fin_thickness, self.fin_pitch
        return FinnedTube(self.diameter, *fins, self.fin_shape == "square")

    @property
    def surface(self) -> FinnedSurface:
        """A square fin counts as a round one of the same area."""
        radius, height = self.diameter / 2, self.fin_height
        if self.fin_shape == "square":
            height = 2 * (radius + height) / math.sqrt(math.pi) - radius
        fins = FinnedSurface.annular(radius, height, self.fin_thickness, self.fin_pitch)
        return fins.with_square_rims()

    @property
    def blockage(self) -> float:
        return self.tube.blockage

    @property
    def perimeter(self) -> float:
        return math.pi * self.diameter * self.surface.area

    def film_at(self, medium: Medium, wall: float | None, gap_velocity: float) -> FinnedBankFilm:
        arranged = self.tube, self.staggered, self.rows
        return FinnedBankFilm(*arranged, self.method, medium, wall, gap_velocity)

    def drag(self, Re: float) -> tuple[Correlation, BankDrag, list[str]]:
        assert self.rows and self.transverse_pitch and self.longitudinal_pitch
        pitches = self.transverse_pitch, self.longitudinal_pitch
        drag = self.tube.drag(Re, self.rows, *pitches, self.surface.area, self.open_share())
        is_usual = self.staggered and self.fin_shape == "round"
        misses = [] if is_usual else ["esdu-high-fin is for staggered banks with round fins."]
        return FINNED_FRICTION.select("esdu-high-fin"), drag, misses

    def fin_conductivity(self, wall: float | None) -> float | None:
        if not (self.material or self.conductivity):
            return None
        return self.curve("conductivity").clamped(wall or self.fluid_temperature or 0.0)

    def efficiency(self, h: float, wall: float | None) -> float:
        conductivity = self.fin_conductivity(wall)
        return self.surface.overall_efficiency(h, conductivity) if conductivity else 1.0


@problem_type(
    FinnedTubeBank,
    outputs=OUTPUTS,
    families=(FINNED_BANK, FINNED_FRICTION, WALL_VISCOSITY, EFFICIENCY),
    assumptions=(*ASSUMPTIONS, "The wall is the fins' roots. The flux is on all of the surface."),
    film=bank_film,
    suits=Suits.TUBE_OUTSIDE | Suits.FINNED_TUBE,
    example="""
        fluid: air
        layout: staggered
        diameter: 25 mm
        fin_height: 12 mm
        fin_thickness: 0.4 mm
        fin_pitch: 2.5 mm
        gap_velocity: 5 m/s
        fluid_temperature: 35 degC
    """,
)
def solve(case: FinnedTubeBank) -> Result:
    """Forced flow across a bank of finned tubes."""
    result = solve_bank(case)
    h, method = result.results["h"], result.methods[0].name
    wall = case.wall_temperature or result.results.get("wall_temperature")
    if conductivity := case.fin_conductivity(wall):
        result.results["fin_efficiency"] = case.surface.fin_efficiency(h, conductivity)
        case.surface.correlation.report(result)
        result.warn_all(case.surface.cautions(h, conductivity))
        result.warn_all(case.cautions(wall, wall) if wall else ())
    elif case.inlet_temperature or result.results.get("heat_rate"):
        result.warn("ideal_fins", _NO_EFFICIENCY)
    else:
        result.notes.append(_NO_EFFICIENCY)
    if case.rows:
        result.notes.append(f"{method} has no row factor: h is that of a deep bank.")
    return result
