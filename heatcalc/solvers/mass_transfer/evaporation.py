from __future__ import annotations

from collections.abc import Iterator

from heatcalc.case.emissivity import Emissivity
from heatcalc.case.fluid import FLUID, named_fluid
from heatcalc.case.readers import fraction, positive, temperature
from heatcalc.case.records import Needs, OneOf, all_of, key
from heatcalc.core import dimensions as d
from heatcalc.core.constants import GAS_CONSTANT, ZERO_CELSIUS
from heatcalc.core.errors import CaseError, Problem, SolveError, errors_under
from heatcalc.core.result import Output, Result
from heatcalc.core.wording import bar, celsius, figure
from heatcalc.correlations.features import Feature
from heatcalc.correlations.mass_transfer import AIR_MOLAR_MASS, ANALOGY, DIFFUSIVITY, MassFilm
from heatcalc.correlations.radiation.grey import black_flux
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.humid_air import VAPOR_GAS_CONSTANT, HumidAir, latent_heat
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.mass_transfer._air import AIR_OUTPUTS, TwoProperties, air_properties, note_ice
from heatcalc.solvers.mass_transfer._species import Species
from heatcalc.solvers.mass_transfer._wet_film import (
    Mixture,
    OtherVapor,
    WetFilm,
    WetSurface,
    warn_if_concentrated,
)
from heatcalc.solvers.suits import Suits

OUTPUTS = AIR_OUTPUTS | {
    "mass_flux": Output(d.MASS_FLUX, "evaporating; negative if vapour condenses"),
    "mass_flow": Output(d.MASS_FLOW, "from the whole surface"),
    "mass_flow_per_length": Output(d.MASS_FLOW_PER_LENGTH, "of one tube or channel"),
    "heat_rate": Output(d.POWER, "from the whole surface"),
    "heat_rate_per_length": Output(d.POWER_PER_LENGTH, "of one tube or channel"),
    "heat_flux": Output(d.HEAT_FLUX, "from the surface to the air, all parts together"),
    "sensible_flux": Output(d.HEAT_FLUX, "by convection"),
    "latent_flux": Output(d.HEAT_FLUX, "carried by the vapour"),
    "radiative_flux": Output(d.HEAT_FLUX, "with an emissivity"),
    "mass_transfer_coefficient": Output(d.VELOCITY, "β, on the difference of vapour density"),
    "h": Output(d.COEFFICIENT, "for the sensible part"),
    "h_wet": Output(d.COEFFICIENT, "the sensible and latent heat, on the temperatures' difference"),
    "saturation_pressure": Output(d.PRESSURE, "at the surface, of another fluid than water"),
    "diffusivity": Output(d.DIFFUSIVITY, "of the vapour in air"),
    "area": Output(d.AREA, "of the wet surface"),
}
_ROUGH_DRIVING_FORCE = 0.2
_ALIKE = 0.5  # K, within which a wet coefficient means nothing
_OF_HEAT = ("heat_", "latent_", "h_wet")
_AIR_CHANGES = 0.2  # transfer units along a channel


class Evaporation(WetSurface):
    water_temperature: float | None = key(temperature(), "of the wet surface", default=None)
    fluid: Fluid | None = key(
        FLUID, "what evaporates, if not water: a name, or molar_mass and latent_heat", default=None
    )
    surface_temperature: float | None = key(temperature(), "likewise, of any liquid", default=None)
    saturation_pressure: float | None = key(
        positive(d.PRESSURE), "at the surface, as over a solid; the fluid's if absent", default=None
    )
    vapor_fraction: float = key(fraction(), "of that fluid in the air, by moles", default=0.0)
    diffusivity: float | None = key(
        positive(d.DIFFUSIVITY), "of the vapour in air; from a table if absent", default=None
    )
    emissivity: float | None = key(
        Emissivity(), "adds radiation to large surroundings", default=None
    )
    surroundings_temperature: float | None = key(
        temperature(), "for radiation; the air's if absent", default=None
    )
    method: str | None = method_key(ANALOGY, default=None)

    rules = all_of(
        TwoProperties(unless="fluid"),
        OneOf("water_temperature", "surface_temperature"),
        Needs("surroundings_temperature", "emissivity"),
        Needs("saturation_pressure", "fluid"),
        Needs("vapor_fraction", "fluid"),
    )

    @property
    def species(self) -> Species:
        return Species(self.fluid or named_fluid("water"))

    @property
    def surface_key(self) -> str:
        return "water_temperature" if self.water_temperature else "surface_temperature"

    @property
    def in_channel(self) -> bool:
        return bool(self.convection and self.convection.takes("channels"))

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.fluid and self.species.is_water:
            yield from TwoProperties().problems(dict.fromkeys(self.given))
            for name in filter(vars(self).get, ("saturation_pressure", "vapor_fraction")):
                yield Problem(name, "water's follows from the temperatures and the humidity.")
        elif self.fluid and not self.air_temperature:
            yield from TwoProperties("air_temperature").problems(dict.fromkeys(self.given))
        if self.fluid and not self.species.molar_mass(self.air_temperature or 300.0):
            yield Problem("fluid", "give a pure fluid's name, or {molar_mass: ...}.")
        if not (self.convection or self.h):
            yield from OneOf("convection", "h").problems({})
        if self.method == "gilliland" and not self.in_channel:
            yield Problem("method", "gilliland is for flow in a tube. Use analogy or lewis.")


