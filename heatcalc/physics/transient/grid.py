"""A form made of rectangles or bricks, flat or turned about an axis. This loads numpy."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.transient.cells import Cells, Part, Patch, Path, Reach, Stencils
from heatcalc.physics.transient.spacing import Grading, at_nodes, bounds_of, stacked, stencil

Block = tuple[int, ...]

# By dimensions, on the coarsest mesh: a cell's size over its distance from a line that it is
# graded toward, and the nodes that there may be.
_GROWTH, _MOST_COARSE = {2: 0.3, 3: 0.5}, {2: 1500, 3: 350}
_FEWEST_CELLS, _FEWEST_IN_BLOCK = {2: 6, 3: 4}, 2
_EVEN = 1e3  # of a thickness: a boundary layer that leaves the cells even
_PROFILE_POINTS = 40


class BlockFace(NamedTuple):
    """Of a block: the one that looks along `axis`, up it if `end` is 1 and down if 0."""

    block: Block
    axis: int
    end: int


class Bricks:
    """`painted` is the matter in each block between the `lines`, or -1 for none.

    With `ray`, the body is mirrored at its first lines, and its profile runs from there along that
    axis. Without, the profile is the whole field.
    """

    contacts = 0.0

    def __init__(
        self,
        lines: Sequence[Sequence[float]],
        painted: Array,
        faces: Sequence[Sequence[BlockFace]],
        points: Sequence[Sequence[float]],
        is_turned: bool,
        ray: int | None = None,
    ) -> None:
        self.lines, self.painted, self.faces, self.points = lines, painted, faces, points
        self.is_turned, self.ray, self.dimensions = is_turned, ray, len(lines)
        self.behind = [int(painted[sides[0].block]) for sides in faces]
        self.owners = [int(painted[self.block_at(point)]) for point in points]
        self.thicknesses = [self._extent(matter) for matter in range(painted.max() + 1)]

    def _extent(self, matter: int) -> float:
        blocks = np.nonzero(self.painted == matter)
        return max(
            x[own.max() + 1] - x[own.min()] for x, own in zip(self.lines, blocks, strict=True)
        )

    def block_at(self, point: Sequence[float]) -> Block:
        near = [
            [i for i, (a, b) in enumerate(pairwise(lines)) if a <= min(x, lines[-1]) <= b]
            for lines, x in zip(self.lines, point, strict=True)
        ]
        return next(block for block in product(*near) if self.painted[block] >= 0)

    def _gradings(self, reaches: Sequence[Reach], axis: int) -> Iterator[Grading]:
        for index, (start, end) in enumerate(pairwise(self.lines[axis])):
            matters = np.unique(self.painted.take(index, axis))
            layer = min((reaches[m].least for m in matters if m >= 0), default=math.inf)
            if self.ray is not None:
                yield Grading(end - start, math.inf, layer, _EVEN)
            else:  # where a field's corners may lie
                layer = min(layer, (end - start) / 10)
                yield Grading(end - start, layer, layer)

    def _counts(self, gradings: list[list[Grading]]) -> list[list[int]]:
        """Of the coarsest cells in each block. They grow faster where there would be too many."""
        growth, fewest = _GROWTH[self.dimensions], _FEWEST_CELLS[self.dimensions]
        filled = float((self.painted >= 0).mean())
        for _ in range(40):
            counts = [
                [max(math.ceil(g.spread / growth), _FEWEST_IN_BLOCK, fewest // len(on)) for g in on]
                for on in gradings
            ]
            if filled * math.prod(sum(on) + 1 for on in counts) <= _MOST_COARSE[self.dimensions]:
                break
            growth *= 1.15
        return counts

    def _axes(self, reaches: Sequence[Reach], level: int) -> tuple[list[Array], list[Array]]:
        """The nodes on each axis, and the index of the one on each line."""
        gradings = [list(self._gradings(reaches, axis)) for axis in range(self.dimensions)]
        axes, marks = [], []
        for lines, graded, counts in zip(self.lines, gradings, self._counts(gradings), strict=True):
            blocks = zip(lines, graded, counts, strict=False)
            starts = [start + g.nodes(count << level)[:-1] for start, g, count in blocks]
            axes.append(np.append(np.concatenate(starts), lines[-1]))
            marks.append(np.cumsum([0, *counts]) << level)
        return axes, marks

    def size(self, reaches: Sequence[Reach], level: int) -> int:
        _, marks = self._axes(reaches, level)
        return int(_outer([np.diff(each) + 1 for each in marks])[self.painted >= 0].sum())

    def cells(self, reaches: Sequence[Reach], level: int, has_fronts: bool) -> Cells:
        return _Nodes(self, *self._axes(reaches, level), has_fronts).cells()


def _outer(factors: Sequence[Array]) -> Array:
    return reduce(np.multiply.outer, factors)


class _Nodes:
    """One mesh of a grid. Each block adds its own share to the nodes on its sides."""

    def __init__(
        self, grid: Bricks, axes: list[Array], marks: list[Array], is_straight: bool
    ) -> None:
        self.grid, self.axes, self.marks, self.is_straight = grid, axes, marks, is_straight
        self.solid: list[Block] = [tuple(each) for each in np.argwhere(grid.painted >= 0).tolist()]
        is_used = np.zeros([len(axis) for axis in axes], dtype=bool)
        for block in self.solid:
            is_used[self._span(block)] = True
        self.numbers = np.where(is_used, is_used.cumsum().reshape(is_used.shape) - 1, -1)

    def _span(self, block: Block) -> tuple[slice, ...]:
        return tuple(slice(m[i], m[i + 1] + 1) for m, i in zip(self.marks, block, strict=True))

    def _along(self, block: Block) -> list[Array]:
        return [axis[span] for axis, span in zip(self.axes, self._span(block), strict=True)]

    def _girth(self, axis: int, position: Array) -> Array:
        return math.tau * position if self.grid.is_turned and axis == 0 else np.ones_like(position)

    def _widths(self, block: Block) -> list[Array]:
        bounds = enumerate(map(bounds_of, self._along(block)))
        return [np.diff(x) * self._girth(axis, (x[1:] + x[:-1]) / 2) for axis, x in bounds]

    def _part(self, blocks: Sequence[Block]) -> Part:
        nodes, volumes, first, second, shapes = [], [], [], [], []
        for block in blocks:
            numbers, widths = self.numbers[self._span(block)], self._widths(block)
            nodes.append(numbers.ravel())
            volumes.append(_outer(widths).ravel())
            for axis, x in enumerate(self._along(block)):
                across = self._girth(axis, (x[1:] + x[:-1]) / 2) / np.diff(x)
                shapes.append(_outer([*widths[:axis], across, *widths[axis + 1 :]]).ravel())
                first.append(np.delete(numbers, -1, axis).ravel())
                second.append(np.delete(numbers, 0, axis).ravel())
        own, total = _summed(nodes, volumes)
        starts, ends = (own.searchsorted(np.concatenate(each)) for each in (first, second))
        return Part(own, total, starts, ends, np.concatenate(shapes))

    def _patch(self, sides: Sequence[BlockFace]) -> Patch:
        nodes, areas = [], []
        for block, axis, end in sides:
            widths = self._widths(block)
            widths[axis] = self._girth(axis, self._along(block)[axis][[-end]])
            nodes.append(self.numbers[self._span(block)].take(-end, axis).ravel())
            areas.append(_outer(widths).ravel())
        return Patch(*_summed(nodes, areas))

    def _stencil(self, block: Block, point: Sequence[float]) -> tuple[Array, Array]:
        pairs = zip(self._along(block), point, strict=True)
        near, weights = zip(*(stencil(x, at, self.is_straight) for x, at in pairs), strict=True)
        return self.numbers[self._span(block)][np.ix_(*near)].ravel(), _outer(weights).ravel()

    def _ray(self, axis: int) -> tuple[Stencils, list[list[float]], list[Path]]:
        along, block = self.axes[axis], (0,) * len(self.axes)
        positions = along[-1] * (1 - np.linspace(1, 0, _PROFILE_POINTS + 1) ** 2)
        points = ([x * (each == axis) for each in range(len(block))] for x in positions.tolist())
        row = self.numbers[tuple(slice(None) if n == axis else 0 for n in range(len(block)))]
        inward = Path(row[::-1], np.diff(bounds_of(along))[::-1])
        return stacked([self._stencil(block, p) for p in points]), [positions.tolist()], [inward]

    def cells(self) -> Cells:
        grid = self.grid
        matters = range(len(grid.thicknesses))
        parts = [self._part([b for b in self.solid if grid.painted[b] == m]) for m in matters]
        points = stacked([self._stencil(grid.block_at(point), point) for point in grid.points])
        paths: list[Path] = []
        if grid.ray is None:
            profile, positions = at_nodes(self.numbers), [axis.tolist() for axis in self.axes]
            profile.weights[profile.nodes < 0] = math.nan
        else:
            profile, positions, paths = self._ray(grid.ray)
        patches = [self._patch(sides) for sides in grid.faces]
        size = int(self.numbers.max()) + 1
        return Cells(size, parts, patches, points, profile, positions, (), paths)


def _summed(nodes: Sequence[Array], values: Sequence[Array]) -> tuple[Array, Array]:
    own, places = np.unique(np.concatenate(nodes), return_inverse=True)
    return own, np.bincount(places, np.concatenate(values))


def mirrored(
    sizes: Sequence[float], points: Sequence[Sequence[float]], is_turned: bool, ray: int
) -> Bricks:
    """A bar, a block or a short cylinder, from its centre to the middle of each face."""
    block = (0,) * len(sizes)
    surface = [BlockFace(block, axis, 1) for axis in range(len(sizes))]
    painted = np.zeros([1] * len(sizes), dtype=int)
    return Bricks([(0.0, size) for size in sizes], painted, [surface], points, is_turned, ray)
