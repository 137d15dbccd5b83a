"""The points at which a field is not smooth. They set the grading of the mesh and its error."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from heatcalc.core.errors import CaseError
from heatcalc.solvers.regions.keys import EDGES
from heatcalc.solvers.regions.layout import Face, Layout, point_text

_QUADRANTS = ((0, 0), (-1, 0), (-1, -1), (0, -1))  # anticlockwise; each leaves by EDGES[its index]
_SAME_TEMPERATURE = 1e-9  # K
_FINEST = 1e-4  # the most that a film, or sharpness, shrinks a corner's scale


class Corner(NamedTuple):
    lines: tuple[int, int]
    point: tuple[float, float]
    scale: float  # the distance within which the field is that of this corner alone
    exponent: float  # there the temperature varies as distance to this power
    jump: tuple[str, ...] = ()  # the boundaries that meet here at different fixed temperatures


def find_corners(layout: Layout, temperature: float) -> Iterator[Corner]:
    """Conductivities are taken at `temperature`."""
    vertices = {(i - di, j - dj) for i, j in layout.blocks for di, dj in _QUADRANTS}
    for i, j in sorted(vertices):
        if corner := _corner(layout, i, j, temperature):
            yield corner


def _corner(layout: Layout, i: int, j: int, temperature: float) -> Corner | None:
    point = layout.lines[0][i], layout.lines[1][j]
    around = [(i + di, j + dj) for di, dj in _QUADRANTS]
    solid = [block in layout.blocks for block in around]
    starts = [q for q in range(4) if solid[q] and not solid[q - 1]]
    if len(starts) > 1:
        raise CaseError(
            f"two parts of the body touch only at a point, {point_text(point)}, which passes no "
            "heat. Make them overlap, or leave a gap.",
            key=f"regions.{layout.painted[around[starts[1]]]}",
        )
    chain = [(sum(starts) + step) % 4 for step in range(sum(solid))]
    regions = [layout.blocks[around[q]] for q in chain]
    kinds = [(region.curve("conductivity"), region.heat_generation) for region in regions]
    k = [curve.clamped(temperature) for curve, _ in kinds]
    scale = _nearest_feature(layout, i, j)
    if not starts:
        if kinds in (kinds[::-1], [kinds[q] for q in (1, 0, 3, 2)]):  # a straight joint, or none
            return None
        return _sharpened(Corner((i, j), point, scale, _exponent_within(k)))
    first, last = chain[0], chain[-1]
    ends = Face(*around[first], EDGES[(first + 1) % 4]), Face(*around[last], EDGES[last])
    names = [layout.boundary_at.get(face, "") for face in ends]
    if len(chain) == 2 and kinds[0] == kinds[1] and names[0] == names[1]:
        return None
    boundaries = [layout.conditions.get(name) for name in names]
    one, other = (boundary.temperature if boundary else None for boundary in boundaries)
    if h := max(b.fixed_h + b.h_radiation(temperature) if b else 0.0 for b in boundaries):
        scale = max(min(scale, min(k) / h), _FINEST * scale)
    jumps = one and other and abs(one - other) > _SAME_TEMPERATURE
    exponent = _exponent_at_surface(k, bool(one), bool(other))
    return _sharpened(Corner((i, j), point, scale, exponent, tuple(names) if jumps else ()))


def _nearest_feature(layout: Layout, i: int, j: int) -> float:
    distances = [
        abs(lines[other] - lines[own])
        for lines, own in zip(layout.lines, (i, j), strict=True)
        for other in (own - 1, own + 1)
        if 0 <= other < len(lines)
    ]
    radius = layout.lines[0][i] if layout.case.is_axisymmetric else 0.0
    return min(*distances, radius or math.inf)


def _sharpened(corner: Corner) -> Corner:
    """The lower the exponent, the more of the resistance lies close to the point."""
    shrink = max(0.1 ** (1 / corner.exponent - 1), _FINEST)
    return corner._replace(scale=corner.scale * shrink)


def _exponent(tangent_squared: float) -> float:
    """Matching r^λ across right-angled wedges gives an equation in tan²(λπ/2)."""
    return 2 / math.pi * math.atan(math.sqrt(tangent_squared))


def _exponent_within(k: Sequence[float]) -> float:
    imbalance = (k[0] * k[2] - k[1] * k[3]) ** 2
    triples = sum(map(math.prod, combinations(k, 3)))
    return _exponent(sum(k) * triples / imbalance) if imbalance else 1.0


def _exponent_at_surface(k: Sequence[float], first_fixed: bool, last_fixed: bool) -> float:
    if first_fixed != last_fixed:
        ratios = sum(b / a for a, b in combinations(k if first_fixed else k[::-1], 2))
        return _exponent(1 / ratios) if ratios else 1.0
    if len(k) < 3:
        return 1.0
    return _exponent_within([*(1 / each if first_fixed else each for each in k), 0.0])
