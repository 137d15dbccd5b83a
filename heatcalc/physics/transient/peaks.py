"""The greatest value that a quantity has had, from its values at the ends of steps."""

from __future__ import annotations

import math

_AS_HIGH = 100  # times the noise: a later peak must pass an earlier one by this to count


class Peak:
    """`noise` is a change too small to count as a rise."""

    def __init__(self, noise: float) -> None:
        self.value, self.time, self._noise = -math.inf, 0.0, noise
        self._recent: list[tuple[float, float]] = []
        self._at_time, self._has_risen = -math.inf, False

    def restart(self) -> None:
        """At a kink or a jump, which no parabola may span."""
        self._recent = self._recent[-1:]

    def is_turning(self, time: float, value: float) -> bool:
        """Whether a peak seems to lie before this next point."""
        if len(self._recent) < 2:
            return False
        (a, at_a), (b, at_b) = self._recent[-2:]
        if time <= b or at_b <= at_a + self._noise:
            return False
        rising, latest = (at_b - at_a) / (b - a), (value - at_b) / (time - b)
        return latest + (latest - rising) * (time - b) / (time - a) < 0

    def see(self, time: float, value: float) -> None:
        recent = self._recent = [*(p for p in self._recent[-2:] if p[0] < time), (time, value)]
        is_on_it = self._has_risen and self.time >= recent[0][0]
        if len(recent) == 3 and recent[0][1] + self._noise < recent[1][1] > value + self._noise:
            self._offer(*_top(*recent), is_on_it)
        elif is_on_it and len(recent) > 1 and self.value - self._noise < value != recent[-2][1]:
            self.time = time  # as it creeps toward a limit
        self._offer(time, value, is_on_it)

    def _offer(self, time: float, value: float, is_on_it: bool) -> None:
        margin = self._noise * (_AS_HIGH if self._has_risen else 1)
        if value > (self.value if is_on_it else self._at_time + margin):
            self._has_risen = self.value > -math.inf
            self.time, self._at_time = time, value
        if self._has_risen or self.value == -math.inf:
            self.value = max(self.value, value)


def _top(*points: tuple[float, float]) -> tuple[float, float]:
    (a, at_a), (b, at_b), (c, at_c) = points
    rising, falling = (at_b - at_a) / (b - a), (at_c - at_b) / (c - b)
    bend = (falling - rising) / (c - a)
    slope = rising + bend * (b - a)
    # Between steps of very different length, a parabola may rise far above its points.
    shift = -slope / (2 * bend)
    return b + shift, at_b + min(slope * shift / 2, at_b - min(at_a, at_c))
