"""A body as the numerical solver sees it: what it is made of, and what acts on it in a stage."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from heatcalc.core.curve import Curve
from heatcalc.physics.boundary import Boundary, Exchange
from heatcalc.physics.melting import Fusion
from heatcalc.physics.signals import STEADY, Timeline, Varying, extremes_of
from heatcalc.physics.transient.cells import Form, Reach

_ROUNDING = 1e-9  # of a time
_AT_SATURATION, _OVERSHOOT = 1e-3, 0.1  # K
_TRICKLE = 1e-6  # of h; it keeps the sign of the flux past saturation, for a search to find
_USUAL_DRIVE = 10.0  # K, between a front and whatever moves it


class Matter(NamedTuple):
    """One material of a body, and the temperature that it starts at."""

    conductivity: Curve
    capacity: Curve  # per volume, with any latent heat
    initial: float
    fusion: Fusion | None = None

    @property
    def sensible(self) -> list[float]:
        """The capacities without the latent heat."""
        if not (fusion := self.fusion):
            return list(self.capacity.values)
        rows = zip(self.capacity.temperatures, self.capacity.values, strict=True)
        return [value for t, value in rows if not fusion.solidus < t < fusion.liquidus]

    @property
    def diffusivity(self) -> float:
        if self.fusion:
            return max(self.conductivity.values) / min(self.sensible)
        return self.conductivity.clamped(self.initial) / self.capacity.clamped(self.initial)

    def most_capacity(self, drive: float = _USUAL_DRIVE) -> float:
        """With the latent heat spread over the fall in temperature behind a front."""
        return max(self.sensible) + (self.fusion.latent / (2 * drive) if self.fusion else 0.0)


class Schedule(NamedTuple):
    """A boundary in time."""

    at: Callable[[float], Boundary]
    timeline: Timeline = STEADY

    @property
    def is_held(self) -> bool:
        return self.at(0.0).temperature is not None

    def held(self, time: float) -> float:
        return self.at(time).temperature or 0.0

    def film_temperature(self, time: float, surface: float) -> float:
        """That at which h is taken: the surface's, unless that is all but at saturation.

        A body settles at saturation, so steps in time land on both sides of it.
        """
        boundary = self.at(time)
        saturation, side = boundary.fluid or 0.0, boundary.phase_change
        if side and -_OVERSHOOT < side * (surface - saturation) < _AT_SATURATION:
            return saturation + side * _AT_SATURATION
        return surface

    def exchange(self, time: float, surface: float) -> Exchange:
        boundary = self.at(time)
        if not boundary.phase_change or (held := self.film_temperature(time, surface)) == surface:
            return boundary.exchange(surface)
        near, side = boundary.exchange(held), boundary.phase_change
        difference = side * (surface - (boundary.fluid or 0.0))
        shortfall = _AT_SATURATION - max(difference, _TRICKLE * difference)
        return near._replace(flux=near.flux + side * near.h * shortfall)

    def coefficient(self, time: float, surface: float) -> float:
        """h with radiation, which is infinite at a held face."""
        if self.is_held:
            return math.inf
        passed = self.exchange(time, surface)
        return passed.h + passed.h_radiation


class Stage:
    """What acts from `begin` on: a boundary on each face, and a source in each matter."""

    def __init__(
        self, faces: Sequence[Schedule | None], sources: Sequence[Varying], begin: float = 0.0
    ) -> None:
        self.faces, self.sources, self.begin = faces, sources, begin
        signals = [signal for face in faces if face for signal in face.timeline.signals]
        self.timeline = Timeline([*signals, *sources])

    def samples(self, end: float) -> list[float]:
        return sorted({end, *(min(max(t, self.begin), end) for t in self.timeline.samples())})

    def ties(self, end: float = math.inf) -> list[float]:
        """The temperatures that the boundaries tie the body to."""
        times = [time for time in self.samples(end) if time < math.inf]
        return [tie for face in self.faces if face for t in times for tie in face.at(t).ties]

    def shortest_time(self, times: Sequence[float]) -> float:
        """The briefest interval that matters to readings at these times."""
        timeline = self.timeline
        last = max(*times, timeline.last_change * (1 + _ROUNDING))
        starts = [self.begin, *timeline.knots(last, self.begin)]
        later = [time for time in times if time * (1 - _ROUNDING) > self.begin]
        since = [t - starts[bisect_left(starts, t * (1 - _ROUNDING)) - 1] for t in later]
        pulses = [end - begin for begin, end in pairwise(starts) if begin < end * (1 - _ROUNDING)]
        return min([timeline.period / math.pi, *since, *pulses])


class Body(NamedTuple):
    """Heats are for as much of it as its form describes."""

    form: Form
    matters: Sequence[Matter]

    @property
    def melts(self) -> bool:
        return any(matter.fusion for matter in self.matters)

    @property
    def diffusion_time(self) -> float:
        """No less than the time that heat takes to cross the body."""
        if not self.form.dimensions:
            return 1.0
        pairs = list(zip(self.form.thicknesses, self.matters, strict=True))
        capacity = sum(depth * matter.most_capacity() for depth, matter in pairs)
        resistance = sum(depth / min(matter.conductivity.values) for depth, matter in pairs)
        return capacity * (resistance + self.form.contacts)

    def reaches(self, shortest: float, longest: float, ties: Sequence[float]) -> list[Reach]:
        """How far heat, or a front, gets into each matter in those two times."""
        reaches = []
        for matter in self.matters:
            slowest = matter.diffusivity
            if fusion := matter.fusion:
                drive = max((abs(tie - fusion.middle) for tie in ties), default=0.0)
                slowest = min(matter.conductivity.values) / matter.most_capacity(
                    drive if drive > _OVERSHOOT else _USUAL_DRIVE
                )
            fastest = max(matter.conductivity.values) / min(matter.sensible)
            reaches.append(Reach(math.sqrt(slowest * shortest), math.sqrt(fastest * longest)))
        return reaches

    def change(self, stage: Stage, end: float) -> float:
        """Roughly how far temperatures move by `end`, to scale the tolerance in time."""
        if not self.form.dimensions:
            return 1.0
        initial, depths = [matter.initial for matter in self.matters], self.form.thicknesses
        changes, lasts = [max(initial) - min(initial)], end - stage.begin
        for matter, depth, source in zip(self.matters, depths, stage.sources, strict=True):
            spread = min(lasts, depth**2 / matter.diffusivity)
            changes.append(max(map(abs, extremes_of(source))) * spread / max(matter.sensible))
        for face, index in zip(stage.faces, self.form.behind, strict=True):
            if face is None:
                continue
            matter = self.matters[index]
            depth = min(depths[index], math.sqrt(matter.diffusivity * lasts)) or depths[index]
            conductance = max(matter.conductivity.values) / depth
            for time in stage.samples(end):
                changes.append(_change_at(face, time, matter.initial, conductance, stage.begin))
        return max(*changes, 1e-6)


def _change_at(
    face: Schedule, time: float, initial: float, conductance: float, begin: float
) -> float:
    boundary = face.at(time)
    if face.is_held or (begin and boundary.has_film):  # which may not hold at the first temperature
        return max(abs(tie - initial) for tie in boundary.ties)
    passed = face.exchange(time, initial)
    return abs(passed.flux) / (conductance + passed.h + passed.h_radiation)
