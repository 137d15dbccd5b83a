"""Forced flow with buoyancy, once the flow's direction is known."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from heatcalc.case.records import key
from heatcalc.core import dimensions as d
from heatcalc.core.result import Output, Result
from heatcalc.core.wording import figure
from heatcalc.core.working import Working
from heatcalc.correlations.convection.mixed import MIXED, opposing, power_sum
from heatcalc.physics.convection.film import ConvectiveFilm
from heatcalc.physics.convection.free import is_lifted
from heatcalc.solvers.convection._crossflow import Body
from heatcalc.solvers.nested import NestedCase
from heatcalc.solvers.place import FLOW_DIRECTION
from heatcalc.solvers.registry import load_type

MIXED_OUTPUTS = {
    "h_forced": Output(d.COEFFICIENT, "as if there were no buoyancy"),
    "h_free": Output(d.COEFFICIENT, "as if the fluid were still"),
}
_CANCELS = 0.7  # the lesser coefficient over the greater, from which opposed flows separate
_SLIGHT = 0.5  # and below which the lesser adds under 4 %, so that its range hardly matters


def flow_direction_key(*, default: None) -> Any:
    return key(FLOW_DIRECTION, "of the free stream; adds free convection", default=default)


class Modes(NamedTuple):
    """Both coefficients, and how they meet."""

    forced: float
    free: float
    still: float
    n: int
    is_opposed: bool

    @classmethod
    def of(cls, forced: Any, free: float, shape: str, direction: str | None) -> Modes:
        flow, is_along = forced.conditions, direction in ("up", "down")
        still = 2 * flow.conductivity / flow.length if shape == "sphere" else 0.0
        is_opposed = is_along and not is_lifted(direction == "up", "", flow.medium, flow.wall)
        return cls(forced.h, free, still, 3 if shape == "plate" or is_along else 4, is_opposed)

    @property
    def h(self) -> float:
        return opposing(*self[:3]) if self.is_opposed else power_sum(*self[:4])

    def show(self, result: Result) -> None:
        result.results |= {"h_forced": self.forced, "h_free": self.free}
        MIXED.select("opposing" if self.is_opposed else "power-sum").report(result)
        if self.is_opposed and min(self[:2]) > _CANCELS * max(self[:2]):
            message = (
                f"the flow opposes buoyancy, and h_free is {figure(self.free / self.forced)} of "
                "h_forced. The boundary layer then separates, and h may be out by half."
            )
            result.warn("opposing_buoyancy", message)


class BuoyantBody(Body):
    flow_direction: str | None = flow_direction_key(default=None)

    def with_buoyancy(
        self, forced: ConvectiveFilm, shape: str, free_type: str, **sizes: Any
    ) -> ConvectiveFilm:
        if not self.flow_direction:
            return forced
        flow = forced.conditions
        if flow.wall is None:
            flow.refuse("flow_direction", ["Gr"])
        given = {"fluid": self.fluid, "pressure": self.pressure, **sizes}
        nested = NestedCase(
            load_type("convection", free_type), {n: v for n, v in given.items() if v}
        )
        free: Any = nested.film(None, "wall_temperature", "fluid_temperature")(
            flow.wall, flow.medium.temperature
        )
        return MixedFilm(forced, free, Modes.of(forced, free.h, shape, self.flow_direction))


class MixedFilm(ConvectiveFilm):
    def __init__(self, forced: ConvectiveFilm, free: ConvectiveFilm, modes: Modes) -> None:
        self.forced, self.free, self.modes, self.h = forced, free, modes, modes.h
        self.conditions, self.correlation = forced.conditions, forced.correlation

    def show(self, working: Working, misses: Iterable[str] = ()) -> None:
        assert isinstance(working, Result)
        flow, parts = self.conditions, (Working(), Working())
        self.forced.show(parts[0], misses)
        self.free.show(parts[1])
        for part, h in zip(parts, self.modes[:2], strict=True):
            matters = h > _SLIGHT * max(self.modes[:2])
            working.methods += [method if matters else method.unranged() for method in part.methods]
            dropped = ("mixed_convection",) if matters else ("mixed_convection", "out_of_range")
            working.warn_all(notice for notice in part.warnings if notice.code not in dropped)
        working.properties, working.numbers = (
            parts[0].properties,
            parts[1].numbers | parts[0].numbers,
        )
        working.numbers["Nu"] = self.h * flow.length / flow.conductivity
        self.modes.show(working)
