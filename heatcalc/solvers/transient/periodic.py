from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from typing import Any

from heatcalc.case.melting import MELTING_KEYS
from heatcalc.case.readers import non_negative, positive, signed, temperature
from heatcalc.case.records import AtMostOne, Needs, all_of, key
from heatcalc.case.solid import Solid
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.result import Profile, Result
from heatcalc.core.working import Method
from heatcalc.solvers.constant_properties import variation
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.transient._outputs import OUTPUTS

_POINTS = 48
_SHOWN_DEPTHS = 5.0  # penetration depths in the profile
_FORMULA = "T = Tm + A exp(-x/δ) sin(ωt - x/δ), δ = √(2α/ω)"
_WITH_FILM = ", with A over the complex 1 + (1 + i)/Bi, Bi = h δ/k"


class Periodic(Solid):
    mean_temperature: float | None = key(temperature(), "over a period", default=None)
    amplitude: float = key(
        non_negative(d.TEMPERATURE_DIFFERENCE), "from mean to peak, of the surface or the fluid"
    )
    period: float = key(positive(d.TIME), "of one whole swing")
    h: float | None = key(positive(d.COEFFICIENT), "when a fluid drives the swing", default=None)
    surface_resistance: float | None = key(positive(d.AREA_RESISTANCE), "1/h", default=None)
    depth: float = key(non_negative(d.LENGTH), "below the surface", default=0.0)
    time: float | None = key(
        signed(d.TIME), "since the driving swing rose through its mean", default=None
    )

    rules = all_of(AtMostOne("h", "surface_resistance"), Needs("time", "mean_temperature"))
    advice = dict.fromkeys(
        (*MELTING_KEYS, "stages"),
        "A temperature wave is linear. Use `type: semi-infinite`, with a sine as its schedule.",
    )

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.mean_temperature and self.amplitude >= self.mean_temperature:
            yield Problem("amplitude", "this swings below absolute zero. Check it and the mean.")


@problem_type(
    Periodic,
    outputs=OUTPUTS,
    assumptions=("A uniform solid, several penetration depths thick, after many periods.",),
    example="""
        conductivity: 1.2 W/mK
        diffusivity: 0.5 mm^2/s
        mean_temperature: 9 degC
        amplitude: 12 K
        period: 1 year
        depth: 1.5 m
    """,
)
def solve(case: Periodic) -> Result:
    """A very thick solid whose surface temperature swings as a sine."""
    mean, frequency = case.mean_temperature, math.tau / case.period
    if mean is None and not all(curve.is_constant for curve in case.curves.values()):
        text = "this is missing, and the properties vary with temperature. Give it."
        raise CaseError(text, key="mean_temperature")
    at = mean or 0.0
    penetration = math.sqrt(2 * case.curve("diffusivity").clamped(at) / frequency)
    resistance = 1 / case.h if case.h else case.surface_resistance or 0.0
    is_known = resistance or "conductivity" in case.curves
    conductance = case.curve("conductivity").clamped(at) / penetration if is_known else 0.0
    surface = 1 / (1 + (1 + 1j) * conductance * resistance)  # its swing over the driving one
    surface_amplitude = case.amplitude * abs(surface)

    def damping(depth: float) -> float:
        return abs(surface) * math.exp(-depth / penetration)

    def lag(depth: float) -> float:
        return (depth / penetration - cmath.phase(surface)) / frequency

    def temperature_at(depth: float, time: float) -> float:
        return at + case.amplitude * damping(depth) * math.sin(frequency * (time - lag(depth)))

    swing = case.amplitude * damping(case.depth)
    flux = math.sqrt(2) * conductance * surface_amplitude if is_known else None
    results: dict[str, Any] = {
        "temperature": None if case.time is None else temperature_at(case.depth, case.time),
        "amplitude": swing,
        "min_temperature": mean and mean - swing,
        "max_temperature": mean and mean + swing,
        "time_of_min": (lag(case.depth) + 0.75 * case.period) % case.period,
        "time_of_max": (lag(case.depth) + 0.25 * case.period) % case.period,
        "lag": lag(case.depth),
        "damping": damping(case.depth),
        "surface_amplitude": surface_amplitude if resistance else None,
        "penetration_depth": penetration,
        "wavelength": math.tau * penetration,
        "heat_flux_amplitude": flux,
        "stored_heat_per_area": flux and 2 * flux / frequency,
    }
    result = Result(results=results, properties={"solid": case.describe(at)})
    if resistance:
        result.numbers["Bi"] = 1 / (conductance * resistance)
    if case.depth:
        result.numbers["Fo"] = math.pi * (penetration / case.depth) ** 2
    formula = _FORMULA + (_WITH_FILM if resistance else "")
    result.methods.append(Method("temperature-wave", formula, "exact solution"))
    shares = [index / _POINTS for index in range(_POINTS + 1)]
    depths = [share * _SHOWN_DEPTHS * penetration for share in shares]
    swings = [case.amplitude * damping(depth) for depth in depths]
    if mean is None:
        result.profiles["envelope"] = Profile({"depth": depths, "amplitude": swings})
        return result
    times = [share * case.period for share in shares]
    result.profiles["history"] = Profile(
        {
            "time": times,
            "temperature": [temperature_at(case.depth, time) for time in times],
            "surface_temperature": [temperature_at(0.0, time) for time in times],
        }
    )
    result.profiles["envelope"] = Profile(
        {
            "depth": depths,
            "min_temperature": [mean - each for each in swings],
            "max_temperature": [mean + each for each in swings],
        }
    )
    _warn_of_properties(result, case, mean, surface_amplitude)
    return result


def _warn_of_properties(result: Result, case: Periodic, mean: float, swing: float) -> None:
    reached = mean - swing, mean + swing
    result.warn_all(case.cautions(*reached))
    for name in ("conductivity", "diffusivity"):
        result.warn_all(variation(case, name, mean, reached, "`type: layered` follows it."))
