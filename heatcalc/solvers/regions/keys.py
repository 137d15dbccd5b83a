"""The keys that say where a field's regions and boundaries lie."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from heatcalc.case.containers import ListOf, Named
from heatcalc.case.readers import Choice, Flag, Text, positive, signed
from heatcalc.case.records import Block, Record, key
from heatcalc.case.solid import Conductor
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise, suggest
from heatcalc.core.result import DrawnPart
from heatcalc.solvers.boundary import BoundaryBlock, BoundaryKeys

MOST_CELLS = 200_000
EDGES = ("left", "bottom", "right", "top")  # anticlockwise

Coordinates = tuple[float, ...]
_PAIR = ListOf(signed(d.LENGTH), 2, 2)
_WINDOW = ListOf(signed(d.LENGTH), 1, 2, or_one=True)


def _backward_ranges(**ranges: Coordinates) -> Iterator[Problem]:
    for name, ends in ranges.items():
        if len(ends) == 2 and ends[0] >= ends[1]:
            yield Problem(name, "this must run from a lower coordinate to a higher one.")


class Region(Conductor):
    name: str | None = key(Text(), "for boundaries, messages and dotted paths", default=None)
    x: Coordinates = key(_PAIR, "from and to; the radius in an axisymmetric body")
    y: Coordinates = key(_PAIR, "from and to")
    heat_generation: float = key(signed(d.POWER_PER_VOLUME), "uniform", default=0.0)
    void: bool = key(Flag(), "cuts this rectangle out of the earlier ones", default=False)

    @property
    def zone(self) -> DrawnPart:
        name = self.name or (self.material.name if self.material else "")
        return DrawnPart(name, (self.x[0], self.x[1]), (self.y[0], self.y[1]))

    def check(self) -> Iterator[Problem]:
        yield from _backward_ranges(x=self.x, y=self.y)
        if self.void:
            for name in ("material", "conductivity", "heat_generation"):
                if getattr(self, name):
                    yield Problem(name, "a void holds nothing. Remove this, or `void`.")
            return
        try:
            self.curve("conductivity")
        except CaseError as error:
            yield from error.problems


class Placement(Record):
    edge: tuple[str, ...] = key(
        ListOf(Choice(*EDGES), maximum=4, or_one=True),
        "the way that the faces look, if the boundary's name does not say",
        default=(),
    )
    x: Coordinates = key(_WINDOW, "only faces in this range, or at this value", default=())
    y: Coordinates = key(_WINDOW, "likewise", default=())

    def check(self) -> Iterator[Problem]:
        yield from _backward_ranges(x=self.x, y=self.y)

    def edges(self, name: str) -> tuple[str, ...]:
        return self.edge or tuple(edge for edge in EDGES if edge == normalise(name))

    def is_placed(self, name: str) -> bool:
        """If not, it covers the faces of the region that has its name."""
        return bool(self.edges(name) or self.x or self.y)


def regions_key(region: type[Region]) -> Any:
    return key(ListOf(Block(region), maximum=500), "rectangles; later ones overwrite earlier ones")


def boundaries_key(boundary: type[BoundaryKeys]) -> Any:
    description = "by edge (left, right, bottom, top), by region, or under names of your own"
    return key(Named(BoundaryBlock(boundary), 200), description)


class Section(Record):
    """A subclass declares `regions` and `boundaries` again, with its own keys."""

    geometry: str = key(
        Choice("planar", "axisymmetric", aliases={"plane": "planar"}),
        "an axisymmetric body turns about x = 0",
        default="planar",
    )
    regions: tuple[Region, ...] = regions_key(Region)
    boundaries: dict[str, Any] = boundaries_key(BoundaryKeys)
    probes: dict[str, Coordinates] | None = key(
        Named(_PAIR), "points [x, y] whose temperature is wanted", default=None
    )
    length: float | None = key(
        positive(d.LENGTH), "of a planar body; without it heat rates are per metre", default=None
    )

    @property
    def is_axisymmetric(self) -> bool:
        return self.geometry == "axisymmetric"

    def check(self) -> Iterator[Problem]:
        yield from self._region_problems()
        if self.is_axisymmetric and self.length:
            yield Problem("length", "an axisymmetric body's length is along y. Remove this.")
        regions = [region.name for region in self.regions if region.name]
        for name, boundary in self.boundaries.items():
            if not boundary.is_placed(name) and normalise(name) not in map(normalise, regions):
                advice = suggest(name, [*EDGES, *regions], "")
                text = "this names no edge or region. Place it with `edge`, `x` or `y`."
                yield Problem(f"boundaries.{name}", f"{text} {advice}".strip())

    def _region_problems(self) -> Iterator[Problem]:
        for index, region in enumerate(self.regions):
            if self.is_axisymmetric and region.x[0] < 0:
                text = "x is the radius, so it cannot be negative. Draw one side of the axis."
                yield Problem(f"regions.{index}.x", text)
