"""What the closed gaps share."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from heatcalc.case.containers import ListOf
from heatcalc.case.emissivity import Emissivity
from heatcalc.case.fluid import FLUID
from heatcalc.case.readers import non_negative, positive, temperature
from heatcalc.case.records import OneOf, Record, all_of, key
from heatcalc.case.tree import Tree
from heatcalc.core.dimensions import HEAT_FLUX, PRESSURE
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.convection.conditions import EnclosedFluid
from heatcalc.physics.convection.free import GapFilm
from heatcalc.physics.link import Radiation
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.medium import Medium
from heatcalc.solvers.convection._surface import Ambient, Extent, surface_result, surface_state
from heatcalc.solvers.declare import method_key
from heatcalc.solvers.ends import Ends

ASSUMPTIONS = ("A closed gap between isothermal walls, with properties at their mean temperature.",)


class Gap(Record):
    fluid: Fluid = key(FLUID, "a name, or its properties")
    pressure: float | None = key(positive(PRESSURE), "of the fluid; 1 atm if absent", default=None)
    hot_temperature: float | None = key(temperature(), "of the warmer wall", default=None)
    cold_temperature: float = key(temperature(), "of the cooler wall")
    heat_flux: float | None = key(
        non_negative(HEAT_FLUX), "across the gap; finds hot_temperature", default=None
    )
    emissivity: tuple[float, ...] | None = key(
        ListOf(Emissivity(), 1, 2, or_one=True),
        "adds radiation: one for both walls, or one each (the inner one first)",
        default=None,
    )
    method: str | None = method_key(default=None)  # each type has its own

    rules = all_of(OneOf("hot_temperature", "heat_flux"))

    @classmethod
    def ends(cls, typed: Tree) -> Ends:
        return Ends("hot_temperature", "cold_temperature", is_hot_first=True)

    def check(self) -> Iterator[Problem]:
        if self.hot_temperature and self.hot_temperature < self.cold_temperature:
            yield Problem("hot_temperature", "this is below cold_temperature. Swap them.")

    def enclosed(self, hot: float, cold: float, width: float, **symbols: Any) -> EnclosedFluid:
        medium = Medium(self.fluid, (hot + cold) / 2, self.pressure, key="hot_temperature")
        return EnclosedFluid(medium, hot, cold, width, **symbols)

    def area_ratios(self) -> tuple[float, float]:
        """The first wall's area over the second's, and over the one that the flux is on."""
        return 1.0, 1.0

    def radiation(self) -> Radiation | None:
        if not self.emissivity:
            return None
        first, second = self.emissivity[0], self.emissivity[-1]
        over_second, over_mean = self.area_ratios()
        resistance = second + first * (1 - second) * over_second
        return Radiation((first * second / resistance if resistance else 0.0) * over_mean)


G = TypeVar("G", bound=Gap)


def solve_gap(case: G, film: Callable[[G, float, float], GapFilm], extent: Extent) -> Result:
    cold = case.cold_temperature
    ambient = Ambient(cold, case.radiation())
    state = surface_state(
        lambda hot: film(case, hot, cold), ambient, case.hot_temperature, case.heat_flux
    )
    result = surface_result(state, extent, None if case.heat_flux is None else "hot_temperature")
    if case.method:  # every method is plain conduction in still fluid
        result.methods[0] = result.methods[0]._replace(name=str(case.method))
    result.results["effective_conductivity"] = state.film.h * state.film.conditions.length
    return result
