"""Nested meshes of rectangles, graded toward the corners, and fields on them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from heatcalc.solvers.conduction._field.corners import Corner
from heatcalc.solvers.regions.layout import THINNEST, Layout, weighed_cells

Array = NDArray[Any]

GRADING = 3  # near a corner, the nth line of the mesh lies at n to this power
_COARSE_CELLS = 4  # across the body, besides those that corners add


class Spacing:
    """Divides one axis. Each block is two halves, each graded toward its own end.

    The number of coarse cells within a distance of a line rises as a root of that distance near
    the line, as its logarithm further off, and at last in proportion.
    """

    def __init__(
        self, lines: Sequence[float], scales: Array, largest: float, density: float
    ) -> None:
        self.lines, self.largest = np.array(lines), largest
        self.widths = np.repeat(np.diff(self.lines) / 2, 2)
        self.scales = np.repeat(scales, 2)[1:-1]
        wanted = density * self._cells_within(self.widths, self.scales)
        self.counts = np.ceil(wanted - 1e-9).clip(1)

    def _cells_within(self, distance: Array, scale: Array) -> Array:
        return np.log1p((distance / scale) ** (1 / GRADING)) + distance / self.largest

    @property
    def per_block(self) -> Array:
        return self.counts[::2] + self.counts[1::2]

    def divide(self, splits: int) -> tuple[Array, Array]:
        """The mesh's lines with every coarse cell in `splits` parts, and each cell's block."""
        counts = self.counts.astype(int) * splits
        half = np.repeat(np.arange(len(counts)), counts)
        share = np.concatenate([np.arange(count) / count for count in counts])
        is_upper = half % 2 == 1
        width, scale = self.widths[half], self.scales[half]
        wanted = np.where(is_upper, 1 - share, share) * self._cells_within(width, scale)
        distance = np.zeros(len(half))
        for halvings in range(1, 60):
            trial = distance + width / 2**halvings
            distance = np.where(self._cells_within(trial, scale) <= wanted, trial, distance)
        starts = self.lines[(half + 1) // 2] + np.where(is_upper, -distance, distance)
        return np.append(starts, self.lines[-1]), half // 2


class Grid(NamedTuple):
    """One mesh. A cell has three nodes each way, so node 2i lies on line i."""

    lines: tuple[Array, Array]
    blocks: tuple[Array, Array]  # of each column and row of cells
    regions: Array  # of each cell, or -1 outside the body

    def nodes(self, axis: int) -> Array:
        lines = self.lines[axis]
        return np.interp(np.arange(2 * len(lines) - 1) / 2, np.arange(len(lines)), lines)

    def cells_of(self, axis: int, block: int) -> Array:
        return np.flatnonzero(self.blocks[axis] == block)

    def interpolate(self, values: Array, x: Array, y: Array) -> Array:
        """A field that is given at the nodes, at points in the body or on its surface."""
        found = np.zeros(len(x))
        for sides in np.ndindex(2, 2):  # a point on a line may have the body on either side
            (i, along_x), (j, along_y) = map(_locate, self.lines, (x, y), sides)
            total = sum(
                along_x[a] * along_y[b] * values[2 * i + a, 2 * j + b] for a, b in np.ndindex(3, 3)
            )
            found = np.where(self.regions[i, j] >= 0, total, found)
        return found


def parabolas(share: Array) -> Array:
    """The weights of a cell's three nodes at a share of the way across it."""
    return np.array(
        [(1 - share) * (1 - 2 * share), 4 * share * (1 - share), share * (2 * share - 1)]
    )


def _locate(lines: Array, points: Array, side: int) -> tuple[Array, Array]:
    after = np.searchsorted(lines, points, "right" if side else "left")
    cell = np.clip(after - 1, 0, len(lines) - 2)
    return cell, parabolas((points - lines[cell]) / (lines[cell + 1] - lines[cell]))


class Meshes:
    """The family of meshes for one body. `largest` bounds the cells of the coarsest, unless a
    `density` below 1 thins them out.
    """

    def __init__(
        self,
        layout: Layout,
        corners: Sequence[Corner],
        density: float = 1.0,
        largest: float = math.inf,
    ) -> None:
        self.layout = layout
        self.spacings = []
        for axis, lines in enumerate(layout.lines):
            scales = np.full(len(lines), math.inf)
            for corner in corners:
                scales[corner.lines[axis]] = min(scales[corner.lines[axis]], corner.scale)
            size = min(largest, (lines[-1] - lines[0]) / _COARSE_CELLS)
            self.spacings.append(
                Spacing(lines, scales.clip(THINNEST * layout.reach), size, density)
            )

    def cells(self, splits: int) -> float:
        """The size of a mesh, without making it."""
        per_block = np.outer(*(spacing.per_block for spacing in self.spacings)) * splits**2
        return weighed_cells(float(per_block[self.layout.is_solid].sum()), float(per_block.sum()))

    def grid(self, splits: int) -> Grid:
        (xs, columns), (ys, rows) = (spacing.divide(splits) for spacing in self.spacings)
        regions = np.where(self.layout.is_solid, self.layout.painted, -1)
        return Grid((xs, ys), (columns, rows), regions[np.ix_(columns, rows)])
