from __future__ import annotations

from collections.abc import Iterator

from heatcalc.case.readers import temperature
from heatcalc.case.records import Block, Needs, OneOf, all_of, changed, key
from heatcalc.core import dimensions as d
from heatcalc.core.constants import ATMOSPHERE, ZERO_CELSIUS
from heatcalc.core.errors import CaseError, Problem, errors_under
from heatcalc.core.result import Output, Result
from heatcalc.core.wording import celsius
from heatcalc.core.working import Method
from heatcalc.correlations.sources import TEXTBOOK
from heatcalc.properties.humid_air import HumidAir, saturation_pressure
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.mass_transfer._air import (
    AIR_OUTPUTS,
    Air,
    TwoProperties,
    air_properties,
    note_ice,
)
from heatcalc.solvers.mass_transfer._air_path import mean_and_wall
from heatcalc.solvers.mass_transfer._wet_film import WetFilm, WetSurface, warn_if_concentrated

OUTPUTS = AIR_OUTPUTS | {
    "h_wet": Output(d.COEFFICIENT, "ξ h: all the heat, on the difference of the temperatures"),
    "wet_factor": Output(d.NUMBER, "ξ: all the heat over the sensible part; 1 if dry"),
    "h": Output(d.COEFFICIENT, "of the dry surface"),
    "heat_rate": Output(d.POWER, "from the air to the whole surface"),
    "heat_flux": Output(d.HEAT_FLUX, "from the air to the surface"),
    "sensible_flux": Output(d.HEAT_FLUX, "the part that cools the air"),
    "latent_flux": Output(d.HEAT_FLUX, "the part that dries it"),
    "wall_temperature": Output(d.TEMPERATURE, "that the inlet and the outlet point to"),
    "air_temperature": Output(d.TEMPERATURE, "the mean between them"),
    "mass_flow": Output(d.MASS_FLOW, "of condensate from the whole surface"),
    "mass_flux": Output(d.MASS_FLUX, "of condensate"),
}
_WET_COEFFICIENT = Method(
    "wet-coefficient",
    "h_wet = ξ h, ξ = (i − i_w) / (c_p (T − T_w)), with i_w the enthalpy of air at the wall",
    TEXTBOOK,
)
_LEAST_COOLING, _LEAST_ALONG = 1e-6, 0.05  # K


class AirState(Air):
    rules = all_of(TwoProperties())


class CoolingCoil(WetSurface):
    wall_temperature: float | None = key(
        temperature(), "the mean of the surface, fins included", default=None
    )
    inlet: AirState | None = key(
        Block(AirState), "in place of the mean air and the wall", default=None
    )
    outlet: AirState | None = key(Block(AirState), "likewise", default=None)

    rules = all_of(
        TwoProperties(unless="inlet"),
        OneOf("wall_temperature", "inlet"),
        Needs("inlet", "outlet"),
        Needs("outlet", "inlet"),
    )

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        for name in self.given if self.inlet else ():
            yield Problem(name, "the mean state follows from inlet and outlet. Remove this.")
        for name, state in (("inlet", self.inlet), ("outlet", self.outlet)):
            if state and state.pressure not in (ATMOSPHERE, self.pressure):
                yield Problem(f"{name}.pressure", "one pressure serves both. Give it above.")

    def ends_of_air(self, result: Result) -> Iterator[HumidAir]:
        for name in ("inlet", "outlet"):
            with errors_under(name):
                air = changed(getattr(self, name), "pressure", self.pressure).air(result)
            yield air


@problem_type(
    CoolingCoil,
    outputs=OUTPUTS,
    assumptions=(
        "One state of the air, its mean through the coil, and one temperature of the surface.",
        "The Lewis relation holds. The condensate's resistance and enthalpy are left out.",
    ),
    example="""
        air_temperature: 27 degC
        relative_humidity: 50 %
        wall_temperature: 8 degC
        h: 55 W/m2K
        area: 12 m^2
    """,
)
def solve(case: CoolingCoil) -> Result:
    """The wet coefficient of a cold surface that dries the air, or a warm one that wets it."""
    result = Result(methods=[_WET_COEFFICIENT])
    result.notes.append("For a whole coil, from its tubes and its inlets, use `exchanger coil`.")
    air, wall = mean_and_wall(*case.ends_of_air(result)) if case.inlet else _as_given(case, result)
    cooling, is_dry = air.temperature - wall.temperature, wall.vapor_pressure == air.vapor_pressure
    if case.inlet and abs(cooling) < _LEAST_ALONG:
        text = (
            "the air keeps its temperature, so no coefficient on that can stand for its moisture."
        )
        raise CaseError(f"{text} Use `evaporation`.", key="outlet")
    sensible = air.enthalpy - air._replace(temperature=wall.temperature).enthalpy  # c_p ΔT
    xi = (air.enthalpy - wall.enthalpy) / sensible
    if case.h or case.convection:
        film = WetFilm(case, air, wall)
        film.show_working(result)
        flux, area = film.h * cooling, film.area()
        mass_flux = flux / sensible * (air.humidity_ratio - wall.humidity_ratio)
        result.results = {
            "h_wet": xi * film.h,
            "wet_factor": xi,
            "h": film.h,
            "heat_rate": area and area * xi * flux,
            "heat_flux": xi * flux,
            "sensible_flux": flux,
            "latent_flux": (xi - 1) * flux,
            "mass_flow": area and area * mass_flux,
            "mass_flux": mass_flux,
        }
    else:
        result.notes.append("The wet coefficient and the fluxes need `h` or `convection`.")
    result.results |= {"wet_factor": xi, "dew_point": air.dew_point}
    if case.inlet:
        result.results |= {"wall_temperature": wall.temperature, "air_temperature": air.temperature}
    result.properties |= {"air": air_properties(air), "surface": air_properties(wall)}
    note_ice(result, air)
    if is_dry:
        result.notes.append("The surface is above the dew point, so it stays dry.")
        return result
    warn_if_concentrated(result, air, wall)
    if wall.temperature < ZERO_CELSIUS:
        message = "frost will grow. Its resistance and its heat of fusion are not included."
        result.warn("may_freeze", message)
    return result


def _as_given(case: CoolingCoil, result: Result) -> tuple[HumidAir, HumidAir]:
    air, wall = case.air(result), case.wall_temperature or 0.0
    if air.temperature - wall < _LEAST_COOLING:
        text = f"a cooling coil must be colder than the air, at {celsius(air.temperature)}."
        raise CaseError(f"{text} For a warmer wet surface use evaporation.", key="wall_temperature")
    with errors_under("wall_temperature"):
        saturation = saturation_pressure(wall, case.pressure)
    return air, HumidAir(wall, min(saturation, air.vapor_pressure), case.pressure)
