from __future__ import annotations

from heatcalc.core import dimensions as d
from heatcalc.core.result import Output, Result
from heatcalc.correlations.convection.vessels import JACKET, STIRRED_COIL, STIRRED_WALL
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.transient._outputs import EXTREMES, OUTPUTS
from heatcalc.solvers.transient._tank import SolvedTank
from heatcalc.solvers.transient._tank_keys import FACES, SERVICES, Tank

_OUTPUTS = {
    **{name: OUTPUTS[name] for name in ("time", "at_times", *EXTREMES)},
    "temperature": Output(d.TEMPERATURE, "of the contents"),
    "heat": Output(d.ENERGY, "gained by the contents and the vessel, with what has boiled"),
    "steam_used": Output(d.MASS, "of whatever condenses in the jacket and the coil"),
    "initial_steam_flow": Output(d.MASS_FLOW, "at the start"),
    "holding_loss": Output(d.POWER, "through the wall, roof and floor, at the last temperature"),
    "boil_off_flow": Output(d.MASS_FLOW, "of contents that have reached their boiling point"),
    "boil_off_per_day": Output(d.FRACTION, "of their first mass"),
    "boiled_mass": Output(d.MASS, "since the start"),
    "steady_temperature": Output(d.TEMPERATURE, "that the contents tend to"),
    "mass": Output(d.MASS, "of the contents"),
    "heats": Output(d.ENERGY, "that each path has given the contents", "heat", "path"),
    "heat_rates": Output(d.POWER, "of each, at the end", "last heat rate", "path"),
    **{f"U_{name}": Output(d.COEFFICIENT, "when it is found from the films") for name in SERVICES},
    **{f"outlet_temperature_{name}": Output(d.TEMPERATURE, "of its stream") for name in SERVICES},
    **{f"surface_temperature_{name}": Output(d.TEMPERATURE, "of its skin") for name in FACES},
}


@problem_type(
    Tank,
    outputs=_OUTPUTS,
    families=(STIRRED_WALL, STIRRED_COIL, JACKET),
    assumptions=(
        "The contents are a liquid at one temperature and one pressure, and cover every surface.",
        "Jackets, coils and layers store no heat. Steam leaves as saturated condensate.",
    ),
    example="""
        fluid: water
        volume: 2 m^3
        diameter: 1.4 m
        initial_temperature: 15 degC
        agitator: {type: pitched-blade, diameter: 0.5 m, speed: 90 rpm}
        jacket: {fluid: steam, pressure: 1 barg, material: stainless-316, thickness: 6 mm}
        roof:
          layers: [{material: mineral-wool, thickness: 50 mm}]
          outside: {fluid_temperature: 15 degC, h: 10 W/m2K}
        until: {temperature: 80 degC}
    """,
)
def solve(case: Tank) -> Result:
    """Well-mixed contents with a jacket, a coil, a heater, losses or a flow through them."""
    return SolvedTank(case).result()
