"""Melting and freezing, as a peak in the heat capacity between two temperatures."""

from __future__ import annotations

from typing import Any, NamedTuple

from heatcalc.core.curve import Curve

_SHARP = 1e-4  # K; the range that stands for one melting temperature
_EDGE = 1e-9  # K, over which the capacity rises to its peak


class Fusion(NamedTuple):
    """The latent heat is spread evenly over the range. It is per unit of whatever holds it."""

    solidus: float
    liquidus: float
    latent: float

    @classmethod
    def between(cls, low: float, high: float, latent: float) -> Fusion:
        if high - low < _SHARP:
            low, high = ((low + high + side * _SHARP) / 2 for side in (-1, 1))
        return cls(low, high, latent)

    @property
    def middle(self) -> float:
        return (self.solidus + self.liquidus) / 2

    @property
    def is_sharp(self) -> bool:
        return self.liquidus - self.solidus < 1.01 * _SHARP

    def is_at_point(self, temperature: float) -> bool:
        """Whether this is its one melting temperature, which leaves the phase open."""
        return self.is_sharp and abs(temperature - self.middle) < 0.51 * _SHARP

    def shown(self, temperature: float) -> float:
        """Without the range that stands for a point."""
        return round(self.middle, 10) if self.is_at_point(temperature) else temperature

    def progress(self, temperature: Any) -> Any:
        """The liquid fraction before it is held between 0 and 1, for a number or an array."""
        return (temperature - self.solidus - _EDGE / 2) / (self.liquidus - self.solidus - _EDGE)

    def fraction(self, temperature: float) -> float:
        return float(min(max(self.progress(temperature), 0.0), 1.0))

    def temperature_at(self, fraction: float) -> float:
        if not 0 < fraction < 1:
            return self.liquidus if fraction else self.solidus
        return self.solidus + _EDGE / 2 + fraction * (self.liquidus - self.solidus - _EDGE)

    def joined(self, solid: Curve, liquid: Curve) -> Curve:
        """One property of both phases, which is linear across the range."""
        if solid.is_constant and solid.values == liquid.values:
            return solid
        return _from_rows(solid.name, self._below(solid) + self._above(liquid))

    def capacity(self, solid: Curve, liquid: Curve) -> Curve:
        below, above = self._below(solid), self._above(liquid)
        first, last = self.solidus + _EDGE, self.liquidus - _EDGE
        peak = 2 * self.latent / (self.liquidus - self.solidus + last - first)
        within = [(first, below[-1][1] + peak), (last, above[0][1] + peak)]
        return _from_rows(solid.name, below + within + above)

    def _below(self, curve: Curve) -> list[tuple[float, float]]:
        rows = [t for t in curve.temperatures if t < self.solidus and not curve.is_constant]
        return [(t, curve.clamped(t)) for t in (*rows, self.solidus)]

    def _above(self, curve: Curve) -> list[tuple[float, float]]:
        rows = [t for t in curve.temperatures if t > self.liquidus and not curve.is_constant]
        return [(t, curve.clamped(t)) for t in (self.liquidus, *rows)]


def _from_rows(name: str, rows: list[tuple[float, float]]) -> Curve:
    return Curve(name, tuple(t for t, _ in rows), tuple(value for _, value in rows))
