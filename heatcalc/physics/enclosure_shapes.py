"""The faces of a closed shape, and the exchange areas A_i F_ij between them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations, product
from typing import NamedTuple

from heatcalc.correlations.radiation.view_factors import (
    parallel_discs,
    parallel_rectangles,
    perpendicular_rectangles,
)

Point = Sequence[float]
BOX_FACES = ("bottom", "top", "front", "back", "left", "right")
CYLINDER_FACES = ("bottom", "top", "side")


class Faces(NamedTuple):
    names: Sequence[str]
    exchange: list[list[float]]

    @property
    def areas(self) -> list[float]:
        return [math.fsum(row) for row in self.exchange]


def box(length: float, width: float, height: float) -> Faces:
    """The front and the back are `length` wide."""
    across = (height, width, length)  # between each pair of faces

    def between(i: int, j: int) -> float:
        own, other = i // 2, j // 2
        if own == other:
            a, b = (across[n] for n in range(3) if n != own)
            return a * b * parallel_rectangles(a, b, across[own]) * (i != j)
        edge = across[3 - own - other]
        return edge * across[other] * perpendicular_rectangles(edge, across[other], across[own])

    return Faces(BOX_FACES, [[between(i, j) for j in range(6)] for i in range(6)])


def cylinder(diameter: float, height: float) -> Faces:
    end = math.pi * diameter**2 / 4
    ends = end * parallel_discs(diameter, height)
    side, itself = end - ends, math.pi * diameter * height - 2 * (end - ends)
    return Faces(CYLINDER_FACES, [[0.0, ends, side], [ends, 0.0, side], [side, side, itself]])


def _turn(a: Point, b: Point, c: Point) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _edges(points: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(points, [*points[1:], points[0]], strict=True))


def _cross(a: Point, b: Point, c: Point, d: Point, slack: float) -> bool:
    sides = (_turn(a, b, c), _turn(a, b, d)), (_turn(c, d, a), _turn(c, d, b))
    return all(min(pair) < -slack and max(pair) > slack for pair in sides)


def _lies_within(point: Point, a: Point, b: Point, slack: float) -> bool:
    """On the line between them, and at neither end."""
    along = sum((p - x) * (y - p) for p, x, y in zip(point, a, b, strict=True))
    return abs(_turn(a, b, point)) <= slack < along


def _slack(points: Sequence[Point]) -> float:
    return 1e-12 * max(math.dist(points[0], point) for point in points) ** 2


def is_simple(points: Sequence[Point]) -> bool:
    """Whether a polygon has an inside, and neither crosses nor touches itself."""
    edges, slack = _edges(points), _slack(points)
    return not (
        any(math.dist(a, b) ** 2 <= slack for a, b in combinations(points, 2))
        or any(_cross(*first, *second, slack) for first, second in combinations(edges, 2))
        or any(_lies_within(point, *edge, slack) for point, edge in product(points, edges))
    )


def _is_inside(point: Point, points: Sequence[Point]) -> bool:
    spanning = [(a, b) for a, b in _edges(points) if (a[1] > point[1]) != (b[1] > point[1])]
    return sum(_turn(a, b, point) * (b[1] - a[1]) > 0 for a, b in spanning) % 2 == 1


def _strings(points: Sequence[Point]) -> list[list[float]]:
    """The length of a taut string between each two corners, round any that are in the way."""
    count, edges, slack = len(points), _edges(points), _slack(points)
    lengths = [[0.0 if i == j else math.inf for j in range(count)] for i in range(count)]
    for i, j in combinations(range(count), 2):
        a, b = points[i], points[j]
        if j - i in (1, count - 1) or (
            not any(_cross(a, b, *edge, slack) for edge in edges)
            and not any(_lies_within(point, a, b, slack) for point in points)
            and _is_inside([(x + y) / 2 for x, y in zip(a, b, strict=True)], points)
        ):
            lengths[i][j] = lengths[j][i] = math.dist(a, b)
    for via, i, j in product(range(count), repeat=3):
        lengths[i][j] = min(lengths[i][j], lengths[i][via] + lengths[via][j])
    return lengths


def polygon(points: Sequence[Point], length: float) -> Faces:
    """A long duct, by Hottel's crossed strings. Face i runs from point i to the next."""
    count, strings = len(points), _strings(points)
    least = math.sqrt(_slack(points)) * 1e-6

    def between(i: int, j: int) -> float:
        after_i, after_j = (i + 1) % count, (j + 1) % count
        crossed = strings[i][j] + strings[after_i][after_j]
        half = (crossed - strings[i][after_j] - strings[after_i][j]) / 2
        return length * half if half > least else 0.0

    names = [str(index) for index in range(count)]
    return Faces(names, [[between(i, j) for j in range(count)] for i in range(count)])
