"""The sterilising value: the time at a reference temperature that kills as many spores."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

_GAUSS = ((0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18))
_MOST_DECADES = 100.0


class Lethality(NamedTuple):
    reference: float = 394.25  # 121.1 °C
    z: float = 10.0  # K for a tenfold rate

    def rate(self, temperature: Any) -> Any:
        """For a number or an array."""
        decades = (temperature - self.reference) / self.z
        return 10.0 ** (decades - (decades > _MOST_DECADES) * (decades - _MOST_DECADES))

    def over(self, temperature_at: Callable[[float], Any], begin: float, end: float) -> Any:
        """Of an interval in which the temperature moves smoothly, by little more than `z`."""
        span = end - begin
        return span * sum(
            weight * self.rate(temperature_at(begin + x * span)) for x, weight in _GAUSS
        )
