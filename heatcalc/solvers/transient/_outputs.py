"""The results of transients."""

from heatcalc.core import dimensions as d
from heatcalc.core.result import Output
from heatcalc.solvers.place import for_each_side

EXTREMES = ("max_temperature", "time_of_max", "min_temperature", "time_of_min")
OUTPUTS = {
    "time": Output(d.TIME, "the latest that is given, or the first at which `until` is met"),
    "temperature": Output(d.TEMPERATURE, "of a lumped body, or at depth"),
    "center_temperature": Output(d.TEMPERATURE, "at the centre, axis or mid-plane"),
    "surface_temperature": Output(d.TEMPERATURE, "mid-side of a cylinder, or mid largest face"),
    "end_temperature": Output(d.TEMPERATURE, "at the centre of a short cylinder's end"),
    "corner_temperature": Output(d.TEMPERATURE, "where all the faces meet"),
    "surface_temperature_inside": Output(d.TEMPERATURE, "of a layered body's inside face"),
    "surface_temperature_outside": Output(d.TEMPERATURE, "of its outside face"),
    "mean_temperature": Output(d.TEMPERATURE, "by volume"),
    "temperatures": Output(d.TEMPERATURE, "faces and interfaces from the inside; two at a contact"),
    "probes": Output(d.TEMPERATURE, "by name"),
    "heat": Output(d.ENERGY, "gained by the body since the start"),
    "heat_per_length": Output(d.ENERGY_PER_LENGTH, "the same, for a long body"),
    "heat_per_area": Output(d.ENERGY_PER_AREA, "the same, for a plate's whole thickness"),
    **for_each_side(
        heat=Output(d.ENERGY, "that has passed outward through that face of a layered body"),
        heat_per_length=Output(d.ENERGY_PER_LENGTH, "the same, for a long body"),
        heat_per_area=Output(d.ENERGY_PER_AREA, "the same, for a plate"),
    ),
    "heat_fraction": Output(d.NUMBER, "of all the heat that the body will gain or lose"),
    "heat_flux": Output(d.HEAT_FLUX, "into the surface, as a mean over it"),
    **for_each_side(heat_flux=Output(d.HEAT_FLUX, "outward, on that face of a layered body")),
    "heat_rate": Output(d.POWER, "into a lumped body's surface"),
    "h": Output(d.COEFFICIENT, "when it is found, at the end and without radiation"),
    "h_radiation": Output(d.COEFFICIENT, "at the end, on the difference from the surroundings"),
    **for_each_side(
        h=Output(d.COEFFICIENT, "as h, in a layered body"),
        h_radiation=Output(d.COEFFICIENT, "as h_radiation, in a layered body"),
    ),
    "time_constant": Output(d.TIME, "with a constant h: of a lump, or of a shape's slowest mode"),
    "steady_temperature": Output(d.TEMPERATURE, "that a lumped body tends to"),
    "penetration_depth": Output(d.LENGTH, "where 1 % of a step has arrived, or 1/e of a swing"),
    "amplitude": Output(d.TEMPERATURE_DIFFERENCE, "of the swing at depth"),
    "max_temperature": Output(d.TEMPERATURE, "anywhere, since the start; in `periodic`, at depth"),
    "time_of_max": Output(d.TIME, "when that first came; in `periodic`, within a period"),
    "min_temperature": Output(d.TEMPERATURE, "as max_temperature"),
    "time_of_min": Output(d.TIME, "as time_of_max"),
    "cooling_rate": Output(
        d.TEMPERATURE_RATE, "at the centre or at depth, at the end, if it cools"
    ),
    "max_cooling_rate": Output(d.TEMPERATURE_RATE, "the fastest there since the start"),
    "F0": Output(d.PROCESS_TIME, "the sterilising value where it is least, or at depth", "F₀"),
    "liquid_fraction": Output(d.NUMBER, "of all that can melt, by volume"),
    "front_depth": Output(d.SMALL_LENGTH, "of the layer that has frozen or melted against a face"),
    "freezing_time": Output(d.TIME, "at which the last liquid first froze"),
    "melting_time": Output(d.TIME, "at which the last solid first melted"),
    "stages": Output(None, "a row for the end of each"),
    "stage": Output(None, "its name or number"),
    "duration": Output(d.TIME, "of a stage"),
    "lag": Output(d.TIME, "of the swing at depth behind the one that drives it"),
    "damping": Output(d.NUMBER, "the amplitude at depth over the driving one"),
    "surface_amplitude": Output(d.TEMPERATURE_DIFFERENCE, "when a fluid drives the swing"),
    "heat_flux_amplitude": Output(d.HEAT_FLUX, "at the surface"),
    "stored_heat_per_area": Output(d.ENERGY_PER_AREA, "taken in over half a period"),
    "wavelength": Output(d.LENGTH, "of the temperature wave"),
    "estimated_error": Output(d.TEMPERATURE_DIFFERENCE, "of a numerical solution's temperatures"),
    "at_times": Output(None, "a row for each time, when several are given"),
    "position": Output(d.LENGTH, "from the centre or inside face, in the profile by time"),
    "depth": Output(d.LENGTH, "in the profile"),
}


def heat_name(exponent: int, extent: float | None) -> str:
    """The name of the heat in a plate, cylinder or sphere, whose area or length may be unknown."""
    return "heat" if extent else ("heat_per_area", "heat_per_length", "heat")[exponent]
