from __future__ import annotations

import math

from heatcalc.case.readers import positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import LENGTH, SMALL_LENGTH
from heatcalc.core.result import Result
from heatcalc.correlations.transient.shapes import CYLINDER, PLATE
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.place import Place
from heatcalc.solvers.transient._outputs import OUTPUTS
from heatcalc.solvers.transient._shapes import (
    ASSUMPTIONS,
    CENTER_AND_SURFACE,
    BodyShape,
    Direction,
    ShapedBody,
    probes_key,
    solve_body,
)


class SolidCylinder(ShapedBody):
    diameter: float = key(positive(SMALL_LENGTH), "of the cylinder")
    length: float | None = key(
        positive(LENGTH), "with both ends exposed; long if absent", default=None
    )
    probes: dict[str, tuple[float, ...]] | None = probes_key(
        "radii; with a length, [radius, distance from the mid-plane]", default=None
    )

    def geometry(self) -> BodyShape:
        d, length = self.diameter, self.length
        radial, section = Direction(CYLINDER, d / 2, "radial"), math.pi * d * d / 4
        place = Place("cylinder", "outside", d, length)
        if length is None:
            return BodyShape([radial], CENTER_AND_SURFACE, section, "heat_per_length", place)
        points = {
            "center_temperature": (0, 0),
            "surface_temperature": (1, 0),
            "end_temperature": (0, 1),
            "corner_temperature": (1, 1),
        }
        axes = [radial, Direction(PLATE, length / 2, "axial")]
        return BodyShape(axes, points, section * length, "heat", place)


@problem_type(
    SolidCylinder,
    outputs=OUTPUTS,
    assumptions=ASSUMPTIONS,
    example="""
        diameter: 200 mm
        length: 400 mm
        conductivity: 35 W/mK
        density: 7800 kg/m^3
        specific_heat: 650 J/kgK
        initial_temperature: 20 degC
        fluid_temperature: 900 degC
        h: 180 W/m2K
        time: 45 min
    """,
)
def solve(case: SolidCylinder) -> Result:
    """A solid cylinder, long or short."""
    return solve_body(case)
