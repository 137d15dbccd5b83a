"""The results of convection."""

from heatcalc.core import dimensions as d
from heatcalc.core.result import Output

OUTPUTS = {
    "h": Output(d.COEFFICIENT, "mean convective coefficient, without radiation"),
    "heat_rate": Output(d.POWER, "from wall to fluid, or hot to cold, with any radiation"),
    "heat_rate_per_length": Output(d.POWER_PER_LENGTH, "of one tube or channel"),
    "heat_flux": Output(d.HEAT_FLUX, "mean; in an annular gap, on the log-mean area"),
    "wall_temperature": Output(d.TEMPERATURE, "mean, when heat_flux is given"),
    "hot_temperature": Output(d.TEMPERATURE, "of a gap, when heat_flux is given"),
    "h_radiation": Output(d.COEFFICIENT, "on the difference from the surroundings"),
    "convective_flux": Output(d.HEAT_FLUX, "the part of heat_flux that is not radiation"),
    "radiative_flux": Output(d.HEAT_FLUX, "the part that is"),
    "area": Output(d.AREA, "of the heated surface"),
    "effective_conductivity": Output(d.CONDUCTIVITY, "of a gap, without radiation"),
    "outlet_temperature": Output(d.TEMPERATURE, "when inlet_temperature is given"),
    "outlet_wall_temperature": Output(d.TEMPERATURE, "with inlet_temperature and heat_flux"),
    "pressure_drop": Output(
        d.PRESSURE_DIFFERENCE, "in developed isothermal flow, or across a bank"
    ),
    "pressure_gradient": Output(d.PRESSURE_GRADIENT, "when there is no length"),
    "friction_factor": Output(d.NUMBER, "Darcy's, isothermal"),
    "corrected_pressure_drop": Output(d.PRESSURE_DIFFERENCE, "with a liquid's wall viscosity"),
    "corrected_pressure_gradient": Output(d.PRESSURE_GRADIENT, "likewise"),
    "corrected_friction_factor": Output(d.NUMBER, "likewise"),
    "velocity": Output(d.VELOCITY, "mean, at the bulk temperature"),
    "fin_efficiency": Output(d.NUMBER, "in a finned bank with the fins' conductivity"),
    "gap_velocity": Output(d.VELOCITY, "in a bank's narrowest gap"),
    "mass_flow": Output(d.MASS_FLOW, "through all the channels, or the bank"),
    "hydraulic_diameter": Output(d.SMALL_LENGTH, "4 × area / wetted perimeter"),
    "turbulent_height": Output(d.LENGTH, "with air-simple, where the flow is fully turbulent"),
    "h_local": Output(d.COEFFICIENT, "at `position`, or the mean over a strip"),
    "heat_flux_local": Output(d.HEAT_FLUX, "likewise"),
    "heat_rate_local": Output(d.POWER, "of a strip"),
    "wall_temperature_local": Output(d.TEMPERATURE, "at `position`, under a uniform flux"),
    "fluid_temperature_local": Output(d.TEMPERATURE, "of the bulk there, from an inlet"),
    "boundary_layer_thickness": Output(d.SMALL_LENGTH, "at `position` on a plate"),
    "thermal_layer_thickness": Output(d.SMALL_LENGTH, "likewise, above Pr 0.6"),
    "wall_shear_stress": Output(d.PRESSURE_DIFFERENCE, "likewise"),
    "transition_position": Output(d.LENGTH, "where the layer turns turbulent, with `position`"),
    "entry_length": Output(d.LENGTH, "of a channel's flow, with `position`: 0.05 Re d, or 10 d"),
    "thermal_entry_length": Output(d.LENGTH, "likewise: 0.05 Re Pr d if laminar"),
    "position": Output(d.LENGTH, "from the inlet or the leading edge, in the profile"),
    "fluid_temperature": Output(d.TEMPERATURE, "of the bulk, in the profile"),
}