@problem_type(
    Evaporation,
    outputs=OUTPUTS,
    families=(ANALOGY, DIFFUSIVITY),
    assumptions=(
        "The whole surface is wet with one pure liquid at one temperature, without spray or waves.",
        "The vapour is dilute: its flux is β (p_vw/T_w − p_v/T)/R_v, in a film of dry air.",
        "Buoyancy is that of the mixture of air and vapour.",
    ),
    example="""
        water_temperature: 28 degC
        air_temperature: 26 degC
        relative_humidity: 55 %
        convection:
          type: free-horizontal-plate
          facing: up
          length: 10 m
          width: 5 m
    """,
)
def solve(case: Evaporation) -> Result:
    """Evaporation from a wet surface, or condensation on it, with the heat that goes with it."""
    result = Result()
    air, wall = _in_water(case, result) if case.species.is_water else _in_another(case, result)
    film = WetFilm(case, air, wall)
    beta, D = _coefficient(case, film, result)
    film.show_working(result)
    mass_flux = beta * (wall.vapor_density - air.vapor_density)
    is_water = isinstance(wall, HumidAir)
    heat_of_vapor = (latent_heat if is_water else case.species.latent_heat)(wall.temperature)
    parts = {
        "sensible_flux": film.h * (wall.temperature - air.temperature),
        "latent_flux": mass_flux * (heat_of_vapor or 0.0),
    }
    if case.emissivity is not None:
        far = case.surroundings_temperature or air.temperature
        parts["radiative_flux"] = case.emissivity * black_flux(wall.temperature, far)
    heat_flux, area, perimeter = sum(parts.values()), film.area(), film.perimeter()
    warmer = wall.temperature - air.temperature
    result.results = {
        "mass_flux": mass_flux,
        "mass_flow": area and area * mass_flux,
        "mass_flow_per_length": perimeter and perimeter * mass_flux,
        "heat_rate": area and area * heat_flux,
        "heat_rate_per_length": perimeter and perimeter * heat_flux,
        "heat_flux": heat_flux,
        **parts,
        "mass_transfer_coefficient": beta,
        "h": film.h,
        "h_wet": (parts["sensible_flux"] + parts["latent_flux"]) / warmer
        if abs(warmer) > _ALIKE
        else None,
        "diffusivity": D,
        "saturation_pressure": None if is_water else wall.vapor_pressure,
        "area": area,
    }
    if not heat_of_vapor:
        result.results = {n: v for n, v in result.results.items() if not n.startswith(_OF_HEAT)}
        result.notes.append("The heat that goes with it needs the fluid's latent_heat.")
    result.properties["fluid"] = film.properties
    result.properties["air"] = {
        **(air_properties(air) if isinstance(air, HumidAir) else {"temperature": air.temperature}),
        "vapor_density": air.vapor_density,
    }
    result.properties["surface"] = {
        "temperature": wall.temperature,
        "vapor_density": wall.vapor_density,
        **({"latent_heat": heat_of_vapor} if heat_of_vapor else {}),
    }
    _add_cautions(result, air, wall)
    if case.in_channel and area:
        _check_change_along(result, film, beta * area)
    return result


def _in_water(case: Evaporation, result: Result) -> tuple[Mixture, Mixture]:
    air = case.air(result)
    with errors_under(case.surface_key):
        return air, HumidAir.saturated(getattr(case, case.surface_key), case.pressure)


