"""Steps in time by TR-BDF2, with Newton's method at each stage. Importing this loads numpy.

scipy's stiff integrators keep one Jacobian through an iteration, which fails at every node that
freezes, and they cannot reuse the factors of a large matrix across steps of different length.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from heatcalc.core.errors import SolveError
from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.signals import just_after
from heatcalc.physics.transient.heating import Heating, Linearised
from heatcalc.physics.transient.stepping import NO_CONVERGENCE, STEPS_PER_PERIOD, System, TimeStep

# Of Hosea and Shampine's form: where the first stage ends, and the weights.
_MIDDLE = 2 - math.sqrt(2)
_OWN, _EARLIER = _MIDDLE / 2, math.sqrt(2) / 4
_ERROR = ((1 - 4 * _EARLIER) / 3, 1 / 3, -2 * _OWN / 3)
_MOST_ITERATIONS = 12
_CONVERGED = 0.1  # of the tolerance
_WORTH_GROWING, _MOST_GROWTH = 1.6, 5.0  # a step of the same length needs no new factors
_MOST_FAILURES = 60  # in a row
_STEADY = 1e-8  # of the change in temperature


class _Diverged(Exception):
    pass


class Implicit:
    """A `Stepper` for one `Heating`."""

    def __init__(self, heating: Heating) -> None:
        self.heating, self.linearised = heating, Linearised(heating)
        self._refusal: SolveError | None = None

    def _stage(
        self, time: float, base: Array, guess: Array, step: float, scale: float, tolerance: float
    ) -> Array:
        """The state y at which y = base + step × rate(y)."""
        heating, state = self.heating, guess
        for _ in range(_MOST_ITERATIONS):
            try:
                self._solve = self.linearised.solver(time, state, step)
                change = self._solve(base + step * heating.rate(time, state) - state)
            except SolveError as error:  # a trial may stray past a film's data
                self._refusal = error
                break
            earlier, state = state, state + change
            if not math.isfinite(size := heating.size_of(change, state, scale)):
                break
            if size <= _CONVERGED * tolerance and not self._has_leapt(
                time, earlier, state, scale * tolerance
            ):
                return state
        raise _Diverged

    def _has_leapt(self, time: float, earlier: Array, state: Array, allowed: float) -> bool:
        """A change that is slight beside a latent heat may still be a great one in temperature."""
        if not self.heating.melts:
            return False
        change = self.heating.excess(time, earlier) - self.heating.excess(time, state)
        return bool(np.abs(change).mean() > allowed)

    def __call__(
        self, system: System, state: Array, begin: float, end: float
    ) -> Iterator[TimeStep]:
        elapsed, whole, failures = 0.0, end - begin, 0
        limits, first = (system.scale, system.tolerance), just_after(begin)
        longest = min(whole, system.timeline.sine_period / (3 * STEPS_PER_PERIOD))
        rate = self.heating.rate(first, state)
        speed = self.heating.size_of(rate, state, system.scale)
        wanted = min(longest, system.tolerance ** (1 / 3) / speed if speed else math.inf)
        while elapsed < whole:
            is_last = elapsed + 1.1 * wanted >= whole
            length = whole - elapsed if is_last else wanted
            start = begin + elapsed
            times = max(start + _MIDDLE * length, first), end if is_last else start + length
            try:
                with np.errstate(all="ignore"):  # a failure is tried again, shorter
                    middle, last, slope, error = self._step(state, rate, times, length, *limits)
            except _Diverged:
                error = 64.0
            factor = min(0.85 * error ** (-1 / 3) if error else math.inf, _MOST_GROWTH)
            if error > 1:
                wanted, failures = length * max(factor, 0.1), failures + 1
                if failures > _MOST_FAILURES or wanted <= 1e-13 * elapsed:
                    raise self._refusal or SolveError(NO_CONVERGENCE)
                continue
            curve = _Curve(start, length, (state, middle, last), self.heating.melts)
            yield TimeStep(start, times[1], last, curve.at)
            state, rate, elapsed = last, slope, whole if is_last else elapsed + length
            if factor < 0.95 or (factor > _WORTH_GROWING and not failures):
                wanted = min(length * factor, longest)
            failures, self._refusal = 0, None

    def _step(
        self,
        state: Array,
        rate: Array,
        times: tuple[float, float],
        length: float,
        scale: float,
        tolerance: float,
    ) -> tuple[Array, Array, Array, float]:
        """The states at `times`, the rate at the last, and the error over that allowed."""
        own = _OWN * length
        base = state + own * rate
        middle = self._stage(times[0], base, state + 2 * own * rate, own, scale, tolerance)
        second = (middle - base) / own
        base = state + _EARLIER * length * (rate + second)
        guess = state + (middle - state) / _MIDDLE
        last = self._stage(times[1], base, guess, own, scale, tolerance)
        third = (last - base) / own
        error = self._solve(length * (_ERROR[0] * rate + _ERROR[1] * second + _ERROR[2] * third))
        return middle, last, third, self.heating.size_of(error, last, scale) / tolerance

    def settled(self, time: float, state: Array, first: float, scale: float) -> Array:
        """The steady state under the conditions at `time`, by ever longer steps from `first`."""
        step, calm = first, 0
        for _ in range(400):
            try:
                with np.errstate(all="ignore"):
                    later = self._stage(time, state, state, step, scale, 1e-8)
            except _Diverged:
                step /= 8
                continue
            moved = self.heating.size_of(later - state, later, scale)
            calm = calm + 1 if moved < _STEADY and step > first else 0
            if calm == 3:
                return later
            state, step = later.copy(), 4 * step
            state[self.heating.contents][~self.heating.is_moving] = 0.0
        raise self._refusal or SolveError(
            "no steady state was found. Check the sources and fluxes."
        )


class _Curve(NamedTuple):
    """Through a step's three states. A parabola would overshoot the end of a latent heat."""

    begin: float
    length: float
    states: tuple[Array, Array, Array]
    is_straight: bool

    def at(self, time: float) -> Array:
        x, (first, middle, last) = (time - self.begin) / self.length, self.states
        if self.is_straight:
            to_last = max(x - _MIDDLE, 0.0) / (1 - _MIDDLE)
            to_middle = 1 - to_last if to_last else x / _MIDDLE
        else:
            to_middle = x * (x - 1) / (_MIDDLE * (_MIDDLE - 1))
            to_last = x * (x - _MIDDLE) / (1 - _MIDDLE)
        return first + to_middle * (middle - first) + to_last * (last - first)
