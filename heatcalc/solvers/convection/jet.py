from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.case.readers import Choice, positive
from heatcalc.case.records import Needs, OneOf, all_of, key
from heatcalc.core.dimensions import LENGTH, SMALL_LENGTH, VELOCITY
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.convection.jets import JET
from heatcalc.physics.convection.external import ExternalFilm
from heatcalc.physics.convection.film import medium_of
from heatcalc.solvers.convection._crossflow import Body
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent, solve_surface
from heatcalc.solvers.declare import problem_type

_MOST_OPEN = 0.1  # of the surface; from about this on, the formulas for round jets fall to zero


class Jet(Body):
    velocity: float = key(positive(VELOCITY), "at the nozzle's exit")
    diameter: float | None = key(positive(SMALL_LENGTH), "of a round nozzle", default=None)
    slot_width: float | None = key(positive(SMALL_LENGTH), "of a long one", default=None)
    distance: float = key(positive(SMALL_LENGTH), "from the nozzle to the surface")
    surface_diameter: float | None = key(positive(LENGTH), "under one round jet", default=None)
    pitch: float | None = key(positive(SMALL_LENGTH), "of an array of round jets", default=None)
    layout: str | None = key(Choice("inline", "staggered"), "squares if absent", default=None)
    width: float | None = key(
        positive(LENGTH), "of the surface, centred under a slot", default=None
    )
    length: float | None = key(positive(LENGTH), "of the slot", default=None)

    rules = all_of(
        OneOf("diameter", "slot_width"),
        OneOf("surface_diameter", "pitch", "width"),
        Needs("surface_diameter", "diameter"),
        Needs("pitch", "diameter"),
        Needs("layout", "pitch"),
        Needs("width", "slot_width"),
        Needs("length", "slot_width"),
    )

    @property
    def served(self) -> float:
        """The area under one round nozzle, or the width under a slot."""
        if self.pitch:
            return self.pitch**2 * (math.sqrt(3) / 2 if self.layout == "staggered" else 1.0)
        return self.width or math.pi * (self.surface_diameter or 0.0) ** 2 / 4

    @property
    def area_ratio(self) -> float:
        return (self.slot_width or math.pi * (self.diameter or 0.0) ** 2 / 4) / self.served

    def check(self) -> Iterator[Problem]:
        if self.area_ratio > (1.0 if self.slot_width else _MOST_OPEN):
            name = "width" if self.width else "pitch" if self.pitch else "surface_diameter"
            yield Problem(name, "this is too small beside the nozzle for the formula to hold.")


def film(case: Jet, wall: float | None, fluid: float) -> ExternalFilm:
    method = "slot-jet" if case.slot_width else "jet-array" if case.pitch else "round-jet"
    size = case.slot_width or case.diameter or 0.0
    return ExternalFilm(
        JET,
        method,
        medium_of(case.fluid, fluid, case.pressure),
        wall,
        2 * size if case.slot_width else size,
        case.velocity,
        H_over_d=case.distance / size,
        area_ratio=case.area_ratio,
    )


@problem_type(
    Jet,
    outputs=OUTPUTS,
    families=(JET,),
    assumptions=(
        "A turbulent jet within its own fluid, at that fluid's temperature, square to a flat wall.",
        "The spent fluid leaves freely. An array's heat rate and area are those of one nozzle.",
    ),
    film=film,
    example="""
        fluid: air
        diameter: 5 mm
        distance: 25 mm
        surface_diameter: 50 mm
        velocity: 30 m/s
        fluid_temperature: 20 degC
        wall_temperature: 80 degC
    """,
)
def solve(case: Jet) -> Result:
    """A round jet, an array of them or a slot, striking a flat surface."""
    extent = Extent.of_tube(case.served, case.length) if case.slot_width else Extent(case.served)
    return solve_surface(case, film, extent)