def _in_another(case: Evaporation, result: Result) -> tuple[Mixture, Mixture]:
    """Any water in the air only makes it lighter."""
    surface, pressure, temperature = (
        getattr(case, case.surface_key),
        case.pressure,
        case.air_temperature,
    )
    air_mass = AIR_MOLAR_MASS
    if case.given[1:]:
        humid = case.air(result)
        temperature = humid.temperature
        air_mass = humid.density * GAS_CONSTANT * temperature / pressure
        if humid.dew_point and surface < humid.dew_point:
            message = (
                "the surface is below the air's dew point. Water's settling on it is left out."
            )
            result.warn("may_condense", message)
    saturation = case.saturation_pressure or case.species.vapor_pressure(surface)
    if saturation is None:
        text = "this is missing, and the fluid's data have none at this temperature."
        raise CaseError(text, key="saturation_pressure")
    if saturation >= pressure:
        text = (
            f"at {celsius(surface)} and {bar(pressure)} this liquid boils. Use `heatcalc boiling`."
        )
        raise SolveError(text, key=case.surface_key)
    masses = case.species.molar_mass(surface) or 0.0, air_mass
    air = OtherVapor(temperature or 0.0, case.vapor_fraction * pressure, pressure, *masses)
    return air, OtherVapor(surface, saturation, pressure, *masses)


def _coefficient(case: Evaporation, film: WetFilm, result: Result) -> tuple[float, float]:
    """β and the diffusivity."""
    state, length = film.state, film.length
    looked_up = Result()
    D = case.diffusivity or case.species.diffusivity_in_air(
        looked_up, state.temperature, case.pressure
    )
    Sc, Le = state.kinematic_viscosity / D, state.diffusivity / D
    method = case.method or (
        "analogy" if film.is_from_nusselt or not case.species.is_water else "lewis"
    )
    if method == "lewis" and not case.method:
        result.notes.append("h comes from no Nusselt number, so β is by the Lewis relation.")
    conditions = MassFilm(
        D=D,
        Sc=Sc,
        Le=Le,
        Re=film.heat.numbers.get("Re"),
        h=film.h,
        length=length,
        heat_capacity=state.density * state.specific_heat,
        has_nusselt=length is not None,
    )
    correlation = ANALOGY.select(method, conditions)
    is_tube = case.convection and case.convection.suits(Suits.ROUND_PIPE)
    is_straight_tube = is_tube and "De" not in film.heat.numbers
    unfit = method == "gilliland" and not is_straight_tube
    correlation.report(result, conditions, also=["gilliland is for straight round tubes."] * unfit)
    if correlation.has(Feature.FROM_SHERWOOD):
        conditions.Sh = film.sherwood(D, result)
    beta = correlation.evaluate(conditions)
    result.methods += looked_up.methods
    result.warnings += looked_up.warnings
    result.numbers = {"Sc": Sc, "Le": Le} | ({"Sh": beta * length / D} if length else {})
    return beta, D


def _add_cautions(result: Result, air: Mixture, wall: Mixture) -> None:
    warn_if_concentrated(result, air, wall)
    by_density = wall.vapor_density - air.vapor_density
    mean = (wall.temperature + air.temperature) / 2
    constant = (
        GAS_CONSTANT / wall.molar_mass if isinstance(wall, OtherVapor) else VAPOR_GAS_CONSTANT
    )
    by_pressure = (wall.vapor_pressure - air.vapor_pressure) / (constant * mean)
    if abs(by_density - by_pressure) > _ROUGH_DRIVING_FORCE * abs(by_density):
        message = (
            f"the vapour's density differs by {figure(1000 * by_density)} g/m³ across the film, "
            f"but its partial pressure by the equivalent of {figure(1000 * by_pressure)}. The "
            "first is used, and the mass flux is rough."
        )
        result.warn("rough_driving_force", message)
    if isinstance(wall, HumidAir) and wall.temperature < ZERO_CELSIUS:
        message = "below 0 °C the surface is taken as bare ice, with the heat of sublimation."
        result.warn("may_freeze", message)
    if by_density < 0:
        result.notes.append("The mass flux is negative: vapour condenses on the surface.")
    if isinstance(air, HumidAir):
        note_ice(result, air)


def _check_change_along(result: Result, film: WetFilm, conductance: float) -> None:
    transfer_units = conductance * film.state.density / film.heat.results["mass_flow"]
    if transfer_units > _AIR_CHANGES:
        message = (
            f"the air changes along this channel ({figure(transfer_units)} transfer units). Its "
            "state must be the mean over the length: the inlet's overstates the flux."
        )
        result.warn("varying_properties", message)
