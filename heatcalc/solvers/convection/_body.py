"""The types of convection that suit a body of a given shape and orientation."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from heatcalc.case.fluid import FLUID
from heatcalc.case.readers import Choice, non_negative, positive
from heatcalc.case.records import Needs, OneOf, all_of, key
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.core.wording import figure
from heatcalc.physics.film import FilmBetween
from heatcalc.properties.fluid import Fluid
from heatcalc.solvers.convection._mixed import flow_direction_key
from heatcalc.solvers.convection._surface import Extent, RadiatingWall, wall_condition_key
from heatcalc.solvers.nested import NestedCase
from heatcalc.solvers.place import ORIENTATION
from heatcalc.solvers.registry import load_type

_LONG = 1000  # times its width, for a bar
_NEEDS = {
    "cylinder": ("diameter",),
    "sphere": ("diameter",),
    "pipe": ("diameter",),
    "block": ("length", "width", "height"),
    "bar": ("width", "height"),
}


class Piece(NamedTuple):
    """A type of convection, on a `share` of the surface."""

    nested: NestedCase
    film: FilmBetween
    share: float

    def __str__(self) -> str:
        given = self.nested.given
        sizes = ("diameter", "height", "length", "width")
        words = [f"{name} {figure(given[name])} m" for name in sizes if name in given]
        words += [f"facing {given['facing']}"] if "facing" in given else []
        return f"{self.nested.type.name} ({', '.join(words)})"


class AnyBody(RadiatingWall):
    fluid: Fluid = key(FLUID, "a name, or its properties")
    velocity: float | None = key(non_negative(d.VELOCITY), "still if absent", default=None)
    shape: str = key(Choice("plate", *_NEEDS), "a pipe has the fluid inside it", default="plate")
    orientation: str | None = key(
        ORIENTATION,
        "a plate stands and a cylinder lies if absent; a horizontal plate has both faces",
        default=None,
    )
    diameter: float | None = key(positive(d.SMALL_LENGTH), "of a round body", default=None)
    height: float | None = key(positive(d.LENGTH), "upward", default=None)
    length: float | None = key(positive(d.LENGTH), "of a cylinder, or along the flow", default=None)
    width: float | None = key(positive(d.LENGTH), "across the flow", default=None)
    area: float | None = key(
        positive(d.AREA), "of a plate's face, for the sides that are not given", default=None
    )
    wall_condition: str | None = wall_condition_key(default=None)
    flow_direction: str | None = flow_direction_key(default=None)

    rules = all_of(OneOf("wall_temperature", "heat_flux"), Needs("flow_direction", "velocity"))

    @property
    def is_upright(self) -> bool:
        if self.shape == "plate":
            return self.orientation in (None, "vertical")
        return self.orientation in ("vertical", "up", "down")

    def check(self) -> Iterator[Problem]:
        for name in _NEEDS.get(self.shape, ()):
            if getattr(self, name) is None:
                yield Problem(name, f"this is missing, and h on a {self.shape} depends on it.")
        if self.shape == "plate" and not (self.height or self.length or self.width or self.area):
            name = "height" if self.is_upright else "length"
            yield Problem(name, "this is missing, and h on a plate depends on its size.")
        if self.shape == "cylinder" and self.is_upright and not (self.height or self.length):
            yield Problem("height", "this is missing, and h on an upright cylinder depends on it.")
        is_level = self.shape == "plate" and not self.is_upright
        if self.flow_direction and self.shape == "pipe":
            yield Problem("flow_direction", "buoyancy inside a pipe is not covered. Remove this.")
        elif self.flow_direction in ("up", "down") and is_level:
            yield Problem("flow_direction", "the flow along a level plate is horizontal.")
        if self.shape == "pipe" and not self.velocity:
            text = "no method covers still fluid inside a pipe. Give a velocity above 0, or h."
            yield Problem("velocity", text)

    @property
    def sides(self) -> tuple[float, float]:
        """Of a plate: along the flow, and across it, which is upward if it stands."""
        along, across = self.length, self.height or self.width
        if self.is_upright and self.height:
            along = along or self.width
        if along and across:
            return along, across
        known = along or across or math.sqrt(self.area or 0.0)
        other = self.area / known if self.area else known
        return (known, other) if along else (other, known)

    def extent(self) -> Extent:
        round_ = math.pi * (self.diameter or 0.0)
        length, width, height = self.length or 0.0, self.width or 0.0, self.height or 0.0
        if self.shape == "plate":
            is_known = self.area or sum(map(bool, (length, width, height))) > 1
            faces = 2 if self.orientation == "horizontal" else 1
            return Extent(faces * (self.area or math.prod(self.sides)) if is_known else None)
        if self.shape == "sphere":
            return Extent(round_ * (self.diameter or 0.0))
        if self.shape == "block":
            return Extent(2 * (length * width + width * height + height * length))
        if self.shape == "bar":
            return Extent.of_tube(2 * (width + height), self.length)
        return Extent.of_tube(round_, self.length or self.height)

    def _piece(self, name: str, share: float = 1.0, **keys: Any) -> Piece:
        keys |= {"fluid": self.fluid, "pressure": self.pressure}
        given = {key: value for key, value in keys.items() if value is not None}
        nested = NestedCase(load_type("convection", name), given)
        return Piece(nested, nested.film(None, "wall_temperature", "fluid_temperature"), share)

    @cached_property
    def forced(self) -> Piece | None:
        if not (velocity := self.velocity):
            return None
        if self.shape == "plate":
            return self._piece(
                "plate", velocity=velocity, length=self.sides[self.flow_direction in ("up", "down")]
            )
        if self.shape == "pipe":
            wall = self.wall_condition or ("uniform-flux" if self.heat_flux is not None else None)
            sizes = {"diameter": self.diameter, "length": self.length, "wall_condition": wall}
            return self._piece("pipe", 1.0, velocity=velocity, **sizes)
        area, perimeter = self.extent()
        if self.shape in ("sphere", "block"):
            return self._piece(
                "sphere", velocity=velocity, diameter=math.sqrt((area or 0) / math.pi)
            )
        return self._piece("cylinder", velocity=velocity, diameter=(perimeter or 0.0) / math.pi)

    @cached_property
    def free(self) -> list[Piece]:
        diameter, height = self.diameter, self.height or self.length
        if self.shape == "pipe":
            return []
        if self.shape == "sphere":
            return [self._piece("free-sphere", diameter=diameter)]
        if self.shape == "cylinder" and self.is_upright:
            return [self._piece("free-vertical-cylinder", diameter=diameter, height=height)]
        if self.shape == "cylinder":
            return [self._piece("free-horizontal-cylinder", diameter=diameter)]
        if self.shape == "plate" and self.is_upright:
            return [self._piece("free-vertical-plate", height=self.sides[1])]
        if self.shape == "plate":
            ways = ("up", "down") if self.orientation == "horizontal" else (self.orientation,)
            return [self._level(way, 1 / len(ways), *self.sides) for way in ways]
        assert self.width and self.height
        length, width = self.length or _LONG * self.width, self.width
        top = length * width / (2 * length * width + 2 * self.height * (length + width))
        sides = self._piece("free-vertical-plate", 1 - 2 * top, height=self.height)
        return [sides, *(self._level(way, top, length, width) for way in ("up", "down"))]

    def _level(self, facing: str | None, share: float, length: float, width: float) -> Piece:
        return self._piece(
            "free-horizontal-plate", share, facing=facing, length=length, width=width
        )
