"""Solves a channel: at a given bulk temperature, or from its inlet to its outlet."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from heatcalc.case.records import changed
from heatcalc.core.errors import CaseError, SolveError
from heatcalc.core.result import Result
from heatcalc.core.working import Supply
from heatcalc.correlations.features import Feature
from heatcalc.physics.convection.channel import ChannelFilm
from heatcalc.physics.stream import overdrawn
from heatcalc.properties.medium import Medium
from heatcalc.solvers.convection._channel import Channel, channel_film
from heatcalc.solvers.convection._from_inlet import InletToOutlet
from heatcalc.solvers.convection._hydraulics import add_hydraulics
from heatcalc.solvers.convection._surface import (
    Ambient,
    Extent,
    SurfaceState,
    surface_result,
    surface_state,
)

_LAST_STRETCH = 1e-3  # of the length, over which h at the outlet is taken


def solve_channel(case: Channel) -> Result:
    if case.heat_rate is not None and case.length is not None:
        area = case.whole_section().heated_perimeter * case.length
        try:
            return _solve(changed(case, "heat_flux", case.heat_rate / area))
        except SolveError as error:
            raise SolveError(
                p._replace(key="heat_rate") if p.key == "heat_flux" else p for p in error.problems
            ) from None
    return _solve(case)


def _solve(case: Channel) -> Result:
    result = _over_the_length(case)
    if case.position:
        _add_local_values(result, case, case.position)
    return result


def _local_film(film_over: Callable[[float | None], ChannelFilm], position: float) -> ChannelFilm:
    """The local h, or that of developed flow for a method that has none."""
    whole = film_over(position)
    if whole.correlation.has(Feature.SMOOTH_IN_LENGTH):
        before = film_over((1 - _LAST_STRETCH) * position)
        return whole.with_h(before.h + (whole.h - before.h) / _LAST_STRETCH)
    return whole if whole.correlation.has(Feature.ENTRY_ONLY) else film_over(None)


def _add_local_values(result: Result, case: Channel, position: float) -> None:
    film_at: Callable[[Any], ChannelFilm]
    if case.inlet_temperature:
        along = _AlongChannel(changed(case, "length", position), case.inlet_temperature, position)
        bulk = along.solve(case.wall_temperature, case.heat_flux).results["outlet_temperature"]
        film_at = partial(along.last_film, bulk)
    else:
        bulk = case.fluid_temperature or 0.0

        def film_at(wall: float | None) -> ChannelFilm:
            return _local_film(
                lambda x: channel_film(changed(case, "length", x), wall, bulk), position
            )

    state = surface_state(film_at, Ambient(bulk), case.wall_temperature, case.heat_flux)
    film = state.film
    assert isinstance(film, ChannelFilm)
    if not film.correlation.has(Feature.SMOOTH_IN_LENGTH):
        raise CaseError(
            f"{film.correlation.name} gives no local values. Remove it, or position.",
            "method" if case.method else "position",
        )
    flow = film.conditions
    entry = (0.05 * flow.Re if film.is_laminar else 10) * flow.length
    result.results = {
        "h_local": film.h,
        "heat_flux_local": None if case.wall_temperature is None else state.flux,
        "wall_temperature_local": None if case.heat_flux is None else state.wall,
        "fluid_temperature_local": bulk if case.inlet_temperature else None,
        "entry_length": entry,
        "thermal_entry_length": entry * (flow.Pr if film.is_laminar else 1),
    } | result.results
    result.numbers["Nu_x"] = film.h * flow.length / flow.conductivity
    known = {notice.code for notice in result.warnings}
    for miss in film.correlation.misses(flow) if "out_of_range" not in known else ():
        result.warn("out_of_range", f"at this position, {miss}")


def _over_the_length(case: Channel) -> Result:
    if case.inlet_temperature is not None and case.length is not None:
        along = _AlongChannel(case, case.inlet_temperature, case.length)
        return along.solve(case.wall_temperature, case.heat_flux)
    bulk = case.fluid_temperature
    assert bulk is not None
    state = surface_state(
        lambda wall: channel_film(case, wall, bulk),
        Ambient(bulk),
        case.wall_temperature,
        case.heat_flux,
    )
    film = state.film
    assert isinstance(film, ChannelFilm)
    result, section, medium = _result(case, state), film.section, film.conditions.medium
    results, specific_heat = result.results, medium.bulk.values.get("specific_heat")
    if results["mass_flow"] and specific_heat:
        capacity_rate, one = results["mass_flow"] * specific_heat, case.channels is None
        result.supply = Supply(capacity_rate, results["area"], section.area if one else None, True)
        if results.get("heat_flux"):
            advice = "inlet_temperature allows for this."
            result.warnings += overdrawn(result.supply, film.h, advice=advice)
    return result


def _result(case: Channel, state: SurfaceState) -> Result:
    film = state.film
    assert isinstance(film, ChannelFilm)
    extent = Extent.of_tube(film.section.heated_perimeter, case.length)
    result = surface_result(state, extent, None if case.heat_flux is None else "wall_temperature")
    if case.channels and result.results.get("heat_rate_per_length"):
        result.results["heat_rate_per_length"] /= case.channels
    add_hydraulics(result, case, film)
    return result


class _AlongChannel(InletToOutlet):
    def __init__(self, case: Channel, inlet: float, length: float) -> None:
        self.case, self.section = case, case.whole_section()
        medium = Medium(case.fluid, inlet, case.pressure, key="inlet_temperature")
        velocity, area = case.mean_velocity(self.section, medium), self.section.area
        mass_flow = case.mass_flow or (velocity or 0.0) * area * medium.bulk.density
        super().__init__(medium, mass_flow, self.section.heated_perimeter * length, length)

    def film(self, bulk: float, wall: float) -> ChannelFilm:
        return self._film(bulk, wall, self.length)

    def result(self, state: SurfaceState) -> Result:
        return _result(self.case, state)

    def _film(self, bulk: float, wall: float, length: float | None) -> ChannelFilm:
        medium = Medium(self.case.fluid, bulk, self.case.pressure, key="inlet_temperature")
        velocity = self.section.velocity(self.mass_flow, medium)
        return self.case.film_in(self.section, medium, wall, velocity, length)

    def last_film(self, outlet: float, wall: float) -> ChannelFilm:
        return _local_film(partial(self._film, outlet, wall), self.length)
