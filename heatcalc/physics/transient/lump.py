"""The temperature in time of a body that has only one."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property

from heatcalc.core.curve import Curve
from heatcalc.core.errors import SolveError
from heatcalc.physics.balance import COLDEST, settling_temperature
from heatcalc.physics.kirchhoff import integral, temperature_after
from heatcalc.physics.transient.body import Schedule
from heatcalc.physics.transient.stepping import System, states_at, steps_of

_TOLERANCE = 1e-12  # of one step
_SETTLED = 1e-10  # of the whole change; a balance on a jump in h would keep the steps short


class SettlesShort(SolveError):
    """The body stops gaining heat before it reaches the temperature that was asked for."""


def _integrate(
    slope: Callable[[float, float], float], stops: Sequence[float], scale: float
) -> list[float]:
    """y at each ascending x, from y(0) = 0. `scale` is the least y that matters."""
    system = System(lambda x, y: [slope(float(x), float(y[0]))], [0.0], scale, _TOLERANCE)
    return [float(y[0]) for y in states_at(system, steps_of(system, stops[-1]), stops)]


class Lump:
    """Heat is what is integrated, so that no peak in the specific heat can be stepped over."""

    def __init__(
        self, face: Schedule, area: float, capacity: Curve, source: float, initial: float
    ) -> None:
        self.face, self.area, self.capacity = face, area, capacity
        self.source, self.initial = source, initial
        boundary = face.at(0.0)
        self.conductance = area * boundary.fixed_h if boundary.is_linear else None
        self.is_linear = boundary.is_linear and capacity.is_constant
        self.first_gain = self.gain(initial)
        self.first_rate = self.first_gain / capacity.clamped(initial)
        self.time_constant = (
            capacity.values[0] / self.conductance if self.is_linear and self.conductance else None
        )

    def gain(self, temperature: float) -> float:
        return self.area * self.face.exchange(0.0, max(temperature, COLDEST)).flux + self.source

    def heat_at(self, temperature: float) -> float:
        return integral(self.capacity, self.initial, temperature)

    def _after(self, heat: float) -> float:
        return temperature_after(self.capacity, self.initial, heat)

    @cached_property
    def steady(self) -> float:
        """Infinite if there is none, or if it lies beyond a nested case's data."""
        if self.conductance or self.first_gain == 0:
            return self.initial + self.first_gain / (self.conductance or 1.0)
        try:
            return settling_temperature(self.gain, self.initial)
        except SolveError:
            return math.copysign(math.inf, self.first_gain)

    def temperatures(self, times: Sequence[float]) -> list[float]:
        if tau := self.time_constant:
            return [self.initial - self.first_rate * tau * math.expm1(-t / tau) for t in times]
        if self.is_linear or not self.first_rate:
            return [self.initial + self.first_rate * time for time in times]
        sign, whole = math.copysign(1, self.first_gain), abs(self.heat_at(self.steady))

        def gain(time: float, heat: float) -> float:
            if heat >= (1 - _SETTLED) * whole:
                return 0.0
            return sign * self.gain(self._after(sign * max(heat, 0.0)))

        first = next(filter(None, times), 0.0)
        heats = _integrate(gain, times, min(abs(self.first_gain) * first, whole))
        return [self._after(sign * min(heat, whole)) for heat in heats]

    def time_to(self, temperature: float) -> float:
        """For one that lies between the initial and the steady temperature."""
        whole = self.heat_at(temperature)
        if tau := self.time_constant:
            return -tau * math.log1p(-whole / self.first_gain / tau)

        def slowness(share: float, time: float) -> float:
            if (gain := self.gain(self._after(share * whole))) * whole <= 0:
                raise SettlesShort("the body settles before it. Choose one on the way.")
            return whole / gain

        return _integrate(slowness, [1.0], whole / self.first_gain)[0]
