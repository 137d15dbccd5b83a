"""The body as blocks between the lines that the case names, and the boundary on each face."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from heatcalc.core.errors import CaseError, Problem, errors_under
from heatcalc.core.names import normalise
from heatcalc.core.wording import figure
from heatcalc.solvers.boundary import BoundaryKeys
from heatcalc.solvers.place import Place
from heatcalc.solvers.placed_boundary import PlacedBoundary
from heatcalc.solvers.regions.keys import EDGES, MOST_CELLS, Coordinates, Region, Section
from heatcalc.solvers.regions.places import Strip, place_of

Block = tuple[int, int]

FEWEST_CELLS_ACROSS = 8  # of a block, in the coarsest mesh that gives an answer
_OUTWARD = dict(zip(EDGES, ((-1, 0), (0, -1), (1, 0), (0, 1)), strict=True))
_SAME_LINE = 1e-12  # of the largest coordinate: one value typed in two units
THINNEST = 1e-7  # likewise; thinner cells are lost in rounding


class Face(NamedTuple):
    """An exposed side of a block."""

    i: int
    j: int
    edge: str

    @property
    def normal(self) -> int:
        """The axis that it looks along."""
        return EDGES.index(self.edge) % 2

    @property
    def beyond(self) -> Block:
        di, dj = _OUTWARD[self.edge]
        return self.i + di, self.j + dj

    def span(self, axis: int) -> tuple[int, int]:
        """The lines on which it starts and ends."""
        own = (self.i, self.j)[axis]
        if axis != self.normal:
            return own, own + 1
        line = max(own, self.beyond[axis])
        return line, line


def point_text(point: Sequence[float]) -> str:
    return f"x = {figure(point[0])} m, y = {figure(point[1])} m"


def refuse_if_too_many(cells: float, key: str) -> None:
    if cells > MOST_CELLS:
        advice = {
            "regions": "Line up edges that nearly agree, or cut the body at a line of symmetry.",
            "cell_size": "Make it larger, or leave it out.",
        }[key]
        text = f"this needs {figure(cells)} mesh cells or more, and the limit is {MOST_CELLS}."
        raise CaseError(f"{text} {advice}", key=key)


def weighed_cells(in_body: float, in_all: float) -> float:
    """What counts against the limit. Empty cells of the grid take memory too, but far less."""
    return max(in_body, in_all / 10)


class Layout:
    def __init__(self, case: Section) -> None:
        self.case = case
        self.reach = max(abs(end) for region in case.regions for end in region.x + region.y)
        self.lines = self._lines(0), self._lines(1)
        self.painted = np.full([len(lines) - 1 for lines in self.lines], -1)  # a region's index
        for index, region in enumerate(case.regions):
            (left, right), (bottom, top) = self._on_lines(0, region.x), self._on_lines(1, region.y)
            self.painted[left:right, bottom:top] = index
        self.is_solid = np.array([not r.void for r in case.regions] + [False])[self.painted]
        blocks = weighed_cells(int(self.is_solid.sum()), self.is_solid.size)
        refuse_if_too_many(blocks * FEWEST_CELLS_ACROSS**2, "regions")
        self.blocks: dict[Block, Region] = {
            (i, j): case.regions[self.painted[i, j]] for i, j in np.argwhere(self.is_solid).tolist()
        }
        if not self.blocks:
            raise CaseError("the voids cut away the whole body. Check their sizes.", key="regions")
        sides = (Face(i, j, edge) for i, j in self.blocks for edge in EDGES)
        self.faces = [face for face in sides if face.beyond not in self.blocks]
        self.boundary_at = self._assign_boundaries()
        self.probes = self._place_probes()

    def _lines(self, axis: int) -> list[float]:
        name, case = "xy"[axis], self.case
        keys = {
            end: f"regions.{index}.{name}"
            for index, region in enumerate(case.regions)
            for end in getattr(region, name)
        }
        low, high, slack = min(keys), max(keys), _SAME_LINE * self.reach
        for title, boundary in case.boundaries.items():
            for end in getattr(boundary, name):
                keys[end] = f"boundaries.{title}.{name}"
                if not low - slack <= end <= high + slack:
                    text = f"{figure(end)} m is outside the body, where {name} runs from "
                    raise CaseError(f"{text}{figure(low)} to {figure(high)} m.", key=keys[end])
        ends = sorted(keys)
        lines = ends[:1] + [end for before, end in pairwise(ends) if end - before > slack]
        too_thin = [b for a, b in pairwise(lines) if b - a < THINNEST * self.reach]
        for index, region in enumerate(case.regions):
            start, end = getattr(region, name)
            if end - start < THINNEST * self.reach / 2:
                keys[end] = f"regions.{index}.{name}"
                too_thin.append(end)
        if too_thin:
            raise CaseError(
                f"the edge at {name} = {figure(too_thin[-1])} m is closer to another than a "
                "ten-millionth of the largest coordinate. Check the units, or make the two equal.",
                key=keys[too_thin[-1]],
            )
        return lines

    def _on_lines(self, axis: int, ends: Coordinates) -> tuple[int, int]:
        lines = np.array(self.lines[axis])
        return int(np.abs(lines - ends[0]).argmin()), int(np.abs(lines - ends[-1]).argmin())

    def extent(self, face: Face, axis: int) -> tuple[float, float]:
        start, end = face.span(axis)
        return self.lines[axis][start], self.lines[axis][end]

    def middle(self, face: Face) -> list[float]:
        return [sum(self.extent(face, axis)) / 2 for axis in (0, 1)]

    def is_on_axis(self, face: Face) -> bool:
        return self.case.is_axisymmetric and self.extent(face, 0)[1] <= _SAME_LINE * self.reach

    def faces_of(self, name: str) -> list[Face]:
        return [face for face, owner in self.boundary_at.items() if owner == name]

    def place(self, name: str, boundary: BoundaryKeys) -> Place:
        strips = [Strip(f.edge, self.extent(f, 0), self.extent(f, 1)) for f in self.faces_of(name)]
        return place_of(self.case, name, boundary, strips)

    @cached_property
    def conditions(self) -> dict[str, PlacedBoundary]:
        """Of a steady field."""
        self.require_a_temperature_on_each_piece()
        return {
            name: PlacedBoundary(keys, self.place(name, keys), f"boundaries.{name}")
            for name, keys in self.case.boundaries.items()
        }

    def _claim(self, name: str) -> set[Face]:
        """The faces that a boundary describes."""
        boundary, faces = self.case.boundaries[name], self.faces
        windows, edges = (boundary.x, boundary.y), boundary.edges(name)
        if not boundary.is_placed(name):
            faces = [face for face in faces if normalise(name) in self._regions_beside(face)]
        if edges:
            faces = [face for face in faces if face.edge in edges]
        for edge in edges:
            axis = EDGES.index(edge) % 2
            if not windows[axis]:
                lines = [face.span(axis)[0] for face in faces if face.edge == edge]
                outermost = (min if edge in EDGES[:2] else max)(lines)
                faces = [f for f in faces if f.edge != edge or f.span(axis)[0] == outermost]
        for axis, window in enumerate(windows):
            if window:
                low, high = self._on_lines(axis, window)
                faces = [f for f in faces if low <= f.span(axis)[0] and f.span(axis)[1] <= high]
        if not faces:
            raise CaseError("no exposed face of the body lies here. Check `edge`, `x` and `y`.")
        off_axis = {face for face in faces if not self.is_on_axis(face)}
        if not off_axis and (boundary.sets_temperature or boundary.flux_key):
            raise CaseError("this lies on the axis, which has no surface. Remove it.")
        return off_axis or set(faces)

    def _regions_beside(self, face: Face) -> Iterator[str]:
        columns, rows = self.painted.shape
        for i, j in ((face.i, face.j), face.beyond):
            if 0 <= i < columns and 0 <= j < rows and self.painted[i, j] >= 0:
                yield normalise(self.case.regions[self.painted[i, j]].name or "")

    def _assign_boundaries(self) -> dict[Face, str]:
        """A boundary that lies within another takes that part from it."""
        claims = {}
        for name in self.case.boundaries:
            with errors_under(f"boundaries.{name}"):
                claims[name] = self._claim(name)
        for (first, one), (second, other) in combinations(claims.items(), 2):
            if one & other and not (one < other or other < one):
                where = point_text(self.middle(min(one & other)))
                text = f"this and {first} both cover the face at {where}. Narrow one with x or y."
                raise CaseError(text, key=f"boundaries.{second}")
        widest_first = sorted(claims, key=lambda name: -len(claims[name]))
        owners = {face: name for name in widest_first for face in sorted(claims[name])}
        for name in claims.keys() - owners.values():
            text = "other boundaries cover all of this one. Remove it."
            raise CaseError(text, key=f"boundaries.{name}")
        return owners

    def require_a_temperature_on_each_piece(self) -> None:
        boundaries = self.case.boundaries
        reached = [f[:2] for f, n in self.boundary_at.items() if boundaries[n].sets_temperature]
        adrift = set(self.blocks).difference(reached)
        for i, j in reached:  # which grows on the way
            joined = adrift & {(i + di, j + dj) for di, dj in _OUTWARD.values()}
            adrift -= joined
            reached += joined
        if adrift:
            raise CaseError(
                "this region is not joined along an edge to any boundary with a temperature, so "
                "nothing sets its own. Close the gap, or give it such a boundary.",
                key=f"regions.{self.painted[min(adrift)]}",
            )

    def _place_probes(self) -> dict[str, Coordinates]:
        placed, problems = {}, []
        for name, point in (self.case.probes or {}).items():
            (x, columns), (y, rows) = (self._locate(axis, point[axis]) for axis in (0, 1))
            placed[name] = x, y
            if not any((i, j) in self.blocks for i in columns for j in rows):
                (left, *_, right), (bottom, *_, top) = (map(figure, each) for each in self.lines)
                text = (
                    f"{point_text(point)} is outside the body, whose regions lie within x = {left} "
                    f"to {right} m and y = {bottom} to {top} m. Move it into a solid region."
                )
                problems.append(Problem(f"probes.{name}", text))
        if problems:
            raise CaseError(problems)
        return dict(placed)

    def _locate(self, axis: int, value: float) -> tuple[float, tuple[int, ...]]:
        """The value, moved onto a line that it all but lies on, and the blocks that hold it."""
        lines = self.lines[axis]
        nearest, _ = self._on_lines(axis, (value,))
        if abs(lines[nearest] - value) <= _SAME_LINE * self.reach:
            return lines[nearest], (nearest - 1, nearest)
        return value, (nearest if value > lines[nearest] else nearest - 1,)
