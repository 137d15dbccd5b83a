"""The film of air on a wet surface, under any convection type.

The convection solvers know only heat, so they are run on stand-ins for air. Its expansion
coefficient is set to give the mixture's density difference, which makes Gr the mixture's. With a
conductivity of ρ c_p D as well, its Pr is Sc and so its Nu is Sh.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from heatcalc.case.fluid import named_fluid
from heatcalc.case.readers import positive
from heatcalc.case.records import AtMostOne, all_of, key
from heatcalc.core import dimensions as d
from heatcalc.core.constants import GAS_CONSTANT
from heatcalc.core.curve import Curve
from heatcalc.core.errors import CaseError, Problem, errors_under
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.correlations.mass_transfer import drift_factor
from heatcalc.physics.stream import overdrawn
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.humid_air import HumidAir
from heatcalc.properties.state import State
from heatcalc.solvers.mass_transfer._air import Air
from heatcalc.solvers.nested import Nested, NestedCase

_LEAST_DIFFERENCE = 1e-4  # K; carries the vapour's buoyancy when the temperatures are equal
_STRONG_DRIFT = 1.1
_NEGLIGIBLE = 1e-9  # kg/m³
_NOT_IN_CONVECTION = {
    "heat_flux": "the surface's temperature sets the flux. Remove this.",
    "inlet_temperature": "the air's state is its mean along the channel. Remove this.",
    "emissivity": "radiation is not part of the film. Remove this, or give it in the outer case.",
    "surroundings_temperature": "this goes with emissivity, in the outer case.",
}
_MASS_SYMBOLS = {"Pr": "Sc", "Nu": "Sh"}


class OtherVapor(NamedTuple):
    """Air with the vapour of some other liquid than water, as an ideal gas."""

    temperature: float
    vapor_pressure: float
    pressure: float
    molar_mass: float
    air_molar_mass: float

    @property
    def vapor_density(self) -> float:
        return self.vapor_pressure * self.molar_mass / (GAS_CONSTANT * self.temperature)

    @property
    def density(self) -> float:
        air = (self.pressure - self.vapor_pressure) * self.air_molar_mass
        return self.vapor_density + air / (GAS_CONSTANT * self.temperature)


Mixture = HumidAir | OtherVapor


class WetSurface(Air):
    """A subclass adds a TwoProperties rule."""

    convection: NestedCase | None = key(
        Nested("convection"), "any type; give it no temperatures or pressure", default=None
    )
    h: float | None = key(positive(d.COEFFICIENT), "of the dry surface", default=None)
    area: float | None = key(positive(d.AREA), "unless the convection gives it", default=None)

    rules = all_of(AtMostOne("convection", "h"))

    def check(self) -> Iterator[Problem]:
        given = self.convection.given if self.convection else {}
        for name, text in _NOT_IN_CONVECTION.items():
            if name in given:
                yield Problem(f"convection.{name}", text)
        fluid = given.get("fluid")
        if fluid and (fluid.name not in ("air", None) or fluid.phase == "liquid"):
            yield Problem("convection.fluid", "the fluid over a wet surface is air. Remove this.")


class WetFilm:
    """Between `air` and the air at the wall. Transport properties are those of dry air."""

    def __init__(self, case: WetSurface, air: Mixture, wall: Mixture) -> None:
        self.case, self.air, self.wall = case, air, wall
        own = case.convection and case.convection.given.get("fluid")
        self.fluid = Fluid(named_fluid("air").substance, "gas", own.own if own else {})
        self.is_from_nusselt = bool(case.convection and not _gives_h_directly(case.convection))
        difference = wall.temperature - air.temperature
        if abs(difference) < _LEAST_DIFFERENCE:
            difference = math.copysign(_LEAST_DIFFERENCE, difference)
        self._wall_temperature = air.temperature + difference
        lightness = 2 * (air.density - wall.density) / (air.density + wall.density)
        self._buoyancy = {"expansion": Curve.constant("expansion", lightness / difference)}
        self.heat = self._solve_heat()
        self.h: float = self.heat.results["h"]

    @cached_property
    def state(self) -> State:
        """Where the convection method takes its properties, or else at the film temperature."""
        if self.is_from_nusselt:
            return self._state_at(self.heat.properties["fluid"]["temperature"])
        return self._state_at((self.air.temperature + self.wall.temperature) / 2)

    @property
    def properties(self) -> dict[str, float | str]:
        return {"name": "dry air", **self.state.shown()}

    @property
    def length(self) -> float | None:
        """The one that Nu is on."""
        if self.is_from_nusselt and self.h:
            return self.heat.numbers["Nu"] * self.state.conductivity / self.h
        return None

    def sherwood(self, D: float, result: Result) -> float:
        """Sh by the convection method. Doubts beyond those about h go to `result`."""
        state = self.state
        conductivity = state.density * state.specific_heat * D
        values = {name: state.values[name] for name in ("density", "specific_heat")}
        values |= {"conductivity": conductivity, "kinematic_viscosity": state.kinematic_viscosity}
        own = {name: Curve.constant(name, value) for name, value in values.items()}
        mass = self._solve(own | self._buoyancy, self._wall_temperature)
        for code, message in mass.warnings:
            # The stand-in's properties are not air's, and are not meant to be.
            if (code, message) not in self.heat.warnings and code != "inconsistent_properties":
                result.warn(code, f"mass transfer: {_in_mass_symbols(message)}")
        for method in mass.methods:
            if method not in self.heat.methods:
                limits = method.range and _in_mass_symbols(method.range)
                formula = _in_mass_symbols(method.formula)
                result.methods.append(method._replace(formula=formula, range=limits))
        return mass.numbers["Nu"]

    def area(self) -> float | None:
        own = self.heat.results.get("area")
        if own and self.case.area and not math.isclose(own, self.case.area, rel_tol=0.01):
            text = f"the convection's sizes give {figure(own)} m². Remove this, or correct them."
            raise CaseError(text, key="area")
        return self.case.area or own

    def perimeter(self) -> float | None:
        results = self.heat.results
        if "heat_rate_per_length" in results and results["heat_flux"]:
            return results["heat_rate_per_length"] / results["heat_flux"]
        return None

    def show_working(self, result: Result) -> None:
        """The film's fluxes would leave out the vapour, so only its working is taken over."""
        result.numbers = self.heat.numbers | result.numbers
        result.methods += self.heat.methods
        result.notes += self.heat.notes
        result.warn_all(self.heat.warnings, "convection")
        result.warnings += overdrawn(self.heat.supply, self.h, self.case.area)
        if self.case.convection:
            result.properties["fluid"] = self.properties
        if self._buoyancies_cancel():
            message = (
                "the buoyancies of heat and vapour oppose and largely cancel. The flow then turns "
                "both ways, and the coefficients are unreliable."
            )
            result.warn("opposing_buoyancy", message)

    def _buoyancies_cancel(self) -> bool:
        convection, air, wall = self.case.convection, self.air, self.wall
        if convection is None or "Re" in self.heat.numbers or convection.given.get("velocity"):
            return False
        thermal = air.density * (1 - air.temperature / wall.temperature)
        by_vapor = air.density - wall.density - thermal
        return abs(thermal) > _NEGLIGIBLE and -2 < by_vapor / thermal < -1 / 2

    def _state_at(self, temperature: float) -> State:
        with errors_under("convection"):
            return self.fluid.state(temperature, self.air.pressure, "gas")

    def _solve_heat(self) -> Result:
        if self.case.convection is None:
            return Result(results={"h": self.case.h})
        if self.is_from_nusselt:
            return self._solve(self.fluid.own | self._buoyancy, self._wall_temperature)
        # These formulas take a temperature difference: that which makes dry air as buoyant.
        return self._solve(
            self.fluid.own, self.air.temperature * self.air.density / self.wall.density
        )

    def _solve(self, own: dict[str, Curve], wall: float) -> Result:
        convection, air = self.case.convection, self.air.temperature
        assert convection
        fluid = Fluid(self.fluid.substance, "gas", own)
        convection = convection._replace(given=convection.given | {"fluid": fluid})
        temperatures = {"fluid_temperature": air, "wall_temperature": wall}
        if convection.takes("hot_temperature"):
            temperatures = {"hot_temperature": max(air, wall), "cold_temperature": min(air, wall)}
        with errors_under("convection"):
            return convection.solve(None, pressure=self.air.pressure, **temperatures)


def warn_if_concentrated(result: Result, air: Mixture, wall: Mixture) -> None:
    drift = drift_factor(wall.vapor_pressure, air.vapor_pressure, air.pressure)
    if drift > _STRONG_DRIFT:
        message = (
            "the vapour is not dilute. Its own flow, which is left out, would multiply the mass "
            f"flux by about {drift:.2f}."
        )
        result.warn("concentrated_vapor", message)


def _gives_h_directly(convection: NestedCase) -> bool:
    """Whether the method is a dimensional formula for air, with no Pr to replace."""
    method = convection.given.get("method")
    candidates = [
        correlation
        for family in convection.type.families
        for correlation in family.correlations
        if method in (None, correlation.name)
    ]
    return bool(candidates) and all(correlation.gives == "h" for correlation in candidates)


def _in_mass_symbols(text: str) -> str:
    return re.sub(r"\b(Pr|Nu)(?![a-z])", lambda symbol: _MASS_SYMBOLS[symbol[0]], text)
