from __future__ import annotations

from heatcalc.core import dimensions as d
from heatcalc.core.result import Output, Result
from heatcalc.correlations.mass_transfer import DIFFUSION, DIFFUSIVITY
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.mass_transfer._diffusion_keys import Diffusion
from heatcalc.solvers.mass_transfer._in_gas import through_gas
from heatcalc.solvers.mass_transfer._in_solution import (
    MOLAR_FLUX,
    SOLUTION_OUTPUTS,
    through_solution,
)

OUTPUTS = {
    "mass_flux": Output(d.MASS_FLUX, "from the first end to the second"),
    "mass_flow": Output(d.MASS_FLOW, "through the whole section"),
    "molar_flux": Output(MOLAR_FLUX, "from the first end to the second"),
    "diffusivity": Output(d.DIFFUSIVITY, "as given, or in air"),
    "saturation_pressure": Output(d.PRESSURE, "at the liquid's surface"),
    "position": Output(d.LENGTH, "from the first end, in the profile"),
    "partial_pressure": Output(d.PRESSURE, "in the profile"),
    **SOLUTION_OUTPUTS,
}


@problem_type(
    Diffusion,
    outputs=OUTPUTS,
    families=(DIFFUSION, DIFFUSIVITY),
    assumptions=(
        "One temperature and one diffusivity, with no convection.",
        "A gas is ideal, and a solute dilute.",
    ),
    example="""
        fluid: water
        temperature: 30 degC
        length: 150 mm
        diameter: 20 mm
        relative_humidity: 40 %
    """,
)
def solve(case: Diffusion) -> Result:
    """Diffusion through a gas, a liquid or a solid, steady or in time."""
    return through_gas(case) if case.is_in_gas else through_solution(case)
