"""The wall and the air's mean state, from the air's inlet and outlet."""

from __future__ import annotations

import math
from itertools import pairwise

from heatcalc.core.errors import SolveError
from heatcalc.core.roots import find_root
from heatcalc.properties import humid_air as model
from heatcalc.properties.humid_air import HumidAir

_DRY = 1e-7  # of the humidity ratio: a change that is only rounding
_SATURATED = 1e-3  # of the way from the outlet back to the inlet
_STEP = 0.25  # K, between the walls that are tried


def mean_and_wall(inlet: HumidAir, outlet: HumidAir) -> tuple[HumidAir, HumidAir]:
    """The wall is where their line, in humidity ratio and enthalpy, first meets saturation."""
    pressure, x, i = inlet.pressure, inlet.humidity_ratio, inlet.enthalpy
    wetter, richer = outlet.humidity_ratio - x, outlet.enthalpy - i
    if abs(wetter) < _DRY:
        text = "the air's moisture does not change, so the wall is dry, and this does not place it."
        raise SolveError(f"{text} Give wall_temperature and one state of the air.", key="outlet")

    def along(wall: HumidAir) -> float:
        """0 at the inlet, and 1 at the outlet."""
        return (wall.humidity_ratio - x) / wetter

    def off_the_line(temperature: float) -> float:
        wall = HumidAir.saturated(temperature, pressure)
        return wall.enthalpy - i - richer * along(wall)

    # Saturated air with the outlet's moisture is the first that lies beyond it.
    start, way = outlet.dew_point or model.COLDEST, math.copysign(_STEP, wetter)
    boiling = model.saturation_temperature(0.9 * pressure, pressure) or model.HOTTEST
    count = int(((boiling if wetter > 0 else model.COLDEST) - start) / way)
    found = start if outlet.relative_humidity > 1 - 1e-6 else None
    for near, far in pairwise(start + way * step for step in range(count)) if not found else ():
        if off_the_line(near) * off_the_line(far) <= 0:
            found = find_root(off_the_line, near, far, 1e-9)
            break
    if not found:
        raise SolveError(
            "the line from the inlet through this never meets saturation, so no wall at one "
            "temperature could give it. Check both states, or take the surface in parts.",
            key="outlet",
        )
    wall = HumidAir.saturated(found, pressure)
    whole = max(along(wall), 1 + _SATURATED)
    share = whole - 1 / math.log(whole / (whole - 1))
    vapor = model.vapor_pressure_of(x + share * wetter, pressure)
    low, high = sorted((inlet.temperature, outlet.temperature))

    def surplus(temperature: float) -> float:
        return HumidAir(temperature, vapor, pressure).enthalpy - i - share * richer

    return HumidAir(find_root(surplus, low - 1, high + 1, 1e-9), vapor, pressure), wall
