"""Fick's law in a solid or a still liquid, where the solute is dilute."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from heatcalc.correlations.transient import half_space
from heatcalc.correlations.transient.series import step_response
from heatcalc.correlations.transient.shapes import PLATE, SHAPES, SPHERE
from heatcalc.physics.geometry import Geometry


class Diffused(NamedTuple):
    """Fluxes and amounts are on a unit area of the first end, and positive away from it."""

    at: Callable[[float], float]  # the concentration at a depth from the first end
    flux: float
    leaving: float | None = None  # at the second end, where that differs
    mean: float | None = None
    taken_up: float | None = None
    passed: float | None = None  # out through the second end


def steady(D: float, geometry: Geometry, start: float, depth: float, ends: list[float]) -> Diffused:
    whole, fall = geometry.resistance(start, depth), ends[0] - ends[1]
    flux = D * fall / (whole * geometry.area(start))
    return Diffused(lambda x: ends[0] - fall * geometry.resistance(start, x) / whole, flux)


def reacting(D: float, rate: float, depth: float, ends: list[float], beta: float) -> Diffused:
    """A steady flat layer. With one end, the other is sealed and `beta` may be finite."""
    m = math.sqrt(rate / D)
    decay = math.exp(-m * depth)
    if ends[1:]:
        span = -math.expm1(-2 * m * depth)
        a, b = (ends[0] - decay * ends[1]) / span, (ends[1] - decay * ends[0]) / span
    else:
        a = ends[0] / (1 + decay**2 + D * m * (1 - decay**2) / beta)
        b = a * decay
    return Diffused(
        lambda x: a * math.exp(-m * x) + b * math.exp(m * (x - depth)),
        D * m * (a - b * decay),
        D * m * (a * decay - b) if ends[1:] else None,
        (a + b) * (1 - decay) / (m * depth),
    )


def into_half_space(D: float, time: float, initial: float, end: float, beta: float) -> Diffused:
    reach, step = math.sqrt(D * time), end - initial
    Bi = beta * reach / D
    return Diffused(
        lambda x: initial + step * half_space.step_change(x / reach, Bi),
        step * D / reach * half_space.step_gradient(Bi),
        taken_up=step * reach * half_space.step_heat(Bi),
    )


def into_body(
    D: float, time: float, initial: float, end: float, beta: float, shape: str, depth: float
) -> Diffused:
    """`depth` is the radius, or the way to a sealed face."""
    response, step = (
        step_response(SHAPES[shape], beta * depth / D, D * time / depth**2),
        end - initial,
    )
    return Diffused(
        lambda x: initial + step * response.at(max(1 - x / depth, 0.0)),
        step * D / depth * response.gradient,
        mean=initial + step * response.mean,
        taken_up=step * response.mean * depth / (SHAPES[shape].exponent + 1),
    )


def through_sheet(
    D: float, time: float, initial: float, ends: list[float], depth: float
) -> Diffused:
    """The sum of an even step and an odd one. The odd one is a sphere's, times the radius."""
    half = depth / 2
    Fo, even, odd = D * time / half**2, sum(ends) / 2 - initial, (ends[0] - ends[1]) / 2
    plate, sphere = (step_response(shape, math.inf, Fo) for shape in (PLATE, SPHERE))

    def at(x: float) -> float:
        place = max(1 - x / half, -1.0)
        return initial + even * plate.at(abs(place)) + odd * place * sphere.at(abs(place))

    filling, crossing = even * plate.gradient, odd * (1 + sphere.gradient)
    # Before any has got through, the two steps cancel to their rounding.
    noise = 1e-9 * abs(crossing)
    leaving, passed = crossing - filling, odd * (Fo + sphere.mean / 3) - even * plate.mean
    has_arrived = abs(leaving) > noise
    return Diffused(
        at,
        D / half * (filling + crossing),
        D / half * leaving * has_arrived,
        initial + even * plate.mean,
        even * plate.mean * depth,
        passed * half * (has_arrived or Fo > 1),
    )
