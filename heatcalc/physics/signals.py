"""Values that vary in time, and the moments at which an integrator must stop for them."""

from __future__ import annotations

import heapq
import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from heatcalc.core.curve import interpolate

_SAME_TIME = 1e-12  # of a time; an edge and a time typed in another unit may differ by this


def just_after(time: float) -> float:
    """At an edge a signal has its old value. At this time it has its new one."""
    return time * (1 + 4 * _SAME_TIME)


class Signal(ABC):
    @abstractmethod
    def __call__(self, time: float) -> float: ...

    def knots(self) -> Iterable[float]:
        """The ascending times of its kinks and jumps, which may have no end."""
        return ()

    @property
    @abstractmethod
    def extremes(self) -> tuple[float, float]: ...


@dataclass(frozen=True)
class Sine(Signal):
    mean: float
    amplitude: float
    period: float
    delay: float = 0.0

    def __call__(self, time: float) -> float:
        return self.mean + self.amplitude * math.sin(math.tau * (time - self.delay) / self.period)

    @property
    def extremes(self) -> tuple[float, float]:
        return self.mean - abs(self.amplitude), self.mean + abs(self.amplitude)


@dataclass(frozen=True)
class Pulse(Signal):
    """Low until `delay`, and then high at the start of each period. It may come only once."""

    high: float
    low: float
    duration: float
    period: float = math.inf
    delay: float = 0.0

    def __call__(self, time: float) -> float:
        since = time * (1 - _SAME_TIME) - self.delay
        return self.high if since >= 0 and since % self.period < self.duration else self.low

    def knots(self) -> Iterator[float]:
        for start in (self.delay + n * self.period if n else self.delay for n in count()):
            if start == math.inf:
                return
            yield from (start, start + self.duration)

    @property
    def extremes(self) -> tuple[float, float]:
        return min(self.low, self.high), max(self.low, self.high)


@dataclass(frozen=True, eq=False)
class TimeTable(Signal):
    """Linear between its rows, and level beyond them. `source` names the file that it came from."""

    times: Sequence[float] = field(repr=False)
    values: Sequence[float] = field(repr=False)
    source: str | None = None

    def __call__(self, time: float) -> float:
        return interpolate(time, self.times, self.values)

    def knots(self) -> Sequence[float]:
        return self.times

    @property
    def extremes(self) -> tuple[float, float]:
        return min(self.values), max(self.values)


Varying = float | Signal


def value_of(varying: Varying, time: float) -> float:
    return varying(time) if isinstance(varying, Signal) else varying


def extremes_of(varying: Varying) -> tuple[float, float]:
    return varying.extremes if isinstance(varying, Signal) else (varying, varying)


@dataclass(frozen=True)
class Scaled(Signal):
    signal: Signal
    factor: float

    def __call__(self, time: float) -> float:
        return self.factor * self.signal(time)

    @property
    def extremes(self) -> tuple[float, float]:
        low, high = sorted(self.factor * end for end in self.signal.extremes)
        return low, high


def scaled(varying: Varying, factor: float) -> Varying:
    return Scaled(varying, factor) if isinstance(varying, Signal) else factor * varying


def delayed(varying: Varying, delay: float) -> Varying:
    if isinstance(varying, Scaled):
        return scaled(delayed(varying.signal, delay), varying.factor)
    if isinstance(varying, TimeTable):
        return replace(varying, times=tuple(time + delay for time in varying.times))
    if isinstance(varying, Sine | Pulse):
        return replace(varying, delay=varying.delay + delay)
    return varying


class Timeline:
    """All that varies in one problem."""

    def __init__(self, values: Iterable[object] = ()) -> None:
        plain = (value.signal if isinstance(value, Scaled) else value for value in values)
        self.signals = signals = list(dict.fromkeys(v for v in plain if isinstance(v, Signal)))
        swings = [signal for signal in signals if isinstance(signal, Sine | Pulse)]
        self.periods = [swing.period for swing in swings if swing.period < math.inf]
        self.period = min(self.periods, default=math.inf)
        self.sine_period = min((s.period for s in swings if isinstance(s, Sine)), default=math.inf)
        self.has_jumps = any(isinstance(signal, Pulse) for signal in signals)
        # From then on, all is steady or repeats.
        self.last_change = max(map(_last_change, signals), default=0.0)

    def knots(self, end: float, begin: float = 0.0) -> Iterator[float]:
        """Those after `begin` and before `end`, in order, each once."""
        last = begin
        for knot in heapq.merge(*(signal.knots() for signal in self.signals)):
            if just_after(just_after(knot)) >= end:
                return
            if knot > just_after(just_after(last)):
                yield (last := knot)

    def samples(self) -> list[float]:
        """Times that between them show every state of every signal."""
        end = self.last_change + max(self.periods, default=0.0)
        knots = self.knots(just_after(2 * min(end, self.last_change + 1000 * self.period)))
        swings = [period * eighth / 8 for period in self.periods for eighth in range(8)]
        return sorted({0.0, *swings, *map(just_after, knots)})


def _last_change(signal: Signal) -> float:
    if isinstance(signal, Pulse):
        return signal.delay + signal.duration
    return max(signal.knots(), default=0.0)


STEADY = Timeline()
