"""The keys of a shape factor."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, ClassVar, NamedTuple

from heatcalc.case.containers import ListOf
from heatcalc.case.readers import Choice, non_negative, positive, temperature
from heatcalc.case.records import AtMostOne, Block, Needs, all_of, key
from heatcalc.case.solid import Conductor
from heatcalc.case.tree import Tree, value_at
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.core.wording import figure, listing
from heatcalc.correlations.shape_factors import ShapeSizes
from heatcalc.solvers.boundary import BoundaryBlock, open_end
from heatcalc.solvers.ends import Ends
from heatcalc.solvers.humid_boundary import HumidBoundary
from heatcalc.solvers.layers import WallLayer

_TOUCHING = 1 + 1e-9


class Shape(NamedTuple):
    needs: tuple[str, ...]
    least: Callable[[Any], dict[str, float]] = lambda _: {}  # the sizes at which surfaces touch
    is_long: bool = True
    may_have: tuple[str, ...] = ()


SHAPES = {
    "buried-pipe": Shape(("diameter", "depth"), lambda c: {"depth": c.diameter / 2}),
    "buried-pipe-row": Shape(
        ("diameter", "depth", "pitch"), lambda c: {"depth": c.diameter / 2, "pitch": c.diameter}
    ),
    "pipe-in-square": Shape(("diameter", "width"), lambda c: {"width": c.diameter}),
    "pipe-in-rectangle": Shape(
        ("diameter", "width", "height"), lambda c: {"width": c.diameter, "height": c.diameter}
    ),
    "pipe-between-planes": Shape(("diameter", "distance"), lambda c: {"distance": c.diameter / 2}),
    "parallel-pipes": Shape(
        ("diameter", "distance"),
        lambda c: {"distance": (c.diameter + (c.second_diameter or c.diameter)) / 2},
        may_have=("second_diameter",),
    ),
    "eccentric-pipes": Shape(
        ("inner_diameter", "outer_diameter", "offset"),
        lambda c: {"outer_diameter": c.inner_diameter + 2 * c.offset},
    ),
    "square-duct": Shape(("inner_width", "outer_width"), lambda c: {"outer_width": c.inner_width}),
    "buried-sphere": Shape(("diameter", "depth"), lambda c: {"depth": c.diameter / 2}, False),
    "vertical-pipe": Shape(("diameter", "length"), is_long=False),
    "disc": Shape(("diameter",), is_long=False),
    "rectangle": Shape(("length", "width"), is_long=False),
    "shell": Shape(("inner_area", "outer_area", "thickness"), is_long=False),
    "duct": Shape(("inner_area", "outer_area", "thickness"), is_long=False),
    "cone": Shape(("diameter", "second_diameter", "length"), is_long=False),
}
_ALIASES = {"disk": "disc", "box": "shell", "pyramid": "shell", "wedge": "duct", "taper": "cone"}
_SIZES = {name for shape in SHAPES.values() for name in shape.needs + shape.may_have}


_SURFACE = BoundaryBlock(HumidBoundary)


def _size(description: str, *, default: None) -> Any:
    return key(positive(d.LENGTH), description, default=default)


class ShapeFactor(Conductor):
    advice: ClassVar = dict.fromkeys(
        ("source", "plate"), "For the spreading from a small source, use `heatcalc new heat sink`."
    )

    shape: str = key(Choice(*SHAPES, aliases=_ALIASES), "the two isothermal surfaces")
    diameter: float | None = _size("of a pipe, bore, sphere or disc", default=None)
    depth: float | None = _size("from the surface to the axis or centre", default=None)
    length: float | None = _size("of a rectangle, pipe or duct", default=None)
    pitch: float | None = _size("of a row, centre to centre", default=None)
    width: float | None = _size("of a casing, bar or rectangle", default=None)
    height: float | None = _size("of a bar", default=None)
    distance: float | None = _size("from the axis to the other, or to each plane", default=None)
    second_diameter: float | None = _size("of a parallel pipe, or a cone's far end", default=None)
    inner_diameter: float | None = _size("of the pipe in a round casing", default=None)
    outer_diameter: float | None = _size("of a round casing", default=None)
    offset: float | None = key(non_negative(d.LENGTH), "between their axes", default=None)
    inner_width: float | None = _size("of a square duct's passage", default=None)
    outer_width: float | None = _size("of a square duct", default=None)
    inner_area: float | None = key(positive(d.AREA), "of a shell or a duct", default=None)
    outer_area: float | None = key(positive(d.AREA), "likewise", default=None)
    thickness: float | None = _size("between those two", default=None)
    hot_temperature: float | None = key(temperature(), "of the warmer surface", default=None)
    cold_temperature: float | None = key(temperature(), "of the other", default=None)
    inside: HumidBoundary | None = key(
        _SURFACE, "in place of those: the pipe, the bore or the first surface", default=None
    )
    outside: HumidBoundary | None = key(_SURFACE, "and the other surface", default=None)
    layers: tuple[WallLayer, ...] = key(
        ListOf(Block(WallLayer), 0, 30), "between the first surface and the solid", default=()
    )

    rules = all_of(
        Needs("hot_temperature", "cold_temperature"),
        Needs("cold_temperature", "hot_temperature"),
        AtMostOne("hot_temperature", "inside"),
        Needs("inside", "outside"),
        Needs("outside", "inside"),
        Needs("layers", "inside"),
    )

    @classmethod
    def ends(cls, typed: Tree) -> Ends:
        if value_at(typed, "inside") is not None:
            first, second = (
                f"{side}.{open_end(value_at(typed, side))}" for side in ("inside", "outside")
            )
            return Ends(first, second, is_linear=True)
        return Ends("hot_temperature", "cold_temperature", is_hot_first=True, is_linear=True)

    @property
    def bore(self) -> str | None:
        """The key of the first surface's diameter, if layers wrap round it."""
        if self.shape in ("disc", "rectangle", "square-duct", "shell", "duct", "cone"):
            return None
        return "inner_diameter" if self.inner_diameter else "diameter"

    @property
    def sizes(self) -> dict[str, float]:
        """Of the solid, which begins where the layers end."""
        sizes = {n: size for n, size in vars(self).items() if n in _SIZES and size is not None}
        if self.bore in sizes:
            sizes[self.bore] += 2 * sum(layer.thickness or 0.0 for layer in self.layers)
        return sizes

    def check(self) -> Iterator[Problem]:
        shape, sizes = SHAPES[self.shape], self.sizes
        may_have = shape.may_have + ("length",) * shape.is_long
        takes = f"{self.shape} takes {listing(shape.needs)}"
        takes += f", and optionally {listing(may_have)}." if may_have else "."
        problems = [Problem(n, f"this is missing. {takes}") for n in shape.needs if n not in sizes]
        for name in (name for name in sizes if name not in shape.needs + may_have):
            problems.append(Problem(name, f"this does not apply. {takes}"))
        yield from problems or self._impossible_sizes()
        if self.hot_temperature and self.hot_temperature < (self.cold_temperature or 0.0):
            yield Problem("hot_temperature", "this is below cold_temperature. Swap them.")

    def _impossible_sizes(self) -> Iterator[Problem]:
        sizes = self.sizes
        for name, least in SHAPES[self.shape].least(ShapeSizes(**sizes)).items():
            if sizes[name] <= _TOUCHING * least:
                text = f"the surfaces would touch or overlap. This must exceed {figure(least)} m"
                from_centre = name in ("depth", "pitch", "distance")
                yield Problem(name, text + (", measured from the centre." if from_centre else "."))
        if self.shape == "vertical-pipe" and sizes["length"] < sizes["diameter"]:
            yield Problem("length", "this is less than the diameter. Use `disc`, or type `field`.")


def conditions_of(sizes: dict[str, float]) -> ShapeSizes:
    """The sizes, and the ratios that ranges are stated in."""
    ratios = {}
    sides = sorted(
        sizes[n] for n in ("width", "height" if "height" in sizes else "length") if n in sizes
    )
    if "second_diameter" in sizes and "distance" not in sizes:
        ratios["slope"] = abs(sizes["second_diameter"] - sizes["diameter"]) / (2 * sizes["length"])
    elif diameter := sizes.get("diameter"):
        ratios = {f"{name}_over_diameter": size / diameter for name, size in sizes.items()}
        ratios["short_side_over_diameter"] = min(sides, default=0.0) / diameter
    elif "inner_width" in sizes:
        ratios["outer_over_inner_width"] = sizes["outer_width"] / sizes["inner_width"]
    elif sides:
        ratios["long_over_short_side"] = sides[-1] / sides[0]
    return ShapeSizes(
        **sizes, **{n: ratio for n, ratio in ratios.items() if n in ShapeSizes.symbols}
    )
