"""What the trades call our keys, and the line to write for each."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress

from heatcalc.case.quantities import split_quantity
from heatcalc.case.tree import Node, in_line
from heatcalc.core.errors import CaseError

# A line applies where its first key does. `*` stands for the value, and `2*` for twice that.
_LINES = {
    "k lambda λ thermal_conductivity k_value": ["conductivity: *"],
    "rho ρ": ["density: *"],
    "cp c_p specific_heat_capacity": ["specific_heat: *"],
    "mu μ": ["vapor_resistance_factor: *", "viscosity: *"],
    "dynamic_viscosity": ["viscosity: *"],
    "thermal_diffusivity": ["diffusivity: *"],
    "emittance epsilon ε": ["emissivity: *"],
    "absorptance solar_absorptance": ["absorptivity: *"],
    "r r_value thermal_resistance": ["resistance: *"],
    "u_value overall_coefficient": ["U: *"],
    "htc film_coefficient heat_transfer_coefficient convection_coefficient": ["h: *"],
    "fouling_factor fouling_resistance rf": ["fouling: *"],
    "power load heat_load dissipation wattage": ["heat_rate: *", "duty: *"],
    "heat_rate heat_duty capacity": ["duty: *"],
    "flux": ["heat_flux: *"],
    "radius": ["diameter: 2*"],
    "inner_radius": ["inner_diameter: 2*"],
    "outer_radius": ["outer_diameter: 2*"],
    "half_thickness": ["thickness: 2*"],
    "bore id inside_diameter": ["inner_diameter: *"],
    "od outside_diameter": ["outer_diameter: *"],
    "speed wind wind_speed air_speed air_velocity flow_velocity": ["velocity: *"],
    "mass_flow_rate mdot m_dot": ["mass_flow: *"],
    "volume_flow_rate volumetric_flow volumetric_flow_rate": ["volume_flow: *"],
    "ambient ambient_temperature air_temperature t_inf t_ambient t_amb": ["fluid_temperature: *"],
    "bulk_temperature free_stream_temperature": ["fluid_temperature: *"],
    "surface_temperature t_wall t_s skin_temperature": ["wall_temperature: *"],
    "wall_temperature t_wall t_s skin_temperature": ["surface_temperature: *"],
    "t_in entering_temperature": ["inlet_temperature: *"],
    "t_out leaving_temperature": ["outlet_temperature: *"],
    "t_sat evaporating_temperature condensing_temperature": ["saturation_temperature: *"],
    "start_temperature starting_temperature t_0 t0": ["initial_temperature: *"],
    "sky_temperature radiant_temperature": ["surroundings_temperature: *"],
    "solar_irradiance irradiance insolation solar_flux solar_radiation": ["irradiation: *"],
    "freezing_temperature freezing_point melting_point": ["melting_temperature: *"],
    "heat_of_fusion": ["latent_heat: *"],
    "rh humidity": ["relative_humidity: *"],
    "number_of_fins fin_count number_of_plates number_of_tubes": ["count: *"],
    "duration": ["time: *"],
    "target_temperature final_temperature": ["until: {PLACE: *}"],
    "soil_temperature ground_temperature": ["soil: {temperature: *}"],
    "soil_conductivity": ["soil: {conductivity: *}"],
    "depth burial_depth": ["soil: {depth: *}"],
    "insulation lagging": ["layers: [{material: NAME, thickness: SIZE}]"],
    "economics cost costs equations": ["formulas: {cost: FORMULA}"],
    "variables constants": ["parameters: *"],
}
# Where the word may mean either of two keys, both are offered.
_EITHER = {
    "temperature": ["fluid_temperature: *", "surface_temperature: *", "wall_temperature: *"],
    "flow": ["mass_flow: *", "volume_flow: *"],
    "flow_rate": ["mass_flow: *", "volume_flow: *"],
}


def lines_for(word: str, node: Node, keys: Collection[str]) -> list[str]:
    """`word` is normalised, and is not among `keys`."""

    def applying(lines: list[str]) -> list[str]:
        return [line for line in lines if line.partition(":")[0] in keys]

    known = [line for words, lines in _LINES.items() if word in words.split() for line in lines]
    lines = applying(_EITHER.get(word, [])) or applying(known)[:1]
    if lines == ["resistance: *"] and word != "thermal_resistance" and _is_bare(node):
        lines = ["resistance: * h*ft2*F/Btu", "resistance: * m2K/W"]  # an R-value may be either
    # A lumped body has a volume and an area, and no centre.
    place = "temperature" if "volume" in keys or "depth" in keys else "center_temperature"
    return [_filled(line.replace("PLACE", place), node) for line in lines]


def _is_bare(node: Node) -> bool:
    return isinstance(node, str) and node.strip().replace(".", "", 1).isdigit()


def _filled(line: str, node: Node) -> str:
    if ": 2*" not in line:
        return line.replace("*", in_line(node), 1)
    with suppress(CaseError):
        number, unit = split_quantity(node if isinstance(node, str) else "")
        return line.replace("2*", f"{2 * number:.10g} {unit}".strip())
    return line.replace("2*", "TWICE THAT")
