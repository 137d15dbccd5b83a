from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from heatcalc.case.readers import Count, Quantity, angle, positive
from heatcalc.case.records import AtMostOne, Block, all_of, key
from heatcalc.case.solid import Conductor
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.declare import Correlation
from heatcalc.correlations.exchanger.chevron import CHEVRON, CHEVRON_FRICTION, sine_enlargement
from heatcalc.correlations.exchanger.chevron_two_phase import (
    PLATE_BOILING,
    PLATE_CONDENSING,
    ChevronMixture,
)
from heatcalc.correlations.exchanger.effectiveness import EFFECTIVENESS
from heatcalc.physics.boiling.formula import BoilingFormula
from heatcalc.physics.convection.external import ExternalFilm
from heatcalc.physics.film import LEAST_DIFFERENCE
from heatcalc.physics.stream import StreamState
from heatcalc.properties.saturation import saturation_of
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.exchanger._geometry.keys import Service, flow_direction_key
from heatcalc.solvers.exchanger._geometry.outputs import OUTPUTS
from heatcalc.solvers.exchanger._geometry.passage import (
    GivenFilm,
    Passage,
    SideFilm,
    forced_result,
    stand_in,
)
from heatcalc.solvers.exchanger._geometry.rating import streams_of
from heatcalc.solvers.exchanger._geometry.report import ASSUMPTIONS, rate_and_report
from heatcalc.solvers.exchanger._geometry.surface import DividingWall, TransferSurface
from heatcalc.solvers.exchanger._thermal.arrangement import COUNTERFLOW, PARALLEL
from heatcalc.solvers.exchanger._thermal.path import Side

_USUAL_ENLARGEMENT = 1.17
_FEW_CHANNELS = 20  # of both streams in one pass; with more, the ends cost under 2 % of the duty


class Plates(Conductor):
    count: int = key(Count(3, 10_000), "with the two end plates, which pass no heat")
    length: float = key(positive(d.LENGTH), "of the corrugated area, along the flow")
    width: float = key(positive(d.LENGTH), "between the gaskets")
    gap: float = key(positive(d.SMALL_LENGTH), "the pressing depth: pitch less thickness")
    thickness: float = key(positive(d.SMALL_LENGTH), "of the sheet")
    chevron_angle: float = key(
        angle(5, 85), "of the furrows from the direction of flow, so 60 is a hard plate"
    )
    enlargement: float | None = key(
        Quantity(d.NUMBER, 1, 2), "developed over projected area; 1.17 if absent", default=None
    )
    wavelength: float | None = key(
        positive(d.SMALL_LENGTH), "of the corrugation, in place of enlargement", default=None
    )

    rules = all_of(AtMostOne("enlargement", "wavelength"))

    @property
    def area_ratio(self) -> float:
        if self.wavelength:
            return sine_enlargement(self.gap, self.wavelength)
        return self.enlargement or _USUAL_ENLARGEMENT

    def check(self) -> Iterator[Problem]:
        if self.area_ratio > 2:
            yield Problem("wavelength", "this is too short for the gap. Check both.")


class PlatePack(Service):
    plates: Plates = key(Block(Plates), "their number, size and material")
    passes: int = key(Count(1, 20), "of each stream", default=1)
    arrangement: str = flow_direction_key(default="counterflow")
    method: str | None = method_key(CHEVRON, or_own=True, default=None)

    def channels(self, name: str) -> int:
        """The cold stream has the odd one."""
        return (self.plates.count - (name == "hot")) // 2

    def check(self) -> Iterator[Problem]:
        if self.channels("hot") < self.passes:
            text = f"{self.plates.count} plates are too few for {self.passes} passes."
            yield Problem("passes", text)


