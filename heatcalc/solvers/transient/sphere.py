from __future__ import annotations

import math

from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.result import Result
from heatcalc.correlations.transient.shapes import SPHERE
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.place import Place
from heatcalc.solvers.transient._outputs import OUTPUTS
from heatcalc.solvers.transient._shapes import (
    ASSUMPTIONS,
    CENTER_AND_SURFACE,
    BodyShape,
    Direction,
    ShapedBody,
    solve_body,
)


class SolidSphere(ShapedBody):
    diameter: float = key(positive(SMALL_LENGTH), "of the sphere")

    def geometry(self) -> BodyShape:
        d = self.diameter
        volume = math.pi * d * d * d / 6
        place = Place("sphere", "outside", d)
        return BodyShape([Direction(SPHERE, d / 2)], CENTER_AND_SURFACE, volume, "heat", place)


@problem_type(
    SolidSphere,
    outputs=OUTPUTS,
    assumptions=ASSUMPTIONS,
    example="""
        diameter: 70 mm
        conductivity: 0.5 W/mK
        diffusivity: 0.14 mm^2/s
        initial_temperature: 25 degC
        fluid_temperature: 2 degC
        h: 20 W/m2K
        time: [30 min, 1 h, 2 h]
    """,
)
def solve(case: SolidSphere) -> Result:
    """A solid sphere."""
    return solve_body(case)
