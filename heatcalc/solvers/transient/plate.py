from __future__ import annotations

from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import AREA, SMALL_LENGTH
from heatcalc.core.result import Result
from heatcalc.correlations.transient.shapes import PLATE
from heatcalc.solvers.boundary import FaceSizes
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.place import Place
from heatcalc.solvers.transient._outputs import OUTPUTS, heat_name
from heatcalc.solvers.transient._shapes import (
    ASSUMPTIONS,
    CENTER_AND_SURFACE,
    BodyShape,
    Direction,
    ShapedBody,
    solve_body,
)


class SolidPlate(FaceSizes, ShapedBody):
    thickness: float = key(positive(SMALL_LENGTH), "in all; double it if one face is insulated")
    area: float | None = key(positive(AREA), "of one face, for the heat in all", default=None)

    def geometry(self) -> BodyShape:
        volume = self.thickness * (self.area or 1.0)
        axes = [Direction(PLATE, self.thickness / 2)]
        place = Place(body={"area": self.area})
        return BodyShape(axes, CENTER_AND_SURFACE, volume, heat_name(0, self.area), place)


@problem_type(
    SolidPlate,
    outputs=OUTPUTS,
    assumptions=ASSUMPTIONS,
    example="""
        thickness: 80 mm
        conductivity: 40 W/mK
        density: 7850 kg/m^3
        specific_heat: 480 J/kgK
        initial_temperature: 20 degC
        fluid_temperature: 600 degC
        h: 200 W/m2K
        until: {center_temperature: 500 degC}
    """,
)
def solve(case: SolidPlate) -> Result:
    """A wide plate, heated or cooled on both faces."""
    return solve_body(case)
