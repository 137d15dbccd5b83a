"""A mesh's conduction matrices, sources and surfaces, from biquadratic finite elements."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
from skfem import Basis, BilinearForm, ElementQuad2, LinearForm, MeshQuad
from skfem.helpers import dot, grad

from heatcalc.core.curve import Curve
from heatcalc.solvers.conduction._field.grid import Array, Grid
from heatcalc.solvers.regions.layout import Face, Layout

_SIMPSON = np.array([[1.0], [4.0], [1.0]]) / 6
_THREE_POINT_GAUSS = 5  # the degree that it integrates exactly
_CONDUCTION = BilinearForm(lambda u, v, w: w.weight * dot(grad(u), grad(v)))
_SOURCE = LinearForm(lambda v, w: w.weight * v)


class Surface(NamedTuple):
    """The cell sides of one boundary, a column for each with a row for each of its three nodes."""

    nodes: Array
    areas: Array  # that each node stands for
    regions: Array  # behind each side


class Assembly:
    """A planar body is one metre long."""

    def __init__(self, layout: Layout, grid: Grid) -> None:
        self.layout, self.grid = layout, grid
        self.points = grid.nodes(0), grid.nodes(1)
        regions = layout.case.regions
        i, j = np.nonzero(grid.regions >= 0)
        self.cell_count, in_region = len(i), grid.regions[i, j]
        element = ElementQuad2()
        steps = np.rint(2 * element.doflocs).astype(int)  # from a cell's first node to each
        at = 2 * i + steps[:, :1], 2 * j + steps[:, 1:]
        basis = Basis(
            self._mesh(at[0][:4], at[1][:4]),
            element,
            intorder=_THREE_POINT_GAUSS,
            disable_doflocs=True,
        )
        self.size = int(basis.N)
        self.numbers = np.full([len(points) for points in self.points], -1)  # of the grid's nodes
        self.numbers[at] = basis.element_dofs
        girth = self._girth(np.asarray(basis.global_coordinates())[0])
        generation = np.array([region.heat_generation for region in regions])[in_region, None]
        self.sources: Array = _SOURCE.assemble(basis, weight=generation * girth)

        # Constant conductivities share one matrix. Each table has its own, for a conductivity of 1.
        tables: dict[Curve | None, list[int]] = defaultdict(list)
        factors = np.ones(len(regions))
        for index in np.unique(in_region):
            curve = regions[index].curve("conductivity")
            tables[None if curve.is_constant else curve].append(index)
            factors[index] = curve.values[0] if curve.is_constant else 1.0
        self.matrices: dict[Curve | None, Any] = {}
        for table, members in tables.items():
            cells = np.flatnonzero(np.isin(in_region, members))
            part = basis.with_elements(cells) if len(tables) > 1 else basis
            weight = factors[in_region[cells], None] * girth[cells]
            self.matrices[table] = _CONDUCTION.assemble(part, weight=weight).tocoo()
        self.surfaces = {name: self._surface(name) for name in layout.case.boundaries}

    def _mesh(self, columns: Array, rows: Array) -> Any:
        (xs, ys), height = self.points, len(self.points[1])
        used, cells = np.unique(columns * height + rows, return_inverse=True)
        return MeshQuad(np.array([xs[used // height], ys[used % height]]), cells.reshape(4, -1))

    def _girth(self, x: Array) -> Array:
        return 2 * math.pi * x if self.layout.case.is_axisymmetric else np.ones_like(x)

    def _surface(self, name: str) -> Surface:
        sides = map(self._sides, self.layout.faces_of(name))
        return Surface(*(np.concatenate(each, axis=-1) for each in zip(*sides, strict=True)))

    def _sides(self, face: Face) -> Surface:
        """Simpson's rule keeps the elements' order, and lets each node have its own flux."""
        grid, normal, along = self.grid, face.normal, 1 - face.normal
        block = face.i, face.j
        cells = grid.cells_of(along, block[along])
        running = 2 * cells + np.arange(3)[:, None]
        line = np.searchsorted(grid.blocks[normal], face.span(normal)[0])
        level = np.full_like(running, 2 * line)
        i, j = (running, level) if normal else (level, running)
        areas = _SIMPSON * np.diff(grid.lines[along])[cells] * self._girth(self.points[0][i])
        return Surface(self.numbers[i, j], areas, np.full(len(cells), self.layout.painted[block]))

    def gather(self, surface: Surface, values: Array) -> Array:
        """The sum at each node of values on a surface."""
        return np.bincount(surface.nodes.ravel(), values.ravel(), self.size)

    def on_grid(self, values: Array) -> Array:
        """Values by node number as an array by column and row, with zero outside the body."""
        return np.append(values, 0.0)[self.numbers]

    def sample(self, grid: Grid, values: Array) -> Array:
        """A field on another grid, by this one's node numbers."""
        i, j = np.nonzero(self.numbers >= 0)
        sampled = np.zeros(self.size)
        sampled[self.numbers[i, j]] = grid.interpolate(values, self.points[0][i], self.points[1][j])
        return sampled
