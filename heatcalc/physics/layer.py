"""A layer of a plane, cylindrical or spherical wall, in steady state or in time.

Flows are outward, and are for the unit that `Geometry` describes.
"""

from __future__ import annotations

from dataclasses import dataclass

from heatcalc.core.curve import Curve
from heatcalc.core.roots import find_root
from heatcalc.physics import kirchhoff
from heatcalc.physics.balance import Span, nearest_answer, spread
from heatcalc.physics.film import FilmBetween
from heatcalc.physics.geometry import PLANE, Geometry
from heatcalc.physics.link import Link


@dataclass
class Layer(Link):
    """A fixed resistance, such as a contact or a deposit, and the base of the others."""

    name: str
    geometry: Geometry
    start: float
    depth: float
    fixed: float = 0.0  # of unit area

    def __post_init__(self) -> None:
        geometry, start, depth = self.geometry, self.start, self.depth
        self.end = start + depth
        self.is_core = start == 0 and geometry != PLANE
        self.mean_area: float = geometry.area(start)
        if depth and not self.is_core:
            self.mean_area = depth / geometry.resistance(start, depth)
        self.generated = 0.0

    def resistance(self, inner: float, outer: float) -> float:
        return self.fixed / self.mean_area

    def conductance(self, first: float, second: float) -> float:
        return 1 / self.resistance(first, second)

    def across(self, known: float, flow: float, outward: bool, span: Span) -> float:
        """The steady temperature of the other face. `flow` is that at the inner face."""
        fall = flow * self.resistance(known, known)
        return known - fall if outward else known + fall


@dataclass(kw_only=True)
class SolidLayer(Layer):
    conductivity: Curve
    generation: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        # Searches cross the whole layer again and again.
        self._shape = 0.0 if self.is_core else self.geometry.resistance(self.start, self.depth)
        self._own_fall = self._fall(0.0, self.depth) if self.generation else 0.0
        if self.generation:
            self.generated = self.generation * self.geometry.volume(self.start, self.depth)

    def resistance(self, inner: float, outer: float) -> float:
        return self.depth / (self.mean_area * kirchhoff.mean(self.conductivity, inner, outer))

    def _fall(self, flow: float, depth: float) -> float:
        """∫k dT from a depth to the inner face."""
        fall = 0.0 if self.is_core else flow * self.geometry.resistance(self.start, depth)
        if self.generation:
            fall += self.generation * self.geometry.source_rise(self.start, depth)
        return fall

    def across(self, known: float, flow: float, outward: bool, span: Span) -> float:
        fall = flow * self._shape + self._own_fall
        return kirchhoff.temperature_after(self.conductivity, known, -fall if outward else fall)

    def within(self, inner: float, flow: float, depth: float) -> float:
        return kirchhoff.temperature_after(self.conductivity, inner, -self._fall(flow, depth))


@dataclass(kw_only=True)
class GapLayer(Layer):
    """A fluid that stores no heat. Its film is on the mean area."""

    film: FilmBetween

    def resistance(self, inner: float, outer: float) -> float:
        film = self.film(max(inner, outer), min(inner, outer))
        return 1 / (self.mean_area * (film.h + film.h_radiation))

    def across(self, known: float, flow: float, outward: bool, span: Span) -> float:
        low, high = span
        leaving = flow if outward else -flow  # from the known face
        anchors = [(t, t) for t in (known, *spread(span)) if low <= t <= high]

        def resistance(other: float) -> float:
            trial = [min(max(t, low), high) for t in (known, other)]
            return nearest_answer(self.resistance, trial, anchors)

        far = known - leaving * resistance(known)  # a first guess, as if the gap were still
        for _ in range(60):
            if far == known or abs(known - far) >= abs(leaving) * resistance(far):
                break
            far += far - known
        if far == known:
            return known
        return find_root(lambda t: known - t - leaving * resistance(t), known, far)
