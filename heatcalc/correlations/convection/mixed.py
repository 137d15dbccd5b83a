"""Free and forced convection at once."""

from __future__ import annotations

from heatcalc.correlations.conditions import Conditions, symbol
from heatcalc.correlations.declare import Family


class BothModes(Conditions):
    h_forced: float = symbol("as if there were no buoyancy")
    h_free: float = symbol("as if the fluid were still")
    h_still: float = symbol("of conduction alone, which both of those include")
    n: float = symbol(
        "3 on a plate or along the buoyant flow, and 4 where the flow crosses a rounded body"
    )


MIXED = Family("Free and forced convection together", BothModes, default="by `flow_direction`.")


@MIXED.correlation(
    "power-sum",
    formula="(h − h₀)ⁿ = (h_forced − h₀)ⁿ + (h_free − h₀)ⁿ; n is 3 on a plate or along the "
    "buoyant flow, and 4 elsewhere, "
    "and h₀ is 2 k/d on a sphere and 0 elsewhere",
    source="Churchill (1977), for flow that assists or crosses the buoyant one",
    gives="h",
)
def power_sum(h_forced: float, h_free: float, h_still: float, n: float) -> float:
    forced, free = max(h_forced - h_still, 0.0), max(h_free - h_still, 0.0)
    return h_still + (forced**n + free**n) ** (1 / n)


@MIXED.correlation(
    "opposing",
    formula="(h − h₀)³ = |(h_forced − h₀)³ − (h_free − h₀)³|, and no less than half the greater",
    source="Churchill (1977), for flow against the buoyant one; the floor is heatcalc's own",
    gives="h",
)
def opposing(h_forced: float, h_free: float, h_still: float) -> float:
    weaker, stronger = sorted(max(h - h_still, 0.0) for h in (h_forced, h_free))
    return h_still + max((stronger**3 - weaker**3) ** (1 / 3), stronger / 2)
