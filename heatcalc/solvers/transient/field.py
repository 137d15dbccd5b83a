from __future__ import annotations

from heatcalc.core import dimensions as d
from heatcalc.core.result import Output, Result
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.transient._field_keys import TransientField
from heatcalc.solvers.transient._outputs import OUTPUTS

_OUTPUTS = {
    "heat_rates": Output(
        d.POWER,
        "into a field at the end; in W/m if it is planar, with no length",
        "heat rate",
        "face",
    ),
    "heats": Output(d.ENERGY, "into it since the start; likewise in J/m", "heat", "face"),
    "surface_temperatures": Output(
        d.TEMPERATURE, "the mean of each, at the end", "mean temperature", "face"
    ),
    "x": Output(d.LENGTH, "the vertical lines of a field's profile"),
    "y": Output(d.LENGTH, "its horizontal lines"),
}


@problem_type(
    TransientField,
    outputs=OUTPUTS | _OUTPUTS,
    assumptions=(
        "Conduction in two dimensions, in isotropic regions in perfect contact.",
        "A face with no boundary is insulated. Faces do not radiate to each other.",
    ),
    example="""
        regions:
          - {name: slab, x: [0 mm, 300 mm], y: [0 mm, 100 mm], conductivity: 1.6, diffusivity: 7e-7}
          - {name: beam, x: [0 mm, 80 mm], y: [-150 mm, 0 mm], conductivity: 1.6, diffusivity: 7e-7}
        boundaries:
          fire: {y: [-150 mm, 0 mm], fluid_temperature: 800 degC, h: 60 W/m2K}
          symmetry: {x: 0 mm, y: [-150 mm, 0 mm], insulated: true}
          top: {fluid_temperature: 20 degC, h: 9 W/m2K}
        probes:
          bar: [45 mm, -115 mm]
        initial_temperature: 20 degC
        time: 1 h
    """,
)
def solve(case: TransientField) -> Result:
    """A planar or axisymmetric body made of rectangles, in time."""
    from heatcalc.solvers.transient._field import solve_field

    return solve_field(case, OUTPUTS | _OUTPUTS)
