"""The keys of a plate in forced flow, its film, and the values at one place on it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from heatcalc.case.containers import ListOf
from heatcalc.case.readers import Choice, Flag, non_negative, positive
from heatcalc.case.records import AtMostOne, Needs, all_of, key
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.core.result import Profile, Result
from heatcalc.core.wording import figure
from heatcalc.correlations.convection.bodies import PLATE, PLATE_START
from heatcalc.correlations.convection.conditions import PLATE_TRANSITION
from heatcalc.physics.convection import boundary_layer
from heatcalc.physics.convection.external import ExternalFilm
from heatcalc.physics.convection.film import ConvectiveFilm, medium_of
from heatcalc.solvers.convection._mixed import BuoyantBody
from heatcalc.solvers.convection._surface import surface_state
from heatcalc.solvers.declare import method_key

_STRETCH = 1e-6  # of the distance, over which a local h is taken
_PROFILE_POINTS = 50


class Plate(BuoyantBody):
    length: float = key(positive(d.LENGTH), "along the flow")
    width: float | None = key(positive(d.LENGTH), "across the flow", default=None)
    position: tuple[float, ...] | None = key(
        ListOf(non_negative(d.LENGTH), maximum=2, or_one=True),
        "from the leading edge, for local values; two make a strip",
        default=None,
    )
    unheated_length: float = key(non_negative(d.LENGTH), "before the heated part", default=0.0)
    tripped: bool = key(Flag(), "turbulent from the leading edge", default=False)
    transition_reynolds: float | None = key(non_negative(d.NUMBER), "5e5 if absent", default=None)
    facing: str | None = key(
        Choice("up", "down"), "in a horizontal flow; on edge, `width` high, if absent", default=None
    )
    method: str | None = method_key(PLATE, or_own=True, default=None)

    rules = all_of(AtMostOne("tripped", "transition_reynolds"), Needs("facing", "flow_direction"))

    @property
    def transition(self) -> float | None:
        return 0.0 if self.tripped else self.transition_reynolds

    @property
    def has_own_start(self) -> bool:
        return bool(self.unheated_length) or self.transition is not None

    def check(self) -> Iterator[Problem]:
        if self.unheated_length >= self.length:
            yield Problem("unheated_length", "this leaves nothing heated. `length` includes it.")
        if self.has_own_start and self.method not in (None, "pohlhausen"):
            text = "this has no unheated start, and sets its own transition. Remove it."
            yield Problem("method", text)
        if ends := self.position:
            if (
                not (self.unheated_length < ends[-1] <= self.length * (1 + 1e-9))
                or ends[0] < self.unheated_length
            ):
                yield Problem("position", "this must lie on the heated part of the plate.")
            elif ends[1:] and ends[0] >= ends[1]:
                yield Problem("position", "a strip must run from a lower position to a higher one.")
        if self.flow_direction == "horizontal" and not self.width:
            yield Problem("width", "this is missing, and buoyancy across the flow depends on it.")
        if self.facing and self.flow_direction != "horizontal":
            yield Problem("facing", "a plate stands if the flow goes up or down. Remove this.")


def _forced(case: Plate, wall: float | None, fluid: float, length: float) -> ExternalFilm:
    flow = medium_of(case.fluid, fluid, case.pressure), wall, length, case.velocity
    if case.has_own_start:
        start: dict[str, Any] = {
            "Re_transition": case.transition,
            "unheated": case.unheated_length / length,
        }
        return ExternalFilm(PLATE_START, "boundary-layer", *flow, **start)
    usual = ExternalFilm(PLATE, case.method or "pohlhausen", *flow)
    is_metal = case.method is None and usual.conditions.Pr < 0.6
    if is_metal and usual.conditions.Re <= PLATE_TRANSITION:
        return ExternalFilm(PLATE, "churchill-ozoe", *flow)
    return usual


def plate_film(
    case: Plate, wall: float | None, fluid: float, length: float = 0.0
) -> ConvectiveFilm:
    """The mean up to `length`, or over the whole."""
    forced = _forced(case, wall, fluid, length := length or case.length)
    if not case.flow_direction:
        return forced
    heated = length - case.unheated_length
    if case.facing:
        sizes = {"facing": case.facing, "length": heated, "width": case.width}
        return case.with_buoyancy(forced, "plate", "free-horizontal-plate", **sizes)
    height = case.width if case.flow_direction == "horizontal" else heated
    return case.with_buoyancy(forced, "plate", "free-vertical-plate", height=height)


def _local_film(case: Plate, wall: float | None, ends: tuple[float, ...]) -> ConvectiveFilm:
    """From how the heat that has passed grows along the plate."""
    fluid, unheated, end = case.fluid_temperature, case.unheated_length, ends[-1]
    start = ends[0] if ends[1:] else end - _STRETCH * (end - unheated)
    film = plate_film(case, wall, fluid, end)
    before = (
        (start - unheated) * plate_film(case, wall, fluid, start).h if start > unheated else 0.0
    )
    h = ((end - unheated) * film.h - before) / (end - start)
    if case.heat_flux is not None:
        h *= boundary_layer.under_flux(_forced(case, wall, fluid, end).regime() == "laminar")
    return film.with_h(h)


def add_local_values(result: Result, case: Plate, ends: tuple[float, ...]) -> None:
    wall = case.wall_temperature
    state = surface_state(
        lambda t: _local_film(case, t, ends), case.ambient(), wall, case.heat_flux
    )
    forced = _forced(case, state.wall, case.fluid_temperature, ends[-1])
    flow, is_laminar = forced.conditions, forced.regime() == "laminar"
    layer = boundary_layer.at(flow.Re, flow.Pr, ends[-1], case.unheated_length, is_laminar)
    density, strip = flow.state.values.get("density"), ends[-1] - ends[0]
    local: dict[str, Any] = {
        "h_local": state.film.h,
        "heat_flux_local": None if wall is None else state.flux,
        "heat_rate_local": state.flux * strip * case.width
        if strip and case.width and state.flux
        else None,
        "wall_temperature_local": state.wall if wall is None else None,
        "boundary_layer_thickness": layer.thickness,
        "thermal_layer_thickness": layer.thermal,
        "wall_shear_stress": density and layer.friction * density * case.velocity**2 / 2,
    }
    turn = (PLATE_TRANSITION if case.transition is None else case.transition) / flow.Re * ends[-1]
    is_usual = case.method in (None, "pohlhausen")
    local["transition_position"] = turn if 0 < turn < case.length and is_usual else None
    result.results = local | result.results
    result.numbers |= {
        "Re_x": flow.Re,
        "Nu_x": state.film.h * ends[-1] / flow.conductivity,
        "Cf_x": layer.friction,
    }
    regime = "laminar" if is_laminar else "turbulent"
    result.notes.append(f"At {figure(ends[-1])} m the boundary layer is {regime}.")
    known = {notice.code for notice in result.warnings}
    for miss in forced.correlation.misses(flow) if "out_of_range" not in known else ():
        result.warn("out_of_range", f"at this position, {miss}")
    heated = case.length - case.unheated_length
    along = [
        case.unheated_length + heated * (n + 1) / _PROFILE_POINTS for n in range(_PROFILE_POINTS)
    ]
    columns = {"position": along, "h_local": [_local_film(case, state.wall, (x,)).h for x in along]}
    result.profiles["local"] = Profile(
        columns, point={"position": sum(ends) / len(ends), "h_local": state.film.h}
    )
