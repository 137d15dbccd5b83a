"""Forms whose nodes lie in one row: a lump, layers and a half-space. This loads numpy."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from heatcalc.physics.geometry import PLANE, Geometry
from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.layer import Layer
from heatcalc.physics.transient.cells import Cells, Part, Patch, Path, Reach
from heatcalc.physics.transient.spacing import Grading, at_nodes, bounds_of, stacked, stencil

_GROWTH = 0.07  # of a cell's size over its distance from a face, on the coarsest mesh
_BOTTOM = 12.0  # √(αt): the depth at which a half-space is cut off
_FRONT_LEVEL = 2  # the finest whose nodes are all in the profile of a body that melts


def _patch(node: int, area: float) -> Patch:
    return Patch(np.array([node]), np.array([area]))


class Point:
    """A lump, as one node of unit volume."""

    dimensions, thicknesses, contacts, behind = 0, (1.0,), 0.0, (0,)

    def __init__(self, area: float, points: int) -> None:
        self.area, self.owners = area, [0] * points

    def size(self, reaches: Sequence[Reach], level: int) -> int:
        return 1

    def cells(self, reaches: Sequence[Reach], level: int, has_fronts: bool) -> Cells:
        node, none = np.zeros(1, dtype=int), np.zeros(0, dtype=int)
        part = Part(node, np.ones(1), none, none, np.zeros(0))
        points = at_nodes(np.array(self.owners))
        return Cells(1, [part], [_patch(0, self.area)], points, at_nodes(none), [])


class Slab(NamedTuple):
    """A layer that stores heat. `joint` is whatever stores none, between it and the next."""

    start: float
    thickness: float
    joint: Layer | None = None
    contact: float = 0.0  # the joint's resistance at the start, on unit area


class Chain:
    """Slabs from the inside out, with those two faces. Its points are `positions` from the inside
    face, and then both faces of each slab.
    """

    dimensions = 1

    def __init__(
        self, geometry: Geometry, slabs: Sequence[Slab], positions: Sequence[float] = ()
    ) -> None:
        self.geometry, self.slabs, self.positions = geometry, slabs, positions
        self.thicknesses = [slab.thickness for slab in slabs]
        self.contacts, self.behind = sum(slab.contact for slab in slabs), (0, len(slabs) - 1)
        steps = (s.thickness + (s.joint.depth if s.joint else 0.0) for s in slabs[:-1])
        self.offsets = list(accumulate(steps, initial=0.0))
        self._ends = [start + s.thickness for start, s in zip(self.offsets, slabs, strict=True)]
        self.owners = [*map(self.slab_at, positions), *(n // 2 for n in range(2 * len(slabs)))]

    def slab_at(self, position: float) -> int:
        """The index of the slab that holds a position, or of the inner one at a joint."""
        return min(bisect_left(self._ends, position * (1 - 1e-12)), len(self._ends) - 1)

    def _gradings(self, reaches: Sequence[Reach]) -> list[Grading]:
        is_curved = self.geometry.exponent > 0
        return [
            Grading(slab.thickness, min(least, (is_curved and slab.start) or least), least)
            for slab, (least, _) in zip(self.slabs, reaches, strict=True)
        ]

    def _nodes(self, reaches: Sequence[Reach], level: int) -> list[Array]:
        return [g.nodes(math.ceil(g.spread / _GROWTH) << level) for g in self._gradings(reaches)]

    def size(self, reaches: Sequence[Reach], level: int) -> int:
        return sum(map(len, self._nodes(reaches, level)))

    def _part(self, radius: float, first: int, positions: Array) -> Part:
        area, bounds = self.geometry.area, bounds_of(positions)
        edges, places = radius + bounds, np.arange(len(positions))
        simpson = area(edges[1:]) + 4 * area((edges[1:] + edges[:-1]) / 2) + area(edges[:-1])
        shape_factors = area(edges[1:-1]) / np.diff(positions)
        volumes = np.diff(bounds) * simpson / 6
        return Part(first + places, volumes, places[:-1], places[1:], shape_factors)

    def cells(self, reaches: Sequence[Reach], level: int, has_fronts: bool) -> Cells:
        nodes, parts, joints, first = self._nodes(reaches, level), [], [], 0
        for slab, positions in zip(self.slabs, nodes, strict=True):
            parts.append(self._part(slab.start, first, positions))
            first += len(positions) - 1
            if slab.joint:
                first += 1
                joints.append((first, slab.joint))
        rows = []
        for position, index in zip(self.positions, self.owners, strict=False):
            local = min(position - self.offsets[index], float(nodes[index][-1]))
            near, weights = stencil(nodes[index], local, has_fronts)
            rows.append((parts[index].nodes[near], weights))
        rows += [(part.nodes[[end]], np.ones(1)) for part in parts for end in (0, -1)]
        stride = 1 << (max(level - _FRONT_LEVEL, 0) if has_fronts else level)
        shown = [x + along[::stride] for x, along in zip(self.offsets, nodes, strict=True)]
        area, last = self.geometry.area, self.slabs[-1]
        paths = [
            Path(part.nodes[::way], np.diff(bounds_of(along))[::way], index)
            for index, (part, along) in enumerate(zip(parts, nodes, strict=True))
            for way in (1, -1)
        ]
        return Cells(
            first + 1,
            parts,
            [
                _patch(0, area(self.slabs[0].start)),
                _patch(first, area(last.start + last.thickness)),
            ],
            stacked(rows),
            at_nodes(np.concatenate([part.nodes[::stride] for part in parts])),
            [np.concatenate(shown).tolist()],
            joints,
            paths,
        )


class DeepPlate(Chain):
    """A half-space, as a plate that heat does not get through. `scale` is a depth that matters."""

    def __init__(self, depths: Sequence[float], scale: float) -> None:
        super().__init__(PLANE, [Slab(0.0, scale)], depths)

    def _gradings(self, reaches: Sequence[Reach]) -> list[Grading]:
        ((least, most),) = reaches
        thickness = max(self.positions, default=0.0) + _BOTTOM * most
        return [Grading(thickness, least, thickness)]
