from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.case.containers import ListOf
from heatcalc.case.emissivity import Emissivity
from heatcalc.case.readers import positive
from heatcalc.case.records import Block, key
from heatcalc.core.dimensions import AREA
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.radiation.grey import GREY
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.radiation._two_surfaces import (
    ASSUMPTIONS,
    OUTPUTS,
    Sheet,
    Shield,
    Surface,
    TwoSurfaces,
    exchange,
    misordered,
    shields_key,
)


class SizedSurface(Surface):
    emissivity: float | None = key(Emissivity(), "a very large enclosure needs none", default=None)
    area: float | None = key(positive(AREA), "an enclosure is very large if absent", default=None)


class SizedShield(Shield):
    area: float = key(positive(AREA), "of one face")


class EnclosedBody(TwoSurfaces):
    surfaces: tuple[SizedSurface, ...] = key(
        ListOf(Block(SizedSurface), 2, 2), "the body, then the enclosure"
    )
    shields: tuple[SizedShield, ...] = shields_key(SizedShield, default=())

    def check(self) -> Iterator[Problem]:
        body, enclosure = self.surfaces
        if body.emissivity is None:
            yield Problem("surfaces.0.emissivity", "this is missing. Give the body's emissivity.")
        if enclosure.area and enclosure.emissivity is None:
            text = "this is missing. Give it, or remove the area if the enclosure is very large."
            yield Problem("surfaces.1.emissivity", text)
        if body.area:
            between = [shield.area for shield in self.shields]
            yield from misordered("area", body.area, between, enclosure.area or math.inf)
        elif enclosure.area or self.shields:
            yield Problem("surfaces.0.area", "this is missing. Give the body's area.")


@problem_type(
    EnclosedBody,
    outputs=OUTPUTS,
    families=(GREY,),
    assumptions=(
        *ASSUMPTIONS,
        "The body is convex, so that it does not see itself, and lies away from the walls.",
    ),
    example="""
        surfaces:
          - {temperature: 180 degC, emissivity: 0.85, area: 3 m^2}
          - {temperature: 20 degC, emissivity: 0.9, area: 80 m^2}
    """,
)
def solve(case: EnclosedBody) -> Result:
    """A convex body inside an enclosure, with any shields."""
    body, enclosure = case.surfaces
    inner = Sheet((body.emissivity or 0.0,), body.area or 1.0)
    outer = Sheet((1.0,), math.inf)
    if enclosure.area:
        outer = Sheet((enclosure.emissivity or 0.0,), enclosure.area)
    shields = [Sheet(shield.emissivity, shield.area) for shield in case.shields]
    result = exchange(case.surfaces, [inner, *shields, outer], body.area)
    if enclosure.area is None:
        result.notes.append("With no area the enclosure is very large, so it acts as black.")
    return result
