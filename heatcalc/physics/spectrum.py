"""Properties that step with wavelength, and their totals for the radiation of a source."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from heatcalc.core.constants import STEFAN_BOLTZMANN
from heatcalc.core.curve import interpolate
from heatcalc.correlations.radiation.blackbody import band_fraction
from heatcalc.correlations.radiation.grey import h_black
from heatcalc.physics.link import Radiation

SUN = 5800.0  # K; the black body that is nearest to sunlight outside the atmosphere
_NUDGE = 1e-5  # of a temperature
_TABLE = (1.0, 2e5, 3000)  # the temperatures at which totals are kept for arrays, and how many


class Steps(NamedTuple):
    """Each value holds from its start on. The first starts at zero."""

    starts: tuple[float, ...]
    values: tuple[float, ...]

    @classmethod
    def of(cls, value: float | Steps) -> Steps:
        return value if isinstance(value, Steps) else cls((0.0,), (value,))

    def at(self, place: float) -> float:
        return self.values[bisect_right(self.starts, place) - 1]

    def within(
        self, low: float = 0.0, high: float = math.inf
    ) -> Iterator[tuple[float, float, float]]:
        """The start, the end and the value of each step, cut to a range."""
        for (start, end), value in zip(
            pairwise((*self.starts, math.inf)), self.values, strict=True
        ):
            if max(start, low) < min(end, high):
                yield max(start, low), min(end, high), value

    def weighted(
        self, share: Callable[[float, float], float], low: float = 0.0, high: float = math.inf
    ) -> float:
        """`share` gives that of the radiation between two places."""
        return sum(value * share(start, end) for start, end, value in self.within(low, high))

    def total(self, temperature: float) -> float:
        """For a black body's radiation."""
        if len(self.values) == 1 or temperature <= 0:
            return self.values[-1]
        return self.weighted(lambda start, end: band_fraction(start, end, temperature))


def combined(function: Callable[..., float], *each: Steps) -> Steps:
    starts = tuple(sorted({start for steps in each for start in steps.starts}))
    return Steps(starts, tuple(function(*(steps.at(x) for steps in each)) for x in starts))


class SpectralFlux(NamedTuple):
    """For each unit of wavelength. It is linear between its rows, and nothing beyond them."""

    wavelengths: tuple[float, ...]
    values: tuple[float, ...]

    def between(self, low: float = 0.0, high: float = math.inf) -> float:
        rows = self.wavelengths
        low, high = max(low, rows[0]), min(high, rows[-1])
        stops = [low, *(x for x in rows if low < x < high), high] if low < high else []
        return sum(
            (b - a) * interpolate((a + b) / 2, rows, self.values) for a, b in pairwise(stops)
        )


class SpectralRadiation(Radiation):
    """To black surroundings. It emits by its own temperature, and absorbs by theirs."""

    def __init__(self, steps: Steps) -> None:
        super().__init__(max(steps.values))
        self.steps = steps

    @cached_property
    def _totals(self) -> Callable[[Any], Any]:
        import numpy as np

        rows = np.geomspace(*_TABLE)
        totals = [self.steps.total(row) for row in rows.tolist()]
        return lambda temperatures: np.interp(temperatures, rows, totals)

    def conductance(self, first: Any, second: Any) -> Any:
        if not isinstance(first, float):
            change = self._totals(first) - self._totals(second)
            slope = change / (first - second + (first == second))
            return (
                self._totals(first) * h_black(first, second) + STEFAN_BOLTZMANN * second**4 * slope
            )
        if abs(first - second) < _NUDGE * first:
            first, second = ((first + second) / 2 * (1 + side * _NUDGE) for side in (1, -1))
        emitted, absorbed = (self.steps.total(t) * t**4 for t in (first, second))
        return STEFAN_BOLTZMANN * (emitted - absorbed) / (first - second)


def radiation_of(emissivity: float | Steps) -> Radiation:
    return SpectralRadiation(emissivity) if isinstance(emissivity, Steps) else Radiation(emissivity)
