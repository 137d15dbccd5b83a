"""The shape and size of the faces that a boundary covers, for its flux and its nested case."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from heatcalc.solvers.boundary import BoundaryKeys
from heatcalc.solvers.place import Place
from heatcalc.solvers.regions.keys import Section
from heatcalc.solvers.suits import Suits

_LONG = 1000  # times its width, for a planar body with no length


class Strip(NamedTuple):
    """One face: the way that it looks, and where it starts and ends on each axis."""

    edge: str
    x: tuple[float, float]
    y: tuple[float, float]


def place_of(case: Section, name: str, boundary: BoundaryKeys, strips: Sequence[Strip]) -> Place:
    """A nested case gets sizes where the boundary is one upright face."""
    xs, ys = [x for strip in strips for x in strip.x], [y for strip in strips for y in strip.y]
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    place = Place(
        side=name if name in ("inside", "outside") else "",
        under_flux=sum(each.sets_temperature for each in case.boundaries.values()) == 1,
        area=_area(case, strips),
        body=_body(case, width, height, strips[0].edge),
    )
    if width:
        return place
    if (nested := boundary.nested) and nested.suits(Suits.UPRIGHT):
        place = place._replace(sizes={"height": height})
    if not case.is_axisymmetric:
        return place
    side = "inside" if strips[0].edge == "left" else "outside"
    return place._replace(shape="cylinder", side=side, diameter=2 * xs[0])


def _area(case: Section, strips: Sequence[Strip]) -> float | None:
    girths = [math.pi * sum(strip.x) if case.is_axisymmetric else case.length for strip in strips]
    lengths = [strip.x[1] - strip.x[0] + strip.y[1] - strip.y[0] for strip in strips]
    return sum((girth or 0.0) * each for girth, each in zip(girths, lengths, strict=True)) or None


def _body(case: Section, width: float, height: float, edge: str) -> dict[str, Any]:
    """Faces that are not all at one level are taken as one upright face."""
    if height:
        return {"orientation": "vertical", "height": height, "length": case.length, "area": None}
    across = 2 * width if case.is_axisymmetric else width
    along = across if case.is_axisymmetric else case.length or _LONG * width
    facing = "up" if edge == "top" else "down"
    return {"orientation": facing, "length": across, "width": along, "area": None}
