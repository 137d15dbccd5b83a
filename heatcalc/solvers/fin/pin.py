from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.case.readers import non_negative, positive
from heatcalc.case.records import Needs, all_of, key
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.errors import Problem
from heatcalc.core.result import Result
from heatcalc.correlations.fins import EFFICIENCY
from heatcalc.physics.single_fin import Fin, pin_fin
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.fin._array import (
    WallOrTubeCase,
    add_array,
    check_stream,
    overcrowding,
)
from heatcalc.solvers.fin._case import FinLength, following_inlet, missing_size, tip_condition
from heatcalc.solvers.fin._fin import ASSUMPTIONS, Sizes, solve_fin
from heatcalc.solvers.fin._outputs import OUTPUTS
from heatcalc.solvers.suits import Suits

_CLOSEST_PACKING = math.sqrt(3) / 2  # the base that a pin needs, over its diameter squared


class Pin(WallOrTubeCase):
    diameter: float = key(positive(SMALL_LENGTH), "of the pin")
    inner_diameter: float | None = key(
        non_negative(SMALL_LENGTH), "of a hollow pin, such as a thermowell", default=None
    )
    length: float | None = key(FinLength(), "from base to tip", default=None)

    rules = all_of(
        Needs("base_area", "count"),
        Needs("tube_diameter", "count"),
        Needs("tube_diameter", "tube_length"),
    )

    def check(self) -> Iterator[Problem]:
        yield from missing_size("length", self.length, self.tip)
        if self.inner_diameter and self.inner_diameter >= self.diameter:
            yield Problem("inner_diameter", "this must be less than diameter, or there is no wall.")
        packing = _CLOSEST_PACKING if self.count != 1 else math.pi / 4
        yield from overcrowding(self.count, packing * self.diameter * self.diameter, self.base())


@problem_type(
    Pin,
    outputs=OUTPUTS,
    families=(EFFICIENCY,),
    assumptions=ASSUMPTIONS,
    example="""
        diameter: 5 mm
        length: 40 mm
        material: aluminium
        h: {type: cylinder, fluid: air, velocity: 4 m/s}
        base_temperature: 80 degC
        fluid_temperature: 25 degC
    """,
)
@following_inlet
def solve(case: Pin) -> Result:
    """A round pin, solid or hollow, or an array of them on a wall or tube."""
    tip, d = tip_condition(case.tip), case.diameter

    def fin_at(h: float, k: float) -> Fin:
        return pin_fin(h, k, tip, d, case.length, case.inner_diameter or 0.0)

    rod = {"diameter": d, "height": case.length}
    sizes = Sizes(Suits.PIN, rod, {"shape": "cylinder", **rod})
    result, working = solve_fin(case, fin_at, sizes, case.tip, case.contact_resistance)
    if case.inner_diameter:
        end = " At the tip only the wall's own ring convects." if tip == "convective" else ""
        result.notes.append(f"No heat passes through the bore.{end}")
    if case.count:
        add_array(result, case, working, case.count, case.base())
    count = case.count or 1
    rods = count * (math.pi * d * case.length if case.length else working.conductance / working.h)
    check_stream(result, working, working.array_conductance(count, case.base()), rods)
    return result