class BetweenPlates(Passage):
    flow_area: float

    def __init__(self, side: Side, case: PlatePack) -> None:
        super().__init__(side)
        self.plates, self.method = case.plates, case.method or "martin"
        self.passes = self.nozzle_pairs = case.passes
        self.flow_area = (
            case.channels(side.name) / case.passes * self.plates.gap * self.plates.width
        )
        self.enlargement = self.plates.area_ratio
        # A correlation of the user's own goes with Martin's diameter and friction.
        self._named = self.method if self.method in CHEVRON.branches else "martin"
        self.diameter = 2 * self.plates.gap / (self.enlargement if self._named == "martin" else 1)

    def flowing(self, local: StreamState, wall: float) -> SideFilm:
        assert local.mass_flow
        medium, wall = self.medium(local, wall)
        mass_flux = local.mass_flow / self.flow_area
        velocity = mass_flux / medium.bulk.density
        film = ExternalFilm(
            CHEVRON,
            self.method,
            medium,
            wall,
            self.diameter,
            velocity,
            chevron_angle=math.degrees(self.plates.chevron_angle),
            enlargement=self.enlargement,
        )
        friction = CHEVRON_FRICTION.select(self._named)

        def friction_factor() -> float:
            return friction.evaluate(film.conditions) * film.wall_friction()

        def drop() -> float:
            heads = friction_factor() * self.passes * self.plates.length / self.diameter
            return heads * mass_flux * velocity / 2

        def show() -> Result:
            result = forced_result("exchanger", "plates", film, friction_factor=friction_factor())
            friction.report(result, film.conditions)
            film.show_wall_friction(result)
            return result

        return SideFilm(film, show, velocity, drop)

    def condensing(self, local: StreamState, subcooling: float) -> SideFilm:
        if (method := self.stream.method) and method not in PLATE_CONDENSING.branches:
            length = self.plates.length
            film = self.changing_phase("vertical-plate", local, subcooling, height=length)
            return stand_in(film, "chevrons")
        keys: dict[str, Any] = {"height": self.plates.length, "method": "nusselt"}
        known = self._mixture(local)
        known.h_still = self.changing_phase("vertical-plate", local, subcooling, **keys).h
        correlation = PLATE_CONDENSING.select("longo")
        return self._two_phase(correlation, known, correlation.evaluate(known))

    def boiling(self, local: StreamState, superheat: float) -> SideFilm:
        method, correlation = self.stream.method, PLATE_BOILING.select("amalfi")
        known = self._mixture(local)
        if method != correlation.name and (method or correlation.lacking(known, "q")):
            return stand_in(self.changing_phase("pool", local, superheat), "chevrons")
        superheat = max(superheat, LEAST_DIFFERENCE)
        flux = BoilingFormula(correlation, known).flux(superheat)
        return self._two_phase(correlation, known, flux / superheat)

    def _mixture(self, local: StreamState) -> ChevronMixture:
        assert local.mass_flow
        saturation = saturation_of(*self.saturation_at(local))
        return ChevronMixture(
            saturation,
            saturation.liquid(),
            G=local.mass_flow / self.flow_area,
            x=local.quality,
            d=2 * self.plates.gap / (self.enlargement if self.side.name == "cold" else 1),
            chevron_angle=math.degrees(self.plates.chevron_angle),
        )

    def _two_phase(self, correlation: Correlation, known: ChevronMixture, h: float) -> SideFilm:
        def show() -> Result:
            result = Result(kind="exchanger", type="plates", results={"h": h})
            result.numbers = {"Re_lo": known.Re_lo, "Pr": known.Pr, "Nu": h * known.d / known.k}
            result.properties["fluid"] = known.describe(known.liquid, correlation.parameters)
            correlation.report(result, known)
            result.warn_all(known.saturation.warnings)
            return result

        return SideFilm(GivenFilm(h), show)


@problem_type(
    PlatePack,
    outputs=OUTPUTS,
    families=(CHEVRON, CHEVRON_FRICTION, PLATE_BOILING, PLATE_CONDENSING, EFFECTIVENESS),
    assumptions=(
        *ASSUMPTIONS,
        "U and area refer to the plates' developed surface.",
        "Both streams make the same number of passes, and there are plates enough for the end "
        "channels not to matter.",
    ),
    example="""
        hot: {fluid: water, mass_flow: 4 kg/s, inlet_temperature: 70 degC}
        cold: {fluid: water, mass_flow: 5 kg/s, inlet_temperature: 15 degC}
        plates:
          count: 41
          length: 0.7 m
          width: 0.25 m
          gap: 2.5 mm
          thickness: 0.5 mm
          chevron_angle: 60 deg
          enlargement: 1.18
          conductivity: 15 W/(m*K)
    """,
)
def solve(case: PlatePack) -> Result:
    """A pack of chevron plates, from its geometry."""
    streams, plates = streams_of(case), case.plates
    surface = TransferSurface(
        BetweenPlates(streams.hot, case),
        BetweenPlates(streams.cold, case),
        DividingWall("plates", plates, plates.thickness),
        (plates.count - 2) * plates.length * plates.width * plates.area_ratio,
        PARALLEL if case.arrangement == "parallel" else COUNTERFLOW,
    )
    result = rate_and_report(surface, streams)[0]
    if not (plates.enlargement or plates.wavelength):
        result.notes.append(f"The plates' enlargement is taken as {_USUAL_ENLARGEMENT}.")
    is_symmetric = plates.count <= 4  # every channel of a stream is then alike
    if not is_symmetric and plates.count - 1 < _FEW_CHANNELS * case.passes:
        message = (
            f"with under {_FEW_CHANNELS} channels in a pass, those at its ends, which have one "
            "heated wall, lower the duty by up to about 6 %. That is not included."
        )
        result.warn("end_effects", message)
    return result
