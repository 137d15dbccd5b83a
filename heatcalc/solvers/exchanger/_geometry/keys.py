"""The keys that every geometric type shares."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from heatcalc.case.containers import Either
from heatcalc.case.fluid import FLUID
from heatcalc.case.pipe import StandardPipe, pipe_key
from heatcalc.case.readers import Choice, non_negative, positive
from heatcalc.case.records import Block, OneOf, Record, all_of, key
from heatcalc.case.solid import Conductor
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.correlations.boiling.flow import FLOW
from heatcalc.correlations.boiling.nucleate import NUCLEATE
from heatcalc.correlations.condensation.inside import IN_TUBE
from heatcalc.correlations.condensation.outside import TUBE, WALL
from heatcalc.correlations.exchanger.chevron_two_phase import PLATE_BOILING, PLATE_CONDENSING
from heatcalc.properties.fluid import Fluid
from heatcalc.solvers.declare import MethodChoice
from heatcalc.solvers.exchanger._thermal.keys import CoefficientByPhase, StreamKeys

_CHANGES = (FLOW, NUCLEATE, PLATE_BOILING, IN_TUBE, TUBE, WALL, PLATE_CONDENSING)


class RatedStream(StreamKeys):
    fluid: Fluid = key(FLUID, "`water` and `steam` describe the inlet")
    h: float | CoefficientByPhase | None = key(
        Either(Block(CoefficientByPhase), positive(d.COEFFICIENT)),
        "your own, on its own surface; in all phases, or in some",
        default=None,
    )
    method: str | None = key(
        MethodChoice(*(name for family in _CHANGES for name in family.names)),
        "for its boiling or condensing",
        default=None,
    )
    nozzle_diameter: float | None = key(
        positive(d.SMALL_LENGTH), "of its nozzles or ports; adds their losses", default=None
    )
    inlet_nozzle_diameter: float | None = key(
        positive(d.SMALL_LENGTH), "in place of nozzle_diameter, at that end", default=None
    )
    outlet_nozzle_diameter: float | None = key(positive(d.SMALL_LENGTH), "likewise", default=None)
    minimum_velocity: float | None = key(positive(d.VELOCITY), "mean, in one phase", default=None)
    maximum_velocity: float | None = key(positive(d.VELOCITY), "likewise", default=None)
    allowed_pressure_drop: float | None = key(
        positive(d.PRESSURE_DIFFERENCE), "the most that it may lose", default=None
    )

    def check(self) -> Iterator[Problem]:
        if (self.minimum_velocity or 0.0) > (self.maximum_velocity or math.inf):
            yield Problem("minimum_velocity", "this is above maximum_velocity. Check both.")

    def nozzle(self, end: str) -> float | None:
        """At the `inlet` or the `outlet`."""
        return getattr(self, f"{end}_nozzle_diameter") or self.nozzle_diameter

    @property
    def has_nozzles(self) -> bool:
        return bool(self.nozzle("inlet") or self.nozzle("outlet"))

    def own_h(self, phase: str | None) -> float | None:
        if isinstance(self.h, CoefficientByPhase):
            return vars(self.h).get(
                {"supercritical": "gas"}.get(phase or "", phase or "liquid").replace("-", "_")
            )
        return self.h


class Service(Record):
    hot: RatedStream = key(Block(RatedStream), "the stream that gives heat")
    cold: RatedStream = key(Block(RatedStream), "the stream that takes it")
    duty: float | None = key(
        positive(d.POWER), "required; an outlet temperature can state it too", default=None
    )


class Diameters(Record):
    """With neither a bore nor a thickness, the wall is thin."""

    outer_diameter: float = key(positive(d.SMALL_LENGTH), "of the bare tube")
    inner_diameter: float | None = key(positive(d.SMALL_LENGTH), "the bore", default=None)
    thickness: float | None = key(positive(d.SMALL_LENGTH), "of its wall", default=None)

    @property
    def bore(self) -> float:
        return self.inner_diameter or self.outer_diameter - 2 * (self.thickness or 0.0)

    def check(self) -> Iterator[Problem]:
        if self.bore >= self.outer_diameter and self.inner_diameter:
            yield Problem("inner_diameter", "this must be less than outer_diameter.")
        if self.bore <= 0:
            yield Problem("thickness", "this leaves no bore. Check it, and outer_diameter.")


class TubeSize(Diameters):
    rules = all_of(OneOf("inner_diameter", "thickness"))


def side_key() -> Any:
    return key(Choice("hot", "cold"), "the stream inside the tubes")


def roughness_key(*, default: float) -> Any:
    return key(non_negative(d.SMALL_LENGTH), "of the bore", default=default)


class Tube(Conductor, TubeSize):
    side: str = side_key()
    length: float = key(positive(d.LENGTH), "heated, of one straight tube")
    roughness: float = roughness_key(default=0.0)
    pipe: StandardPipe | None = pipe_key(
        outer_diameter="outer_diameter", inner_diameter="bore", default=None
    )

    def __post_init__(self) -> None:
        if self.pipe and not (self.material or self.conductivity):
            vars(self)["material"] = self.pipe.material

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if 0 < self.bore <= 2 * self.roughness:
            yield Problem("roughness", "this would fill the bore. Check its unit.")

    @property
    def outer_area(self) -> float:
        return math.pi * self.outer_diameter * self.length

    @property
    def equivalent_thickness(self) -> float:
        """Of a flat wall with the same resistance on the outer surface."""
        return self.outer_diameter / 2 * math.log(self.outer_diameter / self.bore)


def flow_direction_key(*, default: str) -> Any:
    choice = Choice("counterflow", "parallel", aliases={"parallel-flow": "parallel"})
    return key(choice, "of the two streams", default=default)
