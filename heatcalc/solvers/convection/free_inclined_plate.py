from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.case.readers import Choice, angle, positive
from heatcalc.case.records import key
from heatcalc.core.dimensions import LENGTH
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.correlations.convection.free import (
    HORIZONTAL_PLATE,
    INCLINED_PLATE,
    churchill_chu,
    plan_rayleigh,
)
from heatcalc.physics.convection.free import (
    AIR_SIMPLE,
    FreeFilm,
    is_lifted,
)
from heatcalc.solvers.convection._free import ASSUMPTIONS, FreeSurface
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import Extent, solve_surface
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.suits import Suits


class FreeInclinedPlate(FreeSurface):
    length: float = key(positive(LENGTH), "up the slope")
    width: float | None = key(positive(LENGTH), "across the slope; wide if absent", default=None)
    inclination: float = key(angle(0, 90), "from the horizontal")
    facing: str = key(Choice("up", "down"), "the way that the face looks")
    method: str | None = method_key(INCLINED_PLATE, or_own=True, default=None)


def film(case: FreeInclinedPlate, wall: float, fluid: float) -> FreeFilm:
    method = case.method or "churchill-chu"
    return case.film_by(
        INCLINED_PLATE,
        method,
        wall,
        fluid,
        case.length,
        lifted=is_lifted(case.facing == "up", method, case.medium(fluid), wall),
        inclination=case.inclination,
        plan_ratio=0.5 / (1 + case.length / (case.width or math.inf)),
        factor=(1 + math.sin(case.inclination)) / 2,
    )


@problem_type(
    FreeInclinedPlate,
    outputs=OUTPUTS,
    families=(INCLINED_PLATE,),
    assumptions=(*ASSUMPTIONS, "One face is heated."),
    film=film,
    suits=Suits.STILL_FLUID,
    example="""
        fluid: air
        length: 1 m
        width: 2 m
        inclination: 45 deg
        facing: down
        fluid_temperature: 20 degC
        wall_temperature: 60 degC
    """,
)
def solve(case: FreeInclinedPlate) -> Result:
    """Free convection from one face of a tilted plate."""
    return solve_surface(case, film, Extent(case.width and case.width * case.length), _misses)


def _misses(found: FreeFilm) -> Iterator[str]:
    plate = found.conditions
    if found.correlation.name not in INCLINED_PLATE.branches:  # the user's own
        return
    if found.correlation.name == AIR_SIMPLE:
        if plate.lifted and plate.factor < 1:
            yield "air-simple's tilt factor is for a hot face looking down or a cold one up."
        return
    as_vertical = churchill_chu(plate.Ra * math.sin(plate.inclination), plate.Pr)
    if found.correlation.evaluate(plate) == as_vertical and plate.inclination > 0:
        return
    flat = HORIZONTAL_PLATE.select("mcadams", plate)
    Ra = plan_rayleigh(plate.Ra, plate.inclination, plate.plan_ratio)
    (least, most), (least_Pr, _) = flat.valid["Ra"], flat.valid["Pr"]
    if not least <= Ra <= most or plate.Pr < least_Pr:
        yield (
            f"the plate acts as a horizontal one with Ra {figure(Ra)} and Pr {figure(plate.Pr)}, "
            f"outside the range of mcadams ({flat.range})."
        )
