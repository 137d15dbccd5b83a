"""Kinds of quantity, with the units in which each is stored and shown."""

from __future__ import annotations

from typing import NamedTuple


class Dimension(NamedTuple):
    name: str
    si: str
    metric: str
    us: str
    # Metric units from small to large. A table shows a lone value in the one that suits it.
    scales: tuple[str, ...] = ()


def _plain(name: str, si: str, us: str, *scales: str) -> Dimension:
    return Dimension(name, si, si, us, scales)


NUMBER = _plain("number", "1", "1")
# Of a user's parameter or formula that has no unit. A value for it may be typed in any.
ANY, ANY_DIFFERENCE = _plain("quantity", "1", "1"), _plain("difference", "1", "1")
FRACTION = Dimension("fraction", "1", "%", "%")
ANGLE = Dimension("angle", "rad", "deg", "deg")
TEMPERATURE = Dimension("temperature", "K", "degC", "degF")
TEMPERATURE_DIFFERENCE = _plain("temperature difference", "K", "degF")
LENGTH = _plain("length", "m", "ft", "um", "mm", "m")
SMALL_LENGTH = _plain("length", "m", "in", "um", "mm", "m")
AREA = _plain("area", "m^2", "ft^2")
VOLUME = _plain("volume", "m^3", "ft^3")
TIME = _plain("time", "s", "s")
PROCESS_TIME = Dimension("time", "s", "min", "min")
TEMPERATURE_RATE = _plain("rate of temperature change", "K/s", "degF/s")
FREQUENCY = _plain("frequency", "1/s", "1/s")
MASS = _plain("mass", "kg", "lb")
MOLAR_MASS = Dimension("molar mass", "kg/mol", "g/mol", "g/mol")
VELOCITY = _plain("velocity", "m/s", "ft/s")
MASS_FLOW = _plain("mass flow", "kg/s", "lb/h")
MASS_FLOW_PER_LENGTH = _plain("mass flow per length", "kg/(s*m)", "lb/(h*ft)")
MASS_FLUX = _plain("mass flux", "kg/(m^2*s)", "lb/(h*ft^2)")
VOLUME_FLOW = Dimension("volume flow", "m^3/s", "m^3/h", "ft^3/min")
PRESSURE = Dimension("pressure", "Pa", "kPa", "psi", ("Pa", "kPa", "MPa"))
PRESSURE_DIFFERENCE = _plain("pressure difference", "Pa", "psi", "Pa", "kPa", "MPa")
PRESSURE_GRADIENT = _plain("pressure gradient", "Pa/m", "psi/ft", "Pa/m", "kPa/m")
ENERGY = _plain("energy", "J", "Btu", "J", "kJ", "MJ", "GJ")
ENERGY_PER_LENGTH = _plain("energy per length", "J/m", "Btu/ft", "J/m", "kJ/m", "MJ/m")
ENERGY_PER_AREA = _plain("energy per area", "J/m^2", "Btu/ft^2", "J/m^2", "kJ/m^2", "MJ/m^2")
POWER = _plain("heat rate", "W", "Btu/h", "W", "kW", "MW")
POWER_PER_LENGTH = _plain("heat rate per length", "W/m", "Btu/(h*ft)", "W/m", "kW/m")
HEAT_FLUX = _plain("heat flux", "W/m^2", "Btu/(h*ft^2)", "W/m^2", "kW/m^2", "MW/m^2")
POWER_PER_VOLUME = _plain("heat generation", "W/m^3", "Btu/(h*ft^3)", "W/m^3", "kW/m^3", "MW/m^3")
COEFFICIENT = _plain("heat transfer coefficient", "W/(m^2*K)", "Btu/(h*ft^2*degF)")
CONDUCTANCE = _plain("thermal conductance", "W/K", "Btu/(h*degF)", "W/K", "kW/K")
HEAT_CAPACITY = _plain("heat capacity", "J/K", "Btu/degF", "J/K", "kJ/K", "MJ/K")
RESISTANCE = _plain("thermal resistance", "K/W", "h*degF/Btu")
LENGTH_RESISTANCE = _plain("thermal resistance of unit length", "m*K/W", "h*ft*degF/Btu")
AREA_RESISTANCE = _plain("thermal resistance of unit area", "m^2*K/W", "h*ft^2*degF/Btu")
DENSITY = _plain("density", "kg/m^3", "lb/ft^3")
SPECIFIC_HEAT = _plain("specific heat", "J/(kg*K)", "Btu/(lb*degF)")
SPECIFIC_ENERGY = Dimension("specific energy", "J/kg", "kJ/kg", "Btu/lb")
CONDUCTIVITY = _plain("thermal conductivity", "W/(m*K)", "Btu/(h*ft*degF)")
VISCOSITY = _plain("dynamic viscosity", "Pa*s", "lb/(ft*h)")
DIFFUSIVITY = _plain("diffusivity", "m^2/s", "ft^2/h")
KINEMATIC_VISCOSITY = _plain("kinematic viscosity", "m^2/s", "ft^2/s")
EXPANSION = _plain("expansion coefficient", "1/K", "1/degF")
SURFACE_TENSION = _plain("surface tension", "N/m", "lbf/ft")


def difference_of(dimension: Dimension) -> Dimension:
    """The dimension of a difference or a tolerance, which has no zero point."""
    return _DIFFERENCES.get(dimension, dimension)


_DIFFERENCES = {
    TEMPERATURE: TEMPERATURE_DIFFERENCE,
    PRESSURE: PRESSURE_DIFFERENCE,
    ANY: ANY_DIFFERENCE,
}
_VAPOR_AND_WALL = {
    "density": DENSITY,
    "viscosity": VISCOSITY,
    "kinematic_viscosity": KINEMATIC_VISCOSITY,
    "conductivity": CONDUCTIVITY,
    "specific_heat": SPECIFIC_HEAT,
    "prandtl": NUMBER,
}

# Everything that may stand in a result's `properties`.
PROPERTY_DIMENSIONS = {
    "temperature": TEMPERATURE,
    "pressure": PRESSURE,
    **_VAPOR_AND_WALL,
    "diffusivity": DIFFUSIVITY,
    "expansion": EXPANSION,
    "enthalpy": SPECIFIC_ENERGY,
    "latent_heat": SPECIFIC_ENERGY,
    "surface_tension": SURFACE_TENSION,
    "molar_mass": MOLAR_MASS,
    "critical_pressure": PRESSURE,
    "critical_temperature": TEMPERATURE,
    "saturation_temperature": TEMPERATURE,
    "saturation_pressure": PRESSURE,
    "freezing_temperature": TEMPERATURE,
    "vapor_resistance_factor": NUMBER,
    **{f"vapor_{name}": dimension for name, dimension in _VAPOR_AND_WALL.items()},
    **{f"wall_{name}": dimension for name, dimension in _VAPOR_AND_WALL.items()},
}
